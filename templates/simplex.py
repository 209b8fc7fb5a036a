"""The pages of the `simplex` kind: the question, how to type an answer, and the worked solution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..formats import Exercise, write_work
from ..formats.layout import objective_name
from ..solver import (
    Method,
    Problem,
    Rule,
    Solution,
    Ties,
)
from ..solver.names import Naming
from ..solver.solution import FIRST_PHASE
from . import big_m_reasons, dual_reasons, first_phase, revised
from .conclusion import conclusion
from .document import Block, Heading, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import conversion, problem_grid, weighted
from .i18n import N_, _, ngettext
from .maths import BIG_M, equals, joined, number, op, variable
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
    if exercise.method in FIRST_PHASE:
        return first_phase.question(exercise, conditions(exercise))
    return [Together((Paragraph(_task(exercise)), problem_grid(exercise.problem)))]


def method_sentence(exercise: Exercise) -> str:
    return _(_METHODS[exercise.method])


def _task(exercise: Exercise) -> Prose:
    sentences: list[Prose] = [(method_sentence(exercise),)]
    if exercise.basis:
        names = joined(map(variable, exercise.basis))
        sentences.append(say(_("Start from the basis {names}."), names=names))
    return spaced([*sentences, conditions(exercise)])


def conditions(exercise: Exercise) -> Prose:
    """The rules that the work must keep to."""
    pivots = exercise.method not in FIRST_PHASE or first_phase.has_simplex_work(exercise)
    return spaced([_pivot_rules(exercise) if pivots else (), _writing(exercise)])


def _pivot_rules(exercise: Exercise) -> Prose:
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
    return spaced(sentences)


def _writing(exercise: Exercise) -> Prose:
    sentences: list[Prose] = []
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
    if solution.method in FIRST_PHASE:
        asked = first_phase.question(exercise, conditions(exercise), numbered=True)
        return [*asked, *first_phase.working(solution, exercise.notation)]
    if solution.method is Method.DUAL:
        form = dual_reasons.written_form(solution, bool(exercise.basis))
    return [
        Together((Paragraph(_task(exercise)), problem_grid(problem, numbered=True))),
        *conversion(form),
        *working(exercise, solution),
    ]


def working(exercise: Exercise, solution: Solution, start: Prose = ()) -> list[Block]:
    """From the first step on. `start` replaces what is said of the starting basis."""
    blocks = [*_steps(exercise, solution, start), conclusion(solution)]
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
