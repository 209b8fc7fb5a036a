"""The controls of a generated entry, as orders for the generator."""

from __future__ import annotations

import json
import re
from collections import Counter
from dataclasses import astuple, dataclass, fields
from hashlib import sha256
from typing import Any

from ..formats.errors import quoted
from ..generator import OrderError, Outcome, Spec, mixed_specs
from ..generator.values import TRUTH, read_outcome, read_whole
from .generating import spec_for
from .kinds import DEFAULT, kind_named
from .schema import MOST_EXERCISES, Generated


@dataclass(frozen=True, slots=True)
class Order:
    """Problems of one outcome that the generator is to find."""

    spec: Spec
    seed: str
    count: int
    name: str  # a digest of all that decides the problems; a rebuild knows the order by it


def read_orders(keys: Generated, course_seed: str) -> tuple[Order, ...]:
    """Seeds come from what the entry asks for, never from its place or from other entries."""
    controls = {
        field.name: _typed(value, switch="bool" in str(field.type))
        for field in fields(Spec)
        if (value := getattr(keys, field.name)) is not None
    }
    quota = _quota(controls.pop("outcome", None), keys)
    # `degeneracy` is about one outcome of a mix, and only that outcome's order may hold it.
    first = max(quota, key=lambda outcome: outcome is Outcome.DEGENERATE)
    asked = spec_for(kind_named(keys.kind), first, controls)
    specs = mixed_specs(asked, quota) if len(quota) > 1 else dict.fromkeys(quota, asked)
    orders = []
    for outcome, count in quota.items():
        parts = [course_seed, keys.seed, _stated(asked), list(quota), outcome]
        parts += [] if keys.kind == DEFAULT else [keys.kind, keys.data]
        seed = json.dumps(parts, sort_keys=True, default=astuple)
        name = sha256(f"{seed}{keys.ties}".encode()).hexdigest()[:16]
        orders.append(Order(specs[outcome], seed, count, name))
    return tuple(orders)


def _typed(value: Any, switch: bool = False) -> Any:
    """The YAML reader leaves every scalar as text."""
    if isinstance(value, dict):
        return {key: _typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_typed, value))
    if isinstance(value, str) and switch:
        return TRUTH.get(value.lower(), value)
    return int(value) if re.fullmatch(r"[-+]?[0-9]{1,18}", str(value)) else value


def _quota(outcome: Any, keys: Generated) -> dict[Outcome, int]:
    """How many of each outcome, in an order that does not depend on how they were written."""
    if outcome is None and not kind_named(keys.kind).stepwise:
        outcome = Outcome.OPTIMAL
    if outcome is None:
        raise OrderError("the key 'outcome' is missing", "Add it, or write out a 'problem'.")
    if isinstance(outcome, list):
        remedy = "Say how many of each, like {optimal: 3, unbounded: 1}."
        raise OrderError(f"{quoted(outcome)} is a list", remedy, key="outcome")
    if not isinstance(outcome, dict):
        return {read_outcome("outcome", outcome, keys.method): keys.count}
    if "count" in keys.model_fields_set:
        raise OrderError("the quota of outcomes gives the count", "Remove 'count'.", key="count")
    counts: Counter[Outcome] = Counter()
    for name, count in outcome.items():
        key = f"outcome.{name}"
        counts[read_outcome(key, name, keys.method)] += read_whole(key, count, 0, MOST_EXERCISES)
    if not any(counts.values()):
        raise OrderError("the quota asks for nothing", "Write it like {optimal: 3}.", key="outcome")
    return {name: counts[name] for name in sorted(counts) if counts[name]}


def _stated(spec: Spec) -> dict[str, Any]:
    """The controls that are off their defaults, so that a new control changes no old seed."""
    return {
        field.name: value
        for field in fields(spec)
        if (value := getattr(spec, field.name)) != field.default
    }
