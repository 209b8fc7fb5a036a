"""Exact numbers as text."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from ..solver.row import Row
from . import limits
from .errors import InputError, quoted
from .text import MIXED, fold


class Number(NamedTuple):
    """A number as someone wrote it. `places` counts its decimals; it is None for a fraction."""

    value: Fraction
    places: int | None = 0


_DECIMAL = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?) ?(?:(?P<whole>\d+)[ {MIXED}](?=\d+/\d+$))?(?P<top>{_DECIMAL})"
    rf"(?:[eEdD](?P<exponent>[-+]?\d+)| ?/ ?(?P<bottom>[-+]?{_DECIMAL}))?",
    re.ASCII,
)


@lru_cache(maxsize=4096)
def match_number(text: str) -> Number | None:
    """The number that this folded text spells, or None if it spells none.

    It reads `3`, `-3/2`, `1.5`, `1,5`, `1 1/2` and `15e-1`. A number past the limits, or with a
    zero denominator, is an InputError.
    """
    if len(text) > 3 * limits.DIGITS:
        if text.lstrip("+-.,")[:1].isdecimal() and not text.strip("0123456789+-.,/eE"):
            raise _too_long(text)
        return None
    match = _NUMBER.fullmatch(text)
    if not match:
        return None
    if any(len(part or "") > limits.DIGITS for part in match.groups()):
        raise _too_long(text)
    value, places = _decimal(match["top"])
    if match["bottom"]:
        bottom = _decimal(match["bottom"]).value
        if not bottom:
            raise InputError(f"{quoted(text)} divides by zero", "Correct the number.")
        value, places = value / bottom + int(match["whole"] or 0), None
    elif match["exponent"]:
        exponent = int(match["exponent"])
        if abs(exponent) > limits.EXPONENT:
            cause = f"the exponent in {quoted(text)} is past the limit of {limits.EXPONENT}"
            raise InputError(cause, "Correct the number.")
        value, places = value * Fraction(10) ** exponent, max(0, (places or 0) - exponent)
    return Number(-value if match["sign"] == "-" else value, places)


def _decimal(text: str) -> Number:
    whole, _, decimals = text.replace(",", ".").partition(".")
    return Number(Fraction(int(whole + decimals), 10 ** len(decimals)), len(decimals))


def _too_long(text: str) -> InputError:
    cause = f"the number {quoted(text, 20)} has more than {limits.DIGITS} digits"
    return InputError(cause, "Shorten it.")


def read_number(text: str) -> Fraction:
    """An exact number from text: `read_number("0.1")` is 1/10."""
    number = match_number(fold(text).strip())
    if number is None:
        raise InputError(f"{quoted(text)} is not a number", "Write it like 3, -3/2 or 1.5.")
    return number.value


def write_row(row: Row) -> list[str]:
    """Each entry in lowest terms, as `str(Fraction)` would give it, but several times faster."""
    numerators, denominator = row
    if denominator == 1:
        return list(map(str, numerators))
    tails: dict[int, str] = {denominator: ""}
    texts = []
    for numerator in numerators:
        if not numerator:
            texts.append("0")
            continue
        factor = gcd(numerator, denominator)
        tail = tails.get(factor)
        if tail is None:
            tail = tails[factor] = f"/{denominator // factor}"
        texts.append(f"{numerator // factor}{tail}")
    return texts
