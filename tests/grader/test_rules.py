"""The grading rules, on work typed as people type it."""

# ruff: noqa: E501  (a tableau to a line)

import re
from dataclasses import replace

import pytest

from pivotlab.formats import NOTATIONS, UnreadableWork, read_exercise, write_work
from pivotlab.grader import grade
from pivotlab.solver import Rule, Ties

from students.trials import found_errors

MAX = "max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4"
MIN = "min 2x1 + 3x2\n4x1 + 2x2 >= 12\nx1 + 4x2 >= 6"
HEAD = "basis x1 x2 s1 s2 rhs\n"
T0 = HEAD + "s1 2 1 1 0 3\ns2 1 4 0 1 4\nz -7 -6 0 0 0\n\n"
T1 = HEAD + "x1 1 1/2 1/2 0 3/2\ns2 0 7/2 -1/2 1 5/2\nz 0 -5/2 7/2 0 21/2\n\n"
T2 = HEAD + "x1 1 0 4/7 -1/7 8/7\nx2 0 1 -1/7 2/7 5/7\nz 0 0 22/7 5/7 86/7\n\n"
ANSWER = "answer: optimal, x1 = 8/7, x2 = 5/7, z = 86/7"
WHOLE = T0 + T1 + T2 + ANSWER

VALID = {
    "rows and columns change places": (
        MAX,
        T0 + "basis s2 s1 x2 x1 rhs\nz 0 7/2 -5/2 0 21/2\ns2 1 -1/2 7/2 0 5/2\n"
        "x1 0 1/2 1/2 1 3/2\n\n" + T2 + ANSWER,
    ),
    "whole numbers only, with a p column": (
        "max p = 7x + 6y\n2x + y <= 3\nx + 4y <= 4",
        "x y s t p\ns 2 1 1 0 0 3\nt 1 4 0 1 0 4\np -7 -6 0 0 1 0\n\n"
        "x y s t p\nx 2 1 1 0 0 3\nt 0 7 -1 2 0 5\np 0 -5 7 0 2 21\n\n"
        "x y s t p\nx 14 0 8 -2 0 16\ny 0 7 -1 2 0 5\np 0 0 44 10 14 172\n\n"
        "The maximum is p = 172/14 = 86/7 when x = 16/14 and y = 5/7.",
    ),
    "one row operation at a time": (
        MAX,
        T0
        + HEAD
        + "s1 1 1/2 1/2 0 3/2\ns2 1 4 0 1 4\nz -7 -6 0 0 0\n\n"
        + HEAD
        + "x1 1 1/2 1/2 0 3/2\ns2 0 7/2 -1/2 1 5/2\nz -7 -6 0 0 0\n\n"
        + T1
        + T2
        + ANSWER,
    ),
    "a tableau written twice": (MAX, T0 + T0 + T1 + T2 + T2 + ANSWER),
    "no gaps and no headers": (MAX, "".join(t[len(HEAD) : -1] for t in (T0, T1, T2)) + ANSWER),
    "double spaced": (MAX, WHOLE.replace("\n", "\n\n")),
    "row operations beside the rows": (
        MAX,
        T0 + HEAD + "x1 1 1/2 1/2 0 3/2   R1/2\ns2 0 7/2 -1/2 1 5/2   R2 - R1\n"
        "z 0 -5/2 7/2 0 21/2   R3 + 7R1\n\n" + T2 + ANSWER,
    ),
    "ratios worked out, and arrows": (
        MAX,
        HEAD
        + "s1 [2] 1 1 0 3  3/2 = 1.5 <- leaves\ns2 1 4 0 1 4  4/1 = 4\nz -7 -6 0 0 0\n   ↑\n\n"
        + T1
        + T2
        + ANSWER,
    ),
    "the corner as an expression": (
        MAX,
        WHOLE.replace("0 0 0\n", "0 0 0 - z\n")
        .replace("21/2", "21/2 - z")
        .replace("86/7\n", "86/7 - z\n"),
    ),
    "the corner as a bare z at first": (
        MAX,
        WHOLE.replace("0 0 0\n", "0 0 z\n")
        .replace("21/2", "z + 21/2")
        .replace("86/7\n", "z + 86/7\n"),
    ),
    "the other sign, used as such": (
        MAX,
        WHOLE.replace("-7 -6", "7 6")
        .replace("0 -5/2 7/2 0 21/2", "0 5/2 -7/2 0 -21/2")
        .replace("22/7 5/7 86/7", "-22/7 -5/7 -86/7"),
    ),
    "a corner of the other sign throughout": (
        MAX,
        WHOLE.replace("21/2", "-21/2").replace("5/7 86/7", "5/7 -86/7"),
    ),
    "the problem copied out first": (
        MAX,
        "max z = 7x1 + 6x2\n2x1 + x2 + s1 = 3\nx1 + 4x2 + s2 = 4\nx1, x2, s1, s2 >= 0\n" + WHOLE,
    ),
    "numbered rows and equations": (
        MAX,
        "Basic Variable | Eq. | Z | x1 | x2 | x3 | x4 | Right Side\n"
        "Z | (0) | 1 | -7 | -6 | 0 | 0 | 0\nx3 | (1) | 0 | 2 | 1 | 1 | 0 | 3\nx4 | (2) | 0 | 1 | 4 | 0 | 1 | 4\n\n"
        "Z | (0) | 1 | 0 | -5/2 | 7/2 | 0 | 21/2\nx1 | (1) | 0 | 1 | 1/2 | 1/2 | 0 | 3/2\nx4 | (2) | 0 | 0 | 7/2 | -1/2 | 1 | 5/2\n\n"
        "Z | (0) | 1 | 0 | 0 | 22/7 | 5/7 | 86/7\nx1 | (1) | 0 | 1 | 0 | 4/7 | -1/7 | 8/7\nx2 | (2) | 0 | 0 | 1 | -1/7 | 2/7 | 5/7\n"
        + ANSWER,
    ),
    "cB before the basis": (
        "max 3x1 + x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4",
        "Cj 3 1 0 0\nCB BV XB x1 x2 s1 s2\n0 s1 3 2 1 1 0\n0 s2 4 1 4 0 1\nZj 0 0 0 0 0\nZj-Cj -3 -1 0 0\n\n"
        "Cj 3 1 0 0\nCB BV XB x1 x2 s1 s2\n3 x1 3/2 1 1/2 1/2 0\n0 s2 5/2 0 7/2 -1/2 1\nZj 9/2 3 3/2 3/2 0\n"
        "Zj-Cj 0 1/2 3/2 0\n\nSince all Zj-Cj >= 0 the solution is optimal: x1 = 3/2, x2 = 0, Max Z = 9/2",
    ),
    "zeros left blank in a spreadsheet": (
        MAX,
        ",x1,x2,s1,s2,b\ns1,2,1,1,,3\ns2,1,4,,1,4\nz,-7,-6,,,0\n\nx1,1,1/2,1/2,,3/2\ns2,,7/2,-1/2,1,5/2\n"
        "z,,-5/2,7/2,,21/2\n\nx1,1,,4/7,-1/7,8/7\nx2,,1,-1/7,2/7,5/7\nz,,,22/7,5/7,86/7\n\nx1,8/7\nx2,5/7\nz,86/7",
    ),
    "one artificial for all rows, in dictionaries": (
        MIN,
        "x3 = -12 + 4x1 + 2x2 + x0\nx4 = -6 + x1 + 4x2 + x0\nw = -x0\n\n"
        "x0 = 12 - 4x1 - 2x2 + x3\nx4 = 6 - 3x1 + 2x2 + x3\nw = -12 + 4x1 + 2x2 - x3\n\n"
        "x0 = 4 - 14/3 x2 - x3/3 + 4/3 x4\nx1 = 2 + 2/3 x2 + x3/3 - x4/3\nw = -4 + 14/3 x2 + x3/3 - 4/3 x4\n\n"
        "x2 = 6/7 - x3/14 + 2/7 x4 - 3/14 x0\nx1 = 18/7 + 2/7 x3 - x4/7 - x0/7\nw = -x0\n\n"
        "x2 = 6/7 - x3/14 + 2/7 x4\nx1 = 18/7 + 2/7 x3 - x4/7\nz = 54/7 + 5/14 x3 + 4/7 x4\n\n"
        "x* = (18/7, 6/7) with z* = 54/7",
    ),
    "the system first, then the artificials; phase two with the last pivot": (
        MIN,
        "x1 x2 s1 s2 b\n4 2 -1 0 12\n1 4 0 -1 6\n2 3 0 0 0\n\nPhase I\n"
        "x1 x2 s1 s2 R1 R2 b\nR1 4 2 -1 0 1 0 12\nR2 1 4 0 -1 0 1 6\nr -5 -6 1 1 0 0 -18\n\n"
        "x1 x2 s1 s2 R1 b\nR1 7/2 0 -1 1/2 1 9\nx2 1/4 1 0 -1/4 0 3/2\nr -7/2 0 1 -1/2 0 -9\n\n"
        "x1 x2 s1 s2 b\nx1 1 0 -2/7 1/7 18/7\nx2 0 1 1/14 -2/7 6/7\nz 0 0 5/14 4/7 -54/7\n\n"
        "min = 54/7 at (18/7, 6/7)",
    ),
    "a lower bound as a row, and fractions cleared": (
        '{"sense": "min", "variables": ["x"], "objective": ["2"], "bounds": {"x": ["3/2", null]}}',
        "x s a rhs\na 2 -1 1 3\nw -2 1 0 -3\n\nx s a rhs\nx 1 -1/2 1/2 3/2\nw 0 0 1 0\n\n"
        "x s rhs\nx 1 -1/2 3/2\nz 0 1 -3\n\noptimal x = 1.5, z = 3",
    ),
    "on to another optimum, and a point between": (
        "max x1 + x2\nx1 + x2 <= 2",
        "x1 x2 s1 rhs\ns1 1 1 1 2\nz -1 -1 0 0\n\nx1 x2 s1 rhs\nx1 1 1 1 2\nz 0 0 1 2\n\n"
        "x1 x2 s1 rhs\nx2 1 1 1 2\nz 0 0 1 2\n\nMultiple optima, for example x1 = 1/2, x2 = 3/2, z = 2",
    ),
    "a ray in a column that no rule would take first": (
        "max 5x1 + x2\nx1 - x2 <= 2",
        "x1 x2 s1 rhs\ns1 1 -1 1 2\nz -5 -1 0 0\n\nx2 can grow without bound, so there is no optimal solution",
    ),
    "rounded at every step": (
        "max 4x1 + 3x2\n3x1 + x2 <= 7\nx1 + 3x2 <= 6",
        "3 1 1 0 7\n1 3 0 1 6\n-4 -3 0 0 0\n\n1 0.33 0.33 0 2.33\n0 2.67 -0.33 1 3.67\n0 -1.68 1.32 0 9.32\n\n"
        "1 0 0.37 -0.12 1.88\n0 1 -0.12 0.37 1.37\n0 0 1.12 0.62 11.62\n\nx1 = 1.88, x2 = 1.37, z = 11.62",
    ),
    "thousands with commas": (
        "max 10x1 + 5x2\nx1 + x2 <= 1000\n3x1 + x2 <= 1500",
        "1 1 1 0 1,000\n3 1 0 1 1,500\n-10 -5 0 0 0\n\n0 2/3 1 -1/3 500\n1 1/3 0 1/3 500\n0 -5/3 0 10/3 5,000\n\n"
        "0 1 3/2 -1/2 750\n1 0 -1/2 1/2 250\n0 0 5/2 5/2 6,250\n\nx1 = 250, x2 = 750, z = 6,250",
    ),
    "a variable called z, and slacks u, v, w": (
        "max 2x + y + z\nx + y + z <= 4\nx <= 9\ny <= 9",
        "x y z u v w P\nu 1 1 1 1 0 0 0 4\nv 1 0 0 0 1 0 0 9\nw 0 1 0 0 0 1 0 9\nP -2 -1 -1 0 0 0 1 0\n\n"
        "x 1 1 1 1 0 0 0 4\nv 0 -1 -1 -1 1 0 0 5\nw 0 1 0 0 0 1 0 9\nP 0 1 1 2 0 0 1 8\n\nx = 4, y = z = 0, P = 8",
    ),
    "x and y for x1 and x2": (MAX, WHOLE.replace("x1", "x").replace("x2", "y")),
    "a box drawn round each tableau": (
        MAX,
        "".join(
            "┌───┬───┐\n"
            + "".join(f"│ {' │ '.join(r.split())} │\n├───┼───┤\n" for r in t.split("\n") if r)
            for t in (T0, T1, T2)
        )
        + ANSWER,
    ),
    "the basis on the right": (
        MAX,
        re.sub(r"(?m)^(\w+) ([-\w/ ]+)$", r"\2 \1", T0 + T1 + T2) + ANSWER,
    ),
    "negatives in brackets": (MAX, re.sub(r"-([\d/]+)", r"(\1)", WHOLE)),
    "nested lists": (
        MAX,
        "[[2, 1, 1, 0, 3],\n [1, 4, 0, 1, 4],\n [-7, -6, 0, 0, 0]]\n\n"
        "[[1, 1/2, 1/2, 0, 3/2],\n [0, 7/2, -1/2, 1, 5/2],\n [0, -5/2, 7/2, 0, 21/2]]\n\n"
        "[[1, 0, 4/7, -1/7, 8/7],\n [0, 1, -1/7, 2/7, 5/7],\n [0, 0, 22/7, 5/7, 86/7]]\n" + ANSWER,
    ),
    "side calculations": (
        MAX,
        T0
        + "ratios: 3/2, 4/1\nmin(3/2, 4) = 3/2\nnew R1: 1 1/2 1/2 0 3/2\n4 - 1/2 = 7/2\n\n"
        + T1
        + T2
        + ANSWER,
    ),
}


