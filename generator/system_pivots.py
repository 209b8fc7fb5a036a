"""Follows a batch of systems along the methods that make a ratio test."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..solver import Method, Relation, Rule
from .limits import Limits
from .system_screen import FLAW, Array, Trace, best_of, pivoted, with_columns, with_slacks
from .values import Outcome


def follow_pivots(systems: Array, rows: Sequence[Relation], limits: Limits) -> Trace:
    """Columns from `real` on are artificial. Under `min-angle` they are only the labels of rows."""
    trace, at = Trace(len(systems)), np.arange(len(systems))
    tables = with_slacks(systems, rows)
    real, by_angle = tables.shape[2] - 1, limits.method is Method.MIN_ANGLE
    tables, bottom, basis = _start(tables, rows, limits)
    height, earlier = basis.shape[1], np.zeros((len(at), 0), np.int64)
    trace.faults += FLAW * (tables[:, :height, -1] == 0).sum(axis=1)
    trace.faults += FLAW * (tables[:, :height, :real] <= 0).all(axis=-1).any(axis=-1)
    while len(at):
        trace.check_sizes(at, tables.reshape(len(at), -1), bottom, limits)
        values, lacking = tables[:, :height, -1], basis >= real
        if by_angle:
            earlier = np.column_stack([earlier, (1 << basis).sum(axis=1)])
            trace.cycled[at] |= (earlier[:, :-1] == earlier[:, -1:]).any(axis=1)
            solved = ~(values * lacking).any(axis=1)
            scores = _angles(tables, lacking, trace.cycled[at])
        else:
            solved = tables[:, -1, -1] == bottom * (limits.method is Method.HOMOGENEOUS)
            scores = _gains(tables, limits.rule)
            trace.faults[at] += FLAW * (~solved & (tables[:, -1, real:-1] < 0).any(axis=1))
        trace.solved[at] = solved
        trace.zero[at] |= ((values == 0) & ~(lacking & by_angle)).any(axis=1)
        trace.whole[at] = ~(values % bottom[:, None]).any(axis=1)
        on = trace.going_on(at, tables, ~trace.solved[at] & (scores > 0).any(axis=1), limits)
        at, tables, bottom, basis, earlier = (a[on] for a in (at, tables, bottom, basis, earlier))
        column, tied = best_of(scores[on])
        row, tight = _leaving(tables[:, :height], column, basis - 2 * real * lacking[on] * by_angle)
        trace.faults[at] += FLAW * (tied | (tight & (limits.outcome is not Outcome.DEGENERATE)))
        each = np.arange(len(at))
        trace.dropped[at] |= basis[each, row] < limits.variables
        basis[each, row] = column
        tables, bottom = pivoted(tables, bottom, row, column)
    return trace


def _start(tables: Array, rows: Sequence[Relation], limits: Limits) -> tuple[Array, Array, Array]:
    """The first tableaux, their denominators and their bases."""
    count, height, width = tables.shape
    ones, units = np.ones(count, np.int64), np.eye(height, dtype=np.int64)
    basis = np.tile(np.arange(height) + width - 1, (count, 1))
    if limits.method is Method.MIN_ANGLE:
        return tables, ones, basis
    if limits.method is Method.HOMOGENEOUS:
        return _homogeneous(with_columns(tables, units), basis)
    lacking = np.ones((count, height), bool)
    if limits.method is Method.SINGLE_ARTIFICIAL:
        tables, lacking = _subtracted(tables, rows)
        slacks = limits.variables - 1 + np.cumsum([kind is not Relation.EQ for kind in rows])
        basis = np.where(lacking, basis, slacks)
    costs = -(tables * lacking[:, :, None]).sum(axis=1, keepdims=True)
    artificials = np.pad(units * lacking[:, None, :], ((0, 0), (0, 1), (0, 0)))
    return with_columns(np.concatenate([tables, costs], axis=1), artificials), ones, basis


def _subtracted(tables: Array, rows: Sequence[Relation]) -> tuple[Array, Array]:
    """Each row ≥ taken from the one with the largest b, and the rows that need an artificial."""
    surplus, equation = (np.array([r is kind for r in rows]) for kind in (Relation.GE, Relation.EQ))
    lead = (tables[:, :, -1] * surplus).argmax(axis=1)
    leads = np.arange(len(rows)) == lead[:, None]
    taken = tables[np.arange(len(tables)), lead][:, None, :] - tables
    return np.where((surplus & ~leads)[:, :, None], taken, tables), leads | equation


def _homogeneous(tables: Array, basis: Array) -> tuple[Array, Array, Array]:
    """The column of b becomes that of t."""
    count, height, width = tables.shape
    ones, full = np.ones(count, np.int64), np.zeros((count, height + 2, width + 1), np.int64)
    full[:, :height, :width] = tables
    full[:, :height, -2] *= -1
    full[:, height, -height - 2 :] = 1
    full[:, height] -= full[:, :height].sum(axis=1)
    full[:, -1, -2] = -1
    last = ones * (width - 1)
    return *pivoted(full, ones, ones * height, last), np.column_stack([basis, last])


def _first(allowed: Array) -> Array:
    """Scores by which the lowest-numbered column wins."""
    return allowed * np.arange(allowed.shape[1], 0, -1)


def _gains(tables: Array, rule: Rule) -> Array:
    gains = np.maximum(-tables[:, -1, :-1], 0)
    if rule is Rule.BLAND:
        return _first(gains > 0)
    if rule is not Rule.GREATEST_IMPROVEMENT:
        return gains
    entries, values = tables[:, :-1, :-1], tables[:, :-1, -1:]
    steps = np.where(entries > 0, gains[:, None, :] * values / np.maximum(entries, 1), np.inf)
    return np.where(gains > 0, np.maximum(steps.min(axis=1), 2.0**-40), 0)


def _angles(tables: Array, lacking: Array, guarded: Array) -> Array:
    entries = tables[:, :, :-1]
    products = np.maximum((entries * (tables[:, :, -1] * lacking)[:, :, None]).sum(axis=1), 0)
    scores = np.square(products.astype(float)) / np.maximum((entries * entries).sum(axis=1), 1)
    if not guarded.any():
        return scores
    useful = ((entries * lacking[:, :, None]).sum(axis=1) > 0) & products.any(axis=1)[:, None]
    return np.where(guarded[:, None], _first(useful), scores)


def _leaving(rows: Array, column: Array, ranks: Array) -> tuple[Array, Array]:
    """The row of the least ratio, and whether it is tied. A tie goes to the least rank."""
    entries = rows[np.arange(len(rows)), :, column]
    ratios = np.where(entries > 0, rows[:, :, -1] / np.maximum(entries, 1), np.inf)
    least = ratios == ratios.min(axis=1, keepdims=True)
    return np.where(least, ranks, 2**20).argmin(axis=1), least.sum(axis=1) > 1
