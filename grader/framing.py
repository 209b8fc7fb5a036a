"""Works out the student's own equality form from the first tableau, and judges that tableau."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from ..formats import Exercise, UnreadableWork
from ..formats.work import words
from ..formats.work.grids import Layout, arrangements
from ..formats.work.records import Block, Grid
from ..solver import Relation, Solution
from ..solver.forms import Conversion, EqualityForm, equality_form
from ..solver.names import Names
from ..solver.problem import NON_NEGATIVE
from ..solver.row import Row
from ..solver.start import first_tableau
from .compare import assign
from .findings import Cell, Charge, Code, Finding
from .matching import Match, best_match, matrices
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
    later: bool = False  # the tableau is at another basis than `start`


def setups(
    block: Block, exercise: Exercise, reference: Solution
) -> Iterator[Setup | UnreadableWork]:
    """Each way to read the first tableau, or the reason why that way fails; likeliest first."""
    keys = {words.key(name) for name in (*exercise.problem.variables, *reference.form.columns)}
    usual = Layout(exercise.notation.rhs_first, exercise.notation.objective_on_top)
    layouts = dict.fromkeys([usual, *[Layout(*pair) for pair in product((False, True), repeat=2)]])
    for form in _forms(exercise, reference.form):
        seen = []
        for layout in layouts:
            try:
                for grid in arrangements(block, layout, keys, len(form.rows)):
                    for matrix in matrices(grid, form) if grid not in seen else ():
                        yield _build(grid, layout, best_match(matrix, form))
                    seen.append(grid)
            except UnreadableWork as error:
                yield error


def natural_setup(setup: Setup, reference: Solution) -> Setup | None:
    """The first tableau read as a later one, from the solver's own start."""
    grid, form = setup.sheet.grid, reference.form
    start, matrix = first_tableau(form), matrices(grid, form)[0]
    count = len(matrix.names) if not grid.equations else len(form.columns)
    if count not in (len(form.columns), len(start.columns)) or len(grid.body) > len(form.rows):
        return None
    keys = [words.key(name) for name in start.columns]
    named = [
        keys.index(k) if (k := words.key(name or "")) in keys else None for name in matrix.names
    ]
    unnamed = sorted(
        (g for g, j in enumerate(named) if j is None), key=lambda g: _number(matrix.names[g])
    )
    columns = dict(zip(unnamed, [j for j in range(len(keys)) if j not in named]))
    if len(columns) < len(unnamed):
        return None
    places = [columns[g] if j is None else j for g, j in enumerate(named)]
    shown = dict(zip(places, matrix.names))
    names = tuple(shown.get(j) or name for j, name in enumerate(start.columns))
    frame = Frame(form, names, tuple(range(len(names))))
    known = {words.key(name): j for j, name in enumerate(names)}
    basics = [known.get(words.key(row.label or "")) for row in grid.body]
    state = State(start.basis, start.rows)
    return replace(
        setup,
        sheet=make_sheet(grid, frame, places[: grid.width], basics),
        start=_standing(state, state, (Fraction(1),) * len(start.rows)),
        names=known,
        faults=(),
        later=True,
    )


def _forms(exercise: Exercise, usual: EqualityForm) -> Iterator[EqualityForm]:
    """Each conversion that books teach for this problem."""
    yield usual
    problem, seen = exercise.problem, [usual]
    bounded = any(bound is not NON_NEGATIVE for bound in problem.bounds)
    equations = any(c.relation is Relation.EQ for c in problem.constraints)
    for split, shared, shift in product({False, equations}, {False, bounded}, {True, not bounded}):
        form = equality_form(problem, exercise.naming, Conversion(shift, shared, split))
        if form not in seen:
            seen.append(form)
            yield form


def _number(name: str | None) -> int:
    digits = re.search(r"\d{1,6}", name or "")
    return int(digits[0]) if digits else 0


def _standing(own: State, truth: State | None, scales: tuple[Fraction, ...]) -> Standing:
    return Standing(own, truth, scales=scales, labels=(None,) * len(scales))


