"""Cuts typed text into statements, without comments, labels and markup."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import limits
from ..errors import ExerciseError
from ..text import fold

# A wide margin over a line for each constraint and for both bounds of each variable.
MOST_STATEMENTS = 10 * (limits.CONSTRAINTS + limits.VARIABLES)
MOST_LINE_LENGTH = 100_000

_COMMENT = re.compile(r"#.*|//.*|^(?:%|!|\\ |\\\*|'''|[-=_*]{3,}$).*")
_BREAK = re.compile(
    r";|(?<![\w'])(?:(?:subject(?:ed)? to|such that)(?: the)?(?: following)?(?: constraints?)?\b"
    r"|s\. ?t\b\.?|(?:st|s/t)\b\.?(?! ?[<>=*/,])|where\b|with\b|^constraints\b) ?:?",
    re.IGNORECASE,
)
_MARKER = re.compile(r"^(?:\(?\d{1,3}\)|\d{1,3}\.|\(?[a-z]\)|\[\w{1,20}\]|[•*]) (?![*/<>=])")
_REMARK = re.compile(r"(?<=[\w,.]) (?:\((?:\d{1,3}|[^\W\d_]{3}[^\W_]*(?:[ -]\w+)*)\)|\[\w+\])$")


class Statement(NamedTuple):
    line: int
    text: str


def statements(text: str) -> Iterator[Statement]:
    """An empty statement stands for a semicolon or `subject to`, which nothing runs across."""
    count = 0
    for number, line in enumerate(_without_block_comments(text).split("\n"), 1):
        if not line.strip():
            continue
        if len(line) > MOST_LINE_LENGTH:
            cause = f"this line is longer than the limit of {MOST_LINE_LENGTH} characters"
            raise ExerciseError(cause, "Break it up.", line=number)
        for k, part in enumerate(_BREAK.split(_plain(line))):
            count += 1
            if count > MOST_STATEMENTS:
                cause = f"there are more than the limit of {MOST_STATEMENTS} lines and statements"
                raise ExerciseError(cause, "Is it the right file?", line=number)
            if k:
                yield Statement(number, "")
            if part := _undecorated(part):
                yield Statement(number, part)


def _without_block_comments(text: str) -> str:
    kept, start = [], 0
    while (opening := text.find("/*", start)) >= 0 and (closing := text.find("*/", opening)) >= 0:
        kept += [text[start:opening], " ", "\n" * text.count("\n", opening, closing)]
        start = closing + 2
    return "".join(kept) + text[start:]


def _plain(line: str) -> str:
    line = _COMMENT.sub("", " ".join(fold(line).split()))
    if any(sign in line for sign in "\\${&"):
        from .latex import without_latex

        line = " ".join(without_latex(line).split())
    return line


def _undecorated(part: str) -> str:
    part = _MARKER.sub("", part.strip(" ,"))
    if "=" in part:
        part = _REMARK.sub("", part)
    return part.removesuffix(".").strip(" ,")
