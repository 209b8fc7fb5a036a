"""What is known at one basis of revised work, and the tableaux that a choice may rest on."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from math import isqrt
from typing import NamedTuple

from ..solver.revised import Matrix, System, Vector
from ..solver.row import Row, combination
from .position import Position
from .state import Frame, State

Basis = tuple[int, ...]


class Versions(NamedTuple):
    """A quantity as written, as it should have followed, and as it truly is."""

    own: Vector
    mended: Vector
    true: Vector | None

    @property
    def each(self) -> list[Vector]:
        return list(dict.fromkeys(v for v in self if v is not None))


@dataclass(frozen=True, slots=True)
class Stand:
    """What is known at one basis. `column`, `direction` and `length` are the move from it."""

    basis: Basis
    phase: int
    inverse: Versions
    x: Versions
    deltas: Versions
    column: int | None = None
    direction: Versions | None = None
    length: Versions | None = None


class Tableaux:
    """Turns a stand into positions, so that pivots and verdicts are judged as a tableau's are."""

    def __init__(self, system: System) -> None:
        self._frame = Frame(system.form, system.names, tuple(range(len(system.names))), system.real)
        self._rows = tuple(map(Row.of, zip(*system.columns)))

    def versions(self, stand: Stand, phase: int | None, copy: System) -> list[Position]:
        """The student's own first. `copy` is the problem as they took it down."""
        directions = stand.direction.each if stand.direction else [None]
        objectives = dict.fromkeys([self._frame.form.costs, copy.form.costs])
        found = [
            self._position(stand, stand.inverse.own, *version, phase)
            for version in product(stand.x.each, stand.deltas.each, directions, objectives)
        ]
        true = self.truth(stand, phase)
        return [*found, true] if true else found

    def truth(self, stand: Stand, phase: int | None) -> Position | None:
        if stand.inverse.true is None or stand.x.true is None or stand.deltas.true is None:
            return None
        true = stand.inverse.true, stand.x.true, stand.deltas.true
        return self._position(stand, *true, None, self._frame.form.costs, phase)

    def _position(
        self,
        stand: Stand,
        inverse: Vector,
        x: Vector,
        deltas: Vector,
        direction: Vector | None,
        objective: Row,
        phase: int | None,
    ) -> Position:
        rows = []
        for basic, weights in zip(stand.basis, square(inverse)):
            entries = list(combination(Row.of(weights), self._rows, len(x)).values())
            if direction and stand.column is not None:
                entries[stand.column] = -direction[basic]
            rows.append(Row.of([*entries, x[basic]]))
        *costs, constant = (objective if stand.phase == 2 else self._frame.costs(1)).values()
        corner = constant - sum(cost * x[j] for j, cost in enumerate(costs) if j in stand.basis)
        priced = Row.of([*[0 if j in stand.basis else d for j, d in enumerate(deltas)], corner])
        state = State(stand.basis, tuple(rows), {stand.phase: priced})
        return Position(self._frame, state, phase or stand.phase, frozenset())


def square(entries: Vector) -> Matrix:
    size = isqrt(len(entries))
    return tuple(entries[i * size : (i + 1) * size] for i in range(size))


def flat(rows: Iterable[Vector]) -> Vector:
    return tuple(entry for row in rows for entry in row)
