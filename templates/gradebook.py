"""A marked class in words and rows: the gradebook, the list to review, and short comments."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape

from ..formats.grading import Feedback
from ..formats.tables import csv_bytes
from ..grader.results import Result, State, StudentResults
from .class_notes import Concern, Note, remark, words
from .document import Document, Paragraph
from .i18n import _
from .marks import points

_MOST_TOLD = 200  # characters of a mistake, in a comment
_SIGNED = "(Pivotlab)"


def gradebook_csv(students: Mapping[str, StudentResults], notes: Sequence[Note]) -> bytes:
    """`students` are by folder. Headings and statuses are for programs too, so not translated."""
    own: defaultdict[str, list[Note]] = defaultdict(list)
    for note in notes:
        own[note.student].append(note)
    numbers = sorted({result.number for each in students.values() for result in each.results})
    marks = [f"exercise {number}" for number in numbers]
    ending = "total", "out of", "status", "late", "remarks", "folder"
    rows: list[Sequence[str]] = [("name", "email", "ids", "section", *marks, *ending)]
    for folder, student in students.items():
        earned = {result.number: result.points for result in student.results}
        rows.append(
            (
                *(student.name, student.email, " ".join(student.ids), student.section),
                *(_cell(earned.get(number)) for number in numbers),
                *(_cell(student.points), points(student.total), _status(student, own[folder])),
                *("late" if student.late else "", " ".join(_remarks(student, own[folder])), folder),
            )
        )
    return csv_bytes(rows)


def review_csv(students: Mapping[str, StudentResults], notes: Sequence[Note]) -> bytes:
    """With its last column filled in, it is a file of marks given by hand."""
    rows: list[Sequence[str]] = [
        ("concern", "name", "student", "exercise", "file", "what", "detail", "points")
    ]
    for note in notes:
        student = students.get(note.student)
        who = (student.name, student.email or note.student) if student else ("", "")
        told = words(note.concern), note.detail
        rows.append((str(note.concern), *who, str(note.exercise or ""), note.place, *told, ""))
    return csv_bytes(rows)


def _cell(mark: Fraction | None) -> str:
    return "" if mark is None else points(mark)


def _absent(student: StudentResults, notes: Sequence[Note]) -> bool:
    nothing = all(result.state is State.MISSING for result in student.results)
    return nothing and not any(note.place or note.concern is Concern.NOT_FOUND for note in notes)


def _status(student: StudentResults, notes: Sequence[Note]) -> str:
    if _absent(student, notes):
        return "missing"
    return "incomplete" if student.points is None else "check" if notes else "marked"


def _remarks(student: StudentResults, notes: Sequence[Note]) -> Iterator[str]:
    if absent := _absent(student, notes):
        yield _("No work was found.")
    yield from (remark(note) for note in notes if not (absent and note.exercise))
    noted = {note.exercise for note in notes}
    for result in student.results:
        if result.remark and result.number not in noted and not absent:
            yield f"{_name(result)}: {result.remark}"


def counted_as_zero() -> str:
    return _("Missing work counts as zero.")


def given_by_hand(overruled: Fraction | None) -> str:
    if overruled is None:
        return _("Marked by hand.")
    return _("Marked by hand, in place of {points}.").format(points=points(overruled))


def amended(page: Document, results: Sequence[Result], changed: set[int]) -> Document:
    """A student's page, with the instructor's mark in the section of each changed exercise."""
    sections = tuple(
        replace(section, blocks=(Paragraph((_decision(result),)),))
        if result.number in changed
        else section
        for section, result in zip(page.sections, results)
    )
    whole = all(result.points is not None for result in results)
    return replace(page, sections=sections, opening=page.opening[:1] if whole else page.opening)


def _decision(result: Result) -> str:
    if result.state is State.MISSING:
        return _("No work was found for this exercise, so it counts as zero.")
    return _("Marked by your instructor: {mark}.").format(mark=_out_of(result))


def _name(result: Result) -> str:
    return _("Exercise {number}").format(number=result.number)


def _out_of(result: Result) -> str:
    return _("{points} of {total}").format(points=_cell(result.points), total=points(result.total))


def comment_html(results: Sequence[Result], levels: Sequence[Feedback]) -> str:
    """A line for each exercise, which tells no more than its feedback level allows."""
    lines = (escape(_comment(result, level), False) for result, level in zip(results, levels))
    return f"{' <br>'.join(lines)} {_SIGNED}"  # Moodle's next worksheet has it without the tags


def is_comment(text: str) -> bool:
    """Whether `comment_html` wrote it, and no person added to either end."""
    return text.startswith(_("Exercise {number}").format(number=1)) and text.endswith(_SIGNED)


def _comment(result: Result, level: Feedback) -> str:
    line = f"{_name(result)} ({_out_of(result)})."
    if result.state is State.MISSING:
        return f"{line} {_('No work was found.')}"
    if not result.mistakes or not level.tells(Feedback.WHERE):
        return line
    first = result.mistakes[0]
    if level is Feedback.VALUES and len(first.message) <= _MOST_TOLD:
        return f"{line} {_('First mistake: {mistake}').format(mistake=first.message)}"
    return f"{line} {_('Your feedback page shows the mistakes.')}"
