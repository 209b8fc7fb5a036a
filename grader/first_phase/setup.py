"""Judges the first tableau."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...solver import Tableau
from ..arithmetic import Judged, is_another_problem, judge, wrong_cells
from ..compare import Expected, distance
from ..findings import Cell, Charge, Code, Finding
from .accounts import row_label, written_versions
from .findings import finding
from .opening import Opening
from .procedures import MinAngle, NormalEquations, Op
from .standing import Standing, Version, is_unit

_MOST_SKIPPED = 20


class Setup(NamedTuple):
    standing: Standing
    rows: list[Judged]
    findings: list[Finding]
    skipped: int  # the moves made before the first tableau that is shown


def is_unrelated(rows: Sequence[Judged]) -> bool:
    """Whether most of the numbers that took any work are wrong, for no known reason."""
    wrong = worked = 0
    for row in rows:
        written, expected, _, off, *_ = row.comparison
        worked += sum(
            bool(value or expected.numerators[j]) for j, value in enumerate(written.values)
        )
        wrong += 0 if row.mistake else len(off)
    spoilt = sum(bool(row.comparison.wrong) and not row.mistake for row in rows)
    return 2 * wrong > worked and wrong > 2 and spoilt >= min(2, len(rows))


def judge_setup(opening: Opening, precision: int | None) -> Setup:
    procedure, sheet = opening.start.procedure, opening.sheet
    truth = Version(_with_labels(opening), procedure.first)
    rows, skipped = _judged(opening, truth.now, precision), 0
    findings = _findings(opening, rows, precision)
    later: Version | None = truth
    for count in range(1, _MOST_SKIPPED) if findings and not opening.start.other_method else ():
        moves = procedure.legal(later.now, False) if later else []
        later = later.after(procedure, moves[:1]) if later and moves else None
        if later and later.now.rows != truth.now.rows:
            same = _judged(opening, later.now, precision)
            if not any(row.comparison.wrong for row in same):
                truth, rows, skipped = later, same, count
                findings = [Finding(Code.STEP_SKIPPED, Charge.WHOLE, (), "first")]
                break
    own, mended, rounded, literal = written_versions(procedure, truth.now, opening.order, rows)
    own, mended, rounded = (
        Version(t, truth.first if skipped else t) for t in (own, mended, rounded)
    )
    standing = Standing(procedure, sheet, opening.order, own, (mended,), truth, rounded, literal)
    return Setup(standing, rows, findings, skipped)


def _with_labels(opening: Opening) -> Tableau:
    """In `min-angle`, a unit column that is there from the start may be taken as basic."""
    tableau = opening.start.tableau
    if not isinstance(opening.start.procedure, MinAngle):
        return tableau
    for row, i in zip(opening.sheet.body, opening.order):
        if row.basic is not None and is_unit(tableau, Op(i, row.basic)):
            tableau = tableau.pivot(i, row.basic) if tableau.entry(i, row.basic) > 0 else tableau
    return tableau


def _judged(opening: Opening, tableau: Tableau, precision: int | None) -> list[Judged]:
    sheet, rows = opening.sheet, []
    names = sheet.frame.names
    for k, (written, i) in enumerate(zip(sheet.body, opening.order)):
        basic = tableau.basis[i] if tableau.basis[i] < len(names) else None
        label = row_label(written, "" if basic is None else names[basic], k)
        hint = None if basic is None else written.values[basic]
        rows.append(judge(written, label, Expected([tableau.rows[i]]), None, precision, hint))
    if written := opening.signs.of(sheet):
        rows.append(judge(written, "z", Expected([tableau.costs]), None, precision, None))
    return rows


def _findings(opening: Opening, rows: list[Judged], precision: int | None) -> list[Finding]:
    """A slip in a row is charged there, and not again in the objective row that sums it."""
    start, sheet = opening.start, opening.sheet
    structural, copies = start.procedure.form.structural, rows[: len(sheet.body)]
    as_given = not isinstance(start.procedure, NormalEquations)
    if is_unrelated(rows) or (as_given and is_another_problem(copies, structural)):
        return [Finding(Code.SETUP_WRONG, Charge.WHOLE, (), "unrelated")]
    found = [finding(Code.SETUP_WRONG, Charge.SETUP, "method")] * start.other_method
    body = [row for row in rows[: len(sheet.body)] if row.comparison.wrong]
    normal = isinstance(start.procedure, NormalEquations)
    for group in [body] if body and (normal or _one_column(body)) else [[row] for row in body]:
        cells = tuple(cell for row in group for cell in wrong_cells(sheet, row))
        found.append(_wrong(cells, "normal" if normal else "row"))
    if not sheet.objectives or not rows[-1].comparison.wrong:
        return found
    written, last = rows[-1].comparison.written, rows[-1]
    own = written_versions(start.procedure, start.tableau, opening.order, rows)[0]
    if start.unpriced and not distance(written, start.unpriced, precision):
        return [*found, finding(Code.NOT_PRICED_OUT, Charge.SETUP, "", wrong_cells(sheet, last))]
    if start.unpriced and body:
        summed = start.unpriced
        for j, row in zip(own.basis, own.rows):
            summed = summed.plus(row, -start.unpriced.at(j))
        last = judge(written, "z", Expected([summed, start.tableau.costs]), None, precision, None)
    if not last.comparison.wrong:
        return found
    negated = not distance(written, start.tableau.costs.negated(), precision)
    cells = wrong_cells(sheet, last)
    if negated or not distance(
        written._replace(parts=written.parts[:-1]), start.tableau.costs.negated(), precision
    ):
        return [*found, finding(Code.OBJECTIVE_SIGN, Charge.SETUP, "", cells)]
    return [*found, _wrong(cells, "objective")]


def _one_column(rows: Sequence[Judged]) -> bool:
    """One miscopied number spreads down its column when rows are subtracted or t is pivoted in."""
    return len({j for row in rows for j in row.comparison.wrong}) == 1


def _wrong(cells: Sequence[Cell], variant: str) -> Finding:
    where = "; ".join(f"{cell.row}, {cell.column}" for cell in cells[:6])
    true = ", ".join(str(cell.expected) for cell in cells[:6])
    return finding(Code.SETUP_WRONG, Charge.SETUP, variant, cells, where=where, true=true)
