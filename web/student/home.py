"""The front page, and practice with no account."""

from __future__ import annotations

import secrets
from dataclasses import replace
from itertools import groupby
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from ...course.tutor.topics import (
    DIFFICULTIES,
    OWN_METHODS,
    TOPICS,
    Topic,
    fresh,
    on_own_problem,
    topic_after,
)
from ...formats import NOTATIONS, Exercise, InputError
from ...solver import Method
from ...templates.i18n import _
from ...templates.web.choices import label
from .. import attempts
from ..access import learner_ids, practising, public, student
from ..models import Attempt
from ..pages import page, url
from .assignments import listed

_RECENT = 5
_USUAL = {"topic": "primal", "difficulty": "easy", "notation": "standard", "method": "auto"}


@public
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    return _front(request)


def _front(request: HttpRequest, error: str = "", **typed: str) -> HttpResponse:
    mine = Attempt.objects.filter(learner__in=learner_ids(request), enrolment=None)
    recent = list(
        mine.only("topic", "finished", "points", "created").order_by("-created")[:_RECENT]
    )
    groups = groupby(TOPICS.items(), key=lambda pair: pair[1].group)
    last = {key: value for key, value in (recent[0].topic if recent else {}).items() if value}
    return page(
        request,
        "student/home.html.j2",
        400 if error else 200,
        groups=[(name, list(topics)) for name, topics in groups],
        difficulties=DIFFICULTIES,
        notations=NOTATIONS,
        methods=OWN_METHODS,
        label=label,
        courses=listed(request),
        recent=recent,
        chosen={**_USUAL, "problem": "", **last, **typed},
        error=error,
    )


@public
@require_POST
def practise(request: HttpRequest) -> HttpResponse:
    known = {
        "topic": TOPICS,
        "difficulty": DIFFICULTIES,
        "notation": NOTATIONS,
        "method": OWN_METHODS,
    }
    chosen = {key: request.POST.get(key, _USUAL[key]) for key in known}
    if any(value not in known[key] for key, value in chosen.items()):
        return _front(request, _("That is not one of the choices."))
    text = request.POST.get("problem")
    if text is None:
        return _begin(request, TOPICS[chosen["topic"]], chosen)
    try:
        exercise = on_own_problem(text, Method(chosen["method"]))
    except InputError as error:
        return _front(request, str(error), problem=text, **chosen)
    return _open(request, exercise, {**chosen, "title": _("Your own problem")})


@student
@require_POST
def again(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """A fresh exercise like this one, with the trap of the finding `code` if it has one."""
    exercise = attempts.exercise_of(attempt)
    topic = topic_after(exercise, request.POST.get("code", ""))
    name = exercise.notation.name if exercise.notation.name in NOTATIONS else _USUAL["notation"]
    return _begin(request, topic, {**_USUAL, **attempt.topic, "notation": name})


def _begin(request: HttpRequest, topic: Topic, chosen: dict[str, Any]) -> HttpResponse:
    exercise = fresh(topic, chosen["difficulty"], secrets.randbits(62))
    return _open(request, exercise, {**chosen, "title": _(topic.title)})


def _open(request: HttpRequest, exercise: Exercise, chosen: dict[str, Any]) -> HttpResponse:
    exercise = replace(exercise, notation=NOTATIONS[chosen["notation"]])
    return redirect(url("attempt", attempts.practise(practising(request), exercise, chosen)))
