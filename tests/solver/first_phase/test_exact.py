"""The exact first-phase methods: the syllabus's figures, HiGHS, SciPy's nnls and certificates."""

import subprocess
import sys
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from pivotlab.course import grade
from pivotlab.formats import Exercise, solution_to_json, write_work
from pivotlab.solver import MethodError, Problem, solve
from pivotlab.solver.first_phase.auxiliary import auxiliaries
from pivotlab.solver.first_phase.finish import at_vertex
from pivotlab.solver.forms import equality_form
from pivotlab.solver.optimal_set import optimal_set
from pivotlab.solver.solution import BY_HAND, LEAST_SQUARES, Method
from pivotlab.templates.feasibility import worked
from pivotlab.templates.text import to_text

from oracles import dot, feasible, highs, least_residual, proves, random_problem

EXACT = (*BY_HAND, Method.TARGET)


def system(*rows, costs=None, relation="="):
    costs = costs or [0] * (len(rows[0]) - 1)
    return Problem.of("min", costs, [(row[:-1], relation, row[-1]) for row in rows])


def numbers(text):
    return tuple(map(Fraction, text.split()))


FIRST_PHASE = system([0, -1, 1, 0, 0], [1, 1, 1, -1, "3/2"], [0, 1, 0, 0, 1])
FARKAS = system([1, 1, 1, 4], [1, 1, -1, 5])
CYCLE = system([-1, 3, -1, 0, -2, 3], [3, 3, -3, 0, 3, 1], [-1, -2, 1, -2, 3, 4])
KUHN = system(
    [1, -2, -9, 1, 9, 0],
    [0, "1/3", 1, "-1/3", -2, 0],
    [0, 2, 3, -1, -12, 2],
    costs=[0, -2, -3, 1, 12],
)


CYCLES = {
    "normal-equations": [
        [42, 14, 2, 80, 2, 2, 60, 30, 6],
        [0, 3, 7, 40, 2, 1, 30, -30, 5],
        [18, 8, 3, 90, 4, -1, 60, -10, 19],
        [12, 19, 21, -20, -3, 12, 70, 140, 19],
    ],
    "davis-dantzig": [
        [7, -2, 8, 13, 0, 5, 3, 11],
        [16, 2, 10, -4, 6, 10, 4, 19],
        [19, 10, 4, -2, 9, -4, 11, 11],
        [-1, 1, 7, -1, 2, -1, -1, 1],
        [4, -2, 4, 0, 1, 3, 1, 13],
    ],
    "orthogonal": [
        [14, 14, 2, 8, 2, 1, 7, 3, 6],
        [1, 4, 7, 4, 2, 1, 3, -2, 5],
        [5, 7, 3, 8, 4, -1, 6, -1, 18],
        [4, 19, 21, -3, -4, 12, 7, 14, 19],
    ],
}


def random_system(seed):
    """Up to 5 by 7, often rank-deficient or degenerate; about a third are infeasible."""
    draw = Random(seed)
    count, width, top = draw.randint(1, 5), draw.randint(1, 7), draw.choice((1, 3, 9))
    rows = [[draw.randint(-top, top) for _ in range(width)] for _ in range(count)]
    if count > 2 and draw.random() < 0.3:
        rows[-1] = [a - b for a, b in zip(rows[0], rows[1])]
    x = [draw.choice((0, 0, 1, 3)) for _ in range(width)]
    return system(*[[*row, dot(row, x) if seed % 2 else draw.randint(0, top)] for row in rows])


@pytest.mark.parametrize("method", EXACT)
def test_the_running_example(method):
    solution = solve(FIRST_PHASE, method, target=0)
    assert (solution.status, solution.objective) == ("optimal", 0)
    assert tuple(solution.x.values()) == numbers("0 1 1 1/2")


def test_min_angle_figures():
    stages = solve(FIRST_PHASE, "min-angle").search.stages
    assert [stage.column for stage in stages] == [0, 1, 2, 3, None]
    assert (stages[0].products, stages[0].lengths) == (numbers("3/2 5/2 3/2 -3/2"), (1, 3, 2, 1))


def test_normal_equations_figures():
    stages = solve(FIRST_PHASE, "normal-equations").search.stages
    assert [stage.column for stage in stages] == [1, 2, 3, None]
    sides = "2/3 5/6 3/2 -2/3", "-1/12 5/6 3/4 1/12", "0 1 1 1/2"
    assert [stage.tableau.rhs for stage in stages[1:]] == list(map(numbers, sides))


def test_orthogonal_figures():
    iterates = solve(FIRST_PHASE, "orthogonal").search.iterates
    assert [it.dropped or it.entering for it in iterates] == [0, 1, 2, (0,), 3, None]
    assert iterates[3].x[0] == Fraction(-1, 2)


def test_homogeneous_starts_at_one_over_one_plus_the_sum_of_b():
    steps = solve(FIRST_PHASE, "homogeneous").steps
    assert steps[0].tableau.rhs == numbers("0 3/7 2/7 2/7")
    assert steps[-1].tableau.point()[-1] == 1


