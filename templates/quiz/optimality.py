"""The quiz form of the `optimality` kind, for a point and for a vertex."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from ...formats import Exercise
from ...formats.optimality import VertexTest, read_test
from ...grader.optimality_point import has_slacks, multiplier_names
from ...solver import solve
from ...solver.duality import dual
from ...solver.optimal_set import optimal_set
from ...solver.point_tests import PointTest, moved, step_limits
from .. import optimality as pages
from ..document import Block, Paragraph
from ..i18n import _
from .form import Blanks, Gap, Quiz, Unsound, Wrong, choice_gap, nothing, number_gap, questions
from .vectors import endless_gap, named_row, vector_gaps, yes_or_no


def quiz(exercise: Exercise) -> Quiz:
    test = read_test(exercise)
    tables = _point(test) if isinstance(test, PointTest) else _vertex(test)
    blocks = (*pages.question(exercise), *tables)
    return Quiz(blocks, tuple(pages.worked(exercise, solve(exercise.problem))))


def _verdict(optimal: bool, question: str) -> Blanks:
    why = _("The test does not give this verdict.")
    return questions(_("The verdict"), [((question,), yes_or_no(optimal, why, why))], 1)


def _has_one_answer(test: PointTest) -> bool:
    """At an optimal point, only the dual feasible solutions of the equations are right."""
    if test.multipliers is None or test.equations.solved()[1]:
        return True
    return test.optimal and optimal_set(solve(dual(test.problem))).unique


def _point(test: PointTest) -> Iterator[Blanks]:
    if not _has_one_answer(test):
        raise Unsound(_("the multipliers at its point are not unique, and a quiz cannot list them"))
    problem, names = test.problem, multiplier_names(test.problem)
    if has_slacks(problem):
        gaps = vector_gaps(test.slacks, len(names), _("No slack is negative at a feasible point."))
        rows = [((_("Row {number}").format(number=i),), gap) for i, gap in enumerate(gaps, 1)]
        yield questions(_("The slacks"), rows, 1)
    denied = _("This variable is at none of its bounds, so its dual constraint is an equation.")
    claimed = _("This variable is at a bound, so its dual constraint need not be an equation.")
    tight = [yes_or_no(j in test.equations.tight, denied, claimed) for j in range(len(test.point))]
    caption = _("Does the variable’s own value force its dual constraint to be tight?")
    yield named_row(caption, problem.variables, _("Tight"), tight, 1)
    sign = _("A multiplier is the change in the objective per unit of right-hand side.")
    caption = _("The multipliers. If the equations have no solution, type {none} for each")
    gaps = vector_gaps(test.multipliers, len(names), sign)
    yield named_row(caption.format(none=nothing()), names, _("Value"), gaps, 3)
    yield _verdict(test.optimal, _("Is the point optimal?"))


def _vertex(test: VertexTest) -> Iterator[Block | Blanks]:
    columns, column, point = test.form.columns, test.entering, test.tableau.point()
    edge = None if column is None else test.tableau.edge(column)
    limits = sorted(step_limits(point, edge).values()) if edge else []
    end = moved(point, edge, limits[0]) if edge and limits else None
    told = _(
        "Here, choose the variable that improves the objective fastest, and in a tie the first. "
        "Give the direction for one unit of it. If nothing limits the step, type {endless} for it. "
        "Type {none} in every box that does not apply."
    )
    yield Paragraph((told.format(endless=_("unbounded"), none=nothing()),), _("Rules."))
    sign = _("Here a reduced cost is the change in the objective per unit of the variable.")
    rates = vector_gaps(test.rates, len(test.names), sign)
    yield named_row(_("The reduced costs"), test.names, _("Value"), rates, 4)
    yield _verdict(column is None, _("Is the basis optimal?"))
    yield questions(_("The move"), [((_("Enters"),), _entering(test))], 1)
    sign = _("A basic variable changes by minus its entry in the entering column.")
    changes = vector_gaps(edge, len(columns), sign)
    yield named_row(_("The direction"), columns, _("Change"), changes, 2)
    step = _step(limits) if edge else number_gap(None)
    yield questions(_("The step"), [((_("The longest step"),), step)], 1)
    yield named_row(_("The new point"), columns, _("Value"), vector_gaps(end, len(columns)), 1)


def _entering(test: VertexTest) -> Gap:
    improving = test.tableau.improving()
    slower = _("This variable improves the objective, but the rule takes another.")
    idle = _("This variable does not improve the objective.")
    wrong = [Wrong(n, slower if j in improving else idle) for j, n in zip(test.outside, test.names)]
    wrong.append(Wrong(nothing(), _("A variable does improve the objective.")))
    right = nothing() if test.entering is None else test.form.columns[test.entering]
    return choice_gap(right, (*test.names, nothing()), wrong)


def _step(limits: list[Fraction]) -> Gap:
    if not limits:
        return endless_gap(_("unbounded"))
    sooner = _("One variable reaches 0 here, but another does so sooner.")
    falls = Wrong(_("unbounded"), _("A variable falls, and limits the step."))
    return number_gap(limits[0], [*[Wrong(limit, sooner) for limit in limits], falls])
