"""Different exercises of any kind, with one outcome or a mix."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from hashlib import sha256
from inspect import signature
from itertools import islice
from typing import Any

from ..formats import Exercise, ExerciseError
from ..generator import OrderError, Outcome, Spec, mixed_specs
from ..generator.identity import canonical
from ..generator.method_conflicts import refuse_first_phase
from ..generator.mix import fill_mix
from ..generator.system_limits import refuse_idle, system_method
from ..solver import Method, Problem
from .kinds import Kind, kind_named

_PATIENCE = 60


def identity(exercise: Exercise) -> Hashable:
    """Equal for the same data on the same problem, however that is ordered or scaled."""
    data = json.dumps(dict(exercise.data), sort_keys=True)
    return canonical(exercise.problem), data


def method_for(kind: Kind, method: Method) -> Method:
    """The method that an order or an exercise of this kind is to have, if it can take this one."""
    if kind.first_phase:
        return system_method(method)
    refuse_first_phase(method)
    return method


def spec_for(kind: Kind, outcome: Outcome, controls: Mapping[str, Any]) -> Spec:
    """`controls` are those that were named, which a `Spec` cannot tell from its defaults."""
    method = method_for(kind, Method(controls.get("method", Method.AUTO)))
    refuse_idle(method, controls)
    return Spec(**{**controls, "outcome": outcome, "method": method})


def variants_of(
    kind: Kind, data: Mapping[str, Any], spec: Spec, seed: int | str
) -> Iterator[Exercise]:
    """The kind's endless stream, with the instructor's `data`.

    A key that the kind's `variants` takes as an argument steers the search. Any other is laid over
    what is found.
    """
    make = kind.generator.variants
    steering = {key: data[key] for key in list(signature(make).parameters)[2:] if key in data}
    rest = {key: value for key, value in data.items() if key not in steering}
    try:
        for found in make(spec, seed, **steering):
            if rest:
                name = sha256((found.id + json.dumps(rest, sort_keys=True)).encode()).hexdigest()
                found = kind.generator.pose(
                    replace(found, id=name[:12], data={**found.data, **rest})
                )
            yield found
    except ExerciseError as error:
        error.key = f"data.{error.key}" if error.key in steering else error.key
        raise


def generate(
    kind: str,
    spec: Spec,
    quotas: Mapping[Outcome, int],
    seed: int | str = 0,
    data: Mapping[str, Any] | None = None,
) -> list[Exercise]:
    """So many of each outcome; a mix is shuffled. `spec` gives every control but the outcome."""
    variants = partial(variants_of, kind_named(kind), data or {})
    patience = 0 if kind_named(kind).by_moves else _PATIENCE
    specs = mixed_specs(spec, [outcome for outcome in Outcome if quotas.get(outcome)])
    if len(specs) == 1:
        [(outcome, only)] = specs.items()
        return list(islice(variants(only, seed), quotas[outcome]))

    def offers(member: Spec, taken: Collection[Exercise]) -> Iterator[Exercise]:
        return _twins_last(variants(member, seed), taken, patience)

    return fill_mix(specs, quotas, seed, offers, identity)


def _twins_last(
    offers: Iterator[Exercise], taken: Collection[Exercise], patience: int
) -> Iterator[Exercise]:
    """Near twins of what is taken wait until `patience` of them have come, or nothing else does."""
    waiting: list[Exercise] = []
    try:
        for offer in offers:
            twin = any(near_twins(offer.problem, other.problem) for other in taken)
            if twin and len(waiting) < patience:
                waiting.append(offer)
            else:
                yield offer
    except OrderError:
        yield from waiting
        raise


def near_twins(problem: Problem, other: Problem) -> bool:
    """Half of their lines, and two at least, have the same coefficients in some order."""
    sides = _left_sides(problem)
    return 2 * (sides & _left_sides(other)).total() >= max(4, sides.total())


def _left_sides(problem: Problem) -> Counter[Hashable]:
    lines = [problem.objective, *(row.coefficients for row in problem.constraints)]
    return Counter(tuple(sorted(line)) for line in lines)
