"""The `pivot` kind: read one tableau, and make one pivot."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..formats import Exercise
from ..formats.given_tableau import Given, given_tableau
from ..solver import Move
from .derived import derived, refuse_other_methods, widest_denominator
from .spec import Spec
from .stream import Stream
from .values import Outcome


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    """Each shows the tableau whose pivot brings out the outcome."""
    refuse_other_methods(spec, "pivot")
    return derived(
        spec, seed, "pivot", partial(_data, spec), "tidy numbers after every legal pivot"
    )


def pose(exercise: Exercise) -> Exercise:
    return replace(exercise, kind="pivot", data={"tableau": given_tableau(exercise).index + 1})


def _data(spec: Spec, exercise: Exercise, stream: Stream) -> dict[str, int] | None:
    given = given_tableau(exercise)
    given = replace(given, index=_telling_step(given, Outcome(spec.outcome), stream))
    after = [given.tableau.pivot(*pivot) for pivot in given.pivots()]
    values = [
        v for tableau in after for row in (*tableau.rows, tableau.costs) for v in row.values()
    ]
    most = widest_denominator(spec)
    return {"tableau": given.index + 1} if all(v.denominator <= most for v in values) else None


def _telling_step(last: Given, outcome: Outcome, stream: Stream) -> int:
    pivoted = [(i, step) for i, step in enumerate(last.path.steps) if step.move is Move.PIVOT]
    if outcome is Outcome.DEGENERATE:
        tied = (i for i, step in pivoted if len(step.tableau.tightest(step.column or 0)) > 1)
        return next(tied, last.index)
    # Some feasible problems stop in phase one too, or that phase would betray an infeasible one.
    first_phase = [i for i, step in pivoted if step.phase == 1]
    if outcome is Outcome.OPTIMAL and first_phase and stream.one_in(2):
        return first_phase[-1]
    return last.index
