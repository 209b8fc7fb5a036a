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


def marking(exercises: Sequence[Exercise]) -> list[str]:
    """A paragraph for each rubric in use. Where they differ, it names the exercises by number."""
    numbers: dict[Rubric, list[str]] = {}
    for number, exercise in enumerate(exercises, 1):
        numbers.setdefault(exercise.grading.rubric, []).append(str(number))
    told = []
    for rubric, own in numbers.items():
        lead = ngettext("Exercise {numbers} has", "Exercises {numbers} each have", len(own))
        lead = lead.format(numbers=", ".join(own)) if len(numbers) > 1 else _("Each exercise has")
        told.append(f"{lead} {_rubric(rubric)}")
    closing = _(
        "A mistake is charged once: what follows rightly from it loses nothing more. "
        "Work that is left out earns nothing."
    )
    return [*told[:-1], f"{told[-1]} {closing}"]


def _rubric(rubric: Rubric) -> str:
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
