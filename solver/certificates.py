"""Proofs of a verdict, checked on the original problem with no use of a tableau."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul

from .problem import NON_NEGATIVE, Problem, Relation, Sense
from .row import Row, combination

Vector = tuple[Fraction, ...]
_LE, _GE = Relation.LE, Relation.GE  # looking a member up is slow in a loop


@dataclass(frozen=True, slots=True)
class Optimality:
    """A feasible point, and dual values whose bound on the objective it attains.

    `duals[i]` is the change in the optimum for each unit of constraint i's right-hand side.
    """

    point: Vector
    duals: Vector

    def proves(self, problem: Problem) -> bool:
        point = Row.of(self.point)
        if not _holds(problem, point) or len(self.duals) != len(problem.constraints):
            return False
        weights, costs = Row.of(self.duals), problem.objective_row
        if problem.sense is Sense.MIN:
            weights, costs = weights.negated(), costs.negated()
        implied = _implied_row(problem, weights)
        if implied is None:
            return False
        # With yA·x ≤ y·b for all feasible x, max c·x ≤ y·b - least (yA - c)·x over the bounds.
        least = _least(problem, implied.plus(costs, -1))
        value = sum(map(mul, costs.numerators, point.numerators))
        if least is None:
            return False
        bound = implied.numerators[-1] - least * implied.denominator
        return value * implied.denominator == bound * costs.denominator * point.denominator


@dataclass(frozen=True, slots=True)
class Unboundedness:
    """A feasible point, and a ray from it that stays feasible and improves the objective."""

    point: Vector
    ray: Vector

    def proves(self, problem: Problem) -> bool:
        if not is_feasible(problem, self.point) or len(self.ray) != len(self.point):
            return False
        ray = Row.of(self.ray).numerators
        gain = sum(map(mul, problem.objective_row.numerators, ray))
        return (
            (gain > 0 if problem.sense is Sense.MAX else gain < 0)
            and _satisfies(problem, (*ray, 0))
            and all(
                (lower is None or step >= 0) and (upper is None or step <= 0)
                for step, (lower, upper) in zip(ray, problem.bounds)
            )
        )


@dataclass(frozen=True, slots=True)
class Infeasibility:
    """Multipliers y, ≥ 0 on ≤ rows and ≤ 0 on ≥ rows, with yA·x > y·b for all x within the bounds.

    For x ≥ 0 that is Farkas's yA ≥ 0, y·b < 0.
    """

    farkas: Vector

    def proves(self, problem: Problem) -> bool:
        if len(self.farkas) != len(problem.constraints):
            return False
        implied = _implied_row(problem, Row.of(self.farkas))
        if implied is None:
            return False
        if any(low is not None and high is not None and low > high for low, high in problem.bounds):
            return True
        least = _least(problem, implied)
        return least is not None and least > implied.at(-1)


Certificate = Optimality | Unboundedness | Infeasibility


def is_feasible(problem: Problem, point: Sequence[Fraction]) -> bool:
    return _holds(problem, Row.of(point))


def _holds(problem: Problem, point: Row) -> bool:
    numerators, denominator = point
    if len(numerators) != len(problem.variables):
        return False
    for numerator, bound in zip(numerators, problem.bounds):
        if bound is NON_NEGATIVE:
            if numerator < 0:
                return False
        elif (bound.lower is not None and numerator < bound.lower * denominator) or (
            bound.upper is not None and numerator > bound.upper * denominator
        ):
            return False
    return _satisfies(problem, (*numerators, -denominator))


def _satisfies(problem: Problem, vector: Sequence[int]) -> bool:
    """Whether (a, b)·vector stands in each constraint's relation to 0."""
    for constraint in problem.constraints:
        excess = sum(map(mul, constraint.row.numerators, vector))
        if excess and constraint.relation is not (_GE if excess > 0 else _LE):
            return False
    return True


def _implied_row(problem: Problem, weights: Row) -> Row | None:
    """The row (yA, y·b), if the signs of y make yA·x ≤ y·b follow from the constraints."""
    for weight, constraint in zip(weights.numerators, problem.constraints):
        if weight and constraint.relation is (_GE if weight > 0 else _LE):
            return None
    return combination(weights, [c.row for c in problem.constraints], len(problem.variables) + 1)


def _least(problem: Problem, row: Row) -> Fraction | int | None:
    """The least value of row·x within the bounds, or None if there is none."""
    total: Fraction | int = 0
    for coefficient, (lower, upper) in zip(row.numerators, problem.bounds):
        if coefficient:
            end = lower if coefficient > 0 else upper
            if end is None:
                return None
            if end:
                total += end * coefficient / row.denominator
    return total
