"""Grades the `feasibility` kind: x ≥ 0 with Ax = b, by a first-phase method, step by step."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeVar

from ..formats import Exercise, ExerciseError, UnreadableWork
from ..formats.errors import located
from ..formats.fields import Field, Shape
from ..formats.first_phase import answer_line
from ..formats.plain import write_steps
from ..formats.work.asides import Parted, part_asides
from ..formats.work.blocks import parse_work
from ..formats.work.iterates import read_iterates
from ..formats.work.normal_parts import with_normal_equations_joined
from ..formats.work.records import TextLine
from ..formats.work.side_columns import with_iterates_spelt_out, without_bn
from ..formats.work.source import number_readings, work_text
from ..formats.work.unread import refuse_unread_steps
from ..solver import Method, Solution
from ..solver.first_phase.least_squares import Fits
from ..solver.first_phase.normal_equations import first_tableau
from ..solver.forms import EqualityForm
from ..solver.solution import AUXILIARY, BY_HAND, LEAST_SQUARES
from .advice import Advice, Hint
from .findings import Code, Finding, errors
from .first_phase.ending import judge_answer, read_claim
from .first_phase.iterates import mark_iterates
from .first_phase.miscopies import Miscopy, likely_miscopies
from .first_phase.route import Marked
from .first_phase.tableaux import mark_tableaux
from .progress import Progress
from .report import Report
from .scoring import stepwise_report

Result = TypeVar("Result", Report, Marked)


def fields(exercise: Exercise) -> tuple[Field, ...]:
    """One field holds every step and the closing answer."""
    return (Field("work", Shape.LIST if exercise.method in LEAST_SQUARES else Shape.TABLEAU),)


def system_of(exercise: Exercise) -> Exercise:
    """The exercise with no objective, and with its method named."""
    problem = exercise.problem
    zeros = (Fraction(0),) * len(problem.variables)
    method = Method.ARTIFICIAL if exercise.method == Method.AUTO else Method(exercise.method)
    system = replace(problem, objective=zeros, constant=Fraction(0))
    return replace(exercise, problem=system, method=method, ties=None, basis=())


def answer(exercise: Exercise) -> str:
    solution = system_of(exercise).solve()
    return "\n\n".join([*write_steps(solution, exercise.notation), answer_line(solution)]) + "\n"


def without_objective(exercise: Exercise) -> Exercise:
    """A `simplex` exercise whose first-phase method is the whole task. Raises ExerciseError."""
    if any(exercise.problem.objective):
        cause = f"phase two after the method {exercise.method} is not graded"
        remedy = "Use two-phase, or the kind feasibility, which leaves the objective out."
        raise ExerciseError(cause, remedy, key="method")
    return exercise


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Raises UnreadableWork if the work cannot be read, and ExerciseError for the exercise."""
    exercise = _by_hand(exercise)
    reference = exercise.solve()
    return _best(partial(_report, exercise, reference), _readings(reference, work))


def hint(exercise: Exercise, work: str | bytes) -> Hint:
    """The next move. The work may be empty, and any answer in it is passed over."""
    exercise = _by_hand(exercise)
    reference = exercise.solve()
    marked = _best(lambda text: _read(exercise, reference, text).marked, _readings(reference, work))
    advice, facts = Advice.SET_UP, {"solution": reference, "notation": exercise.notation}
    if marked.ahead:
        advice, facts = marked.ahead()
    facts = {**facts, "method": exercise.method, "rule": exercise.rule}
    first = min((step.index for step in marked.steps if errors(step.findings)), default=None)
    return Hint(advice, exercise.grading.feedback, facts, first)


def _by_hand(exercise: Exercise) -> Exercise:
    exercise = system_of(exercise)
    if exercise.method not in BY_HAND:
        cause = f"work by the method {exercise.method} is not graded in this kind of exercise"
        raise ExerciseError(cause, f"Use one of: {', '.join(BY_HAND)}.", key="method")
    if not exercise.problem.constraints:
        raise ExerciseError("the system has no row", "Add a constraint.", key="problem")
    return exercise


def _readings(reference: Solution, work: str | bytes) -> Iterator[str]:
    for text in number_readings(work_text(work)):
        if reference.method is Method.NORMAL_EQUATIONS:
            joined = with_normal_equations_joined(text, len(reference.form.columns))
            yield from [joined] * (joined != text)
        yield text


def _best(mark: Callable[[str], Result], readings: Iterable[str]) -> Result:
    """The marking under the reading that leaves the fewest errors."""
    results, failure = [], None
    for text in readings:
        try:
            results.append(mark(text))
        except UnreadableWork as error:
            failure = failure or error
        if results and not results[-1].errors:
            break
    if failure and not results:
        raise failure
    return min(results, key=lambda result: len(result.errors))


