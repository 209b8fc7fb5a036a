"""The words, numbers and signs of a typed problem."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .. import limits
from ..errors import ExerciseError, quoted
from ..json_in import read_lone_number
from ..text import MIXED

NUMBER, NAME, RELATION, INFINITY = "number", "name", "relation", "infinity"
_TOKEN = re.compile(
    rf"(?P<number>\d+[ {MIXED}]\d+/\d+|(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+)?)"
    r"|(?P<infinity>(?i:inf(?:inity)?\b)|∞)"
    r"|(?P<name>[^\W\d]\w*(?:\[\d+\]|\(\d+\))?'*)"
    r"|(?P<relation>[<>] ?=|=[<>=]?)"
    r"|\.{2,}|\S"
)
_RELATIONS = {"< =": "<=", "=<": "<=", "> =": ">=", "=>": ">=", "==": "="}
_LINEAR = "Write a sum of numbers times variables."
_REFUSED = {
    **dict.fromkeys(
        "<>", ("a strict inequality has no place in a linear program", "Use <= or >=.")
    ),
    **dict.fromkeys("≠!", ("'not equal' has no place in a linear program", "Use <=, = or >=.")),
    **dict.fromkeys("^√", ("a power or root is non-linear", _LINEAR)),
    "?": ("a '?' stands where a sign may have been lost", "Type <= or >=, or save as UTF-8."),
}


class Token(NamedTuple):
    """The `kind` of a sign is the sign itself."""

    kind: str
    text: str


def tokenize(text: str) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(text.replace("**", "^")):
        word = match[0]
        if word in _REFUSED:
            raise ExerciseError(*_REFUSED[word])
        if match.lastgroup == NAME:
            word = _name(word)
        elif word.startswith(".."):
            word = "..."
        tokens.append(Token(match.lastgroup or word, _RELATIONS.get(word, word)))
    return tokens


def _name(word: str) -> str:
    if len(word) > limits.NAME_LENGTH:
        cause = f"the name {quoted(word, 20)} has more than {limits.NAME_LENGTH} characters"
        raise ExerciseError(cause, "Shorten it.")
    if word.isalnum():
        return word
    if not word.strip("_"):
        raise ExerciseError(f"{quoted(word)} cannot be a name", "Use one like x1.")
    return re.sub(r"(?<=^[^\W\d])_(?=\d)|[][()]", "", word)


def value_of(token: Token) -> Fraction:
    text = token.text
    if text.count(",") + text.count(".") > 1:
        remedy = "Leave out thousands separators, and put a space after a comma in a list."
        raise ExerciseError(f"{quoted(text)} is not a number", remedy)
    return read_lone_number(text)


def check_decimal_mark(token: Token) -> None:
    """Where decimals take a comma, `1.500` may be fifteen hundred."""
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", token.text):
        cause = f"beside decimal commas, the point in {quoted(token.text)} may mark thousands"
        raise ExerciseError(cause, "Use one decimal mark, and no thousands separator.")


def has_exponent(token: Token) -> bool:
    return token.kind == NUMBER and "e" in token.text.lower()


def exponent_doubt(token: Token) -> ExerciseError:
    cause = f"the e in {quoted(token.text)} may be an exponent or a variable"
    return ExerciseError(cause, "Write the number out, or put a space or * before the variable.")


def split(tokens: Iterable[Token], kind: str) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == kind:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def shown(tokens: list[Token]) -> str:
    return quoted(" ".join(token.text for token in tokens[:40]))
