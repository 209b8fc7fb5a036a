"""The pages and sentences of a `certificate` on Farkas's or Stiemke's alternative."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..solver import Constraint, Problem
from ..solver.certificates import Vector
from ..solver.duality import combined, multiplier_names
from ..solver.first_phase.alternatives import Alternative, decide
from .document import Answer, Block, Cell, Grid, Paragraph, Prose, Together, Typed, say
from .equations import term_cells
from .i18n import N_, _
from .maths import Math, equals, joined, linear, number, number_vector, op, variable, vector

SENTENCES = {
    ("point-not-positive", ""): (
        N_("Your point has {name} = 0, and every entry must be above 0."),
        "",
    ),
    ("point-not-positive", "trivial"): (
        N_("The point 0 meets any such equations, but every entry must be above 0."),
        "",
    ),
    ("point-infeasible", "equation"): (
        N_("At your point, the left side of equation {row} is {left}, not {right}."),
        "",
    ),
    ("signs-mixed", ""): (
        N_(
            "Your multipliers give {row}. The coefficients of {above} and {below} have opposite "
            "signs, so this is no contradiction."
        ),
        "",
    ),
    ("combination-zero", ""): (
        N_("Your multipliers give 0 = 0, which every point meets: yA must not be 0."),
        "",
    ),
}
_EXAMPLES = "verdict: solvable\npoint: (2, 1/2, 7)\n\nverdict: unsolvable\nmultipliers: (3, -1/2)"


def question(problem: Problem, alternative: Alternative) -> list[Block]:
    if alternative is Alternative.STIEMKE:
        sign = ">"
        task = _(
            "By Stiemke’s theorem, exactly one of two things holds for the system {system} below. "
            "(I) It is solvable, by a point {x} with every entry above 0. (II) It is unsolvable: "
            "multipliers {y} of the equations give {signs} and {nonzero}. "
        )
    else:
        sign = ">="
        task = _(
            "By Farkas’s lemma, exactly one of two things holds for the system {system} below. "
            "(I) It is solvable, by a point {x} with no negative entry. (II) It is unsolvable: "
            "multipliers {y} of the equations give {signs} and {negative}. "
        )
    zero, b, y = number(0), variable("b"), variable("y")
    right = zero if alternative is Alternative.STIEMKE else b
    text = say(
        task + _("Decide which, and give the point or the multipliers that prove it."),
        system=variable("A") + equals("x", right),
        x=vector(map(variable, problem.variables)),
        y=equals("y", vector(map(variable, multiplier_names(problem)))),
        signs=y + variable("A") + op(">=") + zero,
        nonzero=y + variable("A") + op("≠") + zero,
        negative=y + op("·") + b + op("<") + zero,
    )
    rows = [
        (Cell(), *_equation(problem, row.coefficients, row.rhs), Cell((f"({i})",), "left"))
        for i, row in enumerate(problem.constraints, 1)
    ]
    signs = joined(map(variable, problem.variables)) + op(sign) + zero
    grid = Grid("equations", (*rows, (Cell(), Cell((signs,), "left", span=len(rows[0]) - 1))))
    return [Together((Paragraph(text), grid))]


def guide() -> list[Block]:
    text = _(
        "Where you are asked whether a system is solvable, type your proof in one of these two "
        "ways. There is one multiplier for each equation. The multipliers may have any scale and "
        "either overall sign. Any valid proof earns full marks."
    )
    return [Together((Paragraph((text,)), Typed(_EXAMPLES)))]


def worked(problem: Problem, alternative: Alternative) -> list[Block]:
    truth = decide(alternative, problem)
    strict, shown = alternative is Alternative.STIEMKE, number_vector(truth.vector)
    if truth.solvable:
        proof = _by_point(problem, truth.vector, strict)
        result = say(_("Solvable, by the point {point}."), point=shown)
    else:
        proof = _by_weights(problem, truth.vector, strict)
        result = say(_("Unsolvable, by the multipliers {weights}."), weights=shown)
    return [*question(problem, alternative), Together(proof), Answer(result)]


def _equation(problem: Problem, left: Sequence[Fraction], right: Fraction) -> tuple[Cell, ...]:
    return *term_cells(left, problem.variables), Cell((op("="),), "center"), Cell((number(right),))


def _by_point(problem: Problem, point: Vector, strict: bool) -> tuple[Block, ...]:
    if strict:
        lead = _("Every entry of {point} is above 0, and it meets each equation:")
        end = _("So (I) holds. Any positive multiple of this point does as well.")
    else:
        lead = _("No entry of {point} is negative, and it meets each equation:")
        end = _("So (I) holds.")
    rows = tuple(
        (
            Cell(),
            Cell((_substituted(row, point),)),
            Cell((op("="),), "center"),
            Cell((number(row.rhs),)),
            Cell((f"({i})",), "left"),
        )
        for i, row in enumerate(problem.constraints, 1)
    )
    opening = Paragraph(say(lead, point=number_vector(point)), _("Proof."))
    return opening, Grid("equations", rows), Paragraph((end,))


def _substituted(row: Constraint, point: Vector) -> Math:
    return linear(zip(row.coefficients, (op("(") + number(value) + op(")") for value in point)))


def _by_weights(problem: Problem, weights: Vector, strict: bool) -> tuple[Block, ...]:
    def line(label: Prose, left: Sequence[Fraction], right: Fraction) -> tuple[Cell, ...]:
        return Cell(label, "left"), *_equation(problem, left, right), Cell()

    rows = [
        line(
            say(_("({row}) times {weight}"), row=i, weight=number(weight)),
            [weight * a for a in row.coefficients],
            weight * row.rhs,
        )
        for i, (weight, row) in enumerate(zip(weights, problem.constraints), 1)
        if weight
    ]
    total = line((_("sum"),), *combined(problem, weights))
    if strict:
        end = _(
            "No coefficient of the sum is negative, and not all are 0. Its left side is therefore "
            "above 0 wherever every variable is, while its right side is 0. So (II) holds."
        )
    else:
        end = _(
            "No coefficient of the sum is negative. Its left side is therefore at least 0 wherever "
            "every variable is, while its right side is negative. So (II) holds."
        )
    lead = say(_("Multiply the equations by {weights}, and add:"), weights=number_vector(weights))
    grid = Grid("equations", (*rows, total), rules=(len(rows),))
    return Paragraph(lead, _("Proof.")), grid, Paragraph((end,))
