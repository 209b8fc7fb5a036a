"""Exercises for practice: by topic, on a student's problem, or with the trap that caught them."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from ...formats import Exercise, ExerciseError, limits, read_problem
from ...formats.errors import located
from ...solver import Method
from ...solver.solution import BY_HAND, SIMPLEX_METHODS
from ...templates.i18n import N_
from ..kinds import DEFAULT, KINDS, answer

DIFFICULTIES = {"easy": N_("Easy"), "medium": N_("Medium"), "hard": N_("Hard")}
OWN_METHODS = (*SIMPLEX_METHODS, *BY_HAND)
_SIMPLEX, _READING = N_("The simplex method"), N_("Problems and tableaux")
_DUALITY, _SYSTEMS = N_("Duality and sensitivity"), N_("Finding x ≥ 0 with Ax = b")
_BOUNDED_OR_NOT = ("optimal", "optimal", "optimal", "unbounded")
_FEASIBLE_OR_NOT = ("optimal", "optimal", "infeasible")
_ANY = ("optimal", "optimal", "unbounded", "infeasible")


@dataclass(frozen=True, slots=True)
class Topic:
    group: str
    title: str
    kind: str = DEFAULT
    outcomes: tuple[str, ...] = ("optimal",)  # one is drawn, so the topic does not tell it
    controls: Mapping[str, Any] = field(default_factory=dict)


def _method(title: str, method: Method, outcomes: tuple[str, ...]) -> Topic:
    group, kind = (_SYSTEMS, "feasibility") if method in BY_HAND else (_SIMPLEX, DEFAULT)
    return Topic(group, title, kind, outcomes, {"method": method})


TOPICS = {
    "primal": _method(N_("Primal simplex"), Method.PRIMAL, _BOUNDED_OR_NOT),
    "two-phase": _method(N_("Two phases"), Method.TWO_PHASE, _FEASIBLE_OR_NOT),
    "big-m": _method(N_("Big-M"), Method.BIG_M, _FEASIBLE_OR_NOT),
    "dual-simplex": _method(N_("Dual simplex"), Method.DUAL, _FEASIBLE_OR_NOT),
    "revised": _method(N_("Revised simplex"), Method.REVISED, _BOUNDED_OR_NOT),
    "degenerate": Topic(_SIMPLEX, N_("Ties and degeneracy"), DEFAULT, ("degenerate",)),
    "model": Topic(_READING, N_("From a story to a model"), "model"),
    "convert": Topic(_READING, N_("Equality form"), "convert"),
    "graphical": Topic(_READING, N_("Graphical solution"), "graphical", (*_ANY, "multiple")),
    "bases": Topic(_READING, N_("Basic solutions"), "bases"),
    "pivot": Topic(_READING, N_("One pivot"), "pivot", _BOUNDED_OR_NOT),
    "find-the-error": Topic(_READING, N_("Find the error"), "find-the-error"),
    "dual": Topic(_DUALITY, N_("Write the dual"), "dual"),
    "optimality": Topic(_DUALITY, N_("Is it optimal?"), "optimality"),
    "sensitivity": Topic(_DUALITY, N_("Sensitivity"), "sensitivity"),
    "certificate": Topic(_DUALITY, N_("Prove the verdict"), "certificate", _ANY),
    "artificial": _method(N_("Artificial variables"), Method.ARTIFICIAL, _FEASIBLE_OR_NOT),
    "single-artificial": _method(N_("One artificial"), Method.SINGLE_ARTIFICIAL, _FEASIBLE_OR_NOT),
    "homogeneous": _method(N_("Homogeneous method"), Method.HOMOGENEOUS, _FEASIBLE_OR_NOT),
    "min-angle": _method(N_("Least angle"), Method.MIN_ANGLE, _FEASIBLE_OR_NOT),
    "normal-equations": _method(N_("Normal equations"), Method.NORMAL_EQUATIONS, _FEASIBLE_OR_NOT),
    "davis-dantzig": _method(N_("Davis and Dantzig"), Method.DAVIS_DANTZIG, _FEASIBLE_OR_NOT),
    "orthogonal": _method(N_("Orthogonal method"), Method.ORTHOGONAL, _FEASIBLE_OR_NOT),
}

_TEMPTING = replace(TOPICS["primal"], controls={"traps": ["tempting-negative"], "constraints": 3})
_MINIMISING = replace(TOPICS["primal"], controls={"sense": "min"})
_OF_A_TABLEAU = ("artificial-missing", "not-priced-out", "infeasible-start", "rhs-not-negated")
# Where a mistake of the primal method can be made again. Any other is met in its own topic.
_TRAPS = {
    "pivot-negative": _TEMPTING,
    "ratio-not-minimum": _TEMPTING,
    "ratio-inverted": _TEMPTING,
    "zero-ratio-skipped": replace(TOPICS["degenerate"], controls={"traps": ["zero-ratio"]}),
    "leaving-against-rule": TOPICS["degenerate"],
    "stopped-early": replace(
        TOPICS["primal"],
        controls={"traps": ["enters-then-leaves"], "constraints": 3, "pivots": "3-4"},
    ),
    "pivot-after-optimum": replace(TOPICS["primal"], outcomes=("multiple",)),
    "unbounded-missed": replace(TOPICS["primal"], outcomes=("unbounded",)),
    "objective-sign": _MINIMISING,
    "objective-value-sign": _MINIMISING,
    **dict.fromkeys(_OF_A_TABLEAU, TOPICS["two-phase"]),
}


def fresh(topic: Topic, difficulty: str, seed: int) -> Exercise:
    """The outcomes of a topic share their size and rows."""
    from ...generator import OrderError, Outcome, Spec, mixed_specs
    from ..generating import variants_of

    outcomes = [Outcome(outcome) for outcome in topic.outcomes]
    spec = Spec(outcome=outcomes[0], difficulty=difficulty, **topic.controls)
    specs = mixed_specs(spec, list(dict.fromkeys(outcomes)))
    kind, drawn = KINDS[topic.kind], specs[outcomes[seed % len(outcomes)]]
    with suppress(OrderError):  # A search can come to nothing by chance.
        return next(variants_of(kind, {}, drawn, seed))
    return next(variants_of(kind, {}, drawn, f"{seed} again"))


def topic_after(exercise: Exercise, code: str = "") -> Topic:
    """Where to practise next: on the trap of a finding's code, or else on more of the same."""
    own = [topic for topic in TOPICS.values() if topic.kind == exercise.kind]
    same = next((t for t in own if t.controls.get("method") == exercise.method), own[0])
    primal = exercise.method in (Method.AUTO, Method.PRIMAL, Method.TWO_PHASE)
    trap = _TRAPS.get(code) if exercise.kind == DEFAULT else None
    if trap and exercise.method is Method.REVISED and code not in _OF_A_TABLEAU:
        return replace(same, outcomes=trap.outcomes, controls={**trap.controls, **same.controls})
    return trap if trap and primal else same


