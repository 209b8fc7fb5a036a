"""A quiz form as data: what is asked, and every right entry of each gap.

A form's shape, words and options follow from what the student may see, never from the answer.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..document import Block, Prose
from ..i18n import _

Value = Fraction | str


class Unsound(Exception):
    """A quiz cannot mark this exercise without marking some right answer wrong. It says why."""


class Wrong(NamedTuple):
    """An entry that a known mistake gives, and what to tell the student."""

    value: Value
    why: str


@dataclass(frozen=True, slots=True)
class Gap:
    """A box to type in or, with `options`, a choice."""

    right: tuple[Value, ...]
    options: tuple[str, ...] = ()
    wrong: tuple[Wrong, ...] = ()

    def __post_init__(self) -> None:
        if not self.right or (self.options and not set(self.right) <= set(self.options)):
            raise ValueError(f"the gap cannot be answered rightly: {self.right}")


class Line(NamedTuple):
    head: Prose
    cells: tuple[Gap | Prose, ...]


@dataclass(frozen=True, slots=True)
class Blanks:
    """A table of gaps, which share `points` evenly. `header` begins above the lines' heads."""

    caption: str
    header: tuple[Prose, ...]
    lines: tuple[Line, ...]
    points: Fraction

    @property
    def gaps(self) -> list[Gap]:
        return [cell for line in self.lines for cell in line.cells if isinstance(cell, Gap)]


@dataclass(frozen=True, slots=True)
class Quiz:
    blocks: tuple[Block | Blanks, ...]
    solution: tuple[Block, ...]  # worked by the rules that the form states

    @property
    def tables(self) -> list[Blanks]:
        return [block for block in self.blocks if isinstance(block, Blanks)]

    @property
    def gaps(self) -> Iterator[Gap]:
        return (gap for table in self.tables for gap in table.gaps)


def nothing() -> str:
    """What is typed in a box that has no number to hold."""
    return _("none")


def number_gap(value: Fraction | int | None, wrong: Iterable[Wrong] = ()) -> Gap:
    """None asks for `nothing()`. The wrong sign is foreseen, unless another cause explains it."""
    if value is None:
        return Gap((nothing(),), (), _distinct(wrong, [nothing()]))
    value = Fraction(value)
    return Gap((value,), (), _distinct([*wrong, Wrong(-value, _("Check the sign."))], [value]))


def choice_gap(
    right: str | Iterable[str], options: Iterable[str], wrong: Iterable[Wrong] = ()
) -> Gap:
    chosen = (right,) if isinstance(right, str) else tuple(dict.fromkeys(right))
    offered = tuple(options)
    return Gap(chosen, offered, _distinct([w for w in wrong if w.value in offered], chosen))


def questions(caption: str, rows: Iterable[tuple[Prose, Gap]], points: Fraction | int) -> Blanks:
    """A table with one question and its gap on each line."""
    lines = tuple(Line(head, (gap,)) for head, gap in rows)
    return Blanks(caption, ((_("Question"),), (_("Your answer"),)), lines, Fraction(points))


def _distinct(wrong: Iterable[Wrong], right: Sequence[Value]) -> tuple[Wrong, ...]:
    """The first cause of each entry that is not also a right one."""
    found: dict[Value, Wrong] = {}
    for item in wrong:
        found.setdefault(item.value, item)
    return tuple(item for value, item in found.items() if value not in right)
