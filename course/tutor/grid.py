"""A tableau or dictionary as a grid of texts: how it travels in a form, and is reshaped."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...formats.layout import Column, Part
from ...solver.problem import Word
from ...templates.i18n import _
from .state import Refusal, Values

MOST_CELLS = 700  # in one form
LABEL = -1  # in place of a column's number: the line's label

Spot = tuple[int, int]


class Style(Word):
    TABLEAU = "tableau"
    DICTIONARY = "dictionary"  # its first column is the constant
    INVERSE = "inverse"  # B⁻¹ beside x, over the prices
    NAMED = "named"  # one line, with a number for each name
    DIRECTIONS = "directions"  # of the revised method, a column for each variable that could enter


class Line(NamedTuple):
    """A line of the part RATIO is a side calculation: F or G², the prices or Δ."""

    label: str
    part: Part
    cells: tuple[str | None, ...]  # None where the notation has no cell


@dataclass(frozen=True, slots=True)
class Grid:
    style: Style
    columns: tuple[Column, ...]
    lines: tuple[Line, ...]
    wrong: frozenset[Spot] = frozenset()
    pivot: Spot | None = None

    @property
    def body(self) -> list[int]:
        return self.lines_of(Part.BODY)

    @property
    def variables(self) -> list[int]:
        return self.columns_of(Part.BODY)

    @property
    def size(self) -> int:
        return (len(self.columns) + 1) * (len(self.lines) + 1)

    def lines_of(self, part: Part) -> list[int]:
        return [i for i, line in enumerate(self.lines) if line.part == part]

    def columns_of(self, part: Part) -> list[int]:
        return [j for j, column in enumerate(self.columns) if column.part == part]

    def spot(self, line: object, column: object) -> Spot:
        """The cell that a click names. Raises Refusal."""
        spots = {(str(i), str(j)): (i, j) for i in self.body for j in self.variables}
        if (str(line), str(column)) not in spots:
            raise Refusal(_("A pivot is in a constraint’s row and a variable’s column."))
        return spots[str(line), str(column)]

    def names_column(self, column: Column) -> bool:
        """Whether the student names it."""
        return column.part is Part.BODY and self.style is not Style.INVERSE

    def names_line(self, line: Line) -> bool:
        return line.part in (Part.BODY, Part.OBJECTIVE) and self.style is not Style.NAMED

    def is_optional(self, line: Line) -> bool:
        return line.part is Part.RATIO and self.style is Style.TABLEAU

    def keeping(self, lines: Iterable[int], columns: Iterable[int]) -> Grid:
        columns = list(columns)
        kept = [self.lines[i] for i in lines]
        return Grid(
            self.style,
            tuple(self.columns[j] for j in columns),
            tuple(line._replace(cells=tuple(line.cells[j] for j in columns)) for line in kept),
        )

    def without(self, lines: Iterable[int] = (), columns: Iterable[int] = ()) -> Grid:
        rows, places = range(len(self.lines)), range(len(self.columns))
        return self.keeping(sorted({*rows} - {*lines}), sorted({*places} - {*columns}))

    def values(self, name: str) -> dict[str, str]:
        """The boxes of a form that holds this grid."""
        found = {f"{name}.shape": self.shape}
        found.update({f"{name}.c{j}": column.label for j, column in enumerate(self.columns)})
        for i, line in enumerate(self.lines):
            found[box(name, i, LABEL)] = line.label
            found.update({box(name, i, j): c for j, c in enumerate(line.cells) if c is not None})
        return found

    @property
    def shape(self) -> str:
        across, down = (" ".join(x.part for x in xs) for xs in (self.columns, self.lines))
        return f"{self.style};{across};{down}"


def box(name: str, line: int, column: int) -> str:
    return f"{name}.r{line}" if column == LABEL else f"{name}.{line}.{column}"


def from_values(name: str, values: Values) -> Grid | None:
    """None if the form holds no such grid."""
    try:
        style, across, down = values.get(f"{name}.shape", "").split(";")
        kind, parts, jobs = Style(style), [*map(Part, across.split())], [*map(Part, down.split())]
    except ValueError:
        return None
    if not (parts and jobs) or (len(parts) + 1) * (len(jobs) + 1) > MOST_CELLS:
        return None
    if kind is not Style.NAMED and Part.RHS not in parts:
        return None

    def cells(i: int, job: Part) -> Iterator[str | None]:
        for j, part in enumerate(parts):
            yield values.get(box(name, i, j), "" if Part.BODY in (job, part) else None)

    return Grid(
        kind,
        tuple(Column(values.get(f"{name}.c{j}", ""), part) for j, part in enumerate(parts)),
        tuple(
            Line(values.get(box(name, i, LABEL), ""), job, tuple(cells(i, job)))
            for i, job in enumerate(jobs)
        ),
    )


def emptied(line: Line) -> Line:
    return line._replace(cells=tuple(cell and "" for cell in line.cells))


def with_column(grid: Grid, label: str = "") -> tuple[Grid, int]:
    """A variable's column after the last one, and its place."""
    ends_in_rhs = grid.columns[-1].part is Part.RHS and grid.style is not Style.DICTIONARY
    at = max(grid.variables, default=len(grid.columns) - 1 - ends_in_rhs) + 1
    columns = (*grid.columns[:at], Column(label, Part.BODY), *grid.columns[at:])
    lines = [line._replace(cells=(*line.cells[:at], "", *line.cells[at:])) for line in grid.lines]
    return replace(grid, columns=columns, lines=tuple(lines)), at


