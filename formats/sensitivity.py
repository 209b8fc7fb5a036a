"""What a `sensitivity` exercise asks: the ranges to find, and the constraint to add."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor
from typing import Any, TypeVar

from ..solver import Constraint, Method, Optimality, Problem, Relation, Solution
from ..solver.certificates import Vector
from ..solver.forms import equality_form
from ..solver.ranging import with_row
from .errors import ExerciseError, InputError, quoted
from .exercise import Exercise
from .load import read_problem
from .optimality import check_keys, read_exact, read_numbers
from .text import fold

T = TypeVar("T")

_KEY = "data.constraint"
_REMEDY = "Give one inequality in the problem's variables, like 'x1 + 2 x2 <= 5'."


@dataclass(frozen=True, slots=True)
class Study:
    solution: Solution  # of the problem as it stands; the student is shown its last tableau
    optimum: Optimality
    rows: tuple[int, ...]  # the constraints whose right-hand side is ranged, from 0
    costs: tuple[int, ...]  # the variables whose cost is
    constraint: Constraint
    sequel: Exercise  # the problem with that constraint, for the dual simplex method


def read_study(exercise: Exercise) -> Study:
    """With no data: every range, and a bound that cuts the optimum off."""
    data, problem = exercise.data, exercise.problem
    check_keys(data, ("rhs", "costs", "constraint"))
    solution = first_solution(exercise)
    optimum = solution.certificate
    if not isinstance(optimum, Optimality):
        cause = f"the problem is {solution.status}, so it has no optimal tableau"
        raise ExerciseError(cause, "Give a problem with an optimum.", key="problem")
    if not problem.constraints:
        raise ExerciseError("the problem has no constraints", "Add one.", key="problem")
    if len(solution.steps[-1].tableau.basis) == len(solution.form.columns):
        cause = "the equations fix every variable, so there is nothing to re-optimise"
        raise ExerciseError(cause, "Remove one, or make it an inequality.", key="problem")
    rows = _places(data, "rhs", [str(i + 1) for i in range(len(problem.constraints))])
    costs = _places(data, "costs", problem.variables)
    if "constraint" in data:
        new = _constraint(data["constraint"], problem.variables)
    else:
        new = _cut(problem, optimum.point)
    return Study(solution, optimum, rows, costs, new, sequel(exercise, solution, new))


def write_study(
    problem: Problem, rows: Sequence[int], costs: Sequence[int], new: Constraint
) -> dict[str, Any]:
    return {
        "rhs": [str(i + 1) for i in rows],
        "costs": [problem.variables[j] for j in costs],
        "constraint": {
            "coefficients": [str(a) for a in new.coefficients],
            "relation": str(new.relation),
            "rhs": str(new.rhs),
        },
    }


def first_solution(exercise: Exercise) -> Solution:
    """By a method whose last tableau has no artificial column."""
    method = Method.DUAL if exercise.method is Method.DUAL and exercise.basis else Method.AUTO
    return replace(exercise, method=method).solve()


def sequel(exercise: Exercise, solution: Solution, new: Constraint) -> Exercise:
    """The `simplex` exercise that goes on from the last tableau, with the new slack basic."""
    problem = with_row(exercise.problem, new)
    *old, slack = equality_form(problem, exercise.naming).columns
    if tuple(old) != solution.form.columns:
        cause = "a variable has the name of the new constraint's slack"
        raise ExerciseError(cause, "Rename it.", key="problem")
    basis = (*solution.steps[-1].tableau.basic_names, slack)
    return replace(
        exercise, problem=problem, kind="simplex", method=Method.DUAL, basis=basis, data={}
    )


def _places(data: Mapping[str, Any], key: str, names: Sequence[str]) -> tuple[int, ...]:
    chosen = data.get(key, names)
    chosen = [str(item) for item in (chosen if isinstance(chosen, (list, tuple)) else [chosen])]
    for item in chosen:
        if item not in names:
            remedy = f"List some of {', '.join(names)}."
            raise ExerciseError(f"{quoted(item)} cannot be ranged", remedy, key=f"data.{key}")
    return tuple(j for j, name in enumerate(names) if name in chosen)


def _constraint(value: Any, names: Sequence[str]) -> Constraint:
    new = None
    if isinstance(value, str):
        new = _typed(value, names)
    elif isinstance(value, Mapping) and set(value) == {"coefficients", "relation", "rhs"}:
        relation = fold(str(value["relation"]))
        if relation in ("<=", ">="):
            coefficients = read_numbers(value["coefficients"], names, _KEY)
            new = Constraint(coefficients, Relation(relation), read_exact(value["rhs"], _KEY))
    if new is None or new.relation is Relation.EQ or not any(new.coefficients):
        raise ExerciseError(f"{quoted(value)} cannot be added", _REMEDY, key=_KEY)
    return new


def _typed(text: str, names: Sequence[str]) -> Constraint | None:
    try:
        read = read_problem(f"max {' + '.join(names)}\nsubject to\n{text}")
    except InputError as error:
        raise ExerciseError(error.cause, _REMEDY, key=_KEY) from None
    if len(read.constraints) != 1 or set(read.variables) != set(names):
        return None
    [row] = read.constraints
    return replace(
        row, coefficients=tuple(row.coefficients[read.variables.index(n)] for n in names)
    )


def _cut(problem: Problem, point: Vector) -> Constraint:
    """Move the largest variable to the next whole number: down, unless it is at its bound."""
    j = max(range(len(point)), key=lambda k: abs(point[k]))
    unit = tuple(Fraction(k == j) for k in range(len(point)))
    if point[j] == problem.bounds[j].lower:
        return Constraint(unit, Relation.GE, Fraction(floor(point[j]) + 1))
    return Constraint(unit, Relation.LE, Fraction(ceil(point[j]) - 1))
