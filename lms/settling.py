"""Joins the instructor's decisions to the program's marks, and lists what is still open."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ..course.class_marking import Submission
from ..course.manifest import StoredSet
from ..course.marking import Marked, MarkedSheet, Variants, feedback_page, mark_sheet
from ..course.progress import Progress, tracked
from ..grader.results import Result, State, StudentResults
from ..templates import gradebook
from ..templates.class_notes import Concern, Note
from ..templates.marks import points
from ..templates.render import to_html
from .hand_marks import HandMarks
from .intake import Intake

_OF_STATE = {
    State.UNREADABLE: Concern.UNREADABLE,
    State.OTHER_VARIANT: Concern.OTHER_VARIANT,
    State.FAULT: Concern.FAULT,
}


class Decisions(NamedTuple):
    marks: HandMarks
    missing_as_zero: bool


def settle(
    stored: StoredSet,
    intake: Intake,
    results: Sequence[StudentResults],
    decided: Decisions,
    home: Path,
    progress: Progress,
) -> tuple[dict[str, StudentResults], list[Note]]:
    """The results by folder, and the notes. The feedback pages under `home` are kept in step."""
    done, variants, students = intake.sorted, Variants(stored), {}
    notes = list(done.notes)
    doubted = done.in_doubt | {note.student for note in notes if note.place}
    for submission, marked in zip(tracked(intake.submissions, "Totalling", progress), results):
        folder = submission.student.folder
        own = [_by_hand(r, decided.marks.get((folder, r.number))) for r in marked.results]
        # Work is missing for certain only if no file that might hold it is left over.
        unsure = folder in doubted or bool(marked.unused) or any(r.state in _OF_STATE for r in own)
        if decided.missing_as_zero and not (unsure := unsure or done.strays):
            own = list(map(_zeroed, own))
        changed = {new.number for new, old in zip(own, marked.results) if new is not old}
        students[folder] = student = replace(marked, results=tuple(own))
        paths = {file.name: file.entry.path for file in done.files[folder]}
        notes += (n._replace(student=folder) for n in _still_open(student, changed, unsure, paths))
        if changed and student.page:
            (home / student.page).write_bytes(_page(stored, variants, submission, own, changed))
    return students, notes


def _zeroed(result: Result) -> Result:
    if result.state is not State.MISSING:
        return result
    return replace(result, points=Fraction(0), remark=gradebook.counted_as_zero())


def _by_hand(result: Result, mark: Fraction | None) -> Result:
    if mark is None:
        return result
    if result.points is not None and points(result.points) == points(mark):
        return result  # a copy of the gradebook holds the program's marks too
    remark = gradebook.given_by_hand(result.points)
    return replace(result, state=State.MARKED, points=mark, remark=remark, mistakes=())


def _still_open(
    student: StudentResults, changed: set[int], unsure: bool, paths: Mapping[str, str]
) -> Iterator[Note]:
    """`paths` tells where in the download each of the student's files is."""
    for result in student.results:
        if result.number in changed or (result.points is not None and not result.remark):
            continue
        concern = _OF_STATE.get(result.state, Concern.REMARK)
        if result.state is State.MISSING:
            concern = Concern.NOT_FOUND if unsure else Concern.MISSING
        place = ", ".join(paths.get(name, name) for name in result.files)
        yield Note(concern, place, result.remark, exercise=result.number)
    for name in student.unused:
        file = max(filter(name.startswith, paths), key=len, default=name)  # or a part of one
        yield Note(Concern.UNUSED, paths.get(file, file), name if name != file else "")


def _page(
    stored: StoredSet,
    variants: Variants,
    submission: Submission,
    results: Sequence[Result],
    changed: set[int],
) -> bytes:
    """The student's page, with the marks that count and none that were overruled."""
    student, files = submission.student, submission.files
    exercises = student.exercises or stored.exercises
    kept = {r.number for r in results if r.state is not State.FAULT} - changed
    # With nothing to keep, work that made the program hang is not tried again.
    loaded = (files() if callable(files) else files) if kept else ()
    sheet = mark_sheet(exercises, loaded, variants)
    marked = tuple(
        old if new.number in kept else Marked(_without_report(new))
        for old, new in zip(sheet.marked, results)
    )
    page = feedback_page(stored, exercises, MarkedSheet(marked, sheet.unused), student.name)
    return to_html(gradebook.amended(page, results, changed)).encode(errors="replace")


def _without_report(result: Result) -> Result:
    return replace(result, state=State.MISSING) if result.state is State.MARKED else result
