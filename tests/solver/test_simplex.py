from dataclasses import FrozenInstanceError
from fractions import Fraction as F

import pytest

from pivotlab.solver import (
    MethodError,
    Optimality,
    Problem,
    ProblemError,
    Rule,
    Ties,
    legal_pivots,
    solve,
)
from pivotlab.solver.errors import CertificateError

from oracles import check_solution

SMALL = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
BEALE = Problem.of(
    "min",
    ["-3/4", 20, "-1/2", 6],
    [(["1/4", -8, -1, 9], "<=", 0), (["1/2", -12, "-1/2", 3], "<=", 0), ([0, 0, 1, 0], "<=", 1)],
)


def test_a_cycle_is_shown_and_left_under_blands_rule():
    solution = solve(BEALE)
    assert solution.steps[6].repeats == 0
    assert solution.steps[6].tableau == solution.steps[0].tableau
    assert [step.rule for step in solution.steps[5:8]] == ["dantzig", "bland", "bland"]
    assert solution.objective == F(-5, 4)
    check_solution(solution, "dantzig", "lowest-index")


@pytest.mark.parametrize("rule", ["bland", "lexicographic"])
def test_finite_rules_never_return_to_a_basis(rule):
    bases = [frozenset(step.tableau.basis) for step in solve(BEALE, rule=rule).steps]
    assert len(set(bases)) == len(bases)


def test_dantzigs_rule_visits_every_vertex_of_the_klee_minty_cube():
    rows = [
        ([2 * 10 ** (i - j) if j < i else int(i == j) for j in range(5)], "<=", 100**i)
        for i in range(5)
    ]
    cube = Problem.of("max", [10 ** (4 - j) for j in range(5)], rows)
    assert solve(cube).pivots == 31
    assert solve(cube, rule="greatest-improvement").pivots == 1


def test_legal_pivots_narrow_with_the_rule_and_the_ties():
    problem = Problem.of("max", [1, 2, 2], [([1, 1, 1], "<=", 2), ([1, 2, 1], "<=", 4)])
    tableau = solve(problem).steps[0].tableau
    assert legal_pivots(tableau) == [(0, 0), (0, 1), (1, 1), (0, 2)]
    assert legal_pivots(tableau, Rule.DANTZIG) == [(0, 1), (1, 1), (0, 2)]
    assert legal_pivots(tableau, Rule.DANTZIG, Ties.TOP_ROW) == [(0, 1)]
    assert legal_pivots(tableau, Rule.DANTZIG, Ties.LARGEST_PIVOT) == [(1, 1)]
    assert legal_pivots(tableau, Rule.BLAND) == [(0, 0)]


def test_a_redundant_row_is_dropped():
    solution = solve(Problem.of("max", [1, 2], [([1, 1], "=", 2), ([2, 2], "=", 4)]))
    assert (solution.objective, len(solution.steps[-1].tableau.rows)) == (4, 1)


def test_primal_needs_a_basis():
    problem = Problem.of("min", [1, 1], [([2, 3], ">=", 6)])
    with pytest.raises(MethodError, match="two-phase"):
        solve(problem, "primal")
    assert solve(problem, "primal", basis=["x1"]).objective == 2


@pytest.mark.parametrize(
    ("basis", "cause"),
    [
        (["x1", "x9"], "not one of the columns"),
        (["x1", "x1"], "dependent"),
        (["x1", "x2", "s1"], "dependent"),
        (["x1"], "too few"),
        (["x1", "s1"], "not feasible"),
    ],
)
def test_a_bad_named_basis_is_refused(basis, cause):
    with pytest.raises(MethodError, match=cause):
        solve(SMALL, basis=basis)


def test_no_verdict_is_returned_unproven(monkeypatch):
    monkeypatch.setattr(Optimality, "proves", lambda self, problem: False)
    with pytest.raises(CertificateError):
        solve(SMALL)


def test_tableaux_are_immutable():
    tableau = solve(SMALL).steps[0].tableau
    assert hash(tableau) == hash(solve(SMALL).steps[0].tableau)
    with pytest.raises(FrozenInstanceError):
        tableau.basis = (0, 1)


@pytest.mark.parametrize(
    "arguments",
    [
        {"objective": []},
        {"objective": [1, "x"]},
        {"objective": [1, 1], "variables": ["x", "x"]},
        {"objective": [1, 1], "constraints": [([1], "<=", 1)]},
        {"objective": [1], "bounds": {"y": (0, 1)}},
    ],
)
def test_data_that_is_no_problem_is_refused(arguments):
    with pytest.raises(ProblemError):
        Problem.of("max", **arguments)
