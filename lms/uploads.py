"""What goes back to the LMS: its own file with the marks in it, and Moodle's feedback files."""

from __future__ import annotations

import zipfile
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from ..course.manifest import StoredExercise
from ..grader.results import StudentResults
from ..templates.class_notes import Concern, Note
from ..templates.gradebook import comment_html, is_comment
from .downloads import System
from .grade_files import GradeFile, Row, amount
from .matching import Sorted

_PLACES = 2  # as both systems show a grade


def filled_in(
    lms: GradeFile,
    rows: Mapping[str, Row],
    students: Mapping[str, StudentResults],
    sheets: Mapping[str, Sequence[StoredExercise]],
) -> tuple[bytes, list[Note]]:
    """Only a student with a total gets a grade; any other row stays as it is."""
    changes, notes = {}, []
    for folder, student in students.items():
        earned, row = student.points, rows.get(folder)
        if earned is None:
            continue
        if row is None or row.locked:
            notes.append(Note(Concern.LOCKED if row else Concern.NO_ROW, student=folder))
            continue
        record = lms.table.records[row.record]
        grade = _written(earned * (row.maximum or student.total) / student.total, lms.point)
        changes[row.record, lms.grade] = grade
        if (old := record.cell(lms.grade)) and amount(old) != amount(grade):
            notes.append(Note(Concern.REPLACED, detail=f"{old} → {grade}", student=folder))
        if (said := record.cell(lms.comment)) and not is_comment(said):
            notes.append(Note(Concern.COMMENT_KEPT, student=folder))
        elif lms.comment is not None:
            levels = [item.exercise.grading.feedback for item in sheets[folder]]
            changes[row.record, lms.comment] = comment_html(student.results, levels)
    if changes and not all(row.maximum for row in lms.rows):
        notes.append(Note(Concern.UNSCALED, lms.source))
    return lms.table.filled(changes), notes


def _written(grade: Fraction, point: str) -> str:
    whole, part = divmod(int(grade * 10**_PLACES + Fraction(1, 2)), 10**_PLACES)
    return f"{whole}{point}{part:0{_PLACES}}"


def participants(done: Sorted, lms: GradeFile | None) -> dict[str, str]:
    """Moodle's participant id of each student who has one for certain."""
    if lms and lms.system is System.MOODLE:
        return {folder: row.id for folder, row in done.rows.items()}
    pairs = {
        (folder, file.claim.sender.id)
        for folder, files in done.files.items()
        for file in files
        if file.claim and file.claim.sender.system is System.MOODLE
    }
    folders, ids = Counter(pair[0] for pair in pairs), Counter(pair[1] for pair in pairs)
    return {folder: own for folder, own in sorted(pairs) if folders[folder] == ids[own] == 1}


def write_feedback_zip(path: Path, pages: Mapping[tuple[str, str], Path]) -> None:
    """Each page comes with a folder's name and a participant id. Moodle reads only the id."""
    with zipfile.ZipFile(path, "w") as archive:
        for (folder, number), page in pages.items():
            name = zipfile.ZipInfo(f"{folder}_{number}_assignfeedback_file/feedback.html")
            name.external_attr = 0o644 << 16
            archive.writestr(name, page.read_bytes(), zipfile.ZIP_DEFLATED)
