"""Faults of a problem in a mix: signs or sizes that would hint at its outcome.

Every outcome of a mix is held to the same counts of signs and the same sums of sizes, chosen so
that each of them can be had. What is left to tell them apart is where the numbers stand.
"""

from __future__ import annotations

import numpy as np

from ..solver import Relation, Sense
from .limits import Limits
from .plan import Plan, Polish
from .plant import Batch, Ints
from .scores import Scores, excess, outside, total
from .values import Outcome, Span


def signs(plan: Plan, batch: Batch) -> Scores | int:
    limits = plan.limits
    if not (limits.among and plan.polish):
        return 0
    n, m = limits.variables, limits.constraints
    matrix, costs = batch.tableaux[0, :m, :n], batch.tableaux[0, -1, :n]
    rising = _rising_costs(limits, plan.phase_one > 0)
    found = np.abs(total(costs > 0) - rising)
    if limits.coefficients.holds(0):
        found += np.abs(total(matrix == 0) - n * m // 10)
    if Outcome.UNBOUNDED in limits.among and limits.coefficients.low < 0:
        negatives = (matrix < 0).sum(axis=1, dtype=np.int32)
        found += total(np.abs(negatives - (n + 1) // 3)) + _unchecked_columns(plan, matrix)
    elif limits.coefficients.low < 0:
        share = 3 if limits.denominator == 1 else 5
        found += sum(np.abs(total(matrix[g] < 0) - n * len(g) // share) for g in _groups(plan))
    return 2 * found


def _rising_costs(limits: Limits, two_phase: bool) -> int:
    """How many costs of the minimisation are positive."""
    n, span = limits.variables, limits.least_costs
    if span.low >= 0 or span.high <= 0:
        return n * (span.low >= 0)
    if Outcome.UNBOUNDED not in limits.among:
        return n - n // 4 if limits.sense is Sense.MIN and two_phase else n // 4
    return 1 if n == 2 and (two_phase or Outcome.MULTIPLE in limits.among) else n // 4


def _unchecked_columns(plan: Plan, matrix: Ints) -> Scores:
    """The variables that no row holds back, and that would be seen at once to be rays."""
    kinds = plan.frame.relations[: len(matrix)]
    held = [row > 0 if kind is not Relation.GE else row < 0 for row, kind in zip(matrix, kinds)]
    return total(~np.any(held, axis=0))


def sizes(plan: Plan, batch: Batch) -> Scores | int:
    """The rows ≤ and the others each have their sums, as do the costs."""
    limits = plan.limits
    if not limits.among or not plan.polish:
        return 0
    width = 1 if plan.polish is Polish.FULL else 2
    n, first = limits.variables, np.abs(batch.tableaux[0])
    found = _off(first[-1, :n], limits.costs, 4, width)
    for rows in _groups(plan):
        found += _off(first[rows, :n], limits.coefficients, 2, width)
        found += _off(first[rows, -1], limits.rhs, 7, width) + 1 >> 1
    return found + excess(first[: limits.constraints, :n] - limits.coefficients.smallest * 5)


def _groups(plan: Plan) -> list[list[int]]:
    """The rows ≤ and the other rows, where there are any."""
    loose = [kind is Relation.LE for kind in plan.frame.relations[: plan.limits.constraints]]
    groups = [[i for i, kind in enumerate(loose) if kind == wanted] for wanted in (True, False)]
    return [rows for rows in groups if rows]


def _off(amounts: Ints, span: Span, usual: int, width: int) -> Scores:
    """How far the sum is from a narrow band about the usual mean."""
    count = amounts.size // amounts.shape[-1]
    doubled = min(2 * max(usual, 3 * span.smallest // 2), span.smallest + span.largest)
    middle = max(count * doubled // 2, 5)
    slack = max(middle // 9, 1) * width
    return outside(total(amounts)[None], middle - slack, middle + slack)
