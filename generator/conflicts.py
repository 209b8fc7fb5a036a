"""Controls that contradict one another, whatever the rows and pivots."""

from __future__ import annotations

from collections.abc import Iterator

from ..solver import Method, Relation, Rule
from .limits import Limits
from .method_conflicts import Conflict, method_conflicts
from .values import OrderError, Outcome, Span


def refuse_conflicts(limits: Limits) -> None:
    for check in (method_conflicts, _counts, _data, _outcome, _cycling):
        for key, cause, remedy in check(limits):
            raise OrderError(cause, remedy, key=key)


def _counts(limits: Limits) -> Iterator[Conflict]:
    n, m = limits.variables, limits.constraints
    if limits.free + limits.bounded > n:
        cause = f"{limits.free} free and {limits.bounded} bounded variables are more than {n}"
        yield "free" if limits.free else "bounded", cause, "Ask for fewer, or for more variables."
    if limits.relations and limits.relations.counts:
        total = sum(limits.relations.counts)
        if total > m or (total < m and Relation.LE in limits.relations.kinds):
            cause = f"the counts come to {total}, and there are {m} constraints"
            yield "relations", cause, "Make the two agree."
    if limits.has_optimum and limits.free > m:
        cause = f"{m} constraints leave no vertex to {limits.free} free variables"
        yield "free", cause, f"Ask for {m} or fewer, or for more constraints."


def _data(limits: Limits) -> Iterator[Conflict]:
    data = {"coefficients": limits.coefficients, "costs": limits.costs, "rhs": limits.rhs}
    for key, span in data.items():
        if span == Span(0, 0) and (key != "rhs" or limits.outcome is not Outcome.CYCLING):
            yield key, "this range holds nothing but 0", "Widen it."
        if span.smallest > limits.numerator:
            cause = f"the first tableau holds the {key}, which are {span}"
            yield "max_entry", cause, f"Allow {span.smallest} or more."
    if limits.coefficients.low == limits.coefficients.high:
        yield "coefficients", "with one value, all rows are parallel", "Give a range."
    one_cost = limits.costs.low == limits.costs.high
    if one_cost and limits.costs.smallest > 1 and not limits.common_factors:
        yield "costs", "with one value, the costs have a common factor", "Give a range."


def _outcome(limits: Limits) -> Iterator[Conflict]:
    outcome, stuck = limits.outcome, limits.driven_out or limits.redundant
    if outcome is Outcome.INFEASIBLE and limits.method is Method.PRIMAL:
        cause = "the primal method starts from a feasible point, so it meets no infeasible problem"
        yield "method", cause, "Use two-phase or auto."
    if outcome is Outcome.OPTIMAL and limits.has_zeros:
        cause = "this trap needs a basic variable at zero, which the outcome optimal rules out"
        yield "traps", cause, "Use the outcome degenerate."
    if stuck and outcome is Outcome.INFEASIBLE:
        cause = "this trap needs a phase one that ends at zero, and an infeasible one does not"
        yield "traps", cause, "Drop it, or change the outcome."
    if stuck and limits.method is Method.PRIMAL:
        yield "method", "this trap is met in phase one", "Use two-phase or auto."
    if outcome is Outcome.UNBOUNDED and limits.bounded == limits.variables:
        yield "bounded", "with every variable bounded there is no ray", "Ask for fewer."
    if outcome is Outcome.UNBOUNDED and limits.least_costs.low >= 0 and not limits.free:
        yield "costs", "with costs of this sign no ray improves the objective", "Allow the other."


def _cycling(limits: Limits) -> Iterator[Conflict]:
    if limits.outcome is not Outcome.CYCLING:
        return
    if limits.rule is not Rule.DANTZIG:
        yield "rule", "cycling is a fault of Dantzig's rule", "Use dantzig or any."
    if limits.method is Method.TWO_PHASE:
        yield "method", "cycling problems start from the slack basis", "Use primal or auto."
    if limits.driven_out or limits.redundant:
        yield "traps", "cycling problems have no phase one", "Drop this trap."
    if limits.variables < 4:
        yield "variables", "a cycle needs 4 variables besides the slacks", "Ask for 4 or more."
    if limits.free:
        yield "free", "cycling problems are made without free variables", "Ask for none."
    if limits.denominator < 2:
        yield "max_denominator", "no cycle has only whole numbers", "Allow 2 or more."
    if not limits.rhs.holds(0):
        yield "rhs", "a cycle needs right-hand sides of 0", "Start the range at 0."
    if limits.coefficients.low >= 0 or limits.coefficients.high <= 0:
        yield "coefficients", "a cycle needs coefficients of both signs", "Widen the range."
