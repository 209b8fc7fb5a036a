"""The `dual` kind: a problem with rows and variables of several sorts, whose dual is wanted."""

from __future__ import annotations

from collections.abc import Iterator

from ..formats import Exercise
from ..formats.form_settings import check_has_dual
from .general import disguised, exercise_of, problems
from .spec import Spec
from .stream import Stream

_MIXED = {"variables": 3, "constraints": 3, "free": 1, "relations": {"<=": 1, "=": 1, ">=": 1}}


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    stream = Stream(seed, "dual")
    for problem in problems(spec, seed, _MIXED, {"free": 1, "relations": ["<=", "="]}, {"free": 1}):
        yield exercise_of(disguised(problem, spec, stream, shift=False), "dual", {})


def pose(exercise: Exercise) -> Exercise:
    check_has_dual(exercise)
    return exercise
