"""The forms of the revised method: an iteration, and the move from it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...formats import Exercise
from ...formats.fields import Shape
from ...formats.layout import Column, Part
from ...formats.revised_in import Quantity, Round, entries
from ...grader.revised import read_work
from ...grader.revised_system import column_of, systems
from ...templates.i18n import _
from .forms import Control, named, read
from .grid import Grid, Line, Style
from .state import Aim, Move, Session, Values


class Names(NamedTuple):
    """The variables as the student has spelt them, at their last iteration."""

    basic: tuple[str, ...]
    others: tuple[str, ...]
    priced: tuple[str, ...]  # those of the others that had a Δ
    directed: bool = False  # that iteration has its s


def rounds_in(exercise: Exercise, session: Session) -> list[Round]:
    return read_work(exercise, "\n\n".join(session.steps)).rounds if session.steps else []


def names_in(exercise: Exercise, session: Session) -> Names:
    return _names(exercise, rounds_in(exercise, session))


def _names(exercise: Exercise, rounds: list[Round]) -> Names:
    if not rounds:
        variables = exercise.problem.variables
        return Names(("",) * max(1, len(exercise.problem.constraints)), variables, variables)
    deltas = [item.written.get(Quantity.DELTAS) for item in rounds]
    lists = [tuple(entries(written)[0]) for written in deltas if written]
    lists = [names for names in lists if names] or [exercise.problem.variables]
    basic = rounds[-1].basis
    seen = dict.fromkeys(name for names in (*lists, *[r.basis for r in rounds]) for name in names)
    others = tuple(name for name in seen if name not in basic)
    before = rounds[-2].basis if len(rounds) > 1 and not deltas[-1] else ()
    priced = tuple(name for name in others if name in (*lists[-1], *before))
    return Names(basic, others, priced, Quantity.DIRECTION in rounds[-1].written)


def iteration_controls(exercise: Exercise, session: Session) -> tuple[Control, ...]:
    rounds = rounds_in(exercise, session)
    basic, _others, priced, _directed = _names(exercise, rounds)
    if (move := session.move) and move.aim is Aim.PIVOT:
        basic = tuple(move.entering if name == move.leaving else name for name in basic)
        priced = (*[name for name in priced if name != move.entering], move.leaving)
    elif move:  # Phase two prices no artificial.
        system = systems(exercise.solve().form, rounds)[0]
        priced = tuple(name for name in priced if (column_of(system, name) or 0) < system.real)
    size = len(basic)
    columns = (*[Column(f"({k + 1})", Part.BODY) for k in range(size)], Column("x", Part.RHS))
    lines = [Line(name, Part.BODY, ("",) * (size + 1)) for name in basic]
    prices = Line(str(Quantity.PRICES), Part.RATIO, (*[""] * size, None))
    inverse = Grid(Style.INVERSE, columns, (*lines, prices))
    names = tuple(Column(name, Part.BODY) for name in priced or ("",))
    deltas = Grid(Style.NAMED, names, (Line(str(Quantity.DELTAS), Part.RATIO, ("",) * len(names)),))
    return (
        Control(
            "grid", _("The basis, B⁻¹, x and the prices"), Shape.TABLEAU, (), "", inverse, True
        ),
        Control(
            "deltas", _("Δ of each non-basic variable"), Shape.TABLEAU, grid=deltas, required=True
        ),
    )


def iteration_text(texts: dict[str, str]) -> str:
    return texts["grid"] + (f"\nDelta: {texts['deltas']}" if texts["deltas"] else "")


def direction_controls(names: Names) -> tuple[Control, ...]:
    return (
        Control("enter", _("Entering variable"), Shape.CHOICE, names.others, required=True),
        Control("s", _("Direction s"), Shape.VECTOR, names.basic, required=True),
    )


def ray_controls(exercise: Exercise, session: Session) -> tuple[Control, ...]:
    """The verdict `unbounded` needs a direction, unless the last iteration was typed with one."""
    names = names_in(exercise, session)
    if names.directed or not names.others:
        return ()
    enter, s = [
        replace(one, name=f"ray-{one.name}", verdict="unbounded")
        for one in direction_controls(names)
    ]
    enter = replace(enter, title=_("Variable that can grow without limit"))
    return (enter,) if session.arithmetic else (enter, s)


def move_controls(exercise: Exercise, session: Session) -> tuple[Control, ...]:
    names = names_in(exercise, session)
    return (
        *direction_controls(names),
        Control("length", _("Step length λ"), Shape.NUMBER, required=True),
        Control("leave", _("Leaving variable"), Shape.CHOICE, names.basic, required=True),
    )


def typed_move(exercise: Exercise, session: Session, values: Values) -> Move:
    """Raises Refusal."""
    controls = move_controls(exercise, session)
    texts = read(controls, values)
    entering, leaving = texts["enter"], texts["leave"]
    text = f"s: {named(controls[1], texts['s'])}\nlambda: {texts['length']}"
    text += f"\nenter {entering}, leave {leaving}"
    own = {key: value for key, value in values.items() if key.partition(".")[0] in texts}
    return Move(Aim.PIVOT, text, session.count - 1, 0, 0, entering, leaving, own)
