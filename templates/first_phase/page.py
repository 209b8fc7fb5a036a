"""A whole worked solution: the search, then phase two or the ending, and a plot."""

from __future__ import annotations

from collections.abc import Iterator

from ...formats import Notation
from ...formats.first_phase import gaps
from ...formats.layout import objective_name
from ...solver import Infeasibility, Method, Solution, solve
from ...solver.certificates import Vector
from ...solver.first_phase.search import Search
from ...solver.solution import AUXILIARY, FLOATING, LEAST_SQUARES
from ...solver.start import has_objective
from ..conclusion import conclusion, named_values
from ..document import Block, Heading, Paragraph, Prose, Together, say, spaced, together
from ..equations import conversion
from ..i18n import _
from ..maths import joined, variable
from ..plot import plot
from ..reasons import reason
from ..tableaux import step_grid
from . import auxiliary, ending, floating, least_squares, min_angle, normal_equations


def working(solution: Solution, notation: Notation) -> list[Block]:
    """All that follows the question."""
    search = solution.search
    assert search is not None  # Every first-phase method leaves one.
    first, *rest = _search(solution, search, notation)
    two_phases = any(step.phase == 2 for step in solution.steps)
    if two_phases and solution.method is not Method.INTERIOR_POINT:
        first = together(Heading(_("Phase one")), first)
    return [
        *conversion(solution.form, has_objective(solution.form)),
        first,
        *rest,
        *_ending(solution, search, notation),
        *_plot(solution, notation),
    ]


def _search(solution: Solution, search: Search, notation: Notation) -> Iterator[Block]:
    if solution.method in AUXILIARY:
        return auxiliary.blocks(solution, notation)
    if solution.method in LEAST_SQUARES:
        return least_squares.blocks(solution, search)
    if solution.method in FLOATING:
        return floating.blocks(solution, search)
    if solution.method is Method.NORMAL_EQUATIONS:
        return normal_equations.blocks(solution, search)
    return min_angle.blocks(solution, search)


def _ending(solution: Solution, search: Search, notation: Notation) -> Iterator[Block]:
    proof = solution.certificate
    if isinstance(proof, Infeasibility):
        yield ending.infeasible(solution, search, proof)
    elif ended := gaps(solution):
        yield ending.aimed(solution, ended)
    elif not has_objective(solution.form):
        yield from ending.solved(solution, proof.point)
    else:
        yield from _phase_two(solution, search.point or (), notation)
        yield conclusion(solution)


def _phase_two(solution: Solution, point: Vector, notation: Notation) -> Iterator[Block]:
    whole = solution.method is Method.INTERIOR_POINT
    opening: list[Block] = [Heading(_("The basis") if whole else _("Phase two"))]
    opening.append(Paragraph(_bridge(solution, point)))
    for i, step in enumerate(solution.steps):
        if step.phase == 2:
            told = Paragraph(reason(solution, i, notation))
            yield Together((*opening, step_grid(solution, i, notation), told))
            opening = []


def _bridge(solution: Solution, point: Vector) -> Prose:
    """How the point that was found becomes the first tableau of phase two."""
    form = solution.form
    first = next(step.tableau for step in solution.steps if step.phase == 2)
    told = [say(_("The point found is {point}."), point=named_values(form.columns, point))]
    if solution.method in AUXILIARY:
        told.append((_("Drop the variables that phase one added."),))
    if tuple(first.point()) != point:
        moved = _(
            "It is no vertex, since its columns are dependent. Moving along that dependence until "
            "values reach 0 gives {point}."
        )
        told.append(say(moved, point=named_values(form.columns, first.point())))
    if len(first.rows) < len(form.rows) and solution.method not in AUXILIARY:
        told.append((_("Equations that follow from the others are dropped."),))
    if first.basis:
        sentence = _(
            "Solve the equations for the basis {names}, and write {z} in the non-basic variables."
        )
        names, z = joined(map(variable, first.basic_names)), variable(objective_name(form.problem))
        told.append(say(sentence, names=names, z=z))
    return spaced(told)


def _plot(solution: Solution, notation: Notation) -> Iterator[Block]:
    if len(solution.problem.variables) != 2:
        return
    if solution.method is Method.INTERIOR_POINT:
        yield plot(solve(solution.problem), notation, beside=solution)
    elif solution.steps:
        yield plot(solution, notation)
