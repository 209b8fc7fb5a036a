"""What is asked, with each method's rule in full. It depends on the settings, never the outcome."""

from __future__ import annotations

from ...formats import Exercise
from ...formats.layout import objective_name
from ...solver import Method
from ...solver.first_phase.alternatives import is_system
from ...solver.solution import AUXILIARY
from ..document import Block, Paragraph, Prose, Together, spaced, together
from ..equations import problem_grid, system_grid
from ..i18n import N_, _
from ..maths import Math, Symbol, equals, number, op, variable
from .rules import FINITE_PIVOTS, NAMES, RULES
from .symbols import tell

_MOST_ROWS = 10  # of a system that shares one page with its rule
_TARGET = Math((Symbol("Z", "0"),))


def question(exercise: Exercise, conditions: Prose, numbered: bool = False) -> list[Block]:
    """`conditions` are the rules for any simplex work, and for how to write it."""
    problem, method = exercise.problem, exercise.method
    aims = any(problem.objective) or method is Method.TARGET
    grid = problem_grid(problem, numbered=numbered) if aims else system_grid(problem, numbered)
    rule = [tell(_(part), **_formulas(exercise)) for part in (*_setting(exercise), *RULES[method])]
    finite = (_(FINITE_PIVOTS),) * (method in AUXILIARY)
    posed = Together((Paragraph(_goal(exercise)), grid))
    if has_simplex_work(exercise) and method not in AUXILIARY:
        told = [Paragraph(spaced(rule), _("The method.")), Paragraph(conditions, _("Phase two."))]
    else:
        told = [Paragraph(spaced([*rule, conditions, finite]), _("The method."))]
    return [together(posed, *told)] if len(problem.constraints) <= _MOST_ROWS else [posed, *told]


def has_simplex_work(exercise: Exercise) -> bool:
    """Whether a pivot rule has anything to choose, if the system is solvable."""
    whole = exercise.method in (Method.TARGET, Method.INTERIOR_POINT)
    return exercise.method in AUXILIARY or (any(exercise.problem.objective) and not whole)


def _goal(exercise: Exercise) -> Prose:
    problem, method = exercise.problem, exercise.method
    if method is Method.TARGET:
        sentence = _(
            "Find a feasible point by {method}, aiming at the value {target} for {z}, or show that "
            "there is none. The point need not be optimal: give its gap."
        )
    elif any(problem.objective) and method is Method.INTERIOR_POINT:
        sentence = _("Solve by {method}.")
    elif any(problem.objective):
        sentence = _(
            "Find a feasible point by {method}, or show that there is none. From that point, go "
            "on by the simplex method."
        )
    elif is_system(problem):
        sentence = _("Find {signs} with {system} by {method}, or show that there is none.")
    else:
        sentence = _("Find a solution of this system by {method}, or show that there is none.")
    z = variable(objective_name(problem))
    return tell(sentence, method=method_name(method), target=_target(exercise), z=z)


def method_name(method: Method) -> str:
    return _(NAMES[method])


def _target(exercise: Exercise) -> Math:
    return _TARGET if exercise.target is None else _TARGET + op("=") + number(exercise.target)


def _setting(exercise: Exercise) -> list[str]:
    problem = exercise.problem
    if is_system(problem) and all(row.rhs >= 0 for row in problem.constraints):
        return []
    return [
        N_("First bring the system to the form {system}, {signs}, with no negative entry in {b}.")
    ]


def _formulas(exercise: Exercise) -> dict[str, Math]:
    w, z = (objective_name(exercise.problem, phase) for phase in (1, 2))
    a, b, s, t = map(variable, "abst")
    return {
        "a": a,
        "s": s,
        "t": t,
        "w": variable(w),
        "done": equals(w, 0),
        "goal": equals(w, t),
        "full": equals("t", 1),
        "scaled": variable("A")
        + variable("x")
        + op("+")
        + a
        + op("-")
        + t
        + b
        + op("=")
        + number(0),
        "aim": variable(z) + op("+") + s + op("=") + _TARGET,
        "epsilon": variable("ε"),
        "mu": variable("μ"),
    }
