"""Multiplies out the brackets of a dictionary's equation: `(3 - x2)/2` and `1/7 (8 - 4 s1)`."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction

from ..numbers import match_number
from .records import Entry

Terms = dict[str, Entry]  # by name, with the constant under ""

_SIZE = r"[\d.]{1,30}(?:/\d{1,30})?"
_GROUP = re.compile(
    rf"(?:^|(?P<sign>[-+]))\s{{0,9}}(?:(?P<size>{_SIZE})|\((?P<inner>-?{_SIZE})\))? ?\*? ?"
    r"\((?P<terms>[^()]{1,500})\)(?: ?/ ?(?P<under>\d{1,30}))?\s{0,9}(?=[-+]|$)"
)


def multiplied_out(text: str, read: Callable[[str], Terms | None]) -> Terms | None:
    """The sum of the text's groups and other terms, each of which `read` takes."""
    text, total = text.strip(), {}
    for group in _GROUP.finditer(text):
        size = match_number(group["size"] or group["inner"] or "1")
        terms, under = read(group["terms"]), int(group["under"] or 1)
        if size is None or terms is None or not under:
            return None
        _add(total, terms, size.value / under * (-1 if group["sign"] == "-" else 1))
    if not total or (rest := read(_GROUP.sub("", text))) is None:
        return None
    _add(total, rest, Fraction(1))
    return total


def _add(total: Terms, terms: Terms, factor: Fraction) -> None:
    for name, entry in terms.items():
        value = entry.value * factor + (total[name].value if name in total else 0)
        total[name] = Entry(value, entry.places or None, str(value))
