"""The grids that a student meets: the blank first one, their own steps, and the next one."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from ...formats import Exercise, Notation
from ...formats.layout import Column, Part, objective_name
from ...formats.notation import STANDARD, Corner
from ...formats.work import words
from ...formats.work.records import Entry, GridRow
from ...grader.report import StepReport
from ...solver import Method
from ...templates.feedback.marked import Place, is_iterate
from .grid import LABEL, Grid, Line, Style, emptied
from .grid_text import NO_LABEL, relabelled, text_of
from .state import Aim, Move

NO_OBJECTIVE = (Method.MIN_ANGLE, Method.NORMAL_EQUATIONS)
_MEASURES = ("F", "G^2")


def blank(exercise: Exercise, phase: int = 2) -> Grid:
    """Its shape follows from the numbers of variables and constraints, the notation and the method.

    So it tells nothing of slacks, artificials, bounds or phases.
    """
    problem, method = exercise.problem, exercise.method
    notation = STANDARD if method in NO_OBJECTIVE else exercise.notation
    count = len(problem.variables if method is Method.NORMAL_EQUATIONS else problem.constraints)
    spare = count if notation.basic_columns and method not in NO_OBJECTIVE else 0
    name = objective_name(problem, phase)
    columns = _columns(notation, [*problem.variables, *[""] * spare], name)

    def line(label: str, part: Part, *beside: Part) -> Line:
        shown = (Part.BODY, *beside)
        return Line(label, part, tuple("" if c.part in shown else None for c in columns))

    body = [line(NO_LABEL * (method in NO_OBJECTIVE), Part.BODY, *Part)] * max(1, count)
    if method in NO_OBJECTIVE:
        return with_measures(Grid(Style.TABLEAU, columns, tuple(body)), method)
    corner = [Part.RHS] * (notation.corner is not Corner.NONE or notation.equations)
    last = [line(notation.objective_label or name, Part.OBJECTIVE, Part.OBJECTIVE, *corner)]
    if notation.equations:
        return Grid(Style.DICTIONARY, columns, (*body, last[0]._replace(label=name)))
    above = [line("cj", Part.COSTS)] * notation.cost_rows
    last[:0] = [line("zj", Part.PRICED, Part.RHS)] * notation.cost_rows
    lines = (*above, *last, *body) if notation.objective_on_top else (*above, *body, *last)
    return Grid(Style.TABLEAU, columns, lines)


def _columns(notation: Notation, names: list[str], objective: str) -> tuple[Column, ...]:
    columns = [Column(name, Part.BODY) for name in names]
    if notation.equations:
        return (Column("rhs", Part.RHS), *columns)
    columns[:0] = [Column(objective, Part.OBJECTIVE)] * notation.z_column
    columns.insert(0 if notation.rhs_first else len(columns), Column("rhs", Part.RHS))
    return (*[Column("cB", Part.COSTS)] * notation.cost_rows, *columns)


def with_measures(grid: Grid, method: Method) -> Grid:
    """With empty lines for F and G², under the one method that has them."""
    grid = grid.without(grid.lines_of(Part.RATIO))
    cells = tuple("" if column.part is Part.BODY else None for column in grid.columns)
    lines = [Line(label, Part.RATIO, cells) for label in _MEASURES if method is Method.MIN_ANGLE]
    return replace(grid, lines=(*grid.lines, *lines))


def written(
    step: StepReport, method: Method, wrong: Collection[Place] = (), pivots: Collection[Place] = ()
) -> Grid:
    """A step as the student wrote it. Only a name that they left out is the grader's."""
    grid, sparse = step.grid, method is Method.REVISED or is_iterate(step)
    rows = _rows(step, method)
    places = _places(step)
    if method is Method.REVISED:
        places = [p for p in places if any(_entry(row, p[1]) for _, _, row in rows)]

    def cell(part: Part, row: GridRow, column: Column, place: int | str) -> str | None:
        entry = _entry(row, place)
        if entry is None:
            counts = Part.BODY in (part, column.part) and part is not Part.RATIO and not sparse
            return "0" if counts else None
        return _coefficient(entry) if grid.equations and column.part is Part.BODY else entry.text

    spots = {
        (row.line, place): (i, j)
        for i, (_, _, row) in enumerate(rows)
        for j, (_, place) in [(LABEL, (None, "label")), *enumerate(places)]
    }
    return Grid(
        Style.DICTIONARY if grid.equations else Style.TABLEAU,
        tuple(column for column, _ in places),
        tuple(
            Line(label, part, tuple(cell(part, row, *place) for place in places))
            for label, part, row in rows
        ),
        frozenset(spots[place] for place in wrong if place in spots),
        next((spots[place] for place in pivots if place in spots), None),
    )


