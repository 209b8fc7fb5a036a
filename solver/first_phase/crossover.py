"""From the end of an interior path to a basis that shows the verdict, in exact numbers.

Each variable that the path left off its bound is pushed there with at most one pivot. Nothing is
priced, so this confirms what the path found and cannot improve on it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..certificates import Vector
from ..forms import EqualityForm
from ..row import Row
from ..start import without_artificials
from ..tableau import Tableau
from .confirming import descending, point_near, vertex
from .scaling import Floats

FAR = 2**200  # so far along a ray that no push brings one of its variables down to 0


def optimal_basis(form: EqualityForm, x: Floats, s: Floats) -> Tableau | None:
    """A feasible tableau on the face where x > s, and an optimal one if the dual slacks s allow."""
    support = descending(x, x > s)
    if (point := point_near(form.rows, support, x)) is None:
        return None
    order = (*support, *descending(-s, x <= s))
    tableau = without_artificials(vertex(form, point, order), form)
    if not tableau.improving():
        return tableau
    loose = {i: Fraction(s[j]) for i, j in enumerate(tableau.basis) if j not in support}
    return _dual_pushes(tableau, loose)


def _dual_pushes(tableau: Tableau, loose: dict[int, Fraction]) -> Tableau:
    """Bring to 0 the dual slack of each of these rows' variables, which are basic at 0."""
    slacks = tableau.costs
    for i, value in loose.items():
        slacks = slacks.plus(tableau.rows[i], value)
    if min(slacks.numerators[:-1]) < 0:
        return tableau
    for i in loose:
        row = tableau.rows[i]
        falling = [j for j, entry in enumerate(row.numerators[:-1]) if entry > 0]
        step, first = min((slacks.at(j) / row.at(j), j) for j in falling)
        slacks, tableau = slacks.plus(row, -step), tableau.pivot(i, first)
    return tableau


def extreme_ray(form: EqualityForm, x: Floats, support: Sequence[int]) -> Vector | None:
    """A vertex of Ad = 0, -c·d = 1, d ≥ 0, from an x that is close to such a d."""
    level = [Row.reduced((*top[:-1], 0), bottom) for top, bottom in form.rows]
    cone = replace(form, rows=(*level, Row.of((*form.costs.negated().values()[:-1], 1))))
    ray = point_near(cone.rows, support, x)
    return ray and tuple(vertex(cone, ray, support).point(len(x)))


def basis_on_ray(form: EqualityForm, point: Sequence[Fraction], ray: Vector) -> Tableau:
    """A feasible tableau that has the extreme ray as an edge.

    Far along the ray all its columns but one can stay basic. That one is lowered last.
    """
    last, *others = [j for j, d in enumerate(ray) if d]
    far = tuple(value + FAR * d for value, d in zip(point, ray))
    order = (*others, *[j for j, value in enumerate(point) if value and not ray[j]], last)
    return without_artificials(vertex(form, far, order), form)
