"""Takes out of first-phase work the lines that are no part of a tableau: F, G, r and y."""

from __future__ import annotations

import re
from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from ..errors import UnreadableWork, located
from ..text import fold
from . import words
from .cells import is_nothing, read_entry, split_cells
from .markup import check_lengths, check_line_count
from .numbering import Converted
from .records import Entry

_HEAD = re.compile(
    r"[\s|]*(?P<name>\(?F(?:_?j)?(?: ?\^? ?2)? ?/ ?G(?:_?j)?\)?(?: ?\^? ?2)?"
    r"|G(?:_?j)?(?: ?\^? ?2)?|F(?:_?j)?|b_?n|r|residual|cos\w*)\s*(?:[=:|;,\t&]|\s(?=[-\d(\[√]))"
    r"(?P<rest>.*)",
    re.IGNORECASE,
)
_FARKAS = re.compile(
    r"(?:\b(?:farkas(?: vector)?|multipliers)\b(?: is)?\s*(?:y\s*)?[=:]?|(?<![\w'])y\s*[=:])"
    r"\s*[(\[](?P<values>[^()\[\]]{1,2000})[)\]]",
    re.IGNORECASE,
)
_AFTERWORD = re.compile(r"(?i)\W*(?:every solution|(?:the )?general solution|this is the|stiemke)")
_ROOT = re.compile(r"(?:√|sqrt)[({]?([\d/.]{1,60})[)}]?")
_NAMES = {"f": "F", "g": "G", "g2": "G²", "r": "r", "residual": "r"}


class Aside(NamedTuple):
    """`name` is F, G, G², r or y. A cell that is no plain number is None."""

    line: int
    name: str
    entries: tuple[Entry | None, ...]


class Parted(NamedTuple):
    text: str  # each line has its old number
    asides: tuple[Aside, ...]
    farkas: Aside | None


def part_asides(text: str, variables: Collection[str], measures: bool) -> Parted:
    """Comments go too, and a general solution after the answer.

    Without `measures`, a row F or r is left, since it may be an objective.
    """
    sources = text.split("\n")
    check_line_count(len(sources))
    check_lengths(enumerate(sources, 1))
    keys = set(map(words.key, variables))
    numbers = getattr(text, "lines", None) or range(1, len(sources) + 1)
    kept, asides, farkas, answered = [], [], None, False
    for number, source in zip(numbers, sources):
        line = "" if source.lstrip().startswith("#") else fold(source)
        if answered and _AFTERWORD.match(line):
            break
        answered = answered or bool(words.ANSWER.match(line))
        with located(UnreadableWork, line=int(number)):
            if match := _FARKAS.search(line):
                farkas = Aside(number, "y", entries_of(match["values"]))
                line = source = line[: match.start()] + line[match.end() :]
            head = _HEAD.fullmatch(line) if measures else None
            if head and words.key(head["name"]) not in keys:
                name = _NAMES.get(words.key(head["name"]).replace("j", ""))
                asides += [_aside(number, name, head["rest"])] if name else []
                line = ""
        kept.append(source if line else "")
    rest = "\n".join(kept)
    if isinstance(text, Converted):
        rest = Converted(rest)
        rest.lines = text.lines
    return Parted(rest, tuple(asides), farkas)


def _aside(line: int, name: str, text: str) -> Aside:
    """A row G with a root in it is held as G²."""
    cells = _cells(text)
    if name != "G" or not any(map(_ROOT.fullmatch, cells)):
        return Aside(line, name, tuple(map(read_entry, cells)))
    return Aside(line, "G²", tuple(map(_squared, cells)))


def _squared(text: str) -> Entry | None:
    root = _ROOT.fullmatch(text)
    entry = read_entry(root[1] if root else text)
    if entry is None or entry.places:
        return None
    return Entry(entry.value if root else Fraction(entry.value**2), None, text)


def entries_of(text: str) -> tuple[Entry | None, ...]:
    """The cells of `(1, -3/2)`, or of a table's row."""
    return tuple(None if is_nothing(cell) else read_entry(cell) for cell in _cells(text))


def _cells(text: str) -> list[str]:
    text = text.rpartition("=")[2].strip().rstrip(".")
    if inner := re.fullmatch(r"[(\[](.*)[)\]](?:\^?T)?,?", text):
        text = inner[1] if re.search(r"[\s;]", inner[1].strip()) else inner[1].replace(",", ", ")
    return [piece.text for piece in split_cells(text)[0]]
