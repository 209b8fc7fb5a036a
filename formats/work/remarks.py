"""What the remarks between two tableaux say about the pivot."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError
from ..numbers import match_number
from .records import TextLine
from .words import key

_VERB = re.compile(r"(enter\w*|in|incoming)|leav\w*|out|outgoing|exit\w*|depart\w*", re.IGNORECASE)
_RATIOS = re.compile("ratio|θ|theta|min", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_][\w'{}]*")


class Statement(NamedTuple):
    """Keys of the variables said to enter and leave, and any ratios that were written out."""

    entering: str | None = None
    leaving: str | None = None
    ratios: tuple[Fraction, ...] = ()


def read_statement(remarks: Sequence[TextLine], names: Collection[str]) -> Statement:
    """Read `enter x1, leave s1`, `x1 enters and s1 leaves`, `x1 in, s1 out` and the like."""
    said: dict[str, str] = {}
    ratios = []
    for remark in remarks:
        verbs, nouns = [], []
        for word in _WORD.findall(remark.text.replace("in the", "").replace("in row", "")):
            if key(word) in names:
                nouns.append(key(word))
            elif verb := _VERB.fullmatch(word):
                verbs.append("in" if verb[1] else "out")
        if len(verbs) == len(nouns):
            said.update(zip(verbs, nouns))
        if _RATIOS.search(remark.text):
            ratios += _numbers(remark.text)
    return Statement(said.get("in"), said.get("out"), tuple(ratios))


def _numbers(text: str) -> list[Fraction]:
    try:
        found = map(match_number, re.findall(r"(?<![\w.])-?\d+(?:[./]\d+)?", text))
        return [number.value for number in found if number]
    except InputError:
        return []
