"""Simulated students on feasibility exercises, and the model answer in every notation."""

from dataclasses import replace

import pytest

from pivotlab.course import grade
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.grader.feasibility import answer, hint
from pivotlab.solver import Rule
from pivotlab.solver.solution import BY_HAND
from pivotlab.templates.feedback.hints import hint_texts

from oracles import random_problem
from students.first_phase import CHOICES, LEAST_SQUARES, SLIPS, TABLEAU_METHODS, simulated

CAUSES = {"sign": "sign-slip", "row-added": "row-added-not-subtracted"}


def trials(method, mistake, seeds):
    made = [(seed, *simulated(seed, method, mistake)) for seed in seeds]
    made = [t for t in made if t[2].ended and (t[2].planted is None) == (mistake is None)]
    assert len(made) > len(seeds) / 3
    return [(seed, work, grade(exercise, work.text)) for seed, exercise, work in made]


@pytest.mark.parametrize("method", BY_HAND)
def test_any_valid_path_earns_full_marks(method):
    assert [seed for seed, _, report in trials(method, None, range(40)) if report.score < 1] == []


@pytest.mark.parametrize(
    ("method", "mistake"),
    [
        (method, mistake)
        for method in BY_HAND
        for mistake in (("cell", "sign", "column") if method in LEAST_SQUARES else SLIPS + CHOICES)
        if (method, mistake) != ("normal-equations", "row")
    ],
)
def test_a_planted_mistake_is_placed_and_charged_once(method, mistake):
    for seed, work, report in trials(method, mistake, range(12)):
        assert len(report.errors) == 1, seed
        assert report.errors[0] in report.steps[work.planted].findings, seed
        assert report.errors[0].code == CAUSES.get(mistake, report.errors[0].code), seed
        assert report.score < 1


@pytest.mark.parametrize("method", TABLEAU_METHODS)
def test_valid_work_on_a_miscopied_system_has_one_mistake(method):
    for seed in (0, 11, 27, 28, 35, 53):
        exercise, work = simulated(seed, method)
        first, *rest = exercise.problem.constraints
        first = replace(first, rhs=first.rhs + 3)
        true = replace(exercise, problem=replace(exercise.problem, constraints=(first, *rest)))
        report = grade(true, work.text)
        assert len(report.errors) == 1 and report.score > 0, seed


@pytest.mark.parametrize("method", BY_HAND)
def test_faulty_work_has_hints_and_a_warning(method):
    mistakes = ("cell", "sign", "column") if method in LEAST_SQUARES else SLIPS + CHOICES
    for seed, mistake in enumerate(mistakes * 3):
        exercise, work = simulated(seed, method, mistake)
        found = hint(exercise, work.text)
        assert len(hint_texts(found)) == 4
        assert found.first_mistake == work.planted, seed


@pytest.mark.parametrize("method", BY_HAND)
def test_the_model_answer_earns_full_marks_on_any_system(method):
    notations, rules = list(NOTATIONS.values()), list(Rule)
    for seed in range(42):
        problem = random_problem(seed)
        exercise = Exercise(
            problem, "", "feasibility", method, rules[seed % 5], notations[seed % 7]
        )
        assert not problem.constraints or grade(exercise, answer(exercise)).score == 1, seed
