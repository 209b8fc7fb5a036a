"""What an `optimality` exercise gives to be tested: a point, or the basis of a vertex."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..solver import MethodError, Problem, Solution, Status, Tableau, solve
from ..solver.certificates import Vector, is_feasible
from ..solver.forms import EqualityForm
from ..solver.point_tests import PointTest, examine, gain_sign
from .errors import ExerciseError, located, quoted, suggestion
from .exercise import Exercise
from .numbers import match_number
from .text import fold

BY_REDUCED_COSTS = ("primal", "revised")  # the methods that ask for a vertex, and not a point


@dataclass(frozen=True, slots=True)
class VertexTest:
    form: EqualityForm
    tableau: Tableau

    @property
    def outside(self) -> list[int]:
        """The non-basic columns."""
        return [j for j in range(len(self.form.columns)) if j not in self.tableau.basis]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.form.columns[j] for j in self.outside)

    @property
    def rates(self) -> Vector:
        """The change in the problem's own objective for each unit of a non-basic variable."""
        sign = -gain_sign(self.form.problem)
        return tuple(sign * self.tableau.costs.at(j) for j in self.outside)

    @property
    def entering(self) -> int | None:
        """The column that improves fastest."""
        return min(self.tableau.improving(), key=self.tableau.costs.at, default=None)


def read_test(exercise: Exercise) -> PointTest | VertexTest:
    """With no data: the exercise's own basis, or else a point or vertex on the solver's path."""
    data, problem = exercise.data, exercise.problem
    check_keys(data, ("point", "basis"))
    if not problem.constraints:
        raise ExerciseError("the problem has no constraints", "Add one.", key="problem")
    if len(data) > 1:
        raise ExerciseError("both a point and a basis are given", "Keep one.", key="data")
    if "point" in data:
        return examine(problem, _point(data["point"], problem))
    if "basis" in data or exercise.basis:
        return _vertex(exercise, data.get("basis", exercise.basis))
    solution = solve(problem, naming=exercise.naming)
    if solution.status is Status.INFEASIBLE:
        cause = "the problem is infeasible, so it has no point to test"
        raise ExerciseError(cause, "Use the kind certificate.", key="problem")
    path = vertices(solution)
    if str(exercise.method) in BY_REDUCED_COSTS:
        return _vertex(exercise, path[-2:][0].basic_names)
    return examine(problem, solution.form.point(path[-1].point()))


def write_test(test: PointTest | VertexTest) -> dict[str, list[str]]:
    if isinstance(test, PointTest):
        return {"point": [str(x) for x in test.point]}
    return {"basis": list(test.tableau.basic_names)}


def vertices(solution: Solution) -> list[Tableau]:
    """The feasible tableaux on the path of the primal or two-phase method."""
    return [step.tableau for step in solution.steps if step.phase == 2]


def check_keys(data: Mapping[str, Any], known: Sequence[str]) -> None:
    for key in data:
        if key not in known:
            cause = f"{quoted(key)} is not a key of this kind's data"
            raise ExerciseError(cause, suggestion(key, known), key="data")


def read_numbers(values: Any, names: Sequence[str], key: str) -> Vector:
    """A list with a number for each name, or an object in which a name left out is 0."""
    if isinstance(values, Mapping) and all(name in names for name in values):
        values = [values.get(name, 0) for name in names]
    if not isinstance(values, (list, tuple)) or len(values) != len(names):
        remedy = f"Give a list with one number for each of {', '.join(names)}."
        raise ExerciseError(f"{quoted(values)} cannot be used", remedy, key=key)
    return tuple(read_exact(value, key) for value in values)


def read_exact(value: Any, key: str) -> Fraction:
    with located(ExerciseError, key=key):
        number = match_number(fold(str(value)).strip())
    if number is None:
        raise ExerciseError(f"{quoted(value)} is not a number", "Write it like -3/2.", key=key)
    return number.value


def _point(values: Any, problem: Problem) -> Vector:
    point = read_numbers(values, problem.variables, "data.point")
    if not is_feasible(problem, point):
        remedy = "Give a point that satisfies every constraint and bound."
        raise ExerciseError("the point is not feasible", remedy, key="data.point")
    return point


def _vertex(exercise: Exercise, names: Any) -> VertexTest:
    key = "data.basis"
    if not isinstance(names, (list, tuple)) or {type(name) for name in names} != {str}:
        raise ExerciseError(f"{quoted(names)} is no basis", "Give a list of names.", key=key)
    try:
        solution = solve(exercise.problem, "primal", basis=names, naming=exercise.naming)
    except MethodError as error:
        raise ExerciseError(str(error), key=key) from None
    test = VertexTest(solution.form, solution.steps[0].tableau)
    if not test.outside:
        cause = "every variable is basic, so there is no reduced cost to find"
        raise ExerciseError(cause, "Give a point instead.", key=key)
    return test
