"""A problem that has passed the screen, and the ways in which it may be written."""

from __future__ import annotations

from typing import NamedTuple

from ..solver import Problem, Relation, Sense
from .stream import Stream
from .walk import Frame

_Bound = tuple[int | None, int | None]
_FREE: _Bound = (None, None)
_NON_NEGATIVE: _Bound = (0, None)


class Draft(NamedTuple):
    costs: list[int]  # of a minimisation
    rows: list[tuple[list[int], Relation, int]]
    bounds: list[_Bound]

    @staticmethod
    def of(frame: Frame, first: list[list[int]]) -> Draft:
        """From its first tableau."""
        n = frame.own - len(frame.free)
        rows = [
            ([sign * a for a in row[:n]], kind if sign > 0 else kind.flipped, sign * row[-1])
            for row, kind, sign in zip(first, frame.relations, frame.signs)
        ]
        bounds = [_FREE if j in frame.free else _NON_NEGATIVE for j in range(n)]
        for j, row in zip(frame.bounded, first[len(rows) :]):
            bounds[j] = 0, row[-1]
        return Draft(first[-1][:n], rows, bounds)

    def shuffled(self, stream: Stream) -> Draft:
        """In another order, and with some free variables negated, so that they end below zero."""
        order = [
            (j, -1 if self.bounds[j] == _FREE and stream.one_in(2) else 1)
            for j in stream.shuffled(range(len(self.costs)))
        ]
        rows = [([sign * row[j] for j, sign in order], kind, rhs) for row, kind, rhs in self.rows]
        costs = [sign * self.costs[j] for j, sign in order]
        return Draft(costs, stream.shuffled(rows), [self.bounds[j] for j, _ in order])

    def problem(self, sense: Sense) -> Problem:
        sign = -1 if sense is Sense.MAX else 1
        bounds = {f"x{j}": ends for j, ends in enumerate(self.bounds, 1) if ends != _NON_NEGATIVE}
        return Problem.of(sense, [sign * cost for cost in self.costs], self.rows, bounds=bounds)
