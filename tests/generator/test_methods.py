"""Orders for Big-M, the dual and revised methods and a named basis, against an outside oracle."""

import json
from fractions import Fraction

import numpy as np
import pytest
from click.testing import CliRunner

from pivotlab.cli.generate import command
from pivotlab.formats import exercise_to_json
from pivotlab.generator import OrderError, Spec, generate, generate_mixed
from pivotlab.generator.effort import effort
from pivotlab.solver import Problem, solve

from .by_method import BigM, Started
from .inspection import check_form, check_look, check_ranges, inspect, optimal_vertices
from .textbook import Textbook

WITH_OPTIMUM = [{"outcome": outcome} for outcome in ("optimal", "degenerate", "multiple")]
UNBOUNDED, INFEASIBLE = {"outcome": "unbounded"}, {"outcome": "infeasible"}
CONTROLS = [
    {"outcome": "optimal", **controls}
    for controls in (
        {"variables": 4, "constraints": 4, "pivots": 3, "max_denominator": 1},
        {"variables": 3, "relations": {"<=": 1, ">=": 2}, "sense": "min"},
        {"variables": 3, "constraints": 3, "rule": "bland", "integer_answer": True},
        {"variables": 3, "bounded": 1, "max_entry": 40},
        {"traps": ["tempting-negative"]},
    )
] + [{"outcome": "degenerate", "degeneracy": "zero-pivot"}]


def made(order):
    exercises = generate(Spec(**order), seed="methods")
    return [(exercise, exercise_to_json(exercise)) for exercise in exercises]


def check(book, exercise, order):
    outcome = order["outcome"]
    check_form(book, order)
    check_ranges(book, order)
    check_look(book, order)
    assert exercise.method == order["method"]
    assert exercise.solve().pivots == sum(book.pivots) == order.get("pivots", sum(book.pivots)) > 0
    assert set(order.get("traps", ())) <= book.met
    assert order.get("degeneracy") != "zero-pivot" or "zero-ratio" in book.met
    assert not book.met & {"column-tie", "artificial-returns", "cycle"}
    assert ("zero" in book.met) == (outcome == "degenerate")
    by_tie = outcome == "degenerate" or (outcome, order["method"]) == ("multiple", "dual")
    assert ("row-tie" in book.met) == by_tie
    assert book.highs([0] * len(book.c)).status == (2 if outcome == "infeasible" else 0)
    if outcome in ("unbounded", "infeasible"):
        assert book.status == outcome and book.tableaux_with_rays == (outcome == "unbounded")
    else:
        assert book.highs(book.costs).fun == pytest.approx(-book.reduced[-1])
        assert len(optimal_vertices(book)) == (2 if outcome == "multiple" else 1)
        assert not order.get("integer_answer") or all(x.denominator == 1 for x in book.point())


@pytest.mark.parametrize("order", [*WITH_OPTIMUM, UNBOUNDED, INFEASIBLE, *CONTROLS], ids=str)
def test_big_m(order):
    order = {**order, "method": "big-m"}
    for exercise, data in made(order):
        book = BigM(data["problem"], data["rule"])
        assert book.two_phase and exercise.solve().steps[0].tableau.penalties
        check(book, exercise, order)


@pytest.mark.parametrize("order", [*WITH_OPTIMUM, UNBOUNDED, INFEASIBLE, *CONTROLS[:2]], ids=str)
def test_revised(order):
    order = {**order, "method": "revised"}
    for exercise, data in made(order):
        assert sum(inspect(data, order).pivots) == exercise.solve().pivots


def test_the_inverse_is_tidy_where_no_tableau_holds_it():
    order = {"outcome": "optimal", "method": "revised", "relations": {"=": 2, "<=": 1}}
    for _, data in made({**order, "max_denominator": 1, "max_entry": 30}):
        book = Textbook(data["problem"], "any")
        columns = np.array([[*a, sign == "<="] for a, sign in zip(book.a, book.relations)], float)
        inverse = np.linalg.inv(columns[:, book.basis])
        assert np.allclose(inverse, inverse.round()) and abs(inverse).max() < 30.5


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("order", [*WITH_OPTIMUM, {**INFEASIBLE, "pivots": 2}, *CONTROLS], ids=str)
def test_dual(order, named):
    order = {**order, "method": "dual", "named_basis": named}
    for exercise, data in made(order):
        book = Started(data)
        assert book.negative and any(name[0] == "x" for name in exercise.basis) == named
        check(book, exercise, order)


