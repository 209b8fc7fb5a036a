"""The plot of a two-variable solution. Geometry stays exact until it is put on the canvas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..formats import Notation
from ..formats.layout import objective_name
from ..solver import (
    Constraint,
    Method,
    Problem,
    Relation,
    Sense,
    Solution,
    Status,
    Step,
    Unboundedness,
)
from ..solver.certificates import is_feasible
from ..solver.plane import bound_constraints
from .canvas import LEFT, SIDE, TOP, Canvas, Mark, Spot
from .document import Figure, Prose, listed, say
from .equations import weighted
from .i18n import _
from .interior_plot import draw_interior, interior_legend, is_within, iterates
from .maths import equals, number, number_vector, op, variable
from .region import Point, Window, chord, clip, ticks, window_for

_OPENING = 4  # the window grows for so many of the first iterates, unless they are far off


def plot(solution: Solution, notation: Notation, beside: Solution | None = None) -> Figure:
    """The region, the numbered lines, a level line and the path.

    `beside` is a solution by the interior-point method, whose path is drawn as well.
    """
    problem = solution.problem
    path, interior = visited(solution), iterates(beside) if beside else []
    window = window_for(problem, path)
    near = [point for point in interior[:_OPENING] if is_within(window, point, Fraction(1))]
    if not all(is_within(window, point) for point in near):
        window = window_for(problem, [*path, *near])
    canvas = Canvas(window)
    region = clip(canvas.window.corners, (*problem.constraints, *bound_constraints(problem)))
    style = "region" if len(region) > 2 else "segment"
    if region:
        canvas.marks.append(Mark(style, [canvas.spot(point) for point in (*region, region[0])]))
    lines = named_lines(problem, path[-1])
    ends = {
        name: [canvas.spot(p) for p in chord(canvas.window, row)] for name, row in lines.items()
    }
    lines = {name: row for name, row in lines.items() if ends[name]}
    draw_axes(canvas)
    for name in lines:
        canvas.line(line_style(name), *ends[name])
    draw_interior(canvas, interior)
    _draw_path(canvas, solution, path)
    for name, row in lines.items():
        label_line(canvas, name, row, *ends[name])
    description = _("The feasible region, a level line and the path of the simplex method")
    legend = _legend(solution, None if beside else notation, lines, path, len(region))
    if interior:
        description = _("The feasible region, the simplex path and the interior path")
        legend += interior_legend(window, interior)
    return Figure(drawing(canvas, problem), description, legend)


def visited(solution: Solution) -> list[Point]:
    """The point of each step, in the problem's own variables."""
    points = [solution.form.point(_values(solution, step)) for step in solution.steps]
    return [(x, y) for x, y in points]


def _values(solution: Solution, step: Step) -> list[Fraction]:
    """A tableau of the homogeneous method stands for x/t. Its t starts above 0 and never falls."""
    values = step.tableau.point()
    if solution.method is Method.HOMOGENEOUS and step.phase == 1:
        return [value / values[-1] for value in values]
    return values


def named_lines(problem: Problem, last: Point) -> dict[str, Constraint]:
    """Each line by its label: (1) for a constraint, (a) for a bound, z for the level line."""
    lines = {f"({i})": row for i, row in enumerate(problem.constraints, 1)}
    bounds = [row for row in bound_constraints(problem) if row.rhs]
    lines.update({f"({letter})": row for letter, row in zip("abcd", bounds)})
    better = Relation.GE if problem.sense is Sense.MAX else Relation.LE
    level = problem.value(last) - problem.constant
    lines[objective_name(problem)] = Constraint(problem.objective, better, level)
    return lines


def line_style(name: str) -> str:
    return "edge" if name.startswith("(") else "level"


def draw_axes(canvas: Canvas) -> None:
    left, right, bottom, top = canvas.window
    zero = Fraction(0)
    canvas.line("axis", canvas.spot((left, zero)), canvas.spot((right, zero)))
    canvas.line("axis", canvas.spot((zero, bottom)), canvas.spot((zero, top)))


def _draw_path(canvas: Canvas, solution: Solution, path: Sequence[Point]) -> None:
    for step, here, there in zip(solution.steps, path, path[1:]):
        if here != there:
            style = "search" if _is_outside(solution, step, here) else "path"
            canvas.arrow(style, canvas.spot(here), canvas.spot(there), 10, short=4)
    if isinstance(solution.certificate, Unboundedness):
        end = ray_end(canvas.window, path[-1], solution.certificate.ray)
        canvas.arrow("path", canvas.spot(path[-1]), canvas.spot(end), 10)
    around = [Spot(0, 0).towards(Spot(x, y)) for x in (1, -1, 0) for y in (-1, 1, 0) if x or y]
    for letter, point in zip(point_letters(path), dict.fromkeys(path)):
        spot = canvas.spot(point)
        best = point == path[-1] and solution.status is Status.OPTIMAL
        canvas.marks.append(Mark("optimum" if best else "point", (spot,)))
        canvas.label("point-label", letter, [spot.moved(way, 15) for way in around])


