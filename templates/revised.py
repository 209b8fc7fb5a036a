"""The revised simplex method on the page: the worked steps, the typing guide and the findings."""

# ruff: noqa: E501

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction

from ..formats import Exercise, write_work
from ..formats.layout import objective_name
from ..solver import Method, Move, Problem, Rule, Solution, Ties
from ..solver.revised import Iteration, Vector, iterations
from .document import (
    Block,
    Cell,
    Grid,
    Heading,
    Paragraph,
    Prose,
    Together,
    Typed,
    listed,
    say,
    spaced,
)
from .i18n import N_, _
from .maths import MINUS, Math, Symbol, equals, joined, number, number_vector, op, variable

_EXAMPLE = Problem.of("max", [3, 1], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
_INVERSE = Math((Symbol("B", power=-1),))

_SHOULD = N_("In place of {written}, it should have {expected}.")
_LEAVES = N_("The least ratio is {least}, for {choices}.")
_NOT_IMPROVING = N_(
    "{entering} should not enter: its Δ is {cost}, which does not improve the objective."
)
_NOT_FALLING = N_("{leaving} cannot leave: by s, it does not fall as {entering} grows.")
_NOT_BORNE_OUT = N_(
    "Your last iteration does not bear out your verdict. Check whether any Δ still improves the objective, whether anything limits the step, and whether an artificial is left above zero."
)
_RAY = N_("No basic variable falls as {entering} grows, so the problem is unbounded.")

SENTENCES: dict[tuple[str, str], tuple[str, str]] = {
    ("cell-wrong", "inverse"): (
        N_(
            "B⁻¹ is wrong at {written}. Check that B⁻¹ times the basic columns, in the order of your basis, is the identity."
        ),
        _SHOULD,
    ),
    ("cell-wrong", "x"): (
        N_("x is wrong at {written}. Its basic part is B⁻¹b, and after a pivot it is also x + λs."),
        _SHOULD,
    ),
    ("cell-wrong", "prices"): (
        N_(
            "The prices are wrong at {written}. Multiply the costs of the basic variables into each column of B⁻¹."
        ),
        _SHOULD,
    ),
    ("cell-wrong", "deltas"): (
        N_(
            "Δ is wrong at {written}. It is the difference between a variable's cost and the prices times its column."
        ),
        _SHOULD,
    ),
    ("cell-wrong", "direction"): (
        N_("s is wrong at {written}. Its basic part comes from B⁻¹ times the entering column."),
        _SHOULD,
    ),
    ("cell-wrong", "length"): (
        N_(
            "λ is not {written}. It is the step at which the first basic variable of x + λs reaches 0."
        ),
        N_("It should be {expected}."),
    ),
    ("sign-slip", ""): (N_("In {quantity}, the sign of {written} is wrong."), _SHOULD),
    ("rounded", ""): (N_("Rounded decimals, such as {written}, are accepted."), ""),
    ("setup-wrong", "singular"): (
        N_("The columns of the first basis are dependent, so B has no inverse."),
        "",
    ),
    ("infeasible-start", ""): (
        N_("The first basis is not feasible: B⁻¹b has a negative entry."),
        N_("Add an artificial variable to that row, and begin with phase one."),
    ),
    ("step-skipped", ""): (
        N_(
            "This basis is {count} pivots on from the one before. Show an iteration for each pivot."
        ),
        "",
    ),
    ("step-skipped", "part"): (
        N_("The iteration at line {line} does not show {quantity} in full."),
        "",
    ),
    ("step-skipped", "first"): (
        N_(
            "The work does not begin at the starting basis. Show that basis, and each pivot from it."
        ),
        "",
    ),
    ("step-skipped", "no-work"): (
        N_("There is an answer, but no work. Show each iteration of the revised method."),
        "",
    ),
    ("entering-not-improving", ""): (_NOT_IMPROVING, N_("These may enter: {choices}.")),
    ("entering-against-rule", ""): (
        N_(
            "{entering} would improve the objective, but this exercise asks for the Δ that improves it fastest, and {cost} is not that."
        ),
        N_("{choices} has {best}, so it enters."),
    ),
    ("entering-against-rule", "greatest-improvement"): (
        N_(
            "{entering} would improve the objective, but this exercise asks for the greatest improvement. For each candidate, multiply its Δ by its λ."
        ),
        N_("Enter {choices}."),
    ),
    ("pivot-after-optimum", ""): (
        _NOT_IMPROVING,
        N_("No Δ does, so that basis was already optimal."),
    ),
    ("pivot-after-optimum", "phase-one"): (
        _NOT_IMPROVING,
        N_("No Δ does, so phase one was already over."),
    ),
    ("ratio-not-minimum", ""): (
        N_(
            "{leaving} should not leave: another basic variable reaches 0 first as {entering} grows."
        ),
        _LEAVES,
    ),
    ("pivot-negative", ""): (_NOT_FALLING, _LEAVES),
    ("unbounded-missed", "pivot"): (_NOT_FALLING, _RAY),
    ("unbounded-missed", ""): (_NOT_BORNE_OUT, _RAY),
    ("verdict-wrong", ""): (_NOT_BORNE_OUT, N_("It shows '{status}', not '{claimed}'.")),
    ("stopped-early", ""): (
        N_("Your last iteration is not final: a Δ still improves the objective."),
        N_("{entering} can enter."),
    ),
    ("stopped-early", "no-phase-two"): (
        N_(
            "Phase one has only found a feasible point. Go on to phase two, with the prices of the true objective."
        ),
        "",
    ),
    ("stopped-early", "phase-one-left"): (
        N_(
            "Phase two begins while the artificials still add up to {value}. They must be zero first."
        ),
        "",
    ),
    ("value-misread", "bare"): (
        N_(
            "Your last x does not give {name} = {written}. A non-basic variable is 0; undo any change of variable."
        ),
        N_("It gives {name} = {expected}."),
    ),
    ("follow-through", "miscopied"): (
        N_(
            "This follows from numbers that were taken wrongly from the problem before. They are not charged again."
        ),
        "",
    ),
    ("follow-through", "miscopied-cost"): (
        N_(
            "As before, the work takes {used} for the cost of {name}. That mistake is charged once."
        ),
        "",
    ),
    ("follow-through", "miscopied-coefficient"): (
        N_(
            "As before, the work takes {used} for the coefficient of {name} in row {place}. That mistake is charged once."
        ),
        "",
    ),
    ("follow-through", "miscopied-rhs"): (
        N_(
            "As before, the work takes {used} for the right-hand side of row {place}. That mistake is charged once."
        ),
        "",
    ),
    ("follow-through", "answer"): (
        N_(
            "The answer is read rightly from your last iteration. It is not the problem's, because of the earlier mistake."
        ),
        "",
    ),
}


def guide(exercise: Exercise) -> list[Block]:
    """How to type revised work: one small example."""
    opening = _(
        "For the revised method, type every iteration as below, with exact numbers such as 3/2, "
        "and end with the answer. {inverse} has a row for each basic variable, in the order of your "
        "basis. The prices, Δ and s may each have either sign, if you keep to it. This is the "
        "whole work for maximising z = 3 x1 + x2 subject to 2 x1 + x2 ≤ 3, x1 + 4 x2 ≤ 4 and "
        "x1, x2 ≥ 0:"
    )
    closing = _(
        "Where they apply, add the lines “phase 1” and “phase 2”, or end with “answer: unbounded” "
        "or “answer: infeasible”. Name a slack or an artificial after its row, as s2 or a2, or "
        "number it on from the problem’s own variables."
    )
    solved = Exercise(_EXAMPLE, method=Method.REVISED, naming=exercise.naming).solve()
    example = Typed(write_work(solved).rstrip())
    return [Together((Paragraph(say(opening, inverse=_INVERSE)), example)), Paragraph((closing,))]


def steps(solution: Solution) -> Iterator[Block]:
    """Each iteration with its reasons."""
    phase = 0
    for index, iteration in enumerate(iterations(solution)):
        opening: list[Block] = []
        if iteration.step.phase != phase:
            opening = _opening(iteration, first=not phase)
            phase = iteration.step.phase
        told = Paragraph(spaced(_reasons(solution, iteration)))
        yield Together((*opening, _basis_grid(iteration, index), _vector_grid(iteration), told))


def _opening(iteration: Iteration, first: bool) -> list[Block]:
    system, phase = iteration.system, iteration.step.phase
    formula = "yA − c" if system.sense(phase) < 0 else "c − yA"
    formulas = say(
        _(
            "With B the basic columns, the basic variables are {values}, the prices are {prices}, "
            "and Δ = {formula}, so a negative Δ improves {z}."
        ),
        values=_INVERSE + variable("b"),
        prices=equals("y", variable("c_B") + _INVERSE),
        formula=formula,
        z=variable(objective_name(system.form.problem, phase)),
    )
    if phase == 1:
        added = [
            say(_("{name} to row {row}"), name=variable(system.names[j]), row=i)
            for i, j in enumerate(iteration.basis, 1)
            if j >= system.real
        ]
        total = joined(map(variable, system.names[system.real :]), "+")
        w = equals(objective_name(system.form.problem, 1), total)
        start = say(_("Add the artificial {added}, and minimise {w}."), added=listed(added), w=w)
        return [Heading(_("Phase one")), Paragraph(spaced([start, formulas]))]
    if any(j >= system.real for j in iteration.basis):
        kept = _("A redundant row keeps an artificial variable in the basis, at 0 and at no cost.")
        formulas = spaced([formulas, (kept,)])
    if first:
        return [Paragraph(formulas, _("Start."))]
    back = _("Keep the basis and its inverse, and bring back the true costs.")
    return [Heading(_("Phase two")), Paragraph(spaced([(back,), formulas]))]


def _numbers(values: Iterable[Fraction]) -> list[Cell]:
    return [Cell((number(value),)) for value in values]


def _head(name: str) -> Cell:
    return Cell((variable(name),), "center", heads="row")


def _basis_grid(iteration: Iteration, index: int) -> Grid:
    size, system = len(iteration.basis), iteration.system
    costs = system.costs(iteration.step.phase)
    header = (
        Cell((_("basis"),), "center", heads="col"),
        Cell((variable("c_B"),), "center", heads="col"),
        *[Cell((_INVERSE,), "center", size, "col")] * bool(size),
        Cell((variable("x_B"),), "center", heads="col"),
    )
    rows = [
        (_head(system.names[j]), *_numbers([costs[j], *row, iteration.x[j]]))
        for j, row in zip(iteration.basis, iteration.inverse)
    ]
    prices = (_head("y"), Cell(), *_numbers(iteration.prices), Cell())
    caption = _("Iteration {number}").format(number=index + 1)
    bars = tuple(dict.fromkeys((1, 2, size + 2)))
    return Grid("tableau", (header, *rows, prices), caption, bars, (1, size + 1))


def _vector_grid(iteration: Iteration) -> Grid:
    shown, names = iteration.shown, iteration.system.names
    vectors: dict[str, Vector] = {"Δ": iteration.deltas, "x": iteration.x}
    if s := iteration.direction:
        vectors["s"] = s
        if (step := iteration.length) is not None:
            vectors["x'"] = tuple(x + step * change for x, change in zip(iteration.x, s))
    header = (Cell(), *[Cell((variable(names[j]),), heads="col") for j in shown])
    rows = [(_head(name), *_numbers(v[j] for j in shown)) for name, v in vectors.items()]
    return Grid("tableau", (header, *rows), "", (1,), (1,))


def _reasons(solution: Solution, iteration: Iteration) -> Iterator[Prose]:
    step, names = iteration.step, iteration.system.names
    z = objective_name(solution.problem, step.phase)
    if step.repeats is not None:
        sentence = _(
            "This is the basis of iteration {number} again, so we go on under Bland’s rule."
        )
        yield say(sentence, number=step.repeats + 1)
    if step.column is None:
        ends = {
            Move.OPTIMAL: _("No Δ is negative, so this basis is optimal."),
            Move.END_PHASE_ONE: _("Here {value}, so the point is feasible and phase one is over."),
            Move.INFEASIBLE: _(
                "No Δ is negative, so {value} is the least. As this is above 0, the problem has no feasible point."
            ),
        }
        yield say(ends[step.move], value=equals(z, -step.tableau.corner))
        return
    x = variable(names[step.column])
    if step.move is Move.DRIVE_OUT:
        sentence = _(
            "Now {zero}, but the artificial {a} is still basic. Its entry in the direction of {x} "
            "is not 0, so {x} takes its place with λ = 0."
        )
        yield say(sentence, zero=equals(z, 0), a=variable(step.leaving or ""), x=x)
        return
    yield say(_entering(step.rule), x=x, delta=equals("Δ", iteration.deltas[step.column]))
    sentence = _(
        "The direction s has 1 for {x}, and for the basic variables {inverse} times its column, {column}."
    )
    yield say(
        sentence,
        x=x,
        inverse=MINUS + _INVERSE,
        column=number_vector(iteration.system.columns[step.column]),
    )
    if step.row is None:
        sentence = _(
            "No entry of s is negative, so x + λs is feasible for every λ ≥ 0, and {z} improves without limit."
        )
        yield say(sentence, z=variable(z))
    else:
        yield from _leaving(solution, iteration, step.column)


def _entering(rule: Rule) -> str:
    if rule is Rule.BLAND:
        return _("By Bland’s rule {x} enters, as the first variable with a negative Δ: {delta}.")
    if rule is Rule.GREATEST_IMPROVEMENT:
        return _("{x} has {delta}, and no other full step gains more, so it enters.")
    return _("{x} has {delta}, and none is more negative, so it enters.")


def _leaving(solution: Solution, iteration: Iteration, column: int) -> Iterator[Prose]:
    step, tableau = iteration.step, iteration.step.tableau

    def division(i: int, ratio: Fraction) -> Math:
        quotient = number(tableau.rhs[i]) + op("÷") + number(tableau.entry(i, column))
        return quotient + op("=") + number(ratio)

    ratios = [
        say(_("{ratio} for {name}"), ratio=division(i, r), name=variable(tableau.basic_names[i]))
        for i, r in tableau.ratios(column).items()
    ]
    yield say(
        _("Where s is negative, x ÷ (−s) is {ratios}. So {step}, and {name} leaves."),
        ratios=listed(ratios),
        step=equals("λ", iteration.length or 0),
        name=variable(step.leaving or ""),
    )
    if len(tableau.tightest(column)) > 1:
        yield (_tie_break(step.rule, solution.ties),)
    yield (_("The new point is x′ = x + λs."),)


def _tie_break(rule: Rule, ties: Ties) -> str:
    if rule is Rule.LEXICOGRAPHIC:
        return _("The lexicographic rule breaks the tie.")
    if rule is Rule.BLAND or ties is Ties.LOWEST_INDEX:
        return _("The tie goes to the first variable.")
    if ties is Ties.TOP_ROW:
        return _("The tie goes to the highest row.")
    return _("The tie goes to the entry of s of largest size.")
