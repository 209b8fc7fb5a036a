"""The worked solution that a `find-the-error` exercise shows. Its `data` holds numbers alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from ..solver import Move, Rule, Sense, Solution, Status, Step, Tableau
from ..solver.row import Row
from ..solver.slips import Cause, Slip, Stage, lines, pivot_between, plants, slips
from ..solver.start import first_tableau
from .errors import ExerciseError, quoted, suggestion
from .exercise import Exercise
from .kind_data import columns, items, keyed, numbers, ordinal
from .layout import objective_name
from .notation import Corner, Notation
from .numbers import write_row
from .plain import write_problem
from .primal_path import primal_path

_KEY = "data.tableaux"


@dataclass(frozen=True, slots=True)
class Flawed:
    true: Solution
    stages: tuple[Stage, ...]
    slip: Slip

    def labels(self, index: int) -> tuple[str, ...]:
        """The names of a tableau's rows, the objective's last."""
        phase, tableau = self.stages[index]
        return (*tableau.basic_names, objective_name(self.true.problem, phase))

    def shown(self, notation: Notation) -> Solution:
        """The work with the verdict that its last tableau claims. It is only for laying out."""
        steps = []
        for stage, following in zip(self.stages, self.stages[1:]):
            row, column = pivot_between(stage, following) or (None, None)
            move = Move.END_PHASE_ONE if row is None else Move.PIVOT
            steps.append(Step(*stage, move, Rule.ANY, column, row))
        phase, last = self.stages[-1]
        ray = next(iter(last.rays()), None)
        status = Status.OPTIMAL if ray is None else Status.UNBOUNDED
        status = Status.INFEASIBLE if phase == 1 else status
        steps.append(Step(phase, last, Move(str(status)), Rule.ANY, ray))
        work = replace(self.true, steps=tuple(steps), status=status, objective=None, x=None)
        if status is not Status.OPTIMAL:
            return work
        problem, point = work.problem, work.form.point(last.point())
        value = last.corner if problem.sense is Sense.MAX else -last.corner
        value = problem.value(point) if shown_notation(notation).corner is Corner.NONE else value
        return replace(work, objective=value, x=dict(zip(problem.variables, point)))


def shown_notation(notation: Notation) -> Notation:
    """Without the row zj, in which one mistake would show as two."""
    return (
        replace(notation, cost_rows=False, corner=Corner.NONE) if notation.cost_rows else notation
    )


def stages_to_data(stages: Sequence[Stage]) -> dict[str, Any]:
    return {
        "tableaux": [
            {
                "phase": phase,
                "basis": [j + 1 for j in tableau.basis],
                "rows": [write_row(row) for row in lines(tableau)],
            }
            for phase, tableau in stages
        ]
    }


def flawed_work(exercise: Exercise) -> Flawed:
    """The work in `data`, or else one that is planted here, the same each time."""
    data, true = keyed(exercise.data, ("tableaux", "cause")), primal_path(exercise)
    if len(data) > 1:
        raise ExerciseError("both tableaux and a cause are given", "Keep one.", key="data")
    if "tableaux" not in data:
        stages = _planted(true, data.get("cause"))
    else:
        stages = tuple(_stage(true, item) for item in items(data["tableaux"], _KEY))
    if not stages or stages[0] != (true.steps[0].phase, true.steps[0].tableau):
        cause = "the work does not begin with the problem's first tableau"
        raise ExerciseError(cause, "Copy that from the solution.", key=_KEY)
    found = slips(true.form, stages)
    if len(found) != 1 or found[0].cause is None:
        places = ", ".join(str(slip.index + 1) for slip in found)
        where = f"it goes wrong in tableau {places}" if found else "it has none"
        cause = f"the work needs one mistake of a known cause, and {where}"
        raise ExerciseError(cause, "Correct it, or leave the tableaux out.", key=_KEY)
    return Flawed(true, stages, found[0])


def _planted(true: Solution, wanted: object) -> tuple[Stage, ...]:
    causes = [cause for cause in Cause if wanted in (None, cause)]
    if not causes:
        remedy = suggestion(wanted, map(str, Cause))
        raise ExerciseError(f"{quoted(wanted)} is no known cause", remedy, key="data.cause")
    text = write_problem(true.problem)
    for cause in sorted(causes, key=lambda c: sha256(f"{c}{text}".encode()).digest()):
        if found := list(plants(true, cause)):
            return min(found, key=widest)
    remedy = "Use a problem that takes more pivots" + (", or another cause." if wanted else ".")
    raise ExerciseError("no such mistake can be planted in this solution", remedy, key="data")


def widest(stages: Sequence[Stage]) -> int:
    """The largest denominator."""
    return max(v.denominator for _, t in stages for row in lines(t) for v in row.values())


def _stage(true: Solution, item: Any) -> Stage:
    entry = keyed(item, ("phase", "basis", "rows"), _KEY)
    phase = ordinal(entry.get("phase", 2), 2, f"{_KEY}.phase") + 1
    names = true.form.columns if phase == 2 else first_tableau(true.form).columns
    count = len(true.form.rows if phase == 1 else true.steps[-1].tableau.rows)
    basis = columns(entry.get("basis"), names, f"{_KEY}.basis", count)
    key = f"{_KEY}.rows"
    *rows, costs = [
        Row.of(numbers(row, key, len(names) + 1))
        for row in items(entry.get("rows"), key, count + 1)
    ]
    return Stage(phase, Tableau(names, basis, tuple(rows), costs))
