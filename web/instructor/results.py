"""The class as the report wants it. Each finished attempt is graded for that once, and stored."""

from __future__ import annotations

import logging
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import F, QuerySet

from ...course.diagnosis import diagnosed, result_from_text, result_to_text, unmarked
from ...course.manifest import StoredExercise
from ...grader.results import Result, State, StudentResults
from ...templates.i18n import _
from ..attempts import parsed, session_of
from ..models import Assignment, Attempt, Diagnosis, Event, Task
from ..pages import url
from ..queue import after_commit, every_minute, task
from .standing import Cell, Standing, standings

AT_A_VIEW = 25  # attempts that a request grades; the worker does the rest
_AT_A_SWEEP = 2000


def _waiting() -> QuerySet[Attempt]:
    finished = Attempt.objects.filter(enrolment__isnull=False, finished__isnull=False)
    return finished.exclude(diagnosis__version=F("version"))


def _item(task: Task) -> StoredExercise:
    return StoredExercise(task.number, parsed(task.exercise), task.title, task.origin)


def _result(attempt: Attempt) -> Result:
    """A later attempt has another sheet's exercise, which in a mix may be of another order."""
    own: Any = attempt.task
    alike = Task.objects.filter(assignment=own.assignment_id, number=own.number)
    item = _item(alike.filter(exercise=attempt.exercise).first() or own)
    events = Event.objects.filter(attempt=attempt).order_by("version")
    try:
        undone = [session_of(one) for one, then in pairwise(events) if then.action == "undo"]
        return diagnosed(item, session_of(attempt), undone)
    except Exception:  # The mark stands, and one attempt must not hold up the report.
        logging.getLogger(__name__).exception("the attempt %s was not diagnosed", attempt.pk)
        return replace(unmarked(item, State.MARKED), remark=_("Its mistakes could not be listed."))


def _diagnose(waiting: QuerySet[Attempt], most: int) -> int:
    keys = list(waiting.order_by("finished").values_list("pk", flat=True)[:most])
    for pk in keys:
        if attempt := _waiting().select_related("task").filter(pk=pk).first():
            values = {"version": attempt.version, "result": result_to_text(_result(attempt))}
            try:
                with transaction.atomic():
                    Diagnosis.objects.update_or_create(values, attempt=attempt)
            except IntegrityError:  # The student was removed meanwhile.
                continue
    return len(keys)


@task
def diagnose() -> None:
    _diagnose(_waiting(), _AT_A_SWEEP)


@every_minute
def sweep_diagnoses() -> None:
    diagnose.call_local()


def class_results(assignment: Assignment) -> tuple[list[StudentResults], int]:
    """With how many attempts have mistakes that are not counted yet."""
    waiting = _waiting().filter(enrolment__assignment=assignment)
    behind = waiting.count() if _diagnose(waiting, AT_A_VIEW) == AT_A_VIEW else 0
    if behind:
        after_commit(diagnose)
    blanks = {
        (task.sheet, task.number): unmarked(_item(task))
        for task in Task.objects.filter(assignment=assignment)
    }
    rows = Diagnosis.objects.filter(attempt__enrolment__assignment=assignment)
    stored = dict(rows.filter(version=F("attempt__version")).values_list("attempt", "result"))

    def student(one: Standing) -> StudentResults:
        learner, sheet = one.learner, one.enrolment.sheet if one.enrolment else 0
        results = tuple(
            _of_cell(cell, blanks[sheet, number], cell.best and stored.get(cell.best.id))
            for number, cell in enumerate(one.cells, 1)
        )
        ids, page = (learner.number,) if learner.number else (), url("work", assignment, learner)
        return StudentResults(learner.name, learner.email, ids, learner.section, page, results)

    return list(map(student, standings(assignment))), behind


def _of_cell(cell: Cell, blank: Result, stored: str | None) -> Result:
    if cell.points is None:
        return replace(blank, remark=_("Still working.")) if cell.working else blank
    result = result_from_text(stored) if stored else blank
    remark = result.remark if stored else _("Its mistakes are not counted yet.")
    if cell.given is not None:  # A person has seen to it.
        remark = ""
    return replace(result, state=State.MARKED, points=Fraction(cell.points), remark=remark)
