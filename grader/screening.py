"""Picks out, among many moves, the few that are worth a full account."""

from __future__ import annotations

from collections.abc import Iterable

from ..solver.row import Row
from .account import precision_of
from .compare import distance, far_misses
from .mistakes import MISTAKES, Operation
from .sheet import Sheet, Written
from .state import Move, Pivot, Standing, State, Version

_MOST_TRIED = 5


def likeliest(
    options: Iterable[tuple[Sheet, Move]], standing: Standing
) -> list[tuple[Sheet, Move]]:
    return sorted(options, key=lambda pair: _estimate(*pair, standing))[:_MOST_TRIED]


def _estimate(sheet: Sheet, move: Move, standing: Standing) -> float:
    """A quick guess at the cost of an account, from the constraint rows alone."""
    precision, best = precision_of(sheet, standing), float("inf")
    for state in standing.versions[:: max(1, len(standing.versions) - 1)]:
        if after := move.apply(state):
            gaps = [_gap(row, i, after, precision) for i, row in enumerate(sheet.body)]
            cost = sum(min(gap, 2.5) + gap / 20 for gap in gaps)
            if move.pivot:
                rows = (*sheet.body, *sheet.objectives)
                cost += sum(bool(row.values[move.pivot[1]]) for row in rows) / 4
                version = Version(state, after)
                if cost > 1 and _has_known_causes(sheet, standing, version, move.pivot, gaps):
                    cost = 1
            best = min(best, cost)
    return best


def _gap(row: Written, i: int, after: State, precision: int | None) -> int:
    """How far the written row is from the one in its place, or from one it may have moved from."""
    near = [i] if i < len(after.rows) else []
    near += [k for k, j in enumerate(after.basis) if k != i and row.values[j]][:2]
    return min((distance(row, after.rows[k], precision) for k in near), default=9)


def _has_known_causes(
    sheet: Sheet, standing: Standing, version: Version, pivot: Pivot, gaps: list[int]
) -> bool:
    """Whether known mistakes give every row that is off. One mistake can spoil them all."""
    (before, after), (row, column) = version, pivot
    if len(gaps) != len(before.rows) or gaps[row] > 1:
        return False
    precision, leaving = precision_of(sheet, standing), before.basis[row]
    pivot_row = before.rows[row].times(standing.scales[row])

    def replays(i: int) -> Iterable[Row]:
        old, right = before.rows[i], after.rows[i]
        operation = Operation(old, right, pivot_row, column, leaving, i == row, sheet.condensed)
        return (result for mistake in MISTAKES for result in mistake.replay(operation))

    return all(
        any(not far_misses(sheet.body[i], result, precision) for result in replays(i))
        for i, gap in enumerate(gaps)
        if gap
    )
