"""How an exercise is marked, and how much the student is told."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ..solver.problem import Word

PARTS = ("setup", "pivots", "answer")  # the fields of a rubric that are points, and not shares


class Feedback(Word):
    """Each level tells all that the one before does."""

    RESULT = "result"  # right or wrong, and the score
    WHERE = "where"  # the tableau and the cells
    WHY = "why"  # the cause
    VALUES = "values"  # what is correct

    def tells(self, level: Feedback) -> bool:
        order = list(Feedback)
        return order.index(self) >= order.index(level)


@dataclass(frozen=True, slots=True)
class Rubric:
    """Points for the three parts of the work, and the share of its part that a mistake costs.

    The points for `pivots` are split evenly over the pivots of the reference path.
    """

    setup: Fraction = Fraction(15)
    pivots: Fraction = Fraction(65)
    answer: Fraction = Fraction(20)
    setup_mistake: Fraction = Fraction(1, 3)  # of the set-up
    wrong_choice: Fraction = Fraction(2, 5)  # of one pivot
    slip: Fraction = Fraction(1, 5)  # of one pivot
    wrong_value: Fraction = Fraction(1, 4)  # of the answer

    @property
    def total(self) -> Fraction:
        return self.setup + self.pivots + self.answer


@dataclass(frozen=True, slots=True)
class Grading:
    rubric: Rubric = Rubric()
    feedback: Feedback = Feedback.VALUES
    exact: bool = False  # rounded decimals are a mistake
