"""The pages and sentences of the `certificate` kind."""

from __future__ import annotations

from collections.abc import Sequence

from ..formats import Exercise
from ..formats.form_settings import alternative_of
from ..grader.certificate import proof_of
from ..solver import Infeasibility, Optimality, Problem, Sense, Solution, Unboundedness
from ..solver.certificates import Vector
from ..solver.duality import combined, least_terms
from ..solver.row import dot
from . import alternatives
from .document import Answer, Block, Paragraph, Prose, Together, Typed, say
from .equations import problem_grid, weighted
from .i18n import N_, _
from .maths import Math, number, number_vector, op

SENTENCES = {
    **alternatives.SENTENCES,
    ("verdict-wrong", "claim"): (
        N_("The verdict “{claim}” is wrong."),
        N_("The right one is “{status}”."),
    ),
    ("proof-invalid", ""): (N_("No proof of a wrong verdict can hold."), ""),
    ("answer-missing", "point"): (N_("The proof needs a point."), ""),
    ("answer-missing", "direction"): (N_("The proof needs a direction."), ""),
    ("answer-missing", "multipliers"): (N_("The proof needs multipliers."), ""),
    ("rounded", "vector"): (N_("The decimals under “{name}” are read as the exact numbers."), ""),
    ("value-misread", "value"): (
        N_("{written} is not the value of the objective at your point."),
        N_("It is {expected}."),
    ),
    ("point-infeasible", "bound"): (N_("Your point has {name} = {value}, against {rule}."), ""),
    ("point-infeasible", "row"): (
        N_("At your point, the left side of constraint {row} is {left}, which is not {rule}."),
        "",
    ),
    ("point-not-optimal", ""): (
        N_("Your point is feasible, but its value {value} is not the optimum."),
        N_("The optimum is {optimum}."),
    ),
    ("direction-leaves", "bound"): (
        N_("Each step in your direction changes {name} by {step}, so it passes its bound."),
        "",
    ),
    ("direction-leaves", "row"): (
        N_(
            "Each step in your direction changes the left side of constraint {row} by {step}, so "
            "the constraint comes to fail."
        ),
        "",
    ),
    ("direction-not-improving", ""): (
        N_("Each step in your direction changes the objective by {gain}, which is no improvement."),
        "",
    ),
    ("dual-sign-wrong", ""): (
        N_(
            "The multiplier {value} has the wrong sign for constraint {row}, a {relation} row: "
            "the rows cannot be added."
        ),
        "",
    ),
    ("no-contradiction", ""): (
        N_("Your multipliers give {row}, which the variables can meet within their bounds."),
        "",
    ),
    ("dual-infeasible", ""): (
        N_(
            "Your multipliers give {name} the coefficient {left}, against {cost} in the objective, "
            "so they put no bound on it."
        ),
        "",
    ),
    ("duality-gap", ""): (
        N_("Your multipliers bound the objective by {bound}, which no feasible point attains."),
        N_("The optimum is {optimum}."),
    ),
}
_EXAMPLES = (
    "verdict: optimal\npoint: (1, 3/2)\nmultipliers: (2, 0, -1/2)\n\n"
    "verdict: unbounded\npoint: (1, 0)\ndirection: (2, 1)\n\n"
    "verdict: infeasible\nmultipliers: (1, 2, -1)"
)


