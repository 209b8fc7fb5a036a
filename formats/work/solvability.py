"""Whether closing sentences say that a system has a non-negative solution."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .records import TextLine

_NO = (
    r"(?:\b(?:no|not|never|cannot)\b|n't)"
    r"(?: (?:have|has|an?|any|be|is|such|non-?negative|positive|exists?|possible to find))*"
)
_UNSOLVABLE = re.compile(
    rf"(?i)\b(?:un|in)solv|\binsoluble|{_NO} (?:solv(?!e\b)|solut|sol'?n\b|bfs\b|x\b)|∄"
    r"|(?:solutions?|\bx) do(?:es)?(?: not|n't) exist|^\W*(?:answer\W*)?(?:no|none)\W*$"
    r"|(?:feasible|solvable) ?[:?] ?no\W*$|\b(?:original(?: \w+)?|system) is(?: not|n't)\W*$"
)
_NONE = re.compile(  # These settle it only if no solution is claimed after them.
    r"(?i)there(?: is| are|'s) none|\b(?:has|have) none|none (?:exists?|with|of them)"
    r"|impossible(?! to (?:continue|go on|pivot|improve|choose|enter))|cannot (?:hold|be met)"
)
SOLVABLE = re.compile(
    r"(?i)\bfeasible|\bsolv(?:able|ed|es)|(?:has|is|have) a (?:non-?negative )?solution"
    r"|solution(?: exists| is\b| ?:)|^\W*(?:answer\W*)?yes\b"
)
# A line ends a sentence, unless it is a long one of a wrapped paragraph.
_SENTENCE = re.compile(r"(?:(?![.!?]\s|\bbut\b).|(?<=.{60})\n(?=(?!answer)[a-z]))+")
_HEDGE = re.compile(
    r"(?i)\b(?:whether|todo|thought|(?:check|see|tell|know) if|or show that|you may|I have no"
    r"|must have made)\b|(?:not|n't) (?:prove|mean|imply)\b"
    r"|\bfeasible(?: or(?: it is)? | ?/ ?)infeas"
    r"|\bif\b(?s:.){1,200}\bwould\b|^\W*if (?:not|bn)\b"
)


def asserted(lines: Sequence[TextLine]) -> list[TextLine]:
    """The lines without the sentences that only suppose, doubt or ask."""

    def kept(match: re.Match[str]) -> str:
        return re.sub(".", " ", match[0]) if _HEDGE.search(match[0]) else match[0]

    texts = _SENTENCE.sub(kept, "\n".join(line.text[:2000] for line in lines)).split("\n")
    return [line._replace(text=text.strip()) for line, text in zip(lines, texts)]


def says_unsolvable(texts: Sequence[str]) -> bool:
    *before, after = _NONE.split("\n".join(texts))
    return any(map(_UNSOLVABLE.search, texts)) or bool(before and not SOLVABLE.search(after))