def graded(problem, work):
    return grade(read_exercise(problem), work)


def codes(report):
    return [(step, str(finding.code)) for step, finding in found_errors(report)]


@pytest.mark.parametrize("name", VALID)
def test_any_valid_path_earns_full_marks(name):
    report = graded(*VALID[name])
    assert (codes(report), report.score) == ([], 1)


def test_a_copying_slip_that_is_not_carried_on_is_charged_once():
    report = graded(MAX, WHOLE.replace("0 -5/2 7/2", "0 5/2 7/2"))
    assert codes(report) == [(1, "sign-slip")]


def test_a_tableau_written_again_without_its_slip_is_no_second_mistake():
    report = graded(MAX, T0 + T1.replace("1 5/2", "1 3") + T1 + T2 + ANSWER)
    assert codes(report) == [(1, "cell-wrong")]


def test_going_back_from_a_wrong_row_is_no_second_mistake():
    wrong = HEAD + "s1 0 -7 1 -2 -5\nx1 1 4 0 1 4\nz 0 22 0 7 28\n\nThat is negative. Again:\n"
    assert codes(graded(MAX, T0 + wrong + T1 + T2 + ANSWER)) == [(1, "ratio-not-minimum")]
    assert codes(graded(MAX, T0 + wrong + T0 + T1 + T2 + ANSWER)) == [(1, "ratio-not-minimum")]


