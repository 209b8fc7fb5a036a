"""The quiz form of the `feasibility` kind.

As for `simplex`, it asks for the start, three moves, the step after the first, the last step, the
number of moves and the result, so its size tells neither when the method ends nor how.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ...formats import Exercise
from ...formats.first_phase import found_point
from ...formats.layout import objective_name
from ...grader.feasibility import system_of
from ...solver import Method, Solution
from ...solver.first_phase.auxiliary import auxiliaries
from ...solver.first_phase.search import Search
from ...solver.solution import AUXILIARY, LEAST_SQUARES
from .. import feasibility as pages
from .. import first_phase
from ..document import Block, Paragraph, Prose, say, spaced
from ..i18n import N_, _
from ..maths import joined, variable
from . import searches
from .conventions import rules, set_up, with_one_path
from .form import Blanks, Gap, Quiz, Unsound, Wrong, choice_gap, nothing, number_gap, questions
from .grids import OBJECTIVE, Asked, Frame, pivot_slips
from .simplex import pivots_table

_STARTS = {
    Method.ARTIFICIAL: N_("Each row starts with its artificial."),
    Method.SINGLE_ARTIFICIAL: N_(
        "Where a row has two variables that could start the basis, or two surplus variables, take "
        "the last. If the largest right-hand sides tie, take the highest row."
    ),
    Method.HOMOGENEOUS: N_("Each row starts with its artificial, and the last row with {t}."),
}
_GOING_ON = N_(
    "An artificial that has left may enter again. Stop as soon as {w} shows a solution, even if an "
    "artificial is still basic."
)


def quiz(exercise: Exercise) -> Quiz:
    posed = with_one_path(system_of(exercise))
    worked = pages.worked(posed)
    solution, rubric = posed.solve(), posed.grading.rubric
    found = solution.search
    assert found is not None
    shares = searches.Shares(rubric.setup, rubric.pivots / 4, rubric.pivots / 3)
    if posed.method in AUXILIARY:
        tables = _auxiliary(posed, solution, found, shares)
    elif posed.method in LEAST_SQUARES:
        tables = searches.iterates(solution.form.columns, found, shares)
    else:
        tables = searches.stages(posed.method, found, shares)
    count = (_("How many moves are made in all?"),), number_gap(found.moves)
    blocks = (
        *first_phase.question(posed, (), numbered=True),
        set_up(posed, solution, ()),
        *tables,
        questions(_("The path"), [count], rubric.pivots / 12),
        _result(solution, rubric.answer),
    )
    return Quiz(blocks, tuple(worked))


def _auxiliary(
    exercise: Exercise, solution: Solution, found: Search, shares: searches.Shares
) -> Iterator[Block | Blanks]:
    form, steps, sense = solution.form, found.steps, solution.sense(1)
    first, w = steps[0], objective_name(form.problem, 1)
    added = tuple(form.artificial_names(range(len(form.rows))))
    frame = Frame(exercise.notation, form.columns, (*form.columns, *added))
    if exercise.method is Method.HOMOGENEOUS:
        frame = Frame(exercise.notation, first.tableau.columns, first.tableau.columns)
    if not set(first.tableau.columns) <= set(frame.options):
        raise Unsound(_("the problem’s variables take the names of the artificials"))
    naming = _("The artificials are named {names}, by row.")
    if exercise.naming == "numbered":
        naming = _("The artificials are named {names}, in turn, as far as they are needed.")
    told: list[Prose] = [
        say(naming, names=joined(map(variable, added))),
        say(_(_STARTS[exercise.method]), t=variable(first.tableau.columns[-1])),
        say(_(_GOING_ON), w=variable(w)),
    ]
    yield Paragraph(spaced(told))
    yield rules(exercise, frame.options, False)
    hidden = (_("The columns of the artificials are not asked for."),)
    layout = [frame.layout(), frame.signs(w, sense), hidden * (frame.columns != frame.options)]
    yield Paragraph(spaced(layout), _("Tableaux."))
    raw = auxiliaries(form, exercise.method)[0].written.costs
    why = _("The objective is to be written in the non-basic variables: price it out.")
    start = Asked.whole(first.tableau, sense, {OBJECTIVE: [(raw, why)]})
    yield frame.table(_("The first tableau"), start, shares.start)
    yield pivots_table(replace(solution, steps=steps), frame.options, shares.moves)
    second = last = Asked.whole(steps[-1].tableau, sense)
    if first.row is not None and first.column is not None:
        slips = pivot_slips(first.tableau, first.row, first.column)
        second = Asked.whole(steps[1].tableau, sense, slips)
    caption = _("The tableau just after the first pivot; if there is none, the last tableau")
    yield frame.table(caption, second, shares.step)
    yield frame.table(_("The last tableau"), last, shares.step)


def _result(solution: Solution, points: Fraction) -> Blanks:
    x, feasible, infeasible = found_point(solution) or {}, _("feasible"), _("infeasible")
    wrong = [
        Wrong(feasible, _("The last point does not solve the system: put it in, and see.")),
        Wrong(infeasible, _("The method ends at a solution.")),
    ]
    verdict = choice_gap(feasible if x else infeasible, (feasible, infeasible), wrong)
    rows: list[tuple[Prose, Gap]] = [((_("The system is"),), verdict)]
    rows += [((variable(name),), number_gap(x.get(name))) for name in solution.problem.variables]
    caption = _("The solution at which the method ends. If there is none, type {none} for each")
    return questions(caption.format(none=nothing()), rows, points)
