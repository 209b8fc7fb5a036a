"""The `data` of a `model` exercise, and the story files that it may name."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..solver.models import FAMILIES, Model, Numbers
from .errors import ExerciseError, located, quoted, suggestion
from .exercise import Exercise
from .numbers import read_number

STORIES = Path(__file__).parent.with_name("templates") / "pages" / "stories"
_KEYS = ("family", "story", "numbers", "text")
_LONGEST = 9  # so that x12 names one cell


@dataclass(frozen=True, slots=True)
class Story:
    family: str
    name: str
    numbers: Numbers
    model: Model
    text: str = ""  # a template given in the exercise, in place of the file

    @property
    def path(self) -> Path:
        return STORIES / f"{self.family}.{self.name}.j2"


def story_names(family: str) -> list[str]:
    return sorted(path.stem.partition(".")[2] for path in STORIES.glob(f"{family}.*.j2"))


def story_of(exercise: Exercise) -> Story:
    """The story, checked against the exercise's variables."""
    story = read_story(exercise.data)
    names, needed = exercise.problem.variables, story.model.variables
    if names != needed:
        cause = f"the variables of this story are {', '.join(needed)}"
        raise ExerciseError(cause, "List them, in this order.", key="problem.variables")
    return story


def read_story(data: Mapping[str, Any]) -> Story:
    _check_keys(data, _KEYS, "data")
    family = _one_of(data, "family", list(FAMILIES))
    text = data.get("text", "")
    if not isinstance(text, str):
        raise ExerciseError("this is not text", "Give the story's template.", key="data.text")
    name = str(data.get("story", "")) if text else _one_of(data, "story", story_names(family))
    build, shapes, optional = FAMILIES[family]
    given, sizes, numbers = data.get("numbers"), {}, {}
    _check_keys(given, tuple(shapes), "data.numbers")
    for key, shape in shapes.items():
        with located(ExerciseError, key=f"data.numbers.{key}"):
            numbers[key] = _read(data["numbers"].get(key), shape, sizes, key in optional)
    return Story(family, name, numbers, build(numbers), text)


def _check_keys(given: Any, known: tuple[str, ...], place: str) -> None:
    if not isinstance(given, Mapping):
        raise ExerciseError("this is not an object", f"Give {', '.join(known)}.", key=place)
    for key in given:
        if key not in known:
            raise ExerciseError(f"{quoted(key)} is no key here", suggestion(key, known), key=place)


def _one_of(data: Mapping[str, Any], key: str, known: list[str]) -> str:
    word = data.get(key, "")
    if word not in known:
        cause = f"{quoted(word)} is no {key}" if word else f"the {key} is missing"
        raise ExerciseError(cause, suggestion(word, known), key=f"data.{key}")
    return word


def _read(value: Any, shape: str, sizes: dict[str, int], optional: bool) -> Any:
    if value is None:
        if optional:
            return None
        raise ExerciseError("a number is missing", "Fill it in.")
    if not shape:
        if (number := read_number(str(value))) < 0:
            raise ExerciseError(f"{number} is negative", "A story's amounts are 0 or more.")
        return number
    if not isinstance(value, list | tuple) or not 1 <= len(value) <= _LONGEST:
        raise ExerciseError(f"{quoted(value)} is not a list of 1 to {_LONGEST}", "Correct it.")
    if len(value) != (size := sizes.setdefault(shape[0], len(value))):
        raise ExerciseError(f"there are {len(value)} entries, and not {size}", "Correct the list.")
    return tuple(_read(entry, shape[1:], sizes, optional) for entry in value)
