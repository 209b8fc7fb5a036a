"""Faults of the path: the method would not follow the plan, or not end as ordered."""

from __future__ import annotations

import numpy as np

from ..solver import Rule
from .plan import Plan, Polish
from .plant import MOST_DENOMINATOR, Batch, Ints
from .scores import Scores, excess, outside, total
from .values import Outcome, Trap


def pivots(plan: Plan, batch: Batch) -> Scores | int:
    """Each pivot has the right sign, and is small enough to be the next denominator."""
    if not plan.pivots:
        return 0
    rows, slots = zip(*plan.pivots)
    entries = batch.tableaux[range(len(rows)), rows, slots]
    if plan.drive_out is not None:
        entries[plan.drive_out] *= -1
    return 8 * outside(entries, 1, min(plan.limits.denominator, MOST_DENOMINATOR))


def ratios(plan: Plan, batch: Batch) -> Scores:
    """Right-hand sides stay positive, so each ratio test has one winner. A tie leaves a zero."""
    rhs = batch.tableaux[:, :-1, -1]
    short = 1 - rhs
    for step, row in plan.ties:
        zeros = slice(step + 1, None if row in plan.stuck else step + 2)
        short[step + 1 :, row] -= 1
        short[zeros, row] = np.abs(rhs[zeros, row])
    return excess(short)


def columns(plan: Plan, batch: Batch) -> Scores | int:
    """The rule picks each planned column, and nothing ties with it."""
    found: Scores | int = 0
    entering = [pivot.slot for pivot in plan.pivots] + ([] if plan.ray is None else [plan.ray])
    for step, slot in enumerate(entering):
        if step == plan.drive_out:
            continue
        labels = plan.stops[step].slots
        costs = _costs(plan, batch, step)
        rivals = [j for j in plan.real_slots(step) if j != slot]
        found = found + 2 * np.maximum(costs[slot] + 1, 0)
        if plan.limits.rule is Rule.BLAND:
            found += excess(-costs[[j for j in rivals if labels[j] < labels[slot]]])
        elif plan.limits.rule is not Rule.GREATEST_IMPROVEMENT:
            found += excess(costs[slot] + 1 - costs[rivals])
        elif step < len(plan.pivots):
            found += _gains(plan, batch.tableaux[step], costs, step, rivals)
    return found


def _gains(plan: Plan, tableau: Ints, costs: Ints, step: int, rivals: list[int]) -> Scores:
    """By how much the rivals' costs must rise for each to gain less than the planned column."""
    row, slot = plan.pivots[step]
    wide = tableau[:-1].astype(np.int64)
    gain = np.maximum(-costs[slot] * wide[row, -1], 0)
    allowed = (gain * wide[:, rivals] - 1) // np.maximum(wide[:, -1:] * wide[row, slot], 1)
    return excess(-costs[rivals] - np.maximum(allowed.max(axis=0), 0))


def _costs(plan: Plan, batch: Batch, step: int) -> Ints:
    """The reduced costs in force."""
    if step < plan.phase_one or plan.limits.outcome is Outcome.INFEASIBLE:
        return _phase_one_row(plan, batch, step)[:-1]
    return batch.tableaux[step, -1, :-1]


def _phase_one_row(plan: Plan, batch: Batch, step: int) -> Ints:
    """It leaves out the artificials' own cost of 1."""
    return -batch.tableaux[step, plan.artificial_rows(step)].sum(axis=0, dtype=np.int32)


