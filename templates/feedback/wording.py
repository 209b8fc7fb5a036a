"""Cuts findings down to a feedback level and puts them into words. Every view starts from here."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ...formats.grading import Feedback
from ...grader.findings import Cell, Charge, Code, Finding, Severity
from ...grader.report import Report
from ..i18n import _
from .field_sentences import kind_sentence
from .phrases import fields, listed
from .sentences import FOR_DICTIONARIES, NEGATIVE_RATIO, SENTENCES

__all__ = ["Remark", "answer_remarks", "code_told", "listed", "remarks"]

_BY_RATIO = (Code.RATIO_NOT_MINIMUM, Code.ZERO_RATIO_SKIPPED)


class Remark(NamedTuple):
    """A finding, with only what the level lets the student see."""

    code: str
    severity: Severity
    message: str
    cells: tuple[Cell, ...]


def remarks(findings: Iterable[Finding], level: Feedback, equations: bool = False) -> list[Remark]:
    """`equations` says that the student wrote dictionaries."""
    if level is Feedback.RESULT:
        return []
    if level is Feedback.WHERE:
        # Two remarks on one place would tell that both the column and the row are wrong.
        return list(dict.fromkeys(_place_only(f, equations) for f in findings if f.charge))
    return [_explained(finding, level, equations) for finding in findings]


def answer_remarks(report: Report, level: Feedback) -> list[Remark]:
    return remarks(report.answer, level, any(step.grid.equations for step in report.steps[-1:]))


def code_told(finding: Finding, level: Feedback) -> Code | str:
    """Below `values`, a code that names the true verdict gives way to the wider one."""
    if level is not Feedback.VALUES:
        if finding.code is Code.PIVOT_AFTER_OPTIMUM:
            return Code.ENTERING_NOT_IMPROVING
        if finding.code is Code.UNBOUNDED_MISSED:
            return Code.PIVOT_NEGATIVE if finding.variant == "pivot" else Code.VERDICT_WRONG
    return finding.code


def _explained(finding: Finding, level: Feedback, equations: bool) -> Remark:
    cells = finding.cells
    own = kind_sentence(finding) if finding.kind else None
    cause, correction = own or _sentence(finding, equations)
    if level is Feedback.WHY:
        correction, cells = "", _places(finding)
    text = " ".join(_(part) for part in (cause, correction) if part)
    message = text.format(**(finding.facts if own else fields(finding, equations)))
    message = _about(finding, message)
    return Remark(str(code_told(finding, level)), finding.severity, message, cells)


def _sentence(finding: Finding, equations: bool) -> tuple[str, str]:
    """The usual pair, unless the student's numbers would make it untrue."""
    key, facts = (Code(finding.code), finding.variant), finding.facts
    if finding.code in _BY_RATIO and facts["ratio"] < 0:
        return NEGATIVE_RATIO
    cause, correction = (equations and FOR_DICTIONARIES.get(key)) or SENTENCES[key]
    if finding.code is Code.PIVOT_AFTER_OPTIMUM and facts["cost"] * facts["sign"] < 0:
        cause = SENTENCES[Code.ENTERING_NOT_IMPROVING, "artificial"][0]
    return cause, correction


def _places(finding: Finding) -> tuple[Cell, ...]:
    """The cells without their values.

    A tableau that follows from no pivot is compared with the likeliest, which its cells would show.
    """
    if finding.variant == "unrelated":
        return ()
    return tuple(cell._replace(expected=None) for cell in finding.cells)


def _place_only(finding: Finding, equations: bool) -> Remark:
    cells = _places(finding)
    if not cells:
        text = _("Something here is wrong or missing.")
    elif finding.charge is Charge.CHOICE:
        text = _("Look again at the pivot that led here: {cell} in the {tableau} before.")
    elif finding.code is Code.ARTIFICIAL_MISSING or finding.variant == "row-extra":
        text = _("Look again at {lines}.")
    elif len(cells) == 1:
        text = _("Look again at {cell}.")
    else:
        text = _("Look again at the marked numbers in {lines}.")
    message = text.format(**fields(finding, equations)) if cells else text
    return Remark("mistake", Severity.ERROR, _about(finding, message), cells)


def _about(finding: Finding, message: str) -> str:
    return f"{finding.part}: {message}" if finding.part else message
