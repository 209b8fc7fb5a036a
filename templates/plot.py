"""The plot of a two-variable solution. Geometry stays exact until it is put on the canvas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import sqrt
from typing import Any, NamedTuple

from ..formats import Notation
from ..formats.layout import objective_name
from ..solver import Constraint, Problem, Relation, Sense, Solution, Status, Step, Unboundedness
from ..solver.certificates import is_feasible
from ..solver.plane import bound_constraints
from .document import Figure, Prose, say
from .equations import weighted
from .i18n import _
from .maths import equals, number, number_vector, op, variable
from .region import Point, Window, chord, clip, ticks, window_for

LEFT, TOP, SIDE = 44, 26, 320  # the square that shows the window, in SVG units


class Spot(NamedTuple):
    """A place or a direction on the canvas, where y grows downwards."""

    x: float
    y: float

    def __str__(self) -> str:
        return f"{self.x:.1f},{self.y:.1f}"

    def moved(self, direction: Spot, by: float) -> Spot:
        return Spot(self.x + by * direction.x, self.y + by * direction.y)

    def distance(self, other: Spot) -> float:
        across, down = self.x - other.x, self.y - other.y
        return sqrt(across * across + down * down)

    def towards(self, other: Spot) -> Spot:
        length = self.distance(other) or 1
        return Spot((other.x - self.x) / length, (other.y - self.y) / length)


class Mark(NamedTuple):
    """Something drawn, with the name of its look in the template."""

    style: str
    spots: Sequence[Spot]
    text: str = ""


@dataclass(slots=True)
class Canvas:
    window: Window
    marks: list[Mark] = field(default_factory=list)
    inked: list[Spot] = field(default_factory=list)  # what a label should keep clear of

    def spot(self, point: Sequence[Fraction]) -> Spot:
        left, right, bottom, top = self.window
        x, y = (point[0] - left) / (right - left), (top - point[1]) / (top - bottom)
        return Spot(float(LEFT + SIDE * x), float(TOP + SIDE * y))

    def line(self, style: str, start: Spot, end: Spot) -> None:
        self.marks.append(Mark(style, (start, end)))
        way = start.towards(end)
        self.inked += [start.moved(way, k) for k in range(0, int(start.distance(end)), 6)]

    def arrow(self, style: str, start: Spot, end: Spot, size: float, short: float = 0) -> None:
        way = start.towards(end)
        tip, across = end.moved(way, -short), Spot(-way.y, way.x)
        base = tip.moved(way, -size)
        self.line(style, start, base if start.distance(end) > size + short else end)
        if start.distance(end) > size + short:
            head = tip, base.moved(across, size * 0.4), base.moved(across, -size * 0.4)
            self.marks.append(Mark(f"{style}-head", head))
            self.inked.append(tip)

    def room(self, spot: Spot) -> float:
        """How far a place is from the ink and the frame."""
        edge = min(spot.x - LEFT, LEFT + SIDE - spot.x, spot.y - TOP, TOP + SIDE - spot.y)
        return min(edge, *[spot.distance(other) for other in self.inked])

    def label(self, style: str, text: str, places: Sequence[Spot]) -> None:
        place = max(places, key=lambda spot: round(self.room(spot), 3))
        self.marks.append(Mark(style, (place,), text))
        self.inked += [place.moved(Spot(1, 0), k) for k in (-7, 0, 7)]

    def inward(self, row: Constraint) -> Spot:
        """At right angles to a row's line on the canvas, towards the side that it allows."""
        left, right, bottom, top = self.window
        a, b = row.coefficients[0] * (right - left), row.coefficients[1] * (top - bottom)
        scale = max(abs(a), abs(b)) * (-1 if row.relation is Relation.LE else 1)
        return Spot(0, 0).towards(Spot(float(a / scale), float(-b / scale)))


def plot(solution: Solution, notation: Notation) -> Figure:
    """The region, the numbered lines, a level line and the path."""
    problem = solution.problem
    path = visited(solution)
    canvas = Canvas(window_for(problem, path))
    region = clip(canvas.window.corners, (*problem.constraints, *bound_constraints(problem)))
    style = "region" if len(region) > 2 else "segment"
    if region:
        canvas.marks.append(Mark(style, [canvas.spot(point) for point in (*region, region[0])]))
    lines = _lines(problem, path[-1])
    ends = {
        name: [canvas.spot(p) for p in chord(canvas.window, row)] for name, row in lines.items()
    }
    lines = {name: row for name, row in lines.items() if ends[name]}
    draw_axes(canvas)
    for name in lines:
        canvas.line(_style(name), *ends[name])
    _draw_path(canvas, solution, path)
    for name, row in lines.items():
        label_line(canvas, name, row, *ends[name])
    description = _("The feasible region, a level line and the path of the simplex method")
    legend = _legend(solution, notation, lines, path, len(region))
    return Figure(drawing(canvas, problem), description, legend)


