"""Reads a vector as it is written in a calculation: `(1, -3/2)`, `(6, -4)/7`, `1/7 (6, -4)^T`."""

from __future__ import annotations

import re
from fractions import Fraction

from .cells import is_nothing, read_entry, split_cells
from .records import Entry

_FACTOR = r"-?\d{1,30}(?:/\d{1,30})?"
_INSIDE = (
    r"(?=[^)\]]{0,99}(?<![\w^])\d|[^)\]]{0,99}(?:√|sqrt))(?:[^()\[\]=]|\([\d/.]{1,60}\)){1,2000}"
)
VECTOR = (
    rf"(?:(?P<times>{_FACTOR}|\({_FACTOR}\)|-) ?[*·]? ?)?[(\[](?P<cells>{_INSIDE})[)\]]"
    r"(?:\^?T\b|')?(?: ?/ ?(?P<over>\d{1,30})(?![\d/]))?"
)
# What stands between a name and its value, as in `r = b - Ax = (2, 4) - (1, 1) = (1, 3)`.
WORKING = r"(?:(?:(?![a-z]{3})(?:[^=,;:()\[\]]|[(\[][^=()\[\]]{0,200}[)\]])){1,80}= ?){0,3}?"
# The vector is no part of a longer expression.
WHOLE = r"(?! ?[-+*·/=(\[](?!>| ?[a-z]{3})|\^|T\b|')"
_FACTORED = re.compile(rf"(?:(?<==)|(?<=:)|(?<= is)|^) ?{VECTOR}")
_OF_A_VECTOR = re.compile(r"(?i)(?:^|(?:[)\]]|\b(?:[xyu]\W{0,2}|point|solution)) ?(?:=|:| is))$")


def multiplied_out(text: str) -> str:
    """With `x = (6, -4)/7` as `x = (6/7, -4/7)`. A number's own `= 7 (6, -4)` is left as it is."""

    def plain(match: re.Match[str]) -> str:
        subject = text[max(0, match.start() - 30) : match.start()]
        if not (match["over"] or (match["times"] and _OF_A_VECTOR.search(subject))):
            return match[0]
        entries = entries_in(match)
        texts = [entry.text for entry in entries if entry and not entry.places]
        return f" ({', '.join(texts)})" if len(texts) == len(entries) > 1 else match[0]

    return _FACTORED.sub(plain, text)


def entries_in(match: re.Match[str]) -> tuple[Entry | None, ...]:
    """The cells of a match of VECTOR, each times the factor that stands outside."""
    entries = entries_of(match["cells"])
    if not (match["times"] or match["over"]):
        return entries
    times = (match["times"] or "1").strip("()")
    top, bottom = read_entry("-1" if times == "-" else times), int(match["over"] or 1)
    if top is None or not bottom:
        return (None,) * len(entries)
    return tuple(entry and _scaled(entry, top.value / bottom) for entry in entries)


def _scaled(entry: Entry, factor: Fraction) -> Entry:
    value = entry.value * factor
    return Entry(value, entry.places, str(value))


def entries_of(text: str) -> tuple[Entry | None, ...]:
    """A cell that is no plain number is None."""
    return tuple(None if is_nothing(cell) else read_entry(cell) for cell in cells_of(text))


def cells_of(text: str) -> list[str]:
    """The cells of a list or of a table's row. A blank between two cells keeps its place."""
    text = text.strip().rstrip(".")
    pieces = split_cells(text if re.search(r"[\s;|]", text) else text.replace(",", "|"))[0]
    by_slot = {piece.slot: piece.text for piece in pieces}
    if not pieces or len(by_slot) < len(pieces):
        return [piece.text for piece in pieces]
    return [by_slot.get(slot, "-") for slot in range(pieces[0].slot, pieces[-1].slot + 1)]
