"""The `bases` kind: list basic solutions, change a basis, and test two vectors."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import comb
from typing import Any

from ..formats import Exercise
from ..formats.basis_tasks import Change, Tasks, basis_tasks
from ..solver import solve
from ..solver.basic_solutions import Sort, System
from ..solver.forms import equality_form
from .derived import derived, widest_denominator
from .spec import Spec
from .stream import Stream
from .values import Outcome

Choice = tuple[int, ...]
Point = tuple[Fraction, ...]

_LISTED = 10  # choices of columns, at most
_DRAWS = 200


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    return derived(spec, seed, "bases", partial(_data, spec), "tidy basic solutions")


def pose(exercise: Exercise) -> Exercise:
    return replace(exercise, kind="bases", data=basis_tasks(exercise).to_data())


def _data(spec: Spec, exercise: Exercise, stream: Stream) -> dict[str, Any] | None:
    form, most = equality_form(exercise.problem), widest_denominator(spec)
    system = System(form.columns, form.rows)
    if not system.is_consistent:
        return None
    count = min(_LISTED, comb(len(form.columns), system.rank))
    tidy = (c for c in _candidates(exercise, system, stream) if _is_tidy(system.point(c), most))
    choices = sorted(choice for _, choice in zip(range(count), tidy))
    sorts = {system.sort(choice) for choice in choices}
    if len(choices) < count or (
        spec.outcome is Outcome.DEGENERATE and Sort.DEGENERATE not in sorts
    ):
        return None
    bases = [choice for choice in choices if system.point(choice)]
    changes = [
        Change(basis, j)
        for basis in bases
        for j in range(len(form.columns))
        if j not in basis and _is_tidy(system.coordinates(basis, j), most)
    ]
    # A basis of slacks alone would leave nothing to work out.
    changes = [change for change in changes if change.basis[0] < form.structural]
    if not changes:
        return None
    vectors = _vectors(system, bases, stream, most)
    return Tasks(form, system, tuple(choices), stream.choice(changes), vectors).to_data()


def _is_tidy(values: Sequence[Fraction] | None, most: int) -> bool:
    return all(value.denominator <= most for value in values or ())


def _candidates(exercise: Exercise, system: System, stream: Stream) -> Iterator[Choice]:
    """Every choice if they are few; else the bases on the simplex path, and then random ones."""
    width, rank = len(system.columns), system.rank
    if comb(width, rank) <= _LISTED:
        yield from combinations(range(width), rank)
        return
    steps = [step for step in solve(exercise.problem).steps if step.phase == 2]
    path = [step.tableau.basis for step in steps[-_LISTED // 2 :]]
    drawn = [stream.shuffled(range(width))[:rank] for _ in range(_DRAWS)]
    yield from dict.fromkeys(tuple(sorted(choice)) for choice in (*path, *drawn))


def _vectors(
    system: System, bases: Sequence[Choice], stream: Stream, most: int
) -> tuple[Point, ...]:
    """Two that differ in their answer, from basic solutions, points between, and near misses."""
    points = list(dict.fromkeys(point for basis in bases if (point := system.point(basis))))
    between = [
        tuple(a + share * (b - a) for a, b in zip(first, second))
        for first, second in combinations(points, 2)
        for share in (Fraction(1, 2), Fraction(1, 3))
    ]
    misses = [(*p[:j], p[j] + 1, *p[j + 1 :]) for p in points for j in range(len(p)) if p[j] > 0]
    groups: dict[tuple[bool, bool], list[Point]] = {}
    for point in (*points, *between, *misses):
        if _is_tidy(point, most):
            groups.setdefault((system.is_basic(point), system.is_feasible(point)), []).append(point)
    return tuple(stream.choice(group) for group in stream.shuffled(groups.values())[:2])
