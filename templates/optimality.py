"""The pages of the `optimality` kind, and the sentences for its findings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.layout import objective_name
from ..formats.optimality import VertexTest, read_test
from ..grader import optimality as grader
from ..grader.optimality_point import has_slacks, multiplier_names
from ..solver import Optimality, Solution, solve
from ..solver.point_tests import PointTest, dual_sign, gain_sign, moved, reduced_costs, step_limits
from .document import Answer, Block, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import conversion, problem_grid, weighted
from .i18n import N_, _
from .maths import Math, equals, joined, linear, number, number_vector, op, variable, vector
from .vector_sentences import ENTRIES, SHOULD_BE, signs

_RIGHT = N_("A right answer is {right}.")
SENTENCES = {
    **ENTRIES,
    **signs("slack-sign", N_("No slack is negative at a feasible point: it should be {right}.")),
    **signs(
        "dual-sign",
        N_("A multiplier is the change in the objective per unit of right-hand side: {right}."),
    ),
    **signs(
        "reduced-cost-sign",
        N_("Here a reduced cost is the change in the objective per unit of a variable: {right}."),
    ),
    **signs(
        "direction-sign",
        N_("A basic variable changes by minus its entry in the entering column: {right}."),
    ),
    **signs("point-sign", SHOULD_BE),
    ("tight-wrong", "extra"): (
        N_("{name} = {value} is at a bound, so its dual constraint need not be an equation."),
        "",
    ),
    ("tight-wrong", "missed"): (
        N_("A variable that is at none of its bounds is left out."),
        N_("{name} = {value}, so its dual constraint must be an equation."),
    ),
    ("multipliers-exist", ""): (N_("The equations do have a solution."), _RIGHT),
    ("not-complementary", "row"): (
        N_("{name} = {written} is not complementary to the slack of constraint {row}."),
        _RIGHT,
    ),
    ("not-complementary", "column"): (
        N_(
            "The dual constraint of {name} must be an equation, but your multipliers give {total} "
            "against {cost}."
        ),
        _RIGHT,
    ),
    ("dual-infeasible", "row"): (
        N_("{name} = {written} has a sign that the dual forbids. The equations allow others."),
        _RIGHT,
    ),
    ("dual-infeasible", "column"): (
        N_(
            "Your multipliers give {total} against {cost}, which breaks the dual constraint of "
            "{name}. The equations allow others."
        ),
        _RIGHT,
    ),
    ("verdict-wrong", "optimal"): (
        N_("The test does not give this verdict."),
        N_("It is optimal."),
    ),
    ("verdict-wrong", "not-optimal"): (
        N_("The test does not give this verdict."),
        N_("It is not optimal."),
    ),
    ("entering-not-improving", "vertex"): (
        N_("Bringing {name} into the basis does not improve the objective."),
        N_("The variables that do: {right}."),
    ),
    ("ratio-not-minimum", "vertex"): (
        N_("{name} reaches 0 at a step of {written}, but another variable does so sooner."),
        SHOULD_BE,
    ),
    ("step-wrong", ""): (
        N_("The longest step that keeps every variable non-negative is not {written}."),
        SHOULD_BE,
    ),
    ("no-new-point", ""): (
        N_("The move does not end at this point."),
        N_("No variable falls, so the move never ends."),
    ),
}
_POINT_EXAMPLE = "slacks: (0, 7/3, 0)\ntight: x1, x4\nmultipliers: (11/2, 0, -13)\noptimal: no"
_VERTEX_EXAMPLE = (
    "reduced costs: x2 = 11/2, s1 = -13\noptimal: no\nentering: x2\n"
    "direction: (-1/7, 1, 0, -9)\nstep: 7/3\nnew point: (17, 7/3, 0, 0)"
)


def question(exercise: Exercise) -> list[Block]:
    test, grid = read_test(exercise), problem_grid(exercise.problem, numbered=True)
    exact = (_("Exact numbers are required."),) if exercise.grading.exact else ()
    if isinstance(test, PointTest):
        opening = say(
            _("Use complementary slackness to test whether the feasible point {point} is optimal."),
            point=_named(exercise.problem.variables, test.point),
        )
        return [Together((Paragraph(opening), grid, Paragraph(spaced([*_asked(test), exact]))))]
    opening = (_("Test a vertex of this problem by its reduced costs."),)
    asked = Paragraph(spaced([_asked_of_vertex(test), exact]))
    return [Together((Paragraph(opening), grid)), *conversion(test.form), asked]


def _named(names: Iterable[str], values: Iterable[Fraction]) -> Math:
    return vector(map(variable, names)) + op("=") + number_vector(values)


def _asked(test: PointTest) -> Iterator[Prose]:
    if has_slacks(test.problem):
        yield (_("Give the slack of each constraint: the gap between its two sides."),)
    yield say(
        _(
            "Name the variables whose dual constraints must be tight. Find multipliers {names} "
            "that satisfy the equations of complementary slackness, dual feasible if possible, or "
            "say that the equations have no solution. Take the signs that make a multiplier the "
            "change in {z} for each unit of its right-hand side. Is the point optimal?"
        ),
        names=vector(map(variable, multiplier_names(test.problem))),
        z=variable(objective_name(test.problem)),
    )


def _asked_of_vertex(test: VertexTest) -> Prose:
    return say(
        _(
            "The vertex {point} has the basis {basis}. Find the reduced costs of {names}, each as "
            "the change in {z} for one unit of the variable. Is the basis optimal, so that none of "
            "them improves {z}? If not, choose any that does, and give the direction in which all "
            "the variables then move, the longest step along it, and the new point if there is one."
        ),
        point=_named(test.form.columns, test.tableau.point()),
        basis=joined(map(variable, test.tableau.basic_names)),
        names=listed(map(variable, test.names)),
        z=variable(objective_name(test.form.problem)),
    )


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    point = _(
        "To test a point, type lines like these. Write “none” for an empty list, or for equations "
        "with no solution. Leave out the slacks if every constraint is an equation."
    )
    vertex = _(
        "To test a vertex, type lines like these. Stop after “optimal: yes”. If nothing limits the "
        "step, end with “step: unbounded”."
    )
    used = {type(read_test(exercise)) for exercise in exercises}
    ways = ((PointTest, point, _POINT_EXAMPLE), (VertexTest, vertex, _VERTEX_EXAMPLE))
    return [
        Together((Paragraph((text,)), Typed(lines))) for way, text, lines in ways if way in used
    ]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    test = read_test(exercise)
    steps = _point_steps(test) if isinstance(test, PointTest) else _vertex_steps(test)
    return [*question(exercise), *steps, Typed(grader.answer(exercise).rstrip())]


def _point_steps(test: PointTest) -> Iterator[Block]:
    problem, names = test.problem, multiplier_names(test.problem)
    if has_slacks(problem):
        told = say(_("They are {slacks}."), slacks=number_vector(test.slacks))
        if zeros := [equals(names[i], 0) for i in test.equations.loose]:
            told += say(_(" A constraint with slack has no price: {zeros}."), zeros=listed(zeros))
        yield Paragraph(told, _("Slacks."))
    if tight := test.equations.tight:
        told = say(
            _("A variable at none of its bounds has a tight dual constraint: {equations}."),
            equations=listed(_for_variable(test, j, _dual_row(test, j, "=")) for j in tight),
        )
    else:
        told = (_("Every variable is at a bound, so no dual constraint need be tight."),)
    yield Paragraph(told, _("Equations."))
    if test.multipliers is None:
        yield Paragraph((_("The equations have no solution."),), _("Multipliers."))
    else:
        yield from _dual_check(test, test.multipliers)
    if test.optimal:
        value = equals(objective_name(problem), problem.value(test.point))
        yield Answer(say(_("The point is optimal, with {value}."), value=value))
    else:
        yield Answer((_("The point is not optimal."),))


def _dual_row(test: PointTest, j: int, relation: str) -> Math:
    problem = test.problem
    left = weighted([c.coefficients[j] for c in problem.constraints], multiplier_names(problem))
    return left + op(relation) + number(problem.objective[j])


def _for_variable(test: PointTest, j: int, condition: Math) -> Prose:
    name = variable(test.problem.variables[j])
    return say(_("{condition} for {name}"), condition=condition, name=name)


def _dual_check(test: PointTest, multipliers: Sequence[Fraction]) -> Iterator[Block]:
    only = test.equations.solved()[1]
    sentence = _("The only solution is {u}.") if only else _("One of many solutions is {u}.")
    found = say(sentence, u=_named(multiplier_names(test.problem), multipliers))
    yield Paragraph(found, _("Multipliers."))
    checks = [*_sign_checks(test, multipliers), *_row_checks(test, multipliers)]
    told = [*checks] or [(_("The dual asks for nothing more."),)]
    if not test.optimal and not only:
        told.append(_better(test))
    yield Paragraph(spaced(told), _("Dual feasibility."))


def _sign_checks(test: PointTest, multipliers: Sequence[Fraction]) -> Iterator[Prose]:
    for i, name in enumerate(multiplier_names(test.problem)):
        if (sign := dual_sign(test.problem, i)) and i not in test.equations.loose:
            condition = variable(name) + op(">=" if sign > 0 else "<=") + number(0)
            sentence = _("{sign} fails.") if multipliers[i] * sign < 0 else _("{sign} holds.")
            yield say(sentence, sign=condition)


def _row_checks(test: PointTest, multipliers: Sequence[Fraction]) -> Iterator[Prose]:
    problem, violated = test.problem, test.violated(multipliers)
    costs = reduced_costs(problem, multipliers)
    for j, (lower, upper) in enumerate(problem.bounds):
        if j not in test.equations.tight and lower != upper:
            above = (test.point[j] == lower) == (gain_sign(problem) > 0)
            row = _for_variable(test, j, _dual_row(test, j, ">=" if above else "<="))
            holds = _("{row} holds: its left side is {total}.")
            fails = _("{row} fails: its left side is {total}.")
            total = number(problem.objective[j] - costs[j])
            yield say(fails if j in violated else holds, row=row, total=total)


def _better(test: PointTest) -> Prose:
    """Why no other solution of the equations can do."""
    proof = solve(test.problem).certificate
    if not isinstance(proof, Optimality):
        return (_("No other solution is dual feasible either, since the problem is unbounded."),)
    return say(
        _("No other solution is dual feasible either, since {point} is feasible and better."),
        point=number_vector(proof.point),
    )


def _vertex_steps(test: VertexTest) -> Iterator[Block]:
    problem, tableau, column = test.form.problem, test.tableau, test.entering
    z, value = objective_name(problem), problem.value(test.form.point(tableau.point()))

    def in_non_basic(constant: Fraction, rates: Iterable[Fraction]) -> Math:
        return linear([(constant, Math()), *zip(rates, map(variable, test.names))])

    rows = [
        equals(name, in_non_basic(row.at(-1), [-row.at(j) for j in test.outside]))
        for name, row in zip(tableau.basic_names, tableau.rows)
    ]
    told = say(
        _("Solving for the basic variables gives {rows}. So {z}, and {rates}."),
        rows=listed(rows),
        z=equals(z, in_non_basic(value, test.rates)),
        rates=say(_("the reduced costs are {rates}"), rates=number_vector(test.rates)),
    )
    yield Paragraph(told, _("Reduced costs."))
    if column is None:
        sentence = _("No variable improves the objective: the vertex is optimal, with {value}.")
        yield Answer(say(sentence, value=equals(z, value)))
    else:
        yield from _move(test, column)


def _move(test: VertexTest, column: int) -> Iterator[Block]:
    columns, point, edge = test.form.columns, test.tableau.point(), test.tableau.edge(column)
    told = say(
        _("{name} improves the objective. For each unit of it, {names} changes by {edge}."),
        name=variable(columns[column]),
        names=vector(map(variable, columns)),
        edge=number_vector(edge),
    )
    yield Paragraph(told, _("Direction."))
    limits = step_limits(point, edge)
    if not limits:
        yield Paragraph((_("No variable falls, so nothing limits the step."),), _("Step."))
        yield Answer((_("The vertex is not optimal, and the problem is unbounded."),))
        return
    step = min(limits.values())
    ratios = [
        say(_("{name} at {step}"), name=variable(columns[j]), step=number(limit))
        for j, limit in limits.items()
    ]
    sentence = _("The step at which a variable reaches 0: {ratios}. The least is {step}.")
    yield Paragraph(say(sentence, ratios=listed(ratios), step=number(step)), _("Step."))
    end = number_vector(moved(point, edge, step))
    yield Answer(say(_("The basis is not optimal. The step leads to {point}."), point=end))
