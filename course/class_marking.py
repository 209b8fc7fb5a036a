"""Marks a whole class, and writes each student's feedback page."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..grader.results import StudentResults
from ..templates.render import to_html
from .manifest import StoredSet, StoredStudent
from .marking import Variants, WorkFile, feedback_page, mark_sheet
from .progress import Progress, silent, tracked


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
) -> list[StudentResults]:
    """The results are in the order of the submissions. `page` is `<pages.name>/<folder>.html`."""
    variants, results = Variants(stored), []
    pages.mkdir(parents=True, exist_ok=True)
    for student, files, late in tracked(submissions, "Marking", progress):
        exercises = student.exercises or stored.exercises
        sheet = mark_sheet(exercises, files() if callable(files) else files, variants)
        page = to_html(feedback_page(stored, exercises, sheet, student.name))
        (pages / f"{student.folder}.html").write_bytes(page.encode())
        who = student.name, student.email, student.ids, student.section
        own = tuple(marked.result for marked in sheet.marked)
        link = f"{pages.name}/{student.folder}.html"
        results.append(StudentResults(*who, link, own, late, sheet.unused))
    return results
