"""How much arithmetic a solution takes by hand."""

from __future__ import annotations

from itertools import pairwise
from math import gcd

from ..solver import Method, Solution, Tableau
from ..solver.row import Row


def effort(solution: Solution) -> int:
    """The digits written in every cell that has to be worked out, over the reference path.

    Those are the non-zero cells that a pivot changes, and the non-zero cells of each objective row
    that has to be priced out. A fraction counts its numerator and its denominator, and a + bM both
    its parts. A first-phase method adds what it works out besides.
    """
    total, before = _searching(solution) if solution.search else 0, None
    for step in solution.steps:
        tableau = step.tableau
        if before is not None and before.row is not None:
            total += sum(map(_digits, _rows(tableau), _rows(before.tableau)))
        elif tableau.penalties:
            total += _digits(tableau.penalties, Row((0,) * len(tableau.penalties.numerators)))
        elif step.phase == 1 or tableau.costs != solution.form.costs:
            total += _digits(tableau.costs, Row((0,) * len(tableau.costs.numerators)))
        before = step
    return total


def _searching(solution: Solution) -> int:
    """F and G², each iterate with its residual, and the tables that are not among the steps."""
    search = solution.search
    assert search
    lines = [line for s in (*search.stages, *search.iterates) for line in (s.products, s.lengths)]
    lines += [line for iterate in search.iterates[1:] for line in (iterate.x, iterate.residual)]
    if solution.method is Method.NORMAL_EQUATIONS:
        lines += [row.values() for row in search.stages[0].tableau.rows]
    if solution.method is Method.HOMOGENEOUS:
        lines += [row.values() for row in search.steps[0].tableau.rows]
    total = sum(_digits(Row.of(line), Row((0,) * len(line))) for line in lines if line)
    for before, after in pairwise(search.stages):
        total += sum(map(_digits, after.tableau.rows, before.tableau.rows))
    return total


def _rows(tableau: Tableau) -> list[Row]:
    return [*tableau.rows, tableau.costs, *([tableau.penalties] if tableau.penalties else [])]


def _digits(new: Row, old: Row) -> int:
    total = 0
    for numerator, earlier in zip(new.numerators, old.numerators):
        if numerator and numerator * old.denominator != earlier * new.denominator:
            common = gcd(numerator, new.denominator)
            total += len(str(abs(numerator) // common))
            total += 0 if common == new.denominator else len(str(new.denominator // common))
    return total
