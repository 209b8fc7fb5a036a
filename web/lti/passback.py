"""Brings each platform's gradebook up to the marks that students see.

Nothing but the database says what is owed: a `Passback` behind its enrolment's revision. One worker
at a time holds it, and reads the mark and the time together just before it sends. So a later score
always has the later stamp, and a platform refuses one that was delayed on its way.
"""

from __future__ import annotations

from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Exists, F, Max, OuterRef, Q, QuerySet
from django.dispatch import receiver
from django.utils import timezone
from pylti1p3.grade import Grade

from ...templates.web.lti import explain, still_trying
from .. import marks
from ..models import Assignment, Attempt, Enrolment, Link, Passback, Platform
from ..queue import after_commit, every_minute, task
from . import scores
from .faults import Cause, Fault

LEASE = timedelta(minutes=3)  # after which a worker is taken for dead
FIRST_WAIT, LONGEST_WAIT = 2, 900  # seconds; the wait doubles with each failure
OUTAGE = 30  # seconds without a request to a platform that did not answer
_FINAL = (Cause.NOT_GRADED, Cause.FORBIDDEN, Cause.COLUMN_GONE, Cause.ADDRESS)


class _Overtaken(Exception):
    """Another worker has taken over, or the link now leads elsewhere."""


@receiver(marks.changed)
def _mark_changed(enrolment: Enrolment, **_: Any) -> None:
    if Link.objects.filter(assignment__enrolments=enrolment).exists():
        after_commit(send_marks_of, enrolment.pk)


@task
def send_marks_of(enrolment: Any) -> None:
    _queue(Enrolment.objects.filter(pk=enrolment))


@task
def send_marks_for(assignment: Any) -> None:
    _queue(Enrolment.objects.filter(assignment=assignment))


@every_minute
def sweep_marks() -> None:
    _queue(Enrolment.objects.all())


def _queue(enrolments: QuerySet[Enrolment]) -> None:
    students = enrolments.filter(
        revision__gt=0, learner__member__isnull=False, learner__member__user=None
    )
    pairs = students.filter(assignment__links__line_item__gt="").annotate(
        link=F("assignment__links")
    )
    known = Passback.objects.filter(enrolment=OuterRef("pk"), link=OuterRef("link"))
    new = pairs.filter(~Exists(known)).values_list("pk", "link")
    Passback.objects.bulk_create(
        [Passback(enrolment_id=enrolment, link_id=link) for enrolment, link in new],
        ignore_conflicts=True,
    )
    for pk in _due().filter(enrolment__in=students).order_by("due").values_list("pk", flat=True):
        send(pk)


def _owed() -> QuerySet[Passback]:
    return Passback.objects.filter(
        sent__lt=F("enrolment__revision"),
        link__assignment=F("enrolment__assignment"),
        link__line_item__gt="",
        enrolment__learner__member__isnull=False,
        enrolment__learner__member__user=None,
    )


def _due() -> QuerySet[Passback]:
    now = timezone.now()
    waiting = _owed().filter(due__lte=now, refused__lt=F("enrolment__revision"))
    return waiting.filter(Q(held=None) | Q(held__lt=now))


@task
def send(pk: int) -> None:
    seen = _due().select_related("link__context__platform", "enrolment").filter(pk=pk).first()
    if seen is None:
        return
    lease = timezone.now() + LEASE
    unchanged = Passback.objects.filter(pk=pk, held=seen.held, sent=seen.sent, due=seen.due)
    if not unchanged.update(held=lease):
        return
    mine = Passback.objects.filter(pk=pk, held=lease)
    try:
        outcome = _deliver(seen, mine)
    except _Overtaken:
        return
    mine.update(held=None, **outcome)
    if "due" in outcome:
        send.schedule((pk,), delay=max((outcome["due"] - timezone.now()).total_seconds(), 0) + 0.1)
    elif _due().filter(pk=pk).exists():  # The mark has changed while we held it.
        send(pk)


