"""What a person should look at after a class is marked, and the words for it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..formats import limits
from ..solver.problem import Word
from .i18n import N_, _, ngettext

_MOST_SHOWN = 3  # examples of one concern, in the terminal


class Concern(Word):
    """In the order in which they are listed."""

    UNMATCHED = "unmatched"
    AMBIGUOUS = "ambiguous"
    OTHER_NAME = "other-name"
    NOT_DOWNLOADED = "not-downloaded"
    OUTSIDE = "outside"
    LINK = "link"
    ENCRYPTED = "encrypted"
    DAMAGED = "damaged"
    TOO_LARGE = "too-large"
    TOO_MUCH = "too-much"
    NESTED = "nested"
    OTHER_VARIANT = "other-variant"
    UNREADABLE = "unreadable"
    FAULT = "fault"
    MISSING = "missing"
    NOT_FOUND = "not-found"
    UNUSED = "unused"
    REMARK = "remark"
    DROPPED = "dropped"
    BY_NAME = "by-name"
    DRAFT = "draft"
    NO_ROW = "no-row"
    NO_STUDENT = "no-student"
    LOCKED = "locked"
    REPLACED = "replaced"
    COMMENT_KEPT = "comment-kept"
    UNSCALED = "unscaled"


class Note(NamedTuple):
    concern: Concern
    place: str = ""  # a file or folder of the download, as `--assign` takes it
    detail: str = ""
    student: str = ""  # their folder's name in the set; empty if the note is of no student
    exercise: int | None = None


_WORDS = {
    Concern.UNMATCHED: N_("Fits no student"),
    Concern.AMBIGUOUS: N_("It is not certain whose this is"),
    Concern.OTHER_NAME: N_("The LMS file has another name for this id"),
    Concern.NOT_DOWNLOADED: N_("Moodle has a submission that is not among these files"),
    Concern.OUTSIDE: N_("Not read: its name leads out of the zip"),
    Concern.LINK: N_("Not read: a link, not a file"),
    Concern.ENCRYPTED: N_("Not read: it needs a password"),
    Concern.DAMAGED: N_("Not read: damaged, or packed in an unusual way"),
    Concern.TOO_LARGE: N_("Not read: larger than {file} MB"),
    Concern.TOO_MUCH: N_("Not read: past a student's limit of {count} files or {all} MB"),
    Concern.NESTED: N_("Not read: a zip inside a student's zip"),
    Concern.OTHER_VARIANT: N_("Solves another student's variant"),
    Concern.UNREADABLE: N_("Cannot be read with certainty"),
    Concern.FAULT: N_("A fault of the exercise or of the program"),
    Concern.MISSING: N_("No work was found"),
    Concern.NOT_FOUND: N_("Not found, and no zero is given while a listed file may hold it"),
    Concern.UNUSED: N_("Fits no exercise"),
    Concern.REMARK: N_("Marked, with a remark"),
    Concern.DROPPED: N_("Handed in work, but is no longer on the roster"),
    Concern.BY_NAME: N_("Matched by name, though the LMS has another email address"),
    Concern.DRAFT: N_("Marked, though Moodle holds it as a draft"),
    Concern.NO_ROW: N_("Has a total, but no row in the LMS file"),
    Concern.NO_STUDENT: N_("A row of the LMS file that fits no one student of the set"),
    Concern.LOCKED: N_("Not filled in: the grade is locked, excused or not assigned in the LMS"),
    Concern.REPLACED: N_("The upload replaces another grade"),
    Concern.COMMENT_KEPT: N_("The feedback comment that was in Moodle is kept"),
    Concern.UNSCALED: N_("The LMS file gives no points possible, so totals are not scaled"),
}


def words(concern: Concern) -> str:
    return _(_WORDS[concern]).format(
        file=limits.FILE_BYTES // 10**6,
        count=limits.SUBMISSION_FILES,
        all=limits.SUBMISSION_BYTES // 10**6,
    )


def cause(note: Note) -> str:
    return f"{words(note.concern)}: {note.detail}" if note.detail else words(note.concern)


def remark(note: Note) -> str:
    """The whole note, for one who knows whose it is."""
    exercise = _("Exercise {number}").format(number=note.exercise) if note.exercise else ""
    return ": ".join(filter(None, (exercise or note.place, cause(note)))).rstrip(".") + "."


def summary(notes: Sequence[Note], names: dict[str, str]) -> Iterator[str]:
    """A line for each concern, with a few examples. `names` are the students', by folder."""
    for concern, count in Counter(note.concern for note in notes).items():
        whose = (names.get(n.student) or n.place for n in notes if n.concern is concern)
        examples = [text for text in dict.fromkeys(whose) if text]
        shown = "; ".join(examples[:_MOST_SHOWN])
        if (rest := len(examples) - _MOST_SHOWN) > 0:
            shown += ngettext(" and {count} more", " and {count} more", rest).format(count=rest)
        line = f"{count:5}  {words(concern)}" + (f" ({shown})" if shown else "")
        yield "".join(c if c.isprintable() else " " for c in line)
