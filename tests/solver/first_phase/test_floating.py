"""The floating-point methods, against HiGHS, SciPy's least squares and their own certificates."""

import json
from collections import Counter
from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise
from math import isfinite
from random import Random

import numpy as np
import pytest
from scipy.optimize import nnls

from pivotlab.formats import exercise_from_json, load_exercise, read_problem
from pivotlab.solver import Method, Problem, Rule, Ties, solve
from pivotlab.solver.first_phase.finish import finish
from pivotlab.solver.first_phase.search import Safeguard, Search
from pivotlab.solver.forms import equality_form

from oracles import dot, feasible, highs, least_residual, proves, random_problem
from support import CASES, shared_cases

pytestmark = pytest.mark.filterwarnings("error")

MEASURES = {
    "coordinate-descent": ["residual", "epsilon"],
    "newton": ["residual", "dual", "step"],
    "interior-point": ["residual", "mu", "dual-residual", "objective"],
}
METHODS = tuple(MEASURES)
BIG = F(10) ** 400


def system(matrix, rhs, costs=None):
    rows = [(row, "=", b) for row, b in zip(matrix, rhs, strict=True)]
    return Problem.of("min", costs or [0] * len(matrix[0]), rows)


def seeded(seed):
    """A and b: often rank-deficient, degenerate or infeasible."""
    draw = Random(seed)
    height, width, top = draw.randint(1, 4), draw.randint(2, 7), draw.choice((1, 3, 9))
    matrix = [[draw.randint(-top, top) for _ in range(width)] for _ in range(height)]
    if draw.random() < 0.25:
        matrix.append([a - b for a, b in zip(matrix[0], matrix[-1])])
    planted = [draw.choice((0, 0, 1, 3)) for _ in range(width)]
    return matrix, [draw.randint(-top, top) if seed % 2 else dot(row, planted) for row in matrix]


def checked(problem, method):
    solution = solve(problem, method)
    assert proves(problem, solution.certificate)
    found = solution.search
    numbers = [estimate.number for estimate in found.estimates]
    assert numbers == sorted(set(numbers)) and found.moves < 8300
    assert method == "interior-point" or len(numbers) <= 25
    for estimate in found.estimates:
        names, values = zip(*estimate.measures)
        assert list(names) == MEASURES[method][: 4 if any(problem.objective) else 3]
        assert len(estimate.x) == len(solution.form.columns) and min(estimate.x) >= 0
        assert all(type(v) is float and isfinite(v) for v in (*estimate.x, *values))
    return solution


def last_residual(found):
    return dict(found.estimates[-1].measures)["residual"]


@pytest.mark.parametrize(
    ("make", "count"), [(lambda seed: system(*seeded(seed)), 1400), (random_problem, 600)]
)
def test_verdicts_agree_with_highs_and_seldom_need_the_safeguard(make, count):
    guarded, statuses = Counter(), Counter()
    for seed in range(count):
        problem = make(seed)
        status, value = highs(problem)
        statuses[status] += 1
        for method in METHODS:
            solution = solve(problem, method)
            assert solution.status == status and proves(problem, solution.certificate)
            assert value is None or float(solution.objective) == pytest.approx(value, abs=1e-6)
            guarded[method, status] += bool(solution.search.safeguards)
    assert min(statuses["optimal"], statuses["infeasible"]) > count / 10
    assert all(times <= statuses[status] / 100 for (_, status), times in guarded.items()), guarded


@pytest.mark.parametrize("method", ["coordinate-descent", "newton"])
def test_the_residuals_tend_to_the_least_that_nnls_finds(method):
    unfinished = 0
    for matrix, rhs in map(seeded, range(150)):
        solution = checked(system(matrix, rhs), method)
        found = solution.search
        least = np.linalg.norm(least_residual(np.array(matrix, float), np.array(rhs, float)))
        assert (found.estimates[0].number, found.estimates[-1].number) == (0, found.moves)
        left = np.subtract(rhs, np.dot(matrix, found.estimates[-1].x))
        assert last_residual(found) == pytest.approx(np.linalg.norm(left), abs=1e-9)
        if last_residual(found) != pytest.approx(least, abs=1e-6):
            assert found.moves > 1000  # Descent is confirmed then, converged or not.
            unfinished += 1
        if found.farkas:  # It is minus the least residual.
            assert float(dot(found.farkas, found.farkas)) == pytest.approx(least**2)
    assert unfinished <= 4


