"""Where a student's work stands, and what each action makes of it.

A session is plain data, and follows from the exercise, the policy and the actions alone. So it can
be stored, and replayed.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from hashlib import sha256
from typing import Any

from ...formats import Exercise, UnreadableWork, limits
from ...formats.grading import Feedback
from ...grader.report import Report
from ...templates.feedback.hints import hint_texts
from ...templates.i18n import _
from ..kinds import grade, hint, kind_of

Action = Mapping[str, Any]  # `do` names it
MOST_STEPS = 60


class Refusal(Exception):
    """The action cannot be taken. Nothing is recorded or charged; the message is the student's."""


@dataclass(frozen=True, slots=True)
class Policy:
    """How much is told is the exercise's own feedback level."""

    hint_cost: Fraction | None = Fraction(
        0
    )  # a share of the total for each hint; None for no hints
    arithmetic: bool = True  # the page may do it


@dataclass(frozen=True, slots=True)
class Session:
    steps: tuple[str, ...] = ()  # as text, which is all that the grader sees
    answer: str | None = None  # not None once the work is handed in
    hints: Mapping[str, int] = field(default_factory=dict)  # how many were given, by position
    withdrawn: Mapping[str, str] = field(default_factory=dict)  # points, by the tableau's index

    @property
    def finished(self) -> bool:
        return self.answer is not None

    @property
    def text(self) -> str:
        return "\n\n".join(filter(None, (*self.steps, self.answer)))

    @property
    def position(self) -> str:
        return sha256("\n\n".join(self.steps).encode(errors="replace")).hexdigest()[:16]

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Session:
        return Session(**{**data, "steps": tuple(data.get("steps", ()))})


def report_of(exercise: Exercise, session: Session) -> Report | None:
    """None if nothing is written."""
    return grade(exercise, session.text) if session.text else None


def act(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """Raises Refusal."""
    take = ACTIONS.get(str(action.get("do")))
    if take is None:
        raise Refusal(_("That is no action."))
    if session.finished:
        raise Refusal(_("This work has been handed in."))
    try:
        return take(exercise, policy, session, action)
    except UnreadableWork as error:
        raise Refusal(str(error)) from None


def _text(action: Action) -> str:
    text = action.get("text", "")
    if not isinstance(text, str) or len(text) > limits.TUTOR_TEXT:
        raise Refusal(_("That is too long for one exercise."))
    return text.strip("\n")


def _step(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """One or more steps, as text."""
    if not kind_of(exercise).by_moves or len(session.steps) >= MOST_STEPS:
        raise Refusal(_("No more steps can be added. Undo some, or hand the work in."))
    before, after = (
        report_of(exercise, session),
        replace(session, steps=(*session.steps, _text(action))),
    )
    report = report_of(exercise, after)
    if report is None or len(report.steps) <= len(before.steps if before else ()):
        raise Refusal(_("No step was found in that."))
    return after


def _undo(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    """A mistake that was pointed out stays charged, or trying would be a way to the answer."""
    report, after = report_of(exercise, session), replace(session, steps=session.steps[:-1])
    if report is None:
        raise Refusal(_("There is nothing to undo."))
    if exercise.grading.feedback is Feedback.RESULT:
        return after
    kept = report_of(exercise, after)
    withdrawn = dict(session.withdrawn)
    for index, points in _by_step(report).items():
        if int(index) >= len(kept.steps if kept else ()):
            withdrawn[index] = str(max(points, Fraction(withdrawn.get(index, 0))))
    return replace(after, withdrawn=withdrawn)


def _hint(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    given = session.hints.get(session.position, 0)
    if given >= len(hints_at(exercise, policy, session)):
        raise Refusal(_("There is no further hint here."))
    return replace(session, hints={**session.hints, session.position: given + 1})


def _finish(exercise: Exercise, policy: Policy, session: Session, action: Action) -> Session:
    after = replace(session, answer=_text(action))
    if report_of(exercise, after) is None:
        raise Refusal(_("There is nothing to hand in yet."))
    return after


ACTIONS: dict[str, Callable[[Exercise, Policy, Session, Action], Session]] = {
    "step": _step,
    "undo": _undo,
    "hint": _hint,
    "finish": _finish,
}


def closed(session: Session) -> Session:
    """The work as it stands, when time is up."""
    return session if session.finished else replace(session, answer="")


def hints_at(exercise: Exercise, policy: Policy, session: Session) -> list[str]:
    """Every hint that may be given here, gentlest first. Show only those that were asked for."""
    if policy.hint_cost is None or not hasattr(kind_of(exercise).grader, "hint"):
        return []
    return hint_texts(hint(exercise, session.text), exercise.method)


@dataclass(frozen=True, slots=True)
class Mark:
    """The points are those of the work, less the two other lines, and never below 0."""

    report: Report | None
    total: Fraction
    withdrawn: Fraction  # mistakes that were pointed out and undone
    hints: Fraction

    @property
    def points(self) -> Fraction:
        earned = self.report.points if self.report else 0
        return max(Fraction(0), earned - self.withdrawn - self.hints)


def mark(exercise: Exercise, policy: Policy, session: Session) -> Mark:
    """A tableau that was got wrong several times is charged once, for its worst version."""
    report, total = report_of(exercise, session), exercise.grading.rubric.total
    charged = _by_step(report) if report else {}
    more = [Fraction(points) - charged.get(index, 0) for index, points in session.withdrawn.items()]
    hints = sum(session.hints.values()) * (policy.hint_cost or 0) * total
    return Mark(report, total, sum((p for p in more if p > 0), Fraction(0)), hints)


def _by_step(report: Report) -> dict[str, Fraction]:
    found: dict[str, Fraction] = {}
    for item in report.deductions:
        if item.step is not None:
            found[str(item.step)] = found.get(str(item.step), 0) + item.points
    return found