def question(exercise: Exercise) -> list[Block]:
    if alternative := alternative_of(exercise):
        return alternatives.question(exercise.problem, alternative)
    task = _(
        "Decide whether this problem has an optimum, is unbounded or is infeasible, and prove it. "
        "For an optimum, give a point and one multiplier for each constraint that show that no "
        "point is better. If it is unbounded, give a feasible point and a direction. If it is "
        "infeasible, give multipliers that add the constraints up to a contradiction."
    )
    return [Together((Paragraph((task,)), problem_grid(exercise.problem, numbered=True)))]


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    text = _(
        "Type a proof in one of these three ways. Each multiplier multiplies its constraint as "
        "printed, so those of ≤ and ≥ rows have opposite signs. A direction, and the multipliers "
        "of a contradiction, may have any scale."
    )
    asked = set(map(alternative_of, exercises))
    usual = [Together((Paragraph((text,)), Typed(_EXAMPLES)))] if None in asked or not asked else []
    return [*usual, *(alternatives.guide() if any(asked) else [])]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    problem = exercise.problem
    if alternative := alternative_of(exercise):
        return alternatives.worked(problem, alternative)
    proof = proof_of(problem)[1]
    if isinstance(proof, Optimality):
        reasons, result = _optimal(problem, proof)
    elif isinstance(proof, Unboundedness):
        reasons, result = _unbounded(problem, proof)
    else:
        reasons, result = _infeasible(problem, proof)
    return [*question(exercise), Paragraph(reasons, _("Proof.")), Answer(result)]


def _sum(problem: Problem, weights: Vector, relation: str) -> Math:
    left, right = combined(problem, weights)
    return weighted(left, problem.variables) + op(relation) + number(right)


def _sides(problem: Problem, values: Vector) -> Math:
    return number_vector([dot(row.coefficients, values) for row in problem.constraints])


def _optimal(problem: Problem, proof: Optimality) -> tuple[Prose, Prose]:
    maximises = problem.sense is Sense.MAX
    left = combined(problem, proof.duals)[0]
    rest = [c - a for a, c in zip(left, problem.objective)]
    value, point, duals = (
        number(problem.value(proof.point)),
        number_vector(proof.point),
        number_vector(proof.duals),
    )
    relation = "<=" if maximises else ">="
    reasons = say(
        _(
            "At {point} the left sides are {sides}, so it is feasible; its value is {value}. "
            "The constraints times {duals} add up to {row}. "
        ),
        point=point,
        sides=_sides(problem, proof.point),
        value=value,
        duals=duals,
        row=_sum(problem, proof.duals, relation),
    )
    if any(rest):
        limit = weighted(rest, problem.variables) + op(relation) + number(dot(rest, proof.point))
        reasons += say(_("The bounds on the variables give {limit}. "), limit=limit)
    goal = weighted(problem.objective, problem.variables) + op(relation)
    goal += number(dot(problem.objective, proof.point))
    reasons += say(_("So every feasible point has {goal}, and none is better."), goal=goal)
    sentence = _("Optimal, with the value {value} at {point} and the multipliers {duals}.")
    return reasons, say(sentence, value=value, point=point, duals=duals)


def _unbounded(problem: Problem, proof: Unboundedness) -> tuple[Prose, Prose]:
    point, ray = number_vector(proof.point), number_vector(proof.ray)
    reasons = say(
        _(
            "At {point} the left sides are {sides}, so the point is feasible. Each step {ray} "
            "changes them by {changes}, which breaks no constraint, and moves no variable towards "
            "a bound. It changes the objective by {gain}, and can be taken without end."
        ),
        point=point,
        sides=_sides(problem, proof.point),
        ray=ray,
        changes=_sides(problem, proof.ray),
        gain=number(dot(problem.objective, proof.ray)),
    )
    return reasons, say(_("Unbounded, from {point} in the direction {ray}."), point=point, ray=ray)


def _infeasible(problem: Problem, proof: Infeasibility) -> tuple[Prose, Prose]:
    weights = number_vector(proof.farkas)
    result = say(_("Infeasible, by the multipliers {weights}."), weights=weights)
    if any(low is not None and high is not None and low > high for low, high in problem.bounds):
        return (_("A variable’s lower bound is above its upper bound."),), result
    least = sum(filter(None, least_terms(problem, combined(problem, proof.farkas)[0])))
    reasons = say(
        _(
            "The constraints times {weights} add up to {row}. Within the bounds on the variables "
            "the left side is at least {least}, so no point meets them all."
        ),
        weights=weights,
        row=_sum(problem, proof.farkas, "<="),
        least=number(least),
    )
    return reasons, result
