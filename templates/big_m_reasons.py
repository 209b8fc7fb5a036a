"""What the Big-M method adds to the reasons of the primal method."""

from __future__ import annotations

from fractions import Fraction

from ..formats.layout import objective_name
from ..solver import Rule, Sense, Solution
from ..solver.m_number import MNumber
from ..solver.rules import entering_choices
from .document import Prose, listed, say, spaced
from .i18n import _, ngettext
from .maths import BIG_M, Math, equals, linear, number, variable
from .scene import Scene


def start(solution: Solution) -> Prose:
    """The artificial variables, and the objective that charges M for each."""
    form, tableau = solution.form, solution.steps[0].tableau
    real, own = len(form.columns), -1 if form.problem.sense is Sense.MAX else 1
    rows = [(str(i),) for i, column in enumerate(tableau.basis, 1) if column >= real]
    names = [variable(name) for name in tableau.columns[real:]]
    added = ngettext(
        "Row {rows} has no variable to start the basis with, so add the artificial variable "
        "{names}.",
        "Rows {rows} have no variable to start the basis with, so add the artificial variables "
        "{names}.",
        len(rows),
    )
    *costs, corner = form.costs.times(own).values()
    penalty = MNumber(Fraction(0), Fraction(own))
    objective = linear(
        [
            *zip(costs, map(variable, form.columns)),
            (-corner, Math()),
            *[(penalty, name) for name in names],
        ]
    )
    if own < 0:
        aim = _("With {M} larger than any number it is compared with, maximise {objective}.")
    else:
        aim = _("With {M} larger than any number it is compared with, minimise {objective}.")
    z = objective_name(form.problem)
    return spaced(
        [
            say(added, rows=listed(rows), names=listed(names)),
            say(aim, M=BIG_M, objective=equals(z, objective)),
            say(_("Write {z} in the non-basic variables."), z=variable(z)),
        ]
    )


def comparing(scene: Scene) -> Prose:
    """How the coefficients are ordered, where a multiple of M takes part in the choice."""
    tableau = scene.step.tableau
    improving = tableau.improving()
    if len(improving) > 1 and any(tableau.cost_rank(j)[0] for j in improving):
        return say(_("Compare the multiples of {M} first, and then the constants."), M=BIG_M)
    return signs(scene)


def signs(scene: Scene) -> Prose:
    """Said only where some constant has the other sign, and so might mislead."""
    tableau = scene.step.tableau
    if any(m * constant < 0 for m, constant in map(tableau.cost_rank, range(len(tableau.columns)))):
        return say(_("A coefficient with {M} in it has the sign of that term."), M=BIG_M)
    return ()


def passed_over(scene: Scene, column: int) -> Prose:
    """Why this column enters in place of the rule's own choice. Empty if they are the same."""
    tableau, rule = scene.step.tableau, scene.step.rule
    usual = entering_choices(tableau, rule)[0]
    if usual == column:
        return ()
    if usual in tableau.rays():
        why = _idle_ray(scene, usual)
    else:
        why = (_("Some artificial variable is still above 0."),)
    lowering = [j for j in tableau.improving() if tableau.cost_rank(j)[0] < 0]
    if len(lowering) == 1:
        sentence = _(
            "Only {x} has a {sign} multiple of {M} in {place}, and so can lower the sum of the "
            "artificial variables: it enters."
        )
    elif rule is Rule.BLAND:
        sentence = _(
            "Keep to {names}, which have a {sign} multiple of {M} in {place}, and so can lower the "
            "sum of the artificial variables. The first of them, {x}, enters."
        )
    else:
        sentence = _(
            "Keep to {names}, which have a {sign} multiple of {M} in {place}, and so can lower the "
            "sum of the artificial variables. None of them gains more in a full step than {x}, "
            "which enters."
        )
    names = listed(map(scene.name, lowering))
    return spaced([why, scene.say(sentence, names=names, x=scene.name(column), M=BIG_M)])


def optimal(scene: Scene) -> Prose:
    """Why the optimum with M is one of the problem itself."""
    left = [scene.basic(i) for i in _artificial_rows(scene)]
    if not left:
        return (_("No artificial variable is basic, so the point solves the problem itself."),)
    sentence = ngettext(
        "The artificial variable {names} is still basic, but at 0, so the point solves the problem "
        "itself.",
        "The artificial variables {names} are still basic, but at 0, so the point solves the "
        "problem itself.",
        len(left),
    )
    return say(sentence, names=listed(left))


def unbounded() -> Prose:
    return (_("Every artificial variable is 0 all along this ray, so its points are feasible."),)


def infeasible(scene: Scene) -> Prose:
    """An artificial variable that stays above zero, at an optimum or at a ray."""
    if scene.step.column is None:
        sentence = _(
            "No non-basic variable has a {sign} coefficient in {place}, so this basis is optimal "
            "for every large {M}. Yet {above}: the artificial variables cannot all be 0, so the "
            "problem has no feasible point."
        )
        return scene.say(sentence, M=BIG_M, above=_above_zero(scene))
    sentence = _(
        "No non-basic variable has a {sign} multiple of {M} in {place}, so the sum of the "
        "artificial variables cannot fall below {least}: the problem has no feasible point."
    )
    least = sum(scene.step.tableau.rhs[i] for i in _artificial_rows(scene))
    verdict = scene.say(sentence, M=BIG_M, least=number(least))
    return spaced([_idle_ray(scene, scene.step.column), verdict])


def _idle_ray(scene: Scene, column: int) -> Prose:
    sentence = _(
        "The variable {x} improves {z} and can grow without limit, but that proves nothing while "
        "{above}, since the point is not feasible."
    )
    return scene.say(sentence, x=scene.name(column), above=_above_zero(scene))


def _artificial_rows(scene: Scene) -> list[int]:
    real = len(scene.solution.form.columns)
    return [i for i, column in enumerate(scene.step.tableau.basis) if column >= real]


def _above_zero(scene: Scene) -> Prose:
    names, values = scene.step.tableau.basic_names, scene.step.tableau.rhs
    return listed(equals(names[i], values[i]) for i in _artificial_rows(scene) if values[i])
