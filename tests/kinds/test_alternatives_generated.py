from itertools import combinations, islice, product

import pytest
from click.testing import CliRunner
from kinds.systems import highs_solves, is_proof
from numpy.linalg import matrix_rank

from pivotlab.cli import main
from pivotlab.course import build
from pivotlab.course.generating import identity
from pivotlab.generator import OrderError, Spec
from pivotlab.generator.certificate import pose, variants
from pivotlab.grader.certificate import answer, grade
from pivotlab.solver.first_phase.alternatives import Alternative, decide

OUTCOMES = ["optimal", "infeasible"]


def made(alternative, count, seed=1, **controls):
    return list(islice(variants(Spec(**controls), seed, alternative), count))


@pytest.mark.parametrize("outcome", OUTCOMES)
@pytest.mark.parametrize("alternative", ["stiemke", "farkas"])
@pytest.mark.parametrize(
    ("controls", "size", "span"),
    [
        ({}, (3, 4), (-5, 5)),
        ({"difficulty": "easy"}, (2, 4), (-5, 5)),
        ({"variables": 3, "coefficients": "-2..7"}, (2, 3), (-2, 7)),
        ({"constraints": 5}, (5, 6), (-5, 5)),
        ({"variables": 8, "constraints": 4, "coefficients": "-1..1"}, (4, 8), (-1, 1)),
        ({"variables": 3, "constraints": 3}, (3, 3), (-5, 5)),
    ],
)
def test_an_order_is_met_and_nothing_shows_at_a_glance(alternative, outcome, controls, size, span):
    for exercise in made(alternative, 6, outcome=outcome, **controls):
        problem = exercise.problem
        rows = [list(map(int, row.coefficients)) for row in problem.constraints]
        assert (len(rows), len(rows[0])) == size
        assert span[0] <= min(map(min, rows)) and max(map(max, rows)) <= span[1]
        assert highs_solves(problem, alternative) == (outcome == "optimal")
        assert pose(exercise) == exercise and grade(exercise, answer(exercise)).score == 1
        assert set(decide(Alternative(alternative), problem).vector) <= set(range(-9, 10))
        for lines in (rows, list(zip(*rows))):
            assert all(matrix_rank(pair) == 2 for pair in combinations(lines, 2))
        guesses = [[1] * size[0], *([int(i == k) for i in range(size[0])] for k in range(size[0]))]
        for y in guesses + [[-value for value in y] for y in guesses]:
            assert not is_proof(problem, alternative, False, y)
        assert not is_proof(problem, alternative, True, [1] * size[1])


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_a_class_of_300_has_different_variants_that_follow_from_the_seed(outcome):
    exercises = made("stiemke", 300, outcome=outcome)
    assert len(set(map(identity, exercises))) == len({e.id for e in exercises}) == 300
    assert made("stiemke", 3, outcome=outcome) == exercises[:3]
    assert made("stiemke", 3, 2, outcome=outcome) != exercises[:3]


@pytest.mark.parametrize("alternative", ["stiemke", "farkas"])
def test_the_sums_of_the_rows_hardly_tell_the_side(alternative):
    def misses(outcome):
        problems = [e.problem for e in made(alternative, 80, outcome=outcome)]
        return [sum(abs(sum(r.coefficients) - r.rhs) for r in p.constraints) for p in problems]

    pairs = list(product(*map(misses, OUTCOMES)))
    assert abs(sum((a < b) - (a > b) for a, b in pairs)) < 0.45 * len(pairs)


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_farkas_takes_positive_coefficients_and_a_range_for_b(outcome):
    for exercise in made("farkas", 5, outcome=outcome, coefficients="1..4", rhs="10..20"):
        assert all(10 <= row.rhs <= 20 for row in exercise.problem.constraints)
        assert highs_solves(exercise.problem, "farkas") == (outcome == "optimal")


@pytest.mark.parametrize(
    ("controls", "key"),
    [
        ({"outcome": "unbounded"}, "outcome"),
        ({"pivots": 2}, "pivots"),
        ({"pivots": 0}, "pivots"),
        ({"sense": "min"}, "sense"),
        ({"free": 1}, "free"),
        ({"costs": "1..5"}, "costs"),
        ({"rhs": "1..5"}, "rhs"),
        ({"method": "big-m"}, "method"),
        ({"coefficients": "0..5"}, "coefficients"),
        ({"variables": 2}, "variables"),
        ({"variables": 3, "constraints": 4}, "constraints"),
        ({"variables": 8, "constraints": 2, "coefficients": "-1..1"}, "coefficients"),
    ],
)
def test_a_control_that_cannot_be_met_is_named(controls, key):
    with pytest.raises(OrderError) as caught:
        made("stiemke", 1, **{"outcome": "optimal", **controls})
    assert caught.value.key == key


def test_an_order_that_runs_dry_says_so():
    with pytest.raises(OrderError, match=r"only \d+ different"):
        made("stiemke", 300, outcome="optimal", variables=3, coefficients="-2..2")


def test_the_command_line_mixes_the_sides():
    order = "generate --kind certificate --outcome optimal=2,infeasible=1 --json --data"
    lines = CliRunner().invoke(main, f"{order} alternative=stiemke").stdout.splitlines()
    answers = [CliRunner().invoke(main, "solve -", input=line).stdout for line in lines]
    assert sorted(text.split()[1] for text in answers) == ["solvable", "solvable", "unsolvable"]
    refused = CliRunner().invoke(main, f"{order} alternative=gordan")
    assert refused.exit_code == 2 and "stiemke, farkas" in refused.output


def test_a_set_is_built_with_no_objective_in_sight(tmp_path):
    (tmp_path / "config.yaml").write_text(
        "defaults: {kind: certificate}\nexercises:\n"
        "- {data: {alternative: stiemke}, outcome: {optimal: 1, infeasible: 1}}\n"
        '- {data: {alternative: farkas}, problem: "min 0\\nx1 + x2 = -1\\nx1, x2 >= 0"}\n'
    )
    out = build(tmp_path / "config.yaml", tmp_path / "out").folder
    page = (out / "students" / "worksheet.html").read_text(encoding="utf-8")
    assert (page.count("Stiemke"), page.count("Farkas"), page.count("minimise")) == (2, 1, 0)
