"""Real Chromium on a live server: `site`, `page`, `open_page`, `check_axe` and `watch`."""

import os
import shutil
from contextlib import ExitStack
from dataclasses import dataclass, field
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.db import connections
from playwright.sync_api import sync_playwright
from pytest_django.live_server_helper import LiveServer

ONLY_LOOPBACK = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
TELL_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) =>
    console.error(`policy violation: ${event.violatedDirective} ${event.blockedURI}`))"""


@dataclass
class Watch:
    """What must not happen in a browser. A test adds to `origins` and `expected` what may."""

    origins: set
    expected: list = field(default_factory=list)  # parts of complaints, such as "status of 409"
    complaints: list = field(default_factory=list)

    def follow(self, context):
        context.add_init_script(TELL_VIOLATIONS)
        context.on("console", self._console)
        context.on("weberror", lambda error: self.complaints.append(f"uncaught: {error.error}"))
        context.on("request", self._request)

    def _console(self, message):
        if message.type == "error":
            self.complaints.append(f"console: {message.text} ({message.location['url']})")

    def _request(self, request):
        parts = urlsplit(request.url)
        if parts.netloc and f"{parts.scheme}://{parts.netloc}" not in self.origins:
            self.complaints.append(f"another host: {request.url}")

    def unexpected(self):
        return [line for line in self.complaints if not any(part in line for part in self.expected)]


@pytest.fixture(scope="session")
def _live_server(django_db_setup):
    server = LiveServer("127.0.0.1")
    yield server
    server.stop()


@pytest.fixture
def site(_live_server, transactional_db, settings):
    """The live server's address, with no slash at the end."""
    settings.PUBLIC_URL = _live_server.url
    return _live_server.url


@pytest.fixture(scope="module")
def browser(django_db_setup):
    """Playwright leaves an event loop running in this thread, so it lasts only for a module.

    Django takes the loop for asynchronous code: it wants leave to query, and opens a connection of
    its own that can be closed only while the loop runs.
    """
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        path = path or playwright.chromium.executable_path
        if not os.path.exists(path):
            leave = pytest.fail if os.environ.get("CI") else pytest.skip
            leave("no Chromium: put it on PATH, or run `.venv/bin/playwright install chromium`")
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        with playwright.chromium.launch(executable_path=path, args=[ONLY_LOOPBACK]) as chromium:
            yield chromium
        connections.close_all()


@pytest.fixture
def watch(site):
    return Watch({site})


@pytest.fixture
def open_page(browser, site, watch):
    """Opens a page with cookies of its own. It takes the options of Playwright's `new_context`."""

    def opened(**options):
        context = contexts.enter_context(browser.new_context(base_url=site, **options))
        watch.follow(context)
        return context.new_page()

    with ExitStack() as contexts:
        yield opened
    assert watch.unexpected() == []


@pytest.fixture
def page(open_page):
    return open_page()


@pytest.fixture
def check_axe():
    def check(page):
        found = [
            (violation["id"], violation["help"], [node["html"] for node in violation["nodes"]])
            for violation in Axe().run(page).response["violations"]
            if violation["impact"] in ("serious", "critical")
        ]
        assert found == []

    return check
