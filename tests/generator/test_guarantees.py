"""Every guarantee, checked by a textbook simplex in Fractions that shares no code with Pivotlab."""

from fractions import Fraction
from itertools import combinations, product
from math import gcd

import pytest
from scipy.optimize import linprog

from pivotlab.formats import exercise_to_json
from pivotlab.generator import Outcome, Spec, generate

RULES = ["any", "dantzig", "bland", "lexicographic", "greatest-improvement"]


class Oracle:
    """Solves a problem with b > 0 and x ≥ 0, noting all that a guarantee speaks of."""

    def __init__(self, problem, rule):
        self.rule = rule
        self.c = [int(v) for v in problem["objective"]]
        self.a = [[int(v) for v in row["coefficients"]] for row in problem["constraints"]]
        self.b = [int(row["rhs"]) for row in problem["constraints"]]
        self.relations = [row["relation"] for row in problem["constraints"]]
        self.costs = [-v for v in self.c] if problem["sense"] == "max" else self.c
        self.pivots = self.column_ties = self.row_ties = self.zeros = self.tableaux_with_rays = 0
        self.entries = set()
        self.status = self.solve()

    def solve(self):
        n, signs = len(self.c), self.relations
        loose = [i for i, sign in enumerate(signs) if sign != "="]
        lacking = [i for i, sign in enumerate(signs) if sign != "<="]
        self.real = real = n + len(loose)
        self.rows, self.basis = [], []
        for i, (a, b, sign) in enumerate(zip(self.a, self.b, signs)):
            slacks = [(i == k) * (1 if sign == "<=" else -1) for k in loose]
            self.rows.append([Fraction(v) for v in (*a, *slacks, *[i == k for k in lacking], b)])
            self.basis.append(real + lacking.index(i) if i in lacking else n + loose.index(i))
        if lacking:
            self.run([0] * real + [1] * len(lacking))
            if self.reduced[-1]:
                return "infeasible"
            assert max(self.basis) < real, "an artificial was left basic"
            self.rows = [row[:real] + row[-1:] for row in self.rows]
        return self.run(self.costs + [0] * len(loose))

    def run(self, costs):
        anchor = list(self.basis)
        while True:
            self.reduced = [
                cost - sum(costs[k] * row[j] for k, row in zip(self.basis, self.rows))
                for j, cost in enumerate([*costs, 0])
            ]
            assert all(v >= 0 for v in self.reduced[self.real : -1]), "an artificial could enter"
            self.entries.update(self.reduced, *self.rows)
            self.zeros += any(row[-1] == 0 for row in self.rows)
            improving = [j for j, cost in enumerate(self.reduced[:-1]) if cost < 0]
            if not improving:
                return "optimal"
            self.tableaux_with_rays += any(not self.ratios(j) for j in improving)
            merits = [self.merit(j) for j in improving]
            self.column_ties += merits.count(min(merits)) > 1
            j = improving[merits.index(min(merits))]
            if not (ratios := self.ratios(j)):
                return "unbounded"
            tied = [i for i, ratio in ratios.items() if ratio == min(ratios.values())]
            self.row_ties += len(tied) > 1
            if self.rule == "lexicographic":
                i = min(tied, key=lambda i: [self.rows[i][k] / self.rows[i][j] for k in anchor])
            else:
                i = min(tied, key=self.basis.__getitem__)
            self.pivot(i, j)

    def ratios(self, j):
        return {i: row[-1] / row[j] for i, row in enumerate(self.rows) if row[j] > 0}

    def merit(self, j):
        if self.rule == "greatest-improvement":
            return self.reduced[j] * min(self.ratios(j).values(), default=float("inf"))
        return j if self.rule == "bland" else self.reduced[j]

    def pivot(self, i, j):
        scaled = [v / self.rows[i][j] for v in self.rows[i]]
        self.rows = [[v - row[j] * s for v, s in zip(row, scaled)] for row in self.rows]
        self.rows[i], self.basis[i] = scaled, j
        self.pivots += 1

    def highs(self, costs):
        rows, limits = [], []
        for a, b, relation in zip(self.a, self.b, self.relations):
            for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
                rows.append([sign * v for v in a])
                limits.append(sign * b)
        return linprog(costs, rows, limits, options={"presolve": False})


