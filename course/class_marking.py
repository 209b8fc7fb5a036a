"""Marks a whole class, and writes each student's feedback page."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ..formats.errors import InputError
from ..grader.results import StudentResults
from ..templates.feedback import handing_in
from ..templates.i18n import _
from ..templates.render import to_html
from .manifest import StoredSet, StoredStudent
from .marking import MarkedSheet, Variants, WorkFile, failed_sheet, feedback_page, mark_sheet
from .outcomes import described
from .progress import Progress, silent
from .workers import Lost, isolated

PATIENCE = 120.0  # seconds for one student
_TO_INDEX = 0.02  # and more for each exercise of the set, since one job may have to index them all


class Submission(NamedTuple):
    """`files` may be a function that loads them. It must pickle, for a worker calls it."""

    student: StoredStudent
    files: Sequence[WorkFile] | Callable[[], Sequence[WorkFile]]
    late: bool = False


def mark_class(
    stored: StoredSet,
    submissions: Sequence[Submission],
    pages: Path,
    progress: Progress = silent,
    workers: int = 1,
    patience: float = PATIENCE,
) -> list[StudentResults]:
    """The results, in the order of the submissions. `page` is `<pages.name>/<folder>.html`.

    With two or more `workers` the marking runs in other processes, so a script needs a `__main__`
    guard. A student whose work crashes one, or outlasts `patience`, then gets a FAULT.
    Raises InputError if a page cannot be written.
    """
    marker = _Marker(replace(stored, students=(), files={}), Variants(stored), pages)
    patience += _TO_INDEX * sum(len(student.exercises) for student in stored.students)
    if workers > 1:
        outcomes = isolated(marker, submissions, workers, patience)
    else:
        outcomes = enumerate(map(marker, submissions))
    results, stage = {}, _("Marking")
    progress(stage, 0, len(submissions))
    for place, outcome in outcomes:
        if isinstance(outcome, Lost):
            cause = handing_in.too_slow(patience) if outcome is Lost.HUNG else handing_in.crashed()
            outcome = marker.failed(submissions[place], cause)
        results[place] = outcome
        progress(stage, len(results), len(submissions))
    return [results[place] for place in range(len(submissions))]


@dataclass(frozen=True, slots=True)
class _Marker:
    stored: StoredSet  # without its students
    variants: Variants
    pages: Path

    def __call__(self, submission: Submission) -> StudentResults:
        student, files, _late = submission
        try:
            files = files() if callable(files) else files
        except Exception as error:
            return self.failed(submission, described(error))
        exercises = student.exercises or self.stored.exercises
        return self._published(submission, mark_sheet(exercises, files, self.variants))

    def failed(self, submission: Submission, cause: str) -> StudentResults:
        exercises = submission.student.exercises or self.stored.exercises
        return self._published(submission, failed_sheet(exercises, cause))

    def _published(self, submission: Submission, sheet: MarkedSheet) -> StudentResults:
        student, results = submission.student, [marked.result for marked in sheet.marked]
        exercises, name = student.exercises or self.stored.exercises, f"{student.folder}.html"
        try:
            page = to_html(feedback_page(self.stored, exercises, sheet, student.name))
        except Exception as error:  # the marks stand without their page
            page, told = None, handing_in.no_page(described(error))
            results = [replace(one, remark=f"{one.remark} {told}".lstrip()) for one in results]
        self._write(self.pages / name, page)
        link = f"{self.pages.name}/{name}" if page else ""
        who = student.name, student.email, student.ids, student.section
        return StudentResults(*who, link, tuple(results), submission.late, sheet.unused)

    def _write(self, path: Path, page: str | None) -> None:
        """With no page, that of an earlier run must not be left to stand for this one."""
        try:
            self.pages.mkdir(parents=True, exist_ok=True)
            if page is None:
                path.unlink(missing_ok=True)
            else:
                path.write_bytes(page.encode(errors="replace"))
        except OSError as error:
            cause = f"the feedback page cannot be written ({error.strerror})"
            remedy = "Make room, or name a folder that you may write to."
            raise InputError(cause, remedy, source=str(path)) from None
