"""The quiz form of the `pivot` kind. A final tableau has the same boxes as any other."""

from __future__ import annotations

from fractions import Fraction

from ...formats import Exercise
from ...formats.given_tableau import Given, State, given_tableau
from ...solver import Move, Step, Tableau
from .. import pivot as pages
from ..document import Paragraph, Prose, say, spaced
from ..i18n import N_, _
from ..maths import joined, variable
from .choices import no_pivot, pivot_gaps
from .conventions import with_one_path
from .form import Blanks, Gap, Quiz, Wrong, choice_gap, number_gap, questions
from .grids import Asked, Frame, pivot_slips
from .vectors import named_row

_NEEDS = {
    State.CONTINUE: N_("The tableau already gives a verdict."),
    State.OPTIMAL: N_("Look again for an improving variable, and at any artificial above 0."),
    State.UNBOUNDED: N_("That needs an improving variable which no row limits."),
    State.INFEASIBLE: N_("That needs phase one to end with an artificial above 0."),
}


def quiz(exercise: Exercise) -> Quiz:
    exercise = with_one_path(exercise)
    given = given_tableau(exercise)
    tableau, pivot = given.tableau, given.model_pivot()
    row, column = pivot or (None, None)
    step = Step(given.phase, tableau, Move.PIVOT, exercise.rule, column, row)
    enters, leaves = pivot_gaps(step, tableau.columns)
    frame, after = Frame(exercise.notation, tableau.columns, tableau.columns), _after(given)
    signs = spaced([frame.layout(), frame.signs(given.objective, given.sense)])
    reading = [
        ((variable(given.objective),), number_gap(given.value)),
        ((_("State"),), _state(given, tableau)),
    ]
    blocks = (
        *pages.question(exercise),
        Paragraph(_conventions(given), _("Rules.")),
        Paragraph(signs, _("Tableaux.")),
        _point(tableau),
        questions(_("The given tableau"), reading, 2),
        questions(_("The pivot"), [((_("Enters"),), enters), ((_("Leaves"),), leaves)], 4),
        frame.table(_("The next tableau"), after, Fraction(6)),
        questions(_("After the pivot"), [((_("New state"),), _state(given, after.tableau))], 1),
    )
    return Quiz(blocks, tuple(pages.worked(exercise, given.path)))


def _conventions(given: Given) -> Prose:
    sentence = _(
        "The variables are in the order {names}. A state is unbounded as soon as any improving "
        "variable meets no limit. Unless the state is continue, answer “{none}” twice, and give "
        "the same tableau and state again."
    )
    told = say(sentence, names=joined(map(variable, given.tableau.columns)), none=no_pivot())
    at_zero = say(_("The state is optimal as soon as {w} is 0."), w=variable(given.objective))
    return spaced([told, at_zero if given.phase == 1 else ()])


def _point(tableau: Tableau) -> Blanks:
    basic = Wrong(Fraction(0), _("A basic variable equals the right-hand side of its row."))
    outside = _("This variable has no row, so it is non-basic.")
    gaps = [
        number_gap(value, [basic, *[Wrong(c, outside) for c in costs if j not in tableau.basis]])
        for j, value in enumerate(tableau.point())
        for costs in [(tableau.costs.at(j), -tableau.costs.at(j))]
    ]
    return named_row(_("The point"), tableau.columns, _("Value"), gaps, 2)


def _state(given: Given, tableau: Tableau) -> Gap:
    wrong = [Wrong(str(state), _(why)) for state, why in _NEEDS.items()]
    return choice_gap(str(given.states(tableau)[0]), map(str, State), wrong)


def _after(given: Given) -> Asked:
    tableau, pivot = given.tableau, given.model_pivot()
    if pivot is None:
        return Asked.whole(tableau, given.sense)
    after, stale = tableau.pivot(*pivot), {pivot[0]: tableau.basic_names[pivot[0]]}
    rows, slips = range(len(after.rows)), pivot_slips(tableau, *pivot)
    return Asked(after, given.sense, after.basic_names, rows, slips, stale)
