"""Grades the `simplex` kind: every tableau, every pivot and the answer."""

from __future__ import annotations

from collections.abc import Sequence

from ..formats import Exercise, UnreadableWork, write_work
from ..formats.errors import located
from ..formats.fields import Field, Shape
from ..formats.work import words
from ..formats.work.answer import read_answer
from ..formats.work.records import Work
from ..formats.work.source import work_text
from ..solver import Method, Solution
from ..solver.solution import FIRST_PHASE
from .ending import Ending, judge_ending
from .findings import errors
from .hints import hint as hint
from .hypotheses import mark_text
from .m_findings import findings_with_m, shows_m, step_with_m
from .progress import Progress
from .report import Report, StepReport
from .revised import mark_revised
from .scoring import stepwise_report


def fields(exercise: Exercise) -> tuple[Field, ...]:
    """One field holds every tableau and the closing answer."""
    return (Field("work", Shape.TABLEAU),)


def answer(exercise: Exercise) -> str:
    return write_work(exercise.solve(), exercise.notation)


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Mark a student's work.

    Raises UnreadableWork if it cannot be read, and ExerciseError if the exercise is at fault.
    """
    if exercise.method in FIRST_PHASE:
        from . import feasibility

        return feasibility.grade(feasibility.without_objective(exercise), work)
    reference = exercise.solve()
    if exercise.method is Method.REVISED:
        return _report(exercise, reference, *mark_revised(exercise, reference, work))
    with located(UnreadableWork):
        marking = mark_text(exercise, reference, work_text(work))
        if isinstance(marking, Work):
            return _answer_only(exercise, reference, marking)
    marker, ending = marking
    last = marker.positions(marker.standing.truth)
    progress = marker.path.progress(
        marker.rules, last[0] if last else None, ending.finished, ending.proven
    )
    flawless = not marker.error_count and not errors(ending.findings)
    if flawless and not ending.right and marker.standing.precision is None:
        raise RuntimeError("work with no mistake ends in a wrong answer")
    if not marker.error_count and ending.finished:
        progress = progress._replace(missing=0)
    steps = marker.steps
    if shows_m(steps, reference):
        steps = list(map(step_with_m, steps))
        ending = ending._replace(findings=findings_with_m(ending.findings))
    return _report(exercise, reference, steps, ending, progress)


def _answer_only(exercise: Exercise, reference: Solution, work: Work) -> Report:
    variables = exercise.problem.variables
    answer = read_answer(work.closing, set(map(words.key, variables)), len(variables))
    if answer.status is None:
        raise UnreadableWork(
            "neither a tableau nor an answer was found",
            "Write each tableau as rows of numbers, and end with a line like "
            "'answer: optimal, x1 = 2, x2 = 3, z = 12'.",
            line=work.closing[0].line if work.closing else 1,
        )
    needed = max(1, reference.pivots)
    return _report(
        exercise, reference, [], judge_ending(answer, reference, None), Progress(needed, needed)
    )


def _report(
    exercise: Exercise,
    reference: Solution,
    steps: Sequence[StepReport],
    ending: Ending,
    progress: Progress,
) -> Report:
    return stepwise_report(
        exercise.grading, steps, ending.findings, ending.right, progress, reference.pivots
    )
