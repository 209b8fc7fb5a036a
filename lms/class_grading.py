"""From the download of a whole class to its gradebook."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..course import manifest
from ..course.class_marking import mark_class
from ..course.manifest import StoredExercise, StoredSet, stored_set
from ..course.progress import Progress, silent
from ..formats.errors import InputError
from ..formats.load import Notify
from ..formats.text import PathLike
from ..grader.results import StudentResults
from ..templates.class_notes import Concern, Note, cause
from ..templates.class_report import class_report
from ..templates.gradebook import gradebook_csv, review_csv
from . import archives, class_outputs, uploads
from .class_outputs import Outputs
from .grade_files import GradeFile, read_grade_file
from .hand_marks import read_marks
from .intake import Intake, take_in
from .settling import Decisions, settle

_ORDER = {concern: place for place, concern in enumerate(Concern)}


@dataclass(frozen=True, slots=True)
class GradedClass:
    students: Mapping[str, StudentResults]  # by the name of their folder, in the gradebook's order
    notes: tuple[Note, ...]  # all that a person should look at
    gradebook: Path
    pages: Path
    report: Path
    review: Path
    upload: Path | None  # the LMS's own file, filled in
    pages_zip: Path | None  # for Moodle's "Upload multiple feedback files in a zip"


def grade_class(
    folder: PathLike,
    submissions: PathLike,
    out: PathLike = "gradebook.csv",
    *,
    lms_file: PathLike | None = None,
    column: str | None = None,
    assign: Mapping[str, str] | None = None,
    ignore: Collection[str] = (),
    marks: PathLike | None = None,
    missing_as_zero: bool = False,
    replace: bool = False,
    notify: Notify | None = None,
    progress: Progress = silent,
    workers: int = 1,
) -> GradedClass:
    """Mark a folder or an LMS's zip against the set built in `folder`, and write beside `out`.

    `assign` gives the student of a file, and `marks` names a table of marks given by hand.
    """
    if column and lms_file is None:
        raise InputError("there is no file to find it in", "Add --lms-file.", key="--column")
    root, download, places = Path(folder), Path(submissions), class_outputs.outputs_at(Path(out))
    stored = stored_set(root)
    tables = [Path(path) for path in (lms_file, marks) if path is not None]
    class_outputs.check(places, root, [download, *tables], replace)
    lms = None if lms_file is None else read_grade_file(lms_file, column, stored.title, notify)
    # The key holds perfect work under each student's name.
    built = (root / name for name in (manifest.NAME, "students", "key", "print"))
    skip = {p.resolve() for p in (*built, *tables, *class_outputs.results_in(download, places))}
    try:
        intake = take_in(stored, download, lms, assign or {}, ignore, skip, progress)
        sheets = _sheets(stored, intake)
        by_hand = {} if marks is None else read_marks(marks, intake.directory, sheets, notify)
        with class_outputs.publishing(places) as draft:
            results = mark_class(stored, intake.submissions, draft.pages, progress, workers)
            decided, home = Decisions(by_hand, missing_as_zero), draft.pages.parent
            students, notes = settle(stored, intake, results, decided, home, progress)
            notes = _write(stored, intake, lms, students, notes, draft)
            pages_zip = places.pages_zip if draft.pages_zip.exists() else None
    finally:
        archives.close()
    paths = places.gradebook, places.pages, places.report, places.review
    return GradedClass(students, tuple(notes), *paths, places.upload if lms else None, pages_zip)


def _sheets(stored: StoredSet, intake: Intake) -> dict[str, Sequence[StoredExercise]]:
    students = (submission.student for submission in intake.submissions)
    return {student.folder: student.exercises or stored.exercises for student in students}


def _write(
    stored: StoredSet,
    intake: Intake,
    lms: GradeFile | None,
    students: Mapping[str, StudentResults],
    notes: list[Note],
    draft: Outputs,
) -> list[Note]:
    """Gives the notes in order, with those of the upload."""
    if lms:
        data, more = uploads.filled_in(lms, intake.sorted.rows, students, _sheets(stored, intake))
        draft.upload.write_bytes(data)
        notes = notes + more
    notes = sorted(notes, key=lambda note: _ORDER[note.concern])
    pages = {
        (folder, number): draft.pages.parent / students[folder].page
        for folder, number in uploads.participants(intake.sorted, lms).items()
        if folder in students and students[folder].page and students[folder].points is not None
    }
    if pages:
        uploads.write_feedback_zip(draft.pages_zip, pages)
    problems = [
        (note.place or intake.directory.students[note.student].name, cause(note))
        for note in notes
        if not note.exercise and note.concern is not Concern.UNUSED  # the report has those
    ]
    report = class_report(stored.course, stored.title, list(students.values()), problems)
    draft.report.write_bytes(report.encode(errors="replace"))
    draft.gradebook.write_bytes(gradebook_csv(students, notes))
    draft.review.write_bytes(review_csv(students, notes))
    return notes
