"""A random walk over bases, before there are any numbers.

Paths are told in condensed tableaux, which have a *slot* for each non-basic variable: a pivot
puts the leaving variable into the entering one's slot. Variables are numbered as by the solver.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..solver import Relation
from .stream import Stream


class Pivot(NamedTuple):
    row: int
    slot: int


class Stop(NamedTuple):
    """The labels of one tableau."""

    basis: tuple[int, ...]
    slots: tuple[int, ...]

    def after(self, pivot: Pivot) -> Stop:
        basis, slots = list(self.basis), list(self.slots)
        basis[pivot.row], slots[pivot.slot] = slots[pivot.slot], basis[pivot.row]
        return Stop(tuple(basis), tuple(slots))


@dataclass(frozen=True, slots=True)
class Frame:
    """A problem in equality form, without its numbers.

    The rows are the constraints, then the upper bounds. The slots begin as the variables, then the
    negative parts of the free ones, then the surpluses. A negative part never enters: the sign of a
    free variable is drawn afterwards.
    """

    relations: tuple[Relation, ...]  # with b > 0
    signs: tuple[int, ...]  # -1 for a constraint that is written negated
    free: tuple[int, ...]
    bounded: tuple[int, ...]
    start: Stop
    own: int  # the variables below this number stand for the problem's
    real: int  # those from this number on are artificial

    @staticmethod
    def of(
        rows: Sequence[tuple[Relation, int]], n: int, free: Sequence[int], bounded: Sequence[int]
    ) -> Frame:
        relations = (*[relation for relation, _ in rows], *[Relation.LE] * len(bounded))
        loose = [i for i, relation in enumerate(relations) if relation is not Relation.EQ]
        lacking = [i for i, relation in enumerate(relations) if relation is not Relation.LE]
        own = n + len(free)
        real = own + len(loose)
        slacks = {i: own + k for k, i in enumerate(loose)}
        basis = slacks | {i: real + k for k, i in enumerate(lacking)}
        labels = [j + sum(k < j for k in free) for j in range(n)]
        surpluses = [slacks[i] for i in loose if i in lacking]
        slots = (*labels, *[labels[j] + 1 for j in free], *surpluses)
        start = Stop(tuple(basis[i] for i in range(len(relations))), slots)
        signs = tuple(sign for _, sign in rows)
        return Frame(relations, signs, tuple(free), tuple(bounded), start, own, real)

    @property
    def negative_parts(self) -> range:
        """Their slots."""
        return range(self.own - len(self.free), self.own)

    @property
    def surplus_rows(self) -> list[int]:
        return [i for i, relation in enumerate(self.relations) if relation is Relation.GE]

    def is_free(self, variable: int) -> bool:
        return any(self.start.slots[j] == variable for j in self.free)


class Walk:
    """It prefers rows and slots that no pivot has used, since there the numbers can be planted.
    Some orders can only be met otherwise, so some walks stray."""

    def __init__(self, frame: Frame, stream: Stream) -> None:
        self.frame, self.stream = frame, stream
        self.stops = [frame.start]
        self.pivots: list[Pivot] = []
        surpluses = frame.start.slots[frame.own :]
        self._artificial = dict(zip(surpluses, (frame.start.basis[i] for i in frame.surplus_rows)))
        self._habit = stream.choice((2, 64, 64))  # it ignores its preference once in so many picks

    def step(self, may_leave: Callable[[int, int], bool], slots: Sequence[int]) -> bool:
        """Pivot in one of the slots, and in a row for which `may_leave(row, basic variable)`."""
        here, slot = self.stops[-1], self.pick_slot(slots)
        if slot is None:
            return False
        seen = [set(stop.basis) for stop in self.stops]
        rows = [
            i
            for i, basic in enumerate(here.basis)
            if may_leave(i, basic)
            and not self.frame.is_free(basic)
            and self.can_limit(i, slot)
            and set(here.after(Pivot(i, slot)).basis) not in seen
        ]
        row = self._pick(rows, [pivot.row for pivot in self.pivots])
        if row is not None:
            self.take(Pivot(row, slot))
        return row is not None

    def take(self, pivot: Pivot) -> None:
        self.pivots.append(pivot)
        self.stops.append(self.stops[-1].after(pivot))

    def open_slots(self) -> list[int]:
        """Not an artificial, nor what has just left, nor the surplus of a basic artificial."""
        here, barred = self.stops[-1], [pivot.slot for pivot in self.pivots[-1:]]
        return [
            j
            for j, variable in enumerate(here.slots)
            if variable < self.frame.real
            and j not in barred
            and j not in self.frame.negative_parts
            and self._artificial.get(variable) not in here.basis
        ]

    def waiting(self) -> list[int]:
        """The slots of the free variables that have not entered."""
        return [j for j in self.frame.free if self.frame.is_free(self.stops[-1].slots[j])]

    def pick_slot(self, slots: Sequence[int]) -> int | None:
        surpluses = range(self.frame.own, len(self.frame.start.slots))
        return self._pick(slots, [*(pivot.slot for pivot in self.pivots), *surpluses])

    def can_limit(self, row: int, slot: int, step: int = -1) -> bool:
        """An upper bound limits its variable, or what moves that once it is basic."""
        frame, here = self.frame, self.stops[step]
        if (k := row - len(frame.signs)) < 0 or here.basis[row] != frame.start.basis[row]:
            return True
        return frame.start.slots[frame.bounded[k]] in (here.slots[slot], *here.basis)

    def _pick(self, options: Sequence[int], used: Sequence[int]) -> int | None:
        fresh = [option for option in options if option not in used]
        if fresh and not self.stream.one_in(self._habit):
            return self.stream.choice(fresh)
        return self.stream.choice(options) if options else None
