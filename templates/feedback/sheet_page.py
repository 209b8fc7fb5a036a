"""One page for all of a student's exercises."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...grader.report import Report
from ...grader.results import Result, State
from ..document import Block, Comment, Document, Heading, Ledger, Paragraph, Section
from ..i18n import N_, _
from ..marks import points
from .page import report_sections
from .tally import headline

# What a student is told. Whose variant the work solves is for the instructor alone.
_NO_MARK = {
    State.MISSING: N_("No work was found for this exercise."),
    State.UNREADABLE: N_("Your work could not be read with certainty."),
    State.OTHER_VARIANT: N_("Your work does not start from the exercise on your sheet."),
    State.FAULT: N_("The program could not mark this exercise. That is no mistake of yours."),
}


class Entry(NamedTuple):
    result: Result
    question: Sequence[Block]
    report: Report | None
    notice: str = ""


def sheet_page(
    title: str, course: str, student: str, entries: Sequence[Entry], unused: Sequence[str] = ()
) -> Document:
    opening: list[Block] = [_summary([entry.result for entry in entries])]
    if any(entry.report is None for entry in entries):
        text = _("An exercise with no mark is not a zero: it is left for your instructor.")
        opening.append(Paragraph((text,)))
    if unused:
        opening.append(Paragraph(("; ".join(unused),), _("Not used:")))
    sections = tuple(map(_section, entries))
    return Document(title, sections, course, _("Marked work"), tuple(opening), student=student)


def _name(result: Result) -> str:
    return _("Exercise {number}").format(number=result.number)


def _out_of(earned: Fraction | None, total: Fraction) -> str:
    if earned is None:
        return _("no mark")
    return _("{points} of {total}").format(points=points(earned), total=points(total))


def _summary(results: Sequence[Result]) -> Ledger:
    lines = [
        (f"{_name(r)}: {r.title}" if r.title else _name(r), _out_of(r.points, r.total))
        for r in results
    ]
    marks = [result.points for result in results if result.points is not None]
    if len(marks) == len(results) > 1:
        total = sum((result.total for result in results), Fraction(0))
        lines.append((_("Total"), _out_of(sum(marks, Fraction(0)), total)))
    rows = tuple(((name,), (amount,)) for name, amount in lines)
    return Ledger(((_("Exercise"),), (_("Points"),)), rows, tuple(range(len(rows))))


def _section(entry: Entry) -> Section:
    result, report = entry.result, entry.report
    blocks: list[Block] = []
    if report:
        blocks.append(Comment((), headline(report), bool(report.errors)))
    else:
        blocks.append(Paragraph((_(_NO_MARK[result.state]),), _("No mark.")))
    if entry.notice:
        blocks.append(Paragraph((entry.notice,)))
    if report:
        blocks.append(Paragraph((_("Read from {files}.").format(files=", ".join(result.files)),)))
        for part in report_sections(entry.question, report, report.grading.feedback):
            blocks += (Heading(part.heading), *part.blocks)
    return Section(_name(result), tuple(blocks), result.title)
