"""The `graphical` kind: regions whose edges join points of the grid."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import combinations
from math import gcd

from ..formats import Exercise, ExerciseError
from ..formats.json_out import problem_to_json
from ..solver import Problem, ProblemError, Relation, Sense, Status, solve
from ..solver.plane import Face, Picture, all_rows, picture_of, plane_of
from ..solver.row import dot
from .spec import Spec
from .stream import Stream
from .values import OrderError, Outcome, Span

Pair = tuple[int, int]
Edge = tuple[int, int, int]  # a·x + b·y ≤ c
_SIDE, _MOST_ROWS, _TRIES = 10, 5, 6000
_FACES = {
    Outcome.OPTIMAL: (Face.POINT, Status.OPTIMAL),
    Outcome.DEGENERATE: (Face.POINT, Status.OPTIMAL),
    Outcome.MULTIPLE: (Face.SEGMENT, Status.OPTIMAL),
    Outcome.UNBOUNDED: (Face.UNBOUNDED, Status.UNBOUNDED),
    Outcome.INFEASIBLE: (Face.INFEASIBLE, Status.INFEASIBLE),
}


def pose(exercise: Exercise) -> Exercise:
    if exercise.data:
        raise ExerciseError("a graphical exercise takes no data", "Leave it out.", key="data")
    try:
        plane_of(exercise.problem)
    except ProblemError as error:
        remedy = "Give two variables, or equations that leave two, and an objective that varies."
        raise ExerciseError(str(error), remedy, key="problem") from None
    seen = json.dumps(["graphical", problem_to_json(exercise.problem)], sort_keys=True)
    name = exercise.id or sha256(seen.encode()).hexdigest()[:12]
    return replace(exercise, kind="graphical", id=name)


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    count, outcome = _rows_ordered(spec), Outcome(spec.outcome)
    stream, seen, tries = Stream(seed, "graphical", outcome, spec.variables, count), set(), 0
    while (tries := tries + 1) <= _TRIES:
        flat = _candidate(spec, count, stream)
        if flat is None or not _suits(spec, flat, picture_of(flat)):
            continue
        problem = _with_slacks(flat, stream) if (spec.variables or 2) > 2 else flat
        mark = frozenset(flat.constraints), flat.objective
        if mark in seen or not _in_ranges(spec, problem):
            continue
        if solve(problem).status is _FACES[outcome][1]:
            seen.add(mark)
            tries = 0
            yield pose(Exercise(problem))
    cause = f"no more {outcome} problems with {count} rows were found that fit the grid"
    remedy = "Ask for another number of rows, or widen the ranges of the data."
    raise OrderError(cause, remedy, key="constraints")


def _rows_ordered(spec: Spec) -> int:
    if spec.outcome not in _FACES:
        cause = "the graphical method makes no pivots, so it cannot cycle"
        raise OrderError(cause, "Choose another outcome.", key="outcome")
    for control in ("relations", "bounded"):
        if getattr(spec, control):
            cause = "the rows of a graphical exercise follow from its region"
            raise OrderError(cause, "Leave this out.", key=control)
    variables = spec.variables or 2
    count = spec.constraints or (variables - 2 if variables > 2 else 3)
    if variables < 2 or (variables > 2 and (count != variables - 2 or spec.free)):
        cause = "a graphical exercise has 2 variables, or n >= 0 of them in n - 2 equations"
        raise OrderError(cause, "Ask for 2 variables.", key="variables")
    if count > _MOST_ROWS:
        cause = f"more than {_MOST_ROWS} lines crowd the grid"
        raise OrderError(cause, "Ask for fewer.", key="constraints")
    return count


def _candidate(spec: Spec, count: int, stream: Stream) -> Problem | None:
    free = spec.free or 0
    points = [(_place(stream), _place(stream)) for _ in range(2 * count + 3)]
    axes = [(-1, 0, 0), (0, -1, 0)][: 2 - free]
    edges = stream.shuffled(edge for edge in _hull(points) if edge not in axes)
    if spec.outcome is Outcome.UNBOUNDED or stream.one_in(3):
        edges.sort(key=lambda edge: edge[0] + edge[1] > 0)  # leave the far side open
    added = spec.outcome in (Outcome.DEGENERATE, Outcome.INFEASIBLE)
    if len(edges) < count - added:
        return None
    edges = edges[: count - added]
    up = stream.below(15) - 7, stream.below(15) - 7
    if spec.outcome is Outcome.MULTIPLE:
        (a, b, _), factor = stream.choice(edges), 1 + stream.below(3)
        up = a * factor, b * factor
    if added:
        edges.append(_further_edge(spec, points, up, stream))
    costs = up if spec.sense is Sense.MAX else (-up[0], -up[1])
    if not all(costs) or max(costs) < 0 or max(map(abs, costs)) > 12:
        return None
    if any(not (a or b) for a, b, _ in edges):
        return None
    bounds = {f"x{j}": (None, None) for j in range(3 - free, 3)}
    return Problem.of(spec.sense, costs, map(_row, stream.shuffled(edges)), bounds=bounds)


def _place(stream: Stream) -> int:
    return max(0, stream.below(_SIDE + 4) - 3)


def _hull(points: Sequence[Pair]) -> list[Edge]:
    edges = []
    for (x, y), (u, v) in combinations(sorted(set(points)), 2):
        common = gcd(v - y, x - u)
        for a, b in ((v - y, x - u), (y - v, u - x)):
            if all(a * p + b * q <= a * x + b * y for p, q in points):
                edges.append((a // common, b // common, (a * x + b * y) // common))
    return [edge for edge in dict.fromkeys(edges) if max(abs(edge[0]), abs(edge[1])) <= 6]


def _further_edge(spec: Spec, points: Sequence[Pair], up: Pair, stream: Stream) -> Edge:
    """A line through the best point, or one that leaves all the points on its wrong side."""
    a, b = stream.below(9) - 4, stream.below(9) - 4
    common = gcd(a, b) or 1
    a, b = a // common, b // common
    if spec.outcome is Outcome.INFEASIBLE:
        gap = max(abs(a), abs(b)) + stream.below(3)
        return a, b, min(a * x + b * y for x, y in points) - gap
    x, y = max(points, key=lambda p: up[0] * p[0] + up[1] * p[1])
    return a, b, a * x + b * y


def _row(edge: Edge) -> tuple[Pair, Relation, int]:
    a, b, c = edge
    if c < 0 or (not c and max(a, b) <= 0):
        return (-a, -b), Relation.GE, -c
    return (a, b), Relation.LE, c


def _suits(spec: Spec, problem: Problem, picture: Picture) -> bool:
    if picture.face is not _FACES[Outcome(spec.outcome)][0]:
        return False
    normals = [row.coefficients for row in problem.constraints]
    if any(a * d == b * c for (a, b), (c, d) in combinations(normals, 2)):
        return False
    if picture.face is Face.INFEASIBLE:
        alone = [picture_of(replace(problem, constraints=(row,))) for row in problem.constraints]
        near = all(row.rhs < _SIDE * sum(map(abs, row.coefficients)) for row in problem.constraints)
        return near and all(each.face is not Face.INFEASIBLE for each in alone)
    most = 1 if spec.integer_answer else min(spec.max_denominator or 2, 4)
    if any(abs(x) > _SIDE or x.denominator > most for p in picture.vertices for x in p):
        return False
    rows = all_rows(problem)
    crowded = [
        p for p in picture.vertices if sum(dot(r.coefficients, p) == r.rhs for r in rows) > 2
    ]
    wanted = list(picture.points) if spec.outcome is Outcome.DEGENERATE else []
    enough = len(picture.vertices) >= min(3, len(rows) - 1)
    return enough and crowded == wanted and all(map(any, picture.points))


def _with_slacks(flat: Problem, stream: Stream) -> Problem:
    """The same region as equations, with multiples of them added to the objective."""
    places = range(len(flat.constraints))
    rows = []
    for i, row in enumerate(flat.constraints):
        sign = 1 if row.relation is Relation.LE else -1
        rows.append(([*row.coefficients, *[sign * (k == i) for k in places]], "=", row.rhs))
    costs = [*flat.objective, *[0 for _ in places]]
    for coefficients, _, _ in rows:
        factor = stream.choice((-1, 1, 1, 2))
        costs = [cost + factor * entry for cost, entry in zip(costs, coefficients)]
    return Problem.of(flat.sense, costs, rows)


def _in_ranges(spec: Spec, problem: Problem) -> bool:
    rows = problem.constraints
    return all(
        span.low <= value <= span.high
        for span, values in (
            (spec.coefficients, [a for row in rows for a in row.coefficients]),
            (spec.costs, problem.objective),
            (spec.rhs, [row.rhs for row in rows]),
        )
        if isinstance(span, Span)
        for value in values
    )
