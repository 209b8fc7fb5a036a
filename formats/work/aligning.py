"""Lines up a tableau's ragged rows under one set of headings.

A ratio column, a blank corner and mixed numbers all make rows of unequal length, and often in more
than one way. So every way is offered, for the grader to choose from by the numbers.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, pairwise, product
from typing import NamedTuple

from ..errors import UnreadableWork
from . import words
from .cells import mixed_number
from .headings import COST, RATIO, headings
from .records import Block, Entry, RowLine, Token

Cells = list[Entry | None]
_MOST_GUESSES = 24


class Aligned(NamedTuple):
    """A heading for each column, empty where it has none, and equally long rows by line.

    `doubtful` are the lines that fit only by a guess.
    """

    headings: list[str]
    rows: dict[int, Cells]
    doubtful: frozenset[int] = frozenset()


def alignments(
    block: Block,
    body: Sequence[RowLine],
    variables: Collection[str],
    rhs_first: bool,
    expected_width: int | None,
) -> Iterator[Aligned | UnreadableWork]:
    """Each way to align the rows, or why that way fails. The width counts the right-hand side."""
    if delimited := _by_delimiters(block, body):
        yield from _with_or_without_ratios(delimited, block, body, expected_width)
        return
    first = COST if any(words.key(row.label or "") in words.PRICED for row in block.rows) else ""
    rows = [row for row in (*block.rows, block.costs) if row]
    spaced = all(_is_spaced_out(row.tokens) for row in block.rows)
    versions = [{row.line: list(row.tokens) for row in rows}]
    if spaced and any(_joins(row.tokens) for row in rows):
        versions.insert(0, {row.line: _joined(row.tokens, _joins(row.tokens)) for row in rows})
    for tokens in versions:
        if block.header:
            options = headings(block.header, body, variables, rhs_first, first)
        else:
            lengths = [len(tokens[row.line]) for row in body or block.rows]
            others = [len(tokens[row.line]) for row in block.rows if row not in body]
            usual = max(lengths, key=lengths.count)
            widths = (expected_width, usual, *others, min(lengths), max(lengths) - 1)
            options = ([first, *[""] * (w - 1)] for w in dict.fromkeys(widths) if w)
        for option in options:
            try:
                found = _by_count(block, body, tokens, option, rhs_first)
                # Among wide gaps, no guess may take a mixed number apart.
                yield from (a for a in found if tokens is versions[0] or not a.doubtful)
            except UnreadableWork as error:
                yield error


def _by_delimiters(block: Block, body: Sequence[RowLine]) -> Aligned | None:
    """Where delimiters fix each cell's place, a cell may be left blank."""
    header = block.header
    if not body or not all(row.slots for row in block.rows) or (header and not header.places):
        return None
    if any(token.worked for row in block.rows for token in row.tokens[:-1]):
        return None
    filled = {row.line: _slots(row) for row in block.rows}
    used = sorted({slot for cells in filled.values() for slot in cells})
    if header is None and len({row.slots for row in block.rows}) > 1:
        return None
    named = dict(zip(header.places, header.names)) if header else {}
    if header:
        if body[0].label and min(named) < used[0] and max(named) == used[-1] - 1:
            name = words.key(header.names[0])
            if words.looks_like_variable(name, ()) and name not in words.RHS | words.BASIS:
                named = {slot + 1: text for slot, text in named.items()}  # no word over the labels
        empty = [text for slot, text in named.items() if slot > used[0] and slot not in used]
        before = sum(slot < used[0] for slot in named)
        if (
            any(slot not in named for slot in used[1:-2])
            or any(words.looks_like_variable(n, ()) and not words.is_heading(n) for n in empty)
            or before > (body[0].label is not None) + (body[0].lead is not None)
        ):
            return None
    if block.costs and set(costs := _slots(block.costs)) <= set(used):
        filled[block.costs.line] = costs
    rows = {line: [cells.get(slot) for slot in used] for line, cells in filled.items()}
    return Aligned([named.get(slot, "") for slot in used], rows)


def _slots(row: RowLine) -> dict[int, Entry]:
    cells: dict[int, Entry] = {}
    for token in row.tokens:
        if token.entry:
            cells[token.slot] = mixed_number(cells.get(token.slot), token.entry) or token.entry
    return cells


def _with_or_without_ratios(
    aligned: Aligned, block: Block, body: Sequence[RowLine], expected_width: int | None
) -> Iterator[Aligned]:
    """A last column that is blank in the objective row may hold ratios, however it is headed."""
    *names, last = aligned.headings
    lower = [aligned.rows[row.line][-1] for row in block.rows if row not in body]
    if any(lower) or words.is_heading(last) or words.looks_like_variable(last, ()):
        yield aligned
        return
    with_ratios = aligned._replace(headings=[*names, RATIO])
    likely = expected_width == len(names) or any(words.key(name) in words.RHS for name in names)
    yield from (with_ratios, aligned) if likely else (aligned, with_ratios)


