"""Marks the `model` kind: a story written as a linear program."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.fields import Field, Shape, read_fields, write_fields
from ..formats.plain import write_problem, write_sum
from ..formats.stories import story_of
from ..solver import Sense
from ..solver.implication import halves, highest, non_negative
from ..solver.models import Model
from .marks import Mark, missing, mistake, report
from .model_reading import Attempt, read_attempt
from .model_rows import compare
from .report import Report

MODEL, OBJECTIVE, CONSTRAINTS, SIGNS = "model", "objective", "constraints", "signs"
_HALF = Fraction(1, 2)


def fields(exercise: Exercise) -> tuple[Field, ...]:
    return (Field(MODEL, Shape.PROBLEM, story_of(exercise).model.variables),)


def answer(exercise: Exercise) -> str:
    return write_fields({MODEL: write_problem(story_of(exercise).model.problem)})


def grade(exercise: Exercise, work: str | bytes) -> Report:
    model = story_of(exercise).model
    attempt = read_attempt(read_fields(work, fields(exercise))[MODEL], model.variables)
    findings, unsigned, notes = compare(model, attempt.rows)
    signs = [mistake("non-negativity-missing", names=", ".join(unsigned))] if unsigned else []
    marks = [
        _objective(model, attempt),
        Mark(CONSTRAINTS, 6, findings + notes, Fraction(len(findings), len(model.conditions))),
        Mark(SIGNS, 1, signs),
    ]
    return report(exercise, marks)


def _objective(model: Model, attempt: Attempt) -> Mark:
    """Any objective that ranks the feasible points alike is right."""
    if attempt.sense is None:
        return Mark(OBJECTIVE, 3, [missing()])
    turn = 1 if attempt.sense is model.sense else -1
    costs = [turn * cost for cost in attempt.objective]
    if _ranks_alike(model, costs):
        return Mark(OBJECTIVE, 3)
    facts = {
        "written": _shown(model, attempt.sense, attempt.objective),
        "right": _shown(model, model.sense, model.objective),
    }
    if _ranks_alike(model, [-cost for cost in costs]):
        return Mark(OBJECTIVE, 3, [mistake("sense-reversed", **facts)], _HALF)
    wrong = [name for name, a, b in zip(model.variables, costs, model.objective) if a != b]
    if len(wrong) == 1 and len(costs) > 1:
        slip = mistake("objective-wrong", "one", variable=wrong[0], **facts)
        return Mark(OBJECTIVE, 3, [slip], _HALF)
    return Mark(OBJECTIVE, 3, [mistake("objective-wrong", **facts)])


def _ranks_alike(model: Model, costs: Sequence[Fraction]) -> bool:
    """A positive multiple, or the objective plus something that the constraints hold constant."""
    scale = next((a / b for a, b in zip(costs, model.objective) if b), Fraction(1))
    if scale > 0 and all(a == scale * b for a, b in zip(costs, model.objective)):
        return True
    region = [*non_negative(len(costs)), *halves(*model.problem.constraints)]
    gap = [a - b for a, b in zip(costs, model.objective)]
    top, bottom = (highest(region, [s * g for g in gap]).objective for s in (1, -1))
    if top is None or bottom is None or top != -bottom:
        return False
    most, least = (highest(region, [s * c for c in costs]).objective for s in (1, -1))
    return most is None or least is None or most != -least  # a single point ranks nothing


def _shown(model: Model, sense: Sense, costs: Sequence[Fraction]) -> str:
    return f"{sense} {write_sum(zip(costs, model.variables))}"
