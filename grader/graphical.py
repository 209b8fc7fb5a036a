"""Marks the `graphical` kind: the vertices, the optimal set and its value."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ..formats import Exercise, ExerciseError
from ..formats.fields import (
    Field,
    Passage,
    Shape,
    as_choice,
    as_number,
    read_fields,
    write_fields,
    write_vector,
)
from ..formats.layout import objective_name
from ..formats.plain import write_sum
from ..solver import ProblemError, Sense
from ..solver.plane import (
    Face,
    Picture,
    Plane,
    Point,
    all_rows,
    crossings,
    meets,
    picture_of,
    plane_of,
    uphill,
)
from ..solver.row import dot
from .findings import Finding, errors
from .graphical_points import Written, read_points, says_none
from .marks import Mark, agrees, follows, missing, mistake, note, report
from .report import Report

VERTICES, SET, POINTS = "vertices", "optimal set", "optimal points"
DIRECTION, VALUE = "direction", "value"
_HALF = Fraction(1, 2)
_NONE = "none"
_SYNONYMS = {
    "line segment": Face.SEGMENT,
    "edge": Face.SEGMENT,
    "half line": Face.RAY,
    "vertex": Face.POINT,
    "": _NONE,
    "empty": _NONE,
}


def plane(exercise: Exercise) -> Plane:
    """Raises ExerciseError for an exercise that cannot be drawn."""
    if exercise.data:
        raise ExerciseError("a graphical exercise takes no data", "Leave it out.", key="data")
    try:
        return plane_of(exercise.problem)
    except ProblemError as error:
        remedy = "Give two variables, or equations that leave two, and an objective that varies."
        raise ExerciseError(str(error), remedy, key="problem") from None


def fields(exercise: Exercise) -> tuple[Field, ...]:
    axes, z = plane(exercise).problem.variables, objective_name(exercise.problem)
    optimum = ("optimal point", "optimum", "optimal solution", "points", "point", "ends")
    return (
        Field(VERTICES, Shape.LIST, axes, ("corners", "corner points", "vertex"), "(a, b), (c, d)"),
        Field(SET, Shape.CHOICE, tuple(map(str, Face)), ("set", "shape", "outcome")),
        Field(POINTS, Shape.LIST, axes, optimum, "(a, b)"),
        Field(DIRECTION, Shape.LIST, axes, (), "(a, b)"),
        Field(VALUE, Shape.NUMBER, (), ("optimal value", "objective value", z)),
    )


def answer(exercise: Exercise) -> str:
    picture = picture_of(plane(exercise).problem)
    parts: dict[str, object] = {VERTICES: _listed(picture.vertices), SET: picture.face}
    if picture.points:
        parts[POINTS] = _listed(picture.points)
        if picture.direction:
            parts[DIRECTION] = write_vector(picture.direction)
        parts[VALUE] = picture.value
    return write_fields(parts)


def _listed(points: Sequence[Sequence[Fraction]]) -> str:
    return ", ".join(map(write_vector, points)) or _NONE


def _values(written: Written) -> tuple[Fraction, ...]:
    return tuple(number.value for number in written)


@dataclass(frozen=True, slots=True)
class _Key:
    exercise: Exercise
    plane: Plane
    picture: Picture

    def read(self, passage: Passage | None) -> list[Written]:
        spaces = self.plane.problem.variables, self.exercise.problem.variables
        return list({self.flat(w) + _values(w): w for w in read_points(passage, spaces)}.values())

    def flat(self, written: Written) -> Point:
        x, y = (written[j].value for j in (self.plane.axes if len(written) > 2 else (0, 1)))
        return x, y

    def equal(self, written: Written, point: Point) -> bool:
        exact = self.plane.lift(point) if len(written) > 2 else point
        return all(agrees(n, x, self.exercise) for n, x in zip(written, exact))

    def among(self, written: Written, points: Sequence[Point]) -> Point | None:
        return next((point for point in points if self.equal(written, point)), None)

    def exact(self, written: Written) -> Point:
        """The crossing that rounded numbers stand for, or else the numbers as they are."""
        known = (*self.picture.vertices, *crossings(all_rows(self.plane.problem)))
        return (
            self.flat(written)
            if self.flat(written) in known
            else (self.among(written, known) or self.flat(written))
        )


def grade(exercise: Exercise, work: str | bytes) -> Report:
    flat = plane(exercise)
    key = _Key(exercise, flat, picture_of(flat.problem))
    given = read_fields(work, fields(exercise))
    vertices, points = key.read(given.get(VERTICES)), key.read(given.get(POINTS))
    directions = key.read(given.get(DIRECTION))
    face = _face(given[SET]) if SET in given else None
    marks = [_vertices(key, vertices, VERTICES in given or face == Face.INFEASIBLE)]
    marks.append(_verdict(key, face))
    if not key.picture.points:
        claims = (POINTS, bool(points)), (VALUE, _claims_value(given.get(VALUE)))
        return report(exercise, [*marks, *[_no_optimum(key, face, *claim) for claim in claims]])
    marks.append(_optimum(key, points, directions, vertices))
    marks.append(_value(key, given.get(VALUE), points, vertices))
    return report(exercise, marks)


def _face(passage: Passage) -> str:
    words = " ".join(re.findall(r"\w+", passage.text.lower()))
    words = re.sub(r"\b(?:an?|the|is|it|one|single|unique|problem|none(?= \w))\b ?", "", words)
    if words.strip() in _SYNONYMS and (words or says_none(passage)):
        return _SYNONYMS[words.strip()]
    return as_choice(passage._replace(text=words or passage.text), [*map(str, Face), _NONE])


def _vertices(key: _Key, written: Sequence[Written], answered: bool) -> Mark:
    """A wrong point in place of a vertex is one mistake, and not two."""
    if not answered:
        return Mark(VERTICES, 4, [missing()])
    true = key.picture.vertices
    wrong = [w for w in written if key.among(w, true) is None]
    absent = [v for v in true if not any(key.equal(w, v) for w in written)]
    findings = [_not_vertex(key, w) for w in wrong]
    if absent:
        findings.append(mistake("vertex-missing", points=_listed(absent)))
    if any(key.flat(w) not in true for w in written if w not in wrong):
        findings.append(note("rounded", "point"))
    return Mark(VERTICES, 4, findings, Fraction(max(len(wrong), len(absent)), len(true) or 1))


def _not_vertex(key: _Key, written: Written) -> Finding:
    point, shown = key.exact(written), write_vector(_values(written))
    if not key.equal(written, point):
        return mistake("equations-broken", point=shown, right=write_vector(key.plane.lift(point)))
    if point[::-1] in key.picture.vertices and point not in crossings(all_rows(key.plane.problem)):
        first, second = key.plane.problem.variables
        return mistake("coordinates-swapped", point=shown, first=first, second=second)
    for row in all_rows(key.plane.problem):
        if not meets(row, point):
            left = write_sum(zip(row.coefficients, key.plane.problem.variables))
            broken, there = f"{left} {row.relation} {row.rhs}", dot(row.coefficients, point)
            return mistake("vertex-outside", point=shown, row=broken, there=there)
    return mistake("not-a-vertex", point=shown)


def _verdict(key: _Key, face: str | None) -> Mark:
    true = key.picture.face
    if face is None or face == true:
        return Mark(SET, 2, [] if face else [missing()])
    if face == _NONE and not key.picture.points:
        return Mark(SET, 2, [mistake("verdict-wrong", "why", right=true)], _HALF)
    return Mark(SET, 2, [mistake("verdict-wrong", "set", written=face, right=true)])


def _claims_value(passage: Passage | None) -> bool:
    if passage is None or says_none(passage):
        return False
    endless = re.fullmatch(r"(?i)(?:\w+ ?= ?)?[-+]? ?(?:inf(?:inity)?|∞)\.?", passage.text.strip())
    return not endless and bool(as_number(passage))


def _no_optimum(key: _Key, face: str | None, name: str, claimed: bool) -> Mark:
    """A blank earns its marks only beside the verdict that explains it."""
    if claimed:
        return Mark(name, 2, [mistake("no-optimum", right=key.picture.face)])
    if face in (key.picture.face, _NONE):
        return Mark(name, 2)
    return Mark(name, 2, [mistake("verdict-wrong", "blank")])


def _optimum(
    key: _Key, written: Sequence[Written], directions: Sequence[Written], own: Sequence[Written]
) -> Mark:
    if not written:
        return Mark(POINTS, 2, [missing()])
    picture, problem = key.picture, key.plane.problem
    true = picture.points
    if picture.face is Face.LINE:
        on_line = [p for p in map(key.flat, written) if problem.value(p) == picture.value]
        true = tuple(on_line) or true
    wrong = [w for w in written if key.among(w, true) is None]
    absent = [p for p in true if not any(key.equal(w, p) for w in written)]
    if wrong and not picture.direction and _best_of_own(key, written, own):
        return Mark(POINTS, 2, [follows()])
    findings = [_not_optimal(key, w) for w in wrong]
    if absent and not wrong:
        findings.append(mistake("optimum-incomplete", points=_listed(absent)))
    turned = _direction(key, directions)
    count = max(len(wrong), len(absent)) + len(errors(turned))
    return Mark(POINTS, 2, findings + turned, Fraction(count, len(true) + bool(picture.direction)))


def _best_of_own(key: _Key, written: Sequence[Written], own: Sequence[Written]) -> bool:
    """The best of a full list of vertices, with one mistake in it that has been charged."""
    true, up = key.picture.vertices, uphill(key.plane.problem)
    wrong = [w for w in own if key.among(w, true) is None]
    if len(wrong) != 1 or len(own) < max(len(true), 3):
        return False
    points = [key.exact(w) for w in own]
    top = max(dot(up, p) for p in points)
    best = {p for p in points if dot(up, p) == top}
    lifted = all(key.equal(w, key.exact(w)) or w in own for w in written)
    return lifted and best == set(map(key.exact, written))


def _not_optimal(key: _Key, written: Written) -> Finding:
    problem, point = key.plane.problem, key.exact(written)
    if not key.equal(written, point) or not all(meets(row, point) for row in all_rows(problem)):
        return _not_vertex(key, written)
    facts = {"point": write_vector(_values(written)), "right": _listed(key.picture.points)}
    if problem.value(point) == key.picture.value:
        return mistake("optimum-incomplete", "inner", **facts)
    other = Sense.MIN if problem.sense is Sense.MAX else Sense.MAX
    if point in picture_of(replace(problem, sense=other)).points:
        return mistake("sense-reversed", **facts)
    return mistake("not-optimal", there=problem.value(point), **facts)


def _direction(key: _Key, written: Sequence[Written]) -> list[Finding]:
    true = key.picture.direction
    if true is None:
        return [mistake("direction-wrong", "needless")] if written else []
    if written and all(_parallel(key, w, true) for w in written):
        return []
    return [mistake("direction-wrong", "" if written else "missing", right=write_vector(true))]


def _parallel(key: _Key, written: Written, way: Point) -> bool:
    exact = key.plane.lift(way, direction=True) if len(written) > 2 else way
    scales = [number.value / x for number, x in zip(written, exact) if x]
    return any(
        all(agrees(number, scale * x, key.exercise) for number, x in zip(written, exact))
        for scale in scales
        if scale > 0 or (scale and key.picture.face is Face.LINE)
    )


def _value(
    key: _Key, passage: Passage | None, points: Sequence[Written], own: Sequence[Written]
) -> Mark:
    true, problem = key.picture.value, key.plane.problem
    if passage is None or true is None or not _claims_value(passage):
        return Mark(VALUE, 2, [missing()])
    number = as_number(passage)
    if agrees(number, true, key.exercise):
        return Mark(VALUE, 2, [] if number.value == true else [note("rounded", "point")])
    if any(_drifted(key, w, passage) for w in points):
        return Mark(VALUE, 2, [note("rounded", "point")])
    if points and all(_gives(key, w, own, passage) for w in points):
        return Mark(VALUE, 2, [follows()])
    facts = {"written": number.value, "right": true}
    if problem.constant and agrees(number, true - problem.constant, key.exercise):
        return Mark(VALUE, 2, [mistake("value-misread", "constant", **facts)], _HALF)
    return Mark(VALUE, 2, [mistake("value-misread", "plane", **facts)])


def _drifted(key: _Key, point: Written, value: Passage) -> bool:
    """The value was worked out from an optimal point's rounded coordinates."""
    problem = key.exercise.problem if len(point) > 2 else key.plane.problem
    optimal = key.among(point, key.picture.points) is not None
    return optimal and agrees(as_number(value), problem.value(_values(point)), key.exercise)


def _gives(key: _Key, point: Written, own: Sequence[Written], value: Passage) -> bool:
    """The value is right for a vertex that was found, other than the origin, which is no work."""
    exact = key.exact(point)
    found = exact in key.picture.vertices or exact in map(key.exact, own)
    there = key.plane.problem.value(exact)
    return found and any(exact) and agrees(as_number(value), there, key.exercise)
