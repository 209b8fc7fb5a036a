"""Finds the one miscopied number of the system that may account for many wrong ones.

`artificial` and `min-angle` copy the system once, into the first tableau. The other starts mix each
number into many cells, and least squares goes back to A and b for every iterate.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from operator import mul
from typing import NamedTuple

from ...formats.work.asides import Aside
from ...formats.work.records import Entry, Grid
from ...solver import Method, Problem
from ...solver.first_phase.auxiliary import auxiliaries
from ...solver.first_phase.normal_equations import first_tableau
from ...solver.forms import EqualityForm, equality_form
from ...solver.solution import LEAST_SQUARES
from ..findings import Charge, Code, Finding
from ..report import StepReport
from .findings import finding

_MIXING = (Method.SINGLE_ARTIFICIAL, Method.HOMOGENEOUS, Method.NORMAL_EQUATIONS)
_REACH = 9  # how far from the true number a miscopy is looked for, beside its sign and 0
_MOST_NUMBERS = 80  # in a system that is searched
_FINALISTS = 4
_LARGEST = 10**12  # The screening is in floating point; what it selects is marked exactly.


class Miscopy(NamedTuple):
    problem: Problem  # as it was taken down
    finding: Finding


def likely_miscopies(
    form: EqualityForm, method: Method, steps: Sequence[StepReport], asides: Sequence[Aside]
) -> list[Miscopy]:
    """The few that fit the written numbers best, of those that fit better than the true system."""
    problem, width = form.problem, len(form.problem.variables)
    columns = [width] if method is Method.HOMOGENEOUS else range(width + 1)
    fit: Callable[[EqualityForm], int]
    if not steps or len(problem.constraints) * (width + 1) > _MOST_NUMBERS:
        return []
    if method in LEAST_SQUARES:
        iterates = [step.grid.body[0].cells for step in steps]
        fit = partial(_equations_met, iterates, _before_any_step(asides, steps[0].grid))
    elif method in _MIXING:
        cells = [e.value for row in steps[0].grid.body for e in (*row.cells, row.rhs) if e]
        fit = partial(_numbers_shared, _sizes(cells), method)
    else:
        return []
    true = fit(form)
    scored = [
        (score, copy)
        for copy in _miscopies(problem, columns)
        if (score := fit(equality_form(copy.problem, form.naming))) > true
    ]
    scored.sort(key=lambda pair: -pair[0])
    return [copy for _, copy in scored[:_FINALISTS]]


def _miscopies(problem: Problem, columns: Sequence[int]) -> Iterator[Miscopy]:
    for i, row in enumerate(problem.constraints):
        numbers = (*row.coefficients, row.rhs)
        for j in columns:
            true = numbers[j]
            near = [true + sign * step for step in range(1, _REACH + 1) for sign in (1, -1)]
            for used in dict.fromkeys(v for v in (-true, Fraction(0), *near) if v != true):
                *coefficients, rhs = (*numbers[:j], used, *numbers[j + 1 :])
                rows = list(problem.constraints)
                rows[i] = replace(row, coefficients=tuple(coefficients), rhs=rhs)
                name = "".join(problem.variables[j : j + 1])
                variant = "miscopied-coefficient" if name else "miscopied-rhs"
                facts = {"name": name, "place": i + 1, "used": used, "true": true}
                told = finding(Code.SETUP_WRONG, Charge.SETUP, variant, (), **facts)
                yield Miscopy(replace(problem, constraints=tuple(rows)), told)


def _sizes(values: Iterable[Fraction]) -> Counter[float]:
    return Counter(round(abs(_float(value)), 2) for value in values)


def _numbers_shared(written: Counter[float], method: Method, form: EqualityForm) -> int:
    """With the method's first tableau: in any order, of either sign, and perhaps rounded."""
    normal = method is Method.NORMAL_EQUATIONS
    start = first_tableau(form) if normal else auxiliaries(form, method)[0].start
    return (written & _sizes(value for row in start.rows for value in row.values())).total()


def _before_any_step(asides: Sequence[Aside], first: Grid) -> list[Aside]:
    return [aside for aside in asides if aside.line < first.line]


def _equations_met(
    iterates: Sequence[Sequence[Entry | None]], opening: Sequence[Aside], form: EqualityForm
) -> int:
    """The normal equations that the iterates meet, and the entries of the first F and G²."""
    rows = [list(map(_float, row.values())) for row in form.rows]
    *columns, b = zip(*rows)
    true = {
        "F": [sum(map(mul, column, b)) for column in columns],
        "G²": [sum(map(mul, column, column)) for column in columns],
    }
    count = sum(
        entry is not None and abs(_float(entry.value) - value) <= _leeway([entry])
        for aside in opening
        for entry, value in zip(aside.entries, true.get(aside.name, ()))
    )
    for entries in iterates:
        x, leeway = [_float(e.value) if e else 0.0 for e in entries], _leeway(entries)
        left = [row[-1] - sum(map(mul, row, x)) for row in rows]
        for column, value, length in zip(columns, x, true["G²"]):
            count += bool(value) and abs(sum(map(mul, column, left))) <= leeway * (1 + length)
    return count


def _leeway(entries: Sequence[Entry | None]) -> float:
    places = [entry.places for entry in entries if entry and (entry.places or 0) > 1]
    return 10.0 ** -min([*filter(None, places), 9])


def _float(value: Fraction) -> float:
    return float(max(-_LARGEST, min(value, _LARGEST)))