def artificials(plan: Plan, batch: Batch) -> Scores | int:
    """No artificial could come back, since books differ on whether it may; the row of phase one
    stays small; and an artificial that is to be left at zero is."""
    found: Scores | int = 0
    for step in range(plan.phase_one + 1):
        if plan.artificial_rows(step):
            row = _phase_one_row(plan, batch, step)
            gone = [j for j, label in enumerate(plan.stops[step].slots) if label >= plan.frame.real]
            found = found + excess(-row[gone] - batch.denominators[step])
            found += np.maximum(-row[-1] - plan.limits.corner, 0) + 3 >> 2
    if (row := plan.stuck.redundant) is not None:
        end = plan.phase_one
        found = found + 2 * total(np.abs(batch.tableaux[end, row, plan.real_slots(end)]))
    if (end := plan.drive_out) is not None:
        (row, slot), labels = plan.pivots[end], plan.stops[end].slots
        entries, real = batch.tableaux[end, row], plan.real_slots(end)
        before = [j for j in real if labels[j] < labels[slot]]
        found = found + 2 * (excess(entries[real]) + excess(-entries[before]))
    return found


def verdict(plan: Plan, batch: Batch) -> Scores:
    """The last tableau shows the outcome, and for a ray no earlier one does."""
    last = len(plan.pivots)
    real, costs = plan.real_slots(last), _costs(plan, batch, last)
    if plan.limits.outcome is Outcome.INFEASIBLE:
        return excess(-costs[real])
    if plan.ray is None:
        rising = [j for j in real if j != plan.level and j not in plan.frame.negative_parts]
        return excess(1 - costs[rising]) + _second_vertex(plan, batch)
    earlier = batch.tableaux[plan.phase_one : last][:, :, real]
    rays = np.minimum(-earlier[:, -1], 1 - earlier[:, :-1].max(axis=1))
    return 2 * excess(batch.tableaux[last, :-1, plan.ray]) + excess(rays)


def _second_vertex(plan: Plan, batch: Batch) -> Scores | int:
    """One column costs nothing, and a step of some length along it meets a constraint."""
    if plan.level is None:
        return 0
    tableau, basis = batch.tableaux[-1], plan.stops[-1].basis
    rows = [i for i, basic in enumerate(basis) if not plan.frame.is_free(basic)]
    entries, blocked = tableau[rows, plan.level], tableau[rows, -1] == 0
    stopped = np.maximum(1 - entries.max(axis=0, initial=-1), 0)
    return 2 * np.abs(tableau[-1, plan.level]) + stopped + excess(entries * blocked)


def temptation(plan: Plan, batch: Batch) -> Scores | int:
    """Some negative entry would win a ratio test if its sign were overlooked."""
    if Trap.TEMPTING_NEGATIVE not in plan.limits.traps:
        return 0
    distances = []
    for step, (row, slot) in enumerate(plan.pivots):
        if step != plan.drive_out:
            column, rhs = batch.tableaux[step, :-1, slot], batch.tableaux[step, :-1, -1]
            needed = np.maximum(rhs * column[row], 0) // np.maximum(rhs[row], 1) + 1
            distances.append(np.maximum(column + needed, 0) + (rhs < 1) + (rhs[row] < 1))
    return np.minimum(np.concatenate(distances).min(axis=0), 8)


def whole_answer(plan: Plan, batch: Batch) -> Scores | int:
    if not (plan.limits.integer_answer and plan.limits.has_optimum):
        return 0
    rows = [i for i, basic in enumerate(plan.stops[-1].basis) if basic < plan.frame.own]
    return 2 * total(batch.tableaux[-1, rows, -1] % batch.denominators[-1] != 0)


def idle_pivots(plan: Plan, batch: Batch) -> Scores | int:
    """Each pivot changes half the other rows, and if fractions are allowed, one divides."""
    if plan.polish is not Polish.FULL or not plan.pivots:
        return 0
    limits, slots = plan.limits, [pivot.slot for pivot in plan.pivots]
    filled = batch.tableaux[range(len(slots)), :-1, slots] != 0
    wanted = 1 + (limits.constraints - limits.driven_out - limits.redundant) // 2
    found = excess(wanted - filled.sum(axis=1, dtype=np.int32))
    return found + (batch.denominators.max(axis=0) < min(limits.denominator, len(slots), 2))
