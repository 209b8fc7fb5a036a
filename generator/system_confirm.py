"""Checks an order's guarantees on the exact path of a first-phase method."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from ..solver import Method, Solution
from ..solver.basic_solutions import System
from ..solver.first_phase.min_angle import least_angles
from ..solver.first_phase.normal_equations import candidates, negative_basics
from ..solver.first_phase.rows import is_impossible
from ..solver.first_phase.search import Iterate, Safeguard, Search, Stage
from ..solver.rules import entering_choices
from ..solver.solution import Step
from .limits import Limits
from .system_limits import FITTING
from .values import Outcome

# Under least squares the best F²/G² leads by this factor, so that work in decimals finds it.
MARGIN = Fraction(51, 50)


class Seen(NamedTuple):
    """One table or iterate, and the move made from it."""

    numbers: Iterable[Fraction]
    unclear: bool  # another column is as good, or books would part ways here
    zero: bool  # a basic variable is
    tight: bool = False  # the ratio test ties
    drops: bool = False


def confirmed(solution: Solution, limits: Limits, drop: bool | None) -> bool:
    search, form, outcome = solution.search, solution.form, limits.outcome
    assert search and limits.pivots
    path = list(_path(search, limits, len(form.columns)))
    return (
        limits.pivots.holds(search.moves)
        and (search.point is None) == (outcome is Outcome.INFEASIBLE)
        and search.safeguards == (Safeguard.FINITE_RULE,) * (outcome is Outcome.CYCLING)
        and not any(seen.unclear for seen in path)
        and not (search.steps and _has_impossible_row(search.steps[0], len(form.columns)))
        and _has_the_zeros(path, search, limits)
        and drop in (None, any(seen.drops for seen in path))
        and not (limits.integer_answer and any(x.denominator > 1 for x in search.point or ()))
        and all(
            number.denominator <= limits.denominator and abs(number.numerator) <= limits.numerator
            for seen in path
            for number in seen.numbers
        )
        and System(form.columns, form.rows).rank == limits.constraints
    )


def _has_impossible_row(step: Step, real: int) -> bool:
    """Such a row proves infeasibility with no pivot."""
    rows = zip(step.tableau.basis, step.tableau.rows)
    return any(j >= real and is_impossible(row, real) for j, row in rows)


def _has_the_zeros(path: list[Seen], search: Search, limits: Limits) -> bool:
    short = search.point is not None and sum(map(bool, search.point)) < limits.constraints
    zero, tight = any(seen.zero for seen in path), any(seen.tight for seen in path)
    if limits.outcome is not Outcome.DEGENERATE:
        return not (zero or tight or short)
    return zero and not path[0].zero and (short if limits.method in FITTING else tight)


def _path(search: Search, limits: Limits, real: int) -> Iterator[Seen]:
    of_stage = _normal if limits.method is Method.NORMAL_EQUATIONS else _angle
    yield from (_step(step, limits, real) for step in search.steps)
    yield from (of_stage(stage, limits) for stage in search.stages)
    yield from map(_iterate, search.iterates)


def _pivot(move: Step | Stage, limits: Limits, unclear: bool) -> Seen:
    tableau, width = move.tableau, len(move.tableau.columns)
    numbers = chain.from_iterable(row.values() for row in (*tableau.rows, tableau.costs))
    zero = any(j < width and not row.numerators[-1] for j, row in zip(tableau.basis, tableau.rows))
    if move.row is None or move.column is None:
        return Seen(numbers, False, zero)
    tight = limits.method not in FITTING and len(tableau.tightest(move.column)) > 1
    return Seen(numbers, unclear, zero, tight, tableau.basis[move.row] < limits.variables)


def _step(step: Step, limits: Limits, real: int) -> Seen:
    """Some books let an artificial come back and some do not."""
    returns = any(j >= real for j in step.tableau.improving())
    tied = step.row is not None and len(entering_choices(step.tableau, step.rule)) > 1
    return _pivot(step, limits, returns or tied)


def _angle(stage: Stage, limits: Limits) -> Seen:
    tied = not stage.guarded and len(least_angles(stage.products, stage.lengths)) > 1
    return _pivot(stage, limits, tied)


def _normal(stage: Stage, limits: Limits) -> Seen:
    tableau = stage.tableau
    if stage.leaves:
        return _pivot(stage, limits, len(negative_basics(tableau)) > 1)._replace(drops=True)
    best = [tableau.rows[j].at(-1) for j in candidates(tableau)[:2]]
    return _pivot(stage, limits, len(set(best)) < len(best))


def _iterate(iterate: Iterate) -> Seen:
    pairs = zip(iterate.products, iterate.lengths)
    scores = sorted((f * f / g for f, g in pairs if f > 0 < g), reverse=True)
    close = len(scores) > 1 and scores[1] * MARGIN >= scores[0]
    values = [iterate.x[j] for j in iterate.dropped]
    numbers = (*iterate.x, *iterate.residual, *iterate.products)
    return Seen(numbers, close or len(values) > 1, 0 in values, drops=any(values))
