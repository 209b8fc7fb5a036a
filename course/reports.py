"""A student's report or a worked solution as a page, for an exercise of any kind."""

from __future__ import annotations

import os
from pathlib import Path

from ..formats import Exercise
from ..formats.errors import InputError
from ..formats.grading import Feedback
from ..formats.text import PathLike
from ..grader.report import Report
from ..solver import Solution
from ..templates.document import Document
from ..templates.feedback.page import report_page
from ..templates.render import to_html, to_pdf
from ..templates.sheets import solved_alone
from .kinds import kind_of


def report_document(
    exercise: Exercise, report: Report, level: Feedback | str | None = None, student: str = ""
) -> Document:
    """The page, for `to_html` or `to_pdf`. The feedback level is by default the exercise's."""
    question = kind_of(exercise).pages.question(exercise)
    return report_page(exercise, question, report, level, student)


def write_report(
    path: PathLike,
    exercise: Exercise,
    report: Report,
    level: Feedback | str | None = None,
    student: str = "",
) -> None:
    """Write the page as HTML or PDF, as the name of the file says."""
    write_page(path, report_document(exercise, report, level, student))


def worked_document(exercise: Exercise, solution: Solution | None = None) -> Document:
    """The worked solution, as a key has it."""
    blocks = kind_of(exercise).pages.worked(exercise, solution or exercise.solve())
    return solved_alone(blocks, exercise.id)


def write_page(path: PathLike, document: Document) -> None:
    """Write any page as HTML or PDF, as the name of the file says."""
    source, suffix = os.fspath(path), Path(path).suffix.lower()
    if suffix not in (".html", ".htm", ".pdf"):
        raise InputError("a report is HTML or PDF", "End its name in .html or .pdf.", source=source)
    data = to_pdf(document) if suffix == ".pdf" else to_html(document).encode()
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        cause = f"the report cannot be written ({error.strerror})"
        raise InputError(cause, "Name a file in a folder that exists.", source=source) from None
