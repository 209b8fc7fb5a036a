"""How far one right-hand side or cost may move before a basis stops being optimal."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .point_tests import gain_sign
from .problem import Bound, Constraint, Problem, Relation
from .row import Row, pivot_rows
from .solution import Solution
from .tableau import price_out


class Condition(NamedTuple):
    """`value + rate · change ≥ 0`, for a basic variable or a reduced cost."""

    name: str
    value: Fraction
    rate: Fraction


class Range(NamedTuple):
    """The values of a number, now `present`, that meet every condition."""

    present: Fraction
    conditions: tuple[Condition, ...]
    pinned: bool = False  # the row repeats others, so any change makes the problem infeasible

    @property
    def changes(self) -> Bound:
        if self.pinned:
            return Bound(Fraction(0), Fraction(0))
        return Bound(
            max((-c.value / c.rate for c in self.conditions if c.rate > 0), default=None),
            min((-c.value / c.rate for c in self.conditions if c.rate < 0), default=None),
        )

    @property
    def ends(self) -> Bound:
        return shifted(self.changes, self.present)


def shifted(ends: Iterable[Fraction | None], by: Fraction) -> Bound:
    return Bound(*[None if end is None else end + by for end in ends])


def rhs_range(solution: Solution, constraint: int) -> Range:
    """The last basis stays feasible. Its rates are B⁻¹ times the constraint's unit column."""
    form, tableau = solution.form, solution.steps[-1].tableau
    rows = tuple(
        Row.of((*row.values()[:-1], origin.sign * (origin.constraint == constraint)))
        for row, origin in zip(form.rows, form.origins)
    )
    placed: list[int] = []
    for j in tableau.basis:
        placed.append(next(i for i, r in enumerate(rows) if r.numerators[j] and i not in placed))
        rows = pivot_rows(rows, placed[-1], j)
    conditions = map(Condition, tableau.basic_names, tableau.rhs, [rows[i].at(-1) for i in placed])
    pinned = any(row.numerators[-1] for i, row in enumerate(rows) if i not in placed)
    present = form.problem.constraints[constraint].rhs
    return Range(present, tuple(c for c in conditions if c.rate), pinned)


def cost_range(solution: Solution, variable: int) -> Range:
    """No column comes to improve the objective."""
    form, tableau = solution.form, solution.steps[-1].tableau
    terms, sign = dict(form.substitutions[variable].terms), -gain_sign(form.problem)
    unit = Row(tuple(sign * terms.get(j, 0) for j in range(len(form.columns) + 1)))
    rates = price_out(unit, tableau.rows, tableau.basis).values()
    conditions = map(Condition, form.columns, tableau.costs.values(), rates)
    return Range(form.problem.objective[variable], tuple(c for c in conditions if c.rate))


def with_row(problem: Problem, new: Constraint) -> Problem:
    """The new row comes last, after the rows for upper bounds, so every slack keeps its name."""
    rows, bounds = list(problem.constraints), list(problem.bounds)
    for j, (lower, upper) in enumerate(problem.bounds):
        if lower is not None and upper is not None:
            unit = tuple(Fraction(k == j) for k in range(len(bounds)))
            rows.append(Constraint(unit, Relation.LE, upper))
            bounds[j] = Bound(lower, None)
    return replace(problem, constraints=(*rows, new), bounds=tuple(bounds))
