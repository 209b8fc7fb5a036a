"""A plan: the kinds of row and the path of bases, chosen before there are any numbers."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from ..solver import Relation, Rule
from .limits import Limits, Route
from .stream import Stream
from .values import Degeneracy, Outcome, Trap
from .walk import Frame, Pivot, Stop, Walk


class Polish(IntEnum):
    """How much is asked beyond the guarantees. A search settles for less only when it must."""

    NONE = 0
    SOME = 1
    FULL = 2


class Tie(NamedTuple):
    """In the ratio test of pivot number `step`, `row` ties with the row that leaves."""

    step: int
    row: int


class Stuck(NamedTuple):
    """The rows whose artificials phase one leaves basic at zero."""

    driven_out: int | None = None
    redundant: int | None = None


@dataclass(frozen=True, slots=True)
class Plan:
    limits: Limits
    polish: Polish
    frame: Frame
    pivots: tuple[Pivot, ...]
    stops: tuple[Stop, ...]  # one more than the pivots
    phase_one: int  # how many of the pivots belong to it
    stuck: Stuck
    ties: tuple[Tie, ...]
    direct: bool  # whether numbers are drawn as they are written, where no exact value is needed
    ray: int | None = None  # the slot that shows unboundedness in the last tableau
    level: int | None = None  # the slot whose reduced cost ends at zero, for a second optimum

    @property
    def drive_out(self) -> int | None:
        """The number of the pivot that drives out an artificial."""
        return None if self.stuck.driven_out is None else self.phase_one - 1

    def artificial_rows(self, step: int) -> list[int]:
        return [i for i, basic in enumerate(self.stops[step].basis) if basic >= self.frame.real]

    def real_slots(self, step: int) -> list[int]:
        return [j for j, label in enumerate(self.stops[step].slots) if label < self.frame.real]


class _DeadEnd(Exception):
    """The path drawn so far cannot be finished as ordered."""


def draw_plan(limits: Limits, stream: Stream, polish: Polish = Polish.FULL) -> Plan | None:
    """A path that the outcome could take, or None if this draw came to a dead end.

    Whether numbers exist that take the path is for the search to find out.
    """
    route = _route(limits, polish, stream)
    frame = _frame(limits, route, stream)
    walk, stuck = Walk(frame, stream), _stuck(limits, frame, stream)
    try:
        _follow(walk, limits, route, stuck)
        ties = _stuck_ties(walk, limits, route, stuck) + _wanted_tie(walk, limits, route, stuck)
        ray = _ray(walk) if limits.outcome is Outcome.UNBOUNDED else None
        level = _level(walk) if limits.outcome is Outcome.MULTIPLE else None
    except _DeadEnd:
        return None
    path, direct = (tuple(walk.pivots), tuple(walk.stops)), _is_direct(limits, polish, stream)
    return Plan(limits, polish, frame, *path, route.first, stuck, ties, direct, ray, level)


def _route(limits: Limits, polish: Polish, stream: Stream) -> Route:
    """An unusual route may be tried, but it neither adds a phase one nor takes one away."""
    usual = stream.choice(limits.usual)
    if polish > (Polish.SOME if limits.among else Polish.NONE) or stream.one_in(2):
        return usual
    other = stream.choice(limits.routes)
    return other if bool(other.first) == bool(usual.first) else usual


def _is_direct(limits: Limits, polish: Polish, stream: Stream) -> bool:
    """Planting steers the tableaux, and drawing directly steers the look."""
    if limits.denominator == 1 and limits.variables > 2:
        return polish is Polish.NONE and stream.one_in(8)
    if polish and (limits.variables == 2 or limits.among):
        return not stream.one_in(8)
    narrow = limits.coefficients.low >= 0 or limits.costs.smallest > 1 or limits.rhs.smallest > 1
    return (narrow or polish is Polish.NONE) and stream.one_in(3)


def _frame(limits: Limits, route: Route, stream: Stream) -> Frame:
    special = limits.free + limits.bounded
    order = stream.shuffled(range(limits.variables))[:special] if special else []
    free, bounded = sorted(order[: limits.free]), sorted(order[limits.free :])
    return Frame.of(stream.shuffled(route.shape.rows()), limits.variables, free, bounded)


def _stuck(limits: Limits, frame: Frame, stream: Stream) -> Stuck:
    """A tie goes to the lower-numbered variable, so it is late artificials that stay."""
    redundant = None
    if limits.redundant:
        redundant = max(i for i, kind in enumerate(frame.relations) if kind is Relation.EQ)
    rows = [i for i, kind in enumerate(frame.relations) if kind is not Relation.LE]
    rows = [i for i in rows if i != redundant]
    return Stuck(stream.choice(rows) if limits.driven_out else None, redundant)


def _follow(walk: Walk, limits: Limits, route: Route, stuck: Stuck) -> None:
    """Take the route's pivots, with every free variable entering if there is to be an optimum."""
    frame, removals = walk.frame, _removals(limits, route, walk.stream)
    steps = [*removals, *[None] * limits.driven_out, *[False] * route.second]
    returning = None
    if Trap.ENTERS_THEN_LEAVES in limits.traps:
        returning = walk.stream.choice([t for t, s in enumerate(steps) if t and s is False] or [0])
    for step, removes in enumerate(steps):
        if removes is None:
            _drive_out(walk, stuck)
            continue

        def may_leave(row: int, basic: int, step: int = step, removes: bool = removes) -> bool:
            if basic >= frame.real:
                return removes and row not in stuck
            return not removes and (step != returning or basic < frame.own)

        waiting = walk.waiting() if limits.has_optimum else []
        slots = waiting if len(waiting) >= len(steps) - step else walk.open_slots()
        if not walk.step(may_leave, slots):
            raise _DeadEnd
    if returning == 0 or (limits.has_optimum and walk.waiting()):
        raise _DeadEnd