def _rows(step: StepReport, method: Method) -> list[tuple[str, Part, GridRow]]:
    grid = step.grid

    def label(row: GridRow, found: str) -> str:
        if method in NO_OBJECTIVE:
            return row.label or (NO_LABEL if found.isdecimal() else found)
        return found if not row.label or words.is_row_number(row.label) else row.label

    rows = [(label(row, found), Part.BODY, row) for found, row in zip(step.labels, grid.body)]
    last = Part.RATIO if method in NO_OBJECTIVE or is_iterate(step) else Part.OBJECTIVE
    # An objective row keeps its label or the lack of one: a new label is a sign of phase two.
    rows += [(row.label or "", last, row) for row in grid.objectives]
    rows += [("zj", Part.PRICED, grid.priced)] if grid.priced else []
    rows += [("cj", Part.COSTS, grid.costs)] if grid.costs else []
    return sorted(rows, key=lambda row: (row[1] is not Part.COSTS, row[2].line))


def _places(step: StepReport) -> list[tuple[Column, int | str]]:
    grid = step.grid
    places: list[tuple[Column, int | str]] = [
        (Column(name, Part.BODY), j) for j, name in enumerate(step.columns)
    ]
    if grid.z_at is not None:
        name = next((word for word in grid.header if words.is_objective(word, step.columns)), "z")
        places.insert(grid.z_at, (Column(name, Part.OBJECTIVE), "z"))
    if not is_iterate(step):
        first = grid.rhs_first or grid.equations
        places.insert(0 if first else len(places), (Column("rhs", Part.RHS), "rhs"))
    if any(row.cost for row in grid.body):
        places.insert(0, (Column("cB", Part.COSTS), "cost"))
    return places


def _entry(row: GridRow, place: int | str) -> Entry | None:
    return row.cells[place] if isinstance(place, int) else getattr(row, place)


def _coefficient(entry: Entry) -> str:
    """The grader holds a dictionary's terms with the other sign."""
    if entry.places and entry.value:
        return "-" * (entry.value > 0) + entry.text.lstrip("+- ")
    return text_of(-entry.value, "M" in entry.text)


def is_condensed(grid: Grid) -> bool:
    """Whether the basic variables have no columns."""
    names = {words.key(grid.columns[j].label) for j in grid.variables}
    labels = [words.key(grid.lines[i].label) for i in grid.body]
    return NO_LABEL not in labels and not names.intersection(labels)


def exchanged(grid: Grid, move: Move) -> Grid:
    """The names after a pivot. The costs of a condensed tableau go with their variables."""
    after = relabelled(grid, move.line, move.entering or NO_LABEL)
    columns, cells = list(grid.columns), [list(line.cells) for line in grid.lines]
    costs = [(i, j) for i in grid.lines_of(Part.COSTS) for j in grid.columns_of(Part.COSTS)]
    for i, j in costs:
        cells[move.line][j] = grid.lines[i].cells[move.column]
    if is_condensed(grid):
        columns[move.column] = Column(move.leaving, Part.BODY)
        for i, j in costs:
            cells[i][move.column] = grid.lines[move.line].cells[j]
    lines = [line._replace(cells=tuple(new)) for line, new in zip(after.lines, cells)]
    return Grid(grid.style, tuple(columns), tuple(lines))


def following(last: Grid, move: Move, exercise: Exercise) -> Grid:
    """The grid to fill next. What the move leaves as it is comes copied from the student's own."""
    if move.aim is Aim.PHASE_TWO:
        return _phase_two(last, objective_name(exercise.problem))
    if move.aim is Aim.REWRITE:
        return with_measures(last, exercise.method)
    grid = exchanged(last, move)

    def line(old: Line) -> Line:
        stays = [c.part in (Part.COSTS, Part.OBJECTIVE) for c in grid.columns]
        cells = [cell if kept else cell and "" for cell, kept in zip(old.cells, stays)]
        return old if old.part is Part.COSTS else old._replace(cells=tuple(cells))

    return with_measures(replace(grid, lines=tuple(map(line, grid.lines))), exercise.method)


def _phase_two(last: Grid, name: str) -> Grid:
    """Which columns and rows to drop is for the student to say."""

    def of_phase_one(label: str) -> bool:
        return words.objective_key(label) in words.PHASE_ONE

    objectives = last.lines_of(Part.OBJECTIVE)
    first = [i for i in objectives if of_phase_one(last.lines[i].label)]
    if first and first != objectives:  # z was carried beside w
        return last.without(first)

    def line(old: Line) -> Line:
        if old.part is not Part.BODY:
            renamed = of_phase_one(old.label) or not old.label
            return emptied(old)._replace(label=name if renamed else old.label)
        cells = ["" if c.part is Part.COSTS else x for c, x in zip(last.columns, old.cells)]
        return old._replace(cells=tuple(cells))

    columns = [Column(name, c.part) if c.part is Part.OBJECTIVE else c for c in last.columns]
    return Grid(last.style, tuple(columns), tuple(map(line, last.lines)))
