"""Finds the move that best explains a tableau, even one with slips in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ..formats import UnreadableWork
from ..formats.work.remarks import Statement
from .account import Account, give_account
from .objectives import Conventions
from .screening import likeliest
from .sheet import Sheet
from .state import STAY, Move, Pivot, Standing

Stated = tuple[int | None, int | None]  # the row and the column said to be the pivot's

_ONE_MISTAKE = 1.5  # the cost of an account that no other is likely to beat
_MOST_SCREENED = 120


class Reading(NamedTuple):
    """The account taken of a tableau, with what it was taken from."""

    account: Account
    standing: Standing  # before the tableau
    statement: Statement
    stated: Stated

    @property
    def is_misnamed(self) -> bool:
        """Whether the student named or marked a pivot, and the account is of another move."""
        return _contradictions(self.stated, self.account.move) > 0


def explain(
    sheets: Iterable[Sheet],
    standing: Standing,
    conventions: Conventions,
    stated: Stated = (None, None),
    is_legal: Callable[[Pivot], bool] = lambda _: True,
) -> Account:
    """The cheapest account of any of the readings.

    The numbers decide; what was said, and what would be legal, only break near ties.
    """
    found: list[tuple[float, Account]] = []
    seen: list[Sheet] = []

    def attempt(sheet: Sheet, move: Move) -> Account | None:
        """Keep the account; return it only if nothing is wrong by it."""
        account = give_account(sheet, standing, move, conventions)
        if account is None or not (cost := account.cost):
            return account
        cost += account.guesswork + 0.9 * bool(move.leap)
        if move.pivot:
            cost += 0.3 * _contradictions(stated, move)
            cost += 0 if is_legal(move.pivot) else 0.25
        elif stated != (None, None):
            cost += 0.6
        found.append((cost, account))
        return None

    for sheet in sheets:
        seen.append(sheet)
        for move in () if sheet.misnamed and len(seen) > 3 else _signalled(sheet, standing, stated):
            if perfect := attempt(sheet, move):
                return perfect
    if min((cost for cost, _ in found), default=99) > _ONE_MISTAKE:
        others = [(s, move) for s in seen for move in _other_moves(s, standing, stated)]
        for sheet, move in likeliest(others[: _MOST_SCREENED * 4], standing):
            if perfect := attempt(sheet, move):
                return perfect
    if not found:
        grid, count = seen[0].grid, len(standing.own.rows)
        raise UnreadableWork(
            f"this tableau has {len(grid.body)} constraint rows, and the one before has {count}",
            "Leave a blank line between tableaux, and keep side calculations out of them.",
            line=grid.line,
        )
    return min(found, key=lambda pair: pair[0])[1]


def rivals(reading: Reading, conventions: Conventions, faulty: bool) -> Iterator[Reading]:
    """Readings by other moves that fit as well or, if `faulty`, have at most one fault."""
    account, standing, _, stated = reading
    sheet = account.sheet
    moves = [*_signalled(sheet, standing, stated), *_twins(account, standing, int(faulty))]
    if not account.faults:
        labelled = all(row.basic == j for row, j in zip(sheet.body, account.basis))
        if labelled or account.move.pivot == stated:
            return  # The student's words and numbers agree.
    elif faulty:
        others = [(sheet, move) for move in _other_moves(sheet, standing, stated)]
        moves += [move for _, move in likeliest(others, standing)]
    for move in dict.fromkeys(move for move in moves if not move.leap and move != account.move):
        rival = give_account(sheet, standing, move, conventions)
        if rival and rival.faults <= max(faulty, account.faults) and not rival.guesswork:
            yield reading._replace(account=rival)


def _twins(account: Account, standing: Standing, spoilt: int) -> Iterator[Move]:
    """The moves that leave another column basic in the pivot row, cleared in all but `spoilt`."""
    sheet, pivot = account.sheet, account.move.pivot
    if pivot is None:
        return
    others = [row for row, old in zip(sheet.body, account.order) if old != pivot[0]]
    others += sheet.objectives[:1]
    for j in sheet.columns:
        if sum(bool(row.values[j]) for row in others) <= spoilt:
            if j == standing.own.basis[pivot[0]]:
                yield STAY
            elif j not in standing.own.basis:
                yield Move((pivot[0], j))


def _contradictions(stated: Stated, move: Move) -> int:
    return sum(said not in (None, made) for said, made in zip(stated, move.pivot or (None, None)))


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


def apparent_basis(sheet: Sheet, old: Sequence[int], staying: bool = False) -> list[int | None]:
    """Each row's basic column, by its unit column if it has one, or else by its label.

    Of two unit columns, the one with a 1 is taken or, if `staying`, the one that was basic.
    """
    rows = (*sheet.body, *sheet.objectives[:1])
    units: dict[int, list[tuple[bool, bool, bool, int]]] = {}
    filled: list[list[tuple[int, int, int]]] = [[] for _ in rows[0].values]
    for i, row in enumerate(rows):
        for j, top, bottom in row.parts:
            if top:
                filled[j].append((i, top, bottom))
    for j in range(len(sheet.frame.names)):
        if len(filled[j]) == 1 and filled[j][0][1] > 0:
            i, top, bottom = filled[j][0]
            odd = j not in old if staying else top != bottom
            units.setdefault(i, []).append((j != rows[i].basic, odd, j not in old, j))
    return [min(units[i])[-1] if i in units else row.basic for i, row in enumerate(sheet.body)]


def _signalled(sheet: Sheet, standing: Standing, stated: Stated) -> Iterator[Move]:
    """The moves that the labels, the student's words or the unit columns point to."""
    old = standing.own.basis
    moves = _leading_to([row.basic for row in sheet.body], old)
    if stated[0] is not None and stated[1] is not None:
        moves.append(Move((stated[0], stated[1])))
    yield from dict.fromkeys(moves)
    apparent = _leading_to(apparent_basis(sheet, old), old)
    if any(move.leap for move in apparent):
        apparent[:0] = _leading_to(apparent_basis(sheet, old, staying=True), old)
    yield from (move for move in dict.fromkeys(apparent) if move not in moves)


def _leading_to(basis: Sequence[int | None], old: Sequence[int]) -> list[Move]:
    known = tuple([j for j in basis if j is not None])
    new = [j for j in known if j not in old]
    if len(new) == 1:
        return [Move((i, new[0])) for i, j in enumerate(old) if j not in known]
    if len(known) < len(basis):
        return []
    return [Move(leap=known) if new else STAY]


def _other_moves(sheet: Sheet, standing: Standing, stated: Stated) -> list[Move]:
    """Every pivot that has not been tried; in a large tableau, those in the emptiest columns."""
    signalled = list(_signalled(sheet, standing, stated))
    if sheet.misnamed:
        return signalled
    own, rows = standing.own, (*sheet.body, *sheet.objectives)

    def filled(j: int) -> int:
        return sum(row.values[j] != 0 for row in rows)

    def is_unit(j: int) -> bool:
        return sum(bool(row.numerators[j]) for row in (*own.rows, *own.objectives.values())) == 1

    shown = {*sheet.columns, *[row.basic for row in sheet.body if row.basic is not None]}
    columns = [j for j in sorted(shown) if j not in own.basis or not is_unit(j)]
    pivots = [(i, j) for j in sorted(columns, key=filled) for i in range(len(own.rows))]
    most = _MOST_SCREENED if len(own.rows) <= 12 else len(own.rows)
    return [move for move in (STAY, *map(Move, pivots[:most])) if move not in signalled]
