"""Marks for an answer that is made of fields, as those of all kinds but `simplex` are."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from ..formats import Exercise
from ..formats.numbers import Number
from .compare import rounds_to
from .findings import Charge, Code, Finding, errors
from .report import Deduction, Report
from .scoring import rounded


class Mark(NamedTuple):
    """One part of the score. Its errors cost `lost` of it, or else all of it."""

    field: str
    weight: int | Fraction
    findings: Sequence[Finding] = ()
    lost: Fraction | None = None


def mistake(code: str, variant: str = "", **facts: Any) -> Finding:
    """An error, worded by `SENTENCES[code, variant]` in the kind's module of `templates/`."""
    return Finding(code, Charge.WHOLE, (), variant, facts)


def note(code: str, variant: str = "", **facts: Any) -> Finding:
    return Finding(code, None, (), variant, facts)


def missing() -> Finding:
    return mistake(Code.ANSWER_MISSING, "field")


def follows() -> Finding:
    return note(Code.FOLLOW_THROUGH, "field")


def agrees(number: Number, exact: Fraction, exercise: Exercise) -> bool:
    """Equal, or rightly rounded to two or more places where the exercise allows that."""
    if exercise.grading.exact:
        return number.value == exact
    return rounds_to(number.value, number.places, exact, None)


def report(exercise: Exercise, marks: Iterable[Mark]) -> Report:
    """The marks share the rubric's total in proportion to their weights."""
    marks, rubric = list(marks), exercise.grading.rubric
    whole = sum(mark.weight for mark in marks)
    worths = [rounded(rubric.total * mark.weight / whole, rubric) for mark in marks]
    # The rounding's remainder goes to the last of the largest parts, which it cannot make negative.
    largest = max(reversed(range(len(marks))), key=worths.__getitem__)
    worths[largest] += rubric.total - sum(worths)
    findings, deductions = [], []
    for mark, worth in zip(marks, worths):
        own = [replace(f, kind=f.kind or exercise.kind, part=mark.field) for f in mark.findings]
        findings += own
        if wrong := errors(own):
            lost = worth if mark.lost is None else min(worth, rounded(worth * mark.lost, rubric))
            deductions.append(Deduction(mark.field, lost, None, wrong[0]))
    parts = tuple(zip([mark.field for mark in marks], worths))
    return Report((), tuple(findings), tuple(deductions), exercise.grading, parts=parts)
