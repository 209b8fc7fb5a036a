"""Starts attempts and records actions, each exactly once, whatever tabs and clicks do."""

from __future__ import annotations

import json
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from django.db import transaction
from django.utils import timezone

from ..course.tutor.overdue import handed_in
from ..course.tutor.session import Action, Policy, Refusal, Session, act, mark
from ..formats import Exercise, exercise_to_json
from ..formats.grading import Feedback
from ..formats.json_in import exercise_from_json
from ..templates.i18n import _
from .marks import as_decimal, refresh
from .models import Assignment, Attempt, Enrolment, Event, Learner, Task

MOST_EVENTS = 1000  # in one attempt


class Stale(Exception):
    """The attempt has gone on in another tab since this page was drawn."""


@lru_cache(maxsize=2048)
def parsed(text: str) -> Exercise:
    return exercise_from_json(json.loads(text))


def exercise_of(attempt: Attempt) -> Exercise:
    """At the feedback level that is in force now."""
    exercise = parsed(attempt.exercise)
    level = attempt.enrolment.assignment.feedback if attempt.enrolment else ""
    if not level:
        return exercise
    return replace(exercise, grading=replace(exercise.grading, feedback=Feedback(level)))


def policy_of(attempt: Attempt) -> Policy:
    if attempt.enrolment is None:
        return Policy()
    assignment = attempt.enrolment.assignment
    cost = None if assignment.hint_cost is None else Fraction(assignment.hint_cost) / 100
    return Policy(cost, assignment.arithmetic)


def session_of(record: Attempt | Event) -> Session:
    return Session.from_json(json.loads(record.state))


def enrol(assignment: Assignment, learner: Learner) -> Enrolment:
    """The sheets are dealt out in turn."""
    mine = Enrolment.objects.filter(assignment=assignment, learner=learner)
    if found := mine.first():
        return found
    with transaction.atomic():
        Assignment.objects.select_for_update().get(pk=assignment.pk)
        sheet = Enrolment.objects.filter(assignment=assignment).count() % assignment.sheets
        return mine.first() or mine.create(assignment=assignment, learner=learner, sheet=sheet)


def practise(learner: Learner, exercise: Exercise, topic: dict[str, Any]) -> Attempt:
    text = json.dumps(exercise_to_json(exercise))
    return Attempt.objects.create(learner=learner, exercise=text, topic=topic)


def start(enrolment: Enrolment, task: Task, after: int) -> Attempt:
    """The attempt that follows number `after`, the last one that the page knew of.

    Asking twice gives the same attempt. Raises Refusal.
    """
    assignment = enrolment.assignment
    with transaction.atomic():
        Enrolment.objects.select_for_update().get(pk=enrolment.pk)
        mine = Attempt.objects.filter(enrolment=enrolment, task=task)
        last = mine.order_by("number").last()
        if last and (last.number > after or not last.finished):
            return last
        number = last.number + 1 if last else 1
        if not enrolment.is_open:
            raise Refusal(_("The due date has passed."))
        if assignment.attempts is not None and number > assignment.attempts:
            raise Refusal(_("You have used all your attempts at this exercise."))
        exercise = _exercise_for(enrolment, task, number)
        return mine.create(
            learner=enrolment.learner,
            enrolment=enrolment,
            task=task,
            number=number,
            exercise=exercise,
        )


def _exercise_for(enrolment: Enrolment, task: Task, number: int) -> str:
    """A later attempt takes the next sheet's variant, since feedback has told of this one."""
    sheet = (task.sheet + number - 1) % enrolment.assignment.sheets
    return Task.objects.get(
        assignment=enrolment.assignment, sheet=sheet, number=task.number
    ).exercise


def record(attempt: Attempt, version: int, token: str, action: Action) -> Attempt:
    """Take an action on the attempt as it stood at `version`, and store it before returning.

    The same request again changes nothing. Raises Refusal, or Stale if another came first.
    """
    if version != attempt.version:
        return _repeated(attempt, version, token)
    if attempt.enrolment and not attempt.enrolment.is_open:
        raise Refusal(_("The due date has passed."))
    if version >= MOST_EVENTS and action.get("do") != "finish":
        raise Refusal(_("This attempt has had too many changes. Hand it in as it stands."))
    session = act(exercise_of(attempt), policy_of(attempt), session_of(attempt), action)
    if _store(attempt, session, token, str(action["do"])):
        return attempt
    attempt.refresh_from_db()
    return _repeated(attempt, version, token)


def _repeated(attempt: Attempt, version: int, token: str) -> Attempt:
    if not Event.objects.filter(attempt=attempt, version=version + 1, token=token).exists():
        raise Stale
    return attempt


def close(attempt: Attempt) -> None:
    """Hand in the work as it stands, if its time is up."""
    while not attempt.finished and attempt.enrolment and not attempt.enrolment.is_open:
        draft = json.loads(attempt.draft or "{}")
        session = handed_in(exercise_of(attempt), policy_of(attempt), session_of(attempt), draft)
        if not _store(attempt, session, "", "close"):
            attempt.refresh_from_db()


def _store(attempt: Attempt, session: Session, token: str, action: str) -> bool:
    """False if the attempt has changed meanwhile. Marking is done before any lock is taken."""
    version, state = attempt.version + 1, json.dumps(session.to_json())
    changes: dict[str, Any] = {"version": version, "state": state}
    if action not in ("hint", "close"):  # More time gives a closed attempt back as it was.
        changes["draft"] = ""
    if session.finished:
        points: Decimal = as_decimal(mark(exercise_of(attempt), policy_of(attempt), session).points)
        changes.update(finished=timezone.now(), points=points)
    with transaction.atomic():
        if not Attempt.objects.filter(pk=attempt.pk, version=attempt.version).update(**changes):
            return False
        Event.objects.create(
            attempt=attempt, version=version, token=token, action=action, state=state
        )
        if session.finished and attempt.enrolment:
            refresh(attempt.enrolment)
    for name, value in changes.items():
        setattr(attempt, name, value)
    return True
