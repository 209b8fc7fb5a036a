import random
from dataclasses import replace
from itertools import islice, product

import pytest
from kinds.restating import OUTCOMES, check_junk, codes, general, retyped

from pivotlab.formats import Exercise, ExerciseError
from pivotlab.formats.form_settings import target_of
from pivotlab.generator import Spec
from pivotlab.generator.convert import pose, variants
from pivotlab.grader.convert import answer, grade
from pivotlab.solver import Problem, solve
from pivotlab.solver.conversions import convert
from pivotlab.templates import convert as pages

from oracles import feasible, highs

TASKS = [
    {"form": form, "style": style, "free": free}
    for form, style, free in product(
        ("equality", "inequality"), ("plain", "economical"), ("any", "shared")
    )
]
PROBLEM = Problem.of(
    "max",
    [3, 5, -2],
    [([2, 1, 1], "<=", 4), ([1, -3, 2], ">=", -6), ([4, 2, -1], "=", 7)],
    bounds={"x2": (None, None), "x3": (None, 0)},
)
EXERCISE = Exercise(PROBLEM, kind="convert")
BARE = (
    "max 3x1 + 5u - 5v + 2w\n2x1 + u - v - w + s1 = 4\n-x1 + 3u - 3v + 2w + s2 = 6\n"
    "4x1 + 2u - 2v + w = 7\nx1, u, v, w, s1, s2 >= 0"
)
RIGHT = "let x2 = u - v\nx3 = -w\n" + BARE


@pytest.mark.parametrize(("sense", "value"), [("min", "1/3"), ("max", "3")])
def test_absolute(sense, value):
    problem = Problem.of(
        sense, [-1, 1], [([3, -1], "=", -5)], bounds={"x1": (None, 0), "x2": (-2, 2)}
    )
    exercise = Exercise(problem, kind="convert", data={"style": "economical"})
    converted = convert(problem, target_of(exercise)).problem
    assert (len(converted.variables), len(converted.constraints)) == (3, 2)
    assert str(solve(converted).objective) == value
    from_above = f"u = -x1\nv = 2 - x2\n{sense} u - v + 2\n3u - v = 3\nv + s = 4\nu, v, s >= 0"
    assert grade(exercise, from_above).score == 1
    assert codes(grade(exercise, from_above.replace(" + 2\n", "\n"))) == ["constant-wrong"]
    plain = answer(replace(exercise, data={}))
    assert codes(grade(exercise, plain)) == ["not-economical"]


@pytest.mark.parametrize(
    "work",
    [
        RIGHT,
        BARE,
        BARE + "\nwhere x2 = u - v, x3 = -w",
        BARE.replace("u", "x2+").replace("v", "x2-"),
        BARE.replace("u", "x2").replace("v", "x3").replace("w", "x4"),
        "let x2 = x2 - x3\nlet x3 = -x4\n"
        + BARE.replace("u", "x2").replace("v", "x3").replace("w", "x4"),
        RIGHT.replace("4x1 + 2u - 2v + w = 7", "6x1 + 3u - 3v + s1 = 11"),
        RIGHT.replace("x1, u, v, w, s1, s2", "all variables"),
    ],
)
def test_ways_to_type_it(work):
    assert codes(grade(EXERCISE, work)) == []


@pytest.mark.parametrize("work", [RIGHT, BARE])
@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("s2 = 6", "s2 = -6", "rhs-not-negated"),
        ("+ s1 =", "- s1 =", "slack-sign"),
        (", s2 >=", " >=", "non-negativity-missing"),
        (" + s1 = 4", " <= 4", "form-wrong"),
        (" + s1 = 4", " = 4", "relation-wrong"),
        ("-x1 + 3u - 3v + 2w + s2 = 6", "x1 - 3u + 3v - 2w - s2 = -6", "rhs-negative"),
        ("4x1 + 2u - 2v + w = 7", "", "row-missing"),
        ("4x1", "9x1", "row-wrong"),
        ("max", "min", "objective-sign"),
    ],
)
def test_mistakes_are_named(work, old, new, code):
    report = grade(EXERCISE, work.replace(old, new))
    assert set(codes(report)) - {"rhs-negative"} == {code} - {"rhs-negative"}
    assert 0.7 < report.score < 1


