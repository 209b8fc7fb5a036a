"""What is said about where a student's work was found, and why some of it has no mark."""

from __future__ import annotations

from ...grader.results import Circumstance, Note
from ..i18n import N_, _

C = Circumstance
_SENTENCES = {
    C.UNREADABLE: N_("{where}: {error}"),
    C.FAULT: N_("Marking {where} failed: {error}"),
    C.STOPPED: N_("Marking stopped at this student's files: {error}"),
    C.OTHER_VARIANT: N_("{where} solves the variant of {owner}."),
    C.RENAMED: N_("{where} is called exercise {number}, but its content is for this one."),
    C.ELIMINATED: N_("{where} does not say which exercise it is for. It was taken for this one."),
    C.UNRELATED: N_("{where} does not start from the numbers of this exercise."),
    C.UNSURE: N_("{where} may be for this exercise, but that cannot be told."),
    C.RIVAL: N_("{where} does not fit this exercise, but would be right for exercise {number}."),
    C.VERSIONS: N_("There are different versions, and it is not clear which counts: {where}."),
    C.LATEST: N_("Handed in more than once. The latest counts, and not {where}."),
    C.NOT_READ: N_("Also handed in, and not read: {where}."),
    C.PICTURE: N_("{where} has a picture, which cannot be read, and the typed work is not whole."),
    C.NOT_USED: N_("Handed in, and not used: {where}."),
}
_FOR_THE_INSTRUCTOR = (C.FAULT, C.STOPPED, C.OTHER_VARIANT, C.RIVAL)  # RIVAL tells an answer


def remark(notes: tuple[Note, ...]) -> str:
    """For the instructor."""
    return " ".join(_(_SENTENCES[note.circumstance]).format(**note.facts) for note in notes)


def notice(notes: tuple[Note, ...]) -> str:
    """For the student. It names no one else."""
    return remark(tuple(note for note in notes if note.circumstance not in _FOR_THE_INSTRUCTOR))


def from_line(file: str, line: int) -> str:
    return _("{file} (from line {line})").format(file=file, line=line)


def too_slow(seconds: float) -> str:
    return _("it took more than {seconds} seconds.").format(seconds=round(seconds))


def crashed() -> str:
    return _("the process ended unexpectedly.")


def no_page(error: str) -> str:
    return _("The feedback page could not be made: {error}").format(error=error)
