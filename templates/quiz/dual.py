"""The quiz form of the `dual` kind: the dual as a table, with its names, order and scale fixed."""

from __future__ import annotations

from fractions import Fraction

from ...formats import Exercise
from ...formats.form_settings import check_has_dual
from ...solver import Bound, Problem, Relation, Sense, solve
from ...solver.duality import NON_POSITIVE, dual, with_bound_rows
from ...solver.problem import FREE, NON_NEGATIVE
from .. import dual as pages
from ..document import Paragraph, Prose, listed, say, spaced
from ..equations import weighted
from ..i18n import N_, _
from ..maths import joined, number, op, variable
from .form import Blanks, Gap, Line, Quiz, Wrong, choice_gap, number_gap
from .vectors import named_row

# Words, since an LMS may have them typed.
_RELATIONS = {Relation.LE: N_("at most"), Relation.EQ: N_("equals"), Relation.GE: N_("at least")}
_SIGNS = {NON_NEGATIVE: N_("non-negative"), NON_POSITIVE: N_("non-positive"), FREE: N_("free")}
_AS_THEY_STAND = N_(
    "The dual variables are {names}, for the rows in turn, each signed as a shadow price. Use the "
    "problem’s numbers as they stand: multiply no row, variable or objective by anything, not "
    "even by {one}."
)


def quiz(exercise: Exercise) -> Quiz:
    check_has_dual(exercise)
    problem, model = exercise.problem, dual(exercise.problem)
    signs = map(_sign, model.bounds)
    blocks = (
        *pages.question(exercise),
        Paragraph(_conventions(problem, model), _("Set-up.")),
        _objective(model),
        _rows(problem, model),
        named_row(_("The signs"), model.variables, _("Sign"), signs, len(model.variables)),
    )
    return Quiz(blocks, tuple(pages.worked(exercise, solve(problem))))


def _conventions(problem: Problem, model: Problem) -> Prose:
    bounds = [
        weighted(row.coefficients, problem.variables) + op(row.relation) + number(row.rhs)
        for row in with_bound_rows(problem).constraints[len(problem.constraints) :]
    ]
    further = _(
        "Take {bounds} as further rows, in that order. A variable that this leaves with no bound "
        "counts as free."
    )
    names = joined(map(variable, model.variables))
    told = say(_(_AS_THEY_STAND), names=names, one=number(-1))
    return spaced([say(further, bounds=listed(bounds)) if bounds else (), told])


def _objective(model: Problem) -> Blanks:
    same = [Wrong(str(sense), _("The dual has the opposite sense.")) for sense in Sense]
    sense = choice_gap(str(model.sense), map(str, Sense), same)
    dropped = Wrong(Fraction(0), _("The dual keeps the problem’s constant."))
    cells = (sense, *map(number_gap, model.objective), number_gap(model.constant, [dropped]))
    names = [(variable(name),) for name in model.variables]
    header = ((_("For"),), (_("Sense"),), *names, (_("Constant"),))
    return Blanks(_("The objective"), header, (Line((_("Objective"),), cells),), Fraction(3))


def _rows(problem: Problem, model: Problem) -> Blanks:
    lines = tuple(
        Line(
            (variable(name),),
            (*map(number_gap, row.coefficients), _relation(row.relation), number_gap(row.rhs)),
        )
        for name, row in zip(problem.variables, model.constraints)
    )
    names = [(variable(name),) for name in model.variables]
    header = ((_("Row for"),), *names, (_("Relation"),), (_("rhs"),))
    return Blanks(_("The constraints"), header, lines, Fraction(2 * len(lines)))


def _relation(right: Relation) -> Gap:
    why = _("This points the wrong way for the variable’s sign and the problem’s sense.")
    if right is Relation.EQ:
        why = _("A free variable gives an equation.")
    signed = Wrong(_(_RELATIONS[Relation.EQ]), _("A variable with a sign gives an inequality."))
    words = [_(word) for word in _RELATIONS.values()]
    return choice_gap(_(_RELATIONS[right]), words, [signed, *[Wrong(w, why) for w in words]])


def _sign(right: Bound) -> Gap:
    why = _("This is the wrong sign for the row’s relation and the problem’s sense.")
    if right == FREE:
        why = _("An equation gives a free variable.")
    free = Wrong(_(_SIGNS[FREE]), _("An inequality gives a variable with a sign."))
    words = [_(word) for word in _SIGNS.values()]
    return choice_gap(_(_SIGNS[right]), words, [free, *[Wrong(w, why) for w in words]])
