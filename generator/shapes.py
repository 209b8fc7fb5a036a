"""The kinds of row that an order leaves open, found by counting alone.

Each need is a test that a shape must pass. The one that rules out the last shape names the control
to relax.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

from ..solver import Method, Relation
from .limits import Limits, Shape
from .values import OrderError, Outcome


class _Need(NamedTuple):
    met: Callable[[Shape], bool]
    key: str
    cause: str
    remedy: str


def possible_shapes(limits: Limits) -> list[Shape]:
    """Raises OrderError if there is none."""
    shapes = [shape for counts in _counts(limits) for shape in _signed(limits, *counts)]
    for need in _needs(limits):
        if not (shapes := [shape for shape in shapes if need.met(shape)]):
            raise OrderError(need.cause, need.remedy, key=need.key)
    return shapes


def oddness(limits: Limits, shape: Shape) -> tuple[int, ...]:
    """How far a shape is from what the order suggests, whatever the outcome. Less is better."""
    named = limits.relations.kinds if limits.relations else ()
    wanted = min(limits.constraints // 2, 2) if limits.rhs.low < 0 else 0
    return (
        max(2 - dimensions(limits, shape), 0),
        sum(kind in named and not count for kind, count in zip(Relation, shape)),
        max(bool(wanted) - shape.negative, shape.negative - wanted, 0),
        bool(shape.artificials) != limits.demanding,
    )


def heaviness(limits: Limits, shape: Shape) -> tuple[int, int]:
    """By how much it has more artificials, and more equations, than is usual."""
    usual = max(2, (limits.constraints + 1) // 2)
    return max(shape.artificials - usual, 0), max(shape.eq - shape.artificials // 2, 0)


def dimensions(limits: Limits, shape: Shape) -> int:
    """Those that the equations leave."""
    return limits.variables - shape.eq + limits.redundant


def _counts(limits: Limits) -> Iterator[tuple[int, int, int]]:
    """Where counts are given and ≤ is not among them, it makes up the rest."""
    m, rows = limits.constraints, limits.relations
    if rows and rows.counts:
        given = dict(zip(rows.kinds, rows.counts))
        eq, ge = given.get(Relation.EQ, 0), given.get(Relation.GE, 0)
        yield m - eq - ge, eq, ge
        return
    for eq, ge in product(range(m + 1), repeat=2):
        counts = m - eq - ge, eq, ge
        barred = rows and any(c and kind not in rows.kinds for kind, c in zip(Relation, counts))
        if eq + ge <= m and not barred:
            yield counts


def _signed(limits: Limits, le: int, eq: int, ge: int) -> Iterator[Shape]:
    if limits.outcome is Outcome.CYCLING:  # A row with b = 0 can be written either way round.
        yield Shape(le, eq, ge, negative_ge=ge)
    elif limits.rhs.low >= 0:
        yield Shape(le, eq, ge)
    elif limits.rhs.high <= 0:
        yield Shape(le, eq, ge, le, eq, ge)
    else:
        yield from (Shape(le, eq, ge, i, 0, j) for i in range(le + 1) for j in range(ge + 1))


def _needs(limits: Limits) -> Iterator[_Need]:
    yield from _needs_of_method(limits)
    yield from _needs_of_signs(limits)
    more = "Ask for fewer equations, or for more variables."
    if limits.outcome is Outcome.CYCLING:
        cause = "a cycling problem has no equation, and at most two rows ≥"
        yield _Need(lambda s: not s.eq and s.ge <= 2, "relations", cause, "Allow more rows ≤.")
    if limits.redundant:
        key = "constraints" if limits.constraints < 3 else "relations"
        cause = "a redundant row is an equation that follows from two others"
        yield _Need(lambda s: s.eq >= 3, key, cause, "Allow three equations.")
    if limits.ties_at_once:
        cause = "under this rule, a tie in two rows with one artificial brings a tie to enter"
        yield _Need(lambda s: s.artificials != 1, "rule", cause, "Use another, or more rows.")
    if limits.driven_out:
        cause = "an artificial can only be left at zero in a row ≥ or ="
        yield _Need(
            lambda s: s.artificials > 3 * limits.redundant, "relations", cause, "Allow one."
        )
    if limits.outcome is not Outcome.INFEASIBLE:
        least = limits.outcome in (Outcome.UNBOUNDED, Outcome.MULTIPLE)
        key = "relations" if limits.relations else "variables"
        cause = f"so many equations leave no room for the outcome {limits.outcome}"
        yield _Need(lambda s: dimensions(limits, s) >= least, key, cause, more)


def _needs_of_method(limits: Limits) -> Iterator[_Need]:
    key = "relations" if limits.relations else "rhs"
    if limits.method is Method.PRIMAL:
        cause = "the primal method starts from the slack basis, which these rows do not allow"
        yield _Need(lambda s: not s.artificials, "method", cause, "Use two-phase or auto.")
    if limits.method is Method.DUAL:
        cause = "the origin meets all such rows, so the dual simplex method has nothing to do"
        yield _Need(lambda s: s.artificials > 0, key, cause, "Allow a row ≥ with b > 0.")
    if limits.method in (Method.TWO_PHASE, Method.BIG_M) or limits.outcome is Outcome.INFEASIBLE:
        cause = "the origin meets all such rows, so there is no phase one"
        yield _Need(lambda s: s.artificials > 0, key, cause, "Allow a row ≥ or = with b > 0.")


def _needs_of_signs(limits: Limits) -> Iterator[_Need]:
    low, high = limits.coefficients
    if limits.outcome is Outcome.CYCLING:
        return
    cause = "a row whose coefficients all differ in sign from b is impossible, or always true"
    remedy = "Allow coefficients with the sign of the right-hand sides."
    if low >= 0:
        yield _Need(lambda s: not s.negative, "coefficients", cause, remedy)
    if high <= 0:
        yield _Need(lambda s: s.negative == limits.constraints, "coefficients", cause, remedy)
    if limits.outcome is Outcome.UNBOUNDED and low > 0 and not limits.free:
        cause = "a row ≤ or = with positive coefficients bounds every variable"
        yield _Need(lambda s: s.ge == limits.constraints, "coefficients", cause, "Allow negatives.")
    if limits.outcome is not Outcome.UNBOUNDED and low >= 0 and not limits.bounded:
        improving = limits.least_costs.high <= 0 or limits.outcome is Outcome.INFEASIBLE
        cause = "rows ≥ with such coefficients are met by any large enough point"
        if improving:
            yield _Need(lambda s: s.ge < limits.constraints, "relations", cause, "Allow a row ≤.")
