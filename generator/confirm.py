"""Every guarantee, checked exactly on the solver's reference path. It knows nothing of plans."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from math import gcd

from ..solver import Method, Move, Solution, Status, Step
from ..solver.rules import entering_choices
from .spec import Limits, Outcome


def confirmed(solution: Solution, limits: Limits) -> bool:
    return all(holds(solution, limits) for holds in GUARANTEES)


def _path(solution: Solution, limits: Limits) -> bool:
    two_phase = solution.method is Method.TWO_PHASE
    return solution.pivots in limits.pivots and two_phase == limits.two_phase


def _outcome(solution: Solution, limits: Limits) -> bool:
    steps = solution.steps
    if limits.outcome is Outcome.DEGENERATE:
        return _unique_optimum(solution) and any(map(_ratios_tie, steps))
    if any(not row.numerators[-1] for step in steps for row in step.tableau.rows):
        return False  # A tie in a ratio test leaves a zero, so this rules out both.
    if limits.outcome is Outcome.UNBOUNDED:
        early = any(step.tableau.rays() for step in steps[:-1])
        return solution.status is Status.UNBOUNDED and not early
    if limits.outcome is Outcome.INFEASIBLE:
        return solution.status is Status.INFEASIBLE
    return _unique_optimum(solution)


def _unique_optimum(solution: Solution) -> bool:
    last = solution.steps[-1].tableau
    zeros = last.costs.numerators[:-1].count(0)
    return solution.status is Status.OPTIMAL and zeros == len(last.basis)


def _ratios_tie(step: Step) -> bool:
    return step.column is not None and len(step.tableau.tightest(step.column)) > 1


def _one_column(solution: Solution, limits: Limits) -> bool:
    pivots = [step for step in solution.steps if step.column is not None]
    return all(len(entering_choices(step.tableau, step.rule)) == 1 for step in pivots)


def _books_agree(solution: Solution, limits: Limits) -> bool:
    """No cycle, and no artificial that could come back or has to be driven out."""
    real = len(solution.form.columns)
    return not any(
        step.repeats is not None
        or step.move is Move.DRIVE_OUT
        or (step.move is Move.END_PHASE_ONE and max(step.tableau.basis) >= real)
        or any(cost < 0 for cost in step.tableau.costs.numerators[real:-1])
        for step in solution.steps
    )


def _tidy(solution: Solution, limits: Limits) -> bool:
    for step in solution.steps:
        tableau = step.tableau
        *costs, corner = tableau.costs.numerators
        rows = [*tableau.rows, (costs, tableau.costs.denominator)]
        if abs(corner) > limits.corner or any(
            denominator > limits.denominator or max(map(abs, numerators)) > limits.numerator
            for numerators, denominator in rows
        ):
            return False
    return True


def _data_in_range(solution: Solution, limits: Limits) -> bool:
    problem = solution.problem
    rows = [constraint.row.numerators for constraint in problem.constraints]
    return all(0 < abs(c) <= limits.cost for c in problem.objective_row.numerators[:-1]) and all(
        0 < row[-1] <= limits.rhs and max(map(abs, row[:-1])) <= limits.coefficient for row in rows
    )


def _well_written(solution: Solution, limits: Limits) -> bool:
    """With b > 0, a row with a positive coefficient is neither impossible nor always true. A
    variable in two rows is no unit column, which some books would start from and others not."""
    problem = solution.problem
    rows = [c.row.numerators for c in problem.constraints]
    matrix = [row[:-1] for row in rows]
    costs = problem.objective_row.numerators[:-1]
    return (
        all(gcd(*row) == 1 for row in (*rows, costs))
        and all(max(row) > 0 for row in matrix)
        and all(len(line) - line.count(0) >= 2 for line in (*matrix, *zip(*matrix)))
        and sum(row.count(0) for row in matrix) <= limits.zeros
        and all(a != b for a, b in combinations(map(_direction, (*matrix, costs)), 2))
    )


def _direction(row: tuple[int, ...]) -> list[int]:
    """The same for parallel rows."""
    factor = gcd(*row) if row > (0,) * len(row) else -gcd(*row)
    return [entry // factor for entry in row]


GUARANTEES: tuple[Callable[[Solution, Limits], bool], ...] = (
    _path,
    _outcome,
    _one_column,
    _books_agree,
    _tidy,
    _data_in_range,
    _well_written,
)
