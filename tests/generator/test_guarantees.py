"""Every guarantee, checked by a textbook simplex in Fractions that shares no code with Pivotlab."""

from itertools import product

import pytest

from pivotlab.formats import exercise_to_json
from pivotlab.generator import OrderError, Spec, generate

from .inspection import inspect
from .orders import OUTCOMES, RULES, draw_order

PLANTED = OUTCOMES[:-1]


def check(count=1, seed="guarantees", **order):
    exercises = generate(Spec(**order), seed, count)
    assert len(exercises) == count
    books = [inspect(exercise_to_json(exercise), order) for exercise in exercises]
    assert [e.solve().pivots for e in exercises] == [sum(book.pivots) for book in books]
    return books


def test_a_sweep_over_all_controls():

    refused = []
    for seed in range(20):
        try:
            check(seed=seed, **draw_order(seed))
        except OrderError as error:
            assert hasattr(Spec, error.key) and error.remedy
            refused.append(seed)
    assert len(refused) <= 4


@pytest.mark.parametrize("outcome", PLANTED)
@pytest.mark.parametrize("size", [(2, 2), (3, 6), (8, 8)])
def test_sizes_and_methods(outcome, size):
    order = {"outcome": outcome, "variables": size[0], "constraints": size[1]}
    check(**order)
    check(**order, method="two-phase", sense="min")


@pytest.mark.parametrize(("outcome", "rule"), list(product(PLANTED, RULES)))
def test_every_rule(outcome, rule):
    check(outcome=outcome, variables=4, constraints=3, rule=rule, method="two-phase")


@pytest.mark.parametrize("variables", [2, 5])
@pytest.mark.parametrize("rule", RULES)
def test_two_phase_degenerate_in_two_rows(variables, rule):
    check(outcome="degenerate", variables=variables, constraints=2, rule=rule, method="two-phase")


@pytest.mark.parametrize("outcome", PLANTED)
@pytest.mark.parametrize(("pivots", "most"), [(3, 1), (4, 4)])
def test_pivots_and_denominators(outcome, pivots, most):
    check(2, outcome=outcome, variables=4, constraints=4, pivots=pivots, max_denominator=most)


@pytest.mark.parametrize("outcome", PLANTED)
def test_free_and_bounded_variables(outcome):
    check(3, outcome=outcome, variables=4, constraints=3, free=1, bounded=2)


def test_free_variables_end_on_both_sides_of_zero():
    books = check(12, outcome="optimal", variables=3, constraints=3, free=1)
    assert {book.point()[book.bounds.index([None, None])] > 0 for book in books} == {True, False}


@pytest.mark.parametrize(
    "trap",
    [
        "tempting-negative",
        "zero-ratio",
        "enters-then-leaves",
        "artificial-at-zero",
        "redundant-row",
    ],
)
def test_traps(trap):
    for outcome in ("degenerate", "unbounded"):
        check(outcome=outcome, traps=[trap], variables=4, constraints=4)


@pytest.mark.parametrize(
    "order",
    [
        {"outcome": "degenerate", "degeneracy": "zero-pivot"},
        {"outcome": "degenerate", "degeneracy": "optimum", "traps": ["zero-ratio"]},
        {"outcome": "cycling"},
        {"outcome": "cycling", "sense": "min", "relations": {">=": 1}, "bounded": 1},
        {"outcome": "optimal", "variables": 3, "pivots": 0, "sense": "min"},
        {"outcome": "unbounded", "variables": 3, "pivots": 0},
        {"outcome": "optimal", "variables": 3, "constraints": 3, "pivots": 5},
        {"outcome": "optimal", "relations": {"<=": 1, ">=": 1, "=": 1}},
        {"outcome": "optimal", "difficulty": "hard", "phase_one_pivots": 3, "phase_two_pivots": 2},
        {"outcome": "optimal", "sense": "min", "relations": [">="], "coefficients": [1, 9]},
        {"outcome": "optimal", "coefficients": [10, 30], "costs": [20, 90], "rhs": [100, 400]},
        {"outcome": "infeasible", "relations": ["<="], "rhs": [-9, 9], "constraints": 3},
        {"outcome": "optimal", "variables": 3, "max_entry": 15, "integer_answer": True},
        *[{"outcome": "optimal", "difficulty": level} for level in ("easy", "medium", "hard")],
    ],
    ids=str,
)
def test_other_controls(order):
    check(**order)


def test_common_factors_may_be_allowed():
    books = check(30, outcome="optimal", common_factors=True)
    assert any(all(v % 2 == 0 for v in (*a, b)) for k in books for a, b in zip(k.a, k.b))


@pytest.mark.parametrize(("size", "count"), [(4, 30), (6, 2)])
def test_all_integer_with_a_pivot_in_every_row(size, count):
    order = {"variables": size, "constraints": size, "pivots": size, "max_denominator": 1}
    check(count, outcome="optimal", **order)


@pytest.mark.parametrize("constraints", [2, 3])
def test_two_variables_plot_well(constraints):
    for book in check(12, outcome="optimal", constraints=constraints):
        reach = [-book.highs(costs).fun for costs in ([-1, 0], [0, -1])]
        assert max(reach) > 2.99 and min(reach) * 4 > max(reach)
        for i, (a, b) in enumerate(zip(list(book.a), list(book.b))):
            book.b[i] += 1
            assert -book.highs([-v for v in a]).fun > b + 1e-6, "the row is redundant"
            book.b[i] -= 1
        for (p, q), (r, s) in product(book.a, repeat=2):
            squared_sine = (p * s - q * r) ** 2 / ((p * p + q * q) * (r * r + s * s))
            assert (p, q) == (r, s) or squared_sine > 1 / 16
