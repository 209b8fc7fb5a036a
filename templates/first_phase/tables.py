"""The one layout of these methods' own tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ..document import Cell, Grid, Prose
from ..i18n import _
from ..maths import Math, number, variable
from .symbols import G_SQUARED, SCORE, F

NO_VARIABLE = "–"


class Line(NamedTuple):
    label: str | Math
    cells: Sequence[Prose]  # blanks are added on the right


class Marked(NamedTuple):
    """A row and the columns to shade, counted without the headings. They cross at a pivot."""

    row: int | None = None
    columns: Sequence[int] = ()


def step_name(index: int) -> str:
    """Not `Tableau`, which phase two counts from 1 again."""
    return _("Step {number}").format(number=index + 1)


def exact(values: Iterable[Fraction | None]) -> list[Prose]:
    return [() if value is None else (number(value),) for value in values]


def rounded(value: float | Decimal, places: int = 4) -> str:
    """To so many decimal places, with no zeros at the end."""
    if abs(value) >= 10**7:
        return scientific(value)
    text = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def scientific(value: float | Decimal) -> str:
    """Three significant digits, however small the value is."""
    digits, _e, power = f"{value:.3g}".partition("e")
    return (f"{digits}e{int(power)}" if power else digits).replace("-", "−")


def headings(names: Iterable[str]) -> list[str | Math]:
    return [variable(name) for name in names]


def labelled(labels: Iterable[str | None], rows: Iterable[Sequence[Prose]]) -> list[Line]:
    """Each row under its basic variable, if it has one."""
    return [Line(variable(name) if name else NO_VARIABLE, row) for name, row in zip(labels, rows)]


def angle_lines(products: Sequence[Fraction], lengths: Sequence[Fraction]) -> list[Line]:
    """F, G², and F²/G² where F is positive."""
    if not products:
        return []
    scores = [f * f / g if f > 0 < g else None for f, g in zip(products, lengths)]
    lines = [Line(F, exact(products))]
    if any(scores):
        lines += [Line(G_SQUARED, exact(lengths)), Line(SCORE, exact(scores))]
    return lines


def table(
    caption: str,
    header: Sequence[Sequence[str | Math]],
    groups: Sequence[Sequence[Line]],
    marked: Marked | None = None,
) -> Grid:
    """A line is drawn between the parts of `header`, and between the groups of rows."""
    row, columns = marked or Marked()
    corner, *titles = [title for part in header for title in part]
    top = [Cell((corner,) if corner else (), "center", heads="col")]
    top += [
        Cell((title,), heads="col", mark="shaded" if j in columns else None)
        for j, title in enumerate(titles)
    ]
    rows = [tuple(top)]
    for i, (label, cells) in enumerate(line for group in groups for line in group):
        line = [Cell((label,), "center", heads="row", mark="shaded" if i == row else None)]
        for j, content in enumerate([*cells, *[()] * (len(titles) - len(cells))]):
            across, down = i == row, j in columns
            mark = "pivot" if across and down else "shaded" if across or down else None
            line.append(Cell(content, mark=mark))
        rows.append(tuple(line))
    return Grid("tableau", tuple(rows), caption, _borders(header), _borders([[top], *groups]))


def _borders(parts: Sequence[Sequence[object]]) -> tuple[int, ...]:
    return tuple(accumulate(len(part) for part in parts if part))[:-1]
