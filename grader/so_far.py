"""Work that is still going on: its steps as they stand, and the choice of the next pivot."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..formats import Exercise, UnreadableWork
from ..formats.errors import located
from ..formats.work.records import Work
from ..formats.work.source import work_text
from ..solver import Method
from .choices import Choice, choice_findings, takes_back
from .findings import Charge, Code, Finding
from .hypotheses import mark_text
from .m_findings import findings_with_m, shows_m, step_with_m
from .marker import Marker
from .position import Position
from .progress import Progress
from .report import Report, StepReport
from .scoring import stepwise_report


@dataclass(frozen=True, slots=True)
class SoFar:
    """`waiting` holds what becomes a mistake of the last step only if a pivot is made on it."""

    steps: tuple[StepReport, ...] = ()
    pivots: int = 0  # on the reference path
    waiting: tuple[Finding, ...] = ()
    marker: Marker | None = None  # of the simplex methods that write tableaux

    @staticmethod
    def of(report: Report, marker: Marker | None = None) -> SoFar:
        if not report.steps:
            return SoFar((), report.pivots)
        *earlier, last = report.steps
        waiting = tuple(f for f in last.findings if f.code is Code.NOT_PRICED_OUT)
        last = replace(last, findings=tuple(f for f in last.findings if f not in waiting))
        return SoFar((*earlier, last), report.pivots, waiting, marker)

    def after(self, choice: Sequence[Finding]) -> tuple[StepReport, ...]:
        """The steps once a pivot is chosen. A last one stands in for the tableau to come."""
        *earlier, last = self.steps
        coming = replace(last, index=last.index + 1, findings=tuple(choice), pivot=None)
        return (*earlier, replace(last, findings=(*last.findings, *self.waiting)), coming)


def steps_report(exercise: Exercise, steps: Sequence[StepReport], pivots: int) -> Report:
    """What the mistakes in these steps cost, with nothing taken for the work that is to come."""
    return stepwise_report(exercise.grading, steps, (), True, Progress(1, 0), pivots)


def follow(exercise: Exercise, work: str) -> SoFar:
    """Mark tableaux as `grade` does, and keep the marker. Raises UnreadableWork."""
    reference = exercise.solve()
    with located(UnreadableWork):
        marking = mark_text(exercise, reference, work_text(work))
        if not isinstance(marking, Work) and _may_be_dual(marking.marker):
            marking = mark_text(replace(exercise, method=Method.DUAL), reference, work_text(work))
    if isinstance(marking, Work):
        return SoFar((), reference.pivots)
    steps = marking.marker.steps
    if shows_m(steps, reference):
        steps = list(map(step_with_m, steps))
    return SoFar.of(steps_report(exercise, steps, reference.pivots), marking.marker)


def judge_pivot(marker: Marker, row: int, place: int) -> list[Finding] | None:
    """What is wrong with a pivot on the last tableau, at a row and a column as they are written.

    None if only the next tableau can tell: the pivot is right if that mends a slip, or if it is
    one of phase two.
    """
    column, positions = marker.sheet.columns[place], _positions(marker)
    allowing = [position for position in positions if position.allows(row, column, marker.rules)]
    own, phases = (marker.standing.own, marker.standing.rounded), marker.standing.phases
    if any(p.state in own and p.phase in phases for p in allowing):
        return []
    if _takes_back(marker, row, column):
        return []
    if allowing:
        return None
    cell = marker.sheet.cell(marker.sheet.body[row], marker.labels[row], column)
    choice = Choice(row, column, cell, marker.labels, marker.sign(positions[0].phase), ())
    found = choice_findings(positions[0], choice, marker.rules)
    return findings_with_m(found) if marker.frame.big_m else found


def _positions(marker: Marker) -> list[Position]:
    standing = marker.standing
    states = [*standing.versions, *filter(None, [standing.rounded])]
    positions = marker.positions(*states)
    if standing.phases == (1,) and not positions[0].costs.numerators[-1]:
        positions += marker.positions(*states, standing=replace(standing, phases=(2,)))
    return positions


def _may_be_dual(marker: Marker) -> bool:
    """Where no method is named, a start that suits the dual simplex method is taken for one."""
    if marker.exercise.method is not Method.AUTO or len(marker.frame.names) > marker.frame.real:
        return False
    start = marker.setup.start.truth
    if start is None or not any(f.code is Code.INFEASIBLE_START for f in marker.steps[0].findings):
        return False
    return min(start.objective(marker.frame, 2).numerators[:-1]) >= 0


def _takes_back(marker: Marker, row: int, column: int) -> bool:
    """Whether the pivot undoes a wrong one, or leads where a right one would have."""
    if not (marker.readings and any(f.charge is Charge.CHOICE for f in marker.steps[-1].findings)):
        return False
    earlier, basis = marker.readings[-1].standing, marker.standing.own.basis
    before = marker.positions(earlier.own, standing=earlier)
    return takes_back(before, (*basis[:row], column, *basis[row + 1 :]), marker.rules)
