"""A student's attempt, one event at a time."""

from __future__ import annotations

from datetime import timedelta
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse

from ...course.diagnosis import told_in_full
from ...course.kinds import kind_of
from ...course.tutor.session import Session
from ...templates.i18n import N_, _
from ...templates.marks import points
from ..access import instructor
from ..attempts import parsed, policy_of, session_of
from ..models import Attempt, Event
from .replies import show

_ACTIONS = {
    "start": N_("Started"),
    "choose": N_("Chose how to work"),
    "step": N_("Wrote a step"),
    "pivot": N_("Chose a pivot"),
    "stay": N_("Went on at the same basis"),
    "undo": N_("Undid a step"),
    "hint": N_("Took a hint"),
    "finish": N_("Handed in"),
    "close": N_("Time was up"),
    "reopen": N_("Was given more time"),
}


class Moment(NamedTuple):
    version: int
    text: str
    after: timedelta  # the start


@instructor
def replay(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """`at` in the query is the number of an event; 0 is the start, and the default is the last."""
    events = Event.objects.filter(attempt=attempt).order_by("version")
    rows = [(0, "start", attempt.created), *events.values_list("version", "action", "created")]
    moments = [
        Moment(version, _(_ACTIONS.get(action, _ACTIONS["step"])), _whole(time - attempt.created))
        for version, action, time in rows
    ]
    at = {str(one.version): one for one in moments}.get(request.GET.get("at", ""), moments[-1])
    event = events.filter(version=at.version).first()
    exercise = parsed(attempt.exercise)
    view = told_in_full(exercise, policy_of(attempt), session_of(event) if event else Session())
    time = event.created if event else attempt.created
    question = kind_of(exercise).pages.question(exercise)
    values = {"moments": moments, "at": at, "time": time, "view": view, "question": question}
    return show(request, "replay", attempt=attempt, amount=points, **values)


def _whole(span: timedelta) -> timedelta:
    return timedelta(seconds=max(round(span.total_seconds()), 0))
