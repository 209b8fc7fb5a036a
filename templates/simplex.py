"""The pages of the `simplex` kind: the question, how to type an answer, and the worked solution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from ..formats import Exercise, write_work
from ..formats.layout import objective_name
from ..solver import (
    Infeasibility,
    Method,
    Optimality,
    Problem,
    Rule,
    Sense,
    Solution,
    Ties,
    Unboundedness,
)
from ..solver.names import Naming
from ..solver.row import Row
from . import big_m_reasons, dual_reasons, revised
from .document import Answer, Block, Heading, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import conversion, problem_grid, substitutions, weighted
from .i18n import N_, _, ngettext
from .maths import BIG_M, Math, equals, joined, linear, number, op, variable, vector
from .optimum import about_optimum
from .plot import plot
from .reasons import reason
from .tableaux import step_grid

# The question is worded from the exercise's settings alone, so it cannot hint at the outcome.
_METHODS = {
    Method.AUTO: N_("Solve by the simplex method, with a first phase if one is needed."),
    Method.PRIMAL: N_("Solve by the primal simplex method."),
    Method.TWO_PHASE: N_("Solve by the two-phase simplex method."),
    Method.BIG_M: N_("Solve by the Big-M method, keeping M as a symbol."),
    Method.DUAL: N_("Solve by the dual simplex method."),
    Method.REVISED: N_("Solve by the revised simplex method."),
}
_DUAL_RULES = {
    Rule.ANY: N_("Any basic variable with a negative value may leave."),
    Rule.BLAND: N_(
        "Use Bland’s rule: where there is a choice, the first variable leaves or enters."
    ),
}
_MOST_NEGATIVE = N_("The basic variable with the most negative value leaves.")
RULES = {
    Rule.ANY: N_("Any improving variable may enter."),
    Rule.DANTZIG: N_("Use Dantzig’s rule: enter the variable that improves the objective fastest."),
    Rule.BLAND: N_(
        "Use Bland’s rule: where there is a choice, the first variable enters or leaves."
    ),
    Rule.LEXICOGRAPHIC: N_(
        "Enter the variable that improves the objective fastest, and break ties in the ratio test "
        "by the lexicographic rule."
    ),
    Rule.GREATEST_IMPROVEMENT: N_(
        "Enter the variable whose full step improves the objective most."
    ),
}
TIES = {
    Ties.LOWEST_INDEX: N_("In any tie, take the first variable."),
    Ties.TOP_ROW: N_("If rows tie, take the highest; if columns tie, the first."),
    Ties.LARGEST_PIVOT: N_(
        "If rows tie, take the largest pivot; in any other tie, the first variable."
    ),
}
_DUAL_TIES = {Ties.TOP_ROW: TIES[Ties.TOP_ROW]}
_OTHER_LINES = "let x1 = x1' - x1''\nphase 1\nphase 2\nanswer: unbounded\nanswer: infeasible"
_EXAMPLE = Problem.of("max", [3, 1], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
_COVERING = Problem.of("min", [2, 3], [([3, 2], ">=", 6)])
_METHOD_GUIDES = {
    Method.BIG_M: N_(
        "In the Big-M method, type an entry with {M} as 5M-3 or -M/3+2, with no spaces, and put it "
        "in brackets before a variable. This is the work for minimising {objective} subject to "
        "{rows}:"
    ),
    Method.DUAL: N_(
        "In the dual simplex method, type the tableaux in the same way, with their negative "
        "right-hand sides. A line of ratios is optional. This is the work for minimising "
        "{objective} subject to {rows}:"
    ),
}


def question(exercise: Exercise) -> list[Block]:
    return [Together((Paragraph(_task(exercise)), problem_grid(exercise.problem)))]


def _task(exercise: Exercise) -> Prose:
    sentences: list[Prose] = [(_(_METHODS[exercise.method]),)]
    if exercise.basis:
        names = joined(map(variable, exercise.basis))
        sentences.append(say(_("Start from the basis {names}."), names=names))
    return spaced([*sentences, conditions(exercise)])


def conditions(exercise: Exercise) -> Prose:
    """The rules that the work must keep to."""
    sentences: list[Prose] = []
    if exercise.method is Method.DUAL:
        sentences.append((_(_DUAL_RULES.get(exercise.rule, _MOST_NEGATIVE)),))
    else:
        sentences.append((_(RULES[exercise.rule]),))
    if exercise.ties and exercise.method is Method.DUAL and exercise.rule is not Rule.BLAND:
        sentences.append((_(_DUAL_TIES.get(exercise.ties, TIES[Ties.LOWEST_INDEX])),))
    elif exercise.ties and exercise.rule is Rule.LEXICOGRAPHIC:
        sentences.append((_("If columns tie, take the first."),))
    elif exercise.ties and exercise.rule is not Rule.BLAND:
        sentences.append((_(TIES[exercise.ties]),))
    if exercise.naming is Naming.NUMBERED:
        sentences.append((_("Number the variables that you add on from the problem’s own."),))
    if exercise.grading.exact:
        sentences.append((_("Exact numbers are required: a rounded decimal is a mistake."),))
    return spaced(sentences)


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    """How to type work: one small example in each notation that the exercises use."""
    if own := [e for e in exercises if e.method is Method.REVISED]:
        rest = [e for e in exercises if e.method is not Method.REVISED]
        return [*(guide(rest) if rest else ()), *revised.guide(own[0])]
    opening = _posed(
        _(
            "Type every tableau, with exact numbers such as 3/2, and end with the answer. The "
            "columns need not line up. This is the whole work for maximising {objective} subject "
            "to {rows}:"
        ),
        _EXAMPLE,
    )
    solved = Exercise(_EXAMPLE, naming=exercises[0].naming).solve()
    notations = dict.fromkeys(exercise.notation for exercise in exercises)
    first, *others = [Typed(write_work(solved, notation).rstrip()) for notation in notations]
    again = Paragraph((_("The same work in another notation:"),))
    closing = _(
        "Where they apply, use lines like these to state a substitution, to begin a phase, or to "
        "say that there is no optimum. Variables are in the order: the problem’s own, slack and "
        "surplus, artificial."
    )
    return [
        Together((Paragraph(opening), first)),
        *[Together((again, other)) for other in others],
        *_method_guides(exercises),
        Together((Paragraph((closing,)), Typed(_OTHER_LINES))),
    ]


def _method_guides(exercises: Sequence[Exercise]) -> Iterator[Block]:
    """One more example for each method that is typed differently, in its first notation."""
    for method, sentence in _METHOD_GUIDES.items():
        if first := next((e for e in exercises if e.method is method), None):
            solved = Exercise(_COVERING, method=method, naming=first.naming).solve()
            work = Typed(write_work(solved, first.notation).rstrip())
            yield Together((Paragraph(_posed(_(sentence), _COVERING)), work))


def _posed(sentence: str, problem: Problem) -> Prose:
    names = problem.variables
    rows = [
        weighted(c.coefficients, names) + op(c.relation) + number(c.rhs)
        for c in problem.constraints
    ]
    return say(
        sentence,
        objective=equals(objective_name(problem), weighted(problem.objective, names)),
        rows=listed([*rows, joined(map(variable, names)) + op(">=") + number(0)]),
        M=BIG_M,
    )


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    """The question again, then every step with its reason, the answer and, in a plane, a plot."""
    problem, form = exercise.problem, solution.form
    if solution.method is Method.DUAL:
        form = dual_reasons.written_form(solution, bool(exercise.basis))
    return [
        Together((Paragraph(_task(exercise)), problem_grid(problem, numbered=True))),
        *conversion(form),
        *working(exercise, solution),
    ]


def working(exercise: Exercise, solution: Solution, start: Prose = ()) -> list[Block]:
    """From the first step on. `start` replaces what is said of the starting basis."""
    blocks = [*_steps(exercise, solution, start), _conclusion(solution)]
    in_plane = len(exercise.problem.variables) == 2
    return [*blocks, plot(solution, exercise.notation)] if in_plane else blocks


def _steps(exercise: Exercise, solution: Solution, start: Prose) -> Iterator[Block]:
    if solution.method is Method.REVISED:
        yield from revised.steps(solution)
        return
    notation = exercise.notation
    for i, step in enumerate(solution.steps):
        opening: list[Block] = []
        if step.phase == 1 and i == 0:
            opening = [Heading(_("Phase one")), Paragraph(_phase_one(solution))]
        elif i == 0:
            opening = [Paragraph(start or _start(exercise, solution), _("Start."))]
        elif step.phase != solution.steps[i - 1].phase:
            opening = [Heading(_("Phase two")), Paragraph(_phase_two(solution))]
        told = Paragraph(reason(solution, i, notation))
        yield Together((*opening, step_grid(solution, i, notation), told))


def _start(exercise: Exercise, solution: Solution) -> Prose:
    basis = [variable(name) for name in solution.steps[0].tableau.basic_names]
    if not basis:
        return (_("There are no rows, so the basis is empty."),)
    if solution.method is Method.BIG_M:
        return big_m_reasons.start(solution)
    if solution.method is Method.DUAL:
        return dual_reasons.start(solution, bool(exercise.basis))
    if exercise.basis:
        sentence = _(
            "Solve the equations for the given basis {names}, and write {z} in the non-basic "
            "variables."
        )
    elif exercise.method is Method.BIG_M:
        sentence = _(
            "The basis {names} is feasible, so no artificial variable is needed. Write {z} in the "
            "non-basic variables."
        )
    else:
        sentence = _(
            "The basis {names} is feasible, so no first phase is needed. Write {z} in the "
            "non-basic variables."
        )
    return say(sentence, names=joined(basis), z=variable(objective_name(solution.problem)))


def _phase_one(solution: Solution) -> Prose:
    tableau, real = solution.steps[0].tableau, len(solution.form.columns)
    rows = [(str(i),) for i, column in enumerate(tableau.basis, 1) if column >= real]
    names = [variable(name) for name in tableau.columns[real:]]
    sentence = ngettext(
        "Row {rows} has no variable to start the basis with, so add the artificial variable "
        "{names}. Minimise {w}, written in the non-basic variables.",
        "Rows {rows} have no variable to start the basis with, so add the artificial variables "
        "{names}. Minimise {w}, written in the non-basic variables.",
        len(rows),
    )
    w = equals(objective_name(solution.problem, 1), joined(names, "+"))
    return say(sentence, rows=listed(rows), names=listed(names), w=w)


def _phase_two(solution: Solution) -> Prose:
    sentence = _(
        "Drop the artificial variables, and bring back {z}, written in the non-basic variables."
    )
    return say(sentence, z=variable(objective_name(solution.problem)))


def _conclusion(solution: Solution) -> Block:
    proof = solution.certificate
    if isinstance(proof, Optimality):
        return Together((*_optimum(solution, proof), *about_optimum(solution, proof)))
    if isinstance(proof, Unboundedness):
        return Together(_unbounded(solution.problem, proof))
    check = Paragraph(_contradiction(solution.problem, proof), _("Check."))
    return Together((check, Answer((_("The problem is infeasible."),))))


def _optimum(solution: Solution, proof: Optimality) -> tuple[Block, ...]:
    problem = solution.problem
    values = dict(zip(problem.variables, proof.point))
    if problem.sense is Sense.MAX:
        sentence = _("The maximum is {value}, at {point}.")
    else:
        sentence = _("The minimum is {value}, at {point}.")
    value = equals(objective_name(problem), problem.value(proof.point))
    point = spaced([(equals(name, x),) for name, x in values.items()], ", ")
    answer = Answer(say(sentence, value=value, point=point))
    changes = substitutions(solution.form)
    if not changes:
        return (answer,)
    back = [
        equals(name, change + op("=") + number(values[name])) for name, change in changes.items()
    ]
    return Paragraph(say(_("In the problem’s own variables, {back}."), back=listed(back))), answer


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


def _contradiction(problem: Problem, proof: Infeasibility) -> Prose:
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
