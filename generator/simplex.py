"""The `simplex` kind: a problem to be solved step by step."""

from __future__ import annotations

import json
from collections.abc import Iterator
from hashlib import sha256

from ..formats import Exercise, ExerciseError
from ..formats.json_out import problem_to_json
from ..solver import Method, Problem, Rule
from .identity import canonical
from .order import variants as variants
from .plan import Polish
from .search import Budget
from .spec import Spec
from .stream import Stream
from .supply import reachable_polish, starts


def exercises(spec: Spec, stream: Stream, work: int) -> Iterator[Exercise]:
    """Confirmed exercises, all different, until one takes more than `work` to find.

    Where the polished ones run out, it goes on with plainer ones.
    """
    limits, seen = spec.limits(), set()
    for polish in map(Polish, range(reachable_polish(spec), -1, -1)):
        share = work // 5 if polish else work
        budget = Budget(share)
        for problem, basis in starts(limits, stream, budget, polish):
            if (mark := canonical(problem)) not in seen:
                seen.add(mark)
                budget.left = share
                yield Exercise(
                    problem,
                    _id(problem),
                    "simplex",
                    Method(spec.method),
                    Rule(spec.rule),
                    basis=basis,
                )


def pose(exercise: Exercise) -> Exercise:
    """A written problem is the whole exercise."""
    if exercise.data:
        raise ExerciseError("this kind of exercise takes no data", "Remove the key.", key="data")
    return exercise


def _id(problem: Problem) -> str:
    """A digest of what the student sees, so it gives nothing away."""
    return sha256(json.dumps(problem_to_json(problem), sort_keys=True).encode()).hexdigest()[:12]
