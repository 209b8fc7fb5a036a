"""A student's work as it was written, before anything is known about whether it is right."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ...solver import Status
from ..numbers import Number


class Entry(NamedTuple):
    """One cell. `places` counts its decimals, and is None for a fraction."""

    value: Fraction
    places: int | None
    text: str
    marked: bool = False  # bracketed or starred, as a pivot is


class Token(NamedTuple):
    """A cell on a line. A dash, or any other way to say 'nothing here', has no entry."""

    entry: Entry | None
    slot: int  # how many delimiters stand before it
    tight: bool  # one space, and no more, parts it from the token before
    worked: bool = False  # written as only a ratio is: `3/2 = 1.5`, `∞`, `n/a`


@dataclass(slots=True, eq=False)
class RowLine:
    line: int
    label: str | None
    tokens: tuple[Token, ...]
    lead: Entry | None = None  # a number before the label: cB, or the row's number
    slots: int = 0  # how many cells its delimiters make; 0 if spaces part some cells


class HeaderLine(NamedTuple):
    line: int
    names: tuple[str, ...]
    places: tuple[int, ...] = ()  # the slot of each name, if delimiters part all of them


class EquationLine(NamedTuple):
    """`label = constant + Σ coefficient · name`."""

    line: int
    label: str
    constant: Entry
    terms: tuple[tuple[str, Entry], ...]


class TextLine(NamedTuple):
    line: int
    text: str  # empty for a blank line
    stray: str = ""  # the word that alone keeps it from being a tableau's row


Line = RowLine | HeaderLine | EquationLine | TextLine


@dataclass(slots=True)
class Block:
    """The lines of one tableau or dictionary, and the remarks since the one before."""

    header: HeaderLine | None = None
    rows: list[RowLine] = field(default_factory=list)
    costs: RowLine | None = None
    equations: list[EquationLine] = field(default_factory=list)
    remarks: list[TextLine] = field(default_factory=list)

    @property
    def line(self) -> int:
        return (self.header or (self.rows or self.equations)[0]).line


class GridRow(NamedTuple):
    """A dictionary's equation is held as a tableau holds it, with its terms moved to the left."""

    line: int
    label: str | None
    cells: tuple[Entry | None, ...]
    rhs: Entry | None = None
    z: Entry | None = None
    cost: Entry | None = None
    ratio: Entry | None = None


@dataclass(frozen=True, slots=True)
class Grid:
    """One tableau, with the job of every row and column worked out."""

    line: int
    width: int  # the number of variable columns
    names: tuple[str, ...] | None
    body: tuple[GridRow, ...]
    objectives: tuple[GridRow, ...]
    costs: GridRow | None = None  # cj
    priced: GridRow | None = None  # zj
    equations: bool = False
    rhs_first: bool = False
    z_at: int | None = None  # how many variable columns stand before the z column
    doubtful: frozenset[int] = frozenset()  # the lines that were fitted in only by a guess
    numbered: bool = False  # its first column only numbers the rows
    header: tuple[str, ...] = ()  # every word of it, as written


@dataclass(frozen=True, slots=True)
class Answer:
    """What the closing lines claim. Names are as typed; `vector` is a point given without any."""

    status: Status | None = None
    points: tuple[dict[str, Number], ...] = ()
    vector: tuple[Number, ...] = ()
    objective: Number | None = None

    def __bool__(self) -> bool:
        return bool(self.status or self.points or self.vector or self.objective)


@dataclass(frozen=True, slots=True)
class Work:
    blocks: tuple[Block, ...]
    closing: tuple[TextLine, ...]  # where the answer is to be looked for
