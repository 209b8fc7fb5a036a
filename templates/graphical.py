"""The pages and sentences of the `graphical` kind."""

from __future__ import annotations

from collections.abc import Sequence

from ..formats import Exercise
from ..formats.layout import objective_name
from ..grader.graphical import answer, plane
from ..solver import Problem, Sense, Solution
from ..solver.plane import Face, Picture, Plane, all_rows, picture_of
from ..solver.row import dot
from .document import (
    Answer,
    Block,
    Listing,
    Paragraph,
    Prose,
    Together,
    Typed,
    listed,
    say,
    spaced,
    together,
)
from .equations import problem_grid, weighted
from .graphical_plot import blank_grid, finished, letter
from .i18n import N_, _
from .maths import Math, equals, linear, number, number_vector, op, variable, vector

_OPTIMUM = N_("The optimal set is given by {right}.")
_SET = N_("The answer is '{right}'.")
_WAY = N_("One direction is {right}.")
_VALUE = N_("It is {right}.")
SENTENCES = {
    ("vertex-outside", ""): (
        N_("{point} is outside the region: it breaks {row}, whose left side is {there} there."),
        "",
    ),
    ("not-a-vertex", ""): (N_("{point} is in the region, but no two lines cross there."), ""),
    ("coordinates-swapped", ""): (
        N_("{point} has its coordinates in the wrong order."),
        N_("Write {first} first, then {second}."),
    ),
    ("equations-broken", ""): (
        N_("{point} does not satisfy the equations."),
        N_("With those values on the axes, the point is {right}."),
    ),
    ("vertex-missing", ""): (N_("Not every vertex is listed."), N_("The list lacks {points}.")),
    ("verdict-wrong", "set"): (N_("'{written}' does not describe the optimal set."), _SET),
    ("verdict-wrong", "why"): (N_("Say why there is no optimum: unbounded or infeasible."), _SET),
    ("verdict-wrong", "blank"): (N_("A blank counts here only beside the right optimal set."), ""),
    ("no-optimum", ""): (N_("What is given here is not optimal."), N_("The problem is {right}.")),
    ("not-optimal", ""): (N_("{point} gives {there}, and other points do better."), _OPTIMUM),
    ("sense-reversed", ""): (
        N_("{point} is the worst point of the region: the level line was moved the wrong way."),
        _OPTIMUM,
    ),
    ("optimum-incomplete", ""): (
        N_("There are more optimal points than you give."),
        N_("The optimal set also ends at {points}."),
    ),
    ("optimum-incomplete", "inner"): (
        N_("{point} is optimal, but is not an end of the optimal set."),
        _OPTIMUM,
    ),
    ("direction-wrong", ""): (N_("The optimal set does not run in this direction."), _WAY),
    ("direction-wrong", "missing"): (N_("This does not describe the whole optimal set."), _WAY),
    ("direction-wrong", "needless"): (N_("The optimal set does not run on without end."), ""),
    ("value-misread", "plane"): (N_("{written} is not the optimal value."), _VALUE),
    ("value-misread", "constant"): (N_("{written} leaves out the objective's constant."), _VALUE),
    ("rounded", "point"): (N_("A rounded decimal was taken for the exact number."), ""),
}
_ANSWERS = {
    Face.POINT: N_("The {best} is {value}, at the point {points} only."),
    Face.SEGMENT: N_("The {best} is {value}, on the whole segment between {points}."),
    Face.RAY: N_("The {best} is {value}, on the whole ray from {points} in the direction {way}."),
    Face.LINE: N_("The {best} is {value}, on the line through {points} in the direction {way}."),
    Face.UNBOUNDED: N_(
        "The problem is unbounded: the region runs on in the direction {way}, along which the "
        "objective improves, so there is no {best}."
    ),
    Face.INFEASIBLE: N_(
        "The problem is infeasible: no point is on the allowed side of every line."
    ),
}
_EXAMPLE = Problem.of("max", [1, 1], [([2, 2], "<=", 3)])


def question(exercise: Exercise) -> list[Block]:
    flat = plane(exercise).problem
    return [together(_statement(exercise, flat), blank_grid(flat, picture_of(flat)))]


def _statement(exercise: Exercise, flat: Problem) -> Block:
    axes = vector(map(variable, flat.variables))
    task = _(
        "Solve graphically, in the plane of {axes}. List the vertices of the feasible region. Say "
        "whether the optimal set is a point, a segment, a ray or a line, or the problem is "
        "unbounded or infeasible. If there is an optimum, give its points and its value."
    )
    sentences = [say(task, axes=axes)]
    if len(exercise.problem.variables) > 2:
        sentences.append((_("Begin by solving the equations for the other variables."),))
    if exercise.grading.exact:
        sentences.append((_("Exact numbers are required: a rounded decimal is a mistake."),))
    return Together((Paragraph(spaced(sentences)), problem_grid(exercise.problem)))


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    text = _(
        "For a graphical exercise, type lines like these. The optimal points are the one point, "
        "the two ends of a segment, the start of a ray or any point of a line. For a ray or a "
        "line add a line such as “direction: (2, 1)”. If the optimal set is “unbounded” or "
        "“infeasible”, stop there. If there is no vertex, type “vertices: none”."
    )
    return [Together((Paragraph((text,)), Typed(answer(Exercise(_EXAMPLE)).rstrip())))]


def worked(exercise: Exercise, solution: Solution | None = None) -> list[Block]:
    flat = plane(exercise)
    picture = picture_of(flat.problem)
    *first, drawn = _statement(exercise, flat.problem), *_reduction(exercise.problem, flat)
    blocks: list[Block] = [*first, together(drawn, finished(flat.problem, picture))]
    if picture.vertices:
        blocks.append(Together((_vertex_table(flat.problem, picture),)))
    return [*blocks, Answer(_conclusion(exercise.problem, flat, picture))]


def _reduction(problem: Problem, flat: Plane) -> list[Block]:
    x, y = map(variable, flat.problem.variables)
    solved = [
        equals(name, linear([(c, Math()), (a, x), (b, y)]))
        for j, (name, (a, b, c)) in enumerate(zip(problem.variables, flat.values))
        if j not in flat.axes
    ]
    if not solved:
        return []
    text = _("The equations give {solved}. Put these into the objective, the bounds and any rows:")
    told = Paragraph(say(text, solved=listed(solved)), _("Two variables."))
    return [Together((told, problem_grid(flat.problem, objective_name(problem), numbered=True)))]


def _vertex_table(problem: Problem, picture: Picture) -> Block:
    rows = []
    for place, vertex in enumerate(picture.vertices):
        lines = [
            weighted(row.coefficients, problem.variables) + op("=") + number(row.rhs)
            for row in all_rows(problem)
            if any(row.coefficients) and dot(row.coefficients, vertex) == row.rhs
        ]
        name = equals(letter(place), number_vector(vertex))
        rows.append(((name,), listed(lines), (number(problem.value(vertex)),)))
    header = (_("Vertex"),), (_("Lines that meet there"),), (variable(objective_name(problem)),)
    return Listing(header, tuple(rows))


def _conclusion(problem: Problem, flat: Plane, picture: Picture) -> Prose:
    points = [number_vector(flat.lift(point)) for point in picture.points]
    return say(
        _(_ANSWERS[picture.face]),
        best=_("maximum") if problem.sense is Sense.MAX else _("minimum"),
        value=equals(objective_name(problem), picture.value or 0),
        points=listed(points) if points else (),
        way=number_vector(flat.lift(picture.direction, direction=True))
        if picture.direction
        else (),
    )
