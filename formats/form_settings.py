"""The `data` of the kinds `convert`, `dual` and `certificate`, checked."""

from __future__ import annotations

from collections.abc import Mapping

from ..solver.conversions import Form, Target
from ..solver.duality import with_bound_rows
from .errors import ExerciseError, quoted, suggestion
from .exercise import Exercise

_CONVERT = {
    "form": ("equality", "inequality"),
    "style": ("plain", "economical"),
    "free": ("any", "shared"),
}


def _chosen(exercise: Exercise, options: Mapping[str, tuple[str, ...]]) -> dict[str, str]:
    """The first option of each key is its default."""
    for key, value in exercise.data.items():
        if key not in options:
            cause = f"the kind {exercise.kind} has no setting {quoted(key)}"
            remedy = suggestion(key, options) if options else "Remove it."
            raise ExerciseError(cause, remedy, key="data")
        if value not in options[key]:
            cause = f"{quoted(value)} is not one of the choices"
            raise ExerciseError(cause, suggestion(value, options[key]), key=f"data.{key}")
    return {key: exercise.data.get(key, choices[0]) for key, choices in options.items()}


def convert_settings(exercise: Exercise) -> dict[str, str]:
    return _chosen(exercise, _CONVERT)


def target_of(exercise: Exercise) -> Target:
    data = convert_settings(exercise)
    return Target(Form(data["form"]), data["style"] == "economical", data["free"] == "shared")


def check_no_data(exercise: Exercise) -> None:
    _chosen(exercise, {})


def check_has_dual(exercise: Exercise) -> None:
    check_no_data(exercise)
    if not with_bound_rows(exercise.problem).constraints:
        cause = "a problem with no constraint has a dual with no variable"
        raise ExerciseError(cause, "Add a constraint.", key="problem")
