"""Fill an order, or say which control stands in its way."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..formats import Exercise
from ..solver import Rule
from .spec import Spec
from .values import OrderError, Outcome, read_whole

# The work allowed for each exercise, and for each trial of a looser order. See search.Budget.
WORK = 200_000_000
_TRIAL_WORK = 25_000_000
_LOOSE_DENOMINATOR = 24


def generate(spec: Spec, seed: int | str = 0, count: int = 1) -> list[Exercise]:
    """`count` different exercises that meet the order. The first do not depend on `count`.

    Raises OrderError, whose `key` is the control to relax, if they cannot be found.

    >>> [exercise] = generate(Spec(outcome="unbounded", variables=3, pivots=2), seed="week 4")
    >>> solution = exercise.solve()
    >>> str(solution.status), solution.pivots
    ('unbounded', 2)
    """
    read_whole("count", count, 0)
    found = [exercise for _, exercise in zip(range(count), _supply(spec, seed, WORK))]
    if len(found) == count:
        return found
    if found:
        raise OrderError(
            f"only {len(found)} of {count} different exercises were found",
            "Ask for fewer, or loosen pivots or max_denominator.",
            key="count",
        )
    raise _refusal(spec, seed)


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    """The endless stream behind `generate`. It raises OrderError when it can find no more."""
    yield from _supply(spec, seed, WORK)
    raise _refusal(spec, seed)


def mixed_specs(spec: Spec, outcomes: Iterable[Outcome | str]) -> dict[Outcome, Spec]:
    """The order for each outcome of a mix."""
    return {Outcome(outcome): replace(spec, outcome=outcome) for outcome in outcomes}


def _supply(spec: Spec, seed: int | str, work: int) -> Iterator[Exercise]:
    """Exercises until one takes more than `work` to find."""
    # These bring in numpy, which only a search needs.
    from .search import Budget
    from .simplex import exercises
    from .stream import Stream

    budget = Budget(work)
    stream = Stream(seed, spec.outcome, spec.variables, spec.constraints, spec.sense)
    for exercise in exercises(spec, stream, budget):
        budget.left = work
        yield exercise


def _refusal(spec: Spec, seed: int | str) -> OrderError:
    """Blame the first control whose loosening is seen to help, or else the pivots."""
    limits = spec.limits()
    pivots = "" if spec.pivots is None else f"{spec.pivots} pivots and "
    cause = (
        f"found no {spec.outcome} problem in {spec.variables} variables and {spec.constraints} "
        f"constraints with {pivots}denominators up to {limits.denominator}"
    )
    for key, looser, remedy in _loosenings(spec):
        if next(_supply(looser, seed, _TRIAL_WORK), None):
            return OrderError(cause, remedy, key=key)
    usual = replace(spec, pivots=None).limits().pivots[0]
    if spec.pivots is None:
        return OrderError(cause, "Name a number of pivots, or change the size.", key="pivots")
    if spec.pivots[0] < usual:
        return OrderError(cause, f"Ask for more pivots, say {usual}.", key="pivots")
    return OrderError(cause, "Ask for fewer pivots, or for a larger problem.", key="pivots")


def _loosenings(spec: Spec) -> Iterator[tuple[str, Spec, str]]:
    if spec.limits().denominator < _LOOSE_DENOMINATOR:
        looser = replace(spec, max_denominator=_LOOSE_DENOMINATOR)
        yield "max_denominator", looser, f"Allow larger ones: {_LOOSE_DENOMINATOR} is enough."
    if spec.limits().rule is not Rule.DANTZIG:
        yield "rule", replace(spec, rule=Rule.DANTZIG), "There is one under the rule dantzig."
