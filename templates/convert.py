"""The pages and sentences of the `convert` kind."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..formats import Exercise
from ..formats.fields import write_fields
from ..formats.form_settings import target_of
from ..formats.layout import objective_name
from ..grader.convert import changes_of, fields
from ..solver import Problem, Relation, Solution
from ..solver.conversions import Conversion, Form, Sum, Target, bound_conditions, convert, rewritten
from .document import Answer, Block, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import problem_grid
from .i18n import N_, _
from .maths import Math, equals, linear, number, op, variable
from .restating import SHARED

_SAYS = N_("It should say that {expected}.")
_FOR_ROWS = ("row-wrong", "rhs-wrong", "rhs-not-negated")
SENTENCES = {
    **{key: (cause, _SAYS if key[0] in _FOR_ROWS else fix) for key, (cause, fix) in SHARED.items()},
    ("relation-wrong", "direction"): (
        N_("{written} points the wrong way. Negating a row reverses its inequality."),
        _SAYS,
    ),
    ("relation-wrong", "equation"): (N_("{written} turns an equation into an inequality."), _SAYS),
    ("relation-wrong", "inequality"): (
        N_("{written} turns an inequality into an equation, with no slack of its own."),
        _SAYS,
    ),
    ("slack-sign", ""): (
        N_("In {written}, the slack or surplus variable has the wrong sign."),
        _SAYS,
    ),
    ("equation-half-missing", ""): (
        N_("{written} is only one side of an equation, and your rows do not give the other."),
        N_("Together they should say that {expected}."),
    ),
    ("row-missing", ""): (N_("No row stands for this."), N_("One should say that {expected}.")),
    ("form-wrong", "equality"): (
        N_("{written} is not an equation."),
        N_("Add a slack variable or subtract a surplus variable."),
    ),
    ("form-wrong", "inequality"): (
        N_("{written} is not a <= row."),
        N_("Negate a >= row, and write an equation as inequalities."),
    ),
    ("rhs-negative", ""): (
        N_("{written} has a negative right-hand side."),
        N_("Multiply the whole row by -1."),
    ),
    ("non-negativity-missing", ""): (
        N_("You do not say that {names} must be non-negative. No sign is assumed."),
        N_("Add {names} >= 0."),
    ),
    ("variable-missing", ""): (N_("Your problem lacks a variable that {name} needs."), ""),
    ("free-not-split", ""): (
        N_("{name} is free, but you have it as {written}, which is restricted in sign."),
        N_("Write it as a difference of two non-negative variables."),
    ),
    ("substitution-wrong", "kept"): (
        N_("{name} may be negative, so it cannot stay as the non-negative variable {written}."),
        N_("Negate it, shift it or split it."),
    ),
    ("substitution-wrong", "range"): (
        N_("With non-negative variables, {name} = {written} misses values that {name} may take."),
        N_("Measure it from one of its bounds, or split it with a variable of its own."),
    ),
    ("substitution-wrong", "unused"): (
        N_("You state {name} = {told}, but your problem does not follow from that."),
        N_("It uses {name} = {written}."),
    ),
    ("not-economical", "split"): (
        N_("{name} has a bound, so it needs no added variable."),
        N_("Shift it to the bound."),
    ),
    ("not-economical", "rows"): (
        N_("Your {count} rows are more than an economical conversion needs."),
        N_("{most} are enough: a shift replaces a bound, and k equations need k + 1 inequalities."),
    ),
    ("not-economical", "shift"): (
        N_("The free variables are to share one shift, but you use {count} variables for them."),
        N_("{most} are enough: write each as a variable of its own less the same t."),
    ),
}
_FORMS = {
    Form.EQUALITY: N_(
        "Rewrite this problem so that every constraint is an equation with a non-negative "
        "right-hand side, and every variable is non-negative."
    ),
    Form.INEQUALITY: N_(
        "Rewrite this problem so that every constraint is a ≤ inequality, and every variable is "
        "non-negative."
    ),
}


def question(exercise: Exercise) -> list[Block]:
    target = target_of(exercise)
    task = [_(_FORMS[target.form])]
    if target.economical:
        task.append(_("Be economical: shift a variable that has a bound, and do not split it."))
    if target.economical and target.form is Form.INEQUALITY:
        task.append(_("Turn k equations into k + 1 inequalities."))
    if target.shared_shift:
        task.append(_("Let all free variables share one shift."))
    task.append(_("State your substitutions, and keep any constant in the objective."))
    return [Together((Paragraph((" ".join(task),)), problem_grid(exercise.problem, numbered=True)))]


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    text = _(
        "Type a conversion like this, with any names and in any order. Write out every sign "
        "restriction: none is assumed."
    )
    example = write_fields({field.name: field.example for field in fields(exercises[0])})
    return [Together((Paragraph((text,)), Typed(example.rstrip())))]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    problem, target = exercise.problem, target_of(exercise)
    conversion = convert(problem, target)
    steps = spaced(_steps(problem, target, conversion)) or (_("Nothing needs to change."),)
    grid = problem_grid(conversion.problem, objective_name(problem))
    closing = _("The problem above. Other names, orders and scales of the rows are right too.")
    return [
        *question(exercise),
        Together((Paragraph(steps, _("Conversion.")), grid)),
        Answer((closing,)),
    ]


def _sum(terms: Sum) -> Math:
    return linear((value, variable(name) if name else Math()) for name, value in terms.items())


def _steps(problem: Problem, target: Target, conversion: Conversion) -> Iterator[Prose]:
    if changes := [equals(name, _sum(terms)) for name, terms in changes_of(conversion).items()]:
        yield say(_("Substitute {changes}."), changes=listed(changes))
    bounds = [
        variable(name) + op(row.relation) + number(conversion.back[name].get("", 0) + row.rhs)
        for name, row in bound_conditions(problem, conversion.back)
    ]
    if bounds:
        yield say(_("Add a row for {bounds}."), bounds=listed(bounds))
    rows = rewritten(problem, conversion.back)
    relations = {row.relation for row in rows}
    if target.form is Form.EQUALITY:
        if Relation.LE in relations:
            yield (_("Add a slack variable to each ≤ row."),)
        if Relation.GE in relations:
            yield (_("Subtract a surplus variable from each ≥ row."),)
        if any(row.rhs < 0 for row in rows):
            yield (_("Then negate each row whose right-hand side is negative."),)
        return
    if Relation.GE in relations:
        yield (_("Negate both sides of each ≥ row."),)
    if Relation.EQ in relations and target.economical:
        yield (_("Write each equation as ≤. The last row is their sum as ≥, negated."),)
    elif Relation.EQ in relations:
        yield (_("Write each equation twice as ≤: as it stands, and negated."),)
