"""Parts the one sparse grid of a revised iteration into the small tables that a page shows."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ...formats.layout import Column, Part
from ...formats.revised_in import Quantity
from .grid import Grid, Line, Spot, Style


def panels(grid: Grid) -> tuple[Grid, ...]:
    """s beside λ; B⁻¹ beside x, over the prices; and Δ."""
    inverse = [j for j, column in enumerate(grid.columns) if column.label.startswith("(")]

    def kind(i: int) -> str:
        label, _, cells = grid.lines[i]
        if label not in map(str, Quantity) or any(cells[j] for j in inverse):
            return Quantity.INVERSE
        return Quantity.DIRECTION if label == Quantity.LENGTH else label

    groups = groupby(range(len(grid.lines)), kind)
    return tuple(_panel(grid, name, list(lines)) for name, lines in groups)


def _panel(grid: Grid, kind: str, lines: Sequence[int]) -> Grid:
    inverse, joined = kind == Quantity.INVERSE, kind == Quantity.DIRECTION
    filled = [(i, j) for i in lines for j, cell in enumerate(grid.lines[i].cells) if cell]
    columns = sorted({j for _, j in filled})
    shown = lines[:1] if joined else lines
    spots: dict[Spot, Spot] = {
        (i, j): (0 if joined else lines.index(i), columns.index(j)) for i, j in filled
    }
    cells = {spot: grid.lines[i].cells[j] for (i, j), spot in spots.items()}
    last = Column(str(Quantity.X if inverse else Quantity.LENGTH), Part.RHS)
    return Grid(
        Style.INVERSE if inverse else Style.NAMED,
        tuple(last if grid.columns[j].part is Part.RHS else grid.columns[j] for j in columns),
        tuple(
            Line(
                label := grid.lines[i].label,
                Part.RATIO if label == Quantity.PRICES else Part.BODY,
                tuple(cells.get((k, j)) for j in range(len(columns))),
            )
            for k, i in enumerate(shown)
        ),
        frozenset(spots[spot] for spot in grid.wrong if spot in spots),
        spots.get(grid.pivot) if grid.pivot else None,
    )
