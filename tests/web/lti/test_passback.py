"""The mark in the platform's gradebook ends as the mark that the student saw."""

from datetime import datetime, timedelta
from decimal import Decimal
from email.utils import format_datetime
from threading import Event

import pytest
from django.db import transaction
from django.utils import timezone

from pivotlab.web import attempts, marks
from pivotlab.web.lti import passback, scores, wire
from pivotlab.web.models import Assignment, Enrolment, Override, Passback
from pivotlab.web.pages import url
from pivotlab.web.queue import huey

from web.lti.campus import GRADES, SCORE, TEACHER, Reply
from web.lti.visits import browser, course_of, launch
from web.school import as_instructor, at_once, make_assignment, make_learner, run_worker

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("wait")]
CELL = ("l1", "student-1")


def enrolled(campus, assignment=None, sub="student-1", link="l1", **changes):
    assignment = assignment or make_assignment(course_of(campus))
    launch(browser(), campus, {**campus.claims(sub, link=link, assignment=assignment), **changes})
    return Enrolment.objects.get(assignment=assignment, learner__member__subject=sub)


@pytest.fixture
def student(campus):
    return enrolled(campus)


def give(enrolment, points):
    with transaction.atomic():
        Override.objects.filter(enrolment=enrolment).delete()
        if points is not None:
            Override.objects.create(enrolment=enrolment, number=1, points=Decimal(points))
        marks.refresh(enrolment)


def sent(enrolment, points):
    give(enrolment, points)
    run_worker()


def sweep():
    passback.sweep_marks()
    run_worker()


def told(enrolment):
    return " ".join(reason for _, reason in passback.failures(enrolment.assignment))


@pytest.mark.parametrize("habits", ["moodle", "canvas"])
def test_a_mark_is_sent_changed_and_cleared(open_campus, wait, habits):
    campus = open_campus(habits)
    student = enrolled(campus)
    for points, cell in (("72.5", (72.5, 100)), ("0", (0, 100)), (None, None), ("9", (9, 100))):
        wait(5)
        sent(student, points)
        assert campus.gradebook == {CELL: cell}
    sweep()
    assert [score["gradingProgress"] for score in campus.scores] == ["FullyGraded"] * 4
    assert len(campus.asked("token")) == 1 and told(student) == ""


def test_work_handed_in_is_sent_with_the_time_of_the_work(campus, student, wait):
    attempt, began = attempts.start(student, student.assignment.tasks.get(), 0), timezone.now()
    Assignment.objects.update(due=began)
    wait(600)
    attempt.enrolment.assignment.refresh_from_db()
    attempts.close(attempt)
    wait(60)
    run_worker()
    (score,) = campus.scores
    assert score["scoreGiven"] == Enrolment.objects.get().points == 0
    times = map(datetime.fromisoformat, (score["submission"]["submittedAt"], score["timestamp"]))
    assert [round((time - began).total_seconds()) for time in times] == [0, 660]


def test_only_the_latest_mark_is_sent_and_no_clearing_of_what_never_was(campus, student):
    other = enrolled(campus, student.assignment, "student-2")
    for points in ("10", "20", "30"):
        give(student, points)
    give(other, "5")
    sent(other, None)
    assert [score.get("scoreGiven") for score in campus.scores] == [30]


def test_a_second_mark_in_one_second_follows_unasked(campus, student, wait):
    sent(student, "10")
    sent(student, "20")
    assert campus.gradebook[CELL] == (10, 100) and told(student) == ""
    wait(2)
    (again,) = huey.scheduled()
    again.execute()
    assert campus.gradebook[CELL] == (20, 100)


@pytest.mark.parametrize(
    ("path", "reply", "words"),
    [
        ("scores", Reply(503), "out of order (HTTP 503)"),
        ("scores", Reply(429), "HTTP 429"),
        ("scores", Reply(403, "403 Forbidden (Rate Limit Exceeded)"), "busy"),
        ("scores", Reply(409), "later time"),
        ("scores", Reply(400, "… before last updated timestamp …"), "later time"),
        ("scores", Reply(200, "<h1>Maintenance</h1>"), "cannot use"),
        ("scores", Reply(307, "", {"Location": "/elsewhere"}), "redirect"),
        ("token", Reply(400), "did not accept Pivotlab's key"),
        ("token", Reply(200, {"access_token": "a\nb"}), "access_token"),
    ],
    ids=lambda value: getattr(value, "status", ""),
)
def test_a_passing_failure_is_tried_again_ever_later(campus, student, wait, path, reply, words):
    campus.scripted[path] = [reply] * 3
    sent(student, "10")
    for tries, seconds in enumerate((2, 4, 8), 1):
        wait(seconds - 1)
        sweep()
        assert len(campus.asked(path)) == tries
        reason = told(student)
        wait(1)
        sweep()
    assert words in reason and "keeps trying" in reason
    assert campus.gradebook == {CELL: (10, 100)} and told(student) == ""
    assert campus.asked("elsewhere") == []


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_holds_back_the_whole_class(campus, student, wait, as_date):
    other = enrolled(campus, student.assignment, "student-2")
    after = format_datetime(timezone.now() + timedelta(seconds=120)) if as_date else "120"
    campus.scripted["scores"] = [Reply(429, "", {"Retry-After": after})]
    sent(student, "10")
    wait(118)
    sent(other, "20")
    sweep()
    assert campus.gradebook == {}
    wait(2)
    sweep()
    assert len(campus.gradebook) == 2


