"""Finds students by what they are called. A look-up gives all who fit, never a best guess."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from ..course.manifest import StoredStudent
from ..course.roster import plain
from ..formats.errors import InputError, quoted
from ..formats.tables import unguarded
from .downloads import WORD, about_work, stem

Found = frozenset[str]  # students, by the name of their folder

_BARE = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_MOST_ORDERED = 4  # a name of more words is only turned round, not put in every order
_MOST_WORDS = 16  # of a file's name
_TELLING = 5  # characters; a shorter id may be the number of an exercise, or a year


class Hit(NamedTuple):
    found: Found
    rest: str  # the name of the file or folder, without the student's


class Directory:
    def __init__(self, students: Iterable[StoredStudent]) -> None:
        self.students = {student.folder: student for student in students}
        self._exact: defaultdict[str, set[str]] = defaultdict(set)
        self._names: defaultdict[str, set[str]] = defaultdict(set)
        for folder, student in self.students.items():
            for text in filter(None, (student.email, folder, *student.ids)):
                self._exact[_spelling(text)].add(folder)
            for key in _keys(student.name):
                self._names[key].add(folder)
        self._logins: defaultdict[str, set[str]] = defaultdict(set)
        for text, folders in self._exact.items():
            if "@" in text:
                self._logins[text.partition("@")[0]] |= folders

    def exactly(self, text: str) -> Found:
        """By email, id or folder."""
        return frozenset(self._exact.get(_spelling(text), ()))

    def named(self, name: str) -> Found:
        """In any order, with or without accents, commas and spaces."""
        return frozenset(self._names.get("".join(_words(name)), ()))

    def called(self, text: str) -> Found:
        """By anything, the part of an email address before the @ included."""
        logins = self._logins.get(_spelling(text), ())
        return self.exactly(text) or self.named(text) | frozenset(logins)

    def one(self, text: str) -> str:
        """The student whom the instructor means."""
        found = self.called(unguarded(text))
        if len(found) == 1:
            return min(found)
        if found:
            cause = f"{quoted(text, 80)} fits {len(found)} students"
            raise InputError(cause, f"Give one of: {self.listed(found)}.")
        cause = f"{quoted(text, 80)} is no student of this class"
        raise InputError(cause, "Give an email, id, name or folder as the gradebook has it.")

    def listed(self, found: Found) -> str:
        students = (self.students[folder] for folder in sorted(found)[:5])
        return ", ".join(student.email or student.folder for student in students)

    def in_name(self, part: str, top: bool) -> Hit:
        """Whom a file or folder is named after. Only at the `top` may a short id stand for one."""
        for text in dict.fromkeys((part, stem(part))):
            if (top or not _slight(text)) and (found := self.called(text)):
                return Hit(found, part[len(text) :])
        spans = list(self._spans(stem(part), top))
        widest = [
            (a, b, found)
            for a, b, found in spans
            if not any(c <= a and b <= d and (c, d) != (a, b) for c, d, _ in spans)
        ]
        if not widest:
            return Hit(frozenset(), part)
        sets = [found for _, _, found in widest]
        for a, b, _ in reversed(widest):
            part = part[:a] + part[b:]
        return Hit(agreed(sets), part)

    def _spans(self, text: str, top: bool) -> Iterator[tuple[int, int, Found]]:
        """Runs of words that name a student, where the other words name no one else."""
        words = list(WORD.finditer(text))[:_MOST_WORDS]
        for i, first in enumerate(words):
            for last in words[i:]:
                a, b = first.start(), last.end()
                run, others = text[a:b], f"{text[:a]} {text[b:]}"
                if (_slight(run) and not (top and i == 0)) or not (found := self.called(run)):
                    continue
                leads = i == 0 and text[b : b + 1] in "_ " and not _slight(run)
                if (leads and self.exactly(run)) or self._nothing_else(others, found):
                    yield a, b, found

    def _nothing_else(self, text: str, found: Found) -> bool:
        students = [self.students[folder] for folder in found]
        theirs = " ".join(text for s in students for text in (s.name, s.email, *s.ids))
        own = set(map(plain, WORD.findall(theirs)))
        return all(plain(word) in own or about_work(word) for word in WORD.findall(text))


def agreed(sets: Sequence[Found]) -> Found:
    """A name and an id may agree on one of two namesakes. If they do not agree, all are left."""
    return frozenset.intersection(*sets) or frozenset.union(*sets)


def same_name(one: str, other: str) -> bool:
    """Whether two spellings may be one person's, the one with more names than the other."""
    a, b = _words(one), _words(other)
    within = bool(a and b) and (set(a) <= set(b) or set(b) <= set(a))
    return within or plain(one) == plain(other) or "".join(a) in _keys(other)


def _slight(text: str) -> bool:
    return (len(text) < _TELLING and text.isascii()) or (about_work(text) and not text.isdigit())


def _spelling(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip()


def _words(name: str) -> list[str]:
    """Numbers are bracketed, so that `Student 1 2` never joins up to `Student 12`."""
    words = re.split(r"[\s,_]+|(?<=\d)\W+(?=\d)", _spelling(name).translate(_BARE))
    return [re.sub(r"\d+", r"(\g<0>)", word) for word in map(plain, words) if word]


def _keys(name: str) -> set[str]:
    spellings = {name, _spelling(name).translate(_SPELT_OUT)}
    return {"".join(order) for text in spellings for order in _orders(_words(text))} - {""}


def _orders(words: Sequence[str]) -> Iterable[Sequence[str]]:
    if len(words) <= _MOST_ORDERED:
        return permutations(words)
    return ([*words[k:], *words[:k]] for k in range(len(words)))
