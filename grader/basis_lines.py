"""Reads a list of basic solutions: `x1, s2: (3/2, 0, 0, 5/2) feasible`, one to a line."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from ..formats import UnreadableWork
from ..formats.fields import Passage, as_vector
from ..formats.numbers import Number
from ..solver.basic_solutions import Sort
from .typed_points import as_columns, as_point

_PLAIN = re.compile(r"(?i)\b(?:not |non-? ?)degenerate\b")
_WORDS = (
    (r"(?:not |non-? ?)singular|non-?negative", None),
    (r"(?:not |non-? ?|in|un)feasible", Sort.INFEASIBLE),
    (r"singular|(?:not a|no) basis|(?:linearly )?dependent", Sort.SINGULAR),
    (r"degenerate", Sort.DEGENERATE),
    (r"feasible|bfs", Sort.FEASIBLE),
)
_FILLER = re.compile(r"(?i)\b(?:basic|solution|but|so)\b|[-=]>|→")
_LINE = re.compile(r"(?:\d{1,2}[.)]\s+|[-*]\s+)?\|?\s*(?:B\s*=\s*)?([^:|]+)[:|](.*)")
_ZERO = Number(Fraction(0))
_REMEDY = "Write each line like 'x1, s2: (3/2, 0, 0, 5/2) feasible'."


class Listed(NamedTuple):
    """One line. `values` has an entry for every column."""

    values: tuple[Number, ...] | None
    sort: Sort | None


def read_lines(
    passage: Passage, columns: Sequence[str], rank: int
) -> dict[tuple[int, ...], Listed]:
    """Each line by its columns, in order. The values are those of all columns or of the basis."""
    found = {}
    for number, text in enumerate(passage.text.split("\n"), passage.line):
        if not text.strip(" \t-|:=") or re.match(r"(?i)\W*(?:basis|columns|choice)\s*\|", text):
            continue
        line = Passage(number, text.strip())
        if not (match := _LINE.fullmatch(line.text)):
            raise line.unreadable("this line does not begin with its columns and a colon", _REMEDY)
        basis = as_columns(line._replace(text=match[1]), columns)
        if len(basis) != rank:
            raise line.unreadable(f"{len(basis)} columns are named, and not {rank}", _REMEDY)
        if (choice := tuple(sorted(basis))) in found:
            raise line.unreadable("these columns have a line already", "Keep one.")
        sort, rest = _sort(line._replace(text=match[2]))
        found[choice] = Listed(_values(line._replace(text=rest), basis, columns), sort)
    return found


def is_line(text: str, columns: Sequence[str]) -> bool:
    """Whether it begins as a line of the list does."""
    if match := _LINE.fullmatch(text.strip()):
        with suppress(UnreadableWork):
            return bool(as_columns(Passage(1, match[1]), columns))
    return False


def _sort(line: Passage) -> tuple[Sort | None, str]:
    """The verdict, and the text without it. Only a feasible solution is called degenerate."""
    text, plain = _PLAIN.subn(" ", line.text)
    said: set[Sort] = set()
    for pattern, sort in _WORDS:
        text, count = re.subn(rf"(?i)\b(?:{pattern})\b", " ", text)
        if count and sort:
            said.add(sort)
    if plain and not said:
        said.add(Sort.FEASIBLE)
    if Sort.DEGENERATE in said and len(said) > 1 and Sort.SINGULAR not in said:
        said.discard(Sort.DEGENERATE if Sort.INFEASIBLE in said else Sort.FEASIBLE)
    if len(said) > 1:
        raise line.unreadable("this line has two verdicts", "Keep one.")
    return next(iter(said), None), _FILLER.sub(" ", text)


def _values(
    line: Passage, basis: Sequence[int], columns: Sequence[str]
) -> tuple[Number, ...] | None:
    text = re.sub(r"\(\s*\)|\band\s*$", " ", line.text.replace("|", " ").rstrip(" \t,;.")).strip()
    text = text.lstrip(",;: ").rstrip(" \t,;:.-")
    if text.lower() in ("", "none", "n/a"):
        return None
    line = line._replace(text=text)
    inner = re.sub(r"^\w*\s*=\s*(?=[(\[])", "", text)
    if "=" not in inner and len(_entries(inner)) == len(basis):
        basic = dict(zip(basis, as_vector(line, [columns[j] for j in basis])))
        return tuple(basic.get(j, _ZERO) for j in range(len(columns)))
    return as_point(line, columns)


def _entries(text: str) -> list[str]:
    """A comma with no space after it is a decimal one only where something else parts numbers."""
    text = text.strip("()[]{} ")
    separator = next((s for s in (";", r",\s", ",") if re.search(s, text)), r"\s+")
    return re.split(separator, text)
