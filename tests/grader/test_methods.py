"""Big-M, the dual simplex method and a named basis, marked step by step."""

import random
from dataclasses import replace

import pytest

from pivotlab.formats import NOTATIONS, Exercise, read_exercise, write_work
from pivotlab.grader import grade, hint
from pivotlab.solver import Method, Problem, Rule
from pivotlab.templates import report_to_text
from pivotlab.templates.feedback.hints import hint_texts

from students.mistakes import ARITHMETIC
from students.other_methods import (
    big_m_move,
    big_m_table,
    dual_move,
    dual_ratios,
    dual_table,
    go_on,
    with_symbol,
)
from students.trials import found_errors
from students.typing_up import Style, typed

STUDENTS = {Method.BIG_M: (big_m_table, big_m_move), Method.DUAL: (dual_table, dual_move)}
DIET = read_exercise("min 2x1 + 3x2\n4x1 + 2x2 >= 12\nx1 + 4x2 >= 6")
BIG_M, DUAL = (replace(DIET, method=method) for method in STUDENTS)


def drawn(method, rng):
    size, low = rng.randint(2, 3), -4 if method is Method.BIG_M else 1
    relations = [">=", "<=", "=" if method is Method.BIG_M else ">="]
    rows = [
        (
            rng.choices([-1, 1, 2, 3, 4], k=size),
            rng.choice(relations) if i else ">=",
            rng.randint(2, 12),
        )
        for i in range(rng.randint(2, 3))
    ]
    sense, sign = rng.choice([("min", 1), ("max", -1)])
    return Problem.of(sense, [sign * (rng.randint(low, 6) or 1) for _ in range(size)], rows)


def marked(method, problem, work, seed):
    rng, notation = random.Random(seed), list(NOTATIONS)[seed % 7]
    style = Style(notation, rng.choice(["aligned", "tabs", "pipes", "markdown", "commas"]))
    text = with_symbol(typed(work, problem.sense, style), rng, notation == "dictionary")
    return grade(Exercise(problem, method=method), text), text


def codes(report):
    return [(step, str(finding.code)) for step, finding in found_errors(report)]


@pytest.mark.parametrize("method", STUDENTS)
def test_any_valid_path_earns_full_marks_in_every_notation(method):
    start, choose = STUDENTS[method]
    verdicts = set()
    for seed in range(140):
        problem = drawn(method, rng := random.Random(seed))
        work = go_on(problem, [start(problem, rng)], choose, rng)
        report, text = marked(method, problem, work, seed)
        assert (codes(report), report.score) == ([], 1), text
        verdicts.add(work.status)
    assert len(verdicts) == (3 if method is Method.BIG_M else 2)


@pytest.mark.parametrize("method", STUDENTS)
def test_the_solvers_text_earns_full_marks_under_every_rule(method):
    for seed in range(70):
        exercise = Exercise(
            drawn(method, random.Random(seed)), method=method, rule=list(Rule)[seed % 5]
        )
        work = write_work(exercise.solve(), list(NOTATIONS.values())[seed % 7])
        assert grade(exercise, work).score == 1, work


@pytest.mark.parametrize("method", STUDENTS)
@pytest.mark.parametrize("code", ["sign-slip", "row-added-not-subtracted"])
def test_a_slip_is_placed_named_and_followed_through(method, code):
    start, choose = STUDENTS[method]
    tried = 0
    for seed in range(50):
        problem = drawn(method, rng := random.Random(seed))
        first = start(problem, rng)
        move = choose(first, rng)
        planted = isinstance(move, tuple) and ARITHMETIC[code](
            first, move, first.pivoted(*move), rng
        )
        shown = list(NOTATIONS)[seed % 7] not in ("delta", "condensed")  # these hide some cells
        if planted and shown and (work := go_on(problem, [first, planted[0]], choose, rng)):
            report, text = marked(method, problem, work, seed)
            assert codes(report) == [(1, code)], text
            assert "00000" not in report_to_text(report)
            tried += 1
    assert tried > 20


def test_a_wrong_dual_ratio_is_charged_once():
    tried = 0
    for seed in range(60):
        problem = drawn(Method.DUAL, rng := random.Random(seed))
        first = dual_table(problem, rng)
        ratios = dual_ratios(first, 0)
        if len(set(ratios.values())) > 1:
            wrong = first.pivoted(0, max(ratios, key=ratios.get))
            report, text = marked(
                Method.DUAL, problem, go_on(problem, [first, wrong], dual_move, rng), seed
            )
            assert codes(report) == [(1, "dual-ratio-wrong")], text
            tried += 1
    assert tried > 20


def test_a_dropped_constant_is_named_once():
    work = write_work(BIG_M.solve()).replace("-5M+2", "-5M").replace("-6M+3", "-6M")
    report = grade(BIG_M, work)
    assert [(f.code, f.variant) for f in report.errors] == [("setup-wrong", "m-constant")]
    assert "-5M+2 under x1" in " ".join(report_to_text(report).split())


def test_a_ray_proves_nothing_while_an_artificial_is_above_zero():
    exercise = replace(read_exercise("min -x1 - x2\n-x1 = 1"), method=Method.BIG_M)
    work = write_work(exercise.solve())
    assert grade(exercise, work).score == 1
    assert codes(grade(exercise, work.replace("infeasible", "unbounded"))) == [
        ("answer", "verdict-wrong")
    ]


def test_any_method_will_do_unless_one_is_named():
    works = {
        e.method: write_work(e.solve())
        for e in (BIG_M, DUAL, replace(DIET, method=Method.TWO_PHASE))
    }
    for used, work in works.items():
        assert grade(DIET, work).score == 1
        for named in works.keys() - {used}:
            report = grade(replace(DIET, method=named), work)
            assert codes(report)[0][0] == 0 and report.score < 1, (used, named)


def test_the_dual_method_does_not_stop_at_a_negative_value():
    first = write_work(DUAL.solve()).split("\n\n")[0]
    assert codes(grade(DUAL, first + "\nanswer: optimal, x1 = 0, x2 = 0, z = 0")) == [
        ("answer", "stopped-early")
    ]


def test_a_new_constraint_may_be_appended_before_it_is_put_in_the_basis():
    exercise = read_exercise("max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\nx1 <= 1")
    exercise = replace(exercise, method=Method.DUAL, basis=("x1", "x2", "s3"))
    appended = (
        "basis x1 x2 s1 s2 s3 rhs\nx1 1 0 4/7 -1/7 0 8/7\nx2 0 1 -1/7 2/7 0 5/7\n"
        "s3 1 0 0 0 1 1\nz 0 0 22/7 5/7 0 86/7\n\n"
    )
    report = grade(exercise, appended + write_work(exercise.solve()))
    assert (report.score, len(report.steps)) == (1, 3)


def test_a_named_basis_may_be_pivoted_to_but_not_ignored():
    plain = read_exercise("max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4")
    named = replace(plain, basis=("x2", "s1"))
    from_slacks = write_work(plain.solve())
    assert grade(named, from_slacks.split("enter")[0] + write_work(named.solve())).score == 1
    assert [(f.code, f.variant) for f in grade(named, from_slacks).errors] == [
        ("setup-wrong", "basis")
    ]


def test_hints():
    first = [write_work(exercise.solve()).split("\n\n")[0] for exercise in (BIG_M, DUAL)]
    assert "Add (6M-3) times" in hint_texts(hint(BIG_M, first[0]))[3]
    assert (
        hint_texts(hint(DUAL, first[1]))[2]
        == "s1 leaves. The ratios are 1/2 for x1, 3/2 for x2, so enter x1."
    )
