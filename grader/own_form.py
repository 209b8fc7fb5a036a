"""Works out the first tableau that the student's own choices of form should have led to."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from ..formats.work import words
from ..formats.work.grids import Layout
from ..formats.work.m_cells import is_large
from ..formats.work.records import Grid
from ..solver.names import Names
from ..solver.row import Row
from .account import Account
from .compare import assign
from .findings import Cell, Charge, Code, Finding
from .matching import Match
from .sheet import Sheet, make_sheet
from .state import Frame, Standing, State


@dataclass(frozen=True, slots=True)
class Setup:
    """The first tableau, and the one that the student's choices of form should have led to."""

    layout: Layout
    sheet: Sheet
    start: Standing
    names: dict[str, int]  # the frame's column for the key of each name in use
    match: Match
    faults: tuple[Finding, ...]  # rows or columns that are missing or too many
    cost: float = 0
    account: Account | None = None  # under the exercise's own signs
    later: bool = False  # the tableau is at another basis than `start`


def serial(name: str | None) -> int:
    """The number in a name, or 0."""
    digits = re.search(r"\d{1,6}", name or "")
    return int(digits[0]) if digits else 0


def starting(own: State, truth: State | None, scales: tuple[Fraction, ...]) -> Standing:
    return Standing(own, truth, scales=scales, labels=(None,) * len(scales))


def own_forms(grid: Grid, layout: Layout, match: Match) -> Iterator[Setup]:
    """A variable that is in one row only, and not priced out, may or may not be meant as basic."""
    yield (setup := _own_form(grid, layout, match, ()))
    matrix, basis = match.matrix, setup.start.own.basis
    doubtful = [
        j
        for g, j in match.columns.items()
        if j < match.form.structural and j in basis
        if matrix.objective[g] and g not in matrix.basics
    ]
    if doubtful:
        yield _own_form(grid, layout, match, doubtful)


def _own_form(grid: Grid, layout: Layout, match: Match, nonbasic: Collection[int]) -> Setup:
    form = match.form
    real = len(form.columns)
    added = [g for g in range(len(match.matrix.names)) if g not in match.columns]
    places = {**match.columns, **{g: real + k for k, g in enumerate(added)}}
    rows = _true_rows(match, places, added)
    basis = _basis(rows, match, {g: j for g, j in places.items() if j not in nonbasic})
    labels = _labels(grid, match, places, basis)
    frame = _frame(match, places, labels, basis, max([real + len(added), *[j + 1 for j in basis]]))
    rows_with_m = filter(None, (*grid.objectives, grid.costs))
    if added and any(e and is_large(e.value) for r in rows_with_m for e in (*r.cells, r.rhs)):
        frame = replace(frame, big_m=not any(is_large(c) for c in form.costs.values()))
    names = {
        words.key(name): j
        for j, name in enumerate(frame.names)
        if labels.get(j) or j < form.structural
    }
    basics = [names.get(words.key(row.label or "")) for row in grid.body]
    sheet = make_sheet(grid, frame, [places[g] for g in range(grid.width)], basics)

    truth = State(tuple(basis), tuple(Row.of(row).normalised(j) for row, j in zip(rows, basis)))
    absent = [j for j in range(real) if j not in places.values()]
    whole = len(match.rows) == len(rows) == len(form.rows)
    scales = tuple(row[j] for row, j in zip(rows, basis))
    start = starting(_without(absent, truth, frame), truth if whole else None, scales)
    # The label of a row with no basic variable is part of that mistake, not a second one.
    unbased = [None if j in places.values() else row.label for j, row in zip(basis, grid.body)]
    start = replace(start, labels=tuple(unbased))
    return Setup(layout, sheet, start, names, match, tuple(_shape_faults(match, sheet, absent)))


def _true_rows(match: Match, places: dict[int, int], added: list[int]) -> list[list[Fraction]]:
    """The rows as they should be, with the student's artificials."""
    written, real = match.matrix.rows, len(match.form.columns)
    rows = [_true_row(match, i, places, real + len(added)) for i in range(len(written))]
    if _is_auxiliary(match, added) or len(match.rows) < len(match.form.rows):
        for row, source in zip(rows, written):
            row[real:-1] = [source[g] for g in added]
        return rows
    for g, i in _homes(match, added).items():
        if i in match.rows:
            rows[i][places[g]] = _unit(written[i][g], match.scales[i], True)
    return rows


def _basis(rows: list[list[Fraction]], match: Match, places: dict[int, int]) -> list[int]:
    """A row with no basic variable is given an artificial that the student never wrote."""
    basis = []
    for i, column in enumerate([_basic(rows, i, match, places) for i in range(len(rows))]):
        basis.append(len(rows[i]) - 1 if column is None else column)
        for k, row in enumerate(rows if column is None else ()):
            row.insert(-1, Fraction(k == i))
    return basis


def _labels(
    grid: Grid, match: Match, places: dict[int, int], basis: list[int]
) -> dict[int, str | None]:
    """The student's name for each column. With no header, the rows' labels give some."""
    labels = {j: match.matrix.names[g] for g, j in places.items()}
    taken = set(map(words.key, match.form.problem.variables))
    for row, j in zip(grid.body if grid.names is None else (), basis):
        name = row.label
        if name and j in labels and words.key(name) not in taken and not words.is_row_number(name):
            labels[j] = labels[j] or name
            taken.add(words.key(name))
    return labels


