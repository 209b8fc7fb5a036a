"""Variants of one order that are equally hard, all different, and each tied to one student.

How hard they are is fixed by a pilot that knows nothing of the class. A student's candidates
follow from the order and their own key. Only when two students draw the same problem does one
depend on the other, which no scheme with finitely many problems can rule out.

Only a kind that is worked by moves has a measure good enough to refuse a class by. The variants of
any other come as near to the standard as a short search can bring them.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count, islice
from statistics import median

from ..formats import exercise_to_json
from ..formats.json_in import exercise_from_json
from ..formats.json_out import Json
from ..generator import OrderError
from .config import Entry
from .generating import identity
from .hardness import Hardness, hardness
from .manifest import Standard
from .orders import Order
from .supply import Drawn, solved, supply
from .workers import Mapper

TOLERANCE = 15  # per cent of the median effort

_RUN = 4  # problems taken from one seed: those that follow each other are cheap, but alike
_PILOT_RUNS = 20
_SHORT_PILOT_RUNS = 5  # for a kind that is not worked by moves
_MOST_CHOOSY = 2  # repeats, after which a student takes any exercise of such a kind
_STUDENT_RUN = 16  # a student keeps only one, so there it does no harm that they are alike
_MOST_RUNS = 50  # for one student
_MOST_FAILURES = 2  # searches that may come back empty for one student
_WINDOW = 60  # the latest draws, from which the number of problems left is estimated
_WIDEN = "Allow more variables or constraints, a larger max_denominator, or wider ranges of data."


def pilot(entry: Entry, order: Order, tick: Callable[[], None]) -> Standard:
    """The pivots and the band of effort that the most problems of a sample have.

    The band's top is within the tolerance of its bottom. So every variant is within the tolerance
    of the median of any class, wherever in the band that falls.
    """
    sizes: list[Hardness] = []
    by_moves = entry.kind.by_moves
    try:
        for run in range(_PILOT_RUNS if by_moves else _SHORT_PILOT_RUNS):
            for drawn in islice(supply(entry, order, f"pilot {run}"), _RUN):
                sizes.append(hardness(drawn))
            tick()
    except OrderError:
        if not sizes:
            raise
        if by_moves:
            raise _too_narrow("problems that meet it are too rare") from None
    middle = median(work for _pivots, work in sizes)
    bands = [
        Standard(pivots, work, work * (100 + TOLERANCE) // 100) for pivots, work in sorted({*sizes})
    ]
    return max(
        bands,
        key=lambda band: (
            sum(_holds(band, *size) for size in sizes),
            -abs(band.least_effort + band.most_effort - 2 * middle),
        ),
    )


def _holds(standard: Standard, pivots: int, work: int) -> bool:
    return pivots == standard.pivots and standard.least_effort <= work <= standard.most_effort


@dataclass(slots=True)
class Dealer:
    """Deals the variants of one order. `taken` holds every problem of the set, and grows."""

    entry: Entry
    order: Order
    standard: Standard
    taken: set[Hashable]
    wanted: int  # of this order over the whole class
    dealt: int  # those that students have already
    mapper: Mapper
    repeats: deque[bool] = field(default_factory=lambda: deque(maxlen=_WINDOW))

    def deal(self, keys: Sequence[str], index: int) -> Iterator[tuple[str, Drawn]]:
        """All first draws are settled before any second, so a clash never spreads."""
        waiting, attempt = sorted(keys), 0
        while waiting:
            among = _STUDENT_RUN if attempt < _MOST_CHOOSY else 1
            find = _candidate if self.entry.kind.by_moves else partial(_nearest, among)
            search = partial(find, self.entry, self.order, self.standard)
            unlucky = []
            labels = [f"{index} {attempt} {key}" for key in waiting]
            for key, found in zip(waiting, self.mapper(search, labels)):
                drawn = solved(self.entry, exercise_from_json(found), self.order, index)
                if self._claim(drawn):
                    yield key, replace(drawn, redrawn=attempt > 0)
                else:
                    unlucky.append(key)
            waiting, attempt = unlucky, attempt + 1

    def _claim(self, drawn: Drawn) -> bool:
        mark = identity(drawn.exercise)
        repeat = mark in self.taken
        self.taken.add(mark)
        self.repeats.append(repeat)
        self.dealt += not repeat
        # The share of draws that repeat estimates the share of all problems that is dealt.
        share = sum(self.repeats) / _WINDOW
        if repeat and share >= 0.5 and self.dealt / share < self.wanted:
            raise _too_narrow(
                f"it needs {self.wanted} different and equally hard problems, and after "
                f"{self.dealt} most draws were repeats"
            )
        return not repeat


def _candidate(entry: Entry, order: Order, standard: Standard, label: str) -> Json:
    """The first exercise for a label that meets the standard, as JSON to cross processes."""
    failures = count(1)
    if order.spec.pivots is None and not order.spec.limits().among:
        order = replace(order, spec=replace(order.spec, pivots=standard.pivots))
    for run in range(_MOST_RUNS):
        try:
            for drawn in islice(supply(entry, order, f"{run} {label}"), _STUDENT_RUN):
                if _holds(standard, *hardness(drawn)):
                    return exercise_to_json(drawn.exercise)
        except OrderError:
            if next(failures) > _MOST_FAILURES:
                break
    raise _too_narrow("equally hard problems that meet it are too rare")


def _nearest(among: int, entry: Entry, order: Order, standard: Standard, label: str) -> Json:
    """The first of a label's exercises that meets the standard, or else the nearest to it."""
    tried: list[tuple[int, Drawn]] = []
    try:
        for drawn in islice(supply(entry, order, label), among):
            work = hardness(drawn).effort
            gap = max(standard.least_effort - work, work - standard.most_effort)
            tried.append((gap, drawn))
            if gap <= 0:
                break
    except OrderError:
        if not tried:
            raise
    return exercise_to_json(min(tried, key=lambda pair: pair[0])[1].exercise)


def _too_narrow(why: str) -> OrderError:
    return OrderError(f"this order is too narrow for the class: {why}", _WIDEN)
