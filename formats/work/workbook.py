"""The sheets of a workbook as lines, with a tab between cells."""

from __future__ import annotations

import re
from fractions import Fraction

from .. import limits
from ..errors import UnreadableWork
from ..tables import Worksheet, read_workbook
from .markup import Lines

_COMPUTED = re.compile(r"-?\d{1,9}\.\d{9,20}|-?\d(?:\.\d{1,20})?e-(?:1[2-9]|[2-9]\d)")


def workbook_lines(data: bytes) -> Lines:
    """Each line has the number of its row, on whichever sheet that is."""
    return [line for sheet in read_workbook(data) for line in _sheet_lines(sheet)]


def _sheet_lines(sheet: Worksheet) -> Lines:
    width = max(j + 1 for row in sheet.rows for j, cell in enumerate(row.cells) if cell)
    if width * len(sheet.rows) > limits.CELLS:
        cause = f"the sheet spreads over more than the limit of {limits.CELLS} cells"
        raise UnreadableWork(cause, "Copy the cells that matter into a new workbook.")
    lines: Lines = []
    for number, cells in sheet.rows:
        if not lines or lines[-1][0] < number - 1:
            lines.append((max(1, number - 1), ""))
        texts = [*map(_exact, cells[:width]), *[""] * (width - len(cells))]
        lines.append((number, "\t".join(texts)))
    return lines


def _exact(cell: str) -> str:
    """A formula's result is a fraction but for floating-point error: 0.333333333333333 is 1/3."""
    if not _COMPUTED.fullmatch(cell):
        return cell
    value = Fraction(cell)
    near = value.limit_denominator(10_000)
    return str(near) if abs(near - value) < max(1, abs(value)) * Fraction(1, 10**11) else cell
