"""The way in to every method, and the primal and two-phase methods themselves."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

from .big_m import solve_big_m
from .certificates import Infeasibility
from .dual_simplex import solve_dual
from .errors import MethodError
from .forms import EqualityForm, equality_form
from .names import Naming
from .problem import Problem, exact
from .proving import optimality, prices, proven, unboundedness
from .rules import Cycles, Rule, Ties, drive_out_choices, entering_choices, leaving_choices
from .solution import FIRST_PHASE, Method, Move, Solution, Step
from .start import artificial_costs, at_named_basis, first_tableau, without_artificials
from .tableau import Tableau


def solve(
    problem: Problem,
    method: Method | str = Method.AUTO,
    rule: Rule | str = Rule.DANTZIG,
    *,
    ties: Ties | str | None = None,
    basis: Sequence[str] | None = None,
    naming: Naming | str = Naming.BY_ROW,
    target: Fraction | int | str | None = None,
) -> Solution:
    """Solve exactly, keeping every tableau. The verdict is proven before it is returned.

    Raises MethodError if `primal` or `dual` has no basis to start from, or `basis` is not one.
    The first-phase methods find their own start, and do not use `basis`. `target` is the value
    that the method of that name aims at.

    >>> solution = solve(Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]))
    >>> str(solution.objective), [step.entering for step in solution.steps]
    ('86/7', ['x1', 'x2', None])
    """
    method, rule = Method(method), Rule(rule)
    rule = Rule.DANTZIG if rule is Rule.ANY else rule
    ties = Ties(ties) if ties else Ties.LOWEST_INDEX
    form = equality_form(problem, Naming(naming))
    if method in FIRST_PHASE:
        from .first_phase.methods import solve_form

        return solve_form(form, method, rule, ties, None if target is None else exact(target))
    real = len(form.columns)
    steps: list[Step] = []
    start = bridge = tableau = first_tableau(form)
    used = Method.PRIMAL
    if method is Method.DUAL:
        return solve_dual(form, start, basis, rule, ties)
    if basis:
        bridge = at_named_basis(start, form, basis)
        tableau = without_artificials(bridge, form)
    elif len(start.columns) > real:
        if method is Method.PRIMAL:
            raise MethodError(
                "the primal method needs a feasible starting basis, and this problem has none "
                "at hand: use the method two-phase or auto, or name a basis"
            )
        if method is Method.BIG_M:
            return solve_big_m(form, start, rule, ties)
        used = Method.TWO_PHASE
        bridge = _phase_one(start, real, rule, ties, steps)
        tableau = without_artificials(bridge, form)
    used = method if method is Method.REVISED else used

    if steps and steps[-1].move is Move.INFEASIBLE:
        costs = artificial_costs(real, len(start.columns))
        farkas = form.multipliers(prices(start, bridge, costs, bridge.costs).negated())
        return proven(form, used, ties, steps, Infeasibility(farkas))
    return phase_two(form, used, rule, ties, steps, start, bridge, tableau)


def phase_two(
    form: EqualityForm,
    used: Method,
    rule: Rule,
    ties: Ties,
    steps: list[Step],
    start: Tableau,
    bridge: Tableau,
    tableau: Tableau,
) -> Solution:
    """Go on from a feasible tableau. `start` and `bridge` give the dual values: see `prices`."""
    last = improve(tableau, 2, rule, ties, steps)
    steps.append(last)
    if last.column is not None:
        return proven(form, used, ties, steps, unboundedness(form, last.tableau, last.column))
    row_prices = prices(start, bridge, form.costs, last.tableau.costs)
    return proven(form, used, ties, steps, optimality(form, last.tableau, row_prices))


def improve(
    tableau: Tableau,
    phase: int,
    rule: Rule,
    ties: Ties,
    steps: list[Step],
    done: Callable[[Tableau], bool] | None = None,
) -> Step:
    """Add a step for each pivot; return the step that no pivot follows, without adding it."""
    anchor, cycles = tableau.basis, Cycles(rule)
    while True:
        repeats = cycles.visit(tableau.basis, len(steps))
        rule = cycles.rule
        columns = entering_choices(tableau, rule, ties)
        if not columns or (done and done(tableau)):
            return Step(phase, tableau, Move.OPTIMAL, rule)
        column = columns[0]
        rows = leaving_choices(tableau, column, rule, ties, anchor)
        if not rows:
            return Step(phase, tableau, Move.UNBOUNDED, rule, column, None, repeats)
        steps.append(Step(phase, tableau, Move.PIVOT, rule, column, rows[0], repeats))
        tableau = tableau.pivot(rows[0], column)


def _phase_one(tableau: Tableau, real: int, rule: Rule, ties: Ties, steps: list[Step]) -> Tableau:
    tableau = improve(tableau, 1, rule, ties, steps).tableau
    if tableau.corner:
        steps.append(Step(1, tableau, Move.INFEASIBLE, rule))
        return tableau
    tableau = drive_out(tableau, real, rule, steps)
    steps.append(Step(1, tableau, Move.END_PHASE_ONE, rule))
    return tableau


def drive_out(tableau: Tableau, real: int, rule: Rule, steps: list[Step]) -> Tableau:
    """Pivot out each artificial that is basic at zero, where its row allows."""
    while choices := drive_out_choices(tableau, real):
        row, column = choices[0]
        steps.append(Step(1, tableau, Move.DRIVE_OUT, rule, column, row))
        tableau = tableau.pivot(row, column)
    return tableau