def check_path(oracle, order):
    outcome = order["outcome"]
    assert oracle.status == ("optimal" if outcome == "degenerate" else outcome)
    assert oracle.pivots == order.get("pivots", oracle.pivots)
    assert oracle.pivots > 0 or "pivots" in order
    assert oracle.column_ties == 0
    assert bool(oracle.row_ties) == bool(oracle.zeros) == (outcome == "degenerate")
    assert oracle.tableaux_with_rays == (outcome == "unbounded")
    assert max(v.denominator for v in oracle.entries) <= order.get("max_denominator", 6)
    assert max(abs(v.numerator) for v in oracle.entries) <= 999
    needs_phase_one = set(oracle.relations) != {"<="}
    assert needs_phase_one == (order.get("method") == "two-phase" or outcome == "infeasible")
    if oracle.status == "optimal":
        assert oracle.reduced[:-1].count(0) == len(oracle.basis)


def check_verdict(oracle):
    assert oracle.highs([0] * len(oracle.c)).status == (2 if oracle.status == "infeasible" else 0)
    if oracle.status == "unbounded":
        assert oracle.highs(oracle.costs).status == 3
    if oracle.status == "optimal":
        assert oracle.highs(oracle.costs).fun == pytest.approx(-oracle.reduced[-1])


def check_look(oracle):
    a, n = oracle.a, len(oracle.c)
    for row, b in zip(a, oracle.b):
        assert 0 < b <= 60 and 0 < max(row) <= 9 and min(row) >= -9 and gcd(*row, b) == 1
    assert all(sum(map(bool, line)) >= 2 for line in [*a, *zip(*a)])
    assert 5 * sum(row.count(0) for row in a) <= n * len(a)
    assert all(0 < abs(v) <= 20 for v in oracle.c)
    for p, q in combinations([*a, oracle.c], 2):
        assert any(p[i] * q[j] != p[j] * q[i] for i, j in combinations(range(n), 2))


def check(count=2, **order):
    exercises = generate(Spec(**order), "guarantees", count)
    assert len(exercises) == count
    for exercise in exercises:
        problem = exercise_to_json(exercise)["problem"]
        oracle = Oracle(problem, order.get("rule"))
        assert problem["sense"] == order.get("sense", "max") and "bounds" not in problem
        assert (len(oracle.c), len(oracle.b)) == (order["variables"], order["constraints"])
        assert exercise.solve().pivots == oracle.pivots
        check_path(oracle, order)
        check_verdict(oracle)
        check_look(oracle)


@pytest.mark.parametrize("outcome", Outcome)
@pytest.mark.parametrize("variables", range(2, 9))
def test_every_size(outcome, variables):
    for constraints in range(2, 9):
        check(1, outcome=outcome, variables=variables, constraints=constraints)


@pytest.mark.parametrize("outcome", Outcome)
@pytest.mark.parametrize("size", [(2, 2), (2, 4), (4, 2), (4, 4), (8, 8)])
def test_two_phase(outcome, size):
    order = {"outcome": outcome, "variables": size[0], "constraints": size[1]}
    for sense in ("min", "max"):
        check(1, **order, method="two-phase", sense=sense)


@pytest.mark.parametrize(("outcome", "rule"), list(product(Outcome, RULES)))
def test_every_rule(outcome, rule):
    for method in ("auto", "two-phase"):
        check(outcome=outcome, variables=4, constraints=3, rule=rule, method=method)


@pytest.mark.parametrize("outcome", Outcome)
@pytest.mark.parametrize(("pivots", "most"), [(1, 1), (2, 2), (3, 1), (3, 30), (4, 4)])
def test_pivots_and_denominators(outcome, pivots, most):
    check(4, outcome=outcome, variables=4, constraints=4, pivots=pivots, max_denominator=most)


@pytest.mark.parametrize("outcome", ["optimal", "unbounded"])
def test_no_pivots(outcome):
    check(outcome=outcome, variables=3, constraints=2, pivots=0, method="primal", sense="min")


def test_more_pivots_than_rows():
    check(outcome="optimal", variables=3, constraints=3, pivots=5)


@pytest.mark.parametrize(("size", "count"), [(4, 60), (6, 5), (8, 1)])
def test_all_integer_with_a_pivot_in_every_row(size, count):
    order = {"variables": size, "constraints": size, "pivots": size, "max_denominator": 1}
    check(count, outcome="optimal", **order)
