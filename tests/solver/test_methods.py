"""Big-M, the dual simplex method and the revised method, against HiGHS and the syllabus."""

import random
from fractions import Fraction

import pytest
from scipy.optimize import linprog

from pivotlab.formats import solution_to_json
from pivotlab.solver import MethodError, Problem, solve

RULES = ("dantzig", "bland", "lexicographic", "greatest-improvement")


def equations(objective, *rows):
    return Problem.of("min", objective, [(row[:-1], "=", row[-1]) for row in rows])


def drawn(rng, dual_feasible):
    n, m = rng.randint(1, 4), rng.randint(1, 4)
    relations = ["<=", ">=", ">="] + ["="] * (not dual_feasible)
    rows = [
        ([rng.randint(-2, 3) for _ in range(n)], rng.choice(relations), rng.randint(-2, 6))
        for _ in range(m)
    ]
    costs = [rng.randint(0 if dual_feasible else -4, 4) for _ in range(n)]
    bounds = {"x1": rng.choice([(0, None), (1, 4), (0, 2) if dual_feasible else (None, None)])}
    return Problem.of("min", costs, rows, bounds=bounds, constant=rng.randint(0, 2))


def highs(problem):
    rows, limits = [], []
    for c in problem.constraints:
        for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[c.relation]:
            rows.append([float(sign * a) for a in c.coefficients])
            limits.append(float(sign * c.rhs))

    def run(costs):
        return linprog(costs, rows, limits, bounds=problem.bounds, options={"presolve": False})

    result = run(list(map(float, problem.objective)))
    if result.status == 0:
        return "optimal", result.fun + problem.constant
    return "unbounded" if run([0] * len(rows[0])).status == 0 else "infeasible", None


@pytest.mark.parametrize("dual_feasible", [False, True])
def test_all_methods_agree_with_highs(dual_feasible):
    rng, seen = random.Random(dual_feasible), set()
    for k in range(400):
        problem = drawn(rng, dual_feasible)
        status, value = highs(problem)
        seen.add(status)
        for method in ("two-phase", "big-m", "revised", *["dual"] * dual_feasible):
            solution = solve(problem, method, RULES[k % 4])
            assert solution.status == status, (problem, method)
            assert value is None or solution.objective == pytest.approx(value)
    assert len(seen) == 3 - dual_feasible


def test_big_m_keeps_m_as_a_symbol():
    solution = solve(equations([-3, 2, -1, -4], [1, 1, 1, 1, 2], [2, -1, 1, -1, 1]), "big-m")
    first = solution_to_json(solution)["steps"][0]
    assert first["objective_row"][:4] == ["-3M-3", "2", "-2M-1", "-4"]
    assert (first["corner"], solution.objective) == ("-3M", -7)


@pytest.mark.parametrize("rule", RULES)
def test_an_unbounded_m_problem_may_be_infeasible(rule):
    assert solve(equations([-1, -1], [-1, 0, 1]), "big-m", rule).status == "infeasible"
    assert solve(equations([-1, 0], [0, 2, 1]), "big-m", rule).status == "unbounded"


def test_the_dual_simplex_example():
    problem = equations([0, 0, 1, 1, 2], [1, 0, -1, 1, -1, -2], [0, 1, -1, -1, 1, 1])
    solution = solve(problem, "dual")
    assert [(step.leaving, step.entering) for step in solution.steps[:-1]] == [("x1", "x3")]
    assert (solution.objective, solution.certificate.duals) == (2, (-1, 0))


def test_the_dual_method_reoptimises_after_a_new_constraint():
    rows = [([2, 1], "<=", 3), ([1, 4], "<=", 4), ([1, 0], "<=", 1)]
    solution = solve(Problem.of("max", [7, 6], rows), "dual", basis=["x1", "x2", "s3"])
    assert (solution.pivots, solution.objective) == (1, Fraction(23, 2))


def test_the_dual_method_says_why_it_cannot_start():
    with pytest.raises(MethodError, match="x1 does"):
        solve(Problem.of("max", [1], [([1], "<=", 1)]), "dual")
    with pytest.raises(MethodError, match="row 1, an equation"):
        solve(equations([1, 1], [1, 1, 1], [1, 2, 1]), "dual")
