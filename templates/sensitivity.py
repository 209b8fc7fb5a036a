"""The pages of the `sensitivity` kind, and the sentences for its findings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..formats import Exercise
from ..formats.layout import objective_name
from ..formats.sensitivity import Study, read_study
from ..grader import sensitivity as grader
from ..solver import Bound, Problem, Solution, Tableau
from ..solver.ranging import Range, cost_range, rhs_range
from ..solver.row import dot
from . import simplex
from .document import Answer, Block, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import conversion, problem_grid, weighted
from .i18n import N_, _
from .maths import Math, equals, joined, linear, number, number_vector, op, variable
from .tableaux import step_grid
from .vector_sentences import ENTRIES, SHOULD_BE, signs

SENTENCES = {
    **ENTRIES,
    **signs(
        "dual-sign",
        N_("A shadow price is the change in the optimum per unit of right-hand side: {right}."),
    ),
    ("range-wrong", "lower"): (N_("The lower end of {written} is wrong."), SHOULD_BE),
    ("range-wrong", "upper"): (N_("The upper end of {written} is wrong."), SHOULD_BE),
    ("range-wrong", "both"): (N_("Both ends of {written} are wrong."), SHOULD_BE),
    ("range-as-change", ""): (
        N_("{written} is the range of the change. Add the present value, {present}, to each end."),
        SHOULD_BE,
    ),
    ("range-mirrored", ""): (
        N_("In {written}, the room to rise and the room to fall have changed places."),
        SHOULD_BE,
    ),
}
_CHANGE = variable("δ")
_EXAMPLE = Exercise(
    Problem.of("max", [3, 1], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]),
    data={
        "rhs": [2],
        "costs": ["x2"],
        "constraint": {"coefficients": [1, 0], "relation": "<=", "rhs": 1},
    },
)


def question(exercise: Exercise) -> list[Block]:
    study = read_study(exercise)
    return [*_given(exercise, study), _added(study)]


def _given(exercise: Exercise, study: Study) -> Iterator[Block]:
    solution, notation = study.solution, exercise.notation
    opening = Paragraph((_("This problem has been solved by the simplex method."),))
    yield Together((opening, problem_grid(exercise.problem, numbered=True)))
    if solution.form.columns[: solution.form.structural] != exercise.problem.variables or any(
        origin.sign < 0 or origin.relation != "<=" or origin.constraint is None
        for origin in solution.form.origins
    ):
        yield from conversion(solution.form)
    caption = _("Final dictionary") if notation.equations else _("Final tableau")
    grid = replace(step_grid(solution, len(solution.steps) - 1, notation), caption=caption)
    yield Together((grid, Paragraph(spaced(_asked(study)), "(a)")))


def _asked(study: Study) -> Iterator[Prose]:
    problem = study.solution.problem
    yield say(
        _(
            "Give the shadow price of each numbered constraint: the change in {z} for each unit "
            "of its right-hand side, at this basis."
        ),
        z=variable(objective_name(problem)),
    )
    numbers = [*[_rhs_of(i) for i in study.rows], *[_cost_of(problem, j) for j in study.costs]]
    if numbers:
        sentence = _(
            "With all else unchanged, find the range of values for which this basis stays "
            "feasible and optimal, for {numbers}."
        )
        yield say(sentence, numbers=listed(numbers))


def _rhs_of(i: int) -> Prose:
    return say(_("the right-hand side of ({row})"), row=i + 1)


def _cost_of(problem: Problem, j: int) -> Prose:
    return say(_("the objective coefficient of {name}"), name=variable(problem.variables[j]))


def _added(study: Study) -> Paragraph:
    new = study.constraint
    told = say(
        _(
            "Add {row} as constraint ({place}), with the new basic variable {slack}. Write its row "
            "in the non-basic variables, add it to the final {tableau}, and re-optimise by the "
            "dual simplex method."
        ),
        place=len(study.sequel.problem.constraints),
        tableau=_("dictionary") if study.sequel.notation.equations else _("tableau"),
        row=weighted(new.coefficients, study.solution.problem.variables)
        + op(new.relation)
        + number(new.rhs),
        slack=variable(study.sequel.basis[-1]),
    )
    return Paragraph(spaced([told, simplex.conditions(study.sequel)]), "(b)")


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    told = _(
        "Type the shadow prices in the order of the constraints, and each range as its least and "
        "greatest value, with inf for no end. Under “re-optimise:” type every tableau, from the "
        "one with the new row, and end with the answer or with “answer: infeasible”. For example:"
    )
    example = replace(_EXAMPLE, notation=exercises[0].notation, naming=exercises[0].naming)
    return [Together((Paragraph((told,)), Typed(grader.answer(example).rstrip())))]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    study = read_study(exercise)
    sequel = study.sequel.solve()
    return [
        *_given(exercise, study),
        *_prices(study),
        *_ranges(study),
        Together((_added(study), _breach(study))),
        *simplex.working(study.sequel, sequel, _new_row(study, sequel.steps[0].tableau)),
    ]


def _new_row(study: Study, first: Tableau) -> Prose:
    """The new slack, in the problem's variables and then in the non-basic ones."""
    new, slack = study.constraint, study.sequel.basis[-1]
    sign, row = 1 if new.relation == "<=" else -1, first.basic_names.index(slack)
    own = [
        (-sign * a, variable(x)) for a, x in zip(new.coefficients, study.sequel.problem.variables)
    ]
    idle = [(-first.entry(row, j), variable(x)) for j, x in enumerate(first.columns) if x != slack]
    sentence = _(
        "The new variable is {own}. In the non-basic variables this is {idle}. The other rows are "
        "unchanged, so no non-basic variable improves the objective, and the dual simplex method "
        "applies."
    )
    return say(
        sentence,
        own=equals(slack, linear([(sign * new.rhs, Math()), *own])),
        idle=equals(slack, linear([(first.rhs[row], Math()), *idle])),
    )


