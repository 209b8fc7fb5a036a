"""The `convert` kind: a general problem, and the form to bring it to."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..formats import Exercise
from ..formats.form_settings import convert_settings
from .general import disguised, exercise_of, problems
from .spec import Spec
from .stream import Stream
from .values import Difficulty

_MIXED = {"variables": 3, "constraints": 3, "free": 1, "relations": {"<=": 1, "=": 1, ">=": 1}}
_TASKS: dict[object, dict[str, str]] = {
    Difficulty.MEDIUM: {"form": "inequality"},
    Difficulty.HARD: {"form": "inequality", "style": "economical"},
}


def variants(
    spec: Spec, seed: int | str = 0, data: Mapping[str, str] | None = None
) -> Iterator[Exercise]:
    """Without `data`, the difficulty chooses the form, so a whole class has the same task."""
    stream, task = Stream(seed, "convert"), data or _TASKS.get(spec.difficulty, {})
    for problem in problems(spec, seed, _MIXED, {"free": 1, "relations": ["<=", "="]}, {"free": 1}):
        problem = disguised(problem, spec, stream, shift=spec.difficulty is not Difficulty.EASY)
        filled = convert_settings(Exercise(problem, kind="convert", data=task))
        yield exercise_of(problem, "convert", filled)


def pose(exercise: Exercise) -> Exercise:
    return replace(exercise, data=convert_settings(exercise))
