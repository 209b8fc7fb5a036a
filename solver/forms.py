"""Conversion to equality form (Ax = b, x ≥ 0, b ≥ 0), with the map back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .names import Names, Naming
from .problem import NON_NEGATIVE, Problem, Relation, Sense
from .row import Row

_ZERO = Fraction(0)
_LE, _EQ, _GE = Relation.LE, Relation.EQ, Relation.GE  # looking a member up is slow in a loop


class Conversion(NamedTuple):
    """The choices that books make differently."""

    shift_bounds: bool = True  # x' = x - d or d - x; otherwise a bound becomes a row
    shared_shift: bool = False  # every free x is x' - t; otherwise x' - x''
    split_equations: bool = False  # an equation becomes two inequalities


class Substitution(NamedTuple):
    """An original variable, as `offset` plus the signed sum of some columns."""

    offset: Fraction
    terms: tuple[tuple[int, int], ...]  # (column, +1 or -1)


class Origin(NamedTuple):
    """Where a row of the equality form comes from."""

    constraint: int | None  # its place in the problem, or None for a bound
    variable: int | None  # the variable whose bound it is
    sign: int  # -1 if the row was negated
    relation: Relation  # as it stands after that
    slack: int | None  # the column of its slack or surplus


@dataclass(frozen=True, slots=True)
class EqualityForm:
    """Minimise `costs` under `rows`, over non-negative columns.

    The first `structural` columns stand for the problem's variables; slacks follow. The last entry
    of `costs` is minus the constant, so `costs` is the objective row before pricing out.
    """

    problem: Problem
    columns: tuple[str, ...]
    structural: int
    rows: tuple[Row, ...]
    costs: Row
    origins: tuple[Origin, ...]
    substitutions: tuple[Substitution, ...]
    naming: Naming

    def point(self, values: Sequence[Fraction]) -> tuple[Fraction, ...]:
        """The original variables, from values of the columns."""
        if self.substitutions is _unchanged(self.structural):
            return tuple(values[: self.structural])
        moved = self.direction(values)
        return tuple([x + s.offset if s.offset else x for x, s in zip(moved, self.substitutions)])

    def direction(self, values: Sequence[Fraction]) -> tuple[Fraction, ...]:
        """The change in the original variables, from a change in the columns."""
        changes = []
        for _, ((first, sign), *others) in self.substitutions:
            change = values[first] if sign > 0 else -values[first]
            for column, other_sign in others:
                change += other_sign * values[column]
            changes.append(change)
        return tuple(changes)

    def multipliers(self, weights: Row) -> tuple[Fraction, ...]:
        """Weights on the problem's constraints, from weights on the rows."""
        totals = [0] * len(self.problem.constraints)
        for weight, origin in zip(weights.numerators, self.origins):
            if origin.constraint is not None:
                totals[origin.constraint] += weight * origin.sign
        return tuple([Fraction(t, weights.denominator) if t else _ZERO for t in totals])

    def artificial_names(self, rows: Sequence[int]) -> list[str]:
        names = Names((*self.problem.variables, *self.columns))
        if self.naming is Naming.NUMBERED:
            return [names.numbered() for _ in rows]
        return names.by_row("ayv", rows)


# A row on the structural columns, before it has a slack, and its constraint or bounded variable.
_Line = tuple[Row, Relation, int | None, int | None]


def equality_form(
    problem: Problem, naming: Naming = Naming.BY_ROW, conversion: Conversion | None = None
) -> EqualityForm:
    """Convert a problem. A row is negated if that makes b positive, or a surplus a slack."""
    conversion = conversion or Conversion()
    lines: list[_Line]
    if problem.bounds.count(NON_NEGATIVE) == len(problem.bounds):
        columns, substitutions = problem.variables, _unchanged(len(problem.variables))
        lines = [(c.row, c.relation, i, None) for i, c in enumerate(problem.constraints)]
        costs = problem.objective_row
        costs = Row((*costs.numerators[:-1], -costs.numerators[-1]), costs.denominator)
    else:
        columns, substitutions = _substitutions(problem, conversion)
        lines, costs = _substituted(problem, substitutions, len(columns))
    if conversion.split_equations:
        lines = [half for line in lines for half in _halves(line)]

    structural = len(columns)
    loose = tuple([i for i, (_, relation, _, _) in enumerate(lines) if relation is not _EQ])
    columns += _slack_names((*problem.variables, *columns), loose, naming)
    slacks = dict(zip(loose, range(structural, len(columns))))
    padding = [0] * len(loose)
    rows, origins = [], []
    for i, (row, relation, constraint, variable) in enumerate(lines):
        sign, rhs = 1, row.numerators[-1]
        if rhs < 0 or (rhs == 0 and relation is _GE):
            sign, row, relation = -1, row.negated(), relation.flipped
        numerators, denominator = row
        entries = list(numerators)
        entries[-1:-1] = padding
        slack = slacks.get(i)
        if slack is not None:
            entries[slack] = denominator if relation is _LE else -denominator
        rows.append(tuple.__new__(Row, (tuple(entries), denominator)))
        origins.append(tuple.__new__(Origin, (constraint, variable, sign, relation, slack)))

    if problem.sense is Sense.MAX:
        costs = costs.negated()
    costs = Row((*costs.numerators[:-1], *padding, costs.numerators[-1]), costs.denominator)
    return EqualityForm(
        problem,
        columns,
        structural,
        tuple(rows),
        costs,
        tuple(origins),
        substitutions,
        naming,
    )


