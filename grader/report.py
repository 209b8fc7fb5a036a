"""What grading returns, for every kind of exercise."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction

from ..formats.grading import Grading
from ..formats.work.records import Grid
from .findings import Cell, Finding, errors


class Shows(Enum):
    """What a step's grid holds."""

    TABLEAU = auto()  # or a dictionary
    ITERATION = auto()  # of the revised method
    ITERATE = auto()  # a point of a least-squares method


@dataclass(frozen=True, slots=True)
class StepReport:
    """The student's tableau number `index`, from 0, with the pivot that led to it."""

    index: int
    findings: tuple[Finding, ...]
    grid: Grid
    columns: tuple[str, ...]  # a name for each of the grid's variable columns
    labels: tuple[str, ...]  # and for each of its constraint rows
    pivot: Cell | None = None  # a cell of an earlier tableau
    shows: Shows = Shows.TABLEAU


@dataclass(frozen=True, slots=True)
class Deduction:
    """Points lost in one part: for a finding, or for `missing` of `needed` pivots not done."""

    part: str  # setup, pivots or answer
    points: Fraction
    step: int | None = None
    finding: Finding | None = None
    missing: int = 0
    needed: int = 0


@dataclass(frozen=True, slots=True)
class Report:
    steps: tuple[StepReport, ...]
    answer: tuple[Finding, ...]
    deductions: tuple[Deduction, ...]
    grading: Grading
    pivots: int = 0  # on the reference path
    parts: tuple[
        tuple[str, Fraction], ...
    ] = ()  # each field and its worth, in place of the rubric's

    @property
    def points(self) -> Fraction:
        return self.grading.rubric.total - sum(item.points for item in self.deductions)

    @property
    def score(self) -> float:
        """From 0 to 1. It is 1 only if there is no error and nothing is missing."""
        score = round(float(self.points / self.grading.rubric.total), 4)
        return min(score, 0.9999) if self.errors else score

    @property
    def errors(self) -> list[Finding]:
        return errors((*[f for step in self.steps for f in step.findings], *self.answer))