def test_several_mistakes_are_each_found():
    work = WHOLE.replace("s1 2 1 1 0 3", "s1 2 1 1 0 5").replace("0 7/2 -1/2", "0 7/2 1/2")
    report = graded(MAX, work.replace("x2 0 1", "s2 0 1").replace("z = 86/7", "z = -86/7"))
    assert codes(report) == [
        (0, "setup-wrong"),
        (1, "sign-slip"),
        (2, "label-not-updated"),
        ("answer", "objective-value-sign"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("s2 0 7/2 -1/2 1 5/2", "s2 0 7/2 -1/2 5/2", 8),
        ("s2 0 7/2 -1/2 1 5/2", "s2 0 7/2 9 -1/2 1 5/2", 8),
        ("s2 0 7/2 -1/2 1 5/2", "s2 O 7/2 -1/2 1 5/2", 8),
        ("s2 0 7/2 -1/2 1 5/2", "s2 0 7/2 -1/2 1 5//2", 8),
        ("s2 0 7/2 -1/2 1 5/2", "s2 0 7/2 ??? 1 5/2", 8),
        ("s2 0 7/2 -1/2 1 5/2", "s2 0 7/2 - 1/2 oops 5/2", 8),
        ("z 0 -5/2 7/2 0 21/2", "z 0 -5/2 7/2 0 2l/2", 9),
        ("z 0 -5/2 7/2 0 21/2", "z 0 7/2 0 21/2", 9),
        ("x1 1 1/2 1/2 0 3/2", "x1 1 2-Jan 2-Jan 0 2-Mar", 7),
        ("s2 0 7/2 -1/2 1 5/2", "s2;0;#DIV/0!;-1/2;1;5/2", 8),
        (WHOLE, "basis,x1,x2,s1,s2\ns1,2,1,1,0\ns2,1,4,0,1\nz,-7,-6,0,0", 1),
        ("x1 = 8/7", "x1 = 8/0", 16),
        ("x1 = 8/7", "x1 = 8//7", 16),
        (ANSWER, "answer: see the photo", 16),
        (WHOLE, "I will hand this in tomorrow.", 1),
        (WHOLE, "", 1),
    ],
)
def test_unreadable_work_has_a_line_and_no_score(old, new, line):
    with pytest.raises(UnreadableWork) as caught:
        graded(MAX, WHOLE.replace(old, new))
    assert caught.value.line == line


