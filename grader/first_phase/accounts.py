"""Finds the moves that best account for a written tableau."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...formats.work.remarks import Statement
from ...formats.work.words import key
from ...solver import Tableau
from ...solver.row import Row
from ..arithmetic import Judged, judge
from ..compare import UNSCALED, Comparison, Expected, assign, common_scale, distance, misses
from ..mistakes import Operation
from ..sheet import Sheet, Written
from .opening import Signs
from .procedures import Op, Procedure, ratio_rows
from .standing import Ops, Standing, Version

# What each thing adds to an account's cost, in which one wrong cell counts 1.
_ILLEGAL, _SKIP, _LABEL, _UNSAID, _STAY, _SCALE = 1.0, 1.1, 0.7, 0.9, 0.2, 0.15
_MOST_LEAPS = 60
_FINALISTS, _NEAR = 4, 3  # how many accounts are worked out in full, and how far behind they may be


class Account(NamedTuple):
    cost: float
    unseen: Ops  # pivots that changed no number
    ops: Ops
    legal: bool
    sheet: Sheet
    order: tuple[int, ...]
    expected: tuple[Version, ...]  # the likeliest first
    rows: tuple[Judged, ...]  # in the written order, then the objective row

    @property
    def moves(self) -> Ops:
        return (*self.unseen, *self.ops)

    @property
    def mislabelled(self) -> list[int]:
        basis = self.expected[0].now.basis
        rows = enumerate(zip(self.sheet.body, self.order))
        return [k for k, (row, i) in rows if row.basic is not None and row.basic != basis[i]]


class Reader(NamedTuple):
    """What is the same for every tableau of a piece of work."""

    signs: Signs
    precision: int | None
    earlier: dict[tuple[int, ...], Version]  # the student's own tableau at each basis so far


def is_legal(standing: Standing, before: Ops, op: Op) -> bool:
    procedure, views = standing.procedure, standing.views(before)
    if not before and op.column in standing.allowed and op.row in ratio_rows(views[0], op.column):
        return True
    return any(op in procedure.legal(view, standing.guarded) for view in views)


def best_account(
    standing: Standing, sheets: Sequence[Sheet], said: Statement, reader: Reader
) -> Account:
    procedure, own = standing.procedure, standing.own
    runs = list(standing.unseen())
    moves = [
        (unseen, op)
        for unseen in runs
        for view in standing.views(unseen)
        for op in procedure.legal(view, standing.guarded)
    ]
    likely = dict.fromkeys([*[(u, (op,)) for u, op in moves], *[(u, ()) for u in runs]])

    def best(choices: Sequence[tuple[Ops, Ops]], count: int) -> list[Account]:
        rough = [
            (found[0], found[1], sheet, unseen, ops)
            for sheet in sheets
            for unseen, ops in choices
            if (found := _rough(standing, sheet, (*unseen, *ops), reader))
        ]
        rough.sort(key=lambda item: item[0])
        near = [item for item in rough[:count] if item[0] <= rough[0][0] + _NEAR]
        return [_account(standing, *item[1:], said, reader) for item in near]

    for unseen, ops in likely:  # The commonest case, with no search.
        after = own.after(procedure, (*unseen, *ops))
        rows = zip(sheets[0].body, standing.order)
        if ops and after and not any(misses(row, after.now.rows[i]) for row, i in rows):
            account = _account(standing, standing.order, sheets[0], unseen, ops, said, reader)
            if account.cost < _STAY:
                return account
    accounts = best(list(likely), 2 * _FINALISTS)
    if min(account.cost for account in accounts) > _STAY:
        views = [(u, view) for u in runs for view in standing.views(u)]
        others = [(u, (op,)) for u, view in views for op in procedure.ops(view)]
        others += [((), ops) for ops in _leaps(standing, own)]
        accounts += best([c for c in dict.fromkeys(others) if c not in likely], _FINALISTS)
    return min(accounts, key=lambda account: account.cost)


def _leaps(standing: Standing, start: Version) -> Iterator[Ops]:
    """Runs of two or more legal moves."""
    pending: list[tuple[Ops, Version]] = [((), start)]
    seen = {start.now.basis}
    for ops, version in pending:
        if len(ops) > 1:
            yield ops
        if len(pending) < _MOST_LEAPS:
            for op in standing.procedure.legal(version.now, standing.guarded):
                after = version.after(standing.procedure, [op])
                if after and after.now.basis not in seen:
                    seen.add(after.now.basis)
                    pending.append(((*ops, op), after))


def _results(standing: Standing, moves: Ops, reader: Reader) -> list[Version]:
    found = [v for version in standing.versions if (v := version.after(standing.procedure, moves))]
    if found and any(op.leaves for op in moves) and found[0].now.basis in reader.earlier:
        found.append(reader.earlier[found[0].now.basis])  # It may have been copied from there.
    return list(dict.fromkeys(found))


def _rough(
    standing: Standing, sheet: Sheet, moves: Ops, reader: Reader
) -> tuple[float, tuple[int, ...]] | None:
    """The cells that are off, and the likeliest order of the rows."""
    results = [version.now for version in _results(standing, moves, reader)]
    if not results:
        return None

    def cost(k: int, row: Written, i: int) -> float:
        off = min(distance(row, now.rows[i], reader.precision) for now in results)
        misnamed = row.basic is not None and row.basic != results[0].basis[i]
        return min(off, 2 + off / 8) + misnamed / 4 + (i != standing.order[k]) * 0.9 * bool(off)

    count = range(len(sheet.body))
    costs = {(k, i): cost(k, row, i) for k, row in enumerate(sheet.body) for i in count}
    pairs = assign((c + (i != standing.order[k]) / 99, k, i) for (k, i), c in costs.items())
    orders = standing.order, tuple(pairs[k] for k in count)
    return min(
        (sum(costs[k, i] for k, i in enumerate(o)) + n / 99, o) for n, o in enumerate(orders)
    )


def _account(
    standing: Standing,
    order: tuple[int, ...],
    sheet: Sheet,
    unseen: Ops,
    ops: Ops,
    said: Statement,
    reader: Reader,
) -> Account:
    results = _results(standing, (*unseen, *ops), reader)
    basis, names = results[0].now.basis, sheet.frame.names
    lines = [*zip(sheet.body, order), *[(row, -1) for row in [reader.signs.of(sheet)] if row]]
    moves, judged = (*unseen, *ops), {}
    pivot = ops[0] if len(ops) == 1 and basis[ops[0].row] == ops[0].column else None
    lead: Comparison | None = None  # the new pivot row, from which the others are worked out
    for k, (written, i) in sorted(
        enumerate(lines), key=lambda at: not pivot or at[1][1] != pivot.row
    ):
        exact = [_row(version.now, i) for version in results]
        if pivot and lead and lead.wrong:
            exact.append(_cleared(_row(standing.own.now, i), lead.as_meant(), pivot.column))
        expected = Expected(exact, partial(_drifted, standing, moves, lead, i))
        named = i >= 0 and basis[i] < len(names)
        label = row_label(written, names[basis[i]] if named else "", k if i >= 0 else None)
        operation, old_scale = _operation(standing, pivot, i, exact[0], sheet)
        hint = written.values[basis[i]] if named else None
        # A slip among rounded numbers hides their further digits, and so just how they drift.
        blurred = bool(lead and lead.wrong) or standing.own != standing.truth
        precision = reader.precision and max(2, reader.precision - blurred)
        judged[k] = judge(written, label, expected, operation, precision, hint, old_scale)
        lead = judged[k].comparison if pivot and i == pivot.row else lead
    rows = [judged[k] for k in range(len(lines))]
    legal = len(ops) != 1 or is_legal(standing, unseen, ops[0])
    account = Account(0, unseen, ops, legal, sheet, order, tuple(results), tuple(rows))
    cost = sum(map(_row_cost, rows)) + len(sheet.grid.doubtful) / 2
    cost += _ILLEGAL * (not legal) + _SKIP * (len(ops) > 1) + _STAY * (not ops) + len(unseen) / 99
    cost += _LABEL * (len(account.mislabelled) + bool(sheet.misnamed))
    if said.entering and said.entering not in [key(names[op.column]) for op in account.moves]:
        cost += _UNSAID
    return account._replace(cost=cost)


def _row_cost(row: Judged) -> float:
    """One known mistake is likelier than two odd cells, and a spoilt row counts for few."""
    wrong = len(row.comparison.wrong)
    return (1.2 if row.mistake else min(wrong, 3 + wrong / 8)) + _SCALE * (
        row.comparison.scale != 1
    )


def row_label(written: Written, basic: str, place: int | None) -> str:
    """The student's label, or else the basic variable, or the row's number. The objective is z."""
    return "z" if place is None else written.source.label or basic or str(place + 1)


def _row(tableau: Tableau, i: int) -> Row:
    return tableau.costs if i < 0 else tableau.rows[i]


def _operation(
    standing: Standing, pivot: Op | None, i: int, right: Row, sheet: Sheet
) -> tuple[Operation | None, Fraction]:
    """A row's part in the pivot, and the scale at which it was last written."""
    own = standing.own.now
    if pivot is None or not own.entry(pivot.row, pivot.column):
        return None, UNSCALED
    row, column, _ = pivot
    leaving = min(own.basis[row], len(own.columns))
    condensed = sheet.condensed and not sheet.grid.equations
    pivot_row = standing.literal.rows[row]
    operation = Operation(_row(own, i), right, pivot_row, column, leaving, i == row, condensed)
    if i < 0:
        return operation, UNSCALED
    written = standing.sheet.body[standing.order.index(i)]
    return operation, common_scale(written, own.rows[i])[0] if own != standing.literal else UNSCALED


