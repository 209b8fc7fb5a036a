"""Newton's method on max b·y - ½‖(Aᵀy)₊‖². At its top, x = (Aᵀy)₊ is the solution of least norm.

The Hessian may be singular, so a step also pays δ/2 times its squared length. With no solution the
dual is unbounded: y then runs off along the residual, and x settles where that is least.
"""

from __future__ import annotations

import numpy as np

from ..forms import EqualityForm
from .confirming import concluded, confirmed
from .scaling import Floats, Scaled, largest, scaled, thinned
from .search import Estimate, Search

# δ is the largest squared entry of A, times the largest of the residual, times a share. The next
# share is used if the verdict is not confirmed.
SHARES, LEAST_SHARE = (1e-6, 1e-9), 1e-14
STEPS_EACH = 50  # the most for one share, and two more for each row
SOLVED, SETTLED, ROUNDING = 1e-12, 1e-9, 1e-15


@np.errstate(all="ignore")
def search(form: EqualityForm) -> Search:
    system = scaled(form)
    y, found = np.zeros(len(form.rows)), None
    path = [_estimate(system, 0, y)]
    for share in SHARES:
        for _ in range(STEPS_EACH + 2 * len(y)):
            if _has_ended(system, y):
                break
            gradient = system.rhs - system.matrix @ _point(system, y)
            damping = max(share * largest(gradient), LEAST_SHARE) * largest(system.matrix) ** 2
            direction = _direction(system, y, gradient, damping)
            step = _best_step(system, y, gradient, direction, damping)
            if not step > 0:
                break
            y = y + step * direction
            path.append(_estimate(system, len(path), y, step))
        if found := confirmed(system, _point(system, y)):
            break
    kept = [path[k] for k in thinned(len(path))]
    return concluded(system, found, kept)


def _point(system: Scaled, y: Floats) -> Floats:
    return np.maximum(y @ system.matrix, 0)


def _estimate(system: Scaled, number: int, y: Floats, step: float = 0.0) -> Estimate:
    x = _point(system, y)
    dual = np.ldexp(system.rhs @ y - x @ x / 2, 2 * system.size)
    return system.estimate(number, x, ("dual", float(dual)), ("step", step))


def _has_ended(system: Scaled, y: Floats) -> bool:
    """Whether the residual is 0, or no change of x ≥ 0 lessens it, as far as floats can tell."""
    x = _point(system, y)
    left = system.rhs - system.matrix @ x
    slopes = left @ system.matrix
    usable = largest(slopes[(x > 0) | (slopes > 0)])
    size = largest(system.matrix)
    noise = ROUNDING * size * largest(np.abs(y) @ np.abs(system.matrix))
    return largest(left) <= SOLVED or usable <= (SETTLED * largest(left) + noise) * size


def _direction(system: Scaled, y: Floats, gradient: Floats, damping: float) -> Floats:
    active = system.matrix[:, y @ system.matrix >= 0]
    curvatures, axes = np.linalg.eigh(active @ active.T)
    return axes @ (gradient @ axes / (curvatures.clip(0) + damping))


def _best_step(
    system: Scaled, y: Floats, gradient: Floats, direction: Floats, damping: float
) -> float:
    """The step up to 1 that gains most. The slope is linear between the points where an entry of
    Aᵀy changes sign."""
    now, change = y @ system.matrix, direction @ system.matrix
    kinks = -now / change
    steps = np.concatenate(([0], np.sort(kinks[(kinks > 0) & (kinks < 1)]), [1]))
    moved = np.maximum(now + steps[:, None] * change, 0) - np.maximum(now, 0)
    slopes = (gradient - damping * steps[:, None] * direction) @ direction - moved @ change
    return float(np.interp(0, -slopes, steps))