def test_the_constant_may_be_left_to_the_end_but_not_forgotten():
    problem = MAX.replace("6x2", "6x2 + 5")
    assert graded(problem, WHOLE.replace("z = 86/7", "z = 121/7")).score == 1
    assert codes(graded(problem, WHOLE)) == [(0, "setup-wrong")]


def test_a_row_of_the_wrong_sign_that_is_not_carried_on_is_placed_where_it_is():
    assert codes(graded(MAX, WHOLE.replace("-7 -6", "7 6"))) == [(0, "objective-sign")]


@pytest.mark.parametrize("answer", [ANSWER, "answer: optimal, x1 = 0, x2 = 1, z = 6"])
def test_a_pivot_after_the_optimum_is_one_mistake_wherever_the_answer_is_read(answer):
    beyond = HEAD + "s1 7/4 0 1 -1/4 2\nx2 1/4 1 0 1/4 1\nz -11/2 0 0 3/2 6\n\n"
    assert codes(graded(MAX, T0 + T1 + T2 + beyond + answer)) == [(3, "pivot-after-optimum")]


@pytest.mark.parametrize(
    ("rule", "ties", "found"),
    [
        ("any", None, []),
        ("dantzig", None, []),
        ("dantzig", "largest-pivot", []),
        ("lexicographic", None, []),
        ("dantzig", "top-row", [(1, "leaving-against-rule")]),
        ("dantzig", "lowest-index", [(1, "leaving-against-rule")]),
        ("bland", None, [(1, "leaving-against-rule")]),
    ],
)
def test_ties_are_free_unless_the_exercise_breaks_them(rule, ties, found):
    exercise = read_exercise("max 3x1 + x2\nx1 + x2 <= 2\n2x1 + x2 <= 4")
    exercise = replace(exercise, rule=Rule(rule), ties=ties and Ties(ties))
    work = (
        HEAD + "s1 1 1 1 0 2\ns2 2 1 0 1 4\nz -3 -1 0 0 0\n\n"
        "s1 0 1/2 1 -1/2 0\nx1 1 1/2 0 1/2 2\nz 0 1/2 0 3/2 6\n\nx1 = 2, z = 6"
    )
    assert codes(grade(exercise, work)) == found


