"""Writes the zip: two scripts, this package, and the set's manifest."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from importlib import metadata
from pathlib import Path

from ...course import manifest
from ...course.files import write_file
from ...course.manifest import StoredSet, json_bytes, stored_set
from ...formats.errors import InputError, quoted, suggestion
from ...formats.grading import Feedback
from ...formats.text import PathLike
from ...templates.environments import fill
from ...templates.i18n import _, ngettext
from ..zipping import zipped
from . import results
from .settings import NAME, SET, SHOWN, Settings
from .students import CHOICE, is_numbered

NEEDS = ("charset-normalizer", "openpyxl")  # of the package's dependencies, to read work
_FOLDERS = ("solver", "formats", "generator", "grader", "templates", "course", "lms")
_SUFFIXES = (".py", ".j2", ".css", ".typ", ".mo")
_SCRIPTS = {"setup.sh": "gradescope_setup.sh.j2", "run_autograder": "gradescope_run.sh.j2"}


@dataclass(frozen=True, slots=True)
class Autograder:
    sheets: int
    total: Fraction  # by the rubrics
    notes: tuple[str, ...]


def export_gradescope(
    folder: PathLike, out: PathLike, points: float | None = None, show: str = SHOWN[0]
) -> Autograder:
    """Write the autograder's zip.

    Marks are scaled to `points`, or else to the assignment's. `show` says when students see them.
    """
    if points is not None and not 0 < points < math.inf:
        cause = f"{points} is no number of points"
        raise InputError(cause, "Give one above 0.", key="points")
    if show not in SHOWN:
        cause = f"{quoted(show)} is no time to show marks"
        raise InputError(cause, suggestion(show, SHOWN), key="show")
    stored = stored_set(folder)
    settings = Settings(None if points is None else float(points), show)
    files = {
        **{name: fill(template).encode() for name, template in _SCRIPTS.items()},
        "requirements.txt": _requirements().encode(),
        "failed.json": results.encoded(results.failed()),
        NAME: json_bytes(settings._asdict()),
        f"{SET}/{manifest.NAME}": manifest.stored_bytes(Path(folder)) or b"",
        **dict(_package()),
    }
    write_file(out, zipped(dict(sorted(files.items())), _SCRIPTS), folder)
    sheets = [student.exercises for student in stored.students if student.enrolled]
    first = sheets[0] if sheets else stored.exercises
    total = sum((item.exercise.grading.rubric.total for item in first), Fraction(0))
    telling = any(item.exercise.grading.feedback is Feedback.VALUES for item in first)
    notes = tuple(_notes(stored, telling and show == SHOWN[0]))
    return Autograder(len(sheets) or 1, total, notes)


def _notes(stored: StoredSet, telling: bool) -> Iterator[str]:
    if telling:
        yield _(
            "Students will see the correct values at once, and may submit again. To prevent that, "
            "add --show after_due_date, or build with 'feedback: why'."
        )
    if is_numbered(stored):
        yield _(
            "The variants belong to no one, so each student must hand in a file {file} with the "
            "number of theirs. To tie them to students, build with --roster."
        ).format(file=CHOICE)
    elif count := sum(student.enrolled and not student.email for student in stored.students):
        yield ngettext(
            "{count} student has no email address, and will be sought by id or name.",
            "{count} students have no email address, and will be sought by id or name.",
            count,
        ).format(count=count)


def _requirements() -> str:
    declared = metadata.requires("pivotlab") or ()
    bounds = {re.split(r"[^\w.-]", line)[0]: line for line in declared if ";" not in line}
    return "".join(f"{bounds.get(name, name)}\n" for name in NEEDS)


def _package() -> Iterator[tuple[str, bytes]]:
    """In an editable install the package's folder is the whole checkout, tests and all."""
    root = Path(__file__).parents[2]
    for folder in _FOLDERS:
        for path in (root / folder).rglob("*"):
            if path.suffix in _SUFFIXES and not path.name.startswith("."):
                yield f"pivotlab/{path.relative_to(root).as_posix()}", path.read_bytes()
