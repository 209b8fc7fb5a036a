"""A problem in equality or inequality form, plainly or economically, with its map back."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .duality import Anchor, anchors
from .names import Names
from .problem import FREE, Bound, Constraint, Problem, Relation, Sense, Word
from .simplex import solve
from .solution import Status

Sum = dict[str, Fraction]  # the coefficient of each name, none of them 0; "" is the constant
_ZERO, _ONE = Fraction(0), Fraction(1)


class Form(Word):
    EQUALITY = "equality"
    INEQUALITY = "inequality"


@dataclass(frozen=True, slots=True)
class Target:
    form: Form = Form.EQUALITY
    economical: bool = False
    shared_shift: bool = False


class Condition(NamedTuple):
    """`terms` stands in this relation to 0. `line` is where a person typed it."""

    terms: Sum
    relation: Relation
    line: int = 0

    @property
    def rhs(self) -> Fraction:
        return -self.terms.get("", _ZERO)

    @property
    def names(self) -> list[str]:
        return [name for name in self.terms if name]

    def scaled(self, factor: Fraction | int) -> Condition:
        relation = self.relation.flipped if factor < 0 else self.relation
        return Condition(total([(factor, self.terms)]), relation, self.line)

    def halves(self) -> list[Sum]:
        """The sums that it says are at most 0."""
        signs = {Relation.LE: (1,), Relation.GE: (-1,), Relation.EQ: (1, -1)}[self.relation]
        return [total([(sign, self.terms)]) for sign in signs]


@dataclass(frozen=True, slots=True)
class Conversion:
    problem: Problem
    back: Mapping[str, Sum]  # each original variable in the new ones


def total(parts: Iterable[tuple[Fraction | int, Sum]]) -> Sum:
    result: Sum = {}
    for factor, terms in parts:
        for name, value in terms.items():
            result[name] = result.get(name, _ZERO) + factor * value
    return {name: value for name, value in result.items() if value}


def substituted(terms: Sum, changes: Mapping[str, Sum]) -> Sum:
    return total((value, changes.get(name, {name: _ONE})) for name, value in terms.items())


def without_constant(terms: Sum) -> Sum:
    return {name: value for name, value in terms.items() if name}


def ratio(terms: Sum, other: Sum) -> Fraction | None:
    """The k ≠ 0 with terms = k · other, if there is one."""
    if terms.keys() != other.keys():
        return None
    factors = {terms[name] / other[name] for name in terms} or {_ONE}
    return factors.pop() if len(factors) == 1 else None


def objective_of(problem: Problem) -> Sum:
    return total([(1, {**dict(zip(problem.variables, problem.objective)), "": problem.constant})])


def conditions_of(problem: Problem) -> list[Condition]:
    return [
        Condition(
            total([(1, {**dict(zip(problem.variables, c.coefficients)), "": -c.rhs})]), c.relation
        )
        for c in problem.constraints
    ]


def implied(goal: Sum, rows: Sequence[Condition]) -> bool:
    """Whether `goal ≤ 0` is exactly a combination of the rows.

    Unlike logical consequence, this does not hold of every goal once the rows are infeasible.
    """
    halves = [half for row in rows for half in row.halves()]
    names = sorted({name for half in halves for name in half})
    if not goal or any((ratio(goal, half) or 0) > 0 for half in halves):
        return True
    if not goal.keys() <= set(names):
        return False
    system = [([half.get(n, 0) for half in halves], "=", goal.get(n, 0)) for n in names]
    return solve(Problem.of("min", [0] * len(halves), system)).status is Status.OPTIMAL


def map_back(problem: Problem, chosen: Sequence[Anchor], shared: bool) -> dict[str, Sum]:
    """A variable with no sign is split, or else shares one shift with the others."""
    names, back = Names(problem.variables), {}
    shift = names.fresh("t")
    for name, (offset, sign) in zip(problem.variables, chosen):
        terms = {name if (offset, sign) == (0, 1) else names.fresh(name): Fraction(sign or 1)}
        if not sign:
            terms[shift if shared else names.fresh(name)] = -_ONE
        back[name] = total([(1, {**terms, "": offset})])
    return back


def reach(terms: Sum) -> Bound:
    """The values of a sum of non-negative variables."""
    values, offset = without_constant(terms).values(), terms.get("", _ZERO)
    falls, rises = any(v < 0 for v in values), any(v > 0 for v in values)
    return Bound(None if falls else offset, None if rises else offset)


def bound_conditions(problem: Problem, back: Mapping[str, Sum]) -> list[tuple[str, Condition]]:
    """The bounds that the new variables' signs do not ensure, each with its variable."""
    rows = []
    for name, bound in zip(problem.variables, problem.bounds):
        ends = zip(bound, reach(back[name]), (1, -1), (Relation.GE, Relation.LE))
        for end, reached, sign, relation in ends:
            if end is not None and (reached is None or sign * reached < sign * end):
                rows.append(
                    (name, Condition(total([(1, back[name]), (-end, {"": _ONE})]), relation))
                )
    return rows


