"""Each step is recorded once, and no attempt can be gained."""

from dataclasses import replace
from datetime import timedelta
from functools import partial

import pytest
from django.utils import timezone

from pivotlab.course.tutor.session import Refusal
from pivotlab.web import attempts, marks
from pivotlab.web.closing import close_overdue
from pivotlab.web.models import Attempt, Enrolment, Event, Override

from web.school import SAMPLE, at_once, blocks, make_assignment, make_course, make_learner

pytestmark = pytest.mark.django_db(transaction=True)
STEPS, ANSWER = blocks()


def begun(**settings):
    course = make_course()
    enrolment = attempts.enrol(make_assignment(course, **settings), make_learner(course))
    return attempts.start(enrolment, enrolment.assignment.tasks.get(sheet=0, number=1), 0)


def do(attempt, action, text=""):
    version = attempt.version
    return attempts.record(attempt, version, f"t{version}", {"do": action, "text": text})


def solved(attempt, answer=ANSWER):
    for step in STEPS:
        do(attempt, "step", step)
    return do(attempt, "finish", answer)


def sent(attempt, token):
    fresh = Attempt.objects.get(pk=attempt.pk)
    return attempts.record(fresh, 0, token, {"do": "step", "text": STEPS[0]})


def test_a_double_click_records_one_step():
    attempt = begun()
    results = at_once(*[partial(sent, attempt, "same")] * 6)
    assert [result.version for result in results] == [1] * 6
    assert Event.objects.count() == 1


def test_of_two_tabs_one_is_told_that_it_is_behind():
    attempt = begun()
    results = at_once(*[partial(sent, attempt, f"tab {k}") for k in range(6)])
    assert sum(isinstance(result, attempts.Stale) for result in results) == 5
    assert Event.objects.count() == 1


def test_no_attempt_is_gained():
    first = solved(begun(attempts=2))
    enrolment, task = first.enrolment, first.task
    results = at_once(*[partial(attempts.start, enrolment, task, k % 3 + 1) for k in range(6)])
    assert {result.number for result in results} == {2}
    solved(results[0])
    assert attempts.start(enrolment, task, 1).number == 2
    with pytest.raises(Refusal, match="all your attempts"):
        attempts.start(enrolment, task, 2)


def test_sheets_are_dealt_in_turn_even_at_once():
    course = make_course()
    assignment = make_assignment(course, [[SAMPLE]] * 3)
    learners = [make_learner(course) for _ in range(3)]
    at_once(*[partial(attempts.enrol, assignment, learner) for learner in learners * 2])
    assert sorted(Enrolment.objects.values_list("sheet", flat=True)) == [0, 1, 2]


def test_the_best_attempt_counts_unless_it_is_overridden():
    first = solved(begun(attempts=None, sheets=[[SAMPLE], [replace(SAMPLE, id="other")]]))
    enrolment = first.enrolment
    second = solved(attempts.start(enrolment, first.task, 1), "answer: infeasible")
    assert attempts.exercise_of(second).id == "other"
    assert (second.points, enrolment.points, enrolment.revision) == (80, 100, 1)
    Override.objects.create(enrolment=enrolment, number=1, points=55)
    marks.refresh(enrolment)
    assert (enrolment.points, enrolment.revision) == (55, 2)


def test_at_the_due_date_open_work_counts_as_it_stands():
    attempt = do(begun(), "step", STEPS[0])
    assignment = attempt.enrolment.assignment
    assignment.due = timezone.now() - timedelta(seconds=1)
    assignment.save()
    with pytest.raises(Refusal, match="due date"):
        do(attempt, "step", STEPS[1])
    close_overdue.call_local()
    assert Enrolment.objects.get().points == 15
