"""Reads a system with every term on the left as the dictionary that it amounts to."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import groupby

from ..errors import UnreadableWork, located
from . import words
from .brackets import Terms
from .equations import ZERO, read_terms
from .records import Block, Entry, EquationLine

_NUMBERED = re.compile(r"^\s*\(\d\)\s")


def systems(sources: list[str], variables: Collection[str], body_rows: int) -> Iterator[Block]:
    """Each equation is solved for the variable that no other one has."""
    read = [(number, _sides(number, text)) for number, text in enumerate(sources, 1)]
    for _, group in groupby(read, key=lambda pair: pair[1] is None):
        run = [(number, sides) for number, sides in group if sides]
        uses = Counter(words.key(name) for _, (terms, _) in run for name in terms)
        if len(run) > body_rows and any(words.is_objective(name, variables) for name in uses):
            yield Block(equations=[_solved(n, *sides, uses, variables) for n, sides in run])


def _sides(number: int, text: str) -> tuple[Terms, Entry] | None:
    if text.count("=") != 1:
        return None
    with located(UnreadableWork, line=number):
        left, right = map(read_terms, _NUMBERED.sub("", text).expandtabs(1).split("="))
    if not left or "" in left or not right or set(right) != {""}:
        return None
    return {name: entry for name, entry in left.items() if entry.value}, right[""]


def _solved(
    number: int, terms: Terms, constant: Entry, uses: Counter[str], variables: Collection[str]
) -> EquationLine:
    own = [n for n, entry in terms.items() if uses[words.key(n)] == 1 and abs(entry.value) == 1]
    own = [name for name in own if words.is_objective(name, variables)] or own
    if not own:
        raise UnreadableWork(
            "this equation has no basic variable: none with coefficient 1 is in it alone",
            "Write each equation as a basic variable = the rest.",
            line=number,
        )
    sign = terms[own[-1]].value

    def moved(entry: Entry, across: bool) -> Entry:
        value = entry.value * (-sign if across else sign)
        return Entry(value, entry.places, str(value)) if value else ZERO

    rest = tuple((name, moved(entry, True)) for name, entry in terms.items() if name != own[-1])
    return EquationLine(number, own[-1], moved(constant, False), rest)