def _by_count(
    block: Block,
    body: Sequence[RowLine],
    tokens: dict[int, list[Token]],
    names: list[str],
    rhs_first: bool,
) -> Iterator[Aligned]:
    declared = names[-1] == RATIO
    names = names[:-1] if declared else names
    keys, width = [words.key(name) for name in names], len(names)
    aside = [j for j, key in enumerate(keys[:2]) if key in words.BASIC_COST]
    rhs = len(aside) if rhs_first else width - 1
    rhs = max((j for j, key in enumerate(keys) if key in words.RHS), default=rhs)
    longer = [tokens[row.line] for row in body if len(tokens[row.line]) == width + 1]
    ratios = declared or are_ratios(longer, rhs)
    if not aside and all(
        len(row) == width and not any(t.worked for t in row) for row in tokens.values()
    ):
        yield Aligned(names, {line: [t.entry for t in row] for line, row in tokens.items()})
        return

    choices: dict[int, list[tuple[Cells, bool]]] = {}
    for row in filter(None, (*block.rows, block.costs)):
        if row in body:
            fits = _constraint_fits(tokens[row.line], width, ratios)
        else:
            fits = _objective_fits(tokens[row.line], width, (aside, [], sorted({*aside, rhs})))
        if found := list(islice(fits, _MOST_GUESSES)):
            choices[row.line] = found
        elif row is not block.costs:
            raise wrong_length(row.line, sum(not t.worked for t in tokens[row.line]), width)
    for picked in islice(product(*choices.values()), _MOST_GUESSES):
        size = width + any(cells[-1] for cells, _ in picked)
        rows = {line: cells[:size] for line, (cells, _) in zip(choices, picked)}
        doubtful = frozenset(line for line, (_, sure) in zip(choices, picked) if not sure)
        yield Aligned([*names, RATIO][:size], rows, doubtful)


def _constraint_fits(tokens: list[Token], width: int, ratios: bool) -> Iterator[tuple[Cells, bool]]:
    """The ways to make `width` cells and a ratio of a row, and if each is more than a guess."""
    for size in (width, width + 1):
        for cells in _shortened(tokens, size):
            if not any(token.worked for token in cells[:width]):
                sure = len(tokens) == size and (size == width or ratios)
                yield [*[token.entry for token in cells], None][: width + 1], sure


def _objective_fits(
    tokens: list[Token], width: int, gaps: Sequence[list[int]]
) -> Iterator[tuple[Cells, bool]]:
    """An objective row has no ratio, and may have nothing under cB or in the corner."""
    tokens = list(tokens)
    while len(tokens) > width - len(gaps[0]) and tokens[-1].entry is None:
        tokens.pop()
    for blanks in dict.fromkeys(map(tuple, gaps)):
        for shortened in _shortened(tokens, width - len(blanks)):
            cells: Cells = [token.entry for token in shortened]
            for j in blanks:
                cells.insert(j, None)
            yield [*cells, None], len(shortened) == len(tokens)


def _shortened(tokens: list[Token], size: int) -> Iterator[list[Token]]:
    """The ways to have this many cells, by joining mixed numbers."""
    if len(tokens) == size:
        yield tokens
    elif len(tokens) > size:
        for joins in islice(combinations(_joins(tokens), len(tokens) - size), _MOST_GUESSES):
            yield _joined(tokens, joins)


def wrong_length(line: int, count: int, width: int) -> UnreadableWork:
    return UnreadableWork(
        f"this row has {count} numbers, but the tableau has {width} columns",
        "Write one number in each column, zeros too.",
        line=line,
    )


def _joins(tokens: Sequence[Token]) -> list[int]:
    """The places of the fractions that could finish a mixed number."""
    pairs = enumerate(pairwise(tokens), 1)
    return [i for i, (a, b) in pairs if b.tight and mixed_number(a.entry, b.entry)]


def _joined(tokens: Sequence[Token], joins: Sequence[int]) -> list[Token]:
    cells = list(tokens)
    for i in reversed(joins):
        whole, part = cells[i - 1 : i + 1]
        cells[i - 1 : i + 1] = [whole._replace(entry=mixed_number(whole.entry, part.entry))]
    return cells


def _is_spaced_out(tokens: Sequence[Token]) -> bool:
    """Whether a single space is found only inside mixed numbers."""
    joins = _joins(tokens)
    return not any(token.tight for i, token in enumerate(tokens) if i and i not in joins)


def are_ratios(rows: Sequence[Sequence[Token]], rhs: int) -> bool:
    """Whether the rows' last cells are quotients of the right-hand side and one column."""
    if any(row[-1].worked or row[-1].entry is None for row in rows):
        return True

    def agrees(row: Sequence[Token], j: int) -> bool:
        ratio, top, bottom = row[-1].entry, row[rhs].entry, row[j].entry
        return _is_quotient(ratio, top, bottom) or _is_quotient(ratio, bottom, top)

    return bool(rows) and any(
        sum(agrees(row, j) for row in rows) >= len(rows) - (len(rows) > 2)
        for j in range(len(rows[0]) - 1)
        if j != rhs
    )


def _is_quotient(ratio: Entry | None, top: Entry | None, bottom: Entry | None) -> bool:
    if ratio is None or top is None or bottom is None or not bottom.value:
        return False
    slack = Fraction(1, 10**ratio.places) if ratio.places else Fraction(0)
    if top.places or bottom.places:
        slack += abs(ratio.value) / 50
    return abs(ratio.value - top.value / bottom.value) <= slack
