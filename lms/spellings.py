"""The ways to type an entry. A quiz matches strings, so each has to be listed."""

from __future__ import annotations

import re
from fractions import Fraction

from ..templates.quiz.form import Value, nothing

_MOST_PLACES = 6


def spellings(value: Value) -> list[str]:
    """The usual one first. Every one is exactly the value.

    >>> spellings(Fraction(1, 4))
    ['1/4', '0.25', '0,25', '.25']
    """
    if isinstance(value, str):
        return _words(value)
    texts = [str(value), *_decimals(value)]
    texts += ["-0"] * (value == 0)
    return list(dict.fromkeys([*texts, *[text.replace("-", "−") for text in texts]]))


def _decimals(value: Fraction) -> list[str]:
    places = next((k for k in range(1, _MOST_PLACES + 1) if 10**k % value.denominator == 0), None)
    if places is None:
        return []
    whole, part = divmod(abs(value.numerator) * 10**places // value.denominator, 10**places)
    text = f"{'-' * (value < 0)}{whole}.{part:0{places}}"
    # With three places, a comma would also spell a number a thousand times as large.
    found = [text, *[text.replace(".", ",")] * (places != 3 or not whole)]
    found += [text.replace("0.", ".", 1)] * (not whole and bool(part))
    return found + [text + "0"] * (places == 1)


def _words(word: str) -> list[str]:
    if word == nothing():
        return [word, "-", "n/a"]
    indexed = re.sub(r"^([^\W\d_]+)(\d+'*)$", r"\1_\2", word)
    return list(dict.fromkeys((word, indexed, word.replace("'", "’"))))