def _drifted(standing: Standing, moves: Ops, lead: Comparison | None, i: int) -> Iterator[Row]:
    """What the rounded numbers lead to, with the new pivot row exact, or rounded as written."""
    if after := standing.rounded.after(standing.procedure, moves):
        yield _row(after.now, i)
    if lead:
        yield _cleared(_row(standing.rounded.now, i), lead.as_written(), moves[-1].column)


def _cleared(old: Row, pivot_row: Row, column: int) -> Row:
    """As a student does it, who takes the pivot row's entry to be 1."""
    return old.plus(pivot_row, -old.at(column))


def advanced(standing: Standing, account: Account) -> Standing:
    """Where the work stands once the account is accepted."""
    procedure, (now, first) = standing.procedure, account.expected[0]
    own, mended, rounded, literal = written_versions(procedure, now, account.order, account.rows)
    truth = standing.truth and standing.truth.after(procedure, account.moves)
    kept = dict.fromkeys([Version(mended, first), *account.expected])
    return replace(
        standing,
        sheet=account.sheet,
        order=account.order,
        own=Version(own, first),
        mended=tuple(kept)[:4],
        truth=truth,
        rounded=Version(rounded, standing.rounded.first),
        literal=literal,
        allowed=(),
    )


def written_versions(
    procedure: Procedure, like: Tableau, order: Sequence[int], rows: Sequence[Judged]
) -> list[Tableau]:
    """The tableau as it was meant, mended, as written, and as meant at the written scale."""
    comparisons = [row.comparison for row in rows]
    found = []
    for made in zip(
        *[
            (c.as_meant(), c.mended(), c.as_written(), c.as_meant().times(c.scale))
            for c in comparisons
        ]
    ):
        body = tuple(made[order.index(i)] for i in range(len(order)))
        tableau, objective = replace(like, rows=body), made[len(order) :]
        found.append(
            replace(tableau, costs=objective[-1]) if objective else procedure.priced(tableau)
        )
    return found
