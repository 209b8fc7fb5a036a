"""Why each move of a solution is made, in the terms of the notation that shows it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ..formats import Notation
from ..formats.layout import objective_name
from ..solver import Move, Rule, Sense, Solution, Step, Ties
from ..solver.rules import entering_choices, improvement, perturbed_ratio
from .document import Prose, listed, say, spaced
from .i18n import _, ngettext
from .maths import Math, Symbol, equals, joined, linear, number, op, variable
from .tableaux import caption, label


def improving_sign(notation: Notation, sense: Sense) -> int:
    """The sign, as written, of the coefficient of a variable that would improve the objective."""
    if notation.equations:
        return 1 if sense is Sense.MAX else -1
    return -notation.row_sign.factor(sense)


@dataclass(frozen=True, slots=True)
class _Scene:
    """One step as the reader sees it."""

    solution: Solution
    step: Step
    notation: Notation

    @property
    def objective(self) -> str:
        return objective_name(self.solution.problem, self.step.phase)

    @property
    def sign(self) -> int:
        sense = self.solution.problem.sense if self.step.phase == 2 else Sense.MIN
        return improving_sign(self.notation, sense)

    def name(self, column: int) -> Math:
        return variable(self.step.tableau.columns[column])

    def basic(self, row: int) -> Math:
        return self.name(self.step.tableau.basis[row])

    def cost(self, column: int) -> Math:
        return number(-self.sign * self.step.tableau.costs.at(column))

    def say(self, sentence: str, **values: str | Math | Prose) -> Prose:
        """A sentence, which may also use {z}, {sign}, {most} and {place}."""
        z = variable(self.objective)
        if self.notation.equations:
            place = say(_("the equation for {z}"), z=z)
        else:
            place = say(_("row {z}"), z=label(self.notation.objective_label or self.objective))
        sign = _("positive") if self.sign > 0 else _("negative")
        most = _("largest positive") if self.sign > 0 else _("most negative")
        return say(sentence, z=z, sign=sign, most=most, place=place, **values)


def reason(solution: Solution, index: int, notation: Notation) -> Prose:
    """What is done with a step's tableau, and why."""
    step = solution.steps[index]
    scene = _Scene(solution, step, notation)
    if step.column is None:
        ends = {Move.OPTIMAL: _optimal, Move.INFEASIBLE: _infeasible, Move.END_PHASE_ONE: _feasible}
        return ends[step.move](scene)
    if step.row is None:
        return spaced([_cycle(scene), _ray(scene, step.column)])
    if step.move is Move.DRIVE_OUT:
        return _drive_out(scene, step.row, step.column)
    row, column = step.row, step.column
    parts = _entering(scene, column), _leaving(scene, row, column), _stalling(scene, row)
    return spaced([_cycle(scene), *parts])


def _cycle(scene: _Scene) -> Prose:
    if scene.step.repeats is None:
        return ()
    sentence = _(
        "This is the basis of {earlier} again: the method has cycled, so we go on under Bland’s "
        "rule, which cannot cycle."
    )
    return scene.say(sentence, earlier=caption(scene.notation, scene.step.repeats))


def _entering(scene: _Scene, column: int) -> Prose:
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


def _greatest(scene: _Scene, column: int, tied: bool) -> Prose:
    tableau = scene.step.tableau
    gains = [
        say(_("{gain} for {x}"), gain=number(improvement(tableau, j)), x=scene.name(j))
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


def _leaving(scene: _Scene, row: int, column: int) -> Prose:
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


def _tie_break(scene: _Scene, column: int, tied: list[int]) -> str:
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


def _perturbed(scene: _Scene, row: int, column: int, tied: list[int]) -> Prose:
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


def _stalling(scene: _Scene, row: int) -> Prose:
    if scene.step.tableau.rhs[row]:
        return ()
    return scene.say(
        _(
            "With a ratio of 0 the pivot is degenerate: the basis changes, but the point and {z} "
            "do not."
        )
    )


def _drive_out(scene: _Scene, row: int, column: int) -> Prose:
    return scene.say(
        _(
            "Now {zero}, but the artificial variable {a} is still basic, at 0. We drive it out: "
            "{x} has a non-zero coefficient in its row and takes its place. The pivot may have "
            "either sign, since the point does not move."
        ),
        zero=equals(scene.objective, 0),
        a=scene.basic(row),
        x=scene.name(column),
    )


def _feasible(scene: _Scene) -> Prose:
    real = len(scene.solution.form.columns)
    done = scene.say(
        _(
            "Here {zero}: every artificial variable is 0, so the point is feasible and phase one "
            "is over."
        ),
        zero=equals(scene.objective, 0),
    )
    left = [scene.name(j) for j in scene.step.tableau.basis if j >= real]
    if not left:
        return done
    sentence = ngettext(
        "The row of {names} holds only artificial variables: that equation is redundant, and we "
        "drop it.",
        "The rows of {names} hold only artificial variables: those equations are redundant, and "
        "we drop them.",
        len(left),
    )
    return spaced([done, say(sentence, names=listed(left))])


def _infeasible(scene: _Scene) -> Prose:
    least: Fraction = -scene.step.tableau.corner
    return scene.say(
        _(
            "No non-basic variable has a {sign} coefficient in {place}, so the least value of {z} "
            "is {least}. As this is above 0, the artificial variables cannot all be 0: the "
            "problem has no feasible point."
        ),
        least=number(least),
    )


def _optimal(scene: _Scene) -> Prose:
    return scene.say(
        _("No non-basic variable has a {sign} coefficient in {place}, so this basis is optimal.")
    )


def _ray(scene: _Scene, column: int) -> Prose:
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
