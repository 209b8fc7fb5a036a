"""Hands in the attempts that are still open at their due date, so that their work counts."""

from __future__ import annotations

import logging

from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from .attempts import close
from .models import Attempt
from .queue import every_minute


@every_minute
def close_overdue() -> None:
    close_among(Attempt.objects.all())


def close_among(attempts: QuerySet[Attempt]) -> None:
    due = Coalesce("enrolment__extension", "enrolment__assignment__due")
    waiting = attempts.filter(finished=None, enrolment__isnull=False).annotate(due=due)
    for attempt in waiting.filter(due__lt=timezone.now()):
        try:
            close(attempt)
        except Exception:  # One attempt that cannot be marked must not hold up the rest.
            logging.getLogger(__name__).exception("the attempt %s was not closed", attempt.pk)
