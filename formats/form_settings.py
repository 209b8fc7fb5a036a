"""The `data` of the kinds `convert`, `dual` and `certificate`, checked."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ..solver.conversions import Form, Target
from ..solver.duality import with_bound_rows
from ..solver.first_phase.alternatives import Alternative
from ..solver.problem import NON_NEGATIVE, Problem, Relation
from .errors import ExerciseError, quoted, suggestion
from .exercise import Exercise

_CONVERT = {
    "form": ("equality", "inequality"),
    "style": ("plain", "economical"),
    "free": ("any", "shared"),
}


def _chosen(
    kind: str, data: Mapping[str, Any], options: Mapping[str, tuple[str, ...]]
) -> dict[str, str]:
    """The first option of each key is its default."""
    for key, value in data.items():
        if key not in options:
            cause = f"the kind {kind} has no setting {quoted(key)}"
            remedy = suggestion(key, options) if options else "Remove it."
            raise ExerciseError(cause, remedy, key="data")
        if value not in options[key]:
            cause = f"{quoted(value)} is not one of the choices"
            raise ExerciseError(cause, suggestion(value, options[key]), key=f"data.{key}")
    return {key: data.get(key, choices[0]) for key, choices in options.items()}


def convert_settings(exercise: Exercise) -> dict[str, str]:
    return _chosen(exercise.kind, exercise.data, _CONVERT)


def target_of(exercise: Exercise) -> Target:
    data = convert_settings(exercise)
    return Target(Form(data["form"]), data["style"] == "economical", data["free"] == "shared")


def check_no_data(exercise: Exercise) -> None:
    _chosen(exercise.kind, exercise.data, {})


def check_has_dual(exercise: Exercise) -> None:
    check_no_data(exercise)
    if not with_bound_rows(exercise.problem).constraints:
        cause = "a problem with no constraint has a dual with no variable"
        raise ExerciseError(cause, "Add a constraint.", key="problem")


def alternative_named(data: Mapping[str, Any]) -> Alternative:
    options = {"alternative": tuple(map(str, Alternative))}
    return Alternative(_chosen("certificate", data, options)["alternative"])


def alternative_of(exercise: Exercise) -> Alternative | None:
    """The theorem that a `certificate` is about, if any. The problem must have its form."""
    if not exercise.data:
        return None
    alternative = alternative_named(exercise.data)
    for fault, remedy in _misfits(exercise.problem, alternative):
        system = "Ax = 0, x > 0" if alternative is Alternative.STIEMKE else "Ax = b, x >= 0"
        cause = f"the alternative {alternative} is about {system}, but {fault}"
        raise ExerciseError(cause, remedy, key="problem")
    return alternative


def _misfits(problem: Problem, alternative: Alternative) -> Iterator[tuple[str, str]]:
    if not problem.constraints:
        yield "there is no equation", "Add one."
    for i, row in enumerate(problem.constraints, 1):
        if row.relation is not Relation.EQ:
            yield f"constraint {i} is an inequality", "Make it an equation, or remove 'data'."
        if row.rhs and alternative is Alternative.STIEMKE:
            yield f"constraint {i} has {row.rhs} on the right", "Make that 0, or use farkas."
    for name, bound in zip(problem.variables, problem.bounds):
        if bound != NON_NEGATIVE:
            yield f"{quoted(name)} has other bounds", "Give every variable just the bound >= 0."
    if any(problem.objective) or problem.constant:
        yield "this problem has an objective", "Write 'min 0' in its place, or remove 'data'."
