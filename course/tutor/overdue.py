"""Hands in work whose time is up, with whatever was typed and not yet sent."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from ...formats import Exercise
from .entry import answer_controls
from .scoring import mark
from .session import Action, act, closed
from .state import Policy, Refusal, Session, Values
from .ways import as_worked


def handed_in(exercise: Exercise, policy: Policy, session: Session, draft: Values) -> Session:
    """The student did not choose to send the draft, so a part of it counts only if that helps."""
    if session.finished or not draft:
        return closed(session)
    ends = [
        end
        for stand in (session, *_with_a_step(exercise, policy, session, draft))
        for end in (closed(stand), *_with_an_answer(exercise, policy, stand, draft))
    ]

    def merit(end: Session) -> tuple[object, ...]:
        return mark(exercise, policy, end).points, end.count, bool(end.answer), -len(end.text)

    return max(ends, key=merit)


def _with_a_step(
    exercise: Exercise, policy: Policy, session: Session, draft: Values
) -> Iterator[Session]:
    actions: list[Action] = [{"text": draft.get("text", "")}, {"values": draft}]
    for action in () if session.arithmetic else actions:
        with suppress(Refusal):
            yield act(exercise, policy, session, {"do": "step", **action})


def _with_an_answer(
    exercise: Exercise, policy: Policy, session: Session, draft: Values
) -> Iterator[Session]:
    """From the form, from the end of pasted work, or from the text box."""
    for text in filter(None, (session.offered.values.get("closing"), draft.get("text"))):
        with suppress(Refusal):
            yield act(exercise, policy, session, {"do": "finish", "text": text})
    asked = {
        "closing",
        *[one.name for one in answer_controls(as_worked(exercise, session), session)],
    }
    # A box that cannot be read is left out, with the rest of its field.
    values = {name: value for name, value in draft.items() if _control(name) in asked}
    while values:
        try:
            yield act(exercise, policy, session, {"do": "finish", "values": values})
            return
        except Refusal as refusal:
            bad = set(map(_control, refusal.boxes))
            kept = {name: value for name, value in values.items() if _control(name) not in bad}
            values = kept if kept != values else {}


def _control(box: str) -> str:
    return re.sub(r"(?:-\d+)?(?:\..*)?$", "", box, count=1)