def on_own_problem(text: str, method: Method) -> Exercise:
    """Raises ExerciseError if it cannot be read, is too large, or does not fit the method."""
    remedy = "Practise on a smaller one."
    if len(text) > limits.PRACTICE_TEXT:
        raise ExerciseError(f"the problem has more than {limits.PRACTICE_TEXT} characters", remedy)
    with located(ExerciseError):
        problem = read_problem(text)
    if not problem.constraints:
        raise ExerciseError("the problem has no constraint", "Add one, such as x1 + x2 <= 4.")
    if max(len(problem.variables), len(problem.constraints)) > limits.PRACTICE_SIZE:
        cause = f"the problem has more than {limits.PRACTICE_SIZE} variables or constraints"
        raise ExerciseError(cause, remedy)
    rows = [problem.objective_row, *[constraint.row for constraint in problem.constraints]]
    ends = [
        part for bound in problem.bounds for end in bound if end for part in end.as_integer_ratio()
    ]
    if max(abs(n) for n in (*ends, *[n for top, bottom in rows for n in (*top, bottom)])) > 10**12:
        raise ExerciseError("the problem's numbers are too long to work by hand", remedy)
    kind = "feasibility" if method in BY_HAND else DEFAULT
    exercise = KINDS[kind].generator.pose(Exercise(problem, kind=kind, method=method))
    answer(exercise)
    return exercise
