"""Problems from textbooks and from other solvers' test suites, with their published answers."""

from fractions import Fraction as F
from itertools import product

import pytest

from pivotlab.formats import exercise_from_json
from pivotlab.solver import legal_pivots, solve
from pivotlab.solver.certificates import Infeasibility

from oracles import RULES, TIES, check_solution
from support import shared_cases

TEXTBOOK = shared_cases("textbook.json")


def textbook(name):
    for case in (param.values[0] for param in TEXTBOOK):
        if case and case["id"] == name:
            return exercise_from_json(case["problem"]).problem
    pytest.skip("no ../shared/cases/textbook.json")


def entering(solution, phase):
    return [step.entering for step in solution.steps if step.phase == phase and step.entering]


def corners(solution, phase):
    return [step.tableau.corner for step in solution.steps if step.phase == phase]


@pytest.mark.parametrize("case", TEXTBOOK + shared_cases("public.json"))
def test_status_and_exact_value_under_every_rule(case):
    problem = exercise_from_json(case["problem"]).problem
    for rule, ties in product(RULES, TIES):
        solution = solve(problem, rule=rule, ties=ties, basis=case.get("basis"))
        assert solution.status == case["status"]
        if case["status"] == "optimal":
            assert solution.objective == F(case["objective"])
        check_solution(solution, rule, ties)


def test_a_longer_path_is_legal_too():
    tableau = solve(textbook("three-paths")).steps[0].tableau
    for name, value in (("x1", 30), ("x2", 44), ("s2", 50)):
        (move,) = [(i, j) for i, j in legal_pivots(tableau) if tableau.columns[j] == name]
        tableau = tableau.pivot(*move)
        assert tableau.corner == value
    assert legal_pivots(tableau) == []


def test_phase_two_starts_optimal():
    solution = solve(textbook("two-phase-a"))
    assert (entering(solution, 1), corners(solution, 1)) == (["x2", "x1"], [-18, -9, 0])
    assert entering(solution, 2) == []
    assert solution.steps[-1].tableau.costs.values()[:-1] == (0, 0, F(5, 14), F(4, 7))


def test_phase_two_goes_on():
    solution = solve(textbook("two-phase-b"))
    assert (entering(solution, 1), corners(solution, 1)) == (["x2", "x1"], [-36, F(-28, 3), 0])
    assert (entering(solution, 2)[0], corners(solution, 2)[0]) == ("s2", F(-142, 9))


def test_artificials_only_where_needed():
    solution = solve(textbook("partial-artificials"))
    assert solution.steps[0].tableau.basic_names == ("a1", "a2", "x4")
    last = [step for step in solution.steps if step.phase == 1][-1]
    assert last.tableau.point()[:4] == [F(3, 5), F(6, 5), 0, 1]


def test_unit_columns_need_no_phase_one():
    solution = solve(textbook("unit-columns"), "primal")
    assert solution.steps[0].tableau.basic_names == ("x1", "x2", "x3")


@pytest.mark.parametrize(
    ("name", "ends"),
    [
        ("segment", [(F(4, 3), F(2, 3)), (F(2, 3), F(4, 3))]),
        ("two-free-max", [(0, 5, 9, 0), (F(36, 23), F(70, 23), 0, 0)]),
    ],
)
def test_an_optimal_segment_is_met_at_an_end(name, ends):
    solution = solve(textbook(name))
    assert tuple(solution.x.values()) in ends
    assert {solution.problem.value(end) for end in ends} == {solution.objective}


def test_published_multipliers():
    assert solve(textbook("slackness")).certificate.duals == (F(-9, 2), F(7, 2))
    assert solve(textbook("dual-simplex")).certificate.duals == (-1, 0)
    assert Infeasibility((F(1), F(-1))).proves(textbook("farkas"))


def test_whether_it_cycles_depends_on_the_order_of_the_rows():
    repeats = [step.repeats for step in solve(textbook("cycling")).steps]
    assert repeats.index(0) == 6
    assert {step.repeats for step in solve(textbook("cycling-rows-swapped")).steps} == {None}
