"""Blocks as plain text, for a terminal."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Sequence

from .document import (
    Block,
    Cell,
    Figure,
    Grid,
    Heading,
    Ledger,
    Listing,
    Prose,
    Together,
    Typed,
)
from .maths import Atom, Magnitude, Math, Operator

_WIDTH = 88
_GLUE = "\0"  # a space at which no line may break
_SPACES = re.compile(rf"{_GLUE}|[^\S\n]")
_ASCII = {"≤": "<=", "≥": ">=", "−": "-"}
_PADS = {"left": str.ljust, "center": str.center, "right": str.rjust}


def to_text(blocks: Iterable[Block]) -> str:
    """Formulas come out as they are typed. A figure is left to its description."""
    return _SPACES.sub(" ", "\n\n".join(filter(None, map(_block, blocks)))) + "\n"


def _block(block: Block) -> str:
    if isinstance(block, Together):
        return to_text(block.blocks).rstrip()
    if isinstance(block, Heading | Typed):
        return block.text
    if isinstance(block, Grid):
        return "\n".join(filter(None, (block.caption, _table(block.rows, block.bars))))
    if isinstance(block, Listing | Ledger):
        rows = [[Cell(text, "left") for text in row] for row in (block.header, *block.rows)]
        return _table(rows, range(1, len(block.header)))
    if isinstance(block, Figure):
        return textwrap.fill(f"[{block.description}]", _WIDTH)
    text = f"{getattr(block, 'lead', '')} {_prose(block.text)}".strip()
    return textwrap.fill(text, _WIDTH, break_long_words=False, break_on_hyphens=False)


def _table(rows: Sequence[Sequence[Cell]], bars: Sequence[int]) -> str:
    """A cell that spans columns starts in its first, and has no say in their widths."""
    placed = [
        {sum(before.span for before in row[:i]): cell for i, cell in enumerate(row)} for row in rows
    ]
    widths: dict[int, int] = {}
    for row in placed:
        for at, cell in row.items():
            width = len(_prose(cell.content)) if cell.span == 1 else 0
            widths[at] = max(widths.get(at, 0), width)
    lines = []
    for row in placed:
        parts = []
        for at, cell in row.items():
            text = _PADS[cell.align](_prose(cell.content), widths[at])
            parts += filter(None, ("|" if at in bars else "", text))
        lines.append(" ".join(parts).rstrip())
    return "\n".join(lines)


def _prose(prose: Prose) -> str:
    return "".join(part if isinstance(part, str) else _formula(part) for part in prose)


def _formula(formula: Math) -> str:
    text, tight = "", True
    for atom in formula.atoms:
        word = _atom(atom)
        text += word if tight or word in ",;)]" else _GLUE + word
        tight = isinstance(atom, Operator) and (atom.prefix or word in "([")
    return text


def _atom(atom: Atom) -> str:
    if isinstance(atom, Magnitude):
        return str(atom.value)
    if isinstance(atom, Operator):
        return _ASCII.get(atom.sign, atom.sign)
    below = (
        atom.subscript if atom.subscript.isdecimal() else atom.subscript and f"_{atom.subscript}"
    )
    return atom.base + below + "'" * atom.primes + ("" if atom.power == 1 else f"^{atom.power}")
