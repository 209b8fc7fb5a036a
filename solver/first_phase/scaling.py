"""The equality form in floating point, and the way back to the problem's own scale.

Every factor is a power of two, so the scaled system is known exactly too.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import hypot, log2

import numpy as np
from numpy.typing import NDArray

from ..certificates import Vector
from ..forms import EqualityForm
from ..row import Row
from .search import Estimate, Search

Floats = NDArray[np.floating]
Powers = NDArray[np.intc]

PLAIN = 8  # A is taken as it is written if every entry is 0 or within 2 ** ±PLAIN
KEPT, KEPT_FIRST = 25, 10  # the iterates shown of a long run, and how many of them open it


@dataclass(frozen=True, slots=True)
class Scaled:
    """Rows times 2 ** `row_powers`, in variables x / 2 ** `column_powers`."""

    original: EqualityForm
    form: EqualityForm  # only its rows and costs are scaled
    matrix: Floats
    rhs: Floats
    costs: Floats
    row_powers: Powers
    column_powers: Powers
    size: int  # the power of two by which b alone was divided

    def estimate(self, number: int, x: Floats, *measures: tuple[str, float]) -> Estimate:
        left = np.ldexp(self.rhs - self.matrix @ x, -self.row_powers)
        own = tuple(np.ldexp(x, self.column_powers).tolist())
        listed = (("residual", hypot(*left)), *measures)
        return Estimate(number, own, listed)

    def units(self, x: Floats) -> Vector:
        """For each column, a scaled value about as large as x that is a power of ten unscaled."""
        tens = np.floor((self.column_powers + log2(largest(x) or 1)) / log2(10))
        return _times([Fraction(10) ** int(p) for p in tens], -self.column_powers)

    def restored(self, found: Search) -> Search:
        """In the problem's own scale. Unless A was scaled, a residual stays that residual."""
        point = found.point and _times(found.point, self.column_powers)
        farkas = found.farkas and _times(found.farkas, self.row_powers + 2 * self.size)
        return replace(found, point=point, farkas=farkas)


def scaled(form: EqualityForm, plain: int = PLAIN) -> Scaled:
    """Scale b and the costs to about 1. Scaling A would change which point has the least norm and
    which the least residual, so that is done only to an ill-scaled A."""
    shape = (len(form.rows), len(form.columns) + 1)
    logs = np.array([_logs(row) for row in form.rows]).reshape(shape)
    by_row, by_column = _balance(logs[:, :-1], plain)
    size = int(_top(np.add(logs[:, -1], by_row)))
    by_row, by_column = by_row - size, by_column + size
    weight = int(_top(np.add(_logs(form.costs)[:-1], by_column)))
    powers = np.append(by_column, np.intc(0))
    rows = tuple(Row.of(_times(row.values(), powers + p)) for row, p in zip(form.rows, by_row))
    costs = Row.of(_times((*form.costs.values()[:-1], Fraction(0)), powers - weight))
    table = np.array([_floats(row) for row in rows]).reshape(shape)
    exact, prices = replace(form, rows=rows, costs=costs), np.array(_floats(costs)[:-1])
    return Scaled(form, exact, table[:, :-1], table[:, -1], prices, by_row, by_column, size)


def _logs(row: Row) -> list[float]:
    """The binary logarithm of each entry's size, which never overflows; -∞ for 0."""
    return [log2(abs(n)) - log2(row.denominator) if n else -np.inf for n in row.numerators]


def _floats(row: Row) -> list[float]:
    return [n / row.denominator for n in row.numerators]


def _times(values: Sequence[Fraction], powers: Powers) -> Vector:
    return tuple(v and v * Fraction(2) ** p for v, p in zip(values, powers.tolist()))


def _top(logs: Floats, axis: int = 0) -> Powers:
    """The largest along an axis, rounded; 0 where there are only zeros."""
    return np.nan_to_num(logs.max(axis, initial=-np.inf), neginf=0).round().astype(np.intc)


def _balance(logs: Floats, plain: int) -> tuple[Powers, Powers]:
    """Bring the geometric mean of each row and column to 1, and then its largest entry."""
    filled = np.isfinite(logs)
    known = np.where(filled, logs, 0)
    by_row, by_column = np.zeros(logs.shape[0]), np.zeros(logs.shape[1])
    if largest(known) <= plain:
        return by_row.astype(np.intc), by_column.astype(np.intc)
    for _ in range(20):
        by_row = -((known + by_column) * filled).sum(1) / filled.sum(1).clip(1)
        by_column = -((known + by_row[:, None]) * filled).sum(0) / filled.sum(0).clip(1)
    rows = -_top(logs + by_column, 1)
    return rows, -_top(logs + rows[:, None], 0)


def largest(values: Floats) -> float:
    return float(np.abs(values).max(initial=0))


def thinned(count: int) -> list[int]:
    """Which of so many iterates to keep: the first few, then ever fewer, and the last."""
    if count <= KEPT:
        return list(range(count))
    later = np.geomspace(KEPT_FIRST, count - 1, KEPT - KEPT_FIRST).round().astype(int)
    return sorted({*range(KEPT_FIRST), *later.tolist()})
