"""The guarantees of generated systems, read off the solver's tables with no generator code."""

import hashlib
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice
from math import gcd

import numpy as np
import pytest

from pivotlab.formats import Exercise, ExerciseError, exercise_to_json, read_problem, write_problem
from pivotlab.generator import OrderError, Spec, generate, mixed_specs
from pivotlab.generator.feasibility import pose, variants
from pivotlab.generator.identity import canonical
from pivotlab.solver import Method, Rule
from pivotlab.solver.solution import AUXILIARY, BY_HAND, FLOATING, SIMPLEX_METHODS

from oracles import dot, highs

OUTCOMES = ("optimal", "degenerate", "infeasible")
FITS = ("normal-equations", "davis-dantzig", "orthogonal")


def made(count=1, seed=1, drop=None, **controls):
    return list(islice(variants(Spec(**controls), seed, drop), count))


def matrix(problem):
    return [[int(a) for a in row.coefficients] for row in problem.constraints]


def tied(scores, margin=1):
    best = sorted((score for score in scores if score > 0), reverse=True)
    return len(best) > 1 and best[1] * margin >= best[0]


def ratios(table, column):
    return [row[-1] / row[column] for row in table if row[column] > 0]


def column_scores(move, table, method, rule):
    basis, width = move.tableau.basis, len(table[0]) - 1
    if method == "normal-equations":
        return [row[-1] for i, row in enumerate(table) if basis[i] != i and not move.leaves]
    if method == "min-angle":
        rest = [row[-1] * (j >= width) for row, j in zip(table, basis)]
        columns = list(zip(*table))[:-1] * (not move.guarded)
        return [max(dot(c, rest), 0) ** 2 / dot(c, c) for c in columns]
    gains = [-cost for cost in move.tableau.costs.values()[:-1]]
    if rule == "greatest-improvement":
        return [gain * min(ratios(table, j)) for j, gain in enumerate(gains) if gain > 0]
    return [] if rule == "bland" else gains


def observed(exercise):
    """Every number of the path, and the names of what happens on it."""
    search, numbers, events = exercise.solve().search, [], set()
    for move in (*search.steps, *search.stages):
        tableau = move.tableau
        table = [row.values() for row in tableau.rows]
        numbers += [a for row in (*table, tableau.costs.values()) for a in row]
        facts = {"zero": any(j < len(r) - 1 and not r[-1] for j, r in zip(tableau.basis, table))}
        if move.row is not None:
            by_ratio = exercise.method != "normal-equations"
            found = ratios(table, move.column)
            facts["ratio tie"] = by_ratio and found.count(min(found)) > 1
            facts["column tie"] = tied(column_scores(move, table, exercise.method, exercise.rule))
            facts["drop"] = tableau.basis[move.row] < len(exercise.problem.variables)
        events |= {name for name, holds in facts.items() if holds}
    for iterate in search.iterates:
        numbers += [*iterate.x, *iterate.residual, *iterate.products]
        scores = [f * abs(f) / g for f, g in zip(iterate.products, iterate.lengths) if g]
        values = [iterate.x[j] for j in iterate.support]
        facts = {"zero": 0 in values, "drop": min(values, default=0) < 0}
        facts["column tie"] = tied(scores, Fraction(102, 100))
        events |= {name for name, holds in facts.items() if holds}
    return numbers, events | set(map(str, search.safeguards))


def check(exercise, outcome, denominator=None, entry=None):
    problem, search = exercise.problem, exercise.solve().search
    assert highs(problem)[0] == ("infeasible" if outcome == "infeasible" else "optimal")
    assert (problem.sense, any(problem.objective), search.moves > 0) == ("min", False, True)
    assert set(problem.bounds) == {(0, None)}
    rows = matrix(problem)
    for row, constraint in zip(rows, problem.constraints):
        assert constraint.rhs > 0 < max(row) and gcd(*row, int(constraint.rhs)) == 1
    for lines in (rows, list(zip(*rows))):
        assert all(np.linalg.matrix_rank(pair) == 2 for pair in combinations(lines, 2))
    numbers, events = observed(exercise)
    zeros = {"zero"} if exercise.method in FITS else {"zero", "ratio tie"}
    expected = {"degenerate": zeros, "cycling": {"finite-rule"}}.get(outcome, set())
    assert events - {"drop"} == expected
    if outcome == "optimal" or (outcome == "degenerate" and exercise.method in FITS):
        assert (sum(map(bool, search.point)) == len(rows)) == (outcome == "optimal")
    assert denominator is None or max(a.denominator for a in numbers) <= denominator
    assert entry is None or max(abs(a.numerator) for a in numbers) <= entry
    return events


