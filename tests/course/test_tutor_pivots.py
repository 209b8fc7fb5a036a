"""A clicked pivot is judged as the grader judges the tableau that it leads to."""

import random
from dataclasses import replace
from functools import cache

import pytest

from pivotlab.course.tutor.session import Policy, Refusal, Session, act, mark, report_of
from pivotlab.course.tutor.topics import TOPICS, fresh
from pivotlab.course.tutor.view import view_of
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.grader.findings import Charge
from pivotlab.solver import Problem, Rule

POLICY = Policy()
TOPIC_NAMES = ["primal", "degenerate", "two-phase", "big-m", "dual-simplex", "artificial"]


@cache
def made(topic):
    return fresh(TOPICS[topic], "easy", 0)


def computing(exercise, notation):
    return act(exercise, POLICY, Session(), {"do": "choose", "notation": notation, "arithmetic": 1})


def click(exercise, session, line, column):
    """Whether it was called wrong, and the work after going on with it."""
    after = act(exercise, POLICY, session, {"do": "pivot", "line": line, "column": column})
    wrong = after.move is not None
    return wrong, act(exercise, POLICY, after, {"do": "step"}) if wrong else after


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("topic", TOPIC_NAMES)
def test_a_random_walk_is_charged_as_its_text_is(topic, notation):
    rng = random.Random(f"{topic} {notation}")
    exercise = replace(made(topic), rule=rng.choice([Rule.ANY, Rule.DANTZIG]))
    session, called = computing(exercise, notation), []
    while len(called) < 3:
        grid = view_of(exercise, POLICY, session).steps[-1].grid
        try:
            wrong, session = click(
                exercise, session, rng.choice(grid.body), rng.choice(grid.variables)
            )
        except Refusal:
            continue
        called.append(wrong)
        report = report_of(exercise, session)
        if report.errors and report.errors[0].code == "objective-sign":
            break  # The grader puts the wrong columns down to the row's sign.
        findings = report.steps[-1].findings
        assert {f.charge for f in findings} - {None} == ({Charge.CHOICE} if wrong else set())
    assert mark(exercise, POLICY, session).withdrawn == 0


def test_a_pivot_that_is_right_only_with_a_slip_mended_waits_for_the_next_tableau():
    exercise = Exercise(Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]))
    slip = "basis | x1 x2 s1 s2 | rhs\ns1 | 2 1 1 0 | 30\ns2 | 1 4 0 1 | 4\nz | -7 -6 0 0 | 0"
    session = act(exercise, POLICY, Session(), {"do": "step", "text": slip})

    def choice(line):
        after = act(exercise, POLICY, session, {"do": "pivot", "line": line, "column": 0})
        assert not after.withdrawn
        return view_of(exercise, POLICY, after).choice.checked

    assert (choice(0), choice(1)) == (False, True)


def test_phase_two_begun_early_is_a_mistake_when_the_page_computes():
    exercise = made("two-phase")
    session = act(
        exercise, POLICY, computing(exercise, "z-row"), {"do": "stay", "aim": "phase-two"}
    )
    assert view_of(exercise, POLICY, session).steps[-1].judged.mistakes
    undone = act(exercise, POLICY, session, {"do": "undo"})
    assert undone.withdrawn
    with pytest.raises(Refusal, match="nothing to undo"):
        act(exercise, POLICY, undone, {"do": "undo"})


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_clicked_pivot_is_not_read_as_a_return_to_an_earlier_tableau(notation):
    problem = Problem.of("min", [0, 0, 0], [([1, 2, 2], "=", 1), ([2, -2, -1], "=", 6)])
    exercise = replace(made("homogeneous"), problem=problem)
    session, called = computing(exercise, notation), []
    for entering, leaving in [("x2", "a2"), ("x3", "a1"), ("x1", "x3"), ("a1", "x2")]:
        grid = view_of(exercise, POLICY, session).steps[-1].grid
        line = [one.label for one in grid.lines].index(leaving)
        column = [one.label for one in grid.columns].index(entering)
        wrong, session = click(exercise, session, line, column)
        called.append(wrong)
    assert called == [True, False, True, True]
    assert len(report_of(exercise, session).steps) == 5
    assert mark(exercise, POLICY, session).withdrawn == 0
