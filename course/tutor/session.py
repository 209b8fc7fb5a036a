"""What each action makes of a student's work.

A session is plain data, and follows from the exercise, the policy and the actions alone. So it can
be stored, and replayed.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ...formats import Exercise, UnreadableWork, limits
from ...formats.grading import Feedback
from ...formats.notation import NOTATIONS
from ...formats.work import words
from ...formats.work.source import work_text
from ...grader.report import StepReport
from ...grader.revised_system import UnknownName
from ...templates.feedback.phrases import capital
from ...templates.i18n import _
from . import arithmetic, entry, flags, pivots, revised, revised_arithmetic
from .grid_text import grid_text
from .hints import hints_at
from .scoring import Mark, charges, mark, report_of
from .state import Aim, Move, Policy, Refusal, Session, Typing, Values
from .ways import Way, as_worked, has_notations, has_phases, may_compute, so_far, way_of

__all__ = ["Action", "Mark", "Policy", "Refusal", "Session", "act", "closed", "mark", "report_of"]

Action = Mapping[str, Any]  # `do` names it
MOST_STEPS = 60
_REMARKS = {Aim.PHASE_TWO: "phase 2", Aim.REWRITE: "written again"}


def act(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """Raises Refusal."""
    take = ACTIONS.get(str(action.get("do")))
    if take is None:
        raise Refusal(_("That is no action."))
    if session.finished:
        raise Refusal(_("This work has been handed in."))
    try:
        return take(as_worked(exercise, session), policy, session, action)
    except UnreadableWork as error:
        raise Refusal(_unread(error, session, "values" not in action)) from None


def _unread(error: UnreadableWork, session: Session, as_text: bool) -> str:
    """A line is counted within what was just typed, and is not named where a form was filled."""
    earlier = [*session.steps, *([session.move.text] if session.move else [])]
    line = int(error.line or 0) - sum(text.count("\n") + 2 for text in earlier)
    remedy = error.remedy
    if isinstance(error, UnknownName):  # The list would tell which rows need an artificial.
        remedy = _("Name a slack or an artificial by its row, as in s2 and a2.")
    text = str(UnreadableWork(error.cause, remedy, line=max(0, line) * as_text))
    return f"{capital(text)} {_('Nothing was charged.')}"


def _text(action: Action) -> str:
    """Each text is made plain by itself, since one may be LaTeX and the next a spreadsheet's."""
    text = action.get("text", "")
    if not isinstance(text, str) or len(text) > limits.TUTOR_TEXT:
        raise Refusal(_("That is too long for one exercise."))
    return str(work_text(text)).rstrip() if text.strip() else ""


