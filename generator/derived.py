"""Exercises of another kind, each made from a `simplex` exercise that meets the order."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from hashlib import sha256
from typing import Any

from ..formats import Exercise
from ..formats.json_out import problem_to_json
from ..formats.primal_path import PRIMAL_METHODS
from . import order
from .spec import Spec
from .stream import Stream
from .values import OrderError, Outcome

Maker = Callable[[Exercise, Stream], Mapping[str, Any] | None]

_PATIENCE = 200  # problems in a row that do not suit the kind


def derived(spec: Spec, seed: int | str, kind: str, make: Maker, wanted: str) -> Iterator[Exercise]:
    """`make` gives a problem's `data`, or None to pass it over for lack of what is `wanted`."""
    if spec.outcome is Outcome.CYCLING:
        cause = f"cycling shows only on a whole correct path, which the kind {kind} does not have"
        raise OrderError(cause, "Order the outcome degenerate, or the kind simplex.", key="outcome")
    passed = 0
    for exercise in order.variants(spec, seed):
        data = make(exercise, Stream(seed, kind, exercise.id))
        passed = passed + 1 if data is None else 0
        if data is not None:
            seen = json.dumps([kind, problem_to_json(exercise.problem), data], sort_keys=True)
            yield replace(exercise, kind=kind, data=data, id=sha256(seen.encode()).hexdigest()[:12])
        elif passed == _PATIENCE:
            remedy = "Raise max_denominator, or change the size or the number of pivots."
            raise OrderError(f"no problem was found with {wanted}", remedy, key="max_denominator")


def refuse_other_methods(spec: Spec, kind: str) -> None:
    if spec.method not in PRIMAL_METHODS:
        cause = f"the kind {kind} shows the primal method's tableaux, not those of {spec.method}"
        raise OrderError(cause, f"Use one of: {', '.join(PRIMAL_METHODS)}.", key="method")


def widest_denominator(spec: Spec) -> int:
    """For numbers off the reference path: the ordered limit, or else twice the usual one."""
    return spec.max_denominator or 2 * spec.limits().denominator
