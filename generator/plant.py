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

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .genes import genes_of
from .plan import Plan
from .stream import Stream
from .walk import Pivot

Ints = NDArray[np.int32]

# Entries are clipped to CLIP after each pivot, and planting puts its cells near their aims, so
# a·d - b·c fits 32 bits. A candidate that was clipped is far outside the limits, and is not kept,
# unless it was in the corner, on which no other entry depends.
CLIP = 2**14
MOST_DENOMINATOR = 600
_CHOICES = 48


class Batch(NamedTuple):
    """Candidates that follow one plan, rightly or not."""

    tableaux: Ints  # step, row, column, candidate
    denominators: Ints  # step, candidate


class Planter:
    """Turns genes into problems and all their tableaux along a plan."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.blank = _blank(plan)
        genes = sorted(genes_of(plan), key=lambda gene: gene[:3])
        self.size = len(genes)
        aims = [gene.target.aims for gene in genes]
        spread = [[a[k * len(a) // _CHOICES] for k in range(_CHOICES)] for a in aims]
        self._aims = np.array(spread, np.int32)
        self._lean = np.array([[gene.target.lean] for gene in genes], np.int32)
        self._floor = np.array([[gene.target.floor or -CLIP] for gene in genes], np.int32)
        self._cells = np.array([gene.row * self.blank.shape[1] + gene.column for gene in genes])
        starts = [sum(gene.step < t for gene in genes) for t in range(len(plan.stops) + 1)]
        self._due = [slice(start, end) for start, end in pairwise(starts)]

    def draw(self, genes: NDArray[np.int64], stream: Stream) -> Ints:
        """A random aim for each of the numbered genes."""
        return self._aims[genes, stream.array(_CHOICES, len(genes))]

    def plant(self, aims: Ints) -> Batch:
        plan = self.plan
        steps, lanes = len(plan.stops), aims.shape[1]
        tableaux = np.empty((steps, *self.blank.shape, lanes), np.int32)
        flat = tableaux.reshape(steps, -1, lanes)
        denominators = np.ones((steps, lanes), np.int32)
        tableaux[0] = self.blank[:, :, None]
        for t, due in enumerate(self._due):
            if t:
                _pivot(tableaux, denominators, t, plan.pivots[t - 1], t - 1 == plan.drive_out)
            cells, denominator = self._cells[due], denominators[t]
            low = np.maximum(
                aims[due] - ((denominator - 1) * self._lean[due] >> 1), self._floor[due]
            )
            data = -((flat[t, cells] - low) // denominator)
            flat[: t + 1, cells] += data * denominators[: t + 1, None]
        _clip(tableaux)
        _mirror(plan, tableaux, denominators)
        return Batch(tableaux, denominators)


def _pivot(tableaux: Ints, denominators: Ints, t: int, at: Pivot, negative: bool) -> None:
    """Fill in tableau `t` from the one before, by Bareiss's rule. For a negative pivot the row is
    negated first, which changes only the column of the artificial that it drives out."""
    (row, slot), old, new, below = at, tableaux[t - 1], tableaux[t], denominators[t - 1]
    if negative:
        old = old.copy()
        old[row] *= -1
    pivot = denominators[t] = np.minimum(np.maximum(old[row, slot], 1), MOST_DENOMINATOR)
    np.multiply(old, pivot, out=new)
    new -= old[:, slot, None] * old[row]
    if below.max() > 1:
        new //= below
    new[row] = old[row]
    new[:, slot] = -old[:, slot]
    new[row, slot] = below
    _clip(new)


def _clip(entries: Ints) -> None:
    np.minimum(entries, CLIP, out=entries)
    np.maximum(entries, -CLIP, out=entries)


def _mirror(plan: Plan, tableaux: Ints, denominators: Ints) -> None:
    """The column of a free variable's negative part is minus that of its positive part."""
    frame = plan.frame
    for slot, part in zip(frame.free, frame.negative_parts):
        for t, stop in enumerate(plan.stops):
            if frame.is_free(stop.slots[slot]):
                tableaux[t, :, part] = -tableaux[t, :, slot]
            else:
                tableaux[t, stop.basis.index(frame.start.slots[slot]), part] = -denominators[t]


def _blank(plan: Plan) -> Ints:
    """The entries of the first tableau that are not the problem's to choose."""
    frame = plan.frame
    blank = np.zeros((len(frame.relations) + 1, len(frame.start.slots) + 1), np.int32)
    for slot, row in enumerate(frame.surplus_rows, frame.own):
        blank[row, slot] = -1
    for row, slot in enumerate(frame.bounded, len(frame.signs)):
        blank[row, slot] = 1
    return blank
