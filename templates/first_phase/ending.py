"""What follows the search where there is no phase two: a proof, the solutions, or a gap."""

from __future__ import annotations

from collections.abc import Iterator

from ...formats.first_phase import Gaps
from ...formats.layout import objective_name
from ...solver import Infeasibility, Problem, Solution
from ...solver.certificates import Vector
from ...solver.duality import combined
from ...solver.first_phase.alternatives import Positive, is_homogeneous, is_system, stiemke
from ...solver.first_phase.search import Search
from ...solver.optimal_set import optimal_set
from ...solver.row import Row, combination
from ...solver.start import has_objective
from ..conclusion import contradiction, named_values, substituted_back
from ..document import Answer, Block, Paragraph, Prose, Together, spaced
from ..i18n import _
from ..maths import MINUS, equals, number, number_vector, op, variable, vector
from ..optimum import is_listed_whole, shape_of
from .min_angle import gap_variable
from .symbols import tell


def infeasible(solution: Solution, search: Search, proof: Infeasibility) -> Block:
    problem, y = solution.problem, search.farkas or ()
    blocks = [Paragraph(_farkas(solution, search, y), _("Farkas vector."))]
    if not is_system(problem) or proof.farkas != y:
        given = _("For the constraints as they were given, the weights are {weights}.")
        weights = tell(given, weights=number_vector(proof.farkas)) if any(proof.farkas) else ()
        blocks.append(Paragraph(spaced([weights, contradiction(problem, proof)]), _("Check.")))
    if has_objective(solution.form):
        return Together((*blocks, Answer((_("The problem is infeasible."),))))
    return Together((*blocks, Answer((_("The system has no solution."),))))


def _farkas(solution: Solution, search: Search, y: Vector) -> Prose:
    form = solution.form
    *products, total = combination(Row.of(y), form.rows, len(form.columns) + 1).values()
    weights = number_vector(y)
    if search.iterates:
        weights = MINUS + variable("r") + op("=") + weights
    sentence = _(
        "Weight the equations by {weights}, and add. The coefficients {yA} are {products}, none of "
        "them negative, and the right-hand side {yb} is {total}. For {signs} the left side cannot "
        "be negative, so no such {x} has {system}."
    )
    return tell(
        sentence,
        weights=equals("y", weights),
        products=number_vector(products),
        total=number(total),
    )


def solved(solution: Solution, point: Vector) -> Iterator[Block]:
    """The end of a system with no objective."""
    problem = solution.problem
    answer = tell(_("A solution is {point}."), point=named_values(problem.variables, point))
    yield Together((*substituted_back(solution.form, point), Answer(answer)))
    found = optimal_set(solution)
    if found.unique:
        yield Paragraph((_("This is the only one."),), _("All solutions."))
    elif is_listed_whole(found):
        sentence = _("By its vertices and rays, the set of all solutions {names} is {shape}.")
        if not found.rays:
            sentence = _("By its vertices, the set of all solutions {names} is {shape}.")
        names = vector(map(variable, problem.variables))
        yield Paragraph(tell(sentence, names=names, shape=shape_of(found)), _("All solutions."))
    if is_homogeneous(problem):
        yield Paragraph(_stiemke(problem), _("Stiemke’s alternative."))


def _stiemke(problem: Problem) -> Prose:
    proof = stiemke(problem)
    either = _(
        "As {b} is 0, either some solution has every value above 0, or some {y} makes {yA} "
        "non-negative and not all 0, but never both."
    )
    if isinstance(proof, Positive):
        found = tell(
            _("Here the first holds: {point} is a solution."),
            point=equals("x", number_vector(proof.point)),
        )
    else:
        found = tell(
            _(
                "Here the second holds: for {weights}, {yA} is {products}. So a variable with a "
                "positive coefficient there is 0 in every solution."
            ),
            weights=equals("y", number_vector(proof.weights)),
            products=number_vector(combined(problem, proof.weights)[0]),
        )
    return spaced([tell(either), found])


def aimed(solution: Solution, ended: Gaps) -> Block:
    """The end of `target`."""
    problem, point = solution.problem, tuple(ended.x.values())
    z = objective_name(problem)
    answer = tell(
        _("A feasible point is {point}, with {value}. The target less that value is {gap}."),
        point=named_values(problem.variables, point),
        value=equals(z, ended.objective),
        gap=gap_variable(solution) + op("=") + number(ended.to_target),
    )
    if ended.to_optimum is None or solution.objective is None:
        found = tell(_("The simplex method shows that the problem is unbounded."))
    else:
        if ended.to_optimum:
            sentence = _("The simplex method finds the optimum {best}, so the gap to it is {gap}.")
        else:
            sentence = _("Here it is optimal all the same: the simplex method too finds {best}.")
        found = tell(sentence, best=equals(z, solution.objective), gap=number(ended.to_optimum))
    promise = (_("The method promises a feasible point, and not an optimal one."),)
    gap = Paragraph(spaced([promise, found]), _("Gap to the optimum."))
    return Together((*substituted_back(solution.form, point), Answer(answer), gap))
