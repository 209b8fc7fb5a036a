"""Minimise ‖Ax - b‖² + ε‖x‖² over x ≥ 0, one coordinate at a time from 0, as ε falls to 0.

An iteration is one sweep over all the coordinates.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..forms import EqualityForm
from .confirming import confirmed, exact_finish
from .scaling import Floats, Scaled, largest, scaled, thinned
from .search import Search

EPSILONS = tuple(10.0**-k for k in range(13))
SWEEPS_EACH = 20  # the most for one ε, before the last
ROUNDS = (100, 200, 400, 800, 1600, 3200, 6400)  # sweeps at the last ε between tries to confirm
STILL = 1e-13  # a sweep that moves x by less than this share of it has converged


@np.errstate(all="ignore")
def search(form: EqualityForm) -> Search:
    system = scaled(form)
    path = [(np.zeros(len(form.columns)), EPSILONS[0])]
    for epsilon in EPSILONS[:-1]:
        sweeps = _sweeps(system, path[-1][0], epsilon, SWEEPS_EACH, epsilon / 10)
        path += [(x, epsilon) for x in sweeps]
    found = None
    for most in ROUNDS:
        sweeps = list(_sweeps(system, path[-1][0], EPSILONS[-1], most, STILL))
        path += [(x, EPSILONS[-1]) for x in sweeps]
        if (found := confirmed(system, path[-1][0])) or len(sweeps) < most:
            break
    kept = [system.estimate(k, path[k][0], ("epsilon", path[k][1])) for k in thinned(len(path))]
    return system.restored(found or exact_finish(system.form), kept)


def _sweeps(system: Scaled, x: Floats, epsilon: float, most: int, still: float) -> Iterator[Floats]:
    """The point after each sweep, until it stands still."""
    columns = list(np.ascontiguousarray(system.matrix.T))
    curvatures = [float(column @ column) + epsilon for column in columns]
    left, values = system.rhs - system.matrix @ x, x.tolist()
    for _ in range(most):
        for j, (column, old) in enumerate(zip(columns, values)):
            values[j] = max(0.0, old + (float(column.dot(left)) - epsilon * old) / curvatures[j])
            if values[j] != old:
                left -= (values[j] - old) * column
        before, x = x, np.array(values)
        yield x
        if largest(x - before) <= still * max(values, default=0):
            return
