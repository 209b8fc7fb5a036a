"""The worked solutions of one student, set when asked for: few of a class's are ever read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..formats import ExerciseError
from ..formats.errors import quoted
from ..formats.text import PathLike
from ..templates import sheets
from ..templates.render import to_html, to_latex, to_pdf
from . import folder, manifest
from .config import load_config
from .enrolment import label
from .kinds import kind_of
from .manifest import StoredStudent


def write_solutions(config: PathLike, out: PathLike, student: str) -> Path:
    """Add a student's worked solutions to the set in `out`, and return the path of the PDF.

    `student` is an email, an id, a name or a folder's name. The exercises are the stored ones;
    `config` gives only the paper and the templates.
    """
    root, course = Path(out), load_config(config, lambda _: None)
    folder.check(root)
    stored = manifest.stored_set(root)
    found = _find(stored.students, student, root)
    items = [
        sheets.Item(kind_of(exercise).pages.worked(exercise, exercise.solve()), item.title)
        for item in found.exercises
        for exercise in [item.exercise]
    ]
    cover = course.cover._replace(title=stored.title, course=stored.course)
    document = sheets.key(cover, items, label(found))
    printed = replace(document, student=label(found, on_paper=True))
    stem = f"{manifest.homes(found.folder)[1]}/solutions"
    files = {
        f"{stem}.html": to_html(document, course.templates).encode(),
        f"{stem}.tex": to_latex(printed, course.templates).encode(),
        f"{stem}.pdf": to_pdf(printed, course.templates),
    }
    folder.extend(root, stored, files)
    return root / f"{stem}.pdf"


def _find(students: Sequence[StoredStudent], word: str, root: Path) -> StoredStudent:
    def names(student: StoredStudent) -> set[str]:
        known = student.name, student.email, student.folder, *student.ids
        return {name.casefold() for name in known if name}

    found = [student for student in students if word.strip().casefold() in names(student)]
    if len(found) == 1:
        return found[0]
    if not students:
        cause, remedy = "this set was built with no roster", "Its solutions are in key/."
    elif found:
        cause = f"{quoted(word, 80)} fits {len(found)} students"
        remedy = f"Give one's folder: {', '.join(student.folder for student in found[:5])}."
    else:
        cause = f"{quoted(word, 80)} is no student of this set"
        remedy = "Give an email, id or name as it stands in key/answers.csv."
    raise ExerciseError(cause, remedy, source=str(root))
