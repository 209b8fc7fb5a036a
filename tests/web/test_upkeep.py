"""The worker's sign of life, and what the sweep takes and leaves."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from pivotlab.web import attempts
from pivotlab.web.models import Attempt, Event, Learner, Tally
from pivotlab.web.queue import huey
from pivotlab.web.server.health import beat
from pivotlab.web.server.sweep import sweep

from web.school import SAMPLE, as_student, blocks, make_assignment, make_course, make_learner

pytestmark = pytest.mark.django_db


def ago(days):
    return timezone.now() - timedelta(days=days)


def test_health_tells_of_a_worker_that_has_gone_silent(client):
    assert client.get("/health/").json() == {"database": True, "worker": False}
    beat.call_local()
    assert client.get("/health/").json() == {"database": True, "worker": True}
    Tally.objects.update(expires=ago(0))
    assert client.get("/health/").json() == {"database": True, "worker": False}


def test_both_run_every_minute():
    assert {"beat", "sweep"} <= {task.name for task in huey.read_periodic(ago(0))}


def practice(learner, begun, stepped=None):
    attempt = attempts.practise(learner, SAMPLE, {})
    if stepped:
        attempts.record(attempt, 0, "token", {"do": "step", "text": blocks()[0][0]})
        Event.objects.filter(attempt=attempt).update(created=ago(stepped))
    Attempt.objects.filter(pk=attempt.pk).update(created=ago(begun))
    return attempt


def test_the_sweep_takes_only_old_anonymous_practice():
    course = make_course()
    student, idle = make_learner(course), make_learner(course)
    enrolment = attempts.enrol(make_assignment(course), student)
    marked = attempts.start(enrolment, enrolment.assignment.tasks.get(), 0)
    Attempt.objects.update(created=ago(900))
    regular, gone = make_learner(None), make_learner(None)
    Learner.objects.update(created=ago(900))
    newcomer = make_learner(None)
    kept = [marked, practice(student, 900), practice(regular, 29), practice(regular, 90, 29)]
    practice(regular, 31), practice(gone, 90, 31)
    sweep.call_local()
    assert set(Attempt.objects.all()) == set(kept)
    assert set(Learner.objects.all()) == {student, idle, regular, newcomer}


def test_the_sweep_takes_what_has_expired():
    as_student(make_learner(None))
    Session.objects.update(expire_date=ago(1))
    live = as_student(make_learner(None)).session.session_key
    Tally.objects.bulk_create([Tally("old", 1, ago(1)), Tally("live", 1, ago(-1))])
    sweep.call_local()
    assert (Session.objects.get().pk, Tally.objects.get().pk) == (live, "live")
