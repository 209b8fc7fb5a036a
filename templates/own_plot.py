"""The plot of a student's own path, wherever it goes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from ..formats.grading import Feedback
from ..solver import Problem, Relation
from ..solver.certificates import is_feasible
from ..solver.plane import bound_constraints
from .canvas import Canvas, Mark, Spot
from .document import Figure, Prose, say
from .equations import weighted
from .i18n import _
from .maths import number, number_vector, op, variable
from .plot import draw_axes, drawing, label_line, line_style, named_lines, point_letters
from .region import Point, Window, chord, clip, window_for

_ZERO = Fraction(0)


@lru_cache(maxsize=128)
def own_plot(
    problem: Problem, path: tuple[Point, ...], names: tuple[str, ...], level: Feedback
) -> Figure:
    """`names` are those of the steps. The legend says in words all that is drawn.

    Below `values` there are only the problem's lines and the student's points: no region, no level
    line, and nothing that says if a point is feasible.
    """
    full = level is Feedback.VALUES
    canvas = Canvas(window_for(problem, path) if full else _plain_window(problem, path))
    rows = (*problem.constraints, *bound_constraints(problem))
    region = clip(canvas.window.corners, rows) if full else []
    if region:
        corners = [canvas.spot(point) for point in (*region, region[0])]
        canvas.marks.append(Mark("region" if len(region) > 2 else "segment", corners))
    lines = named_lines(problem, path[-1] if path else (_ZERO, _ZERO))
    ends = {
        name: [canvas.spot(point) for point in chord(canvas.window, row)]
        for name, row in lines.items()
        if any(row.coefficients) and (line_style(name) == "edge" or (full and path))
    }
    ends = {name: spots for name, spots in ends.items() if spots}
    outside = {point for point in path if full and not is_feasible(problem, point)}
    draw_axes(canvas)
    for name, spots in ends.items():
        canvas.line(line_style(name), *spots)
    _draw_path(canvas, path, outside)
    for name, spots in ends.items():
        label_line(canvas, name, lines[name], *spots)

    legend = _stops(path, names, outside)
    for name in ends:
        row = lines[name]
        level_line = line_style(name) != "edge"
        relation = op(Relation.EQ if level_line else row.relation)
        line = weighted(row.coefficients, problem.variables) + relation + number(row.rhs)
        text = _("Dashed: {line}, the level line through your last point.")
        legend.append(say(text, line=line) if level_line else (f"{name}\u2002", line))
    legend += [(_("The feasible region is shaded."),)] * bool(region)
    description = _("The lines of the constraints, and the points of your own steps, listed below")
    return Figure(drawing(canvas, problem), description, tuple(legend))


def _plain_window(problem: Problem, path: Sequence[Point]) -> Window:
    """It holds the points where the lines cut the axes, and so does not follow the region."""
    cuts: list[Point] = []
    for row in problem.constraints:
        a, b = row.coefficients
        own = [(row.rhs / a, _ZERO)] if a else []
        own += [(_ZERO, row.rhs / b)] if b else []
        cuts += [point for point in own if min(point) >= 0] or own
    return window_for(replace(problem, constraints=()), [*path, *cuts])


def _draw_path(canvas: Canvas, path: Sequence[Point], outside: set[Point]) -> None:
    spots = [canvas.spot(point) for point in path]
    for here, there, start, end in zip(path, path[1:], spots, spots[1:]):
        if start != end:
            canvas.arrow("search" if outside & {here, there} else "path", start, end, 10, short=4)
    around = [Spot(0, 0).towards(Spot(x, y)) for x in (1, -1, 0) for y in (-1, 1, 0) if x or y]
    for letter, spot in zip(point_letters(path), dict(zip(path, spots)).values()):
        canvas.marks.append(Mark("point", (spot,)))
        canvas.label("point-label", letter, [spot.moved(way, 15) for way in around])


def _stops(path: Sequence[Point], names: Sequence[str], outside: set[Point]) -> list[Prose]:
    return [
        say(
            _("{place}: {steps}, outside the region") if point in outside else "{place}: {steps}",
            place=variable(letter) + op("=") + number_vector(point),
            steps=", ".join(name for name, other in zip(names, path) if other == point),
        )
        for letter, point in zip(point_letters(path), dict.fromkeys(path))
    ]
