"""Tells a student, on the worksheet, how marks are given."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..formats.exercise import Exercise
from ..formats.grading import Rubric
from .i18n import _, ngettext


def points(value: Fraction, places: int = 4) -> str:
    return f"{float(value):.{places}f}".rstrip("0").rstrip(".")


def share(value: Fraction) -> str:
    """A percentage where that is exact, and else a fraction."""
    return f"{value * 100}%" if (value * 100).denominator == 1 else str(value)


def marking(exercises: Sequence[tuple[Exercise, bool]]) -> list[str]:
    """A paragraph for each way of marking. Where they differ, it names the exercises by number.

    Each exercise comes with whether it is marked step by step, or else part by part.
    """
    numbers: dict[str, list[str]] = {}
    for number, (exercise, stepwise) in enumerate(exercises, 1):
        rubric = exercise.grading.rubric
        numbers.setdefault(_steps(rubric) if stepwise else _parts(rubric), []).append(str(number))
    told = []
    for text, own in numbers.items():
        lead = ngettext("Exercise {numbers} has", "Exercises {numbers} each have", len(own))
        lead = lead.format(numbers=", ".join(own)) if len(numbers) > 1 else _("Each exercise has")
        told.append(f"{lead} {text}")
    closing = _(
        "A mistake is charged once: what follows rightly from it loses nothing more. "
        "Work that is left out earns nothing."
    )
    return [*told[:-1], f"{told[-1]} {closing}"]


def _parts(rubric: Rubric) -> str:
    return _(
        "{total} points, shared among the parts of the answer. A part is marked by what it means, "
        "so any equivalent answer is right."
    ).format(total=points(rubric.total))


def _steps(rubric: Rubric) -> str:
    return _(
        "{total} points: {setup} for the set-up, {pivots} shared evenly by the pivots, and "
        "{answer} for the answer. A mistake in the set-up costs {setup_mistake} of its points, a "
        "wrong choice of pivot {wrong_choice} of one pivot’s, a slip in arithmetic {slip} of one "
        "pivot’s, and a wrong value {wrong_value} of the answer’s."
    ).format(
        total=points(rubric.total),
        setup=points(rubric.setup),
        pivots=points(rubric.pivots),
        answer=points(rubric.answer),
        setup_mistake=share(rubric.setup_mistake),
        wrong_choice=share(rubric.wrong_choice),
        slip=share(rubric.slip),
        wrong_value=share(rubric.wrong_value),
    )
