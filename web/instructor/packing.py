"""Builds a set and all that can be downloaded of it. It runs in a process with no Django."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from ...course import build, stored_set
from ...course.class_files import ANSWERS, PRINT, REPORT
from ...course.hosted import NAME, hosted_config
from ...course.kinds import kind_of
from ...course.manifest import StoredExercise, StoredStudent
from ...course.writing import SOLUTIONS, WORKSHEET
from ...formats import ExerciseError
from ...lms import export_canvas, export_gradescope, export_moodle
from ...lms.bank import Bank
from ...lms.zipping import zipped
from ...templates import sheets
from ...templates.document import Document
from ...templates.render import to_pdf

_OF_ONE = {"worksheets.pdf": WORKSHEET, "solutions.pdf": SOLUTIONS}
_OF_SEVERAL = {"worksheets.pdf": PRINT, "answers.pdf": ANSWERS, "fairness.pdf": REPORT}


class File(NamedTuple):
    name: str
    data: bytes  # empty if it could not be made
    notes: tuple[str, ...] = ()


class Packed(NamedTuple):
    instructions: str
    sheets: list[tuple[StoredExercise, ...]]
    files: list[File]
    notes: list[str]


def pack(job: tuple[str, int, str]) -> Packed:
    """The job is a config's text, the number of its variants, and an empty folder."""
    text, count, folder = job
    notes: list[str] = []
    cover = hosted_config(text, count, notes.append).cover
    config, out = Path(folder, NAME), Path(folder, "set")
    config.write_text(text, encoding="utf-8")

    def notify(note: str) -> None:
        if not note.startswith((folder, "Drawn again")):  # told above; or about rosters
            notes.append(note)

    try:
        build(config, out, notify, variants=count if count > 1 else None)
    except ExerciseError as error:
        error.source = NAME if error.source == str(config) else None
        raise
    stored = stored_set(out)
    made = _OF_SEVERAL if stored.students else _OF_ONE
    files = [File(name, (out / f"{stem}.pdf").read_bytes()) for name, stem in made.items()]
    if stored.students:
        keys = {f"{one.name}.pdf": _set_alone(_worked(cover, one)) for one in stored.students}
        files.append(File("solutions.zip", zipped(keys)))
    dealt = [student.exercises for student in stored.students] or [stored.exercises]
    return Packed(cover.instructions, dealt, [*files, *_exports(out)], notes)


def _worked(cover: sheets.Cover, variant: StoredStudent) -> Document:
    items = [
        sheets.Item(kind_of(one).pages.worked(one, one.solve()), item.title, item.instructions)
        for item in variant.exercises
        for one in [item.exercise]
    ]
    return sheets.key(cover, items, variant.name)


def _set_alone(document: Document) -> bytes:
    """Typst keeps its last ten documents, which for worked solutions comes to gigabytes."""
    data = to_pdf(document)
    for _ in range(10):
        to_pdf(Document("-", ()))
    return data


def _exports(out: Path) -> Iterator[File]:
    def told(bank: Bank) -> tuple[str, ...]:
        return (*bank.left_out, *bank.notes)

    exports: dict[str, Callable[[Path], tuple[str, ...]]] = {
        "moodle.xml": lambda path: told(export_moodle(out, path)),
        "canvas.zip": lambda path: told(export_canvas(out, path)),
        "gradescope.zip": lambda path: tuple(
            map(_without_flags, export_gradescope(out, path).notes)
        ),
    }
    for name, export in exports.items():
        try:
            notes = export(out.with_name(name))
        except ExerciseError as error:
            yield File(name, b"", (f"{error.cause[:1].upper()}{error.cause[1:]}.",))
        else:
            yield File(name, out.with_name(name).read_bytes(), notes)


def _without_flags(note: str) -> str:
    """Advice about the command line is of no use on a page."""
    return " ".join(part for part in re.split(r"(?<=\.) ", note) if " --" not in part)
