"""A written tableau with its cells put under the frame's columns."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice
from typing import NamedTuple

from ..formats.errors import UnreadableWork, quoted
from ..formats.work import words
from ..formats.work.records import Entry, Grid, GridRow
from .findings import Cell
from .state import Frame

ZERO, ONE = Entry(Fraction(0), None, "0"), Entry(Fraction(1), None, "1")


class Written(NamedTuple):
    """A row over the frame's columns and the right-hand side. None is a cell that is not shown."""

    source: GridRow
    entries: tuple[Entry | None, ...]
    values: tuple[Fraction | None, ...]  # in the signs of the `standard` notation
    parts: tuple[tuple[int, int, int], ...]  # each value's column, numerator and denominator
    basic: int | None = None  # the column that its label names
    sign: int = 1
    corner_sign: int = 1

    @staticmethod
    def of(
        source: GridRow,
        entries: Sequence[Entry | None],
        basic: int | None = None,
        sign: int = 1,
        corner_sign: int = 1,
    ) -> Written:
        values = [e and (e.value if sign > 0 else -e.value) for e in entries]
        if corner_sign != sign and values[-1]:
            values[-1] = -values[-1]
        parts = tuple([(j, *v.as_integer_ratio()) for j, v in enumerate(values) if v is not None])
        return Written(source, tuple(entries), tuple(values), parts, basic, sign, corner_sign)


@dataclass(frozen=True, slots=True)
class Sheet:
    grid: Grid
    frame: Frame
    columns: tuple[int, ...]  # the frame's column for each of the grid's
    body: tuple[Written, ...]
    objectives: tuple[Written, ...]
    condensed: bool  # the basic columns are left out
    misnamed: tuple[int, int] | None = None  # the row and column whose names were not exchanged

    @property
    def dropped(self) -> frozenset[int]:
        shown = {*self.columns, *(row.basic for row in self.body if self.condensed)}
        return frozenset(range(self.frame.real, len(self.frame.names))) - shown

    @property
    def has_costs(self) -> bool:
        """Whether it shows cj, cB or zj."""
        return bool(self.grid.costs or self.grid.priced or any(row.cost for row in self.grid.body))

    def cell(self, row: Written, label: str, column: int, expected: Fraction | None = None) -> Cell:
        """Name a cell. `expected` is in standard signs, and comes out in the student's."""
        column %= len(row.entries)
        entry, last = row.entries[column], column == len(row.entries) - 1
        sign = row.corner_sign if last else -row.sign if self.grid.equations else row.sign
        place = "rhs" if last else self.columns.index(column) if column in self.columns else ""
        return Cell(
            label,
            "rhs" if last else self.frame.names[column],
            row.source.line,
            place,
            entry.text if entry else "",
            None if expected is None else expected * sign,
        )

    def spread(self, row: GridRow) -> Written:
        """Any other row of the grid, such as zj, under the frame's columns and with no corner."""
        return _written(
            row._replace(rhs=None), self.columns, self.frame, self.grid.equations, {}, None
        )


def make_sheet(
    grid: Grid,
    frame: Frame,
    columns: Sequence[int],
    basics: Sequence[int | None],
    misnamed: tuple[int, int] | None = None,
) -> Sheet:
    """`columns` and `basics` are the frame's columns for the grid's columns and row labels."""
    hidden = {j: ZERO for j in basics if j is not None and j not in columns}
    condensed = grid.equations or len(hidden) == len(basics) > 0
    if grid.equations or (len(hidden) >= len(basics) - 1 and grid.width < frame.real):
        hidden.update({j: ZERO for j in range(frame.real) if j not in columns})

    def written(row: GridRow, basic: int | None = None) -> Written:
        return _written(row, columns, frame, grid.equations, hidden, basic)

    body = tuple(map(written, grid.body, basics))
    objectives = tuple(map(written, grid.objectives))
    return Sheet(grid, frame, tuple(columns), body, objectives, condensed, misnamed)


def _written(
    row: GridRow,
    columns: Sequence[int],
    frame: Frame,
    equation: bool,
    hidden: Mapping[int, Entry],
    basic: int | None,
) -> Written:
    entries: list[Entry | None] = [*map(hidden.get, range(len(frame.names))), row.rhs]
    for column, entry in zip(columns, row.cells):
        # A blank is zero, but books leave the column of an artificial empty once it has left.
        entries[column] = entry or (ZERO if column < frame.real or equation else None)
    if basic is not None and (basic in hidden or equation):
        own = entries[basic] if basic in columns else None
        entries[basic] = ONE if own is None or not own.value else own._replace(value=own.value + 1)
    return Written.of(row, entries, basic)


