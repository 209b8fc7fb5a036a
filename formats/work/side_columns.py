"""Tables of first-phase work that have columns beside the variables', told by their headings."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..errors import UnreadableWork, located
from ..text import fold
from . import words
from .cells import Piece, is_nothing, plain_numbers, read_entry, split_cells
from .markup import check_lengths, check_line_count
from .numbering import edited

_STEP = re.compile(
    r"(?i)|-+|x(?:_?b|\^?\(?\d+\)?|\*)?|(?:k|step|it\w*\.?)? ?=? ?\(?\d+[.):]?|[ivx]{1,4}|start"
    r"|initial|final"
)
_MATRIX = frozenset(("reflected", "row", "a", "r", "ata", "ha", "qa"))  # headings of the corner
_RULE = re.compile(r"[-=_+|:\s]*-[-=_+|:\s]*")


class _Line(NamedTuple):
    number: int
    text: str
    pieces: list[Piece]
    slots: int

    @property
    def keys(self) -> list[str]:
        return [words.key(piece.text) for piece in self.pieces]

    def cell(self, slot: int) -> str:
        return " ".join(piece.text for piece in self.pieces if piece.slot == slot)

    def heads_alone(self, k: int) -> bool:
        return self.slots > 1 and self.cell(self.pieces[k].slot) == self.pieces[k].text


def _lines(text: str) -> list[_Line]:
    sources = text.split("\n")
    check_line_count(len(sources))
    check_lengths(enumerate(sources, 1))
    numbers = getattr(text, "lines", None) or range(1, len(sources) + 1)
    return [
        _Line(int(number), source, *split_cells(plain_numbers(fold(source))))
        for number, source in zip(numbers, sources)
    ]


def without_bn(text: str) -> str:
    """The text without any column `bn` that stands beside the right-hand side."""
    kept, header, k, gap = [], None, 0, False
    for line in _lines(text):
        keys = line.keys
        if "bn" in keys[2:] and words.RHS & {*keys[1:]} and "=" not in line.text:
            header, k = line, keys.index("bn", 2)
        elif header and gap and line.pieces:  # A table goes on only in rows with the same cells.
            same = header.heads_alone(k) and line.slots == header.slots
            header = header if same and not words.RHS & {*keys} else None
        gap = not line.pieces
        row = line.pieces and not _RULE.fullmatch(line.text)
        gone = _under(header, k, line) if header and row else None
        kept.append(line.text if gone is None else _without(line, gone))
    return edited(text, "\n".join(kept))


def _under(header: _Line, k: int, line: _Line) -> tuple[int, int | None] | None:
    """The slot under a heading, and the place in that slot if the heading shares it."""
    slot = header.pieces[k].slot
    if header.heads_alone(k):
        return (slot, None) if line.slots > slot else None
    names = [piece for piece in header.pieces if piece.slot == slot]
    cells = [piece.text for piece in line.pieces if piece.slot == slot]
    place = names.index(header.pieces[k])
    if line is not header and not slot and cells:  # Labels and their heading are optional.
        corner = words.key(names[0].text) in words.BASIS | words.INDEX
        place += (not re.match(r"[-\[(*]*[\d.]", cells[0])) - corner
    return (slot, place) if place < len(cells) else None


def _without(line: _Line, gone: tuple[int, int | None]) -> str:
    slot, place = gone
    cells = [line.cell(k) for k in range(line.slots)]
    if place is None:
        del cells[slot]
    else:
        cells[slot] = " ".join(c for k, c in enumerate(cells[slot].split()) if k != place)
    return " | ".join(cells)


def with_iterates_spelt_out(
    text: str, columns: Sequence[str], given: Collection[tuple[Fraction, ...]]
) -> str:
    """Each row of a table of iterates as `x = (...); r = (...)`.

    A table with a right-hand side is a matrix's, and so is one whose rows are all in `given`.
    """
    lines, keys = _lines(text), list(map(words.key, columns))
    kept = [line.text for line in lines]
    for start, rows in _tables(lines, keys):
        header, found = lines[start], {}
        for k in rows:
            with located(UnreadableWork, line=lines[k].number):
                if values := _values(header, lines[k], keys):
                    found[k] = values, tuple(e and e.value for e in map(read_entry, values))
        if len(found) < 2 or not all(vector in given for _, vector in found.values()):
            kept[start] = "" if found else kept[start]
            for k, (values, _) in found.items():
                kept[k] = _spelt_out(header, lines[k], columns, values)
    return edited(text, "\n".join(kept))


def _tables(lines: Sequence[_Line], keys: Sequence[str]) -> Iterator[tuple[int, list[int]]]:
    """After a gap, a table goes on only in rows of the same shape as the one before."""
    heads = [k for k, line in enumerate(lines) if _is_header(line, keys)]
    for start, end in zip(heads, (*heads[1:], len(lines))):
        names = lines[start].keys
        if words.RHS & {*names[1:]} or names[0] in _MATRIX:
            continue
        rows: list[int] = []
        gap = False
        for k in range(start + 1, end):
            line = lines[k]
            gap = gap or bool(rows and not line.pieces)
            like = rows and _shape(line) == _shape(lines[rows[-1]])
            if line.pieces and not _RULE.fullmatch(line.text) and (like or not gap):
                rows.append(k)
        yield start, rows


def _shape(line: _Line) -> tuple[int, int]:
    """How many cells it has, or without delimiters how many numbers."""
    numbers = sum(bool(re.match(r"-?[\d.]", piece.text)) for piece in line.pieces)
    return line.slots, numbers * (line.slots < 3)


def _is_header(line: _Line, keys: Sequence[str]) -> bool:
    names = line.keys
    if re.search(r"[+<>]|(?:^|[\s|,;])-?\d", line.text) or len(names) > len(keys) + 20:
        return False
    if {*keys} <= {*names}:
        return "=" not in line.text
    return line.slots > 1 and "x" in names and line.heads_alone(names.index("x"))


def _values(header: _Line, line: _Line, keys: Sequence[str]) -> list[str]:
    """The cells of x in a row, or nothing if the row is no iterate."""
    names = header.keys
    if not {*keys} <= {*names}:
        cell = line.cell(header.pieces[names.index("x")].slot)
        return [cell] if re.fullmatch(r"[(\[]-?[\d.].*", cell) else []
    places = [names.index(key) for key in keys]
    if all(map(header.heads_alone, places)):
        slots = [header.pieces[k].slot for k in places]
        cells = [line.cell(slot) for slot in slots]
        label = next(filter(None, map(line.cell, range(min(slots)))), "")
        whole = line.slots > max(slots) and any(map(read_entry, cells))
        values = ["0" if not cell or is_nothing(cell) else cell for cell in cells]
        return values if whole and _is_step(label) else []
    numbers = [k for k, piece in enumerate(line.pieces) if read_entry(piece.text)]
    texts, first = [piece.text for piece in line.pieces], min(places)
    label = " ".join(texts[: numbers[0]]) if numbers else ""
    if len(numbers) < len(keys) or "=" in "".join(texts[numbers[0] :]) or not _is_step(label):
        return []
    if max(places) == len(names) - 1 or len(numbers) == len(keys):
        first = numbers[-len(keys)]
    elif first > 1 and len(texts) != len(names):
        cause = "the cells of this row cannot be matched with the headings"
        raise UnreadableWork(cause, "Part the cells with |, or write it like x = (3/2, 0, 1).")
    elif first < 2 and label:
        first = numbers[0] + label.lower().startswith(("step", "it"))
    return [texts[k] for place in places if (k := first + place - min(places)) < len(texts)]


def _is_step(label: str) -> bool:
    return bool(_STEP.fullmatch(label) or re.match(r"(?i)(?:enter|add|drop|remov)", label))


def _spelt_out(header: _Line, line: _Line, columns: Sequence[str], values: Sequence[str]) -> str:
    if len(values) == 1 and values[0][0] in "([":
        said = [f"x = {values[0]}"]
    else:
        said = [f"({'; '.join(columns)}) = ({'; '.join(values)})"]
    alone = [k for k in range(len(header.pieces)) if header.heads_alone(k)]
    cells = {header.pieces[k].text: line.cell(header.pieces[k].slot) for k in alone}
    if parts := [cell for name, cell in cells.items() if re.fullmatch(r"r_?\d+", name)]:
        cells = {**cells, "r": f"({'; '.join(cell or '-' for cell in parts)})"}
    said += [
        f"{name} = {cell}"
        for name, cell in cells.items()
        if words.key(name) in ("r", "f", "g", "g2") and cell[:1] in ("(", "[")
    ]
    return ", ".join(said)
