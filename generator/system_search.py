"""Finds systems for an order: draws a batch, and changes the best a little until it has no fault.

Every outcome starts from the same numbers of negative and zero coefficients, and keeps them unless
that makes the order too hard. So a count of signs does not tell a system's outcome.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod

import numpy as np

from ..solver import Problem, Relation, Solution, solve
from .limits import Limits
from .search import Budget
from .stream import Stream
from .system_confirm import confirmed
from .system_fits import follow_fits
from .system_limits import FITTING, relations_of
from .system_pivots import follow_pivots
from .system_screen import Array, data_faults, needs_negatives
from .values import Outcome

_BATCH = 192
_PLANTINGS = 16  # the points that are tried in each system
_STALLS = 8  # batches with no gain, after which a climb is given up
_STRICT_CLIMBS = 12  # failures in a row, after which the signs are free
_BATCH_WORK, _EXACT_WORK = 900, 3000  # in the units of `Trace.work`


def solutions(
    limits: Limits, drop: bool | None, stream: Stream, budget: Budget
) -> Iterator[Solution]:
    """Those of confirmed systems, for as long as the budget lasts. One may come twice."""
    failures = 0
    while budget.left > 0:
        rows = stream.shuffled(relations_of(limits))
        climb = _Climb(limits, drop, stream, budget, rows, failures >= _STRICT_CLIMBS)
        failures += 1
        for system in climb.faultless():
            lines = [(line[:-1], kind, line[-1]) for line, kind in zip(system.tolist(), rows)]
            problem = Problem.of("min", [0] * limits.variables, lines)
            solution = solve(problem, limits.method, limits.rule)
            budget.left -= _EXACT_WORK
            if confirmed(solution, limits, drop):
                failures = 0
                yield solution


@dataclass(frozen=True, slots=True)
class _Climb:
    limits: Limits
    drop: bool | None
    stream: Stream
    budget: Budget
    rows: list[Relation]
    free_signs: bool

    def faultless(self) -> Array:
        """Those of a fresh batch, or else at most one: its relatives would be too like it."""
        batch = self._fresh()
        faults = self._faults(batch)
        if not faults.all():
            return batch[faults == 0]
        best, least, stalls = batch[faults.argmin()], faults.min(), 0
        while least and stalls < _STALLS + self.limits.constraints and self.budget.left > 0:
            batch = self._changed(best)
            faults = self._faults(batch)
            stalls = 0 if faults.min() < least else stalls + 1
            if faults.min() <= least:
                best, least = batch[faults.argmin()], faults.min()
        return best[None][: 0 if least else 1]

    def _faults(self, batch: Array) -> Array:
        follow = follow_fits if self.limits.method in FITTING else follow_pivots
        trace = follow(batch, self.rows, self.limits)
        self.budget.left -= _BATCH_WORK + trace.work
        return data_faults(batch, self.rows, self.limits) + trace.total(self.limits, self.drop)

    def _draw(self, bound: int, *shape: int) -> Array:
        return self.stream.array(bound, _BATCH * prod(shape)).reshape(_BATCH, *shape)

    def _signs(self) -> list[int]:
        height, width = self.limits.constraints, self.limits.variables
        low, cells = self.limits.coefficients.low, height * width
        zeros = cells // 6 * (height > 2 and low <= 0)
        usual = cells // (4 if self.limits.method in FITTING else 3)
        negative = max(usual, width * needs_negatives(self.rows, self.limits)) * (low < 0)
        return [0] * zeros + [-1] * negative + [1] * (cells - zeros - negative)

    def _sized(self, signs: Array) -> Array:
        """Coefficients of these signs. Small ones are likelier."""
        low, high = self.limits.coefficients
        shares = np.minimum(*(self._draw(2**16, *signs.shape[1:]) for _ in range(2)))
        least = max(low, 1)
        return signs * (least + (shares * np.where(signs > 0, high - least + 1, -low) >> 16))

    def _rhs(self, *shape: int) -> Array:
        low, high = self.limits.rhs
        return low + self._draw(high - low + 1, *shape)

    def _fresh(self) -> Array:
        height, width = self.limits.constraints, self.limits.variables
        order = self._draw(2**30, height * width).argsort(axis=1, kind="stable")
        matrices = self._sized(np.array(self._signs())[order]).reshape(_BATCH, height, width)
        batch = np.concatenate([matrices, self._rhs(height, 1)], axis=2)
        return self._planted(batch, self._draw(2) == 0)

    def _planted(self, batch: Array, chosen: Array) -> Array:
        """In the chosen systems b becomes a small sum of columns, if that is within its range."""
        limits = self.limits
        used = limits.constraints - (limits.outcome is Outcome.DEGENERATE)
        shape = _PLANTINGS, limits.variables
        order = self.stream.array(2**30, prod(shape)).reshape(shape).argsort(axis=1, kind="stable")
        most = max(3, limits.rhs.high // limits.coefficients.high)
        points = (1 + self.stream.array(most, prod(shape)).reshape(shape)) * (order < used)
        if limits.outcome is Outcome.INFEASIBLE:
            points[order == 0] = -1
        sums = batch[:, :, :-1] @ points.T
        fits = ((sums >= limits.rhs.low) & (sums <= limits.rhs.high)).all(axis=1)
        picks = (fits * (1 + self._draw(2**16, _PLANTINGS))).argmax(axis=1)
        chosen = chosen & fits.any(axis=-1)
        batch[chosen, :, -1] = sums[chosen, :, picks[chosen]]
        return batch

    def _changed(self, system: Array) -> Array:
        """Copies, each with one or two of: a swap, another size and another right-hand side."""
        height, width = self.limits.constraints, self.limits.variables
        batch, each = np.tile(system, (_BATCH, 1, 1)), np.arange(_BATCH)
        allowed = np.array(sorted({*self._signs(), *[0] * self.limits.coefficients.holds(0)}))
        for chances in (3, 5):
            change = self._draw(chances)
            (i, k), (j, m) = self._draw(height, 2).T, self._draw(width, 2).T
            here, there = batch[each, i, j], batch[each, k, m]
            signs = allowed[self._draw(len(allowed))] if self.free_signs else np.sign(here)
            resized = np.where(change == 1, self._sized(signs), here)
            batch[each, k, m] = np.where(change == 0, here, there)
            batch[each, i, j] = np.where(change == 0, there, resized)
            batch[each, i, -1] = np.where(change == 2, self._rhs(), batch[each, i, -1])
        return self._planted(batch, self._draw(3) == 0)
