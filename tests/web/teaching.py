"""What the tests of the instructor's pages share."""

import csv
import html
import io
import re

import pytest

from pivotlab.course import hosted
from pivotlab.web import attempts
from pivotlab.web.pages import url

from web.school import as_instructor, blocks, make_course

STEPS, ANSWER = blocks()
SLIP = STEPS[1].replace("7/2", "9/2", 1)
CONFIG = "title: Week 1\nexercises:\n  - outcome: optimal\n    variables: 2\n"
SETTINGS = {"attempts": 1, "feedback": "why", "hint_cost": 5, "sheets": 1}


@pytest.fixture
def course(transactional_db, monkeypatch):
    """Starting a process takes a second, so a config is read in this one."""
    monkeypatch.setattr(hosted, "within", lambda seconds, function, job: function(job))
    return make_course()


@pytest.fixture
def teacher(course):
    return as_instructor(course)


def words(response):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", response.text)).split())


def table(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def create(client, course, config=CONFIG, **changes):
    return client.post(url("new-assignment", course), {"config": config, **SETTINGS, **changes})


def work(assignment, learner, *actions, number=1, after=0):
    """An action is `undo`, `hint`, an answer, or the text of a step."""
    enrolment = attempts.enrol(assignment, learner)
    task = assignment.tasks.get(sheet=enrolment.sheet, number=number)
    attempt = attempts.start(enrolment, task, after)
    for text in actions:
        do = text if text in ("undo", "hint") else "step" if "|" in text else "finish"
        attempt = attempts.record(attempt, attempt.version, "t", {"do": do, "text": text})
    return attempt
