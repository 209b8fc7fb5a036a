"""What to do next in revised work, from the student's own last iteration."""

from __future__ import annotations

from typing import Any

from ..formats import Exercise
from ..formats.revised_in import Quantity
from ..solver import Status
from .advice import Advice, Hint
from .findings import errors
from .position import Position, Rules
from .revised import best_marker, read_work


def revised_hint(exercise: Exercise, work: str | bytes) -> Hint:
    """The work may be empty, and its last iteration may be unfinished."""
    reference, level = exercise.solve(), exercise.grading.feedback
    read = read_work(exercise, work)
    if not read.rounds:
        names = reference.steps[0].tableau.basic_names
        start = {"names": names, "solution": reference, "notation": exercise.notation}
        return Hint(Advice.SET_UP, level, start)
    marker = best_marker(exercise, reference, read, None, finished=False)
    position = marker.positions(marker.stand)[0]
    advice, facts = _advice(position, marker.rules)
    sign = marker.sign(Quantity.DELTAS, position.phase)
    facts.update(sign=sign, phase=position.phase, rule=marker.rules.rule)
    mistakes = [step.index for step in marker.steps if errors(step.findings)]
    return Hint(advice, level, facts, min(mistakes, default=None))


def _advice(position: Position, rules: Rules) -> tuple[Advice, dict[str, Any]]:
    frame, tableau = position.frame, position.tableau
    if not tableau.is_feasible:
        value, name = min(zip(tableau.rhs, tableau.basic_names))
        return Advice.GO_BACK, {"row": name, "value": value}
    if rays := position.rays():
        return Advice.UNBOUNDED, {"entering": frame.names[rays[0]]}
    if pivot := position.next_pivot(rules):
        return Advice.PIVOT if position.improving() else Advice.DRIVE_OUT, _pivot(position, *pivot)
    x = tableau.point()
    if Status.OPTIMAL in position.verdicts():
        problem, point = frame.form.problem, frame.form.point(x)
        values = dict(zip(problem.variables, point))
        return Advice.OPTIMAL, {"values": values, "value": problem.value(point)}
    if position.verdicts():
        return Advice.INFEASIBLE, {"value": sum(x[frame.real :])}
    return Advice.PHASE_TWO, {}


def _pivot(position: Position, row: int, column: int) -> dict[str, Any]:
    """The row operations are those that update B⁻¹ and x."""
    tableau, labels = position.tableau, position.tableau.basic_names
    multiples = [(label, tableau.entry(i, column)) for i, label in enumerate(labels)]
    return {
        "entering": position.frame.names[column],
        "leaving": labels[row],
        "ratios": [(labels[i], ratio) for i, ratio in tableau.ratios(column).items()],
        "pivot": multiples.pop(row)[1],
        "multiples": [(label, value) for label, value in multiples if value],
        "equations": False,
    }
