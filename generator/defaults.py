"""From an order to its limits: what is not given is chosen to suit what is."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ..solver import Method, Relation, Rule, Sense
from ..solver.solution import FIRST_PHASE
from .conflicts import refuse_conflicts
from .limits import SIZES, Limits, Route
from .mirror import dual_routes
from .named_basis import named_routes
from .routes import possible_routes, usual_routes
from .system_limits import system_limits
from .uncut import cut_routes
from .values import Degeneracy, Difficulty, Outcome, Rows, Span, Trap

if TYPE_CHECKING:
    from .spec import Spec


class Level(NamedTuple):
    size: int
    denominator: int
    numerator: int
    corner: int
    coefficient: int
    cost: int
    rhs: int
    integer_answer: bool = False


_LEVELS: dict[object, Level] = {
    None: Level(2, 6, 150, 999, 9, 20, 60),
    Difficulty.EASY: Level(2, 3, 50, 150, 6, 12, 24, integer_answer=True),
    Difficulty.MEDIUM: Level(3, 6, 100, 500, 9, 15, 40),
    Difficulty.HARD: Level(4, 12, 250, 999, 9, 20, 60),
}
_CYCLING = Level(2, 8, 150, 999, 60, 99, 60)


@lru_cache(maxsize=256)
def limits_of(spec: Spec) -> Limits:
    if spec.method in FIRST_PHASE:
        return system_limits(spec)
    limits = _filled(spec)
    refuse_conflicts(limits)
    routes = _routes(limits)
    return replace(limits, routes=routes, usual=usual_routes(limits, routes))


def _routes(limits: Limits) -> tuple[Route, ...]:
    if limits.method is Method.DUAL:
        return cut_routes(limits) if limits.needs_cut else dual_routes(limits)
    return named_routes(limits) if limits.named_basis else possible_routes(limits)


def _filled(spec: Spec) -> Limits:
    outcome = Outcome(spec.outcome)
    level = _CYCLING if outcome is Outcome.CYCLING else _LEVELS[spec.difficulty]
    variables, constraints = _size(spec)
    coefficients = _data(spec, spec.coefficients, Span(-level.coefficient, level.coefficient))
    costs = _data(spec, spec.costs, Span(-level.cost, level.cost))
    rhs = _data(spec, spec.rhs, Span(int(outcome is not Outcome.CYCLING), level.rhs))
    if spec.rhs is None and spec.coefficients is not None:
        rhs = _data(spec, None, Span(rhs.low, max(rhs.high, 10 * coefficients.smallest)))
    denominator = spec.max_denominator or max(level.denominator, _room_for(coefficients))
    largest = max(coefficients.largest, costs.largest, rhs.largest)
    numerator = spec.max_entry or max(level.numerator, 2 * largest)
    degeneracy = spec.degeneracy if outcome is Outcome.DEGENERATE else None
    whole = level.integer_answer if spec.integer_answer is None else spec.integer_answer
    return Limits(
        outcome=outcome,
        degeneracy=None if degeneracy is None else Degeneracy(degeneracy),
        variables=variables,
        constraints=constraints,
        sense=Sense(spec.sense),
        relations=spec.relations if isinstance(spec.relations, Rows) else None,
        free=spec.free or 0,
        bounded=spec.bounded or 0,
        method=Method(spec.method),
        named_basis=spec.named_basis,
        rule=Rule.DANTZIG if spec.rule is Rule.ANY else Rule(spec.rule),
        pivots=_span(spec.pivots),
        phase_one=_span(spec.phase_one_pivots),
        phase_two=None if outcome is Outcome.INFEASIBLE else _span(spec.phase_two_pivots),
        denominator=denominator,
        numerator=numerator,
        corner=spec.max_entry or max(level.corner, 50 * costs.smallest * rhs.smallest),
        coefficients=coefficients,
        costs=costs,
        rhs=rhs,
        integer_answer=whole,
        common_factors=spec.common_factors,
        traps=tuple(map(Trap, spec.traps)),
        demanding=spec.difficulty is Difficulty.HARD,
    )


def _span(value: Any) -> Span | None:
    return None if value is None else Span(*value)


def _data(spec: Spec, given: Any, usual: Span) -> Span:
    """The data stand in the first tableau, so `max_entry` holds for them too."""
    span, most = _span(given) or usual, spec.max_entry
    if most is None or span.smallest > most:
        return span
    return Span(max(span.low, -most), min(span.high, most))


def _room_for(coefficients: Span) -> int:
    """The first pivot is a coefficient, and becomes a denominator."""
    return 1 if coefficients.smallest == 1 else 6 * coefficients.smallest


def _size(spec: Spec) -> tuple[int, int]:
    """That of the difficulty, or as much more as the other controls call for."""
    variables = constraints = _LEVELS[spec.difficulty].size
    counts = {}
    if isinstance(spec.relations, Rows) and spec.relations.counts:
        counts = dict(zip(spec.relations.kinds, spec.relations.counts))
    equations, free = counts.get(Relation.EQ, 0), spec.free or 0
    if isinstance(spec.relations, Rows) and Relation.EQ in spec.relations.kinds and not counts:
        equations = 1 if len(spec.relations.kinds) > 1 else spec.constraints or constraints
    if Trap.REDUNDANT_ROW in spec.traps:
        constraints, equations = max(constraints, 3), max(equations, 3) - 1
    if Trap.ARTIFICIAL_AT_ZERO in spec.traps:
        both = Trap.REDUNDANT_ROW in spec.traps
        variables, constraints = max(variables, 4 + both), max(constraints, 3 + both)
    if spec.outcome is Outcome.CYCLING:
        variables, constraints = max(variables, 4), max(constraints, 3)
    if spec.degeneracy is not None or Trap.ZERO_RATIO in spec.traps:
        constraints = max(constraints, 3)
    if Trap.ENTERS_THEN_LEAVES in spec.traps and spec.outcome is not Outcome.OPTIMAL:
        variables, constraints = max(variables, 3), max(constraints, 3)
    if spec.method is Method.DUAL and (spec.outcome is Outcome.DEGENERATE or spec.traps):
        variables, constraints = max(variables, 3), max(constraints, 3)
    if spec.named_basis and (
        spec.method is Method.DUAL or spec.outcome is not Outcome.OPTIMAL or spec.traps
    ):
        variables, constraints = max(variables, 3), max(constraints, 3)
    if spec.difficulty is not None and (pivots := _span(spec.pivots)):
        variables, constraints = max(variables, pivots.low), max(constraints, pivots.low)
    variables = max(variables, equations + 2, free + (spec.bounded or 0), free + 1)
    constraints = max(constraints, free + 1, sum(counts.values()))
    if Relation.LE in counts or sum(counts.values()) >= SIZES[0]:
        constraints = max(sum(counts.values()), SIZES[0])
    most = SIZES[1]
    return spec.variables or min(variables, most), spec.constraints or min(constraints, most)
