"""An attempt in the web tutor, as a result for the class report."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from fractions import Fraction

from ..formats import Exercise
from ..formats.grading import Feedback
from ..grader.results import Mistake, Result, State
from .manifest import StoredExercise
from .outcomes import mistakes_of, result_of
from .tutor.session import Policy, Session, report_of
from .tutor.view import View, view_of


def unmarked(item: StoredExercise, state: State = State.MISSING) -> Result:
    return result_of(item, state, (), ())


def diagnosed(item: StoredExercise, last: Session, undone: Iterable[Session]) -> Result:
    """With no points: those are the attempt's. `undone` is the work before each undo.

    A mistake that was undone was made all the same.
    """
    report = report_of(item.exercise, last)
    earlier = [mistake for session in undone for mistake in _so_far(item.exercise, session)]
    made: dict[tuple[str, int | None, str], Mistake] = {}
    for mistake in (*earlier, *(mistakes_of(report) if report else ())):
        made.setdefault((mistake.code, mistake.step, mistake.part), mistake)
    steps = len(report.steps) if report else 0
    return replace(unmarked(item, State.MARKED), mistakes=tuple(made.values()), steps=steps)


def told_in_full(exercise: Exercise, policy: Policy, session: Session) -> View:
    """What a student would see at the feedback level `values`."""
    grading = replace(exercise.grading, feedback=Feedback.VALUES)
    return view_of(replace(exercise, grading=grading), policy, session)


def _so_far(exercise: Exercise, session: Session) -> Iterator[Mistake]:
    """A pivot that is only chosen belongs to the tableau that it would lead to."""
    view = told_in_full(exercise, Policy(hint_cost=None), session)
    for step, judged in enumerate([*[step.judged for step in view.steps], view.choice]):
        yield from (Mistake(str(said.code), step, "", said.message) for said in judged.mistakes)


def result_to_text(result: Result) -> str:
    return json.dumps(asdict(replace(result, points=None)), default=str)


def result_from_text(text: str) -> Result:
    data = json.loads(text)
    mistakes = tuple(Mistake(**mistake) for mistake in data["mistakes"])
    typed = {"total": Fraction(data["total"]), "state": State(data["state"]), "files": ()}
    return Result(**{**data, **typed, "mistakes": mistakes})
