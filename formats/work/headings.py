"""Sorts out which words of a header stand over which columns."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from . import words
from .records import HeaderLine, RowLine

RHS, RATIO, COST = "rhs", "ratio", "cB"


def headings(
    header: HeaderLine,
    body: Sequence[RowLine],
    variables: Collection[str],
    rhs_first: bool,
    unnamed_first: str,
) -> Iterator[list[str]]:
    """The ways to head the columns of numbers, likeliest first. The header may be a word short.

    `unnamed_first` heads a first column that the header leaves out.
    """

    def is_in(name: str, known: Collection[str]) -> bool:
        return words.key(name) in known and words.key(name) not in variables

    labelled = any(row.label for row in body)
    spare = _over_labels(header.names, body, variables)
    for start in dict.fromkeys((spare, spare + labelled, 0)):
        rest = list(header.names[start:])
        if not rest or any(words.key(name) in variables for name in header.names[:start]):
            continue
        has_rhs = any(is_in(name, words.RHS) for name in rest[:-1])
        odd_end = not words.looks_like_variable(rest[-1], variables)
        ratio = []
        if is_in(rest[-1], words.RATIO) or (has_rhs and odd_end and not is_in(rest[-1], words.RHS)):
            ratio, rest = [RATIO], rest[:-1]
        options = [[RHS, *rest] if rhs_first else [*rest, RHS]]
        if any(is_in(name, words.RHS) for name in rest):
            options = [rest, *options] if {"b", "xb"} & {*map(words.key, rest)} else [rest]
        elif rest and not words.looks_like_variable(rest[-1], variables):
            options.insert(0, [*rest[:-1], RHS])
        for option in options:
            yield [*option, *ratio]
            yield [unnamed_first, *option, *ratio]


def _over_labels(names: Sequence[str], body: Sequence[RowLine], variables: Collection[str]) -> int:
    """How many of the header's first words stand over the rows' labels."""
    keys = [words.key(name) for name in names]
    if any(row.lead for row in body):
        return next((i + 1 for i, k in enumerate(keys[:3]) if i and k in {*words.BASIS, "b"}), 1)
    if keys[0] in variables:
        return 0
    if keys[0] in words.RHS:
        return any(row.label for row in body) and any(k in words.RHS for k in keys[1:])
    if keys[0] in words.BASIS:
        return 1
    own = keys[0] in words.BASIC_COST or words.looks_like_variable(names[0], variables)
    return any(row.label for row in body) and not own
