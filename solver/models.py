"""The linear program of a story, from its family and its numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from .problem import Constraint, Problem, Relation, Sense

Numbers = Mapping[str, Any]
_ZERO = Fraction(0)


class Condition(NamedTuple):
    """A constraint, with what it stands for: number `place`, from 1, of those with its role."""

    role: str
    place: int
    row: Constraint


@dataclass(frozen=True, slots=True)
class Model:
    """Every variable is non-negative."""

    sense: Sense
    variables: tuple[str, ...]
    objective: tuple[Fraction, ...]
    conditions: tuple[Condition, ...]

    @property
    def problem(self) -> Problem:
        rows = tuple(condition.row for condition in self.conditions)
        return Problem(self.sense, self.variables, self.objective, rows)

    @property
    def shell(self) -> Problem:
        """The variables alone, which is all that an exercise holds."""
        return Problem(Sense.MIN, self.variables, (_ZERO,) * len(self.variables), ())


class Family(NamedTuple):
    """A key's shape has a letter for each dimension. Optional keys may be or hold None."""

    build: Callable[[Numbers], Model]
    shapes: Mapping[str, str]
    optional: tuple[str, ...] = ()


def _conditions(
    role: str,
    rows: Iterable[Sequence[Fraction | int]],
    relation: str,
    ends: Sequence[Fraction | None] | None,
) -> tuple[Condition, ...]:
    return tuple(
        Condition(role, place, Constraint(tuple(map(Fraction, row)), Relation(relation), end))
        for place, (row, end) in enumerate(zip(rows, ends or ()), 1)
        if end is not None
    )


def _names(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{j}" for j in range(1, count + 1))


def _units(count: int) -> list[list[int]]:
    return [[int(j == k) for k in range(count)] for j in range(count)]


def _diet(given: Numbers) -> Model:
    count = len(given["costs"])
    rows = _conditions("need", given["contents"], ">=", given["needs"])
    rows += _conditions("total", [[1] * count], "<=", [given["total"]])
    return Model(Sense.MIN, _names("x", count), given["costs"], rows)


def _production(given: Numbers) -> Model:
    count, prices = len(given["profits"]), given["prices"] or ()
    bought = [i for i, price in enumerate(prices) if price is not None]
    uses = [[*row, *[-(i == k) for k in bought]] for i, row in enumerate(given["uses"])]
    units = _units(count + len(bought))
    rows = _conditions("stock", uses, "<=", given["stocks"])
    rows += _conditions("least", units, ">=", given["least"])
    rows += _conditions("most", units, "<=", given["most"])
    names = (*_names("x", count), *[f"y{i + 1}" for i in bought])
    return Model(Sense.MAX, names, (*given["profits"], *[-prices[i] for i in bought]), rows)


def _table(
    costs: Sequence[Sequence[Fraction]],
    across: tuple[str, str, Sequence[Fraction]],
    down: tuple[str, str, Sequence[Fraction]],
) -> Model:
    """A variable for each cell, and a condition on the sum of each row and of each column."""
    height, width = range(len(costs)), range(len(costs[0]))
    cells = [(i, j) for i in height for j in width]
    rows = _conditions(across[0], ([i == k for i, _ in cells] for k in height), *across[1:])
    rows += _conditions(down[0], ([j == k for _, j in cells] for k in width), *down[1:])
    names = tuple(f"x{i + 1}{j + 1}" for i, j in cells)
    return Model(Sense.MIN, names, tuple(costs[i][j] for i, j in cells), rows)


def _transport(given: Numbers) -> Model:
    sent, received = ("supply", "<=", given["supplies"]), ("demand", "=", given["demands"])
    return _table(given["costs"], sent, received)


def _assignment(given: Numbers) -> Model:
    ones = [Fraction(1)] * len(given["costs"])
    return _table(given["costs"], ("agent", "=", ones), ("task", "=", ones))


def _power(given: Numbers) -> Model:
    gains, ratios = given["gains"], given["ratios"]
    signals = [
        [gain if i == j else -ratio * gain for j, gain in enumerate(gains)]
        for i, ratio in enumerate(ratios)
    ]
    rows = _conditions("signal", signals, ">=", [ratio * given["noise"] for ratio in ratios])
    rows += _conditions("most", _units(len(gains)), "<=", given["most"])
    return Model(Sense.MIN, _names("p", len(gains)), (Fraction(1),) * len(gains), rows)


FAMILIES = {
    "diet": Family(_diet, {"costs": "n", "contents": "mn", "needs": "m", "total": ""}, ("total",)),
    "production": Family(
        _production,
        {"profits": "n", "uses": "mn", "stocks": "m", "least": "n", "most": "n", "prices": "m"},
        ("least", "most", "prices"),
    ),
    "transport": Family(_transport, {"costs": "mn", "supplies": "m", "demands": "n"}),
    "assignment": Family(_assignment, {"costs": "nn"}),
    "power": Family(_power, {"gains": "n", "ratios": "n", "noise": "", "most": "n"}, ("most",)),
}
