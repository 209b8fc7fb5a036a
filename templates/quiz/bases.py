"""The quiz form of the `bases` kind. A singular choice has the same boxes as a basis."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from ...formats import Exercise
from ...formats.basis_tasks import Change, Tasks, basis_tasks
from ...grader.bases import VERDICTS, verdict
from ...solver.basic_solutions import Sort
from .. import bases as pages
from ..document import Prose
from ..i18n import N_, _
from ..maths import joined, variable
from .form import Blanks, Gap, Line, Quiz, Wrong, choice_gap, nothing, number_gap, questions
from .vectors import named_rows, vector_gaps, yes_or_no

_NEEDS = {
    Sort.FEASIBLE: N_("That needs independent columns, and every basic variable above 0."),
    Sort.DEGENERATE: N_("That needs a basis with no negative value, and a basic variable at 0."),
    Sort.INFEASIBLE: N_("That needs a basis with a negative value."),
    Sort.SINGULAR: N_("These columns are independent."),
}
_TESTS = (
    N_("A vector is basic if it solves the equations and the columns it uses are independent."),
    N_("A vector is feasible if it solves the equations and has no negative entry."),
)


def quiz(exercise: Exercise) -> Quiz:
    tasks = basis_tasks(exercise)
    tables = [_values(tasks), _verdicts(tasks)]
    if tasks.change:
        tables.append(_change(tasks, tasks.change))
    if tasks.vectors:
        tables.append(questions(_("The vectors"), _vectors(tasks), len(tasks.vectors)))
    solution = pages.worked(exercise, exercise.solve())
    return Quiz((*pages.question(exercise), *tables), tuple(solution))


def _head(tasks: Tasks, choice: tuple[int, ...]) -> Prose:
    return (joined(map(variable, tasks.names(choice))),)


def _values(tasks: Tasks) -> Blanks:
    system, lines = tasks.system, []
    for choice in tasks.choices:
        gaps = dict(zip(choice, vector_gaps(system.coordinates(choice, -1), len(choice))))
        cells = tuple(gaps.get(j, ()) for j in range(len(system.columns)))
        lines.append(Line(_head(tasks, choice), cells))
    caption = _("The values of the chosen variables. If the choice is singular, type {none}")
    points = Fraction(len(lines), 2)
    return named_rows(caption.format(none=nothing()), system.columns, lines, points)


def _verdicts(tasks: Tasks) -> Blanks:
    wrong = [Wrong(str(sort), _(why)) for sort, why in _NEEDS.items()]
    rows = [
        (_head(tasks, choice), choice_gap(str(tasks.system.sort(choice)), map(str, Sort), wrong))
        for choice in tasks.choices
    ]
    return questions(_("The verdict on each choice"), rows, Fraction(len(rows), 2))


def _change(tasks: Tasks, change: Change) -> Blanks:
    weights = tasks.coordinates()
    denied = _("Any coordinate but 0 allows the exchange: the new basis need not be feasible.")
    claimed = _("Its coordinate is 0, so the new columns would be dependent.")
    lines = (
        Line((_("Coordinate"),), tuple(map(number_gap, weights))),
        Line((_("Can be replaced"),), tuple(yes_or_no(bool(w), denied, claimed) for w in weights)),
    )
    return named_rows(_("The change of basis"), tasks.names(change.basis), lines, 2)


def _vectors(tasks: Tasks) -> Iterator[tuple[Prose, Gap]]:
    for number, vector in enumerate(tasks.vectors, 1):
        right = verdict(tasks.system, vector)
        wrong = [
            Wrong(word, _(test))
            for word, claims in VERDICTS.items()
            for test, claim, truth in zip(_TESTS, claims, VERDICTS[right])
            if claim != truth
        ]
        yield (_("Vector {number}").format(number=number),), choice_gap(right, VERDICTS, wrong)
