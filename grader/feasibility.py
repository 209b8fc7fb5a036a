"""Grades the `feasibility` kind: x ≥ 0 with Ax = b, by a first-phase method, step by step."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ..formats import Exercise, ExerciseError, UnreadableWork
from ..formats.errors import located
from ..formats.fields import Field, Shape
from ..formats.first_phase import answer_line
from ..formats.plain import write_steps
from ..formats.work.asides import Parted, part_asides
from ..formats.work.blocks import parse_work
from ..formats.work.iterates import read_iterates
from ..formats.work.records import TextLine
from ..formats.work.side_columns import with_iterates_spelt_out, without_bn
from ..formats.work.source import number_readings, work_text
from ..solver import Method, Solution
from ..solver.first_phase.least_squares import Fits
from ..solver.first_phase.normal_equations import first_tableau
from ..solver.forms import EqualityForm
from ..solver.solution import AUXILIARY, BY_HAND, LEAST_SQUARES
from .first_phase.ending import judge_answer, read_claim
from .first_phase.iterates import mark_iterates
from .first_phase.route import Marked
from .first_phase.tableaux import mark_tableaux
from .progress import Progress
from .report import Report
from .scoring import stepwise_report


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


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Raises UnreadableWork if the work cannot be read, and ExerciseError for the exercise."""
    exercise = system_of(exercise)
    if exercise.method not in BY_HAND:
        cause = f"work by the method {exercise.method} is not graded in this kind of exercise"
        raise ExerciseError(cause, f"Use one of: {', '.join(BY_HAND)}.", key="method")
    if not exercise.problem.constraints:
        raise ExerciseError("the system has no row", "Add a constraint.", key="problem")
    reference, reports, failure = exercise.solve(), [], None
    for text in number_readings(work_text(work)):
        try:
            reports.append(_report(exercise, reference, text))
        except UnreadableWork as error:
            failure = failure or error
        if reports and not reports[-1].errors:
            break
    if failure and not reports:
        raise failure
    return min(reports, key=lambda report: len(report.errors))


def _report(exercise: Exercise, reference: Solution, text: str) -> Report:
    assert reference.search
    moves = max(0, reference.search.moves - (exercise.method in LEAST_SQUARES))
    with located(UnreadableWork):
        measured = exercise.method not in AUXILIARY
        parted = part_asides(
            _text(text, exercise.method, reference.form), reference.form.columns, measured
        )
        marked, closing = _steps(exercise, reference, moves, parted)
        claim = read_claim(closing, reference.form)
    if not marked.steps and claim.status is None:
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
        return (marked if marked.steps or marked.verdicts else _no_steps(moves)), closing
    rows = len(form.columns) if method is Method.NORMAL_EQUATIONS else len(form.rows)
    # The reader counts on one more row, the objective's, which two of the methods do not have.
    rows += (method is Method.HOMOGENEOUS) - (method not in AUXILIARY)
    work = parse_work(parted.text, form.columns[: form.structural], rows)
    if not work.blocks:
        return _no_steps(moves), list(work.closing)
    return mark_tableaux(exercise, form, moves, work.blocks, parted.asides), list(work.closing)


def _no_steps(moves: int) -> Marked:
    return Marked([], Progress(max(1, moves), max(1, moves)))