def test_newton_finds_the_solution_of_least_norm():
    for matrix, rhs in map(seeded, range(0, 300, 2)):
        width = len(matrix[0])
        damped = np.vstack((matrix, 1e-5 * np.eye(width)))
        least = nnls(damped, np.append(rhs, np.zeros(width)), maxiter=1000)[0]
        found = solve(system(matrix, rhs), "newton").search
        assert [float(x) for x in found.point] == pytest.approx(least, abs=1e-5)
        assert found.estimates[-1].x == pytest.approx(least, abs=1e-5)
        duals = [dict(estimate.measures)["dual"] for estimate in found.estimates]
        assert all(after > before - 1e-9 for before, after in pairwise(duals))
        assert duals[-1] == pytest.approx(least @ least / 2, abs=1e-4)


def test_the_first_sweep_is_the_one_worked_by_hand():
    # With ε = 1: x1 = 6/2 leaves 3, and then x2 = 2·3/5.
    first = solve(system([[1, 2]], [6]), "coordinate-descent").search.estimates[1]
    assert first.x == pytest.approx((3, 1.2))
    assert dict(first.measures) == pytest.approx({"residual": 0.6, "epsilon": 1})


@pytest.mark.parametrize(
    "text",
    [
        "max 7x1 + 6x2 + 5; 2x1 + x2 <= 3; x1 + 4x2 <= 4",
        "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18",
        "min 2x1 + 3x2; x1 + x2 >= 4; x1 + 3x2 >= 6; x1 - x2 <= 5",
        "max 40x1 + 30x2; 500x1 + 300x2 <= 9000; x1 + x2 <= 24; x2 >= 2",
    ],
)
def test_the_interior_path_runs_through_the_inside_to_the_optimum(text):
    problem = read_problem(text)
    solution = checked(problem, "interior-point")
    found = solution.search
    assert [estimate.number for estimate in found.estimates] == list(range(found.moves + 1))
    assert not found.safeguards and solution.pivots == 0
    path = [estimate.x[:2] for estimate in found.estimates]
    assert all(feasible(problem, [F(x) for x in point]) for point in path)
    end = [float(x) for x in solution.x.values()]
    gaps = [np.linalg.norm(np.subtract(point, end)) for point in path]
    assert sum(gap > gaps[0] / 20 for gap in gaps) >= 4 and gaps[-1] < 1e-4
    for estimate in found.estimates:
        value = dot(problem.objective, estimate.x[:2]) + problem.constant
        assert dict(estimate.measures)["objective"] == pytest.approx(value)


@pytest.mark.parametrize(("basis", "guarded"), [((2, 3), True), ((0, 1), False)])
def test_a_basis_that_phase_two_must_leave_counts_as_an_exact_finish(basis, guarded):
    form = equality_form(read_problem("max 7x1 + 6x2; 2x1 + x2 <= 3; x1 + 4x2 <= 4"))
    point = (F(0), F(0), F(3), F(4)) if guarded else (F(8, 7), F(5, 7), F(0), F(0))
    found = Search(point, basis=basis)
    solution = finish(form, Method.INTERIOR_POINT, Rule.DANTZIG, Ties.LOWEST_INDEX, found)
    assert solution.search.safeguards == (Safeguard.EXACT_FINISH,) * guarded


@pytest.mark.parametrize("method", METHODS)
def test_the_safeguard_is_reported_where_floats_cannot_see_the_answer(method):
    # As floats these rows are equal. Exactly, they need x2 + 2·x3 = 3 with x2 + x3 ≤ 1.
    tiny = F(1, 10**30)
    problem = system([[1, 1, 1], [1, 1 + tiny, 1 + 2 * tiny]], [1, 1 + 3 * tiny])
    solution = checked(problem, method)
    assert solution.status == "infeasible"
    assert solution.search.safeguards == (Safeguard.EXACT_FINISH,)


