"""The working of `artificial`, `single-artificial` and `homogeneous`."""

from __future__ import annotations

from collections.abc import Iterator

from ...formats import Notation
from ...formats.layout import objective_name
from ...solver import Method, Move, Solution
from ...solver.first_phase.auxiliary import Auxiliary, auxiliaries
from ...solver.start import has_objective
from ..document import Block, Paragraph, Prose, Together, listed, say, spaced
from ..equations import as_problem, problem_grid
from ..i18n import _, ngettext
from ..maths import equals, number, variable
from ..reasons import reason, redundant_rows
from ..scene import Scene
from ..tableaux import step_grid
from .symbols import names_of, tell


def blocks(solution: Solution, notation: Notation) -> Iterator[Block]:
    yield _start(solution)
    for i, step in enumerate(solution.steps):
        if step.phase == 1:
            told = Paragraph(_reason(solution, i, notation))
            yield Together((step_grid(solution, i, notation), told))


def _start(solution: Solution) -> Block:
    form, method = solution.form, solution.method
    made = auxiliaries(form, method)[0]
    written, real = made.written, len(form.columns)
    costs = written.costs
    if method is Method.HOMOGENEOUS:
        told, costs = _scaled(made, real), costs.negated()
    else:
        told = spaced([_subtraction(made), _artificials(made, real)])
    problem = as_problem(solution.sense(1), written.columns, costs, written.rows)
    grid = problem_grid(problem, objective_name(form.problem, 1))
    return Together((Paragraph(told, _("Auxiliary problem.")), grid))


def _subtraction(made: Auxiliary) -> Prose:
    if made.lead is None or not made.subtracted:
        return ()
    sentence = ngettext(
        "Of the rows with a surplus variable, row {lead} has the largest right-hand side. Subtract "
        "row {rows} from it, and put the result in the place of row {rows}: {names} can then be "
        "basic.",
        "Of the rows with a surplus variable, row {lead} has the largest right-hand side. Subtract "
        "each of rows {rows} from it, and put the result in that row’s place: {names} can then be "
        "basic.",
        len(made.subtracted),
    )
    return say(
        sentence,
        lead=made.lead + 1,
        rows=listed((str(i + 1),) for i in made.subtracted),
        names=names_of(made.written.columns, [made.written.basis[i] for i in made.subtracted]),
    )


def _artificials(made: Auxiliary, real: int) -> Prose:
    written = made.written
    rows = [(str(i),) for i, column in enumerate(written.basis, 1) if column >= real]
    if not rows:
        return (_("No row lacks a basic variable, so no artificial variable is needed."),)
    sentence = ngettext(
        "Add the artificial variable {names} to row {rows}. The system has a solution exactly when "
        "it can be 0. Write the objective in the non-basic variables.",
        "Add the artificial variables {names} to rows {rows}. The system has a solution exactly "
        "when their sum can be 0. Write the objective in the non-basic variables.",
        len(rows),
    )
    names = names_of(written.columns, range(real, len(written.columns)))
    return say(sentence, names=names, rows=listed(rows))


def _scaled(made: Auxiliary, real: int) -> Prose:
    start = made.start
    sentence = _(
        "Multiply {b} by a new variable {t}, move it to the left, and add an artificial variable "
        "to each row. A last row makes these and {t} add up to 1, so the system has a solution "
        "exactly when {t} can be 1. Solving for the new variables gives the first basis, with "
        "{values}."
    )
    values = listed(map(equals, start.columns[real:], start.point()[real:]))
    return tell(sentence, t=variable(start.columns[-1]), values=values)


def _reason(solution: Solution, index: int, notation: Notation) -> Prose:
    scene = Scene(solution, solution.steps[index], notation)
    move, scaled = scene.step.move, solution.method is Method.HOMOGENEOUS
    if move is Move.END_PHASE_ONE:
        return _solved(scene, scaled)
    if move is Move.INFEASIBLE and scaled:
        sentence = _(
            "No non-basic variable has a {sign} coefficient in {place}, so the greatest value of "
            "{t} is {greatest}. As this is below 1, the system has no solution."
        )
        return scene.say(sentence, t=scene.name(-1), greatest=number(scene.step.tableau.corner))
    return reason(solution, index, notation)


def _solved(scene: Scene, scaled: bool) -> Prose:
    """With no objective the work stops at once, and artificials may still be basic at 0."""
    tableau, form = scene.step.tableau, scene.solution.form
    sentence = _("Here {value}: every artificial variable is 0, so the point solves the system.")
    done = scene.say(
        sentence, value=equals(tableau.columns[-1] if scaled else scene.objective, int(scaled))
    )
    if not has_objective(form):
        return done
    left = [j for j in tableau.basis if len(form.columns) <= j < len(tableau.columns) - scaled]
    return spaced([done, redundant_rows(scene, left)])
