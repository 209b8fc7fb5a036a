"""An exercise: all that a student may see."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ..solver import Method, MethodError, Problem, Rule, Solution, Ties, solve
from ..solver.names import Naming
from .errors import ExerciseError, located
from .grading import Grading
from .notation import STANDARD, Notation
from .numbers import read_number

FORMAT = 1


@dataclass(frozen=True, slots=True)
class Exercise:
    """It holds no outcome, solution or seed, nor anything that they follow from."""

    problem: Problem
    id: str = ""
    kind: str = "simplex"
    method: Method = Method.AUTO
    rule: Rule = Rule.ANY
    notation: Notation = STANDARD
    basis: tuple[str, ...] = ()  # a named starting basis
    ties: Ties | None = None  # None leaves every tie to the student
    naming: Naming = Naming.BY_ROW
    grading: Grading = field(default_factory=Grading)
    data: Mapping[str, Any] = field(default_factory=dict, hash=False)  # the kind's own, as in JSON

    def solve(self) -> Solution:
        """The reference solution."""
        try:
            return solve(
                self.problem,
                self.method,
                self.rule,
                ties=self.ties,
                basis=self.basis,
                naming=self.naming,
                target=self.target,
            )
        except MethodError as error:
            raise ExerciseError(str(error)) from None

    @property
    def target(self) -> Fraction | None:
        """The value that the method `target` aims at."""
        if self.method is not Method.TARGET or "target" not in self.data:
            return None
        with located(ExerciseError, key="data.target"):
            return read_number(str(self.data["target"]))
