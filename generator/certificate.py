"""The `certificate` kind: a problem whose outcome is to be found and proved."""

from __future__ import annotations

from collections.abc import Iterator

from ..formats import Exercise
from ..formats.form_settings import check_no_data
from .general import exercise_of, problems
from .spec import Spec

# The same sorts of row for every outcome, so that the look of a problem tells nothing.
_MIXED = {"variables": 2, "constraints": 3, "relations": {"<=": 2, ">=": 1}}


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    for problem in problems(spec, seed, _MIXED, {"relations": ["<=", ">="]}):
        yield exercise_of(problem, "certificate", {})


def pose(exercise: Exercise) -> Exercise:
    check_no_data(exercise)
    return exercise