def _deliver(passback: Passback, mine: QuerySet[Passback]) -> dict[str, Any]:
    """The fields that record how it went."""
    platform, enrolment = passback.link.context.platform, passback.enrolment

    def score() -> Grade:
        with transaction.atomic():
            if not mine.update(stamped=timezone.now()):
                raise _Overtaken
            enrolment.refresh_from_db()
            return _score(enrolment, timezone.now())

    if platform.paused and platform.paused > timezone.now():
        waiting = {"failure": Cause.BUSY.value, "detail": platform.origins[0]}
        return {"due": platform.paused, **({} if passback.failure else waiting)}
    try:
        # With nothing of ours to take away, clearing could only erase what a teacher has entered.
        if enrolment.points is not None or passback.stamped:
            scores.post(platform, passback.link.line_item, score)
    except Fault as fault:
        return _failed(passback, fault)
    return {"sent": enrolment.revision, "tries": 0, "failure": "", "detail": ""}


def _score(enrolment: Enrolment, now: datetime) -> Grade:
    """With no points it clears the mark. Any progress but `FullyGraded` would erase one."""
    grade = (
        Grade()
        .set_user_id(enrolment.learner.member.subject)  # pyright: ignore[reportAttributeAccessIssue]
        .set_timestamp(_stamp(now))
        .set_score_maximum(float(enrolment.assignment.total) or 1)
        .set_grading_progress("FullyGraded")
    )
    if enrolment.points is None:
        return grade.set_activity_progress("Initialized")
    # Without the time of the work, a platform takes a mark that is sent late for late work.
    done = Attempt.objects.filter(enrolment=enrolment).aggregate(last=Max("finished"))["last"]
    submitted = min(done or enrolment.created, enrolment.due or now, now)
    grade.set_submitted_at(_stamp(submitted)).set_activity_progress("Completed")
    return grade.set_score_given(float(enrolment.points))


def _stamp(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds")


def _failed(passback: Passback, fault: Fault) -> dict[str, Any]:
    outcome = {"failure": fault.cause.value, "detail": fault.detail, "tries": passback.tries + 1}
    if fault.cause in _FINAL:
        return {**outcome, "refused": passback.enrolment.revision}
    now, pause = timezone.now(), OUTAGE if fault.cause is Cause.UNREACHABLE else fault.wait
    if pause:  # A whole class's timeouts, one after another, would hold up every other task.
        platform = Platform.objects.filter(pk=passback.link.context.platform.pk)
        platform.update(paused=now + timedelta(seconds=pause))
    backoff = min(FIRST_WAIT * 2 ** min(passback.tries, 16), LONGEST_WAIT)
    return {**outcome, "due": now + timedelta(seconds=max(backoff, pause))}


def retry(assignment: Assignment) -> None:
    """Send all that is owed now, whatever became of it before."""
    Passback.objects.filter(enrolment__assignment=assignment).update(refused=0, due=timezone.now())
    Platform.objects.filter(contexts__course=assignment.course).update(paused=None)
    after_commit(send_marks_for, assignment.pk)


def failures(assignment: Assignment) -> list[tuple[Enrolment, str]]:
    """The students whose mark has not reached the LMS and is not simply on its way, and why."""
    marked = Enrolment.objects.filter(assignment=assignment, learner__member__isnull=False)
    failed = _owed().filter(enrolment__in=marked).exclude(failure="")
    # A conflict is the usual answer to two marks in one second, and the next try ends it.
    failed = failed.exclude(failure=Cause.CONFLICT.value, tries__lt=3)
    reasons = {row.enrolment.pk: _reason(row) for row in failed.select_related("enrolment")}
    columns = list(Link.objects.filter(assignment=assignment).values_list("line_item", flat=True))
    with_points = marked.exclude(points=None).values_list("pk", flat=True)
    if not any(columns):
        cause = Cause.NO_COLUMN if columns else Cause.NO_LINK
        reasons.update(dict.fromkeys(with_points, explain(cause.value)))
    teachers = with_points.filter(learner__member__user__isnull=False)
    reasons.update(dict.fromkeys(teachers, explain(Cause.TEACHER.value)))
    found = marked.filter(pk__in=reasons).select_related("learner").order_by("learner__name", "pk")
    return [(enrolment, reasons[enrolment.pk]) for enrolment in found]


def _reason(passback: Passback) -> str:
    reason = explain(passback.failure, passback.detail)
    return reason if Cause(passback.failure) in _FINAL else still_trying(reason)
