"""Who a launch lets in, as what, and which launches are refused."""

import json
import time
from functools import partial

import pytest
from django.contrib.auth.models import User
from django.test import Client
from jwcrypto.common import base64url_encode
from jwcrypto.jwk import JWK

from pivotlab.templates.web.lti import CAUSES
from pivotlab.web.lti.faults import Cause
from pivotlab.web.lti.tickets import sweep_tickets
from pivotlab.web.models import Course, Learner, Member, Ticket
from pivotlab.web.pages import url

from web.lti.campus import LTI, STUDENT, TEACHER, VOCABULARY, Reply, key
from web.lti.visits import (
    browser,
    course_of,
    hidden,
    launch,
    path_of,
    query_of,
    says,
    signed,
    submit,
)
from web.school import (
    as_instructor,
    as_student,
    at_once,
    make_assignment,
    make_course,
    make_learner,
)


@pytest.fixture
def assignment(campus):
    return make_assignment(course_of(campus))


def learners(client):
    return sorted(
        Learner.objects.get(pk=pk).name for pk in client.session.get("learners", {}).values()
    )


def test_a_login_asks_the_platform_for_a_token(campus, settings):
    hints = {"iss": campus.issuer, "login_hint": "a b", "lti_message_hint": "&" * 3000}
    first, second = (query_of(browser().get(url("lti-login"), hints)["Location"]) for _ in "12")
    assert first.pop("state") != second["state"] and first.pop("nonce") != second["nonce"]
    assert first == {
        "site": "1",
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": "client-1",
        "redirect_uri": settings.PUBLIC_URL + "/lti/launch/",
        "login_hint": "a b",
        "lti_message_hint": "&" * 3000,
    }
    says(browser().get(url("lti-login"), {**hints, "client_id": "x\0"}), "not registered")
    says(browser().get(url("lti-login"), {"login_hint": "1"}), "(iss)", 400)


def test_a_student_reaches_the_assignment_as_one_learner(campus, assignment):
    for name in ("Student 1", "Student <One>\0\ud800"):
        claims = {**campus.claims(assignment=assignment), "name": name, "email": None}
        page = launch(browser(), campus, claims)
        assert (path_of(page), page.status_code) == (url("assignment", assignment), 200)
    assert [(x.name, x.course) for x in Learner.objects.all()] == [
        ("Student <One>", assignment.course)
    ]
    assert f"frame-ancestors {campus.url}" in page["Content-Security-Policy"]


def test_an_instructor_teaches_only_that_course_and_is_no_local_account(campus, assignment):
    local = make_course("Teacher 1")
    User.objects.filter(courses=local).update(email="t@example.edu", is_staff=True)
    other, client = course_of(campus, "c2"), as_instructor(local)
    claims = {
        **campus.claims("teacher-1", [TEACHER], assignment=assignment),
        "email": "t@example.edu",
    }
    page = launch(client, campus, claims)
    assert (path_of(page), page.status_code) == (url("manage", assignment), 200)
    user = page.wsgi_request.user
    assert list(user.courses.all()) == [assignment.course]
    assert not user.is_staff and not user.has_usable_password()
    assert [client.get(url("course", c)).status_code for c in (local, other)] == [404, 404]


@pytest.mark.parametrize(
    ("roles", "route"),
    [
        ([STUDENT, VOCABULARY + "institution/person#Instructor"], "assignment"),
        ([STUDENT, VOCABULARY + "system/person#Administrator"], "assignment"),
        ([VOCABULARY + "membership/Learner#Instructor"], "assignment"),
        ([VOCABULARY + "membership/Instructor#TeachingAssistant"], "manage"),
        (["Instructor"], "manage"),
        ([VOCABULARY + "institution/person#Administrator"], None),
        ([VOCABULARY + "membership#Mentor"], None),
        ([], None),
    ],
)
def test_only_roles_in_the_course_count(campus, assignment, roles, route):
    page = launch(browser(), campus, campus.claims("someone", roles, assignment=assignment))
    if route:
        assert path_of(page) == url(route, assignment)
    else:
        says(page, "Your role")


