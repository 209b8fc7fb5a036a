"""A class list that is pasted in, and who on a list is known already."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from ..formats import ExerciseError
from ..formats.errors import located
from ..formats.load import Notify
from ..formats.tables import TableRow
from .roster import EMAIL, ROLES, Student, check_duplicates, one_spelling, plain, read_roster

_CELLS = re.compile(r"[,;\t<>|]")


def uploaded_list(data: bytes, notify: Notify) -> tuple[Student, ...]:
    with TemporaryDirectory(prefix="pivotlab-roster-") as folder:
        path = Path(folder, "roster")
        path.write_bytes(data)
        try:
            return read_roster(path, lambda note: notify(note.removeprefix(f"{path}: ")))
        except ExerciseError as error:
            error.source = None
            raise


def pasted_list(text: str, notify: Notify) -> tuple[Student, ...]:
    """A table under its header; or on each line any of a name, an email address and an id."""
    rows = [
        TableRow(number, cells)
        for number, line in enumerate(text.split("\n"), 1)
        if (cells := _cells(line))
    ]
    if rows and sum(plain(cell) in ROLES for cell in rows[0].cells) >= min(len(rows[0].cells), 2):
        return uploaded_list(text.encode(errors="replace"), notify)
    students = tuple(map(_student, rows))
    if not students:
        raise ExerciseError("there is no name here", "Give a line to each student.")
    with located(ExerciseError):
        check_duplicates(students, notify)
    return students


def _cells(line: str) -> list[str]:
    spaced = EMAIL.sub(lambda email: f",{email[0]},", _CELLS.sub(",", line))
    cells = (" ".join(cell.split()).strip('"') for cell in spaced.split(","))
    return ["".join(filter(str.isprintable, cell)) for cell in cells if plain(cell)]


def _student(row: TableRow) -> Student:
    emails = [cell for cell in row.cells if EMAIL.fullmatch(cell)]
    if len(emails) > 1:
        cause = "there are several email addresses here"
        raise ExerciseError(cause, "Give a line to each student.", line=row.line)
    rest = [cell for cell in row.cells if cell not in emails]
    ids = tuple(cell for cell in rest if " " not in cell and re.search(r"\d{3}", cell))
    name, email = ", ".join(cell for cell in rest if cell not in ids), "".join(emails)
    key = one_spelling(email or (f"id:{ids[0]}" if ids else f"name:{name}"))
    return Student(key, name or email or ids[0], email, ids, line=row.line)


def matched(listed: Sequence[Student], known: Sequence[Student]) -> dict[int, int]:
    """For the place of each listed student who is known, their place among the known.

    An email address or an id settles it. A name does only where neither contradicts it.
    """
    by_mark: defaultdict[str, list[int]] = defaultdict(list)
    for place, student in enumerate(known):
        for mark in (*_identity(student), *_name(student)):
            by_mark[mark].append(place)
    found: dict[int, int] = {}
    taken: set[int] = set()
    for marks in (_identity, _name):
        for place, new in enumerate(listed):
            same = (
                old
                for mark in marks(new)
                for old in by_mark[mark]
                if old not in taken and (marks is _identity or not _differ(new, known[old]))
            )
            if place not in found and (old := next(same, None)) is not None:
                found[place] = old
                taken.add(old)
    return found


def _identity(student: Student) -> Iterator[str]:
    if student.email:
        yield one_spelling(student.email)
    yield from (one_spelling(f"id:{number}") for number in student.ids)


def _name(student: Student) -> Iterator[str]:
    """“Last, First” is “First Last”."""
    last, _comma, first = student.name.partition(",")
    yield f"name:{plain(first + last)}"


def _differ(one: Student, other: Student) -> bool:
    return bool((one.email and other.email) or (one.ids and other.ids))
