"""Marks tableaux that are one field of a longer answer, keeping the student's line numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from ..formats import Exercise, UnreadableWork
from ..formats.fields import Passage
from ..formats.text import fold
from ..formats.work.source import work_text
from . import simplex
from .report import Report


def grade_passage(exercise: Exercise, work: str | bytes, passage: Passage) -> Report:
    """The report of the `simplex` kind on one passage of the work."""
    text = work_text(work)
    numbers: Sequence[int] = getattr(text, "lines", ())
    start, first = passage.line - 1, passage.text.partition("\n")[0]
    if numbers:
        lines = enumerate(zip(numbers, fold(text).split("\n")))
        start = next(k for k, (n, line) in lines if int(n) == passage.line and line.endswith(first))
    try:
        report = simplex.grade(exercise, "\n" * start + passage.text)
    except UnreadableWork as error:
        line = _line(max(error.line or 0, start + 1), numbers)
        raise UnreadableWork(error.cause, error.remedy, line=int(line)) from None
    return with_lines(report, numbers) if numbers else report


def _line(line: int, numbers: Sequence[int]) -> int:
    return numbers[line - 1] if 0 < line <= len(numbers) else line


def with_lines(value: Any, numbers: Sequence[int]) -> Any:
    """A copy of some records in which every `line` is one of the student's own file."""

    def changed(names: Sequence[str]) -> dict[str, Any]:
        found = {name: with_lines(getattr(value, name), numbers) for name in names}
        if "line" in found:
            found["line"] = _line(value.line, numbers)
        if "doubtful" in found:
            found["doubtful"] = frozenset(_line(line, numbers) for line in value.doubtful)
        return found

    if hasattr(value, "_fields"):
        return value._replace(**changed(value._fields))
    if isinstance(value, tuple):
        return tuple(with_lines(item, numbers) for item in value)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **changed([field.name for field in fields(value) if field.init]))
    return value
