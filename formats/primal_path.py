"""The reference path, for the kinds that show tableaux of the primal method."""

from __future__ import annotations

from dataclasses import replace

from ..solver import Method, Solution
from .errors import ExerciseError
from .exercise import Exercise

PRIMAL_METHODS = (Method.AUTO, Method.PRIMAL, Method.TWO_PHASE)


def primal_path(exercise: Exercise) -> Solution:
    """It takes the default ties, so that `data` means the same under any tie-break."""
    if exercise.method not in PRIMAL_METHODS:
        cause = f"this kind shows the primal method's tableaux, not those of {exercise.method}"
        raise ExerciseError(cause, f"Use one of: {', '.join(PRIMAL_METHODS)}.", key="method")
    return replace(exercise, ties=None).solve()
