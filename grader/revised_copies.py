"""Follows a miscopied number of the problem through revised work.

A tableau copies the problem once. The revised method goes back to A, b and c in every iteration, so
one miscopied number spoils many quantities. Each wrong quantity therefore suggests copies of the
problem that would give it, and a later quantity that follows from one of them is no new mistake.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..formats.revised_in import Quantity
from ..solver.revised import System, Vector
from ..solver.row import Row, dot
from .arithmetic import differs_widely
from .findings import Code, Finding
from .revised_sheet import Match, finding

COST = RHS = -1
Place = tuple[int, int]  # the row or COST, and the column or RHS
Changes = Mapping[Place, Fraction]  # what was added to the problem's numbers

_MOST_COPIES = 16


class Copy(NamedTuple):
    changes: Changes
    system: System


class Context(NamedTuple):
    """What a quantity was worked out from."""

    quantity: Quantity
    basis: Sequence[int]
    phase: int = 2
    prices: Vector = ()  # for Δ
    column: int = RHS  # the entering one, for s
    plain: bool = False  # B is the identity, so the numbers are read straight off the problem


class Copies:
    """`shown` are the changes that were read straight off the work, or that it used twice."""

    def __init__(self, system: System) -> None:
        self.shown: dict[Place, Fraction] = {}
        self._true = Copy({}, system)
        self._suspects: list[Copy] = []

    @property
    def own(self) -> System:
        return _changed(self._true.system, self.shown)

    @property
    def is_another_problem(self) -> bool:
        true, own = self._true.system, self.own
        rows, columns = (*range(len(true.rhs)), COST), (*range(true.form.structural), RHS)
        places = [(i, j) for i in rows for j in columns if (i, j) != (COST, RHS)]
        sizes = {place: (abs(_at(true, place)), abs(_at(own, place))) for place in places}
        wrong = [place for place, (a, b) in sizes.items() if a != b]
        return differs_widely(wrong, sum(map(any, sizes.values())))

    def follow(
        self, match: Match, under: Callable[[System], Match], context: Context
    ) -> tuple[Match, list[Finding]]:
        """The best match under any copy, where `match` is the true problem's, and a note on it."""
        tried = [(match, self._true), *[(under(copy.system), copy) for copy in self._suspects]]
        tried.sort(key=lambda pair: (len(pair[0].wrong), len(pair[1].changes)))
        best, used = tried[0]
        self.shown.update(used.changes)
        if best.wrong:
            found = [
                _summed(copy.changes, more)
                for other, copy in tried
                if len(other.wrong) == len(best.wrong)
                for more in _causes(copy.system, other, context)
            ]
            new = [Copy(changes, _changed(self._true.system, changes)) for changes in found]
            self._suspects = [*new, *self._suspects][:_MOST_COPIES]
            if context.plain and len(causes := _causes(used.system, best, context)) == 1:
                self.shown.update(_summed(used.changes, causes[0]))
        return best, [_note(used)] if used.changes else []


def _causes(system: System, match: Match, context: Context) -> list[Changes]:
    """Each change of the problem that would make the wrong numbers right."""
    off = {k: match.own[k] - match.expected[k] for k in match.wrong}
    rows, structural = range(len(system.rhs)), range(system.form.structural)
    found: list[dict[Place, Fraction]]
    if context.quantity is Quantity.PRICES:
        shift = [off.get(i, Fraction(0)) for i in rows]
        found = [{(COST, j): dot(shift, system.columns[j]) for j in context.basis}]
    elif context.quantity is Quantity.DELTAS:
        sense = system.sense(context.phase)
        found = [{(COST, j): sense * d for j, d in off.items()}]
        found += [
            {(i, j): -sense * d / price for j, d in off.items()}
            for i, price in enumerate(context.prices)
            if price
        ]
    else:
        sign = 1 if context.quantity is Quantity.X else -1
        shift = [sign * off.get(j, Fraction(0)) for j in context.basis]
        basic = zip(*[system.columns[j] for j in context.basis])
        found = [{(i, context.column): dot(row, shift) for i, row in enumerate(basic)}]
    return [
        changes
        for every in found
        if (changes := _summed({}, every))
        and all(i != COST or (context.phase == 2 and j in structural) for i, j in changes)
    ]


def _summed(first: Changes, second: Changes) -> Changes:
    totals = dict(first)
    for place, change in second.items():
        totals[place] = totals.get(place, Fraction(0)) + change
    return {place: total for place, total in totals.items() if total}


def _at(system: System, place: Place) -> Fraction:
    i, j = place
    return system.costs(2)[j] if i == COST else (*system.columns, system.rhs)[j][i]


def _changed(system: System, changes: Changes) -> System:
    table = [list(column) for column in (*system.columns, system.rhs)]
    costs = list(system.form.costs.values())
    for (i, j), change in changes.items():
        if i == COST:
            costs[j] += system.sense(2) * change
        else:
            table[j][i] += change
    *columns, rhs = map(tuple, table)
    form = replace(system.form, costs=Row.of(costs))
    return replace(system, form=form, columns=tuple(columns), rhs=rhs)


def _note(copy: Copy) -> Finding:
    (i, j), *others = copy.changes
    if others:
        return finding(Code.FOLLOW_THROUGH, None, "miscopied")
    variant = "cost" if i == COST else "rhs" if j == RHS else "coefficient"
    facts = {"name": copy.system.names[j], "place": i + 1, "used": _at(copy.system, (i, j))}
    return finding(Code.FOLLOW_THROUGH, None, f"miscopied-{variant}", **facts)
