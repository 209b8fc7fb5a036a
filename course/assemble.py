"""Builds a problem set: the worksheets, the key and the stored exercises."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..formats import Exercise, ExerciseError
from ..formats.load import Notify
from ..formats.text import PathLike
from . import folder, manifest, notices
from .changes import replacements
from .class_files import Sheets, keep_dropped, write_class
from .config import Config, load_config
from .draw import draw, draw_class
from .enrolment import enrol
from .manifest import StoredExercise, StoredSet, StoredStudent
from .progress import Progress, silent
from .roster import Student, numbered, read_roster
from .supply import Drawn
from .writing import Writer


@dataclass(frozen=True, slots=True)
class BuiltSet:
    folder: Path
    exercises: tuple[Exercise, ...]  # those that all share: none, with a roster
    files: tuple[str, ...]  # from the folder, with `/` between parts
    students: tuple[StoredStudent, ...] = ()  # those on the roster


def build(
    config: PathLike,
    out: PathLike,
    notify: Notify | None = None,
    *,
    roster: PathLike | None = None,
    variants: int | None = None,
    replace: bool = False,
    progress: Progress = silent,
    workers: int = 1,
) -> BuiltSet:
    """Build the set that a configuration file describes, in the folder `out`.

    With a `roster`, each student gets their own variants; with none, `variants` makes so many
    numbered sheets. Exercises that an earlier build stored in `out` are changed only if `replace`
    is true. `notify` hears of assumptions and warnings.
    More `workers` change only the speed; a script that asks for them needs a `__main__` guard.

    Raises ExerciseError for a mistake in a file or a folder that cannot be used; an earlier set in
    `out` then stays as it was.
    """
    notify, root = notify or (lambda _: None), Path(out)
    course = load_config(config, notify)
    if roster is not None and variants is not None:
        raise ExerciseError("a roster already says how many variants there are", "Give only one.")
    people = None if variants is None else numbered(variants)
    people = people if roster is None else read_roster(roster, notify)
    is_set = bool(folder.check(root))
    before = manifest.stored_bytes(root)
    earlier = manifest.stored_set(root) if is_set else StoredSet()
    new, sheets = _plan(course, people, earlier, progress, workers)
    if (changes := replacements(earlier, new)) and not replace:
        raise ExerciseError(
            f"this build would replace exercises that may have been handed out: {changes}",
            "Build into another folder, or add --replace if nobody has them yet.",
            source=str(root),
        )
    enrolled = tuple(student for student in new.students if student.enrolled)
    with folder.publishing(root, before) as stage:
        writer = Writer(course, stage)
        if people is None:
            writer.shared(sheets[""])
        else:
            write_class(writer, enrolled, sheets, progress, workers)
            keep_dropped(stage, [s for s in new.students if not s.enrolled], earlier, root)
        new = dataclasses.replace(new, files=dict(stage.digests))
        stage.add(manifest.NAME, manifest.manifest_bytes(new))
    for note in (
        *notices.of_rebuild(earlier, new, changes),
        *notices.warnings(course, enrolled, sheets),
    ):
        notify(note)
    shared = tuple(item.exercise for item in new.exercises)
    return BuiltSet(root, shared, tuple(sorted(stage.digests)), enrolled)


def _plan(
    course: Config,
    people: Sequence[Student] | None,
    earlier: StoredSet,
    progress: Progress,
    workers: int,
) -> tuple[StoredSet, Sheets]:
    cover = course.cover
    if people is None:
        sheet = draw(course, earlier.exercises, progress)
        return StoredSet(cover.course, cover.title, _stored(sheet)), {"": sheet}
    students = enrol(people, earlier.students)
    sheets, standards = draw_class(course, students, earlier, progress, workers)
    students = tuple(
        dataclasses.replace(s, exercises=_stored(sheets[s.key])) if s.enrolled else s
        for s in students
    )
    return StoredSet(cover.course, cover.title, (), students, standards), sheets


def _stored(sheet: Sequence[Drawn]) -> tuple[StoredExercise, ...]:
    return tuple(
        StoredExercise(number, drawn.exercise, keys.title, drawn.origin, keys.instructions)
        for number, drawn in enumerate(sheet, 1)
        for keys in [drawn.entry.keys]
    )
