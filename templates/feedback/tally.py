"""The score, laid out so that a student can add it up."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ...formats.grading import PARTS, Feedback, Rubric
from ...grader.findings import Charge
from ...grader.report import Deduction, Report
from ..i18n import N_, _, ngettext
from ..marks import points, share
from .marked import is_iterate, step_name
from .wording import code_told

_TITLES = {"setup": N_("Set-up"), "pivots": N_("Pivots"), "answer": N_("Answer")}


class Part(NamedTuple):
    name: str  # one of PARTS
    title: str
    worth: Fraction
    lost: list[tuple[str, Fraction]]  # each deduction, with its reason


class Item(NamedTuple):
    """A line of the sum. A deduction stands under its part."""

    text: str
    amount: str
    deduction: bool = False


def headline(report: Report) -> str:
    score = _("Score: {points} of {total}.").format(
        points=points(report.points), total=points(report.grading.rubric.total)
    )
    return f"{score} {_('The work has a mistake.') if report.errors else _('The work is right.')}"


def parts(report: Report, level: Feedback) -> list[Part]:
    """None below `why`, where what a mistake cost would tell its kind."""
    if not level.tells(Feedback.WHY):
        return []
    rubric = report.grading.rubric
    if report.parts:
        return [
            Part(
                name,
                name,
                worth,
                [
                    (_reason(d, report, level), d.points)
                    for d in report.deductions
                    if d.part == name
                ],
            )
            for name, worth in report.parts
        ]
    count = max(1, report.pivots)
    found = []
    for name in PARTS:
        worth = getattr(rubric, name)
        unit = worth / count if name == "pivots" else worth
        lost = [
            (_reason(item, report, level) + _rate(item, rubric, unit), item.points)
            for item in report.deductions
            if item.part == name
        ]
        found.append(Part(name, _title(name, report, unit), worth, lost))
    return found


def items(report: Report, level: Feedback) -> list[Item]:
    """One column of amounts that adds up to its last line."""
    lines = []
    for part in parts(report, level):
        lines.append(Item(part.title, points(part.worth)))
        lines += [Item(reason, f"-{points(lost)}", True) for reason, lost in part.lost]
    total = _("Total, out of {total}").format(total=points(report.grading.rubric.total))
    return [*lines, Item(total, points(report.points))] if lines else []


def _title(name: str, report: Report, unit: Fraction) -> str:
    """Least squares has no pivots. With no step to tell the method by, the word is a wider one."""
    count = max(1, report.pivots)
    iterates = any(map(is_iterate, report.steps))
    unknown = not report.steps and any(finding.kind == "feasibility" for finding in report.answer)
    if name != "pivots":
        return _("First iterate") if iterates and name == "setup" else _(_TITLES[name])
    if not (iterates or unknown):
        return _(_TITLES[name]) + _each(count, unit)
    title = _("Later iterates") if iterates else _("Steps")
    exact = (unit * 100).denominator == 1
    text = _("{count} at {points} each") if exact else _("{count} at about {points} each")
    return f"{title} ({text.format(count=count, points=points(unit, 2))})" if count > 1 else title


def _each(count: int, unit: Fraction) -> str:
    if count == 1:
        return f" ({_('1 pivot')})"
    exact = (unit * 100).denominator == 1
    text = (
        _("{count} pivots at {points} each")
        if exact
        else _("{count} pivots at about {points} each")
    )
    return f" ({text.format(count=count, points=points(unit, 2))})"


def _reason(item: Deduction, report: Report, level: Feedback) -> str:
    if item.finding:
        cause = str(code_told(item.finding, level)).replace("-", " ")
        return cause if item.step is None else f"{step_name(report.steps[item.step])}: {cause}"
    if item.part == "setup":
        return _("not shown")
    if item.part == "answer":
        return _("it rests on work that was cut short")
    if level is Feedback.WHY:
        return _("work not done")
    text = ngettext(
        "{missing} of {needed} step not done", "{missing} of {needed} steps not done", item.needed
    )
    return text.format(missing=item.missing, needed=item.needed)


def _rate(item: Deduction, rubric: Rubric, unit: Fraction) -> str:
    """The rubric's line for a deduction. It is left out where a cap made the deduction smaller."""
    shares = {
        Charge.CHOICE: rubric.wrong_choice,
        Charge.SLIP: rubric.slip,
        Charge.VALUE: rubric.wrong_value,
    }
    charge = item.finding.charge if item.finding else None
    if charge is None or charge is Charge.WHOLE:
        return ""
    rate = rubric.setup_mistake if item.part == "setup" else shares.get(charge)
    if rate is None or abs(rate * unit - item.points) > rubric.total / 1000:
        return ""
    return " " + _("({share} of {points})").format(share=share(rate), points=points(unit, 2))
