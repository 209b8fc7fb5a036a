"""Work with no row labels, where a tableau fits more than one pivot or basis."""

import re

import pytest

from pivotlab.formats import read_exercise
from pivotlab.grader import grade

from students.trials import found_errors


def marked(problem, work):
    report = grade(read_exercise(problem), work)
    return [(step, str(finding.code)) for step, finding in found_errors(report)], report


UNDIVIDED = (
    """max -3x1 + 4x2 + 5x3 - x4
    -2x1 + 2x2 + x3 + 2x4 <= 2
    -5x1 + 6x2 + 3x3 + 4x4 <= 15
    -2x1 + 5x2 + 2x3 + 5x4 <= 6""",
    """
    1   3 -4   -5   1     0 0  0  0
    0  -2  2    1   2     1 0  0  2
    0  -5  6    3   4     0 1  0 15
    0  -2  5    2   5     0 0  1  6

    1  -1  0   -3   5     2 0  0  4
    0  -1  1  1/2   1   1/2 0  0  1
    0   1  0    0  -2    -3 1  0  9
    0   3  0 -1/2   0  -5/2 0  1  1

    1   2  0 -7/2   5  -1/2 0  1  5
    0   2  1    0   1    -2 0  1  2
    0  -2  0  1/2  -2  -1/2 1 -1  8
    0   3  0 -1/2   0  -5/2 0  1  1

    1 -12  0    0  -9    -4 7 -6 61
    0   2  1    0   1    -2 0  1  2
    0  -4  0    1  -4    -1 2 -2 16
    0   1  0    0  -2    -3 1  0  9

    1   0  6    0  -3   -16 7  0 73
    0   2  1    0   1    -2 0  1  2
    0   0  2    1  -2    -5 2  0 20
    0   1  0    0  -2    -3 1  0  9

    1   6  9    0   0   -22 7  3 79
    0   2  1    0   1    -2 0  1  2
    0   4  4    1   0    -9 2  2 24
    0   5  2    0   0    -7 1  2 13

    answer: unbounded""",
)

# The second tableau is exactly what a pivot on x2 gives.
ROW_LEFT = (
    """min 3x1 + x2 - 2x3 + 3x4
    -x1 + x3 + x4 <= 3
    4x1 + x2 + x3 >= 6
    -x1 + x2 + x3 + x4 <= 3
    6x1 + x2 + x3 - x4 = 7""",
    """
    x1 x2 x3 x4 s1 s2 s3 a2 a4 RHS
    -1 0 1 1 1 0 0 0 0 3
    4 1 1 0 0 -1 0 1 0 6
    -1 1 1 1 0 0 1 0 0 3
    6 1 1 -1 0 0 0 0 1 7
    -10 -2 -2 1 0 1 0 0 0 -13

    x3 enters and s3 leaves

    -1 0 1 1 1 0 0 0 0 3
    5 0 0 -1 0 -1 -1 1 0 3
    -1 1 1 1 0 0 1 0 0 3
    7 0 0 -2 0 0 -1 0 1 4
    -12 0 0 3 0 1 2 0 0 -7

    x1 enters and a4 leaves

    0 0 1 0.714 1 0 -0.143 0 0.143 3.571
    0 0 0 0.429 0 -1 -0.286 1 -0.714 0.143
    0 1 1 0.714 0 0 0.857 0 0.143 3.571
    1 0 0 -0.286 0 0 -0.143 0 0.143 0.571
    0 0 0 -0.429 0 1 0.286 0 1.714 -0.143

    x4 enters and a2 leaves

    0 0 1 0 1 1.667 0.333 -1.667 1.333 3.333
    0 0 0 1 0 -2.333 -0.667 2.333 -1.667 0.333
    0 1 1 0 0 1.667 1.333 -1.667 1.333 3.333
    1 0 0 0 0 -0.667 -0.333 0.667 -0.333 0.667
    0 0 0 0 0 0 0 1 1 0

    x1 x2 x3 x4 s1 s2 s3 RHS
    0 0 1 0 1 1.667 0.333 3.333
    0 0 0 1 0 -2.333 -0.667 0.333
    0 1 1 0 0 1.667 1.333 3.333
    1 0 0 0 0 -0.667 -0.333 0.667
    0 3 0 0 0 12.333 5.667 3.667

    answer: optimal, x1 = 0.667, x2 = 0, x3 = 3.333, x4 = 0.333, z = -3.667""",
)

# The third tableau is exactly what a pivot on x1 gives, with its row left unscaled.
ROW_ADDED = (
    "min -x1 + x2 + 5x3\n2x1 + 4x2 + 5x3 >= 7\nx1 + x2 + x3 = 3",
    """
    x1 x2 x3 s1 a1 a2 RHS
    2 4 5 -1 1 0 7
    1 1 1 0 0 1 3
    -3 -5 -6 1 0 0 -10

    x2 enters and a1 leaves

    1/2 1 5/4 -1/4 1/4 0 7/4
    1/2 0 -1/4 1/4 -1/4 1 5/4
    -1/2 0 1/4 -1/4 5/4 0 -5/4

    s1 enters and a2 leaves

    0 1 3/2 -1/2 1/2 -1 1/2
    2 0 -1 1 -1 4 5
    0 0 0 0 1 1 0

    x1 x2 x3 s1 RHS
    0 1 3/2 -1/2 1/2
    2 0 -1 1 5
    -1 0 7/2 1/2 -1/2

    x1 enters and s1 leaves

    0 1 3/2 -1/2 1/2
    1 0 -1/2 1/2 5/2
    0 0 3 1 2

    answer: optimal, x1 = 5/2, x2 = 1/2, x3 = 0, z = -2""",
)

