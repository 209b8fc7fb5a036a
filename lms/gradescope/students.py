"""Finds whose sheet a submission is to be marked against. In doubt, it finds no one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ...course.manifest import StoredSet, StoredStudent
from ...course.roster import numbered, plain
from .submission import User

CHOICE = "variant.txt"  # names the sheet, where no user's address can


def is_numbered(stored: StoredSet) -> bool:
    """Whether it was built with --variants."""
    keys = {student.key for student in stored.students}
    return bool(keys) and keys == {student.key for student in numbered(len(keys))}


def student_of(user: User, students: Sequence[StoredStudent]) -> StoredStudent | None:
    """By email; then by id; then, if the roster gives them nothing else, by name."""
    email, sid, name = _spelling(user.email), _spelling(user.sid), _words(user.name)
    found = [s for s in students if email and email == _spelling(s.email)]
    found = found or [s for s in students if email and email in map(_spelling, s.ids)]
    # A roster may have several columns of ids, so a number can fit a stranger by chance.
    found = found or [s for s in students if sid in map(_spelling, s.ids) and _may_be(name, s)]
    found = found or [
        s for s in students if name and name == _words(s.name) and not (s.email or (s.ids and sid))
    ]
    return _only(found)


def chosen(text: str, stored: StoredSet) -> StoredStudent | None:
    """The sheet that the text names: by a variant's number, or an email, id, name or folder."""
    wanted = _spelling(text)
    number = re.fullmatch(r"(?:variant)?\W*([0-9]{1,5})\.?", wanted)
    if number and is_numbered(stored):
        return _only([s for s in stored.students if int(s.name.split()[-1]) == int(number[1])])
    return _only(
        [
            student
            for student in stored.students
            for marks in [(student.email, student.name, student.folder, *student.ids)]
            if wanted and wanted in map(_spelling, marks)
        ]
    )


def _only(found: Sequence[StoredStudent]) -> StoredStudent | None:
    found = [student for student in found if student.enrolled] or found
    return found[0] if len(found) == 1 else None


def _may_be(name: set[str], student: StoredStudent) -> bool:
    nameless = not name or student.name in (student.email, *student.ids)
    return nameless or bool(name & _words(student.name))


def _spelling(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip()


def _words(name: str) -> set[str]:
    return set(map(plain, re.split(r"[\s,-]+", name))) - {""}