AWKWARD = {
    "no rows": (Problem.of("min", [1, 0], []), "optimal"),
    "no rows, a ray": (Problem.of("max", [1, 0], []), "unbounded"),
    "all zeros": (system([[0, 0]], [0]), "optimal"),
    "zero row": (system([[0, 0], [1, 1]], [1, 1]), "infeasible"),
    "zero column": (system([[1, 0]], [2], [1, -1]), "unbounded"),
    "b = 0": (system([[1, -1, 2], [2, -2, 4]], [0, 0], [1, 1, 1]), "optimal"),
    "no point and a ray": (system([[1, -1], [1, -1]], [1, 2], [-1, -1]), "infeasible"),
    "huge b": (system([[1, 2]], [BIG], [1, 1]), "optimal"),
    "tiny b": (system([[1, 2]], [-1 / BIG]), "infeasible"),
    "huge entries": (system([[BIG, 1], [1, 1 / BIG]], [1, 1]), "infeasible"),
    "huge costs": (system([[1, 2]], [3], [BIG, -1 / BIG]), "optimal"),
    "barely infeasible": (system([[1, 1], [1, 1]], [1, 1 + F(1, 10**20)]), "infeasible"),
    "barely negative": (system([[1, 1], [1, 0]], [1, 1 + F(1, 10**20)]), "infeasible"),
    "barely solvable": (system([[1, 1], [1, 0]], [1, 1 - F(1, 10**20)]), "optimal"),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_problems_end_with_a_proof(name):
    problem, status = AWKWARD[name]
    assert [checked(problem, method).status for method in METHODS] == [status] * 3


@pytest.mark.parametrize("power", [9, 400])
def test_the_units_of_rows_and_columns_do_not_matter(power):
    guarded = 0
    for seed in range(30):
        draw, (matrix, rhs) = Random(seed), seeded(seed)
        status = highs(system(matrix, rhs))[0]
        units = [F(10) ** draw.randint(-power, power) for _ in range(len(rhs) + len(matrix[0]))]
        matrix = [[a * u * v for a, v in zip(row, units[::-1])] for row, u in zip(matrix, units)]
        for method in METHODS:
            solution = checked(system(matrix, [b * u for b, u in zip(rhs, units)]), method)
            assert solution.status == status
            guarded += bool(solution.search.safeguards)
    assert guarded <= 9


def test_entries_that_no_scaling_evens_out():
    for seed in range(25):
        draw, problem = Random(seed), random_problem(seed)

        def wild(values, draw=draw):
            return tuple(v * F(10) ** draw.choice((0, 0, 9, -9, 160, -310, 400)) for v in values)

        rows = [(wild(c.coefficients), c.relation, *wild([c.rhs])) for c in problem.constraints]
        built = Problem.of(problem.sense, wild(problem.objective), rows)
        problem = replace(built, bounds=problem.bounds)
        assert {checked(problem, method).status for method in METHODS} == {solve(problem).status}


@pytest.mark.parametrize("case", shared_cases("textbook.json") + shared_cases("public.json"))
def test_published_problems_need_no_safeguard(case):
    for method in METHODS:
        solution = checked(exercise_from_json(case["problem"]).problem, method)
        assert solution.status == case["status"] and not solution.search.safeguards
        assert case["status"] != "optimal" or solution.objective == F(case["objective"])


@pytest.mark.parametrize("name", ["afiro.mps", "kb2.mps", "galenet.mps", "woodinfe.mps"])
def test_public_models_need_no_safeguard(name):
    path = CASES / "models" / name
    if not path.exists():
        pytest.skip("no ../shared/cases/models")
    expected = json.loads(path.with_name("expected.json").read_text())[name]
    for method in METHODS:
        solution = checked(load_exercise(path).problem, method)
        assert solution.status == expected["status"] and not solution.search.safeguards
        assert float(solution.objective or 0) == pytest.approx(expected.get("objective", 0))
