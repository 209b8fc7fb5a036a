"""Moving a due date, for a class or for one student."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet

from ..marks import refresh
from ..models import Assignment, Attempt, Enrolment, Event


def change_settings(assignment: Assignment, values: dict[str, Any]) -> None:
    """An extension that the new due date overtakes is dropped, or it would shorten the time."""
    enrolments = Enrolment.objects.filter(assignment=assignment)
    with transaction.atomic():
        Assignment.objects.filter(pk=assignment.pk).update(**values)
        due = values["due"]
        (enrolments.filter(extension__lte=due) if due else enrolments).update(extension=None)
        _reopen(enrolments)


def extend(enrolment: Enrolment, until: datetime | None) -> None:
    own = Enrolment.objects.filter(pk=enrolment.pk)
    with transaction.atomic():
        own.update(extension=until)
        _reopen(own)


def _reopen(enrolments: QuerySet[Enrolment]) -> None:
    """Give back the attempts that the old date cut short, or more time would be of no use."""
    cut = Attempt.objects.filter(
        enrolment__in=enrolments, events__action="close", events__version=F("version")
    )
    for attempt in cut.select_related("enrolment__assignment").order_by("enrolment"):
        enrolment, version = attempt.enrolment, attempt.version
        later = Attempt.objects.filter(enrolment=enrolment, task=attempt.task)
        if not (enrolment and enrolment.is_open) or later.filter(number__gt=attempt.number):
            continue
        before = Event.objects.filter(attempt=attempt, version=version - 1).first()
        opened = {"version": version + 1, "state": before.state if before else "{}"}
        unchanged = Attempt.objects.filter(pk=attempt.pk, version=version)
        if unchanged.update(finished=None, points=None, **opened):
            Event.objects.create(attempt=attempt, token="", action="reopen", **opened)
            refresh(enrolment)
