"""What solving returns: every tableau, why each pivot was made, and a proven verdict."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from .certificates import Certificate
from .forms import EqualityForm
from .problem import Problem, Sense, Word
from .rules import Rule, Ties
from .tableau import Tableau

if TYPE_CHECKING:
    from .first_phase.search import Search


class Status(Word):
    OPTIMAL = "optimal"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"


class Method(Word):
    AUTO = "auto"
    PRIMAL = "primal"
    TWO_PHASE = "two-phase"
    BIG_M = "big-m"
    DUAL = "dual"
    REVISED = "revised"  # the path of `auto`, shown by B⁻¹ and prices
    ARTIFICIAL = "artificial"
    SINGLE_ARTIFICIAL = "single-artificial"
    HOMOGENEOUS = "homogeneous"
    MIN_ANGLE = "min-angle"
    NORMAL_EQUATIONS = "normal-equations"
    DAVIS_DANTZIG = "davis-dantzig"
    ORTHOGONAL = "orthogonal"
    COORDINATE_DESCENT = "coordinate-descent"
    NEWTON = "newton"
    INTERIOR_POINT = "interior-point"
    TARGET = "target"


# The methods that find x ≥ 0 with Ax = b, by the sort of working that they show.
AUXILIARY = (Method.ARTIFICIAL, Method.SINGLE_ARTIFICIAL, Method.HOMOGENEOUS)
LEAST_SQUARES = (Method.DAVIS_DANTZIG, Method.ORTHOGONAL)
FLOATING = (Method.COORDINATE_DESCENT, Method.NEWTON, Method.INTERIOR_POINT)
BY_HAND = (*AUXILIARY, Method.MIN_ANGLE, Method.NORMAL_EQUATIONS, *LEAST_SQUARES)
FIRST_PHASE = (*BY_HAND, *FLOATING, Method.TARGET)
SIMPLEX_METHODS = tuple(method for method in Method if method not in FIRST_PHASE)


class Move(Word):
    """What is done with a tableau."""

    PIVOT = "pivot"  # by the rule and the ratio test
    DUAL_PIVOT = "dual-pivot"  # the row is chosen first, then the column by the dual ratios
    DRIVE_OUT = "drive-out"  # an artificial left basic at zero is pivoted out
    END_PHASE_ONE = "end-phase-one"  # rows still basic in an artificial are redundant, and dropped
    OPTIMAL = "optimal"
    UNBOUNDED = "unbounded"  # `column` is the ray
    INFEASIBLE = "infeasible"  # under Big-M, `column` may be a ray that proves nothing


@dataclass(frozen=True, slots=True)
class Step:
    """One tableau and the move made from it."""

    phase: int
    tableau: Tableau
    move: Move
    rule: Rule  # the one in force here: Bland's, once the path has cycled
    column: int | None = None
    row: int | None = None
    repeats: int | None = None  # the earlier step with this basis, where a cycle closes
    blocked: int | None = None  # the row that shows the dual simplex method infeasibility

    @property
    def entering(self) -> str | None:
        return (
            None if self.row is None or self.column is None else self.tableau.columns[self.column]
        )

    @property
    def leaving(self) -> str | None:
        return None if self.row is None else self.tableau.columns[self.tableau.basis[self.row]]


@dataclass(frozen=True, slots=True)
class Solution:
    """`objective` and `x` are in the problem's own terms, and None unless it has an optimum.

    A first-phase method keeps its own working in `search`, and may have no `steps`.
    """

    form: EqualityForm
    method: Method  # the one used: never AUTO
    ties: Ties
    steps: tuple[Step, ...]
    status: Status
    certificate: Certificate
    objective: Fraction | None = None
    x: dict[str, Fraction] | None = None
    search: Search | None = None

    @property
    def problem(self) -> Problem:
        return self.form.problem

    @property
    def pivots(self) -> int:
        """The number of pivots over all phases."""
        return sum(step.row is not None for step in self.steps)

    def sense(self, phase: int) -> Sense:
        if phase == 2:
            return self.problem.sense
        return Sense.MAX if self.method is Method.HOMOGENEOUS else Sense.MIN

    def anchor(self, phase: int) -> tuple[int, ...]:
        """The basis that a phase began with, which the lexicographic rule perturbs."""
        return next(step.tableau.basis for step in self.steps if step.phase == phase)