def _is_outside(solution: Solution, step: Step, point: Point) -> bool:
    return step.phase == 1 or not is_feasible(solution.problem, point)


def point_letters(path: Sequence[Point]) -> list[str]:
    return [chr(ord("A") + i % 26) + "′" * (i // 26) for i in range(len(path))]


def ray_end(window: Window, start: Point, ray: Sequence[Fraction]) -> Point:
    walls = (window.left, window.right), (window.bottom, window.top)
    length = min((wall[d > 0] - x) / d for x, d, wall in zip(start, ray, walls) if d)
    return start[0] + length * ray[0], start[1] + length * ray[1]


def label_line(canvas: Canvas, name: str, row: Constraint, start: Spot, end: Spot) -> None:
    """Put the name, and an arrow to the allowed or better side, where there is most room."""
    way, inward, style = start.towards(end), canvas.inward(row), line_style(name)
    feet = [start.moved(way, start.distance(end) * k / 16) for k in range(1, 16)]

    def room(foot: Spot) -> float:
        behind, ahead = (canvas.room(foot.moved(inward, k)) for k in (-16, 16))
        return round(min(behind, ahead) + behind / 8, 3)

    foot = max(feet, key=room)
    if row.relation is not Relation.EQ:
        canvas.arrow(f"{style}-side", foot, foot.moved(inward, 14), 6)
    canvas.label(f"{style}-label", name, [foot.moved(inward, -14)])


def drawing(canvas: Canvas, problem: Problem) -> dict[str, Any]:
    left, right, bottom, top = canvas.window
    return {
        "frame": {"left": LEFT, "top": TOP, "side": SIDE},
        "names": [variable(name).atoms[0] for name in problem.variables],
        "across": [(canvas.spot((x, top)).x, _decimal(x)) for x in ticks(left, right)],
        "up": [(canvas.spot((left, y)).y, _decimal(y)) for y in ticks(bottom, top)],
        "marks": canvas.marks,
    }


def _decimal(value: Fraction) -> str:
    exact = (Decimal(value.numerator) / value.denominator).normalize()
    return format(exact, "f" if abs(exact.adjusted()) < 5 else "g").replace("-", "−")


def _legend(
    solution: Solution,
    notation: Notation | None,
    lines: dict[str, Constraint],
    path: Sequence[Point],
    corners: int,
) -> tuple[Prose, ...]:
    """With no notation, the tableaux of the path are not on the page, and are not cited."""
    problem = solution.problem
    regions = (
        _("No point meets all the constraints and bounds."),
        _("The feasible region is a single point."),
        _("The feasible region is the highlighted part of a line."),
        _("The feasible region is shaded."),
    )
    legend: list[Prose] = [(regions[min(corners, 3)],)]
    if any(
        line_style(name) == "edge" and r.relation is not Relation.EQ for name, r in lines.items()
    ):
        legend = [(*legend[0], " ", _("Small arrows point to the allowed side of each line."))]
    for name, row in lines.items():
        if line_style(name) == "edge":
            left = weighted(row.coefficients, problem.variables)
            legend.append((f"{name}\u2002", left + op(row.relation) + number(row.rhs)))
        else:
            sentence = _("Dashed: the level line {level}, with an arrow towards better values.")
            legend.append(say(sentence, level=equals(name, problem.value(path[-1]))))
    legend += _stops(notation, path)
    moves = zip(solution.steps, path, path[1:])
    if any(a != b and _is_outside(solution, step, a) for step, a, b in moves):
        legend.append((_("Dotted arrows are the moves in search of a feasible point."),))
    if solution.status is Status.UNBOUNDED:
        legend.append((_("The last arrow is the ray, which never leaves the region."),))
    return tuple(legend)


def _stops(notation: Notation | None, path: Sequence[Point]) -> Iterator[Prose]:
    places = {
        point: variable(letter) + op("=") + number_vector(point)
        for letter, point in zip(point_letters(path), dict.fromkeys(path))
    }
    if notation is None:
        yield say(_("The simplex method visits {places}."), places=listed(places.values()))
        return
    steps = _("dictionary {numbers}") if notation.equations else _("tableau {numbers}")
    for point, place in places.items():
        numbers = ", ".join(str(i) for i, other in enumerate(path, 1) if other == point)
        yield place, ": ", steps.format(numbers=numbers)
