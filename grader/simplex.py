"""Grades the `simplex` kind: every tableau, every pivot and the answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..formats import Exercise, UnreadableWork
from ..formats.errors import located
from ..formats.notation import Corner
from ..formats.text import decode
from ..formats.work import words
from ..formats.work.answer import read_answer
from ..formats.work.blocks import parse_work
from ..formats.work.records import Work
from ..solver import Sense, Solution
from .ending import Ending, judge_ending
from .findings import Charge, Code, Finding, errors
from .first import best_setups
from .framing import Setup
from .marker import Marker
from .objectives import Conventions, declared_sign
from .progress import Progress
from .report import Report, StepReport
from .scoring import deductions

_DIRECTION = {
    Code.ENTERING_NOT_IMPROVING,
    Code.PIVOT_AFTER_OPTIMUM,
    Code.STOPPED_EARLY,
    Code.UNBOUNDED_MISSED,
    Code.VERDICT_WRONG,
}


class Marking(NamedTuple):
    marker: Marker
    ending: Ending

    @property
    def errors(self) -> list[Finding]:
        return errors([*[f for s in self.marker.steps for f in s.findings], *self.ending.findings])

    @property
    def cells(self) -> int:
        """How many cells have wrong arithmetic."""
        apart = {*_DIRECTION, Code.OBJECTIVE_SIGN}
        return sum(
            len(f.cells)
            for f in self.errors
            if f.code not in apart and f.charge is not Charge.CHOICE
        )

    @property
    def weight(self) -> float:
        return len(self.errors) + self.cells / 4


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Mark a student's work.

    Raises UnreadableWork if it cannot be read, and ExerciseError if the exercise is at fault.
    """
    reference = exercise.solve()
    with located(UnreadableWork):
        parsed = read_work(work, reference)
        if not parsed.blocks:
            return _answer_only(exercise, reference, parsed)
        marker, ending = mark_work(exercise, reference, parsed)
    last = marker.positions(marker.standing.truth)
    progress = marker.path.progress(
        marker.rules, last[0] if last else None, ending.finished, ending.proven
    )
    flawless = not marker.error_count and not errors(ending.findings)
    if flawless and not ending.right and marker.standing.precision is None:
        raise RuntimeError("work with no mistake ends in a wrong answer")
    if not marker.error_count and ending.finished:
        progress = progress._replace(missing=0)
    return _report(exercise, reference, marker.steps, ending, progress)


def read_work(work: str | bytes, reference: Solution) -> Work:
    return parse_work(decode(work), reference.problem.variables, len(reference.form.rows))


def mark_work(exercise: Exercise, reference: Solution, work: Work) -> Marking:
    """Mark under each reading that the work allows, and keep the one with the fewest errors."""
    best, failure = None, None
    for setup in best_setups(work.blocks[0], exercise, reference):
        most = len(best.errors) if best else 1 if failure else None
        try:
            marking = _with_best_signs(exercise, reference, work, setup, most)
        except UnreadableWork as error:
            failure = failure or error
            continue
        if marking and (best is None or marking.weight < best.weight):
            best = marking
            sure = setup.sheet.grid.names or not errors(best.marker.steps[0].findings)
            if len(best.errors) <= (1 if sure else 0):
                break
    if best is None:
        raise failure or UnreadableWork("the work cannot be read", line=work.blocks[0].line)
    return best


def _with_best_signs(
    exercise: Exercise, reference: Solution, work: Work, setup: Setup, most_errors: int | None
) -> Marking | None:
    def mark(conventions: Conventions, most: int | None) -> Marking | None:
        marker = Marker(exercise, reference, setup, conventions)
        if not marker.mark(work.blocks[1:], most):
            return None
        variables = exercise.problem.variables
        names = {*map(words.key, variables), *marker.names}
        answer = read_answer(work.closing, names, len(variables))
        return Marking(marker, judge_ending(answer, reference, marker))

    best = mark(Conventions(exercise.notation), most_errors)
    for alternatives in (_other_corners, _other_directions):
        for other, margin in list(alternatives(best)) if best else ():
            assert best is not None
            most = len(best.errors) - margin
            with suppress(UnreadableWork):
                marking = mark(other, most) if most >= 0 else None
                if marking and len(marking.errors) <= most and marking.cells <= best.cells:
                    best = marking
    return best


