"""The quiz form of the `simplex` kind.

Whatever the path, it asks for three tableaux, three pivots, the number of pivots and the result.
So its size tells neither when the method ends nor how.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ...formats import Exercise
from ...formats.layout import objective_name
from ...solver import Method, Move, Sense, Solution, Status, Step
from ...solver.solution import FIRST_PHASE
from ...solver.start import artificial_costs, padded_costs
from .. import simplex as pages
from ..document import Block, Paragraph, Prose, spaced
from ..equations import problem_grid
from ..i18n import _
from ..maths import variable
from .choices import pivot_gaps
from .conventions import is_named, may_need_artificials, phase_one, rules, set_up, with_one_path
from .form import (
    Blanks,
    Gap,
    Line,
    Quiz,
    Unsound,
    Wrong,
    choice_gap,
    nothing,
    number_gap,
    questions,
)
from .grids import OBJECTIVE, Asked, Frame, pivot_slips

PIVOTS_ASKED = 3


def quiz(exercise: Exercise) -> Quiz:
    if exercise.method in FIRST_PHASE:
        raise Unsound(_("the method {method} has no quiz form").format(method=exercise.method))
    exercise = with_one_path(exercise)
    solution = exercise.solve()
    opening = (
        Paragraph((pages.method_sentence(exercise),)),
        problem_grid(exercise.problem, numbered=True),
    )
    if exercise.method is Method.REVISED:
        from . import revised  # It builds on this module.

        blocks = (*opening, *revised.working(exercise, solution, _artificials(solution)))
    else:
        blocks = (*opening, *working(exercise, solution))
    return Quiz(blocks, tuple(pages.worked(exercise, solution)))


def working(exercise: Exercise, solution: Solution) -> list[Block | Blanks]:
    """The rules and the tables, for an exercise that `with_one_path` has been through."""
    form, rubric = solution.form, exercise.grading.rubric
    added = may_need_artificials(exercise, form)
    artificials = _artificials(solution) if added else ()
    big_m = added and exercise.method is Method.BIG_M
    frame = Frame(exercise.notation, form.columns, (*form.columns, *artificials), big_m)
    signs = [frame.layout(), frame.signs(objective_name(form.problem), form.problem.sense)]
    if added and not big_m:
        signs.append(frame.signs(objective_name(form.problem, 1), Sense.MIN))
        signs.append((_("Give the objective row of the phase that the tableau belongs to."),))
    signs += [(_("The columns of the artificials are not asked for."),)] * added
    third = rubric.pivots / 3
    named, last = is_named(exercise, solution), _asked(solution, len(solution.steps) - 1)
    return [
        set_up(exercise, solution, artificials),
        rules(exercise, frame.options, added),
        *[phase_one(objective_name(form.problem, 1))] * (added and not big_m),
        Paragraph(spaced(signs), _("Tableaux.")),
        frame.table(_("The first tableau"), _first(solution), rubric.setup, named),
        pivots_table(solution, frame.options, third * 3 / 4),
        frame.table(
            _("The tableau just after the first pivot; if there is none, the last tableau"),
            _second(solution) or last,
            third,
        ),
        frame.table(_("The last tableau"), last, third),
        questions(
            _("The path"),
            [((_("How many pivots are made in all?"),), number_gap(solution.pivots))],
            third / 4,
        ),
        result_table(solution, rubric.answer),
    ]


def _artificials(solution: Solution) -> tuple[str, ...]:
    """One for each row, needed or not."""
    form = solution.form
    every = tuple(form.artificial_names(range(len(form.rows))))
    if not set(solution.steps[0].tableau.columns) <= {*form.columns, *every}:
        raise Unsound(_("the problem’s variables take the names of the artificials"))
    return every


def _asked(solution: Solution, index: int) -> Asked:
    """A step, with a line for each row of the first tableau."""
    step, real = solution.steps[index], len(solution.form.columns)
    asked = Asked.whole(step.tableau, solution.sense(step.phase))
    ends = [s.tableau for s in solution.steps[:index] if s.move is Move.END_PHASE_ONE]
    if not ends:
        return asked
    kept = iter(range(len(step.tableau.rows)))
    rows = [next(kept) if j < real else None for j in ends[0].basis]
    labels = [name if i is None else asked.labels[i] for name, i in zip(ends[0].basic_names, rows)]
    return replace(asked, rows=rows, labels=labels)


def _first(solution: Solution) -> Asked:
    step, form = solution.steps[0], solution.form
    width = len(step.tableau.columns)
    raw = (
        artificial_costs(len(form.columns), width) if step.phase == 1 else padded_costs(form, width)
    )
    why = _("The objective is to be written in the non-basic variables: price it out.")
    return replace(_asked(solution, 0), slips={OBJECTIVE: [(raw, why)]})


def _second(solution: Solution) -> Asked | None:
    for index, step in enumerate(solution.steps):
        if step.row is not None and step.column is not None and step.leaving:
            asked = _asked(solution, index + 1)
            stale = {list(asked.rows).index(step.row): step.leaving}
            return replace(
                asked, slips=pivot_slips(step.tableau, step.row, step.column), stale=stale
            )
    return None


def pivots_table(solution: Solution, names: tuple[str, ...], points: Fraction) -> Blanks:
    made: list[Step] = [step for step in solution.steps if step.row is not None]
    ended = replace(solution.steps[-1], column=None, blocked=None)
    steps = [*made, solution.steps[-1], *[ended] * PIVOTS_ASKED][:PIVOTS_ASKED]
    lines = tuple(
        Line((_("Pivot {number}").format(number=k),), pivot_gaps(step, names))
        for k, step in enumerate(steps, 1)
    )
    header = ((_("Pivot"),), (_("Enters"),), (_("Leaves"),))
    return Blanks(_("The first pivots, as far as there are any"), header, lines, points)


def result_table(solution: Solution, points: Fraction) -> Blanks:
    problem, x = solution.problem, solution.x or {}
    words = {
        Status.OPTIMAL: _("optimal"),
        Status.UNBOUNDED: _("unbounded"),
        Status.INFEASIBLE: _("infeasible"),
    }
    wrong = [
        Wrong(words[Status.OPTIMAL], _("The last tableau does not show an optimum.")),
        Wrong(
            words[Status.UNBOUNDED],
            _("That needs a feasible point, and an improving variable that meets no limit."),
        ),
        Wrong(
            words[Status.INFEASIBLE],
            _("That needs a tableau which shows that no point meets all the rows."),
        ),
    ]
    rows: list[tuple[Prose, Gap]] = [
        ((_("The problem is"),), choice_gap(words[solution.status], words.values(), wrong))
    ]
    rows += [((variable(name),), number_gap(x.get(name))) for name in problem.variables]
    value = solution.objective
    turned = (
        [Wrong(-value, _("Check the sign: the corner may hold minus the value."))] if value else []
    )
    rows.append(((variable(objective_name(problem)),), number_gap(value, turned)))
    caption = _(
        "The result where the method ends. If there is no optimum, type {none} for each number"
    )
    return questions(caption.format(none=nothing()), rows, points)
