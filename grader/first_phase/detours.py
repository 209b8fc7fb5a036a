"""Going back in the work: tables built up again from the first, and one that is not copied out."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ...formats import UnreadableWork
from ...formats.work.records import Block
from ...formats.work.remarks import read_statement
from ...formats.work.words import key
from .accounts import Account, advanced
from .standing import Standing

Accountant = Callable[[Standing, Block], Account]
_CLEARLY = 2  # by how much another account must be the likelier


def _wrong(account: Account) -> int:
    return sum(len(row.comparison.wrong) for row in account.rows)


def rebuilding(
    standing: Standing, account: Account, later: Sequence[Block], account_of: Accountant
) -> int:
    """How many tables, from this one on, only lead up to the one in which a variable has left."""
    own = standing.own.now
    moves = standing.procedure.legal(own, standing.guarded)
    if _wrong(account) <= _CLEARLY or not any(op.leaves for op in moves):
        return 0
    for count, block in enumerate(later[: sum(j < len(own.columns) for j in own.basis)], 1):
        try:
            found = account_of(standing, block)
        except UnreadableWork:
            break
        left = len(found.ops) == 1 and found.ops[0].leaves and found.legal
        if left and found.cost + _CLEARLY < account.cost:
            return count
    return 0


def _is_announced(standing: Standing, account: Account, block: Block) -> bool:
    """Whether the student names this very pivot, by what enters and what leaves."""
    if len(account.ops) != 1:
        return False
    names = [key(name) for name in standing.sheet.frame.names]
    said, op = read_statement(block.remarks, names), account.ops[0]
    basic = standing.views(account.unseen)[0].basis[op.row]
    return basic < len(names) and (said.entering, said.leaving) == (names[op.column], names[basic])


def return_to_earlier(
    standing: Standing,
    account: Account,
    block: Block,
    earlier: Mapping[frozenset[int], Block],
    account_of: Accountant,
) -> Account | None:
    """The legal move back to a table that is already written, if `block` goes on from that one."""
    if account.legal and not _wrong(account) and len(account.ops) < 2:
        return None
    procedure, announced = standing.procedure, _is_announced(standing, account, block)
    for op in procedure.legal(standing.own.now, standing.guarded):
        after = standing.own.after(procedure, [op])
        if after and (table := earlier.get(frozenset(after.now.basis))):
            back = account_of(standing, table)
            if back.ops == (op,) and not _wrong(back):
                onward = account_of(replace(advanced(standing, back), guarded=True), block)
                if announced and _wrong(onward) >= _wrong(account):
                    continue
                if onward.legal and len(onward.ops) == 1 and onward.cost < account.cost:
                    return back
    return None
