"""Grades work by the revised simplex method: every iteration, every pivot and the answer."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ..formats import Exercise, UnreadableWork
from ..formats.errors import located, quoted
from ..formats.revised_in import HOW, Quantity, RevisedWork, read_revised
from ..formats.work import words
from ..formats.work.answer import read_answer
from ..formats.work.records import Answer
from ..formats.work.source import work_text
from ..solver import Solution, Status
from .ending import Ending, judge_ending
from .findings import Charge, Code, Finding
from .position import Position
from .progress import Progress
from .report import StepReport
from .revised_marker import Habits, Marker
from .revised_sheet import finding
from .revised_system import systems
from .values import value_findings

_FLIPS = (
    *[(quantity, phase) for quantity in (Quantity.PRICES, Quantity.DELTAS) for phase in (2, 1)],
    (Quantity.DIRECTION, 2),
)


class Marking(NamedTuple):
    steps: list[StepReport]
    ending: Ending
    progress: Progress


def mark_revised(exercise: Exercise, reference: Solution, work: str | bytes) -> Marking:
    """All that a report is made from. Raises UnreadableWork."""
    read = read_work(exercise, work)
    variables = exercise.problem.variables
    with located(UnreadableWork):
        answer = read_answer(read.closing, set(map(words.key, variables)), len(variables))
    if not read.rounds:
        if answer.status is None:
            raise UnreadableWork("neither an iteration nor an answer was found", HOW, line=1)
        needed = max(1, reference.pivots)
        ending = judge_ending(answer, reference, None)
        findings = [finding(Code.STEP_SKIPPED, Charge.NONE, "no-work"), *ending.findings[1:]]
        return Marking([], ending._replace(findings=findings), Progress(needed, needed))
    marker = best_marker(exercise, reference, read, answer.status, finished=True)
    for item in marker.gaps:
        if item.stray:
            cause = f"{quoted(item.stray.text)} cannot be read as part of a revised iteration"
            raise UnreadableWork(cause, HOW, line=item.stray.line)
    ending = _ending(answer, reference, marker)
    last = marker.truth(marker.stand)
    progress = marker.path.progress(marker.rules, last, ending.finished, ending.proven)
    if not marker.errors and ending.finished:
        progress = progress._replace(missing=0)
    return Marking(marker.steps, ending, progress)


def read_work(exercise: Exercise, work: str | bytes) -> RevisedWork:
    with located(UnreadableWork):
        return read_revised(work_text(work), set(map(words.key, exercise.problem.variables)))


def best_marker(
    exercise: Exercise,
    reference: Solution,
    work: RevisedWork,
    claimed: Status | None,
    finished: bool,
) -> Marker:
    """The marking under the rows and the signs that leave the fewest numbers wrong."""

    @cache
    def marked(habits: Habits) -> Marker:
        marker = Marker(exercise, reference, habits)
        marker.mark(work.rounds, claimed, finished)
        return marker

    markers = []
    for system in systems(reference.form, work.rounds):
        best = marked(Habits(system, precision=_precision(work)))
        for flip in _FLIPS * 2:
            if not best.errors:
                return best
            if any(fault.facts.get("quantity") == str(flip[0]) for fault in best.errors):
                other = marked(replace(best.habits, flips=best.habits.flips ^ {flip}))
                best = min(best, other, key=_faults)
        markers.append(best)
    best = min(markers, key=lambda marker: (_wrong_numbers(marker), _faults(marker)))
    return marked(replace(best.habits, miscopies=True))


def _faults(marker: Marker) -> int:
    return sum(max(1, len(fault.cells)) for fault in marker.errors)


def _wrong_numbers(marker: Marker) -> int:
    """They alone show how the rows are written: a slip that is not there could excuse choices."""
    return sum(len(fault.cells) for fault in marker.errors if fault.charge is not Charge.CHOICE)


def _precision(work: RevisedWork) -> int | None:
    texts = [written.text for item in work.rounds for written in item.written.values()]
    return min(map(len, re.findall(r"\.(\d{2,})", " ".join(texts))), default=None)


def _ending(answer: Answer, reference: Solution, marker: Marker) -> Ending:
    stand = marker.stand
    phases = [stand.phase, *[2] * _is_settled_by_phase_one(marker)]
    positions = [p for phase in phases for p in marker.positions(stand, phase)] + marker.passed
    truth = [p for phase in phases if (p := marker.truth(stand, phase))] + marker.passed[-1:]
    finished = any(position.verdicts() for position in positions)
    proven = any(p.is_sound and reference.status in p.verdicts() for p in truth)
    if answer.status is None:
        stop = [] if finished else [_unsupported(Status.OPTIMAL, positions[0], Charge.NONE)]
        return Ending([*stop, Finding(Code.ANSWER_MISSING, Charge.WHOLE)], False, finished, proven)
    supporting = [position for position in positions if answer.status in position.verdicts()]
    if marker.passed and answer.status is Status.OPTIMAL:
        supporting = positions
    values, right = [], answer.status is reference.status
    if answer.status is Status.OPTIMAL:
        values, right = _values(answer, reference, supporting or positions)
    if not supporting:
        charge = Charge.NONE if right and not finished else Charge.WHOLE
        fault = _unsupported(answer.status, positions[0], charge)
        return Ending([fault, *(values if right else ())], right, finished, proven)
    if not right and marker.errors and not any(fault.charge for fault in values):
        values.append(finding(Code.FOLLOW_THROUGH, None, "answer"))
    return Ending(values, right, finished, proven)


def _is_settled_by_phase_one(marker: Marker) -> bool:
    """Whether phase two would have nothing to choose: no objective, or no column to enter."""
    stand, system = marker.stand, marker.system
    if stand.phase == 2 or all(any(x[system.real :]) for x in stand.x.each):
        return False
    return not any(system.costs(2)) or set(range(system.real)) <= set(stand.basis)


def _values(
    answer: Answer, reference: Solution, positions: list[Position]
) -> tuple[list[Finding], bool]:
    """With work to read it from, a wrong point costs a value's share and not the whole answer."""
    found, right = value_findings(answer, reference, None, positions)
    return [
        replace(fault, charge=Charge.VALUE, kind="revised") if fault.charge else fault
        for fault in found
    ], right


def _unsupported(claimed: Status, position: Position, charge: Charge) -> Finding:
    """Why the last iteration does not bear the verdict out."""
    verdicts, names = position.verdicts(), position.frame.names
    if Status.UNBOUNDED in verdicts:
        return finding(Code.UNBOUNDED_MISSED, charge, entering=names[position.rays()[0]])
    if verdicts:
        return finding(Code.VERDICT_WRONG, charge, status=min(map(str, verdicts)), claimed=claimed)
    columns = position.improving()
    if position.phase == 1 and not (columns and position.costs.numerators[-1]):
        return finding(Code.STOPPED_EARLY, charge, "no-phase-two")
    return finding(Code.STOPPED_EARLY, charge, entering=names[columns[0]])