@pytest.mark.parametrize("ready", [True, False])
def test_a_students_launch_ends_everyone_elses_session(campus, assignment, ready):
    claims = campus.claims(assignment=assignment if ready else None)
    classmate, elsewhere, once_teaching = browser(), browser(), browser()
    launch(classmate, campus, campus.claims("student-2", assignment=assignment))
    launch(elsewhere, campus, campus.claims("student-2", course="c2"))
    launch(once_teaching, campus, campus.claims("student-1", [TEACHER], assignment=assignment))
    local = make_course()
    for client in (
        classmate,
        elsewhere,
        once_teaching,
        as_instructor(local),
        as_student(make_learner(local, "X")),
    ):
        old = Client()
        old.cookies.load({name: cookie.value for name, cookie in client.cookies.items()})
        launch(client, campus, claims)
        assert learners(client) == ["Student 1"] and "_auth_user_id" not in client.session
        assert dict(old.session) == {}


def test_a_student_keeps_their_own_other_courses_and_a_teacher_no_student(campus, assignment):
    client = browser()
    launch(client, campus, campus.claims(course="c2"))
    launch(client, campus, campus.claims(assignment=assignment))
    assert learners(client) == ["Student 1", "Student 1"]
    launch(client, campus, campus.claims("teacher-1", [TEACHER], assignment=assignment))
    assert learners(client) == []


def unsigned(claims):
    return ".".join(base64url_encode(json.dumps(x)) for x in ({"alg": "none"}, claims)) + "."


def test_a_wrongly_signed_launch_is_refused(campus):
    public = JWK(kty="oct", k=base64url_encode(campus.key.export_to_pem()))
    for sign in (
        unsigned,
        partial(campus.sign, key=key("forger")),
        partial(campus.sign, key=key("forger"), kid="forger"),
        partial(campus.sign, key=public, alg="HS256"),
    ):
        says(launch(browser(), campus, campus.claims(), sign), "not signed by the LMS")
    says(launch(browser(), campus, {}, lambda claims: "a.b"), "(id_token)", 400)
    assert not Course.objects.exists()


@pytest.mark.parametrize(
    ("changes", "words", "status"),
    [
        ({"exp": -300}, "out of date", 403),
        ({"iat": 300}, "out of date", 403),
        ({"exp": None}, "(exp)", 400),
        ({"aud": "client-2"}, "another tool", 403),
        ({"aud": ["client-1", "client-2"]}, "another tool", 403),
        ({"azp": "client-2"}, "another tool", 403),
        ({"iss": "http://localhost"}, "another LMS", 403),
        ({"nonce": "of another login"}, "used already", 403),
        ({LTI + "deployment_id": "<d2>"}, "deployment id <d2>", 403),
        ({LTI + "version": "1.1"}, "version", 400),
        ({LTI + "message_type": "LtiSubmissionReviewRequest"}, "(message_type)", 400),
        ({LTI + "resource_link": None}, "Resource Link", 400),
        ({LTI + "resource_link": []}, "not a complete", 400),
        ({LTI + "context": None}, "only inside a course", 403),
        ({LTI + "context": {"id": "a\0"}}, "(context)", 400),
        ({"sub": None}, "(sub)", 400),
        ({"sub": "x" * 256}, "(sub)", 400),
    ],
    ids=lambda value: str(value)[-40:],
)
def test_a_launch_with_a_wrong_claim_is_refused(campus, changes, words, status):
    times = {k: int(time.time()) + v for k, v in changes.items() if isinstance(v, int)}
    claims = {k: v for k, v in {**campus.claims(), **changes, **times}.items() if v is not None}
    page = launch(browser(), campus, claims)
    says(page, words, status)
    assert "<d2>" not in page.text and not Member.objects.exists()


def test_clocks_may_differ_a_little(campus):
    now = int(time.time())
    for claims in (
        {"iat": now + 30},
        {"exp": now - 10},
        {"aud": ["x", "client-1"], "azp": "client-1"},
    ):
        assert launch(browser(), campus, {**campus.claims(), **claims}).status_code == 200


def test_a_launch_and_its_ticket_work_once(campus, assignment):
    client = browser()
    form = signed(client, campus, campus.claims(assignment=assignment))
    entry = client.post(url("lti-launch"), form).url
    assert client.get(entry).status_code == 303
    says(client.get(entry), "used already")
    says(client.post(url("lti-launch"), form), "used already")
    fresh = signed(client, campus, {})["state"]
    says(client.post(url("lti-launch"), {**form, "state": fresh}), "used already")
    says(client.get(url("lti-enter"), {"key": signed(client, campus, {})["state"]}), "used already")


