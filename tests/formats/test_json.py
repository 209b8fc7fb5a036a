import json
from dataclasses import replace
from fractions import Fraction as F

import pytest

from pivotlab.formats import NOTATIONS, Exercise, ExerciseError, exercise_to_json, read_exercise
from pivotlab.solver import Method, Rule, Ties
from pivotlab.solver.names import Naming

from oracles import random_problem

PROBLEM = {"sense": "max", "variables": ["x1", "x2"], "objective": ["7", "6"]}


def again(exercise):
    return read_exercise(json.dumps(exercise_to_json(exercise)))


def test_problems_round_trip():
    for seed in range(200):
        assert again(Exercise(random_problem(seed))) == Exercise(random_problem(seed))


@pytest.mark.parametrize(
    "notation", [*NOTATIONS.values(), replace(NOTATIONS["delta"], rhs_first=True)]
)
def test_settings_round_trip(notation):
    settings = Method.TWO_PHASE, Rule.BLAND, notation, ("x1",), Ties.TOP_ROW, Naming.NUMBERED
    exercise = Exercise(random_problem(1), "week-1", "simplex", *settings)
    assert again(exercise) == exercise


def test_json_pasted_from_a_page():
    text = json.dumps({"format": 1.0, "problem": PROBLEM})
    assert read_exercise(f"```json\n// week 1\n{text}\n```") == read_exercise(json.dumps(PROBLEM))


def test_json_numbers_are_exact():
    exercise = read_exercise(json.dumps({**PROBLEM, "objective": [0.1, 1e-7], "note": "kept out"}))
    assert exercise.problem.objective == (F(1, 10), F(1, 10**7))


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"sense": "maxx"}, "sense", "Did you mean 'max'"),
        ({"sense": None}, None, "'sense' is missing"),
        ({"constrains": []}, None, "Did you mean 'constraints'"),
        ({"objective": ["7"]}, "objective", "1 numbers for 2"),
        ({"objective": ["7", True]}, "objective", "not a number"),
        ({"objective": ["7", float("nan")]}, "objective", "not a number"),
        ({"objective": ["7", "1,000"]}, "objective", "thousands"),
        ({"variables": ["x", "x"]}, "variables", "twice"),
        ({"variables": "x1 x2"}, "variables", "a list"),
        ({"variables": [f"x{j}" for j in range(501)]}, None, "limit"),
        ({"bounds": {"x3": [0, 1]}}, "bounds", "not a variable"),
        ({"bounds": {"x1": [0]}}, "bounds.x1", "lower, upper"),
        ({"constraints": [{"coefficients": [1, 1], "rhs": 1}]}, "constraints[0]", "relation"),
        ({"integers": ["x1"]}, "integers", "integer"),
        ({"rule": "bland"}, "rule", "beside the problem"),
    ],
)
def test_an_error_names_its_key(change, key, words):
    with pytest.raises(ExerciseError, match=words) as caught:
        read_exercise(json.dumps({**PROBLEM, **change}))
    assert caught.value.key == key


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{\n"sense": }', "line 2"),
        ('{"id": 1, "id": 2}', "twice"),
        ("{}\n{}", "file of its own"),
        ('{"format": 2}', "newer"),
        ("[]", "an object"),
        pytest.param("[" * 100_000, "nested|valid", id="deep"),
    ],
)
def test_a_broken_file_is_refused(text, words):
    with pytest.raises(ExerciseError, match=words):
        read_exercise(text)


@pytest.mark.parametrize("key", exercise_to_json(Exercise(random_problem(1))))
@pytest.mark.parametrize("value", [[[]], {"like": {}}, True])
def test_a_value_of_the_wrong_type_is_refused(key, value):
    with pytest.raises(ExerciseError):
        read_exercise(json.dumps({"problem": PROBLEM, key: value}))
