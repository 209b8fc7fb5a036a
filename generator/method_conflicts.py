"""Controls that a method, or a start from a named basis, cannot honour."""

from __future__ import annotations

from collections.abc import Iterator

from ..solver import Method
from ..solver.solution import FIRST_PHASE
from .limits import Limits
from .values import OrderError, Outcome

Conflict = tuple[str, str, str]  # the control to relax, the cause and the remedy


def refuse_first_phase(method: Method) -> None:
    """For every kind but one."""
    if method in FIRST_PHASE:
        cause = f"{method} is a first-phase method, and this kind of exercise takes none"
        raise OrderError(cause, "Use a simplex method, or the kind feasibility.", key="method")


def method_conflicts(limits: Limits) -> Iterator[Conflict]:
    if limits.named_basis:
        yield from _named_basis(limits)
    if limits.method is Method.DUAL:
        yield from _dual(limits)
    if limits.method in (Method.BIG_M, Method.DUAL) and limits.outcome is Outcome.CYCLING:
        yield "method", "cycling problems are made for the primal method", "Use primal or auto."
    at_once = limits.named_basis or limits.method is Method.DUAL
    if (at_once or limits.method is Method.BIG_M) and (limits.driven_out or limits.redundant):
        cause = "this trap is met between the two phases of the two-phase method"
        yield "traps", cause, "Drop it, or use two-phase with no named basis."
    if at_once and limits.phase_one and limits.phase_one.low:
        yield "phase_one_pivots", "this start needs no phase one", "Leave it out."


def _named_basis(limits: Limits) -> Iterator[Conflict]:
    if limits.method in (Method.TWO_PHASE, Method.BIG_M):
        cause = f"a named basis leaves {limits.method} no artificials to work on"
        yield "named_basis", cause, "Leave it out, or use primal, revised or dual."
    if limits.outcome is Outcome.INFEASIBLE and limits.method is not Method.DUAL:
        cause = "an infeasible problem has no feasible basis to name"
        yield "named_basis", cause, "Leave it out, or use the method dual."
    if limits.outcome is Outcome.CYCLING:
        yield "named_basis", "cycling problems start from the slack basis", "Leave it out."


def _dual(limits: Limits) -> Iterator[Conflict]:
    if limits.outcome is Outcome.UNBOUNDED:
        cause = (
            "the dual simplex method starts where no column improves, which bounds the objective"
        )
        yield "outcome", f"{cause}, so the problem is never unbounded", "Use another, or auto."
    if limits.free and not limits.named_basis:
        cause = "one half of a free variable improves the objective at the slack basis"
        yield "free", cause, "Ask for none, or for a named basis."
    if limits.least_costs.high <= 0 and not limits.named_basis:
        cause = "with costs of this sign the slack basis is not dual feasible"
        yield "costs", cause, "Allow the other sign, change the sense, or ask for a named basis."
    for key, span in (("pivots", limits.pivots), ("phase_two_pivots", limits.phase_two)):
        if span and not span.high:
            yield key, "the dual simplex method needs a pivot to make", "Ask for 1 or more."
