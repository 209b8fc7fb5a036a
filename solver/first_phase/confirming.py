"""From an iterate in floating point to an exact point or Farkas vector of the scaled system.

The iterate names the columns. Confirming solves linear equations on them and checks the signs: it
never searches for other columns. Only `concluded` may, and then it says so.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..certificates import Vector
from ..forms import EqualityForm
from ..row import Row, combination
from ..rules import Rule, Ties
from ..solution import Method
from ..tableau import Tableau
from . import auxiliary
from .finish import at_vertex
from .rows import open_rows, residual, unlabelled
from .scaling import Floats, Scaled, largest
from .search import Estimate, Safeguard, Search

CUTS = (1e-7, 0.0, 1e-11, 1e-4, 1e-2)  # guesses at how small a value stands for 0
DIGITS = (1, 2, 3, 5, 8, 14)  # a value that the equations leave free is rounded, roughly at first
CLOSE = 1e-3  # the share of the iterate by which a tidier point may differ from it
SLACK = 1e-7  # floating point screens out a support that misses by more than this


def concluded(system: Scaled, found: Search | None, path: Sequence[Estimate]) -> Search:
    """The result, by an exact method if none was found. An iterate that overflows is left out."""
    found = system.restored(found) if found else _exact_finish(system.original)
    kept = [e for e in path if np.isfinite((*e.x, *dict(e.measures).values())).all()]
    return replace(found, moves=path[-1].number, estimates=tuple(kept))


def _exact_finish(form: EqualityForm) -> Search:
    found = auxiliary.search(form, Method.SINGLE_ARTIFICIAL, Rule.DANTZIG, Ties.LOWEST_INDEX)
    return Search(found.point, found.farkas, found.basis, safeguards=(Safeguard.EXACT_FINISH,))


def confirmed(system: Scaled, x: Floats) -> Search | None:
    """The verdict that the support of a least-squares iterate gives, if it gives one."""
    form = system.form
    for support in dict.fromkeys(descending(x, x > cut * largest(x)) for cut in CUTS):
        columns = system.matrix[:, support]
        fit = np.linalg.lstsq(columns, system.rhs, rcond=None)[0]
        left = system.rhs - columns @ fit
        if largest(left) < SLACK and (point := _nearest(system, support, x, fit)) is not None:
            return Search(point)
        if (left @ system.matrix < SLACK).all():
            farkas = _least_residual(form, support)
            if is_farkas(form, farkas):
                return Search(farkas=farkas)
    return None


def _nearest(system: Scaled, support: Sequence[int], x: Floats, fit: Floats) -> Vector | None:
    """The point of least norm if that is where the iterates went, else the last one rounded."""
    near = largest(fit - x[list(support)]) <= CLOSE * largest(x)
    if near and (point := _least_norm(system.form, support)) is not None:
        return point
    found = None
    for point in _solutions(system.form.rows, support, x, system.units(x)):
        if min(point, default=0) >= 0:
            found = point
            if all(abs(exact - Fraction(v)) <= CLOSE * largest(x) for exact, v in zip(point, x)):
                break
    return found


def descending(values: Floats, chosen: Iterable[bool]) -> tuple[int, ...]:
    return tuple(sorted((j for j, kept in enumerate(chosen) if kept), key=lambda j: -values[j]))


def point_near(rows: Sequence[Row], support: Sequence[int], x: Floats) -> Vector | None:
    """A solution ≥ 0 of the rows that is 0 off the support and, where it is free, close to x."""
    return next((p for p in _solutions(rows, support, x) if min(p, default=0) >= 0), None)


def farkas_near(form: EqualityForm, tight: Sequence[int], y: Floats) -> Vector | None:
    """A Farkas vector in about the direction y, whose product with each tight column is 0."""
    rows = [Row.of((*[row.at(j) for row in form.rows], 0)) for j in tight]
    order = np.argsort(-np.abs(y)).tolist()
    tries = _solutions(rows, order, y / (largest(y) or 1))
    return next((farkas for farkas in tries if is_farkas(form, farkas)), None)


def is_farkas(form: EqualityForm, y: Vector) -> bool:
    *products, last = combination(Row.of(y), form.rows, len(form.columns) + 1).numerators
    return last < 0 <= min(products, default=0)


def vertex(form: EqualityForm, point: Vector, order: Sequence[int]) -> Tableau:
    """Move a solution to a vertex. The basis is filled in this order, and has artificials."""
    start = auxiliary.auxiliaries(form, Method.ARTIFICIAL)[0].start
    return at_vertex(start, len(form.columns), point, order)


def _eliminated(rows: Sequence[Row], width: int, order: Iterable[int]) -> Tableau | None:
    """Solve for each of these columns that is independent of the ones before it, if that leaves no
    row unsatisfied."""
    tableau = unlabelled(("",) * width, rows)
    for j in order:
        if spare := [i for i in open_rows(tableau) if tableau.rows[i].numerators[j]]:
            sparsest = max(spare, key=lambda i: tableau.rows[i].numerators.count(0))
            tableau = tableau.pivot(sparsest, j)
    return None if any(tableau.rows[i].numerators[-1] for i in open_rows(tableau)) else tableau


def _solutions(
    rows: Sequence[Row], order: Sequence[int], guess: Floats, units: Vector = ()
) -> Iterator[Vector]:
    """Solutions in the unknowns `order`, with the free ones ever closer to the guess: each is
    rounded to more decimal places of its unit."""
    tableau = _eliminated(rows, len(guess), order)
    if tableau is None or not np.isfinite(guess).all():
        return
    free = set(order) - set(tableau.basis)
    for digits in DIGITS if free else DIGITS[:1]:
        values = [Fraction(0)] * len(guess)
        for j in free:
            unit = units[j] if units else 1
            values[j] = round(Fraction(guess[j]) / unit, digits) * unit
        for j, value in zip(tableau.basis, residual(tableau.rows, values)):
            if j < len(values):
                values[j] = value
        yield tuple(values)


def _least_norm(form: EqualityForm, support: Sequence[int]) -> Vector | None:
    """x = Bᵀy with BBᵀy = b, for the columns B of the support, if there is one and it is ≥ 0."""
    count = len(form.rows)
    columns = [Row.of(row.at(j) for row in form.rows) for j in support]
    parts = [row.select(support) for row in form.rows]
    gram = [combination(part, columns, count).values() for part in parts]
    rows = [Row.of((*products, row.at(-1))) for products, row in zip(gram, form.rows)]
    if (tableau := _eliminated(rows, count, range(count))) is None:
        return None
    values = combination(Row.of(tableau.point()), parts, len(support)).values()
    placed = dict(zip(support, values))
    point = tuple(placed.get(j, Fraction(0)) for j in range(len(form.columns)))
    return point if min(point, default=0) >= 0 else None


def _least_residual(form: EqualityForm, support: Sequence[int]) -> Vector:
    """Ax - b for a least-squares x on the support."""
    width = len(support)
    parts = [row.select((*support, -1)) for row in form.rows]
    rows = [combination(Row.of(p.at(k) for p in parts), parts, width + 1) for k in range(width)]
    tableau = _eliminated(rows, width, range(width))
    assert tableau is not None  # Normal equations always have a solution.
    return tuple(-value for value in residual(parts, tableau.point()))
