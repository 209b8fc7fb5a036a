"""The formulas that the sentences about these methods have in common."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..document import Prose, listed, say
from ..maths import Math, Symbol, equals, number, op, variable

_A, _B, _X = variable("A"), variable("b"), variable("x")
_TRANSPOSED = Math((Symbol("A", power="T"),))
F, BN = variable("F"), variable("bn")
G_SQUARED = Math((Symbol("G", power=2),))
SCORE = Math((Symbol("F", power=2),)) + op("/") + G_SQUARED
_FORMULAS = {
    "A": _A,
    "b": _B,
    "x": _X,
    "y": variable("y"),
    "Ax": _A + _X,
    "yb": variable("y") + op("·") + _B,
    "yA": variable("y") + _A,
    "system": _A + equals("x", _B),
    "signs": _X + op(">=") + number(0),
    "normal": _TRANSPOSED + _A + equals("x", _TRANSPOSED + _B),
    "ATy": _TRANSPOSED + variable("y"),
    "residual": equals("r", _B + op("-") + _A + _X),
    "r": variable("r"),
    "left": _B + op("-") + _A + _X,
    "bn": BN,
    "F": F,
    "G": variable("G"),
    "G2": G_SQUARED,
    "score": SCORE,
    "acute": F + op(">") + number(0),
}


def tell(sentence: str, **values: str | int | Math | Prose) -> Prose:
    """`say`, for a sentence that may also use the names of `_FORMULAS`."""
    return say(sentence, **{**_FORMULAS, **values})


def names_of(columns: Sequence[str], chosen: Iterable[int]) -> Prose:
    """`x1, x2 and x4`. There must be at least one."""
    return listed(variable(columns[j]) for j in chosen)
