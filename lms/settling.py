"""Joins the instructor's decisions to the program's marks, and lists what is still open."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from ..course.class_marking import Submission
from ..course.manifest import StoredSet
from ..course.marking import Marked, MarkedSheet, feedback_page, mark_sheet
from ..grader.results import Result, State, StudentResults
from ..templates import gradebook
from ..templates.class_notes import Concern, Note
from ..templates.marks import points
from ..templates.render import to_html
from .hand_marks import HandMarks

_OF_STATE = {
    State.UNREADABLE: Concern.UNREADABLE,
    State.OTHER_VARIANT: Concern.OTHER_VARIANT,
    State.FAULT: Concern.FAULT,
}


def settled(
    student: StudentResults, folder: str, marks: HandMarks, zero: bool
) -> tuple[StudentResults, set[int]]:
    """With marks by hand and, if `zero`, a zero for missing work. Gives the changed exercises."""
    results = tuple(_settled(r, marks.get((folder, r.number)), zero) for r in student.results)
    changed = {new.number for new, old in zip(results, student.results) if new is not old}
    return replace(student, results=results), changed


def _settled(result: Result, mark: Fraction | None, zero: bool) -> Result:
    if mark is None:
        if zero and result.state is State.MISSING:
            return replace(result, points=Fraction(0), remark=gradebook.counted_as_zero())
        return result
    if result.points is not None and points(result.points) == points(mark):
        return result  # a copy of the gradebook holds the program's marks too
    remark = gradebook.given_by_hand(result.points)
    return replace(result, state=State.MARKED, points=mark, remark=remark, mistakes=())


def open_points(
    student: StudentResults, folder: str, changed: set[int], no_zero: bool
) -> Iterator[Note]:
    for result in student.results:
        if result.number in changed or (result.points is not None and not result.remark):
            continue
        concern = _OF_STATE.get(result.state, Concern.REMARK)
        if result.state is State.MISSING:
            concern = Concern.NO_ZERO if no_zero else Concern.MISSING
        yield Note(concern, ", ".join(result.files), result.remark, folder, result.number)
    for name in student.unused:
        yield Note(Concern.UNUSED, name, student=folder)


def rewrite_page(
    stored: StoredSet,
    submission: Submission,
    results: Sequence[Result],
    changed: set[int],
    path: Path,
) -> None:
    """The student's page must show the marks that count, and none that were overruled."""
    student, files = submission.student, submission.files
    exercises = student.exercises or stored.exercises
    sheet = mark_sheet(exercises, files() if callable(files) else files)
    marked = tuple(
        # A report stands only beside the mark that it explains.
        Marked(replace(new, state=State.MISSING) if new.number in changed else new)
        if new.number in changed or new.state is not old.result.state
        else old
        for old, new in zip(sheet.marked, results)
    )
    page = feedback_page(stored, exercises, MarkedSheet(marked, sheet.unused), student.name)
    path.write_bytes(to_html(gradebook.amended(page, results, changed)).encode())
