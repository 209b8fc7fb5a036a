"""What marking a class comes to: small records, with no tableau in them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..solver.problem import Word


class State(Word):
    """Only marked work has points. The rest is for a person to look at, and is never a zero."""

    MARKED = "marked"
    MISSING = "missing"
    UNREADABLE = "unreadable"
    OTHER_VARIANT = "other-variant"  # it solves the exercise of another student
    FAULT = "fault"  # of the exercise or of the program


class Circumstance(Word):
    """What there is to say about how work came to an exercise, or why it has no mark."""

    UNREADABLE = "unreadable"
    FAULT = "fault"
    STOPPED = "stopped"  # the process that marked the student crashed or hung
    OTHER_VARIANT = "other-variant"
    RENAMED = "renamed"
    ELIMINATED = "eliminated"
    UNRELATED = "unrelated"
    UNSURE = "unsure"
    RIVAL = "rival"
    VERSIONS = "versions"
    LATEST = "latest"
    NOT_READ = "not-read"
    NOT_USED = "not-used"
    PICTURE = "picture"  # it may hold what the typed work lacks


class Note(NamedTuple):
    circumstance: Circumstance
    facts: Mapping[str, object]


@dataclass(frozen=True, slots=True)
class Mistake:
    code: str
    step: int | None  # the tableau or iterate, from 0; None for the answer or a field
    part: str  # the field, in a kind that has them
    message: str  # at the feedback level `values`


@dataclass(frozen=True, slots=True)
class Result:
    """One student's work on one exercise."""

    number: int  # on their sheet
    id: str
    kind: str
    title: str
    origin: str  # shared by the variants of one order; empty for a written problem
    total: Fraction
    state: State
    points: Fraction | None = None
    files: tuple[str, ...] = ()  # where the work was found
    remark: str = ""  # for the instructor: why it has no mark, or what to know about the mark
    mistakes: tuple[Mistake, ...] = ()  # in the order in which they were made
    steps: int = 0  # how many the student wrote


@dataclass(frozen=True, slots=True)
class StudentResults:
    name: str
    email: str
    ids: tuple[str, ...]
    section: str
    page: str  # their feedback page, from the folder of the class report; empty if there is none
    results: tuple[Result, ...]
    late: bool = False
    unused: tuple[str, ...] = ()  # their files, or parts of one, that fit no exercise

    @property
    def points(self) -> Fraction | None:
        """The sum, if every exercise has a mark."""
        marks = [result.points for result in self.results if result.points is not None]
        return sum(marks, Fraction(0)) if len(marks) == len(self.results) else None

    @property
    def total(self) -> Fraction:
        return sum((result.total for result in self.results), Fraction(0))
