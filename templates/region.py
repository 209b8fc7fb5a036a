"""The exact geometry of a problem in two variables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..solver import Constraint, Problem, Relation
from ..solver.certificates import is_feasible
from ..solver.plane import Point, all_rows, crossings

_ZERO, _ONE = Fraction(0), Fraction(1)


class Window(NamedTuple):
    left: Fraction
    right: Fraction
    bottom: Fraction
    top: Fraction

    @property
    def corners(self) -> list[Point]:
        left, right, bottom, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]


def clip(polygon: Sequence[Point], rows: Iterable[Constraint]) -> list[Point]:
    """The corners of the part of a convex polygon that meets the rows: maybe two, one or none."""
    points = list(polygon)
    for row in rows:
        if row.relation is not Relation.GE:
            points = _cut(points, row, 1)
        if row.relation is not Relation.LE:
            points = _cut(points, row, -1)
    return points


def _cut(points: list[Point], row: Constraint, side: int) -> list[Point]:
    a, b = row.coefficients
    excess = [side * (a * x + b * y - row.rhs) for x, y in points]
    kept = []
    for i, (here, over) in enumerate(zip(points, excess)):
        before, was_over = points[i - 1], excess[i - 1]
        if over * was_over < 0:
            share = was_over / (was_over - over)
            x, y = (p + share * (q - p) for p, q in zip(before, here))
            kept.append((x, y))
        if over <= 0:
            kept.append(here)
    return list(dict.fromkeys(kept))


def chord(window: Window, row: Constraint) -> list[Point]:
    """The two ends of a row's line within the window, or nothing if it passes by."""
    ends = clip(window.corners, [Constraint(row.coefficients, Relation.EQ, row.rhs)])
    return ends if len(ends) == 2 else []


def window_for(problem: Problem, path: Sequence[Point]) -> Window:
    """A view of the origin, the path and every vertex, and of each line that is not far off."""
    rows = [row for row in all_rows(problem) if any(row.coefficients)]
    vertices = [point for point in crossings(rows) if is_feasible(problem, point)]
    shown = [(_ZERO, _ZERO), *path, *vertices]
    reach = 2 * max(abs(value) for point in shown for value in point)
    for row in rows:
        a, b = row.coefficients
        cuts = [(row.rhs / a, _ZERO)] if a else []
        cuts += [(_ZERO, row.rhs / b)] if b else []
        nearest = min(cuts, key=lambda p: (min(p) < 0, abs(sum(p))))
        if len(vertices) < 3 or (abs(sum(nearest)) <= reach and min(nearest) >= 0):
            shown.append(nearest)
    xs, ys = zip(*shown)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    # Equal scales keep angles true, unless that would squeeze the picture into a strip.
    if not (width and height) or max(width, height) <= 2 * min(width, height):
        width = height = max(width, height) or Fraction(4)
    return Window(
        min(xs) - width / 7,
        min(xs) + width * 13 / 10,
        min(ys) - height / 7,
        min(ys) + height * 13 / 10,
    )


def ticks(low: Fraction, high: Fraction) -> list[Fraction]:
    """Up to nine round numbers between the ends."""
    step = _ONE
    while (high - low) / step < 9:
        step /= 10
    while (high - low) / step >= 90:
        step *= 10
    step *= next(k for k in (1, 2, 5, 10) if (high - low) / (step * k) < 9)
    return [step * k for k in range(-(-low // step), high // step + 1)]
