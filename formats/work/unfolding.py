"""Gives a line to each row of a matrix, or equation of a dictionary, that was typed on one."""

from __future__ import annotations

import re

from .markup import Lines

_OPENING = re.compile(
    r"\s*(?:(?P<product>A ?(?:\^T|')[ *]{0,3}A ?= ?)|\w{1,20} ?= ?)?"
    r"(?:[\w.]{1,20}\()?\[(?=[-\s\[\d])"
)
_NUMBERS = re.compile(r"[-+\d\s./,;\[\]()]+")
_ROW_END = re.compile(r";|\],? ?\[")
_EQUATION = re.compile(r"\s*[^\W\d_]\w{0,9} ?=[^=]*")
_NEXT_EQUATION = re.compile(r"[,;](?= ?[^\W\d_]\w{0,9} ?=)")


def unfolded(lines: Lines) -> Lines:
    return [(number, row) for number, text in lines for row in _matrix(text) or _equations(text)]


def _matrix(text: str) -> list[str]:
    opening = _OPENING.match(text)
    if not opening or not _NUMBERS.fullmatch(rest := text[opening.end() :]):
        return []
    rows = [row for part in _ROW_END.split(rest) if (row := part.strip("[](), \t"))]
    if not rows or any(len(re.findall(r"[\d./]+", row)) < 3 for row in rows):
        return []
    if len(rows) > 1:
        return [opening["product"] or "", *rows, ""]
    begins = text.count("[") > text.count("]") and opening[0].strip() != "["
    return ["", *rows] if begins else []


def _equations(text: str) -> list[str]:
    parts = _NEXT_EQUATION.split(text)
    if len(parts) > 2 and all(
        _EQUATION.fullmatch(part) and re.search(r"=.*[-+\d ][^\W\d_]\w?\b(?! \w)", part)
        for part in parts
    ):
        return ["", *parts, ""]
    return [text]
