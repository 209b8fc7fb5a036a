"""What can be ordered."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

from ..solver import Method, Rule, Sense
from .defaults import limits_of
from .limits import MOST_PIVOTS, SIZES, Limits
from .values import (
    Degeneracy,
    Difficulty,
    Outcome,
    Rows,
    Trap,
    read_outcome,
    read_rows,
    read_span,
    read_switch,
    read_whole,
    read_word,
    read_words,
)

Range = int | str | Sequence[int]  # 3, "2-4" or [2, 4]

_PIVOTS = partial(read_span, least=0, most=MOST_PIVOTS)
_READERS: dict[str, Callable[[str, Any], Any]] = {
    "degeneracy": partial(read_word, kind=Degeneracy),
    "variables": partial(read_whole, least=SIZES[0], most=SIZES[1]),
    "constraints": partial(read_whole, least=SIZES[0], most=SIZES[1]),
    "sense": partial(read_word, kind=Sense),
    "relations": read_rows,
    "free": partial(read_whole, least=0, most=SIZES[1]),
    "bounded": partial(read_whole, least=0, most=SIZES[1]),
    "method": partial(read_word, kind=Method),
    "named_basis": read_switch,
    "rule": partial(read_word, kind=Rule),
    "pivots": _PIVOTS,
    "phase_one_pivots": _PIVOTS,
    "phase_two_pivots": _PIVOTS,
    "max_denominator": partial(read_whole, least=1),
    "max_entry": partial(read_whole, least=1),
    "coefficients": partial(read_span, least=-99, most=99),
    "costs": partial(read_span, least=-999, most=999),
    "rhs": partial(read_span, least=-999, most=999),
    "integer_answer": read_switch,
    "common_factors": read_switch,
    "traps": partial(read_words, kind=Trap),
    "difficulty": partial(read_word, kind=Difficulty),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Spec:
    """An order. Each guarantee is about the reference path: that of `rule`, or else Dantzig's.

    A control left at None takes a value that suits the others; `limits()` has them all.

    >>> Spec(outcome="unbounded", variables=3, pivots="1-2").pivots
    Span(low=1, high=2)
    """

    outcome: Outcome | str
    degeneracy: Degeneracy | str | None = None
    variables: int | None = None
    constraints: int | None = None
    sense: Sense | str = Sense.MAX
    relations: Rows | Mapping[str, int] | Sequence[str] | None = None  # counts, or kinds allowed
    free: int | None = None  # how many variables have no bound
    bounded: int | None = None  # how many have an upper bound as well as 0 below
    method: Method | str = Method.AUTO
    named_basis: bool = False  # whether the exercise names a basis to start from
    rule: Rule | str = Rule.ANY
    pivots: Range | None = None  # over all phases
    phase_one_pivots: Range | None = None
    phase_two_pivots: Range | None = None
    max_denominator: int | None = None  # in any tableau
    max_entry: int | None = None  # the largest numerator in any tableau, its corner included
    coefficients: Range | None = None
    costs: Range | None = None
    rhs: Range | None = None
    integer_answer: bool | None = None
    common_factors: bool = False  # whether a row may have one
    traps: Sequence[Trap | str] = ()
    difficulty: Difficulty | str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "outcome", read_outcome("outcome", self.outcome, self.method))
        for field in fields(Spec):
            value = getattr(self, field.name)
            if field.name in _READERS and (value is not None or field.default is not None):
                object.__setattr__(self, field.name, _READERS[field.name](field.name, value))
        self.limits()

    def limits(self) -> Limits:
        """Every control with its value. Raises OrderError where arithmetic rules the order out."""
        return limits_of(self)
