"""From one student's files to their marks, and to the page that tells them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..formats import UnreadableWork
from ..formats.grading import Feedback
from ..grader.report import Report
from ..grader.results import Mistake, Result, State
from ..templates.document import Document
from ..templates.feedback.sheet_page import Entry, sheet_page
from ..templates.feedback.wording import remarks
from .kinds import grade, kind_of
from .manifest import StoredExercise, StoredSet


class WorkFile(NamedTuple):
    name: str
    data: bytes
    order: int = 0  # a higher order was handed in later


@dataclass(frozen=True, slots=True)
class Marked:
    result: Result
    report: Report | None = None
    notice: str = ""  # for the student: why there is no mark. It names no one else


@dataclass(frozen=True, slots=True)
class MarkedSheet:
    marked: tuple[Marked, ...]
    unused: tuple[str, ...] = ()


class Variants:
    def __init__(self, stored: StoredSet) -> None:
        self.stored = stored


def mark_sheet(
    exercises: Sequence[StoredExercise], files: Sequence[WorkFile], variants: Variants | None = None
) -> MarkedSheet:
    found = {}
    for file in sorted(files, key=lambda file: file.order):
        numbers = re.findall(r"\d+", file.name)
        found[int(numbers[-1]) if numbers and len(exercises) > 1 else 1] = file
    marked = tuple(_marked(item, found.pop(item.number, None)) for item in exercises)
    return MarkedSheet(marked, tuple(file.name for file in found.values()))


def _marked(item: StoredExercise, file: WorkFile | None) -> Marked:
    exercise = item.exercise
    total = exercise.grading.rubric.total
    result = Result(
        item.number, exercise.id, exercise.kind, item.title, item.origin, total, State.MISSING
    )
    if file is None:
        return Marked(result)
    result = replace(result, files=(file.name,))
    try:
        report = grade(exercise, file.data)
    except UnreadableWork as error:
        return Marked(replace(result, state=State.UNREADABLE, remark=str(error)), None, str(error))
    except Exception as error:
        return Marked(replace(result, state=State.FAULT, remark=repr(error)))
    placed = [(step.index, f) for step in report.steps for f in step.findings]
    mistakes = tuple(
        Mistake(str(f.code), step, f.part, remarks([f], Feedback.VALUES)[0].message)
        for step, f in (*placed, *[(None, f) for f in report.answer])
        if f.charge
    )
    points, steps = report.points, len(report.steps)
    return Marked(
        replace(result, state=State.MARKED, points=points, mistakes=mistakes, steps=steps), report
    )


def feedback_page(
    stored: StoredSet, exercises: Sequence[StoredExercise], sheet: MarkedSheet, student: str
) -> Document:
    """One page for all of a student's exercises, each at its own feedback level."""
    entries = [
        Entry(
            marked.result,
            kind_of(item.exercise).pages.question(item.exercise) if marked.report else (),
            marked.report,
            marked.notice,
        )
        for item, marked in zip(exercises, sheet.marked)
    ]
    return sheet_page(stored.title, stored.course, student, entries, sheet.unused)
