"""Proposes which of a student's variables stands for each variable of a model answer.

A proposal earns nothing by itself: the answer is marked under each, and the best marks count.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice

from ..solver.conversions import Sum, ratio, substituted, without_constant
from .restated import Restated, sign_of

Pairing = dict[str, Sum]  # each variable of the model as a multiple of one of the student's

_ONE = Fraction(1)
_MOST_TRIES = 20_000
_MOST_SWAPPED = 9  # with more variables, a faulty answer is paired by names and costs alone


@dataclass(frozen=True, slots=True)
class Model:
    variables: Sequence[str]
    objective: Sum
    rows: Sequence[Sum]
    signs: tuple[int, ...]  # those that a variable's multiple may have


@dataclass(frozen=True, slots=True)
class _Fit:
    """A row of the model, and the student's rows that may still be multiples of it."""

    row: Sum
    options: list[tuple[Sum, Fraction | None]]  # None is a multiple not yet known

    def given(self, name: str, theirs: str, scale: Fraction) -> _Fit:
        entry, kept = self.row.get(name, 0) * scale, []
        for terms, factor in self.options:
            found = terms.get(theirs, 0)
            if not entry or not found:
                if entry == found:
                    kept.append((terms, factor))
            elif factor is None or found == factor * entry:
                kept.append((terms, found / entry))
        return _Fit(self.row, kept)

    def fixes(self, name: str) -> bool:
        return name in self.row and all(factor is not None for _, factor in self.options)


def exact_pairings(model: Model, stated: Restated) -> Iterator[Pairing]:
    """Those under which the objective and every row has a multiple among the student's."""
    pool = [row.terms for row in stated.rows]
    fits = [_Fit(without_constant(model.objective), [(stated.objective, None)])]
    fits += [
        _Fit(row, [(terms, None) for terms in pool]).given("", "", _ONE)
        for row in model.rows
        if row
    ]
    if len(model.variables) <= len(stated.variables) and all(fit.options for fit in fits):
        tries = islice(_extended(model, _in_order(stated.variables), fits, {}), _MOST_TRIES)
        yield from (pairing for pairing in tries if pairing is not None)


def _extended(
    model: Model, unused: list[str], fits: list[_Fit], pairing: Pairing
) -> Iterator[Pairing | None]:
    """None is yielded for each try, so that the caller can bound the search."""
    left = [name for name in model.variables if name not in pairing]
    if not left:
        yield pairing
        return
    name = max(left, key=lambda name: any(fit.fixes(name) for fit in fits))
    for theirs in unused:
        for scale in _scales(model, fits, name, theirs):
            yield None
            narrowed = [fit.given(name, theirs, scale) for fit in fits]
            if all(fit.options for fit in narrowed):
                rest = [other for other in unused if other != theirs]
                yield from _extended(model, rest, narrowed, {**pairing, name: {theirs: scale}})


def _scales(model: Model, fits: list[_Fit], name: str, theirs: str) -> list[Fraction]:
    if fit := next((fit for fit in fits if fit.fixes(name)), None):
        found = [terms.get(theirs, 0) / (k * fit.row[name]) for terms, k in fit.options if k]
    else:
        cost = fits[0].options[0][0].get(theirs, _ONE) / model.objective.get(name, _ONE)
        found = [size * sign for size in (_ONE, abs(cost)) for sign in model.signs]
    scales = [scale for scale in dict.fromkeys(found) if scale > 0 or (scale and -1 in model.signs)]
    return sorted(scales, key=lambda scale: (abs(scale) != 1, scale < 0))


def _in_order(names: Sequence[str]) -> list[str]:
    """y1, y2, … by number, and the families as they first appear."""
    stems = [re.sub(r"[\d'].*", "", name) for name in names]
    numbers = [int(found[0]) if (found := re.search(r"\d+", name)) else 0 for name in names]
    keys = {name: (stems.index(stem), k) for name, stem, k in zip(names, stems, numbers)}
    return sorted(names, key=keys.__getitem__)


def likeness(row: Sum, other: Sum) -> int:
    """The entries that agree less those that differ, at the scale that suits best."""
    names, common = row.keys() | other.keys(), row.keys() & other.keys()
    factors = [
        (other[n].numerator * row[n].denominator, other[n].denominator * row[n].numerator)
        for n in common
    ]
    counts = [(sum(a * d == b * c for c, d in factors), a == b) for a, b in factors]
    agreeing = max((count for count, plain in counts if plain or count > 1), default=0)
    return 2 * (len(names) if ratio(row, other) else agreeing) - len(names)


def nearest_pairing(model: Model, stated: Restated) -> tuple[int, Pairing]:
    """For a faulty answer: the best that swaps and changes of sign reach, with its likeness."""
    pool = [row.terms for row in stated.rows if not sign_of(row)] or [{}]
    costs = without_constant(stated.objective)
    names = _in_order(stated.variables)
    names += [name for name in model.variables if name not in names][
        : max(0, len(model.variables) - len(names))
    ]

    def pairing(order: list[tuple[str, int]]) -> Pairing:
        return {own: {name: Fraction(sign)} for own, (name, sign) in zip(model.variables, order)}

    def merit(order: list[tuple[str, int]]) -> int:
        changes = pairing(order)
        rows = [substituted(row, changes) for row in model.rows]
        objective = substituted(without_constant(model.objective), changes)
        return likeness(objective, costs) + sum(max(likeness(r, t) for t in pool) for r in rows)

    order = _by_costs(model, stated, names)
    best = merit(order)
    while moves := [(merit(move), move) for move in _moves(model, order)]:
        gain, move = max(moves, key=lambda pair: pair[0])
        if gain <= best:
            break
        best, order = gain, move
    return best, pairing(order)


def _by_costs(model: Model, stated: Restated, names: list[str]) -> list[tuple[str, int]]:
    """Variables go to those with the same cost, then the same name, and the rest in order."""
    left, found = list(names), {}
    for sign in model.signs:
        for own in model.variables:
            cost = sign * model.objective.get(own, Fraction(0))
            same = [name for name in left if cost and stated.objective.get(name) == cost]
            if same and own not in found:
                found[own] = own if own in same else same[0], sign
                left.remove(found[own][0])
    for own in model.variables:
        if own not in found and own in left:
            found[own] = left.pop(left.index(own)), 1
    order = [found.get(own) or (left.pop(0), 1) for own in model.variables]
    return order + [(name, 1) for name in left]


def _moves(model: Model, order: list[tuple[str, int]]) -> Iterator[list[tuple[str, int]]]:
    count = len(model.variables)
    if (
        count > _MOST_SWAPPED
        or len(order) > 2 * _MOST_SWAPPED
        or len(model.rows) > 2 * _MOST_SWAPPED
    ):
        return
    for i, (name, sign) in enumerate(order[:count] if -1 in model.signs else ()):
        yield [*order[:i], (name, -sign), *order[i + 1 :]]
    for i, k in combinations(range(len(order)), 2):
        if i < count:
            move = list(order)
            move[i], move[k] = move[k], move[i]
            yield move
