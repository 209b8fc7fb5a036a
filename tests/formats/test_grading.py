"""The `grading` object of an exercise."""

from fractions import Fraction

import pytest

from pivotlab.formats import ExerciseError, exercise_to_json
from pivotlab.formats.grading import Feedback, Grading, Rubric
from pivotlab.formats.json_in import exercise_from_json

PROBLEM = {"sense": "max", "variables": ["x"], "objective": ["1"]}


def read(**grading):
    return exercise_from_json({"problem": PROBLEM, "grading": grading})


def test_settings_are_exact_and_survive_a_round_trip():
    rubric = {"setup": "10%", "answer": "25 %", "slip": "12.5%", "wrong_choice": "0.1"}
    exercise = read(rubric=rubric, feedback="where", exact=True)
    expected = Rubric(10, 65, 25, wrong_choice=Fraction(1, 10), slip=Fraction(1, 8))
    assert exercise.grading == Grading(expected, Feedback.WHERE, True)
    assert exercise_from_json(exercise_to_json(exercise)) == exercise


def test_the_defaults_are_not_written():
    assert "grading" not in exercise_to_json(read())


@pytest.mark.parametrize(
    ("grading", "key", "words"),
    [
        ({"rubric": {"slip": "20"}}, "grading.rubric.slip", "like 1/5 or 20%"),
        ({"rubric": {"setup": "-1"}}, "grading.rubric.setup", "negative"),
        ({"rubric": {"setup": "lots"}}, "grading.rubric.setup", "lots"),
        ({"rubric": {"answer": "30%"}}, "grading.rubric", "110%"),
        ({"rubric": {"setup": "0", "pivots": "0", "answer": "0"}}, "grading.rubric", "0 points"),
        ({"rubric": {"slips": "0"}}, "grading.rubric", "Did you mean 'slip'?"),
        ({"feedback": "value"}, "grading.feedback", "Did you mean 'values'?"),
        ({"exact": "yes"}, "grading.exact", "true or false"),
    ],
)
def test_a_mistake_names_its_key(grading, key, words):
    with pytest.raises(ExerciseError) as caught:
        read(**grading)
    assert caught.value.key == key and words in str(caught.value)


def test_a_level_beside_the_problem_is_not_passed_over():
    with pytest.raises(ExerciseError, match="belongs under 'grading'"):
        exercise_from_json({"problem": PROBLEM, "feedback": "result"})
