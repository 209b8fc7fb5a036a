"""Where the marks of a chart stand. Widths are in per cent, so text keeps its size on a phone."""

from __future__ import annotations

from typing import NamedTuple

from .counts import BINS, Spread

_SLOT = 100 / BINS
_ABOVE, _BELOW = 36, 22  # pixels, for the labels


class Column(NamedTuple):
    band: str
    students: int
    x: float
    y: float
    width: float
    height: float


class Histogram(NamedTuple):
    height: int
    base: int
    columns: tuple[Column, ...]
    ticks: tuple[tuple[float, int], ...]
    median: float


def histogram(spread: Spread, tallest: int) -> Histogram:
    base = _ABOVE + tallest
    columns = []
    for index, count in enumerate(spread.bins):
        band = "100" if index == BINS - 1 else f"{10 * index}–{10 * index + 9}"
        height = round(max(1.5, tallest * count / max(spread.bins)), 1) if count else 0
        x, width = round(_SLOT * (index + 0.05), 2), round(_SLOT * 0.9, 2)
        columns.append(Column(band, count, x, round(base - height, 1), width, height))
    ticks = tuple((_across(score), score) for score in range(0, 101, 20))
    return Histogram(base + _BELOW, base, tuple(columns), ticks, _across(spread.median))


def length(count: int, whole: int) -> float:
    """Of a bar. One student in a thousand can still be seen."""
    return round(max(0.8, 100 * count / whole), 1) if count else 0


def _across(score: float) -> float:
    """Full marks stand in the middle of a column of their own."""
    return round(_SLOT * (BINS - 0.5 if score == 100 else score / 10), 2)
