"""Hints for the first-phase methods, against the syllabus and the paths of the solver."""

import re
from dataclasses import replace
from itertools import islice

import pytest

from pivotlab.course.generating import variants_of
from pivotlab.course.kinds import KINDS, answer, hint
from pivotlab.formats import Exercise, ExerciseError
from pivotlab.formats.grading import Feedback, Grading
from pivotlab.generator import Spec
from pivotlab.solver import Method, Problem
from pivotlab.solver.solution import BY_HAND
from pivotlab.templates.feedback.hints import hint_texts, mistake_warning

from oracles import highs

ROWS = [([0, -1, 1, 0], "=", 0), ([1, 1, 1, -1], "=", "3/2"), ([0, 1, 0, 0], "=", 1)]
EXAMPLE = Problem.of("min", [0] * 4, ROWS)
CYCLE = [[-1, 3, -1, 0, -2, 3], [3, 3, -3, 0, 3, 1], [-1, -2, 1, -2, 3, 4]]
_MOVE = re.compile(r"(?:enter|leave|drop) (\w+)|answer: (\w+)")


def posed(method, problem=EXAMPLE):
    return Exercise(problem, kind="feasibility", method=Method(method))


def along(exercise):
    """The hint before each move of the key, and before its answer, with what the key does next."""
    text = answer(exercise)
    for move in re.finditer(f"(?m)^(?:{_MOVE.pattern})", text):
        yield hint(exercise, text[: move.start()]), move[1] or move[2]


def advised(found):
    ends = {"optimal": "feasible", "infeasible": "infeasible"}
    return found.facts.get("entering") or found.facts.get("leaving") or ends[str(found.advice)]


@pytest.mark.parametrize(
    ("method", "moves"),
    [
        ("min-angle", "x1 x2 x3 x4"),
        ("normal-equations", "x2 x3 x4"),
        ("orthogonal", "x1 x2 x3 x1 x4"),
    ],
)
def test_the_syllabus_example(method, moves):
    hints = [found for found, _ in along(posed(method))]
    assert list(map(advised, hints)) == [*moves.split(), "feasible"]
    assert "x1 = 0, x2 = 1, x3 = 1, x4 = 1/2" in hint_texts(hints[-1])[3]


@pytest.mark.parametrize("outcome", ["optimal", "infeasible"])
@pytest.mark.parametrize("method", BY_HAND)
def test_hints_lead_along_the_key_and_the_first_two_tell_nothing(method, outcome):
    spec = Spec(outcome=outcome, method=method)
    for exercise in islice(variants_of(KINDS["feasibility"], {}, spec, 3), 3):
        hints, moves = zip(*along(exercise))
        assert list(map(advised, hints[:-1])) == list(moves[:-1])
        assert str(hints[-1].advice) == highs(exercise.problem)[0]
        assert {len(hint_texts(found)) for found in hints} == {4}
        assert len({tuple(hint_texts(found)[:2]) for found in hints}) == 1


def test_hints_leave_a_cycle_by_the_finite_rule():
    exercise = posed("min-angle", Problem.of("min", [0] * 5, [(r[:-1], "=", r[-1]) for r in CYCLE]))
    hints, moves = zip(*along(exercise))
    assert list(map(advised, hints)) == list(moves)
    assert any("come back" in hint_texts(found)[2] for found in hints)


@pytest.mark.parametrize("method", BY_HAND)
def test_the_feedback_level_limits_the_hints_of_empty_work(method):
    for level, most in ((Feedback.RESULT, 1), (Feedback.WHY, 2)):
        exercise = replace(posed(method), grading=Grading(feedback=level))
        texts = hint_texts(hint(exercise, ""))
        assert len(texts) == most and "x1" not in " ".join(texts)


def test_hints_go_on_from_a_slip_and_say_so():
    found = hint(posed("min-angle"), "0 -1 1 0 0\n1 1 1 -1 3/2\n0 1 0 0 5")
    assert mistake_warning(found).startswith("Tableau 1 has a mistake")
    assert "F is (3/2, 13/2, 3/2, -3/2)" in hint_texts(found)[2] and advised(found) == "x2"


def test_a_negative_right_hand_side_sends_the_student_back():
    work = "0 -1 1 0 0\n1 1 1 -1 3/2\n0 1 0 0 1\n\n1 0 2 -1 3/2\n1 1 1 -1 3/2\n-1 0 -1 1 -1/2"
    assert "has -1/2 on the right" in hint_texts(hint(posed("min-angle"), work))[2]


def test_a_bare_system_has_hints_and_a_second_phase_has_none():
    bare = Exercise(EXAMPLE, method=Method.ORTHOGONAL)
    assert advised(hint(bare, "")) == "x1"
    with pytest.raises(ExerciseError, match="phase two"):
        hint(replace(bare, problem=Problem.of("min", [1, 0, 0, 0], ROWS)), "")
