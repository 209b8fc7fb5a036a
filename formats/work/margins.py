"""Tidies what every row of a tableau has in its margins, where one line alone would be a remark."""

from __future__ import annotations

import re
from itertools import groupby

from ..errors import UnreadableWork

_CELL = r"[-+\[(]{0,2}\d[\d/.]{0,40}[\])*]?"
_GAP = r"[ \t|,;]{1,40}"
_THREE = rf"{_CELL}{_GAP}{_CELL}{_GAP}{_CELL}"
_NAME = r"-?[^\W\d_][\w']{0,20}"
_MARGINS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (rf"^\s*({_NAME}) ?= ?(?={_THREE})", r"\1 "),  # s1 = 2 1 1 0 3
        (rf"^[^|:]{{0,20}}?R_?\d[^|:]{{0,30}}?(?:->|=>|→|[|:])\s*(?={_THREE})", ""),  # R1/2 -> 1 0
        (rf"({_THREE})\s+[=:](\s+{_CELL}\s*)$", r"\1\2"),  # 2 1 1 0 = 3
        (rf"({_THREE}{_GAP}{_NAME}) ?= ?{_CELL}[\s|]*$", r"\1"),  # 2 1 1 0 3 s1=3
    )
]
_ROMAN = r"(?:I{1,3}|IV|VI{0,2})\b"
_NOTE = re.compile(
    rf"({_THREE})(?: {{2,40}}|[ \t]{{0,40}}[|\t] {{0,40}})\(?"
    rf"(?:([÷:/*]) ?\(?-?[\d/.]{{1,20}}|-?(?:[\d/]{{1,9}}\*)?{_ROMAN} ?[-+*/:÷].{{1,30}}?)"
    r"\){0,2}\s*$"
)
_ROW_NAME = re.compile(r"\s*R_?\d+\s*[|:]")
_NUMBERS = re.compile(r"(?<![\w/.])\d[\d/.]{0,40}(?:[^\w+*=/]{1,40}=?\"?\d[\d/.]{0,40}){3}")
_WORD = re.compile(r"[^\W\d_]{3}|^\s*[-+=] ")
_LONGEST = 1000


def tidy_margins(sources: list[str], body_rows: int) -> None:
    """Rewrite each run of lines that has the same margin and is as long as a tableau."""
    likely = [i for i, text in enumerate(sources) if re.search("[=:]|R_?\\d", text[:_LONGEST])]
    for pattern, replacement in _MARGINS if len(likely) > body_rows else ():
        found = [i for i in likely if len(sources[i]) < _LONGEST and pattern.search(sources[i])]
        for run in _runs(found):
            if len(run) > max(1, body_rows) and not all(_ROW_NAME.match(sources[i]) for i in run):
                for i in run:
                    sources[i] = pattern.sub(replacement, sources[i], count=1)


def drop_notes(sources: list[str]) -> None:
    """Remove `÷10` or `I - 3*II` from beside a row. A colon in several rows may be their bar."""
    likely = (i for i, text in enumerate(sources) if re.search(r"[÷:*IV]|\s/", text[:_LONGEST]))
    found = {i: m for i in likely if len(sources[i]) < _LONGEST and (m := _NOTE.search(sources[i]))}
    colons = {i for i, match in found.items() if match[2] == ":"}
    for i, match in found.items():
        if i not in colons or not colons & {i - 1, i + 1}:
            sources[i] = sources[i][: match.end(1)]


def refuse_unread_tableaux(remarks: dict[int, str], body_rows: int) -> None:
    """As many lines of numbers as a tableau has are no remark. `remarks` are by line."""
    numeric = [n for n, text in remarks.items() if not _WORD.search(text) and _NUMBERS.search(text)]
    for run in _runs(numeric):
        if len(run) > max(1, body_rows):
            raise UnreadableWork(
                "these lines look like a tableau, but cannot be read as one",
                "Write each row as a label and then numbers, and put remarks on their own lines.",
                line=run[0],
            )


def _runs(numbers: list[int]) -> list[list[int]]:
    groups = groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
    return [[number for _, number in group] for _, group in groups]
