"""A report as a page: the exercise, the work as it was read and marked, and the score."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from ...formats.exercise import Exercise
from ...formats.grading import Feedback
from ...grader.findings import Severity
from ...grader.report import Report
from ..document import (
    Block,
    Cell,
    Comment,
    Document,
    Grid,
    Heading,
    Ledger,
    Paragraph,
    Section,
    Together,
)
from ..i18n import _
from .marked import MarkedStep, Shown, is_iterate, marked_steps, step_title
from .tally import headline, items
from .wording import Remark, answer_remarks

_MINUS = re.compile(r"(?<![^\s(])-(?=[\d\s])")  # and not a hyphen


def report_page(
    exercise: Exercise,
    question: Sequence[Block],
    report: Report,
    level: Feedback | str | None = None,
    student: str = "",
) -> Document:
    """`question` is the exercise as its kind puts it. The level is by default the exercise's."""
    level = Feedback(level or report.grading.feedback)
    return Document(
        _("Marked work"),
        report_sections(question, report, level),
        subtitle=_("Exercise {id}").format(id=exercise.id) if exercise.id else "",
        opening=(Comment((), headline(report), bool(report.errors)),),
        student=student,
    )


def report_sections(
    question: Sequence[Block], report: Report, level: Feedback
) -> tuple[Section, ...]:
    sections = [Section(_("The exercise"), tuple(question))]
    if steps := marked_steps(report, level):
        legend = _("A wrong number is underlined, with a cross.")
        legend = legend if is_iterate(steps[0].step) else f"{_('A box marks each pivot.')} {legend}"
        work = (Paragraph((legend,)), *map(_step, steps))
        sections.append(Section(_("Your work, as it was read"), work))
    if level is not Feedback.RESULT:
        sections.append(Section(_("Your answer"), _comments(answer_remarks(report, level))))
    if lines := items(report, level):
        rows = tuple(((item.text,), (item.amount.replace("-", "−"),)) for item in lines)
        strong = tuple(i for i, item in enumerate(lines) if not item.deduction)
        ledger = Ledger(((_("Part, and what it lost"),), (_("Points"),)), rows, strong)
        sections.append(Section(_("Your score"), (ledger,)))
    return tuple(sections)


def _step(marked: MarkedStep) -> Block:
    grid = _table(marked) if marked.header else _equations(marked)
    title = Heading(step_title(marked.step))
    return Together((title, grid, *_comments(marked.remarks)))


def _comments(told: Sequence[Remark]) -> tuple[Comment, ...]:
    return tuple(
        Comment((_MINUS.sub("−", remark.message),), _("Mistake.") if wrong else _("Note."), wrong)
        for remark in told
        for wrong in [remark.severity is Severity.ERROR]
    ) or (Comment((), _("No mistake.")),)


@lru_cache(maxsize=4096)
def _cell(shown: Shown, heads_row: bool = False, pad: str = "") -> Cell:
    text = shown.text if heads_row else shown.text.replace("-", "−")
    return Cell(
        (pad + text + pad,) if text or shown.wrong else (),
        "center" if heads_row else "right",
        heads="row" if heads_row else None,
        mark="pivot" if shown.pivot else None,
        wrong=shown.wrong,
    )


def _table(marked: MarkedStep) -> Grid:
    header = tuple(
        Cell((name,), "right" if j else "center", heads="col")
        for j, name in enumerate(marked.header)
    )
    rows = [tuple(_cell(shown, not j) for j, shown in enumerate(row)) for row in marked.rows]
    return Grid(
        "tableau",
        (header, *rows),
        bars=tuple(marked.bars),
        rules=(1, *_rules(marked, start=1)),
        spoken=True,
    )


def _equations(marked: MarkedStep) -> Grid:
    rows = tuple(
        (_cell(label, True), *[_cell(shown, pad="\u2009") for shown in terms], Cell())
        for label, *terms in marked.rows
    )
    return Grid("equations", rows, rules=_rules(marked, start=0), spoken=True)


def _rules(marked: MarkedStep, start: int) -> tuple[int, ...]:
    """The rows where the constraints begin or end."""
    grid = marked.step.grid
    others = [row.line for row in (grid.priced, grid.costs, *grid.objectives) if row]
    above = sum(line < grid.body[0].line for line in others) if grid.body else 0
    edges = (above, above + len(grid.body))
    return tuple(start + edge for edge in edges if 0 < edge < len(marked.rows))
