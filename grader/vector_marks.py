"""Marks for a vector with one right value, entry by entry."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.fields import Passage, as_vector, write_vector
from ..formats.numbers import Number
from .findings import Finding
from .marks import Mark, agrees, mistake, note

HALF = Fraction(1, 2)

Numbers = Sequence[Number]
Values = Sequence[Fraction]


def values(numbers: Numbers) -> tuple[Fraction, ...]:
    return tuple(number.value for number in numbers)


def typed(number: Number) -> str:
    """A decimal stays a decimal."""
    if not number.places or not 0 < number.places < 16 or abs(number.value) > 10**9:
        return str(number.value)
    return f"{float(number.value):.{number.places}f}"


def numbered_vector(passage: Passage, labels: Sequence[str]) -> tuple[Number, ...]:
    """One entry for each constraint, where any letter will do: `y2 = 3` is `u2 = 3`."""
    if not re.search(r"\d", passage.text):
        raise passage.unreadable("there are no numbers", f"Write it like {write_vector(labels)}.")
    letter = labels[0].rstrip("0123456789")
    text = re.sub(r"\b[^\W\d_]{1,6}_?(\d+)\*?(?= *=)", rf"{letter}\1", passage.text)
    return as_vector(passage._replace(text=text), labels)


def all_agree(numbers: Numbers, exact: Values, exercise: Exercise) -> bool:
    return all(agrees(number, value, exercise) for number, value in zip(numbers, exact))


def unrounded(numbers: Numbers, exercise: Exercise) -> tuple[Fraction, ...]:
    """For each number, the simplest fraction that it may stand for."""

    def simplest(number: Number) -> Fraction:
        near = (number.value.limit_denominator(most) for most in range(1, 100))
        return next((x for x in near if agrees(number, x, exercise)), number.value)

    return tuple(map(simplest, numbers))


def rounding(numbers: Numbers, exact: Values) -> list[Finding]:
    """The note on numbers that agree without being equal."""
    return [] if values(numbers) == tuple(exact) else [note("rounded", "entry")]


def compared(
    field: str,
    weight: int | Fraction,
    numbers: Numbers,
    exact: Values,
    labels: Sequence[str],
    exercise: Exercise,
    sign_code: str,
) -> Mark:
    """Each wrong entry costs its share of the entries that are not 0; a sign, half of that."""
    wrong = [j for j, value in enumerate(exact) if not agrees(numbers[j], value, exercise)]
    if not wrong:
        return Mark(field, weight, rounding(numbers, exact))
    if len(wrong) > 1 and all_agree(numbers, [-value for value in exact], exercise):
        facts = {"written": write_vector(map(typed, numbers)), "right": write_vector(exact)}
        return Mark(field, weight, [mistake(sign_code, "all", **facts)], HALF)
    findings, lost = [], Fraction(0)
    for j in wrong:
        sign = agrees(numbers[j], -exact[j], exercise)
        facts = {"name": labels[j], "written": typed(numbers[j]), "right": exact[j]}
        findings.append(mistake(sign_code if sign else "entry-wrong", **facts))
        lost += HALF if sign else 1
    at_stake = sum(bool(value) or j in wrong for j, value in enumerate(exact))
    return Mark(field, weight, findings, lost / at_stake)


def earned(mark: Mark) -> bool:
    """Whether it is near enough to be followed through. An invented value is not."""
    wrong = any(finding.charge for finding in mark.findings)
    return not wrong or (mark.lost is not None and mark.lost <= HALF)
