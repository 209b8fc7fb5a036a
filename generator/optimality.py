"""The `optimality` kind: a point or a vertex, which is optimal about half of the time."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256

from ..formats import Exercise, exercise_to_json
from ..formats.optimality import BY_REDUCED_COSTS, read_test, vertices, write_test
from ..solver import Method, Solution, Status, Tableau
from ..solver.point_tests import examine
from . import order
from .spec import Spec
from .stream import Stream
from .values import OrderError, Outcome

_PATIENCE = 12  # problems passed over in the search for a telling vertex that is not optimal


def variants(spec: Spec, seed: int | str = 0) -> Iterator[Exercise]:
    """The outcome is the problem's. `primal` and `revised` ask for the test by reduced costs."""
    if spec.outcome is Outcome.INFEASIBLE:
        cause = "an infeasible problem has no point to test"
        raise OrderError(cause, "Choose another outcome, or the kind certificate.", key="outcome")
    by_basis = str(spec.method) in BY_REDUCED_COSTS
    stream = Stream(seed, "optimality", spec.outcome)
    problems = order.variants(replace(spec, method=Method.AUTO), seed)
    while True:
        solution, tableau = _chosen(problems, stream)
        point = [str(x) for x in solution.form.point(tableau.point())]
        data = {"basis": list(tableau.basic_names)} if by_basis else {"point": point}
        yield identified(Exercise(solution.problem, kind="optimality", data=data))


def pose(exercise: Exercise) -> Exercise:
    return replace(exercise, data=write_test(read_test(exercise)))


def identified(exercise: Exercise) -> Exercise:
    """With a digest of what the student sees as its id."""
    seen = json.dumps(exercise_to_json(exercise), sort_keys=True)
    return replace(exercise, id=sha256(seen.encode()).hexdigest()[:12])


def _chosen(problems: Iterator[Exercise], stream: Stream) -> tuple[Solution, Tableau]:
    """The verdict is drawn first, so that the look of the problem does not tell it."""
    solution = next(problems).solve()
    if solution.status is Status.OPTIMAL and stream.one_in(2):
        return solution, vertices(solution)[-1]
    for _ in range(_PATIENCE):
        if telling := [tableau for tableau in vertices(solution) if _tells(solution, tableau)]:
            return solution, telling[-1]
        solution = next(problems).solve()
    return solution, vertices(solution)[-2:][0]


def _tells(solution: Solution, tableau: Tableau) -> bool:
    """Not optimal and not the origin, with multipliers that the equations settle."""
    point = solution.form.point(tableau.point())
    test = examine(solution.problem, point)
    return any(point) and not test.optimal and test.equations.solved()[1]