def test_a_refused_token_is_replaced_at_once_but_not_for_ever(campus, student, wait):
    sent(student, "10")
    campus.tokens.clear()
    wait(5)
    sent(student, "20")
    assert campus.gradebook[CELL] == (20, 100)
    wait(3600)
    sent(student, "30")
    assert (len(campus.asked("token")), len(campus.asked("scores"))) == (3, 4)
    campus.scripted["scores"] = [Reply(401)] * 9
    sent(student, "40")
    assert len(campus.asked("scores")) == 6 and "HTTP 401" in told(student)


def test_marks_outlast_an_outage_and_a_restart(campus, student, wait):
    others = [enrolled(campus, student.assignment, f"student-{n}") for n in (2, 3)]
    campus.down = True
    for enrolment in (student, *others):
        sent(enrolment, "10")
    assert len(campus.asked("down")) == 1
    assert [who for who, _ in passback.failures(student.assignment)] == [student, *others]
    assert "did not answer" in told(student)
    give(student, "20")
    huey.flush()  # The server stops, and its queue is lost.
    campus.down = False
    wait(60)
    sweep()
    assert sorted(campus.gradebook.values()) == [(10, 100), (10, 100), (20, 100)]
    assert told(student) == ""


def test_a_mark_outlasts_a_worker_that_dies_holding_it(campus, student, wait, monkeypatch):
    give(student, "10")
    huey.flush()
    with monkeypatch.context() as patch:
        patch.setattr(scores, "post", lambda *arguments: 1 / 0)
        sweep()
    sweep()
    assert campus.gradebook == {}
    wait(181)
    sweep()
    assert campus.gradebook == {CELL: (10, 100)}


def test_a_platform_that_hangs_is_given_up(campus, student, monkeypatch):
    released = Event()
    campus.scripted["token"] = [lambda: released.wait(30) and None]
    monkeypatch.setattr(wire, "TIMEOUT", 0.05)
    sent(student, "10")
    released.set()
    assert "did not answer" in told(student)


def test_workers_at_once_send_a_mark_once(campus, student):
    give(student, "10")
    passback.sweep_marks.call_local()
    pk = Passback.objects.get().pk
    assert at_once(*[lambda: passback.send.call_local(pk)] * 4) == [None] * 4
    assert len(campus.asked("scores")) == 1


@pytest.mark.parametrize("habits", ["moodle", "canvas"])
@pytest.mark.parametrize("stalls_at", ["token", "scores"])
@pytest.mark.parametrize("seconds", [5, 200])  # within its lease, and past it
def test_an_older_mark_never_lands_after_a_newer(open_campus, wait, habits, stalls_at, seconds):
    campus = open_campus(habits)
    student = enrolled(campus)

    def another_worker():
        wait(seconds)
        sent(student, "20")

    campus.scripted[stalls_at] = [lambda: at_once(another_worker)[0]]
    sent(student, "10")
    landed = [score["scoreGiven"] for score in campus.scores]
    assert landed == ([10, 20] if (stalls_at, seconds) == ("scores", 5) else [20])
    assert Passback.objects.get().sent == 2 and told(student) == ""


@pytest.mark.parametrize(
    ("status", "words"), [(400, "enrolled"), (422, "enrolled"), (404, "no longer")]
)
def test_a_refusal_waits_for_the_instructor(campus, student, wait, status, words):
    campus.scripted["scores"] = [Reply(status, '{"timestamp": 1}')]
    sent(student, "10")
    wait(10_000)
    sweep()
    assert campus.gradebook == {} and words in told(student) and "keeps" not in told(student)
    teacher = as_instructor(student.assignment.course)
    assert words in teacher.get(url("manage", student.assignment)).text
    teacher.post(url("retry-passback", student.assignment))
    run_worker()
    assert campus.gradebook == {CELL: (10, 100)} and told(student) == ""


def test_no_mark_is_sent_for_a_teacher_or_a_student_from_elsewhere(campus, student):
    sent(attempts.enrol(student.assignment, make_learner(student.assignment.course)), "10")
    teacher = enrolled(campus, student.assignment, "teacher-1")  # trying the student's role
    sent(teacher, "10")
    sweep()
    assert campus.asked("scores") == []
    assert [(who, "as a teacher" in why) for who, why in passback.failures(student.assignment)] == [
        (teacher, True)
    ]


def test_marks_follow_when_a_column_appears_and_leave_one_that_is_reused(campus, wait):
    student = enrolled(campus, **{GRADES: {}})
    sent(student, "10")
    assert "no column" in told(student)
    for link in ("l1", "l2"):
        launch(
            browser(), campus, campus.claims("teacher-1", [TEACHER], "c1", link, student.assignment)
        )
    run_worker()
    assert campus.gradebook == {CELL: (10, 100), ("l2", "student-1"): (10, 100)}
    wait(5)
    sent(enrolled(campus, make_assignment(student.assignment.course)), "77")
    wait(5)
    sent(student, "20")
    assert campus.gradebook == {CELL: (77, 100), ("l2", "student-1"): (20, 100)}


def test_each_school_gets_only_its_own_token(open_campus):
    first, second = (open_campus("canvas", name, "https://one.example") for name in ("a", "b"))
    for school, points in ((first, "10"), (second, "20")):
        sent(enrolled(school), points)
        assert school.gradebook == {CELL: (int(points), 100)}
        assert len(school.asked("scores")) == len(school.asked("token")) == 1
    astray = enrolled(first, **{GRADES: {"scope": [SCORE], "lineitem": f"{second.url}/items/l1"}})
    sent(astray, "30")
    assert len(second.asked("scores")) == 1 and f"may not use the address {second.url}" in told(
        astray
    )
