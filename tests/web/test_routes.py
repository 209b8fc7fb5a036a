"""On every route, a student reaches only their work and an instructor only their courses."""

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django.urls.converters import IntConverter, UUIDConverter

from pivotlab.web import attempts
from pivotlab.web.models import Assignment, Learner, Platform

from web.school import as_instructor, as_student, make_assignment, make_course, make_learner

pytestmark = pytest.mark.django_db


def patterns(resolver):
    for entry in resolver.url_patterns:
        yield from patterns(entry) if isinstance(entry, URLResolver) else [entry]


ROUTES = {entry.name: entry for entry in patterns(get_resolver())}
ROLES = {name: getattr(entry.callback, "role", None) for name, entry in ROUTES.items()}
PRIVATE = [name for name, role in ROLES.items() if role != "public"]
NO_CSRF = {"lti-login", "lti-launch"}  # Platforms post to them; the launch is signed.
# Those of LTI have their own tickets, which tests/web/lti tries.
PUBLIC = {
    *("home", "practise", "join", "leave", "alive", "health", "icon"),
    *("setup", "sign-in", "sign-out", "report-style"),
    *("lti-keys", "lti-register", "lti-enter", "lti-window", "lti-arrive", "lti-waiting"),
    *("lti-choose", "lti-made", *NO_CSRF),
}


def ids(name):
    converters = ROUTES[name].pattern.converters
    return [key for key, kind in converters.items() if isinstance(kind, UUIDConverter)]


@pytest.fixture
def school():
    course, elsewhere = make_course("owner"), make_course("stranger")
    assignment, learner = make_assignment(course), make_learner(course, "Private Name")
    enrolment = attempts.enrol(assignment, learner)
    make_assignment(elsewhere)
    administrator = Client()
    administrator.force_login(User.objects.create_user("administrator", is_staff=True))
    objects = {
        "course": course,
        "assignment": assignment,
        "learner": learner,
        "enrolment": enrolment,
        "attempt": attempts.start(enrolment, assignment.tasks.get(), 0),
        "platform": Platform.objects.create(name="LMS", issuer="http://127.0.0.1", client_id="1"),
    }
    visitors = {
        "nobody": Client(),
        "student": as_student(learner),
        "classmate": as_student(make_learner(course)),
        "other student": as_student(make_learner(elsewhere)),
        "instructor": as_instructor(course),
        "other instructor": as_instructor(elsewhere),
        "administrator": administrator,
    }
    return objects, visitors


def address(name, objects):
    parts = {
        key: objects[key].pk if key in ids(name) else 1 if isinstance(kind, IntConverter) else "x"
        for key, kind in ROUTES[name].pattern.converters.items()
    }
    return reverse(name, kwargs=parts)


def entitled(name):
    role = ROLES[name]
    if role == "student":
        return {"student", *["classmate"] * (ids(name) == ["assignment"])}
    if role == "instructor" and not ids(name):
        return {"instructor", "other instructor", "administrator"}
    return {role}


def stored():
    models = [User, *apps.get_app_config("pivotlab").get_models()]
    return {model: list(model.objects.order_by("pk").values()) for model in models}


def test_every_route_has_a_name_and_a_guard():
    assert len(ROUTES) == len(list(patterns(get_resolver())))
    assert None not in (*ROLES, *ROLES.values())
    assert {name for name, role in ROLES.items() if role == "public"} == PUBLIC
    assert [name for name in PUBLIC if ids(name)] == []
    assert [name for name in PRIVATE if ROLES[name] == "student" and not ids(name)] == []


@pytest.mark.parametrize("name", PRIVATE)
def test_strangers_are_turned_away_and_change_nothing(name, school):
    objects, visitors = school
    path, before = address(name, objects), stored()
    for who in visitors.keys() - entitled(name):
        for response in (visitors[who].get(path), visitors[who].post(path, {"number": 1})):
            to_sign_in = response.status_code == 302 and response.url.startswith(reverse("sign-in"))
            assert response.status_code == 404 or to_sign_in, who
            assert b"Private Name" not in response.content
    assert stored() == before
    if 0 < len(ids(name)) == len(ROUTES[name].pattern.converters):  # The address is a true one.
        assert visitors[ROLES[name]].get(path).status_code in (200, 302, 405)


@pytest.mark.parametrize("name", [name for name in PRIVATE if len(ids(name)) > 1])
def test_an_id_of_ones_own_does_not_open_anothers(name, school):
    objects, visitors = school
    theirs = Assignment.objects.get(course__title="Course of stranger")
    own = {"assignment": theirs, "learner": Learner.objects.get(course=theirs.course)}
    for key in ids(name):
        path = address(name, {**objects, key: own[key]})
        assert visitors["other instructor"].get(path).status_code == 404


@pytest.mark.parametrize("name", PRIVATE)
def test_a_list_shows_nothing_of_another_course(name, school):
    objects, visitors = school
    shown = visitors["other instructor"].get(address(name, objects)).content
    assert b"Course of owner" not in shown


@pytest.mark.parametrize("name", sorted(ROUTES.keys() - NO_CSRF, key=str))
def test_a_post_with_no_token_is_refused(name, school):
    objects, visitors = school
    forged = Client(enforce_csrf_checks=True)
    forged.cookies = visitors.get(ROLES[name], visitors["nobody"]).cookies
    assert forged.post(address(name, objects)).status_code == 403