def test_single_artificial_leaves_one():
    problem = system([1, 2, 4], [3, 1, 6], [1, 1, 3], relation=">=")
    first = solve(problem, "single-artificial").steps[0].tableau
    assert (first.basic_names, first.rhs) == (("s1", "a2", "s3"), (2, 6, 3))
    assert first.columns[-2:] == ("s3", "a2")


def test_kuhn_aimed_at_zero():
    data = solution_to_json(solve(KUHN, "target", target=0))
    assert [step.get("entering") for step in data["steps"]] == ["x2", "x4", "x1", None]
    assert list(data["target"]["x"].values()) == list(data["x"].values()) == list("22020")
    assert (data["target"]["objective"], data["target"]["gap"]) == ("-2", "2")


def test_a_target_never_calls_a_poorer_point_optimal():
    solution = solve(
        Problem.of("max", [1, 5], [([3, 1], "=", 3), ([1, 0], "<=", 1)]), "target", target=0
    )
    data = solution_to_json(solution)
    assert (data["objective"], data["target"]["objective"]) == ("15", "1")
    assert data["target"]["gap_to_optimum"] == "14"
    assert "answer: feasible, x1 = 1, x2 = 0, z = 1" in write_work(solution)
    with pytest.raises(MethodError, match="--target"):
        solve(KUHN, "target")


@pytest.mark.parametrize("method", EXACT)
def test_the_farkas_example(method):
    first, second = solve(FARKAS, method, target=0).certificate.farkas
    assert first == -second > 0


def test_min_angle_cycles_says_so_and_ends():
    solution = solve(CYCLE, "min-angle")
    stages = solution.search.stages
    [closing] = [stage for stage in stages if stage.repeats is not None]
    assert set(closing.tableau.basis) == set(stages[closing.repeats].tableau.basis)
    assert feasible(CYCLE, list(solution.x.values()))
    assert "this basis has come back" in write_work(solution)


@pytest.mark.parametrize("method", CYCLES)
def test_the_other_rules_can_cycle_too(method):
    problem = system(*CYCLES[method])
    solution = solve(problem, method)
    assert solution.search.safeguards == ("finite-rule",)
    assert solution.status == highs(problem)[0]
    assert proves(problem, solution.certificate)
    exercise = Exercise(problem, kind="feasibility", method=Method(method))
    assert grade(exercise, write_work(solution)).score == 1
    assert "the rule has cycled" in to_text(worked(exercise, solution)).replace("\n", " ")


def test_the_general_solution_is_vertices_plus_rays():
    whole = optimal_set(solve(FIRST_PHASE, "min-angle"))
    assert (whole.vertices, whole.rays) == ((numbers("0 1 1 1/2"),), ((1, 0, 0, 1),))


@pytest.mark.parametrize("start", range(0, 3000, 500))
def test_every_method_agrees_with_highs(start):
    for seed in range(start, start + 500):
        problem = random_system(seed) if seed % 3 else random_problem(seed)
        status, optimum = highs(problem)
        for method in EXACT:
            solution = solve(problem, method, target=seed % 7 - 3)
            assert solution.status == status, (seed, method)
            assert solution.objective == pytest.approx(optimum), (seed, method)
            assert proves(problem, solution.certificate), (seed, method)


@pytest.mark.parametrize("method", LEAST_SQUARES)
def test_the_last_residual_is_that_of_nnls(method):
    for seed in range(1000):
        solution = solve(random_system(seed), method)
        cells = np.array([row.values() for row in solution.form.rows], dtype=float)
        left = np.array(solution.search.iterates[-1].residual, dtype=float)
        assert left == pytest.approx(least_residual(cells[:, :-1], cells[:, -1]), abs=1e-7), seed
        assert solution.search.farkas in (
            None,
            tuple(-r for r in solution.search.iterates[-1].residual),
        )


def test_the_reflected_matrix_is_a_triangle_with_the_same_angles():
    for seed in range(100):
        solution = solve(random_system(seed), "orthogonal")
        cells = np.array([row.values() for row in solution.form.rows], dtype=float)
        for iterate in solution.search.iterates:
            shown = np.array(iterate.reflected, dtype=float)
            assert shown.T @ shown == pytest.approx(cells.T @ cells, abs=1e-9)
            assert np.tril(shown[:, list(iterate.support)], -1) == pytest.approx(0, abs=1e-20)


def test_a_point_that_is_no_vertex_is_moved_to_one():
    for seed in range(100):
        draw = Random(seed)
        x = [Fraction(draw.randint(0, 3)) for _ in range(6)]
        rows = [[draw.randint(-3, 3) for _ in x] for _ in range(3)]
        problem = system(*[[*row, dot(row, x)] for row in rows])
        start = auxiliaries(equality_form(problem), Method.ARTIFICIAL)[0].start
        assert feasible(problem, at_vertex(start, 6, x).point(6)), seed


def test_they_are_loaded_only_when_named():
    code = (
        "import sys; from pivotlab.cli import grade, solve as _; from pivotlab.solver import *\n"
        "p = Problem.of('max', [1], [([1], '=', 1)]); solve(p)\n"
        "assert not [m for m in sys.modules if 'first_phase' in m]\n"
        "solve(p, 'orthogonal'); assert 'numpy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
