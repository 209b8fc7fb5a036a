"""From a filled grid to the text that the grader reads. What cannot be read is refused by box."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ...formats.errors import InputError, quoted
from ...formats.layout import Part
from ...formats.numbers import match_number
from ...formats.plain import write_grid
from ...formats.text import fold
from ...formats.work import words
from ...formats.work.m_cells import is_large, split, with_numbers_for_m
from ...templates.i18n import _
from .grid import LABEL, Grid, Line, Style, box

Faults = dict[str, str]  # a sentence for each box that cannot be read
NO_LABEL = "-"
_PLAIN = re.compile(r"-?\d+(?:\.\d+|/\d+)?", re.ASCII)
_NAME = re.compile(rf"{words.NAME}[+-]?")


def value_of(text: str) -> Fraction | None:
    """M counts as the grader's large number."""
    text = fold(text).strip()
    if len(text) < 80 and "M" in text.upper():
        text = with_numbers_for_m(text.upper().replace(" ", ""))
    try:
        number = match_number(text)
    except InputError:
        return None
    return number and number.value


def text_of(value: Fraction, big_m: bool = True) -> str:
    return str(split(value) if big_m and is_large(value) else value)


def number_text(typed: str, name: str, where: str, faults: Faults) -> str:
    """A number in the one spelling that no reader can mistake. A decimal keeps its places."""
    value = value_of(typed)
    if value is None:
        faults[name] = (
            _("{place}: {text} is not a number. Write it like 3, -3/2 or 1.5.")
            if typed.strip()
            else _("{place} is empty.")
        ).format(place=where, text=quoted(typed))
        return ""
    plain = re.sub(r"^(-?)\.", r"\g<1>0.", fold(typed).strip().lstrip("+").replace(",", "."))
    return plain if _PLAIN.fullmatch(plain) else text_of(value, "M" in plain.upper())


def is_blank(grid: Grid) -> bool:
    return not any((cell or "").strip() for line in grid.lines for cell in line.cells)


def cleaned(grid: Grid, name: str, faults: Faults) -> Grid:
    """The grid in plain spellings, without the rows and columns that were left unused."""

    def unused(*texts: str | None) -> bool:
        return not any((text or "").strip() for text in texts)

    spare_columns = [
        j
        for j in grid.variables
        if unused(grid.columns[j].label, *[line.cells[j] for line in grid.lines])
    ]
    spare_lines = [
        i
        for i, line in enumerate(grid.lines)
        if unused(*line.cells) and (unused(line.label) or grid.is_optional(line))
    ]
    columns = list(grid.columns)
    for j in grid.variables if grid.style is not Style.INVERSE else ():
        if j not in spare_columns:
            columns[j] = columns[j]._replace(label=_column_name(grid, name, j, faults))
    lines = [
        line if i in spare_lines else _line(grid, name, i, spare_columns, faults)
        for i, line in enumerate(grid.lines)
    ]
    return Grid(grid.style, tuple(columns), tuple(lines)).without(spare_lines, spare_columns)


def _column_name(grid: Grid, name: str, j: int, faults: Faults) -> str:
    label = fold(grid.columns[j].label).strip()
    earlier = [words.key(fold(grid.columns[k].label)) for k in grid.variables if k < j]
    if not _NAME.fullmatch(label) or words.key(label) in earlier:
        text = _("Column {number} needs a name of its own, such as s1.")
        faults[f"{name}.c{j}"] = text.format(number=grid.variables.index(j) + 1)
    return label


def _line(grid: Grid, name: str, i: int, spare: list[int], faults: Faults) -> Line:
    line = grid.lines[i]
    label = fold(line.label).strip()
    if grid.names_line(line) and (fault := _label_fault(grid, i, label)):
        faults[box(name, i, LABEL)] = fault

    def cells() -> Iterator[str | None]:
        for j, cell in enumerate(line.cells):
            where = _("Row {row}, column {column}").format(
                row=label[:20] or i + 1, column=grid.columns[j].label[:20] or j + 1
            )
            unread = cell is None or j in spare
            yield cell if unread else number_text(cell or "", box(name, i, j), where, faults)

    return Line(label, line.part, tuple(cells()))


def _label_fault(grid: Grid, i: int, label: str) -> str:
    if grid.lines[i].part is Part.OBJECTIVE:
        bare = grid.style is Style.TABLEAU and (not label or words.is_row_number(label))
        known = len(label) < 20 and (bare or words.is_objective(label, ()))
        return "" if known else _("Name the objective row z, or w in phase one.")
    if _NAME.fullmatch(label) or (label == NO_LABEL and grid.style is Style.TABLEAU):
        return ""
    text = _("Row {number} needs the name of its basic variable.")
    return text.format(number=grid.body.index(i) + 1)


def grid_text(grid: Grid) -> str:
    """A cleaned grid in the plain form."""
    if grid.style is Style.DICTIONARY:
        return "\n".join(_equation(grid, line) for line in grid.lines)
    if grid.style is Style.NAMED:
        pairs = zip(grid.columns, grid.lines[0].cells) if grid.lines else ()
        return ", ".join(f"{column.label} = {cell}" for column, cell in pairs)
    if grid.style is Style.INVERSE:
        return _iteration(grid)
    rows = [[line.label, *[cell or "" for cell in line.cells]] for line in grid.lines]
    rows.insert(len(grid.lines_of(Part.COSTS)), ["basis", *[c.label for c in grid.columns]])
    sides = {0, *[j + 1 for j, c in enumerate(grid.columns) if c.part in (Part.RHS, Part.COSTS)]}
    bars = [j for j in range(1, len(grid.columns) + 1) if j in sides or j - 1 in sides]
    return "\n".join(write_grid(rows, bars))


def _equation(grid: Grid, line: Line) -> str:
    text = f"{line.label} = {line.cells[0]}"
    for j in grid.variables:
        size, name = line.cells[j] or "0", grid.columns[j].label
        if "M" in size:
            text += f" + ({size}) {name}"
        else:
            text += f" {'-' if size[0] == '-' else '+'} {size.lstrip('-')} {name}"
    return text


def _iteration(grid: Grid) -> str:
    def numbers(line: Line) -> list[str]:
        return [line.cells[j] or "" for j in grid.variables]

    body = [grid.lines[i] for i in grid.body]
    lines = [f"basis: {', '.join(line.label for line in body)}", "B^-1:"]
    lines += [f"  {'  '.join(numbers(line))}" for line in body]
    lines.append(f"x: {', '.join(f'{line.label} = {line.cells[-1]}' for line in body)}")
    lines += [f"prices: {', '.join(numbers(grid.lines[i]))}" for i in grid.lines_of(Part.RATIO)]
    return "\n".join(lines)


def relabelled(grid: Grid, line: int, label: str) -> Grid:
    lines = [x._replace(label=label) if i == line else x for i, x in enumerate(grid.lines)]
    return replace(grid, lines=tuple(lines))
