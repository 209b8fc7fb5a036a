"""Primal-dual path following, on the homogeneous self-dual form of the whole problem.

That form is Ax = τb, Aᵀy + s = τc, b·y - c·x = κ, with x, s, τ, κ ≥ 0, and its path has every
xⱼsⱼ and τκ equal to μ. As μ falls to 0, either τ stays positive and x/τ is optimal, or κ does and
-y is a Farkas vector or x a ray. A start that satisfies Ax = τb keeps doing so.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..forms import EqualityForm
from ..problem import Sense
from ..row import Row, dot, whole
from ..start import has_objective
from ..tableau import Tableau
from .confirming import concluded, descending, farkas_near
from .crossover import basis_on_ray, extreme_ray, optimal_basis
from .scaling import Floats, Scaled, largest, scaled
from .search import Estimate, Search

STEPS, CENTRING_STEPS = 60, 20
GENTLE_STEPS, GENTLE, BOLD = 5, 0.4, 0.1  # each step aims at this share of μ: first one, then other
NEAR, FLOOR = 1e-6, 1e-18  # shares of the first μ: where confirming starts, and where the path ends
MARGIN = 0.95  # how much of the way to the boundary a step may go
DAMPING = 1e-13  # keeps Newton's equations regular when rows are dependent


class Point(NamedTuple):
    """The last entry of `x` is τ, and that of `s` is κ."""

    x: Floats
    y: Floats
    s: Floats

    @property
    def mu(self) -> float:
        return float(self.x @ self.s) / len(self.x)


@np.errstate(all="ignore")
def search(form: EqualityForm) -> Search:
    system = scaled(form)
    path: list[Estimate] = []
    found = concluded(system, _follow(system, path), path)
    return replace(found, farkas=found.farkas and whole(found.farkas))


def _follow(system: Scaled, path: list[Estimate]) -> Search | None:
    """Add the iterates to `path` until one is confirmed. Failing that, any vertex that was met."""
    form, best = system.form, None
    inside = _centre(system) if has_objective(form) else None
    for now, near in _path(system, inside):
        path.append(_estimate(system, len(path), now))
        if not near:
            continue
        (x, tau), (s, kappa) = (now.x[:-1], now.x[-1]), (now.s[:-1], now.s[-1])
        if tau > kappa:
            best = optimal_basis(form, x / tau, s / tau) or best
            if best and not best.improving():
                break
            continue
        support, gain = descending(x, x > s), -system.costs @ x
        if system.rhs @ now.y > 0 and (farkas := farkas_near(form, support, -now.y)):
            return Search(farkas=farkas)
        if gain > 0 and (ray := extreme_ray(form, x / gain, support)):
            found = _any_point(system, inside, path)
            if found is None or found.point is None:
                return found
            return _at(basis_on_ray(form, found.point, ray))
    return best and _at(best)


def _any_point(system: Scaled, inside: Floats | None, path: list[Estimate]) -> Search | None:
    """A ray proves nothing without a point. If the path had none, follow one with no objective."""
    form = replace(system.form, costs=Row((0,) * (len(system.costs) + 1)))
    if inside is not None and (tableau := optimal_basis(form, inside, 0 * inside)):
        return _at(tableau)
    return _follow(replace(system, form=form, costs=0 * system.costs), path)


def _at(tableau: Tableau) -> Search:
    return Search(tuple(tableau.point()), basis=tableau.basis)


def _centre(system: Scaled) -> Floats | None:
    """A point well inside the region, if Newton's method on min Σ(x - log x) soon finds one."""
    x = np.ones(len(system.costs))
    for _ in range(CENTRING_STEPS):
        weighted, left = system.matrix * x, system.rhs - system.matrix @ x
        shares = 1 - x + np.linalg.lstsq(weighted, left - weighted @ (1 - x), rcond=None)[0]
        x = x + x * shares / max(1, -shares.min() / 0.7)
        if not 1e-9 < x.min() <= x.max() < 1e9:
            break
        if largest(shares) < 0.1:
            return x if largest(system.rhs - system.matrix @ x) < 1e-12 else None
    return None


def _path(system: Scaled, inside: Floats | None) -> Iterator[tuple[Point, bool]]:
    """Each iterate, and whether it is near enough to the end to try confirming it."""
    x = np.ones(len(system.costs) + 1) if inside is None else np.append(inside, 1)
    first = largest(system.costs * x[:-1]) or 1
    now = Point(x, np.zeros(len(system.rhs)), first / x)
    for count in range(STEPS + 1):
        yield now, now.mu < NEAR * first
        try:
            now = _stepped(system, now, GENTLE if count < GENTLE_STEPS else BOLD)
        except np.linalg.LinAlgError:
            return
        if not (np.isfinite(np.concatenate(now)).all() and now.mu > FLOOR * first):
            return


def _stepped(system: Scaled, now: Point, share: float) -> Point:
    """A Newton step towards the point of the path where μ, and what the equations miss by, are
    this share of what they are now."""
    (x, y, s), width = now, len(now.x)
    rows = np.column_stack((system.matrix, -system.rhs))
    skew = np.zeros((width, width))
    skew[:-1, -1], skew[-1, :-1] = system.costs, -system.costs
    centring = share * now.mu / x - s
    # The equations are rows·x = 0 and s = skew·x - y·rows.
    dual, primal = s - skew @ x + y @ rows, -rows @ x
    matrix = np.block([[skew + np.diag(s / x), -rows.T], [rows, DAMPING * np.eye(len(y))]])
    wanted = np.concatenate(((1 - share) * dual + centring, (1 - share) * primal))
    dx, dy = np.split(np.linalg.solve(matrix, wanted), [width])
    ds = centring - s / x * dx
    step = 1 / max(1, -(dx / x).min() / MARGIN, -(ds / s).min() / MARGIN)
    return Point(x + step * dx, y + step * dy, s + step * ds)


def _estimate(system: Scaled, number: int, now: Point) -> Estimate:
    """μ and the dual residual are those of the scaled homogeneous form."""
    x, tau = now.x[:-1], now.x[-1]
    dual = np.linalg.norm(tau * system.costs - now.y @ system.matrix - now.s[:-1])
    found = system.estimate(number, x / tau, ("mu", now.mu), ("dual-residual", float(dual)))
    if not has_objective(system.original):
        return found
    value = _objective(system.original, found.x)
    return replace(found, measures=(*found.measures, ("objective", value)))


def _objective(form: EqualityForm, x: tuple[float, ...]) -> float:
    try:
        value = float(dot(form.costs.values(), [*map(Fraction, x), Fraction(-1)]))
    except (OverflowError, ValueError):
        return np.inf
    return -value if form.problem.sense is Sense.MAX else value
