"""Deletes what has lapsed. Nothing that belongs to a course is ever deleted here."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from ..models import Attempt, Learner, Tally
from ..queue import every_minute

PRACTICE_KEPT = timedelta(days=30)  # after its last step
BATCH = 200  # rows of each kind a minute, so that no student waits for the lock


def _delete_some(rows: QuerySet[Any]) -> None:
    if keys := list(rows.values_list("pk", flat=True)[:BATCH]):
        rows.filter(pk__in=keys).only("pk").delete()


@every_minute
def sweep() -> None:
    now = timezone.now()
    _delete_some(Session.objects.filter(expire_date__lt=now))
    _delete_some(Tally.objects.filter(expires__lt=now))
    anonymous, old = Learner.objects.filter(course=None), now - PRACTICE_KEPT
    practice = Attempt.objects.filter(learner__in=anonymous, enrolment=None, created__lt=old)
    _delete_some(practice.exclude(events__created__gte=old))
    forgotten = now - timedelta(seconds=settings.SESSION_COOKIE_AGE)
    _delete_some(anonymous.filter(created__lt=forgotten, attempts=None, enrolments=None))
