"""The mark of a session: the work's points, less undone mistakes and hints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...formats import Exercise
from ...grader.findings import Charge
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
    """A pivot or a tableau that was got wrong several times is charged once, at its worst."""
    report, total = report_of(exercise, session), exercise.grading.rubric.total
    charged = charges(exercise, report.steps, report.pivots) if report else {}
    more = [Fraction(points) - charged.get(key, 0) for key, points in session.withdrawn.items()]
    hints = sum(session.hints.values()) * (policy.hint_cost or 0) * total
    return Mark(report, total, sum((p for p in more if p > 0), Fraction(0)), hints)


def charges(exercise: Exercise, steps: Sequence[StepReport], pivots: int) -> dict[str, Fraction]:
    """What the mistakes cost: under `2` those in tableau 2, and under `2 pivot` the way to it."""
    found: dict[str, Fraction] = {}
    for item in steps_report(exercise, steps, pivots).deductions:
        if item.step is not None and item.finding:
            key = f"{item.step}{' pivot' * (item.finding.charge is Charge.CHOICE)}"
            found[key] = found.get(key, 0) + item.points
    return found
