"""The working of `normal-equations`."""

from __future__ import annotations

from collections.abc import Iterator

from ...solver import Solution
from ...solver.first_phase.normal_equations import candidates, negative_basics
from ...solver.first_phase.rows import basic_columns, residual
from ...solver.first_phase.search import Search, Stage
from ..document import Block, Grid, Paragraph, Prose, Together, spaced
from ..i18n import _
from ..maths import number, number_vector, op, variable
from .symbols import names_of, tell
from .tables import Marked, exact, headings, labelled, step_name, table


def blocks(solution: Solution, search: Search) -> Iterator[Block]:
    start = _(
        "The first table is {normal}. It has a row for each column of {A}, which holds that "
        "column’s products with every column and with {b}."
    )
    for i, stage in enumerate(search.stages):
        opening = [Paragraph(tell(start), _("Start."))] * (i == 0)
        told = spaced([_cycle(stage), _move(solution, stage)])
        yield Together((*opening, _table(stage, i), Paragraph(told)))


def _table(stage: Stage, index: int) -> Grid:
    tableau, column = stage.tableau, stage.column
    return table(
        step_name(index),
        [[_("basis")], headings(tableau.columns), [_("rhs")]],
        [labelled(stage.labels, [exact(row.values()) for row in tableau.rows])],
        Marked(
            stage.blocked if column is None else column,
            () if column is None or stage.leaves else (column,),
        ),
    )


def _cycle(stage: Stage) -> Prose:
    if stage.repeats is None:
        return ()
    sentence = _(
        "This is the basis of {earlier} again: the rule has cycled, and would never end. We go on "
        "under a finite rule: of the variables that could leave or enter, the first does."
    )
    return tell(sentence, earlier=step_name(stage.repeats))


def _move(solution: Solution, stage: Stage) -> Prose:
    if stage.blocked is not None:
        sentence = _(
            "Row {row} has a negative right-hand side and no negative entry, so no {signs} meets "
            "it. Every solution of {system} would, so there is none."
        )
        return tell(sentence, row=stage.blocked + 1)
    if stage.column is None:
        return _check(solution, stage)
    tableau, j = stage.tableau, stage.column
    told = tell(
        _leaving(stage) if stage.leaves else _entering(stage, j),
        name=variable(tableau.columns[j]),
        value=number(tableau.rhs[j]),
        row=j + 1,
    )
    if not stage.leaves:
        return told
    kept = [k for k in basic_columns(tableau, len(tableau.columns)) if k != j]
    if not kept:
        return spaced([told, (_("That takes us back to the first table."),)])
    back = _("The next table is the first one, pivoted only on {kept}.")
    return spaced([told, tell(back, kept=names_of(tableau.columns, kept))])


def _leaving(stage: Stage) -> str:
    if stage.guarded:
        return _("The first variable that can move is {name}: it is basic at {value}, and leaves.")
    if len(negative_basics(stage.tableau)) > 1:
        return _("Of the negative basic variables we take {name}, at {value}, and it leaves.")
    return _("The basic variable {name} is negative, at {value}, so it leaves.")


def _entering(stage: Stage, column: int) -> str:
    if stage.guarded:
        return _(
            "The first variable that can move is {name}: its row has the positive right-hand side "
            "{value}, so it enters."
        )
    rhs = stage.tableau.rhs
    if sum(rhs[j] == rhs[column] for j in candidates(stage.tableau)) > 1:
        return _(
            "Several rows with no basic variable share the largest right-hand side, {value}. We "
            "take the first, row {row}, so {name} enters, by a pivot on the diagonal."
        )
    return _(
        "Of the rows with no basic variable, row {row} has the largest right-hand side, {value}. "
        "So {name} enters, by a pivot on the diagonal."
    )


def _check(solution: Solution, stage: Stage) -> Prose:
    point = stage.tableau.point()
    left = residual(solution.form.rows, point)
    stop = _(
        "No basic variable is negative, and no other row has a positive right-hand side. That "
        "alone proves nothing, so we put {point} into {system}."
    )
    if any(left):
        found = _("No {signs} comes closer, and yet {residual} is {left}: there is no solution.")
    else:
        found = _("Every equation holds, so the system is solved.")
    at = variable("x") + op("=") + number_vector(point)
    return spaced([tell(stop, point=at), tell(found, left=number_vector(left))])
