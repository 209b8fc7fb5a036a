"""Marking and pages of a `certificate` with `data.alternative`."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from kinds.restating import check_junk, codes
from kinds.systems import highs_solves, is_proof, random_system

from pivotlab.formats import Exercise, ExerciseError, UnreadableWork, read_problem
from pivotlab.formats.fields import write_vector
from pivotlab.formats.grading import Feedback, Grading
from pivotlab.generator.certificate import pose
from pivotlab.grader.certificate import answer, fields, grade
from pivotlab.solver.first_phase.alternatives import Alternative, decide
from pivotlab.templates import certificate as pages
from pivotlab.templates.feedback.wording import answer_remarks
from pivotlab.templates.text import to_text


def posed(alternative, *rows, objective="min 0"):
    problem = read_problem("\n".join([objective, *rows]))
    return Exercise(problem, kind="certificate", data={"alternative": alternative})


HAS_X = posed("stiemke", "x1 + x2 - x3 = 0", "2x1 - x2 = 0")  # (1, 2, 3)
HAS_Y = posed("stiemke", "x1 - x2 + 2x3 = 0", "2x1 - 2x2 + x3 = 0")  # (2, -1)
TWICE = posed("stiemke", "x1 + x2 + x3 = 0", "2x1 + 2x2 + 2x3 = 0")
FEASIBLE = posed("farkas", "3x1 + x2 - x3 = 1", "x2 + x3 = 0")
FARKAS = posed("farkas", "x1 + x2 + x3 = 4", "x1 + x2 - x3 = 5")


@pytest.mark.parametrize(
    ("exercise", "work", "expected", "score"),
    [
        (HAS_X, "point: (1/2, 1, 1.5)\nmultipliers: none", [], 1),
        (HAS_X, "x1 = 2, x2 = 4, x3 = 6", [], 1),
        (HAS_X, "x = (1, 2, 3) > 0", [], 1),
        (HAS_Y, "y = (2, -1)/3", [], 1),
        (FEASIBLE, "x = 1/3 (1, 0, 0)", [], 1),
        (HAS_X, "x = (0.33, 0.67, 1)", [], 1),
        (HAS_X, "1. Solution\nsolvable, x = (1, 2, 3)", [], 1),
        (HAS_X, "Answer: x = [1 2 3]", [], 1),
        (HAS_X, "x = (1, 2, 3)\nCheck: 1 + 2 - 3 = 0\nSo it is solvable.", [], 1),
        (HAS_X, r"$x > 0$ exists" "\n" r"$x = (\frac{1}{2}, 1, \frac{3}{2})$", [], 1),
        (HAS_X, "x = (0.3, 0.7, 1)", ["point-infeasible"], 0.2),
        (HAS_X, "x = (0.01, 0.01, 0.01)", ["point-infeasible"], 0.2),
        (HAS_X, "x = (0.00, 0.00, 0.00)", ["point-not-positive"], 0.2),
        (HAS_X, "x = (1, 0, 1)", ["point-infeasible", "point-not-positive"], 0.2),
        (HAS_X, "x = (-1, -2, -3)", ["point-infeasible"], 0.2),
        (HAS_X, "solvable\ny = (1, 1)", ["answer-missing"], 0.2),
        (HAS_X, "x = (1, 2, 3)\ny = (1, 1)", ["answer-missing"], 0.8),
        (HAS_X, "point: none", ["answer-missing", "answer-missing"], 0),
        (HAS_X, "y = (1, 1)", ["signs-mixed", "verdict-wrong"], 0),
        (HAS_X, "unsolvable\nx = (1, 2, 3)", ["proof-invalid", "verdict-wrong"], 0),
        (HAS_X, "unsolvable\ny = (1, 2, 3)", ["proof-invalid", "verdict-wrong"], 0),
        (HAS_Y, "y = (2, -1)\nyA = (0, 0, 3) >= 0", [], 1),
        (HAS_Y, "(II), with y = (-4, 2), so yA <= 0", [], 1),
        (HAS_Y, "x: does not exist\ny1 = 1, y2 = -1/2", [], 1),
        (HAS_Y, "y = (1, 1)", ["signs-mixed"], 0.2),
        (HAS_Y, "y = (0, 0)", ["combination-zero"], 0.2),
        (HAS_Y, "x = (1, 1, 0)", ["point-not-positive", "verdict-wrong"], 0),
        (TWICE, "y = (2, -1)", ["combination-zero"], 0.2),
        (FEASIBLE, "x = (1/3, 0, 0)", [], 1),
        (FEASIBLE, "x1 = 0.333", [], 1),
        (FEASIBLE, "x = (1, 0, 0)", ["point-infeasible"], 0.2),
        (FEASIBLE, "x = (1, -1, 1)", ["point-infeasible"], 0.2),
        (FARKAS, "infeasible\ny = (1, -1)", [], 1),
        (FARKAS, "y = (-9, 8)", [], 1),
        (FARKAS, "y = (1, 1)", ["no-contradiction"], 0.2),
        (FARKAS, "y = (5, -4)", ["no-contradiction"], 0.2),
        (FARKAS, "y = (0, 1)", ["signs-mixed"], 0.2),
        (posed("farkas", "x1 - x2 = 1", "x1 - x2 = 2"), "y = (1, -1)", [], 1),
        (posed("stiemke", "x - 2y = 0"), "x exists\nx = 2, y = 1", [], 1),
    ],
)
def test_proofs(exercise, work, expected, score):
    report = grade(exercise, work)
    assert (codes(report), report.score) == (expected, score)


SAY_X = (
    "solvable|Feasible.|(I)|yes|x exists|x ≥ 0 exists|The first alternative holds|no y exists"
    "|There is an x > 0 with Ax = 0|It has a strictly positive solution|Yes, it can be solved"
    "|there is a non-negative solution|feasible because no y works"
)
SAY_Y = (
    "unsolvable|infeasible|II|No.|y exists|Alternative 2|not solvable|It isn’t feasible"
    "|no positive solution|there is no x > 0|x does not exist, so y does|No, y exists"
    "|There is a y with yA ≥ 0, yA ≠ 0|The system has only the trivial solution"
)


@pytest.mark.parametrize("head", ["", "Verdict: "])
def test_ways_to_say_the_verdict(head):
    for phrases, right, wrong in [(SAY_X, HAS_X, HAS_Y), (SAY_Y, HAS_Y, HAS_X)]:
        for words in phrases.split("|"):
            assert codes(grade(right, head + words)) == ["answer-missing"], words
            assert "verdict-wrong" in codes(grade(wrong, head + words)), words


@pytest.mark.parametrize(
    "work",
    [
        "verdict: solvable or unsolvable",
        "verdict: I and II",
        "verdict: maybe solvable",
        "verdict: x = 0",
        "verdict: optimal",
        "verdict: solvable, (1, 2, 3)",
        "verdict: solvable\n(1, 2, 3)",
        "(1, 2, 3)\nverdict: solvable",
        "x = (1, 2)",
        "x = (1, 2, 3) or (1, 1, 1)",
        "Solution",
        "(II)\nI could not find any.\nSo (I) holds.",
        "y1 = 2 y2 leads nowhere, but (1, 2, 3) works",
    ],
)
def test_what_is_unclear_gets_no_score(work):
    with pytest.raises(UnreadableWork):
        grade(HAS_X, work)


def test_junk_and_exact_marking():
    for exercise in (HAS_X, HAS_Y, FARKAS):
        check_junk(grade, exercise, answer(exercise))
    assert grade(replace(HAS_X, grading=Grading(exact=True)), "x = (0.33, 0.67, 1)").score == 0.2


@pytest.mark.parametrize("alternative", Alternative)
def test_marks_agree_with_an_independent_check(alternative):
    passed = []
    for seed in range(200):
        draw, problem = Random(seed), random_system(seed, alternative)
        exercise = Exercise(problem, kind="certificate", data={"alternative": str(alternative)})
        assert grade(exercise, answer(exercise)).score == 1
        side = highs_solves(problem, alternative)
        assert ("Solvable, by" in to_text(pages.worked(exercise, exercise.solve()))) == side
        scale = draw.choice((1, 1, -1, Fraction(3, 7)))
        vector = [
            scale * v + draw.choice((0, 0, 0, 1)) for v in decide(alternative, problem).vector
        ]
        report = grade(exercise, f"{'x' if side else 'y'} = {write_vector(vector)}")
        readings = [vector] if side else [vector, [-v for v in vector]]
        passed.append(any(is_proof(problem, alternative, side, one) for one in readings))
        assert (report.score, bool(codes(report))) == ((1, False) if passed[-1] else (0.2, True))
    assert 40 < sum(passed) < 160


def test_feedback_names_the_place_in_the_students_own_numbers():
    def told(exercise, work):
        return " ".join(r.message for r in answer_remarks(grade(exercise, work), Feedback.WHY))

    assert "equation 2 is 1, not 0" in told(HAS_X, "x = (1, 1, 2)")
    assert "x3 = 0" in told(HAS_Y, "x = (1, 1, 0)")
    assert "x1 and x2 have opposite signs" in told(HAS_Y, "y = (1, 1)")
    assert told(HAS_X, "point: none") == told(HAS_Y, "point: none")


def test_nothing_that_is_shown_tells_the_side():
    assert fields(HAS_X) == fields(HAS_Y) == fields(FARKAS)
    first, second = (to_text(pages.question(e)).split("\n\n") for e in (HAS_X, HAS_Y))
    assert first[0] == second[0] and "x1, x2, x3 > 0" in first[1]
    plain = replace(HAS_X, data={})
    assert pages.guide([HAS_X]) == pages.guide([HAS_Y]) != pages.guide([plain])
    assert pages.guide([HAS_X, plain]) == pages.guide([plain]) + pages.guide([HAS_X])


@pytest.mark.parametrize(
    ("exercise", "message"),
    [
        (posed("stiemke", "x1 - x2 = 0", "x1 = 3 x2 + 2"), "constraint 2 has 2 on the right"),
        (posed("farkas", "x1 - x2 <= 1"), "constraint 1 is an inequality"),
        (posed("farkas", "x1 - x2 = 1", "x2 free"), "'x2' has other bounds"),
        (posed("farkas", "x1 - x2 = 1", objective="max x1"), "Write 'min 0'"),
        (posed("farkas", "x1 >= 0"), "no equation"),
        (posed("stimke", "x1 - x2 = 0"), "data.alternative.*Did you mean 'stiemke'"),
        (replace(HAS_X, data={"alternatives": "stiemke"}), "Did you mean 'alternative'"),
    ],
)
def test_an_authors_mistake_is_named(exercise, message):
    for use in (pose, fields, answer, pages.question, lambda e: grade(e, "solvable")):
        with pytest.raises(ExerciseError, match=message):
            use(exercise)
