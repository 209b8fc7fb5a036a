"""Finds the move that best explains a tableau, even one with slips in it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ..formats import UnreadableWork
from .account import STAY, Account, Move, Pivot, give_account
from .objectives import Conventions
from .sheet import Sheet
from .state import Standing

_MOST_PIVOTS = 48  # tried for one tableau; larger tableaux get only the likeliest


def explain(
    sheets: Sequence[Sheet],
    standing: Standing,
    conventions: Conventions,
    stated: tuple[int | None, int | None] = (None, None),
    is_legal: Callable[[Pivot], bool] = lambda _: True,
) -> Account:
    """The cheapest account of any reading. `stated` is the row and column said to be the pivot.

    The numbers decide; what was said, and what would be legal, only break near ties.
    """
    best, least = None, float("inf")
    for sheet in sheets:
        for move in _moves(sheet, standing, stated):
            if least <= 1 and (sheet.misnamed or move not in _signalled(sheet, standing, stated)):
                break
            account = give_account(sheet, standing, move, conventions)
            if account is None:
                continue
            if not account.cost:
                return account
            cost = account.cost + 0.9 * bool(move.leap)
            if move.pivot:
                cost += 0.3 * sum(
                    said not in (None, made) for said, made in zip(stated, move.pivot)
                )
                cost += 0 if is_legal(move.pivot) else 0.25
            elif stated != (None, None):
                cost += 0.6
            if cost < least:
                best, least = account, cost
    if best is None:
        grid, count = sheets[0].grid, len(standing.own.rows)
        raise UnreadableWork(
            f"this tableau has {len(grid.body)} constraint rows, and the one before has {count}",
            "Leave a blank line between tableaux, and keep side calculations out of them.",
            line=grid.line,
        )
    return best


def is_invented(account: Account) -> bool:
    """Whether so much is wrong, with no known cause, that this is not a worked tableau at all."""
    basis = set(account.basis)
    telling = wrong = 0
    for row in account.rows:
        written, expected, *_ = row.comparison
        cells = [
            j
            for j, value in enumerate(written.values)
            if value is not None and j not in basis and (value or expected.numerators[j])
        ]
        telling += len(cells)
        wrong += 0 if row.mistake else sum(j in row.comparison.wrong for j in cells)
    spoilt = sum(bool(row.comparison.wrong) and not row.mistake for row in account.rows)
    return wrong >= 4 and spoilt >= 2 and 2 * wrong > telling


def apparent_basis(sheet: Sheet) -> list[int | None]:
    """Each row's basic column, by its unit column if it has one, or else by its label."""
    rows = (*sheet.body, *sheet.objectives[:1])
    units: dict[int, list[int]] = {}
    for j in range(len(sheet.frame.names)):
        filled = [i for i, row in enumerate(rows) if row.values[j]]
        if len(filled) == 1:
            units.setdefault(filled[0], []).append(j)
    return [
        row.basic if row.basic in units.get(i, [row.basic]) else units[i][0]
        for i, row in enumerate(sheet.body)
    ]


def _signalled(
    sheet: Sheet, standing: Standing, stated: tuple[int | None, int | None]
) -> list[Move]:
    """The moves that the labels, the unit columns or the student's words point to."""
    old, moves = standing.own.basis, []
    for basis in ([row.basic for row in sheet.body], apparent_basis(sheet)):
        new = [j for j in basis if j is not None and j not in old]
        gone = [i for i, j in enumerate(old) if j not in basis]
        if len(new) == 1:
            moves += [Move((i, new[0])) for i in gone]
        elif not new and None not in basis:
            moves.append(STAY)
        elif new and None not in basis:
            moves.append(Move(leap=tuple(j for j in basis if j is not None)))
    if stated[0] is not None and stated[1] is not None:
        moves.append(Move((stated[0], stated[1])))
    return list(dict.fromkeys(moves))


def _moves(
    sheet: Sheet, standing: Standing, stated: tuple[int | None, int | None]
) -> Iterator[Move]:
    signalled = _signalled(sheet, standing, stated)
    yield from signalled
    if sheet.misnamed:
        return
    own, rows = standing.own, (*sheet.body, *sheet.objectives)

    def filled(j: int) -> int:
        return sum(row.values[j] != 0 for row in rows)

    def is_unit(j: int) -> bool:
        return sum(bool(row.numerators[j]) for row in (*own.rows, *own.objectives.values())) == 1

    shown = {*sheet.columns, *[row.basic for row in sheet.body if row.basic is not None]}
    columns = [j for j in sorted(shown) if j not in own.basis or not is_unit(j)]
    pivots = [(i, j) for j in sorted(columns, key=filled) for i in range(len(own.rows))]
    others = (STAY, *map(Move, pivots[: _MOST_PIVOTS if len(own.rows) <= 12 else len(own.rows)]))
    yield from (move for move in others if move not in signalled)
