"""What to do next in a first-phase method, from the student's own last step."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...solver import Status, Tableau
from ...solver.certificates import Vector
from ...solver.first_phase import min_angle
from ...solver.first_phase.least_squares import not_positive, step_back
from ...solver.first_phase.rows import basic_columns
from ...solver.forms import EqualityForm
from ..advice import Advice, Next
from .fitting import Position
from .procedures import MinAngle, NormalEquations, Op
from .standing import Standing


def after_tableau(standing: Standing, labels: Sequence[str], sign: int) -> Next:
    """`labels` are those of the written rows, and `sign` that of the written objective row."""
    advice, facts = _after_tableau(standing, labels, sign)
    return Next(advice, {**facts, "sign": -sign if standing.sheet.grid.equations else sign})


def _after_tableau(standing: Standing, labels: Sequence[str], sign: int) -> Next:
    procedure, now, names = standing.procedure, standing.literal, standing.sheet.frame.names
    rows = [labels[standing.order.index(i)] for i in range(len(now.rows))]
    normal = isinstance(procedure, NormalEquations)
    if not normal and not now.is_feasible:
        value, row = min(zip(now.rhs, rows))
        return Next(Advice.GO_BACK, {"row": row, "value": value})
    unpriced = [names[j] for j in now.basis if procedure.has_objective and now.costs.numerators[j]]
    if unpriced:
        return Next(Advice.PRICE_OUT, {"names": unpriced})
    own, real = standing.own.now, len(procedure.form.columns)
    verdict, op = procedure.verdict(own), procedure.preferred(now, standing.guarded)
    # The work may stop at a row that cannot be met, but the method's own rule goes on.
    going_on = op and op.column < real and not (normal or standing.guarded)
    if verdict is Status.OPTIMAL or (verdict and not going_on):
        return _end(verdict, procedure.form, tuple(own.point(real)))
    if op is None:
        return Next(Advice.STUCK, {})
    if op.leaves:
        kept = [names[j] for j in basic_columns(now, len(names)) if j != op.column]
        return Next(Advice.DROP, {"leaving": names[op.column], "names": kept})
    facts = {**_pivot(now, op, rows), "entering": names[op.column], "guarded": standing.guarded}
    if procedure.has_objective and standing.sheet.objectives:
        title = standing.sheet.objectives[-1].source.label or "w"
        facts["multiples"].append((title, now.costs.at(op.column) * sign))
    if isinstance(procedure, MinAngle):
        facts["products"], facts["lengths"] = min_angle.measures(now)
    return Next(Advice.PIVOT, {**facts, "equations": standing.sheet.grid.equations})


def _pivot(now: Tableau, op: Op, rows: Sequence[str]) -> dict[str, Any]:
    multiples = [(row, now.entry(i, op.column)) for i, row in enumerate(rows)]
    return {
        "leaving": rows[op.row],
        "ratios": [(rows[i], ratio) for i, ratio in now.ratios(op.column).items()],
        "pivot": multiples.pop(op.row)[1],
        "multiples": [(row, value) for row, value in multiples if value],
    }


def after_iterate(position: Position) -> Next:
    """An iterate is solved afresh from A and b, so this goes on from the true one."""
    now, form = position.truth, position.fits.form
    if verdict := position.verdict(now):
        return _end(verdict, form, now.x)
    dropped = not_positive(now)
    if position.guarded and min(now.x) < 0:
        dropped = step_back(position.positive, now)[1]
    kept = [j for j in now.support if j not in dropped]
    entering = position.entering(now)[:1]
    following = position.fits.on((*kept, *entering))
    values = {form.columns[j]: following.x[j] for j in following.support}
    facts: dict[str, Any] = {"values": values}
    if not entering:
        return Next(Advice.DROP, {**facts, "leaving": ", ".join(form.columns[j] for j in dropped)})
    facts["products"], facts["lengths"] = position.measures(now)
    return Next(Advice.PIVOT, {**facts, "entering": form.columns[entering[0]]})


def _end(verdict: Status, form: EqualityForm, x: Vector) -> Next:
    if verdict is Status.INFEASIBLE:
        return Next(Advice.INFEASIBLE, {})
    return Next(Advice.OPTIMAL, {"values": dict(zip(form.problem.variables, form.point(x)))})
