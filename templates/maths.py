"""Formulas as data, so that each target typesets the same one."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..solver.m_number import MNumber


class Magnitude(NamedTuple):
    """A number without its sign."""

    value: Fraction


class Symbol(NamedTuple):
    base: str
    subscript: str = ""
    primes: int = 0
    power: int | str = 1  # "T" transposes


class Operator(NamedTuple):
    sign: str
    prefix: bool = False


Atom = Magnitude | Symbol | Operator


@dataclass(frozen=True, slots=True)
class Math:
    atoms: tuple[Atom, ...] = ()

    def __add__(self, other: Math) -> Math:
        return Math(self.atoms + other.atoms)

    def __bool__(self) -> bool:
        return bool(self.atoms)


_NAME = re.compile(r"([^\W\d_]+)(?:_?([0-9]+)|_([^\W_]+))?('*)")
_SIGNS = {"<=": "≤", ">=": "≥", "-": "−"}
MINUS = Math((Operator("−", prefix=True),))
BIG_M = Math((Symbol("M"),))


def op(sign: str) -> Math:
    return Math((Operator(_SIGNS.get(sign, str(sign))),))


def number(value: Fraction | int | MNumber) -> Math:
    """The multiple of M comes first, since it decides the sign."""
    if isinstance(value, MNumber):
        return linear([(value.m, BIG_M), (value.constant, Math())])
    size = Math((Magnitude(Fraction(abs(value))),))
    return MINUS + size if value < 0 else size


def variable(name: str) -> Math:
    """`x1'` gets a subscript and a prime. A name of any other shape is kept as it is."""
    if match := _NAME.fullmatch(name):
        return Math((Symbol(match[1], match[2] or match[3] or "", len(match[4])),))
    return Math((Symbol(name),))


def signed(value: Fraction | int | MNumber) -> tuple[Math, Fraction | int | MNumber]:
    """The plus or minus that joins a term to a sum, and the size that follows it."""
    negative = (value.m if isinstance(value, MNumber) else value) < 0
    return (op("-"), -value) if negative else (op("+"), value)


def term(size: Fraction | int | MNumber, symbol: Math) -> Math:
    """A coefficient and its symbol, with no 1 written before the symbol."""
    if isinstance(size, MNumber):
        return (op("(") + number(size) + op(")") if size.constant else number(size)) + symbol
    if symbol and abs(size) == 1:
        return MINUS + symbol if size < 0 else symbol
    return number(size) + symbol


def linear(terms: Iterable[tuple[Fraction | int | MNumber, Math]]) -> Math:
    """A sum without its zero terms. An empty symbol makes a term a constant."""
    total = Math()
    for size, symbol in terms:
        if size and total:
            sign, rest = signed(size)
            total += sign + term(rest, symbol)
        elif size:
            total = term(size, symbol)
    return total or number(0)


def joined(parts: Iterable[Math], sign: str = ",") -> Math:
    total = Math()
    for part in parts:
        total = total + op(sign) + part if total else part
    return total


def vector(parts: Iterable[Math]) -> Math:
    return op("(") + joined(parts) + op(")")


def number_vector(values: Iterable[Fraction]) -> Math:
    return vector(map(number, values))


def equals(name: str, value: Math | Fraction | int | MNumber) -> Math:
    return variable(name) + op("=") + (value if isinstance(value, Math) else number(value))
