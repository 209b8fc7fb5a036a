"""Whether linear constraints on free variables have a solution, and what follows from them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from .problem import FREE, NON_NEGATIVE, Constraint, Problem, Relation, Sense
from .simplex import solve
from .solution import Solution, Status

Half = tuple[Fraction, ...]  # a·x ≤ b as (*a, b), with ±1 as the first entry that is not 0


def halves(*rows: Constraint) -> list[Half]:
    """One for an inequality and two for an equation, alike for every way of writing them."""
    found = []
    for row in rows:
        entries = (*row.coefficients, row.rhs)
        size = abs(next(filter(None, entries), Fraction(1)))
        signs = {Relation.LE: (1,), Relation.GE: (-1,), Relation.EQ: (1, -1)}[row.relation]
        found += [tuple(sign * entry / size for entry in entries) for sign in signs]
    return found


def non_negative(count: int) -> list[Half]:
    return [tuple(Fraction(-(k == j)) for k in range(count + 1)) for j in range(count)]


def highest(given: Iterable[Half], costs: Sequence[Fraction]) -> Solution:
    known, signs = dict.fromkeys(given), non_negative(len(costs))
    bounds = tuple(NON_NEGATIVE if sign in known else FREE for sign in signs)
    rows = tuple(Constraint(h[:-1], Relation.LE, h[-1]) for h in known if h not in signs)
    names = tuple(f"x{j + 1}" for j in range(len(costs)))
    return solve(Problem(Sense.MAX, names, tuple(costs), rows, bounds=bounds))


def consistent(given: Sequence[Half]) -> bool:
    zeros = [Fraction(0)] * (len(given[0]) - 1) if given else []
    return not given or highest(given, zeros).status is not Status.INFEASIBLE


def implied(half: Half, given: Sequence[Half]) -> bool:
    """Constraints with no solution imply only themselves here, and not everything."""
    if half in given:
        return True
    top = highest(given, half[:-1]).objective
    return top is not None and top <= half[-1]
