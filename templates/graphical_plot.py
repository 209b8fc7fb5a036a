"""The blank grid of a graphical exercise, and the finished drawing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from typing import Any

from ..formats.layout import objective_name
from ..solver import Constraint, Problem, Relation
from ..solver.plane import Face, Picture, Point, all_rows, bound_constraints, uphill
from ..solver.row import dot
from .canvas import Canvas, Mark, Spot
from .document import Figure, Prose, say
from .equations import weighted
from .i18n import _
from .maths import equals, number, number_vector, op
from .plot import draw_axes, drawing, label_line, ray_end
from .region import Window, chord, clip, ticks

_AROUND = [Spot(0, 0).towards(Spot(x, y)) for x in (1, -1, 0) for y in (-1, 1, 0) if x or y]


def letter(place: int) -> str:
    return chr(ord("A") + place % 26) + "'" * (place // 26)


def grid_window(problem: Problem, picture: Picture) -> Window:
    """Each side is one of a few round sizes, so it tells little of where the vertices are."""
    reach = [max((abs(p[j]) for p in picture.vertices), default=Fraction(0)) for j in (0, 1)]
    for row in all_rows(problem):
        if size := sum(map(abs, row.coefficients)):
            reach = [
                max(r, abs(row.rhs) / size) if a else r for r, a in zip(reach, row.coefficients)
            ]
    if max(reach) <= 4 * min(reach) or max(reach) <= 10:
        reach = [max(reach)] * 2
    ends = []
    for far, (lower, _upper) in zip(reach, problem.bounds):
        sizes = (Fraction(k * 10**power) for power in count() for k in (3, 6, 12))
        size = next(size for size in sizes if far < size * Fraction(9, 10))
        ends += [-size / 12 if lower is not None and lower >= 0 else -size, size]
    return Window(*ends)


def blank_grid(problem: Problem, picture: Picture) -> Figure:
    canvas = Canvas(grid_window(problem, picture))
    draw_axes(canvas)
    return Figure(_ruled(canvas, problem), _("A blank grid"), ((_("Draw on this grid."),),))


def _ruled(canvas: Canvas, problem: Problem) -> dict[str, Any]:
    """The drawing, with unnumbered grid lines between the numbered ones."""
    left, right, bottom, top = canvas.window
    ruled = drawing(canvas, problem)
    ruled["across"] += [(canvas.spot((x, top)).x, "") for x in _between(left, right)]
    ruled["up"] += [(canvas.spot((left, y)).y, "") for y in _between(bottom, top)]
    return ruled


def _between(low: Fraction, high: Fraction) -> list[Fraction]:
    major = ticks(low, high)
    step = major[1] - major[0]
    step /= 5 if str(step)[0] == "5" else 2
    return [step * k for k in range(-(-low // step), high // step + 1) if step * k not in major]


def finished(problem: Problem, picture: Picture) -> Figure:
    """The region, the numbered lines, the gradient, level lines and the optimal set."""
    canvas = Canvas(grid_window(problem, picture))
    region = clip(canvas.window.corners, all_rows(problem))
    if region:
        style = "region" if len(region) > 2 else "segment"
        canvas.marks.append(Mark(style, [canvas.spot(p) for p in (*region, region[0])]))
    draw_axes(canvas)
    rows = {f"({i})": row for i, row in enumerate(problem.constraints, 1)}
    rows |= {
        f"({c})": row for c, row in zip("abcd", [r for r in bound_constraints(problem) if r.rhs])
    }
    lines = {name: row for name, row in rows.items() if _draw_line(canvas, "edge", row)}
    levels = _levels(problem, picture, region or canvas.window.corners)
    for level in levels:
        _draw_line(canvas, "contour", _level_line(problem, level))
    if picture.value is not None and _draw_line(
        canvas, "level", _level_line(problem, picture.value)
    ):
        lines[objective_name(problem)] = _level_line(problem, picture.value)
    _draw_optimum(canvas, picture)
    _draw_gradient(canvas, problem)
    for place, vertex in enumerate(picture.vertices):
        spot = canvas.spot(vertex)
        canvas.marks.append(Mark("optimum" if vertex in picture.points else "point", (spot,)))
        canvas.label("point-label", letter(place), [spot.moved(way, 14) for way in _AROUND])
    for name, row in lines.items():
        label_line(canvas, name, row, *map(canvas.spot, chord(canvas.window, row)))
    legend = tuple(_legend(problem, picture, rows, levels))
    description = _("The feasible region, the gradient, level lines and the optimal set")
    return Figure(_ruled(canvas, problem), description, legend)


def _draw_line(canvas: Canvas, style: str, row: Constraint) -> bool:
    if ends := chord(canvas.window, row):
        canvas.line(style, *map(canvas.spot, ends))
    return bool(ends)


def _level_line(problem: Problem, value: Fraction) -> Constraint:
    better = Relation.GE if dot(uphill(problem), problem.objective) > 0 else Relation.LE
    return Constraint(problem.objective, better, value - problem.constant)


def _levels(problem: Problem, picture: Picture, shown: Sequence[Point]) -> list[Fraction]:
    """Two round values whose lines cross what is shown."""
    low, high = min(map(problem.value, shown)), max(map(problem.value, shown))
    inner = [v for v in ticks(low, high) if low < v < high] if low < high else []
    chosen = [inner[len(inner) // 4], inner[len(inner) * 2 // 3]] if inner else []
    return [value for value in dict.fromkeys(chosen) if value != picture.value]


def _draw_optimum(canvas: Canvas, picture: Picture) -> None:
    if picture.face is Face.SEGMENT:
        canvas.line("best", *map(canvas.spot, picture.points))
    elif picture.direction and (starts := picture.points or picture.vertices):
        x, y = picture.direction
        for way in [(x, y), (-x, -y)][: 1 + (picture.face is Face.LINE)]:
            end = canvas.spot(ray_end(canvas.window, starts[0], way))
            canvas.arrow("best" if picture.points else "search", canvas.spot(starts[0]), end, 12)


def _draw_gradient(canvas: Canvas, problem: Problem) -> None:
    """At right angles to the level lines, where the drawing has most room."""
    way = canvas.inward(Constraint(problem.objective, Relation.GE, Fraction(0)))
    left, right, bottom, top = canvas.window
    middles = [
        canvas.spot((left + (right - left) * i / 7, bottom + (top - bottom) * j / 7))
        for i in range(1, 7)
        for j in range(1, 7)
    ]
    middle = max(middles, key=lambda spot: round(canvas.room(spot), 3))
    canvas.arrow("gradient", middle.moved(way, -20), middle.moved(way, 20), 10)
    canvas.label("level-label", "c", [middle.moved(Spot(-way.y, way.x), k) for k in (11, -11)])


def _legend(
    problem: Problem, picture: Picture, rows: dict[str, Constraint], levels: Sequence[Fraction]
) -> Iterator[Prose]:
    z = objective_name(problem)
    empty = picture.face is Face.INFEASIBLE
    region = _("The region is empty.") if empty else _("The feasible region is shaded.")
    yield region, " ", _("Small arrows point to the allowed side of each line.")
    for name, row in rows.items():
        left = weighted(row.coefficients, problem.variables)
        yield f"{name}\u2002", left + op(row.relation) + number(row.rhs)
    gradient = equals("c", number_vector(problem.objective))
    yield say(_("The objective grows along its gradient {c}."), c=gradient)
    for level in levels:
        yield say(_("Thin dashes: the level line {level}."), level=equals(z, level))
    if picture.value is not None:
        sentence = _("Thick dashes: the best level line, {level}. The optimal set is solid red.")
        yield say(sentence, level=equals(z, picture.value))
    elif picture.vertices:
        yield (_("The dotted ray stays in the region, and the objective improves along it."),)
