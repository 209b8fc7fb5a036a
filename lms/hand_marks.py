"""Reads marks that an instructor gives by hand: a row for each mark, or for each student."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from ..course.manifest import StoredExercise
from ..course.roster import plain
from ..formats.errors import InputError, located, quoted
from ..formats.load import Notify
from ..formats.numbers import read_number
from ..formats.tables import TableRow, read_tables, unguarded
from ..formats.text import PathLike, read_bytes
from .directory import Directory

HandMarks = dict[tuple[str, int], Fraction]  # by the student's folder and the exercise's number

_WHO = ("folder", "email", "emailaddress", "student", "id", "name")
_POINTS = ("points", "mark", "marks", "score", "grade")
_EXERCISE = re.compile(r"(?:ex|exercise)?(\d{1,4})")
_LAYOUT = "Head its columns: student, exercise, points."


def read_marks(
    path: PathLike,
    directory: Directory,
    sheets: Mapping[str, Sequence[StoredExercise]],
    notify: Notify | None = None,
) -> HandMarks:
    """`sheets` holds the exercises of each student who is marked. An empty cell gives no mark."""
    marks: HandMarks = {}
    source = os.fspath(path)
    note = notify and (lambda text: notify(f"{source}: {text}"))
    with located(source=source):
        rows = next((sheet.rows for sheet in read_tables(read_bytes(path), note)), [])
        start = next((i for i, row in enumerate(rows[:20]) if _is_header(row)), None)
        if start is None:
            raise InputError("has no header that names students and marks", _LAYOUT)
        heads = list(map(plain, rows[start].cells))
        for row in rows[start + 1 :]:
            with located(line=row.line):
                for key, mark in _of_row(row, heads, directory, sheets):
                    if marks.setdefault(key, mark) != mark:
                        cause = f"an earlier line gives another mark for exercise {key[1]}"
                        raise InputError(cause, "Keep one of them.")
    if note and not marks:
        note("no mark is filled in.")
    return marks


def _is_header(row: TableRow) -> bool:
    heads = set(map(plain, row.cells))
    long = "exercise" in heads and not heads.isdisjoint(_POINTS)
    return not heads.isdisjoint(_WHO) and (long or any(map(_EXERCISE.fullmatch, heads)))


def _of_row(
    row: TableRow,
    heads: Sequence[str],
    directory: Directory,
    sheets: Mapping[str, Sequence[StoredExercise]],
) -> Iterator[tuple[tuple[str, int], Fraction]]:
    if any(row.cells[len(heads) :]):
        cause = f"this row has more cells than the header's {len(heads)}"
        raise InputError(cause, "Put a name or a number with a comma in quotation marks.")
    if list(map(plain, row.cells)) == heads:
        return
    cells = {head: unguarded(cell) for head, cell in zip(heads, row.cells) if cell}
    given = [(head, text) for head, text in cells.items() if _EXERCISE.fullmatch(head)]
    if "exercise" in heads:
        given = [(cells.get("exercise", ""), cells[head]) for head in _POINTS if head in cells][:1]
    for exercise, text in given:
        folder = _student([cells[head] for head in _WHO if head in cells], directory)
        if folder not in sheets:
            cause = "this student has left the roster and handed in nothing"
            raise InputError(cause, "Remove the line, or --assign their work to them.")
        item = _exercise(exercise, sheets[folder])
        yield (folder, item.number), _mark(text, item.exercise.grading.rubric.total)


def _student(texts: Sequence[str], directory: Directory) -> str:
    if not texts:
        raise InputError("this mark is of no student", "Give a file to its student with --assign.")
    folder = directory.one(texts[0])
    for text in texts[1:]:
        if (found := directory.called(text)) and folder not in found:
            cause = f"{quoted(texts[0], 80)} and {quoted(text, 80)} are different students"
            raise InputError(cause, "Was one column sorted without the others?")
    return folder


def _exercise(text: str, sheet: Sequence[StoredExercise]) -> StoredExercise:
    found = _EXERCISE.fullmatch(re.sub(r"[.,]0+$|\s", "", text.casefold()))
    for item in sheet:
        if found and item.number == int(found[1]):
            return item
    cause = f"{quoted(text)} is not an exercise of this student"
    raise InputError(cause, f"Give a number from 1 to {len(sheet)}.")


def _mark(text: str, total: Fraction) -> Fraction:
    if "/" in text:  # 8/10 may be a fraction, or 8 out of 10
        raise InputError(f"{quoted(text)} is not certain", "Write points like 7.5, or 75%.")
    mark = read_number(text[:-1]) * total / 100 if text.endswith("%") else read_number(text)
    if not 0 <= mark <= total:
        raise InputError(f"{quoted(text)} is not from 0 to {total}", "Give the exercise's points.")
    return mark
