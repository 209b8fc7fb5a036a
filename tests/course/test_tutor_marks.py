"""What undoing and hints cost."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.course.tutor.session import Policy, Refusal, Session, act, mark
from pivotlab.formats import Exercise, write_work
from pivotlab.formats.grading import Feedback, Grading
from pivotlab.solver import Problem

EXERCISE = Exercise(Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]))
FIRST, _, SECOND, _, THIRD, ANSWER = write_work(EXERCISE.solve()).split("\n\n")
SLIP = SECOND.replace("-1/2", "1/2")
POLICY = Policy(Fraction(1, 20))


def points(*moves, exercise=EXERCISE, policy=POLICY):
    session = Session()
    for move in (*moves, ANSWER):
        name = move if move in ("undo", "hint") else "finish" if move == ANSWER else "step"
        session = act(exercise, policy, session, {"do": name, "text": move})
        session = Session.from_json(json.loads(json.dumps(session.to_json())))
    return mark(exercise, policy, session).points


def test_a_mistake_costs_the_same_left_mended_or_repeated():
    assert points(FIRST, SECOND, THIRD) == 100
    assert points(FIRST, SLIP, THIRD) == 93.5
    assert points(FIRST, SLIP, "undo", SECOND, THIRD) == 93.5
    assert points(FIRST, SLIP, "undo", SLIP, "undo", SLIP, THIRD) == 93.5


def test_undoing_is_free_for_a_right_step_and_where_nothing_was_told():
    assert points(FIRST, SECOND, "undo", SECOND, THIRD) == 100
    silent = replace(EXERCISE, grading=Grading(feedback=Feedback.RESULT))
    assert points(FIRST, SLIP, "undo", SECOND, THIRD, exercise=silent) == 100


def test_each_hint_is_paid_for_once():
    assert points(FIRST, "hint", "hint", SECOND, "undo", SECOND, "hint", THIRD) == 85
    with pytest.raises(Refusal, match="no further hint"):
        points(FIRST, "hint", policy=Policy(None))


def test_an_answer_sent_as_a_step_is_told_where_it_belongs():
    with pytest.raises(Refusal, match="Give your answer"):
        points(FIRST, "\n" + ANSWER)


@pytest.mark.parametrize("moves", [["undo"], ["no idea"], [FIRST, "thinking"], [FIRST, ANSWER]])
def test_what_cannot_be_done_is_refused(moves):
    with pytest.raises(Refusal):
        points(*moves)
