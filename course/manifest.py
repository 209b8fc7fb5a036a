"""`manifest.json`: the record of a built set. It holds every exercise as it was handed out."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..formats import Exercise, ExerciseError, exercise_to_json
from ..formats.json_in import exercise_from_json
from ..formats.text import PathLike

NAME = "manifest.json"
FORMAT = 1
_MADE_BY = "pivotlab"
_FOLDER = re.compile("[a-z0-9][a-z0-9-]*")


@dataclass(frozen=True, slots=True)
class Standard:
    """How hard every variant of an order is."""

    pivots: int
    least_effort: int
    most_effort: int


@dataclass(frozen=True, slots=True)
class StoredExercise:
    number: int  # on the sheet, from 1
    exercise: Exercise
    title: str = ""
    origin: str = ""  # shared by the variants of one exercise; empty for a written problem
    instructions: str = ""


@dataclass(frozen=True, slots=True)
class StoredStudent:
    key: str
    name: str
    email: str
    ids: tuple[str, ...]
    section: str
    folder: str  # under `students/` and `key/students/`
    enrolled: bool = True  # False for one who has left the roster since an earlier build
    exercises: tuple[StoredExercise, ...] = ()


@dataclass(frozen=True, slots=True)
class StoredSet:
    """A set has `exercises` that all share or, if it was built with a roster, `students`."""

    course: str = ""
    title: str = ""
    exercises: tuple[StoredExercise, ...] = ()
    students: tuple[StoredStudent, ...] = ()
    standards: Mapping[str, Standard] = field(default_factory=dict)  # by the order's name
    files: Mapping[str, str] = field(default_factory=dict)  # the SHA-256 of each


def stored_set(folder: PathLike) -> StoredSet:
    """A built set as it was handed out, read from its manifest alone. Nothing is generated."""
    root = Path(folder)
    data = read_manifest(root)
    if data is None:
        remedy = "Name a folder that 'pivotlab build' made."
        raise ExerciseError(f"there is no {NAME} of a built set here", remedy, source=str(root))
    files = data["files"]
    try:
        return StoredSet(
            data["course"],
            data["title"],
            tuple(_read_exercise(record, files) for record in data["exercises"]),
            tuple(_read_student(record, files) for record in data["students"]),
            {name: Standard(**record) for name, record in data["standards"].items()},
            files,
        )
    except (AttributeError, KeyError, TypeError, ValueError):
        raise _damaged(root) from None


def stored_exercises(folder: PathLike) -> list[Exercise]:
    """The exercises of a set that was built with no roster, in order."""
    stored = stored_set(folder)
    if stored.students:
        cause = "each student of this set has their own exercises"
        raise ExerciseError(cause, "Read it with stored_set.", source=str(folder))
    return [item.exercise for item in stored.exercises]


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def json_bytes(data: Any) -> bytes:
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode()


def homes(folder: str = "") -> tuple[str, str]:
    """Where a student's sheet and its key are. With no student, those that all share."""
    return (f"students/{folder}", f"key/students/{folder}") if folder else ("students", "key")


def paths(number: int, folder: str = "") -> dict[str, str]:
    sheet, key = homes(folder)
    return {
        "exercise": f"{sheet}/exercises/{number:02}.json",
        "solution": f"{key}/exercises/{number:02}.json",
        "work": f"{key}/exercises/{number:02}.txt",
    }


def manifest_bytes(stored: StoredSet) -> bytes:
    return json_bytes(
        {
            "format": FORMAT,
            "made_by": _MADE_BY,
            "course": stored.course,
            "title": stored.title,
            "exercises": [_exercise_record(item, "") for item in stored.exercises],
            "students": list(map(_student_record, stored.students)),
            "standards": {name: asdict(item) for name, item in sorted(stored.standards.items())},
            "files": dict(sorted(stored.files.items())),
        }
    )


def stored_bytes(folder: Path) -> bytes | None:
    try:
        return (folder / NAME).read_bytes()
    except OSError:
        return None


def read_manifest(folder: Path) -> dict[str, Any] | None:
    """The manifest, or None if the folder is no built set."""
    try:
        data = json.loads(stored_bytes(folder) or b"")
    except (ValueError, RecursionError):
        return None
    if not isinstance(data, dict) or data.get("made_by") != _MADE_BY:
        return None
    if data.get("format") != FORMAT:
        cause = f"this set is not in format {FORMAT}, which this Pivotlab reads"
        raise ExerciseError(cause, "Install a newer Pivotlab.", source=str(folder / NAME))
    files = data.get("files")
    if not isinstance(files, dict) or any(map(_leads_out, files)):
        raise _damaged(folder)
    return data


def _leads_out(name: str) -> bool:
    return ".." in name or "\\" in name or not name.startswith(("students/", "key/", "print/"))


def _damaged(folder: Path) -> ExerciseError:
    cause = "the file is damaged, or was changed after the build"
    return ExerciseError(cause, "Restore it, or build elsewhere.", source=str(folder / NAME))


def _exercise_record(item: StoredExercise, folder: str) -> dict[str, Any]:
    return {
        "number": item.number,
        "id": item.exercise.id,
        "kind": item.exercise.kind,
        "title": item.title,
        "origin": item.origin,
        "instructions": item.instructions,
        **paths(item.number, folder),
        "content": exercise_to_json(item.exercise),
    }


def _student_record(student: StoredStudent) -> dict[str, Any]:
    names = ("key", "name", "email", "ids", "section", "folder", "enrolled")
    exercises = [_exercise_record(item, student.folder) for item in student.exercises]
    return {**{name: getattr(student, name) for name in names}, "exercises": exercises}


def _read_exercise(record: dict[str, Any], files: Mapping[str, str]) -> StoredExercise:
    if digest(json_bytes(record["content"])) != files[record["exercise"]]:
        raise ValueError("not the exercise that was handed out")
    exercise = exercise_from_json(record["content"])
    words = record["title"], record["origin"], record.get("instructions", "")
    return StoredExercise(int(record["number"]), exercise, *words)


def _read_student(record: dict[str, Any], files: Mapping[str, str]) -> StoredStudent:
    if not _FOLDER.fullmatch(record["folder"]):
        raise ValueError("not the name of a student's folder")
    return StoredStudent(
        record["key"],
        record["name"],
        record["email"],
        tuple(record["ids"]),
        record["section"],
        record["folder"],
        record["enrolled"],
        tuple(_read_exercise(item, files) for item in record["exercises"]),
    )
