"""Cuts typed text into statements, without comments, labels and markup."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import limits
from ..errors import ExerciseError
from ..text import fold
from .languages import in_english

_COMMENT = re.compile(r"#.*|//.*| % [^\W\d_]{3}[^<>=]{0,200}$|^(?:%|!|\\ |\\\*|'''|[-=_*]{3,}$).*")
_BREAK = re.compile(
    r";|(?<![\w'])(?:(?:subject(?:ed)? to|such that)(?: the)?(?: following)?(?: constraints?)?\b"
    r"|s\. ?t\b\.?|(?:st|s/t)\b\.?(?! ?[<>=*/,])|where\b|with\b|^constraints\b) ?:?",
    re.IGNORECASE,
)
_MARKER = re.compile(
    r"^(?:\(?\d{1,3}\)|\d{1,3}\.|\(?[a-z]\)|\[\w{1,20}\]|[•*]"
    r"|\(?[ivx]{2,4}\)|\(\d{1,2}\.\d{1,2}\)(?= \d)|\((?:[PD]|LP|[CR]\d{1,3})\)|var(?= \w+ ?>=))"
    r" (?![*/<>=])"
)
# In `(3) x1 + (2) x2` the second bracket shows that the first is a coefficient, not a label.
_BRACKETED_TERMS = re.compile(r"\(\d+\) [^\W\d][\w']* ?[-+] ?\(-?[\d./]+\)")
_REMARK = re.compile(
    r"(?<=[\w,.])(?: | ?(?:\.{2,40}|-{2,40}) ?)"
    r"(?:\((?:\d{1,3}(?:\.\d{1,2})?|[CR]\d{1,3}|[ivx]{2,4}|i"
    r"|[^\W\d_]{3}[^\W_]*(?:(?:,? |-|\. ?)\w+)* ?)\)|\[\w+\])$"
)
_OBJECTIVE_REMARK = re.compile(r"(?<=\w) \([^\W\d_]{4}[^\W\d_]*(?:,? [^\W\d_]+)* ?\)$")


class Statement(NamedTuple):
    line: int
    text: str


def statements(text: str) -> Iterator[Statement]:
    """An empty statement stands for a semicolon or `subject to`, which nothing runs across."""
    count = 0
    for number, line in enumerate(_without_block_comments(text).split("\n"), 1):
        if not line.strip():
            continue
        if len(line) > limits.PROBLEM_LINE_LENGTH:
            cause = f"this line is longer than the limit of {limits.PROBLEM_LINE_LENGTH} characters"
            raise ExerciseError(cause, "Break it up.", line=number)
        for k, part in enumerate(_BREAK.split(_plain(line))):
            count += 1
            if count > limits.STATEMENTS:
                cause = f"this is past the limit of {limits.STATEMENTS} lines and statements"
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
    return in_english(line)


def _unless_sense(remark: re.Match[str]) -> str:
    """`(max)`, `(free)` and `(integer)` say something about the problem."""
    telling = r"\((?:m(?:ax|in)(?:imi[sz]e)?\)|free\)|unrestricted|urs\)|integer|binary)"
    return remark[0] if re.search(telling, remark[0], re.IGNORECASE) else ""


def _undecorated(part: str) -> str:
    part = part.strip(" ,")
    if not _BRACKETED_TERMS.match(part):
        part = _MARKER.sub("", part)
    if "=" in part:
        part = _REMARK.sub(_unless_sense, part)
    elif part[:3].lower() in ("max", "min") and "+" in part:
        part = _OBJECTIVE_REMARK.sub("", part)
    return part.removesuffix(".").strip(" ,")
