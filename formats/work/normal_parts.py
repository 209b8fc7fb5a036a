"""Joins AᵀA and Aᵀb, where they are written one after the other, into their tableau."""

from __future__ import annotations

import re

from ..text import fold
from .numbering import edited
from .vectors import entries_of

_NAME = r"(?i)^\W*A ?(?:\^?T|') ?\*? ?{}\s*[=:]?(.*)"
_MATRIX, _VECTOR = re.compile(_NAME.format("A")), re.compile(_NAME.format("b"))


def with_normal_equations_joined(text: str, size: int) -> str:
    lines = text.split("\n")
    matrix, vector = _numbers_under(_MATRIX, lines), _numbers_under(_VECTOR, lines)
    rows = {i: cells for i, cells in matrix.items() if cells}
    rhs = [cell for cells in vector.values() for cell in cells]
    if len(rhs) != size or [len(cells) for cells in rows.values()] != [size] * size:
        return text
    for i in (*matrix, *vector):
        lines[i] = ""
    for (i, cells), last in zip(rows.items(), rhs):
        lines[i] = "  ".join([*cells, last])
    return edited(text, "\n".join(lines))


def _numbers_under(name: re.Pattern[str], lines: list[str]) -> dict[int, list[str]]:
    """By line, from the first one that has the name to the end of the numbers that follow."""
    found: dict[int, list[str]] = {}
    for i, line in enumerate(map(fold, lines)):
        match = None if found else name.match(line)
        if not (found or match):
            continue
        rest = re.sub(r"\^?T$|[()\[\]|]", " ", (match[1] if match else line).strip())
        entries = entries_of(rest) if rest.strip() else ()
        if None in entries or (not entries and any(found.values())):
            break
        found[i] = [entry.text for entry in entries if entry]
    return found
