"""The `find-the-error` kind: a worked solution with one planted mistake."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from ..formats import Exercise
from ..formats.flawed_work import flawed_work, stages_to_data, widest
from ..solver.slips import Cause, plants
from .derived import derived, refuse_other_methods, widest_denominator
from .spec import Spec
from .stream import Stream
from .values import OrderError, Span, read_word

_KIND = "find-the-error"


def variants(spec: Spec, seed: int | str = 0, cause: object = None) -> Iterator[Exercise]:
    """The outcome is the problem's true one, which the flawed work may miss."""
    refuse_other_methods(spec, _KIND)
    if isinstance(spec.pivots, Span) and not spec.pivots.high:
        why = "a mistake is planted in a pivot, and none is ordered"
        raise OrderError(why, "Ask for one or more.", key="pivots")
    causes = list(Cause) if cause is None else [read_word("cause", cause, Cause)]
    make = partial(_data, widest_denominator(spec), causes)
    return derived(spec, seed, _KIND, make, "a mistake that leaves the numbers tidy")


def pose(exercise: Exercise) -> Exercise:
    """A `cause` that the instructor asked for gives way to the tableaux that hold it."""
    return replace(exercise, kind=_KIND, data=stages_to_data(flawed_work(exercise).stages))


def _data(
    most: int, causes: list[Cause], exercise: Exercise, stream: Stream
) -> dict[str, Any] | None:
    solution = exercise.solve()
    for cause in stream.shuffled(causes):
        if tidy := [stages for stages in plants(solution, cause) if widest(stages) <= most]:
            return stages_to_data(stream.choice(tidy))
    return None