def test_a_faulty_substitution_is_charged_once():
    unsplit = (
        "max 3x1 + 5x2 + 2w\n2x1 + x2 - w + s1 = 4\n-x1 + 3x2 + 2w + s2 = 6\n4x1 + 2x2 + w = 7\n"
    )
    assert codes(grade(EXERCISE, unsplit + "x1, x2, w, s1, s2 >= 0")) == ["free-not-split"]
    assert codes(grade(EXERCISE, RIGHT.replace("x3 = -w", "x3 = 1 - w"))) == ["substitution-wrong"]


def test_a_token_answer_earns_nothing():
    assert grade(EXERCISE, "max x1\nx1 >= 0").score == 0


def test_the_faulty_side_of_an_equation_is_named():
    exercise = replace(EXERCISE, data={"form": "inequality"})
    right = answer(exercise)
    assert codes(grade(exercise, right.replace("<= -7", "<= 7"))) == ["rhs-not-negated"]
    assert codes(grade(exercise, right.replace("<= 7", "<= 6"))) == ["rhs-wrong"]


def test_k_equations_need_k_plus_one_rows():
    problem = Problem.of("min", [1, 2, 3], [([1, 1, 2], "=", 4), ([2, -1, 1], "=", 5)])
    exercise = Exercise(problem, kind="convert", data={"form": "inequality", "style": "economical"})
    work = "min x1 + 2x2 + 3x3\nx1 + x2 + 2x3 <= 4\n-2x1 + x2 - x3 <= -5\nx >= 0\n"
    assert grade(exercise, work + "x1 - 2x2 - x3 <= 1").score == 1
    assert grade(exercise, work + "x1 - 2x2 - x3 <= 2").score < 1
    assert set(codes(grade(exercise, work))) == {"equation-half-missing"}
    plain = answer(replace(exercise, data={"form": "inequality"}))
    assert codes(grade(exercise, plain)) == ["not-economical"]


@pytest.mark.parametrize("seed", range(24))
def test_equivalent_conversions_earn_full_marks(seed):
    exercise = Exercise(general(seed), kind="convert", data=TASKS[seed % 8])
    conversion = convert(exercise.problem, target_of(exercise))
    (status, value), (other, same) = highs(exercise.problem)[:2], highs(conversion.problem)[:2]
    assert status == other
    if x := solve(conversion.problem).x:
        point = [
            sum(a * x.get(n, 1) for n, a in terms.items()) for terms in conversion.back.values()
        ]
        assert feasible(exercise.problem, point) and value == pytest.approx(same)
    assert codes(grade(exercise, answer(exercise))) == []
    assert codes(grade(exercise, retyped(conversion.problem, random.Random(seed)))) == []
    assert pages.worked(exercise, exercise.solve())


@pytest.mark.parametrize("seed", range(8))
def test_altered_conversions_do_not(seed):
    exercise = Exercise(general(seed, dense=True), kind="convert", data=TASKS[seed % 8])
    model = convert(exercise.problem, target_of(exercise)).problem
    first, *rest = model.constraints
    altered = replace(model, constraints=(replace(first, rhs=first.rhs + 23), *rest))
    assert codes(grade(exercise, retyped(altered, random.Random(seed))))


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_variants(outcome):
    first, second = islice(variants(Spec(outcome=outcome), 1), 2)
    assert first == pose(first) and first.kind == "convert" and first.id != second.id
    assert highs(first.problem)[0] == (outcome if outcome in OUTCOMES[2:4] else "optimal")
    assert grade(first, answer(first)).score == 1


def test_faulty_input():
    check_junk(grade, EXERCISE, RIGHT, 50)
    for data in ({"form": "standard"}, {"from": "equality"}, {"style": []}):
        with pytest.raises(ExerciseError):
            answer(replace(EXERCISE, data=data))
