"""How a class did, for its instructor: one page with no script and nothing from another host."""

from __future__ import annotations

from collections.abc import Sequence

from ...grader.results import StudentResults
from ..environments import PAGES, fill
from .view import view_of

__all__ = ["STYLESHEET", "class_report", "class_report_body"]

STYLESHEET = PAGES / "class_report.css"


def class_report(
    course: str,
    title: str,
    students: Sequence[StudentResults],
    problems: Sequence[tuple[str, str]],
) -> str:
    """The whole page. Each of `problems` is a file or a name, and what is the matter with it."""
    return fill("class_report.html.j2", course=course, title=title, **view_of(students, problems))


def class_report_body(
    course: str,
    title: str,
    students: Sequence[StudentResults],
    problems: Sequence[tuple[str, str]],
    live: bool = False,
) -> str:
    """The report as one element, for a page that links `STYLESHEET`. It has no inline style.

    With `live` the class may still be working, so work that is not in is no cause for alarm.
    """
    view = view_of(students, problems, live)
    return fill("class_report_body.html.j2", course=course, title=title, **view)
