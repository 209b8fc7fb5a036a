"""The front page, private links and a student's assignment."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from pivotlab.web import attempts
from pivotlab.web.models import Attempt, Enrolment
from pivotlab.web.pages import url

from web.school import as_student, blocks, make_assignment, make_course, make_learner

pytestmark = pytest.mark.django_db
PROBLEM = "max 7 x1 + 6 x2\n2 x1 + x2 <= 3\nx1 + 4 x2 <= 4\nx1, x2 >= 0"


def test_anyone_may_practise_without_end_and_come_back_to_it(client):
    assert client.get("/").status_code == 200
    assert not client.session.get("learners")
    first = client.post("/practise/", {"topic": "big-m", "notation": "z-row"})
    attempt = Attempt.objects.get()
    assert first.url == url("attempt", attempt)
    client.post(url("again", attempt), {"code": "sign-slip"})
    one, other = map(attempts.exercise_of, Attempt.objects.all())
    assert one.problem != other.problem
    assert (other.method, other.notation.name) == ("big-m", "z-row")
    assert first.url in client.get("/").text
    assert first.url not in Client().get("/").text


def test_a_pasted_problem_is_worked_or_handed_back(client):
    assert client.post("/practise/", {"problem": PROBLEM}).status_code == 302
    assert attempts.exercise_of(Attempt.objects.get()).problem.objective == (7, 6)
    refused = client.post("/practise/", {"problem": "max x\n</textarea><b> <= "})
    assert refused.status_code == 400
    assert "line 2" in refused.text
    assert "&lt;/textarea&gt;&lt;b&gt;" in refused.text
    assert client.post("/practise/", {"topic": "cookery"}).status_code == 400
    assert Attempt.objects.count() == 1


def test_a_private_link_admits_one_student_in_place_of_another(client):
    course = make_course()
    assignment = make_assignment(course)
    first, second = make_learner(course, "<i>Student 1"), make_learner(course, "Student 2")
    home = client.get(url("join", first.key), follow=True).text
    assert "&lt;i&gt;Student 1" in home
    assert url("assignment", assignment) in home
    work = client.post(url("start", assignment), {"number": 1}).url
    assert client.get(work).status_code == 200
    client.get(url("join", second.key))
    assert client.get(work).status_code == 404
    assert client.get(url("join", first.key[:-1])).status_code == 404
    client.post(url("leave"))
    assert client.get(url("assignment", assignment)).status_code == 404


def test_the_page_shows_the_one_mark_and_closes_overdue_work():
    course = make_course()
    assignment, client = make_assignment(course), as_student(make_learner(course))
    urls = {client.post(url("start", assignment), {"number": 1, "after": 0}).url for _ in "ab"}
    assert len(urls) == 1
    attempts.record(Attempt.objects.get(), 0, "t", {"do": "step", "text": blocks()[0][0]})
    assert "Continue" in client.get(url("assignment", assignment)).text
    assignment.due = timezone.now() - timedelta(minutes=1)
    assignment.save()
    assert 'id="mark">15 / 100' in client.get(url("assignment", assignment)).text
    assert Enrolment.objects.get().points == 15
    late = client.post(url("start", assignment), {"number": 1, "after": 1}, follow=True)
    assert "The due date has passed." in late.text
    for number in ("2", "x", "", "9" * 30):
        assert client.post(url("start", assignment), {"number": number}).status_code == 404


@pytest.mark.django_db(transaction=True)
def test_the_pages_are_accessible(page, site, check_axe):
    course = make_course()
    make_assignment(course, due=timezone.now() + timedelta(days=1))
    page.goto(site + url("join", make_learner(course).key))
    check_axe(page)
    page.get_by_role("link", name="Set 1").click()
    page.get_by_role("button", name="Start Exercise 1").wait_for()
    check_axe(page)
