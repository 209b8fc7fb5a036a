"""Reads what Gradescope leaves for the autograder: who handed in, and their files."""

from __future__ import annotations

import json
import math
from pathlib import Path
from typing import Any, NamedTuple

from ...course.marking import WorkFile
from ...formats.limits import FILE_BYTES

MOST_FILES = 200
MOST_BYTES = 40_000_000


class User(NamedTuple):
    """`sid` is the school's id. Gradescope's own `id` says nothing about a roster."""

    email: str = ""
    sid: str = ""
    name: str = ""


class Metadata(NamedTuple):
    users: tuple[User, ...] = ()
    points: float | None = None


def read_metadata(path: Path) -> Metadata:
    """A file that is absent or damaged raises: it must not pass for an instructor's test."""
    data = json.loads(path.read_bytes())
    users = tuple(
        User(*[str(user.get(key) or "") for key in User._fields])
        for user in data.get("users") or ()
    )
    return Metadata(users, _points((data.get("assignment") or {}).get("total_points")))


def _points(value: Any) -> float | None:
    try:
        return float(value) if 0 < float(value) < math.inf else None
    except (TypeError, ValueError):
        return None


def read_files(folder: Path) -> tuple[list[WorkFile], list[str]]:
    """The files, and the names of those past the limits. Small files are taken first.

    A file that is too large is cut just past the limit, at which the grader refuses it.
    """
    paths = [path for path in folder.rglob("*") if _is_work(path, folder)]
    files, left, room = [], [], MOST_BYTES
    for path in sorted(paths, key=lambda path: (path.stat().st_size, path)):
        name = path.relative_to(folder).as_posix()
        if len(files) == MOST_FILES or room <= 0:
            left.append(name)
            continue
        with path.open("rb") as stream:
            files.append(WorkFile(name, stream.read(FILE_BYTES + 1)))
        room -= len(files[-1].data)
    return sorted(files), sorted(left)


def _is_work(path: Path, folder: Path) -> bool:
    """A repository may hold links, and a link could lead to the set."""
    parts = path.relative_to(folder).parts
    hidden = any(part.startswith(".") or part == "__MACOSX" for part in parts)
    return not hidden and path.is_file() and path.resolve() == folder.resolve().joinpath(*parts)
