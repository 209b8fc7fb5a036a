"""A student's way in by a private link, and their assignments."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from ...course.tutor.session import Refusal
from ...templates.i18n import _
from .. import attempts, marks
from ..access import admit, learner_ids, public, student
from ..models import Assignment, Attempt, Enrolment, Learner, Override, Task
from ..pages import page, tell, url


@dataclass(frozen=True, slots=True)
class Line:
    """One exercise of the student's sheet."""

    task: Task
    total: Decimal
    points: Decimal | None
    attempts: list[Attempt]
    override: Override | None
    may_start: bool


@public
@require_safe
def join(request: HttpRequest, key: str) -> HttpResponse:
    learner = Learner.objects.filter(key=key, course__isnull=False).first()
    if learner is None:
        text = _(
            "It may have been replaced, or copied only in part. Ask your instructor for yours."
        )
        return page(
            request, "message.html.j2", 404, heading=_("This link does not work"), text=text
        )
    admit(request, learner)
    return redirect(url("home"))


@public
@require_POST
def leave(request: HttpRequest) -> HttpResponse:
    request.session.flush()
    return redirect(url("home"))


def listed(request: HttpRequest) -> list[tuple[Learner, list[tuple[Assignment, Enrolment | None]]]]:
    """The visitor in each of their courses, with its assignments."""
    learners = Learner.objects.filter(pk__in=learner_ids(request), course__isnull=False)
    found = []
    for learner in learners.select_related("course").order_by("course__title"):
        mine = {
            e.assignment.pk: e
            for e in Enrolment.objects.filter(learner=learner).select_related("assignment")
        }
        ready = Assignment.objects.filter(course=learner.course, state=Assignment.State.READY)
        found.append((learner, [(a, mine.get(a.pk)) for a in ready.order_by("created")]))
    return found


def _enrolment(request: HttpRequest, assignment: Assignment) -> Enrolment:
    learner = get_object_or_404(Learner, pk__in=learner_ids(request), course=assignment.course)
    return attempts.enrol(assignment, learner)


@student
@require_safe
def sheet(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    enrolment = _enrolment(request, assignment)
    mine = Attempt.objects.filter(enrolment=enrolment).select_related(
        "task", "enrolment__assignment"
    )
    made = list(mine.order_by("number"))
    for attempt in made:
        attempts.close(attempt)
    enrolment.refresh_from_db()
    points = marks.by_exercise(enrolment)
    overrides = {item.number: item for item in Override.objects.filter(enrolment=enrolment)}
    lines = []
    for task in Task.objects.filter(assignment=assignment, sheet=enrolment.sheet).order_by(
        "number"
    ):
        own = [attempt for attempt in made if attempt.task == task]
        left = assignment.attempts is None or len(own) < assignment.attempts
        may_start = enrolment.is_open and left and all(attempt.finished for attempt in own)
        total = marks.as_decimal(attempts.parsed(task.exercise).grading.rubric.total)
        lines.append(
            Line(task, total, points.get(task.number), own, overrides.get(task.number), may_start)
        )
    return page(request, "student/assignment.html.j2", enrolment=enrolment, lines=lines)


@student
@require_POST
def start(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    enrolment = _enrolment(request, assignment)
    number, after = request.POST.get("number", ""), request.POST.get("after", "0")
    if not all(text.isascii() and text.isdecimal() and len(text) < 9 for text in (number, after)):
        raise Http404
    task = get_object_or_404(Task, assignment=assignment, sheet=enrolment.sheet, number=number)
    try:
        return redirect(url("attempt", attempts.start(enrolment, task, int(after))))
    except Refusal as refusal:
        tell(request, str(refusal))
        return redirect(url("assignment", assignment))
