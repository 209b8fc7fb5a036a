"""A file of work as plain lines, with the headings and names that say which exercise it is for."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..tables import is_workbook, read_workbook
from ..text import decode, fold
from .markup import check_lengths, check_line_count
from .source import work_text

_WORD = (
    r"(?:exercises?|exercice|ejercicio|esercizio|exercício|problema?|problème|question|task"
    r"|aufgabe|opgave|zadanie|задача|задание|exer|prob|ex|q)"
)
_SHEET = r"(?:homework|hw|assignment|problem[ _-]?set|pset|ps|sheet|set|week|lab|exam|quiz)"
_NUMBERED = rf"{_WORD}[ ._-]{{0,2}}(?:#|no\.? ?|№ ?)?(\d{{1,2}})(?!\d)"
_HEADING = re.compile(
    rf"[\W_]{{0,12}}(?:(?:{_SHEET} ?\d{{1,2}}|(?:my )?(?:solution|answer)s?(?: to| for| of)?)"
    rf"\W{{1,3}})?{_NUMBERED}(?![./]\d|\w)(.*)",
    re.IGNORECASE,
)
_GOES_ON = re.compile(r"['=|+*/]|-? ?\d|[a-z]")  # a variable q1, or a sentence about an exercise
_ITEM = re.compile(r"[\s#*_]{0,9}?(?:\(?(\d{1,2})[).:]|# ?(\d{1,2})\b\.?)[*_]{0,3}(?:\s+(.*)|$)")
_ROW = re.compile(r"[-+(\[| ]{0,4}\d")
_WORK = re.compile(r"[:=|]|^(?:max|min)", re.IGNORECASE)
_NOT_AN_EXERCISE = re.compile(
    rf"(?<![a-z])(?:{_SHEET}|v|version|attempt|try|page|scan|img|image|student|book|document)"
    r"[ _-]?\d+|\(\d+\)|\d{1,4}[-.]\d\d[-.]\d{1,4}"
)
_TAG = re.compile(r"</?\w[^<>]{0,200}>")


class Heading(NamedTuple):
    number: int | None  # None for a workbook's sheet whose name does not say
    firm: bool  # a bare `2)` may also number a step, a row or a part
    rest: str  # what follows it on its line


class Clue(NamedTuple):
    number: int
    firm: bool


@dataclass(frozen=True, slots=True)
class Names:
    """What the exercises of a sheet are called. Ids and titles are in their `spelling`."""

    numbers: frozenset[int]
    ids: Mapping[str, int] = field(default_factory=dict)
    titles: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Text:
    lines: Sequence[str]
    numbers: Sequence[int]  # of each line in the student's file; empty if they are 1, 2, 3, …
    headings: Mapping[int, Heading]  # by the place of their line, from 0


def spelling(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def name_clue(name: str, names: Names) -> Clue | None:
    """The exercise that a file's name, or else its folder's, speaks of."""
    *folders, file = re.split(r"[/\\]", name)
    clue = _word_clue(re.sub(r"(?:\.[A-Za-z]\w{0,4})+$", "", file), names)
    if clue is None and folders:
        clue = _word_clue(folders[-1], names)
        return clue if clue and clue.firm else None
    return clue


def _word_clue(stem: str, names: Names) -> Clue | None:
    text = re.sub(r"(?<=[a-z])(?=Ex|Q|Prob)", " ", fold(stem)).lower()
    words = spelling(text)
    if found := {names.ids[word] for word in words.split() if word in names.ids}:
        return Clue(found.pop(), True) if len(found) == 1 else None
    text = _NOT_AN_EXERCISE.sub(" ", text)
    if named := set(map(int, re.findall(rf"(?<![a-z]){_NUMBERED}", text))):
        return Clue(named.pop(), True) if len(named) == 1 and named <= names.numbers else None
    if words in names.titles:
        return Clue(names.titles[words], True)
    numbers = re.findall(r"\d+", text)
    own = {int(number) for number in numbers if len(number) < 3} & names.numbers
    if len(own) == 1:
        return Clue(own.pop(), text.strip(" _-#.") == numbers[0] == words.split()[0])
    titled = {number for title, number in names.titles.items() if f" {title} " in f" {words} "}
    return Clue(titled.pop(), False) if len(titled) == 1 else None


def read_text(data: bytes, names: Names) -> Text:
    """Raises UnreadableWork for a file that holds no text."""
    text = work_text(data)
    lines, numbers = fold(text).split("\n"), getattr(text, "lines", ())
    check_line_count(len(lines))
    check_lengths(zip(numbers or range(1, len(lines) + 1), lines))
    typed = _as_typed(data) if numbers else {}
    headings = _sheet_starts(data, lines, names) if b"worksheets/sheet2" in data[-9999:] else {}
    for i, line in enumerate(lines):
        source = typed.pop(int(numbers[i]), line) if typed and line.strip() else line
        if heading := _heading(line.strip(), source, names):
            headings[i] = heading
    same = list(map(int, numbers)) == list(range(1, len(numbers) + 1))
    return Text(lines, () if same else numbers, headings)


def _as_typed(data: bytes) -> dict[int, str]:
    """The lines before conversion, which takes `2.` for the mark of a list and drops it."""
    if is_workbook(data) and b"word/document.xml" not in data:
        return {}
    if data.startswith(b"PK\x03\x04"):
        from .docx import docx_lines

        return dict(docx_lines(data))
    source = decode(data)
    if "\n" not in source.strip() and _TAG.search(source):
        from .html_text import html_lines

        return {number: line for number, line in reversed(html_lines(source)) if line.strip()}
    return {n: _TAG.sub("", line[:300]) for n, line in enumerate(source.split("\n"), 1)}


def _heading(line: str, source: str, names: Names) -> Heading | None:
    if not line:
        return None
    if match := _HEADING.match(line):
        rest = match[2].strip(" \t,;|")  # the empty cells of its row
        if "|" in rest and rest[0] not in ".:)":
            return None
        if not _GOES_ON.match(rest) or rest.startswith(("max", "min", "answer", "solution")):
            return Heading(int(match[1]), True, rest.lstrip(" \t.:)-,]*_"))
    if len(line) < 120 and not _WORK.search(line.rstrip(":")):
        words = spelling(line)
        if found := [names.ids[word] for word in words.split() if word in names.ids]:
            return Heading(found[0], True, "")
        if words in names.titles and not line.endswith(":"):
            return Heading(names.titles[words], True, "")
    match = _ITEM.fullmatch(source[:300])
    if match and int(match[1] or match[2]) in names.numbers and not _ROW.match(match[3] or ""):
        own = _ITEM.fullmatch(line)
        return Heading(int(match[1] or match[2]), False, (own[3] or "") if own else line)
    return None


def work_after(heading: Heading, alone: bool) -> str:
    """What is kept of a heading's line. A title goes, or `Unbounded` would be a verdict."""
    return heading.rest if alone or _WORK.search(heading.rest.rstrip(":")) else ""


def _sheet_starts(data: bytes, lines: Sequence[str], names: Names) -> dict[int, Heading]:
    """Each sheet of a workbook begins with a blank line, and gives one line for each row."""
    if not is_workbook(data) or b"word/document.xml" in data:
        return {}
    filled = [i for i, line in enumerate(lines) if line]
    starts, done = {}, 0
    for sheet in read_workbook(data):
        clue = _word_clue(sheet.name, names)
        if done < len(filled):
            starts[filled[done] - 1] = Heading(*(clue or (None, False)), "")
        done += len(sheet.rows)
    return starts
