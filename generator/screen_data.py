"""Faults of the numbers: too large, or not as a teacher would write them."""

from __future__ import annotations

import numpy as np

from ..solver import Relation, Sense
from .plan import Plan, Polish
from .plant import CLIP, Batch, Ints
from .scores import Scores, excess, outside, total
from .values import Outcome


def sizes(plan: Plan, batch: Batch) -> Scores:
    limits, first = plan.limits, batch.tableaux[0]
    n, m = limits.variables, limits.constraints
    written = first[:m]
    if -1 in plan.frame.signs:
        written = written * np.array(plan.frame.signs, np.int32)[:, None, None]
    largest = np.abs(batch.tableaux).max(axis=0)
    corner = np.maximum(largest[-1, -1] - limits.corner, 0)
    largest[-1, -1] = 0
    rhs = outside(written[:, -1], *limits.rhs)
    if limits.bounded:
        rhs += excess(first[m:-1, -1] - limits.bounds.high)
    return (
        outside(written[:, :n], *limits.coefficients)
        + outside(first[-1, :n], *limits.least_costs)
        + (rhs + 1 >> 1)
        + (excess(largest - min(limits.numerator, CLIP - 1)) + corner + 7 >> 3)
    )


def gaps(plan: Plan, batch: Batch) -> Scores:
    """Few zeros, two variables to a row and two rows to a variable, and no row that is always
    true or never."""
    limits, first = plan.limits, batch.tableaux[0]
    matrix = first[: limits.constraints, : limits.variables]
    filled = matrix != 0
    in_row, in_column = filled.sum(axis=1, dtype=np.int32), filled.sum(axis=0, dtype=np.int32)
    zeros = limits.variables * limits.constraints - total(in_row)
    return 2 * (
        excess(2 - np.minimum(in_row, matrix.max(axis=1) + 1))
        + excess(2 - in_column)
        + np.maximum(zeros - limits.zeros, 0)
        + total(first[-1, : limits.variables] == 0)
        + _beyond_bounds(plan, first)
    )


def _beyond_bounds(plan: Plan, first: Ints) -> Scores | int:
    """The rows ≥ or = that the upper bounds alone rule out."""
    limits, frame = plan.limits, plan.frame
    if not frame.bounded or limits.outcome is not Outcome.INFEASIBLE:
        return 0
    rows = first[[i for i, kind in enumerate(frame.relations) if kind is not Relation.LE]]
    reach = np.full((frame.own, first.shape[-1]), 1000, np.int32)
    reach[list(frame.bounded)] = np.clip(first[limits.constraints : -1, -1], 0, 1000)
    most = (np.maximum(rows[:, : frame.own], 0) * reach).sum(axis=1)
    return total(most < rows[:, -1])


def signs(plan: Plan, batch: Batch) -> Scores | int:
    """Mostly positive coefficients, and costs that mostly pull the usual way."""
    limits = plan.limits
    if not plan.polish or limits.among:
        return 0
    n, first = limits.variables, batch.tableaux[0]
    forced = limits.outcome is Outcome.UNBOUNDED or limits.denominator == 1 or limits.free
    share = 2 if forced or plan.polish is Polish.SOME else 3
    found = excess(
        total(first[: limits.constraints, :n] < 0)[None] - n * limits.constraints // share
    )
    costs, allowed = first[-1, :n], n // share
    if limits.sense is Sense.MIN and plan.phase_one:
        if plan.polish is Polish.FULL and plan.ray is None and limits.least_costs.high > 0:
            found += np.maximum(total(costs < 0) - allowed, 0)
    elif len(plan.pivots) > plan.phase_one and limits.least_costs.low < 0:
        found += np.maximum(total(costs > 0) - allowed, 0)
    return 2 * found


def common_factors(plan: Plan, first: Ints) -> Scores:
    if plan.limits.common_factors:
        return np.zeros(first.shape[-1], np.int32)
    columns = [*range(plan.limits.variables), -1]
    return total(np.gcd.reduce(first.take(columns, axis=1), axis=1) != 1)


def parallel_rows(plan: Plan, first: Ints) -> Scores:
    """The objective counts as a row, unless it has to lie along an edge of a polygon. Parallel rows
    meet Cauchy's inequality with equality."""
    limits = plan.limits
    along = limits.variables == 2 and limits.outcome is Outcome.MULTIPLE
    lines = [*range(limits.constraints), *[-1] * (not along)]
    rows = first[lines, : limits.variables].astype(np.int64)
    products = (rows[:, None] * rows).sum(axis=2)
    squares = products[range(len(rows)), range(len(rows))]
    return total(products * products == squares[:, None] * squares) - len(rows)
