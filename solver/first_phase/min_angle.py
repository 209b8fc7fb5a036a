"""Übi's method: enter the column at the least angle to what is left of b. Also `target`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from ..certificates import Vector
from ..forms import EqualityForm
from ..problem import Sense
from ..row import Row, combination
from ..tableau import Tableau
from .rows import basic_columns, open_rows, unlabelled, weights_of
from .search import Safeguard, Search, Stage


def first_tableau(form: EqualityForm, target: Fraction | None = None) -> Tableau:
    """A target adds the row c·x + s = Z0, whose column s is not shown: it never changes."""
    if target is None:
        return unlabelled(form.columns, form.rows)
    costs = form.costs.negated() if form.problem.sense is Sense.MAX else form.costs
    aim = Row.of((*costs.values()[:-1], costs.at(-1) + target))
    return unlabelled(form.columns, form.rows, aim)


def is_solved(tableau: Tableau) -> bool:
    return not any(tableau.rows[i].numerators[-1] for i in open_rows(tableau))


def _products(tableau: Tableau, aiming: bool) -> Row:
    rows = [*[tableau.rows[i] for i in open_rows(tableau)], *[tableau.costs] * aiming]
    return combination(Row.of(row.at(-1) for row in rows), rows, len(tableau.columns) + 1)


def measures(tableau: Tableau, aiming: bool = False) -> tuple[Vector, Vector]:
    """F and G² for each column."""
    rows = (*tableau.rows, *[tableau.costs] * aiming)
    squares = [Row(tuple([n * n for n in top]), bottom * bottom) for top, bottom in rows]
    lengths = combination(Row((1,) * len(rows)), squares, len(tableau.columns) + 1)
    return _products(tableau, aiming).values()[:-1], lengths.values()[:-1]


def least_angles(
    products: Sequence[Fraction], lengths: Sequence[Fraction], among: Iterable[int] | None = None
) -> list[int]:
    """The columns that share the largest F²/G² over F > 0."""
    columns = range(len(products)) if among is None else among
    scores = {j: products[j] ** 2 / lengths[j] for j in columns if products[j] > 0 < lengths[j]}
    best = max(scores.values(), default=None)
    return [j for j, score in scores.items() if score == best]


def open_sums(tableau: Tableau) -> Row:
    """The sum of the rows with no basic variable. A positive entry lessens what is left of b."""
    rows = [tableau.rows[i] for i in open_rows(tableau)]
    return combination(Row((1,) * len(rows)), rows, len(tableau.columns) + 1)


def contradiction(tableau: Tableau, guarded: bool = False) -> Row | None:
    """A sum of the rows with no positive entry and a positive right-hand side, if F gives one."""
    for row in (_products(tableau, False), *[open_sums(tableau)] * guarded):
        if row.numerators[-1] > 0 and all(n <= 0 for n in row.numerators[:-1]):
            return row
    return None


def _chosen(stage: Stage) -> Stage:
    """The stage with its pivot, if any column can enter.

    The finite rule is Bland's on the sum of the artificials that the open rows stand for. In a tie
    such a row goes first, and then the lowest-numbered variable.
    """
    tableau, width = stage.tableau, len(stage.tableau.columns)
    if stage.guarded:
        columns = [j for j, n in enumerate(open_sums(tableau).numerators[:-1]) if n > 0]
    else:
        usable = [j for j in range(width) if any(row.numerators[j] > 0 for row in tableau.rows)]
        columns = least_angles(stage.products, stage.lengths, usable)
    if not columns:
        return stage
    basis = tableau.basis
    row = min(tableau.tightest(columns[0]), key=lambda i: (basis[i] < width, basis[i]))
    return replace(stage, column=columns[0], row=row)


def _measured(stage: Stage, aiming: bool) -> Stage:
    products, lengths = measures(stage.tableau, aiming)
    return replace(stage, products=products, lengths=lengths, aiming=aiming)


def search(form: EqualityForm, target: Fraction | None = None) -> Search:
    tableau, aiming, guarded = first_tableau(form, target), target is not None, False
    width = len(form.columns)
    stages: list[Stage] = []
    guards: list[Safeguard] = []
    seen: dict[frozenset[int], int] = {}
    proof = None
    while not is_solved(tableau):
        first = seen.setdefault(frozenset(tableau.basis), len(stages))
        repeats = None if guarded or first == len(stages) else first
        if repeats is not None:
            guarded, aiming = True, False
            guards.append(Safeguard.FINITE_RULE)
        stage = Stage(tableau, guarded=guarded, repeats=repeats)
        if proof := contradiction(tableau, guarded):
            stages.append(_measured(stage, False))
            break
        stage = _chosen(_measured(stage, aiming))
        if stage.row is None:
            aiming, seen = False, {frozenset(tableau.basis): len(stages)}
            guards.append(Safeguard.TARGET_DROPPED)
            stage = _chosen(_measured(stage, aiming))
        assert stage.row is not None and stage.column is not None  # Some F is above 0.
        stages.append(stage)
        tableau = tableau.pivot(stage.row, stage.column)
    else:
        stages.append(Stage(tableau, guarded=guarded))
    found = Search(
        moves=len(stages) - 1, safeguards=tuple(guards), stages=tuple(stages), target=target
    )
    if proof:
        return replace(found, farkas=weights_of(form, proof.negated()))
    return replace(found, point=tuple(tableau.point()), basis=basic_columns(tableau, width))
