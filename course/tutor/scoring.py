"""The mark of a session: the work's points, less undone mistakes and hints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...formats import Exercise
from ...formats.grading import PARTS
from ...formats.work import words
from ...grader.findings import Charge, Code
from ...grader.report import Report, StepReport
from ...grader.so_far import steps_report
from .state import Policy, Session
from .ways import as_worked, graded


def report_of(exercise: Exercise, session: Session) -> Report | None:
    """None if nothing is written."""
    return graded(as_worked(exercise, session), session.text) if session.text else None


@dataclass(frozen=True, slots=True)
class Mark:
    """The points are those of the work, less the two other lines, and never below 0."""

    report: Report | None
    total: Fraction
    withdrawn: Fraction  # mistakes that were pointed out and undone
    hints: Fraction

    @property
    def earned(self) -> Fraction:
        return self.report.points if self.report else Fraction(0)

    @property
    def points(self) -> Fraction:
        return max(Fraction(0), self.earned - self.withdrawn - self.hints)


def mark(exercise: Exercise, policy: Policy, session: Session) -> Mark:
    """A pivot or a tableau that was got wrong several times is charged once, at its worst.

    As with the mistakes that were left in, no part of the rubric loses more than it has.
    """
    report, total = report_of(exercise, session), exercise.grading.rubric.total
    hints = sum(session.hints.values()) * (policy.hint_cost or 0) * total
    withdrawn = _withdrawn(exercise, session, report) if report else Fraction(0)
    return Mark(report, total, withdrawn, hints)


def _withdrawn(exercise: Exercise, session: Session, report: Report) -> Fraction:
    charged, reread = charges(exercise, report.steps, report.pivots), _reread(session, report)
    total = Fraction(0)
    for part in PARTS:
        more = [
            max(0, Fraction(points) - charged.get(key, 0))
            for key, points in session.withdrawn.items()
            if key.startswith(part) and key not in reread
        ]
        lost = sum(item.points for item in report.deductions if item.part == part)
        total += min(sum(more), getattr(exercise.grading.rubric, part) - lost) if more else 0
    return total


def _reread(session: Session, report: Report) -> set[str]:
    """The wrong pivots that were carried out, where the grader puts them down to a row's sign."""
    if not any(finding.code is Code.OBJECTIVE_SIGN for finding in report.errors):
        return set()
    key = words.key
    made = {(s.index, key(s.pivot.column), key(s.pivot.row)) for s in report.steps if s.pivot}
    return {
        f"pivots {move.index + 1} choice"
        for move in (typed.move for typed in session.typed)
        if move and move.faulted and (move.index + 1, key(move.entering), key(move.leaving)) in made
    }


def charges(exercise: Exercise, steps: Sequence[StepReport], pivots: int) -> dict[str, Fraction]:
    """What the mistakes cost: `pivots 2` is tableau 2, and `pivots 2 choice` the way to it."""
    found: dict[str, Fraction] = {}
    for item in steps_report(exercise, steps, pivots).deductions:
        if item.step is not None and item.finding:
            key = f"{item.part} {item.step}{' choice' * (item.finding.charge is Charge.CHOICE)}"
            found[key] = found.get(key, 0) + item.points
    return found
