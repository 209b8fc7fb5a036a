"""Worked solutions with one mistake in them: planting it, and finding it again from the numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from .forms import EqualityForm
from .problem import Word
from .row import Row
from .rules import Ties, drive_out_choices, entering_choices, leaving_choices
from .solution import Move, Solution, Step
from .start import without_artificials
from .tableau import Tableau

_DETOUR = 2  # the tableaux that a mistake may add


class Cause(Word):
    ENTERING_NOT_IMPROVING = "entering-not-improving"
    RATIO_NOT_MINIMUM = "ratio-not-minimum"
    PIVOT_NEGATIVE = "pivot-negative"
    PIVOT_ROW_NOT_SCALED = "pivot-row-not-scaled"
    ROW_NOT_UPDATED = "row-not-updated"
    ROW_ADDED_NOT_SUBTRACTED = "row-added-not-subtracted"
    SIGN_SLIP = "sign-slip"
    STOPPED_EARLY = "stopped-early"


CHOICES = (Cause.ENTERING_NOT_IMPROVING, Cause.RATIO_NOT_MINIMUM, Cause.PIVOT_NEGATIVE)


class Stage(NamedTuple):
    phase: int
    tableau: Tableau


@dataclass(frozen=True, slots=True)
class Slip:
    """A wrong pivot is placed where it is chosen. The row after the last is the objective's."""

    cause: Cause | None  # None if no one known cause explains it
    index: int
    row: int


def pivot_between(before: Stage, after: Stage) -> tuple[int, int] | None:
    """The pivot that the labels show, if they show one."""
    old, new = before.tableau.basis, after.tableau.basis
    changed = [(i, j) for i, (was, j) in enumerate(zip(old, new)) if was != j]
    if before.phase != after.phase or len(changed) != 1 or not before.tableau.entry(*changed[0]):
        return None
    return changed[0]


def slips(form: EqualityForm, stages: Sequence[Stage]) -> list[Slip]:
    """Every mistake after the first tableau, each tableau being judged from the one before."""
    found = []
    for index, (before, after) in enumerate(pairwise(stages)):
        if pivot := pivot_between(before, after):
            found += _wrong_choice(form, before, pivot, index)
            found += _wrong_rows(before.tableau, after.tableau, pivot, index + 1)
        elif after != _second_phase(form, before):
            found.append(Slip(None, index + 1, 0))
    phase, last = stages[-1]
    if phase == 1 and not _shows_infeasible(form, last):
        found.append(Slip(None, len(stages) - 1, len(last.rows)))
    elif phase == 2 and last.improving() and not last.rays():
        found.append(Slip(Cause.STOPPED_EARLY, len(stages) - 1, len(last.rows)))
    return found


def _artificial_sum(form: EqualityForm, tableau: Tableau) -> Fraction:
    return sum(tableau.point()[len(form.columns) :], Fraction(0))


def _shows_infeasible(form: EqualityForm, tableau: Tableau) -> bool:
    return not tableau.improving() and tableau.corner < 0 < _artificial_sum(form, tableau)


def _second_phase(form: EqualityForm, stage: Stage) -> Stage | None:
    phase, tableau = stage
    if phase == 2 or tableau.corner or _artificial_sum(form, tableau) or not tableau.is_feasible:
        return None
    if drive_out_choices(tableau, len(form.columns)):
        return None
    return Stage(2, without_artificials(tableau, form))


def _wrong_choice(
    form: EqualityForm, stage: Stage, pivot: tuple[int, int], index: int
) -> list[Slip]:
    (phase, tableau), (row, column) = stage, pivot
    if phase == 1 and not tableau.corner and pivot in drive_out_choices(tableau, len(form.columns)):
        return []
    causes: list[Cause | None] = []
    if column not in tableau.improving():
        causes.append(Cause.ENTERING_NOT_IMPROVING)
    if tableau.entry(row, column) < 0:
        causes.append(Cause.PIVOT_NEGATIVE)
    elif row not in tableau.tightest(column):
        causes.append(Cause.RATIO_NOT_MINIMUM)
    return [Slip(cause, index, row) for cause in causes]


def _wrong_rows(before: Tableau, after: Tableau, pivot: tuple[int, int], index: int) -> list[Slip]:
    found = []
    for i, (written, right) in enumerate(zip(lines(after), lines(before.pivot(*pivot)))):
        if written != right:
            causes = {cause for cause, row in _spoilt(before, pivot, i) if row == written}
            found.append(Slip(causes.pop() if len(causes) == 1 else None, index, i))
    return found


