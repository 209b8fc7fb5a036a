"""A clicked pivot: the move that it is, and what is wrong with it."""

from __future__ import annotations

from ...formats import Exercise, UnreadableWork
from ...formats.work import words
from ...grader.findings import Charge, Finding, errors
from ...grader.report import StepReport
from ...grader.so_far import judge_pivot
from ...solver import Method
from ...templates.i18n import _
from .arithmetic import pivoted
from .entry import last_grid
from .grid_text import NO_LABEL, grid_text, value_of
from .state import Aim, Move, Refusal, Session
from .ways import Way, so_far, way_of


def clicked(exercise: Exercise, session: Session, line: object, column: object) -> Move:
    """It is refused only where the student's own numbers show that no pivot can be made."""
    grid = last_grid(exercise, session)
    i, j = grid.spot(line, column)
    entering, leaving = grid.columns[j].label, grid.lines[i].label
    normal = exercise.method is Method.NORMAL_EQUATIONS
    if words.key(entering) == words.key(leaving):
        if not normal:
            raise Refusal(_("{name} is already basic in that row.").format(name=entering))
        return Move(Aim.PIVOT, f"leave {leaving}", session.count - 1, i, j, "", leaving)
    if not value_of(grid.lines[i].cells[j] or "0"):
        raise Refusal(_("That entry is 0, and a pivot is divided by. Choose another."))
    text = f"enter {entering}, leave {leaving}"
    if leaving == NO_LABEL:
        leaving, text = "", f"enter {entering}" + f" in row {grid.body.index(i) + 1}" * (not normal)
    return Move(Aim.PIVOT, text, session.count - 1, i, j, entering, leaving)


def judged(exercise: Exercise, session: Session) -> tuple[StepReport, ...] | None:
    """The steps, and one more with the findings on the chosen pivot.

    None if no pivot is chosen, or if only the next step can show whether it is right.
    """
    move, work = session.move, so_far(exercise, session.steps)
    if move is None or move.aim is not Aim.PIVOT or not move.entering:
        return None
    if way_of(exercise) is Way.REVISED:
        told = so_far(exercise, (*session.steps, move.text)).steps[-1].findings
        return work.after([f for f in errors(told) if f not in work.steps[-1].findings])
    grid = last_grid(exercise, session)
    if work.marker:
        row, place = grid.body.index(move.line), grid.variables.index(move.column)
        found = judge_pivot(work.marker, row, place)
    else:
        found = _tried(exercise, session, f"{move.text}\n\n{grid_text(pivoted(grid, move))}")
    return None if found is None else work.after(found)


def _tried(exercise: Exercise, session: Session, text: str) -> list[Finding] | None:
    """The first-phase methods are asked by marking the tableau that the pivot leads to."""
    try:
        last = so_far(exercise, (*session.steps, text)).steps[-1]
    except UnreadableWork:
        return None
    if last.index != session.count or last.pivot is None:
        return None
    return [finding for finding in last.findings if finding.charge is Charge.CHOICE]
