"""What a student can do next: the forms and the choices that the page puts before them."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...formats import Exercise
from ...formats.notation import NOTATIONS
from ...templates.document import Block, Figure, together
from ...templates.i18n import _
from ..kinds import kind_of
from . import entry, revised, revised_arithmetic
from .forms import Control
from .grid import Grid
from .state import Aim, Policy, Session, Values
from .ways import Way, as_worked, has_notations, has_phases, may_compute, way_of


@dataclass(frozen=True, slots=True)
class Desk:
    """Nothing in it depends on whether the work is right, but for `wrong` and `notes`."""

    step: tuple[Control, ...]
    move: tuple[Control, ...]  # the revised method's pivot
    directions: Grid | None  # in its place, when the page does the arithmetic
    answer: tuple[Control, ...]
    values: Values
    wrong: tuple[str, ...]  # the boxes that were flagged before the step was undone
    notes: tuple[str, ...]
    picking: bool  # a cell of the last tableau may be clicked
    aims: tuple[Aim, ...]  # the ways on with no pivot
    notations: tuple[str, ...]  # to choose from
    notation: str
    may_compute: bool
    arithmetic: bool
    may_undo: bool


def desk_of(exercise: Exercise, policy: Policy, session: Session, draft: Values) -> Desk:
    """`draft` is what has been typed since the last action."""
    exercise = as_worked(exercise, session)
    way, offered = way_of(exercise), session.offered
    choosing = bool(session.steps) and session.move is None
    moving = choosing and way is Way.REVISED
    aims = [Aim.PHASE_TWO] * (has_phases(exercise) and not session.has_begun_phase_two)
    aims += [Aim.REWRITE] * (way is Way.TABLEAUX and not session.arithmetic)
    values = draft or offered.values
    shapes = [name for name in offered.values if name.endswith(".shape")]
    same = all(values.get(name) == offered.values[name] for name in shapes)
    return Desk(
        entry.step_controls(exercise, session, values),
        revised.move_controls(exercise, session) if moving and not session.arithmetic else (),
        revised_arithmetic.directions(exercise, session) if moving and session.arithmetic else None,
        entry.answer_controls(exercise, session),
        values,
        offered.wrong if same else (),
        offered.notes,
        choosing and way is Way.TABLEAUX,
        tuple(aims) if choosing else (),
        tuple(NOTATIONS) if has_notations(exercise) and not session.steps else (),
        exercise.notation.name if exercise.notation in NOTATIONS.values() else "",
        may_compute(exercise, policy) and not session.steps,
        session.arithmetic,
        len(session.steps) > session.arithmetic,
    )


def question(exercise: Exercise) -> list[Block]:
    blocks = kind_of(exercise).pages.question(exercise)
    if exercise.kind != "graphical":
        return blocks
    legend = ((_("Draw on paper, with axes like these."),),)  # The sheet says to draw on its grid.
    flat = together(*blocks).blocks
    return [replace(one, legend=legend) if isinstance(one, Figure) else one for one in flat]


def guide(exercise: Exercise, session: Session) -> list[Block]:
    """How to type this kind of work."""
    return kind_of(exercise).pages.guide([as_worked(exercise, session)])


def worked(exercise: Exercise, session: Session) -> list[Block]:
    exercise = as_worked(exercise, session)
    return kind_of(exercise).pages.worked(exercise, exercise.solve())
