"""The ways to read a first tableau: by layout, by conversion, or as a later one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product

from ..formats import Exercise, UnreadableWork
from ..formats.work import words
from ..formats.work.grids import Layout, arrangements
from ..formats.work.records import Block
from ..solver import Relation, Solution
from ..solver.forms import Conversion, EqualityForm, equality_form
from ..solver.problem import NON_NEGATIVE
from ..solver.row import Row
from ..solver.start import first_tableau
from .matching import best_match, matrices, with_twins
from .own_form import Setup, own_forms, serial, starting
from .sheet import make_sheet
from .state import Frame, State


def setups(
    block: Block, exercise: Exercise, reference: Solution
) -> Iterator[Setup | UnreadableWork]:
    """Each way to read the first tableau, or the reason why that way fails; likeliest first."""
    keys = {words.key(name) for name in (*exercise.problem.variables, *reference.form.columns)}
    usual = Layout(exercise.notation.rhs_first, exercise.notation.objective_on_top)
    switches = product((True, False), (False, True), (False, True))
    layouts = dict.fromkeys([usual, *[Layout(first, top, z) for z, first, top in switches]])
    for form in _forms(exercise, reference.form):
        seen = []
        for layout in layouts:
            try:
                for grid in arrangements(block, layout, keys, len(form.rows)):
                    for matrix in matrices(grid, form) if grid not in seen else ():
                        for match in with_twins(best_match(matrix, form)):
                            yield from own_forms(grid, layout, match)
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
        (g for g, j in enumerate(named) if j is None), key=lambda g: serial(matrix.names[g])
    )
    columns = dict(zip(unnamed, [j for j in range(len(keys)) if j not in named]))
    if len(columns) < len(unnamed):
        return None
    places = [columns[g] if j is None else j for g, j in enumerate(named)]
    shown = dict(zip(places, matrix.names))
    names = tuple(shown.get(j) or name for j, name in enumerate(start.columns))
    frame = Frame(form, names, tuple(range(len(names))), len(form.columns), setup.sheet.frame.big_m)
    known = {words.key(name): j for j, name in enumerate(names)}
    basics = [known.get(words.key(row.label or "")) for row in grid.body]
    state = State(start.basis, start.rows)
    return replace(
        setup,
        sheet=make_sheet(grid, frame, places[: grid.width], basics),
        start=starting(state, state, (Fraction(1),) * len(start.rows)),
        names=known,
        faults=(),
        account=None,
        later=True,
    )


def _forms(exercise: Exercise, usual: EqualityForm) -> Iterator[EqualityForm]:
    """Each conversion that books teach, with the objective's constant or saving it for the end."""
    for form in _conversions(exercise, usual):
        yield form
        if form.costs.numerators[-1]:
            yield replace(form, costs=Row.of([*form.costs.values()[:-1], 0]))


def _conversions(exercise: Exercise, usual: EqualityForm) -> Iterator[EqualityForm]:
    yield usual
    problem, seen = exercise.problem, [usual]
    bounded = any(bound is not NON_NEGATIVE for bound in problem.bounds)
    equations = any(c.relation is Relation.EQ for c in problem.constraints)
    for split, shared, shift in product((False, equations), (False, bounded), (True, not bounded)):
        form = equality_form(problem, exercise.naming, Conversion(shift, shared, split))
        if form not in seen:
            seen.append(form)
            yield form