@pytest.mark.parametrize("outcome", OUTCOMES)
@pytest.mark.parametrize("method", BY_HAND)
def test_each_method_and_outcome_by_default(method, outcome):
    denominator = {"artificial": 6, "single-artificial": 6, "min-angle": 4}.get(method, 12)
    relation = ">=" if method == "single-artificial" else "="
    exercises = made(6, method=method, outcome=outcome)
    for exercise in exercises:
        check(exercise, outcome, denominator, 99)
        assert (exercise.kind, exercise.method, exercise.data) == ("feasibility", method, {})
        assert [row.relation for row in exercise.problem.constraints] == [relation] * 3
    assert len({canonical(e.problem) for e in exercises}) == len({e.id for e in exercises}) == 6


@pytest.mark.parametrize("outcome", OUTCOMES)
@pytest.mark.parametrize("method", BY_HAND)
def test_rows_and_ranges_are_as_ordered(method, outcome):
    controls = {"relations": "le:1,ge:2,eq:1", "coefficients": "-2..3", "rhs": "2..9"}
    for exercise in made(2, method=method, outcome=outcome, variables=5, **controls):
        check(exercise, outcome)
        rows, entries = exercise.problem.constraints, np.array(matrix(exercise.problem))
        assert sorted(row.relation for row in rows) == ["<=", "=", ">=", ">="]
        assert entries.shape == (4, 5) and -2 <= entries.min() <= entries.max() <= 3
        assert all(2 <= row.rhs <= 9 for row in rows)


@pytest.mark.parametrize("method", BY_HAND)
def test_moves_entries_and_a_whole_answer_are_as_ordered(method):
    controls = {"constraints": 4, "pivots": 4, "max_entry": 60, "max_denominator": 20}
    for exercise in made(2, method=method, outcome="solvable", integer_answer=True, **controls):
        check(exercise, "optimal", 20, 60)
        assert exercise.solve().search.moves == 4
        assert all(value.denominator == 1 for value in exercise.solve().x.values())


@pytest.mark.parametrize("method", [method for method in BY_HAND if method != "homogeneous"])
def test_whole_numbers_throughout(method):
    check(*made(method=method, outcome="feasible", max_denominator=1), "optimal", 1)


@pytest.mark.parametrize("drop", ["yes", False])
@pytest.mark.parametrize("method", BY_HAND)
def test_a_variable_leaves_to_order(method, drop):
    [exercise] = made(drop=drop, method=method, outcome="optimal")
    assert ("drop" in check(exercise, "optimal")) == bool(drop)


@pytest.mark.parametrize("rule", ["bland", "lexicographic", "greatest-improvement"])
@pytest.mark.parametrize("method", AUXILIARY)
def test_the_guarantees_hold_under_a_rule(method, rule):
    for outcome in OUTCOMES:
        [exercise] = made(method=method, outcome=outcome, rule=rule)
        assert exercise.rule == rule
        check(exercise, outcome, 12)


@pytest.mark.parametrize(("difficulty", "size"), [("easy", (2, 3)), ("hard", (4, 6))])
def test_a_difficulty_sets_the_size(difficulty, size):
    [exercise] = made(outcome="optimal", difficulty=difficulty)
    assert (exercise.method, np.shape(matrix(exercise.problem))) == ("artificial", size)


def test_no_row_of_the_first_tableau_shows_infeasibility():
    for exercise in made(25, outcome="infeasible", method="homogeneous"):
        first = exercise.solve().search.steps[0].tableau
        assert all(max(row.numerators[:4]) > 0 for row in first.rows[:-1])


def test_min_angle_comes_back_to_a_basis():
    for exercise in made(4, method="min-angle", outcome="cycling"):
        check(exercise, "cycling", 4, 99)
        bases = [frozenset(stage.labels) for stage in exercise.solve().search.stages]
        assert len(set(bases)) < len(bases)


