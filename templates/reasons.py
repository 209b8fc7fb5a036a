"""Why each move of a solution is made, in the terms of the notation that shows it."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..formats import Notation
from ..solver import Method, Move, Rule, Solution, Tableau, Ties
from ..solver.m_number import MNumber, with_m
from ..solver.rules import entering_choices, improvement, perturbed_ratio
from . import big_m_reasons, dual_reasons
from .document import Prose, listed, say, spaced
from .i18n import _, ngettext
from .maths import Math, Symbol, equals, joined, linear, number, op
from .scene import Scene, improving_sign
from .tableaux import caption

__all__ = ["improving_sign", "reason", "redundant_rows"]


def reason(solution: Solution, index: int, notation: Notation) -> Prose:
    """What is done with a step's tableau, and why."""
    scene = Scene(solution, solution.steps[index], notation)
    tell = {Method.BIG_M: _big_m, Method.DUAL: dual_reasons.reason}.get(solution.method, _primal)
    return spaced([_cycle(scene), tell(scene)])


def _primal(scene: Scene) -> Prose:
    step = scene.step
    if step.column is None:
        ends = {Move.OPTIMAL: _optimal, Move.INFEASIBLE: _infeasible, Move.END_PHASE_ONE: _feasible}
        return ends[step.move](scene)
    if step.row is None:
        return _ray(scene, step.column)
    if step.move is Move.DRIVE_OUT:
        return _drive_out(scene, step.row, step.column)
    row, column = step.row, step.column
    return spaced([_entering(scene, column), _leaving(scene, row, column), _stalling(scene, row)])


def _big_m(scene: Scene) -> Prose:
    move, row, column = scene.step.move, scene.step.row, scene.step.column
    if move is Move.INFEASIBLE:
        return big_m_reasons.infeasible(scene)
    if column is None:
        return spaced([big_m_reasons.signs(scene), _optimal(scene), big_m_reasons.optimal(scene)])
    if row is None:
        return spaced([_ray(scene, column), big_m_reasons.unbounded()])
    entering = big_m_reasons.passed_over(scene, column) or spaced(
        [big_m_reasons.comparing(scene), _entering(scene, column)]
    )
    return spaced([entering, _leaving(scene, row, column), _stalling(scene, row)])


def _cycle(scene: Scene) -> Prose:
    if scene.step.repeats is None:
        return ()
    sentence = _(
        "This is the basis of {earlier} again: the method has cycled, so we go on under Bland’s "
        "rule, which cannot cycle."
    )
    return scene.say(sentence, earlier=caption(scene.notation, scene.step.repeats))


def _entering(scene: Scene, column: int) -> Prose:
    tableau, rule = scene.step.tableau, scene.step.rule
    tied = entering_choices(tableau, rule)
    if len(tableau.improving()) == 1:
        sentence = _(
            "Only {x} among the non-basic variables has a {sign} coefficient in {place}, so it "
            "enters."
        )
    elif rule is Rule.BLAND:
        sentence = _(
            "By Bland’s rule {x} enters, as the first non-basic variable with a {sign} "
            "coefficient in {place}."
        )
    elif rule is Rule.GREATEST_IMPROVEMENT:
        return _greatest(scene, column, len(tied) > 1)
    elif len(tied) > 1:
        sentence = _(
            "The non-basic variables {tied} share the {most} coefficient in {place}, {cost}; the "
            "first of them, {x}, enters."
        )
    else:
        sentence = _(
            "Of the non-basic variables, {x} has the {most} coefficient in {place}, {cost}, so it "
            "enters."
        )
    names = listed(map(scene.name, tied))
    return scene.say(sentence, x=scene.name(column), cost=scene.cost(column), tied=names)


def _greatest(scene: Scene, column: int, tied: bool) -> Prose:
    tableau = scene.step.tableau
    gains = [
        say(_("{gain} for {x}"), gain=number(_gain(tableau, j)), x=scene.name(j))
        for j in tableau.improving()
    ]
    if tied:
        sentence = _(
            "A full step improves {z} by {gains}; {x} is the first with the greatest gain, so it "
            "enters."
        )
    else:
        sentence = _("A full step improves {z} by {gains}; {x} gains most, so it enters.")
    return scene.say(sentence, gains=listed(gains), x=scene.name(column))


def _gain(tableau: Tableau, column: int) -> Fraction | MNumber:
    per_unit = tableau.penalties.at(column) if tableau.penalties else 0
    return with_m(improvement(tableau, column), -per_unit * min(tableau.ratios(column).values()))


