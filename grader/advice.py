"""A hint as data. `templates/` words it, level by level."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..formats.grading import Feedback
from ..solver.problem import Word


class Advice(Word):
    SET_UP = "set-up"
    PRICE_OUT = "price-out"
    GO_BACK = "go-back"  # a right-hand side is negative
    PIVOT = "pivot"
    DUAL_PIVOT = "dual-pivot"
    BLOCKED = "blocked"  # a negative row has no negative entry
    DRIVE_OUT = "drive-out"
    PHASE_TWO = "phase-two"
    DROP = "drop"  # a variable of a least-squares fit has become negative
    STUCK = "stuck"  # a faulty tableau allows neither a move nor a verdict
    OPTIMAL = "optimal"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"


class Next(NamedTuple):
    advice: Advice
    facts: Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Hint:
    advice: Advice
    feedback: Feedback  # the exercise's level, which limits how far the hints may go
    facts: Mapping[str, Any] = field(default_factory=dict)
    first_mistake: int | None = None  # the index of a tableau
