"""Turns the entries of a configuration into sheets of solved exercises.

An exercise that an earlier build stored for the same order is used again, and never redrawn.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256

from ..formats import Exercise
from ..templates.i18n import _
from .config import Config, Entry
from .fair import Dealer, pilot
from .generating import identity
from .manifest import Standard, StoredExercise, StoredSet, StoredStudent
from .orders import Order
from .progress import Progress, silent
from .supply import Drawn, origin, solved, supply
from .workers import Mapper, spread

_EVERYONE = ""  # the key of the one sheet of a set with no roster
_WORTH_A_PROCESS = 25  # exercises to find


def draw(
    config: Config, stored: Sequence[StoredExercise] = (), progress: Progress = silent
) -> list[Drawn]:
    """The one sheet that all students share."""
    table = _Table(config, {_EVERYONE: stored}, progress)
    for entry, order in _orders(config):
        with entry.placing(config.places):
            table.fill_shared(entry, order)
    return table.sheet(_EVERYONE)


def draw_class(
    config: Config,
    students: Sequence[StoredStudent],
    earlier: StoredSet,
    progress: Progress,
    workers: int = 1,
) -> tuple[dict[str, list[Drawn]], dict[str, Standard]]:
    """The sheet of each enrolled student by key, and the standard of each order by name."""
    table = _Table(config, {s.key: s.exercises for s in students if s.enrolled}, progress)
    table.reserve(item.exercise for s in students if not s.enrolled for item in s.exercises)
    standards = {}
    with spread(min(workers, (table.total - len(table.found)) // _WORTH_A_PROCESS)) as mapper:
        for entry, order in _orders(config):
            with entry.placing(config.places):
                standard = earlier.standards.get(order.name) or pilot(entry, order, table.report)
                table.fill_variants(entry, order, standard, mapper)
            standards[order.name] = standard
    return {key: table.sheet(key) for key in table.stored}, standards


def _orders(config: Config) -> list[tuple[Entry, Order]]:
    return [(entry, order) for entry in config.entries for order in entry.orders]


def _places(config: Config) -> Iterator[tuple[Entry, Order, int]]:
    return ((entry, order, i) for entry, order in _orders(config) for i in range(order.count))


@dataclass(slots=True)
class _Table:
    """The exercises found so far, by student's key and origin."""

    config: Config
    stored: Mapping[str, Sequence[StoredExercise]]
    progress: Progress
    found: dict[tuple[str, str], Drawn] = field(default_factory=dict)
    written: dict[str, Drawn] = field(default_factory=dict)
    taken: set[Hashable] = field(default_factory=set)
    total: int = 0

    def __post_init__(self) -> None:
        for entry in self.config.entries:
            if entry.written:
                with entry.placing(self.config.places):
                    self.written[entry.key] = solved(entry, entry.written)
        places = {origin(*place[1:]): place for place in _places(self.config)}
        self.total = len(places) * len(self.stored)
        for key, items in self.stored.items():
            for item in items:
                if item.origin in places:
                    entry, order, index = places[item.origin]
                    self._put(key, solved(entry, item.exercise, order, index))
        self.reserve(drawn.exercise for drawn in self.found.values())

    def reserve(self, exercises: Iterable[Exercise]) -> None:
        self.taken.update(identity(exercise) for exercise in exercises)

    def report(self) -> None:
        self.progress(_("Finding exercises"), len(self.found), self.total)

    def fill_shared(self, entry: Entry, order: Order) -> None:
        fresh = (d for d in supply(entry, order) if identity(d.exercise) not in self.taken)
        for index in range(order.count):
            if self._lacking(order, index):
                drawn = next(fresh)
                self.reserve([drawn.exercise])
                self._put(_EVERYONE, replace(drawn, index=index))

    def fill_variants(self, entry: Entry, order: Order, standard: Standard, mapper: Mapper) -> None:
        lacking = [self._lacking(order, index) for index in range(order.count)]
        wanted = order.count * len(self.stored)
        dealt = wanted - sum(map(len, lacking))
        dealer = Dealer(entry, order, standard, self.taken, wanted, dealt, mapper)
        for index, keys in enumerate(lacking):
            for key, drawn in dealer.deal(keys, index):
                self._put(key, drawn)

    def sheet(self, key: str) -> list[Drawn]:
        sheet = []
        for entry in self.config.entries:
            origins = _shuffled(entry.orders, key)
            sheet += [self.found[key, name] for name in origins] or [self.written[entry.key]]
        return sheet

    def _lacking(self, order: Order, index: int) -> list[str]:
        name = origin(order, index)
        return [key for key in self.stored if (key, name) not in self.found]

    def _put(self, key: str, drawn: Drawn) -> None:
        self.found[key, drawn.origin] = drawn
        self.report()


def _shuffled(orders: Sequence[Order], key: str) -> list[str]:
    """The origins of an entry's exercises as they stand on one sheet. Only a mix is shuffled."""
    origins = [origin(order, index) for order in orders for index in range(order.count)]
    if len(orders) > 1:
        origins.sort(key=lambda name: sha256(f"{name} {key}".encode()).digest())
    return origins
