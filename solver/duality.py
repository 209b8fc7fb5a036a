"""The dual of any problem, and the bound that multipliers put on an objective."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .names import Names
from .problem import FREE, NON_NEGATIVE, Bound, Constraint, Problem, Relation, Sense
from .row import dot

_ZERO = Fraction(0)
NON_POSITIVE = Bound(None, _ZERO)


class Anchor(NamedTuple):
    """A variable written as `offset + sign · w` with w ≥ 0. The sign 0 leaves it free."""

    offset: Fraction
    sign: int


def anchors(bound: Bound) -> list[Anchor]:
    """Every anchor that loses none of the range. The first shifts nothing."""
    lower, upper = bound
    found = []
    if lower == 0 or upper == 0:
        found.append(Anchor(_ZERO, 1 if lower == 0 else -1))
    found.append(Anchor(_ZERO, 0))
    if lower is not None:
        found += [Anchor(lower, 1), Anchor(min(lower, _ZERO), 1)]
    if upper is not None:
        found += [Anchor(upper, -1), Anchor(max(upper, _ZERO), -1)]
    return list(dict.fromkeys(found))


def with_bound_rows(problem: Problem, chosen: Sequence[Anchor] | None = None) -> Problem:
    """The problem with sign restrictions only: every other bound is a row after its own."""
    chosen = chosen or [anchors(bound)[0] for bound in problem.bounds]
    offsets, rows = [anchor.offset for anchor in chosen], list(problem.constraints)
    for j, (bound, anchor) in enumerate(zip(problem.bounds, chosen)):
        unit = tuple(Fraction(k == j) for k in range(len(chosen)))
        for end, sign, relation in zip(bound, (1, -1), (Relation.GE, Relation.LE)):
            if end is not None and anchor != (end, sign):
                rows.append(Constraint(unit, relation, end))
    moved = [
        Constraint(r.coefficients, r.relation, r.rhs - dot(r.coefficients, offsets)) for r in rows
    ]
    signs = tuple((FREE, NON_NEGATIVE, NON_POSITIVE)[anchor.sign] for anchor in chosen)
    constant = problem.value(offsets)
    return Problem(
        problem.sense, problem.variables, problem.objective, tuple(moved), constant, signs
    )


def dual(problem: Problem, chosen: Sequence[Anchor] | None = None) -> Problem:
    """One variable for each row of `with_bound_rows`, signed as a shadow price.

    >>> dual(Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "=", 4)])).variables
    ('y1', 'y2')
    """
    primal = with_bound_rows(problem, chosen)
    rows, maximises = primal.constraints, primal.sense is Sense.MAX
    usual = Relation.GE if maximises else Relation.LE
    relations = {NON_NEGATIVE: usual, NON_POSITIVE: usual.flipped, FREE: Relation.EQ}
    signs = {usual.flipped: NON_NEGATIVE, usual: NON_POSITIVE, Relation.EQ: FREE}
    columns = tuple(
        Constraint(tuple(row.coefficients[j] for row in rows), relations[bound], cost)
        for j, (cost, bound) in enumerate(zip(primal.objective, primal.bounds))
    )
    return Problem(
        Sense.MIN if maximises else Sense.MAX,
        multiplier_names(primal),
        tuple(row.rhs for row in rows),
        columns,
        primal.constant,
        tuple(signs[row.relation] for row in rows),
    )


def multiplier_names(problem: Problem) -> tuple[str, ...]:
    return tuple(Names(problem.variables).by_row("yuv", range(len(problem.constraints))))


def combined(problem: Problem, weights: Sequence[Fraction]) -> tuple[list[Fraction], Fraction]:
    """yA and y·b."""
    rows = problem.constraints
    columns = [[row.coefficients[j] for row in rows] for j in range(len(problem.variables))]
    return [dot(weights, column) for column in columns], dot(weights, [row.rhs for row in rows])


def least_terms(problem: Problem, coefficients: Sequence[Fraction]) -> list[Fraction | None]:
    """The least value of each term within its variable's bounds; None where it has none."""
    ends = [
        b.lower if a > 0 else b.upper if a else _ZERO for a, b in zip(coefficients, problem.bounds)
    ]
    return [None if end is None else a * end for a, end in zip(coefficients, ends)]
