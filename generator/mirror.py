"""An order for the dual simplex method, restated as one for the primal method.

The dual simplex method on min b·y, Aᵀy ≥ c makes the pivots that the primal method makes on
max c·x, Ax ≤ b, and each of its tableaux is the other's, transposed and negated.
"""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from ..solver import Method, Relation, Rule, Sense
from .limits import MOST_PIVOTS, Limits, Route, Shape
from .routes import possible_routes, usual_routes
from .shapes import possible_shapes
from .values import Degeneracy, OrderError, Outcome, Rows, Span, Trap

_KEYS = {"variables": "constraints", "constraints": "variables", "costs": "rhs", "rhs": "costs"}

# A zero right-hand side mirrors a zero reduced cost. A degenerate problem is to have both.
_OUTCOMES = {
    Outcome.OPTIMAL: (Outcome.OPTIMAL, None),
    Outcome.INFEASIBLE: (Outcome.UNBOUNDED, None),
    Outcome.MULTIPLE: (Outcome.DEGENERATE, Degeneracy.OPTIMUM),
    Outcome.DEGENERATE: (Outcome.MULTIPLE, Degeneracy.OPTIMUM),
}


def dual_routes(limits: Limits) -> tuple[Route, ...]:
    """Raises OrderError if there is none."""
    return tuple(
        Route(shape, 0, route.second)
        for shape in _shapes(limits)
        for route in mirrored(limits, shape).routes
    )


@lru_cache(maxsize=256)
def mirrored(limits: Limits, shape: Shape) -> Limits:
    """The primal order whose duals may have this shape and meet the limits."""
    outcome, degeneracy = _OUTCOMES[limits.outcome]
    if limits.zero_pivot and limits.outcome is Outcome.DEGENERATE:
        degeneracy = Degeneracy.ZERO_PIVOT
    top = limits.rhs.largest
    met = shape.artificials < limits.constraints  # by the origin, and then c is negative
    primal = replace(
        limits,
        outcome=outcome,
        degeneracy=degeneracy,
        variables=limits.constraints,
        constraints=limits.variables,
        sense=Sense.MAX,
        relations=Rows((Relation.LE,)),
        bounded=0,
        method=Method.PRIMAL,
        named_basis=False,
        rule=Rule.BLAND if limits.rule is Rule.BLAND else Rule.DANTZIG,
        pivots=_planted(limits, limits.pivots) or _usual_pivots(limits),
        phase_two=_planted(limits, limits.phase_two),
        coefficients=_coefficients(limits.coefficients, shape),
        costs=Span(-top if met else limits.rhs.smallest, top),
        rhs=Span(max(limits.least_costs.low, 1), limits.least_costs.high),
        integer_answer=False,
        demanding=False,
        traps=tuple(trap for trap in limits.traps if trap is not Trap.ENTERS_THEN_LEAVES),
        among=(),
    )
    try:
        routes = tuple(route for route in possible_routes(primal) if route.total)
    except OrderError as error:
        raise _restated(error, limits) from None
    return replace(primal, routes=routes, usual=usual_routes(primal, routes))


def _restated(error: OrderError, limits: Limits) -> OrderError:
    key = _KEYS.get(error.key or "", error.key)
    if key == "max_denominator":
        return error
    cause = f"no path of the dual simplex method has the outcome {limits.outcome} as ordered"
    return OrderError(cause, "Relax this, or ask for a larger problem.", key=key)


def _planted(limits: Limits, pivots: Span | None) -> Span | None:
    """A named basis lies one pivot along the planted path."""
    before = int(limits.named_basis)
    return pivots and Span(max(pivots.low, 1) + before, pivots.high + before)


def _usual_pivots(limits: Limits) -> Span | None:
    """Only where the primal method's usual numbers would be too few."""
    returns = Trap.ENTERS_THEN_LEAVES in limits.traps
    if limits.phase_two or not (limits.named_basis or returns):
        return None
    more = max(limits.zero_pivot, min(limits.variables, limits.constraints) > 3, 2 * returns)
    return Span(1 + limits.named_basis + more, MOST_PIVOTS)


def _coefficients(span: Span, shape: Shape) -> Span:
    """A row that is written with ≤ holds its column negated."""
    if shape.le and shape.ge:
        return Span(-span.largest, span.largest)
    return span.times(-1 if shape.le else 1)


def _shapes(limits: Limits) -> list[Shape]:
    """Each kind of row that was named, and otherwise as many as can be that the origin breaks.

    A long path to infeasibility may need a row that the origin meets, so it has a second choice.
    """
    shapes = [shape for shape in possible_shapes(limits) if not shape.eq]
    if not shapes:
        cause = "an equation has no slack for the dual simplex method to start from"
        raise OrderError(cause, "Allow rows ≥ and ≤ only.", key="relations")
    named = limits.relations.kinds if limits.relations else ()

    def oddness(shape: Shape) -> tuple[int, int, bool]:
        lacking = sum(kind in named and not count for kind, count in zip(Relation, shape))
        return lacking, -shape.artificials, bool(shape.negative) != (limits.rhs.low < 0)

    best = min(shapes, key=oddness)
    others = [s for s in shapes if s.artificials == best.artificials - 1 and s.le and s.ge]
    spare = sorted(others, key=oddness)[:1] if limits.outcome is Outcome.INFEASIBLE else []
    return [best, *spare]