def _leaving(scene: Scene, row: int, column: int) -> Prose:
    tableau = scene.step.tableau
    ratios, tied = tableau.ratios(column), tableau.tightest(column)
    s, ratio = scene.basic(row), number(ratios[row])
    if len(ratios) == 1:
        sentence = _("Only {s} falls as {x} grows, so {s} leaves.")
        return scene.say(sentence, s=s, x=scene.name(column))
    if len(tied) == 1:
        return scene.say(_("The least ratio is {ratio}, so {s} leaves."), s=s, ratio=ratio)
    tie = scene.say(
        _("The rows of {tied} tie for the least ratio, {ratio}."),
        tied=listed(map(scene.basic, tied)),
        ratio=ratio,
    )
    if scene.step.rule is Rule.LEXICOGRAPHIC:
        return spaced([tie, _perturbed(scene, row, column, tied)])
    return spaced([tie, scene.say(_tie_break(scene, column, tied), s=s)])


def _tie_break(scene: Scene, column: int, tied: list[int]) -> str:
    ties = scene.solution.ties
    if scene.step.rule is Rule.BLAND or ties is Ties.LOWEST_INDEX:
        return _("Of these, {s} comes first in the order of the variables, so it leaves.")
    if ties is Ties.TOP_ROW:
        return _("The row of {s} is the highest of these, so {s} leaves.")
    entries = [scene.step.tableau.entry(i, column) for i in tied]
    if entries.count(max(entries)) > 1:
        return _(
            "Of those with the pivot of largest size, {s} comes first in the order of the "
            "variables, so it leaves."
        )
    return _("The row of {s} has the pivot of largest size, so {s} leaves.")


def _perturbed(scene: Scene, row: int, column: int, tied: list[int]) -> Prose:
    solution, phase = scene.solution, scene.step.phase
    anchor = solution.anchor(phase)
    powers = [Math((Symbol("ε", power=k + 1),)) for k in range(len(anchor))]
    ratios = [
        say(
            _("{ratio} for {s}"),
            ratio=linear(
                zip(perturbed_ratio(scene.step.tableau, i, column, anchor), [Math(), *powers])
            ),
            s=scene.basic(i),
        )
        for i in tied
    ]
    start = next(i for i, step in enumerate(solution.steps) if step.phase == phase)
    return scene.say(
        _(
            "With {powers} added in turn to the values of the basic variables in {start}, these "
            "ratios become {ratios}; for small {small} that of {s} is the least, so {s} leaves."
        ),
        powers=joined(powers),
        start=caption(scene.notation, start),
        ratios=listed(ratios),
        small=powers[0] + op(">") + number(0),
        s=scene.basic(row),
    )


def _stalling(scene: Scene, row: int) -> Prose:
    if scene.step.tableau.rhs[row]:
        return ()
    return scene.say(
        _(
            "With a ratio of 0 the pivot is degenerate: the basis changes, but the point and {z} "
            "do not."
        )
    )


def _drive_out(scene: Scene, row: int, column: int) -> Prose:
    return scene.say(
        _(
            "Now {best}, but the artificial variable {a} is still basic, at 0. We drive it out: "
            "{x} has a non-zero coefficient in its row and takes its place. The pivot may have "
            "either sign, since the point does not move."
        ),
        best=equals(scene.objective, scene.step.tableau.corner),  # 1 for `homogeneous`, else 0
        a=scene.basic(row),
        x=scene.name(column),
    )


def _feasible(scene: Scene) -> Prose:
    real = len(scene.solution.form.columns)
    done = scene.say(
        _(
            "Here {zero}: every artificial variable is 0, so the point is feasible and phase one "
            "is over."
        ),
        zero=equals(scene.objective, 0),
    )
    return spaced([done, redundant_rows(scene, [j for j in scene.step.tableau.basis if j >= real])])


def redundant_rows(scene: Scene, left: Sequence[int]) -> Prose:
    """What becomes of the rows of the artificials that could not be driven out."""
    if not left:
        return ()
    sentence = ngettext(
        "The row of {names} holds only artificial variables: that equation is redundant, and we "
        "drop it.",
        "The rows of {names} hold only artificial variables: those equations are redundant, and "
        "we drop them.",
        len(left),
    )
    return say(sentence, names=listed(map(scene.name, left)))


def _infeasible(scene: Scene) -> Prose:
    least: Fraction = -scene.step.tableau.corner
    return scene.say(
        _(
            "No non-basic variable has a {sign} coefficient in {place}, so the least value of {z} "
            "is {least}. As this is above 0, the artificial variables cannot all be 0: the "
            "problem has no feasible point."
        ),
        least=number(least),
    )


def _optimal(scene: Scene) -> Prose:
    return scene.say(
        _("No non-basic variable has a {sign} coefficient in {place}, so this basis is optimal.")
    )


def _ray(scene: Scene, column: int) -> Prose:
    if scene.notation.equations:
        sentence = _(
            "The variable {x} has the {sign} coefficient {cost} in {place}, and no basic variable "
            "falls as it grows. So {x} can grow without limit, and {z} improves all the way."
        )
    else:
        sentence = _(
            "The variable {x} has the {sign} coefficient {cost} in {place}, and no constraint row "
            "has a positive entry in its column. So {x} can grow without limit, and {z} improves "
            "all the way."
        )
    return scene.say(sentence, x=scene.name(column), cost=scene.cost(column))