def _without(absent: list[int], state: State, frame: Frame) -> State:
    """The state of someone who left these columns out."""
    if not absent:
        return state

    def emptied(row: Row) -> Row:
        return Row.of(0 if j in absent else value for j, value in enumerate(row.values()))

    own = State(state.basis, tuple(map(emptied, state.rows)))
    return replace(own, objectives={2: own.priced(emptied(frame.costs(2)))})


def _unit(written: Fraction, scale: Fraction, positive: bool) -> Fraction:
    """An added variable's coefficient: 1, or the row's scale if it was multiplied along."""
    size = abs(scale) if scale != 1 and abs(written) == abs(scale) else Fraction(1)
    return size if positive else -size


def _true_row(match: Match, i: int, places: dict[int, int], width: int) -> list[Fraction]:
    """The constraint that a row stands for, at the student's scale, without artificials."""
    written, row = match.matrix.rows[i], [Fraction(0)] * (width + 1)
    if i not in match.rows:
        for g, j in (*places.items(), (-1, -1)):
            row[j] = written[g]
        return row
    form, r, scale = match.form, match.rows[i], match.scales[i]
    values = form.rows[r].times(scale)
    row[: form.structural], row[-1] = map(values.at, range(form.structural)), values.at(-1)
    if (slack := form.origins[r].slack) is not None:
        shown = next((written[g] for g, j in places.items() if j == slack), Fraction(1))
        row[slack] = _unit(shown, scale, values.numerators[slack] > 0)
    return row


def _is_auxiliary(match: Match, added: list[int]) -> bool:
    """Whether one artificial is subtracted from every row whose right-hand side is negative."""
    rows = match.matrix.rows
    short = [row for row in rows if row[-1] < 0]
    return (
        len(added) == 1
        and bool(short)
        and all(row[added[0]] == -1 for row in short)
        and all(row[added[0]] in (0, -1) for row in rows)
    )


def _homes(match: Match, added: list[int]) -> dict[int, int]:
    """The row of each artificial."""
    matrix, form = match.matrix, match.form

    def cost(g: int, i: int) -> float:
        r = match.rows.get(i)
        slack = None if r is None else form.origins[r].slack
        served = (
            r is not None and slack is not None and form.rows[r].at(slack) * match.scales[i] > 0
        )
        wrong = sum(bool(row[g]) != (k == i) for k, row in enumerate(matrix.rows))
        return wrong - 1.5 * (matrix.basics[i] == g) + 0.5 * served + (g + i) / 999

    return assign((cost(g, i), g, i) for g in added for i in range(len(matrix.rows)))


def _basic(rows: list[list[Fraction]], i: int, match: Match, places: dict[int, int]) -> int | None:
    """The row's basic column: the one its label names, or else its last unit column."""

    def is_unit(j: int) -> bool:
        return rows[i][j].numerator > 0 and sum([row[j].numerator != 0 for row in rows]) == 1

    named = match.matrix.basics[i]
    if named is not None and is_unit(places[named]):
        return places[named]
    units = list(filter(is_unit, places.values()))
    return max(units, key=lambda j: (j >= match.form.structural, rows[i][j] == 1, j), default=None)


def _frame(
    match: Match,
    places: dict[int, int],
    labels: dict[int, str | None],
    basis: list[int],
    width: int,
) -> Frame:
    form, real = match.form, len(match.form.columns)
    fresh = Names(name for name in labels.values() if name)
    homes = [match.rows.get(basis.index(j), 0) if j in basis else j for j in range(real, width)]
    usual = [*form.columns, *form.artificial_names(homes)]
    names = tuple(labels.get(j) or fresh.fresh(usual[j]) for j in range(width))
    written = {j: g for g, j in places.items()}
    numbered = all(serial(labels.get(j)) for j in range(form.structural, real))

    def rank(j: int) -> tuple[int, int, int]:
        if j < form.structural:
            return 0, 0, j
        return 1 + (j >= real), serial(labels.get(j)) if numbered else 0, written.get(j, j)

    return Frame(form, names, tuple(sorted(range(width), key=rank)), real)


def _shape_faults(match: Match, sheet: Sheet, absent: list[int]) -> Iterator[Finding]:
    form = match.form
    lost = [r for r in range(len(form.rows)) if r not in match.rows.values()]
    for r in lost:
        origin = form.origins[r]
        if origin.constraint is None:
            facts = {"name": form.problem.variables[origin.variable or 0]}
            yield Finding(Code.SETUP_WRONG, Charge.SETUP, (), "bound-missing", facts)
        else:
            facts = {"number": origin.constraint + 1}
            yield Finding(Code.SETUP_WRONG, Charge.SETUP, (), "row-missing", facts)
    for i, row in enumerate(sheet.body):
        if i not in match.rows:
            cell = Cell(row.source.label or str(i + 1), "basis", row.source.line, "label")
            yield Finding(Code.SETUP_WRONG, Charge.SETUP, (cell,), "row-extra")
    absent = [j for j in absent if all(form.origins[r].slack != j for r in lost)]
    if absent:
        names = [form.columns[j] for j in absent]
        yield Finding(Code.SETUP_WRONG, Charge.SETUP, (), "column-missing", {"right": names})
