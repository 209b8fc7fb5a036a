"""Keeps the line numbers of a student's own file through the conversion to plain text."""

from __future__ import annotations

from collections.abc import Sequence

from .records import Block, Work


class Converted(str):
    """Plain text. `lines` holds the number that each of its lines has in the student's file."""

    lines: tuple[int, ...] = ()


def edited(text: str, new: str) -> str:
    """A text with some cells changed, keeping the line numbers of the one that it came from."""
    if not isinstance(text, Converted):
        return new
    converted = Converted(new)
    converted.lines = text.lines
    return converted


class SharedLine(int):
    """The number of a line that gave several, as a matrix typed on one line does.

    Rows are told apart by their lines, so two of these are equal only if they are one object.
    """

    __hash__ = int.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other if isinstance(other, SharedLine) else int(self) == other

    def __ne__(self, other: object) -> bool:
        return not self == other


def distinct(numbers: Sequence[int]) -> tuple[int, ...]:
    repeats = len(set(numbers)) < len(numbers)
    return tuple(map(SharedLine, numbers) if repeats else numbers)


def renumbered(work: Work, numbers: Sequence[int]) -> Work:
    for block in work.blocks:
        _renumber(block, numbers)
    closing = tuple(line._replace(line=numbers[line.line - 1]) for line in work.closing)
    return Work(work.blocks, closing)


def _renumber(block: Block, numbers: Sequence[int]) -> None:
    for row in filter(None, (*block.rows, block.costs)):
        row.line = numbers[row.line - 1]
    if block.header:
        block.header = block.header._replace(line=numbers[block.header.line - 1])
    block.equations = [e._replace(line=numbers[e.line - 1]) for e in block.equations]
    block.remarks = [r._replace(line=numbers[r.line - 1]) for r in block.remarks]
