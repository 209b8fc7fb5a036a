"""The primal and two-phase simplex methods."""

from __future__ import annotations

from collections.abc import Sequence

from .certificates import Certificate, Infeasibility, Optimality, Unboundedness
from .errors import CertificateError, MethodError
from .forms import EqualityForm, equality_form
from .names import Naming
from .problem import Problem, Sense
from .row import Row, combination
from .rules import Rule, Ties, drive_out_choices, entering_choices, leaving_choices
from .solution import Method, Move, Solution, Status, Step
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
) -> Solution:
    """Solve exactly, keeping every tableau. The verdict is proven before it is returned.

    Raises MethodError if `primal` has no feasible basis to start from, or `basis` is not one.

    >>> solution = solve(Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]))
    >>> str(solution.objective), [step.entering for step in solution.steps]
    ('86/7', ['x1', 'x2', None])
    """
    method, rule = Method(method), Rule(rule)
    rule = Rule.DANTZIG if rule is Rule.ANY else rule
    ties = Ties(ties) if ties else Ties.LOWEST_INDEX
    form = equality_form(problem, Naming(naming))
    real = len(form.columns)
    steps: list[Step] = []
    start = bridge = tableau = first_tableau(form)
    used = Method.PRIMAL
    if basis:
        bridge = at_named_basis(start, form, basis)
        tableau = without_artificials(bridge, form)
    elif len(start.columns) > real:
        if method is Method.PRIMAL:
            raise MethodError(
                "the primal method needs a feasible starting basis, and this problem has none "
                "at hand: use the method two-phase or auto, or name a basis"
            )
        used = Method.TWO_PHASE
        bridge = _phase_one(start, real, rule, ties, steps)
        if steps[-1].move is Move.INFEASIBLE:
            prices = _prices(start, bridge, artificial_costs(real, len(start.columns)), bridge)
            proof = Infeasibility(form.multipliers(prices.negated()))
            return _proven(form, used, ties, steps, Status.INFEASIBLE, proof)
        tableau = without_artificials(bridge, form)

    last = _improve(tableau, 2, rule, ties, steps)
    steps.append(last)
    point = form.point(last.tableau.point(form.structural))
    if last.column is not None:
        ray = form.direction(last.tableau.edge(last.column))
        return _proven(form, used, ties, steps, Status.UNBOUNDED, Unboundedness(point, ray))
    prices = _prices(start, bridge, form.costs, last.tableau)
    duals = form.multipliers(prices.negated() if problem.sense is Sense.MAX else prices)
    return _proven(form, used, ties, steps, Status.OPTIMAL, Optimality(point, duals))


def _improve(tableau: Tableau, phase: int, rule: Rule, ties: Ties, steps: list[Step]) -> Step:
    """Add a step for each pivot; return the step that no pivot follows, without adding it."""
    anchor = tableau.basis
    seen: dict[frozenset[int], int] = {}
    while True:
        repeats = None
        if rule is not Rule.BLAND:
            first_seen = seen.setdefault(frozenset(tableau.basis), len(steps))
            if first_seen != len(steps):
                rule, repeats = Rule.BLAND, first_seen
        columns = entering_choices(tableau, rule, ties)
        if not columns:
            return Step(phase, tableau, Move.OPTIMAL, rule)
        column = columns[0]
        rows = leaving_choices(tableau, column, rule, ties, anchor)
        if not rows:
            return Step(phase, tableau, Move.UNBOUNDED, rule, column, None, repeats)
        steps.append(Step(phase, tableau, Move.PIVOT, rule, column, rows[0], repeats))
        tableau = tableau.pivot(rows[0], column)


def _phase_one(tableau: Tableau, real: int, rule: Rule, ties: Ties, steps: list[Step]) -> Tableau:
    tableau = _improve(tableau, 1, rule, ties, steps).tableau
    if tableau.corner:
        steps.append(Step(1, tableau, Move.INFEASIBLE, rule))
        return tableau
    while choices := drive_out_choices(tableau, real):
        row, column = choices[0]
        steps.append(Step(1, tableau, Move.DRIVE_OUT, rule, column, row))
        tableau = tableau.pivot(row, column)
    steps.append(Step(1, tableau, Move.END_PHASE_ONE, rule))
    return tableau


def _prices(start: Tableau, bridge: Tableau, costs: Row, last: Tableau) -> Row:
    """The y for which the last reduced costs are c - yA.

    `bridge` is the last tableau that has all the unit columns of `start`, so it holds its own B⁻¹,
    and yB is known: it is the costs less the reduced costs, in the bridge's basic columns.
    """
    paid = costs.plus(last.costs, -1)
    width = len(last.columns)
    on_basis = [paid.numerators[j] if j < width else 0 for j in bridge.basis]
    weights = Row(tuple(on_basis), paid.denominator)
    if bridge is start:
        return weights
    return combination(weights, bridge.rows, len(bridge.columns)).select(start.basis)


def _proven(
    form: EqualityForm,
    method: Method,
    ties: Ties,
    steps: list[Step],
    status: Status,
    proof: Certificate,
) -> Solution:
    problem = form.problem
    if not proof.proves(problem):
        raise CertificateError(f"the verdict '{status}' failed its check")
    if not isinstance(proof, Optimality):
        return Solution(form, method, ties, tuple(steps), status, proof)
    value = problem.value(proof.point)
    x = dict(zip(problem.variables, proof.point))
    return Solution(form, method, ties, tuple(steps), status, proof, value, x)
