"""The values that controls take, read from what YAML, a flag or Python would give."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from ..formats.errors import ExerciseError, quoted, suggestion
from ..solver import Relation
from ..solver.problem import Word
from ..solver.solution import FIRST_PHASE

W = TypeVar("W", bound=Word)

_SPAN = re.compile(r"\[?\s*([-+]?\d{1,9})\s*(?:(?:-|–|\.\.|,|:|to)\s*([-+]?\d{1,9}))?\s*\]?")
_COUNT = re.compile(r"(.+?)\s*:\s*(\d{1,9})")
TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
SOLVABLE = ("solvable", "feasible")
_SPELLINGS = {"≤": "<=", "le": "<=", "≥": ">=", "ge": ">=", "==": "=", "eq": "="}


class OrderError(ExerciseError):
    """The order cannot be met. `key` names the control to relax."""


class Outcome(Word):
    OPTIMAL = "optimal"
    DEGENERATE = "degenerate"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"
    MULTIPLE = "multiple"
    CYCLING = "cycling"


class Degeneracy(Word):
    ZERO_PIVOT = "zero-pivot"  # a pivot of phase two has length zero
    OPTIMUM = "optimum"  # a basic variable is zero in the last tableau


class Trap(Word):
    TEMPTING_NEGATIVE = "tempting-negative"
    ZERO_RATIO = "zero-ratio"
    ENTERS_THEN_LEAVES = "enters-then-leaves"
    ARTIFICIAL_AT_ZERO = "artificial-at-zero"
    REDUNDANT_ROW = "redundant-row"


class Difficulty(Word):
    EASY = "easy"
    MEDIUM = "medium"
    HARD = "hard"


class Span(NamedTuple):
    """The whole numbers from `low` to `high`, both included."""

    low: int
    high: int

    def holds(self, value: Any) -> bool:
        return self.low <= value <= self.high

    def times(self, sign: int) -> Span:
        return self if sign > 0 else Span(-self.high, -self.low)

    @property
    def smallest(self) -> int:
        """The least size of a number in it, zero apart."""
        return max(self.low, -self.high, 1)

    @property
    def largest(self) -> int:
        return max(self.high, -self.low)

    def __str__(self) -> str:
        return str(self.low) if self.low == self.high else f"{self.low} to {self.high}"


@dataclass(frozen=True, slots=True)
class Rows:
    """The kinds of row allowed, and perhaps how many there are of each."""

    kinds: tuple[Relation, ...]
    counts: tuple[int, ...] | None = None


def read_whole(key: str, value: Any, least: int, most: int | None = None) -> int:
    if type(value) is not int or value < least or (most is not None and value > most):
        span = f"of {least} or more" if most is None else f"from {least} to {most}"
        raise OrderError(f"{quoted(value)} cannot be used", f"Give a whole number {span}.", key=key)
    return value


def read_switch(key: str, value: Any) -> bool:
    if type(value) is not bool:
        raise OrderError(f"{quoted(value)} cannot be used", "Give true or false.", key=key)
    return value


def read_word(key: str, value: Any, kind: type[W]) -> W:
    try:
        return kind(value)
    except ValueError:
        remedy = suggestion(value, map(str, kind))
        raise OrderError(f"{quoted(value)} is not known", remedy, key=key) from None


def read_outcome(key: str, value: Any, method: object) -> Outcome:
    """For a first-phase method, `solvable` and `feasible` are other names of `optimal`."""
    if method in FIRST_PHASE and value in SOLVABLE:
        return Outcome.OPTIMAL
    return read_word(key, value, Outcome)


def read_words(key: str, value: Any, kind: type[W]) -> tuple[W, ...]:
    """Some members of `kind`, each once and in its order."""
    named = {read_word(key, item, kind) for item in _items(value)}
    return tuple(word for word in kind if word in named)


def read_span(key: str, value: Any, least: int, most: int) -> Span:
    """A number, a pair, or text such as `2-4` or `-3..5`."""
    ends = list(value) if isinstance(value, (list, tuple)) else [value, value]
    if isinstance(value, str) and (match := _SPAN.fullmatch(value.strip())):
        ends = [int(match[1]), int(match[2] or match[1])]
    if len(ends) != 2 or {*map(type, ends)} != {int} or not least <= ends[0] <= ends[1] <= most:
        remedy = f"Give a whole number from {least} to {most}, or a range of them, low end first."
        raise OrderError(f"{quoted(value)} cannot be used", remedy, key=key)
    return Span(*ends)


def read_rows(key: str, value: Any) -> Rows:
    """Kinds, as a list or `<=,>=`; or counts, as a mapping or `<=:2,>=:1`."""
    if isinstance(value, Rows):
        return value
    if isinstance(value, str):
        counted = [_COUNT.fullmatch(item) for item in _items(value)]
        value = {match[1]: int(match[2]) for match in counted if match} if all(counted) else value
    if not value:
        raise OrderError("no kind of row is named", "Name some of <=, >= and =.", key=key)
    if not isinstance(value, Mapping):
        named = {_relation(key, item) for item in _items(value)}
        return Rows(tuple(kind for kind in Relation if kind in named))
    counts = {_relation(key, kind): read_whole(key, count, 0) for kind, count in value.items()}
    kinds = tuple(kind for kind in Relation if kind in counts)
    return Rows(kinds, tuple(counts[kind] for kind in kinds))


def _relation(key: str, value: Any) -> Relation:
    return read_word(key, _SPELLINGS.get(str(value), value), Relation)


def _items(value: Any) -> list[Any]:
    if isinstance(value, str):
        return [item.strip() for item in value.split(",")]
    return list(value) if isinstance(value, (list, tuple, set, frozenset)) else [value]
