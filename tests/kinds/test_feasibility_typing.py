"""Feasibility work in spellings that are easily misread, and short cuts that look like work."""

import pytest
from kinds.feasibility_support import marked, mistakes, system

from pivotlab.formats import UnreadableWork

FITTED = system([0, 1, 1, 1, 3], [2, -3, 1, 1, 2], [-3, -2, 3, 0, 3])
NO_FIT = system([1, 0, 1, 2], [0, 1, 1, 3], [0, 0, 1, 4])
FIRST, SECOND, LAST = "x3 = 14/11", "x3 = 1, x4 = 3/2", "x2 = 1/4, x3 = 7/6, x4 = 19/12"
SOLVED = "answer: feasible, x = (0, 1/4, 7/6, 19/12)"


def fitted(*lines):
    return marked("davis-dantzig", "\n".join(lines), problem=FITTED)


@pytest.mark.parametrize(
    "lines",
    [
        ["x ≈ (0, 0, 1.27, 0)", "x ≈ (0,0,1,1.5)", "x ≈ (0,0.25,1.17,1.58)"],
        ["x3 ≈ 1.27", SECOND, LAST],
        ["x3 = 14/11 ≈ 1.27", SECOND, LAST],
        ["x3 = (A3.b)/(A3.A3) = 14/11", SECOND, LAST],
        ["x3 = <A3, b> / <A3, A3> ≈ 1.27", SECOND, LAST],
        ["x3 = A3^T b / A3^T A3 = 14/11", SECOND, LAST],
        [FIRST, "x4 = 3/2 x3 = 1", LAST],
        [FIRST, "enter x4", "x4 = 3/2", "11 x3 + 3 = 14", "x3 = 1", "x = (0,0,1,3/2)", LAST],
        [FIRST, "x4 = 3/2", "then", "x3 = (14 - 2 x4)/11 = 1", LAST],
        [FIRST, SECOND, "x2 = 1/4", "then", "x4 = 19/12", "and so", "x3 = 7/6"],
        [FIRST, *SECOND.split(", "), *LAST.split(", ")],
        [FIRST, SECOND, "enter x2"],
    ],
)
def test_iterates_in_pieces_and_with_working(lines):
    report = fitted(*lines, SOLVED)
    assert (report.score, len(report.steps)) == (1, 3)


def test_a_slip_in_back_substitution_is_charged_once():
    report = fitted(FIRST, "x4 = 3/2", "then", "x3 = 2", LAST, SOLVED)
    assert mistakes(report) == [(1, "cell-wrong")]


def test_the_answer_stands_for_an_iterate_only_after_its_move():
    assert fitted(FIRST, SECOND, SOLVED).score < 1
    assert fitted(FIRST, "enter x2", SOLVED).score == fitted(FIRST, SOLVED).score


@pytest.mark.parametrize(
    "point",
    ["(0, 3, 14, 19)/12", "1/12 (0, 3, 14, 19)", "(0, 1/4, 7/6, 19/12) + t(1, 1, 1, 1), t >= 0"],
)
def test_an_answer_with_a_factor_or_a_ray(point):
    assert fitted(FIRST, SECOND, LAST, f"answer: x = {point}").score == 1
    assert fitted(FIRST, SECOND, LAST, f"answer: x = {point.replace('19', '17')}").score < 1


@pytest.mark.parametrize(
    "sentence",
    [
        "The system cannot be solved.",
        "The system can't be solved with x >= 0.",
        "There isn't a solution",
        "It is not possible to find x >= 0 with Ax=b.",
        "Ax = b has solutions, but none with x >= 0.",
        "Das System ist unlösbar.",
        "y = (1, 0, -1) is a Farkas vector",
    ],
)
def test_more_ways_to_say_infeasible(sentence):
    assert marked("davis-dantzig", sentence, problem=NO_FIT).score == 0.2


@pytest.mark.parametrize("sentence", ["I can't solve this.", "I couldn't find a solution."])
def test_giving_up_is_no_verdict(sentence):
    assert marked("davis-dantzig", "x3 = 3", sentence, problem=NO_FIT).score == 0.8


def test_no_contradiction_is_no_claim_of_one():
    assert fitted(FIRST, SECOND, LAST, SOLVED, "There is no contradiction.").score == 1


def test_the_last_iterate_alone_earns_only_the_answer():
    problem = system([1, 0, 0, 2], [0, 1, 0, 3], [1, 1, -1, 9])
    report = marked("davis-dantzig", "x = (10/3, 13/3, 0)", "answer: infeasible", problem=problem)
    assert report.score == 0.2


def test_guessed_iterates_earn_no_more_than_leaving_them_out():
    guessed = fitted("x3 = 5", "x3 = 7, x4 = 7", LAST, SOLVED)
    assert guessed.score <= fitted(FIRST, LAST, SOLVED).score


def test_a_decimal_that_has_lost_its_last_zero():
    problem = system([1, -3, 1, 1, 1], [1, 3, 0, 1, 7], [2, 0, -1, -1, 2])
    lines = "x = (2, 1, 0, 0)\nG^2 = (2.57, 10.29, {}, 3)"

    def wrong(number):
        work = "x = (2, 0, 0, 0)", lines.format(number)
        report = marked("davis-dantzig", *work, problem=problem)
        return [cell.column for step in report.steps for f in step.findings for cell in f.cells]

    assert wrong("1.4") == wrong("1.40") != wrong("1.5")


@pytest.mark.parametrize(
    ("rows", "tableau"),
    [
        ([[0, 2, 2], [1, 0, 3]], "s1 | 1 -2 1 -1 0 | 1\na | 1 0 0 -1 1 | 3\nw | -1 0 0 1 0 | -3"),
        ([[1, -1, 0], [2, 3, 4]], "s1 | 1 4 1 -1 0 | 4\na | 2 3 0 -1 1 | 4\nw | -2 -3 0 1 0 | -4"),
    ],
)
def test_every_row_may_be_subtracted_from_the_largest(rows, tableau):
    report = marked("single-artificial", tableau, problem=system(*rows, relation=">="))
    assert [step.findings for step in report.steps] == [()]


def test_zero_may_label_a_row_that_has_no_basic_variable():
    work = [
        "basis | x1 x2 | rhs\n0 | 1 0 | 4\n0 | 1 1 | 7",
        "basis | x1 x2 | rhs\nx1 | 1 0 | 4\n0 | 0 1 | 3",
        "answer: x = (4, 3)",
    ]
    assert marked("min-angle", *work, problem=system([1, 0, 4], [1, 1, 7])).score == 1


@pytest.mark.parametrize(
    ("method", "text"),
    [
        ("davis-dantzig", "x1 0 0 0\nx2 0 0 1/4\nx3 14/11 1 7/6\nx4 0 3/2 19/12"),
        ("min-angle", "x2 + x3 + x4 = 3\n2x1 - 3x2 + x3 + x4 = 2\n-3x1 - 2x2 + 3x3 = 3\n\n" * 3),
    ],
)
def test_steps_in_a_layout_that_is_not_read_are_not_taken_for_none(method, text):
    with pytest.raises(UnreadableWork) as caught:
        marked(method, text, SOLVED, problem=FITTED)
    assert caught.value.line == 1


def test_the_system_copied_out_is_no_step():
    copied = "x2 + x3 + x4 = 3\n2x1 - 3x2 + x3 + x4 = 2\n-3x1 - 2x2 + 3x3 = 3"
    assert marked("min-angle", copied, SOLVED, problem=FITTED).score == 0.2
