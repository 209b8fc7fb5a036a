"""Notices first-phase steps in a layout that is not read, so that they are not taken for none."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..errors import UnreadableWork
from . import words
from .records import TextLine

_COLUMNS = re.compile(rf"^\W*({words.NAME})(?:[\s|,;]+-?[\d./]+){{2,200}}\W*$")
_SUM = re.compile(rf"({words.NAME}) ?[-+] ?[\d./() ]{{0,30}}\*? ?{words.NAME} ?= ?-?\d")


def refuse_unread_steps(lines: Sequence[TextLine], columns: Sequence[str], rows: int) -> None:
    """The system may be copied out, and checked at the answer, without being a step."""
    keys = set(map(words.key, columns))

    def having(pattern: re.Pattern[str]) -> list[TextLine]:
        found = ((line, pattern.search(line.text[:500])) for line in lines)
        return [line for line, match in found if match and words.key(match[1]) in keys]

    if len(listed := having(_COLUMNS)) >= len(keys):
        cause = "this table has a row for each variable, and cannot be read as steps"
        remedy = "Give each variable a column, as the worksheet shows."
        raise UnreadableWork(cause, remedy, line=int(listed[0].line))
    if len(equations := having(_SUM)) > 2 * rows:
        cause = "steps that are written as equations cannot be read under this method"
        remedy = "Write each step as the worksheet shows."
        raise UnreadableWork(cause, remedy, line=int(equations[0].line))
