"""The guarantees about a path of the dual simplex method, whose ratio tests run along rows."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..solver import Solution, Status, Tableau
from ..solver.rules import dual_entering_choices, dual_leaving_choices
from .limits import Limits
from .traps import HOLDS
from .values import Outcome, Trap


def _pivots(solution: Solution) -> Iterator[tuple[Tableau, int, int]]:
    for step in solution.steps:
        if step.row is not None and step.column is not None:
            yield step.tableau, step.row, step.column


def _level_columns(solution: Solution, tableau: Tableau) -> list[int]:
    """Those that cost nothing, but for the other half of a free variable that is basic."""
    halves = [{j for j, _ in terms} for _, terms in solution.form.substitutions]
    still = set(tableau.basis).union(*[js for js in halves if not js.isdisjoint(tableau.basis)])
    costs = tableau.costs.numerators[:-1]
    return [j for j, cost in enumerate(costs) if not cost and j not in still]


def _shows_infeasibility(tableau: Tableau) -> bool:
    return any(top[-1] < 0 <= min(top[:-1]) for top, _ in tableau.rows)


def _outcome(solution: Solution, limits: Limits) -> bool:
    if not solution.pivots:
        return False
    if limits.outcome is Outcome.INFEASIBLE:
        early = any(_shows_infeasibility(step.tableau) for step in solution.steps[:-1])
        return solution.status is Status.INFEASIBLE and not early
    if solution.status is not Status.OPTIMAL:
        return False
    last = solution.steps[-1].tableau
    lengths = [min(last.ratios(j).values(), default=-1) for j in _level_columns(solution, last)]
    if limits.outcome is Outcome.MULTIPLE:
        return any(length > 0 for length in lengths)
    return lengths in ([], [0])  # One level column that is blocked at once leaves one point.


def _zeros(solution: Solution, limits: Limits) -> bool:
    """A tie of dual ratios leaves a reduced cost at zero, and nothing else does."""
    tableaux = [step.tableau for step in solution.steps]
    zeros = [0 in tableau.rhs for tableau in tableaux]
    levels = [_level_columns(solution, tableau) for tableau in tableaux]
    if levels[0]:
        return False
    if limits.outcome is not Outcome.DEGENERATE:
        may_tie = limits.outcome is Outcome.MULTIPLE or limits.zero_pivot
        return not any(zeros) and (may_tie or not any(levels))
    ties = [len(dual_entering_choices(tableau, row)) > 1 for tableau, row, _ in _pivots(solution)]
    if limits.zero_pivot:
        return zeros[-1] and any(ties) and _zero_ratio(solution)
    return zeros[-1] and any(tie and zero for tie, zero in zip(ties, zeros[1:]))


def _books_agree(solution: Solution, limits: Limits) -> bool:
    """No two rows tie to leave, and no basis returns."""
    return all(
        step.repeats is None and len(dual_leaving_choices(step.tableau, step.rule)) <= 1
        for step in solution.steps
    )


def _zero_ratio(solution: Solution) -> bool:
    return any(not tableau.costs.numerators[column] for tableau, _, column in _pivots(solution))


def _tempting_positive(solution: Solution) -> bool:
    """An entry of the wrong sign would win a ratio test if its sign were overlooked."""
    return any(
        0 < tableau.costs.at(j) < tableau.entry(row, j) * tableau.dual_ratios(row)[column]
        for tableau, row, column in _pivots(solution)
        for j in range(len(tableau.columns))
    )


_HOLDS = HOLDS | {Trap.ZERO_RATIO: _zero_ratio, Trap.TEMPTING_NEGATIVE: _tempting_positive}

DUAL_PATH: tuple[Callable[[Solution, Limits], bool], ...] = (
    _outcome,
    _zeros,
    _books_agree,
    lambda solution, limits: all(_HOLDS[trap](solution) for trap in limits.traps),
)
