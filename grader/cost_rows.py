"""Checks what some notations write beside the tableau: cj, cB, zj and a z column."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from ..solver import Sense
from ..solver.row import Row, combination
from .arithmetic import Judged
from .compare import Expected, compare, far_misses, rounds_to
from .findings import Cell, Charge, Code, Finding
from .sheet import Sheet

if TYPE_CHECKING:
    from .objectives import Placed

WrongCosts = Mapping[tuple[int, int], Fraction]  # by phase and column


class CostCheck(NamedTuple):
    findings: list[Finding]
    derived: list[Row]  # the objective rows that follow from cj and cB as written
    wrong_costs: WrongCosts
    echoes: Mapping[str, Cell]  # by column: the wrong zj that the objective row agrees with


def cost_sign(sheet: Sheet, phase: int) -> int:
    """The written costs over those of the minimisation."""
    usual = -1 if phase == 2 and sheet.frame.form.problem.sense is Sense.MAX else 1
    raw, votes = sheet.frame.costs(phase).numerators, 0
    pairs = [(row.source.cost, row.basic) for row in sheet.body]
    pairs += zip(sheet.grid.costs.cells, sheet.columns) if sheet.grid.costs else ()
    for entry, column in pairs:
        if entry and entry.value and column is not None and raw[column]:
            votes += 1 if (entry.value > 0) == (raw[column] > 0) else -1
    return usual if votes * usual >= 0 else -usual


def check_costs(
    sheet: Sheet,
    objective: Placed,
    body: Sequence[Judged],
    basis: Sequence[int],
    reduced: Sequence[Row],
    carried: WrongCosts,
    precision: int | None,
) -> CostCheck:
    """`reduced` are the versions of the objective row, in standard signs."""
    phase = objective.phase
    grid, sign = sheet.grid, cost_sign(sheet, phase)
    true = sheet.frame.costs(phase).times(sign).values()
    costs, findings, wrong = list(true), [], dict(carried)

    def check(cell: Cell, column: int, value: Fraction, *also: Fraction) -> None:
        if value not in (true[column], wrong.get((phase, column)), *also):
            findings.append(Finding(Code.CELL_WRONG, Charge.SLIP, (cell,), "cost"))
            wrong[phase, column] = value

    if grid.costs:
        for place, (entry, j) in enumerate(zip(grid.costs.cells, sheet.columns)):
            if entry:
                costs[j] = entry.value
                name = sheet.frame.names[j]
                check(Cell("cj", name, grid.costs.line, place, entry.text, true[j]), j, entry.value)
    weights = []
    for row, j in zip(body, basis):
        source, named = row.comparison.written.source, row.comparison.written.basic
        weights.append(source.cost.value if source.cost else costs[j])
        if source.cost:
            cell = Cell(row.label, "cB", source.line, "cost", source.cost.text, true[j])
            check(cell, j, source.cost.value, true[j if named is None else named])

    def summed(rows: list[Row]) -> Row:
        return combination(Row.of(weights), rows, len(true))

    # The corner of the costs is minus the objective's constant, which zj's corner includes.
    constant = Row.of([*[0] * (len(true) - 1), -true[-1]])
    total = summed([row.comparison.as_meant() for row in body]).plus(constant)
    top = Row.of([*costs[:-1], 0])
    echoes = {}
    if grid.priced:
        written = sheet.spread(grid.priced)
        tops = (top, Row.of([*true[:-1], 0]))
        right = [total, *[c.plus(d, -sign) for c in tops for d in reduced]]
        drifted = [summed([row.comparison.as_written() for row in body])]
        wrong_zj = compare(written, Expected(right, lambda: drifted), precision).wrong
        agreeing = top.plus(Row.of(value or 0 for value in objective.written.values), -sign)
        apart = far_misses(written, agreeing, precision)
        for j in wrong_zj:
            cell = sheet.cell(written, grid.priced.label or "zj", j, total.at(j))
            if j in apart:
                findings.append(Finding(Code.CELL_WRONG, Charge.SLIP, (cell,), "zj"))
            else:
                echoes[cell.column] = cell
    derived = top if objective.unpriced else top.plus(total, -1)
    return CostCheck(findings, [derived.times(sign)], wrong, echoes)


def with_echoes(finding: Finding, echoes: Mapping[str, Cell]) -> Finding:
    """A wrong zj and the cj - zj that follows from it are one mistake."""
    cells = [echoes[c.column] for c in finding.cells if c.row == "z" and c.column in echoes]
    if cells and finding.code is Code.CELL_WRONG and len(finding.cells) == 1:
        return replace(finding, cells=(*cells, *finding.cells), variant="zj")
    return replace(finding, cells=(*finding.cells, *cells))


def z_column_findings(body: Sequence[Judged], objectives: Sequence[Judged]) -> Iterator[Finding]:
    """The z column holds 0 in each constraint's row, and the objective row's scale."""
    for row in (*body, *objectives):
        source = row.comparison.written.source
        right = Fraction(0) if row in body else row.comparison.scale
        beside = len(objectives) > 1 and source.z and not source.z.value
        if (
            source.z
            and not beside
            and not rounds_to(abs(source.z.value), source.z.places, right, None)
        ):
            cell = Cell(row.label, "z", source.line, "z", source.z.text, right)
            yield Finding(Code.CELL_WRONG, Charge.SLIP, (cell,))
