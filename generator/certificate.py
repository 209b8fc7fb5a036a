"""The `certificate` kind: a problem whose outcome is to be found and proved."""

from __future__ import annotations

from collections.abc import Iterator

from ..formats import Exercise
from ..formats.form_settings import alternative_named, alternative_of
from .alternatives import systems
from .general import exercise_of, problems
from .spec import Spec

# The same sorts of row for every outcome, so that the look of a problem tells nothing.
_MIXED = {"variables": 2, "constraints": 3, "relations": {"<=": 2, ">=": 1}}


def variants(spec: Spec, seed: int | str = 0, alternative: str | None = None) -> Iterator[Exercise]:
    data = {} if alternative is None else {"alternative": alternative}
    if data:
        found = systems(alternative_named(data), spec, seed)
    else:
        found = problems(spec, seed, _MIXED, {"relations": ["<=", ">="]})
    for problem in found:
        yield exercise_of(problem, "certificate", dict(data))


def pose(exercise: Exercise) -> Exercise:
    alternative_of(exercise)
    return exercise
