"""Finds the first tableau in the work, and which start it is, in the student's order and names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple

from ...formats import Exercise, UnreadableWork
from ...formats.work import words
from ...formats.work.grids import Layout, arrangements
from ...formats.work.records import Block, Grid, GridRow
from ...solver import Method, Tableau
from ...solver.forms import EqualityForm
from ...solver.names import Names
from ...solver.row import Row
from ..compare import assign, common_scale, distance
from ..sheet import ZERO, Sheet, Written, make_sheet
from ..state import Frame
from .starts import Start, starts

UNWRITTEN = 0  # the line of a row of zeros that the work leaves out
_MOST_PREPARATION = 5  # tableaux that lead up to the first, such as A itself


class Signs(NamedTuple):
    """How the student writes the objective row and its corner."""

    row: int = 1
    corner: int = 1

    def of(self, sheet: Sheet) -> Written | None:
        if not sheet.objectives:
            return None
        written = sheet.objectives[-1]
        return Written.of(written.source, written.entries, None, self.row, self.corner)


class Opening(NamedTuple):
    cost: float  # about how many cells are wrong
    block: int
    start: Start
    sheet: Sheet
    order: tuple[int, ...]  # the start's row for each written row
    signs: Signs


def grids_of(
    block: Block, exercise: Exercise, start: Start, names: Sequence[str], previous: Grid | None
) -> list[Grid]:
    """A later tableau with no objective may leave out rows of zeros; they are put back."""
    notation, procedure, rows = exercise.notation, start.procedure, len(start.tableau.rows)
    keys = {*map(words.key, names)}
    labelled = any(words.is_objective(row.label, keys) for row in block.rows)
    implied = procedure.implies_objective and len(block.rows) == rows and not labelled
    has_objective = procedure.has_objective and not implied
    layout = Layout(notation.rhs_first, notation.objective_on_top, False, has_objective)
    found = list(islice(arrangements(block, layout, keys, rows, previous), 6))
    absent = rows - len(found[0].body)
    if absent < 0 or (absent and (procedure.has_objective or previous is None)):
        raise rows_refused(block, len(found[0].body), rows)
    return [
        replace(
            grid,
            body=(*grid.body, *[GridRow(UNWRITTEN, None, (ZERO,) * grid.width, ZERO)] * absent),
        )
        for grid in found
    ]


def rows_refused(block: Block, count: int, needed: int) -> UnreadableWork:
    cause = f"this tableau has {count} rows of constraints, and {needed} are needed"
    remedy = "Write every row, and leave a blank line between tableaux."
    return UnreadableWork(cause, remedy, line=block.line)


def openings(
    blocks: Sequence[Block], exercise: Exercise, form: EqualityForm, precision: int | None
) -> tuple[list[Opening], UnreadableWork | None]:
    """The likeliest first, and what is wrong with the first block before it that has no reading.

    Raises UnreadableWork if no block can be the first tableau.
    """
    found: list[Opening] = []
    failures: dict[int, UnreadableWork] = {}
    for index, block in enumerate(blocks[:_MOST_PREPARATION]):
        for own in _forms(form, block, exercise.method):
            for start in starts(own, exercise.method, exercise.rule):
                try:
                    for grid in grids_of(block, exercise, start, form.columns, None):
                        found += _fits(index, grid, start, precision)
                except UnreadableWork as error:
                    failures.setdefault(index, error)
        if any(opening.cost == 0 and not opening.start.other_method for opening in found):
            break
    if not found:
        raise failures[0]
    found.sort(key=lambda opening: opening.cost + 0.9 * opening.start.other_method)
    unread = {*range(found[0].block)} - {opening.block for opening in found}
    return found, failures.get(min(unread, default=-1))


def _forms(form: EqualityForm, block: Block, method: Method) -> list[EqualityForm]:
    """The system, also with its fractions cleared, and with its rows scaled as the block's are."""
    choices = [form.rows, tuple(Row(row.numerators) for row in form.rows)]
    if method is not Method.NORMAL_EQUATIONS:
        choices.append(tuple(row.times(_scale(row, block, form.structural)) for row in form.rows))
    return [replace(form, rows=rows) for rows in dict.fromkeys(choices)]


def _scale(row: Row, block: Block, count: int) -> Fraction:
    """The factor by which a written row begins and ends as this one does; -1 only where b is 0."""
    wanted = (*row.values()[:count], row.at(-1))
    first = next((j for j, value in enumerate(wanted) if value), None)
    factors = []
    for line in block.rows if first is not None else ():
        values = [token.entry.value for token in line.tokens if token.entry and not token.worked]
        values = [*values[:count], *values[-1:]]
        if len(values) == len(wanted) and first is not None:
            factor = values[first] / wanted[first]
            allowed = factor > 0 or (factor < 0 and not wanted[-1])
            factors += [factor] * (allowed and values == [factor * value for value in wanted])
    return min(factors, key=lambda factor: factor != 1, default=Fraction(1))


