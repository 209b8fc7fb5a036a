"""The optimal set, against a search over every choice of tight constraints."""

import random
from fractions import Fraction
from itertools import combinations
from math import gcd, lcm
from operator import mul

from pivotlab.solver import Problem, Status, solve
from pivotlab.solver.optimal_set import OptimalSet, optimal_set


def determinant(rows):
    if not rows:
        return 1
    return sum(
        (-1) ** j * a * determinant([row[:j] + row[j + 1 :] for row in rows[1:]])
        for j, a in enumerate(rows[0])
        if a
    )


def halves(problem, value):
    """The optimal set as a cone: rows r with r·(x, 1) ≤ 0, and last the row of t ≥ 0."""
    n = len(problem.variables)
    rows = [(c.coefficients, str(c.relation), c.rhs) for c in problem.constraints]
    rows.append((problem.objective, "=", value))
    for j, ends in enumerate(problem.bounds):
        unit = [int(k == j) for k in range(n)]
        rows += [(unit, r, end) for r, end in zip((">=", "<="), ends) if end is not None]
    signs = {"<=": (1,), ">=": (-1,), "=": (1, -1)}
    cone = {
        tuple(int(s * x * b.as_integer_ratio()[1]) for x in (*a, -b))
        for a, r, b in rows
        for s in signs[r]
    }
    return [*cone, (0,) * n + (-1,)]


def brute_force(problem, value):
    """Vertices and extreme rays; no vertex means that the set holds a line."""
    cone, n = halves(problem, value), len(problem.variables)
    vertices, rays = set(), set()
    for rows in combinations(cone, n):
        normal = [(-1) ** j * determinant([r[:j] + r[j + 1 :] for r in rows]) for j in range(n + 1)]
        for *x, t in (normal, [-x for x in normal]) if any(normal) else ():
            if all(sum(map(mul, row, (*x, t))) <= 0 for row in cone):
                (vertices if t else rays).add(tuple(Fraction(v, t or gcd(*x)) for v in x))
    return vertices, rays


def random_problem(rng):
    n = rng.randint(1, 3)
    rows = [
        (rng.choices([-1, 0, 1, 2], k=n), rng.choice(["<=", "<=", ">=", "="]), rng.randint(-1, 2))
        for _ in range(rng.randint(1, 4))
    ]
    ends = [(0, None), (0, None), (None, None), (None, 1), (-1, 2)]
    costs = rng.choice([rows[0][0], [0] * n, rng.choices([-1, 0, 1], k=n)])
    bounds = {f"x{j + 1}": rng.choice(ends) for j in range(n)}
    return Problem.of(rng.choice(["min", "max"]), costs, rows, bounds=bounds)


def test_it_agrees_with_brute_force():
    rng, seen = random.Random(1), set()
    for _ in range(700):
        solution = solve(problem := random_problem(rng))
        found = optimal_set(solution)
        if solution.status is not Status.OPTIMAL:
            assert found == OptimalSet(False, ())
            continue
        vertices, rays = brute_force(problem, solution.objective)
        cut = optimal_set(solution, work=0)
        assert found.complete
        assert found.unique == cut.unique == (len(vertices) == 1 and not rays)
        if vertices:
            assert (set(found.vertices), set(found.rays)) == (vertices, rays)
            assert set(cut.vertices) <= vertices
        else:
            assert any(tuple(-x for x in ray) in found.rays for ray in found.rays)
            points = [(*v, 1) for v in found.vertices] + [(*r, 0) for r in found.rays]
            cone = halves(problem, solution.objective)
            assert all(sum(map(mul, row, point)) <= 0 for row in cone for point in points)
        assert all(lcm(*[x.denominator for x in ray]) == 1 for ray in found.rays)
        seen.add((min(len(vertices), 2), bool(found.rays)))
    assert len(seen) == 5


def test_a_zero_reduced_cost_at_a_degenerate_vertex_does_not_settle_it():
    solution = solve(Problem.of("max", [1, 0], [([1, 0], "<=", 1), ([1, 1], "<=", 1)]))
    assert solution.steps[-1].tableau.costs.at(1) == 0
    assert optimal_set(solution) == OptimalSet(True, ((1, 0),))


def test_a_large_set_is_cut_off():
    cube = Problem.of("max", [0] * 20, [([i == j for j in range(20)], "<=", 1) for i in range(20)])
    found = optimal_set(solve(cube))
    assert not found.complete and not found.unique
