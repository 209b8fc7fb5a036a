"""The policy, the error pages and the log, as a client and a browser meet them."""

import logging
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from django.core.exceptions import PermissionDenied
from django.db import OperationalError, connection
from django.http import HttpResponse
from django.test import Client

from pivotlab.web.instructor.accounts import setup_url
from pivotlab.web.models import Platform
from pivotlab.web.server.headers import allow_form_to, protect
from pivotlab.web.student import assignments

from web.school import make_course, make_learner

pytestmark = pytest.mark.django_db


def policy(response):
    parts = [part.split() for part in response["Content-Security-Policy"].split(";")]
    return {name: sources for name, *sources in parts}


def register(*origins):
    return Platform.objects.create(name="LMS", issuer=origins[0], client_id="1", origins=origins)


@pytest.mark.parametrize("path", ["/", "/missing/", "/health/", "/teach/"])
def test_every_response_has_the_policy(client, path):
    response = client.get(path)
    assert policy(response)["default-src"] == policy(response)["form-action"] == ["'self'"]
    assert policy(response)["frame-ancestors"] == ["'none'"]
    assert response["X-Content-Type-Options"] == "nosniff"


def test_only_plain_registered_origins_may_frame_us(client):
    register("https://b.example", "https://*", "https://c.example; script-src *", "*", "http://d\n")
    gone = register("http://a.example:81", "https://b.example")
    framers = policy(client.get("/"))["frame-ancestors"]
    assert framers == ["http://a.example:81", "https://b.example"]
    gone.delete()
    assert policy(client.get("/"))["frame-ancestors"] == ["https://b.example"]


def test_one_view_can_post_to_a_platform(rf):
    addresses = ("https://lms.example/return?a=1;b", "https://x; script-src *", "javascript:1")
    response = protect(lambda request: allow_form_to(HttpResponse(), *addresses))(rf.get("/"))
    assert policy(response)["form-action"] == ["'self'", "https://lms.example"]
    assert "script-src" not in policy(response)


@pytest.fixture
def portal(site, watch):
    """The origin of a page that frames the site."""

    class Framing(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(f'<iframe src="{site}/"></iframe>'.encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Framing) as server:
        Thread(target=server.serve_forever, args=(0.01,)).start()
        origin = f"http://localhost:{server.server_port}"
        watch.origins.add(origin)
        yield origin
        server.shutdown()


def test_a_browser_frames_us_only_for_a_platform_and_keeps_our_cookies(
    page, portal, watch, settings
):
    """Chromium takes loopback for secure, so the cookies can be those of https."""
    settings.CSRF_COOKIE_SECURE = settings.SESSION_COOKIE_SECURE = True
    settings.CSRF_COOKIE_SAMESITE = settings.SESSION_COOKIE_SAMESITE = "None"
    watch.expected.append("frame-ancestors")
    page.goto(portal)
    assert page.frames[1].locator(".brand").count() == 0
    register(portal)
    page.goto(portal)
    frame = page.frames[1]
    with frame.expect_navigation() as arrival:
        frame.locator("form[action='/practise/']").first.evaluate("form => form.submit()")
    assert arrival.value.ok and "/work/" in frame.url
    assert {cookie["partitionKey"] for cookie in page.context.cookies()} == {"http://localhost"}


def test_a_browser_tells_no_path_to_the_next_page(page, site, watch, check_axe):
    watch.expected.append("status of 404")
    page.goto("/private-words")
    check_axe(page)
    page.click(".brand")
    assert page.evaluate("document.referrer") == f"{site}/"


def test_a_host_that_is_not_ours_reaches_only_health(client):
    assert client.get("/", headers={"Host": "other.example"}).status_code == 400
    assert client.get("/health/", headers={"Host": "other.example"}).status_code == 200


def test_a_refused_form_says_whether_cookies_are_blocked():
    client = Client(enforce_csrf_checks=True)
    blocked = client.post("/practise/")
    client.get("/")
    stale = client.post("/practise/")
    assert (blocked.status_code, stale.status_code) == (403, 403)
    assert "blocking our cookies" in blocked.text and "out of date" in stale.text


@pytest.mark.parametrize(("error", "status"), [(ValueError, 500), (PermissionDenied, 403)])
def test_an_error_page_tells_no_detail(monkeypatch, error, status):
    def fail(request, learner):
        raise error("inner detail")

    monkeypatch.setattr(assignments, "admit", fail)
    path = f"/join/{make_learner(make_course()).key}/"
    response = Client(raise_request_exception=False).get(path)
    assert response.status_code == status and policy(response)
    assert "<h1>" in response.text and "inner detail" not in response.text


def test_with_no_database_there_is_a_page_and_a_log_with_no_private_link(caplog, settings):
    def down(*query):
        raise OperationalError("inner detail")

    form = dict(settings.LOGGING["formatters"]["discreet"])
    caplog.handler.setFormatter(form["()"](form["format"]))
    paths = [setup_url(), f"/join/{make_learner(make_course()).key}/"]
    client = Client(raise_request_exception=False)
    client.cookies[settings.SESSION_COOKIE_NAME] = "s" * 32
    with connection.execute_wrapper(down):
        assert all("on our side" in client.get(path).text for path in paths)
        assert client.get("/health/").status_code == 503
        assert client.get("/health/alive/").status_code == 200
    assert "/join/[hidden]/" in caplog.text and "OperationalError: inner detail" in caplog.text
    assert [path for path in paths if path.split("/")[-2] in caplog.text] == []


def test_a_link_that_is_nearly_right_is_not_logged(client, caplog):
    caplog.set_level(logging.WARNING)
    assert client.get(f"/join/{make_learner(make_course()).key[:30]}/").status_code == 404
    assert caplog.text == ""