def _fits(index: int, grid: Grid, start: Start, precision: int | None) -> Iterator[Opening]:
    tableau, form = start.tableau, start.procedure.form
    keys = [words.key(name) for name in tableau.columns]
    if grid.width > len(keys):
        cause = (
            f"this tableau has {grid.width} columns of variables, and the method has {len(keys)}"
        )
        raise UnreadableWork(cause, "Use the method that the exercise names.", line=grid.line)
    headings = [words.key(name) for name in grid.names] if grid.names else keys[: grid.width]
    placed = {k: keys.index(h) for k, h in enumerate(headings) if h in keys[: form.structural]}
    order = _row_order(grid, placed, tableau, precision)
    placed.update(_added_columns(grid, headings, placed, order, tableau))
    names = _names(grid, placed, order, start)
    own = [words.key(name) for name in names]
    labels = [words.key(row.label or "") if start.procedure.labelled else "" for row in grid.body]
    basics = [own.index(key) if key in own else None for key in labels]
    frame = Frame(form, tuple(names), tuple(range(len(names))), len(form.columns))
    sheet = _with_zeros(make_sheet(grid, frame, [placed[k] for k in range(grid.width)], basics))
    cost = sum(distance(w, tableau.rows[i], precision) for w, i in zip(sheet.body, order))
    cost += len(grid.doubtful) / 2 + len(sheet.dropped) * 0.4 * (None in basics)
    for signs in product((1, -1), repeat=2) if sheet.objectives else [(1, 1)]:
        row = Signs(*signs).of(sheet)
        wrong = distance(row, tableau.costs, precision) if row else 0
        if row and start.unpriced and not distance(row, start.unpriced, precision):
            wrong = min(wrong, 1.2)
        yield Opening(cost + wrong, index, start, sheet, order, Signs(*signs))


def _names(grid: Grid, placed: dict[int, int], order: Sequence[int], start: Start) -> list[str]:
    """The student's name for each column: its heading, or else the label of its row."""
    tableau, structural = start.tableau, start.procedure.form.structural
    given = {placed[k]: name for k, name in enumerate(grid.names or ())}
    for row, i in zip(grid.body, order):
        label, basic = row.label, tableau.basis[i]
        fresh = label and words.key(label) not in map(words.key, given.values())
        if (
            label
            and fresh
            and not words.is_row_number(label)
            and structural <= basic < len(tableau.columns)
        ):
            given.setdefault(basic, label)
    usual = {j: tableau.columns[k] for k, j in placed.items()}
    taken = Names(given.values())
    return [
        given.get(j) or taken.fresh(usual.get(j, name)) for j, name in enumerate(tableau.columns)
    ]


def _with_zeros(sheet: Sheet) -> Sheet:
    """A variable of the system that has no column is taken to be 0 in every row."""

    def filled(row: Written) -> Written:
        real = sheet.frame.real
        entries = [*[entry or ZERO for entry in row.entries[:real]], *row.entries[real:]]
        return Written.of(row.source, entries, row.basic)

    return replace(sheet, body=tuple(map(filled, sheet.body)))


def _partly(row: GridRow, placed: dict[int, int], width: int) -> Written:
    entries = [*[None] * width, row.rhs]
    for k, j in placed.items():
        entries[j] = row.cells[k] or ZERO
    return Written.of(row, entries)


def _row_order(
    grid: Grid, placed: dict[int, int], tableau: Tableau, precision: int | None
) -> tuple[int, ...]:
    def cost(k: int, written: Written, i: int) -> float:
        row = tableau.rows[i]
        return (
            distance(written, row, precision)
            + (common_scale(written, row)[0] != 1) / 4
            + (i != k) / 8
        )

    rows = [_partly(row, placed, len(tableau.columns)) for row in grid.body]
    pairs = assign((cost(k, w, i), k, i) for k, w in enumerate(rows) for i in range(len(rows)))
    return tuple(pairs[k] for k in range(len(rows)))


def _added_columns(
    grid: Grid,
    headings: Sequence[str],
    placed: dict[int, int],
    order: Sequence[int],
    tableau: Tableau,
) -> dict[int, int]:
    """Slacks and artificials are known by their entries, since they may be called anything."""

    def cost(k: int, j: int) -> float:
        values = [entry.value if (entry := row.cells[k]) else 0 for row in grid.body]
        wanted = [tableau.entry(i, j) for i in order]
        unlike = sum((a > 0) - (a < 0) != (b > 0) - (b < 0) for a, b in zip(values, wanted))
        renamed = headings[k] != words.key(tableau.columns[j])
        return unlike + renamed / 2 + abs(k - j) / 1000

    free = [j for j in range(len(tableau.columns)) if j not in placed.values()]
    return assign((cost(k, j), k, j) for k in range(grid.width) if k not in placed for j in free)
