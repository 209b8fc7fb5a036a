"""The quiz form of the `find-the-error` kind: three choices.

A mistake can have two fair places or causes. The kind's grader says which options are right.
"""

from __future__ import annotations

from dataclasses import replace

from ...formats import Exercise
from ...formats.fields import write_fields
from ...formats.flawed_work import flawed_work, stages_to_data
from ...grader import find_the_error as grader
from .. import find_the_error as pages
from ..document import Paragraph, say
from ..i18n import _
from ..maths import joined, variable
from .form import Gap, Quiz, Wrong, choice_gap, questions


def quiz(exercise: Exercise) -> Quiz:
    work = flawed_work(exercise)
    exercise, slip = replace(exercise, data=stages_to_data(work.stages)), work.slip
    place, row, cause = (field.labels for field in grader.fields(exercise))
    key = {"tableau": slip.index + 1, "row": work.labels(slip.index)[slip.row], "cause": slip.cause}

    def gap(field: str, whys: dict[str, str]) -> Gap:
        answers = {option: write_fields({**key, field: option}) for option in whys}
        right = [o for o, text in answers.items() if grader.grade(exercise, text).score == 1]
        return choice_gap(right, whys, [Wrong(*pair) for pair in whys.items()])

    early = _("The work is right as far as this tableau, and so is the move from it.")
    late = _("This tableau follows rightly from the one before it.")
    places = {number: early if int(number) <= slip.index else late for number in place}
    rows = dict.fromkeys(row, _("The mistake is not made in this row."))
    causes = dict.fromkeys(cause, _("That is not what happened. Make the pivot, and compare."))
    objectives = dict.fromkeys(work.labels(i)[-1] for i in range(len(work.stages)))
    naming = _("Name a row by its basic variable, and an objective row by its objective: {names}.")
    blocks = (
        *pages.question(exercise),
        Paragraph(say(naming, names=joined(map(variable, objectives)))),
        questions(_("The place"), [((_("Number"),), gap("tableau", places))], 2),
        questions(_("The row"), [((_("Row"),), gap("row", rows))], 1),
        questions(_("The cause"), [((_("Cause"),), gap("cause", causes))], 2),
    )
    return Quiz(blocks, tuple(pages.worked(exercise, work.true)))
