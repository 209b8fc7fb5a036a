"""Registering a platform by hand and by a link, and the addresses that we may call."""

import json
import re
from html import unescape

import pytest
from django.contrib.auth.models import User
from django.test import Client

from pivotlab.web.lti import wire
from pivotlab.web.lti.dynamic import sweep_invitations
from pivotlab.web.models import Platform, ToolKey
from pivotlab.web.pages import url

from web.lti.campus import SCORE, TEACHER, TOOL, Reply
from web.lti.visits import browser, course_of, launch, query_of, says, submit
from web.school import at_once, make_assignment


@pytest.fixture
def administrator(db):
    client = Client()
    client.force_login(User.objects.create_user("administrator", is_staff=True))
    return client


@pytest.fixture
def stranger(open_campus):
    return open_campus(registered=False)


def shown(page, name):
    return unescape(re.search(f'id="{name}">(.*?)<', page.text, re.S)[1])


def details(campus, **changes):
    urls = {"login_url": "auth", "token_url": "token", "keys_url": "keys"}
    return {
        "name": "Campus",
        "origins": f"{campus.url}/my/",
        "issuer": campus.issuer,
        "client_id": campus.client_id,
        "deployments": "d0\r\n d1 \r\n",
        **{name: f"{campus.url}/{path}" for name, path in urls.items()},
        **changes,
    }


def invited(administrator, campus, **changes):
    """The query with which the platform opens a new link."""
    page = administrator.post(url("platforms"), {"name": "Campus", "origins": campus.url})
    added = {"openid_configuration": f"{campus.url}/configuration", "registration_token": "welcome"}
    return {**query_of(shown(page, "link")), **added, **changes}


def register(query):
    return submit(browser(), "lti-register", browser().get(url("lti-register"), query))


@pytest.mark.django_db(transaction=True)
def test_the_key_is_made_once_and_only_its_public_half_is_shown():
    sets = at_once(*[lambda: Client().get(url("lti-keys")).json()] * 3)
    assert sets[0] == sets[1] == sets[2] and ToolKey.objects.count() == 1
    assert [set(key) for key in sets[0]["keys"]] == [{"kty", "n", "e", "kid", "alg", "use"}]


def test_registering_by_hand(administrator, stranger, settings):
    page = administrator.get(url("new-platform"))
    assert json.loads(shown(page, "keys")) == json.loads(stranger.tool_keys)
    canvas = json.loads(shown(page, "canvas"))
    assert canvas["oidc_initiation_url"] == settings.PUBLIC_URL + "/lti/login/"
    assert canvas["scopes"] == [SCORE]
    assert administrator.post(url("new-platform"), details(stranger)).status_code == 302
    platform = Platform.objects.get()
    assert (platform.origins, platform.deployments) == ([stranger.url], ["d0", "d1"])
    assert launch(browser(), stranger, stranger.claims()).status_code == 200
    says(administrator.post(url("new-platform"), details(stranger)), "registered already", 400)
    assert "d0\nd1" in administrator.get(url("platform", platform)).text
    administrator.post(url("platform", platform), details(stranger, deployments="d0"))
    says(launch(browser(), stranger, stranger.claims()), "deployment id d1")


@pytest.mark.parametrize(
    "changes",
    [
        {"origins": "http://lms.example"},
        {"origins": "https://lms.example"},  # whose other addresses are on loopback
        {"origins": "https://*.example"},
        {"origins": "https://lms.example; script-src *"},
        {"token_url": "http://lms.example/token"},
        {"login_url": "javascript:alert(1)"},
        {"keys_url": "https://lms.example:99999/keys"},
    ],
    ids=str,
)
def test_an_unsafe_address_is_not_saved(administrator, stranger, changes):
    says(administrator.post(url("new-platform"), details(stranger, **changes)), "https://", 400)
    assert not Platform.objects.exists()


