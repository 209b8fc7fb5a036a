"""A student's mark for an assignment: over the exercises, the override or else the best attempt."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction

from django.db import transaction
from django.db.models import Max
from django.dispatch import Signal

from .models import Attempt, Enrolment, Override

changed = Signal()  # sent with `enrolment`, inside the transaction that changed its mark


def as_decimal(points: Fraction) -> Decimal:
    return Decimal(round(points * 10_000)).scaleb(-4)


def by_exercise(enrolment: Enrolment) -> dict[int, Decimal]:
    """An exercise with no finished attempt and no override has no entry."""
    done = Attempt.objects.filter(enrolment=enrolment, finished__isnull=False)
    best = done.values_list("task__number").annotate(best=Max("points")).order_by()
    given = Override.objects.filter(enrolment=enrolment).values_list("number", "points")
    return {**dict(best), **dict(given)}


def refresh(enrolment: Enrolment) -> None:
    """Call it in the transaction that finishes an attempt or changes an override."""
    with transaction.atomic():
        stored = Enrolment.objects.select_for_update().get(pk=enrolment.pk)
        marks = by_exercise(stored)
        points = sum(marks.values(), Decimal(0)) if marks else None
        if points != stored.points:
            stored.points, stored.revision = points, stored.revision + 1
            stored.save(update_fields=("points", "revision"))
            changed.send(Enrolment, enrolment=stored)
    enrolment.points, enrolment.revision = stored.points, stored.revision
