"""What a rebuild would replace of the exercises that were handed out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import fields

from ..formats import Exercise
from ..formats.errors import quoted
from .enrolment import label
from .manifest import StoredExercise, StoredSet

_MOST_NAMED = 5


def replacements(earlier: StoredSet, new: StoredSet) -> str:
    """In words; empty if each stored exercise is still there, the same and at the same number."""
    if earlier.students and not new.students:
        return "each student's own exercises give way to one sheet, as no roster is given"
    if earlier.exercises and new.students:
        return "the sheet that all share gives way to one for each student"
    sheets = {student.key: student.exercises for student in new.students}
    affected: defaultdict[str, list[str]] = defaultdict(list)
    for student in earlier.students:
        for change in _changes(student.exercises, sheets[student.key]):
            affected[change].append(label(student))
    told = [
        *_changes(earlier.exercises, new.exercises),
        *(f"{change} for {_some(names)}" for change, names in affected.items()),
    ]
    rest = len(told) - _MOST_NAMED
    return "; ".join(told[:_MOST_NAMED]) + (f"; and {rest} more" if rest > 0 else "")


def regraded(earlier: StoredSet, new: StoredSet) -> list[int]:
    """The numbers of the stored exercises whose rubric, feedback or exactness changes."""
    sheets = {student.key: student.exercises for student in new.students}
    pairs = [(earlier.exercises, new.exercises)]
    pairs += [(student.exercises, sheets.get(student.key, ())) for student in earlier.students]
    return sorted(
        {
            was.number
            for old, now in pairs
            for was, item in zip(old, now)
            if was.exercise.grading != item.exercise.grading
        }
    )


def _changes(old: Sequence[StoredExercise], new: Sequence[StoredExercise]) -> Iterator[str]:
    now = {item.number: item.exercise for item in new}
    for item in old:
        if item.number not in now:
            yield f"exercise {item.number} is removed"
        elif differences := _differences(item.exercise, now[item.number]):
            yield f"exercise {item.number} gets another {differences[0]}"


def _differences(old: Exercise, new: Exercise) -> list[str]:
    names = [field.name for field in fields(old) if field.name not in ("id", "grading")]
    return [
        "tie-break" if name == "ties" else name
        for name in names
        if getattr(old, name) != getattr(new, name)
    ]


def _some(names: Sequence[str]) -> str:
    first = quoted(names[0], 80)
    return first if len(names) == 1 else f"{first} and {len(names) - 1} more"
