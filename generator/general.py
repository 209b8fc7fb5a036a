"""Problems in general form, for the kinds that are about a problem's form and not its pivots."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from typing import Any

from ..formats import Exercise
from ..formats.json_out import problem_to_json
from ..solver import Bound, Constraint, Method, Problem
from ..solver.problem import FREE
from . import order
from .spec import Spec
from .stream import Stream
from .values import OrderError, Outcome


def problems(spec: Spec, seed: int | str, *defaults: Mapping[str, Any]) -> Iterator[Problem]:
    """Under the first of the defaults that the order can be met with, or else under none."""
    if spec.outcome is Outcome.CYCLING:
        cause = "cycling is a matter of pivots, and this kind of exercise has none"
        raise OrderError(cause, "Choose another outcome, or the kind simplex.", key="outcome")
    for usual in defaults if spec.method is Method.AUTO else ():
        unset = {key: value for key, value in usual.items() if getattr(spec, key) is None}
        if spec.difficulty is not None or spec.relations is not None:
            unset = {k: v for k, v in unset.items() if k not in ("variables", "constraints")}
        try:
            exercises = order.variants(replace(spec, **unset), seed)
            first = next(exercises)
        except OrderError:
            continue
        yield first.problem
        yield from (exercise.problem for exercise in exercises)
    yield from (exercise.problem for exercise in order.variants(spec, seed))


def disguised(problem: Problem, spec: Spec, stream: Stream, shift: bool) -> Problem:
    """The same geometry, with a variable ≤ 0, a row negated and perhaps a bound moved off 0.

    What the order says of signs and ranges is left as it is.
    """
    if any(control is not None for control in (spec.coefficients, spec.costs, spec.rhs)):
        return problem
    signed = stream.shuffled(j for j, bound in enumerate(problem.bounds) if bound != FREE)
    if signed and stream.one_in(2):
        problem = _moved(problem, signed[0], -1, 0)
    if shift and signed and spec.max_entry is None:
        problem = _moved(problem, signed[-1], 1, stream.choice((-2, -1, 1, 2)))
    if spec.relations is None:
        rows = list(problem.constraints)
        row = rows[i := stream.below(len(rows))]
        rows[i] = Constraint(tuple(-a for a in row.coefficients), row.relation.flipped, -row.rhs)
        problem = replace(problem, constraints=tuple(rows))
    return problem


def _moved(problem: Problem, j: int, sign: int, offset: int) -> Problem:
    """In the variable sign · xj + offset. The objective gains no constant."""

    def signed(values: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
        return tuple(sign * value if k == j else value for k, value in enumerate(values))

    rows = tuple(
        Constraint(signed(r.coefficients), r.relation, r.rhs + sign * offset * r.coefficients[j])
        for r in problem.constraints
    )
    ends = [None if end is None else sign * end + offset for end in problem.bounds[j]][::sign]
    bounds = tuple(Bound(*ends) if k == j else bound for k, bound in enumerate(problem.bounds))
    return replace(problem, objective=signed(problem.objective), constraints=rows, bounds=bounds)


def exercise_of(problem: Problem, kind: str, data: Mapping[str, Any]) -> Exercise:
    """Its id is a digest of what the student sees."""
    seen = json.dumps([kind, problem_to_json(problem), data], sort_keys=True)
    return Exercise(problem, sha256(seen.encode()).hexdigest()[:12], kind, data=data)
