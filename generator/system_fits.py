"""Follows a batch of systems along the normal equations and the least-squares methods.

A table is Aᵀ(A | b) above (A | b). After an exchange on the diagonal for each column of the
support, its last column holds their values, the other columns' F, and the residual. A second
exchange on the same place undoes the first.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..solver import Method, Relation
from .limits import Limits
from .system_confirm import MARGIN
from .system_screen import FLAW, Array, Trace, best_of, pivoted, with_slacks
from .values import Outcome


def follow_fits(systems: Array, rows: Sequence[Relation], limits: Limits) -> Trace:
    trace, at = Trace(len(systems)), np.arange(len(systems))
    systems = with_slacks(systems, rows)
    width, normal = systems.shape[2] - 1, limits.method is Method.NORMAL_EQUATIONS
    first = tables = np.concatenate([systems[:, :, :-1].transpose(0, 2, 1) @ systems, systems], 1)
    bottom, support = np.ones(len(at), np.int64), np.zeros((len(at), width), bool)
    degenerate = limits.outcome is Outcome.DEGENERATE
    while len(at):
        values, solved = tables[:, :width, -1], ~tables[:, width:, -1].any(axis=1)
        zeros, negative = support & (values == 0), support & (values < 0)
        solved &= ~negative.any(axis=1)
        leaving = negative if normal else negative | zeros
        unfinished = np.count_nonzero(leaving | (~support & (values > 0)), axis=1) > 0
        if normal:
            shown = tables[:, :width, :-1] * ~support[:, None, :]
            unfinished &= ~((values < 0) & (shown.min(axis=2) >= 0)).any(axis=1)
            tops = np.column_stack([shown.reshape(len(at), -1), values])
        else:
            tops = tables[:, :, -1]
        trace.check_sizes(at, tops, bottom, limits)
        trace.zero[at] |= solved & zeros.any(axis=1)
        short = solved & ((support & ~zeros).sum(axis=1) < len(rows))
        trace.faults[at] += FLAW * (~unfinished & (short != degenerate))
        trace.faults[at] += FLAW * ((leaving.sum(axis=1) > 1) | (zeros.any(axis=1) & ~solved))
        trace.solved[at], trace.whole[at] = solved, ~(values % bottom[:, None]).any(axis=1)
        on = trace.going_on(at, tables, unfinished, limits)
        at, tables, bottom, support = (a[on] for a in (at, tables, bottom, support))
        scores = _scores(tables, bottom, support, first[at], limits.method)
        column, tied = best_of(scores, 1 if normal else float(MARGIN))
        leaves = leaving[on].any(axis=1)
        column = np.where(leaves, leaving[on].argmax(axis=1), column)
        trace.faults[at] += FLAW * (tied & ~leaves)
        trace.dropped[at] |= negative[on].any(axis=1)
        support[np.arange(len(at)), column] = ~leaves
        tables, bottom = _exchanged(tables, bottom, column)
    return trace


def _scores(tables: Array, bottom: Array, support: Array, first: Array, method: Method) -> Array:
    """F under `normal-equations`, and else F²/G², up to a factor for each system."""
    width = support.shape[1]
    products = tables[:, :width, -1] * ~support
    positive = np.maximum(products, 0).astype(float)
    if method is Method.NORMAL_EQUATIONS:
        return positive
    lengths = (tables if method is Method.ORTHOGONAL else first).diagonal(axis1=1, axis2=2)
    lengths = lengths[:, :width]
    if method is Method.DAVIS_DANTZIG:
        rhs, below = first[:, width:, -1], bottom[:, None]
        overlaps = (first[:, :width, -1] * below - products).astype(float)
        size = ((rhs * below - tables[:, width:, -1]) * rhs).sum(axis=1, keepdims=True)
        lengths = lengths - overlaps * overlaps / below / np.maximum(size, 1)
    return positive * positive / np.maximum(lengths, 2.0**-30)


def _exchanged(tables: Array, bottom: Array, place: Array) -> tuple[Array, Array]:
    each = np.arange(len(tables))
    new, pivot = pivoted(tables, bottom, place, place)
    new[each, :, place] = -tables[each, :, place]
    new[each, place, place] = bottom
    return new, pivot
