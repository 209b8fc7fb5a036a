"""The `simplex` kind: a problem to be solved step by step."""

from __future__ import annotations

import json
from collections.abc import Iterator
from hashlib import sha256

from ..formats import Exercise
from ..formats.json_out import problem_to_json
from ..solver import Method, Problem, Rule, Sense, solve
from .confirm import confirmed
from .search import Budget, Draft, drafts
from .spec import Limits, Spec
from .stream import Stream


def exercises(spec: Spec, stream: Stream, budget: Budget) -> Iterator[Exercise]:
    """Confirmed exercises, all different, for as long as the budget lasts."""
    limits = spec.limits()
    seen = set()
    for draft in drafts(limits, stream, budget):
        if (mark := _fingerprint(draft)) not in seen and (
            problem := _confirmed(draft, limits, stream)
        ):
            seen.add(mark)
            yield Exercise(problem, _id(problem), "simplex", Method(spec.method), Rule(spec.rule))


def _confirmed(draft: Draft, limits: Limits, stream: Stream) -> Problem | None:
    """Drafts of one plan share their path, so each is shuffled, unless its path hangs on order."""
    sign = -1 if limits.sense is Sense.MAX else 1
    for costs, rows in (_shuffled(draft, stream), draft):
        problem = Problem.of(limits.sense, [sign * cost for cost in costs], rows)
        if confirmed(solve(problem, rule=limits.rule), limits):
            return problem
    return None


def _shuffled(draft: Draft, stream: Stream) -> Draft:
    order = stream.shuffled(range(len(draft.costs)))
    rows = [([row[j] for j in order], relation, rhs) for row, relation, rhs in draft.rows]
    return Draft([draft.costs[j] for j in order], stream.shuffled(rows))


def _fingerprint(draft: Draft) -> tuple[object, ...]:
    """Equal for problems that differ only in the order of their rows and variables."""
    rows = [(relation.value, rhs, *sorted(zip(draft.costs, a))) for a, relation, rhs in draft.rows]
    return tuple(sorted(rows))


def _id(problem: Problem) -> str:
    """A digest of what the student sees, so it gives nothing away."""
    return sha256(json.dumps(problem_to_json(problem), sort_keys=True).encode()).hexdigest()[:12]
