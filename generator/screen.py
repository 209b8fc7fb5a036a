"""How far each candidate of a batch is from what was ordered. Zero is no fault at all.

A fault is a function in `FAULTS` or `LATE_FAULTS`. It should grow with the distance from being
met, since the search goes downhill. The screen only guides: `confirm` has the last word.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..solver import Rule, Sense
from .plan import Plan
from .plant import MOST_DENOMINATOR, Batch, Ints
from .spec import Outcome

Scores = NDArray[np.int32]


def faults(plan: Plan, batch: Batch) -> Scores:
    """A row for each of `FAULTS`, and a column for each candidate."""
    found = np.empty((len(FAULTS), batch.tableaux.shape[-1]), np.int32)
    for row, fault in zip(found, FAULTS):
        row[:] = fault(plan, batch)
    return found


def late_faults(plan: Plan, first: Ints) -> Scores:
    """The sum of `LATE_FAULTS`, from the first tableaux of some candidates."""
    return 2 * np.sum([fault(plan, first) for fault in LATE_FAULTS], axis=0, dtype=np.int32)


def _total(amounts: NDArray[Any]) -> Scores:
    """For each candidate, the sum of its amounts."""
    return amounts.sum(axis=tuple(range(amounts.ndim - 1)), dtype=np.int32)


def _excess(amounts: NDArray[Any]) -> Scores:
    return _total(np.maximum(amounts, 0))


def _pivots(plan: Plan, batch: Batch) -> Scores | int:
    """Each pivot is positive, and small enough to be the next denominator."""
    if not plan.pivots:
        return 0
    rows, slots = zip(*plan.pivots)
    pivots = batch.tableaux[range(len(rows)), rows, slots]
    most = min(plan.limits.denominator, MOST_DENOMINATOR)
    return 8 * _excess(np.maximum(1 - pivots, pivots - most))


def _ratios(plan: Plan, batch: Batch) -> Scores:
    """Right-hand sides stay positive, so each ratio test has one winner. A tie leaves a zero."""
    rhs = batch.tableaux[:, :-1, -1]
    short = 1 - rhs
    if plan.tie:
        step, row = plan.tie
        short[step + 1 :, row] -= 1
        short[step + 1, row] = np.abs(rhs[step + 1, row])
    return _excess(short)


def _columns(plan: Plan, batch: Batch) -> Scores | int:
    """The rule picks each planned column, and nothing ties with it."""
    total: Scores | int = 0
    entering = [pivot.slot for pivot in plan.pivots] + ([] if plan.ray is None else [plan.ray])
    for step, slot in enumerate(entering):
        labels = plan.stops[step].slots
        costs = _costs(plan, batch, step)
        rivals = [j for j, label in enumerate(labels) if label < plan.real and j != slot]
        total = total + 2 * np.maximum(costs[slot] + 1, 0)
        if plan.limits.rule is Rule.BLAND:
            total += _excess(-costs[[j for j in rivals if labels[j] < labels[slot]]])
        elif plan.limits.rule is not Rule.GREATEST_IMPROVEMENT:
            total += _excess(costs[slot] + 1 - costs[rivals])
        elif step < len(plan.pivots):
            total += _gains(plan, batch.tableaux[step], costs, step, rivals)
    return total


def _gains(plan: Plan, tableau: Ints, costs: Ints, step: int, rivals: list[int]) -> Scores:
    """By how much the rivals' costs must rise for each to gain less than the planned column."""
    row, slot = plan.pivots[step]
    wide = tableau[:-1].astype(np.int64)
    gain = np.maximum(-costs[slot] * wide[row, -1], 1)
    allowed = (gain * wide[:, rivals] - 1) // np.maximum(wide[:, -1:] * wide[row, slot], 1)
    return _excess(-costs[rivals] - np.maximum(allowed.max(axis=0), 0))


def _costs(plan: Plan, batch: Batch, step: int) -> Ints:
    """The reduced costs in force. Those of phase one leave out the artificials' own cost of 1."""
    if rows := plan.artificial_rows(step):
        return -batch.tableaux[step, rows, :-1].sum(axis=0, dtype=np.int32)
    return batch.tableaux[step, -1, :-1]


