"""Reads cells such as `5M-3`, by putting for M a number too large to be mistaken for any other.

Row operations are linear, so every later step works on such a cell as on a plain one, and a + bM is
recovered exactly as long as a and b have fewer than 25 digits above and below the line.
"""

from __future__ import annotations

import re
from fractions import Fraction

from ...solver.m_number import MNumber, with_m
from ..numbers import match_number
from ..text import fold
from .numbering import edited

M = Fraction(10**80)
_SMALL = 10**25
_LONE_M = r"(?<![^\W\d])(?<!ig-)(?<!ig )M(?![\w'])"
_WITH_NUMBER = re.compile(rf"[\d)+-]\*?M(?![\w'])|{_LONE_M}[-+/]\d|{_LONE_M} [-+] \d")
_IN_CELL = r"[-+*/().\dM]|(?<=[\dM)]) [-+] (?=[\dM(])"
_CELL = re.compile(rf"(?<![\w'.])(?:{_IN_CELL}){{1,80}}")
_CELL_WITH_COMMAS = re.compile(rf"(?<![\w'.])(?:{_IN_CELL}|(?<=\d),(?=\d)){{1,80}}")
_COMMAS_PART_CELLS = re.compile(r"[^\d],|,[^\d]|,\d+,")
_BRACKET = re.compile(r"\(((?:[-+*/ .,\dM]|\([-+*/ .,\dM]{1,40}\)){1,60})\)")
_TERM = re.compile(rf"(?<![\w.,/'])(?:[\d.,/]{{1,30}} ?\*? ?)?{_LONE_M}(?:/\d{{1,9}})?")
_TOKEN = re.compile(r"\d+(?:[.,]\d*)?|[.,]\d+|\S")


def uses_m(text: str) -> bool:
    """Whether M is used as a number. Some books call the objective M, which has no coefficient."""
    return "M" in text and _WITH_NUMBER.search(fold(text)) is not None


def is_large(value: Fraction) -> bool:
    return abs(value) > _SMALL


def split(value: Fraction) -> Fraction | MNumber:
    m = (value / M).limit_denominator(_SMALL)
    return with_m(value - m * M, m)


def with_numbers_for_m(text: str) -> str:
    lines = [_line(fold(line)) if "M" in line else line for line in text.split("\n")]
    return edited(text, "\n".join(lines))


def _line(line: str) -> str:
    if not re.search(_LONE_M, line) or len(line) > 2000:
        return line
    if re.match(r"\s*-?[^\W\d][\w']*\s*=", line) or line.lstrip().lower().startswith(
        ("max", "min")
    ):
        # In an equation, the terms are added up later.
        line = _BRACKET.sub(lambda m: f"({_number(m[1])})" if "M" in m[1] else m[0], line)
        return _TERM.sub(lambda match: _number(match[0]), line)
    cell = _CELL if _COMMAS_PART_CELLS.search(line) else _CELL_WITH_COMMAS
    return cell.sub(lambda match: _number(match[0]) if "M" in match[0] else match[0], line)


def _number(text: str) -> str:
    tokens = [*_TOKEN.findall(text), ""][::-1]
    try:
        value = _sum(tokens)
    except (ValueError, ZeroDivisionError, IndexError):
        return text
    return text if tokens != [""] else f"{value.numerator}/{value.denominator}"


def _sum(tokens: list[str]) -> Fraction:
    """The tokens are in reverse order, and are used up."""
    total = _product(tokens)
    while tokens[-1] in ("+", "-"):
        total += _product(tokens)
    return total


def _product(tokens: list[str]) -> Fraction:
    """`2/3M` is two thirds of M."""
    sign = 1
    while tokens[-1] in ("+", "-"):
        sign *= -1 if tokens.pop() == "-" else 1
    value = _factor(tokens)
    while tokens[-1] in ("*", "/", "M", "("):
        divides = tokens[-1] in "*/" and tokens.pop() == "/"
        factor = _factor(tokens)
        if is_large(factor) and (divides or is_large(value)):
            raise ValueError("not linear in M")
        value = value / factor if divides else value * factor
    return sign * value


def _factor(tokens: list[str]) -> Fraction:
    token = tokens.pop()
    if token == "(":
        value = _sum(tokens)
        if tokens.pop() != ")":
            raise ValueError("a bracket is not closed")
        return value
    if token == "M":
        return M
    if (number := match_number(token)) is None:
        raise ValueError("not a number")
    # Beside M, a rounded decimal cannot be told by its distance, so it is made exact here.
    places = number.places or 0
    simple = number.value.limit_denominator(10**places // 8 or 1)
    return (
        simple if places > 1 and abs(simple - number.value) * 2 * 10**places <= 1 else number.value
    )
