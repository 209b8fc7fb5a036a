"""Checks the optional lines F, G, G² and r, and follows the choice that they lead to."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...formats.work.asides import Aside
from ...formats.work.records import Entry, GridRow
from ...solver import Tableau
from ...solver.certificates import Vector
from ...solver.first_phase.min_angle import least_angles
from ...solver.first_phase.rows import open_rows
from ..compare import rounds_to
from ..findings import Cell, Charge, Code, Finding
from .findings import finding

_DRIFT = 10  # units in the last place by which sums of rounded products may be off


class Checked(NamedTuple):
    findings: list[Finding]
    rows: tuple[GridRow, ...]  # those with a cell for each column, to be shown under the step
    allowed: tuple[int, ...]  # the columns that enter by the numbers as written
    written: tuple[Vector, Vector]  # F and G², with the wrong numbers in them


class Habits(NamedTuple):
    """F and G² as each known misreading of the method gives them. Each is charged once."""

    products: Mapping[str, Vector]
    lengths: Mapping[str, Vector]
    shown: set[str]  # those found so far, to which a check adds


def table_habits(tableau: Tableau, shown: set[str]) -> Habits:
    """In `min-angle`: F taken over all rows, and G over only those with no basic variable."""
    rows, columns = tableau.rows, range(len(tableau.columns))
    products = tuple(sum((row.at(j) * row.at(-1) for row in rows), Fraction(0)) for j in columns)
    free = [rows[i] for i in open_rows(tableau)]
    lengths = tuple(sum((row.at(j) ** 2 for row in free), Fraction(0)) for j in columns)
    return Habits({"all-of-b": products}, {"open-rows": lengths}, shown)


def precision_of(entries: Iterable[Entry | None]) -> int | None:
    """The most decimals that the work has, if they are enough to be a rounding."""
    return max((e.places for e in entries if e and e.places and e.places > 1), default=None)


def _agrees(entry: Entry, exact: Fraction, precision: int | None) -> bool:
    if precision and abs(entry.value - exact) * 10**precision <= _DRIFT * max(1, abs(exact) / 4):
        return True
    return rounds_to(entry.value, entry.places, exact, None)


def _is_root(entry: Entry, square: Fraction, precision: int | None) -> bool:
    """Whether a cell of the row G is the length, as far as its decimals go."""
    slack = Fraction(_DRIFT if precision else 1, 10**entry.places) if entry.places else 0
    return max(0, entry.value - slack) ** 2 <= square <= (entry.value + slack) ** 2


def wrong_places(
    aside: Aside, columns: Sequence[int], choices: Sequence[Vector], precision: int | None
) -> list[int]:
    """The cells that fit none of the vectors. A row G may hold the lengths or their squares."""
    tests = (_is_root, _agrees) if aside.name == "G" else (_agrees,)
    places = precision_of(aside.entries)  # 1.4 beside 2.57 has lost its last zero.
    entries = [
        e._replace(places=places) if e and places and e.places == 1 else e for e in aside.entries
    ]
    found = [
        [
            k
            for k, (entry, j) in enumerate(zip(entries, columns))
            if entry and not any(test(entry, vector[j], precision) for vector in choices)
        ]
        for test in tests
    ]
    return min(found, key=len)


def check_measures(
    asides: Sequence[Aside],
    columns: Sequence[int],
    names: Sequence[str],
    choices: Sequence[tuple[Vector, Vector]],
    precision: int | None,
    hidden: Sequence[int],
    habits: Habits,
) -> Checked:
    """`choices` holds F and G² for each version of the step, the student's own first.

    `columns` gives the column of each cell. Those in `hidden` cannot enter, and are not checked.
    """
    findings, rows = [], []
    products, lengths = map(list, choices[0])
    for aside in asides:
        if aside.name == "r" or len(aside.entries) not in (len(columns), len(columns) + 1):
            continue
        side = aside.name != "F"
        wrong = wrong_places(aside, columns, [pair[side] for pair in choices], precision)
        wrong = [k for k in wrong if columns[k] not in hidden]
        rows.append(GridRow(aside.line, aside.name, aside.entries[: len(columns)]))
        entries = {columns[k]: (k, entry) for k in wrong if (entry := aside.entries[k])}
        known = (habits.lengths if side else habits.products) if entries else {}
        fitting = (
            name
            for name, vector in known.items()
            if all(columns[k] in hidden for k in wrong_places(aside, columns, [vector], precision))
        )
        if (habit := next(fitting, "")) in habits.shown:
            findings.append(finding(Code.FOLLOW_THROUGH, None, "habit", name=aside.name))
        elif entries:
            findings.append(_finding(aside, entries, names, choices[0][side], habit))
            habits.shown.update(filter(None, [habit]))
        for j, (_, entry) in entries.items():
            (lengths if side else products)[j] = entry.value ** (2 if aside.name == "G" else 1)
    allowed = tuple(least_angles(products, lengths)) * bool(findings)
    return Checked(findings, tuple(rows), allowed, (tuple(products), tuple(lengths)))


def _finding(
    aside: Aside,
    entries: Mapping[int, tuple[int, Entry]],
    names: Sequence[str],
    right: Vector,
    habit: str,
) -> Finding:
    cells = tuple(
        Cell(aside.name, names[j], aside.line, k, entry.text, right[j])
        for j, (k, entry) in entries.items()
    )
    variant = habit or ("product" if aside.name == "F" else "length")
    corrections = ", ".join(f"{cell.expected} ({cell.column})" for cell in cells)
    columns = ", ".join(cell.column for cell in cells)
    return finding(Code.CELL_WRONG, Charge.SLIP, variant, cells, where=columns, true=corrections)
