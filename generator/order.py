"""Fill an order, or say which control stands in its way."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ..formats import Exercise
from ..solver import Method
from .method_conflicts import refuse_first_phase
from .spec import Spec
from .values import OrderError, Outcome, Span, read_whole

WORK = 110_000_000  # allowed for each exercise. See search.Budget.


def generate(spec: Spec, seed: int | str = 0, count: int = 1) -> list[Exercise]:
    """`count` different exercises that meet the order. The first do not depend on `count`.

    Raises OrderError, whose `key` is the control to relax, if they cannot be found.

    >>> [exercise] = generate(Spec(outcome="unbounded", variables=3, pivots=2), seed="week 4")
    >>> solution = exercise.solve()
    >>> str(solution.status), solution.pivots
    ('unbounded', 2)
    """
    return list(islice(variants(spec, seed), read_whole("count", count, 0)))


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    """The endless stream behind `generate`. It raises OrderError when it can find no more."""
    # These bring in numpy, which only a search needs.
    from .refusal import refusal
    from .simplex import exercises
    from .stream import Stream

    refuse_first_phase(Method(spec.method))
    limits, found = spec.limits(), 0
    if not limits.among:
        _refuse_idle_controls(spec)
    stream = Stream(seed, limits.outcome, limits.variables, limits.constraints, limits.sense)
    for exercise in exercises(spec, stream, WORK):
        found += 1
        yield exercise
    if not found:
        raise refusal(spec)
    remedy = "Ask for fewer, or loosen pivots, max_denominator or the ranges of the data."
    raise OrderError(f"only {found} different exercises were found", remedy, key="count")


def _refuse_idle_controls(spec: Spec) -> None:
    """In a mix these are for the other outcomes."""
    if spec.degeneracy is not None and spec.outcome is not Outcome.DEGENERATE:
        cause = f"this is an option of the outcome degenerate, not of {spec.outcome}"
        raise OrderError(cause, "Leave it out, or change the outcome.", key="degeneracy")
    second = spec.phase_two_pivots
    if spec.outcome is Outcome.INFEASIBLE and isinstance(second, Span) and second.low:
        cause = "an infeasible problem has no phase two"
        raise OrderError(cause, "Leave it out.", key="phase_two_pivots")
