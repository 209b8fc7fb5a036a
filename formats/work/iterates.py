"""Reads the work of a least-squares method: each iterate, and what is said to enter or drop."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import UnreadableWork, located, quoted
from ..text import fold
from . import words
from .asides import entries_of
from .cells import read_entry
from .lines import classify
from .records import Entry, HeaderLine, RowLine, TextLine

_POINT = re.compile(
    r"(?<![\w'])(?:x(?:_?[bB]|\^?[({]\d+[)}]|\^\d+|\*)?|iterate(?: \d+)?)\s*"
    r"(?:[=:]\s*(?P<vector>[(\[][^()\[\]]*[)\]]|[-\d][-\d/., ]*$)|[|\t;,](?P<row>[-\d/.,;|\s]+$))",
    re.IGNORECASE,
)
_TUPLES = re.compile(r"[(\[]([^()\[\]=]+)[)\]]\s*=\s*([(\[][^()\[\]]*[)\]])")
_NUMBER = r"[-+]? ?(?:\d[\d.]*(?:,\d+)?(?: ?/ ?\d+)?|\.\d+)"
_VALUE = re.compile(
    rf"(?<![\w'])((?:{words.NAME} ?= ?)+)(?:[-+*/()\d. ]{{1,200}}= ?)?({_NUMBER})(?![\w/]| ?[-+*])"
)
_IN_A_SUM = re.compile(r"[-+*\d/] ?$")
_VERBS = re.compile(
    r"(?P<enter>enter|add|bring|choos|take)|(?P<drop>drop|remov|leav|delet|discard)", re.I
)
_ENDING = re.compile(r"(?i)feasib|solvable|no solution|\bsolution\b *(?:is|:)")


class Stated(NamedTuple):
    """An iterate. It has `named` values by column, or else a `vector` with no names."""

    line: int
    named: dict[int, Entry]
    vector: tuple[Entry, ...] = ()
    entering: int | None = None
    dropped: frozenset[int] = frozenset()


def read_iterates(text: str, columns: Sequence[str]) -> tuple[list[Stated], list[TextLine]]:
    """The iterates, and the lines in which to look for the answer."""
    keys = {words.key(name): j for j, name in enumerate(columns)}
    sources = text.split("\n")
    numbers = getattr(text, "lines", None) or range(1, len(sources) + 1)
    lines = [TextLine(n, fold(s).strip()) for n, s in zip(numbers, sources) if s.strip()]
    end = next((k for k, line in enumerate(lines) if words.ANSWER.match(line.text)), len(lines))
    found: list[Stated] = []
    said, header, last = Stated(0, {}), None, -1
    for k, line in enumerate(lines[:end]):
        with located(UnreadableWork, line=int(line.line)):
            point = _point(line, keys)
            kind = classify(line.line, line.text, frozenset(keys)) if point is None else None
            header = kind if isinstance(kind, HeaderLine) else header
            point = point or _table_row(kind, header, keys)
        moves = _moves(line.text, keys)
        before = point is None or not moves or moves[0][0] < line.text.find("=")
        said = _with_moves(said, moves) if before else said
        if point and found and last == k - 1 and not moves and _continues(found[-1], point):
            found[-1].named.update(point.named)
        elif point:
            found.append(point._replace(entering=said.entering, dropped=said.dropped))
            said = _with_moves(Stated(0, {}), [] if before else moves)
        last = k if point else last
    if end == len(lines) and last >= 0 and any(_ENDING.search(n.text) for n in lines[last:]):
        return found, lines[last:]
    return found, lines[min(end, last + 1) :]


def _continues(earlier: Stated, point: Stated) -> bool:
    """Whether one iterate is being written a variable to a line."""
    return bool(earlier.named) and len(point.named) == 1 and not earlier.named.keys() & point.named


def _point(line: TextLine, keys: dict[str, int]) -> Stated | None:
    text = line.text
    if (match := _TUPLES.search(text)) and all(
        name in keys for name in map(words.key, match[1].split(","))
    ):
        names = [keys[words.key(name)] for name in match[1].split(",")]
        values = _numbers(match[2], line)
        if len(values) != len(names):
            raise UnreadableWork("the names and the values differ in number", "Give one for each.")
        return Stated(line.line, dict(zip(names, values)))
    if "x" not in keys and (match := _POINT.search(text)):
        return Stated(line.line, {}, _numbers(match["vector"] or match["row"], line))
    named = {}
    for match in _VALUE.finditer(text):
        entry = read_entry(match[2].replace(" ", "").rstrip("."))
        if _IN_A_SUM.search(text, 0, match.start()) and text[: match.start()].strip("- "):
            return None  # an equation that is being solved
        for name in map(words.key, match[1].split("=")):
            named.update({keys[name]: entry} if entry and name in keys else {})
    return Stated(line.line, named) if named else None


def _numbers(text: str, line: TextLine) -> tuple[Entry, ...]:
    entries = entries_of(text)
    if not entries or None in entries:
        cause = f"the iterate {quoted(text.strip())} cannot be read"
        raise UnreadableWork(cause, "Write it like x = (3/2, 0, 1).", line=int(line.line))
    return tuple(filter(None, entries))


def _table_row(kind: object, header: HeaderLine | None, keys: dict[str, int]) -> Stated | None:
    """A row of a table of iterates. One with a right-hand side is a matrix's, and is passed by."""
    if not isinstance(kind, RowLine) or header is None:
        return None
    names = list(map(words.key, header.names))
    if words.RHS & {*names[1:]} or names[-len(keys) :] != list(keys):
        return None
    entries = [token.entry for token in kind.tokens][-len(keys) :]
    whole = len(entries) == len(keys)
    return Stated(kind.line, {j: e for j, e in enumerate(entries) if e}) if whole else None


def _moves(text: str, keys: dict[str, int]) -> list[tuple[int, bool, list[int]]]:
    """For each clause with a verb: where the verb stands, whether it enters, and what."""
    moves = []
    for clause in re.finditer(r"(?:(?!, *(?:so|then|enter|drop)| so |[;:.] ).)+", text):
        verbs = list(_VERBS.finditer(clause[0]))
        if len(verbs) == 1:
            names = re.findall(rf"({words.NAME})(?![\w']| ?=)", clause[0])
            if columns := [keys[key] for key in map(words.key, names) if key in keys]:
                moves.append((clause.start() + verbs[0].start(), bool(verbs[0]["enter"]), columns))
    return moves


def _with_moves(said: Stated, moves: Sequence[tuple[int, bool, list[int]]]) -> Stated:
    for _, enters, columns in moves:
        if enters:
            said = said._replace(entering=columns[0])
        else:
            said = said._replace(dropped=said.dropped | {*columns})
    return said