def _removals(limits: Limits, route: Route, stream: Stream) -> list[bool]:
    """For each pivot that phase one makes by the rule, whether an artificial leaves."""
    count = route.first - limits.driven_out
    removed = route.shape.artificials - limits.driven_out - limits.redundant
    ends = bool(count) and not limits.driven_out
    if limits.outcome is Outcome.INFEASIBLE:
        removed, ends = min(removed - 1, count), False
        removed = stream.below(removed + 1) if stream.one_in(3) else removed
    return stream.shuffled([True] * (removed - ends) + [False] * (count - removed)) + [True] * ends


def _drive_out(walk: Walk, stuck: Stuck) -> None:
    """The solver takes the lowest-numbered column that is not zero in the row."""
    assert stuck.driven_out is not None
    frame, labels = walk.frame, walk.stops[-1].slots
    slots = [
        j
        for j in sorted(range(len(labels)), key=labels.__getitem__)
        if labels[j] < frame.real and j not in (*frame.negative_parts, *walk.waiting())
    ]
    if not slots:
        raise _DeadEnd
    walk.take(Pivot(stuck.driven_out, walk.stream.choice(slots[:3])))


def _can_tie(walk: Walk, rule: Rule, tie: Tie) -> bool:
    """Whether the planned row would win. The lexicographic rule is left to the numbers."""
    basis, (row, slot) = walk.stops[tie.step].basis, walk.pivots[tie.step]
    wins = tie.row != row if rule is Rule.LEXICOGRAPHIC else basis[tie.row] > basis[row]
    free = walk.frame.is_free(basis[tie.row])
    return wins and not free and walk.can_limit(tie.row, slot, tie.step)


def _stuck_ties(walk: Walk, limits: Limits, route: Route, stuck: Stuck) -> tuple[Tie, ...]:
    """A redundant row reaches zero with the last other equation, and the other at the end."""
    ties, last = [], route.first - 1 - limits.driven_out
    if stuck.driven_out is not None:
        ties.append(Tie(last, stuck.driven_out))
    if stuck.redundant is not None:
        kinds = [walk.frame.relations[pivot.row] for pivot in walk.pivots[: last + 1]]
        step = max(t for t, kind in enumerate(kinds) if kind is Relation.EQ)
        ties.append(Tie(step, stuck.redundant))
    if not all(_can_tie(walk, limits.rule, tie) for tie in ties):
        raise _DeadEnd
    return tuple(ties)


def _wanted_tie(walk: Walk, limits: Limits, route: Route, stuck: Stuck) -> tuple[Tie, ...]:
    """The tie behind a degenerate vertex or a zero pivot, unless a stuck row gives those."""
    rows = [pivot.row for pivot in walk.pivots]
    zero_pivot = limits.zero_pivot and stuck.driven_out not in rows[route.first :]
    lasting = limits.degeneracy is Degeneracy.OPTIMUM and stuck.driven_out is None
    if not (zero_pivot or lasting or (limits.outcome is Outcome.DEGENERATE and stuck == Stuck())):
        return ()
    ties = [
        Tie(step, row)
        for step, stop in enumerate(walk.stops[:-1])
        for row, basic in enumerate(stop.basis)
        if row not in stuck
        and (rows[step + 1 : step + 2] == [row] or not (zero_pivot or basic >= walk.frame.real))
        and (not lasting or set(rows[step + 1 :]) <= {row})
        and _can_tie(walk, limits.rule, Tie(step, row))
    ]
    if limits.ties_at_once and route.first:
        ties = [tie for tie in ties if not tie.step]
    late = [tie for tie in ties if tie.step >= route.first]
    could_be_late = route.second > zero_pivot and not limits.ties_at_once
    if not late and (not ties or (could_be_late and not walk.stream.one_in(8))):
        raise _DeadEnd
    return (walk.stream.choice(late or ties),)


def _ray(walk: Walk) -> int:
    frame, labels = walk.frame, walk.stops[-1].slots
    rows = range(len(frame.signs), len(frame.relations))
    held = [*(frame.start.slots[j] for j in frame.bounded), *(frame.start.basis[i] for i in rows)]
    slot = walk.pick_slot([j for j in walk.open_slots() if labels[j] not in held])
    if slot is None:
        raise _DeadEnd
    return slot


def _level(walk: Walk) -> int:
    slot = walk.pick_slot(walk.open_slots())
    if slot is None:
        raise _DeadEnd
    return slot
