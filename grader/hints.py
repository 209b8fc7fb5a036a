"""What to do next, from the student's own last tableau."""

from __future__ import annotations

from typing import Any

from ..formats import Exercise, UnreadableWork
from ..formats.errors import located
from ..formats.work.records import Work
from ..formats.work.source import work_text
from ..solver import Method, Solution, Status
from ..solver.solution import FIRST_PHASE
from .advice import Advice, Hint
from .findings import Code, errors
from .hypotheses import mark_text
from .m_findings import symbolic
from .marker import Marker
from .methods import DualPosition
from .position import Position


def hint(exercise: Exercise, work: str | bytes) -> Hint:
    """The next move. The work may be empty, and any answer in it is passed over."""
    if exercise.method is Method.REVISED:
        from .revised_hints import revised_hint

        return revised_hint(exercise, work)
    if exercise.method in FIRST_PHASE:
        from .feasibility import hint as search_hint
        from .feasibility import without_objective

        return search_hint(without_objective(exercise), work)
    reference, level = exercise.solve(), exercise.grading.feedback
    with located(UnreadableWork):
        marking = mark_text(exercise, reference, work_text(work), unfinished=True)
    if isinstance(marking, Work):
        return Hint(Advice.SET_UP, level, _setup_facts(exercise, reference))
    marker = marking.marker
    waiting = [f for f in marker.steps[-1].findings if f.code is Code.NOT_PRICED_OUT]
    mistakes = [s.index for s in marker.steps if any(f not in waiting for f in errors(s.findings))]
    position = marker.positions(marker.standing.own)[0]
    advice = Advice.PRICE_OUT
    facts: dict[str, Any] = {"names": [c.column for f in waiting for c in f.cells]}
    if not waiting:
        advice, facts = _advice(marker, position)
    facts.update(sign=marker.sign(position.phase), phase=position.phase, rule=marker.rules.rule)
    facts = symbolic(facts) if marker.frame.big_m else facts
    return Hint(advice, level, facts, min(mistakes, default=None))


def _setup_facts(exercise: Exercise, reference: Solution) -> dict[str, Any]:
    names = reference.steps[0].tableau.basic_names
    return {"names": names, "solution": reference, "notation": exercise.notation}


def _advice(marker: Marker, position: Position) -> tuple[Advice, dict[str, Any]]:
    names, labels, tableau = marker.frame.names, marker.labels, position.tableau
    if isinstance(position, DualPosition) and not tableau.is_feasible:
        return _dual_advice(marker, position)
    if not tableau.is_feasible:
        row = min(range(len(labels)), key=tableau.rhs.__getitem__)
        return Advice.GO_BACK, {"row": labels[row], "value": tableau.rhs[row]}
    if rays := position.rays():
        return Advice.UNBOUNDED, {"entering": names[rays[0]], **_columns(marker, position)}
    if pivot := position.next_pivot(marker.rules):
        advice = Advice.PIVOT if position.improving() else Advice.DRIVE_OUT
        return advice, {**_columns(marker, position), **_pivot(marker, position, *pivot)}
    if Status.OPTIMAL in position.verdicts():
        form = marker.frame.form
        point = form.point([position.value(j) for j in range(len(names))])
        values = dict(zip(form.problem.variables, point))
        return Advice.OPTIMAL, {"values": values, "value": form.problem.value(point)}
    if position.verdicts():
        return Advice.INFEASIBLE, {
            "value": sum(map(position.value, range(marker.frame.real, len(names))))
        }
    return Advice.PHASE_TWO, {}


def _dual_advice(marker: Marker, position: DualPosition) -> tuple[Advice, dict[str, Any]]:
    pivot = position.next_pivot(marker.rules)
    if pivot is None:
        rows = [i for i in position.dual_rows() if not position.dual_columns(i)]
        return Advice.BLOCKED, {"names": [marker.labels[i] for i in rows[:1]]}
    ratios = [(marker.frame.names[j], r) for j, r in position.tableau.dual_ratios(pivot[0]).items()]
    return Advice.DUAL_PIVOT, {**_pivot(marker, position, *pivot), "ratios": ratios}


def _columns(marker: Marker, position: Position) -> dict[str, Any]:
    return {"names": [marker.frame.names[j] for j in position.improving()]}


def _pivot(marker: Marker, position: Position, row: int, column: int) -> dict[str, Any]:
    """The numbers are those that the student wrote: scaled, and in their signs."""
    labels, scales, tableau = marker.labels, marker.standing.scales, position.tableau
    multiples = [(label, tableau.entry(i, column) * scales[i]) for i, label in enumerate(labels)]
    title = marker.standing.titles.get(position.phase) or "z"
    multiples.append((title, position.costs.at(column) * marker.standing.signs[position.phase]))
    return {
        "entering": marker.frame.names[column],
        "leaving": labels[row],
        "ratios": [(labels[i], ratio) for i, ratio in tableau.ratios(column).items()],
        "pivot": multiples.pop(row)[1],
        "multiples": [(label, value) for label, value in multiples if value],
        "equations": marker.sheet.grid.equations,
    }
