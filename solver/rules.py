"""Which moves are legal. Solver, generator and grader all ask here."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from .problem import Word
from .tableau import Tableau


class Rule(Word):
    ANY = "any"  # every improving column is legal; the reference path is Dantzig's
    DANTZIG = "dantzig"
    BLAND = "bland"
    LEXICOGRAPHIC = "lexicographic"
    GREATEST_IMPROVEMENT = "greatest-improvement"


class Ties(Word):
    """How a tie in the ratio test is broken. Tied columns always go to the lowest-numbered."""

    LOWEST_INDEX = "lowest-index"
    TOP_ROW = "top-row"
    LARGEST_PIVOT = "largest-pivot"


def entering_choices(
    tableau: Tableau,
    rule: Rule = Rule.ANY,
    ties: Ties | None = None,
    among: Sequence[int] | None = None,
) -> list[int]:
    """Every column that may enter, lowest first. With `ties` there is at most one.

    `among` narrows the improving columns, for a book that bars artificials from coming back.
    """
    if ties and among is None and rule is Rule.DANTZIG and not tableau.penalties:
        # The usual reference path, made quick.
        costs = tableau.costs.numerators[:-1]
        least = min(costs, default=0)
        return [costs.index(least)] if least < 0 else []
    columns = tableau.improving()
    if among is not None:
        columns = [j for j in columns if j in among]
    if rule is Rule.BLAND:
        return columns[:1]
    if rule is Rule.GREATEST_IMPROVEMENT:
        rays = [j for j in tableau.rays() if j in columns]
        columns = rays or _least(columns, lambda j: _loss(tableau, j))
    elif rule is not Rule.ANY:
        columns = _least(
            columns,
            tableau.cost_rank if tableau.penalties else tableau.costs.numerators.__getitem__,
        )
    return columns[:1] if ties and rule is not Rule.ANY else columns


def leaving_choices(
    tableau: Tableau,
    column: int,
    rule: Rule = Rule.ANY,
    ties: Ties | None = None,
    anchor: Sequence[int] = (),
) -> list[int]:
    """Every row that may leave. None means that the column is a ray.

    Bland's rule and the lexicographic rule break ties themselves. The latter needs `anchor`, the
    basis that the phase began with: its columns hold the coefficients of ε, ε², ….
    """
    rows = tableau.tightest(column)
    if len(rows) < 2:
        return rows
    if rule is Rule.LEXICOGRAPHIC:
        return _least(rows, lambda i: perturbed_ratio(tableau, i, column, anchor))
    if rule is Rule.BLAND or ties is Ties.LOWEST_INDEX:
        return [min(rows, key=tableau.basis.__getitem__)]
    if ties is Ties.TOP_ROW:
        return rows[:1]
    if ties is Ties.LARGEST_PIVOT:
        return _least(rows, lambda i: (-tableau.entry(i, column), tableau.basis[i]))
    return rows


def legal_pivots(
    tableau: Tableau, rule: Rule = Rule.ANY, ties: Ties | None = None, anchor: Sequence[int] = ()
) -> list[tuple[int, int]]:
    """Every legal (row, column)."""
    return [
        (row, column)
        for column in entering_choices(tableau, rule, ties)
        for row in leaving_choices(tableau, column, rule, ties, anchor)
    ]


def drive_out_choices(tableau: Tableau, real: int) -> list[tuple[int, int]]:
    """The (row, column) pivots that remove an artificial left basic at zero. Any sign will do.

    The columns from `real` on are the artificials.
    """
    return [
        (i, j)
        for i, (basic, (numerators, _)) in enumerate(zip(tableau.basis, tableau.rows))
        if basic >= real and not numerators[-1]
        for j in range(real)
        if numerators[j]
    ]


def improvement(tableau: Tableau, column: int) -> Fraction:
    """How much the objective gains when this column, which is not a ray, enters."""
    return -tableau.costs.at(column) * min(tableau.ratios(column).values())


def _loss(tableau: Tableau, column: int) -> tuple[Fraction, ...]:
    step = min(tableau.ratios(column).values())
    return tuple(step * rank for rank in tableau.cost_rank(column))


def dual_leaving_choices(
    tableau: Tableau, rule: Rule = Rule.ANY, ties: Ties | None = None
) -> list[int]:
    """The rows that may leave in the dual simplex method: under `any`, every negative one.

    Bland's rule takes the lowest-numbered, and every other rule the most negative.
    """
    rows = [i for i, row in enumerate(tableau.rows) if row.numerators[-1] < 0]
    if rule is Rule.ANY:
        return rows
    if rule is not Rule.BLAND:
        rows = _least(rows, lambda i: tableau.rows[i].at(-1))
    if ties is Ties.TOP_ROW and rule is not Rule.BLAND:
        return rows[:1]
    return _least(rows, tableau.basis.__getitem__) if ties or rule is Rule.BLAND else rows


def dual_entering_choices(tableau: Tableau, row: int, ties: Ties | None = None) -> list[int]:
    """The columns that share the least dual ratio. None means that the row cannot be met."""
    ratios = tableau.dual_ratios(row)
    columns = _least(list(ratios), ratios.__getitem__)
    return columns[:1] if ties else columns


class Cycles:
    """Watches a path for a basis that comes back, and then turns to Bland's rule."""

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self._seen: dict[frozenset[int], int] = {}

    def visit(self, basis: Sequence[int], step: int) -> int | None:
        """The earlier step with this basis, the first time that there is one."""
        if (
            self.rule is Rule.BLAND
            or (first := self._seen.setdefault(frozenset(basis), step)) == step
        ):
            return None
        self.rule = Rule.BLAND
        return first


def perturbed_ratio(
    tableau: Tableau, row: int, column: int, anchor: Sequence[int]
) -> tuple[Fraction, ...]:
    """A row's ratio when b is perturbed: the coefficients of 1, ε, ε², …."""
    numerators = tableau.rows[row].numerators
    return tuple(Fraction(numerators[j], numerators[column]) for j in (-1, *anchor))


def _least(items: list[int], key: Callable[[int], Any]) -> list[int]:
    keys = list(map(key, items))
    least = min(keys, default=None)
    return [item for item, value in zip(items, keys) if value == least]
