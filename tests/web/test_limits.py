"""Limits on size and rate stop one visitor, and never a lecture hall behind one address."""

from collections import Counter
from datetime import timedelta
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from pivotlab.web.models import Attempt, Learner, Tally
from pivotlab.web.server import guessing, rates
from pivotlab.web.server.recovery import new_password
from pivotlab.web.student import home

from web.school import PASSWORD, SAMPLE, as_student, at_once, make_course, make_learner

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """It stands still, so every request of a test falls in one minute."""
    now = [1000.0]
    monkeypatch.setattr(rates, "monotonic", lambda: now[0])
    monkeypatch.setattr(home, "fresh", lambda *order: SAMPLE)
    return now


def files(count, size=1):
    return {"file": [SimpleUploadedFile("work.txt", b"x" * size) for _ in range(count)]}


@pytest.mark.parametrize(
    "body",
    [
        lambda over: {"problem": "x" * (2**21 - 1000 + 1000 * over)},
        lambda over: {"topic": ["primal"] * (3000 + over)},
        lambda over: files(10 + over),
        lambda over: files(2, 2**20 - 1000 + 1000 * over),
    ],
)
def test_too_much_gets_a_413_before_the_token_is_checked(body):
    client = Client(enforce_csrf_checks=True)
    assert client.post("/practise/", body(0)).status_code == 403
    refused = client.post("/practise/", body(1))
    assert refused.status_code == 413 and "2 MB" in refused.text


def test_a_body_that_cannot_be_read_gets_a_400(client):
    response = client.post("/practise/", "x", content_type="multipart/form-data; boundary=")
    assert response.status_code == 400 and "could not be understood" in response.text


def test_text_that_a_database_cannot_hold_is_replaced():
    odd, stored = "a\0b\ud800\\u0000", "a\ufffdb\ufffd\\u0000"
    learner, _ = Learner.objects.bulk_create([Learner(name=odd), Learner()])
    Attempt.objects.create(learner=learner, draft=odd, topic={"title": ["a\0b"]})
    attempt = Attempt.objects.get(draft=odd)
    assert attempt.draft == attempt.learner.name == stored
    assert attempt.topic["title"][0] in ("a\0b", "a\ufffdb")  # In SQLite, JSON spells it out.


def test_a_hall_of_500_arrives_in_one_minute(client):
    course, seen = make_course(), Counter()
    for _ in range(500):
        client.cookies.clear()
        seen[client.get("/teach/").status_code] += 1
        seen[client.post("/practise/").status_code] += 1
        client.cookies.clear()
        seen[client.get(f"/join/{make_learner(course).key}/").status_code] += 1
        seen[client.post("/practise/").status_code] += 1
    assert seen == {302: 2000}


@pytest.mark.parametrize(
    ("method", "path", "most"), [("get", "/teach/", 600), ("post", "/practise/", 60)]
)
def test_one_session_is_stopped_until_the_minute_ends(method, path, most, clock):
    course = make_course()
    client, neighbour = as_student(make_learner(course)), as_student(make_learner(course))
    neighbour.handler, send = client.handler, partial(getattr(client, method), path)
    assert {send().status_code for _ in range(most)} == {302}
    clock[0] += 45
    refused = send()
    assert (refused.status_code, refused["Retry-After"]) == (429, "15")
    assert "in a minute" in refused.text
    assert getattr(neighbour, method)(path).status_code == 302
    assert client.get("/health/").status_code == 200
    clock[0] += 15
    assert send().status_code == 302


def test_made_up_sessions_and_headers_count_as_their_address(client, monkeypatch, settings):
    monkeypatch.setitem(rates.LIMITS, "any", (600, 3))

    def status(k, **more):
        client.cookies[settings.SESSION_COOKIE_NAME] = f"{k:032}"
        return client.get(
            "/teach/", headers={"X-Forwarded-For": f"192.0.2.{k}"}, **more
        ).status_code

    assert [status(k) for k in range(4)] == [302, 302, 302, 429]
    assert status(5, REMOTE_ADDR="192.0.2.9") == 302


@pytest.mark.parametrize(
    ("proxies", "header", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1, 192.0.2.2", "192.0.2.2"),
        (2, "192.0.2.1, 192.0.2.2, 192.0.2.3", "192.0.2.2"),
        (1, "192.0.2.2:5123", "192.0.2.2"),
        (1, "[2001:db8::7]:5123", "2001:db8::/64"),
        (1, "2001:db8::1:2", "2001:db8::/64"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
        (1, "unknown", "127.0.0.1"),
        (3, "", "127.0.0.1"),
    ],
)
def test_the_visitors_address(rf, settings, proxies, header, address):
    settings.PROXIES = proxies
    assert rates.address_of(rf.get("/", headers={"X-Forwarded-For": header})) == address


def sign_in(name="teacher", password="wrong", address="192.0.2.1"):
    """Each client has a handler of its own, as another process would."""
    form = {"username": name, "password": password}
    return Client(REMOTE_ADDR=address).post(reverse("sign-in"), form)


def test_guessing_shuts_one_account_for_one_address_for_a_while():
    make_course(), make_course("other")
    assert {sign_in(password=PASSWORD).status_code for _ in range(12)} == {302}
    spellings = ["teacher", " teacher", "ｔeacher", "Teacher", "teacher "] * 2
    assert {sign_in(name).status_code for name in spellings}.isdisjoint({302, 429})
    refused = sign_in(password=PASSWORD)
    assert refused.status_code == 429 and 0 < int(refused["Retry-After"]) <= 900
    assert sign_in("other", PASSWORD).status_code == 302
    assert sign_in(password=PASSWORD, address="192.0.2.2").status_code == 302
    Tally.objects.update(expires=timezone.now() - timedelta(seconds=1))
    assert sign_in(password=PASSWORD).status_code == 302


def test_many_addresses_shut_an_account_but_one_cannot(monkeypatch):
    monkeypatch.setattr(guessing, "PER_ACCOUNT", 12)
    make_course()
    assert [sign_in().status_code for _ in range(20)].count(429) == 10
    others = [sign_in(address=f"192.0.2.{k}").status_code for k in (2, 3, 4)]
    assert [status == 429 for status in others] == [False, False, True]
    assert sign_in(password=new_password("teacher")).status_code == 302


def test_one_address_cannot_try_every_account(monkeypatch):
    monkeypatch.setattr(guessing, "PER_ADDRESS", 3)
    assert [sign_in(f"{k}\0").status_code == 429 for k in range(4)] == [False] * 3 + [True]


@pytest.mark.django_db(transaction=True)
def test_tries_at_once_gain_none():
    make_course()
    assert [response.status_code for response in at_once(*[sign_in] * 14)].count(429) == 4
