"""A clicked pivot is judged as the grader judges the tableau that it leads to."""

import random
from dataclasses import replace
from functools import cache

import pytest

from pivotlab.course.tutor.desk import desk_of
from pivotlab.course.tutor.session import Policy, Refusal, Session, act, mark, report_of
from pivotlab.course.tutor.topics import TOPICS, fresh
from pivotlab.course.tutor.view import view_of
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.grader.findings import Charge
from pivotlab.solver import Method, Problem, Rule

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


def by_names(exercise, session, entering, leaving):
    grid = desk_of(exercise, POLICY, session, {}).directions
    grid = grid or view_of(exercise, POLICY, session).steps[-1].grid
    line = [one.label for one in grid.lines].index(leaving)
    return click(exercise, session, line, [one.label for one in grid.columns].index(entering))


@pytest.mark.parametrize("seed", range(30))
def test_a_walk_by_the_revised_method_is_judged_as_on_tableaux(seed):
    rng = random.Random(seed)
    rows = [([rng.choice([-2, -1, 1, 3]) for _ in "xy"], ">=", -rng.randint(1, 8)) for _ in "ab"]
    problem = Problem.of("max", [rng.randint(1, 5), rng.randint(-5, 5)], rows)
    plain = Exercise(problem, method=Method.PRIMAL, rule=Rule.DANTZIG)
    revised = replace(plain, method=Method.REVISED)
    sessions = {exercise: computing(exercise, "") for exercise in (plain, revised)}
    for _ in range(3):
        grid = desk_of(revised, POLICY, sessions[revised], {}).directions
        moves = [
            (column.label, line.label)
            for line in grid.lines
            for column, cell in zip(grid.columns, line.cells)
            if cell != "0"
        ]
        move, codes = rng.choice(moves), []
        for exercise, session in sessions.items():
            sessions[exercise] = by_names(exercise, session, *move)[1]
            steps = report_of(exercise, sessions[exercise]).steps
            codes.append([f.code for step in steps for f in step.findings if f.charge])
        assert codes[0] == codes[1] or "objective-sign" in codes[0]
    assert mark(revised, POLICY, sessions[revised]).withdrawn == 0


def test_a_revised_move_in_which_the_variable_does_not_change_is_refused():
    problem = Problem.of("max", [1, 1], [([1, 0], "<=", 3), ([1, 1], "<=", 4)])
    exercise = Exercise(problem, method=Method.REVISED)
    with pytest.raises(Refusal, match="That entry is 0"):
        by_names(exercise, computing(exercise, ""), "x2", "s1")
    with pytest.raises(Refusal, match="not one of phase one"):
        act(exercise, POLICY, computing(exercise, ""), {"do": "stay", "aim": "phase-two"})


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
        wrong, session = by_names(exercise, session, entering, leaving)
        called.append(wrong)
    assert called == [True, False, True, True]
    assert len(report_of(exercise, session).steps) == 5
    assert mark(exercise, POLICY, session).withdrawn == 0
