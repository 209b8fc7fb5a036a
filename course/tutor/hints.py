"""The hints that a session may be given where it stands."""

from __future__ import annotations

from functools import lru_cache

from ...formats import Exercise
from ...formats.layout import Part
from ...templates.feedback.carrying_hints import Carrying, Operations, carrying_texts
from ...templates.feedback.hints import hint_texts
from ..kinds import hint, kind_of
from .entry import last_grid
from .grid import Style
from .grid_text import text_of, value_of
from .layouts import is_condensed
from .revised import names_in
from .state import Move, Policy, Session
from .ways import Way, as_worked, way_of


def has_hints(exercise: Exercise, policy: Policy) -> bool:
    return policy.hint_cost is not None and hasattr(kind_of(exercise).grader, "hint")


def hints_at(exercise: Exercise, policy: Policy, session: Session) -> list[str]:
    """Every hint that may be given here, gentlest first. Show only those that were asked for."""
    if not has_hints(exercise, policy):
        return []
    exercise = as_worked(exercise, session)
    if move := session.accepted:
        return _carrying_out(exercise, session, move)
    return list(_hints(exercise, "\n\n".join(session.steps)))


def _carrying_out(exercise: Exercise, session: Session, move: Move) -> list[str]:
    """They are about the student's own pivot and numbers, and so tell nothing of either."""
    level = exercise.grading.feedback
    if way_of(exercise) is Way.REVISED:
        basic = names_in(exercise, session).basic
        s = {name: value_of(move.values.get(f"s.{k}", "")) for k, name in enumerate(basic)}
        pivot = s.pop(move.leaving, None)
        others = [(name, value > 0, str(abs(value))) for name, value in s.items() if value]
        numbers = Operations(move.leaving, move.entering, str(-pivot), others) if pivot else None
        return carrying_texts(Carrying.INVERSE, level, numbers)
    grid = last_grid(exercise, session)
    if grid.style is Style.DICTIONARY:
        return carrying_texts(Carrying.EQUATIONS, level)
    if is_condensed(grid):
        return carrying_texts(Carrying.EXCHANGE, level)
    lines = [*grid.body, *grid.lines_of(Part.OBJECTIVE)]
    column = {i: grid.lines[i].cells[move.column] or "0" for i in lines}
    names = {i: grid.lines[i].label.strip("-") or str(i + 1) for i in lines}
    others = [
        (names[i], value < 0, text_of(abs(value), "M" in cell))
        for i, cell in column.items()
        if i != move.line and (value := value_of(cell))
    ]
    numbers = Operations(names[move.line], move.entering, column[move.line], others)
    return carrying_texts(Carrying.ROWS, level, numbers)


@lru_cache(maxsize=64)
def _hints(exercise: Exercise, text: str) -> tuple[str, ...]:
    return tuple(hint_texts(hint(exercise, text), exercise.method))
