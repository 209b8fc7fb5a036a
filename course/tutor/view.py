"""All that a page may show of a session. Whatever the feedback level forbids is not in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...formats import Exercise
from ...formats.grading import Feedback
from ...grader.findings import Severity
from ...grader.report import Report, StepReport
from ...solver.forms import equality_form
from ...templates.document import Figure, Prose
from ...templates.equations import replacements
from ...templates.feedback.marked import step_name, step_title
from ...templates.feedback.tally import Item, items
from ...templates.feedback.wording import Remark, answer_remarks, remarks
from ...templates.own_plot import own_plot
from . import flags, pivots
from .grid import Grid
from .hints import has_hints, hints_at
from .layouts import written
from .path import own_path
from .revised_panels import panels
from .scoring import mark
from .state import Aim, Move, Policy, Session
from .ways import Way, as_worked, so_far, way_of


class Said(NamedTuple):
    """A remark. Its `code` is empty below the level `why`."""

    message: str
    wrong: bool
    code: str


@dataclass(frozen=True, slots=True)
class Judged:
    said: tuple[Said, ...] = ()
    checked: bool = False  # if not, nothing is told of whether it is right

    @property
    def mistakes(self) -> list[Said]:
        return [said for said in self.said if said.wrong]


@dataclass(frozen=True, slots=True)
class StepView:
    name: str
    how: str  # the pivot that led to it
    grid: Grid
    judged: Judged
    shown: tuple[Grid, ...]  # the grid, whole or in parts


@dataclass(frozen=True, slots=True)
class Outcome:
    """The sum of handed-in work. `items` are the lines of `earned`, from the level `why` on."""

    answer: str
    judged: Judged
    flawless: bool
    items: tuple[Item, ...]
    earned: Fraction
    withdrawn: Fraction
    hints: Fraction
    hint_count: int
    points: Fraction
    total: Fraction

    def rest(self, stored: Decimal) -> Fraction:
        """What the lines lack of the mark that was stored, to the places that it has."""
        return round(Fraction(stored) - self.earned + self.withdrawn + self.hints, 3)


@dataclass(frozen=True, slots=True)
class View:
    level: Feedback
    way: Way
    steps: tuple[StepView, ...]
    move: Move | None  # chosen, and not yet carried out
    choice: Judged  # that move
    hints: tuple[str, ...]  # those given at this position
    hint_cost: Fraction | None  # the points that one more would cost; None if there is none
    plot: Figure | None
    outcome: Outcome | None
    traps: tuple[str, ...]  # a code for each sort of mistake that was made; "" where none is told
    changes: Prose  # of variables, where the page has written the first tableau


def view_of(exercise: Exercise, policy: Policy, session: Session) -> View:
    """At the exercise's feedback level."""
    exercise = as_worked(exercise, session)
    level, way = exercise.grading.feedback, way_of(exercise)
    outcome, report = _outcome(exercise, policy, session) if session.finished else (None, None)
    plotted = way is not Way.FIELDS and len(exercise.problem.variables) == 2
    work = so_far(exercise, session.steps if plotted or not session.finished else ())
    marked, choice = report.steps if report else work.steps, Judged()
    if level is not Feedback.RESULT and (chosen := pivots.judged(exercise, session)):
        marked, choice = chosen[:-1], _choice(chosen[-1], level)
    steps = _steps(exercise, session, marked)
    path = own_path(exercise, [step.grid for step in steps], work.marker) if plotted else []
    names = tuple(step.name for step in steps)
    plot = own_plot(exercise.problem, tuple(path), names, level) if plotted else None
    hints, cost = _hints(exercise, policy, session)
    parts = [*[step.judged for step in steps], choice, *([outcome.judged] if outcome else [])]
    codes = [said.code for part in parts for said in part.mistakes]
    codes += [_code(code, level) for code in session.traps if level is not Feedback.RESULT]
    codes += [""] * bool(outcome and not outcome.flawless and not codes)
    traps = tuple(dict.fromkeys(codes))
    changes = replacements(equality_form(exercise.problem)) if session.arithmetic else ()
    return View(level, way, steps, session.move, choice, hints, cost, plot, outcome, traps, changes)


def _code(code: str, level: Feedback) -> str:
    return code if level.tells(Feedback.WHY) else ""


def _judged(told: Sequence[Remark], level: Feedback) -> Judged:
    said = [Said(r.message, r.severity is Severity.ERROR, _code(r.code, level)) for r in told]
    return Judged(tuple(said), level is not Feedback.RESULT)


def _choice(coming: StepReport, level: Feedback) -> Judged:
    if level is Feedback.WHERE:  # The place is the cell that was clicked.
        return Judged((Said("", True, ""),) * bool(flags.mistakes(coming, level)), True)
    return _judged(remarks(coming.findings, level, coming.grid.equations), level)


def _steps(
    exercise: Exercise, session: Session, marked: Sequence[StepReport]
) -> tuple[StepView, ...]:
    """At `result`, a pivot is shown only as it was clicked: what the grader infers would tell."""
    level = exercise.grading.feedback
    tells = level is not Feedback.RESULT
    inferred = {(s.pivot.line, s.pivot.place) for s in marked if s.pivot and tells}
    moves = [session.move, *[typed.move for typed in session.typed if not tells]]
    clicked = {m.index: (m.line, m.column) for m in moves if m and m.aim is Aim.PIVOT}
    steps = []
    for step in marked:
        grid = written(step, exercise.method, flags.wrong_places(step, level), inferred)
        if step.index in clicked and way_of(exercise) is Way.TABLEAUX:
            grid = replace(grid, pivot=clicked[step.index])
        how = step_title(step).partition(": ")[2] if tells else ""
        shown = panels(grid) if way_of(exercise) is Way.REVISED else (grid,)
        judged = _judged(flags.told(step, level), level)
        steps.append(StepView(step_name(step), how, grid, judged, shown))
    return tuple(steps)


def _hints(
    exercise: Exercise, policy: Policy, session: Session
) -> tuple[tuple[str, ...], Fraction | None]:
    """There is always a first hint, so none is worked out until one is asked for."""
    if session.finished or not has_hints(exercise, policy):
        return (), None
    cost = (policy.hint_cost or 0) * exercise.grading.rubric.total
    given = session.hints.get(session.position, 0)
    texts = hints_at(exercise, policy, session) if given else [""]
    return tuple(texts[:given]), cost if given < len(texts) else None


def _outcome(exercise: Exercise, policy: Policy, session: Session) -> tuple[Outcome, Report | None]:
    level, total = exercise.grading.feedback, mark(exercise, policy, session)
    report = total.report
    outcome = Outcome(
        session.answer or "",
        _judged(answer_remarks(report, level), level) if report else Judged(),
        bool(report and not report.errors),
        tuple(items(report, level)[:-1]) if report else (),
        total.earned,
        total.withdrawn,
        total.hints,
        sum(session.hints.values()),
        total.points,
        total.total,
    )
    return outcome, report