def lines(tableau: Tableau) -> tuple[Row, ...]:
    return (*tableau.rows, tableau.costs)


def _with_entry(row: Row, column: int, value: Fraction | int) -> Row:
    return Row.of([value if j == column else old for j, old in enumerate(row.values())])


def _spoilt(before: Tableau, pivot: tuple[int, int], i: int) -> Iterator[tuple[Cause, Row]]:
    """What each known mistake makes of line i. The unit columns stay, so none shows at a glance.

    The corner does not count as a difference, since some notations have none.
    """
    row, column = pivot
    after = before.pivot(row, column)
    old, right = lines(before)[i], lines(after)[i]
    shown = [j for j in range(len(before.columns) + (i < len(before.rows))) if j not in after.basis]
    for j in shown:
        if right.at(j):
            yield Cause.SIGN_SLIP, _with_entry(right, j, -right.at(j))
    added = old.plus(after.rows[row], old.at(column))
    whole = {Cause.ROW_NOT_UPDATED: old, Cause.ROW_ADDED_NOT_SUBTRACTED: added}
    for cause, wrong in ({Cause.PIVOT_ROW_NOT_SCALED: old} if i == row else whole).items():
        if sum(wrong.at(j) != right.at(j) for j in shown) > 1:
            yield cause, _with_entry(wrong, column, int(i == row))


def plants(solution: Solution, cause: Cause) -> Iterator[tuple[Stage, ...]]:
    """Each way to make this mistake once in the solution, and to carry on rightly from it."""
    path = [Stage(step.phase, step.tableau) for step in solution.steps]
    for index, step in enumerate(solution.steps):
        if step.move is not Move.PIVOT or step.tableau.rays():
            continue
        if cause is Cause.STOPPED_EARLY:
            endings = [[]] if step.phase == 2 and index and path[index - 1].phase == 2 else []
        else:
            endings = [_carried_on(solution, step, t) for t in _wrong_tableaux(step, cause)]
        for ending in endings:
            stages = (*path[: index + 1], *(ending or ()))
            short = ending is not None and len(stages) <= len(path) + _DETOUR
            short = short and len({(p, frozenset(t.basis)) for p, t in stages}) == len(stages)
            if short and [slip.cause for slip in slips(solution.form, stages)] == [cause]:
                yield stages


def _wrong_tableaux(step: Step, cause: Cause) -> Iterator[Tableau]:
    tableau, row, column = step.tableau, step.row or 0, step.column or 0
    ratios = tableau.ratios(column)
    if cause is Cause.ENTERING_NOT_IMPROVING:
        for j in range(len(tableau.columns)):
            if tableau.costs.at(j) > 0:
                yield from (tableau.pivot(i, j) for i in tableau.tightest(j)[:1])
    elif cause is Cause.RATIO_NOT_MINIMUM:
        # To pass over a ratio of zero is a mistake with another name.
        yield from (tableau.pivot(i, column) for i in ratios if ratios[i] > ratios[row] > 0)
    elif cause is Cause.PIVOT_NEGATIVE:
        rows = [i for i in range(len(tableau.rows)) if tableau.entry(i, column) < 0]
        yield from (tableau.pivot(i, column) for i in rows if tableau.rhs[i])
    else:
        after = tableau.pivot(row, column)
        for i in range(len(after.rows) + 1):
            for known, wrong in _spoilt(tableau, (row, column), i):
                *rows, costs = (*lines(after)[:i], wrong, *lines(after)[i + 1 :])
                spoilt = replace(after, rows=tuple(rows), costs=costs)
                if known is cause and spoilt.is_feasible:
                    yield spoilt


def _carried_on(solution: Solution, step: Step, tableau: Tableau) -> list[Stage] | None:
    """The work from a wrong tableau to a verdict, or None if the way on is open to doubt."""
    form, stages = solution.form, [Stage(step.phase, tableau)]
    while len(stages) <= len(solution.steps) + _DETOUR:
        phase, tableau = stages[-1]
        columns = entering_choices(tableau, step.rule, Ties.LOWEST_INDEX)
        if not columns and (following := _second_phase(form, stages[-1])):
            stages.append(following)
        elif not columns or tableau.rays():
            return stages
        elif any(ratio < 0 for ratio in tableau.ratios(columns[0]).values()):
            return None
        else:
            anchor = solution.anchor(phase) if phase == step.phase else tableau.basis
            rows = leaving_choices(tableau, columns[0], step.rule, Ties.LOWEST_INDEX, anchor)
            stages.append(Stage(phase, tableau.pivot(rows[0], columns[0])))
    return None
