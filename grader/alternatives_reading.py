"""Reads an answer to "which alternative holds?": a verdict in any usual words, and a vector."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..formats.errors import UnreadableWork, quoted
from ..formats.fields import Field, Passage, as_vector, read_fields
from ..formats.numbers import Number
from ..formats.text import fold
from ..formats.work.source import work_text
from .proof_fields import BLANK, VECTOR, with_vector_names

PROOF = {True: "point", False: "multipliers"}  # the field, by whether the system is solvable

# A verdict may hold no word but these, so that one which is not understood is never guessed at.
_SIDES = {
    True: "solvable feasible consistent solution solutions solved positive x point i 1 first",
    False: "unsolvable insolvable infeasible unfeasible inconsistent y multipliers ii 2 second",
}
_SIDE_OF = {word: side for side, words in _SIDES.items() for word in words.split()}
_NEGATIONS = {"no", "not", "non"}
_IDLE = re.compile(
    "a|an|the|it|this|there|is|are|be|can|do|does|has|have|holds?|exists?|true|such|that|with|of"
    "|for|system|problem|vector|alternative|statement|case|option|strictly|stiemke|farkas|s"
)
_REWORDINGS = (
    (r"\b(?:because|since)\b.*", ""),
    (r"\bnon-?negative\b", ""),
    (r"\bcan(?:'t|not)|n't", " not"),
    (r"\bonly the (?:trivial|zero) solution\b", "no solution"),
    (r"\ba ?x ?= ?[0b]\b", ""),
    (r"\bx ?>=? ?0", " x "),
    (r"\by(?:\^?t)?[ *]*[ab] ?(?:[<>]=?|[!/]=|≠|<>) ?0", " y "),
)
_CLAUSES = re.compile(r"[,;:.]|\b(?:and|but|so)\b")
# A line that has no name is a verdict only with one of these: "Solution" and "1." are headings.
_PLAINLY = re.compile(
    r"(?i)solv(?:able|ed)|feasible|consistent|exist|\b(?:there|has|holds|no|yes|alternative)\b"
    r"|^\W*(?-i:II?)\W*$"
)
_BRACKETED = r"[(\[][^()\[\]]*[)\]](?:\^?T)?"
_THEN_WORDS = re.compile(
    rf"\s*({_BRACKETED})(?=[.,;]? *\n\s*[^\W\d]|[,;] *[^\W\d]{{2}}|,? (?:gives|so|since|because)\b)"
)


class Reply(NamedTuple):
    solvable: bool | None  # None if no verdict is stated
    vectors: dict[str, Passage]


def read_reply(work: str | bytes, fields: Sequence[Field]) -> Reply:
    """`fields` are the verdict and then the vectors."""
    text = work_text(work)
    named = _with_verdict_name(with_vector_names(fold(text), fields), fields)
    found = read_fields(work if named == fold(text) else named, fields)
    vectors = {name: one for name, one in found.items() if not _is_blank(one.text)}
    verdict = vectors.pop("verdict", None)
    if verdict is None:
        return Reply(None, vectors)
    words, inline = _split(verdict.text, fields)
    vectors = {name: verdict._replace(text=one) for name, one in inline.items()} | vectors
    first, _, rest = words.strip().partition("\n")
    solvable = _side(first)
    before = named.split("\n")[: min(passage.line for passage in found.values()) - 1]
    loose = "\n".join([*before, words if solvable is None else rest])
    if not (vectors if solvable is None else PROOF[solvable] in vectors) and VECTOR.search(loose):
        remedy = "Begin its line with 'point:' or 'multipliers:'."
        raise verdict.unreadable("it is not clear what a vector here stands for", remedy)
    if solvable is None and re.search(r"\w", first):
        cause = f"{quoted(first)} is not one verdict"
        raise verdict.unreadable(cause, "Write solvable or unsolvable.")
    return Reply(solvable, vectors)


def read_vector(passage: Passage, labels: Sequence[str]) -> tuple[Number, ...]:
    """The student's own check may follow a vector in brackets."""
    try:
        return as_vector(passage, labels)
    except UnreadableWork:
        if match := _THEN_WORDS.match(passage.text):
            return as_vector(passage._replace(text=match[1]), labels)
        raise


def _is_blank(text: str) -> bool:
    return bool(BLANK.fullmatch(text)) or text.strip(" .\n").lower() == "does not exist"


def _with_verdict_name(text: str, fields: Sequence[Field]) -> str:
    """With the field's name before the first line that is plainly a verdict."""
    heads = "|".join((fields[0].name, *fields[0].aliases))
    if re.search(rf"(?im)^.{{0,12}}\b(?:{heads})\W{{0,4}}[:=]", text):
        return text
    names = "|".join(name for field in fields[1:] for name in (field.name, *field.aliases))
    lines = text.split("\n")
    said: dict[bool, int] = {}
    for i, line in enumerate(lines):
        words = (
            "" if re.match(rf"(?i)\W{{0,4}}(?:{names}) *[:=]", line) else _split(line, fields)[0]
        )
        if _PLAINLY.search(words) and (side := _side(words)) is not None:
            said.setdefault(side, i)
    if len(said) > 1:
        remedy = "Begin the one that you mean with 'verdict:'."
        raise UnreadableWork("both verdicts are stated", remedy, line=max(said.values()) + 1)
    return "\n".join(
        f"verdict: {one}" if i in said.values() else one for i, one in enumerate(lines)
    )


def _split(text: str, fields: Sequence[Field]) -> tuple[str, dict[str, str]]:
    """The words of `solvable, x = (1, 2)`, and its vectors by field."""
    vectors = {}
    for field in fields[1:]:
        names = "|".join((field.name, *field.aliases))
        lead = r"(?:\b(?:with|by|take|e\.g\.) )?"
        if match := re.search(rf"(?i){lead}\b(?:{names}) ?[:=] ?([(\[].*)", text):
            vectors[field.name] = match[1]
            text = text[: match.start()] + text[match.end() :]
    return text, vectors


def _side(text: str) -> bool | None:
    """Whether the words say that the system is solvable; None unless they say just one thing."""
    text = " ".join(text.lower().split())
    for pattern, plain in _REWORDINGS:
        text = re.sub(pattern, plain, text)
    sides: set[bool | None] = set()
    for clause in _CLAUSES.split(text):
        words = [w for w in re.findall(r"\w+|[^\s\w()'\"-]", clause) if not _IDLE.fullmatch(w)]
        if words in (["yes"], ["no"]):
            sides.add(words == ["yes"])
        elif words:
            named = [_SIDE_OF.get(word) for word in words if word not in _NEGATIONS]
            negations = len(words) - len(named)
            clear = len(set(named)) == 1 and None not in named and negations < 2
            sides.add(named[0] != bool(negations) if clear else None)
    return sides.pop() if len(sides) == 1 else None
