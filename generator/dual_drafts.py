"""Drafts for the dual simplex method: the duals of planted primal problems."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ..solver import Relation
from .draft import Draft
from .limits import Limits, Shape
from .mirror import mirrored
from .plan import Plan, Polish
from .search import Budget, drafts
from .stream import Stream
from .values import Outcome, Trap


def dual_drafts(limits: Limits, stream: Stream, budget: Budget, polish: Polish) -> Iterator[Draft]:
    """The later of the shapes is a last resort, and its primal order covers the earlier too."""
    routes = limits.routes[:1] if polish else limits.routes
    shapes = {route.shape.artificials: route.shape for route in routes}
    order = mirrored(limits, routes[-1].shape)
    for primal in drafts(order, stream, budget, polish, partial(_suits, limits)):
        if shape := shapes.get(sum(cost < 0 for cost in primal.costs)):
            yield _with_bounds(_dual(primal, shape), limits, stream)


def _suits(limits: Limits, plan: Plan) -> bool:
    """A tie comes after any named basis, and just before the zero that it is to be followed by."""
    last = limits.outcome is Outcome.DEGENERATE and not limits.zero_pivot
    earliest = len(plan.pivots) - 1 if last else int(limits.named_basis)
    returns = Trap.ENTERS_THEN_LEAVES not in limits.traps or _slack_returns(plan)
    return returns and all(tie.step >= earliest for tie in plan.ties)


def _slack_returns(plan: Plan) -> bool:
    """Its mirror image is a variable of the problem that enters and then leaves."""
    return any(stop.slots[at.slot] >= plan.frame.own for stop, at in zip(plan.stops, plan.pivots))


def _dual(primal: Draft, shape: Shape) -> Draft:
    """Each column becomes a row, written in one of the ways that the shape has left."""
    ways, rows = shape.rows(), []
    for j, cost in enumerate(primal.costs):
        kind, sign = next(way for way in ways if (way[0] is Relation.GE) == (cost < 0))
        ways.remove((kind, sign))
        written = kind if sign > 0 else kind.flipped
        factor = 1 if written is Relation.GE else -1
        rows.append(([factor * row[j] for row, _, _ in primal.rows], written, -factor * cost))
    return Draft([rhs for _, _, rhs in primal.rows], rows, [(0, None)] * len(primal.rows))


def _with_bounds(draft: Draft, limits: Limits, stream: Stream) -> Draft:
    """Whether the path still meets the order is left to its confirmation."""
    bounds = list(draft.bounds)
    for j in stream.shuffled(range(limits.variables))[: limits.bounded]:
        bounds[j] = 0, 1 + stream.below(min(limits.bounds.high, 20))
    return draft._replace(bounds=bounds)
