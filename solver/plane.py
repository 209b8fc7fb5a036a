"""A problem with two degrees of freedom, solved by its geometry alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from .certificates import is_feasible
from .errors import ProblemError
from .problem import Constraint, Problem, Relation, Sense, Word
from .row import Row, dot

Point = tuple[Fraction, Fraction]
Affine = tuple[Fraction, Fraction, Fraction]  # a·x + b·y + c
_ZERO, _ONE = Fraction(0), Fraction(1)


class Face(Word):
    """The shape of the optimal set, or why it is empty."""

    POINT = "point"
    SEGMENT = "segment"
    RAY = "ray"
    LINE = "line"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"


@dataclass(frozen=True, slots=True)
class Plane:
    """`problem` is in the two variables on the axes, and `values` gives every variable by them."""

    problem: Problem
    axes: tuple[int, ...]
    values: tuple[Affine, ...]

    def lift(self, point: Point, direction: bool = False) -> tuple[Fraction, ...]:
        x, y = point
        return tuple(a * x + b * y + (0 if direction else c) for a, b, c in self.values)


@dataclass(frozen=True, slots=True)
class Picture:
    """`points` are the optimal set's ends, or one point of a line."""

    vertices: tuple[Point, ...]
    face: Face
    points: tuple[Point, ...] = ()
    direction: Point | None = None  # along an optimal ray or line, or an improving ray
    value: Fraction | None = None


def plane_of(problem: Problem) -> Plane:
    """With more than two variables, the equations are solved for the last ones."""
    count = len(problem.variables)
    solved, left = _eliminated(problem) if count > 2 else ({}, [])
    axes = tuple(j for j in range(count) if j not in solved)
    if len(axes) != 2:
        raise ProblemError(f"the number of variables less the rank is {len(axes)}, and not 2")
    first, second = axes
    known = {j: (-row[first], -row[second], row[-1]) for j, row in solved.items()}
    known |= {first: (_ONE, _ZERO, _ZERO), second: (_ZERO, _ONE, _ZERO)}
    values = tuple(known[j] for j in range(count))
    rows = [row for row in problem.constraints if count == 2 or row.relation is not Relation.EQ]
    rows += [row for row in bound_constraints(problem) if row.coefficients.index(_ONE) in solved]
    flat = [_flat_row(row, values) for row in rows]
    flat += [Constraint((_ZERO, _ZERO), Relation.EQ, row[-1]) for row in left if row[-1]]
    a, b, c = _substituted(problem.objective, values)
    if not (a or b):
        raise ProblemError("the objective is constant, so it has no level lines")
    names, bounds = zip(*[(problem.variables[j], problem.bounds[j]) for j in axes])
    drawn = Problem(problem.sense, names, (a, b), tuple(flat), c + problem.constant, bounds)
    return Plane(drawn, axes, values)


def _eliminated(problem: Problem) -> tuple[dict[int, list[Fraction]], list[list[Fraction]]]:
    """The row of each variable that is solved for, and the equations that became 0 = b."""
    rows = [[*c.coefficients, c.rhs] for c in problem.constraints if c.relation is Relation.EQ]
    solved: dict[int, list[Fraction]] = {}
    for j in reversed(range(len(problem.variables))):
        if found := next((row for row in rows if row[j]), None):
            rows.remove(found)
            pivot = [entry / found[j] for entry in found]
            for row in (*rows, *solved.values()):
                row[:] = [entry - row[j] * p for entry, p in zip(row, pivot)]
            solved[j] = pivot
    return solved, rows


def _substituted(coefficients: Sequence[Fraction], values: Sequence[Affine]) -> Affine:
    a, b, c = (dot(coefficients, column) for column in zip(*values))
    return a, b, c


def _flat_row(row: Constraint, values: Sequence[Affine]) -> Constraint:
    a, b, c = _substituted(row.coefficients, values)
    if row.rhs - c < 0 and len(values) > 2:
        return Constraint((-a, -b), row.relation.flipped, c - row.rhs)
    return Constraint((a, b), row.relation, row.rhs - c)


def bound_constraints(problem: Problem) -> list[Constraint]:
    places = range(len(problem.variables))
    return [
        Constraint(tuple(Fraction(k == j) for k in places), relation, end)
        for j, bound in enumerate(problem.bounds)
        for end, relation in zip(bound, (Relation.GE, Relation.LE))
        if end is not None
    ]


def all_rows(problem: Problem) -> list[Constraint]:
    return [*problem.constraints, *bound_constraints(problem)]


def meets(row: Constraint, point: Sequence[Fraction], direction: bool = False) -> bool:
    over = dot(row.coefficients, point) - (0 if direction else row.rhs)
    return not over or row.relation is (Relation.GE if over > 0 else Relation.LE)


def crossings(rows: Sequence[Constraint]) -> list[Point]:
    points = []
    for first, second in combinations(rows, 2):
        (a, b), (c, d) = first.coefficients, second.coefficients
        if det := a * d - b * c:
            x, y = first.rhs * d - b * second.rhs, a * second.rhs - first.rhs * c
            points.append((x / det, y / det))
    return list(dict.fromkeys(points))


def uphill(problem: Problem) -> Point:
    """The direction in which the objective improves fastest."""
    a, b = problem.objective
    return (a, b) if problem.sense is Sense.MAX else (-a, -b)


def picture_of(problem: Problem) -> Picture:
    """The vertices and the optimal set of a problem in two variables."""
    rows, up = all_rows(problem), uphill(problem)
    lines = [row for row in rows if any(row.coefficients)]
    vertices = tuple(sorted(p for p in crossings(lines) if is_feasible(problem, p)))
    feet = [(_ZERO, _ZERO), *map(foot, lines)]  # a region with no vertex holds one of these
    points = vertices or [p for p in feet if is_feasible(problem, p)]
    if not points:
        return Picture((), Face.INFEASIBLE)
    ways = [up, *[way for n in (up, *[row.coefficients for row in lines]) for way in _along(n)]]
    endless = [way for way in ways if all(meets(row, way, True) for row in lines)]
    if better := [way for way in endless if dot(up, way) > 0]:
        return Picture(vertices, Face.UNBOUNDED, direction=_whole(better[0]))
    top = max(dot(up, p) for p in points)
    best = tuple(dict.fromkeys(p for p in points if dot(up, p) == top))
    level = [way for way in _along(up) if way in endless]
    if level:
        face = Face.RAY if vertices else Face.LINE
        return Picture(vertices, face, best[:1], _whole(level[0]), problem.value(best[0]))
    face = Face.POINT if len(best) == 1 else Face.SEGMENT
    return Picture(vertices, face, best, None, problem.value(best[0]))


def foot(row: Constraint) -> Point:
    """The point of a line that is nearest to the origin."""
    a, b = row.coefficients
    return a * row.rhs / (a * a + b * b), b * row.rhs / (a * a + b * b)


def _along(normal: Sequence[Fraction]) -> list[Point]:
    return [(-normal[1], normal[0]), (normal[1], -normal[0])]


def _whole(way: Point) -> Point:
    size = abs(way[0] or way[1])
    x, y = Row.of((way[0] / size, way[1] / size)).numerators
    return Fraction(x), Fraction(y)
