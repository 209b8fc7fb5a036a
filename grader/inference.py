"""Finds the move that best explains a tableau, even one with slips in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from ..formats import UnreadableWork
from .account import Account, give_account, precision_of
from .compare import distance
from .objectives import Conventions
from .sheet import Sheet
from .state import STAY, Move, Pivot, Standing

Stated = tuple[int | None, int | None]  # the row and the column said to be the pivot's

_ONE_MISTAKE = 1.5  # the cost of an account that no other is likely to beat
_MOST_SCREENED = 120
_MOST_TRIED = 5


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
            cost += 0.3 * sum(said not in (None, made) for said, made in zip(stated, move.pivot))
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
        others = sorted(others[: _MOST_SCREENED * 4], key=lambda pair: _estimate(*pair, standing))
        for sheet, move in others[:_MOST_TRIED]:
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


def _estimate(sheet: Sheet, move: Move, standing: Standing) -> float:
    """A quick guess at the cost of an account, from the constraint rows alone."""
    precision, best = precision_of(sheet, standing), float("inf")
    for state in standing.versions[:: max(1, len(standing.versions) - 1)]:
        if after := move.apply(state):
            cost = 0.0
            for i, row in enumerate(sheet.body):
                near = [i] if i < len(after.rows) else []
                near += [k for k, j in enumerate(after.basis) if k != i and row.values[j]][:2]
                gap = min((distance(row, after.rows[k], precision) for k in near), default=9)
                cost += min(gap, 2.5) + gap / 20
            if move.pivot:
                rows = (*sheet.body, *sheet.objectives)
                cost += sum(bool(row.values[move.pivot[1]]) for row in rows) / 4
            best = min(best, cost)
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


def apparent_basis(sheet: Sheet, old: Sequence[int]) -> list[int | None]:
    """Each row's basic column, by its unit column if it has one, or else by its label."""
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
            units.setdefault(i, []).append((j != rows[i].basic, top != bottom, j not in old, j))
    return [min(units[i])[-1] if i in units else row.basic for i, row in enumerate(sheet.body)]


def _signalled(sheet: Sheet, standing: Standing, stated: Stated) -> Iterator[Move]:
    """The moves that the labels, the student's words or the unit columns point to."""
    old = standing.own.basis
    moves = _leading_to([row.basic for row in sheet.body], old)
    if stated[0] is not None and stated[1] is not None:
        moves.append(Move((stated[0], stated[1])))
    yield from dict.fromkeys(moves)
    yield from (move for move in _leading_to(apparent_basis(sheet, old), old) if move not in moves)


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
