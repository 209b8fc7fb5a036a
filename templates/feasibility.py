"""The pages of the `feasibility` kind: find x ≥ 0 with Ax = b, or show that there is none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..formats import Exercise, ExerciseError
from ..grader import feasibility as grader
from ..solver import Method, Problem, Relation, Solution
from ..solver.problem import NON_NEGATIVE
from ..solver.solution import AUXILIARY, BY_HAND, LEAST_SQUARES
from . import first_phase
from .document import Block, Paragraph, Prose, Together, Typed, listed, spaced
from .equations import weighted
from .feedback.feasibility_sentences import SENTENCES as SENTENCES
from .first_phase.symbols import tell
from .first_phase.task import method_name
from .i18n import N_, _
from .maths import number, op
from .simplex import conditions

_EXAMPLE = Problem.of("min", [0, 0], [([2, 1], "=", 4), ([1, 3], "=", 7)])
_COVERING = Problem.of("min", [0, 0], [([2, 1], ">=", 4), ([1, 3], ">=", 3)])
_ONE_ROW = Problem.of("min", [0, 0], [([2, 1], "=", 4)])
_EXAMPLES = {
    Method.ARTIFICIAL: _ONE_ROW,
    Method.SINGLE_ARTIFICIAL: _COVERING,
    Method.HOMOGENEOUS: _ONE_ROW,
}
_TYPING = {
    **dict.fromkeys(AUXILIARY, N_("Type every tableau, and end with the answer.")),
    Method.MIN_ANGLE: N_(
        "Type every table, with - for a row that has no basic variable, and end with the answer. "
        "The lines F and G^2 are optional."
    ),
    Method.NORMAL_EQUATIONS: N_(
        "Type every table, with - for a row that has no basic variable, and end with the answer. "
        "Where a variable leaves, write a line like “leave x2”."
    ),
    **dict.fromkeys(
        LEAST_SQUARES,
        N_(
            "Type each column that enters, and the iterate x that follows, and end with the "
            "answer. To drop a column, write a line like “drop x2”, and the new x. The other lines "
            "are optional."
        ),
    ),
}
_NO_SOLUTION = "answer: infeasible\nanswer: infeasible, y = (3, -1/2)"


def _posed(exercise: Exercise) -> Exercise:
    posed = grader.system_of(exercise)
    if posed.method not in BY_HAND:
        cause = f"the method {posed.method} is not one for this kind of exercise"
        raise ExerciseError(cause, f"Use one of: {', '.join(BY_HAND)}.", key="method")
    return posed


def question(exercise: Exercise, numbered: bool = False) -> list[Block]:
    posed = _posed(exercise)
    asked = first_phase.question(posed, _conditions(posed), numbered)
    return [*asked, Paragraph(_proof(posed.problem))]


def _proof(problem: Problem) -> Prose:
    offer = _(
        "To an answer that there is no solution you may add a Farkas vector {y}: a weight for each "
        "{row}, such that {yA} has no negative entry and {yb} is negative. It is optional, but it "
        "is checked."
    )
    if any(bound != NON_NEGATIVE for bound in problem.bounds):
        return tell(offer, row=_("row of the equality form"))
    told = tell(offer, row=_("row as it is given"))
    if all(row.relation is Relation.EQ for row in problem.constraints):
        return told
    signs = _(
        "The weight of a {below} row must not be negative, nor that of a {above} row positive."
    )
    return spaced([told, tell(signs, below=op("<="), above=op(">="))])


def _conditions(exercise: Exercise) -> Prose:
    if exercise.method in AUXILIARY:
        ties = _("Where these rules leave a tie, the choice is yours.")
    else:
        ties = _("In any other tie the choice is yours.")
    return spaced([conditions(exercise), (ties,)])


def worked(exercise: Exercise, solution: Solution | None = None) -> list[Block]:
    """A solution of the exercise's own problem may follow its objective, so it is not used."""
    posed = _posed(exercise)
    asked = question(exercise, numbered=True)
    return [*asked, *first_phase.working(posed.solve(), exercise.notation)]


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    """How to type work: one small example for each method in use."""
    firsts = {posed.method: posed for posed in map(_posed, reversed(exercises))}
    closing = _(
        "Use exact numbers such as 3/2; the columns need not line up. Where there is no solution, "
        "end with a line like one of these:"
    )
    return [
        *[_example(firsts[method]) for method in BY_HAND if method in firsts],
        Together((Paragraph((closing,)), Typed(_NO_SOLUTION))),
    ]


def _example(exercise: Exercise) -> Block:
    method = exercise.method
    problem = _EXAMPLES.get(method, _EXAMPLE)
    rows = [
        weighted(row.coefficients, problem.variables) + op(row.relation) + number(row.rhs)
        for row in problem.constraints
    ]
    opening = tell(
        _("This is the whole work for {rows} by {method}."),
        rows=listed(rows),
        method=method_name(method),
    )
    work = grader.answer(replace(exercise, problem=problem))
    return Together((Paragraph(spaced([opening, (_(_TYPING[method]),)])), Typed(work.rstrip())))
