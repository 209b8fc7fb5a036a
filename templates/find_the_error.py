"""The pages and sentences of the `find-the-error` kind."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..formats import Exercise, Notation
from ..formats.flawed_work import Flawed, flawed_work, shown_notation
from ..formats.layout import objective_name
from ..solver import Solution, Status
from ..solver.slips import CHOICES, Cause
from .document import (
    Answer,
    Block,
    Heading,
    Listing,
    Paragraph,
    Prose,
    Together,
    Typed,
    listed,
    say,
)
from .equations import conversion, problem_grid
from .i18n import N_, _
from .maths import equals, variable
from .reasons import reason
from .tableaux import caption, step_grid

_MEANINGS = {
    Cause.ENTERING_NOT_IMPROVING: N_("The entering variable does not improve the objective."),
    Cause.RATIO_NOT_MINIMUM: N_("The leaving row has a ratio, but not the smallest."),
    Cause.PIVOT_NEGATIVE: N_("The leaving row has the wrong sign to be in the ratio test."),
    Cause.PIVOT_ROW_NOT_SCALED: N_("The rest of the pivot row was not divided by the pivot."),
    Cause.ROW_NOT_UPDATED: N_("Another row kept its old numbers outside the pivot column."),
    Cause.ROW_ADDED_NOT_SUBTRACTED: N_("The multiple of the pivot row was added, not subtracted."),
    Cause.SIGN_SLIP: N_("One number has the wrong sign."),
    Cause.STOPPED_EARLY: N_("The work stops although the objective can still improve."),
}
_IN_TABLEAU = N_("The mistake is in tableau {right}.")
_IN_ROW = N_("It is in row {right} of tableau {number}.")

SENTENCES = {
    ("place-wrong", "before"): (N_("The numbers in tableau {said} are right."), _IN_TABLEAU),
    ("place-wrong", "after"): (
        N_("Tableau {said} follows rightly from the one before it."),
        _IN_TABLEAU,
    ),
    ("row-wrong", ""): (N_("The mistake is not made in row {said}."), _IN_ROW),
    ("row-wrong", "elsewhere"): (N_("A row counts only with the right tableau."), _IN_ROW),
    **{
        ("cause-wrong", str(cause)): (
            N_("'{said}' is not what happened. Make the pivot yourself, and compare."),
            N_("The cause is {right}."),
        )
        for cause in Cause
    },
}


def question(exercise: Exercise) -> list[Block]:
    work = flawed_work(exercise)
    shown = work.shown(exercise.notation)
    task = _(
        "The solution below has exactly one mistake, and goes on rightly from it. Any improving "
        "variable may enter. Give the number of the {tableau} and the row where the mistake is "
        "made, and its cause. For a wrong pivot give the {tableau} in which it is chosen and the "
        "pivot’s row, and for a wrong ending the objective row."
    )
    name = _("dictionary") if shown_notation(exercise.notation).equations else _("tableau")
    causes = tuple(((str(cause),), (_(meaning),)) for cause, meaning in _MEANINGS.items())
    return [
        Together((Paragraph(say(task, tableau=name)), problem_grid(exercise.problem))),
        *conversion(shown.form),
        *_steps(shown, shown_notation(exercise.notation)),
        Paragraph(_verdict(shown), _("Conclusion.")),
        Together((Listing(((_("Cause"),), (_("What happened"),)), causes),)),
    ]


def _steps(shown: Solution, notation: Notation) -> Iterator[Block]:
    phase = 2
    for i, step in enumerate(shown.steps):
        blocks: list[Block] = [step_grid(shown, i, notation)]
        if step.phase != phase:
            phase = step.phase
            blocks.insert(0, Heading(_("Phase one") if phase == 1 else _("Phase two")))
        if step.entering and step.leaving:
            x, y = variable(step.entering), variable(step.leaving)
            blocks.append(Paragraph(say(_("{x} enters and {y} leaves."), x=x, y=y)))
        yield Together(tuple(blocks))


def _verdict(solution: Solution) -> Prose:
    if solution.x is None or solution.objective is None:
        unbounded = solution.status is Status.UNBOUNDED
        return (_("The problem is unbounded.") if unbounded else _("The problem is infeasible."),)
    return say(
        _("The optimum is {value}, at {point}."),
        value=equals(objective_name(solution.problem), solution.objective),
        point=listed(equals(name, value) for name, value in solution.x.items()),
    )


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    told = _("To report a mistake, give its tableau’s number, its row’s label and a listed cause:")
    if any(shown_notation(exercise.notation).equations for exercise in exercises):
        told = _("A dictionary’s number is typed after “tableau” too.") + " " + told
    return [Together((Paragraph((told,)), Typed("tableau: 7\nrow: x4\ncause: sign-slip")))]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    work = flawed_work(exercise)
    slip = work.slip
    found = say(
        _("{step}, row {row}: {cause}. {meaning}"),
        step=caption(exercise.notation, slip.index),
        row=variable(work.labels(slip.index)[slip.row]),
        cause=str(slip.cause),
        meaning=_(_MEANINGS[Cause(slip.cause)]),
    )
    return [
        *question(exercise)[:-1],
        Answer(found),
        _mended(work, shown_notation(exercise.notation)),
        Paragraph(_verdict(solution), _("The true result.")),
    ]


def _mended(work: Flawed, notation: Notation) -> Block:
    """The step as it should have been, from the tableau before."""
    index, shown = work.slip.index, work.shown(notation)
    name = caption(notation, index)
    if work.slip.cause in (*CHOICES, Cause.STOPPED_EARLY):
        for i, step in enumerate(work.true.steps):
            if (step.phase, step.tableau) == work.stages[index]:
                grid = replace(step_grid(work.true, i, notation), caption=name)
                lead = Paragraph(say(_("{step} is sound, and a right move from it is:"), step=name))
                return Together((lead, grid, Paragraph(reason(work.true, i, notation))))
        return Paragraph((_("Every number up to the mistake is right."),))
    before = shown.steps[index - 1]
    right = before.tableau.pivot(before.row or 0, before.column or 0)
    step = replace(before, tableau=right, row=None, column=None)
    grid = step_grid(replace(shown, steps=(*shown.steps[:index], step)), index, notation)
    return Together((Paragraph(say(_("{step} should have been:"), step=name)), grid))
