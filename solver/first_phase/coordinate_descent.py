"""Minimise ‖Ax - b‖² + ε‖x‖² over x ≥ 0, one coordinate at a time from 0, as ε falls to 0.

An iteration is one sweep over all the coordinates.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..forms import EqualityForm
from .confirming import concluded, confirmed
from .scaling import Floats, Scaled, largest, scaled, thinned
from .search import Estimate, Search

EPSILONS = tuple(10.0**-k for k in range(13))
SWEEPS_EACH = 20  # the most for one ε, before the last
FIRST_ROUND, LATER_ROUNDS = 1000, (1000, 2000, 4000)  # at the last ε, between tries to confirm
STILL = 1e-10  # a sweep that moves x by less than this share of it has converged


class Sweep(NamedTuple):
    system: Scaled
    x: Floats
    epsilon: float

    def estimate(self, number: int) -> Estimate:
        return self.system.estimate(number, self.x, ("epsilon", self.epsilon))


@np.errstate(all="ignore")
def search(form: EqualityForm) -> Search:
    path = [Sweep(scaled(form), np.zeros(len(form.columns)), EPSILONS[0])]
    for epsilon in EPSILONS[:-1]:
        path += _sweeps(path[-1], epsilon, SWEEPS_EACH, max(epsilon / 10, STILL))
    path += _sweeps(path[-1], EPSILONS[-1], FIRST_ROUND, STILL)
    found = confirmed(path[-1].system, path[-1].x) or _balanced(form, path)
    system, kept = path[-1].system, [path[k].estimate(k) for k in thinned(len(path))]
    return concluded(system, found, kept)


def _balanced(form: EqualityForm, path: list[Sweep]) -> Search | None:
    """Rows of unlike size slow the descent. Go on with them scaled alike, adding to `path`."""
    system, (before, x, epsilon) = scaled(form, plain=0), path[-1]
    start = Sweep(system, np.ldexp(x, before.column_powers - system.column_powers), epsilon)
    for most in LATER_ROUNDS:
        sweeps = list(_sweeps(start, epsilon, most, STILL / 1000))
        path += sweeps
        start = sweeps[-1]
        if (found := confirmed(system, start.x)) or len(sweeps) < most:
            return found
    return None


def _sweeps(start: Sweep, epsilon: float, most: int, still: float) -> Iterator[Sweep]:
    """The point after each sweep, until it stands still."""
    system, x = start.system, start.x
    columns = list(np.ascontiguousarray(system.matrix.T))
    curvatures = [float(column @ column) + epsilon for column in columns]
    left, values = system.rhs - system.matrix @ x, x.tolist()
    for _ in range(most):
        for j, (column, old) in enumerate(zip(columns, values)):
            values[j] = max(0.0, old + (float(column.dot(left)) - epsilon * old) / curvatures[j])
            if values[j] != old:
                left -= (values[j] - old) * column
        before, x = x, np.array(values)
        yield Sweep(system, x, epsilon)
        if largest(x - before) <= still * max(values, default=0):
            return
