"""Cuts a line into cells, and reads one cell."""

from __future__ import annotations

import csv
import re
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError
from ..numbers import match_number
from .records import Entry

_NOTHING = re.compile(r"-{1,3}|\+?inf(?:inity|ty)?|\+?∞|n/?a|none|/|\*|#div/0!|\.{1,3}|_+", re.I)
_MARKS = re.compile(r"([\[(<{*]*)(.*?)([\])>}*]*)(?:<-+|←)?")
_CORNER = re.compile(
    r"(?<![\w/.])([-+]?[\d./,]{1,99}) ?[-+] ?[zZwWfP]\b(?![\w'-])|\b[zZwWfP] ?= ?(?=[-\d])"
)
_CORNER_FIRST = re.compile(r"(?<=[\s|;,])-?[zZwW](?: ([-+]) |([-+]))(?=[\d./,]+[\s|;]*$)")
_SPACED_NAME = re.compile(r'^"?([a-yA-Y][a-zA-Z]{0,12}) (\d\d?)"?$')
_KEPT_AS_TEXT = re.compile(
    r"""(?<![^,;\t])(?:="(-?[\d/.]{1,60})"|['=](-?[\d/.]{1,60}))(?![^,;\t])"""
)
_SPACED_SLASH = re.compile(r"(?<![\d/])(\d{1,30}) / (\d{1,30})(?![\d/])")
_SPACED_SIGN = re.compile(r"(^|  |[\t|;&] ?)([-+]) (?=\d[\d/.,]{0,60}(?:  | ?[\t|;&]| ?$))")
_WORD = re.compile(r"( *)([^ ]+)")


class Piece(NamedTuple):
    text: str
    slot: int
    tight: bool


def split_cells(text: str) -> tuple[list[Piece], int]:
    """The pieces between spaces and delimiters, and the number of slots that delimiters make."""
    if "\t" in text or ";" in text or "|" in text or "&" in text:
        segments = re.split("[\t;|&]", text)
    else:
        segments = _comma_cells(text) if "," in text else [text]
    if len(segments) > 3:
        segments = [_SPACED_NAME.sub(r"\1\2", segment.strip()) for segment in segments]
    pieces = []
    for slot, segment in enumerate(segments):
        segment = segment.strip().strip('"')
        for match in _WORD.finditer(segment):
            word = match[2] if len(match[2]) == 1 else match[2].removesuffix(",")
            if word != ",":
                pieces.append(Piece(word, slot, len(match[1]) == 1))
    return pieces, len(segments)


def _comma_cells(text: str) -> list[str]:
    """A comma between digits is a decimal comma, unless the line shows that commas part cells."""
    if '"' in text or re.search(r",[^\s\d]|[^\s\d],\d|^,|,[^\s,]*,\S|^\d+,\d+,$", text):
        try:
            return next(csv.reader([text], skipinitialspace=True))
        except csv.Error:
            return text.split(",")
    return re.split(r",\s+|,$", text)


def plain_numbers(text: str) -> str:
    """Close up `3 / 2` and a cell's `- 3`, and drop what makes a spreadsheet keep a fraction."""
    if " / " in text:
        text = _SPACED_SLASH.sub(r"\1/\2", text)
    if "- " in text or "+ " in text:
        text = _SPACED_SIGN.sub(r"\1\2", text)
    if "'" in text or "=" in text:
        text = _KEPT_AS_TEXT.sub(lambda match: match[1] or match[2], text)
    return text


def plain_corner(text: str) -> str:
    """Reduce a corner written `150 - z`, `z - 150`, `z = 150` or `z` to its number."""
    start = re.search(r"\d", text)
    if start is None:
        return text
    head, rest = text[: start.start()], text[start.start() :]
    rest = _CORNER.sub(lambda m: m[1] or "", rest)
    if any(map(str.isalpha, head)):  # With no label on the left, a last z is the label.
        rest = re.sub(r"(?<=\d)([\s|;,]+)-?[zZwW](?=[\s|;]*$)", r"\g<1>0", rest)
    return head + _CORNER_FIRST.sub(lambda m: m[1] or m[2], rest)


def is_nothing(text: str) -> bool:
    return _NOTHING.fullmatch(text) is not None


@lru_cache(maxsize=4096)
def read_entry(text: str) -> Entry | None:
    """The number in a cell, with any brackets or stars taken as a mark; None if there is none."""
    if number := match_number(text):
        return Entry(number.value, number.places, text)
    if len(text) > 1000:
        return None
    if negated := re.fullmatch(r"-\(([\d/.,]+)\)", text):
        return read_entry("-" + negated[1])
    parts = _MARKS.fullmatch(text)
    if parts and parts[2] != text and (number := match_number(parts[2])):
        return Entry(
            number.value, number.places, parts[2], bool(parts[1] and parts[3]) or "*" in text
        )
    return None


def read_worked(text: str) -> tuple[bool, Entry | None]:
    """Read a ratio written as a calculation: `6/2=3`, `(3/2)/(1/2)`, `4:2`, `3/0`."""
    if len(text) > 200 or not re.fullmatch(r"[-(\[]*\d[-\d/.,()\[\]*÷:=≈~<←]*(?:inf|∞)?", text):
        return False, None
    result = re.split("[=≈~]", text)[-1]
    try:
        if result != text:
            return True, read_entry(result)
        parts = re.fullmatch(r"\(?([-\d/.,]+?)\)?(?:[÷:]|(?<=\))/|/(?=\())\(?([-\d/.,]+)\)?", text)
        top, bottom = (read_entry(part) for part in parts.groups()) if parts else (None, None)
    except InputError:
        return True, None
    if top is None or bottom is None:
        return False, None
    return True, Entry(top.value / bottom.value, None, text) if bottom.value else None


def mixed_number(whole: Entry | None, part: Entry | None) -> Entry | None:
    """`1` and `1/2` as `1 1/2`, if they can be a mixed number."""
    if whole is None or part is None or not re.fullmatch(r"-?[1-9]\d*", whole.text):
        return None
    if not re.fullmatch(r"\d+/\d+", part.text) or not 0 < part.value < 1:
        return None
    value = whole.value + part.value if whole.value > 0 else whole.value - part.value
    return Entry(value, None, f"{whole.text} {part.text}", whole.marked or part.marked)
