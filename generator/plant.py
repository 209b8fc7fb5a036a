"""Numbers for a plan, a batch at a time.

Until its row or its column is pivoted on, an entry of a tableau is the problem's own number plus
terms that do not depend on it. So each number is chosen for what it is to *become*: a pivot that
keeps the denominator small, a positive right-hand side, a reduced cost of the right sign. These
targets are the *genes*. Together they are the triangular factors of the last basis and the
certificate, and the problem is what they multiply out to.

A tableau is held as integers over the determinant of its basis. Its last row is the objective
and its last column the right-hand side. The last axis of every array runs over the batch.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..solver import Relation, Rule, Sense
from .plan import Plan
from .spec import Outcome
from .stream import Stream

Ints = NDArray[np.int32]

# Entries are clipped to CLIP after each pivot, and planting puts its cells near their aims, so
# a·d - b·c fits 32 bits. A candidate that was clipped is far outside the limits, and is not kept.
CLIP = 2**14
MOST_DENOMINATOR = 60
_CHOICES = 48


class Target(NamedTuple):
    """What a numerator may be aimed at. Integer data move it in steps of the denominator, so it
    lands at or above the aim (`lean` 0), near it (1) or at or below it (2), never below `floor`."""

    aims: tuple[int, ...]
    lean: int = 1
    floor: int = -CLIP


_COEFFICIENT = Target((1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 0, -1, -1, -2))
_FACTOR = Target((1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4, 0, 0, 0, -1, -1, -1, -1, -2, -3))
_POSITIVE = Target((*range(1, 9), *range(1, 17)), lean=0)
_NEGATIVE = Target(tuple(-aim for aim in _POSITIVE.aims), lean=2)
_NOT_POSITIVE = Target((0, -1, -1, -2, -2, -3), lean=2)
_SMALL_NOT_POSITIVE = Target((0, -1, -1, -2), lean=2)
_ZERO = Target((0,), lean=0)
_COST = (1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9, -1, -2, -3)


class Gene(NamedTuple):
    step: int  # the tableau in which the target is met
    row: int
    column: int
    target: Target


class Batch(NamedTuple):
    """Candidates that follow one plan, rightly or not."""

    tableaux: Ints  # step, row, column, candidate
    denominators: Ints  # step, candidate


class Planter:
    """Turns genes into problems and all their tableaux along a plan."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.blank = _blank(plan)
        genes = sorted(_genes(plan))
        self.size = len(genes)
        aims = [gene.target.aims for gene in genes]
        spread = [[a[k * len(a) // _CHOICES] for k in range(_CHOICES)] for a in aims]
        self._aims = np.array(spread, np.int32)
        self._lean = np.array([[gene.target.lean] for gene in genes], np.int32)
        self._floor = np.array([[gene.target.floor] for gene in genes], np.int32)
        self._cells = np.array([gene.row * self.blank.shape[1] + gene.column for gene in genes])
        starts = [sum(gene.step < t for gene in genes) for t in range(len(plan.stops) + 1)]
        self._due = [slice(start, end) for start, end in pairwise(starts)]

    def draw(self, genes: NDArray[np.int64], stream: Stream) -> Ints:
        """A random aim for each of the numbered genes."""
        return self._aims[genes, stream.array(_CHOICES, len(genes))]

    def plant(self, aims: Ints) -> Batch:
        steps, lanes = len(self.plan.stops), aims.shape[1]
        tableaux = np.empty((steps, *self.blank.shape, lanes), np.int32)
        flat = tableaux.reshape(steps, -1, lanes)
        denominators = np.ones((steps, lanes), np.int32)
        tableaux[0] = self.blank[:, :, None]
        for t, due in enumerate(self._due):
            if t:
                _pivot(tableaux, denominators, t, *self.plan.pivots[t - 1])
            cells, denominator = self._cells[due], denominators[t]
            low = np.maximum(
                aims[due] - ((denominator - 1) * self._lean[due] >> 1), self._floor[due]
            )
            data = -((flat[t, cells] - low) // denominator)
            flat[: t + 1, cells] += data * denominators[: t + 1, None]
        np.clip(tableaux, -CLIP, CLIP, out=tableaux)
        return Batch(tableaux, denominators)


def _pivot(tableaux: Ints, denominators: Ints, t: int, row: int, slot: int) -> None:
    """Fill in tableau `t` from the one before, by Bareiss's rule."""
    old, new, below = tableaux[t - 1], tableaux[t], denominators[t - 1]
    pivot = denominators[t] = np.minimum(np.maximum(old[row, slot], 1), MOST_DENOMINATOR)
    np.multiply(old, pivot, out=new)
    new -= old[:, slot, None] * old[row]
    if below.max() > 1:
        new //= below
    new[row] = old[row]
    new[:, slot] = -old[:, slot]
    new[row, slot] = below
    np.clip(new, -CLIP, CLIP, out=new)


def _blank(plan: Plan) -> Ints:
    """The entries of the first tableau that are not the problem's to choose."""
    blank = np.zeros((len(plan.relations) + 1, len(plan.stops[0].slots) + 1), np.int32)
    surplus_rows = [i for i, relation in enumerate(plan.relations) if relation is Relation.GE]
    for slot, row in enumerate(surplus_rows, plan.limits.variables):
        blank[row, slot] = -1
    return blank


def _genes(plan: Plan) -> Iterator[Gene]:
    """One for each number of the problem."""
    last = len(plan.pivots)
    rows = [pivot.row for pivot in plan.pivots]
    slots = [pivot.slot for pivot in plan.pivots]
    leaves = [rows.index(i) if i in rows else last for i in range(plan.limits.constraints)]
    enters = [slots.index(j) if j in slots else last for j in range(plan.limits.variables)]
    for i, left in enumerate(leaves):
        yield _rhs_gene(plan, i, left)
        for j, entered in enumerate(enters):
            yield _coefficient_gene(plan, i, j, min(left, entered))
    for j, entered in enumerate(enters):
        yield _cost_gene(plan, j, entered)


def _coefficient_gene(plan: Plan, row: int, slot: int, step: int) -> Gene:
    if step == len(plan.pivots):
        if slot == plan.ray or row in plan.artificial_rows(step)[:1]:
            return Gene(step, row, slot, _NOT_POSITIVE)
        return Gene(0, row, slot, _COEFFICIENT)
    if plan.pivots[step] == (row, slot):
        # The numerator of a pivot is the next denominator.
        most = min(plan.limits.denominator, 12)
        return Gene(step, row, slot, Target(tuple(range(1, most + 1)), lean=2, floor=1))
    if plan.limits.denominator == 1 and _outbids(plan, row, slot, step):
        return Gene(step, row, slot, _SMALL_NOT_POSITIVE)
    return Gene(step, row, slot, _FACTOR if step else _COEFFICIENT)


def _outbids(plan: Plan, row: int, slot: int, step: int) -> bool:
    """Whether, were this entry as large as the pivot, its column would have entered instead."""
    this, *later = plan.pivots[step:]
    if plan.limits.rule not in (Rule.DANTZIG, Rule.LEXICOGRAPHIC) or row != this.row:
        return False
    if step + 1 == plan.phase_one:
        return plan.artificial_rows(step) == [row]
    return bool(later) and slot == later[0].slot


def _rhs_gene(plan: Plan, row: int, step: int) -> Gene:
    column = len(plan.stops[0].slots)
    if plan.tie and plan.tie.row == row and plan.tie.step < step:
        return Gene(plan.tie.step + 1, row, column, _ZERO)
    return Gene(step, row, column, _POSITIVE)


def _cost_gene(plan: Plan, slot: int, step: int) -> Gene:
    limits, last = plan.limits, len(plan.pivots)
    if plan.phase_one <= step < last or (step == last and slot == plan.ray):
        return Gene(step, limits.constraints, slot, _NEGATIVE)
    if step == last and limits.outcome in (Outcome.OPTIMAL, Outcome.DEGENERATE):
        return Gene(step, limits.constraints, slot, _POSITIVE)
    sign = 1 if limits.sense is Sense.MIN and limits.two_phase else -1
    return Gene(0, limits.constraints, slot, Target(tuple(sign * cost for cost in _COST)))
