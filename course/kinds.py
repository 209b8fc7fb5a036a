"""The one table of exercise kinds.

A kind is a module of one name in each of `generator/`, `grader/` and `templates/`. They are loaded
when first used, so that grading never waits for numpy or Jinja2.
"""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from ..formats import Exercise, ExerciseError
from ..formats.errors import quoted, suggestion

if TYPE_CHECKING:
    from ..grader import Hint, Report


@dataclass(frozen=True, slots=True)
class Kind:
    module: str

    @property
    def generator(self) -> ModuleType:
        return import_module(f"..generator.{self.module}", __package__)

    @property
    def grader(self) -> ModuleType:
        return import_module(f"..grader.{self.module}", __package__)

    @property
    def pages(self) -> ModuleType:
        return import_module(f"..templates.{self.module}", __package__)


KINDS = {
    "simplex": Kind("simplex"),
}


def kind_of(exercise: Exercise) -> Kind:
    if exercise.kind not in KINDS:
        cause = f"{quoted(exercise.kind)} is no kind of exercise"
        raise ExerciseError(cause, suggestion(exercise.kind, KINDS), key="kind")
    return KINDS[exercise.kind]


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Mark a student's work on an exercise of any kind.

    Raises UnreadableWork if the work cannot be read, and ExerciseError if the exercise is at fault.
    """
    return kind_of(exercise).grader.grade(exercise, work)


def hint(exercise: Exercise, work: str | bytes) -> Hint:
    """What to do next, from the student's own last tableau. It raises as `grade` does."""
    return kind_of(exercise).grader.hint(exercise, work)
