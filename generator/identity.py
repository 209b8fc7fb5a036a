"""Tells when two problems are the same up to reordering or scaling."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from hashlib import sha256
from itertools import combinations
from math import gcd

from ..solver import Problem, Relation
from ..solver.forms import equality_form


def canonical(problem: Problem) -> Hashable:
    """Equal for problems that differ in the order of rows or variables, or in positive factors of
    rows, columns, right-hand side or objective, or in writing max as min or ≥ as ≤.

    It is built from what such changes keep: each entry's sign, and the cross-ratio ad/bc of every
    four entries at the corners of a rectangle. Different problems can share one only where zeros
    leave few such rectangles, and then one of them is merely passed over.
    """
    form = equality_form(problem)
    rows, kinds = [], []
    for row, origin in zip(form.rows, form.origins):
        entries = [*row.numerators[: form.structural], row.numerators[-1]]
        equation = origin.relation is Relation.EQ
        if origin.relation is Relation.GE:
            entries = [-entry for entry in entries]
        # An equation with b = 0 has no sign of its own, so it is counted both ways.
        signs = (1, -1) if equation and not entries[-1] else (1,)
        rows += [[sign * entry for entry in entries] for sign in signs]
        kinds += [1 if equation else 0] * len(signs)
    rows.append([*form.costs.numerators[: form.structural], 0])
    kinds.append(2)
    last = form.structural
    marks = sorted(
        (
            kinds[i],
            sorted(_pair(row, other, last, kinds[k]) for k, other in enumerate(rows) if k != i),
        )
        for i, row in enumerate(rows)
    )
    return sha256(repr(marks).encode()).hexdigest()


def _pair(row: Sequence[int], other: Sequence[int], last: int, kind: int) -> tuple[object, ...]:
    """What two rows keep under scaling and under reordering of the variables."""
    signs = sorted((j == last, _sign(a), _sign(b)) for j, (a, b) in enumerate(zip(row, other)))
    full = [j for j in range(last + 1) if row[j] and other[j]]
    ratios = []
    for j, k in combinations(full, 2):
        top, bottom = abs(row[j] * other[k]), abs(row[k] * other[j])
        common = gcd(top, bottom)
        pair = top // common, bottom // common
        ratios.append((k == last, *(pair if k == last else sorted(pair))))
    return kind, signs, sorted(ratios)


def _sign(value: int) -> int:
    return (value > 0) - (value < 0)
