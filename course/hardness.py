"""How hard an exercise is, in numbers that the variants of one order can be compared by."""

from __future__ import annotations

import json
from typing import NamedTuple

from ..formats import write_problem
from ..generator.effort import effort
from .supply import Drawn


class Hardness(NamedTuple):
    pivots: int
    effort: int


def hardness(drawn: Drawn) -> Hardness:
    """The reference path says nothing of a task that does not follow it. There no pivots count,
    and the effort is the digits that the student is given and those of the model answer."""
    if drawn.entry.kind.by_moves:
        search = drawn.solution.search
        return Hardness(search.moves if search else drawn.solution.pivots, effort(drawn.solution))
    exercise = drawn.exercise
    data = json.dumps(dict(exercise.data), ensure_ascii=False)
    return Hardness(
        0, sum(map(str.isdecimal, write_problem(exercise.problem) + data + drawn.answer))
    )
