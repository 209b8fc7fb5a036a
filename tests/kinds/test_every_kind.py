import json
from itertools import combinations

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course.generating import generate, near_twins
from pivotlab.course.kinds import KINDS, answer, grade
from pivotlab.formats import Exercise, ExerciseError, exercise_to_json
from pivotlab.formats.load import read_exercise
from pivotlab.generator import Outcome, Spec
from pivotlab.solver import Problem

PROBLEM = Problem.of("max", [3, 7], [([1, 1], "<=", 3), ([1, 4], "<=", 7)])


def made(kind):
    [exercise] = generate(kind, Spec(outcome="optimal"), {Outcome.OPTIMAL: 1}, seed=1)
    return exercise


@pytest.mark.parametrize("kind", KINDS)
def test_an_exercise_comes_back_from_its_file_unchanged(kind):
    exercise = made(kind)
    again = read_exercise(json.dumps(exercise_to_json(exercise)))
    assert again == exercise
    assert grade(again, answer(exercise)).score == 1


def test_decimals_in_data_stay_exact_and_deep_data_is_refused():
    data = exercise_to_json(Exercise(PROBLEM, data={"a": [0.1, -2, "3"]}))
    assert read_exercise(json.dumps(data)).data == {"a": ["0.1", -2, "3"]}
    data["data"] = {"a": json.loads("[" * 50 + "]" * 50)}
    with pytest.raises(ExerciseError, match="too deeply"):
        read_exercise(json.dumps(data))


def test_a_named_basis_is_printed_above_a_readable_problem():
    order = ["generate", "--outcome", "optimal", "--named-basis"]
    text = CliRunner().invoke(main, order).stdout
    exercise = read_exercise(CliRunner().invoke(main, [*order, "--json"]).stdout)
    assert f"Start from the basis {', '.join(exercise.basis)}." in text
    assert read_exercise(text).problem == exercise.problem


def test_a_mix_holds_no_near_twins():
    quotas = dict.fromkeys((Outcome.OPTIMAL, Outcome.UNBOUNDED, Outcome.INFEASIBLE), 2)
    mix = generate("certificate", Spec(outcome="optimal"), quotas, seed=1)
    assert len(mix) == 6
    assert not any(near_twins(a.problem, b.problem) for a, b in combinations(mix, 2))


@pytest.mark.parametrize(("kind", "name"), [("pivot", "tableau"), ("sensitivity", "re-optimise")])
def test_a_ruled_tableau_needs_no_name(kind, name):
    exercise = made(kind)
    assert f"{name}:\n" in answer(exercise)
    assert grade(exercise, answer(exercise).replace(f"{name}:\n", "")).score == 1


def test_a_verdict_may_give_its_reason():
    exercise = Exercise(PROBLEM, kind="optimality", data={"point": ["0", "7/4"]})
    work = answer(exercise).replace("optimal: no", "optimal: No, because 7/4 < 3")
    assert "because" in work
    assert grade(exercise, work).score == 1


def test_an_infeasible_problem_does_not_excuse_a_tighter_row():
    rows = [([0, 1, -1], ">=", 1), ([1, 3, -3], "<=", -1), ([-1, -3, 5], "=", -1)]
    problem = Problem.of("max", [-1, -2, -3], rows, bounds={"x2": (-2, None), "x3": (None, None)})
    exercise = Exercise(problem, kind="convert")
    assert grade(exercise, answer(exercise)).score == 1
    marked = grade(exercise, answer(exercise).replace("s1 = 1", "s1 = 2"))
    assert [finding.code for finding in marked.answer] == ["rhs-wrong"]


@pytest.mark.parametrize("joint", ["\nz = ", "\nz: ", ", z = ", " and z = "])
def test_a_pivot_answer_may_give_z_with_the_point(joint):
    exercise = made("pivot")
    assert grade(exercise, answer(exercise).replace("\nvalue: ", joint)).score == 1
