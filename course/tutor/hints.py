"""The hints that a session may be given where it stands."""

from __future__ import annotations

from functools import lru_cache

from ...formats import Exercise
from ...templates.feedback.hints import hint_texts
from ..kinds import hint, kind_of
from .state import Policy, Session
from .ways import as_worked


def has_hints(exercise: Exercise, policy: Policy) -> bool:
    return policy.hint_cost is not None and hasattr(kind_of(exercise).grader, "hint")


def hints_at(exercise: Exercise, policy: Policy, session: Session) -> list[str]:
    """Every hint that may be given here, gentlest first. Show only those that were asked for."""
    if not has_hints(exercise, policy):
        return []
    return list(_hints(as_worked(exercise, session), "\n\n".join(session.steps)))


@lru_cache(maxsize=64)
def _hints(exercise: Exercise, text: str) -> tuple[str, ...]:
    return tuple(hint_texts(hint(exercise, text), exercise.method))
