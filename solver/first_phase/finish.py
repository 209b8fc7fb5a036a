"""From a method's point or Farkas vector to a proven solution of the whole problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..certificates import Infeasibility, Optimality, is_feasible
from ..errors import CertificateError
from ..forms import EqualityForm
from ..proving import proven
from ..row import Row
from ..rules import Rule, Ties
from ..simplex import drive_out, phase_two
from ..solution import Method, Solution
from ..start import has_objective, without_artificials
from ..tableau import Tableau
from .auxiliary import auxiliaries
from .search import Safeguard, Search


def finish(form: EqualityForm, method: Method, rule: Rule, ties: Ties, found: Search) -> Solution:
    """Phase two is left out of `steps` where there is no objective, and under `target`."""
    if found.point is None:
        proof = Infeasibility(form.multipliers(Row.of(found.farkas or ())))
        return replace(proven(form, method, ties, found.steps, proof), search=found)
    point = form.point(found.point)
    if not is_feasible(form.problem, point):
        raise CertificateError(f"the point that {method} found failed its check")
    if not has_objective(form):
        proof = Optimality(point, (Fraction(0),) * len(form.problem.constraints))
        return replace(proven(form, method, ties, found.steps, proof), search=found)
    start = auxiliaries(form, Method.ARTIFICIAL)[0].start
    bridge = at_vertex(start, len(form.columns), found.point, found.basis)
    tableau, steps = without_artificials(bridge, form), list(found.steps)
    solution = phase_two(form, method, rule, ties, steps, start, bridge, tableau)
    if method is Method.INTERIOR_POINT and solution.pivots and not tableau.rays():
        found = replace(found, safeguards=(Safeguard.EXACT_FINISH,))  # Its basis shows no verdict.
    return replace(solution, search=found, steps=() if found.target is not None else solution.steps)


def at_vertex(
    start: Tableau, real: int, point: Sequence[Fraction], basis: Sequence[int] = ()
) -> Tableau:
    """A feasible tableau whose basis holds `basis` and the columns that the point uses.

    `start` has an artificial in every row. If the columns are dependent, the point is first moved
    along their dependence until a value reaches 0.
    """
    values = [*point, *[Fraction(0)] * len(start.rows)]
    tableau = start
    for j in dict.fromkeys((*[j for j in basis if point[j]], *_used(point), *basis)):
        rows = [i for i, row in enumerate(tableau.rows) if row.numerators[j]]
        if spare := [i for i in rows if tableau.basis[i] >= real]:
            tableau = tableau.pivot(spare[0], j)
        elif values[j]:
            tableau = _lowered(tableau, values, j)
    tableau = drive_out(tableau, real, Rule.ANY, [])
    place = {j: k for k, j in enumerate(basis)}
    order = sorted(range(len(tableau.rows)), key=lambda i: place.get(tableau.basis[i], len(place)))
    rows, basic = [tableau.rows[i] for i in order], [tableau.basis[i] for i in order]
    return replace(tableau, rows=tuple(rows), basis=tuple(basic))


def _used(point: Sequence[Fraction]) -> list[int]:
    return [j for j, value in enumerate(point) if value]


def _lowered(tableau: Tableau, values: list[Fraction], column: int) -> Tableau:
    """Lower a variable that is not basic until it, or a basic one, is 0. It changes `values`."""
    edge = tableau.edge(column)
    step, first = min((values[j] / d, j) for j, d in enumerate(edge) if d > 0)
    values[:] = [value - step * d for value, d in zip(values, edge)]
    return tableau if first == column else tableau.pivot(tableau.basis.index(first), column)
