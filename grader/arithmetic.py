"""Judges the numbers of one row, and names the cause where a known mistake reproduces them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .compare import (
    UNSCALED,
    Comparison,
    Expected,
    compare,
    compare_scaled,
    far_misses,
    with_meanings,
)
from .findings import Cell, Charge, Code, Finding
from .mistakes import MISTAKES, Mistake, Operation
from .sheet import Sheet, Written


class Judged(NamedTuple):
    comparison: Comparison
    label: str
    operation: Operation | None
    mistake: Mistake | None = None
    mispriced: int | None = None  # the basic column whose miscopied cost gives this objective row


def judge(
    written: Written,
    label: str,
    expected: Expected,
    operation: Operation | None,
    precision: int | None,
    hint: Fraction | None,
    old_scale: Fraction = UNSCALED,
) -> Judged:
    best = compare_scaled(written, expected, precision, hint)
    if best.wrong and operation:
        plain = best if best.scale == 1 else compare(written, expected, precision)
        for mistake in MISTAKES if not _one_sign(plain) else ():
            scale = old_scale if mistake.code is Code.ROW_NOT_UPDATED else UNSCALED
            for row in mistake.replay(operation):
                if not far_misses(written, row, precision, scale):
                    found = plain if scale == 1 else compare(written, expected, precision, scale)
                    return Judged(with_meanings(found, row, precision), label, operation, mistake)
    if best.wrong:
        best = with_meanings(best, best.expected.negated(), precision)
    return Judged(best, label, operation)


def is_another_problem(rows: Sequence[Judged], structural: int) -> bool:
    """Whether too many of the problem's numbers in a first tableau differ, in more than signs.

    Slack and artificial columns do not count, since all problems of one shape share them.
    """
    telling, wrong = 0, []
    for i, row in enumerate(rows):
        written, expected, scale, off, *_ = row.comparison
        given = (*range(structural), len(written.values) - 1)
        cells = {j: (written.values[j], expected.at(j) * scale) for j in given}
        telling += sum(value is not None and bool(value or true) for value, true in cells.values())
        differing = [j for j in given if j in off]
        if not row.mistake and any(cells[j][0] != -cells[j][1] for j in differing):
            wrong += [(i, j) for j in differing]
    return differs_widely(wrong, telling)


def differs_widely(wrong: Sequence[tuple[int, int]], telling: int) -> bool:
    """Whether numbers that are `wrong` at these rows and columns, of so many, are no mere slips."""
    # One mistake can spoil a whole row, or a whole column: a bound that was not shifted.
    beyond = [len(wrong) - max(Counter(places).values()) for places in zip(*wrong)]
    count, spread = len(wrong), min(beyond, default=0)
    return (count >= 3 and spread >= 1 and 2 * count >= telling) or (
        count >= 4 and spread >= 2 and 3 * count >= telling
    )


def row_findings(sheet: Sheet, rows: Sequence[Judged]) -> list[Finding]:
    """One finding for each known mistake, however many rows it spoils, and for each odd cell."""
    named: dict[Code, Finding] = {}
    odd: list[Finding] = []
    for judged in rows:
        if not judged.comparison.wrong:
            continue
        cells = wrong_cells(sheet, judged)
        if judged.mistake and judged.operation:
            code, variant, _ = judged.mistake
            facts = _operation_facts(sheet, judged, judged.operation)
            known = named.get(code) or Finding(code, Charge.SLIP, (), variant, facts)
            named[code] = replace(known, cells=(*known.cells, *cells))
        elif judged.mispriced is not None:
            facts = {"name": sheet.frame.names[judged.mispriced]}
            odd.append(Finding(Code.CELL_WRONG, Charge.SLIP, cells, "basic-cost", facts))
        elif len(cells) > 2:
            facts = _operation_facts(sheet, judged, judged.operation) if judged.operation else {}
            odd.append(Finding(Code.CELL_WRONG, Charge.SLIP, cells, "row", facts))
        elif _is_split_pair(sheet, judged):
            odd.append(replace(_cell_finding(sheet, judged, _shown(sheet, judged)[0]), cells=cells))
        else:
            odd += [_cell_finding(sheet, judged, j) for j in _shown(sheet, judged)]
    return [*named.values(), *odd]


def wrong_cells(sheet: Sheet, judged: Judged) -> tuple[Cell, ...]:
    written, expected, scale, *_ = judged.comparison
    return tuple(
        sheet.cell(written, judged.label, j, expected.at(j) * scale) for j in _shown(sheet, judged)
    )


def rounded_cells(sheet: Sheet, rows: Iterable[Judged]) -> tuple[Cell, ...]:
    return tuple(
        sheet.cell(row.comparison.written, row.label, j, value * row.comparison.scale)
        for row in rows
        for j, value in row.comparison.rounded.items()
    )


def _shown(sheet: Sheet, judged: Judged) -> list[int]:
    wrong, last = judged.comparison.wrong, len(sheet.frame.names)
    return [j for j in wrong if j == last or j in sheet.columns or sheet.grid.equations] or wrong


def _is_split_pair(sheet: Sheet, judged: Judged) -> bool:
    """Whether the two wrong cells are those of one free variable, each the other's negative."""
    wrong, values = _shown(sheet, judged), judged.comparison.written.values
    pairs = ({j for j, _ in terms} for _, terms in sheet.frame.form.substitutions)
    return len(wrong) == 2 and set(wrong) in pairs and not sum(values[j] or 0 for j in wrong)


def _one_sign(comparison: Comparison) -> bool:
    """Whether all that is wrong is the sign of one cell: the simplest cause comes first."""
    wrong = comparison.wrong
    return len(wrong) == 1 and _is_negated(comparison, wrong[0])


def _is_negated(comparison: Comparison, j: int) -> bool:
    written, expected, scale, *_ = comparison
    return j not in far_misses(written, expected.negated(), 9, scale)


def _cell_finding(sheet: Sheet, judged: Judged, j: int) -> Finding:
    comparison, op = judged.comparison, judged.operation
    written, exact = comparison.written, comparison.expected.at(j) * comparison.scale
    cell = sheet.cell(written, judged.label, j, exact)
    if _is_negated(comparison, j):
        return Finding(Code.SIGN_SLIP, Charge.SLIP, (cell,))
    entry, value = written.entries[j], written.values[j]
    if entry and entry.places and value is not None and abs(value - exact) * 10**entry.places < 1:
        return Finding(Code.CELL_WRONG, Charge.SLIP, (cell,), "rounding")
    if op is None or comparison.scale != 1 or sheet.grid.equations:
        return Finding(Code.CELL_WRONG, Charge.SLIP, (cell,))
    sign = written.corner_sign if j == len(sheet.frame.names) else written.sign
    if op.is_pivot_row:
        facts = {"old": op.old_pivot_row.at(j), "pivot": op.old_pivot_row.at(op.column)}
        return Finding(Code.CELL_WRONG, Charge.SLIP, (cell,), "divide", facts)
    facts = {
        "old": op.old.at(j) * sign,
        "multiple": op.multiple * sign,
        "entry": op.new_pivot_row.at(j),
    }
    return Finding(Code.CELL_WRONG, Charge.SLIP, (cell,), "eliminate", facts)


def _operation_facts(sheet: Sheet, judged: Judged, op: Operation) -> dict[str, object]:
    return {
        "entering": sheet.frame.names[op.column],
        "pivot": op.old_pivot_row.at(op.column),
        "multiple": op.multiple * judged.comparison.written.sign,
    }
