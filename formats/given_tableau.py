"""The tableau that a `pivot` exercise shows, and what may be said of it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from ..solver import Move, Sense, Solution, Step, Tableau, legal_pivots
from ..solver.problem import Word
from ..solver.rules import entering_choices, leaving_choices
from .errors import ExerciseError
from .exercise import Exercise
from .kind_data import keyed, ordinal
from .layout import objective_name
from .plain import write_work
from .primal_path import primal_path


class State(Word):
    CONTINUE = "continue"
    OPTIMAL = "optimal"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"


@dataclass(frozen=True, slots=True)
class Given:
    exercise: Exercise
    path: Solution
    index: int

    @property
    def tableau(self) -> Tableau:
        return self.path.steps[self.index].tableau

    @property
    def phase(self) -> int:
        return self.path.steps[self.index].phase

    @property
    def sense(self) -> Sense:
        return self.path.problem.sense if self.phase == 2 else Sense.MIN

    @property
    def objective(self) -> str:
        return objective_name(self.path.problem, self.phase)

    @property
    def value(self) -> Fraction:
        return self.tableau.corner if self.sense is Sense.MAX else -self.tableau.corner

    def cost(self, column: int) -> Fraction:
        """A column's entry in the objective row, as the exercise's notation writes it."""
        notation, cost = self.exercise.notation, self.tableau.costs.at(column)
        if notation.equations:
            return -cost if self.sense is Sense.MAX else cost
        return cost * notation.row_sign.factor(self.sense)

    def entering(self) -> list[int]:
        return entering_choices(self.tableau, self.exercise.rule, self.exercise.ties)

    def leaving(self, column: int) -> list[int]:
        rule, ties = self.exercise.rule, self.exercise.ties
        return leaving_choices(self.tableau, column, rule, ties, self.path.anchor(self.phase))

    def pivots(self, tableau: Tableau | None = None) -> list[tuple[int, int]]:
        rule, ties = self.exercise.rule, self.exercise.ties
        return legal_pivots(tableau or self.tableau, rule, ties, self.path.anchor(self.phase))

    def states(self, tableau: Tableau) -> list[State]:
        """All that is rightly said of a tableau in this phase, the best first."""
        if self.phase == 1 and not tableau.corner:
            return [State.OPTIMAL, State.CONTINUE]
        if not tableau.improving():
            return [State.OPTIMAL if self.phase == 2 else State.INFEASIBLE]
        if tableau.rays():
            return [State.UNBOUNDED, *[State.CONTINUE] * bool(self.pivots(tableau))]
        return [State.CONTINUE]

    def model_pivot(self) -> tuple[int, int] | None:
        """The reference path's pivot where it is legal. None if the tableau gives a verdict."""
        if self.states(self.tableau)[0] is not State.CONTINUE:
            return None
        step, legal = self.path.steps[self.index], self.pivots()
        return min(legal, key=lambda pivot: (pivot[1] != step.column, pivot[0] != step.row))

    def still(self, tableau: Tableau) -> Solution:
        """A path of this one tableau, with no move marked on it."""
        step = Step(self.phase, tableau, Move.OPTIMAL, self.exercise.rule)
        return replace(self.path, steps=(step,))

    def text(self, tableau: Tableau) -> str:
        """A tableau of this phase, typed in the exercise's notation."""
        return write_work(self.still(tableau), self.exercise.notation).split("\n\n")[-2]

    def lead_in(self) -> str:
        """The work from the start up to the given tableau, as text."""
        steps = (*self.path.steps[: self.index], *self.still(self.tableau).steps)
        work = write_work(replace(self.path, steps=steps), self.exercise.notation)
        return work.rpartition("\n\n")[0]


def given_tableau(exercise: Exercise) -> Given:
    """The tableau numbered in `data`, or else the last one from which a pivot is made."""
    data, path = keyed(exercise.data, ("tableau",)), primal_path(exercise)
    if not path.steps[-1].tableau.rows:
        raise ExerciseError("a tableau needs a constraint", "Add one.", key="problem")
    if "tableau" not in data:
        pivoted = [i for i, step in enumerate(path.steps) if step.move is Move.PIVOT]
        return Given(exercise, path, pivoted[-1] if pivoted else len(path.steps) - 1)
    index = ordinal(data["tableau"], len(path.steps), "data.tableau")
    if path.steps[index].move is Move.DRIVE_OUT:
        cause = f"the pivot from tableau {index + 1} only drives an artificial out"
        raise ExerciseError(cause, "Choose another tableau.", key="data.tableau")
    return Given(exercise, path, index)
