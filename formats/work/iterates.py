"""Reads the work of a least-squares method: each iterate, and what is said to enter or drop."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise

from ..errors import UnreadableWork, located, quoted
from ..text import fold
from . import words
from .asides import Parted
from .cells import read_entry
from .records import Entry, TextLine
from .stated import Part, Stated, follows, gathered, without_repeats
from .vectors import VECTOR, WHOLE, WORKING, entries_in, entries_of

_X = (
    r"(?<![\w'])(?<!\bA )(?<![*·])"
    r"(?:x(?:_?(?:[bBS]|new)|\^?[({]\d+[)}]|\^\d+|\*|'{1,9})?|iterate(?: \d+)?)\s*"
)
_POINT = re.compile(rf"{_X}[=:] ?\s*(?:{WORKING}{VECTOR}{WHOLE})", re.IGNORECASE)
_NUMBERED = re.compile(rf"(?<![\w'])x_?\d+ ?= ?{VECTOR}{WHOLE}")
_LIST = re.compile(rf"{_X}(?:[=:]\s*([-\d][-\d/., ]*)$|[|\t;,]([-\d/.,;|\s]+)$)", re.IGNORECASE)
_UNREAD = re.compile(rf"{_X}= ?([(\[]-?[\d.][^=]*)$", re.IGNORECASE)
_TUPLES = re.compile(rf"[(\[](?P<names>[^()\[\]=]+)[)\]](?:\^?T)?\s*=\s*{VECTOR}{WHOLE}")
_NUMBER = r"[-+]? ?(?:\d[\d.]*(?:,\d+)?(?: ?/ ?\d+)?|\.\d+)"
_VALUE = re.compile(
    rf"(?<![\w'])((?:{words.NAME} ?= ?){{1,16}})"
    r"(?:(?:[-+*/^·×()\d. ]|[FGabr]_?){1,200}= ?){0,3}"
    rf"({_NUMBER})(?![\w/(]|\.\d| ?(?!->)[-+*])"
)
# What makes `x1 = 16` the end of an equation, or the value of something else than x1.
_NOT_ITS_OWN = re.compile(r"(?:[-+*/] ?|(?<![\w.])(?:\d[\d./]* |\([-\d/.]+\) ?)|\b(?:for|of) )$")
_COUNTED = re.compile(r"(?i)(?:^\W*\d+[.)] |^ *[-*] |(?:step|iterat\w+) \d+ |[=≈] ?-?[\d./]+ )$")
_VERBS = re.compile(
    r"(?P<enter>enter|add|bring|choos|take)|(?P<drop>drop|remov|leav|delet|discard)", re.I
)
_ABOUT = re.compile(r"(= ?[-\d/.,;()\[\] ]{1,400}[≈≅≃~])|~=|[≈≅≃]|~(?= ?[-\d(\[])")
_TERM = r"[\w.^'√|‖]+"
_EXPRESSION = re.compile(rf"-? ?{_TERM}(?: ?[*/] ?{_TERM}| ?[-+] ?(?:[\d./]+ )?{_TERM})+")
_FULL_STOP = re.compile(r"\. (?=[A-Z][a-z])")
_MOST_SENTENCES = 50  # in a line
_MOST_CHAINED = 5  # lines of one equation
_SCORES = re.compile(
    rf"(?i)\b(?:ratios|scores|angles|quotients|gains|cos(?:ines)?)(?: are)?"
    rf"\W{{1,3}}(?={words.NAME} ?=)"
)
_ENDING = re.compile(r"(?i)feasib|solv(?:able|ed|es)|\bsolution\b")


def read_iterates(parted: Parted, columns: Sequence[str]) -> tuple[list[Stated], list[TextLine]]:
    """The iterates, and the lines in which to look for the answer."""
    keys = {words.key(name): j for j, name in enumerate(columns)}
    sources = parted.text.split("\n")
    numbers = getattr(parted.text, "lines", None) or range(1, len(sources) + 1)
    lines = [TextLine(n, fold(source).rstrip()) for n, source in zip(numbers, sources)]
    end = next((k for k, n in enumerate(lines) if words.ANSWER.match(n.text.strip())), len(lines))
    said = [line._replace(text=line.text.strip()) for line in lines]
    lines = [line._replace(text=_plain(line.text, keys)) for line in _chained(lines)]
    parts, move = _parts(lines[:end], keys, {aside.at[0] for aside in parted.asides})
    groups = gathered(parts)
    last = groups[-1].at[0] if groups else -1
    if len(groups) == 1 and sum(bool(line.text) for line in said) == 1:
        return [], [said[last]]  # a point and nothing else is an answer
    if len(groups) > 1 and groups[-2].at[0] == last:  # The earlier iterate is no answer.
        stop = _FULL_STOP.search(text := fold(sources[last]), groups[-2].at[1])
        start = stop.end() if stop and stop.end() <= groups[-1].at[1] else 0
        said[last] = said[last]._replace(text=text[start:].strip())
    if not any(_ENDING.search(line.text) for line in said[max(0, last) :]):
        last += 1
        while last < end and _point(lines[last], keys):
            last += 1
    stated = list(without_repeats(groups))
    if stated and end < len(lines):
        closing = _in_the_answer(lines[end], keys, stated[-1], move)
        stated += [point._replace(at=(end, 0)) for point in closing]
    return stated, [line for line in said[max(0, last) :] if line.text]


def _chained(lines: Sequence[TextLine]) -> list[TextLine]:
    """A line that begins with `=` goes on the end of the equation above it."""
    joined, head = list(lines), None
    for k, line in enumerate(lines):
        if head is not None and line.text.lstrip().startswith("=") and k - head < _MOST_CHAINED:
            joined[head] = joined[head]._replace(text=f"{joined[head].text} {line.text.strip()}")
            joined[k] = line._replace(text="")
        else:
            head = k if "=" in line.text else None
    return joined


def _parts(
    lines: Sequence[TextLine], keys: dict[str, int], measured: set[int]
) -> tuple[list[Part], Stated]:
    """The parts, and the moves named after the last. `measured` holds the lines with F, G or r."""
    found: list[Part] = []
    said, near, adjacent, above = Stated(0, {}), False, False, ""
    for k, line in _sentences(lines):
        with located(UnreadableWork, line=int(line.line)):
            point = _point(line, keys) if line.text and not _is_product(above, line.text) else None
        above = line.text or above
        moves = _moves(line.text, keys)
        cut = point.at[1] if point else len(line.text)
        before = [move for move in moves if move[0] < cut]
        said = _with_moves(said, before)
        if point:
            point = point._replace(entering=said.entering, dropped=said.dropped, at=(k, cut))
            found.append(Part(point, near and not before, adjacent))
            said = Stated(0, {})
        said = _with_moves(said, moves[len(before) :])
        if line.text or k in measured:
            quiet = k not in measured and len(moves) == (len(before) if point else 0)
            near, adjacent = quiet and (near or bool(point)), bool(point)
    return found, said


def _sentences(lines: Sequence[TextLine]) -> Iterator[tuple[int, TextLine]]:
    """Each with the number of its line, and at its place in it. A list of scores is left out."""
    for k, line in enumerate(lines):
        ends = [match.end() for match in islice(_FULL_STOP.finditer(line.text), _MOST_SENTENCES)]
        for start, end in pairwise((0, *ends, len(line.text))):
            text = line.text[start:end].rstrip()
            if scores := _SCORES.search(text):
                text = text[: scores.start()] + _VALUE.sub(_blank, text[scores.start() :])
            yield k, line._replace(text=" " * start + text)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _in_the_answer(
    line: TextLine, keys: dict[str, int], last: Stated, move: Stated
) -> list[Stated]:
    """The iterate after a move that is named last need not be written twice."""
    with suppress(UnreadableWork):
        if point := _point(line, keys):
            point = point._replace(entering=move.entering, dropped=move.dropped)
            whole = len(point.vector) in (0, len(keys))
            return [point] if whole and follows(last, point) else []
    return []


def _is_product(above: str, text: str) -> bool:
    """Whether `(x1; x4) = (16; 0)` ends an equation that begins with a matrix."""
    match = _TUPLES.search(text)
    if match is None:
        return False
    before, cells = text[: match.start()].strip(), above.split("\t")
    square = len(cells) == match["names"].count(";") + 1 > 1
    if not before:
        return square and all(re.fullmatch(r" *-?[\d./]+ *", cell) for cell in cells)
    return re.search(r"(?:\d\]+|\bA(?:_?\w)?|[*·])$", before[-9:]) is not None


def _plain(text: str, keys: dict[str, int]) -> str:
    """With `=` for `≈`, and without the working before a value. Each character keeps its place."""
    text = _ABOUT.sub(lambda match: match[1] or "=".ljust(len(match[0])), text)
    pieces = text.split("=")
    for k in range(1, len(pieces) - 1):
        subject = re.search(rf"{words.NAME}$", pieces[k - 1][-60:].rstrip())
        if subject and words.key(subject[0]) in keys and _is_working(pieces[k]):
            pieces[k] = "0".ljust(len(pieces[k]))
    return "=".join(pieces)


def _is_working(text: str) -> bool:
    """Whether it is one expression, as `(A3, b)/(A3, A3)` is and `3/2 x2` is not."""
    text = re.sub(r"(?<=\w)(?:\^?T|') (?=\w)", "*", text.strip()[:201])
    for _ in range(4):
        text = re.sub(r"[(\[<⟨][^()\[\]<>⟨⟩]*[)\]>⟩]", "0", text)
    return len(text) <= 200 and _EXPRESSION.fullmatch(text) is not None


def _point(line: TextLine, keys: dict[str, int]) -> Stated | None:
    """Its `at` holds only the place in the line."""
    text = line.text
    for match in _TUPLES.finditer(text):
        names = list(map(words.key, re.split("[,;]", match["names"])))
        if all(name in keys for name in names):
            values = _numbers(entries_in(match), match[0])
            if len(values) != len(names):
                cause = "the names and the values differ in number"
                raise UnreadableWork(cause, "Give one for each.")
            named = {keys[name]: value for name, value in zip(names, values)}
            return Stated(line.line, named, at=(0, match.start()))
    if "x" not in keys and (vector := _vector(text, len(keys))):
        return Stated(line.line, {}, vector[1], at=(0, vector[0]))
    named, starts = {}, []
    for match in _VALUE.finditer(text):
        before = text[max(0, match.start() - 40) : match.start()]
        if _NOT_ITS_OWN.search(before) and not _COUNTED.search(before):
            continue
        entry = read_entry(match[2].replace(" ", "").rstrip("."))
        for name in map(words.key, match[1].split("=")):
            if entry and name in keys:
                named[keys[name]] = entry
                starts.append(match.start())
    return Stated(line.line, named, at=(0, starts[0])) if named else None


def _vector(text: str, width: int) -> tuple[int, tuple[Entry, ...]] | None:
    """Where `x = ...` begins, and its values. `x = 0` is the start, and `x1 = (...)` an iterate."""
    if match := _POINT.search(text):
        return match.start(), _numbers(entries_in(match), match["cells"])
    if (match := _NUMBERED.search(text)) and len(entries := entries_in(match)) == width > 1:
        substitution = re.search(words.NAME, match["cells"])
        return None if substitution else (match.start(), _numbers(entries, match["cells"]))
    if match := _LIST.search(text):
        values = _numbers(entries_of((match[1] or match[2]).strip(" ,")), match[0])
        return match.start(), values * width if len(values) == 1 and not values[0].value else values
    if match := _UNREAD.search(text):
        raise _unreadable(match[1])
    return None


def _numbers(entries: Sequence[Entry | None], text: str) -> tuple[Entry, ...]:
    if not entries or None in entries:
        raise _unreadable(text)
    return tuple(filter(None, entries))


def _unreadable(text: str) -> UnreadableWork:
    cause = f"the iterate {quoted(text.strip())} cannot be read"
    return UnreadableWork(cause, "Write it like x = (3/2, 0, 1).")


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
