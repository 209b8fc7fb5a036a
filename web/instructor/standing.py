"""Where each student of a class stands, in a fixed number of queries."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from uuid import UUID

from ..models import Assignment, Attempt, Enrolment, Learner, Override, Task
from .students import by_name


@dataclass(slots=True)
class Cell:
    """One student at one exercise."""

    best: Any = None  # the finished attempt that counts, as a row of `_ATTEMPT`
    working: bool = False
    given: Decimal | None = None  # by an instructor

    @property
    def points(self) -> Decimal | None:
        return self.best.points if self.given is None and self.best else self.given


@dataclass(frozen=True, slots=True)
class Standing:
    learner: Learner
    enrolment: Enrolment | None
    cells: list[Cell] = field(default_factory=list)

    @property
    def points(self) -> Decimal | None:
        return self.enrolment.points if self.enrolment else None

    @property
    def stage(self) -> str:
        if all(cell.points is not None and not cell.working for cell in self.cells):
            return "done"
        if any(cell.working for cell in self.cells):
            return "working"
        return "new" if all(cell.points is None for cell in self.cells) else "started"


_ATTEMPT = ("id", "enrolment", "task__number", "version", "finished", "points")


def standings(assignment: Assignment) -> list[Standing]:
    cells: defaultdict[tuple[UUID | None, int], Cell] = defaultdict(Cell)
    attempts = Attempt.objects.filter(enrolment__assignment=assignment).order_by("number")
    rows: Any = attempts.values_list(*_ATTEMPT, named=True)
    for row in rows:
        cell = cells[row.enrolment, row.task__number]
        cell.working = row.finished is None
        if row.finished and (cell.best is None or row.points > cell.best.points):
            cell.best = row
    overrides = Override.objects.filter(enrolment__assignment=assignment)
    for enrolment, number, points in overrides.values_list("enrolment", "number", "points"):
        cells[enrolment, number].given = points
    enrolments: Any = Enrolment.objects.filter(assignment=assignment)
    own = {enrolment.learner_id: enrolment for enrolment in enrolments}
    numbers = numbers_of(assignment)
    return [
        Standing(learner, found, [cells[found.pk if found else None, n] for n in numbers])
        for learner in by_name(Learner.objects.filter(course=assignment.course))
        for found in [own.get(learner.pk)]
    ]


def numbers_of(assignment: Assignment) -> range:
    return range(1, Task.objects.filter(assignment=assignment, sheet=0).count() + 1)
