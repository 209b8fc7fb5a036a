"""The points that a student's own steps stand for, in a problem with two variables."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ...formats import Exercise
from ...formats.layout import Part
from ...formats.work.words import key
from ...grader.marker import Marker
from ...solver import Method
from ...solver.plane import Point
from .grid import Grid
from .grid_text import value_of


def own_path(exercise: Exercise, grids: Sequence[Grid], marker: Marker | None) -> list[Point]:
    """Each point is read off the numbers as they are written, whether or not they are right."""
    if not grids:
        return []
    form = marker.frame.form if marker else exercise.solve().form
    names = marker.frame.names if marker else form.columns
    path: list[Point] = []
    for grid in grids:
        values = _values(grid, exercise.method)
        scale = values.get("t") if exercise.method is Method.HOMOGENEOUS else None
        x, y = form.point([values.get(key(name), Fraction(0)) / (scale or 1) for name in names])
        path.append((x, y) if values or not path else path[-1])
    return path


def _values(grid: Grid, method: Method) -> dict[str, Fraction]:
    def number(i: int, j: int | None) -> Fraction:
        return (j is not None and value_of(grid.lines[i].cells[j] or "0")) or Fraction(0)

    places = {key(grid.columns[j].label): j for j in grid.variables}
    sides = grid.columns_of(Part.RHS)
    if not sides:  # an iterate
        return {name: number(i, j) for i in grid.body[:1] for name, j in places.items()}
    values = {}
    for i in grid.body:
        name = key(grid.lines[i].label)
        scale = 1 if method is Method.REVISED else number(i, places.get(name)) or 1
        if grid.lines[i].cells[sides[0]] is not None:
            values[name] = number(i, sides[0]) / scale
    return values
