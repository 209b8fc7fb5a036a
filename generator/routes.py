"""The numbers of pivots that an order leaves open, found by counting alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import comb

from ..solver import Rule
from .limits import MOST_PIVOTS, Limits, Route, Shape
from .shapes import dimensions, heaviness, oddness, possible_shapes
from .values import OrderError, Outcome, Span, Trap

_CYCLE = 6  # the pivots of the shortest cycle
_SPARE = 3  # a route may stray by so many pivots from the usual, where the order does not say


def possible_routes(limits: Limits) -> tuple[Route, ...]:
    """Raises OrderError if there is none."""
    routes = [route for shape in possible_shapes(limits) for route in _routes(limits, shape)]
    if not routes:
        key = "traps" if limits.traps else "costs" if limits.least_costs.low >= 0 else "constraints"
        cause = f"no path through so small a problem has the outcome {limits.outcome} as ordered"
        raise OrderError(cause, "Relax this, or ask for a larger problem.", key=key)
    routes = _within(routes, "phase_one_pivots", limits.phase_one, lambda route: route.first)
    routes = _within(routes, "phase_two_pivots", limits.phase_two, lambda route: route.second)
    routes = _within(routes, "pivots", limits.pivots, lambda route: route.total)
    if not (limits.pivots or limits.phase_one or limits.phase_two):
        routes = [route for route in routes if route.total] or routes
    if limits.coefficients.smallest > limits.denominator and not limits.bounded:
        routes = [route for route in routes if not route.total]
        if not routes:
            cause = "the first pivot is a coefficient, and becomes a denominator"
            remedy = f"Allow {limits.coefficients.smallest} or more."
            raise OrderError(cause, remedy, key="max_denominator")
    strays = [sum(_strays(limits, route)) for route in routes]
    most = min(strays) + _SPARE
    return tuple(route for route, stray in zip(routes, strays) if stray <= most)


def usual_routes(limits: Limits, routes: Sequence[Route]) -> tuple[Route, ...]:
    """Those that a teacher would choose."""
    marks = [
        (oddness(limits, route.shape), _strays(limits, route), heaviness(limits, route.shape))
        for route in routes
    ]
    best = min(marks)
    return tuple(route for route, mark in zip(routes, marks) if mark == best)


def _within(
    routes: list[Route], key: str, span: Span | None, count: Callable[[Route], int]
) -> list[Route]:
    if kept := [route for route in routes if span is None or span.holds(count(route))]:
        return kept
    assert span is not None
    least, most = min(map(count, routes)), max(map(count, routes))
    if span.high < least:
        cause, remedy = "too few", f"Ask for {least} or more."
    else:
        cause, remedy = "too many", f"Ask for {most} or fewer, or for a larger problem."
    raise OrderError(f"{span} is {cause} for the other controls", remedy, key=key)


def _routes(limits: Limits, shape: Shape) -> Iterator[Route]:
    most = MOST_PIVOTS
    if limits.outcome is not Outcome.CYCLING:
        rows = limits.constraints + limits.bounded
        columns = limits.variables + limits.free + rows - shape.eq + shape.artificials
        most = min(most, comb(columns, rows) - 1)  # No basis comes twice.
    least, seconds = _least_pivots(limits, shape), _phase_two(limits, shape)
    for first in _phase_one(limits, shape):
        yield from (Route(shape, first, s) for s in seconds if least <= first + s <= most)


def _least_pivots(limits: Limits, shape: Shape) -> int:
    """A zero pivot follows a tie; a variable enters before it leaves; a free one must enter."""
    losing = shape.artificials > 0 and limits.rule is not Rule.LEXICOGRAPHIC  # they lose ties
    removals = 0 if limits.outcome is Outcome.INFEASIBLE else shape.artificials - limits.redundant
    return max(
        (_CYCLE + 1) * (limits.outcome is Outcome.CYCLING),
        limits.outcome in (Outcome.DEGENERATE, Outcome.MULTIPLE),
        Trap.TEMPTING_NEGATIVE in limits.traps,
        2 * (limits.zero_pivot or (limits.has_zeros and losing)),
        (max(removals, 1) + 1) * (Trap.ENTERS_THEN_LEAVES in limits.traps),
        limits.free * limits.has_optimum,
        limits.has_optimum and limits.least_costs.high <= 0,
    )


def _phase_one(limits: Limits, shape: Shape) -> range:
    """Each artificial takes a pivot to leave, and one is only left at zero by an earlier pivot."""
    if not shape.artificials:
        return range(1)
    if limits.outcome is Outcome.INFEASIBLE:
        return range(1, MOST_PIVOTS + 1)
    return range(max(shape.artificials - limits.redundant, 2 * limits.driven_out), MOST_PIVOTS + 1)


def _phase_two(limits: Limits, shape: Shape) -> range:
    at_optimum = limits.least_costs.low >= 0 and not (shape.artificials or limits.free)
    if limits.outcome is Outcome.INFEASIBLE or at_optimum:
        return range(1)
    room = dimensions(limits, shape)
    if room > 2 or limits.free or limits.has_zeros:
        return range(MOST_PIVOTS + 1 if room else 1)
    edges = limits.variables + limits.bounded + shape.le + shape.ge  # of a polygon, at most
    return range(edges if room == 2 else room + 1)


def _strays(limits: Limits, route: Route) -> tuple[int, int]:
    """By how many pivots each phase, the second first, lies outside what is usual."""
    first, second = _usual_pivots(limits, route.shape)
    if limits.pivots and limits.outcome is not Outcome.INFEASIBLE:
        fresh = min(limits.variables, limits.constraints + limits.bounded)
        second = Span(min(second.low, 1 + limits.zero_pivot), max(second.high, fresh))
        first = Span(first.low, first.high + route.total // 4)
    return (
        0 if limits.phase_two else max(second.low - route.second, route.second - second.high, 0),
        0 if limits.phase_one else max(first.low - route.first, route.first - first.high, 0),
    )


def _usual_pivots(limits: Limits, shape: Shape) -> tuple[Span, Span]:
    """For each phase: a few, and no more than there are fresh rows and columns for."""
    n, m, cap = limits.variables, limits.constraints, 4
    if limits.outcome is Outcome.CYCLING:
        return Span(0, 0), Span(0, MOST_PIVOTS)
    returns = Trap.ENTERS_THEN_LEAVES in limits.traps
    if limits.outcome is Outcome.INFEASIBLE:
        most = min(n, m - 1, cap) + returns
        return Span(max(min(most, 2), most - 1), max(most, 2)), Span(0, 0)
    first = _phase_one(limits, shape)[0]
    most = min(n - (limits.outcome is Outcome.UNBOUNDED), m, cap) + returns
    least = max(min(most, 2), most - 1 + limits.demanding, limits.free)
    if not first:
        return Span(0, 0), Span(least, max(most, least, 2))
    least = max(least - first, 1 + (limits.zero_pivot or (limits.demanding and n > 2)))
    room = dimensions(limits, shape) - 2 * limits.driven_out - (limits.outcome is Outcome.UNBOUNDED)
    least = least if limits.zero_pivot else min(least, max(room, 0))
    return Span(first, first + (m > first + 1)), Span(least, max(least, min(2, n - 1)))
