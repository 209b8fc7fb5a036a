"""Confirmed problems for an order, as polished as it allows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from ..solver import Method, Problem, Relation, solve
from ..solver.problem import Bound, Constraint
from .confirm import confirmed
from .cuts import cut_starts
from .cycling import cycling_problems
from .dual_drafts import dual_drafts
from .limits import Limits
from .plan import Polish
from .search import Budget, drafts
from .spec import Spec
from .starts import Start, confirmed_start
from .stream import Stream
from .values import Outcome

# A level of polish is within reach if so many problems come of so much work.
_PROBES = {Polish.FULL: 3, Polish.SOME: 1}
_PROBE_WORK = 16_000_000
_CYCLING_WORK = 4_000  # for one piece of its work, for each variable and constraint


def problems(limits: Limits, stream: Stream, budget: Budget, polish: Polish) -> Iterator[Problem]:
    """The problems of `starts`, without their bases."""
    return (start.problem for start in starts(limits, stream, budget, polish))


def starts(limits: Limits, stream: Stream, budget: Budget, polish: Polish) -> Iterator[Start]:
    """For as long as the budget lasts. The same one may come twice."""
    if limits.outcome is Outcome.CYCLING:
        yield from map(Start, _cycling(limits, stream, budget))
        return
    if limits.needs_cut:
        yield from cut_starts(limits, stream, budget, polish)
        return
    source = dual_drafts if limits.method is Method.DUAL else drafts
    for draft in source(limits, stream, budget, polish):
        if start := confirmed_start(draft, limits, stream, polish):
            yield start


@lru_cache(maxsize=256)
def reachable_polish(spec: Spec) -> Polish:
    """The most that comes at a fair price. It depends on the order alone, not on any seed, so a
    class pays once to find it out, and all its variants are alike."""
    limits = spec.limits()
    if limits.outcome is Outcome.CYCLING:
        return Polish.NONE
    for polish, count in _PROBES.items():
        budget = Budget(_PROBE_WORK * (3 if limits.among else 1))
        trials = (problems(limits, Stream("probe", k), budget, polish) for k in range(count))
        if all(next(trial, None) for trial in trials):
            return polish
    return Polish.NONE


def _cycling(limits: Limits, stream: Stream, budget: Budget) -> Iterator[Problem]:
    size = limits.variables, limits.constraints
    work = _CYCLING_WORK * sum(size)
    for found in cycling_problems(
        stream, *size, limits.sense, limits.denominator, limits.numerator
    ):
        budget.left -= work if found is None else 8 * work
        if found is not None:
            problem = _with_bounds(_with_relations(found, limits, stream), limits, stream)
            if confirmed(solve(problem, limits.method), limits):
                yield problem
        if budget.left <= 0:
            return


def _with_relations(problem: Problem, limits: Limits, stream: Stream) -> Problem:
    """A row with b = 0 that is written as ≥ gives the same tableau."""
    rows = list(problem.constraints)
    zeros = stream.shuffled(i for i, row in enumerate(rows) if not row.rhs)
    for i in zeros[: stream.choice(limits.usual).shape.ge]:
        rows[i] = Constraint(tuple(-a for a in rows[i].coefficients), Relation.GE, rows[i].rhs)
    return replace(problem, constraints=tuple(rows))


def _with_bounds(problem: Problem, limits: Limits, stream: Stream) -> Problem:
    """The cycle stays at the origin, where an upper bound is slack."""
    bounds = list(problem.bounds)
    for j in stream.shuffled(range(limits.variables))[: limits.bounded]:
        bounds[j] = Bound(upper=Fraction(1 + stream.below(min(limits.bounds.high, 6))))
    return replace(problem, bounds=tuple(bounds))
