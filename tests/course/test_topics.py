"""Practice on every topic, on a trap, and on a pasted problem."""

import pytest

from pivotlab.course import grade
from pivotlab.course.kinds import KINDS, answer
from pivotlab.course.tutor.topics import DIFFICULTIES, TOPICS, fresh, on_own_problem, topic_after
from pivotlab.formats import ExerciseError
from pivotlab.solver import Method
from pivotlab.solver.solution import BY_HAND, SIMPLEX_METHODS

from oracles import highs


def test_every_kind_and_graded_method_is_a_topic():
    assert {topic.kind for topic in TOPICS.values()} == set(KINDS)
    methods = {topic.controls.get("method", Method.AUTO) for topic in TOPICS.values()}
    assert methods == {*SIMPLEX_METHODS, *BY_HAND}


@pytest.mark.parametrize("name", TOPICS)
def test_a_topic_gives_exercises_at_every_difficulty(name):
    for seed, difficulty in enumerate(DIFFICULTIES):
        exercise = fresh(TOPICS[name], difficulty, seed)
        assert grade(exercise, answer(exercise)).score == 1
        assert topic_after(exercise).kind == exercise.kind


def test_a_topic_does_not_tell_the_outcome():
    problems = [fresh(TOPICS["two-phase"], "medium", seed).problem for seed in range(3)]
    assert {highs(problem)[0] for problem in problems} == {"optimal", "infeasible"}
    assert len({tuple(sorted(c.relation for c in p.constraints)) for p in problems}) == 1


@pytest.mark.parametrize(
    ("code", "holds"),
    [
        ("pivot-negative", lambda step: min(r.at(step.column) for r in step.tableau.rows) < 0),
        ("zero-ratio-skipped", lambda step: 0 in step.tableau.ratios(step.column).values()),
        ("unbounded-missed", lambda step: step.row is None),
        ("artificial-missing", lambda step: step.phase == 1),
    ],
)
def test_the_next_exercise_holds_the_trap(code, holds):
    topic = topic_after(fresh(TOPICS["primal"], "easy", 0), code)
    for seed in range(4):
        steps = fresh(topic, "medium", seed).solve().steps
        assert any(holds(step) for step in steps if step.column is not None)


@pytest.mark.parametrize(
    ("text", "method", "told"),
    [
        ("max x\nx <= ", "auto", "line 2"),
        ("max x\nx + y >= 1\nx - y = 0\nx, y >= 0", "primal", "two-phase"),
        ("max x\nx <= 1e40\nx >= 0", "auto", "too long"),
        (
            "max " + " + ".join(f"x{j}" for j in range(11)) + "\nx1 + x2 <= 1",
            "auto",
            "more than 10",
        ),
        ("max x" + " " * 5000, "auto", "characters"),
    ],
)
def test_a_pasted_problem_is_refused_with_the_cause(text, method, told):
    with pytest.raises(ExerciseError, match=told):
        on_own_problem(text, Method(method))


@pytest.mark.parametrize(
    "code",
    ["unbounded-missed", "pivot-negative", "zero-ratio-skipped", "stopped-early", "objective-sign"],
)
def test_a_trap_of_the_revised_method_is_met_by_that_method(code):
    topic = topic_after(fresh(TOPICS["revised"], "easy", 0), code)
    for seed in range(3):
        exercise = fresh(topic, "easy", seed)
        assert exercise.method == "revised"
        assert code != "unbounded-missed" or exercise.solve().status == "unbounded"
