"""How far each of a batch of systems is from an order: 0 for one that seems to meet it.

A batch is an array of matrices (A | b). Tables are whole numbers over one denominator each. Floats
serve only to compare single products and quotients, which every machine rounds alike.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..solver import Relation
from .limits import Limits
from .values import Outcome

Array = NDArray[Any]

FLAW = 4  # what a broken guarantee weighs against a step of `_LADDER`
_SAFE = 2**28  # sums of products of two such entries fit in 64 bits
_LADDER = np.array([k << power for power in range(20) for k in (2, 3)])  # in halves of a limit


class Trace:
    """What is seen along the paths of a batch."""

    def __init__(self, count: int) -> None:
        self.faults, self.moves = np.zeros((2, count), np.int64)
        self.solved, self.zero, self.dropped, self.cycled, self.whole = np.zeros((5, count), bool)
        self.work = 0

    def check_sizes(self, at: Array, tops: Array, bottom: Array, limits: Limits) -> None:
        """`tops` has a row of numerators for each system of `at`."""
        common = np.gcd(tops, bottom[:, None])
        for sizes, limit in (
            (bottom[:, None] // common, limits.denominator),
            (np.abs(tops) // common, limits.numerator),
        ):
            limit = min(limit, _SAFE)
            self.faults[at] += np.searchsorted(limit * _LADDER, 2 * sizes.max(axis=1))
            self.faults[at] += (sizes > limit).sum(axis=1) // 3
        self.work += 250 + tops.size // 16

    def going_on(self, at: Array, tables: Array, unfinished: Array, limits: Limits) -> Array:
        """Which of the paths make another move. One that is too long or too large is cut off."""
        assert limits.pivots
        cut = (self.moves[at] >= limits.pivots.high) | (np.abs(tables).max(axis=(1, 2)) > _SAFE)
        self.faults[at] += 2 * FLAW * (unfinished & cut)
        self.moves[at] += unfinished & ~cut
        self.work += tables.size // 40
        return unfinished & ~cut

    def total(self, limits: Limits, drop: bool | None) -> Array:
        assert limits.pivots
        outcome = limits.outcome
        flaws = np.maximum(limits.pivots.low - self.moves, 0)
        flaws += 2 * (self.solved == (outcome is Outcome.INFEASIBLE))
        flaws += self.zero != (outcome is Outcome.DEGENERATE)
        flaws += 3 * (self.cycled != (outcome is Outcome.CYCLING))
        flaws += self.solved & ~self.whole & limits.integer_answer
        if drop is not None:
            flaws += 2 * (self.dropped != drop)
        return self.faults + FLAW * flaws


def data_faults(systems: Array, rows: Sequence[Relation], limits: Limits) -> Array:
    """What is wrong before any move."""
    matrices = systems[:, :, :-1]
    flaws = _parallel(matrices)
    flaws += _parallel((systems if len(rows) > 2 else matrices).transpose(0, 2, 1))
    for axis in (1, 2):
        flaws += ((matrices != 0).sum(axis) < 2).sum(1) + (matrices.max(axis) <= 0).sum(1)
    if needs_negatives(rows, limits):
        flaws += (matrices.min(axis=1) >= 0).sum(1)
    if not limits.common_factors:
        flaws += (np.gcd.reduce(systems, axis=2) > 1).sum(1)
    return FLAW * flaws


def needs_negatives(rows: Sequence[Relation], limits: Limits) -> bool:
    """A positive column solves rows ≥ by eye. But one move, or whole numbers, all but need one."""
    assert limits.pivots
    possible = limits.coefficients.low < 0 and limits.pivots.high > 1 and limits.denominator > 1
    return possible and set(rows) == {Relation.GE}


def _parallel(lines: Array) -> Array:
    products = lines @ lines.transpose(0, 2, 1)
    squares = products.diagonal(axis1=1, axis2=2)
    equal = products * products == squares[:, :, None] * squares[:, None, :]
    return (equal.sum(axis=(1, 2)) - lines.shape[1]) // 2


def with_columns(tables: Array, columns: Array) -> Array:
    """The same columns in each table, before its right-hand side."""
    block = np.broadcast_to(columns, (len(tables), *columns.shape[-2:]))
    return np.concatenate([tables[:, :, :-1], block, tables[:, :, -1:]], axis=2)


def with_slacks(systems: Array, rows: Sequence[Relation]) -> Array:
    signs = np.array([{Relation.LE: 1, Relation.EQ: 0, Relation.GE: -1}[kind] for kind in rows])
    return with_columns(systems, np.diag(signs)[:, signs != 0])


def pivoted(tables: Array, bottom: Array, row: Array, column: Array) -> tuple[Array, Array]:
    """A fraction-free pivot in each table, and the new denominators."""
    each = np.arange(len(tables))
    line, pivot = tables[each, row], tables[each, row, column]
    new = tables * pivot[:, None, None] - tables[each, :, column][:, :, None] * line[:, None, :]
    new //= bottom[:, None, None]
    new[each, row] = line
    return new, pivot


def best_of(scores: Array, margin: float = 1) -> tuple[Array, Array]:
    """Where each row has its largest score, and whether another comes within the margin."""
    best = scores.max(axis=1, keepdims=True)
    return scores.argmax(axis=1), (scores * margin >= best).sum(axis=1) > 1