@lru_cache(maxsize=64)
def _unchanged(count: int) -> tuple[Substitution, ...]:
    return tuple(Substitution(_ZERO, ((j, 1),)) for j in range(count))


@lru_cache(maxsize=64)
def _slack_names(taken: tuple[str, ...], rows: tuple[int, ...], naming: Naming) -> tuple[str, ...]:
    names = Names(taken)
    if naming is Naming.NUMBERED:
        return tuple(names.numbered() for _ in rows)
    return tuple(names.by_row("stu", rows))


def _halves(line: _Line) -> list[_Line]:
    row, relation, constraint, variable = line
    return [(row, half, constraint, variable) for half in (_LE, _GE)] if relation is _EQ else [line]


def _substitutions(
    problem: Problem, conversion: Conversion
) -> tuple[tuple[str, ...], tuple[Substitution, ...]]:
    names = Names(problem.variables)
    columns: list[str] = []
    substitutions = []
    sharing = []

    def column(name: str) -> int:
        columns.append(name)
        return len(columns) - 1

    shift = conversion.shift_bounds
    for name, (lower, upper) in zip(problem.variables, problem.bounds):
        if lower is not None and (lower == 0 or (lower > 0 and not shift)):
            substitution = Substitution(_ZERO, ((column(name), 1),))
        elif lower is not None and shift:
            substitution = Substitution(lower, ((column(names.fresh(name)), 1),))
        elif upper is not None and (shift or upper <= 0):
            substitution = Substitution(
                upper if shift else _ZERO, ((column(names.fresh(name)), -1),)
            )
        elif conversion.shared_shift:
            sharing.append(len(substitutions))
            substitution = Substitution(_ZERO, ((column(names.fresh(name)), 1),))
        else:
            terms = (column(names.fresh(name)), 1), (column(names.fresh(name)), -1)
            substitution = Substitution(_ZERO, terms)
        substitutions.append(substitution)
    if sharing:
        shared = column(names.fresh("t"))
        for j in sharing:
            substitutions[j] = Substitution(_ZERO, (*substitutions[j].terms, (shared, -1)))
    return tuple(columns), tuple(substitutions)


def _substituted(
    problem: Problem, substitutions: Sequence[Substitution], width: int
) -> tuple[list[_Line], Row]:
    """The constraints, the bounds that no substitution took care of, and the objective."""

    def rewritten(coefficients: Sequence[Fraction | int], rhs: Fraction) -> Row:
        entries: list[Fraction | int] = [0] * width
        for coefficient, (offset, terms) in zip(coefficients, substitutions):
            if coefficient:
                rhs -= coefficient * offset
                for column, sign in terms:
                    entries[column] += sign * coefficient
        return Row.of((*entries, rhs))

    lines: list[_Line] = [
        (rewritten(c.coefficients, c.rhs), c.relation, i, None)
        for i, c in enumerate(problem.constraints)
    ]
    for j, ((lower, upper), (offset, terms)) in enumerate(zip(problem.bounds, substitutions)):
        unit = [int(k == j) for k in range(len(substitutions))]
        for end, relation, sign in ((lower, Relation.GE, 1), (upper, Relation.LE, -1)):
            implied = len(terms) == 1 and terms[0][1] == sign and end == offset
            if end is not None and not implied:
                lines.append((rewritten(unit, end), relation, None, j))
    return lines, rewritten(problem.objective, -problem.constant)
