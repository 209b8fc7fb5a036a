"""Why each move of the dual simplex method is made."""

from __future__ import annotations

from dataclasses import replace

from ..formats.layout import objective_name
from ..solver import Relation, Rule, Solution, Ties
from ..solver.forms import EqualityForm
from ..solver.rules import dual_entering_choices, dual_leaving_choices
from .document import Prose, listed, say, spaced
from .i18n import _
from .maths import joined, number, op, variable
from .scene import Scene

_MOST_RATIOS = 6  # any more are left to the line under the tableau


def written_form(solution: Solution, named: bool) -> EqualityForm:
    """The equality form with +1 for each slack, whatever that does to the right-hand sides.

    An equation keeps its own sign, unless it is negated for the variable that is basic in it.
    """
    form, basis = solution.form, solution.steps[0].tableau.basis
    rows, origins = [], []
    for i, (row, origin) in enumerate(zip(form.rows, form.origins)):
        if origin.slack is not None:
            turn = origin.relation is Relation.GE
        else:
            turn = origin.sign < 0 if named else row.at(basis[i]) < 0
        turned = origin._replace(sign=-origin.sign, relation=origin.relation.flipped)
        rows.append(row.negated() if turn else row)
        origins.append(turned if turn else origin)
    return replace(form, rows=tuple(rows), origins=tuple(origins))


def start(solution: Solution, named: bool) -> Prose:
    if named:
        sentence = _(
            "Solve the equations for the given basis {names}, and write {z} in the non-basic "
            "variables."
        )
    else:
        sentence = _(
            "Take the basis {names}, one variable for each row, and write {z} in the non-basic "
            "variables."
        )
    why = _(
        "None of those improves {z}, so the dual simplex method applies: it keeps that true, and "
        "pivots until no basic variable is negative."
    )
    names = joined(map(variable, solution.steps[0].tableau.basic_names))
    z = variable(objective_name(solution.problem))
    return spaced([say(sentence, names=names, z=z), say(why, z=z)])


def reason(scene: Scene) -> Prose:
    row, column = scene.step.row, scene.step.column
    if row is not None and column is not None:
        return spaced([_leaving(scene, row), _ratios(scene, row), _entering(scene, row, column)])
    if scene.step.blocked is not None:
        return _blocked(scene, scene.step.blocked)
    return scene.say(
        _(
            "No basic variable is negative, and no non-basic variable has a {sign} coefficient in "
            "{place}, so this basis is optimal."
        )
    )


def _leaving(scene: Scene, row: int) -> Prose:
    tableau, rule = scene.step.tableau, scene.step.rule
    tied = dual_leaving_choices(tableau, rule)
    if len(dual_leaving_choices(tableau)) == 1:
        sentence = _("Only {s} among the basic variables is negative, at {value}, so it leaves.")
    elif rule is Rule.BLAND:
        sentence = _("By Bland’s rule {s} leaves, as the first variable with a negative value.")
    elif len(tied) == 1:
        sentence = _(
            "Of the basic variables, {s} has the most negative value, {value}, so it leaves."
        )
    elif scene.solution.ties is Ties.TOP_ROW:
        sentence = _(
            "The basic variables {tied} share the most negative value, {value}; the row of {s} is "
            "the highest of these, so {s} leaves."
        )
    else:
        sentence = _(
            "The basic variables {tied} share the most negative value, {value}; {s} comes first in "
            "the order of the variables, so it leaves."
        )
    names = listed(map(scene.basic, tied))
    return scene.say(sentence, s=scene.basic(row), value=number(tableau.rhs[row]), tied=names)


def _ratios(scene: Scene, row: int) -> Prose:
    tableau = scene.step.tableau
    ratios = tableau.dual_ratios(row)
    if len(ratios) == 1:
        return ()
    if scene.notation.equations:
        how = _(
            "For each positive coefficient in its equation, divide the size of that variable’s "
            "coefficient in {place} by it"
        )
    else:
        how = _(
            "For each negative entry in its row, divide the size of that column’s coefficient in "
            "{place} by the size of the entry"
        )
    if len(ratios) > _MOST_RATIOS:
        return say(_("{how}."), how=scene.say(how))
    worked = []
    for j, ratio in ratios.items():
        division = number(tableau.costs.at(j)) + op("÷") + number(-tableau.entry(row, j))
        quotient = division + op("=") + number(ratio)
        worked.append(say(_("{ratio} for {s}"), ratio=quotient, s=scene.name(j)))
    return say(_("{how}: {ratios}."), how=scene.say(how), ratios=listed(worked))


def _entering(scene: Scene, row: int, column: int) -> Prose:
    ratios = scene.step.tableau.dual_ratios(row)
    tied = dual_entering_choices(scene.step.tableau, row)
    if len(ratios) == 1 and scene.notation.equations:
        sentence = _("Only {x} has a positive coefficient in its equation, so {x} enters.")
    elif len(ratios) == 1:
        sentence = _("Only {x} has a negative entry in its row, so {x} enters.")
    elif len(tied) == 1:
        sentence = _("The least ratio is {ratio}, so {x} enters.")
    else:
        sentence = _(
            "The variables {tied} tie for the least ratio, {ratio}; the first of them, {x}, enters."
        )
    names = listed(map(scene.name, tied))
    chosen = scene.say(sentence, x=scene.name(column), ratio=number(ratios[column]), tied=names)
    if ratios[column]:
        return chosen
    return spaced([chosen, scene.say(_("With a ratio of 0 the point moves, but {z} does not."))])


def _blocked(scene: Scene, row: int) -> Prose:
    if scene.notation.equations:
        sentence = _(
            "The equation for {s} has the negative constant {value} and no positive coefficient, "
            "so {s} stays negative whatever grows: the problem has no feasible point."
        )
    else:
        sentence = _(
            "The row of {s} has the negative right-hand side {value} and no negative entry, so no "
            "non-negative values satisfy it: the problem has no feasible point."
        )
    return scene.say(sentence, s=scene.basic(row), value=number(scene.step.tableau.rhs[row]))
