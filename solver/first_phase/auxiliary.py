"""The three methods that solve an auxiliary problem by the simplex method."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..forms import EqualityForm, Origin
from ..names import Names
from ..problem import Relation
from ..row import Row
from ..rules import Rule, Ties
from ..simplex import drive_out, improve
from ..solution import Method, Move, Step
from ..start import artificial_costs, basis_at_hand, has_objective, scale_costs, with_units
from ..tableau import Tableau
from .rows import basic_columns, weights_of
from .search import Safeguard, Search


class Auxiliary(NamedTuple):
    """A first tableau, and the same problem as it is first written down."""

    start: Tableau
    written: Tableau  # not priced out; for `homogeneous`, t is not yet basic
    lead: int | None = None  # `single-artificial`: the row from which others were subtracted
    subtracted: tuple[int, ...] = ()


def auxiliaries(form: EqualityForm, method: Method) -> list[Auxiliary]:
    """The usual ways to start; the first is the reference. Only a tie in b makes several."""
    everywhere = [None] * len(form.rows)
    if method is Method.ARTIFICIAL:
        return [_with_artificials(form, form.rows, everywhere)]
    if method is Method.HOMOGENEOUS:
        return [_homogeneous(form)]
    at_hand = basis_at_hand(form)
    found = _subtractions(form, at_hand, _surpluses(form, at_hand))
    return found or [_with_artificials(form, form.rows, at_hand)]


def needless_subtractions(form: EqualityForm) -> list[Auxiliary]:
    """Starts that also subtract a row ≥ which has a unit column, or would have one if negated."""
    at_hand, found = basis_at_hand(form), []
    surplus = _surpluses(form, at_hand)
    slacks = [None if origin.relation is Relation.GE else origin.slack for origin in form.origins]
    for negated in (False, True):
        rows = {i: o.slack for i, o in enumerate(form.origins) if _is_ge(o, negated)}
        every = {**surplus, **{i: j for i, j in rows.items() if j is not None}}
        for basis in ([None if i in every else j for i, j in enumerate(at_hand)], slacks):
            found += _subtractions(form, basis, every)
    return found


def _is_ge(origin: Origin, negated: bool) -> bool:
    """Whether the row is ≥; with `negated`, also whether it was so before it was negated."""
    return origin.relation is Relation.GE or (
        negated and origin.sign < 0 and origin.relation is Relation.LE
    )


def _with_artificials(
    form: EqualityForm, rows: Sequence[Row], basis: Sequence[int | None]
) -> Auxiliary:
    real, lacking = len(form.columns), [i for i, j in enumerate(basis) if j is None]
    columns = (*form.columns, *form.artificial_names(lacking))
    full = tuple(real + lacking.index(i) if j is None else j for i, j in enumerate(basis))
    costs = artificial_costs(real, len(columns))
    written = Tableau(columns, full, with_units(rows, lacking), costs)
    return Auxiliary(written.with_costs(costs), written)


def _surpluses(form: EqualityForm, at_hand: Sequence[int | None]) -> dict[int, int]:
    """For each row with no basic variable, any last column with -1 there and 0 elsewhere."""
    found = {}
    for j in range(len(form.columns)):
        filled = [i for i, row in enumerate(form.rows) if row.numerators[j]]
        if len(filled) == 1 and form.rows[filled[0]].at(j) == -1:
            found[filled[0]] = j
    return {i: j for i, j in found.items() if at_hand[i] is None}


def _subtractions(
    form: EqualityForm, at_hand: Sequence[int | None], surplus: dict[int, int]
) -> list[Auxiliary]:
    """One for each row that has the largest b."""
    sizes = {i: form.rows[i].at(-1) for i, j in sorted(surplus.items()) if form.rows[i].at(j) < 0}
    leads = [i for i, size in sizes.items() if size == max(sizes.values())]
    return [_subtracted(form, at_hand, surplus, lead) for lead in leads]


def _subtracted(
    form: EqualityForm, at_hand: Sequence[int | None], surplus: dict[int, int], lead: int
) -> Auxiliary:
    others = tuple(i for i in sorted(surplus) if i != lead)
    rows = [
        form.rows[lead].plus(row, row.at(surplus[i])) if i in others else row
        for i, row in enumerate(form.rows)
    ]
    basis = [surplus[i] if i in others else j for i, j in enumerate(at_hand)]
    return _with_artificials(form, rows, basis)._replace(lead=lead, subtracted=others)


def _homogeneous(form: EqualityForm) -> Auxiliary:
    """Ax + v - tb = 0, then Σv + t = 1. The last column is t."""
    real, count = len(form.columns), len(form.rows)
    names = (*form.columns, *form.artificial_names(range(count)))
    columns = (*names, Names((*form.problem.variables, *names)).fresh("t"))
    rows = [Row((*top[:-1], -top[-1], 0), d) for top, d in with_units(form.rows, range(count))]
    rows.append(Row((*[0] * real, *[1] * (count + 2))))
    basis, costs = tuple(range(real, len(columns))), scale_costs(len(columns))
    written = start = Tableau(columns, basis, tuple(rows), costs)
    for row, column in enumerate(basis):
        start = start.pivot(row, column)
    return Auxiliary(start, written)


def is_solved(tableau: Tableau, method: Method) -> bool:
    """Whether the artificials have come down to 0, or t up to 1."""
    return tableau.corner == (method is Method.HOMOGENEOUS)


def search(form: EqualityForm, method: Method, rule: Rule, ties: Ties) -> Search:
    real = len(form.columns)
    steps: list[Step] = []
    start = auxiliaries(form, method)[0].start
    tableau = improve(start, 1, rule, ties, steps, lambda now: is_solved(now, method)).tableau
    guards = (Safeguard.FINITE_RULE,) * any(step.repeats is not None for step in steps)
    if not is_solved(tableau, method):
        proof = (*tableau.costs.values()[:real], tableau.corner - (method is Method.HOMOGENEOUS))
        farkas, last = weights_of(form, Row.of(proof)), Step(1, tableau, Move.INFEASIBLE, rule)
        return Search(None, farkas, (), len(steps), guards, (*steps, last))
    if has_objective(form):
        tableau = drive_out(tableau, real, rule, steps)
    point, last = tuple(tableau.point(real)), Step(1, tableau, Move.END_PHASE_ONE, rule)
    return Search(point, None, basic_columns(tableau, real), len(steps), guards, (*steps, last))