def rewritten(problem: Problem, back: Mapping[str, Sum]) -> list[Condition]:
    """The constraints in the new variables, then the bounds that still need a row."""
    rows = [row._replace(terms=substituted(row.terms, back)) for row in conditions_of(problem)]
    return rows + [row for _, row in bound_conditions(problem, back)]


def columns_of(back: Mapping[str, Sum]) -> list[str]:
    """A shared variable comes after the last that uses it."""
    names = [name for terms in back.values() for name in terms if name]
    return list(dict.fromkeys(names[::-1]))[::-1]


def convert(problem: Problem, target: Target) -> Conversion:
    chosen = [_anchor(bound, target.economical) for bound in problem.bounds]
    back = map_back(problem, chosen, target.shared_shift)
    columns, rows = columns_of(back), rewritten(problem, back)
    if target.form is Form.EQUALITY:
        slacks = Names([*problem.variables, *columns]).by_row("sevw", range(len(rows)))
        columns += [s for s, row in zip(slacks, rows) if row.relation is not Relation.EQ]
        rows = list(map(_equation, rows, slacks))
    else:
        rows = _inequalities(rows, target.economical)
    objective = substituted(objective_of(problem), back)
    return Conversion(_problem(problem.sense, columns, objective, rows), back)


def _anchor(bound: Bound, economical: bool) -> Anchor:
    options = anchors(bound)
    if bound == FREE:
        return options[0]
    if economical:
        return next(a for a in options if a in ((bound.lower, 1), (bound.upper, -1)))
    return next((a for a in options if a.sign and not a.offset), options[0])


def _equation(row: Condition, slack: str) -> Condition:
    sign = {Relation.LE: 1, Relation.GE: -1, Relation.EQ: 0}[row.relation]
    equation = Condition(total([(1, row.terms), (sign, {slack: _ONE})]), Relation.EQ)
    return equation.scaled(-1) if row.rhs < 0 else equation


def _inequalities(rows: Sequence[Condition], economical: bool) -> list[Condition]:
    halves = [half for row in rows for half in row.halves()[: 1 if economical else 2]]
    equations = [(-1, row.terms) for row in rows if row.relation is Relation.EQ]
    if economical and equations:
        halves.append(total(equations))
    return [Condition(half, Relation.LE) for half in halves]


def _problem(sense: Sense, names: list[str], objective: Sum, rows: list[Condition]) -> Problem:
    def vector(terms: Sum) -> tuple[Fraction, ...]:
        return tuple(terms.get(name, _ZERO) for name in names)

    constraints = tuple(Constraint(vector(row.terms), row.relation, row.rhs) for row in rows)
    return Problem(sense, tuple(names), vector(objective), constraints, objective.get("", _ZERO))
