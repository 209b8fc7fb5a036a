"""The numbers on a line, as a fingerprint that no notation, sign or order of columns changes."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction

Signature = tuple[float, ...]

# The digits of a name, as in x1, s_2 or B^-1, are no number.
_NUMERAL = re.compile(
    r"(?<![\w.^/])(?<!\^-)(\d{1,12}(?:\.\d{1,12})?)(?:/([1-9]\d{0,11}))?", re.ASCII
)


def numerals(line: str) -> list[float]:
    """The size of each number, to two places.

    >>> numerals("s1 | 2  -1/3  0 | 4.5")
    [2.0, 0.33, 0.0, 4.5]
    """
    return [round(float(top) / int(under or 1), 2) for top, under in _NUMERAL.findall(line)]


def signature(sizes: Iterable[float]) -> Signature:
    """Zeros and ones are left out, for equations do not show them and slacks add them."""
    return tuple(sorted(size for size in sizes if size not in (0, 1)))


def exact_signature(values: Iterable[Fraction]) -> Signature:
    return signature(round(abs(float(value)), 2) for value in values)


def signatures(sizes: list[float]) -> set[Signature]:
    """A line's own, and for a row those that it has without its number or its ratio.

    A ratio may look like two numbers: `2,5`, `2 1/2`, `5/2 = 2.5`.
    """
    found = {signature(sizes)}
    if len(sizes) > 3:
        found |= {signature(sizes[1:]), signature(sizes[:-1]), signature(sizes[:-2])}
    return found - {()}
