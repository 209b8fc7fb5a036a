"""Takes out of first-phase work the lines that are no part of a tableau: F, G, r and y."""

from __future__ import annotations

import re
from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from ..errors import UnreadableWork, located
from ..text import fold
from . import words
from .cells import read_entry
from .markup import check_lengths, check_line_count
from .numbering import edited
from .records import Entry
from .vectors import VECTOR, WHOLE, WORKING, cells_of, entries_in, entries_of

_HEAD = re.compile(
    r"[\s|]*(?P<name>\(?F(?:_?j)?(?: ?\^? ?2)? ?/ ?G(?:_?j)?\)?(?: ?\^? ?2)?"
    r"|G(?:_?j)?(?: ?\^? ?2)?|F(?:_?j)?|b_?n|r|residual|cos\w*|sums?|[Σ∑])"
    r"\s*(?:[=:|;,\t&]|\s(?=[-\d(\[√]))"
    r"(?P<rest>.*)",
    re.IGNORECASE,
)
_INLINE = re.compile(
    r"(?<![\w'])(?P<name>G(?:_?j)?(?: ?\^? ?2)?|F(?:_?j)?|b_?n|r|residual)"
    rf"(?:(?<=r)_?\d{{1,3}}|\^?\(\d{{1,3}}\))? ?[=:] ?{WORKING}{VECTOR}{WHOLE}"
)
_OPERAND = re.compile(r"(?:[-+*/^·=]|(?<![\w'])(?:[A-Za-z]'?|\d+)|\^T|AT) ?$")
_REMARK = re.compile(r"(?:\b\w{1,9}\d )?\b(?!sqrt|inf\b)[A-Za-z]{2,}\b|\bx\S{0,9} ?= ?[(\[]")
_FARKAS = re.compile(
    r"(?:\b(?:farkas(?: vector)?|multipliers)\b(?: is)?\s*(?:y\s*)?[=:]?|(?<![\w'])y\s*[=:])"
    r"\s*[(\[](?P<values>[^()\[\]]{1,2000})[)\]]",
    re.IGNORECASE,
)
_AFTERWORD = re.compile(r"(?i)\W*(?:every solution|(?:the )?general solution|this is the|stiemke)")
_POINT = re.compile(r"\bx ?= ?[(\[]")
_GENERAL = re.compile(r"(?i)\W*(?:the )?general solution")
_ROOT = re.compile(r"(?:√|sqrt)[({]?([\d/.]{1,60})[)}]?")
_NAMES = {"f": "F", "g": "G", "g2": "G²", "r": "r", "residual": "r"}

Found = tuple[int, str, tuple[Entry | None, ...]]  # an aside's place in its line, name and cells


class Aside(NamedTuple):
    """`name` is F, G, G², r or y. A cell that is no plain number is None."""

    line: int
    name: str
    entries: tuple[Entry | None, ...]
    at: tuple[int, int] = (0, 0)  # which of the text's lines, and how far along it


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
    pointed = False
    for index, (number, source) in enumerate(zip(numbers, sources)):
        line = "" if source.lstrip().startswith("#") else fold(source)
        if (answered and _AFTERWORD.match(line)) or (pointed and _GENERAL.match(line)):
            break
        pointed = pointed or bool(_POINT.search(line))
        answered = answered or bool(words.ANSWER.match(line))
        with located(UnreadableWork, line=int(number)):
            if match := _FARKAS.search(line):
                farkas = Aside(number, "y", entries_of(match["values"]))
                line = source = line[: match.start()] + line[match.end() :]
            found, rest = _measures(line, keys) if measures else ([], line)
        asides += [Aside(number, name, cells, (index, at)) for at, name, cells in found]
        kept.append(source if line and rest == line else rest)
    return Parted(edited(text, "\n".join(kept)), tuple(asides), farkas)


def _measures(line: str, keys: Collection[str]) -> tuple[list[Found], str]:
    """The vectors in a line, and the rest of it, each character in its old place."""
    found, rest = [], line
    for match in _INLINE.finditer(line):
        start, end = match.span()
        before = rest[max(0, start - 20) : start]
        if words.key(match["name"]) not in keys and not _OPERAND.search(before):
            scaled = entries_in(match) if match["times"] or match["over"] else None
            found += _named(start, match["name"], match["cells"], scaled)
            rest = rest[:start] + ";".ljust(end - start) + rest[end:]
    head = _HEAD.fullmatch(rest)
    if head and words.key(head["name"]) not in keys:
        remark = _REMARK.search(rest, head.start("rest"))
        end = remark.start() if remark else len(rest)
        cells = rest[head.start("rest") : end].rpartition("=")[2]
        if not re.search(r"[(\[]\S*[\s,;]", cells):  # else a calculation with no result
            found[:0] = _named(0, head["name"], cells)
        rest = " " * end + rest[end:]
    return found, rest if rest == line or re.search(r"[^\W\d_]", rest) else ""


def _named(
    at: int, name: str, text: str, entries: tuple[Entry | None, ...] | None = None
) -> list[Found]:
    """Nothing, for a line that is not checked. A row G with a root in it is held as G²."""
    name, cells = _NAMES.get(words.key(name).replace("j", ""), ""), cells_of(text)
    if name == "G" and any(map(_ROOT.fullmatch, cells)):
        return [] if entries else [(at, "G²", tuple(map(_squared, cells)))]
    return [(at, name, entries or entries_of(text))] if name else []


def _squared(text: str) -> Entry | None:
    root = _ROOT.fullmatch(text)
    entry = read_entry(root[1] if root else text)
    if entry is None or entry.places:
        return None
    return Entry(entry.value if root else Fraction(entry.value**2), None, text)
