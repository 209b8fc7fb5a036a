"""What the converters from marked-up text have in common."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from .. import limits
from ..errors import UnreadableWork
from ..text import MIXED, fold

Lines = list[tuple[int, str]]  # each with its number in the student's file

# Private characters, which stand for markup until `finished` has seen whole lines.
STRESS, UNSTRESS = "\ue000", "\ue001"  # around what is bold, coloured or boxed
FRACTION = "\ue002"  # before a built-up fraction, which may finish a mixed number
PRIVATE = re.compile("[\ue000-\ue00f]")
PICTURE = "\ufffc"

_UNSTRESSED = str.maketrans("", "", STRESS + UNSTRESS)
_SIZE = rf"(?:\d{{1,30}}[ {MIXED}])?[\d.,/]{{1,60}}"
_STRESSED_CELL = re.compile(
    rf"(?<![^\s|;,])(-?){STRESS}{{1,4}} ?(-?{_SIZE}) ?{UNSTRESS}{{1,4}}(?![^\s|;,])"
)
_CELL = re.compile(r"(?<![\w/.])\d")


def check_line_count(count: int) -> None:
    if count > limits.WORK_LINES:
        cause = f"the work has more than the limit of {limits.WORK_LINES} lines"
        raise UnreadableWork(cause, "Hand in one exercise at a time.")


def check_lengths(lines: Iterable[tuple[int, str]]) -> None:
    for number, text in lines:
        if len(text) > limits.LINE_LENGTH:
            cause = f"the line is longer than the limit of {limits.LINE_LENGTH} characters"
            raise UnreadableWork(cause, "Put each row on a line of its own.", line=number)


def finished(lines: Lines) -> Lines:
    """Plain lines. A tableau's one stressed number is put in brackets, as a pivot is typed."""
    joined = [(number, _with_mixed_numbers(fold(text))) for number, text in lines]
    runs = groupby(joined, key=lambda line: not line[1].strip())
    return [line for _, run in runs for line in _with_pivot(list(run))]


def _with_mixed_numbers(text: str) -> str:
    if FRACTION not in text:
        return text
    text = re.sub(rf"(?<=\d)([{STRESS}{UNSTRESS}]{{0,4}}){FRACTION}(?=\d)", rf"\1{MIXED}", text)
    return text.replace(FRACTION, "")


def _with_pivot(run: Lines) -> Iterator[tuple[int, str]]:
    rows = [i for i, (_, text) in enumerate(run) if STRESS in text and _is_row(text)]
    stressed = [i for i in rows for _ in _STRESSED_CELL.finditer(run[i][1])]
    for i, (number, text) in enumerate(run):
        if stressed == [i]:
            text = _STRESSED_CELL.sub(r"[\1\2]", text)
        yield number, text.translate(_UNSTRESSED)


def _is_row(text: str) -> bool:
    return len(_CELL.findall(text.partition("=")[0])) > 2 and not re.search(r"[^\W\d_]{6}", text)
