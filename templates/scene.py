"""One step of a solution as a notation shows it: what the sentences about it are made from."""

from __future__ import annotations

from dataclasses import dataclass

from ..formats import Notation
from ..formats.layout import objective_name
from ..solver import Sense, Solution, Step
from .document import Prose, say
from .i18n import _
from .maths import Math, number, variable
from .tableaux import label


def improving_sign(notation: Notation, sense: Sense) -> int:
    """The sign, as written, of the coefficient of a variable that would improve the objective."""
    if notation.equations:
        return 1 if sense is Sense.MAX else -1
    return -notation.row_sign.factor(sense)


@dataclass(frozen=True, slots=True)
class Scene:
    """One step as the reader sees it."""

    solution: Solution
    step: Step
    notation: Notation

    @property
    def objective(self) -> str:
        return objective_name(self.solution.problem, self.step.phase)

    @property
    def sign(self) -> int:
        return improving_sign(self.notation, self.solution.sense(self.step.phase))

    def name(self, column: int) -> Math:
        return variable(self.step.tableau.columns[column])

    def basic(self, row: int) -> Math:
        return self.name(self.step.tableau.basis[row])

    def cost(self, column: int) -> Math:
        cost = self.step.tableau.cost(column)
        return number(cost if self.sign < 0 else -cost)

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
