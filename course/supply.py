"""Solved exercises for one entry, from the generator or as they were written or stored."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from hashlib import sha256

from ..formats import Exercise, ExerciseError, exercise_to_json
from ..generator import OrderError
from ..solver import Solution
from .config import Entry
from .generating import variants_of
from .orders import Order
from .solving import answer_text

_IDENTITY = ("kind", "problem", "method", "rule", "ties", "basis")
_PATIENCE = 200  # how many problems in a row a tie-break may turn down


@dataclass(frozen=True, slots=True)
class Drawn:
    entry: Entry
    exercise: Exercise
    solution: Solution
    order: Order | None = None  # None for a written problem
    index: int = 0  # among the order's `count`
    redrawn: bool = False  # whether the student's first draw was already someone else's

    @property
    def origin(self) -> str:
        return origin(self.order, self.index) if self.order else ""

    @property
    def answer(self) -> str:
        return answer_text(self.exercise, self.solution)


def origin(order: Order, index: int) -> str:
    return f"{order.name}/{index}"


def solved(entry: Entry, exercise: Exercise, order: Order | None = None, index: int = 0) -> Drawn:
    """The id is a digest of what the student sees, so it tells nothing more."""
    exercise = entry.pose(exercise)
    data = exercise_to_json(exercise)
    seen = [data.get(key) for key in _IDENTITY]
    seen += [json.dumps(data["data"], sort_keys=True)] if exercise.data else []
    digest = sha256(json.dumps(seen).encode()).hexdigest()
    try:
        return Drawn(entry, replace(exercise, id=digest[:10]), exercise.solve(), order, index)
    except ExerciseError as error:
        error.key = "basis" if exercise.basis else "method"
        raise


def supply(entry: Entry, order: Order, label: str = "") -> Iterator[Drawn]:
    """The generator vouches for the default tie-break, so another must take the same path."""
    refused = 0
    for found in variants_of(entry.kind, entry.keys.data, order.spec, order.seed + label):
        drawn = solved(entry, found, order)
        if drawn.exercise.ties is None or _path(drawn.solution) == _path(found.solve()):
            refused = 0
            yield drawn
        elif (refused := refused + 1) > _PATIENCE:
            cause = "too few problems meet the order under this tie-break"
            raise OrderError(cause, "Use lowest-index or any.", key="ties")


def _path(solution: Solution) -> list[tuple[int | None, int | None]]:
    return [(step.row, step.column) for step in solution.steps]
