"""Cuts a CPLEX LP file into sections of tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import ExerciseError, located, quoted
from ..text import fold
from .detect import LP_SENSE, without_lp_comments
from .model import unsupported
from .tokens import INFINITY, NAME, RELATION

LABEL = "label"
_HEADING = re.compile(
    rf"(?:(?P<sense>{LP_SENSE})|(?P<rows>subject\s+to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints)"
    r"|(?P<bounds>bounds?)|(?P<general>general\s+constraints?|gencons)|(?P<cuts>user\s+cuts)"
    r"|(?P<integer>generals?|gen|gin|integers?|int)|(?P<binary>binary|binaries|bin)"
    r"|(?P<semi>semi-continuous|semis?)|(?P<sos>sos[12]?)|(?P<pwl>pwl|pwlobj)|(?P<end>end\.?$))"
    r"(?:\s*:$|\s+|$)",
    re.IGNORECASE | re.ASCII,
)
_REFUSED = {
    "general": "general non-linear constraints",
    "cuts": "cuts for integer variables",
    "integer": "integer variables",
    "binary": "binary and integer variables",
    "semi": "semi-continuous variables",
    "sos": "special ordered sets (SOS)",
    "pwl": "piecewise-linear terms",
}
_LETTER = r"[^\s<>=+\-*^:\[\]]"
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<relation>[<>] ?=|=[<>=]?|[<>])"
    rf"|(?P<name>(?![.\d]){_LETTER}+(?:\[[^\s\[\]]*\]{_LETTER}*)*)(?P<label>\s*:)?"
    r"|->|\S"
)
_ROW_LABEL = re.compile(r"([^\s:<>=]+)\s*:(?!:)")
_RELATIONS = {"<": "<=", ">": ">=", "=": "="}


class Token(NamedTuple):
    """The `kind` of a sign is the sign itself."""

    kind: str
    text: str
    line: int


class Section(NamedTuple):
    kind: str  # max, min, rows, bounds or end
    line: int
    tokens: list[Token]


def sections(text: str) -> list[Section]:
    """A heading for what is refused does no harm while nothing stands below it."""
    found: list[Section] = []
    for number, line in enumerate(without_lp_comments(text), 1):
        if not line:
            continue
        line = line if line.isascii() else fold(line)
        with located(line=number):
            if match := _heading(line, found[-1].kind if found else ""):
                kind = match.lastgroup or ""
                found.append(Section(line[:3].lower() if kind == "sense" else kind, number, []))
                line = line[match.end() :]
            if line:
                _check_place(line, found[-1].kind if found else "end")
                found[-1].tokens.extend(_tokens(line, number))
    return found


def _heading(line: str, current: str) -> re.Match[str] | None:
    """A keyword followed by a sign or a colon is the name of a variable or a row."""
    match = _HEADING.match(line)
    if not match or not (rest := line[match.end() :]):
        return match
    opens = not current or (match["rows"] and current in ("max", "min"))
    if opens and rest[0] in "+-":
        return match
    return None if rest[0] in "+-<>=:" or rest.lower() == "free" else match


def _check_place(line: str, section: str) -> None:
    if section in _REFUSED:
        raise unsupported(_REFUSED[section])
    if line.lower().startswith("multi-objectives"):
        raise unsupported("multiple objectives")
    if section == "end":
        remedy = "Remove it, or put a \\ before a comment."
        raise ExerciseError(f"{quoted(line)} stands outside the model", remedy)


def _tokens(line: str, number: int) -> Iterator[Token]:
    if label := _ROW_LABEL.match(line):
        yield Token(LABEL, label[1], number)
    for match in _TOKEN.finditer(line, label.end() if label else 0):
        kind, word = match.lastgroup, match[0]
        if word in ("[", "^"):
            raise unsupported("quadratic terms are non-linear, and")
        if word == "->":
            raise unsupported("indicator constraints")
        if kind == RELATION:
            word = _RELATIONS[word.strip("= \t")[:1] or "="]
        elif kind == NAME and word.lower() in ("inf", "infinity", "∞"):
            kind, word = INFINITY, "inf"
        yield Token(kind or word, word, number)
