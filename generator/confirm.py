"""Every guarantee, checked exactly on the solver's reference path. It knows nothing of plans."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import gcd

from ..solver import Method, Solution, Status, Step, Tableau
from ..solver.row import Row
from ..solver.rules import entering_choices
from ..solver.start import at_named_basis, first_tableau, padded_costs
from .confirm_data import as_ordered, well_written
from .confirm_dual import DUAL_PATH
from .limits import Limits
from .traps import HOLDS, ratio_tests
from .values import Degeneracy, Outcome, Trap


def confirmed(solution: Solution, limits: Limits) -> bool:
    path = DUAL_PATH if limits.method is Method.DUAL else _PRIMAL_PATH
    return all(holds(solution, limits) for holds in (*path, *GUARANTEES))


def _path(solution: Solution, limits: Limits) -> bool:
    first = sum(_in_phase_one(step, solution) and step.row is not None for step in solution.steps)
    counts = solution.pivots, first, solution.pivots - first
    spans = limits.pivots, limits.phase_one, limits.phase_two
    return limits.method in (Method.AUTO, solution.method) and all(
        span is None or span.holds(count) for span, count in zip(spans, counts)
    )


def _in_phase_one(step: Step, solution: Solution) -> bool:
    """Big-M has no phases of its own: its first lasts while an artificial is basic."""
    return step.phase == 1 or max(step.tableau.basis) >= len(solution.form.columns)


def _outcome(solution: Solution, limits: Limits) -> bool:
    steps, outcome = solution.steps, limits.outcome
    if any(step.repeats is not None for step in steps) != (outcome is Outcome.CYCLING):
        return False
    if _in_phase_one(steps[-1], solution) and outcome is not Outcome.INFEASIBLE:
        return False
    if outcome is Outcome.UNBOUNDED:
        early = any(step.tableau.rays() for step in steps[:-1])
        return solution.status is Status.UNBOUNDED and not early
    if outcome is Outcome.INFEASIBLE:
        misleading = solution.method is Method.BIG_M and any(s.tableau.rays() for s in steps)
        return solution.status is Status.INFEASIBLE and not misleading
    if outcome is Outcome.CYCLING:
        return True
    if solution.status is not Status.OPTIMAL or (level := _level_columns(solution)) is None:
        return False
    if outcome is Outcome.MULTIPLE:
        return any(_leads_to_a_vertex(solution, column) for column in level)
    return not level


def _free_columns(solution: Solution) -> list[set[int]]:
    pairs = [terms for _, terms in solution.form.substitutions if len(terms) == 2]
    return [{column for column, _ in terms} for terms in pairs]


def _level_columns(solution: Solution) -> list[int] | None:
    """The non-basic columns that cost nothing and move the point. None if that is no vertex, since
    a free variable is not basic."""
    last, free = solution.steps[-1].tableau, _free_columns(solution)
    if any(pair.isdisjoint(last.basis) for pair in free):
        return None
    still = set(last.basis).union(*free)
    costs = last.costs.numerators[: len(solution.form.columns)]
    return [j for j, cost in enumerate(costs) if not cost and j not in still]


def _leads_to_a_vertex(solution: Solution, column: int) -> bool:
    """A free variable passing through zero makes none."""
    last, free = solution.steps[-1].tableau, set().union(*_free_columns(solution))
    lengths = [ratio for i, ratio in last.ratios(column).items() if last.basis[i] not in free]
    return min(lengths, default=0) > 0


def _zeros(solution: Solution, limits: Limits) -> bool:
    """A tie in a ratio test leaves a zero, so where there is no zero there is no tie."""
    if not limits.has_zeros:
        return not any(_is_degenerate(step.tableau) for step in solution.steps)
    if limits.degeneracy is Degeneracy.OPTIMUM and not _is_degenerate(solution.steps[-1].tableau):
        return False
    if limits.degeneracy is Degeneracy.ZERO_PIVOT and not HOLDS[Trap.ZERO_RATIO](solution):
        return False
    return any(len(tableau.tightest(j)) > 1 for tableau, _, j in ratio_tests(solution))


def _is_degenerate(tableau: Tableau) -> bool:
    return any(not row.numerators[-1] for row in tableau.rows)


def _traps(solution: Solution, limits: Limits) -> bool:
    return all(HOLDS[trap](solution) for trap in limits.traps)


def _books_agree(solution: Solution, limits: Limits) -> bool:
    """No tie to enter, no artificial that could come back, and none left at zero unasked."""
    if limits.outcome is Outcome.CYCLING:
        return True
    real = len(solution.form.columns)
    chosen = [step for step in solution.steps if step.column is not None]
    return (
        all(len(entering_choices(step.tableau, step.rule)) <= 1 for step in chosen)
        and all(j < real for step in solution.steps for j in step.tableau.improving())
        and HOLDS[Trap.ARTIFICIAL_AT_ZERO](solution) == limits.driven_out
        and HOLDS[Trap.REDUNDANT_ROW](solution) == limits.redundant
    )


def _tidy(solution: Solution, limits: Limits) -> bool:
    return all(_is_tidy(tableau, limits) for tableau in _shown(solution))


def _shown(solution: Solution) -> Iterator[Tableau]:
    """The revised method also shows B⁻¹ and the prices, which the artificial columns hold."""
    yield from (step.tableau for step in solution.steps)
    if solution.method is Method.REVISED:
        form = solution.form
        first = first_tableau(form)
        costs = padded_costs(form, len(first.columns))
        for step in solution.steps:
            if step.phase == 2:
                yield at_named_basis(first, form, step.tableau.basic_names).with_costs(costs)


def _is_tidy(tableau: Tableau, limits: Limits) -> bool:
    """Both parts of a + bM are held to the limits."""
    rows, corners = list(tableau.rows), []
    for (*costs, corner), below in filter(None, (tableau.costs, tableau.penalties)):
        rows.append(Row(tuple(costs), below))
        corners.append(Row((corner,), below))
    return all(_fits(row, limits.corner, limits.denominator) for row in corners) and all(
        _fits(row, limits.numerator, limits.denominator) for row in rows
    )


def _fits(row: Row, top: int, bottom: int) -> bool:
    numerators, below = row
    if below <= bottom and max(map(abs, numerators)) <= top:
        return True
    return all(
        abs(n) <= top * gcd(n, below) and below <= bottom * gcd(n, below) for n in numerators
    )


def _whole_answer(solution: Solution, limits: Limits) -> bool:
    if not (limits.integer_answer and limits.has_optimum):
        return True
    return solution.x is not None and all(x.denominator == 1 for x in solution.x.values())


_PRIMAL_PATH = (_outcome, _zeros, _traps, _books_agree)

# These hold whatever the method.
GUARANTEES: tuple[Callable[[Solution, Limits], bool], ...] = (
    _path,
    _tidy,
    _whole_answer,
    lambda solution, limits: as_ordered(solution.problem, limits),
    lambda solution, limits: well_written(solution.problem, limits),
)
