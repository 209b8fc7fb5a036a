"""Finds the objective among the statements, and joins statements that run over several lines."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...solver import Sense
from ..errors import ExerciseError
from .lines import Statement

_SENSE = r"(max|min)(?:imi[sz]e|imum)?(?![\w'])"
_NAMED = r"[^\W\d][\w' ]{0,60}(?:\([\w, .]{0,200}\) ?)?"
_BEFORE = re.compile(
    rf"(?:[^<>=:]{{0,80}}: ?|{_NAMED}\*? ?= ?|[a-z]_?(?=m.. ?=)|\(|(?:find|solve)(?: the)? )??"
    rf"{_SENSE}[.)]?"
    r"(?: value)?(?: of)? ?:? ?",
    re.IGNORECASE,
)
_AFTER = re.compile(rf"(?:(?:-{{1,3}}|={{1,2}})>|[→⟶⇒(]) ?{_SENSE}[!)]?$", re.IGNORECASE)
_NAME = re.compile(rf"^(?:[\w ]{{1,60}}: ?)?(?:({_NAMED}):?= ?|= ?)?")
_PART_OF_SUM = re.compile(r"^\d|^\w\d+$|[-+] ?\d| [-+] ")
_COMPARES = re.compile("[<>=]")
_NO_TITLE = re.compile(r"[<>=∈]|\? ?\d|\b[a-z]_?\d* (?:is |are )?(?:free|urs|unres|int|bin)")


class Objective(NamedTuple):
    sense: Sense
    line: int
    name: str
    text: str


def separate(statements: Iterable[Statement]) -> tuple[Objective, list[Statement]]:
    """The objective and the other statements. Titles above them are left out."""
    found: list[Objective] = []
    others: list[Statement] = []
    for line, text in _joined(statements):
        if match := _AFTER.search(text) or _BEFORE.match(text):
            rest = text[: match.start()] + text[match.end() :]
            _, name, rest = _NAME.split(rest, maxsplit=1)
            if (
                len(found) == 1
                and not others
                and re.fullmatch(r"[^\W\d]{3}[^-+*=]*", found[0].text)
            ):
                found.clear()  # It was a title, such as "Maximum profit".
            found.append(Objective(Sense(match[1].lower()), line, (name or "").strip(), rest))
        elif found or others or _NO_TITLE.search(text):
            others.append(Statement(line, text))
    if not found:
        raise ExerciseError("there is no objective", "Begin with a line like 'max 7x1 + 6x2'.")
    if len(found) > 1:
        cause = f"this is a second objective, after that on line {found[0].line}"
        remedy = "Keep one problem in a file, and put a # before a title."
        raise ExerciseError(cause, remedy, line=found[1].line)
    return found[0], others


def _joined(statements: Iterable[Statement]) -> list[Statement]:
    groups: list[list[Statement]] = []
    is_objective = compares = False
    last = ""
    for statement in statements:
        text = statement.text
        if last and text and _continues(last, text, is_objective, compares):
            groups[-1].append(statement)
            compares = compares or bool(_COMPARES.search(text))
        elif text:
            groups.append([statement])
            is_objective, compares = bool(_BEFORE.match(text)), bool(_COMPARES.search(text))
        last = text
    return [Statement(group[0].line, " ".join(s.text for s in group)) for group in groups]


def _continues(last: str, text: str, is_objective: bool, compares: bool) -> bool:
    """A line that starts with a sign is a new constraint, unless the one before cannot end."""
    if _BEFORE.match(text):
        return False
    if last[-1] in "+-*=" or _BEFORE.fullmatch(last) or _AFTER.fullmatch(text):
        return True
    if is_objective:
        return text[0] in "+-" and not _COMPARES.search(text)
    return not compares and text[0] in "+-<>=" and bool(_PART_OF_SUM.search(last))
