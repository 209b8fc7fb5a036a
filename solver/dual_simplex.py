"""The dual simplex method."""

from __future__ import annotations

from collections.abc import Sequence

from .certificates import Infeasibility
from .errors import MethodError
from .forms import EqualityForm
from .proving import optimality, prices, proven
from .rules import Cycles, Rule, Ties, dual_entering_choices, dual_leaving_choices
from .solution import Method, Move, Solution, Step
from .start import at_named_basis, without_artificials
from .tableau import Tableau


def solve_dual(
    form: EqualityForm, first: Tableau, basis: Sequence[str] | None, rule: Rule, ties: Ties
) -> Solution:
    """From the named basis, or else that of the slacks. No column may improve the objective."""
    names = basis or _basis_of_slacks(form)
    tableau = without_artificials(at_named_basis(first, form, names, feasible=False), form)
    if improving := tableau.improving():
        raise MethodError(
            "the dual simplex method needs a start at which no column improves the objective, and "
            f"{tableau.columns[improving[0]]} does: name another basis, or use the method auto"
        )
    steps: list[Step] = []
    cycles, blocked = Cycles(rule), None
    while True:
        repeats = cycles.visit(tableau.basis, len(steps))
        rows = dual_leaving_choices(tableau, cycles.rule, ties)
        columns = rows and dual_entering_choices(tableau, rows[0], ties)
        if not columns:
            blocked = rows[0] if rows else None
            break
        steps.append(Step(2, tableau, Move.DUAL_PIVOT, cycles.rule, columns[0], rows[0], repeats))
        tableau = tableau.pivot(rows[0], columns[0])

    bridge = at_named_basis(first, form, tableau.basic_names, feasible=False)
    if blocked is None:
        proof = optimality(form, tableau, prices(first, bridge, form.costs, tableau.costs))
    else:
        proof = Infeasibility(form.multipliers(bridge.rows[blocked].select(first.basis)))
    move = Move.OPTIMAL if blocked is None else Move.INFEASIBLE
    steps.append(Step(2, tableau, move, cycles.rule, None, None, repeats, blocked))
    return proven(form, Method.DUAL, ties, steps, proof)


def _basis_of_slacks(form: EqualityForm) -> list[str]:
    """Each row's slack or surplus; for an equation, a variable that is in no other row."""
    names = []
    for i, (row, origin) in enumerate(zip(form.rows, form.origins)):
        alone = [
            j
            for j in range(form.structural)
            if row.numerators[j] and sum(bool(other.numerators[j]) for other in form.rows) == 1
        ]
        column = origin.slack
        if column is None and alone:
            column = max(
                alone, key=lambda j: (row.at(j) * origin.sign == 1, not form.costs.at(j), j)
            )
        if column is None:
            raise MethodError(
                f"the dual simplex method has no basic variable for row {i + 1}, an equation: "
                "name a basis, or use the method auto"
            )
        names.append(form.columns[column])
    return names
