"""From a method's last tableau to a solution whose certificate has been checked."""

from __future__ import annotations

from collections.abc import Sequence

from .certificates import Certificate, Infeasibility, Optimality, Unboundedness
from .errors import CertificateError
from .forms import EqualityForm
from .problem import Sense
from .row import Row, combination
from .rules import Ties
from .solution import Method, Solution, Status, Step
from .tableau import Tableau


def prices(start: Tableau, bridge: Tableau, costs: Row, reduced: Row) -> Row:
    """The y for which the reduced costs are c - yA.

    `bridge` is a tableau that has all the unit columns of `start`, so it holds its own B⁻¹, and yB
    is known: it is the costs less the reduced costs, in the bridge's basic columns.
    """
    paid, width = costs.plus(reduced, -1), len(reduced.numerators) - 1
    on_basis = [paid.numerators[j] if j < width else 0 for j in bridge.basis]
    weights = Row(tuple(on_basis), paid.denominator)
    if bridge is start:
        return weights
    return combination(weights, bridge.rows, len(bridge.columns)).select(start.basis)


def optimality(form: EqualityForm, last: Tableau, row_prices: Row) -> Optimality:
    duals = row_prices.negated() if form.problem.sense is Sense.MAX else row_prices
    return Optimality(form.point(last.point(form.structural)), form.multipliers(duals))


def unboundedness(form: EqualityForm, last: Tableau, column: int) -> Unboundedness:
    return Unboundedness(form.point(last.point(form.structural)), form.direction(last.edge(column)))


def proven(
    form: EqualityForm, method: Method, ties: Ties, steps: Sequence[Step], proof: Certificate
) -> Solution:
    problem = form.problem
    if not proof.proves(problem):
        raise CertificateError(
            f"the certificate of {type(proof).__name__.lower()} failed its check"
        )
    if not isinstance(proof, Optimality):
        status = Status.INFEASIBLE if isinstance(proof, Infeasibility) else Status.UNBOUNDED
        return Solution(form, method, ties, tuple(steps), status, proof)
    value, x = problem.value(proof.point), dict(zip(problem.variables, proof.point))
    return Solution(form, method, ties, tuple(steps), Status.OPTIMAL, proof, value, x)
