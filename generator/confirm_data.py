"""The guarantees that are about the problem as written, checked exactly."""

from __future__ import annotations

from math import gcd

from ..solver import Method, Problem, Relation
from ..solver.problem import FREE, Constraint
from .limits import Limits
from .values import Outcome


def as_ordered(problem: Problem, limits: Limits) -> bool:
    """Its size, rows, bounds and ranges are those of the order."""
    rows = problem.constraints
    counts = tuple(sum(row.relation is kind for row in rows) for kind in Relation)
    uppers = [bound.upper for bound in problem.bounds if bound.upper is not None]
    return (
        (len(problem.variables), problem.sense) == (limits.variables, limits.sense)
        and any(route.shape[:3] == counts for route in limits.routes)
        and (problem.bounds.count(FREE), len(uppers)) == (limits.free, limits.bounded)
        and all(map(limits.bounds.holds, uppers))
        and all(cost and limits.costs.holds(cost) for cost in problem.objective_row.numerators[:-1])
        and all(_in_range(constraint, limits) for constraint in rows)
    )


def _in_range(constraint: Constraint, limits: Limits) -> bool:
    (*entries, rhs), below = constraint.row
    low, high = limits.coefficients
    inside = low * below <= min(entries) and max(entries) <= high * below
    return inside and limits.rhs.low * below <= rhs <= limits.rhs.high * below


def well_written(problem: Problem, limits: Limits) -> bool:
    """A variable in two rows is no unit column, which some books would start from and others not.
    Two optimal vertices of a polygon need an objective that is parallel to a row, as does a tie of
    dual ratios."""
    rows = [constraint.row.numerators for constraint in problem.constraints]
    matrix = [row[:-1] for row in rows]
    costs = problem.objective_row.numerators[:-1]
    dual_tie = limits.method is Method.DUAL and limits.has_zeros
    along = limits.variables == 2 and (limits.outcome is Outcome.MULTIPLE or dual_tie)
    lines = matrix if along else [*matrix, costs]
    return (
        (limits.common_factors or all(gcd(*row) == 1 for row in (*rows, costs)))
        and all(len(line) - line.count(0) >= 2 for line in (*matrix, *zip(*matrix)))
        and sum(row.count(0) for row in matrix) <= limits.zeros
        and len(set(map(_direction, lines))) == len(lines)
        and all(_is_open(problem, constraint) for constraint in problem.constraints)
    )


def _is_open(problem: Problem, constraint: Constraint) -> bool:
    """The signs do not settle the row, and the bounds do not rule it out."""
    *entries, rhs = constraint.row.numerators
    if not rhs:
        return min(entries) < 0 < max(entries)
    sign = 1 if rhs > 0 else -1
    reaches = [
        (abs(a), bound.upper)
        for a, bound in zip(entries, problem.bounds)
        if sign * a > 0 or (a and bound.lower is None)
    ]
    if constraint.relation is (Relation.LE if rhs > 0 else Relation.GE):
        return bool(reaches)
    return sum(abs(rhs) if upper is None else a * upper for a, upper in reaches) >= abs(rhs)


def _direction(row: tuple[int, ...]) -> tuple[int, ...]:
    """The same for parallel rows."""
    factor = gcd(*row) if row > (0,) * len(row) else -gcd(*row)
    return tuple(entry // factor for entry in row)
