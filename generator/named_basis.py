"""A start from a named basis: a longer path is planted, and the exercise begins along it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..solver import Method, Solution, Tableau
from ..solver.start import basis_at_hand
from .limits import MOST_PIVOTS, Limits, Route
from .routes import possible_routes
from .values import OrderError, Outcome, Span, Trap


def named_routes(limits: Limits) -> tuple[Route, ...]:
    """The pivots asked for come after a phase one, or else after one pivot from the slack basis."""
    wanted = limits.pivots or limits.phase_two or _usual_pivots(limits)
    whole = replace(limits, method=Method.AUTO, pivots=None, phase_one=None, phase_two=None)
    possible_routes(whole)  # A refusal here is no fault of the pivots.
    routes: list[Route] = []
    for before in (0, 1):
        second = Span(wanted.low + before, wanted.high + before)
        with suppress(OrderError):
            found = possible_routes(replace(whole, phase_two=second))
            routes += [route for route in found if bool(route.first) != before]
    if not routes:
        key = "pivots" if limits.pivots else "phase_two_pivots" if limits.phase_two else None
        cause = "no path from a named basis has so many pivots under the other controls"
        raise OrderError(
            cause, "Relax this, or ask for a larger problem.", key=key or "named_basis"
        )
    return tuple(routes)


def _usual_pivots(limits: Limits) -> Span:
    fresh = min(limits.variables - (limits.outcome is Outcome.UNBOUNDED), limits.constraints, 4)
    least = max(fresh - 1, 1 + (limits.zero_pivot or Trap.ENTERS_THEN_LEAVES in limits.traps))
    return Span(least, min(least + 1, MOST_PIVOTS))


def later_tableaux(solution: Solution, limits: Limits) -> Iterator[Tableau]:
    """Those of the path that have no artificial, and another basis than the one at hand. The last
    is among them only if the order sets the number of pivots."""
    at_hand, first = set(basis_at_hand(solution.form)), solution.steps[0]
    for step in solution.steps[: None if limits.pivots or limits.phase_two else -1]:
        if step.phase == 2 and step is not first and set(step.tableau.basis) != at_hand:
            yield step.tableau


def follows_new_constraint(tableau: Tableau, solution: Solution) -> bool:
    """The tableau is optimal but for the problem's last constraint, which its point breaks."""
    slack = solution.form.origins[len(solution.problem.constraints) - 1].slack
    return [basic for basic, rhs in zip(tableau.basis, tableau.rhs) if rhs < 0] == [slack]