def _prices(study: Study) -> Iterator[Block]:
    told = _(
        "The objective row shows what one unit of each slack would cost. A larger right-hand side "
        "loosens a ≤ constraint and tightens a ≥ constraint, which settles the sign."
    )
    if any(c.relation == "=" for c in study.solution.problem.constraints):
        told += " " + _("An equation has no slack: its price makes every basic reduced cost 0.")
    yield Paragraph((told,), _("Shadow prices."))
    prices = [equals(name, y) for name, y in zip(grader.price_names(study), study.optimum.duals)]
    yield Answer(say(_("The shadow prices are {prices}."), prices=listed(prices)))


def _ranges(study: Study) -> Iterator[Block]:
    solution = study.solution
    rhs = _("Add {change} to {number}. The basic variables must stay non-negative: {conditions}.")
    cost = _(
        "Add {change} to {number}. No non-basic variable may improve the objective: {conditions}."
    )
    for i in study.rows:
        yield _range(rhs, _rhs_of(i), rhs_range(solution, i))
    for j in study.costs:
        yield _range(cost, _cost_of(solution.problem, j), cost_range(solution, j))


def _range(sentence: str, name: Prose, found: Range) -> Block:
    conditions = [
        say(
            _("{condition} for {name}"),
            condition=linear([(c.value, Math()), (c.rate, _CHANGE)]) + op(">=") + number(0),
            name=variable(c.name),
        )
        for c in found.conditions
    ]
    if found.pinned:
        told = (_("This constraint follows from others, so any change contradicts them."),)
    elif conditions:
        told = say(sentence, change=_CHANGE, number=name, conditions=listed(conditions))
        told += say(_(" So {changes}."), changes=_between(found.changes))
    else:
        told = (_("Neither the basic variables nor the reduced costs depend on this number."),)
    answer = say(
        _("For {number}, now {now}: {ends}."),
        number=name,
        now=number(found.present),
        ends=_ends(found.ends),
    )
    return Together((Paragraph(told, _("Range.")), Answer(answer)))


def _between(ends: Bound) -> Math:
    lower, upper = [Math() if end is None else number(end) for end in ends]
    return joined([part for part in (lower, _CHANGE, upper) if part], "<=")


def _ends(ends: Bound) -> Prose:
    lower, upper = ends
    if lower is None:
        return (_("any value"),) if upper is None else say(_("at most {end}"), end=number(upper))
    if upper is None:
        return say(_("at least {end}"), end=number(lower))
    return say(_("from {lower} to {upper}"), lower=number(lower), upper=number(upper))


def _breach(study: Study) -> Paragraph:
    new, point = study.constraint, study.optimum.point
    level = dot(new.coefficients, point)
    if level > new.rhs if new.relation == "<=" else level < new.rhs:
        sentence = _("The old optimum {point} breaks the new constraint: its left side is {level}.")
    else:
        sentence = _("The old optimum {point} meets the new constraint: its left side is {level}.")
    return Paragraph(say(sentence, point=number_vector(point), level=number(level)))