def _phase_sets(marker: Marker) -> list[frozenset[int]]:
    phases = sorted(marker.standing.signs)
    return [*[frozenset({phase}) for phase in phases], *[frozenset(phases)] * (len(phases) > 1)]


def _other_corners(marking: Marking) -> Iterator[tuple[Conventions, int]]:
    """Some books negate the corner. One such corner is a slip; two are a convention."""
    marker = marking.marker
    if any(c.row in ("z", "w") and c.place == "rhs" for f in marking.errors for c in f.cells):
        notation, sense = marker.conventions.notation, marker.frame.form.problem.sense
        expected = notation.corner in (Corner.VALUE, Corner.NEGATED) or (
            not marker.sheet.grid.equations
            and not marker.sheet.grid.priced
            and marker.sheet.grid.z_at is None
            and (
                declared_sign(marker.sheet, marker.sheet.objectives[-1], sense) is not None
                or (sense is Sense.MAX and marker.standing.signs.get(2) == -1)
            )
        )
        for phases in _phase_sets(marker) if not marker.sheet.grid.equations else ():
            yield marker.conventions._replace(reversed_corners=phases), 1 if expected else 2


def _other_directions(marking: Marking) -> Iterator[tuple[Conventions, int]]:
    """A row of the other sign is a notation if it is used as one, and a mistake if it is not."""
    marker = marking.marker
    if any(finding.code in _DIRECTION for finding in marking.errors):
        sheet, notation = marker.sheet, marker.conventions.notation
        for phases in _phase_sets(marker):
            senses = {p: marker.frame.form.problem.sense if p == 2 else Sense.MIN for p in phases}
            unusual = all(
                marker.standing.signs[p]
                != (declared_sign(sheet, sheet.objectives[-1], s) or notation.row_sign.factor(s))
                for p, s in senses.items()
            )
            yield marker.conventions._replace(reversed_rows=phases), 0 if unusual else 1


def _answer_only(exercise: Exercise, reference: Solution, work: Work) -> Report:
    variables = exercise.problem.variables
    answer = read_answer(work.closing, set(map(words.key, variables)), len(variables))
    if answer.status is None:
        raise UnreadableWork(
            "neither a tableau nor an answer was found",
            "Write each tableau as rows of numbers, and end with a line like "
            "'answer: optimal, x1 = 2, x2 = 3, z = 12'.",
            line=work.closing[0].line if work.closing else 1,
        )
    needed = max(1, reference.pivots)
    return _report(
        exercise, reference, [], judge_ending(answer, reference, None), Progress(needed, needed)
    )


def _report(
    exercise: Exercise,
    reference: Solution,
    steps: Sequence[StepReport],
    ending: Ending,
    progress: Progress,
) -> Report:
    grading, answer = exercise.grading, ending.findings
    if grading.exact:
        steps, answer = _charge_rounding(list(steps), answer)
    lost = deductions(steps, answer, ending.right, progress, reference.pivots, grading.rubric)
    return Report(tuple(steps), tuple(answer), lost, grading)


def _charge_rounding(
    steps: list[StepReport], answer: list[Finding]
) -> tuple[list[StepReport], list[Finding]]:
    """Where exact numbers are asked for, the first rounding is one mistake."""

    def charged(findings: Sequence[Finding], code: Code, charge: Charge) -> list[Finding]:
        return [
            Finding(code, charge, f.cells, "inexact") if f.code is Code.ROUNDED else f
            for f in findings
        ]

    for i, step in enumerate(steps):
        if any(finding.code is Code.ROUNDED for finding in step.findings):
            steps[i] = replace(
                step, findings=tuple(charged(step.findings, Code.CELL_WRONG, Charge.SLIP))
            )
            return steps, answer
    return steps, charged(answer, Code.VALUE_MISREAD, Charge.VALUE)
