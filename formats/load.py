"""Opens an exercise or a bare problem, whatever its format."""

from __future__ import annotations

import os
import re
from collections.abc import Callable

from ..solver import Problem
from .errors import ExerciseError, located
from .exercise import Exercise
from .json_in import exercise_from_json, parse_json
from .text import PathLike, decode, read_bytes

Notify = Callable[[str], None]

# Lines that JSON gains when it is pasted from a page or annotated: code fences and comments.
_AROUND_JSON = re.compile(r"^[ \t]*(?:```|//|#).*", re.MULTILINE)
# A typed problem may open with a brace around the system, or with a label such as [P].
_JSON_START = re.compile(r"(?!\{ ?m(?:ax|in)|\[\w{1,20}\] *\w)[{\[]", re.IGNORECASE)


def read_exercise(data: str | bytes, notify: Notify | None = None) -> Exercise:
    """An exercise from JSON, or from a bare problem. `notify` hears of each assumption made."""
    with located(ExerciseError):
        text = decode(data)
        bare = _AROUND_JSON.sub("", text)
        if _JSON_START.match(bare.lstrip()):
            return exercise_from_json(parse_json(bare))
        from .problems import parse_problem

        return Exercise(parse_problem(text, notify or (lambda _: None)))


def read_problem(data: str | bytes, notify: Notify | None = None) -> Problem:
    return read_exercise(data, notify).problem


def load_exercise(path: PathLike, notify: Notify | None = None) -> Exercise:
    with located(ExerciseError, source=os.fspath(path)):
        return read_exercise(read_bytes(path), notify)
