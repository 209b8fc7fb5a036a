"""Reads a list of points, as a student types it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..formats.errors import UnreadableWork, quoted
from ..formats.fields import Passage, as_number, as_vector
from ..formats.numbers import Number

Written = tuple[Number, ...]
_MOST = 200
_NONE = re.compile(
    r"\W*(?:none|no \w+(?: \w+)?|nothing|empty|n/a|there (?:is|are) (?:none|no \w+(?: \w+)?)"
    r"|does not exist|unbounded|infeasible)\W*|-+|∅|\{ ?\}",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"[(\[]([^][()]*)[)\]]")
_NAMES = re.compile(r"\((?: ?[^\W\d][\w']*,)+ ?[^\W\d][\w']* ?\) ?=")
_DOUBTFUL = re.compile(r"[\d+()]|^\s*-$|\b(?:not|except)\b")


def says_none(passage: Passage | None) -> bool:
    return passage is None or bool(_NONE.fullmatch(passage.text.strip()[:80]))


def read_points(passage: Passage | None, spaces: Sequence[Sequence[str]]) -> list[Written]:
    """Each point has the variables of one of the `spaces`."""
    if passage is None or says_none(passage):
        return []
    if len(passage.text) > 40 * _MOST:
        raise passage.unreadable("this list is far too long", "Give each point once.")
    text = _NAMES.sub(" ", passage.text)
    if "=" in text and not _BRACKETS.search(text):
        return _assigned(passage, spaces)
    return [
        _point(Passage(line, inner), spaces)
        for line, row in enumerate(text.split("\n"), passage.line)
        for inner in _inner_texts(Passage(line, row))
    ]


def _inner_texts(row: Passage) -> list[str]:
    parts = _BRACKETS.split(re.sub(r"^\s*(?:[-*•]|\d{1,2}[.)]) +(?=\D)", "", row.text))
    if len(parts) == 1:
        return [parts[0]] if parts[0].strip() else []
    gaps = [re.sub(r"\b[^\W\d]\w*\d", "", gap) for gap in parts[::2]]
    if _DOUBTFUL.search(gaps[0]) or any(_DOUBTFUL.search(f"_ {gap}") for gap in gaps[1:]):
        raise _no_point(row)
    return parts[1::2]


def _point(passage: Passage, spaces: Sequence[Sequence[str]]) -> Written:
    if "=" in passage.text:
        points = _assigned(passage, spaces)
        if len(points) != 1:
            raise _no_point(passage)
        return points[0]
    for labels in spaces:
        try:
            return as_vector(passage, labels)
        except UnreadableWork:
            continue
    raise _no_point(passage)


def _assigned(passage: Passage, spaces: Sequence[Sequence[str]]) -> list[Written]:
    """`x1 = 1, x2 = 2`. A name that comes again begins the next point."""
    groups: list[dict[str, Number]] = [{}]
    for part in re.split(r"[;\n]|,(?!\d)|\band\b", passage.text):
        if part.strip():
            name, _, value = part.partition("=")
            if "=" in value or not value:
                raise _no_point(passage)
            if _key(name) in groups[-1]:
                groups.append({})
            groups[-1][_key(name)] = as_number(passage._replace(text=value))
    points = []
    for group in groups:
        labels = next((s for s in spaces if set(map(_key, s)) == set(group)), None)
        if labels is None:
            raise _no_point(passage)
        points.append(tuple(group[_key(label)] for label in labels))
    return points


def _key(name: str) -> str:
    return re.sub(r"[\s_]", "", name.lower())


def _no_point(passage: Passage) -> UnreadableWork:
    cause = f"{quoted(passage.text.strip())} is not a list of points"
    return passage.unreadable(cause, "Write it like (0, 0), (3/2, 4), or write none.")
