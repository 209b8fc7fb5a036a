import random
from dataclasses import replace
from itertools import islice

import pytest
from kinds.restating import OUTCOMES, check_junk, codes, general, retyped

from pivotlab.formats import Exercise, ExerciseError, UnreadableWork
from pivotlab.generator import OrderError, Spec
from pivotlab.generator.dual import pose, variants
from pivotlab.grader.dual import answer, grade
from pivotlab.solver import Problem, solve
from pivotlab.solver.duality import anchors, dual
from pivotlab.templates import dual as pages

from oracles import highs

FREE = (None, None)
MIXED = Exercise(
    Problem.of(
        "min",
        [1, -2, 3],
        [([1, 1, -4], "<=", 4), ([1, -1, 0], "=", 2)],
        bounds={"x2": FREE, "x3": FREE},
    ),
    kind="dual",
)
RIGHT = "max 4y1 + 2y2\ny1 + y2 <= 1\ny1 - y2 = -2\n-4y1 = 3\ny1 <= 0"


@pytest.mark.parametrize(
    "work",
    [
        RIGHT,
        "dual: max -4u + 2v s.t. v - u <= 1; u + v = 2; 4u = 3; u >= 0, v free",
        "min 4u + 2v\nu + v >= -1\nu - v = 2\nu = 3/4\nu >= 0",
        "max 4a + 2b - 2c\na + b - c <= 1\na - b + c = -2\n-4a = 3\na <= 0\nb, c >= 0",
        "max 4y1 + 2y2\ny1 + y2 + s = 1\ny1 - y2 = -2\n-4y1 = 3\ny1 <= 0, s >= 0",
        RIGHT.replace("-4y1 = 3", "-4y1 <= 3\n-4y1 >= 3"),
    ],
)
def test_dual_mixed(work):
    assert grade(MIXED, work).score == 1
    assert str(solve(dual(MIXED.problem)).objective) == "-1/2"


def test_parallel_rows_are_told_apart_by_their_signs():
    rows = [([1], "=", -1), ([2], "<=", -2), ([1], "<=", -1), ([2], ">=", -2), ([3], "=", -3)]
    exercise = Exercise(Problem.of("max", [0], rows), kind="dual")
    for seed in range(3):
        work = retyped(dual(exercise.problem), random.Random(seed), (1, -1))
        assert grade(exercise, work).score == 1


def test_both_infeasible():
    problem = Problem.of("min", [-2, 1], [([-1, 1], "=", -1), ([1, -1], "=", -1)])
    assert solve(problem).status == solve(dual(problem)).status == "infeasible"
    work = "max -y1 - y2\n-y1 + y2 <= -2\ny1 - y2 <= 1"
    assert grade(Exercise(problem, kind="dual"), work).score == 1


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("y2 = -2", "y2 >= -2", "relation-wrong"),
        ("y2 <= 1", "y2 >= 1", "relation-wrong"),
        ("y1 <= 0", "y1 >= 0", "dual-sign-wrong"),
        ("y1 <= 0", "y1 <= 0, y2 >= 0", "dual-sign-wrong"),
        ("y1 <= 0", "", "sign-missing"),
        ("y1 - y2 = -2", "-y1 + y2 = -2", "rhs-not-negated"),
        ("y1 + y2 <= 1", "y1 + 5y2 <= 1", "row-wrong"),
        ("y1 + y2 <= 1", "", "row-missing"),
        ("y1 <= 0", "y1 <= 0\ny1 + 3y2 <= 9", "row-extra"),
        ("max", "min", "objective-sign"),
        ("2y2\n", "3y2\n", "objective-wrong"),
    ],
)
def test_one_mistake_is_named_once(old, new, code):
    report = grade(MIXED, RIGHT.replace(old, new))
    assert codes(report) == [code]
    assert 0.7 < report.score < 1


def test_no_sign_is_assumed_and_a_wrong_sense_is_one_mistake():
    exercise = Exercise(
        Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([3, 4], "<=", 5)]), kind="dual"
    )
    work = "min 3y1 + 5y2\n2y1 + 3y2 >= 7\ny1 + 4y2 >= 6\n"
    assert codes(grade(exercise, work)) == ["non-negativity-missing"] * 2
    assert grade(exercise, work + "y >= 0").score == 1
    turned = "max 3y1 + 5y2\n2y1 + 3y2 <= 7\ny1 + 4y2 <= 6\ny1, y2 <= 0"
    assert codes(grade(exercise, turned)) == ["sense-confused"]


@pytest.mark.parametrize("seed", range(30))
def test_equivalent_duals_earn_full_marks(seed):
    rng, exercise = random.Random(seed), Exercise(general(seed), kind="dual")
    problem = exercise.problem
    model = dual(problem, [rng.choice(anchors(bound)) for bound in problem.bounds])
    (status, value), (other, same) = highs(problem)[:2], highs(model)[:2]
    assert (status == "optimal") == (other == "optimal")
    assert status != "optimal" or value == pytest.approx(same)
    assert grade(exercise, answer(exercise)).score == 1
    assert codes(grade(exercise, retyped(model, rng, (1, -1, 2), (1, -1, 3)))) == []
    assert pages.worked(exercise, exercise.solve())


@pytest.mark.parametrize("seed", range(20))
def test_altered_duals_do_not(seed):
    rng, exercise = random.Random(seed), Exercise(general(seed, dense=True), kind="dual")
    model = dual(exercise.problem)
    first, *rest = model.constraints
    altered = replace(model, constraints=(replace(first, rhs=first.rhs + 23), *rest))
    report = grade(exercise, retyped(altered, rng, (1, -1), (1, -1)))
    assert codes(report) and report.score < 1


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_variants(outcome):
    first, second = islice(variants(Spec(outcome=outcome), 1), 2)
    assert first == pose(first) and first.kind == "dual" and first.id != second.id
    assert highs(first.problem)[0] == (outcome if outcome in OUTCOMES[2:4] else "optimal")
    assert grade(first, answer(first)).score == 1


def test_faulty_input():
    check_junk(grade, MIXED, RIGHT)
    with pytest.raises(UnreadableWork) as caught:
        grade(MIXED, "dual:\nmax y1\ny1 + <= 3")
    assert caught.value.line == 3
    with pytest.raises(ExerciseError):
        answer(replace(MIXED, data={"form": 1}))
    with pytest.raises(OrderError):
        next(variants(Spec(outcome="cycling"), 0))
