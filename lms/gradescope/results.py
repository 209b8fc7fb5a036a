"""`results.json`, all of which a student may see. So it is plain text, and names no one.

Gradescope needs a total. An exercise with no mark is therefore an entry with no score, and the
text above the entries says that the total leaves it out.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from ...course.marking import Marked, MarkedSheet
from ...grader.results import State
from ...templates.feedback.terminal import report_to_text
from ...templates.i18n import N_, _, ngettext
from ...templates.marks import points
from .settings import Settings

Results = dict[str, Any]

_LONGEST = 60_000  # characters of one text
_MOST_NAMES = 20
_NO_MARK = {  # the reason, and what to do about it
    State.MISSING: (
        N_("no work found"),
        N_("Name the file after its exercise, like {number}.txt, and submit all your files again."),
    ),
    State.UNREADABLE: (
        N_("could not be read"),
        N_("Correct this and submit all your files again, or ask your instructor to mark it."),
    ),
    State.OTHER_VARIANT: (
        N_("not the exercise on your sheet"),
        N_("Check that you worked from your own sheet. If you did, tell your instructor."),
    ),
    State.FAULT: (
        N_("the program failed"),
        N_("That is no mistake of yours. Ask your instructor to mark it."),
    ),
}


def of_sheet(sheet: MarkedSheet, settings: Settings, opening: Sequence[str] = ()) -> Results:
    total = sum(item.result.total for item in sheet.marked)
    scale = Fraction(str(settings.points)) / total if settings.points else Fraction(1)
    earned = sum(item.result.points or 0 for item in sheet.marked)
    tests = [_test(item, scale, settings.show) for item in sheet.marked]
    unmarked = [item.result.number for item in sheet.marked if item.result.points is None]
    lines = [*_summary(sheet, unmarked), *opening]
    if scale != 1:
        text = _("The worksheet’s {total} points are scaled to {points}.")
        lines.append(text.format(total=points(Fraction(total)), points=points(total * scale)))
    open_ = bool(unmarked or (sheet.unused and earned < total))  # The rest may be in such a file.
    return _results(_score(earned * scale), lines, tests, open_)


def refused(reason: str, advice: str) -> Results:
    """For a submission of which nothing could be marked."""
    lines = [_("NOT MARKED. Gradescope shows 0, but no one has judged this work."), advice]
    name = _("No mark: {reason}").format(reason=reason)
    return _results(0, lines, [_unscored(name, advice)], True)


def failed() -> Results:
    """What stands if the run dies, or never starts."""
    advice = _(
        "That is no mistake of yours. Tell your instructor, who can see the cause in the "
        "autograder’s output and run it again."
    )
    return refused(_("the autograder did not finish"), advice)


def encoded(results: Results) -> bytes:
    return (json.dumps(results, indent=1, allow_nan=False) + "\n").encode()


def printable(text: str) -> str:
    """A file's name may hold anything, even bytes that are no text."""
    shown = "".join(c if c.isprintable() or c == "\n" else "?" for c in text[:_LONGEST])
    return shown + ("\n…" if len(text) > _LONGEST else "")


def _results(score: float, lines: Sequence[str], tests: list[Results], open_: bool) -> Results:
    return {
        "score": score,
        "output": printable("\n".join(lines)),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "stdout_visibility": "hidden",  # it is the instructor's, and may name other students
        "extra_data": {"needs_a_person": open_},
        "tests": tests,
    }


def _summary(sheet: MarkedSheet, unmarked: Sequence[int]) -> Iterator[str]:
    if unmarked:
        yield ngettext(
            "NOT FULLY MARKED. Exercise {numbers} has no mark. The total leaves it out, but it was "
            "not judged to be worth 0: see below.",
            "NOT FULLY MARKED. Exercises {numbers} have no mark. The total leaves them out, but "
            "they were not judged to be worth 0: see below.",
            len(unmarked),
        ).format(numbers=", ".join(map(str, unmarked)))
    else:
        yield _("Every exercise was read and marked.")
    if sheet.unused:
        names = [*sheet.unused[:_MOST_NAMES], *["…"] * (len(sheet.unused) > _MOST_NAMES)]
        yield _("Not used: {files}").format(files="; ".join(names))


def _test(item: Marked, scale: Fraction, show: str) -> Results:
    result, report = item.result, item.report
    name = _("Exercise {number}").format(number=result.number)
    name = f"{name}: {result.title}" if result.title else name
    source = _("Read from {files}.").format(files=", ".join(result.files)) if result.files else ""
    if report is None or result.points is None:
        reason, advice = _NO_MARK[result.state]
        name = _("{exercise} (no mark: {reason})").format(exercise=name, reason=_(reason))
        return _unscored(name, item.notice or source, _(advice).format(number=result.number))
    return {
        "name": printable(name),
        "score": _score(result.points * scale),
        "max_score": _score(result.total * scale),
        "status": "passed" if report.score == 1 else "failed",
        "output": _text(source, item.notice, report_to_text(report)),
        "output_format": "text",
        "visibility": show,
    }


def _unscored(name: str, *paragraphs: str) -> Results:
    """It is shown at once, while the student can still do something about it."""
    return {
        "name": printable(name),
        "status": "failed",
        "output": _text(*paragraphs),
        "output_format": "text",
        "visibility": "visible",
    }


def _text(*paragraphs: str) -> str:
    return printable("\n\n".join(filter(None, paragraphs)))


def _score(value: Fraction) -> float:
    return float(round(value, 4))
