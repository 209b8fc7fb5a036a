"""The class that the web benchmark teaches: what each student will send, and what was stored."""

from __future__ import annotations

import json
import multiprocessing
import os
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from typing import Any

from web_servers import environment

from pivotlab.course.tutor.entry import last_grid
from pivotlab.course.tutor.grid import box
from pivotlab.course.tutor.session import Session
from pivotlab.formats import Exercise, exercise_to_json, write_work
from pivotlab.generator import Spec, generate

PIVOTS = 3
SLIPS = 5  # One student in so many gets a cell wrong in each exercise.
_GRID = "grid-0"

Form = dict[str, str]


@dataclass(frozen=True)
class Plan:
    """A student's link and assignment, and for each exercise the forms that work through it."""

    key: str
    assignment: str
    scripts: list[list[Form]]


def _script(exercise: Exercise, slip: bool, typed: bool) -> list[Form]:
    """As the page sends them: a filled grid, a click on the pivot, the next grid, and so on.

    Work that is typed as text needs no clicks.
    """
    blocks = [block for block in write_work(exercise.solve()).split("\n\n") if "|" in block]
    grids = [last_grid(exercise, Session(steps=(*blocks[: k + 1],))) for k in range(len(blocks))]
    forms = [{"do": "grid", **grids[0].values(_GRID)}]
    for before, after in zip(grids, grids[1:]):  # noqa: RUF007
        line = next(i for i in after.body if after.lines[i].label != before.lines[i].label)
        column = [column.label for column in after.columns].index(after.lines[line].label)
        forms += [{"do": f"pivot {line} {column}"}, {"do": "grid", **after.values(_GRID)}]
    if slip:
        forms[2][box(_GRID, len(grids[1].lines) - 1, len(grids[1].columns) - 1)] = "9999"
        blocks[1] = f"{blocks[1].rpartition('|')[0]}| 9999"
    return [{"do": "step", "text": block} for block in blocks] if typed else forms


def is_check(form: Form) -> bool:
    return not form["do"].startswith("pivot")


def enrol(students: int, each: int, typed: bool = False) -> list[Plan]:
    """No two students share an exercise, so no cache of one serves another."""
    from pivotlab.web.models import Assignment, Course, Learner, Task

    order = Spec(outcome="optimal", variables=3, constraints=3, pivots=PIVOTS)
    exercises = generate(order, "benchmark", students * each)
    course = Course.objects.create(title="Benchmark")
    assignment = course.assignments.create(
        title="Set 1", sheets=students, state=Assignment.State.READY, total=100 * each
    )
    Task.objects.bulk_create(
        Task(assignment=assignment, sheet=k // each, number=k % each + 1, exercise=json.dumps(data))
        for k, data in enumerate(map(exercise_to_json, exercises))
    )
    learners = Learner.objects.bulk_create(
        Learner(course=course, name=f"Student {k + 1}") for k in range(students)
    )
    plans = []
    for k, learner in enumerate(learners):
        assignment.enrolments.create(learner=learner, sheet=k)
        own = exercises[k * each : (k + 1) * each]
        scripts = [_script(exercise, k % SLIPS == 0, typed) for exercise in own]
        plans.append(Plan(learner.key, str(assignment.pk), scripts))
    return plans


def stored() -> tuple[set[tuple[str, int, str]], dict[str, int]]:
    """Each action as (page, version, token), and how many tableaux each page's attempt holds."""
    from pivotlab.web.attempts import session_of
    from pivotlab.web.models import Attempt, Event
    from pivotlab.web.pages import url

    events = Event.objects.values_list("attempt", "version", "token")
    return (
        {(url("attempt", attempt), version, token) for attempt, version, token in events},
        {url("attempt", item): len(session_of(item).steps) for item in Attempt.objects.all()},
    )


def _set_up(variables: dict[str, str]) -> None:
    from pivotlab.web.server.launch import prepare

    kept = environment(**variables)
    os.environ.clear()
    os.environ.update(kept)
    prepare()


def in_database(variables: dict[str, str], function: Callable[..., Any], *arguments: Any) -> Any:
    """In a process of its own, since Django knows one database for a process's life."""
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn, _set_up, (variables,)) as pool:
        return pool.submit(function, *arguments).result()
