"""What an instructor should know after a build."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from .changes import regraded
from .class_files import ANSWERS, Sheets
from .config import Config
from .enrolment import label
from .manifest import StoredSet, StoredStudent
from .writing import missing_letters

_MOST_NAMED = 5


def of_rebuild(earlier: StoredSet, new: StoredSet, changes: str) -> Iterator[str]:
    """What differs from the earlier build."""
    was = {student.key for student in earlier.students if student.enrolled}
    if was and (added := [s for s in new.students if s.enrolled and s.key not in was]):
        yield f"New on the roster: {_named(added)}."
    if gone := [s for s in new.students if not s.enrolled and s.key in was]:
        yield f"No longer on the roster, but their exercises stay stored: {_named(gone)}."
    if numbers := regraded(earlier, new):
        which = ", ".join(map(str, numbers))
        yield f"The marking changed for exercise {which}. Grade with the new exercise files."
    if changes:
        yield f"Replaced, as asked: {changes}."
    elif count := _reworded(earlier.files, new.files):
        yield f"Sheets whose text changed: {count}. The exercises that they had are the same."


def _reworded(old: Mapping[str, str], new: Mapping[str, str]) -> int:
    sheets = (name for name in old if name.endswith("/worksheet.html"))
    return sum(new.get(name, old[name]) != old[name] for name in sheets)


def warnings(course: Config, students: Sequence[StoredStudent], sheets: Sheets) -> Iterator[str]:
    if missing := missing_letters(course):
        yield f"The fonts of the PDFs lack {missing[:10]}. Hand out the HTML pages instead."
    if unnamed := [s for s in students if label(s) != label(s, on_paper=True)]:
        yield (
            f"The fonts of the PDFs lack letters of {_named(unnamed)}. Their sheets show an email, "
            f"id or folder name, which {ANSWERS}.csv lists beside the name."
        )
    if unlucky := [s for s in students if any(drawn.redrawn for drawn in sheets[s.key])]:
        yield (
            f"Drawn again, as their first problem was taken: {_named(unlucky)}. "
            "When the roster changes, build into this same folder to keep their exercises."
        )


def _named(students: Sequence[StoredStudent]) -> str:
    names = "; ".join(student.name or label(student) for student in students[:_MOST_NAMED])
    rest = len(students) - _MOST_NAMED
    return f"{names} and {rest} more" if rest > 0 else names