@pytest.mark.parametrize("method", ["artificial", "single-artificial", "orthogonal"])
def test_the_outcomes_of_a_mix_look_alike(method):
    specs = mixed_specs(Spec(outcome="optimal", method=method), OUTCOMES).values()
    exercises = [exercise for spec in specs for exercise in islice(variants(spec, 2), 4)]
    assert len({tuple(np.sort(np.sign(matrix(e.problem)), axis=None)) for e in exercises}) == 1
    assert len({str({**exercise_to_json(e), "id": 0, "problem": 0}) for e in exercises}) == 1


def test_a_seed_gives_the_same_systems_everywhere():
    orders = [{"method": method, "outcome": outcome} for method in BY_HAND for outcome in OUTCOMES]
    text = "".join(write_problem(made(seed="pinned", **order)[0].problem) for order in orders)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "4324b8e40c77de6d"
    assert made(seed=7, **orders[0]) == made(seed="7", **orders[0]) != made(seed=8, **orders[0])


@pytest.mark.parametrize(
    ("key", "controls"),
    [
        *[("outcome", {"outcome": name}) for name in ("unbounded", "multiple", "cycling")],
        *[("method", {"method": name}) for name in (*FLOATING, "target", "two-phase")],
        *[(key, {key: 1}) for key in ("free", "bounded", "phase_one_pivots", "phase_two_pivots")],
        ("costs", {"costs": "1..5"}),
        ("traps", {"traps": ["tempting-negative"]}),
        ("named_basis", {"named_basis": True}),
        ("degeneracy", {"outcome": "degenerate", "degeneracy": "optimum"}),
        ("rule", {"method": "min-angle", "rule": "bland"}),
        ("relations", {"relations": "le"}),
        ("relations", {"relations": "eq:2", "constraints": 3}),
        ("relations", {"method": "single-artificial", "relations": "eq"}),
        ("variables", {"variables": 2, "constraints": 3}),
        ("constraints", {"method": "orthogonal", "outcome": "degenerate", "constraints": 2}),
        ("pivots", {"pivots": 2, "constraints": 3}),
        ("pivots", {"pivots": 0, "outcome": "infeasible"}),
        ("rhs", {"rhs": "-3..0"}),
        ("coefficients", {"coefficients": "-3..0"}),
        ("max_entry", {"rhs": "20..30", "max_entry": 9}),
        ("max_denominator", {"method": "homogeneous", "max_denominator": 1}),
        ("drop", {"drop": "perhaps"}),
        ("drop", {"drop": True, "pivots": 3, "constraints": 3}),
        ("pivots", {"pivots": 9, "constraints": 2}),
    ],
)
def test_a_refusal_names_the_control(key, controls):
    with pytest.raises(OrderError) as refusal:
        made(**{"outcome": "optimal", "method": "artificial", **controls})
    assert refusal.value.key == key and refusal.value.remedy


def test_a_narrow_order_runs_out():
    with pytest.raises(OrderError, match=r"only .* different") as refusal:
        made(
            99, method="min-angle", outcome="optimal", variables=2, coefficients="-1..1", rhs="1..3"
        )
    assert refusal.value.key == "count"


@pytest.mark.parametrize("method", BY_HAND)
def test_the_simplex_kind_refuses_a_first_phase_method(method):
    with pytest.raises(OrderError, match="kind feasibility") as refusal:
        generate(Spec(outcome="optimal", method=method))
    assert refusal.value.key == "method"


OWN = Exercise(read_problem("max 3 x + y + 2\nx + y <= 4\nx - y = -1\n0 <= x <= 3\ny free"))


def test_an_own_problem_keeps_its_rows_and_loses_its_objective():
    posed = pose(OWN)
    assert (posed.kind, posed.method, posed.solve().objective) == ("feasibility", "artificial", 0)
    assert posed.problem == replace(OWN.problem, sense="min", objective=(0, 0), constant=0)


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("basis", {"basis": ("x", "y")}),
        ("data", {"data": {"drop": "yes"}}),
        ("rule", {"method": Method.ORTHOGONAL, "rule": Rule.BLAND}),
        ("problem", {"problem": replace(OWN.problem, constraints=())}),
        *[("method", {"method": m}) for m in (*FLOATING, Method.TARGET, *SIMPLEX_METHODS[1:])],
    ],
)
def test_an_own_problem_is_refused_with_a_remedy(key, changes):
    with pytest.raises(ExerciseError) as refusal:
        pose(replace(OWN, **changes))
    assert refusal.value.key == key and refusal.value.remedy
