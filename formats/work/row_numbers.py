"""Tells rows that are numbered from rows whose first cells happen to be 1, 2, 3."""

from __future__ import annotations

from collections.abc import Sequence

from . import words
from .aligning import are_ratios
from .records import Block, HeaderLine, RowLine


def label_numbered_rows(blocks: Sequence[Block]) -> None:
    """Make the numbers labels, if every tableau has them in each row that has no name."""
    found, header = [], None
    for block in blocks:
        header = block.header or header
        bare = [row for row in block.rows if row.label is None and row.tokens[0].entry]
        if block.equations or (bare and not _are_numbered(block.rows, bare, header)):
            return
        found.append(bare)
    for bare in found:
        counted = any(map(_number, bare))  # else 0 stands for no basic variable
        for row in bare:
            row.label, row.tokens = f"({_number(row)})" if counted else None, row.tokens[1:]


def _number(row: RowLine) -> int | None:
    entry = row.tokens[0].entry
    return int(entry.value) if entry and entry.value.denominator == 1 else None


def _are_numbered(
    rows: Sequence[RowLine], bare: Sequence[RowLine], header: HeaderLine | None
) -> bool:
    top = rows[0]
    first = 0 if (top in bare and _number(top) == 0) or words.is_objective(top.label, ()) else 1
    if any(_number(row) not in (0, first + rows.index(row)) for row in bare):
        return False
    keys = list(map(words.key, header.names)) if header else []
    if not words.RHS & {*keys}:
        cells = [entry for row in bare if (entry := row.tokens[0].entry)]
        return len(cells) > 1 and all(cell.marked or cell.text.endswith(".") for cell in cells)
    if keys[0] in words.INDEX | words.BASIC_COST:
        return False  # That column is known by its heading.
    cornered = keys[0] in words.BASIS_ONLY
    width = len(keys) - cornered
    if any(len(row.tokens) != width + 1 for row in bare):
        return False
    if cornered and all(row.tokens[0].slot == 0 < row.tokens[1].slot for row in bare):
        return True
    return any(map(_number, bare)) and not are_ratios([row.tokens for row in bare], width - 1)
