"""Work on feasibility exercises as people type it, on the syllabus's running example."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from kinds.feasibility_support import EXAMPLE, marked, mistakes, posed, system

from pivotlab.course import grade
from pivotlab.formats import Exercise, ExerciseError, UnreadableWork, write_work
from pivotlab.formats.grading import Feedback, Grading
from pivotlab.grader.feasibility import answer
from pivotlab.solver import Problem
from pivotlab.solver.first_phase.normal_equations import first_tableau, on_columns
from pivotlab.solver.solution import BY_HAND
from pivotlab.templates import report_to_json, report_to_text

FARKAS = system([1, 1, 1, 4], [1, 1, -1, 5])
CYCLE = system([-1, 3, -1, 0, -2, 3], [3, 3, -3, 0, 3, 1], [-1, -2, 1, -2, 3, 4])
SMALL = system([2, 1, 4], [1, 3, 7])
POINT = "answer: x = (0, 1, 1, 1/2)"
TABLEAUX = [
    "0 -1 1 0 0\n1 1 1 -1 3/2\n0 1 0 0 1",
    "0 0 1 0 1\n1 0 1 -1 1/2\n0 1 0 0 1",
    "-1 0 0 1 1/2\n1 0 1 -1 1/2\n0 1 0 0 1",
    "-1 0 0 1 1/2\n0 0 1 0 1\n0 1 0 0 1",
]
ITERATES = ["(3/2, 0, 0, 0)", "(1, 1/2, 0, 0)", "(-1/2, 1, 1, 0)", "(0, 5/6, 3/4, 0)"]
ITERATES = [f"x = {vector}" for vector in (*ITERATES, "(0, 1, 1, 1/2)")]


def edited(method, old, new, problem=EXAMPLE):
    text = answer(posed(method, problem))
    assert old in text
    return grade(posed(method, problem), text.replace(old, new, 1))


@pytest.mark.parametrize("problem", [EXAMPLE, FARKAS, CYCLE])
@pytest.mark.parametrize("method", BY_HAND)
def test_what_solve_prints_earns_full_marks(method, problem):
    bare = Exercise(problem, method=method)
    assert grade(bare, write_work(bare.solve())).score == 1


@pytest.mark.parametrize(
    ("method", "blocks"),
    [
        ("min-angle", [*TABLEAUX, POINT]),  # The first pivot changes no number.
        ("min-angle", [TABLEAUX[0], *TABLEAUX, POINT]),
        (
            "min-angle",
            [TABLEAUX[0] + "\nF = (3/2, 5/2, 3/2, -3/2)\nG = (1, √3, √2, 1)", *TABLEAUX[1:], POINT],
        ),
        (
            "min-angle",
            [TABLEAUX[0] + "\nG  1  1.73  1.41  1\nF/G  1.5  1.44  1.06  -", *TABLEAUX[1:], POINT],
        ),
        ("min-angle", [*TABLEAUX, "So the system is solvable, with x2 = x3 = 1 and x4 = 0.5."]),
        ("min-angle", [*TABLEAUX, "answer: x = (1, 1, 1, 3/2)"]),
        ("orthogonal", [*ITERATES, POINT]),
        ("orthogonal", [*ITERATES[:-1], "so the solution is x = (0, 1, 1, 0.5)"]),
        ("orthogonal", [*ITERATES[:3], "x = (0, 0.83, 0.75, 0)", ITERATES[4], POINT]),
        (
            "orthogonal",
            [*ITERATES[:3], "x = (0, 5/6, 2/3, 0)", *ITERATES[3:], POINT],
        ),  # a step back
        (
            "davis-dantzig",
            [
                "1. x1 enters: x1 = 3/2",
                "2. Add x2. Normal equations:\nx1 + x2 = 3/2\nx1 + 3 x2 = 5/2\nx1 = 1\nx2 = 1/2",
                "3. enter x3, x = (-1/2, 1, 1)",
                "4. x1 is negative, so drop x1: (x2, x3) = (5/6, 3/4)",
                "5. enter x4\nx_B = (1, 1, 1/2), r = (0, 0, 0)",
                "Answer: feasible, x2 = 1, x3 = 1, x4 = 1/2",
            ],
        ),
        (
            "orthogonal",
            [
                "step | x1 | x2 | x3 | x4\n1 | 3/2 | 0 | 0 | 0\n2 | 1 | 1/2 | 0 | 0\n"
                "3 | -1/2 | 1 | 1 | 0\n4 | 0 | 5/6 | 3/4 | 0\n5 | 0 | 1 | 1 | 1/2",
                POINT,
            ],
        ),
    ],
)
def test_valid_work(method, blocks):
    report = marked(method, *blocks)
    assert (mistakes(report), report.score) == ([], 1)


@pytest.mark.parametrize(
    ("method", "blocks"),
    [
        (  # The objective row before and after pricing out; a row operation at a time.
            "artificial",
            [
                "x1 x2 v1 v2 rhs\nv1 2 1 1 0 4\nv2 1 3 0 1 7\nw 0 0 1 1 0",
                "x1 x2 v1 v2 rhs\nv1 2 1 1 0 4\nv2 1 3 0 1 7\nw -3 -4 0 0 -11",
                "x1 x2 v1 v2 rhs\nx1 1 1/2 1/2 0 2\nv2 1 3 0 1 7\nw -3 -4 0 0 -11",
                "x1 x2 v1 v2 rhs\nx1 1 1/2 1/2 0 2\nv2 0 5/2 -1/2 1 5\nw -3 -4 0 0 -11",
                "x1 x2 v1 v2 rhs\nx1 1 1/2 1/2 0 2\nv2 0 5/2 -1/2 1 5\nw 0 -5/2 3/2 0 -5",
                "x1 x2 rhs\nx1 1 0 1\nx2 0 1 2\nw 0 0 0",
            ],
        ),
        (  # The problem as first written, before t is basic.
            "homogeneous",
            [
                "x1 x2 v1 v2 t rhs\n2 1 1 0 -4 0\n1 3 0 1 -7 0\n0 0 1 1 1 1\nz 0 0 0 0 -1 0",
                *answer(posed("homogeneous", SMALL)).split("\n\n")[:-1],
            ],
        ),
        (
            "normal-equations",
            ["A:\n2 1 4\n1 3 7", "5 5 15\n5 10 25", "5/2 0 5/2\n1/2 1 5/2", "1 0 1\n0 1 2"],
        ),
        ("min-angle", ["2 1 4\n1 3 7", "5 0 5\n1 3 7", "1 0 1\n0 1 2"]),  # rows left unscaled
    ],
)
def test_preparation_and_layout_cost_nothing(method, blocks):
    report = marked(method, *blocks, "answer: x1 = 1, x2 = 2", problem=SMALL)
    assert (mistakes(report), report.score) == ([], 1)


@pytest.mark.parametrize(
    "ending",
    [
        "answer: infeasible",
        "There is no non-negative solution.",
        "The system is unsolvable; Farkas vector (2, -2)",
        "answer: not feasible, y = (-1, 1)",
        "answer: no",
    ],
)
def test_ways_to_say_infeasible(ending):
    assert (
        marked("min-angle", "1 1 1 4\n1 1 -1 5", "1 1 1 4\n0 0 -2 1", ending, problem=FARKAS).score
        == 1
    )


@pytest.mark.parametrize(
    ("method", "old", "new", "problem", "found"),
    [
        ("min-angle", "y = (1, -1)", "y = (1, 1)", FARKAS, ("answer", "no-contradiction")),
        ("min-angle", "infeasible, y = (1, -1)", "x1 = 4", FARKAS, ("answer", "verdict-wrong")),
        ("min-angle", "x4 = 1/2", "x4 = 2", EXAMPLE, ("answer", "value-misread")),
        (
            "min-angle",
            "answer: feasible, x1 = 0, x2 = 1, x3 = 1, x4 = 1/2",
            "",
            EXAMPLE,
            ("answer", "answer-missing"),
        ),
        ("min-angle", "G^2   | 1    3 ", "G^2   | 1    4 ", EXAMPLE, (0, "cell-wrong")),
        (
            "min-angle",
            "x3    | 1     0   1 ",
            "x1    | 1     0   1 ",
            EXAMPLE,
            (3, "label-not-updated"),
        ),
        ("artificial", "-11", "-12", SMALL, (0, "setup-wrong")),
        ("artificial", "-3  -4  0   0  | -11", "0  0  1  1  | 0", SMALL, (0, "not-priced-out")),
        ("normal-equations", "| 25", "| 26", SMALL, (0, "setup-wrong")),
        ("orthogonal", "x = (1, 1/2, 0, 0)", "x = (3/2, 1/2, 0, 0)", EXAMPLE, (1, "cell-wrong")),
        ("orthogonal", "r = (1/2, 0, 1/2)", "r = (1/2, 1, 1/2)", EXAMPLE, (1, "cell-wrong")),
    ],
)
def test_one_edit_is_one_mistake(method, old, new, problem, found):
    report = edited(method, old, new, problem)
    assert mistakes(report) == [found]
    assert 0.7 < report.score < 1


def test_the_largest_f_is_named_and_a_wrong_f_is_charged_in_place_of_the_choice():
    problem = system([1, 4, 0, 4], [1, 0, 1, 3])
    rest = ["1/4 1 0 1\n1 0 1 3", "1/4 1 0 1\n1 0 1 3", "answer: x = (0, 1, 3)"]
    chosen = marked("min-angle", "1 4 0 4\n1 0 1 3", "enter x2", *rest, problem=problem)
    assert mistakes(chosen) == [(1, "entering-against-rule")]
    assert "x2 has the largest F" in report_to_text(chosen)
    misled = marked("min-angle", "1 4 0 4\n1 0 1 3\nF 5 16 3", "enter x2", *rest, problem=problem)
    assert mistakes(misled) == [(0, "cell-wrong")]


def test_zero_right_hand_sides_prove_nothing():
    problem = system([1, 1], [1, 3])
    report = marked(
        "normal-equations", "x1 rhs\n2 4", "x1 rhs\n1 2", "answer: x1 = 2", problem=problem
    )
    assert mistakes(report) == [("answer", "verdict-wrong")]
    assert "check x ≥ 0 and Ax = b" in " ".join(report_to_text(report).split())


def test_another_method_is_one_mistake_in_the_set_up():
    problem = system([2, 1, 4], [1, 3, 7], relation=">=")
    report = grade(posed("single-artificial", problem), answer(posed("artificial", problem)))
    assert (mistakes(report), report.score) == ([(0, "setup-wrong")], 0.95)


@pytest.mark.parametrize(
    ("method", "blocks", "most"),
    [
        ("min-angle", [POINT], 0.2),
        ("orthogonal", [POINT], 0.2),
        ("min-angle", ["answer: infeasible"], 0),
        ("min-angle", [TABLEAUX[0], POINT], 0.52),
        ("min-angle", [TABLEAUX[3], POINT], 0.37),
        ("min-angle", [TABLEAUX[0], TABLEAUX[3], POINT], 0.7),
        (
            "min-angle",
            [TABLEAUX[0], "1 0 0 7 5\n0 1 0 3 2\n0 0 1 9 4", "answer: x = (5, 2, 4, 0)"],
            0.3,
        ),
        ("min-angle", [*[TABLEAUX[0]] * 9, "answer: infeasible"], 0.32),
        ("orthogonal", [ITERATES[4], POINT], 0.3),
        ("orthogonal", [ITERATES[0], ITERATES[4], POINT], 0.52),
        ("orthogonal", [*ITERATES[:2], *ITERATES[3:], POINT], 0.94),
    ],
)
def test_a_short_cut_earns_nothing_for_the_work_avoided(method, blocks, most):
    report = marked(method, *blocks)
    assert mistakes(report)
    assert report.score <= most


def test_exact_numbers_may_be_required():
    exercise = replace(posed("orthogonal"), grading=Grading(exact=True))
    text = "\n".join([*ITERATES[:3], "x = (0, 0.83, 0.75, 0)", ITERATES[4], POINT])
    assert mistakes(grade(exercise, text)) == [(3, "cell-wrong")]


def test_below_values_no_right_number_is_told():
    report = edited("orthogonal", "5/6, 3/4", "5/7, 3/4")
    assert "5/6" in str(report_to_json(report, "values"))
    assert "5/6" not in str(report_to_json(report, "why"))
    assert report.steps[3].findings[0].cells[0].expected == Fraction(5, 6)


@pytest.mark.parametrize(
    ("method", "text", "line"),
    [
        ("min-angle", "I could not do this one.", 1),
        ("min-angle", "first\n0 -1 1 0 0\n1 1 1 -1 3/2\n\n" + POINT, 2),
        ("orthogonal", "enter x1\nx = (3/2, oops, 0, 0)", 2),
        ("orthogonal", "enter x1\n\nx = (3/2, 0, 0, 0, 0)", 3),
    ],
)
def test_unreadable_work_is_placed_and_has_no_score(method, text, line):
    with pytest.raises(UnreadableWork) as caught:
        marked(method, text)
    assert caught.value.line == line


@pytest.mark.parametrize("method", ["newton", "target", "dual"])
def test_a_method_that_is_not_graded_is_the_exercises_fault(method):
    with pytest.raises(ExerciseError, match="method"):
        marked(method, POINT)


def test_a_chain_of_equal_values_is_read_whole_in_simplex_work_too():
    exercise = Exercise(Problem.of("max", [1, 1], [([1, 0], "<=", 2), ([0, 1], "<=", 2)]))
    text = write_work(exercise.solve()).replace("x1 = 2, x2 = 2", "x1 = x2 = 2")
    assert "x1 = x2 = 2" in text
    assert grade(exercise, text).score == 1


def start_with(*typed):
    """Work on the running example whose first iterates are typed in another way."""
    return marked("orthogonal", *typed, *ITERATES[3:], POINT)


@pytest.mark.parametrize(
    "typed",
    [
        "x = 0, r = b = (0, 3/2, 1)\n1 x1 = 3/2, so x1 = 3/2\nx1 = 1, x2 = 1/2\nx3 = x4 = 0\n"
        + ITERATES[2],
        "Step 1. F = (3/2, 5/2, 3/2, -3/2), G^2 = (1, 3, 2, 1). x1 enters, x = (3/2, 0, 0, 0), "
        "r = b - Ax = (0, 3/2, 1) - (0, 3/2, 0) = (0, 0, 1)\nA x = (0, 3/2, 0)\n"
        "x = (2, 1, 0, 0)/2, r = 1/2 (1, 0, 1)\nx = (A^T A)^-1 A^T b = (-1/2, 1, 1, 0)",
        "x1 enters\nx0 = (0, 0, 0, 0)\nx1 = (3/2, 0, 0, 0)\nx2 = (1, 1/2, 0, 0)\n"
        "x3 = (-1/2, 1, 1, 0)\nx1 = -0.5 < 0, so drop x1\nset x1 = 0",
        "\n".join(ITERATES[:3]) + "\ndrop x1: x = (0, 1, 1, 0), and solve again",
        "x1 = F1/G1^2 = 3/2\nr = (0, 0, 1)\nx2 = 1/2\nx1 = 1\nenter x3\n" + ITERATES[2],
        ITERATES[0] + "\n"
        r"\[ \begin{pmatrix} 1 & 1 \\ 1 & 3 \end{pmatrix} \begin{pmatrix} x_1 \\ x_2 \end{pmatrix}"
        r" = \begin{pmatrix} 3/2 \\ 5/2 \end{pmatrix} \]" + "\n" + "\n".join(ITERATES[1:3]),
        "| k | enters | x1 | x2 | x3 | x4 | r1 | r2 | r3 |\n|--|--|--|--|--|--|--|--|--|\n"
        "| 0 | - | 0 | 0 | 0 | 0 | 0 | 1.5 | 1 |\n| 1 | x1 | 1.5 | | | | 0 | 0 | 1 |\n"
        "| 2 | x2 | 1 | 0.5 | | | 0.5 | 0 | 0.5 |\n| 3 | x3 | -0.5 | 1 | 1 | | 0 | 0 | 0 |",
        "iter,x1,x2,x3,x4,note\n1,1.5,0,0,0,enter x1\n,,,,,\n2,1,0.5,0,0,\n3,-0.5,1,1,0,enter x3",
        "k x1 x2 x3 x4 move\n1 3/2 0 0 0 x1 enters\n2 1 1/2 0 0 add x2\n3 -1/2 1 1 0 x3",
        "k | columns | x\n1 | {1} | (3/2, 0, 0, 0)\n2 | {1, 2} | (1, 1/2, 0, 0)\n"
        "3 | {1, 2, 3} | (-1/2, 1, 1, 0)",
        "x1 x2 x3 x4\n0 -1 1 0\n1 1 1 -1\n0 1 0 0\n\n"  # A, and rows that are no iterates
        " | x1 | x2 | x3 | x4\nscore | 9/4 | 25/12 | 9/8 | 0\n\n" + "\n".join(ITERATES[:3]),
    ],
)
def test_iterates_among_calculations_and_in_tables(typed):
    report = start_with(typed)
    assert (mistakes(report), report.score, len(report.steps)) == ([], 1, 5)


@pytest.mark.parametrize(
    "second",
    [
        "x = (1, 1/2, 0, 0), r = (1/2, 1, 1/2)",
        "x = (1, 1/2, 0, 0), so r = (1, 2, 1)/2",
        "x1 | x2 | x3 | x4 | r1 | r2 | r3\n1 | 1/2 | 0 | 0 | 1/2 | 1 | 1/2",
        "x = (1, 1/3, 0, 0)\nx = (1, 1/3, 0, 0)",
    ],
)
def test_a_slip_beside_an_iterate_or_copied_is_charged_once(second):
    assert mistakes(start_with(ITERATES[0], second, ITERATES[2])) == [(1, "cell-wrong")]


def told(report, level="why"):
    return " ".join(report_to_text(report, level).split())


def test_a_drop_with_no_new_fit_is_named():
    report = marked("orthogonal", *ITERATES[:3], "drop x1\nx = (0, 1, 1, 0)")
    assert mistakes(report)[0] == (3, "cell-wrong")
    assert "x1 dropped" in told(report) and "earlier values were kept" in told(report)


def test_a_drop_may_leave_the_other_values_as_they_were():
    work = ["x3 = 13/5", "x3 = 13/5, x1 = -9/5", "x3 = 13/5", "x3 = 20/7, x2 = 9/7"]
    problem = system([1, -2, 3, 6], [-3, 4, 1, 8])
    report = marked("orthogonal", *work, "answer: feasible", problem=problem)
    assert mistakes(report) == [(1, "entering-not-improving")]


@pytest.mark.parametrize(("left_out", "share"), [(0, 0.15), (1, 0.1625)])
def test_an_iterate_left_out_costs_its_own_share(left_out, share):
    report = marked("orthogonal", *ITERATES[:left_out], *ITERATES[left_out + 1 :], POINT)
    assert mistakes(report) == [(left_out, "step-skipped")]
    assert float(report.score) == pytest.approx(1 - share, abs=0.001)


def test_invented_values_pass_for_a_slip_only_once():
    made_up = ["x = (2, 0, 0, 0)", "x = (3, 1, 0, 0)", "x = (-1, 2, 4, 0)", "x = (0, 2, 3, 0)"]
    report = marked("orthogonal", *made_up, ITERATES[4], POINT)
    assert report.score < 0.5
    scaled = marked("orthogonal", made_up[0], "x = (2, 1, 0, 0)", *ITERATES[2:], POINT)
    assert scaled.score > 0.9  # a wrong determinant


def test_a_misread_definition_is_named_and_charged_once():
    report = marked("orthogonal", *[f"{x}\nG^2 = (1, 3, 2, 1)" for x in ITERATES], POINT)
    assert mistakes(report) == [(0, "cell-wrong")]
    assert "still the whole column’s length" in told(report)
    second = "- 5/3 0 5/3\nx2 1/3 1 7/3\nF 32/9 7/3"
    report = marked("min-angle", "2 1 4\n1 3 7", second, "1 0 1\n0 1 2", "(1, 2)", problem=SMALL)
    assert mistakes(report) == [(1, "cell-wrong")]
    assert "all of b" in told(report) and "25/9" not in told(report)


def test_iterates_are_not_called_pivots_or_a_basis():
    report = edited("orthogonal", "5/6, 3/4", "5/7, 3/4")
    text = told(report).partition("Iterate 1")[2]
    assert "Later iterates (4 at 16.25 each)" in text
    assert "basis" not in text and "ivot" not in text
    assert "ivot" not in told(marked("orthogonal", POINT))


@pytest.mark.parametrize(
    ("ending", "found"),
    [
        ("The minimum is 1 > 0, so there is none.", []),
        ("Row 2 is impossible with x >= 0.", []),
        ("F = (0, 0, -2) <= 0, so there is no solution.", []),
        ("F: 0, 0, -2, so the system is infeasible", []),
        ("The table is optimal, and the minimum is 1.", [("answer", "answer-missing")]),
    ],
)
def test_a_verdict_in_a_sentence(ending, found):
    report = marked("min-angle", "1 1 1 4\n1 1 -1 5", "1 1 1 4\n0 0 -2 1", ending, problem=FARKAS)
    assert mistakes(report) == found


@pytest.mark.parametrize(
    "ending",
    [
        "bn = 0, so the system is solved: x = (1, 2).",
        "So x = (1, 2). Indeed Ax = (4, 7) = (4, 7).",
        "A negative value? There is none, so x = (1, 2) is a solution.",
    ],
)
@pytest.mark.parametrize(
    "first",
    [
        "basis | x1 | x2 | b | bn | ratio\n- | 2 | 1 | 4 | 4 | 4\n\n- | 1 | 3 | 7 | 7 | 7/3",
        "x1 x2 bn b\n- 2 1 4 4\n- 1 3 7 7\nF 15 25",
    ],
)
def test_a_column_bn_and_a_check_of_the_answer(first, ending):
    report = marked(
        "min-angle", first, "5/3 0 5/3\n1/3 1 7/3", "1 0 1\n0 1 2", ending, problem=SMALL
    )
    assert (mistakes(report), report.score) == ([], 1)


def test_a_first_tableau_that_cannot_be_read_is_not_passed_over():
    wide = "x1 x2 e1 e2 rhs\n2 1 1 0 4\n1 3 0 1 7"
    with pytest.raises(UnreadableWork) as caught:
        marked("min-angle", wide, "x1 x2 rhs\n1 0 1\n0 1 2", "answer: x = (1, 2)", problem=SMALL)
    assert caught.value.line in (1, 2)


def test_the_table_after_a_variable_leaves_may_be_built_up_again():
    problem = system([2, 1, 0, -1, 1], [0, 3, -1, 2, 2], [2, 1, 1, -2, 8])
    blocks = answer(posed("normal-equations", problem)).split("\n\n")
    at = next(k for k, block in enumerate(blocks) if block.startswith("leave"))
    on_x2 = "\n".join(
        " ".join(map(str, row.values()))
        for row in on_columns(
            first_tableau(posed("normal-equations", problem).solve().form), [1]
        ).rows
    )
    for detour in ([on_x2], [blocks[0], on_x2]):
        work = [*blocks[: at + 1], *detour, *blocks[at + 1 :]]
        assert marked("normal-equations", *work, problem=problem).score == 1


LOOP = system([-1, -2, 2, 0, 6], [3, 0, 2, -2, 2], [1, 1, -2, 1, 4])
AROUND = [
    "-1 -2 2 0 6\n3 0 2 -2 2\n1 1 -2 1 4",
    "-4 -2 0 2 4\n3/2 0 1 -1 1\n4 1 0 -1 6",
    "0 -2 8/3 -2/3 20/3\n1 0 2/3 -2/3 2/3\n0 1 -8/3 5/3 10/3",
]


@pytest.mark.parametrize("back", ["That gives table 2 again.", AROUND[1] + "\nsum 0 -1 0 1 10"])
def test_a_table_that_comes_back_need_not_be_copied(back):
    out = ["-2 -1 0 1 2\n-1/2 -1 1 0 3\n2 0 0 0 8", "0 -1 0 1 10\n0 -1 1 0 5\n1 0 0 0 4"]
    report = marked("min-angle", *AROUND, back, *out, "x = (4, 0, 5, 10)", problem=LOOP)
    assert (mistakes(report), report.score) == ([], 1)


def test_the_pivots_of_a_cycle_earn_their_share():
    report = marked("min-angle", *AROUND, AROUND[1], "answer: infeasible", problem=LOOP)
    assert report.score == 0.54  # the set-up, and 3 pivots of 5


def test_a_remark_that_names_several_rows_is_no_row():
    text = "subtract rows 1 and 2 from row 3\n\n" + answer(posed("artificial"))
    assert grade(posed("artificial"), text).score == 1


def without(text, pattern):
    shorter = re.sub(f"(?m)^{pattern}\n", "", text)
    assert shorter != text
    return shorter


@pytest.mark.parametrize("problem", [EXAMPLE, FARKAS, CYCLE, SMALL])
def test_the_row_of_t_may_stand_for_the_objective_row(problem):
    exercise = posed("homogeneous", problem)
    assert grade(exercise, without(answer(exercise), "w .*")).score == 1


def test_a_choice_follows_a_slip_in_the_row_of_t():
    first = without(answer(posed("homogeneous", SMALL)), "w .*").split("\n\n")[0]
    true = re.search(r"t +\| (\S+) +(\S+)", first)
    assert Fraction(true[2]) < Fraction(true[1]) < 0
    slipped = first.replace(true[0], f"t | {true[1][1:]} {true[2][1:]}")
    report = marked("homogeneous", slipped, "answer: infeasible", problem=SMALL)
    assert mistakes(report) == [(0, "setup-wrong")]


@pytest.mark.parametrize(
    ("method", "problem"),
    [("normal-equations", EXAMPLE), ("min-angle", system([2, 1, 4], [4, 2, 8], [1, 3, 7]))],
)
def test_a_row_of_zeros_may_be_left_out_and_no_other(method, problem):
    exercise = posed(method, problem)
    report = grade(exercise, without(answer(exercise), r"- +\|[0 ]+\| 0"))
    assert (mistakes(report), report.score) == ([], 1)
    with pytest.raises(UnreadableWork, match="rows of constraints"):
        grade(exercise, without(answer(exercise), "x2 .*"))


@pytest.mark.parametrize("method", ["artificial", "min-angle", "normal-equations"])
def test_a_spreadsheets_brackets_are_minus_signs(method):
    text = re.sub(r"(?<= )-(\d[\d/]*)", r"(\1)", answer(posed(method)))
    assert "(1)" in text and grade(posed(method), text).score == 1


@pytest.mark.parametrize("method", BY_HAND)
def test_one_miscopied_number_is_charged_once(method):
    rows = [[2, 1, -1, 3, 7], [1, 3, 2, -1, 9], [1, -1, 2, 1, 4]]
    exercise = posed(method, system(*rows))
    for i, j in product(range(3), range(5)):
        copy = [list(row) for row in rows]
        copy[i][j] = -copy[i][j] if (i + j) % 3 == 0 and j < 4 else copy[i][j] + 2
        report = grade(exercise, answer(posed(method, system(*copy))))
        assert len(mistakes(report)) == 1 and 0 < report.score < 1, copy


@pytest.mark.parametrize("method", ["homogeneous", "davis-dantzig", "orthogonal"])
def test_a_miscopied_number_is_named(method):
    report = marked(method, answer(posed(method, system([2, 1, 5], [1, 3, 7]))), problem=SMALL)
    assert "takes 5 for the right-hand side of row 1" in report_to_text(report)
    assert "The system has 4" not in report_to_text(report, Feedback.WHY)
    assert report.score == 0.95


def test_a_miscopy_is_named_in_work_that_has_only_begun():
    first = answer(posed("homogeneous", system([2, 1, 5], [1, 3, 7]))).split("\n\n")[0]
    (fault,) = marked("homogeneous", first, problem=SMALL).steps[0].findings
    assert fault.variant == "miscopied-rhs"


def test_a_miscopy_that_cuts_least_squares_short_earns_nothing_for_the_rest():
    easier = system([2, 1, 4], [1, 3, 2])  # b is twice the first column
    report = marked("orthogonal", answer(posed("orthogonal", easier)), problem=SMALL)
    assert report.score <= 0.1
