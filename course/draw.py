"""Turns the entries of a configuration into solved exercises."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace
from hashlib import sha256

from ..formats import Exercise, ExerciseError, exercise_to_json
from ..generator import OrderError, generate
from ..solver import Solution
from .config import Config, Entry, Order

_IDENTITY = ("kind", "problem", "method", "rule", "ties", "basis")
_SPARE = 8  # how many times the count to draw when a tie-break turns problems down


@dataclass(frozen=True, slots=True)
class Drawn:
    entry: Entry
    exercise: Exercise
    solution: Solution


def draw(config: Config) -> list[Drawn]:
    drawn = []
    for entry in config.entries:
        with config.places.under(entry.key):
            if isinstance(entry.source, Order):
                drawn += _generated(entry, entry.source)
            else:
                drawn.append(_solved(entry, entry.pose(entry.source)))
    return drawn


def _solved(entry: Entry, exercise: Exercise) -> Drawn:
    """The id is a digest of what the student sees, so it tells nothing more."""
    data = exercise_to_json(exercise)
    digest = sha256(json.dumps([data.get(key) for key in _IDENTITY]).encode()).hexdigest()
    try:
        return Drawn(entry, replace(exercise, id=digest[:10]), exercise.solve())
    except ExerciseError as error:
        error.key = "basis" if exercise.basis else "method"
        raise


def _generated(entry: Entry, order: Order) -> list[Drawn]:
    """The generator vouches for the default tie-break, so another must take the same path."""
    for count in (order.count, _SPARE * order.count):
        kept = []
        for found in generate(order.spec, order.seed, count):
            drawn = _solved(entry, entry.pose(found.problem))
            if drawn.exercise.ties is None or _path(drawn.solution) == _path(found.solve()):
                kept.append(drawn)
        if len(kept) >= order.count:
            return kept[: order.count]
    cause = "too few problems meet the order under this tie-break"
    raise OrderError(cause, "Use lowest-index or any, or another 'seed'.", key="ties")


def _path(solution: Solution) -> list[tuple[int | None, int | None]]:
    return [(step.row, step.column) for step in solution.steps]
