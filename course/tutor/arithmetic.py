"""Tableaux that the page works out, exactly and by the solver's own pivot."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ...formats import Exercise
from ...formats.first_phase import search_blocks
from ...formats.layout import Part
from ...formats.plain import write_steps
from ...grader.state import State
from ...solver import Solution, Step, Tableau
from ...solver.first_phase.normal_equations import first_tableau, on_columns
from ...solver.first_phase.search import Search, Stage
from ...solver.row import Row, pivot_rows
from ...solver.start import padded_costs
from .grid import Grid, Style
from .grid_text import text_of, value_of
from .layouts import exchanged, is_condensed
from .state import Move

_ZERO = Fraction(0)


def first_text(exercise: Exercise) -> str:
    """The reference path's first tableau, after any substitutions."""
    solution = exercise.solve()
    if solution.search and solution.search.stages:
        return _stage_text(solution, solution.search.stages[0].tableau)
    return _text(exercise, solution, solution.steps[0], opening=True)


def left_text(exercise: Exercise, last: Grid, move: Move) -> str:
    """The normal equations once a variable has left: the first tableau, pivoted for the others."""
    solution = exercise.solve()
    first, labels = first_tableau(solution.form), [last.lines[i].label for i in last.body]
    kept = [j for j, name in enumerate(first.columns) if name in labels and name != move.leaving]
    return _stage_text(solution, on_columns(first, kept))


def _stage_text(solution: Solution, tableau: Tableau) -> str:
    """Without F and G, which are part of choosing the pivot."""
    return next(search_blocks(solution, Search(stages=(Stage(tableau),))))


def _text(exercise: Exercise, solution: Solution, step: Step, opening: bool = False) -> str:
    alone = replace(step, row=None, column=None, repeats=None)
    blocks = write_steps(replace(solution, steps=(alone,), search=None), exercise.notation)
    return "\n\n".join(blocks if opening else blocks[-1:])


def pivoted(grid: Grid, move: Move) -> Grid:
    """The grid after a pivot, on its numbers as they are written, in any notation."""
    grid = grid.without(grid.lines_of(Part.RATIO))
    after, condensed = exchanged(grid, move), is_condensed(grid)
    lines = [i for i, line in enumerate(grid.lines) if line.part is not Part.COSTS]
    # A last column is the leaving variable's, which a condensed grid shows in the entering one's.
    rows = [Row.of([*_numbers(grid, i), Fraction(i == move.line)]) for i in lines]
    big_m = any("M" in (cell or "") for line in grid.lines for cell in line.cells)
    found = list(after.lines)
    for i, row in zip(lines, pivot_rows(tuple(rows), lines.index(move.line), move.column)):
        *numbers, leaving = row.values()
        numbers[move.column] = leaving if condensed else numbers[move.column]
        cells = [
            old if old is None or column.part is Part.COSTS else text_of(number, big_m)
            for old, column, number in zip(found[i].cells, grid.columns, _shown(after, i, numbers))
        ]
        found[i] = found[i]._replace(cells=tuple(cells))
    return replace(after, lines=tuple(found))


def _cells(grid: Grid, i: int) -> list[Fraction]:
    return [value_of(cell or "0") or _ZERO for cell in grid.lines[i].cells]


def _costs(grid: Grid, i: int) -> list[Fraction]:
    """What a line has to be rid of to obey row operations: cj, for the line zj."""
    above = grid.lines_of(Part.COSTS) if grid.lines[i].part is Part.PRICED else ()
    return _cells(grid, above[0]) if above else [_ZERO] * len(grid.columns)


def _signs(grid: Grid) -> list[int]:
    turned = grid.style is Style.DICTIONARY
    return [-1 if turned and column.part is Part.BODY else 1 for column in grid.columns]


def _numbers(grid: Grid, i: int) -> list[Fraction]:
    return [(x - c) * s for x, c, s in zip(_cells(grid, i), _costs(grid, i), _signs(grid))]


def _shown(grid: Grid, i: int, numbers: list[Fraction]) -> list[Fraction]:
    return [x * s + c for x, c, s in zip(numbers, _costs(grid, i), _signs(grid))]


def phase_two_text(exercise: Exercise, last: Grid) -> str:
    """Phase two's first tableau, at the basis of one that the page wrote.

    An artificial that is still basic keeps its column, unless its row says 0 = 0.
    """
    solution = exercise.solve()
    start, real = solution.steps[0].tableau, len(solution.form.columns)
    basis = [start.columns.index(last.lines[i].label) for i in last.body]
    state = State(start.basis, start.rows).at_basis(basis)
    assert state is not None
    rows = {j: state.rows[state.basis.index(j)] for j in basis}
    rows = {j: row for j, row in rows.items() if any(row.numerators[:real]) or row.numerators[-1]}
    kept = [j for j in range(len(start.columns)) if j < real or j in rows]
    narrow = State(
        tuple(map(kept.index, rows)), tuple(row.select((*kept, -1)) for row in rows.values())
    )
    costs = narrow.priced(padded_costs(solution.form, len(kept)))
    tableau = Tableau(tuple(start.columns[j] for j in kept), narrow.basis, narrow.rows, costs)
    return _text(exercise, solution, replace(solution.steps[0], phase=2, tableau=tableau))
