"""Students who use a server on loopback as their browsers would, each on a thread."""

from __future__ import annotations

import re
import secrets
import signal
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException, HTTPResponse
from http.cookies import SimpleCookie
from pathlib import Path
from time import monotonic, sleep
from typing import Any
from urllib.parse import urlencode

from web_class import Form, Plan, in_database, is_check, stored
from web_servers import HOST, PATIENCE, Server

IN_FLIGHT = 16  # requests, where the server is pressed as hard as it will go
_TIMEOUT = 20  # seconds, as the page has it


class Failed(Exception):
    """The answer was not the one that the page expects."""


class Unanswered(Failed):
    pass


@dataclass
class Student:
    plan: Plan
    port: int
    cookies: SimpleCookie = field(default_factory=SimpleCookie)
    csrf: str = ""
    page: str = ""
    script: Sequence[Form] = ()
    acknowledged: list[tuple[str, int, str]] = field(default_factory=list)  # on this page

    def ask(self, path: str, status: int, form: Form | None = None) -> tuple[HTTPResponse, str]:
        headers = {"Cookie": "; ".join(f"{c.key}={c.value}" for c in self.cookies.values())}
        if form:
            headers |= {"Content-Type": "application/x-www-form-urlencoded", "X-Tutor": "part"}
        body = urlencode({**form, "csrfmiddlewaretoken": self.csrf}) if form else None
        try:
            with closing(HTTPConnection(HOST, self.port, _TIMEOUT)) as connection:
                connection.request("POST" if form else "GET", path, body, headers)
                response = connection.getresponse()
                text = response.read().decode()
        except (OSError, HTTPException) as error:
            raise Unanswered(type(error).__name__) from None
        if response.status != status:
            raise Failed(f"status {response.status}")
        for cookie in response.headers.get_all("Set-Cookie", ()):
            self.cookies.load(cookie.partition(";")[0])
        return response, text

    def arrive(self) -> None:
        self.ask(f"/join/{self.plan.key}/", 302)
        self.ask("/", 200)
        sheet = self.ask(f"/assignments/{self.plan.assignment}/", 200)[1]
        self.csrf = re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', sheet)[0]
        self.begin(1)
        self.ask(self.page, 200)

    def begin(self, number: int) -> None:
        path = f"/assignments/{self.plan.assignment}/start/"
        self.page = self.ask(path, 302, {"number": str(number)})[0].headers["Location"]
        self.script, self.acknowledged = self.plan.scripts[number - 1], []

    def act(self, token: str = "") -> None:
        """Send the script's next form."""
        version, token = len(self.acknowledged), token or secrets.token_hex(8)
        form = {**self.script[version], "version": str(version), "token": token}
        told = self.ask(self.page, 200, form)[0].headers
        if (told["X-Outcome"], told["X-Version"]) != ("done", str(version + 1)):
            raise Failed(f"{told['X-Outcome']} at version {told['X-Version']}")
        self.acknowledged.append((self.page, version + 1, token))

    def insist(self) -> None:
        """Send it until it is answered, with the same token, as the page does."""
        token, end = secrets.token_hex(8), monotonic() + PATIENCE
        while True:
            try:
                return self.act(token)
            except Unanswered:
                if monotonic() > end:
                    raise
                sleep(1)


def together(
    job: Callable[[Any], Any], items: Iterable[Any], threads: int = IN_FLIGHT
) -> list[Any]:
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(job, items))


@dataclass
class Timings:
    """Seconds from when each request was due until it was answered."""

    checks: list[float] = field(default_factory=list)
    clicks: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def paced(students: list[Student], period: float, send: Callable[[Student], None]) -> Timings:
    """Each checks a step once a period, with the click on the pivot half way between."""
    start, timings = monotonic() + period / 10, Timings()

    def work(place: int) -> None:
        student = students[place]
        for k, form in enumerate(student.script):
            turn = sum(map(is_check, student.script[:k])) - (0 if is_check(form) else 0.5)
            due = start + period * (place / len(students) + turn)
            sleep(max(due - monotonic(), 0))
            try:
                send(student)
            except Failed as error:
                timings.errors.append(str(error))
                return
            (timings.checks if is_check(form) else timings.clicks).append(monotonic() - due)

    together(work, range(len(students)), len(students))
    return timings


def a_second(job: Callable[[Student], Any], students: list[Student]) -> float:
    start = monotonic()
    together(job, students)
    return len(students) / (monotonic() - start)


def saturated(students: list[Student]) -> tuple[float, float]:
    """Checks a second and empty views a second. They alternate, so other load falls on both."""
    checks, empties = [], []
    for form in students[0].script:
        rate = a_second(Student.act, students)
        if is_check(form):
            checks.append(1 / rate)
            empties.append(1 / a_second(lambda one: one.ask("/health/alive/", 200), students * 2))
    return len(checks) / sum(checks), len(empties) / sum(empties)


@dataclass(frozen=True)
class Crash:
    before: int  # actions that were acknowledged before the kill
    lost: int  # of those, missing from the database that the kill left
    wrong: int  # attempts that in the end hold anything but each of their actions once
    errors: list[str]


def crashed(
    students: list[Student], period: float, server: Server, variables: dict[str, str]
) -> Crash:
    """Kill the server when half of the actions are acknowledged, and start another."""
    for student in students:
        student.script = student.script[:3]
    with ThreadPoolExecutor(1) as pool:
        load = pool.submit(paced, students, period, Student.insist)
        while sum(len(one.acknowledged) for one in students) < 1.5 * len(students):
            if wait([load], 0.002).done:
                break
        server.stop(signal.SIGKILL)
        before = {action for student in students for action in list(student.acknowledged)}
        lost = before - in_database(variables, stored)[0]
        folder = Path(variables["PIVOTLAB_DATA"])
        with Server(folder, *server.options, port=server.port, **variables):
            errors = load.result().errors
    events, tableaux = in_database(variables, stored)
    wrong = sum(
        {event for event in events if event[0] == student.page} != set(student.acknowledged)
        or tableaux[student.page] != sum(map(is_check, student.script))
        for student in students
    )
    return Crash(len(before), len(lost), wrong, errors)