ONE_MISTAKE = {
    "an undivided row spoils every other row": (*UNDIVIDED, 2, "pivot-row-not-scaled"),
    "a row left as it was fits another pivot": (*ROW_LEFT, 1, "row-not-updated"),
    "an added row fits another pivot": (*ROW_ADDED, 2, "row-added-not-subtracted"),
    "an added row fits another pivot, and the next pivot is marked": (
        ROW_ADDED[0],
        ROW_ADDED[1].replace("2 0 -1 1 5", "(2) 0 -1 1 5"),
        2,
        "row-added-not-subtracted",
    ),
    "an undivided row is one cell from another pivot, which would not end the work": (
        "min -4x1 - x2\n2x1 + 1/2 x2 <= 0\nx1 + 2x2 >= 4",
        """
        2;0.5;1;0;0;0
        1;2;0;-1;1;4
        -1;-2;0;1;0;

        2;0.5;1;0;0;0
        -3;1;-2;-1;1;4
        3;-1;2;1;0;

        answer: infeasible""",
        1,
        "pivot-row-not-scaled",
    ),
    "only the answer shows which of two equal columns entered": (
        "min x1 + x2 + 4x3\n2x1 + 2x2 + 3x3 >= 1\nx1 + x2 + x3 = 7",
        """
        x1 x2 x3 s1 a1 a2 RHS
        2 2 3 -1 1 0 1
        1 1 1 0 0 1 7
        -3 -3 -4 1 0 0 -8

        1 1 3/2 -1/2 1/2 0 1/2
        0 0 -1/2 1/2 -1/2 1 13/2
        0 0 1/2 -1/2 3/2 0 -13/2

        1 1 3/2 -1/2 1/2 0 1/2
        0 0 -1 1 -1 2 13
        0 0 0 0 1 1 0

        x1 x2 x3 s1 RHS
        1 1 3/2 -1/2 1/2
        0 0 -1 1 13
        0 0 5/2 1/2 -1/2

        answer: optimal, x1 = 0, x2 = 1/2, x3 = 0, z = 1/2""",
        2,
        "row-not-updated",
    ),
    "the answer shows that a variable in one row only was never taken as basic": (
        "max x1 - 4x2 - 4x3\nx1 + x2 + x3 >= 9\n2x1 - x3 <= 5",
        """
        x1 x2 x3 s1 s2 RHS
        1 1 1 -1 0 9
        2 0 -1 0 1 5
        -1 4 4 0 0 0

        0 1 3/2 -1 -1/2 13/2
        1 0 -1/2 0 1/2 5/2
        0 4 7/2 0 1/2 5/2

        answer: optimal, x1 = 5/2, x2 = 0, x3 = 0, z = 5/2""",
        0,
        "artificial-missing",
    ),
    "phase two's row, priced from a spoilt column, is no pivot": (
        "min -x1 - x2 - 4x3\nx1 + x2 + 3x3 = 3\nx1 + 3x2 - 4x3 >= 1",
        """
        x1 x2 x3 s2 a1 a2 RHS
        1 1 3 0 1 0 3
        1 [3] -4 -1 0 1 1
        -2 -4 1 1 0 0 -4

        0 -2 7 [1] 1 -1 2
        1 3 -4 -1 0 1 1
        2 8 -15 -3 0 4 0

        0 -2 7 1 1 -1 2
        1 1 3 0 1 0 3
        2 2 6 0 3 1 6

        x1 x2 x3 s2 RHS
        0 -2 [7] 1 2
        1 1 3 0 3
        0 0 -1 0 3

        0 -2/7 1 1/7 2/7
        1 13/7 0 -3/7 15/7
        0 -2/7 0 1/7 23/7

        answer: optimal, x1 = 0, x2 = 15/7, x3 = 2/7, z = -23/7""",
        1,
        "pivot-row-not-scaled",
    ),
}


@pytest.mark.parametrize("name", ONE_MISTAKE)
def test_one_mistake_is_charged_once_where_it_was_made(name):
    problem, work, step, code = ONE_MISTAKE[name]
    found, report = marked(problem, work)
    assert found == [(step, code)]
    assert [deduction.step for deduction in report.deductions if deduction.finding] == [step]


def test_with_no_pivot_named_either_reading_is_one_mistake():
    problem, work = ROW_LEFT
    found, _ = marked(problem, re.sub(".* enters .*", "", work))
    assert [code for _, code in found] == ["row-not-updated"]


