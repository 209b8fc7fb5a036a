"""Sets that mix outcomes, such that a problem's look and place do not tell which it has."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import islice
from typing import Any

from ..formats import Exercise
from ..solver.solution import FIRST_PHASE
from .defaults import limits_of
from .limits import Limits, Shape
from .order import variants
from .routes import usual_routes
from .shapes import heaviness, oddness
from .spec import Spec
from .values import OrderError, Outcome, read_whole, read_word, read_words


@dataclass(frozen=True, slots=True, kw_only=True)
class _Member(Spec):
    """The order for one outcome of a mix."""

    among: tuple[Outcome, ...]

    def limits(self) -> Limits:
        return _shared_limits(self)


def mixed_specs(spec: Spec, outcomes: Iterable[Outcome | str]) -> dict[Outcome, Spec]:
    """The order for each outcome of a mix. All have one size, sense, set of rows and look.

    `spec` gives every control but the outcome.

    >>> specs = mixed_specs(Spec(outcome="optimal"), ["optimal", "infeasible"])
    >>> [{route.shape[:3] for route in spec.limits().routes} for spec in specs.values()]
    [{(1, 0, 1)}, {(1, 0, 1)}]
    """
    named = [read_word("outcome", outcome, Outcome) for outcome in outcomes]
    among = read_words("outcome", named, Outcome)
    if len(among) < 2:
        return {outcome: _alone(spec, outcome) for outcome in among}
    return {o: _Member(**_controls(spec, outcome=o), among=among) for o in named}


def generate_mixed(
    spec: Spec, quotas: Mapping[Outcome, int] | Mapping[str, int], seed: int | str = 0
) -> list[Exercise]:
    """So many different exercises of each outcome, shuffled.

    >>> mixed = generate_mixed(Spec(outcome="optimal"), {"optimal": 2, "unbounded": 1})
    >>> sorted(str(exercise.solve().status) for exercise in mixed)
    ['optimal', 'optimal', 'unbounded']
    """
    from .identity import canonical

    counts = {
        read_word("outcome", outcome, Outcome): read_whole("outcome", count, 0)
        for outcome, count in quotas.items()
    }
    specs = mixed_specs(spec, [outcome for outcome in Outcome if counts.get(outcome)])
    return fill_mix(
        specs,
        counts,
        seed,
        lambda member, _: variants(member, seed),
        lambda e: canonical(e.problem),
    )


def fill_mix(
    specs: Mapping[Outcome, Spec],
    quotas: Mapping[Outcome, int],
    seed: int | str,
    offers: Callable[[Spec, Collection[Exercise]], Iterable[Exercise]],
    identity: Callable[[Exercise], Hashable],
) -> list[Exercise]:
    """Each outcome's quota of different offers, shuffled. `offers` sees those taken so far."""
    from .stream import Stream  # This brings in numpy.

    found: dict[Hashable, Exercise] = {}
    for outcome, member in specs.items():
        marked = ((identity(exercise), exercise) for exercise in offers(member, found.values()))
        found.update(islice((pair for pair in marked if pair[0] not in found), quotas[outcome]))
    stream = Stream(seed, "mix", *(exercise.id for exercise in found.values()))
    return stream.shuffled(found.values())


def _alone(spec: Spec, outcome: Outcome, **changes: int) -> Spec:
    return Spec(**_controls(spec, outcome=outcome, **changes))


def _controls(spec: Spec, **changes: Any) -> dict[str, Any]:
    return {field.name: getattr(spec, field.name) for field in fields(Spec)} | changes


@lru_cache(maxsize=256)
def _shared_limits(member: _Member) -> Limits:
    alone = [limits_of(_alone(member, outcome)) for outcome in member.among]
    size = {key: max(getattr(each, key) for each in alone) for key in ("variables", "constraints")}
    sized = {o: limits_of(_alone(member, o, **size)) for o in member.among}
    limits = sized[Outcome(member.outcome)]
    if limits.method in FIRST_PHASE:  # The rows of a system follow from its size.
        return replace(limits, among=member.among)
    shape = _shared_shape(list(sized.values()))
    routes = tuple(route for route in limits.routes if _has(limits, route.shape, shape))
    return replace(limits, routes=routes, usual=usual_routes(limits, routes), among=member.among)


def _shared_shape(members: list[Limits]) -> Shape:
    """The plainest that all can have. The first member is never a cycling problem."""
    first = members[0]
    owned = [dict.fromkeys(route.shape for route in limits.routes) for limits in members]
    shapes = [
        shape
        for shape in owned[0]
        if all(any(_has(limits, s, shape) for s in own) for limits, own in zip(members, owned))
    ]
    if not shapes:
        names = ", ".join(str(limits.outcome) for limits in members)
        cause = f"no one set of rows suits all of {names}"
        raise OrderError(cause, "Mix fewer outcomes, or loosen the other controls.", key="outcome")
    return min(shapes, key=lambda s: (oddness(first, s), heaviness(first, s), s.artificials, s))


def _has(limits: Limits, own: Shape, shared: Shape) -> bool:
    """A cycling problem shares only the relations, as its rows ≥ have b = 0."""
    return own[:3] == shared[:3] if limits.outcome is Outcome.CYCLING else own == shared
