"""Turns findings into deductions that a student can add up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..formats.grading import Rubric
from .findings import Charge, Finding, errors
from .progress import Progress
from .report import Deduction, StepReport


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
