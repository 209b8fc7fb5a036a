"""Builds assignments on the worker.

A builder claims an assignment by writing the time into it, and renews that while it works. Every
later write is on condition that the time is still its own, so a builder that was given up for dead
can store nothing.
"""

from __future__ import annotations

import json
import logging
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from tempfile import TemporaryDirectory
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from ...course import hosted
from ...formats import ExerciseError, exercise_to_json
from ...templates.i18n import _
from ..marks import as_decimal
from ..models import Assignment, Download, Task
from ..queue import after_commit, every_minute, task
from .packing import Packed, pack

PATIENCE = 900  # seconds for one build
LEASE = timedelta(seconds=45)
_RENEWAL = 10  # seconds
_MOST_TRIES = 3

State = Assignment.State


def begin(assignment: Assignment) -> None:
    after_commit(build, str(assignment.pk))


def _unclaimed() -> QuerySet[Assignment]:
    free = Q(claimed=None) | Q(claimed__lt=timezone.now() - LEASE)
    return Assignment.objects.filter(free, state=State.BUILDING)


@every_minute
def resume() -> None:
    for assignment in _unclaimed():
        begin(assignment)


@dataclass(slots=True)
class _Claim:
    pk: str
    time: datetime | None

    def write(self, **changes: Any) -> bool:
        """False if the claim has passed to another, or the assignment is gone."""
        ours = Assignment.objects.filter(pk=self.pk, state=State.BUILDING, claimed=self.time)
        if written := bool(ours.update(**changes)):
            self.time = changes.get("claimed", self.time)
        return written

    def fail(self, why: str) -> None:
        self.write(state=State.FAILED, failure=why, claimed=None)


@task
def build(pk: str) -> None:
    claim = _Claim(pk, timezone.now())
    if not _unclaimed().filter(pk=pk).update(claimed=claim.time, tries=F("tries") + 1):
        return
    assignment = Assignment.objects.get(pk=pk)
    try:
        _store(assignment, _packed(assignment, claim), claim)
    except ExerciseError as error:
        if isinstance(error, hosted.Crashed) and assignment.tries < _MOST_TRIES:
            claim.write(claimed=None)  # as when the server is stopped
        else:
            claim.fail(str(error))
    except Exception as error:
        claim.fail(own_fault(error))


def own_fault(error: Exception) -> str:
    """Log an error that is not the config's, and put it into words."""
    logging.getLogger(__name__).error("a config could not be worked on", exc_info=error)
    text = _("Pivotlab itself failed ({error}). The server’s log has the details.")
    return text.format(error=type(error).__name__)


def _packed(assignment: Assignment, claim: _Claim) -> Packed:
    with TemporaryDirectory(prefix="pivotlab-build-") as folder, ThreadPoolExecutor(1) as pool:
        job = assignment.config, assignment.sheets, folder
        future = pool.submit(hosted.within, PATIENCE, pack, job)
        while not wait([future], _RENEWAL).done:
            claim.write(claimed=timezone.now())
        return future.result()


def _store(assignment: Assignment, packed: Packed, claim: _Claim) -> None:
    total = sum((item.exercise.grading.rubric.total for item in packed.sheets[0]), Fraction(0))
    if total > hosted.MOST_POINTS:
        cause = f"the exercises are worth more than the limit of {hosted.MOST_POINTS} points"
        raise ExerciseError(cause, "Lower the points of the rubric.", source=hosted.NAME)
    tasks = [
        Task(
            assignment=assignment,
            sheet=sheet,
            number=item.number,
            title=item.title,
            instructions=item.instructions,
            origin=item.origin,
            exercise=json.dumps(exercise_to_json(item.exercise)),
        )
        for sheet, items in enumerate(packed.sheets)
        for item in items
    ]
    ready = {
        "state": State.READY,
        "total": as_decimal(total),
        "instructions": packed.instructions,
        "notes": packed.notes,
    }
    with transaction.atomic():
        if claim.write(**ready):
            Task.objects.bulk_create(tasks)
            for name, data, notes in packed.files:
                Download.objects.create(assignment=assignment, name=name, data=data, notes=notes)
