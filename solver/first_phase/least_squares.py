"""Least squares on a growing set of columns: `davis-dantzig` and `orthogonal`.

The two differ in the length G by which a column's product F with the residual is divided.
Every value and choice is exact: it is read from the normal equations.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..certificates import Vector
from ..forms import EqualityForm
from ..row import dot
from ..solution import Method
from ..tableau import Tableau
from .min_angle import least_angles
from .normal_equations import first_tableau, on_columns
from .reflections import with_reflections
from .rows import residual
from .search import Iterate, Safeguard, Search


class Fits:
    """The least-squares fits of one system, each worked out once."""

    def __init__(self, form: EqualityForm, method: Method) -> None:
        self.form, self.method = form, method
        self._first = first_tableau(form)
        self._tableaux: dict[frozenset[int], Tableau] = {frozenset(): self._first}

    def _tableau(self, support: Sequence[int]) -> Tableau:
        """Raises ZeroDivisionError if the columns are linearly dependent."""
        key = frozenset(support)
        if key not in self._tableaux:
            before = self._tableaux.get(frozenset(support[:-1]))
            found = on_columns(before, support[-1:]) if before else on_columns(self._first, support)
            self._tableaux[key] = found
        return self._tableaux[key]

    def on(self, support: Sequence[int]) -> Iterate:
        x = tuple(self._tableau(support).point())
        return Iterate(tuple(support), x, residual(self.form.rows, x))

    def measures(self, support: Sequence[int], x: Sequence[Fraction]) -> tuple[Vector, Vector]:
        """F and G² at any point, so that a student's own iterate can be followed.

        G is a column's distance from the span of the support, or for `davis-dantzig` from the
        line through Ax. Then F²/G² is what its entry takes off the squared residual.
        """
        rows = [row.values() for row in self._first.rows]
        overlaps = [dot(row, x) for row in rows]  # of each column with Ax
        products = tuple(row[-1] - overlap for row, overlap in zip(rows, overlaps))
        if self.method is Method.ORTHOGONAL:
            tableau = self._tableau(support)
            return products, tuple(tableau.entry(j, j) * (j not in support) for j in range(len(x)))
        size = dot(overlaps, x) or 1
        return products, tuple(row[j] - overlaps[j] ** 2 / size for j, row in enumerate(rows))


def not_positive(iterate: Iterate) -> tuple[int, ...]:
    return tuple(j for j in iterate.support if iterate.x[j] <= 0)


def step_back(before: Vector, iterate: Iterate) -> tuple[Vector, tuple[int, ...]]:
    """The last point ≥ 0 on the way from `before` to the iterate, and what reaches 0 there."""
    bad = not_positive(iterate)
    shares = {j: before[j] and before[j] / (before[j] - iterate.x[j]) for j in bad}
    share = min(shares.values())
    point = tuple(old + share * (new - old) for old, new in zip(before, iterate.x))
    return point, tuple(j for j in bad if shares[j] == share)


def search(form: EqualityForm, method: Method) -> Search:
    """Dropping every column that is not positive can cycle. Stepping back, as Lawson and Hanson
    do, lessens the residual in each round, so it takes over when a set of columns returns."""
    fits, guarded = Fits(form, method), False
    support: tuple[int, ...] = ()
    before: Vector = ()
    iterates: list[Iterate] = []
    seen: dict[frozenset[int], int] = {}
    while True:
        now = replace(fits.on(support), guarded=guarded)
        if dropped := not_positive(now):
            if guarded:
                before, dropped = step_back(before, now)
            iterates.append(replace(now, dropped=dropped, stepped_back=before if guarded else ()))
            support = tuple(j for j in support if j not in dropped)
            continue
        earlier = seen.setdefault(frozenset(support), len(iterates))
        if earlier < len(iterates) and not guarded:
            now, guarded = replace(now, guarded=True, repeats=earlier), True
        products, lengths = fits.measures(support, now.x) if any(now.residual) else ((), ())
        best = next(iter(least_angles(products, lengths)), None)
        iterates.append(replace(now, entering=best, products=products, lengths=lengths))
        if best is None:
            break
        support, before = (*support, best), now.x
    if method is Method.ORTHOGONAL:
        iterates = list(with_reflections(form.rows, iterates))
    guards = (Safeguard.FINITE_RULE,) * guarded
    found = Search(moves=len(iterates) - 1, safeguards=guards, iterates=tuple(iterates))
    if any(now.residual):
        return replace(found, farkas=tuple(-value for value in now.residual))
    return replace(found, point=now.x, basis=support)
