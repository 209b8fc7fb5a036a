"""A plan: the kinds of row and the path of bases, chosen before there are any numbers.

Paths are told in condensed tableaux, which have a *slot* for each non-basic variable: a pivot
puts the leaving variable into the entering one's slot. Variables are numbered as by the solver.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..solver import Relation, Rule
from .spec import Limits, Outcome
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


class Tie(NamedTuple):
    """In the ratio test of pivot number `step`, `row` ties with the row that leaves."""

    step: int
    row: int


@dataclass(frozen=True, slots=True)
class Plan:
    limits: Limits
    relations: tuple[Relation, ...]
    real: int  # the variables from this number on are artificial
    pivots: tuple[Pivot, ...]
    stops: tuple[Stop, ...]  # one more than the pivots
    phase_one: int  # how many of the pivots belong to it
    ray: int | None = None  # the slot that shows unboundedness in the last tableau
    tie: Tie | None = None

    def artificial_rows(self, step: int) -> list[int]:
        return [i for i, basic in enumerate(self.stops[step].basis) if basic >= self.real]


def draw_plan(limits: Limits, stream: Stream) -> Plan | None:
    """A path that the outcome could take, or None if this draw came to a dead end.

    Whether numbers exist that take the path is for the search to find out.
    """
    count = stream.choice(limits.pivots)
    artificials, phase_one = _phases(limits, count, stream)
    relations = _relations(limits, artificials, stream)
    walk = _Walk(limits.variables, relations, stream)
    staying = 0
    if limits.outcome is Outcome.INFEASIBLE:
        staying = max(artificials - count, 1)
    for removes in _removals(phase_one, artificials - staying, not staying, stream):
        if not walk.step(removes):
            return None
    if not all(walk.step(False) for _ in range(count - phase_one)):
        return None
    ray = tie = None
    if limits.outcome is Outcome.UNBOUNDED and (ray := walk.entering()) is None:
        return None
    if limits.outcome is Outcome.DEGENERATE and not (tie := walk.tie(phase_one, limits.rule)):
        return None
    pivots, stops = tuple(walk.pivots), tuple(walk.stops)
    return Plan(limits, relations, walk.real, pivots, stops, phase_one, ray, tie)


def _phases(limits: Limits, count: int, stream: Stream) -> tuple[int, int]:
    """How many rows need an artificial, and how many pivots phase one takes."""
    if not limits.two_phase:
        return 0, 0
    most = min(limits.constraints, max(2, (limits.constraints + 1) // 2))
    if limits.outcome is Outcome.INFEASIBLE:
        return 1 + stream.below(min(most, count + 1)), count
    room = max(count - 1, 1)  # Phase two keeps a pivot if there is one to spare.
    artificials = 1 + stream.below(min(most, room))
    return artificials, min(room, artificials + stream.below(1 + count // 3))


def _relations(limits: Limits, artificials: int, stream: Stream) -> tuple[Relation, ...]:
    """Equations leave at least two dimensions to move in."""
    equations = min(sum(stream.one_in(4) for _ in range(artificials)), limits.variables - 2)
    rows = [Relation.EQ] * equations + [Relation.GE] * (artificials - equations)
    return tuple(stream.shuffled(rows + [Relation.LE] * (limits.constraints - artificials)))


def _removals(count: int, removed: int, ends: bool, stream: Stream) -> list[bool]:
    """For each pivot of phase one, whether an artificial leaves. If it `ends`, the last does."""
    last = [True] * (ends and count > 0)
    return stream.shuffled([True] * (removed - len(last)) + [False] * (count - removed)) + last


class _Walk:
    """A random walk over bases. It prefers rows and slots that no pivot has used, since there
    the numbers can be planted. Some orders can only be met otherwise, so some walks stray."""

    def __init__(self, variables: int, relations: tuple[Relation, ...], stream: Stream) -> None:
        loose = [i for i, relation in enumerate(relations) if relation is not Relation.EQ]
        lacking = [i for i, relation in enumerate(relations) if relation is not Relation.LE]
        self.variables, self.real, self.stream = variables, variables + len(loose), stream
        slacks = {i: variables + k for k, i in enumerate(loose)}
        artificials = {i: self.real + k for k, i in enumerate(lacking)}
        self.twins = {slacks[i]: artificials[i] for i in loose if i in artificials}
        basis = tuple((slacks | artificials)[i] for i in range(len(relations)))
        self.stops = [Stop(basis, (*range(variables), *self.twins))]
        self.pivots: list[Pivot] = []
        self.habit = stream.choice((2, 64, 64))  # it ignores its preference once in so many picks

    def step(self, removes_artificial: bool) -> bool:
        here, slot = self.stops[-1], self.entering()
        if slot is None:
            return False
        seen = [set(stop.basis) for stop in self.stops]
        rows = [
            i
            for i, basic in enumerate(here.basis)
            if (basic >= self.real) == removes_artificial
            and set(here.after(Pivot(i, slot)).basis) not in seen
        ]
        row = self._pick(rows, [pivot.row for pivot in self.pivots])
        if row is None:
            return False
        self.pivots.append(Pivot(row, slot))
        self.stops.append(here.after(self.pivots[-1]))
        return True

    def entering(self) -> int | None:
        """Not an artificial, nor what has just left, nor the surplus of a basic artificial."""
        here, used = self.stops[-1], [pivot.slot for pivot in self.pivots]
        slots = [
            j
            for j, variable in enumerate(here.slots)
            if variable < self.real
            and j not in used[-1:]
            and self.twins.get(variable) not in here.basis
        ]
        return self._pick(slots, [*used, *range(self.variables, len(here.slots))])

    def tie(self, start: int, rule: Rule) -> Tie | None:
        """A tie that the planned row wins. The lexicographic rule is left to the numbers."""
        ties = [
            Tie(step, i)
            for step, (stop, (row, _)) in enumerate(zip(self.stops, self.pivots))
            for i, basic in enumerate(stop.basis)
            if step >= start
            and (i != row if rule is Rule.LEXICOGRAPHIC else basic > stop.basis[row])
        ]
        return self.stream.choice(ties) if ties else None

    def _pick(self, options: list[int], used: list[int]) -> int | None:
        fresh = [option for option in options if option not in used]
        if fresh and not self.stream.one_in(self.habit):
            return self.stream.choice(fresh)
        return self.stream.choice(options) if options else None