def _artificials(plan: Plan, batch: Batch) -> Scores | int:
    """No artificial could come back: books differ on whether it may."""
    total: Scores | int = 0
    for step, stop in enumerate(plan.stops):
        gone = [j for j, label in enumerate(stop.slots) if label >= plan.real]
        if gone and plan.artificial_rows(step):
            total = total + _excess(-_costs(plan, batch, step)[gone] - batch.denominators[step])
    return total


def _verdict(plan: Plan, batch: Batch) -> Scores:
    """The last tableau shows the outcome, and for a ray no earlier one does."""
    last = len(plan.pivots)
    real = [j for j, label in enumerate(plan.stops[last].slots) if label < plan.real]
    if plan.ray is None:
        least = 0 if plan.limits.outcome is Outcome.INFEASIBLE else 1
        return _excess(least - _costs(plan, batch, last)[real])
    earlier = batch.tableaux[plan.phase_one : last][:, :, real]
    rays = np.minimum(-earlier[:, -1], 1 - earlier[:, :-1].max(axis=1))
    return 2 * _excess(batch.tableaux[last, :-1, plan.ray]) + _excess(rays)


def _sizes(plan: Plan, batch: Batch) -> Scores:
    limits = plan.limits
    sizes = np.abs(batch.tableaux)
    data, largest = sizes[0], sizes.max(axis=0)
    corner = largest[-1, -1] - limits.corner
    largest[-1, -1] = 0
    return (
        _excess(data[:-1, :-1] - limits.coefficient)
        + _excess(data[-1, :-1] - limits.cost)
        + (_excess(data[:-1, -1] - limits.rhs) + 1 >> 1)
        + (_excess(largest - limits.numerator) + np.maximum(corner, 0) + 7 >> 3)
    )


def _signs(plan: Plan, batch: Batch) -> Scores:
    """Few zeros, mostly positive numbers, and two variables to a row and two rows to a variable."""
    limits = plan.limits
    data = batch.tableaux[0, :, : limits.variables]
    matrix, costs = data[:-1], data[-1]
    filled = matrix != 0
    in_row, in_column = filled.sum(axis=1, dtype=np.int32), filled.sum(axis=0, dtype=np.int32)
    cells = limits.variables * limits.constraints
    total = (
        _excess(2 - in_row)
        + _excess(2 - in_column)
        + _excess(1 - matrix.max(axis=1))
        + np.maximum(cells - _total(in_row) - limits.zeros, 0)
        + np.maximum(_total(matrix < 0) - cells // 2, 0)
        + _total(costs == 0)
    )
    if len(plan.pivots) > plan.phase_one and (limits.sense is Sense.MAX or not limits.two_phase):
        total += np.maximum(_total(costs > 0) - limits.variables // 2, 0)
    return 2 * total


def _common_factors(plan: Plan, first: Ints) -> Scores:
    columns = [*range(plan.limits.variables), -1]
    return _total(np.gcd.reduce(first.take(columns, axis=1), axis=1) != 1)


def _parallel_rows(plan: Plan, first: Ints) -> Scores:
    """The objective counts as a row. Parallel rows meet Cauchy's inequality with equality."""
    rows = np.clip(first[:, : plan.limits.variables], -64, 64)
    products = (rows[:, None] * rows).sum(axis=2, dtype=np.int32)
    squares = products[range(len(rows)), range(len(rows))]
    return _total(products * products == squares[:, None] * squares) - len(rows)


FAULTS: tuple[Callable[[Plan, Batch], Scores | int], ...] = (
    _pivots,
    _ratios,
    _columns,
    _artificials,
    _verdict,
    _sizes,
    _signs,
)
# These are dear, and need only the first tableau: they are left until a candidate has a chance.
LATE_FAULTS: tuple[Callable[[Plan, Ints], Scores], ...] = (_common_factors, _parallel_rows)
