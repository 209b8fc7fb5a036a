"""Turns findings into deductions that a student can add up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..formats.grading import Grading, Rubric
from .findings import Charge, Code, Finding, errors
from .progress import Progress
from .report import Deduction, Report, StepReport


def stepwise_report(
    grading: Grading,
    steps: Sequence[StepReport],
    answer: Sequence[Finding],
    right: bool,
    progress: Progress,
    pivots: int,
) -> Report:
    if grading.exact:
        steps, answer = _charge_rounding(list(steps), list(answer))
    lost = deductions(steps, answer, right, progress, pivots, grading.rubric)
    return Report(tuple(steps), tuple(answer), lost, grading, pivots)


def _charge_rounding(
    steps: list[StepReport], answer: list[Finding]
) -> tuple[list[StepReport], list[Finding]]:
    """Where exact numbers are asked for, the first rounding is one mistake."""

    def charged(findings: Sequence[Finding], code: Code, charge: Charge) -> list[Finding]:
        return [
            Finding(code, charge, f.cells, "inexact") if f.code is Code.ROUNDED else f
            for f in findings
        ]

    for i, step in enumerate(steps):
        if any(finding.code is Code.ROUNDED for finding in step.findings):
            steps[i] = replace(
                step, findings=tuple(charged(step.findings, Code.CELL_WRONG, Charge.SLIP))
            )
            return steps, answer
    return steps, charged(answer, Code.VALUE_MISREAD, Charge.VALUE)


def deductions(
    steps: Sequence[StepReport],
    answer: Sequence[Finding],
    right: bool,
    progress: Progress,
    reference_pivots: int,
    rubric: Rubric,
) -> tuple[Deduction, ...]:
    """No part loses more than it has. `right` says that the answer is the problem's true one."""
    left = {"setup": rubric.setup, "pivots": rubric.pivots, "answer": rubric.answer}
    taken = []
    for item in _claims(steps, answer, right, progress, max(1, reference_pivots), rubric):
        points = min(rounded(item.points, rubric), left[item.part])
        left[item.part] -= points
        if points:
            taken.append(
                Deduction(item.part, points, item.step, item.finding, item.missing, item.needed)
            )
    return tuple(taken)


def _claims(
    steps: Sequence[StepReport],
    answer: Sequence[Finding],
    right: bool,
    progress: Progress,
    pivots: int,
    rubric: Rubric,
) -> Iterator[Deduction]:
    if not steps:
        yield Deduction("setup", rubric.setup)
    shares = {
        Charge.CHOICE: rubric.wrong_choice,
        Charge.SLIP: rubric.slip,
        Charge.WHOLE: Fraction(1),
    }
    for step in steps:
        room = Fraction(1)  # The mistakes of one pivot cost no more than the pivot.
        for finding in errors(step.findings):
            if step.index == 0 or finding.charge is Charge.SETUP:
                share = 1 if finding.charge is Charge.WHOLE else rubric.setup_mistake
                yield Deduction("setup", rubric.setup * share, step.index, finding)
            elif finding.charge is Charge.WHOLE and progress.missing:
                continue  # The pivot that it stands in for is charged below.
            elif finding.charge and finding.charge in shares:
                share = min(room, shares[finding.charge])
                room -= share
                yield Deduction("pivots", rubric.pivots * share / pivots, step.index, finding)
    undone = Fraction(progress.missing, progress.needed)
    count = {"missing": progress.missing, "needed": progress.needed}
    yield Deduction("pivots", rubric.pivots * undone, None, None, **count)
    kept = rubric.answer
    for finding in errors(answer):
        share = {Charge.WHOLE: 1, Charge.VALUE: rubric.wrong_value}.get(
            finding.charge or Charge.NONE, 0
        )
        kept -= min(kept, rubric.answer * share)
        yield Deduction("answer", rubric.answer * share, None, finding)
    if not right:
        yield Deduction("answer", kept * undone, None, None, **count)


def rounded(points: Fraction, rubric: Rubric) -> Fraction:
    """To a tenth of a point out of 100, and never down to nothing."""
    unit = Fraction(1, 10)
    while unit * 1000 > rubric.total * 2:
        unit /= 10
    return max(unit, round(points / unit) * unit) if points else points