def _with_line(grid: Grid, part: Part) -> tuple[Grid, int]:
    alike = grid.lines_of(part)
    if not alike:
        raise Refusal(_("This grid has no such row."))
    at, line = alike[-1] + 1, emptied(grid.lines[alike[-1]])._replace(label="")
    return replace(grid, lines=(*grid.lines[:at], line, *grid.lines[at:])), at


def _removed(grid: Grid, which: str) -> Grid:
    """`which` is `c` or `r`, and a number. The last of its sort stays."""
    lines = [
        i
        for part in (Part.BODY, Part.OBJECTIVE)
        for i in grid.lines_of(part)
        if which == f"r{i}" and len(grid.lines_of(part)) > 1
    ]
    columns = [j for j in grid.variables if which == f"c{j}" and len(grid.columns) > 1]
    if not (lines or columns):
        raise Refusal(_("Choose the row or column to remove. The last of its sort has to stay."))
    if grid.style is Style.INVERSE:
        return _square(grid.without(lines))
    return grid.without(lines, columns)


def _square(grid: Grid) -> Grid:
    """B⁻¹ has a column for each row."""
    while len(grid.variables) < len(grid.body):
        grid = with_column(grid, f"({len(grid.variables) + 1})")[0]
    return grid.without((), grid.variables[len(grid.body) :])


def reshaped(values: Values, name: str, change: str) -> tuple[dict[str, str], str]:
    """The form after a change to one of its grids, and the box to go on in. Raises Refusal."""
    grid = from_values(name, values)
    if grid is None:
        raise Refusal(_("That is no action."))
    rest = {key: value for key, value in values.items() if not key.startswith(f"{name}.")}
    if change == "column":
        grid, at = with_column(grid)
        focus = f"{name}.c{at}"
    elif change in ("row", "objective"):
        grid, at = _with_line(grid, Part.BODY if change == "row" else Part.OBJECTIVE)
        grid, focus = _square(grid) if grid.style is Style.INVERSE else grid, box(name, at, LABEL)
    elif change == "another":
        stem, _dash, number = name.rpartition("-")
        rest, name = dict(values), f"{stem}-{int(number) + 1 if number in _DIGITS else 0}"
        grid = replace(grid, lines=tuple(map(emptied, grid.lines)))
        focus = box(name, min(grid.body, default=0), LABEL)
    else:
        grid, focus = _removed(grid, values.get(f"{name}.remove", "")), f"{name}.remove"
    if len(rest) + grid.size > MOST_CELLS + 100 or grid.size > MOST_CELLS:
        raise Refusal(_("The grid cannot grow any more. Type the work as text instead."))
    return {**rest, **grid.values(name)}, focus


_DIGITS = tuple(map(str, range(30)))
