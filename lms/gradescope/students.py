"""Finds whose sheet a submission is to be marked against. In doubt, it finds no one."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...course.manifest import StoredSet, StoredStudent
from ...course.roster import numbered
from ..directory import Directory, Found, same_name
from .submission import User

CHOICE = "variant.txt"  # names the sheet, where no user's address can


def is_numbered(stored: StoredSet) -> bool:
    """Whether it was built with --variants."""
    keys = {student.key for student in stored.students}
    return bool(keys) and keys == {student.key for student in numbered(len(keys))}


def student_of(user: User, directory: Directory) -> StoredStudent | None:
    """By email; then by id; then, if the roster has nothing that speaks against it, by name."""
    by_email = _students(directory.exactly(user.email), directory)
    # A roster may have several columns of ids, so a number can fit a stranger by chance.
    by_id = [s for s in _students(directory.exactly(user.sid), directory) if _may_be(user, s)]
    namesakes = _students(directory.named(user.name), directory)
    by_name = [
        s for s in namesakes if len(namesakes) == 1 and not (s.email or (s.ids and user.sid))
    ]
    return _only(by_email or by_id or by_name)


def chosen(text: str, stored: StoredSet) -> StoredStudent | None:
    """The sheet that the text names: by a variant's number, or an email, id, name or folder."""
    number = re.fullmatch(r"(?:variant)?[\s:#]*([0-9]{1,5})\.?", text.strip(), re.IGNORECASE)
    if number and is_numbered(stored):
        return _only(s for s in stored.students if int(s.name.split()[-1]) == int(number[1]))
    directory = Directory(stored.students)
    return _only(_students(directory.called(text.strip()), directory))


def _students(found: Found, directory: Directory) -> list[StoredStudent]:
    return [directory.students[folder] for folder in found]


def _only(students: Iterable[StoredStudent]) -> StoredStudent | None:
    found = list(students)
    found = [student for student in found if student.enrolled] or found
    return found[0] if len(found) == 1 else None


def _may_be(user: User, student: StoredStudent) -> bool:
    nameless = not user.name or student.name in (student.email, *student.ids)
    return nameless or same_name(user.name, student.name)