class _Read(NamedTuple):
    marked: Marked
    closing: list[TextLine]
    parted: Parted
    moves: int  # on the reference path, after the set-up


def _read(exercise: Exercise, reference: Solution, text: str) -> _Read:
    assert reference.search
    form, method = reference.form, exercise.method
    moves = max(0, reference.search.moves - (method in LEAST_SQUARES))
    with located(UnreadableWork):
        parted = part_asides(_text(text, method, form), form.columns, method not in AUXILIARY)
        return _Read(*_steps(exercise, reference, moves, parted), parted, moves)


def _report(exercise: Exercise, reference: Solution, text: str) -> Report:
    """Several mistakes give way to one miscopied number that accounts for them."""
    read = _read(exercise, reference, text)
    best, void = _concluded(exercise, reference, read), read.marked.progress.void
    # Work that is taken for another problem's has one error, which stands for all in its set-up.
    most = len(best.errors) + (1 if void else -1)
    if not (read.marked.errors and most):
        return best
    steps, asides = read.marked.steps, read.parted.asides
    for copy in likely_miscopies(reference.form, exercise.method, steps, asides):
        with suppress(UnreadableWork):
            other = _concluded(exercise, reference, _followed(exercise, text, copy, read.moves))
            if len(other.errors) <= most:
                best, most = other, len(other.errors) - 1
    return best


def _followed(exercise: Exercise, text: str, copy: Miscopy, moves: int) -> _Read:
    """The work as marked on the miscopied system. Moves that this spares it earn nothing."""
    taken = replace(exercise, problem=copy.problem)
    read = _read(taken, taken.solve(), text)
    steps, progress = read.marked.steps, read.marked.progress
    if not steps or progress.void:
        raise UnreadableWork("the work is not about this copy")
    first = replace(steps[0], findings=(copy.finding, *steps[0].findings))
    later = [replace(s, findings=s.findings or (Finding(Code.FOLLOW_THROUGH),)) for s in steps[1:]]
    needed = max(1, moves)
    missing = max(progress.missing, moves - min(progress.done, read.moves))
    progress = Progress(needed, min(needed, missing))
    marked = read.marked._replace(steps=[first, *later], progress=progress)
    return read._replace(marked=marked, moves=moves)


def _concluded(exercise: Exercise, reference: Solution, read: _Read) -> Report:
    marked, closing, parted, moves = read
    with located(UnreadableWork):
        claim = read_claim(closing, reference.form)
    if not (marked.steps or marked.verdicts):
        refuse_unread_steps(closing, reference.form.columns, len(reference.form.rows))
    if not marked.steps and claim.status is None and not parted.farkas:
        raise UnreadableWork(
            "neither a step nor an answer was found",
            "Write each step as the worksheet shows, and end with a line like "
            "'answer: feasible, x1 = 2, x2 = 0' or 'answer: infeasible'.",
            line=int(closing[0].line) if closing else 1,
        )
    findings, right = judge_answer(claim, parted.farkas, marked, reference)
    report = stepwise_report(
        exercise.grading, marked.steps, findings, right, marked.progress, moves
    )
    if marked.verdicts and not marked.steps:  # The start x = 0 already decides it.
        kept = [item for item in report.deductions if item.part == "answer"]
        return replace(report, deductions=tuple(kept)) if right else report
    return report


def _text(text: str, method: Method | str, form: EqualityForm) -> str:
    if method in LEAST_SQUARES:
        given = {row.values()[:-1] for row in (*form.rows, *first_tableau(form).rows)}
        return with_iterates_spelt_out(text, form.columns, given)
    return without_bn(text) if method is Method.MIN_ANGLE else text


def _steps(
    exercise: Exercise, reference: Solution, moves: int, parted: Parted
) -> tuple[Marked, list[TextLine]]:
    form, method = reference.form, exercise.method
    if method in LEAST_SQUARES:
        stated, closing = read_iterates(parted, form.columns)
        marked = mark_iterates(Fits(form, method), moves, stated, parted.asides)
        begun = marked.steps or marked.verdicts
        return (marked if begun else _no_steps(moves)._replace(ahead=marked.ahead)), closing
    rows = len(form.columns) if method is Method.NORMAL_EQUATIONS else len(form.rows)
    # The reader counts on one more row, the objective's, which two of the methods do not have.
    rows += (method is Method.HOMOGENEOUS) - (method not in AUXILIARY)
    work = parse_work(parted.text, form.columns[: form.structural], rows)
    if not work.blocks:
        return _no_steps(moves), list(work.closing)
    return mark_tableaux(exercise, form, moves, work.blocks, parted.asides), list(work.closing)


def _no_steps(moves: int) -> Marked:
    return Marked([], Progress(max(1, moves), max(1, moves)))
