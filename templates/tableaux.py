"""A step as a grid of cells, in any notation, with its pivot marked and its ratios worked out."""

from __future__ import annotations

from dataclasses import replace

from ..formats import Notation
from ..formats.layout import Column, Dictionary, Line, Part, Table, lay_out
from ..solver import Move, Solution, Step, Tableau
from .document import Cell, Grid, Prose
from .i18n import _
from .maths import Math, number, op, signed, term, variable

_ROOMY = 12  # variables
_LABELS = {
    "cB": variable("c_B"),
    "cj": variable("c_j"),
    "zj": variable("z_j"),
    "cj-zj": variable("c_j") + op("-") + variable("z_j"),
    "zj-cj": variable("z_j") + op("-") + variable("c_j"),
}


def label(name: str) -> Math:
    """The heading of a row or column that is not a variable's."""
    return _LABELS.get(name) or variable(name)


def caption(notation: Notation, index: int) -> str:
    """What a step is called. Readers count from 1."""
    name = _("Dictionary {number}") if notation.equations else _("Tableau {number}")
    return name.format(number=index + 1)


def step_grid(solution: Solution, index: int, notation: Notation) -> Grid:
    step = solution.steps[index]
    laid_out = lay_out(solution, step, notation, ratios=True)
    grid = _table(laid_out, step) if isinstance(laid_out, Table) else _dictionary(laid_out, step)
    return replace(grid, caption=caption(notation, index))


def _ratios(step: Step) -> dict[int, Prose]:
    if step.move is not Move.PIVOT or step.column is None:
        return {}
    return worked_ratios(step.tableau, step.column)


def worked_ratios(tableau: Tableau, column: int) -> dict[int, Prose]:
    """Each ratio by its row, with the division that gives it where there is room."""
    roomy = len(tableau.columns) <= _ROOMY
    worked: dict[int, Prose] = {}
    for i, ratio in tableau.ratios(column).items():
        division = number(tableau.rhs[i]) + op("÷") + number(tableau.entry(i, column))
        worked[i] = (division + op("=") + number(ratio) if roomy else number(ratio),)
    return worked


def _table(table: Table, step: Step) -> Grid:
    ratios = _ratios(step)
    first = next((i for i, line in enumerate(table.lines) if line.part is Part.BODY), 0)
    if step.blocked is not None:
        table = replace(table, pivot_line=first + step.blocked)
    rows = [_line(table, i, line, ratios.get(i - first, ())) for i, line in enumerate(table.lines)]
    header = [Cell((_("basis"),), "center", heads="col")]
    for j, column in enumerate(table.columns):
        mark = "shaded" if j == table.pivot_column else None
        header.append(Cell(_heading(column), heads="col", mark=mark))
    down: list[Part | None] = [
        Part.OBJECTIVE if p.part is Part.PRICED else p.part for p in table.lines
    ]
    place = int(down[0] is Part.COSTS)
    rows.insert(place, tuple(header))
    down.insert(place, None)
    across = [None, *[Part.BODY if c.part is Part.OBJECTIVE else c.part for c in table.columns]]
    return Grid("tableau", tuple(rows), bars=_changes(across), rules=_changes(down))


def _changes(parts: list[Part | None]) -> tuple[int, ...]:
    return tuple(i for i in range(1, len(parts)) if parts[i] is not parts[i - 1])


def _heading(column: Column) -> Prose:
    if column.part is Part.BODY:
        return (variable(column.label),)
    return (_word(column.label),)


def _word(name: str) -> str | Math:
    return {"rhs": _("rhs"), "ratio": _("ratio")}.get(name) or label(name)


def _line(table: Table, i: int, line: Line, ratio: Prose) -> tuple[Cell, ...]:
    leaves = i == table.pivot_line
    name = variable(line.label) if line.part is Part.BODY else _word(line.label)
    cells = [Cell((name,), "center", heads="row", mark="shaded" if leaves else None)]
    for j, (column, value) in enumerate(zip(table.columns, line.cells)):
        enters = j == table.pivot_column and line.part is not Part.COSTS
        mark = "pivot" if enters and leaves else "shaded" if enters or leaves else None
        content = () if value is None else ratio if column.part is Part.RATIO else (number(value),)
        cells.append(Cell(content, mark=mark))
    return tuple(cells)


def _dictionary(dictionary: Dictionary, step: Step) -> Grid:
    ratios = _ratios(step)
    rows = []
    for i, (name, constant, coefficients) in enumerate(dictionary.equations):
        cells = [Cell((variable(name),)), Cell((op("="), "\u2002")), Cell((number(constant),))]
        for j, (size, other) in enumerate(zip(coefficients, dictionary.variables)):
            mark = "pivot" if (i, j) == (dictionary.pivot_line, dictionary.pivot_column) else None
            between, rest = signed(size)
            sign = ("\u2009", between, "\u2009") if size else ()
            content = (term(rest, variable(other)),) if size else ()
            cells += [Cell(sign, "center"), Cell(content, mark=mark)]
        note = (_("ratio"), "\u2002", *ratios[i]) if i in ratios else ()
        rows.append((*cells, Cell(note, "left")))
    rules = (len(rows) - 1,)
    if step.move is Move.DUAL_PIVOT and step.row is not None:
        rows.append(_dual_ratios(dictionary, step, step.row))
    return Grid("equations", tuple(rows), rules=rules)


def _dual_ratios(dictionary: Dictionary, step: Step, row: int) -> tuple[Cell, ...]:
    """A last line for a dictionary, with each ratio under its variable."""
    ratios = {step.tableau.columns[j]: ratio for j, ratio in step.tableau.dual_ratios(row).items()}
    cells = [Cell((_("ratio"),)), Cell(), Cell()]
    for name in dictionary.variables:
        cells += [Cell(), Cell((number(ratios[name]),) if name in ratios else ())]
    return (*cells, Cell())
