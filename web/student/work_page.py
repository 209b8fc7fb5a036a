"""Draws an attempt: the whole page, or only the parts that an action changes."""

from __future__ import annotations

import json
import secrets
from collections.abc import Mapping
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse

from ...course.tutor import desk
from ...course.tutor.view import view_of
from ...formats.grading import Feedback
from ...templates.class_report.mistake_names import mistake_name
from ...templates.marks import points
from ...templates.web.choices import label
from .. import attempts
from ..models import Attempt, Override
from ..pages import page


@dataclass(frozen=True, slots=True)
class Reply:
    """What became of the last request."""

    verb: str = ""
    outcome: str = "done"
    message: str = ""
    boxes: tuple[str, ...] = ()  # those that could not be read
    focus: str = ""
    values: Mapping[str, str] | None = None  # the form, where it stays as it was sent


def work_page(
    request: HttpRequest, attempt: Attempt, reply: Reply, part: bool = False
) -> HttpResponse:
    exercise, policy = attempts.exercise_of(attempt), attempts.policy_of(attempt)
    session = attempts.session_of(attempt)
    draft = reply.values or json.loads(attempt.draft or "{}")
    solvable = session.finished and exercise.grading.feedback is Feedback.VALUES
    shown = solvable and _has_no_more_use(attempt)
    guided = not (session.finished or session.arithmetic) and (not part or reply.verb == "choose")
    return page(
        request,
        "student/work_parts.html.j2" if part else "student/work.html.j2",
        {"done": 200, "refused": 422, "stale": 409}["done" if part else reply.outcome],
        attempt=attempt,
        view=view_of(exercise, policy, session),
        desk=None if session.finished else desk.desk_of(exercise, policy, session, draft),
        reply=reply,
        token=secrets.token_urlsafe(12),
        question=() if part else desk.question(exercise),
        guide=desk.guide(exercise, session) if guided else (),
        worked=desk.worked(exercise, session) if shown else (),
        withheld=solvable and not shown,
        given=_given(attempt) if session.finished else None,
        kind=exercise.kind,
        label=label,
        amount=points,
        mistake_name=mistake_name,
    )


def _given(attempt: Attempt) -> Override | None:
    """The instructor's mark, which counts in place of the attempt's."""
    if attempt.task is None:
        return None
    return Override.objects.filter(enrolment=attempt.enrolment, number=attempt.task.number).first()


def _has_no_more_use(attempt: Attempt) -> bool:
    """Whether the solution can no longer earn the student anything."""
    enrolment = attempt.enrolment
    if enrolment is None or not enrolment.is_open:
        return True
    done = Attempt.objects.filter(enrolment=enrolment, task=attempt.task, finished__isnull=False)
    most = enrolment.assignment.attempts
    return most is not None and done.count() >= most