def readings(
    grid: Grid, last: Sheet, names: Mapping[str, int], basis: Sequence[int]
) -> list[Sheet]:
    """The ways to read a later grid, likeliest first. `names` gives the column for a name's key."""
    frame = last.frame
    basics = [names.get(words.key(row.label or "")) for row in grid.body]
    if grid.names is None:
        found = list(islice(_unheaded(grid, last, basics, basis), 40))
    else:
        found = [_headed(grid, last, names, basics)]
    if not found:
        raise UnreadableWork(
            f"this tableau has {grid.width + 1} columns, and the one before has "
            f"{last.grid.width + 1}",
            "Write every column, or put a header over the tableau.",
            line=grid.line,
        )
    sheets = [make_sheet(grid, frame, columns, basics) for columns in found]
    kept = _as_before(
        [row.label for row in grid.body], basics, [row.label for row in last.grid.body], basis
    )
    columns = _as_before(grid.names or (), found[0], last.grid.names or (), last.columns)
    if grid.equations:
        columns = found[0]
    if kept != basics or columns != found[0]:
        sheets.insert(0, make_sheet(grid, frame, [j or 0 for j in columns], kept))
    if last.condensed:
        sheets += _renamings(grid, frame, found[0], kept, basis)
    return sheets


def _as_before(
    names: Sequence[str | None],
    meanings: Sequence[int | None],
    old_names: Sequence[str | None],
    old_meanings: Sequence[int],
) -> list[int | None]:
    """A wrong name that stays in its place goes on meaning what it meant."""
    kept = list(meanings)
    for i, (name, old_name, old) in enumerate(zip(names, old_names, old_meanings)):
        if name and name == old_name and kept[i] is not None:
            kept[i] = old
    return kept


def _headed(
    grid: Grid, last: Sheet, names: Mapping[str, int], basics: Sequence[int | None]
) -> list[int]:
    frame, headings = last.frame, grid.names or ()
    found = [names.get(words.key(name)) for name in headings]
    missing = [j for j in last.columns if j not in found and not (last.condensed and j in basics)]
    if found.count(None) != len(missing):
        missing = [j for j in missing if j < frame.real]
    if None in found and (grid.equations or found.count(None) != len(missing)):
        raise UnreadableWork(
            f"{quoted(headings[found.index(None)])} is not a variable of the first tableau",
            "Keep the same names all the way through.",
            line=grid.line,
        )
    columns = [missing.pop(0) if j is None else j for j in found]
    lost = [j for j in missing if j < frame.real and j not in basics]
    if lost and not last.condensed:
        cause = f"this tableau has no column for {frame.names[lost[0]]}"
        raise UnreadableWork(cause, "Write every column in every tableau.", line=grid.line)
    return columns


def _unheaded(
    grid: Grid, last: Sheet, basics: Sequence[int | None], basis: Sequence[int]
) -> Iterator[list[int]]:
    options = [list(last.columns)]
    if last.condensed:
        left = iter(j for j in basis if j not in basics)
        swapped = [next(left, j) if j in basics else j for j in last.columns]
        options = [swapped, sorted(swapped)]
    for columns in options:
        artificials = [j for j in columns if j >= last.frame.real]
        if len(columns) >= grid.width:
            for gone in combinations(artificials, len(columns) - grid.width):
                yield [j for j in columns if j not in gone]


def _renamings(
    grid: Grid, frame: Frame, columns: list[int], basics: list[int | None], basis: Sequence[int]
) -> Iterator[Sheet]:
    """With no basic columns, names that were not exchanged change what the numbers mean."""
    if set(basics) != set(basis) and set(basics).isdisjoint(columns):
        return
    for i, label in enumerate(basics):
        for k, column in enumerate(columns):
            unused = [j for j in range(len(frame.names)) if j not in basics and j not in columns]
            if label == column and unused:
                gone = [j for j in unused if j in basis]
                pairs = [(label, gone[0])] if gone else [(j, column) for j in unused[:3]]
            elif (
                label is not None and set(basics) == set(basis) and set(basics).isdisjoint(columns)
            ):
                pairs = [(column, label)]
            else:
                continue
            for row_name, column_name in pairs:
                renamed = [*columns[:k], column_name, *columns[k + 1 :]]
                yield make_sheet(
                    grid, frame, renamed, [*basics[:i], row_name, *basics[i + 1 :]], (i, k)
                )