@pytest.mark.parametrize("unsaid", [".* enters .*", "x1 enters .*"])
def test_numbers_that_make_a_valid_path_outweigh_one_misnamed_pivot(unsaid):
    """As a pivot on x1, with phase two's row shown before and after pricing out, all is right."""
    problem, work = ROW_ADDED
    assert marked(problem, re.sub(unsaid, "", work))[1].score == 1


def test_a_second_mistake_is_not_explained_away():
    problem, work = ROW_ADDED
    found, _ = marked(problem, work.replace("0 0 3 1 2", "0 0 4 1 2"))
    assert found == [(2, "row-added-not-subtracted"), (4, "cell-wrong")]


DOUBLED = (
    '{"rule": "dantzig", "problem": {"sense": "min", "variables": ["x1", "x2", "x3"],'
    '"objective": ["1", "1", "3"], "constraints": ['
    '{"coefficients": ["1", "2", "0"], "relation": "=", "rhs": "4"},'
    '{"coefficients": ["0", "0", "1"], "relation": "=", "rhs": "1"}]}}',
    """
    x1 x2 x3 a1 a2 RHS
    1 2 0 1 0 4
    0 0 1 0 1 1
    -1 -2 -1 0 0 -5

    1 2 0 1 0 4
    0 0 1 0 1 1
    0 0 -1 1 0 -1

    1 2 0 1 0 4
    0 0 1 0 1 1
    0 0 0 1 1 0

    x1 x2 x3 RHS
    1 2 0 4
    0 0 1 1
    1/2 0 0 -5

    answer: optimal, x1 = 0, x2 = 2, x3 = 1, z = 5""",
)

VALID = {
    "an unscaled row has its 1 under another column": DOUBLED,
    "an equation and an inequality with the same numbers change places": (
        "max -x1 + 4x2\nx1 + x2 <= 1\nx1 + x2 = 1",
        """
        1 1 0 1 0 1
        1 1 1 0 1 1
        -2 -2 -1 0 0 -2

        0 0 -1 1 -1 0
        1 1 1 0 1 1
        0 0 1 0 2 0

        0 0 1 -1 1 0
        1 1 0 1 0 1
        0 0 0 1 1 0

        0 0 1 0
        1 1 0 1
        5 0 0 4

        answer: optimal, x1 = 0, x2 = 1, z = 4""",
    ),
    "a variable's column equals an artificial's": (
        "max -x1 + 2x2 - 3x3\nx1 + x2 + x3 <= 7\n3x2 - x3 = 2",
        """
        1 1 1 1 1 0 7
        0 0 3 -1 0 1 2
        0 0 0 0 1 1 0

        1 1 1 1 1 0 7
        0 0 3 -1 0 1 2
        -1 -1 -4 0 0 0 -9

        1 1 1 1 1 0 7
        0 0 3 -1 0 1 2
        0 0 -3 1 1 0 -2

        1 1 0 4/3 1 -1/3 19/3
        0 0 1 -1/3 0 1/3 2/3
        0 0 0 0 1 1 0

        1 1 0 4/3 19/3
        0 0 1 -1/3 2/3
        0 1 0 7/3 4/3

        answer: optimal, x1 = 0, x2 = 2/3, x3 = 0, z = 4/3""",
    ),
    "a variable in no constraint first shows in phase two's dictionary": (
        "min x1 + 3x2\nx1 >= 1\n2x1 <= 9",
        """
        a1 = 1 - x1 + e1
        e2 = 9 - 2x1
        w = 1 - x1 + e1

        x1 = 1 + e1 - a1
        e2 = 7 - 2e1 + 2a1
        w = 0 + a1

        x1 = 1 + e1
        e2 = 7 - 2e1
        z = 1 + 3x2 + e1

        answer: optimal, x1 = 1, x2 = 0, z = 1""",
    ),
}


@pytest.mark.parametrize("name", VALID)
def test_valid_work_earns_full_marks(name):
    found, report = marked(*VALID[name])
    assert (found, report.score) == ([], 1)


def test_a_pivot_that_was_named_and_made_is_not_excused():
    problem, work = DOUBLED
    found, _ = marked(problem, work.replace("1 2 0 1 0 4", "[1] 2 0 1 0 4", 1))
    assert found[0] == (1, "entering-against-rule")


def test_a_last_tableau_is_a_start_only_if_it_needs_no_pivot():
    problem = "max -x1 - 4x2\n2x1 - 3x2 = 1\n{} <= 2\nbounds\nx2 free"
    work = (
        "basis x1 x2p x2m s2 rhs\nx2m 2/3 -1 1 0 1/3\ns2 {}\nz 11/3 0 0 0 4/3\n\n"
        "answer: optimal, x1 = 0, x2 = -1/3, z = 4/3"
    )
    found, report = marked(problem.format("-x1"), work.format("-1 0 0 1 2"))
    assert (found, report.score) == ([], 1)
    found, report = marked(problem.format("-x1 - 3x2"), work.format("-3 0 0 1 1"))
    assert found == [(0, "step-skipped")]
    assert report.score < 0.5
