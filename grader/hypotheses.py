"""Marks work under each reading that it allows, and keeps the one with the fewest errors."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..formats import Exercise, UnreadableWork, limits
from ..formats.notation import Corner
from ..formats.work.blocks import parse_work
from ..formats.work.m_cells import uses_m, with_numbers_for_m
from ..formats.work.records import Work
from ..formats.work.source import number_readings
from ..solver import Method, Sense, Solution
from .findings import Code, errors
from .first import best_setups
from .hindsight import reconsidered
from .marker import Marker
from .marking import DIRECTION, Marking, concluded
from .objectives import Conventions, declared_sign
from .own_form import Setup

_NO_BASIS = {Code.ARTIFICIAL_MISSING, Code.INFEASIBLE_START}


def mark_text(
    exercise: Exercise, reference: Solution, text: str, unfinished: bool = False
) -> Marking | Work:
    """The marking, or just the work as read if it has no tableau. Unfinished work has no answer."""
    results: list[tuple[Marking, Work]] = []
    failure = None
    if len(text) > limits.WORK_NUMBERS and len(re.findall(r"[\d./]+", text)) > limits.WORK_NUMBERS:
        cause = f"the work has more than the limit of {limits.WORK_NUMBERS} numbers"
        raise UnreadableWork(cause, "Hand in one exercise at a time.")
    named = exercise.method is Method.BIG_M and reference.method is Method.BIG_M
    if "M" not in exercise.problem.variables and (named or uses_m(text)):
        text = with_numbers_for_m(text)
    for version in number_readings(text):
        try:
            work = parse_work(version, exercise.problem.variables, len(reference.form.rows))
            if not work.blocks:
                return work
            work = replace(work, closing=()) if unfinished else work
            results.append((_from_the_start(exercise, reference, work), work))
        except UnreadableWork as error:
            failure = failure or error
        if results and not results[-1][0].errors:
            break
    if failure and not results:
        raise failure
    marking, work = min(results, key=lambda result: len(result[0].errors))
    return reconsidered(marking, work.closing)


def _from_the_start(exercise: Exercise, reference: Solution, work: Work) -> Marking:
    """Tableaux on the way to a named basis are the student's own affair."""
    found, failure = [], None
    for start in range(min(len(work.blocks), len(exercise.basis) + 3) if exercise.basis else 1):
        try:
            found.append(
                _from_first_or_second(
                    exercise, reference, replace(work, blocks=work.blocks[start:])
                )
            )
        except UnreadableWork as error:
            failure = failure or error
            continue
        if not errors(found[-1].marker.steps[0].findings):
            for block in reversed(work.blocks[:start]):
                with suppress(UnreadableWork):
                    step = _best_marking(exercise, reference, Work((block,), ())).marker.steps[0]
                    found[-1].marker.put_first(replace(step, findings=()))
            return found[-1]
    if failure and not found:
        raise failure
    return found[0]


def _from_first_or_second(exercise: Exercise, reference: Solution, work: Work) -> Marking:
    """A first tableau with no feasible basis may only show the system, before it gets one."""
    try:
        marking = _best_marking(exercise, reference, work)
        if len(marking.errors) < 2 or not _NO_BASIS & {f.code for f in marking.errors}:
            return marking
        failure = None
    except UnreadableWork as error:
        marking, failure = None, error
    with suppress(UnreadableWork):
        opening = _best_marking(exercise, reference, Work(work.blocks[:1], ())).marker.steps[0]
        if _NO_BASIS & {finding.code for finding in opening.findings} and len(work.blocks) > 1:
            rest = _best_marking(exercise, reference, replace(work, blocks=work.blocks[1:]))
            kept = tuple(f for f in opening.findings if f.code not in _NO_BASIS)
            rest.marker.put_first(replace(opening, findings=kept))
            if not errors(rest.marker.steps[1].findings) and not rest.marker.setup.later:
                return rest
    if marking is None:
        raise failure or UnreadableWork("the work cannot be read")
    return marking