def visited(solution: Solution) -> list[Point]:
    """The point of each step, in the problem's own variables."""
    points = [solution.form.point(step.tableau.point()) for step in solution.steps]
    return [(x, y) for x, y in points]


def _lines(problem: Problem, last: Point) -> dict[str, Constraint]:
    """Each line by its label: (1) for a constraint, (a) for a bound, z for the level line."""
    lines = {f"({i})": row for i, row in enumerate(problem.constraints, 1)}
    bounds = [row for row in bound_constraints(problem) if row.rhs]
    lines.update({f"({letter})": row for letter, row in zip("abcd", bounds)})
    better = Relation.GE if problem.sense is Sense.MAX else Relation.LE
    level = problem.value(last) - problem.constant
    lines[objective_name(problem)] = Constraint(problem.objective, better, level)
    return lines


def _style(name: str) -> str:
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
    for letter, point in zip(_letters(path), dict.fromkeys(path)):
        spot = canvas.spot(point)
        best = point == path[-1] and solution.status is Status.OPTIMAL
        canvas.marks.append(Mark("optimum" if best else "point", (spot,)))
        canvas.label("point-label", letter, [spot.moved(way, 15) for way in around])


def _is_outside(solution: Solution, step: Step, point: Point) -> bool:
    return step.phase == 1 or not is_feasible(solution.problem, point)


def _letters(path: Sequence[Point]) -> list[str]:
    return [chr(ord("A") + i % 26) + "′" * (i // 26) for i in range(len(path))]


def ray_end(window: Window, start: Point, ray: Sequence[Fraction]) -> Point:
    walls = (window.left, window.right), (window.bottom, window.top)
    length = min((wall[d > 0] - x) / d for x, d, wall in zip(start, ray, walls) if d)
    return start[0] + length * ray[0], start[1] + length * ray[1]


def label_line(canvas: Canvas, name: str, row: Constraint, start: Spot, end: Spot) -> None:
    """Put the name, and an arrow to the allowed or better side, where there is most room."""
    way, inward, style = start.towards(end), canvas.inward(row), _style(name)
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
    notation: Notation,
    lines: dict[str, Constraint],
    path: Sequence[Point],
    corners: int,
) -> tuple[Prose, ...]:
    problem = solution.problem
    regions = (
        _("No point meets all the constraints and bounds."),
        _("The feasible region is a single point."),
        _("The feasible region is the highlighted part of a line."),
        _("The feasible region is shaded."),
    )
    legend: list[Prose] = [(regions[min(corners, 3)],)]
    if any(_style(name) == "edge" and r.relation is not Relation.EQ for name, r in lines.items()):
        legend = [(*legend[0], " ", _("Small arrows point to the allowed side of each line."))]
    for name, row in lines.items():
        if _style(name) == "edge":
            left = weighted(row.coefficients, problem.variables)
            legend.append((f"{name}\u2002", left + op(row.relation) + number(row.rhs)))
        else:
            sentence = _("Dashed: the level line {level}, with an arrow towards better values.")
            legend.append(say(sentence, level=equals(name, problem.value(path[-1]))))
    steps = _("dictionary {numbers}") if notation.equations else _("tableau {numbers}")
    for letter, point in zip(_letters(path), dict.fromkeys(path)):
        numbers = ", ".join(str(i) for i, other in enumerate(path, 1) if other == point)
        place = variable(letter) + op("=") + number_vector(point)
        legend.append((place, ": ", steps.format(numbers=numbers)))
    moves = zip(solution.steps, path, path[1:])
    if any(a != b and _is_outside(solution, step, a) for step, a, b in moves):
        legend.append((_("Dotted arrows are the moves in search of a feasible point."),))
    if solution.status is Status.UNBOUNDED:
        legend.append((_("The last arrow is the ray, which never leaves the region."),))
    return tuple(legend)
