"""The record of a built set: its exercises, and a digest of every file that the build made."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..formats import Exercise, ExerciseError, load_exercise
from ..formats.text import PathLike

NAME = "manifest.json"
FORMAT = 1
_MADE_BY = "pivotlab"


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def json_bytes(data: Any) -> bytes:
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode()


def manifest_bytes(
    course: str, title: str, exercises: Sequence[Mapping[str, Any]], files: Mapping[str, bytes]
) -> bytes:
    return json_bytes(
        {
            "format": FORMAT,
            "made_by": _MADE_BY,
            "course": course,
            "title": title,
            "exercises": exercises,
            "files": {name: digest(files[name]) for name in sorted(files)},
        }
    )


def read_manifest(folder: Path) -> dict[str, Any] | None:
    """The manifest, or None if the folder is no built set."""
    try:
        data = json.loads((folder / NAME).read_bytes())
    except (OSError, ValueError, RecursionError):
        return None
    if not isinstance(data, dict) or data.get("made_by") != _MADE_BY:
        return None
    source = str(folder / NAME)
    if data.get("format") != FORMAT:
        cause = f"this set is not in format {FORMAT}, which this Pivotlab reads"
        raise ExerciseError(cause, "Install a newer Pivotlab.", source=source)
    files, exercises = data.get("files"), data.get("exercises")
    if not (
        isinstance(files, dict)
        and isinstance(exercises, list)
        and all(
            isinstance(item, dict) and item.get("exercise") in list(files) for item in exercises
        )
    ):
        raise ExerciseError("the file is damaged", "Restore it, or build elsewhere.", source=source)
    return data


def stored_exercises(folder: PathLike) -> list[Exercise]:
    """The exercises of a built set, in order and as they were handed out. Nothing is generated."""
    root = Path(folder)
    manifest = read_manifest(root)
    if manifest is None:
        remedy = "Name a folder that 'pivotlab build' made."
        raise ExerciseError(f"there is no {NAME} of a built set here", remedy, source=str(root))
    exercises = []
    for item in manifest["exercises"]:
        path = root / item["exercise"]
        exercises.append(load_exercise(path))
        if digest(path.read_bytes()) != manifest["files"][item["exercise"]]:
            raise ExerciseError("was changed after the build", "Restore it.", source=str(path))
    return exercises
