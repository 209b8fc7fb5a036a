"""The first tableau: from the basis at hand, with artificials, or from a named basis."""

from __future__ import annotations

from collections.abc import Sequence

from .errors import MethodError
from .forms import EqualityForm
from .problem import Relation
from .row import Row
from .tableau import Tableau, price_out


def basis_at_hand(form: EqualityForm) -> list[int | None]:
    """For each row its slack, else a unit column that is already there, else None."""
    with_slack = Relation.LE
    basis = [o.slack if o.relation is with_slack else None for o in form.origins]
    if None in basis:
        # From the right, since a problem in equality form lists its own slacks last.
        for j in reversed(range(form.structural)):
            filled = [i for i, row in enumerate(form.rows) if row.numerators[j]]
            if len(filled) == 1 and basis[i := filled[0]] is None and form.rows[i].at(j) == 1:
                basis[i] = j
    return basis


def first_tableau(form: EqualityForm) -> Tableau:
    """The starting tableau. If it has artificial columns, its objective is their sum."""
    at_hand = basis_at_hand(form)
    real = len(form.columns)
    lacking = [i for i, column in enumerate(at_hand) if column is None]
    basis = tuple([real + lacking.index(i) if j is None else j for i, j in enumerate(at_hand)])
    if not lacking:
        return Tableau(form.columns, basis, form.rows, price_out(form.costs, form.rows, basis))
    rows = with_units(form.rows, lacking)
    columns = (*form.columns, *form.artificial_names(lacking))
    costs = artificial_costs(real, len(columns))
    return Tableau(columns, basis, rows, costs).with_costs(costs)


def with_units(rows: Sequence[Row], places: Sequence[int]) -> tuple[Row, ...]:
    """The rows, with a unit column for each of `places` before the right-hand side."""
    return tuple(
        Row((*top[:-1], *[bottom * (i == k) for k in places], top[-1]), bottom)
        for i, (top, bottom) in enumerate(rows)
    )


def has_objective(form: EqualityForm) -> bool:
    return any(form.costs.numerators[:-1])


def scale_costs(width: int) -> Row:
    """The objective of the homogeneous method, which maximises its last column, t."""
    return Row((*[0] * (width - 1), -1, 0))


def artificial_costs(real: int, width: int) -> Row:
    """The objective of phase one, before pricing out."""
    return Row((*[0] * real, *[1] * (width - real), 0))


def padded_costs(form: EqualityForm, width: int) -> Row:
    """The true costs, with 0 for each artificial."""
    numerators, denominator = form.costs
    return Row((*numerators[:-1], *[0] * (width - len(form.columns)), numerators[-1]), denominator)


def without_artificials(tableau: Tableau, form: EqualityForm) -> Tableau:
    """Drop the artificial columns and the rows still basic in one; price out the true costs."""
    real = len(form.columns)
    kept = [i for i, column in enumerate(tableau.basis) if column < real]
    rows = tuple(tableau.rows[i].select((*range(real), -1)) for i in kept)
    basis = tuple(tableau.basis[i] for i in kept)
    return Tableau(form.columns, basis, rows, form.costs).with_costs(form.costs)


def at_named_basis(
    start: Tableau, form: EqualityForm, names: Sequence[str], feasible: bool = True
) -> Tableau:
    """`start` multiplied by the inverse of the named columns, with its rows in their order."""
    listed = ", ".join(names)
    tableau = start
    placed: list[int] = []
    for name in names:
        if name not in form.columns:
            known = ", ".join(form.columns)
            raise MethodError(f"the basis names {name}, which is not one of the columns ({known})")
        column = form.columns.index(name)
        free = [i for i, r in enumerate(tableau.rows) if r.numerators[column] and i not in placed]
        if not free:
            raise MethodError(f"the columns {listed} are linearly dependent, so they are no basis")
        tableau = tableau.pivot(free[0], column)
        placed.append(free[0])
    spare = [i for i in range(len(tableau.rows)) if i not in placed]
    for i in spare:
        numerators = tableau.rows[i].numerators
        if any(numerators[: len(form.columns)]) or numerators[-1]:
            raise MethodError(f"the basis {listed} has too few variables for the rows")
    if feasible and not tableau.is_feasible:
        raise MethodError(f"the basis {listed} is not feasible: name another, or none")
    order = placed + spare
    basis = tuple(tableau.basis[i] for i in order)
    return Tableau(tableau.columns, basis, tuple(tableau.rows[i] for i in order), tableau.costs)