@pytest.mark.parametrize(
    ("address", "home", "fit"),
    [
        ("https://sso.example/a?b", "https://lms.example", True),
        ("http://127.0.0.1:81/a", "http://localhost:80", True),
        ("https://[::1]/", "https://lms.example", False),
        ("https://localhost./", "https://lms.example", False),
        ("http://127.0.0.1.example/", "http://localhost", False),
        ("http://localhost\\@lms.example/", "http://localhost", False),
        ("https://lms.example/\r\nHost: x", "https://lms.example", False),
    ],
)
def test_which_addresses_a_platform_may_name(address, home, fit):
    assert wire.is_fit(address, home) == fit


def test_a_link_registers_the_platform_once(administrator, stranger, settings):
    query = invited(administrator, stranger)
    page = browser().get(url("lti-register"), query)
    assert f"frame-ancestors {stranger.url}" in page["Content-Security-Policy"]
    assert stranger.requests == []
    says(submit(browser(), "lti-register", page), "Campus is connected", 200)
    assert stranger.tool["redirect_uris"] == [settings.PUBLIC_URL + "/lti/launch/"]
    assert stranger.tool["scope"] == SCORE
    assert [m["type"] for m in stranger.tool[TOOL]["messages"]] == ["LtiDeepLinkingRequest"]
    assert launch(browser(), stranger, stranger.claims()).status_code == 200
    says(submit(browser(), "lti-register", page), "used already")
    assert len(stranger.asked("registration")) == 1
    says(register(invited(administrator, stranger)), "registered already")


@pytest.mark.django_db(transaction=True)
def test_a_link_used_twice_at_once_registers_once(administrator, stranger):
    page = browser().get(url("lti-register"), invited(administrator, stranger))
    statuses = at_once(*[lambda: submit(browser(), "lti-register", page).status_code] * 3)
    assert sorted(statuses) == [200, 403, 403] and len(stranger.asked("registration")) == 1


def test_a_link_serves_no_other_platform_and_outlives_a_failure(
    administrator, stranger, open_campus
):
    other, query = open_campus("moodle", "b", registered=False), invited(administrator, stranger)
    elsewhere = {**query, "openid_configuration": f"{other.url}/configuration"}
    says(browser().get(url("lti-register"), elsewhere), f"not made for {other.url}")
    says(browser().get(url("lti-register"), {"key": query["key"]}), f"LMS at {stranger.url}")
    offer = stranger.get_configuration(None).body
    for change, words in (
        ({"registration_endpoint": f"{other.url}/registration"}, "may not use"),
        ({"registration_endpoint": None}, "registration_endpoint"),
        ({"issuer": other.url}, "issuer"),
        ({"token_endpoint": "http://lms.example/token"}, "token_url"),
    ):
        stranger.scripted["configuration"] = [Reply(200, {**offer, **change})]
        says(register(query), words)
    assert other.requests == stranger.asked("registration") == []
    says(register({**query, "registration_token": "stale"}), "declined the registration (HTTP 401)")
    says(register(query), "is connected", 200)


def test_canvas_registers_under_the_issuer_that_its_schools_share(administrator, open_campus):
    for client_id in ("a", "b"):
        school = open_campus(
            "canvas", client_id, "https://canvas.instructure.com", registered=False
        )
        says(register(invited(administrator, school)), "is connected", 200)
        assert launch(browser(), school, school.claims()).status_code == 200
        assert school.tool[TOOL]["https://canvas.instructure.com/lti/privacy_level"] == "public"
    assert Platform.objects.count() == 2


def test_an_unused_link_lapses(administrator, campus, stranger, wait):
    query = invited(administrator, stranger)
    wait(7 * 24 * 3600 + 1)
    says(browser().get(url("lti-register"), query), "has expired")
    sweep_invitations.call_local()
    assert list(Platform.objects.all()) == [campus.platform]


def test_removing_a_platform_keeps_its_work_and_shuts_its_people_out(administrator, campus):
    assignment, teacher = make_assignment(course_of(campus)), browser()
    launch(teacher, campus, campus.claims("teacher-1", [TEACHER], assignment=assignment))
    administrator.post(url("remove-platform", campus.platform))
    assert teacher.get(url("manage", assignment)).status_code == 200
    administrator.post(url("remove-platform", campus.platform), {"sure": "on"})
    assert teacher.get(url("manage", assignment)).status_code == 302
    assert administrator.get(url("manage", assignment)).status_code == 200
    assert not Platform.objects.exists()
