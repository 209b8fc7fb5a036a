"""The `feasibility` kind: a system in which to find x ≥ 0 by a first-phase method."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields, replace
from fractions import Fraction
from typing import Any

from ..formats import Exercise, ExerciseError
from ..solver import Method, Rule, Sense
from .general import exercise_of
from .identity import canonical
from .limits import SIZES
from .search import Budget
from .spec import Spec
from .stream import Stream
from .system_limits import refuse_idle, system_method
from .system_search import solutions
from .values import TRUTH, OrderError, read_switch

_KIND = "feasibility"
_WORK = 1_500_000  # allowed for each exercise
_TRIAL_WORK = 1_200_000  # shared by the trials of looser orders

# The controls to try without, the one that is most easily spared first.
_SPARED = ("max_entry", "integer_answer", "coefficients", "rhs", "rule", "pivots", "relations")


def variants(spec: Spec, seed: int | str = 0, drop: bool | str | None = None) -> Iterator[Exercise]:
    """`drop` says whether a variable that has entered is to leave again.

    >>> exercise = next(variants(Spec(outcome="infeasible", method="min-angle", pivots=2)))
    >>> solution = exercise.solve()
    >>> str(solution.status), solution.search.moves
    ('infeasible', 2)
    """
    method = system_method(Method(spec.method))
    spec = replace(spec, method=method)
    drops = None if drop is None else read_switch("drop", TRUTH.get(str(drop).lower(), drop))
    limits, budget, seen = spec.limits(), Budget(_WORK), set()
    stream = Stream(seed, _KIND, method, limits.outcome, limits.variables, limits.constraints)
    for solution in solutions(limits, drops, stream, budget):
        if (mark := canonical(solution.problem)) not in seen:
            seen.add(mark)
            budget.left = _WORK
            name = exercise_of(solution.problem, _KIND, {"method": str(method)}).id
            yield Exercise(solution.problem, name, _KIND, method, Rule(spec.rule))
    if not seen:
        raise _refusal(spec, drops)
    remedy = "Ask for fewer, or loosen pivots, max_denominator or the ranges of the data."
    raise OrderError(f"only {len(seen)} different exercises were found", remedy, key="count")


def pose(exercise: Exercise) -> Exercise:
    """Any rows and bounds will do. The objective becomes zero."""
    method, problem = system_method(exercise.method), exercise.problem
    if exercise.basis:
        raise ExerciseError("a first-phase method finds its own start", "Remove it.", key="basis")
    if exercise.data:
        remedy = "Remove the key. The one option, drop, is for a system that is generated."
        raise ExerciseError("this kind of exercise takes no data", remedy, key="data")
    if not problem.constraints:
        raise ExerciseError("this system has no rows", "Add a constraint.", key="problem")
    refuse_idle(method, {"rule": exercise.rule, "ties": exercise.ties})
    zero = Fraction(0)
    costs = (zero,) * len(problem.variables)
    problem = replace(problem, sense=Sense.MIN, objective=costs, constant=zero)
    return replace(exercise, problem=problem, kind=_KIND, method=method)


def _refusal(spec: Spec, drop: bool | None) -> OrderError:
    """Blame the first control whose loosening is seen to help, or else the likeliest."""
    limits = spec.limits()
    cause = (
        f"found no such system in {limits.variables} variables and {limits.constraints} "
        f"constraints that {limits.method} settles in {limits.pivots} moves with denominators up "
        f"to {limits.denominator}"
    )
    trials = list(_loosenings(spec, drop))
    for key, value, remedy in trials:
        try:
            looser = limits if key == "drop" else replace(spec, **{key: value}).limits()
        except OrderError:
            continue
        budget = Budget(_TRIAL_WORK // len(trials))
        if next(solutions(looser, None if key == "drop" else drop, Stream("trial"), budget), None):
            return OrderError(cause, remedy, key=key)
    given = [key for key, _, _ in trials if key in _SPARED]
    key = given[-1] if given else "max_denominator"
    return OrderError(cause, "Relax this, and perhaps other controls too.", key=key)


def _loosenings(spec: Spec, drop: bool | None) -> Iterator[tuple[str, Any, str]]:
    """A control, a looser value and the remedy."""
    limits, usual = spec.limits(), {field.name: field.default for field in fields(Spec)}
    spare = "Loosen it or leave it out: the rest of the order can be met."
    most = max(24, 4 * limits.denominator)
    wider = "max_denominator", most, f"Allow larger ones: {most} is enough."
    yield from [wider] * (spec.max_denominator is not None)
    yield from [("drop", None, spare)] * (drop is not None)
    yield from ((key, usual[key], spare) for key in _SPARED if getattr(spec, key) != usual[key])
    yield from [wider] * (spec.max_denominator is None)
    for key, size in (("variables", limits.variables), ("constraints", limits.constraints)):
        if size < SIZES[1]:
            yield key, size + 1, f"There is one with {size + 1}."
