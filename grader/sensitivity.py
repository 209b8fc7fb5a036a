"""Grades the `sensitivity` kind: shadow prices, ranges, and each step after a new constraint."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ..formats import Exercise, write_work
from ..formats.fields import Field, Passage, Shape, read_fields, write_fields, write_vector
from ..formats.grading import PARTS
from ..formats.intervals import Interval, as_interval, write_interval
from ..formats.numbers import Number
from ..formats.sensitivity import Study, read_study
from ..solver import Bound, Optimality
from ..solver.names import Names
from ..solver.ranging import Range, cost_range, rhs_range, shifted
from .embedded import grade_passage
from .marks import Mark, agrees, missing, mistake, report
from .report import Report
from .vector_marks import HALF, compared, numbered_vector, rounding, typed, unrounded, values

PRICES, WORK = "shadow prices", "re-optimise"
_WORK_ALIASES = ("re-optimize", "re-optimisation", "re-optimization", "work", "tableaux")
_CLOSING = "answer: optimal, x1 = 2, x2 = 0, z = 12; or answer: infeasible"


def price_names(study: Study) -> tuple[str, ...]:
    problem = study.solution.problem
    return tuple(Names(problem.variables).by_row("yuv", range(len(problem.constraints))))


def ranges(study: Study) -> Iterator[tuple[Field, Range]]:
    def field(name: str, *aliases: str) -> Field:
        return Field(name, Shape.LIST, (), aliases, "[least, greatest], with inf for no end")

    for i in study.rows:
        aliases = f"range b{i + 1}", f"range of b{i + 1}", f"b{i + 1} range"
        yield field(f"rhs range {i + 1}", *aliases), rhs_range(study.solution, i)
    for j in study.costs:
        name = study.solution.problem.variables[j]
        aliases = f"range c{j + 1}", f"range of c{j + 1}", f"c{j + 1} range"
        yield field(f"cost range {name}", *aliases), cost_range(study.solution, j)


def fields(exercise: Exercise) -> tuple[Field, ...]:
    return _fields(read_study(exercise))


def _fields(study: Study) -> tuple[Field, ...]:
    return (
        Field(PRICES, Shape.VECTOR, price_names(study), ("prices", "duals", "dual values")),
        *[field for field, _ in ranges(study)],
        Field(WORK, Shape.TABLEAU, (), _WORK_ALIASES, _CLOSING, study.sequel.problem),
    )


def answer(exercise: Exercise) -> str:
    study = read_study(exercise)
    return write_fields(
        {
            PRICES: write_vector(study.optimum.duals),
            **{field.name: write_interval(found.ends) for field, found in ranges(study)},
            WORK: write_work(study.sequel.solve(), exercise.notation),
        }
    )


def grade(exercise: Exercise, work: str | bytes) -> Report:
    """Half of the points are for the fields, and half for the steps, by the rubric."""
    study = read_study(exercise)
    given = read_fields(work, _fields(study))
    marks = [_prices_mark(exercise, study, given.get(PRICES))]
    marks += [_range_mark(exercise, f.name, found, given.get(f.name)) for f, found in ranges(study)]
    rubric = exercise.grading.rubric
    rubric = replace(rubric, **{part: getattr(rubric, part) * HALF for part in PARTS})
    half = replace(exercise.grading, rubric=rubric)
    read = report(replace(exercise, grading=half), marks)
    if WORK in given:
        steps = grade_passage(replace(study.sequel, grading=half), work, given[WORK])
    else:
        steps = report(replace(exercise, grading=half), [Mark(WORK, 1, [missing()])])
    return replace(
        steps,
        answer=read.answer + steps.answer,
        deductions=read.deductions + steps.deductions,
        grading=exercise.grading,
        parts=read.parts + (steps.parts or tuple((p, getattr(rubric, p)) for p in PARTS)),
    )


def _prices_mark(exercise: Exercise, study: Study, passage: Passage | None) -> Mark:
    """At a degenerate optimum, every optimal solution of the dual is right."""
    if passage is None:
        return Mark(PRICES, 1, [missing()])
    names = price_names(study)
    numbers = numbered_vector(passage, names)
    for reading in (values(numbers), unrounded(numbers, exercise)):
        if Optimality(study.optimum.point, reading).proves(study.solution.problem):
            return Mark(PRICES, 1, rounding(numbers, reading))
    return compared(PRICES, 1, numbers, study.optimum.duals, names, exercise, "dual-sign")


def _range_mark(exercise: Exercise, name: str, found: Range, passage: Passage | None) -> Mark:
    if passage is None:
        return Mark(name, 1, [missing()])
    said = as_interval(passage)
    right = found.changes if said.of_changes else found.ends
    wrong = _wrong_ends(exercise, said, right)
    if not wrong:
        numbers = [end for end in (said.lower, said.upper) if end is not None]
        return Mark(name, 1, rounding(numbers, [end for end in right if end is not None]))
    written = write_interval(end and typed(end) for end in (said.lower, said.upper))
    facts = {"written": written, "right": write_interval(right), "present": found.present}
    for code, slip in _slips(found, said.of_changes):
        if not _wrong_ends(exercise, said, slip):
            return Mark(name, 1, [mistake(code, **facts)], HALF)
    # An end that is left open earns nothing by itself: it takes no working.
    kept = [end for side, end in zip(Bound._fields, right) if side not in wrong and end is not None]
    variant = wrong[0] if len(wrong) == 1 else "both"
    return Mark(name, 1, [mistake("range-wrong", variant, **facts)], HALF if kept else None)


def _slips(found: Range, of_changes: bool) -> Iterator[tuple[str, Bound]]:
    """What each usual mistake would give."""
    if not of_changes:
        yield "range-as-change", found.changes
    mirrored = [None if end is None else -end for end in reversed(found.changes)]
    yield "range-mirrored", shifted(mirrored, Fraction(0) if of_changes else found.present)


def _wrong_ends(exercise: Exercise, said: Interval, right: Bound) -> list[str]:
    def same(number: Number | None, end: Fraction | None) -> bool:
        if number is None or end is None:
            return number is None and end is None
        return agrees(number, end, exercise)

    pairs = zip(Bound._fields, (said.lower, said.upper), right)
    return [side for side, number, end in pairs if not same(number, end)]