def _best_marking(exercise: Exercise, reference: Solution, work: Work) -> Marking:
    best, failure = None, None
    for setup in best_setups(work.blocks[0], exercise, reference):
        most = len(best.errors) - 1 if best else 1 if failure else None
        try:
            marking = _with_best_signs(exercise, reference, work, setup, most)
        except UnreadableWork as error:
            failure = failure or error
            continue
        if marking and (best is None or len(marking.errors) < len(best.errors)):
            best = marking
            sure = setup.sheet.grid.names is not None
            sure = sure and not (best.has_wrong_corner and reference.form.costs.numerators[-1])
            # Work that is still going on lacks its end under every reading.
            going_on = sure and not work.closing and best.marker.error_count <= 1
            if going_on or len(best.errors) <= (1 if sure else 0):
                break
    if best is None:
        raise failure or UnreadableWork("the work cannot be read", line=work.blocks[0].line)
    return best


def _with_best_signs(
    exercise: Exercise, reference: Solution, work: Work, setup: Setup, most_errors: int | None
) -> Marking | None:
    def mark(conventions: Conventions, most: int | None) -> Marking | None:
        marker = Marker(exercise, reference, setup, conventions)
        return concluded(marker, work.closing) if marker.mark(work.blocks[1:], most) else None

    best = mark(Conventions(exercise.notation, dual=exercise.method is Method.DUAL), most_errors)
    for alternatives in (_other_methods, _other_corners, _other_directions):
        for other, margin in list(alternatives(best)) if best else ():
            assert best is not None
            most = len(best.errors) - margin
            with suppress(UnreadableWork):
                marking = mark(other, most) if most >= 0 else None
                if marking and len(marking.errors) <= most and marking.cells <= best.cells:
                    best = marking
    return best


def _phase_sets(marker: Marker) -> list[frozenset[int]]:
    phases = sorted(marker.standing.signs)
    return [*[frozenset({phase}) for phase in phases], *[frozenset(phases)] * (len(phases) > 1)]


def _other_methods(marking: Marking) -> Iterator[tuple[Conventions, int]]:
    """Where no method is named, a negative right-hand side may begin the dual simplex method."""
    marker = marking.marker
    negative = any(finding.code is Code.INFEASIBLE_START for finding in marking.errors)
    start, free = marker.setup.start.truth, marker.exercise.method is Method.AUTO
    fits = start and min(start.objective(marker.frame, 2).numerators[:-1]) >= 0
    if negative and free and fits and len(marker.steps) > 1:
        yield marker.conventions._replace(dual=True), 1


def _other_corners(marking: Marking) -> Iterator[tuple[Conventions, int]]:
    """Some books negate the corner. One such corner is a slip; two are a convention."""
    marker = marking.marker
    if marking.has_wrong_corner:
        notation, sense = marker.conventions.notation, marker.frame.form.problem.sense
        expected = notation.corner in (Corner.VALUE, Corner.NEGATED) or (
            not marker.sheet.grid.equations
            and not marker.sheet.grid.priced
            and marker.sheet.grid.z_at is None
            and (
                declared_sign(marker.sheet, marker.sheet.objectives[-1], sense) is not None
                or (sense is Sense.MAX and marker.standing.signs.get(2) == -1)
            )
        )
        for phases in _phase_sets(marker) if not marker.sheet.grid.equations else ():
            yield marker.conventions._replace(reversed_corners=phases), 1 if expected else 2


def _other_directions(marking: Marking) -> Iterator[tuple[Conventions, int]]:
    """A row of the other sign is a notation if it is used as one, and a mistake if it is not."""
    marker = marking.marker
    codes = {finding.code for finding in marking.errors}
    if Code.ANSWER_MISSING in codes:
        codes.discard(Code.STOPPED_EARLY)  # Breaking off says nothing of how the row was read.
    sheet, notation = marker.sheet, marker.conventions.notation
    for phases in _phase_sets(marker) if codes else ():
        senses = {p: marker.frame.form.problem.sense if p == 2 else Sense.MIN for p in phases}
        unusual = all(
            marker.standing.signs[p]
            != (declared_sign(sheet, sheet.objectives[-1], s) or notation.row_sign.factor(s))
            for p, s in senses.items()
        )
        if codes & DIRECTION or (unusual and any(c.row == "z" for c in marking.wrong_cells)):
            yield marker.conventions._replace(reversed_rows=phases), 0 if unusual else 1
