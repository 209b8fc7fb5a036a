"""Which outcome the closing sentences claim, and which they only deny."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...solver import Status
from ..errors import UnreadableWork
from . import abroad
from .records import TextLine

_NOT = r"(?:\b(?:not|never|nor|neither|cannot|rather than|instead of)\b|n't)"
_NO = rf"(?:{_NOT}|\bno\b)"
_FILLER = (
    r"(?:think|believe|say|mean|that|it|it's|this|z|is|be|been|the|an?|problem|lp|yet|really"
    r"|go|tend|to|grow|increased?|decreased?|made|or|infeasible|unbounded)"
)
_DENIAL = re.compile(rf"{_NOT} (?:{_FILLER} ){{0,8}}$|{abroad.NOT} $")
_INFEASIBLE = re.compile(
    rf"\b(?:in|un|non-?)feas[ia]b"
    rf"|{_NO} (?:(?:have|has|any|an?|be|is|basic|exists?|find|initial|starting) ){{0,4}}"
    r"feasible(?! (?:\w+ ){0,3}(?:better|improv|direction|pivot|ratio))"
    r"|inconsistent|(?<!\bno )contradict"
    r"|\b(?:set|region) is (?:the )?empty|empty feasible|∅"
    rf"|{_NO} (?:\w+ ){{0,3}}(?:satisf\w+ (?:\w+ ){{0,3}}constraints|be satisfied)"
    r"|feasible \w+ do(?:es)?(?: not|n't) exist"
    rf"|{abroad.INFEASIBLE}"
)
_UNBOUNDED = re.compile(
    rf"unbounded|{_NO} (?:bounded|finite)|without (?:any )?(?:bound|limit|end)"
    r"|no (?:(?:upper|lower) (?:bound|limit)|limit|bound\b)|infinity(?! of)|∞|[-+>=] ?inf\b"
    r"|arbitrarily (?:large|small|big|high|low|far|negative)|indefinitely|for ?ever"
    r"|(?:creased?s?|grows?|made) (?:arbitrarily|infinitely)"
    r"|as (?:large|small|big|high|low|much) as (?:we|you|one|i) (?:like|want|wish|please)"
    rf"|{abroad.UNBOUNDED}"
)
_NO_SOLUTION = re.compile(rf"\bno solutions?\b|{abroad.NO_SOLUTION}")
_OPTIMAL = re.compile(rf"optim|\bmax|\bmin(?!\w* ratio)|\bbest\b|{abroad.OPTIMAL}")
_NO_OPTIMUM = re.compile(
    rf"{_NO} (?:yet |an? |be )?(?:optim|maximum|minimum)\w*|{abroad.NO_OPTIMUM}"
)
_BESIDE_THE_POINT = re.compile(
    r"(?:region|set) is unbounded|unbounded (?:feasible )?(?:region|set)"
    r"|\bdual (?:\w+ ){1,3}?(?:unbounded|infeasible)|ratios? (?:is|are|=) (?:∞|inf\w*)"
    rf"|{abroad.UNBOUNDED_REGION}"
)


def read_status(lines: Sequence[TextLine]) -> Status | None:
    text = _BESIDE_THE_POINT.sub(" ", _joined(lines))
    infeasible, unbounded = _claims(_INFEASIBLE, text), _claims(_UNBOUNDED, text)
    if infeasible and unbounded:
        raise UnreadableWork(
            "the answer says both infeasible and unbounded",
            "State one verdict, like 'answer: unbounded'.",
            line=lines[-1].line,
        )
    if unbounded:
        return Status.UNBOUNDED
    if infeasible or _NO_SOLUTION.search(text):
        return Status.INFEASIBLE
    return Status.OPTIMAL if _OPTIMAL.search(_NO_OPTIMUM.sub(" ", text)) else None


def denies_optimum(lines: Sequence[TextLine]) -> bool:
    return _NO_OPTIMUM.search(_joined(lines)) is not None


def names_a_verdict(lines: Sequence[TextLine]) -> bool:
    """Whether one is named at all, if only to be denied."""
    text = _joined(lines)
    return any(cue.search(text) for cue in (_INFEASIBLE, _UNBOUNDED, _NO_OPTIMUM))


def _joined(lines: Sequence[TextLine]) -> str:
    return " ".join(" ".join(line.text[:2000] for line in lines).lower().split())


def _claims(cue: re.Pattern[str], text: str) -> bool:
    starts = (match.start() for match in cue.finditer(text))
    return any(not _DENIAL.search(text, max(0, start - 100), start) for start in starts)
