"""The `model` kind: a story, with numbers that give its model the ordered outcome."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from typing import Any

from ..formats import Exercise
from ..formats.stories import read_story, story_names
from ..solver import Constraint, Problem, Relation, Solution, Status, solve
from ..solver.implication import consistent, halves, highest, non_negative
from ..solver.models import FAMILIES
from .model_numbers import DRAWS
from .spec import Spec
from .stream import Stream
from .values import OrderError, Outcome

_TRIES = 1500
_FAMILIES = {
    Outcome.OPTIMAL: tuple(FAMILIES),
    Outcome.DEGENERATE: ("diet", "production", "transport", "assignment"),
    Outcome.MULTIPLE: ("diet", "production", "transport", "assignment"),
    Outcome.INFEASIBLE: ("diet", "production", "transport", "power"),
    Outcome.UNBOUNDED: ("production",),  # the others minimise a cost that is never negative
}
_SET_BY_THE_STORY = ("relations", "free", "bounded", "coefficients", "costs", "rhs")


def pose(exercise: Exercise) -> Exercise:
    """The problem is replaced by the story's shell, so that it cannot hold the model."""
    shell = read_story(exercise.data).model.shell
    seen = json.dumps(["model", dict(exercise.data)], sort_keys=True, default=str)
    name = exercise.id or sha256(seen.encode()).hexdigest()[:12]
    return replace(exercise, problem=shell, kind="model", id=name)


def variants(spec: Spec, seed: int | str = 0, family: str | None = None) -> Iterator[Exercise]:
    """The families take turns in a shuffled order, unless one is named."""
    stream = Stream(seed, "model", spec.outcome, spec.variables, spec.constraints)
    families, seen = _families(spec, family), set()
    while families:
        for name in stream.shuffled(families):
            if exercise := _found(spec, name, stream, seen):
                yield exercise
            else:
                families.remove(name)
    cause = f"no more {spec.outcome} stories of this size were found"
    raise OrderError(cause, "Leave out variables and constraints.", key="variables")


def _families(spec: Spec, family: str | None) -> list[str]:
    if spec.outcome not in _FAMILIES:
        cause = "a model is not solved by pivoting, so it cannot cycle"
        raise OrderError(cause, "Choose another outcome.", key="outcome")
    for control in _SET_BY_THE_STORY:
        if getattr(spec, control):
            raise OrderError("a story sets this itself", "Leave it out.", key=control)
    possible = _FAMILIES[Outcome(spec.outcome)]
    if family and family not in possible:
        cause = f"no {family} story has the outcome {spec.outcome}"
        raise OrderError(cause, f"Use one of: {', '.join(possible)}.", key="family")
    return [family] if family else list(possible)


def _found(spec: Spec, family: str, stream: Stream, seen: set[Problem]) -> Exercise | None:
    stories = story_names(family)
    for _ in range(_TRIES):
        numbers = {key: _as_json(value) for key, value in DRAWS[family](stream).items()}
        data = {"family": family, "story": stream.choice(stories), "numbers": numbers}
        model = read_story(data).model
        problem = model.problem
        if problem not in seen and _sized(spec, problem) and _suits(spec, problem, family):
            seen.add(problem)
            return pose(Exercise(model.shell, data=data))
    return None


def _as_json(value: Any) -> Any:
    if isinstance(value, list):
        return [_as_json(entry) for entry in value]
    return None if value is None else str(value)


def _sized(spec: Spec, problem: Problem) -> bool:
    variables, rows = len(problem.variables), len(problem.constraints)
    return spec.variables in (None, variables) and spec.constraints in (None, rows)


def _suits(spec: Spec, problem: Problem, family: str) -> bool:
    solution = solve(problem)
    if spec.outcome is Outcome.UNBOUNDED:
        return solution.status is Status.UNBOUNDED
    if spec.outcome is Outcome.INFEASIBLE:
        signs = non_negative(len(problem.variables))
        alone = (consistent([*signs, *halves(row)]) for row in problem.constraints)
        return solution.status is Status.INFEASIBLE and all(alone)
    most = 1 if spec.integer_answer else spec.max_denominator or 4
    if solution.x is None or any(x.denominator > most for x in solution.x.values()):
        return False
    if spec.outcome is Outcome.MULTIPLE:
        return _has_another_vertex(solution)
    degenerate = not all(solution.steps[-1].tableau.rhs)
    if family != "assignment" and degenerate != (spec.outcome is Outcome.DEGENERATE):
        return False
    return _is_only_optimum(problem, list(solution.x.values()))


def _has_another_vertex(solution: Solution) -> bool:
    """A pivot that costs nothing takes a step of some length."""
    tableau = solution.steps[-1].tableau
    return any(
        not tableau.costs.at(j) and min(tableau.ratios(j).values(), default=0) > 0
        for j in range(len(solution.form.columns))
        if j not in tableau.basis
    )


def _is_only_optimum(problem: Problem, vertex: Sequence[Fraction]) -> bool:
    """No optimal point gives slack to any of the inequalities that are tight at the vertex."""
    level = Constraint(problem.objective, Relation.EQ, problem.value(vertex))
    region = [*non_negative(len(vertex)), *halves(*problem.constraints)]
    tight = [h for h in region if sum(a * x for a, x in zip(h, vertex)) == h[-1]]
    *slack, least = (-sum(column, Fraction(0)) for column in zip(*tight))
    return highest([*region, *halves(level)], slack).objective == least
