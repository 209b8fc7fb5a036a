"""The Big-M method, with M kept as a symbol."""

from __future__ import annotations

from dataclasses import replace

from .certificates import Infeasibility
from .forms import EqualityForm
from .proving import optimality, prices, proven, unboundedness
from .row import Row
from .rules import Cycles, Rule, Ties, entering_choices, leaving_choices
from .solution import Method, Move, Solution, Step
from .start import artificial_costs, padded_costs
from .tableau import Tableau


def solve_big_m(form: EqualityForm, first: Tableau, rule: Rule, ties: Ties) -> Solution:
    """`first` is phase one's first tableau, whose objective row becomes the coefficients of M."""
    real, width = len(form.columns), len(first.columns)
    raw = padded_costs(form, width)
    start = tableau = replace(first.with_costs(raw), penalties=first.costs)
    steps: list[Step] = []
    cycles, deciding = Cycles(rule), False
    while True:
        penalties = tableau.penalties or first.costs
        repeats = cycles.visit(tableau.basis, len(steps))
        # A ray proves nothing while an artificial is above zero: M's columns must settle that.
        lowering = [j for j in tableau.improving() if penalties.numerators[j] < 0]
        unsettled = bool(penalties.numerators[-1])
        columns = entering_choices(
            tableau, cycles.rule, ties, lowering if deciding and unsettled and lowering else None
        )
        rows = columns and leaving_choices(tableau, columns[0], cycles.rule, ties, start.basis)
        if columns and not rows and unsettled and lowering:
            deciding, columns = True, entering_choices(tableau, cycles.rule, ties, lowering)
            rows = leaving_choices(tableau, columns[0], cycles.rule, ties, start.basis)
        if not rows:
            break
        steps.append(Step(2, tableau, Move.PIVOT, cycles.rule, columns[0], rows[0], repeats))
        tableau = tableau.pivot(rows[0], columns[0])

    ray = columns[0] if columns else None
    if unsettled:
        move = Move.INFEASIBLE
        row_prices = prices(start, start, artificial_costs(real, width), penalties)
        proof = Infeasibility(form.multipliers(row_prices.negated()))
    elif ray is not None:
        move, proof = Move.UNBOUNDED, unboundedness(form, tableau, ray)
    else:
        move, proof = (
            Move.OPTIMAL,
            optimality(form, tableau, _prices(start, tableau, penalties, raw, real)),
        )
    steps.append(Step(2, tableau, move, cycles.rule, ray, None, repeats))
    return proven(form, Method.BIG_M, ties, steps, proof)


def _prices(start: Tableau, last: Tableau, penalties: Row, raw: Row, real: int) -> Row:
    """The prices at the least M for which no real column improves."""
    needed = [-last.costs.at(j) / penalties.at(j) for j in range(real) if penalties.numerators[j]]
    m = max([0, *needed])
    costs = raw.plus(artificial_costs(real, len(last.columns)), m)
    return prices(start, start, costs, last.costs.plus(penalties, m))
