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
from ..solver.solution import FIRST_PHASE, Method

if TYPE_CHECKING:
    from ..grader import Hint, Report
    from ..templates.quiz.form import Quiz


@dataclass(frozen=True, slots=True)
class Kind:
    module: str
    # Whether the task is the reference solution itself. A bare problem is then a whole exercise,
    # and the model answer is its tableaux.
    stepwise: bool = False
    # Whether the student follows a method move by move. The rubric's lines then apply, and the
    # moves and arithmetic of the reference path say how hard it is.
    by_moves: bool = False
    # Whether it takes the first-phase methods, and no others.
    first_phase: bool = False
    # Where the task is to write the problem: the key of `data` that it follows from. The
    # exercise's own problem is then a shell, and the model answer is the real one.
    source: str = ""

    def takes(self, method: object) -> bool:
        return method == Method.AUTO or (method in FIRST_PHASE) == self.first_phase

    @property
    def generator(self) -> ModuleType:
        return import_module(f"..generator.{self.module}", __package__)

    @property
    def grader(self) -> ModuleType:
        return import_module(f"..grader.{self.module}", __package__)

    @property
    def pages(self) -> ModuleType:
        return import_module(f"..templates.{self.module}", __package__)


DEFAULT = "simplex"
KINDS = {
    "simplex": Kind("simplex", stepwise=True, by_moves=True),
    "pivot": Kind("pivot"),
    "find-the-error": Kind("find_the_error"),
    "convert": Kind("convert"),
    "graphical": Kind("graphical"),
    "bases": Kind("bases"),
    "dual": Kind("dual"),
    "optimality": Kind("optimality"),
    "sensitivity": Kind("sensitivity"),
    "model": Kind("model", source="numbers"),
    "certificate": Kind("certificate"),
    "feasibility": Kind("feasibility", by_moves=True, first_phase=True),
}


def kind_named(name: str) -> Kind:
    if name not in KINDS:
        cause = f"{quoted(name)} is no kind of exercise"
        raise ExerciseError(cause, suggestion(name, KINDS), key="kind")
    return KINDS[name]


def usual_kind(method: object) -> str:
    """The kind that is meant where a method is named and no kind is."""
    return next(name for name, kind in KINDS.items() if kind.takes(method))


def kind_of(exercise: Exercise) -> Kind:
    return kind_named(exercise.kind)


def answer(exercise: Exercise) -> str:
    """A model answer as text, which `grade` gives full marks."""
    return kind_of(exercise).grader.answer(exercise)


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Mark a student's work on an exercise of any kind.

    Raises UnreadableWork if the work cannot be read, and ExerciseError if the exercise is at fault.
    """
    return kind_of(exercise).grader.grade(exercise, work)


def quiz(exercise: Exercise) -> Quiz:
    """The exercise as a form for an LMS quiz. Raises Unsound if a quiz cannot mark it."""
    from ..templates.quiz import quiz_of

    return quiz_of(kind_of(exercise).module, exercise)


def hint(exercise: Exercise, work: str | bytes) -> Hint:
    """What to do next, from the student's own last tableau. It raises as `grade` does."""
    grader = kind_of(exercise).grader
    if not hasattr(grader, "hint"):
        raise ExerciseError(
            f"there are no hints for an exercise of the kind {quoted(exercise.kind)}",
            "Grade the work instead: the report names each mistake.",
            key="kind",
        )
    return grader.hint(exercise, work)
