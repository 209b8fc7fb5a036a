"""The rules that leave the simplex method one path, since a quiz cannot follow another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...formats import Exercise
from ...solver import Method, Rule, Solution, Ties
from ...solver.forms import EqualityForm
from ...solver.start import basis_at_hand
from ..document import Paragraph, Prose, listed, say, spaced
from ..equations import substitutions
from ..i18n import N_, _
from ..maths import BIG_M, equals, joined, number, variable
from ..simplex import conditions

_PHASE_ONE = N_(
    "Minimise the sum {w} of the artificials, until no variable improves it. An artificial that "
    "has left may enter again. If {w} is then 0, look no more at its row, but pivot out each "
    "artificial that is still basic, highest row first, on the first non-zero entry of its row. A "
    "row with none outside the artificial columns is redundant: from then on, give its label and "
    "zeros."
)
_BIG_M = N_(
    "Each artificial costs {M}, and may enter again after it has left. Compare entries by their "
    "multiples of {M} first."
)
_DECIDING = N_(
    "If the chosen column has no positive entry while an artificial is above 0, give way to the "
    "columns whose multiple of {M} improves, for as long as there are some and that is so."
)
_FINER = {
    Rule.LEXICOGRAPHIC: N_(
        "That rule compares the tied rows, each divided by its entry, in the columns of the basis "
        "with which the phase began, in the order of its rows."
    ),
    Rule.GREATEST_IMPROVEMENT: N_("An improving column with no positive entry comes first of all."),
}


def with_one_path(exercise: Exercise) -> Exercise:
    """The exercise under the rule and the ties of its key."""
    rule = Rule.DANTZIG if exercise.rule is Rule.ANY else exercise.rule
    grading = replace(exercise.grading, exact=False)  # The form itself asks for exact numbers.
    return replace(exercise, rule=rule, ties=exercise.ties or Ties.LOWEST_INDEX, grading=grading)


def may_need_artificials(exercise: Exercise, form: EqualityForm) -> bool:
    """Whether some row does not simply start with its slack."""
    if exercise.basis or exercise.method is Method.DUAL:
        return False
    return basis_at_hand(form) != [origin.slack for origin in form.origins] or None in [
        origin.slack for origin in form.origins
    ]


def set_up(exercise: Exercise, solution: Solution, artificials: tuple[str, ...]) -> Paragraph:
    return Paragraph(spaced(_set_up(exercise, solution, artificials)), _("Set-up."))


def _set_up(
    exercise: Exercise, solution: Solution, artificials: tuple[str, ...]
) -> Iterator[Prose]:
    form = solution.form
    if changes := [equals(name, value) for name, value in substitutions(form).items()]:
        yield say(_("Substitute {changes}."), changes=listed(changes))
    bounded = [form.problem.variables[o.variable] for o in form.origins if o.variable is not None]
    if bounded:
        sentence = _("After the constraints, add a row for the upper bound on {names}.")
        yield say(sentence, names=listed(map(variable, bounded)))
    slacks = [
        say(_("{name} for row {row}"), name=variable(form.columns[origin.slack]), row=i)
        for i, origin in enumerate(form.origins, 1)
        if origin.slack is not None
    ]
    if slacks:
        yield say(_("The slack or surplus is {slacks}."), slacks=listed(slacks))
    if is_named(exercise, solution):
        names = joined(map(variable, solution.steps[0].tableau.basic_names))
        yield say(_("Start from the basis {names}, with the rows in that order."), names=names)
    elif exercise.method is Method.DUAL:
        yield (_("Start from the basis of those variables, whatever their values."),)
    else:
        sentence = _(
            "Multiply by {one} each row whose right-hand side is negative, and each row ≥ whose "
            "right-hand side is 0."
        )
        yield say(sentence, one=number(-1))
    if artificials:
        sentence = _(
            "A row starts with its slack if it has one; or else with the last variable that has 1 "
            "there and is in no other row; or else with an artificial. Their names are {names}."
        )
        yield say(sentence, names=_artificial_names(exercise, artificials))


def _artificial_names(exercise: Exercise, names: tuple[str, ...]) -> Prose:
    sentence = _("{names}, in turn") if exercise.naming == "numbered" else _("{names}, by row")
    return say(sentence, names=joined(map(variable, names)))


def is_named(exercise: Exercise, solution: Solution) -> bool:
    """The dual method's start is told where an equation leaves it open."""
    equations = any(origin.slack is None for origin in solution.form.origins)
    return bool(exercise.basis) or (exercise.method is Method.DUAL and equations)


def rules(exercise: Exercise, names: tuple[str, ...], artificials: bool) -> Paragraph:
    dual = exercise.method is Method.DUAL
    told: list[Prose] = [conditions(exercise)]
    told += [(_(_FINER[exercise.rule]),)] if exercise.rule in _FINER and not dual else []
    order = joined(map(variable, names))
    told.append(say(_("The variables are in the order {names}."), names=order))
    if exercise.rule is not Rule.BLAND:
        told.append((_("Should a basis come back, go on under Bland’s rule."),))
    if dual:
        told.append((_("Stop when no row is negative, or the chosen one has no negative entry."),))
    else:
        told.append((_("Stop when no variable improves, or the chosen one meets no limit."),))
    if artificials and exercise.method is Method.BIG_M:
        told.append(say(_(_BIG_M), M=BIG_M))
        told += [say(_(_DECIDING), M=BIG_M)] * (
            exercise.rule in (Rule.BLAND, Rule.GREATEST_IMPROVEMENT)
        )
    return Paragraph(spaced(told), _("Rules."))


def phase_one(name: str) -> Paragraph:
    return Paragraph(say(_(_PHASE_ONE), w=variable(name)), _("Phase one."))
