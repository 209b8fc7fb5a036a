"""Feasibility work in spellings that are easily misread, and short cuts that look like work."""

import pytest
from kinds.feasibility_support import marked, mistakes, posed, system

from pivotlab.formats import UnreadableWork
from pivotlab.grader.feasibility import answer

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


@pytest.mark.parametrize(
    "lines",
    [
        [FIRST, "ratios: x1 = 1.79, x2 = 0.17, x4 = 3.68", SECOND, LAST],
        ["F^2/G^2:", "x3 = 17.8", "x4 = 12.5", "enter x3", FIRST, SECOND, LAST],
        [FIRST, "x4 = (5 - 2 x3)/2", "x3 = 1", "x4 = (5 - 2)/2", "   = 3/2", LAST],
        [f"We take column 3 and get {FIRST}. Next we get {SECOND}. Then {LAST}, a solution."],
    ],
)
def test_scores_substitutions_and_paragraphs(lines):
    report = fitted(*lines, *[SOLVED] * (len(lines) > 1))
    assert (report.score, len(report.steps)) == (1, 3)


@pytest.mark.parametrize(
    "lines",
    [
        ["F = (-5, -9, 13, 5)", "x3 = 13/11", SECOND, LAST],
        ["G^2 = (13, 14, 12, 2)", "x3 = 7/6", SECOND, LAST],
        ["x3 = 13/11", "x3 = 8/9, x4 = 29/18", "x2 = 1/6, x3 = 1, x4 = 5/3"],
    ],
)
def test_one_wrong_product_is_charged_once(lines):
    assert mistakes(fitted(*lines, SOLVED)) == [(0, "cell-wrong")]


def test_two_different_wrong_products_are_two_mistakes():
    assert len(mistakes(fitted("x3 = 12/11", "x3 = 8/9, x4 = 29/18", LAST, SOLVED))) == 2


REFLECTED = system([3, -2, -1, 0, 5], [1, -1, 0, 2, 8], [1, 1, 2, 2, 6])
START, MEASURES = "F 29 -12 7 28\nG^2 11 6 5 8\nenter x4", "F 15 -12 -7 0\nG^2 9 6 3 0"


@pytest.mark.parametrize(
    ("middle", "found"),
    [
        (f"{MEASURES}\nx4 = 3.5", []),
        (f"{MEASURES.replace('-12', '-11')}\nx4 = 3.5", [(0, "cell-wrong")]),
        ("x4 = 3.5\nr = (0, -2.536, -4.536)", []),
        ("x4 = 3.5\nr = (0, -2.536, -3.536)", [(0, "cell-wrong")]),
    ],
)
def test_lines_that_are_read_off_the_reflected_table(middle, found):
    ending = "enter x1\nx4 = 8/3, x1 = 5/3\nanswer: infeasible"
    assert mistakes(marked("orthogonal", START, middle, ending, problem=REFLECTED)) == found


SMALL = system([2, 1, 4], [1, 3, 7])
LATER = "enter x2\n5/2 0 | 5/2{}\n1/2 1 | 5/2{}\n\n1 0 | 1\n0 1 | 2\nanswer: x = (1, 2)"


@pytest.mark.parametrize(
    "first", ["A^T A =\n5 5\n5 10\n\nA^T b =\n15\n25", "A'A:\n5 5\n5 10\nA'b = (15, 25)"]
)
def test_the_two_sides_of_the_normal_equations_may_stand_apart(first):
    def found(text):
        return mistakes(marked("normal-equations", text, LATER.format("", ""), problem=SMALL))

    assert found(first) == []
    assert found(first.replace("15", "16")) == [(0, "setup-wrong")]


@pytest.mark.parametrize("notes", [("", "  ÷10"), ("  I - 5·II", " | :10"), ("", "  II/10")])
def test_a_division_beside_a_row(notes):
    work = "5 5 | 15\n5 10 | 25", LATER.format(*notes)
    assert marked("normal-equations", *work, problem=SMALL).score == 1


@pytest.mark.parametrize(
    ("header", "row"),
    [("basis | x1 x2 | b", "{} | "), ("x1 x2 | b", "({}) "), ("x1 x2 b", "{} "), ("", "({}) ")],
)
def test_numbered_rows(header, row):
    one, two = row.format(1), row.format(2)
    work = f"{header}\n{one}1 0 | 4\n{two}1 1 | 7", f"{header}\n{one}1 0 | 4\n{two}0 1 | 3"
    problem = system([1, 0, 4], [1, 1, 7])
    assert marked("min-angle", *work, "answer: x = (4, 3)", problem=problem).score == 1


@pytest.mark.parametrize(
    ("sentence", "score"),
    [
        ("There is no starting basic feasible solution", 1),
        ("The auxiliary problem is feasible but the original is not.", 1),
        ("Is the system feasible? No.", 1),
        ("So such an x does not exist.", 1),
        ("If x >= 0, row 3 is impossible, so there is no solution.", 1),
        ("I thought there was a solution, but it is infeasible.", 1),
        ("This does not prove that the system is infeasible.", 0.8),
        ("Either it is feasible or it is infeasible.", 0.8),
        ("I can't tell whether there is no solution.", 0.8),
        ("So there is no solution. The best fit is x = (0, 0, 3).", 1),
        ("TODO: check if infeasible", 0.8),
        ("Sorry, I have no solution for this one.", 0.8),
    ],
)
def test_only_what_is_asserted_is_a_verdict(sentence, score):
    assert marked("davis-dantzig", "x = (0, 0, 3)", sentence, problem=NO_FIT).score == score


def test_an_objective_row_may_first_show_in_a_later_tableau():
    blocks = answer(posed("homogeneous", SMALL)).replace("|", " ").split("\n\n")
    first = next(k for k, block in enumerate(blocks) if "\nw" in block)
    blocks[first] = blocks[first].partition("\nw")[0]
    assert marked("homogeneous", *blocks, problem=SMALL).score == 1