def _step(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """One step from a form's `values`, or any number as `text`, which may end with the answer."""
    if session.arithmetic:
        return _computed(exercise, session)
    if "values" in action:
        text = entry.step_text(exercise, session, action["values"])
        return _added(exercise, session, text, action["values"])
    lines = _text(action).split("\n")
    end = next((k for k, line in enumerate(lines) if words.ANSWER.match(line)), len(lines))
    if lines[end:] and not "".join(lines[:end]).strip():
        raise Refusal(_("That is only an answer. Empty this box, and use “Give your answer”."))
    after = _added(
        exercise, session, "\n".join(lines[:end]).rstrip(), {"text": action.get("text", "")}
    )
    return replace(
        after, offered=Typing({"closing": "\n".join(lines[end:])} if lines[end:] else {})
    )


def _added(exercise: Exercise, session: Session, text: str, values: Values) -> Session:
    full = len(session.steps) >= MOST_STEPS or len(session.text + text) > 2 * limits.TUTOR_TEXT
    if way_of(exercise) is Way.FIELDS or full:
        raise Refusal(_("No more steps can be added. Undo some, or hand the work in."))
    steps = (*session.steps, f"{session.move.text}\n\n{text}" if session.move else text)
    count = len(so_far(exercise, steps).steps) if text else 0
    if count <= session.count:
        raise Refusal(_("No step was found in that."))
    typed = (*session.typed, Typing(values, session.move))
    return replace(session, steps=steps, count=count, typed=typed, move=None, offered=Typing())


def _computed(exercise: Exercise, session: Session) -> Session:
    if session.move is None:
        raise Refusal(_("Choose the pivot first."))
    if way_of(exercise) is Way.REVISED:
        text = revised_arithmetic.next_text(exercise, session, session.move)
        return _added(exercise, session, text, {})
    last = entry.last_grid(exercise, session)
    if session.move.aim is Aim.PIVOT and not session.move.entering:
        return _added(exercise, session, arithmetic.left_text(exercise, last, session.move), {})
    if session.move.aim is Aim.PIVOT:
        return _added(exercise, session, grid_text(arithmetic.pivoted(last, session.move)), {})
    marker = so_far(exercise, session.steps).marker
    if session.move.aim is Aim.REWRITE or marker is None or 1 not in marker.standing.phases:
        raise Refusal(_("This tableau is not one of phase one."))
    return _added(exercise, session, arithmetic.phase_two_text(exercise, last), {})


def _pivot(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """At `line` and `column` of a grid; in the student's own revised work, from `values`."""
    way = way_of(exercise)
    if not session.steps or session.move or way not in (Way.TABLEAUX, Way.REVISED):
        raise Refusal(_("No pivot can be chosen now."))
    if way is Way.REVISED and not session.arithmetic:
        move = revised.typed_move(exercise, session, action.get("values", {}))
    else:
        clicked = revised_arithmetic.clicked if way is Way.REVISED else pivots.clicked
        move = clicked(exercise, session, action.get("line"), action.get("column"))
    after = replace(session, move=move, offered=Typing())
    steps, work = pivots.judged(exercise, after), so_far(exercise, session.steps)
    faulted = bool(steps and flags.mistakes(steps[-1], exercise.grading.feedback))
    if steps:
        after = replace(after, move=replace(move, faulted=faulted))
        after = _charged(exercise, after, steps[-2:] if work.waiting else steps[-1:], work.pivots)
    return _computed(exercise, after) if session.arithmetic and not faulted else after


def _charged(
    exercise: Exercise, session: Session, steps: Sequence[StepReport], reference: int
) -> Session:
    """A mistake that was pointed out stays charged, or trying would be a way to the answer."""
    level = exercise.grading.feedback
    if level is Feedback.RESULT:
        return session
    withdrawn = dict(session.withdrawn)
    for key, points in charges(exercise, steps, reference).items():
        withdrawn[key] = str(max(points, Fraction(withdrawn.get(key, 0))))
    codes = [remark.code for step in steps for remark in flags.mistakes(step, level)]
    traps = tuple(dict.fromkeys((*session.traps, *codes)))
    return replace(session, withdrawn=withdrawn, traps=traps)


def _stay(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """Go on at the same basis: `aim` is to begin phase two, or to write the tableau again."""
    aims = [Aim.REWRITE] * (way_of(exercise) is Way.TABLEAUX)
    aims += [Aim.PHASE_TWO] * has_phases(exercise)
    if not session.steps or session.move or action.get("aim") not in aims:
        raise Refusal(_("That cannot be done now."))
    aim = Aim(action["aim"])
    after = replace(session, move=Move(aim, _REMARKS[aim], session.count - 1), offered=Typing())
    return _computed(exercise, after) if session.arithmetic else after


def _undo(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """Take back the chosen move; or else the last step, whose form comes back as it was typed."""
    if session.move:
        return replace(session, move=None, offered=Typing(session.move.values))
    if len(session.steps) <= session.arithmetic:
        raise Refusal(_("There is nothing to undo."))
    work, count = so_far(exercise, session.steps), len(so_far(exercise, session.steps[:-1]).steps)
    gone, level = work.steps[count:], exercise.grading.feedback
    typed = session.typed[-1] if session.typed else Typing({"text": session.steps[-1]})
    wrong = flags.wrong_boxes(gone[-1], exercise.method, level, typed.values) if gone else []
    notes = [remark.message for step in gone for remark in flags.mistakes(step, level)]
    return replace(
        _charged(exercise, session, gone, work.pivots),
        steps=session.steps[:-1],
        count=count,
        typed=session.typed[:-1],
        move=None if session.arithmetic else typed.move,
        offered=Typing(typed.values, None, tuple(wrong), tuple(notes) * (not session.arithmetic)),
    )


def _choose(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """The `notation`, and with `arithmetic` that the page does it, from the first tableau on."""
    notation = action.get("notation") or session.notation
    names = ("", *NOTATIONS) if has_notations(exercise) else ("",)
    way = way_of(exercise)
    if session.steps or way not in (Way.TABLEAUX, Way.REVISED) or notation not in names:
        raise Refusal(_("That can be chosen only before the first step."))
    after = replace(session, notation=notation, offered=Typing())
    if not action.get("arithmetic"):
        return after
    if not may_compute(exercise, policy):
        raise Refusal(_("In this exercise the arithmetic is yours to do."))
    exercise = as_worked(exercise, after)
    first = (revised_arithmetic if way is Way.REVISED else arithmetic).first_text(exercise)
    return _added(exercise, replace(after, arithmetic=True), first, {})


def _hint(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    given = session.hints.get(session.position, 0)
    if given >= len(hints_at(exercise, policy, session)):
        raise Refusal(_("There is no further hint here."))
    return replace(session, hints={**session.hints, session.position: given + 1})


def _finish(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """The answer is a form's `values`; or `text`, with the form that stands `beside` it."""
    form = "values" in action
    text = _text(
        {"text": entry.answer_text(exercise, session, action["values"])} if form else action
    )
    entry.refuse_left_behind(exercise, text, action.get("beside", {}))
    after = replace(closed(session), answer=text)
    try:
        report = report_of(exercise, after)
    except UnreadableWork as error:
        if form and way_of(exercise) is Way.FIELDS:
            raise entry.in_its_field(exercise, text, error) from None
        raise
    if report is None:
        raise Refusal(_("There is nothing to hand in yet."))
    return after


ACTIONS: dict[str, Callable[[Exercise, Policy, Session, Action], Session]] = {
    "choose": _choose,
    "step": _step,
    "pivot": _pivot,
    "stay": _stay,
    "undo": _undo,
    "hint": _hint,
    "finish": _finish,
}


def closed(session: Session) -> Session:
    """The work as it stands, when time is up."""
    return session if session.finished else replace(session, answer="", move=None, offered=Typing())
