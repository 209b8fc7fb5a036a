"""Pivots on the diagonal of AᵀA x = Aᵀb.

The tableau for a set of columns holds their least-squares values. The right-hand side of any other
row is its column's product with the residual, and its diagonal entry the square of that column's
distance from the span of the set. So no row with a positive right-hand side has a zero pivot.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ..forms import EqualityForm
from ..row import Row, combination
from ..tableau import Tableau
from .rows import basic_columns, open_rows, residual, unlabelled, weights_of
from .search import Safeguard, Search, Stage


def first_tableau(form: EqualityForm) -> Tableau:
    width = len(form.columns)
    columns = [Row.of(row.at(j) for row in form.rows) for j in range(width)]
    return unlabelled(form.columns, [combination(c, form.rows, width + 1) for c in columns])


def on_columns(first: Tableau, columns: Iterable[int]) -> Tableau:
    for j in columns:
        first = first.pivot(j, j)
    return first


def negative_basics(tableau: Tableau) -> list[int]:
    """The variables that may leave, most negative first."""
    basic = basic_columns(tableau, len(tableau.columns))
    negative = [j for j in basic if tableau.rows[j].numerators[-1] < 0]
    return sorted(negative, key=lambda j: tableau.rows[j].at(-1))


def candidates(tableau: Tableau) -> list[int]:
    """The variables with a positive right-hand side that are not basic, largest first."""
    positive = [j for j in open_rows(tableau) if tableau.rows[j].numerators[-1] > 0]
    return sorted(positive, key=lambda j: -tableau.rows[j].at(-1))


def blocked_rows(tableau: Tableau) -> list[int]:
    """The rows with a negative right-hand side and no negative entry."""
    return [i for i, (top, _) in enumerate(tableau.rows) if top[-1] < 0 <= min(top[:-1])]


def search(form: EqualityForm) -> Search:
    """The finite rule is the least-index one: the first variable that can leave or enter does."""
    tableau = first = first_tableau(form)
    width, guarded = len(form.columns), False
    stages: list[Stage] = []
    seen: dict[tuple[int, ...], int] = {}
    while True:
        earlier = seen.setdefault(tableau.basis, len(stages))
        repeats = None if guarded or earlier == len(stages) else earlier
        guarded = guarded or repeats is not None
        stage = Stage(tableau, guarded=guarded, repeats=repeats)
        blocked, moves = blocked_rows(tableau), negative_basics(tableau) + candidates(tableau)
        if blocked or not moves:
            stages.append(replace(stage, blocked=blocked[0] if blocked else None))
            break
        j = min(moves) if guarded else moves[0]
        leaves = tableau.basis[j] == j
        stages.append(replace(stage, column=j, row=j, leaves=leaves))
        kept = [k for k in basic_columns(tableau, width) if k != j]
        tableau = on_columns(first, kept) if leaves else tableau.pivot(j, j)
    guards = (Safeguard.FINITE_RULE,) * guarded
    found = Search(moves=len(stages) - 1, safeguards=guards, stages=tuple(stages))
    if blocked:
        return replace(found, farkas=weights_of(form, tableau.rows[blocked[0]]))
    point = tuple(tableau.point())
    if any(left := residual(form.rows, point)):
        return replace(found, farkas=tuple(-value for value in left))
    return replace(found, point=point, basis=basic_columns(tableau, width))
