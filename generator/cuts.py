"""Starts for the dual simplex method that cut off the optimum of a problem with one row fewer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from ..solver import Method, Relation, Solution, solve
from ..solver.forms import equality_form
from ..solver.problem import Constraint
from .confirm import confirmed
from .confirm_data import as_ordered, well_written
from .limits import Limits
from .plan import Polish
from .search import Budget, drafts
from .starts import Start
from .stream import Stream
from .uncut import uncut

_CUTS = 150  # tried on each problem
_DRAW_WORK = 2_500
_SOLVE_WORK = 30_000


def cut_starts(limits: Limits, stream: Stream, budget: Budget, polish: Polish) -> Iterator[Start]:
    before, kind = uncut(limits)
    for draft in drafts(before, stream, budget, polish):
        solution = solve(draft.shuffled(stream).problem(limits.sense), Method.AUTO, before.rule)
        for _ in range(_CUTS):
            budget.left -= _DRAW_WORK
            if start := _cut(solution, kind, limits, stream):
                budget.left -= _SOLVE_WORK
                after = solve(start.problem, Method.DUAL, limits.rule, basis=start.basis)
                if confirmed(after, limits):
                    yield start
                    break


def _cut(solution: Solution, kind: Relation, limits: Limits, stream: Stream) -> Start | None:
    """The problem with a row that its optimum breaks, and the optimal basis with the new slack."""
    last, problem = solution.steps[-1].tableau, solution.problem
    if solution.x is None or len(last.rows) < len(solution.form.rows):
        return None
    row = [_coefficient(limits, stream) for _ in problem.variables]
    value = sum(a * x for a, x in zip(row, solution.x.values()))
    low, high = limits.rhs
    if kind is Relation.LE:
        high = min(high, ceil(value) - 1)
    else:
        low = max(low, floor(value) + 1)
    if low > high:
        return None
    cut = Constraint(tuple(row), kind, Fraction(low + stream.below(high - low + 1)))
    problem = replace(problem, constraints=(*problem.constraints, cut))
    if not (as_ordered(problem, limits) and well_written(problem, limits)):
        return None
    # The rows of upper bounds come after the new one, so their slacks are renamed.
    form, new = equality_form(problem), len(problem.constraints) - 1
    slack = form.origins[new].slack
    assert slack is not None
    basis = [j + (j >= slack) for j in last.basis]
    basis.insert(new, slack)
    return Start(problem, tuple(form.columns[j] for j in basis))


def _coefficient(limits: Limits, stream: Stream) -> Fraction:
    """The smaller of two draws, since it is to give a small pivot."""
    low, high = limits.coefficients
    return Fraction(min((low + stream.below(high - low + 1) for _ in range(2)), key=abs))