@pytest.mark.django_db(transaction=True)
def test_of_posts_at_once_one_is_admitted(campus):
    def post(form):
        return lambda: browser().post(url("lti-launch"), form).status_code

    form = signed(browser(), campus, campus.claims())
    assert sorted(at_once(*[post(form)] * 4)) == [303, 403, 403, 403]
    forms = [signed(browser(), campus, campus.claims(course="c2")) for _ in range(4)]
    assert at_once(*map(post, forms)) == [303] * 4
    assert (Course.objects.count(), Learner.objects.count()) == (2, 2)


def test_states_and_tickets_expire_and_are_swept(campus, wait):
    client = browser()
    late = signed(client, campus, campus.claims())
    entry = client.post(url("lti-launch"), signed(client, campus, campus.claims())).url
    wait(61)
    says(client.get(entry), "left too long")
    sweep_tickets.call_local()
    assert Ticket.objects.count() == 1
    wait(600)
    says(client.post(url("lti-launch"), late), "left too long")
    sweep_tickets.call_local()
    assert not Ticket.objects.exists()


def test_a_launch_begun_in_another_browser_signs_nobody_in(campus, assignment):
    victim, form = browser(), signed(browser(), campus, campus.claims(assignment=assignment))
    entry = victim.post(url("lti-launch"), form).url
    says(victim.get(entry, headers={"Sec-Fetch-Dest": "document"}), "needs a cookie")
    assert learners(victim) == []


def test_a_frame_with_no_cookies_offers_a_window_once(campus, assignment):
    frame, window = browser(), browser()
    form = signed(browser(), campus, campus.claims(assignment=assignment))
    offer = frame.post(url("lti-launch"), form, follow=True)
    assert learners(frame) == []
    forged = window.post(url("lti-window"), hidden(offer), headers={"Origin": campus.url})
    says(forged, "did not come from")
    assert path_of(submit(window, "lti-window", offer)) == url("assignment", assignment)
    says(submit(browser(), "lti-window", offer), "used already")
    says(browser().get(url("lti-arrive"), {"to": "/"}), "needs a cookie")
    assert window.get(url("lti-arrive"), {"to": "//localhost/"}).url == "/"


def test_every_cause_has_its_words():
    assert {cause.value for cause in Cause} == set(CAUSES)


def test_keys_are_kept_and_follow_a_rotation(campus, wait):
    def status(**options):
        sign = partial(campus.sign, **options)
        return launch(browser(), campus, campus.claims(), sign).status_code

    assert [status(), status(), status(kid="unknown")] == [200, 200, 403]
    assert len(campus.asked("keys")) == 1
    old, campus.key = campus.key, key("next")
    wait(11)
    assert [status(), status(key=old, kid=old["kid"])] == [200, 403]
    campus.down = True
    wait(2 * 3600)
    assert status() == 200
    wait(24 * 3600)
    says(launch(browser(), campus, campus.claims()), "could not fetch the LMS's keys", 502)


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        (Reply(302, "", {"Location": "/moved"}), "redirect"),
        (Reply(200, " " * 300_000), "256 kB"),
        (Reply(200, "[" * 100_000), "JSON"),
        (Reply(200, {"keys": 1}), "(keys)"),
        (Reply(500), "HTTP 500"),
    ],
    ids=["redirect", "large", "deep", "shape", "status"],
)
def test_a_key_set_that_cannot_be_used_is_told(campus, reply, words):
    campus.scripted["keys"] = [reply]
    says(launch(browser(), campus, campus.claims()), words, 502)
    assert len(campus.requests) == 1


def test_two_schools_with_one_issuer_stay_apart(open_campus):
    first, second = (open_campus("canvas", name, "https://one.example") for name in ("a", "b"))
    theirs = make_assignment(course_of(first))
    assert course_of(second) != theirs.course
    page = launch(browser(), second, second.claims(assignment=theirs))
    says(page, "not ready yet", 200)
    assert not theirs.course.learners.exists()
    says(launch(browser(), first, second.claims(), second.sign), "not signed")
    says(launch(browser(), first, first.claims(), second.sign), "not signed")
    unclear = {"iss": first.issuer, "login_hint": "1"}
    says(browser().get(url("lti-login"), unclear), "not registered")
