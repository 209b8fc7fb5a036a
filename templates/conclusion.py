"""The end of a worked solution: the verdict, and what shows it."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from ..formats.layout import objective_name
from ..solver import Infeasibility, Optimality, Problem, Sense, Solution, Unboundedness
from ..solver.forms import EqualityForm
from ..solver.row import Row
from .document import Answer, Block, Paragraph, Prose, Together, listed, say, spaced
from .equations import substitutions, weighted
from .i18n import _
from .maths import Math, equals, linear, number, op, variable, vector
from .optimum import about_optimum


def conclusion(solution: Solution) -> Block:
    proof = solution.certificate
    if isinstance(proof, Optimality):
        return Together((*_optimum(solution, proof), *about_optimum(solution, proof)))
    if isinstance(proof, Unboundedness):
        return Together(_unbounded(solution.problem, proof))
    check = Paragraph(contradiction(solution.problem, proof), _("Check."))
    return Together((check, Answer((_("The problem is infeasible."),))))


def _optimum(solution: Solution, proof: Optimality) -> tuple[Block, ...]:
    problem = solution.problem
    if problem.sense is Sense.MAX:
        sentence = _("The maximum is {value}, at {point}.")
    else:
        sentence = _("The minimum is {value}, at {point}.")
    value = equals(objective_name(problem), problem.value(proof.point))
    answer = Answer(say(sentence, value=value, point=named_values(problem.variables, proof.point)))
    return *substituted_back(solution.form, proof.point), answer


def named_values(names: Sequence[str], point: Sequence[Fraction]) -> Prose:
    return spaced([(equals(name, x),) for name, x in zip(names, point)], ", ")


def substituted_back(form: EqualityForm, point: Sequence[Fraction]) -> tuple[Paragraph, ...]:
    """How the problem's own variables follow from the columns, where they are not columns."""
    values, changes = dict(zip(form.problem.variables, point)), substitutions(form)
    if not changes:
        return ()
    back = [
        equals(name, change + op("=") + number(values[name])) for name, change in changes.items()
    ]
    return (Paragraph(say(_("In the problem’s own variables, {back}."), back=listed(back))),)


def _unbounded(problem: Problem, proof: Unboundedness) -> tuple[Block, ...]:
    step = variable("μ" if "λ" in problem.variables else "λ")
    gain = sum(map(mul, problem.objective, proof.ray), Fraction(0))
    points = [linear([(x, Math()), (d, step)]) for x, d in zip(proof.point, proof.ray)]
    z = objective_name(problem)
    check = say(
        _("The point {ray} is feasible for every {steps}, and there {value}."),
        ray=vector(map(variable, problem.variables)) + op("=") + vector(points),
        steps=step + op(">=") + number(0),
        value=equals(z, linear([(problem.value(proof.point), Math()), (gain, step)])),
    )
    if problem.sense is Sense.MAX:
        verdict = _("The problem is unbounded: {z} has no maximum.")
    else:
        verdict = _("The problem is unbounded: {z} has no minimum.")
    return Paragraph(check, _("Check.")), Answer(say(verdict, z=variable(z)))


def contradiction(problem: Problem, proof: Infeasibility) -> Prose:
    for name, (lower, upper) in zip(problem.variables, problem.bounds):
        if lower is not None and upper is not None and lower > upper:
            return say(_("The bounds on {x} contradict each other."), x=variable(name))
    whole = Row.of(proof.farkas).numerators
    used = [(i, y, c) for i, (y, c) in enumerate(zip(whole, problem.constraints), 1) if y]
    left = [
        sum((y * c.coefficients[j] for _i, y, c in used), Fraction(0))
        for j in range(len(problem.variables))
    ]
    right = sum((y * c.rhs for _i, y, c in used), Fraction(0))
    sentence = _("Adding {multiples} gives {total}, which no point within the bounds satisfies.")
    return say(
        sentence,
        multiples=listed(say(_("{y} times ({row})"), y=number(y), row=i) for i, y, _c in used),
        total=weighted(left, problem.variables) + op("<=") + number(right),
    )
