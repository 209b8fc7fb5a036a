"""The `sensitivity` kind: an optimal tableau, two ranges, and a constraint that cuts it off."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from fractions import Fraction
from math import ceil, floor, gcd

from ..formats import Exercise
from ..formats.sensitivity import read_study, sequel, write_study
from ..solver import Constraint, Method, Relation, Solution, Status
from ..solver.optimal_set import optimal_set
from ..solver.ranging import Range, cost_range, rhs_range
from ..solver.row import Row, dot
from ..solver.rules import Rule, dual_entering_choices, dual_leaving_choices
from . import order
from .limits import Limits
from .optimality import identified
from .spec import Spec
from .stream import Stream
from .values import Degeneracy, OrderError, Outcome, Span

_CUTS = 80  # constraints tried on one problem
_PATIENCE = 120  # problems tried for one exercise
_PIVOTS = Span(1, 2)
_LARGEST = 4  # coefficient of the new constraint, unless a range is ordered


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    """The outcome and `pivots` describe the dual simplex method after the new constraint.

    The other controls describe the problem before it, which has one optimum, not degenerate.
    """
    _refuse(spec)
    controls = {field.name: getattr(spec, field.name) for field in fields(Spec)}
    controls.update(outcome=Outcome.OPTIMAL, degeneracy=None, method=Method.AUTO, pivots=None)
    before, after = Spec(**controls), spec.limits()
    limits = replace(before.limits(), outcome=after.outcome, among=after.among)
    stream, failures = Stream(seed, "sensitivity", spec.outcome), 0
    for base in order.variants(before, f"{seed}/{spec.outcome}"):
        if exercise := _exercise(base, spec, limits, stream):
            failures = 0
            yield identified(exercise)
        elif (failures := failures + 1) == _PATIENCE:
            raise OrderError(
                f"no tidy constraint was found that makes the problem {spec.outcome}",
                "Ask for fewer pivots, a larger problem or a larger max_denominator.",
                key="pivots" if spec.pivots else "max_denominator",
            )


def pose(exercise: Exercise) -> Exercise:
    study = read_study(exercise)
    data = write_study(exercise.problem, study.rows, study.costs, study.constraint)
    return replace(exercise, data=data)


def _refuse(spec: Spec) -> None:
    causes = {
        Outcome.UNBOUNDED: "a new constraint cannot make a problem with an optimum unbounded",
        Outcome.CYCLING: "cycling is about the primal method, and this kind uses the dual",
    }
    if cause := causes.get(Outcome(spec.outcome)):
        raise OrderError(
            cause, "Choose optimal, degenerate, multiple or infeasible.", key="outcome"
        )
    if spec.method not in (Method.AUTO, Method.PRIMAL, Method.DUAL):
        cause = "this kind re-optimises by the dual simplex method"
        raise OrderError(cause, "Leave the method out.", key="method")
    if spec.degeneracy is Degeneracy.ZERO_PIVOT and spec.outcome is Outcome.DEGENERATE:
        cause = "a pivot of the dual simplex method always moves the point"
        raise OrderError(cause, "Leave it out, or ask for optimum.", key="degeneracy")


def _exercise(base: Exercise, spec: Spec, limits: Limits, stream: Stream) -> Exercise | None:
    solution, problem = base.solve(), base.problem
    rows = [rhs_range(solution, i) for i in range(len(problem.constraints))]
    costs = [cost_range(solution, j) for j in range(len(problem.variables))]
    pivots = spec.pivots if isinstance(spec.pivots, Span) else _PIVOTS
    for new in _cuts(solution, spec, limits, stream):
        after = sequel(base, solution, new).solve()
        if pivots.holds(after.pivots) and _tidy(after, limits) and _has(after, limits.outcome):
            data = write_study(problem, [_best(rows, stream)], [_best(costs, stream)], new)
            return replace(base, id="", kind="sensitivity", data=data)
    return None


def _best(ranges: Sequence[Range], stream: Stream) -> int:
    """One with two ends where there is one, and then with the plainest fractions."""

    def awkwardness(k: int) -> tuple[int, int]:
        ends = [end for end in ranges[k].ends if end is not None]
        return -len(ends), Row.of(ends).denominator

    return min(stream.shuffled(range(len(ranges))), key=awkwardness)


def _cuts(solution: Solution, spec: Spec, limits: Limits, stream: Stream) -> Iterator[Constraint]:
    """Constraints that the optimum breaks. They are drawn alike for all outcomes of a mix."""
    problem = solution.problem
    point = solution.form.point(solution.steps[-1].tableau.point())
    low, high = limits.coefficients if spec.coefficients else (-1, _LARGEST)
    at_least = Outcome.INFEASIBLE in (limits.outcome, *limits.among)
    for _ in range(_CUTS):
        whole = [low + stream.below(high - low + 1) for _ in point]
        left, gap = tuple(map(Fraction, whole)), 1 + stream.below(6)
        relation = Relation.GE if at_least or stream.one_in(3) else Relation.LE
        level = dot(left, point)
        rhs = floor(level) + gap if relation is Relation.GE else ceil(level) - gap
        if (
            rhs > 0
            and max(whole) > 0
            and gcd(rhs, *whole) == 1
            and not any(_parallel(left, c.coefficients) for c in problem.constraints)
        ):
            yield Constraint(left, relation, Fraction(rhs))


def _parallel(one: Sequence[Fraction], other: Sequence[Fraction]) -> bool:
    return dot(one, other) ** 2 == dot(one, one) * dot(other, other)


def _tidy(after: Solution, limits: Limits) -> bool:
    for step in after.steps:
        *entries, corner = [
            x for row in (*step.tableau.rows, step.tableau.costs) for x in row.values()
        ]
        if (
            max(x.denominator for x in (*entries, corner)) > limits.denominator
            or max(abs(x.numerator) for x in entries) > limits.numerator
            or abs(corner.numerator) > limits.corner
        ):
            return False
    return not limits.integer_answer or all(x.denominator == 1 for x in (after.x or {}).values())


def _has(after: Solution, outcome: Outcome) -> bool:
    if after.status is Status.INFEASIBLE or outcome is Outcome.INFEASIBLE:
        return after.status is Status.INFEASIBLE and outcome is Outcome.INFEASIBLE
    found = optimal_set(after)
    if outcome is Outcome.MULTIPLE:
        return len(found.vertices) > 1
    if outcome is Outcome.DEGENERATE:
        return found.unique and 0 in after.steps[-1].tableau.rhs
    return found.unique and not any(0 in s.tableau.rhs for s in after.steps) and not _tied(after)


def _tied(after: Solution) -> bool:
    return any(
        len(dual_leaving_choices(step.tableau, Rule.DANTZIG, None)) > 1
        or len(dual_entering_choices(step.tableau, step.row, None)) > 1
        for step in after.steps
        if step.row is not None
    )
