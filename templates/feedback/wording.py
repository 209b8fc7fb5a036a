"""Cuts a report down to a feedback level and puts it into words. Every view starts from here."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ...formats.grading import Feedback
from ...grader.findings import Cell, Charge, Finding, Severity
from ...grader.report import Deduction, Report
from ...solver import Sense
from ..i18n import _, ngettext
from .sentences import SENTENCES

_MOST_CORRECTIONS = 8


class Remark(NamedTuple):
    """A finding, with only what the level lets the student see."""

    code: str
    severity: Severity
    message: str
    cells: tuple[Cell, ...]


def remarks(findings: Iterable[Finding], level: Feedback) -> list[Remark]:
    if level is Feedback.RESULT:
        return []
    if level is Feedback.WHERE:
        return [_place_only(finding) for finding in findings if finding.charge]
    told = []
    for finding in findings:
        cause, correction = SENTENCES[finding.code, finding.variant]
        cells = finding.cells
        if level is Feedback.WHY:
            correction, cells = "", _without_values(cells)
        text = " ".join(_(part) for part in (cause, correction) if part).format(**fields(finding))
        told.append(Remark(str(finding.code), finding.severity, text, cells))
    return told


def _without_values(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    return tuple(cell._replace(expected=None) for cell in cells)


def _place_only(finding: Finding) -> Remark:
    cells = finding.cells
    if not cells:
        text = _("There is a mistake here.")
    elif finding.charge is Charge.CHOICE:
        text = _("There is a mistake at the pivot, in row {row}, column {column}.")
    elif len(cells) == 1:
        text = _("There is a mistake in row {row}, column {column}.")
    else:
        text = _("There is a mistake in row {rows}.")
    return Remark("mistake", Severity.ERROR, text.format(**fields(finding)), _without_values(cells))


def listed(items: Iterable[object], word: str) -> str:
    """`a, b and c`."""
    *most, last = list(dict.fromkeys(map(str, items))) or [""]
    return f"{', '.join(most)} {word} {last}" if most else last


def fields(finding: Finding) -> dict[str, Any]:
    """What a sentence may mention. `name_` is the number `name` as a factor: (-2), not -2."""
    facts, cells = dict(finding.facts), finding.cells
    for name, value in finding.facts.items():
        if isinstance(value, Fraction):
            facts[f"{name}_"] = f"({value})" if value < 0 or value.denominator > 1 else value
    if cells:
        facts = {**cells[0]._asdict(), **facts, "corrections": _corrections(cells)}
        facts["written"] = facts["written"] or "0"
        facts["rows"] = listed((cell.row for cell in cells), _("and"))
        facts["columns"] = listed((cell.column for cell in cells), _("and"))
    if "right" in facts:
        names = facts["right"]
        facts.update(right=listed(names, _("or")), all_right=listed(names, _("and")))
        facts["first_right"] = listed(names[:1], "")
    if "values" in facts:
        facts["values"] = listed(
            (f"{name} = {true}" for name, _x, true in facts["values"]), _("and")
        )
    if "sense" in facts:
        goals = [_("maximise"), _("minimise")]
        facts["goal"], facts["other_goal"] = goals if facts["sense"] is Sense.MAX else goals[::-1]
    facts["good"] = _("negative") if facts.get("sign", 1) > 0 else _("positive")
    warning = facts.get("warning")
    facts["warning"] = ""
    if warning:
        text = _("Your next tableau should have been a warning: it has {row} = {written}.")
        facts["warning"] = " " + text.format(row=warning.row, written=warning.written)
    return facts


def _corrections(cells: Sequence[Cell]) -> str:
    if len(cells) == 1:
        return _("It should be {expected}").format(expected=cells[0].expected)
    shown, parts = cells[:_MOST_CORRECTIONS], []
    for row in dict.fromkeys(cell.row for cell in shown):
        entries = [
            _("{expected} under {column}").format(**cell._asdict())
            for cell in shown
            if cell.row == row
        ]
        text = _("Row {row} should have {entries}")
        parts.append(text.format(row=row, entries=listed(entries, _("and"))))
    return ". ".join(parts) + (_(", and so on") if len(cells) > len(shown) else "")


def points(value: Fraction) -> str:
    return f"{float(value):.4f}".rstrip("0").rstrip(".")


def headline(report: Report) -> str:
    score = _("Score: {points} of {total}.").format(
        points=points(report.points), total=points(report.grading.rubric.total)
    )
    return f"{score} {_('The work has a mistake.') if report.errors else _('The work is right.')}"


def score_lines(report: Report, level: Feedback) -> list[tuple[str, Fraction]]:
    """Each deduction with its reason. Below `why`, what a mistake cost would tell its kind."""
    if not level.tells(Feedback.WHY):
        return []
    return [(_reason(item, level), item.points) for item in report.deductions]


def _reason(item: Deduction, level: Feedback) -> str:
    part = {"setup": _("Set-up"), "pivots": _("Pivots"), "answer": _("Answer")}[item.part]
    if item.finding:
        cause = str(item.finding.code).replace("-", " ")
        place = "" if item.step is None else _("tableau {number}, ").format(number=item.step + 1)
        return f"{part}: {place}{cause}"
    if item.part == "setup":
        return f"{part}: {_('not shown')}"
    if item.part == "answer":
        return f"{part}: {_('it rests on work that was cut short')}"
    if level is Feedback.WHY:
        return f"{part}: {_('work not done')}"
    text = ngettext(
        "{missing} of {needed} step not done", "{missing} of {needed} steps not done", item.needed
    )
    return f"{part}: {text.format(missing=item.missing, needed=item.needed)}"
