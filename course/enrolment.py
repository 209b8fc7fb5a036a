"""Joins a roster to the students of an earlier build, and names their folders and sheets."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from hashlib import sha256

from ..templates.render import unprintable
from .manifest import StoredStudent
from .roster import Student


def enrol(roster: Sequence[Student], earlier: Sequence[StoredStudent]) -> list[StoredStudent]:
    """Everyone on the roster or in the earlier set, by section and name, with what they hold."""
    known = dict(_matches(roster, earlier))
    claimed = {student.key for student in known.values()}
    students = [replace(s, enrolled=False) for s in earlier if s.key not in claimed]
    folders = {student.folder for student in earlier}
    for new in sorted(roster, key=lambda student: student.key):
        old = known.get(new.key)
        folder = old.folder if old else _folder(new, folders)
        folders.add(folder)
        # A mix is shuffled by key, so a student keeps the first key that they had.
        key, held = (old.key, old.exercises) if old else (new.key, ())
        details = new.name, new.email or "", tuple(new.ids), new.section or ""
        students.append(StoredStudent(key, *details, folder, exercises=held))
    return sorted(students, key=lambda s: (s.section, _plain(s.name), s.key))


def label(student: StoredStudent, on_paper: bool = False) -> str:
    """The name, with what tells namesakes apart. On paper, letters with no font are left out."""
    parts = [part for part in (student.name, student.email, *student.ids) if part]
    if on_paper and any(map(unprintable, parts[:2])):
        parts = [part for part in parts if not unprintable(part)] or [student.folder]
    return " · ".join(list(dict.fromkeys(parts))[:2])


def _matches(
    roster: Sequence[Student], earlier: Sequence[StoredStudent]
) -> Iterator[tuple[str, StoredStudent]]:
    """By key; or else by email, or by name and id, as when a roster is saved with other columns."""
    left = {student.key: student for student in earlier}
    strangers = []
    for new in sorted(roster, key=lambda student: student.key):
        if new.key in left:
            yield new.key, left.pop(new.key)
        else:
            strangers.append(new)
    near: defaultdict[str, list[StoredStudent]] = defaultdict(list)
    for old in left.values():
        for mark in _marks(old):
            near[mark].append(old)
    for new in strangers:
        same = {old.key for mark in _marks(new) for old in near[mark] if _same(new, old)}
        if len(same := same & left.keys()) == 1:
            yield new.key, left.pop(same.pop())


def _marks(student: Student | StoredStudent) -> set[str]:
    return {_words(student.name), (student.email or "").casefold()} - {""}


def _same(new: Student, old: StoredStudent) -> bool:
    """For two that share an email or a name."""
    if {*new.ids} & {*old.ids}:
        return True
    if new.email and old.email:
        return new.email.casefold() == old.email.casefold()
    return not (new.ids and old.ids)


def _words(name: str) -> str:
    return " ".join(sorted(_plain(name).replace(",", " ").split()))


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _folder(student: Student, used: set[str]) -> str:
    """Safe on every file system, and the same whoever else is in the class."""
    sources = (student.name, (student.email or "").partition("@")[0], *student.ids, "student")
    slugs = ("-".join(re.findall("[a-z0-9]+", _plain(source))) for source in sources)
    slug = next(filter(None, slugs))[:40].rstrip("-")
    code = sha256(student.key.encode()).hexdigest()
    return next(name for size in range(6, 65) if (name := f"{slug}-{code[:size]}") not in used)