def _build(grid: Grid, layout: Layout, match: Match) -> Setup:
    matrix, form = match.matrix, match.form
    real, count = len(form.columns), len(matrix.rows)
    added = [g for g in range(len(matrix.names)) if g not in match.columns]
    places = {**match.columns, **{g: real + k for k, g in enumerate(added)}}
    rows = [_true_row(match, i, places, real + len(added)) for i in range(count)]
    auxiliary = _is_auxiliary(match, added)
    for g, i in _homes(match, added).items() if not auxiliary else ():
        if i in match.rows:
            rows[i][places[g]] = _unit(matrix.rows[i][g], match.scales[i], True)
    for i in range(count) if auxiliary else ():
        rows[i][real] = matrix.rows[i][added[0]]

    basis = [_basic(rows, i, match, places) for i in range(count)]
    labels = dict(zip(places.values(), [matrix.names[g] for g in places]))
    for i, j in enumerate(basis):
        if j is None:  # An artificial that the student never wrote keeps this row's place.
            basis[i] = len(rows[i]) - 1
            for k, row in enumerate(rows):
                row.insert(-1, Fraction(k == i))
        elif (
            grid.names is None and (label := grid.body[i].label) and not words.is_row_number(label)
        ):
            own = words.key(label) in map(words.key, form.problem.variables)
            labels[j] = labels.get(j) or (None if own or label in labels.values() else label)
    basis = [j for j in basis if j is not None]
    frame = _frame(match, places, labels, basis, len(rows[0]) - 1 if rows else real + len(added))

    scales = tuple(row[j] for row, j in zip(rows, basis))
    truth = State(tuple(basis), tuple(Row.of(row).normalised(j) for row, j in zip(rows, basis)))
    absent = [j for j in range(real) if j not in places.values()]
    own = truth
    if absent:
        width = len(frame.names) + 1
        keep = [
            Row.of([0 if j in absent and j not in basis else v for j, v in enumerate(r.values())])
            for r in truth.rows
        ]
        costs = frame.costs(2).values()
        own = State(truth.basis, tuple(keep), {})
        own = replace(
            own,
            objectives={
                2: own.priced(Row.of([0 if j in absent else costs[j] for j in range(width)]))
            },
        )
    names = {
        words.key(name): j
        for j, name in enumerate(frame.names)
        if labels.get(j) or j < form.structural
    }
    basics = [names.get(words.key(row.label or "")) for row in grid.body]
    sheet = make_sheet(grid, frame, [places[g] for g in range(grid.width)], basics)
    whole = len(match.rows) == count == len(form.rows)
    start = _standing(own, truth if whole else None, scales)
    # The label of a row with no basic variable is part of that mistake, not a second one.
    unbased = [None if j in places.values() else row.label for j, row in zip(basis, grid.body)]
    start = replace(start, labels=tuple(unbased))
    return Setup(layout, sheet, start, names, match, tuple(_shape_faults(match, sheet, absent)))


def _unit(written: Fraction, scale: Fraction, positive: bool) -> Fraction:
    """An added variable's coefficient: 1, or the row's scale if it was multiplied along."""
    size = abs(scale) if abs(written) == abs(scale) else Fraction(1)
    return size if positive else -size


def _true_row(match: Match, i: int, places: dict[int, int], width: int) -> list[Fraction]:
    """The constraint that a row stands for, at the student's scale, without artificials."""
    written, row = match.matrix.rows[i], [Fraction(0)] * (width + 1)
    if i not in match.rows:
        for g, j in (*places.items(), (-1, -1)):
            row[j] = written[g]
        return row
    form, r, scale = match.form, match.rows[i], match.scales[i]
    values = form.rows[r].times(scale).values()
    row[: form.structural], row[-1] = values[: form.structural], values[-1]
    if (slack := form.origins[r].slack) is not None:
        shown = next((written[g] for g, j in places.items() if j == slack), Fraction(1))
        row[slack] = _unit(shown, scale, values[slack] > 0)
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
            r is not None and slack is not None and form.rows[r][0][slack] * match.scales[i] > 0
        )
        wrong = sum(bool(row[g]) != (k == i) for k, row in enumerate(matrix.rows))
        return wrong - 1.5 * (matrix.basics[i] == g) + 0.5 * served + (g + i) / 999

    return assign((cost(g, i), g, i) for g in added for i in range(len(matrix.rows)))


def _basic(rows: list[list[Fraction]], i: int, match: Match, places: dict[int, int]) -> int | None:
    """The row's basic column: the one its label names, or else its last unit column."""
    shown = places.values()
    units = [
        j
        for j, value in enumerate(rows[i][:-1])
        if value > 0 and j in shown and sum(bool(row[j]) for row in rows) == 1
    ]
    named = match.matrix.basics[i]
    if named is not None and places[named] in units:
        return places[named]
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
    numbered = all(_number(labels.get(j)) for j in range(form.structural, real))

    def rank(j: int) -> tuple[int, int, int]:
        if j < form.structural:
            return 0, 0, j
        return 1 + (j >= real), _number(labels.get(j)) if numbered else 0, written.get(j, j)

    return Frame(form, names, tuple(sorted(range(width), key=rank)))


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
            cell = Cell(row.source.label or str(i + 1), "rhs", row.source.line, "rhs")
            yield Finding(Code.SETUP_WRONG, Charge.SETUP, (cell,), "row-extra")
    absent = [j for j in absent if all(form.origins[r].slack != j for r in lost)]
    if absent:
        names = [form.columns[j] for j in absent]
        yield Finding(Code.SETUP_WRONG, Charge.SETUP, (), "column-missing", {"right": names})
