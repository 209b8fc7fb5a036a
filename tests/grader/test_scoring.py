"""Follow-through cannot be farmed, and the deductions add up."""

from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.formats import read_exercise, write_work
from pivotlab.formats.grading import Grading, Rubric
from pivotlab.grader import Report, grade
from pivotlab.grader.marks import Mark, report

from students.short_cuts import SHORT_CUTS
from students.trials import short_cut_trials

EXERCISE = read_exercise("max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4")
WORK = write_work(EXERCISE.solve())
*TABLEAUX, ANSWER = [
    block + "\n\n" for block in WORK.split("\n\n") if not block.startswith("enter")
]
SLIP = WORK.replace("21/2", "23/2")


@pytest.mark.parametrize("name", SHORT_CUTS)
def test_no_short_cut_outscores_honest_work_with_one_slip(name):
    pairs = [pair for seed in range(28) if (pair := short_cut_trials(seed, name))]
    assert len(pairs) > 10
    for short, honest in pairs:
        report = short.report()
        if isinstance(report, Report):
            assert report.score <= honest.report().score < 1, short.text


@pytest.mark.parametrize(
    ("work", "score"),
    [
        (ANSWER, 0.2),
        (ANSWER.replace("8/7", "1"), 0),
        ("answer: unbounded", 0),
        (TABLEAUX[0] + ANSWER, 0.35),
        ("".join(TABLEAUX[:2]) + ANSWER, 0.675),
        ("".join(TABLEAUX), 0.8),
        (SLIP, 0.935),
        (WORK.replace("z = 86/7", "z = -86/7"), 0.95),
    ],
)
def test_the_default_rubric(work, score):
    assert grade(EXERCISE, work).score == score


def test_extra_tableaux_and_pivots_never_raise_the_score():
    beyond = "s1 7/4 0 1 -1/4 2\nx2 1/4 1 0 1/4 1\nz -11/2 0 0 3/2 6\n\n"
    slipped = SLIP.replace(ANSWER.strip(), "")
    for extra in (TABLEAUX[2] * 3, (beyond + TABLEAUX[2]) * 2):
        assert grade(EXERCISE, slipped + extra + ANSWER).score <= grade(EXERCISE, SLIP).score
    stuck = TABLEAUX[0] + TABLEAUX[1]
    assert grade(EXERCISE, stuck * 3 + ANSWER).score <= grade(EXERCISE, stuck + ANSWER).score


def test_solving_another_problem_earns_nothing():
    other = read_exercise("max x1 + 2x2\n5x1 + 3x2 <= 30\n2x1 + 7x2 <= 28")
    assert grade(EXERCISE, write_work(other.solve())).score == 0


def test_a_mistake_keeps_the_score_below_one_under_any_rubric():
    free = replace(EXERCISE, grading=Grading(Rubric(slip=Fraction(0))))
    assert 0.99 < grade(free, SLIP).score < 1
    tens = replace(EXERCISE, grading=Grading(Rubric(*map(Fraction, (2, 6, 2)))))
    assert grade(tens, SLIP).points == Fraction(94, 10)


def test_where_exact_numbers_are_asked_for_rounding_is_one_mistake():
    rounded = WORK.replace("86/7", "12.29").replace("22/7", "3.14").replace("8/7", "1.14")
    assert grade(EXERCISE, rounded).score == 1
    report = grade(replace(EXERCISE, grading=Grading(exact=True)), rounded)
    assert [(f.code, f.variant) for f in report.errors] == [("cell-wrong", "inexact")]
    assert len(grade(EXERCISE, WORK.replace("22/7", "3.1")).errors) == 1
    assert len(grade(EXERCISE, WORK.replace("22/7", "3.15")).errors) == 1


@pytest.mark.parametrize("weights", [[1] * 6 + [0], [1, 1, 1], [7, 7, 7, 7, 7, 7, 1], [0, 1]])
def test_the_parts_of_an_answer_share_the_total_and_none_is_negative(weights):
    marks = [Mark(f"part {k}", weight) for k, weight in enumerate(weights)]
    worths = [worth for _, worth in report(EXERCISE, marks).parts]
    assert sum(worths) == EXERCISE.grading.rubric.total
    assert min(worths) >= 0
