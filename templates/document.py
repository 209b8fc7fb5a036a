"""A page as data. An exercise kind makes blocks; the page templates draw them in any target."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from string import Formatter
from typing import Any, ClassVar, Literal

from .i18n import _
from .maths import Math

Prose = tuple[str | Math, ...]

_LETTERS_IN_A_LINE = 60


def _letters(part: str | Math) -> int:
    """About how many characters are printed."""
    if isinstance(part, str):
        return len(part)
    return sum(
        len(str(field)) for atom in part.atoms for field in atom[:2] if type(field) is not bool
    )


def say(sentence: str, **values: str | int | Math | Prose) -> Prose:
    """Fill the `{name}` places of a translated sentence. What is filled in is never markup."""
    parts: list[str | Math] = []
    for text, name, *_format in Formatter().parse(sentence):
        parts.append(text)
        if name:
            value = values[name]
            if isinstance(value, tuple):
                parts += value
            else:
                parts.append(value if isinstance(value, Math) else str(value))
    return tuple(part for part in parts if part)


def spaced(parts: Iterable[Prose], gap: str = " ") -> Prose:
    """The parts that are not empty, one after another."""
    return tuple(piece for part in parts if part for piece in (gap, *part))[1:]


def listed(items: Iterable[Math | Prose]) -> Prose:
    """`a, b and c`."""
    *most, last = [item if isinstance(item, tuple) else (item,) for item in items]
    return say(_("{most} and {last}"), most=spaced(most, ", "), last=last) if most else last


@dataclass(frozen=True, slots=True)
class Paragraph:
    macro: ClassVar[str] = "paragraph"
    text: Prose
    lead: str = ""  # a few bold words before the text


@dataclass(frozen=True, slots=True)
class Heading:
    macro: ClassVar[str] = "subheading"
    text: str


@dataclass(frozen=True, slots=True)
class Answer:
    macro: ClassVar[str] = "answer"
    text: Prose


@dataclass(frozen=True, slots=True)
class Comment:
    """What a marker writes beside a step."""

    macro: ClassVar[str] = "comment"
    text: Prose
    lead: str = ""
    wrong: bool = False


@dataclass(frozen=True, slots=True)
class Typed:
    """Text as it is typed, in a fixed-width font."""

    macro: ClassVar[str] = "typed"
    text: str


@dataclass(frozen=True, slots=True)
class Cell:
    content: Prose = ()
    align: Literal["left", "center", "right"] = "right"
    span: int = 1
    heads: Literal["row", "col"] | None = None
    mark: Literal["pivot", "shaded"] | None = None
    wrong: bool = False


@dataclass(frozen=True, slots=True)
class Grid:
    """A tableau, or aligned equations. It is never split over pages."""

    macro: ClassVar[str] = "cells"
    style: Literal["tableau", "equations"]
    rows: tuple[tuple[Cell, ...], ...]
    caption: str = ""
    bars: tuple[int, ...] = ()  # the columns with a line on their left
    rules: tuple[int, ...] = ()  # the rows with a line above them
    spoken: bool = False  # a screen reader is told the pivot, which no sentence below names

    @property
    def width(self) -> int:
        return sum(cell.span for cell in self.rows[0])

    @property
    def surely_fits(self) -> bool:
        """Whether it needs no measuring, which would treble the time that Typst takes for it."""
        if self.style != "equations" or self.caption or len(self.rows) > 20:
            return False
        widths = [0] * self.width
        for row in self.rows:
            at = 0
            for cell in row:
                share = -(-sum(map(_letters, cell.content)) // cell.span)
                for column in range(at, at + cell.span):
                    widths[column] = max(widths[column], share)
                at += cell.span
        return sum(widths) + self.width // 2 <= _LETTERS_IN_A_LINE

    @property
    def usual_alignments(self) -> list[str]:
        """For each column, how most of its cells are aligned."""
        columns: list[list[str]] = [[] for _ in range(self.width)]
        for row in self.rows:
            at = 0
            for cell in row:
                columns[at] += [cell.align] * (cell.span == 1)
                at += cell.span
        return [max(column, key=column.count, default="right") for column in columns]


@dataclass(frozen=True, slots=True)
class Figure:
    macro: ClassVar[str] = "picture"
    drawing: Mapping[str, Any]  # the values for the templates plot.svg.j2 and plot.tex.j2
    description: str
    legend: tuple[Prose, ...]


@dataclass(frozen=True, slots=True)
class Listing:
    """A plain table, which may run over several pages."""

    macro: ClassVar[str] = "listing"
    header: tuple[Prose, ...]
    rows: tuple[tuple[Prose, ...], ...]


@dataclass(frozen=True, slots=True)
class Ledger:
    """Items with their amounts. The rows in `strong` stand out, and the others are under them."""

    macro: ClassVar[str] = "ledger"
    header: tuple[Prose, Prose]
    rows: tuple[tuple[Prose, Prose], ...]
    strong: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Together:
    """Blocks that stay on one page."""

    macro: ClassVar[str] = "together"
    blocks: tuple[Block, ...]


Block = Paragraph | Heading | Answer | Comment | Typed | Grid | Figure | Listing | Ledger | Together


@dataclass(frozen=True, slots=True)
class Section:
    heading: str
    blocks: tuple[Block, ...]
    title: str = ""


@dataclass(frozen=True, slots=True)
class Document:
    title: str
    sections: tuple[Section, ...]
    course: str = ""
    subtitle: str = ""
    opening: tuple[Block, ...] = ()
    asks_name: bool = False
    paper: str = "a4"
    student: str = ""  # printed in place of the blank line for a name


@dataclass(frozen=True, slots=True)
class Bundle:
    """Documents in one file. Each starts on a fresh sheet, and has its own page numbers."""

    documents: tuple[Document, ...]


def opened(block: Block) -> tuple[Block, ...]:
    """The blocks inside a `Together`, or else the block alone."""
    if isinstance(block, Together):
        return tuple(inner for part in block.blocks for inner in opened(part))
    return (block,)


def together(*blocks: Block) -> Together:
    """One group, with no group inside it."""
    return Together(opened(Together(blocks)))


def paragraphs(text: str) -> list[Paragraph]:
    """A user's text, with a blank line between paragraphs."""
    parts = [" ".join(part.split()) for part in re.split(r"\n\s*\n", text)]
    return [Paragraph((part,)) for part in parts if part]
