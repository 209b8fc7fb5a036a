"""The pages and sentences of the `dual` kind."""

from __future__ import annotations

from collections.abc import Sequence

from ..formats import Exercise
from ..formats.layout import objective_name
from ..grader.dual import EXAMPLE
from ..solver import Problem, Sense, Solution, Status, solve
from ..solver.duality import dual, with_bound_rows
from ..solver.names import Names
from .document import Answer, Block, Paragraph, Prose, Together, Typed, say
from .equations import problem_grid
from .i18n import N_, _
from .maths import equals, joined, number, variable
from .restating import SHARED

_SHOULD = N_("It should read: {expected}.")
SENTENCES = {
    **SHARED,
    ("relation-wrong", "equation"): (
        N_("{written} is an inequality, but {name} has no sign restriction."),
        N_("A free variable gives an equation: {expected}."),
    ),
    ("relation-wrong", "inequality"): (
        N_("{written} is an equation, but {name} is restricted in sign."),
        N_("Such a variable gives an inequality: {expected}."),
    ),
    ("relation-wrong", "direction"): (
        N_("{written} points the wrong way for the sign of {name} and the sense of the problem."),
        _SHOULD,
    ),
    ("variable-missing", ""): (N_("The dual has no variable for this."), ""),
    ("row-missing", ""): (N_("The dual has no row for {name}."), _SHOULD),
    ("dual-sign-wrong", "reversed"): (
        N_("{written} is the wrong sign for the way {name} stands in your rows."),
        _SHOULD,
    ),
    ("dual-sign-wrong", "free"): (
        N_("You have {written}, but {name} belongs to an equation."),
        _SHOULD,
    ),
    ("non-negativity-missing", ""): (
        N_("{name} belongs to an inequality, but you give it no sign. None is assumed."),
        N_("Add {expected}."),
    ),
    ("sign-missing", ""): (
        N_("{name} belongs to an inequality, but you give it no sign. None is assumed."),
        N_("Add {expected}."),
    ),
    ("sense-confused", ""): (
        N_("This is the dual of a {other} problem, but the problem is a {sense} problem."),
        N_("Change the sense, and reverse every inequality and sign restriction."),
    ),
}
_RULES = {
    Sense.MAX: N_(
        "The dual of a maximum is a minimum. A row ≤, ≥ or = gives a dual variable that is ≥ 0, "
        "≤ 0 or free. A variable that is ≥ 0, ≤ 0 or free gives a dual row ≥, ≤ or =."
    ),
    Sense.MIN: N_(
        "The dual of a minimum is a maximum. A row ≥, ≤ or = gives a dual variable that is ≥ 0, "
        "≤ 0 or free. A variable that is ≥ 0, ≤ 0 or free gives a dual row ≤, ≥ or =."
    ),
}


def question(exercise: Exercise) -> list[Block]:
    task = _("Write the dual of this problem. State the sign of every dual variable.")
    return [Together((Paragraph((task,)), problem_grid(exercise.problem, numbered=True)))]


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    text = _(
        "Type a dual like this, with any names and in any order. A variable is free unless you "
        "restrict its sign."
    )
    return [Together((Paragraph((text,)), Typed(f"dual:\n{EXAMPLE}")))]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    problem = exercise.problem
    primal, model, blocks = with_bound_rows(problem), dual(problem), question(exercise)
    if len(primal.constraints) > len(problem.constraints):
        text = _("Each bound other than a sign restriction becomes a row.")
        blocks.append(Together((Paragraph((text,)), problem_grid(primal, numbered=True))))
    names = say(
        _("{rules} The rows have the dual variables {names}. Each column becomes a row."),
        rules=_(_RULES[problem.sense]),
        names=joined(map(variable, model.variables)),
    )
    name = Names([*problem.variables, objective_name(problem)]).fresh("w")
    other = _("A dual variable may be replaced by its negative, in its column and its sign alike.")
    return [
        *blocks,
        Together((Paragraph(names, _("Dual.")), problem_grid(model, name))),
        Paragraph((other,)),
        Answer(_outcome(solution, model)),
    ]


def _outcome(solution: Solution, model: Problem) -> Prose:
    found = solve(model)
    if found.x is not None and found.objective is not None:
        return say(
            _("The dual is as above. Both problems have the optimum {value}; the dual at {point}."),
            value=number(found.objective),
            point=joined(equals(name, value) for name, value in found.x.items()),
        )
    if solution.status is Status.UNBOUNDED:
        return (_("The dual is as above. It is infeasible, as the problem is unbounded."),)
    if found.status is Status.UNBOUNDED:
        return (_("The dual is as above. It is unbounded, and the problem is infeasible."),)
    return (_("The dual is as above. Both it and the problem are infeasible."),)
