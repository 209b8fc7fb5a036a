"""Turns the large number that stood for M back into the symbol, for the report."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ..formats.numbers import match_number
from ..formats.work.m_cells import is_large, split
from ..formats.work.records import Entry, Grid, GridRow
from ..solver import Solution
from ..solver.m_number import MNumber
from .findings import Cell, Code, Finding
from .report import StepReport


class WithM(Fraction):
    """It computes as the large number, and prints as a + bM."""

    def __str__(self) -> str:
        return str(split(Fraction(self)))

    def __format__(self, _spec: str) -> str:
        return str(self)

    def __abs__(self) -> Fraction:  # pyright: ignore[reportIncompatibleMethodOverride]
        return WithM(abs(Fraction(self)))


def symbolic(value: Any) -> Any:
    """A fact, with every large number in it printing as a + bM."""
    if isinstance(value, Fraction):
        return WithM(value) if is_large(value) else value
    if isinstance(value, Cell):
        number = match_number(value.written)
        written = (
            str(symbolic(number.value)) if number and is_large(number.value) else value.written
        )
        return value._replace(written=written, expected=symbolic(value.expected))
    if isinstance(value, dict):
        return {key: symbolic(item) for key, item in value.items()}
    return type(value)(map(symbolic, value)) if type(value) in (list, tuple) else value


def findings_with_m(findings: Iterable[Finding]) -> list[Finding]:
    """Constants dropped beside M are one mistake, however many cells lack theirs."""
    findings = list(findings)
    dropped = [f for f in findings if f.charge and f.cells and all(map(_lacks_constant, f.cells))]
    if dropped:
        cells = tuple(cell for finding in dropped for cell in finding.cells)
        code = Code.SETUP_WRONG if dropped[0].code is Code.SETUP_WRONG else Code.CELL_WRONG
        merged = Finding(code, dropped[0].charge, cells, "m-constant")
        findings = [merged, *[finding for finding in findings if finding not in dropped]]
    return [replace(f, cells=symbolic(f.cells), facts=symbolic(dict(f.facts))) for f in findings]


def shows_m(steps: Iterable[StepReport], reference: Solution) -> bool:
    """Whether a large number in the work stands for M, and is not just the problem's own."""
    rows = (row for step in steps for row in step.grid.objectives)
    if not any(entry and is_large(entry.value) for row in rows for entry in row.cells):
        return False
    return not any(
        is_large(cost) for step in reference.steps for cost in step.tableau.costs.values()
    )


def step_with_m(step: StepReport) -> StepReport:
    return replace(step, findings=tuple(findings_with_m(step.findings)), grid=_grid(step.grid))


def _lacks_constant(cell: Cell) -> bool:
    number = match_number(cell.written)
    if number is None or cell.expected is None:
        return False
    written, right = split(number.value), split(cell.expected)
    return isinstance(right, MNumber) and written == MNumber(Fraction(0), right.m) != right


def _grid(grid: Grid) -> Grid:
    def entry(cell: Entry | None, term: bool = False) -> Entry | None:
        if cell is None or not is_large(cell.value):
            return cell
        return cell._replace(text=f"({WithM(abs(cell.value))})" if term else str(WithM(cell.value)))

    def row(source: GridRow) -> GridRow:
        cells = tuple(entry(cell, grid.equations) for cell in source.cells)
        return source._replace(cells=cells, rhs=entry(source.rhs), cost=entry(source.cost))

    return replace(
        grid,
        body=tuple(map(row, grid.body)),
        objectives=tuple(map(row, grid.objectives)),
        costs=grid.costs and row(grid.costs),
        priced=grid.priced and row(grid.priced),
    )
