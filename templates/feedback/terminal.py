"""A report as text. Brackets and marks carry the meaning; colour only repeats it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from textwrap import wrap

from ...formats.grading import Feedback
from ...formats.plain import write_grid
from ...grader.findings import Severity
from ...grader.report import Report
from ..i18n import _
from .marked import MarkedStep, Shown, is_iterate, marked_steps, step_title
from .tally import Item, headline, items
from .wording import Remark, answer_remarks

_WIDTH = 88
_SHORT = 48
_COLOURS = ((r"![^!]+!|^ *✗", "31;1"), (r"(?<!\x1b)\[[^\]\x1b]+\]", "36;1"), (r"^ *✓", "32;1"))


def report_to_text(
    report: Report,
    level: Feedback | str | None = None,
    colour: bool = False,
) -> str:
    """The report at a feedback level, by default the exercise's."""
    level = Feedback(level or report.grading.feedback)
    lines = []
    for marked in marked_steps(report, level):
        lines += [*_step(marked), ""]
    if lines:
        legend = _("[ ] marks a pivot, and ! ! a wrong cell.")
        lines = [
            _("! ! marks a wrong value.") if is_iterate(report.steps[0]) else legend,
            "",
            *lines,
        ]
    if level is not Feedback.RESULT:
        lines += [_("Answer"), *_remarks(answer_remarks(report, level)), ""]
    lines += [headline(report), *_sum(items(report, level))]
    # A student's text may hold control characters, which a terminal would obey.
    text = "\n".join("".join(c if c.isprintable() else "?" for c in line) for line in lines) + "\n"
    for pattern, code in _COLOURS if colour else ():
        text = re.sub(pattern, f"\x1b[{code}m\\g<0>\x1b[0m", text, flags=re.MULTILINE)
    return text


def _sum(lines: list[Item]) -> list[str]:
    width = max((len(item.amount) for item in lines), default=0)
    rows = [f"  {item.amount:>{width}}  {'  ' * item.deduction}{item.text}" for item in lines]
    return [*rows[:-1], "  " + "-" * width, rows[-1]] if rows else []


def _step(marked: MarkedStep) -> Iterator[str]:
    yield step_title(marked.step)
    rows = [list(map(_cell, row)) for row in marked.rows]
    for line in write_grid([marked.header, *rows] if marked.header else rows, marked.bars):
        yield f"  {line}"
    yield from _remarks(marked.remarks)


def _cell(cell: Shown) -> str:
    text = f"!{cell.text or ' '}!" if cell.wrong else cell.text
    return f"[{text}]" if cell.pivot else text


def _remarks(told: Iterable[Remark]) -> Iterator[str]:
    empty = True
    for remark in told:
        empty = False
        lead = "  ✗ " if remark.severity is Severity.ERROR else "  ✓ "
        yield from _wrapped(remark.message, lead)
    if empty:
        yield f"  ✓ {_('No mistake.')}"


def _wrapped(message: str, lead: str) -> list[str]:
    """A short sentence, such as a sum, stays on one line."""
    sentences = re.split(r"(?<=\.) ", message)
    tied = " ".join(s.replace(" ", "\u00a0") if len(s) <= _SHORT else s for s in sentences)
    lines = wrap(
        tied, _WIDTH, initial_indent=lead, subsequent_indent="    ", break_on_hyphens=False
    )
    return [line.replace("\u00a0", " ") for line in lines]
