"""Faults of the picture of a problem in two variables.

Floats are used only in single operations that IEEE 754 rounds exactly, so every machine agrees.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..solver import Relation
from .plan import Plan, Polish, Stuck
from .plant import Ints
from .scores import Scores, total
from .values import Outcome

Floats = NDArray[np.float64]

_FAR = 1e6  # where an edge that has no end is cut off
_TINY = 1e-9


class _Lines(NamedTuple):
    """Half-planes x·across + y·up ≤ distance, with (across, up) of length 1. Axes come last."""

    across: Floats
    up: Floats
    distance: Floats


def picture(plan: Plan, tableau: Ints) -> Scores:
    limits = plan.limits
    if limits.variables > 2 or not plan.polish:
        return np.zeros(tableau.shape[-1], np.int32)
    m, slack = limits.constraints, 1 if plan.polish is Polish.FULL and not limits.among else 2
    first = tableau.astype(np.float64)
    lines = _lines(plan, first)
    found = _near_parallel(plan, lines, first[-1], slack)
    distances = np.abs(lines.distance[:m])
    nearest = 1.8 if limits.outcome is Outcome.INFEASIBLE else 0.7
    found += total(distances * 4 * slack < distances.max(axis=0)) + total(
        distances * slack < nearest
    )
    flat = Relation.EQ in plan.frame.relations or plan.stuck != Stuck()
    if not flat and limits.outcome is not Outcome.INFEASIBLE:
        found += _poor_region(plan, lines, slack)
    return found


def _lines(plan: Plan, first: Floats) -> _Lines:
    frame = plan.frame
    rows = first[:-1, [0, 1, -1]]
    rows[frame.surplus_rows] *= -1
    axes = np.zeros((2 - len(frame.free), *rows.shape[1:]))
    for k, j in enumerate(j for j in (0, 1) if j not in frame.free):
        axes[k, j] = -1
    a, b, rhs = np.concatenate([rows, axes]).swapaxes(0, 1)
    length = np.maximum(np.sqrt(a * a + b * b), 1)
    return _Lines(a / length, b / length, rhs / length)


def _near_parallel(plan: Plan, lines: _Lines, costs: Floats, slack: int) -> Scores:
    """Up to three rows are 15° apart, and more rows less. The objective keeps half as far."""
    m = plan.limits.constraints
    across, up, least = lines.across[:m], lines.up[:m], 0.76 / max(m, 3) / slack
    found = (total(np.abs(across[:, None] * up - up[:, None] * across) < least) - m) // 2
    if plan.level is None:
        length = np.sqrt(costs[0] * costs[0] + costs[1] * costs[1])
        found += total(np.abs(across * costs[1] - up * costs[0]) < least / 2 * length)
    return np.maximum(found, 0)


def _poor_region(plan: Plan, lines: _Lines, slack: int) -> Scores:
    """It is a few units across, no sliver, and has an edge that can be seen on every row. Where
    three lines are to meet, one of them cannot have one."""
    low, high = _edges(lines)
    ends = np.stack([low, high])
    x = lines.distance * lines.across - ends * lines.up
    y = lines.distance * lines.up + ends * lines.across
    real = np.broadcast_to(high - low > -_TINY, ends.shape)
    vertex = real & (np.abs(ends) < _FAR)
    extents = (np.abs(np.stack([x, y])) * vertex).max(axis=(1, 2))
    size = extents.max(axis=0)
    depth = lines.distance[:, None, None] - lines.across[:, None, None] * x
    depth = ((depth - lines.up[:, None, None] * y) * real).max(axis=(1, 2))
    rows = len(plan.frame.relations)
    short = 1 / ((4 + rows) * slack) - (high - low)[:rows] / np.maximum(size, 1)
    unseen = np.sort(np.minimum(np.ceil(2 * np.maximum(short, 0)), 3).astype(np.int32), axis=0)
    excused = len(plan.ties) + (slack - 1) * ((rows - 1) // 3)
    found = total(unseen[: rows - excused]) + total(depth * 3.5 * slack < size)
    found += total((extents > 0.01) & (extents * 3.5 * slack < size))
    return found + (size * slack < 3) + (size * slack < 2)


def _edges(lines: _Lines) -> tuple[Floats, Floats]:
    """For each line, where its edge starts and ends, from the point nearest the origin."""
    across, up, distance = (values[:, None] for values in lines)
    rate = lines.up * across - lines.across * up
    room = lines.distance - distance * (lines.across * across + lines.up * up)
    stop = room / np.where(np.abs(rate) > _TINY, rate, 1)
    low = np.where(rate < -_TINY, stop, -_FAR).max(axis=1)
    return low, np.where(rate > _TINY, stop, _FAR).min(axis=1)