@pytest.mark.parametrize(
    "order",
    [
        {"outcome": "optimal", "relations": ["<="], "pivots": 2},
        {"outcome": "optimal", "relations": {"<=": 2, "=": 1}},
        {"outcome": "optimal", "costs": (1, 20), "bounded": 1},
        {"outcome": "multiple", "costs": (1, 20)},
        {"outcome": "infeasible", "costs": (1, 20)},
    ],
    ids=str,
)
def test_dual_after_a_new_constraint(order):
    order = {**order, "method": "dual", "named_basis": True}
    for exercise, data in made(order):
        book = Started(data)
        assert book.negative == [f"s{len(book.b)}"]
        check(book, exercise, order)


@pytest.mark.parametrize("order", [*WITH_OPTIMUM, UNBOUNDED, *CONTROLS], ids=str)
def test_a_named_feasible_basis(order):
    order = {**order, "method": "primal", "named_basis": True}
    for exercise, data in made(order):
        book = Started(data)
        assert not book.negative and any(name[0] == "x" for name in exercise.basis)
        check(book, exercise, order)


@pytest.mark.parametrize(
    ("controls", "key"),
    [
        ({"method": "dual", "outcome": "unbounded"}, "outcome"),
        ({"method": "dual", "outcome": "cycling"}, "method"),
        ({"method": "dual", "free": 1}, "free"),
        ({"method": "dual", "relations": "le"}, "relations"),
        ({"method": "dual", "relations": "eq:1,ge:1"}, "relations"),
        ({"method": "dual", "costs": "1..9"}, "costs"),
        ({"method": "dual", "pivots": 0}, "pivots"),
        ({"method": "dual", "pivots": 15}, "pivots"),
        ({"method": "dual", "phase_one_pivots": 1}, "phase_one_pivots"),
        ({"method": "big-m", "outcome": "cycling"}, "method"),
        ({"method": "big-m", "relations": "le"}, "relations"),
        ({"method": "big-m", "outcome": "degenerate", "traps": ["redundant-row"]}, "traps"),
        ({"method": "big-m", "named_basis": True}, "named_basis"),
        ({"outcome": "infeasible", "named_basis": True}, "named_basis"),
        ({"named_basis": True, "pivots": 15}, "pivots"),
    ],
    ids=str,
)
def test_arithmetic_refuses_and_names_the_control(controls, key):
    with pytest.raises(OrderError) as refusal:
        Spec(**{"outcome": "optimal", **controls})
    assert refusal.value.key == key


@pytest.mark.parametrize("method", ["big-m", "dual"])
def test_a_mix_keeps_its_method(method):
    spec = Spec(outcome="optimal", variables=3, method=method)
    solutions = [e.solve() for e in generate_mixed(spec, {"optimal": 1, "infeasible": 1})]
    assert {(s.method, s.status) for s in solutions} == {
        (method, "optimal"),
        (method, "infeasible"),
    }


def test_a_free_variable_is_basic_before_a_new_constraint():
    [exercise] = generate(Spec(outcome="optimal", method="dual", named_basis=True, free=1))
    book, solution = Textbook(exercise_to_json(exercise)["problem"], "any"), exercise.solve()
    assert book.bounds.count([None, None]) == 1 and solution.pivots
    assert list(solution.x.values()) == book.point()


def test_the_flag_names_a_basis():
    result = CliRunner().invoke(command, ["--outcome", "optimal", "--named-basis", "--json"])
    assert len(json.loads(result.output)["basis"]) == 2


def test_effort_counts_the_parts_in_m():
    # Priced out: -2M, M, -4M. Then the row 1, -1/2, 1/2, 2; the costs 3/2, -3/2, -6; and M.
    solution = solve(Problem.of("min", [3], [([2], ">=", 4)]), "big-m")
    assert solution.objective == Fraction(6)
    assert effort(solution) == 3 + 6 + 5 + 1
