"""Different exercises of any kind, with one outcome or a mix."""

from __future__ import annotations

import json
from collections.abc import Hashable, Mapping
from itertools import islice

from ..formats import Exercise
from ..generator import Outcome, Spec, mixed_specs
from ..generator.identity import canonical
from .kinds import kind_named


def identity(exercise: Exercise) -> Hashable:
    """Equal for the same data on the same problem, however that is ordered or scaled."""
    data = json.dumps(dict(exercise.data), sort_keys=True)
    return canonical(exercise.problem), data


def generate(
    kind: str, spec: Spec, quotas: Mapping[Outcome, int], seed: int | str = 0
) -> list[Exercise]:
    """So many of each outcome; a mix is shuffled. `spec` gives every control but the outcome."""
    from ..generator.stream import Stream  # This brings in numpy.

    variants = kind_named(kind).generator.variants
    specs = mixed_specs(spec, [outcome for outcome in Outcome if quotas.get(outcome)])
    if len(specs) == 1:
        [(outcome, only)] = specs.items()
        return list(islice(variants(only, seed), quotas[outcome]))
    found: dict[Hashable, Exercise] = {}
    for outcome, member in specs.items():
        marked = ((identity(exercise), exercise) for exercise in variants(member, seed))
        found.update(islice((pair for pair in marked if pair[0] not in found), quotas[outcome]))
    stream = Stream(seed, "mix", *(exercise.id for exercise in found.values()))
    return stream.shuffled(found.values())
