"""What a key says after the optimum: the whole optimal set, and the dual values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..solver import Optimality, Solution
from ..solver.certificates import Vector
from ..solver.optimal_set import OptimalSet, optimal_set
from .document import Paragraph, Prose, listed, say, spaced
from .i18n import _, ngettext
from .maths import Math, number, number_vector, variable, vector

_MOST_LISTED = 24  # vertices, and as many rays


def about_optimum(solution: Solution, proof: Optimality) -> list[Paragraph]:
    found = optimal_set(solution)
    told = _unique(solution) if found.unique else _many(found, solution.problem.variables)
    paragraphs = [Paragraph(told, _("Optimal set."))]
    if proof.duals:
        paragraphs.append(Paragraph(_duals(solution, proof), _("Dual values.")))
    return paragraphs


def _unique(solution: Solution) -> Prose:
    tableau = solution.steps[-1].tableau
    idle = [
        variable(name)
        for j, name in enumerate(solution.form.columns)
        if j not in tableau.basis and not tableau.cost(j)
    ]
    if not idle:
        return (_("The optimum is unique."),)
    sentence = ngettext(
        "The optimum is unique: the non-basic variable {names} has a reduced cost of 0, but leads "
        "to no other optimal point.",
        "The optimum is unique: the non-basic variables {names} have a reduced cost of 0, but lead "
        "to no other optimal point.",
        len(idle),
    )
    return say(sentence, names=listed(idle))


def is_listed_whole(found: OptimalSet) -> bool:
    return found.complete and max(len(found.vertices), len(found.rays)) <= _MOST_LISTED


def shape_of(found: OptimalSet) -> Prose:
    """The set in words, by its vertices and rays."""
    points, rays = _vectors(found.vertices[:_MOST_LISTED]), _vectors(found.rays[:_MOST_LISTED])
    if len(points) == 1:
        shape = say(_("the point {point}"), point=points[0])
    elif len(points) == 2:
        shape = say(_("the segment from {start} to {end}"), start=points[0], end=points[1])
    else:
        shape = say(_("the convex hull of {points}"), points=listed(points))
    if rays:
        sentence = ngettext(
            "{shape}, plus any non-negative multiple of {rays}",
            "{shape}, plus any non-negative multiples of {rays}",
            len(rays),
        )
        shape = say(sentence, shape=shape, rays=listed(rays))
    return shape


def _many(found: OptimalSet, names: Sequence[str]) -> Prose:
    if is_listed_whole(found):
        sentence = _("The optimum is not unique. In {x}, the optimal set is {shape}.")
    else:
        sentence = _(
            "The optimum is not unique, and the optimal set is too large to give in full. In {x}, "
            "it includes {shape}."
        )
    return say(sentence, x=vector(map(variable, names)), shape=shape_of(found))


def _vectors(vectors: Iterable[Vector]) -> list[Math]:
    return [number_vector(entries) for entries in vectors]


def _duals(solution: Solution, proof: Optimality) -> Prose:
    values = listed(
        say(_("{y} for ({row})"), y=number(y), row=i) for i, y in enumerate(proof.duals, 1)
    )
    last = solution.steps[-1].tableau
    if all(last.rhs) and len(last.rows) == len(solution.form.rows):
        meaning = _("Each is the rate at which the optimum changes with that right-hand side.")
    else:
        meaning = _("The optimum is degenerate, so other dual values may do as well.")
    return spaced([say(_("By constraint, {values}."), values=values), (meaning,)])
