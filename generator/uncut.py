"""An order for the dual simplex method from a named basis, less its new constraint."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from ..solver import Method, Relation, Rule
from .limits import SIZES, Limits, Route, Shape
from .routes import possible_routes, usual_routes
from .shapes import heaviness, oddness, possible_shapes
from .values import OrderError, Outcome, Rows


def cut_routes(limits: Limits) -> tuple[Route, ...]:
    """Only the rows are planned. Raises OrderError if there is no problem to add a row to."""
    uncut(limits)
    return (Route(_shape(limits), 0, 1),)


@lru_cache(maxsize=256)
def uncut(limits: Limits) -> tuple[Limits, Relation]:
    """The order for the problem that was solved first, and the kind of row that is added."""
    if limits.constraints <= SIZES[0]:
        cause = f"a new constraint is added to a problem that has {SIZES[0]} or more"
        raise OrderError(cause, f"Ask for {SIZES[0] + 1} or more.", key="constraints")
    shape = _shape(limits)
    asks_more = shape.ge and (limits.outcome is Outcome.INFEASIBLE or not shape.le)
    added = Relation.GE if asks_more else Relation.LE
    counts = tuple(count - (kind is added) for kind, count in zip(Relation, shape))
    before = replace(
        limits,
        outcome=Outcome.OPTIMAL,
        degeneracy=None,
        constraints=limits.constraints - 1,
        relations=Rows(tuple(Relation), counts),
        method=Method.AUTO,
        named_basis=False,
        rule=Rule.DANTZIG,
        pivots=None,
        phase_one=None,
        phase_two=None,
        traps=(),
        among=(),
    )
    routes = possible_routes(before)
    return replace(before, routes=routes, usual=usual_routes(before, routes)), added


def _shape(limits: Limits) -> Shape:
    shapes = [s for s in possible_shapes(replace(limits, method=Method.AUTO)) if s.le or s.ge]
    if not shapes:
        cause = "the new constraint needs a slack"
        raise OrderError(cause, "Allow a row ≤ or ≥.", key="relations")
    return min(shapes, key=lambda s: (oddness(limits, s), heaviness(limits, s), s.artificials))
