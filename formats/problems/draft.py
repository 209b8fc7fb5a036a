"""A problem while it is being read, by name and in no particular format."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from ...solver import Bound, Constraint, Problem, Relation, Sense
from ..errors import ExerciseError
from ..json_in import check_problem_size

Terms = dict[str, Fraction]
CONSTANT = ""  # the key of the constant among terms
ZERO = Fraction(0)


class Draft:
    """`lower` and `upper` hold the ends that were stated; None is a stated lack of one."""

    def __init__(self, sense: Sense, variables: list[str], objective: Terms) -> None:
        self.sense = sense
        self.variables = variables
        self.objective = objective
        self.constraints: list[Constraint] = []
        self.lower: dict[str, Fraction | None] = {}
        self.upper: dict[str, Fraction | None] = {}

    def add_row(self, terms: Terms, relation: Relation) -> None:
        """Add the constraint that the terms stand in this relation to zero."""
        check_problem_size(len(self.variables), len(self.constraints) + 1)
        rhs = -terms.get(CONSTANT, ZERO)
        self.constraints.append(Constraint(self._vector(terms), relation, rhs))

    def problem(self, notify: Callable[[str], None]) -> Problem:
        if not self.variables:
            raise ExerciseError("the problem has no variables", "Write it like 'max 7x1 + 6x2'.")
        if assumed := [name for name in self.variables if name not in self.lower]:
            shown = assumed if len(assumed) <= 8 else [*assumed[:6], "…", assumed[-1]]
            notify(f"assuming {', '.join(shown)} >= 0")
        return Problem(
            self.sense,
            tuple(self.variables),
            self._vector(self.objective),
            tuple(self.constraints),
            self.objective.get(CONSTANT, ZERO),
            tuple(Bound(self.lower.get(v, ZERO), self.upper.get(v)) for v in self.variables),
        )

    def _vector(self, terms: Terms) -> tuple[Fraction, ...]:
        return tuple([terms.get(name, ZERO) for name in self.variables])
