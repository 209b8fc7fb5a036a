"""An attempt in the web tutor, as a result for the class report."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import asdict, replace
from fractions import Fraction

from ..grader.findings import Code
from ..grader.results import Mistake, Result, State
from .manifest import StoredExercise
from .outcomes import _mistakes, _result
from .tutor.session import Session, report_of


def unmarked(item: StoredExercise, state: State = State.MISSING) -> Result:
    return _result(item, state, (), ())


def diagnosed(item: StoredExercise, last: Session, undone: Iterable[Session]) -> Result:
    """With no points: those are the attempt's. `undone` is the work before each undo.

    A mistake that was undone was made all the same. To have stopped there is none.
    """
    made: dict[tuple[str, int | None, str], Mistake] = {}
    for session in {session.text: session for session in undone}.values():
        for mistake in _mistakes(report) if (report := report_of(item.exercise, session)) else ():
            if mistake.step is not None and mistake.code != Code.STOPPED_EARLY:
                made.setdefault((mistake.code, mistake.step, mistake.part), mistake)
    report = report_of(item.exercise, last)
    for mistake in _mistakes(report) if report else ():
        made.setdefault((mistake.code, mistake.step, mistake.part), mistake)
    steps = len(report.steps) if report else 0
    return replace(unmarked(item, State.MARKED), mistakes=tuple(made.values()), steps=steps)


def result_to_text(result: Result) -> str:
    return json.dumps(asdict(replace(result, points=None)), default=str)


def result_from_text(text: str) -> Result:
    data = json.loads(text)
    mistakes = tuple(Mistake(**mistake) for mistake in data["mistakes"])
    typed = {"total": Fraction(data["total"]), "state": State(data["state"]), "files": ()}
    return Result(**{**data, **typed, "mistakes": mistakes})
