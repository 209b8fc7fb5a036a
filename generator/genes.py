"""What each number of a problem is aimed at, and in which tableau of the plan."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..solver import Rule, Sense
from .plan import Plan
from .values import Outcome, Span


class Target(NamedTuple):
    """What a numerator may be aimed at. Integer data move it in steps of the denominator, so it
    lands at or above the aim (`lean` 0), near it (1) or at or below it (2), never below `floor`."""

    aims: tuple[int, ...]
    lean: int = 1
    floor: int | None = None


class Gene(NamedTuple):
    step: int  # the tableau in which the target is met
    row: int
    column: int
    target: Target


_COEFFICIENTS = (1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 0, -1, -1, -2, 1, 2, 3, 3, 4, 6, -1, -3)
_MIXED_COEFFICIENTS = (1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 0, -1, -1, -1, -1, -2, -2, -3, -3, -4, -5)
_RIGHT_HAND_SIDES = (*range(1, 13), *range(3, 13), 14, 15, 16, 18, 20, 21, 24, 30)
_COSTS = (1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, -1, -2, -3)
_FACTOR = Target((1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4, 0, 0, 0, -1, -1, -1, -1, -2, -3))
_NOT_POSITIVE = Target((0, -1, -1, -2, -2, -3), lean=2)
_SMALL_NOT_POSITIVE = Target((0, -1, -1, -2), lean=2)
_SMALL_NEGATIVE = Target((-1, -1, -2, -3))
_ZERO = Target((0,), lean=0)


def genes_of(plan: Plan) -> Iterator[Gene]:
    """One for each number of the problem."""
    last, m = len(plan.pivots), plan.limits.constraints
    rows = [pivot.row for pivot in plan.pivots]
    slots = [pivot.slot for pivot in plan.pivots]
    leaves = [rows.index(i) if i in rows else last for i in range(len(plan.frame.relations))]
    enters = [slots.index(j) if j in slots else last for j in range(plan.limits.variables)]
    for i, left in enumerate(leaves):
        yield _rhs_gene(plan, i, left)
        for j, entered in enumerate(enters if i < m else ()):
            step = min(left, entered)
            yield _stuck_gene(plan, i, j, step) or _coefficient_gene(plan, i, j, step)
    for j, entered in enumerate(enters):
        yield _cost_gene(plan, j, entered)


@lru_cache(maxsize=256)
def _fitted(aims: tuple[int, ...], span: Span, usual: int) -> Target:
    """Aims for data of sizes from 1 to `usual`, moved and stretched to lie in the span."""
    stretch = max((span.largest - span.smallest) // usual, 1)
    sizes = [(span.smallest + (abs(a) - 1) * stretch + k % stretch, a) for k, a in enumerate(aims)]
    moved = [size * ((a > 0) - (a < 0)) for size, a in sizes]
    inside = [aim for aim in moved if span.holds(aim)]
    if len(inside) < len(aims) // 3:
        inside += [-aim for aim in moved if span.holds(-aim)]
    return Target(tuple(inside or span))


@lru_cache(maxsize=256)
def _positive(span: Span, usual: int, sign: int = 1) -> Target:
    """For what a right-hand side or a cost from the span is to become."""
    most = min(max(16 * span.largest // usual, 16, 2 * span.smallest), 2 * span.largest)
    aims = [1 + k * top // 24 for top in (most // 2, most) for k in range(24)]
    return Target(tuple(sign * aim for aim in aims), lean=1 - sign)


def _coefficient_gene(plan: Plan, row: int, slot: int, step: int) -> Gene:
    limits = plan.limits
    span = limits.coefficients.times(plan.frame.signs[row])
    falling = _has_rays(plan) or limits.traps or limits.free
    aims = _MIXED_COEFFICIENTS if plan.direct and falling else _COEFFICIENTS
    own = Gene(0, row, slot, _fitted(aims, span, 12))
    if plan.direct and (row, slot) not in plan.pivots[step : step + 1]:
        return own
    if step == len(plan.pivots):
        if slot == plan.ray or row in plan.artificial_rows(step)[:1]:
            return Gene(step, row, slot, _scaled(_NOT_POSITIVE, span))
        return own
    if plan.pivots[step] == (row, slot):
        # The numerator of a pivot is the next denominator.
        most = min(limits.denominator, 12 * span.smallest if step else span.smallest + 11)
        least = 1 if step else min(span.smallest, most)
        return Gene(step, row, slot, Target(tuple(range(least, most + 1)), lean=2, floor=1))
    if limits.denominator == 1 and _outbids(plan, row, slot, step):
        return Gene(step, row, slot, _SMALL_NOT_POSITIVE)
    return Gene(step, row, slot, _scaled(_FACTOR, span)) if step else own


def _scaled(target: Target, span: Span) -> Target:
    """Where no coefficient is small, the factors cannot all be."""
    if span.smallest == 1:
        return target
    sizes = (1, span.smallest, 3 * span.smallest)
    return target._replace(aims=tuple(aim * size for size in sizes for aim in target.aims))


def _stuck_gene(plan: Plan, row: int, slot: int, step: int) -> Gene | None:
    """A redundant row vanishes. The row of an artificial to drive out has no positive entry, and
    is zero before its pivot and wherever a later pivot is to have some length."""
    if row not in plan.stuck:
        return None
    due = next(tie.step for tie in plan.ties if tie.row == row) + 1
    if step < due:
        return None
    if row == plan.stuck.redundant:
        return Gene(due, row, slot, _ZERO)
    labels, driving = plan.stops[due].slots, plan.pivots[due].slot
    later = [pivot.row for pivot in plan.pivots[due:] if pivot.slot == slot]
    if later[:1] == [row]:
        return Gene(due, row, slot, _SMALL_NEGATIVE)
    zero = later or labels[slot] < labels[driving] or slot in (plan.ray, plan.level)
    return Gene(due, row, slot, _ZERO if zero else _SMALL_NOT_POSITIVE)


def _outbids(plan: Plan, row: int, slot: int, step: int) -> bool:
    """Whether, were this entry as large as the pivot, its column would have entered instead."""
    this, *later = plan.pivots[step:]
    if plan.limits.rule not in (Rule.DANTZIG, Rule.LEXICOGRAPHIC) or row != this.row:
        return False
    if step + 1 == plan.phase_one:
        return plan.artificial_rows(step) == [row]
    return bool(later) and slot == later[0].slot


def _rhs_gene(plan: Plan, row: int, step: int) -> Gene:
    column, span = len(plan.frame.start.slots), plan.limits.rhs
    for tie in plan.ties:
        if tie.row == row and tie.step < step:
            return Gene(tie.step + 1, row, column, _ZERO)
    if row >= plan.limits.constraints:  # An upper bound is kept near enough to matter.
        return Gene(step, row, column, _positive(Span(1, max(span.largest // 15, 3)), 60))
    if step and _all_direct(plan):
        return Gene(
            0, row, column, _fitted(_RIGHT_HAND_SIDES, span.times(plan.frame.signs[row]), 60)
        )
    return Gene(step, row, column, _positive(span, 60))


def _cost_gene(plan: Plan, slot: int, step: int) -> Gene:
    limits, last, row = plan.limits, len(plan.pivots), len(plan.frame.relations)
    if step == last and slot == plan.level:
        return Gene(step, row, slot, _ZERO)
    if plan.level is not None or not _all_direct(plan):
        if plan.phase_one <= step < last or (step == last and slot == plan.ray):
            return Gene(step, row, slot, _positive(limits.costs, 20, -1))
        if step == last and limits.has_optimum:
            return Gene(step, row, slot, _positive(limits.costs, 20))
    sign = 1 if limits.sense is Sense.MIN and plan.phase_one and not _has_rays(plan) else -1
    aims = tuple(sign * cost for cost in _COSTS)
    return Gene(0, row, slot, _fitted(aims, limits.least_costs, 12))


def _has_rays(plan: Plan) -> bool:
    """Whether the problem is unbounded, or is to look as if it might be."""
    return Outcome.UNBOUNDED in (plan.limits.outcome, *plan.limits.among)


def _all_direct(plan: Plan) -> bool:
    """Right-hand sides and costs are best planted even in a direct plan, except for these."""
    limits = plan.limits
    narrow = limits.costs.smallest > 1 or limits.rhs.smallest > 1
    return plan.direct and (bool(limits.among) or narrow or _has_rays(plan))
