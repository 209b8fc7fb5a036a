"""The form for the next step and the form for the answer, and their text."""

from __future__ import annotations

from dataclasses import replace

from ...formats import Exercise, UnreadableWork
from ...formats.fields import Shape, read_fields, write_fields
from ...formats.layout import objective_name
from ...solver.problem import NON_NEGATIVE
from ...solver.solution import FIRST_PHASE
from ...templates.feedback.phrases import capital
from ...templates.i18n import N_, _
from ..kinds import kind_of
from . import revised, revised_arithmetic
from .forms import Control, field_controls, is_filled, named, read
from .grid import Grid, from_values
from .layouts import blank, following, written
from .state import Refusal, Session, Values
from .ways import Way, so_far, way_of

NO_VERDICT = "none"
_ONE_PLACE = N_(
    "The form and the text box are handed in apart. Put the whole answer in one of them, and empty "
    "the other."
)


def last_grid(exercise: Exercise, session: Session) -> Grid:
    return written(so_far(exercise, session.steps).steps[-1], exercise.method)


def step_controls(exercise: Exercise, session: Session, values: Values) -> tuple[Control, ...]:
    """None while a pivot has to be chosen first.

    A grid that is in `values` is not laid out again, which would take a marking of the last step.
    """
    way = way_of(exercise)
    if way is Way.ITERATES:
        columns = exercise.solve().form.columns
        return (
            Control("enter", _("Column that enters"), Shape.CHOICE, columns),
            Control("drop", _("Columns that are dropped"), Shape.LIST, example="x1, x3"),
            Control("x", _("The new x"), Shape.VECTOR, columns, required=True),
        )
    if way is Way.FIELDS or session.arithmetic or (session.steps and not session.move):
        return ()
    if way is Way.REVISED:
        return revised.iteration_controls(exercise, session)
    grid = from_values("grid-0", values)
    if grid is None and session.move:
        grid = following(last_grid(exercise, session), session.move, exercise)
    elif grid is None:
        grid = blank(exercise, 1 if exercise.method in FIRST_PHASE else 2)
    return (Control("grid", "", Shape.TABLEAU, grid=grid, required=True),)


def step_text(exercise: Exercise, session: Session, values: Values) -> str:
    """Raises Refusal."""
    controls = step_controls(exercise, session, values)
    if not controls:
        raise Refusal(_("Choose the pivot first."))
    texts, way = read(controls, values), way_of(exercise)
    if way is Way.ITERATES:
        if not (texts["enter"] or texts["drop"]):
            raise Refusal(_("Say which column enters, or which are dropped."), ("enter",))
        moves = [f"{verb} {texts[verb]}" for verb in ("enter", "drop") if texts[verb]]
        return "\n".join([*moves, f"x = {texts['x']}"])
    return revised.iteration_text(texts) if way is Way.REVISED else texts["grid"]


def answer_controls(exercise: Exercise, session: Session) -> tuple[Control, ...]:
    problem, way = exercise.problem, way_of(exercise)
    if way is Way.FIELDS:
        return field_controls(exercise, kind_of(exercise).grader.fields(exercise))
    search = exercise.method in FIRST_PHASE
    verdicts = ("feasible", "infeasible") if search else ("optimal", "unbounded", "infeasible")
    controls = [
        Control("verdict", _("Verdict"), Shape.CHOICE, (*verdicts, NO_VERDICT), required=True),
        Control(
            "point", _("Point"), Shape.VECTOR, problem.variables, "", None, True, False, verdicts[0]
        ),
    ]
    if search:
        labels = tuple(f"y{i + 1}" for i in range(len(problem.constraints)))
        y = Control("y", _("Farkas vector (optional)"), Shape.VECTOR, labels, verdict="infeasible")
        if any(bound != NON_NEGATIVE for bound in problem.bounds):  # Bounds may add rows.
            y = replace(y, shape=Shape.LIST, example="(1, -1/2, 0)")
        return (*controls, y)
    title = _("Objective value {name}").format(name=objective_name(problem))
    controls.append(Control("value", title, Shape.NUMBER, required=True, verdict="optimal"))
    if way is Way.REVISED and session.steps:
        controls += revised.ray_controls(exercise, session)
    return tuple(controls)


def answer_text(exercise: Exercise, session: Session, values: Values) -> str:
    """The form's answer, or the `closing` lines of pasted work. Raises Refusal."""
    if values.get("text", "").strip() and way_of(exercise) is Way.FIELDS:
        raise Refusal(_(_ONE_PLACE))
    if values.get("text", "").strip():
        raise Refusal(_("The text box has work that is not sent yet. Send it, or empty the box."))
    if _has_unsent_step(exercise, session, values):
        raise Refusal(_("The step that you filled in is not sent yet. Send it first."))
    if closing := values.get("closing", "").strip():
        return closing
    controls = answer_controls(exercise, session)
    verdict = values.get("verdict", "")
    asked = {c.name: c for c in controls if c.verdict in ("", verdict)}
    texts = read(asked.values(), values)
    if way_of(exercise) is Way.FIELDS:
        return write_fields({asked[name].field: text for name, text in texts.items() if text})
    if verdict == NO_VERDICT:
        return ""
    parts = [verdict, named(asked["point"], texts["point"]) if "point" in texts else ""]
    for name, symbol in (("value", objective_name(exercise.problem)), ("y", "y")):
        parts.append(f"{symbol} = {texts[name]}" if texts.get(name) else "")
    lines = [f"s: {named(asked['ray-s'], texts['ray-s'])}"] if texts.get("ray-s") else []
    if entering := texts.get("ray-enter"):
        if session.arithmetic:
            lines.append(revised_arithmetic.ray_text(exercise, session, entering))
        lines.append(f"enter {entering}")
    return "\n".join([*lines, f"answer: {', '.join(filter(None, parts))}"])


def refuse_left_behind(exercise: Exercise, text: str, values: Values) -> None:
    """Text is not handed in while the form holds a field that it lacks. Raises Refusal."""
    if not (text and values) or way_of(exercise) is not Way.FIELDS:
        return
    given = read_fields(text, kind_of(exercise).grader.fields(exercise))
    for control in answer_controls(exercise, Session()):
        if control.field not in given and is_filled(control, values):
            cause = _("{place} is filled in the form, and is not in the text.")
            raise Refusal(f"{capital(cause.format(place=control.title))} {_(_ONE_PLACE)}")


def _has_unsent_step(exercise: Exercise, session: Session, values: Values) -> bool:
    """Whether a whole new step is filled in, which handing in would leave behind."""

    def text(filled: Values) -> str:
        try:
            return step_text(exercise, session, filled)
        except Refusal:
            return ""

    return text(values) not in ("", text({}))


def in_its_field(exercise: Exercise, text: str, error: UnreadableWork) -> Refusal:
    """An answer of fields that cannot be read is refused at the field that has the line."""
    controls = {f"{c.field}:": c for c in answer_controls(exercise, Session())}
    lines = text.split("\n")[: int(error.line or 0)]
    heads = [c for line in lines for head, c in controls.items() if line.startswith(head)]
    place = heads[-1].title if heads else _("Your answer")
    message = f"{capital(place)}: {error.cause}. {error.remedy} {_('Nothing was charged.')}"
    return Refusal(message, tuple(control.name for control in heads[-1:]))
