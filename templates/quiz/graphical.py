"""The quiz form of the `graphical` kind.

It has a line for as many vertices as the problem has boundary lines, which no region exceeds.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ...formats import Exercise
from ...formats.layout import objective_name
from ...grader.graphical import plane
from ...solver import Problem, Relation, Sense
from ...solver.plane import Face, Picture, Point, all_rows, picture_of
from .. import graphical as pages
from ..document import Figure, Paragraph, opened, say, together
from ..i18n import N_, _
from ..maths import variable
from .form import Blanks, Gap, Line, Quiz, Wrong, choice_gap, nothing, number_gap, questions
from .vectors import named_rows, vector_gaps

_ORDER = N_(
    "Draw on paper. List points in increasing order of {x}, and where that ties, of {y}. Type "
    "{none} in every box that is left over or does not apply."
)
_OPTIMUM = N_(
    "The optimal points are the one point, the two ends of a segment, the start of a ray, or the "
    "point of a line that is nearest to the origin. Only an optimal ray or line has a direction. "
    "Give it in whole numbers with no common factor; for a line, the first that is not 0 is "
    "positive."
)
_NEEDS = {
    Face.POINT: N_("That needs a last level line that meets the region in one vertex only."),
    Face.SEGMENT: N_("That needs a last level line that lies along an edge with two ends."),
    Face.RAY: N_("That needs a last level line that lies along an edge with one end."),
    Face.LINE: N_("That needs a last level line that lies wholly in the region."),
    Face.UNBOUNDED: N_("That needs a region that runs on in a direction which improves."),
    Face.INFEASIBLE: N_("That needs a region with no point."),
}


def quiz(exercise: Exercise) -> Quiz:
    problem, flat = exercise.problem, plane(exercise).problem
    picture, (x, y) = picture_of(flat), map(variable, flat.variables)
    faces = [Wrong(str(face), _(why)) for face, why in _NEEDS.items()]
    face = choice_gap(str(picture.face), map(str, Face), faces)
    value = (variable(objective_name(problem)),), _value(flat, picture)
    asked = opened(together(*pages.question(exercise)))
    blocks = (
        *[block for block in asked if not isinstance(block, Figure)],
        Paragraph(say(_(_ORDER), x=x, y=y, none=nothing()), _("Points.")),
        Paragraph((_(_OPTIMUM),)),
        _vertices(flat, picture, _most_vertices(problem)),
        questions(_("The outcome"), [((_("The optimal set"),), face)], 2),
        _optimum(flat, picture),
        questions(_("The optimal value"), [value], 2),
    )
    return Quiz(blocks, tuple(pages.worked(exercise)))


def _most_vertices(problem: Problem) -> int:
    """With more than two variables, the equations are not drawn."""
    drawn = len(problem.variables) == 2
    return max(1, sum(drawn or row.relation is not Relation.EQ for row in all_rows(problem)))


def _point(point: Point | None, worst: Point | None = None) -> tuple[Gap, ...]:
    if point is None:
        return vector_gaps(None, 2)
    swapped = _("The coordinates may be in the wrong order.")
    reversed_ = _("This belongs to the worst point: the level line was moved the wrong way.")
    return tuple(
        number_gap(
            point[k],
            [*([Wrong(worst[k], reversed_)] if worst else ()), Wrong(point[1 - k], swapped)],
        )
        for k in (0, 1)
    )


def _vertices(flat: Problem, picture: Picture, count: int) -> Blanks:
    points = [*picture.vertices, *[None] * (count - len(picture.vertices))]
    lines = [
        Line((_("Vertex {number}").format(number=k),), _point(point))
        for k, point in enumerate(points, 1)
    ]
    return named_rows(_("The vertices"), flat.variables, lines, 4)


def _worst(flat: Problem) -> Picture:
    return picture_of(replace(flat, sense=Sense.MIN if flat.sense is Sense.MAX else Sense.MAX))


def _optimum(flat: Problem, picture: Picture) -> Blanks:
    first, second, *_rest = (*picture.points, None, None)
    way = picture.direction if picture.points else None
    if way and picture.face is Face.LINE:
        way = max(way, (-way[0], -way[1]))
    lines = (
        Line((_("First point"),), _point(first, next(iter(_worst(flat).points), None))),
        Line((_("Second point"),), _point(second)),
        Line((_("Direction"),), vector_gaps(way, 2)),
    )
    return named_rows(_("The optimal points"), flat.variables, lines, 2)


def _value(flat: Problem, picture: Picture) -> Gap:
    wrong: list[tuple[Fraction | None, str]] = [
        (_worst(flat).value, _("This is the worst value: the level line was moved the wrong way."))
    ]
    if picture.value is not None:
        wrong.append((picture.value - flat.constant, _("This leaves out the constant.")))
    return number_gap(picture.value, [Wrong(v, why) for v, why in wrong if v is not None])