@pytest.mark.parametrize(
    ("old", "new", "variant"),
    [
        ("s2 1 4 0 1 4\n", "", None),
        ("s1 2 1 1 0 3", "s1 2 1 -1 0 3", "slack"),
        ("z -7 -6 0 0 0", "z -7 -5 0 0 0", "objective"),
    ],
)
def test_kinds_of_wrong_set_up(old, new, variant):
    first = graded(MAX, T0.replace(old, new) + ANSWER).steps[0].findings
    assert [(f.code, f.variant) for f in first] == [("setup-wrong", variant or "row-missing")]


def test_dictionaries_stay_apart_after_a_redundant_row_is_dropped():
    exercise = read_exercise(
        "min x1 - 2x2 + x3\nx1 + x2 + x3 = 4\n2x1 + 2x2 + 2x3 = 8\nx1 + 2x2 <= 5"
    )
    work = re.sub(r"enter .*\n\n", "", write_work(exercise.solve(), NOTATIONS["dictionary"]))
    assert grade(exercise, work).score == 1


@pytest.mark.parametrize(
    ("work", "said"),
    [
        (T0 + (T1.replace("1 5/2", "1 9") + T0.replace("1 4\n", "1 7\n")) * 40, "have mistakes"),
        (("1 " * 900 + "\n") * 3, "far more than"),
        (("1 2/3 " * 3000 + "\n\n") * 30, "150000 numbers"),
    ],
    ids=["faults", "wide", "numbers"],
)
def test_work_past_a_limit_is_refused(work, said):
    with pytest.raises(UnreadableWork, match=said):
        graded(MAX, work)
