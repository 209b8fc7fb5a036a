"""What both tests of optimality share: the verdict, and the words for nothing."""

from __future__ import annotations

import re

from ..formats.errors import quoted
from ..formats.fields import Field, Passage, Shape
from .marks import Mark, follows, missing, mistake

VERDICT = Field("optimal", Shape.CHOICE, ("yes", "no"), ("verdict", "answer", "conclusion"))

_SUBJECT = r"(?:(?:it|x|(?:the |this )?(?:point|vertex|basis)) is )?"
_YES = re.compile(rf"yes|y|true|(?:yes )?{_SUBJECT}optimal")
_NO = re.compile(rf"no|n|false|(?:no )?{_SUBJECT}(?:not |non ?|sub ?)optimal")
_REASON = re.compile(r"(?i)\b(?:because|since)\b")
_NOTHING = {"none", "no solution", "n a", "nothing", "empty"}


def plain(passage: Passage) -> str:
    """Its words alone, in small letters."""
    return " ".join(re.findall(r"[^\W_]+", passage.text.lower()))


def says_none(passage: Passage) -> bool:
    return plain(passage) in _NOTHING or passage.text.strip() in ("-", "{}", "∅")


def verdict_mark(passage: Passage | None, optimal: bool, implied: bool | None) -> Mark:
    """`implied` is the verdict that follows from the student's own numbers."""
    if passage is None:
        return Mark(VERDICT.name, 1, [missing()])
    verdict = plain(passage._replace(text=_REASON.split(passage.text)[0]))
    said = bool(_YES.fullmatch(verdict))
    if not said and not _NO.fullmatch(verdict):
        raise passage.unreadable(
            f"{quoted(passage.text.strip())} is no verdict", "Write yes or no."
        )
    if said == optimal:
        return Mark(VERDICT.name, 1)
    wrong = mistake("verdict-wrong", "optimal" if optimal else "not-optimal")
    return Mark(VERDICT.name, 1, [follows() if said == implied else wrong])
