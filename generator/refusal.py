"""Which control stands in the way of an order that the search could not meet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any

from ..solver import Rule
from .limits import SIZES
from .plan import Polish
from .search import Budget
from .spec import Spec
from .stream import Stream
from .supply import problems
from .values import OrderError, Span

_TRIAL_WORK = 50_000_000  # shared by the trials of looser orders
_LOOSE_DENOMINATOR = 24

# The controls to try without, the one that is most easily spared first.
_SPARED = (
    "max_entry",
    "integer_answer",
    "coefficients",
    "rhs",
    "costs",
    "rule",
    "phase_two_pivots",
    "phase_one_pivots",
    "pivots",
    "traps",
    "degeneracy",
    "bounded",
    "free",
    "relations",
    "named_basis",
    "method",
    "difficulty",
)

_Loosening = tuple[str, Any, str]  # a control, a looser value and the remedy


def refusal(spec: Spec) -> OrderError:
    """Blame the first control whose loosening is seen to help, or else the likeliest."""
    limits = spec.limits()
    pivots = "" if limits.pivots is None else f"{limits.pivots} pivots and "
    cause = (
        f"found no {spec.outcome} problem in {limits.variables} variables and {limits.constraints} "
        f"constraints with {pivots}denominators up to {limits.denominator}"
    )
    trials = list(_loosenings(spec))
    for key, value, remedy in trials:
        if _can_be_met(spec, {key: value}, _TRIAL_WORK // len(trials)):
            return OrderError(cause, remedy, key=key)
    key = next(iter(reversed(_given(spec, _SPARED[:10]))), "max_denominator")
    return OrderError(cause, "Relax this, and perhaps other controls too.", key=key)


def _can_be_met(spec: Spec, change: dict[str, Any], work: int) -> bool:
    try:
        limits = replace(spec, **change).limits()
    except OrderError:
        return False
    return next(problems(limits, Stream("trial"), Budget(work), Polish.NONE), None) is not None


def _given(spec: Spec, keys: tuple[str, ...]) -> dict[str, Any]:
    """The defaults of those of the controls that the order sets."""
    defaults = {field.name: field.default for field in fields(Spec)}
    return {key: defaults[key] for key in keys if getattr(spec, key) != defaults[key]}


def _loosenings(spec: Spec) -> Iterator[_Loosening]:
    limits = spec.limits()
    most = max(_LOOSE_DENOMINATOR, 4 * limits.denominator)
    if spec.max_denominator is None or limits.denominator < _LOOSE_DENOMINATOR:
        yield "max_denominator", most, f"Allow larger ones: {most} is enough."
    for key, default in _given(spec, _SPARED).items():
        if key != "rule" or spec.rule is not Rule.DANTZIG:
            yield key, default, _remedy(spec, key)
    for key, size in (("constraints", limits.constraints), ("variables", limits.variables)):
        if size < SIZES[1]:
            yield key, size + 1, f"There is one with {size + 1}."


def _remedy(spec: Spec, key: str) -> str:
    if key == "rule":
        return "There is one under the rule dantzig."
    if key != "pivots":
        return "Loosen it or leave it out: the rest of the order can be met."
    try:
        totals = [route.total for route in replace(spec, pivots=None).limits().usual]
    except OrderError:
        return "Ask for another number."
    return f"Ask for another number, say {Span(min(totals), max(totals))}."
