"""Who may reach what. Every view has one of these guards, and a test tries each route.

A guard turns each id in the address into its object, from among the visitor's own. So a view never
looks an id up, and another's id is as unknown as one that does not exist.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib.auth.views import redirect_to_login
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from .models import Assignment, Attempt, Course, Enrolment, Learner, Platform

View = Callable[..., HttpResponseBase]
Owned = Mapping[str, Callable[[HttpRequest], QuerySet[Any]]]  # by the id's name in the address

LEARNERS = "learners"  # in the session: for each course's id, and "" for practice, a learner's


def learner_ids(request: HttpRequest) -> list[str]:
    return list(request.session.get(LEARNERS, {}).values())


def admit(request: HttpRequest, learner: Learner) -> None:
    """From now on the visitor is this student. Someone else's session is ended first."""
    course, known = (
        str(learner.course.pk if learner.course else ""),
        request.session.get(LEARNERS, {}),
    )
    if known.get(course, str(learner.pk)) != str(learner.pk):
        request.session.flush()
        known = {}
    elif course not in known:
        request.session.cycle_key()
    request.session[LEARNERS] = {**known, course: str(learner.pk)}


def practising(request: HttpRequest) -> Learner:
    """The visitor as someone who practises, made if need be."""
    learner = Learner.objects.filter(pk=request.session.get(LEARNERS, {}).get("")).first()
    if learner is None:
        learner = Learner.objects.create()
        request.session[LEARNERS] = {**request.session.get(LEARNERS, {}), "": str(learner.pk)}
    return learner


def _attempts() -> QuerySet[Attempt]:
    return Attempt.objects.select_related("enrolment__assignment", "task")


_STUDENT: Owned = {
    "attempt": lambda r: _attempts().filter(learner__in=learner_ids(r)),
    "enrolment": lambda r: Enrolment.objects.filter(learner__in=learner_ids(r)),
    "assignment": lambda r: Assignment.objects.filter(
        course__learners__in=learner_ids(r), state=Assignment.State.READY
    ),
}
_INSTRUCTOR: Owned = {
    "course": lambda r: Course.objects.filter(instructors=r.user),
    "learner": lambda r: Learner.objects.filter(course__instructors=r.user),
    "assignment": lambda r: Assignment.objects.filter(course__instructors=r.user),
    "enrolment": lambda r: Enrolment.objects.filter(assignment__course__instructors=r.user),
    "attempt": lambda r: _attempts().filter(enrolment__assignment__course__instructors=r.user),
}
_ADMINISTRATOR: Owned = {"platform": lambda r: Platform.objects.all()}


def _guard(role: str, owned: Owned) -> Callable[[View], View]:
    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, **parts: Any) -> HttpResponseBase:
            if role in ("instructor", "administrator") and not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
            if role == "administrator" and not getattr(request.user, "is_staff", False):
                raise Http404
            for name, value in parts.items():
                if isinstance(value, UUID):
                    parts[name] = get_object_or_404(owned[name](request), pk=value)
            return view(request, **parts)

        guarded.role = role  # pyright: ignore[reportAttributeAccessIssue]
        return guarded

    return guard


public = _guard("public", {})  # It takes no id.
student = _guard("student", _STUDENT)
instructor = _guard("instructor", _INSTRUCTOR)
administrator = _guard("administrator", _ADMINISTRATOR)  # registers platforms, adds instructors
