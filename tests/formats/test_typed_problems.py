from contextlib import suppress
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pivotlab.formats import ExerciseError, load_exercise, read_problem, write_problem
from pivotlab.solver import Problem, solve

from support import CASES

SMALL = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
ROWS = "\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n"
START = "max 7x1 + 6x2\n"


@pytest.mark.parametrize("path", sorted(CASES.glob("typed/*")), ids=lambda path: path.name)
def test_shared_files(path):
    assert solve(load_exercise(path).problem).objective == F(86, 7)


@pytest.mark.parametrize(
    "objective",
    [
        "Exercise 2: a maximisation problem\n\nMaximise Z = 7x₁ + 6x₂",
        "Max's bakery\nmax 7x1 + 6x2",
        "Maximum profit\nmax 7x1 + 6x2",
        "1. max: 7 x1 + 6 x2;",
        "Problem 3: maximize profit P = 7*x_1 + x_2*6 subject to the constraints:",
        "Find the maximum value of z = 7x1 + 6x2",
        "MAXIMIZE\n obj: 7 x1\n + 6 x2\nSubject To",
        "max f(x1, x2) = 6x2 + 7x1",
        "f(x) = 7x1 + 6x2 → max",
        "z = 7x1 + 6x2 => max",
        "z* = max 7x[1] + 6x(2)",
        "z_max = 7x1 + 6x2",
        "(max) z = 7x1 + 6x2",
        "max z\nz = 7x1 + 6x2",
        "/* two\nlines */ max 6(x1 + x2) + x1 # profit",
        "max 14x1/2 + 1.2e1/2 x2 st",
        r"$$\max_{x} \; \frac{14}{2}x_{1} + 6 \cdot x_2$$",
    ],
)
def test_ways_to_write_the_objective(objective):
    assert read_problem(objective + ROWS) == SMALL


@pytest.mark.parametrize(
    "rows",
    [
        "s.t. 2x1+x2=<3, x1+4x2≤4, x1,x2≥0.",
        "c1: 2x1 + x2 <= 3\nlabour hours: x1 + 4x2 < = 4\nend",
        "(1) 2x1 + x2 <= 3\n2) x1 + 4x2 <= 4",
        "2x1 + x2 <= 3 (wood)\nx1 + 4x2 <= 4   (2)",
        "2x1 <= 3 - x2 and x1 + 4x2 + 1 <= 5",
        "2x1 +\nx2 <= 3\nx1\n+ 4x2\n<= 4",
        "2X1 + X2 <= 3,0; x1 + 3½x2 + 1/2x2 <= 4",
        ROWS + "where x1, ..., x2 >= 0",
        ROWS + "x_j >= 0, j = 1, 2",
        ROWS + "x_i ≥ 0 (i = 1,…,n)",
        ROWS + "x >= 0",
        ROWS + "x1 and x2 are non-negative",
        ROWS + "all variables nonnegative",
        ROWS + "Non-negativity:\n0 <= x1, 0 <= x2",
        r"\begin{cases} 2x_1 + x_2 &\leq 3 \\ x_1 + 4x_2 &\le 4 \end{cases}",
    ],
)
def test_ways_to_write_the_constraints(rows):
    assert read_problem(START + rows) == SMALL


@pytest.mark.parametrize(
    ("text", "bound", "rows"),
    [
        ("x2 free", (None, None), 0),
        ("x2 urs", (None, None), 0),
        ("free x1, x2", (None, None), 0),
        ("x1 >= 0, x2 is unrestricted in sign", (None, None), 0),
        ("x2 ∈ ℝ", (None, None), 0),
        ("x2 <= 0", (None, 0), 0),
        ("x2 >= -3", (-3, None), 0),
        ("-2 <= x2 <= 2", (-2, 2), 0),
        ("2 >= x2 >= 1", (1, 2), 0),
        ("|x2| <= 2", (-2, 2), 0),
        ("x2 in [-1, 3/2]", (-1, F(3, 2)), 0),
        ("-∞ <= x2 <= 5", (None, 5), 0),
        ("x2 >= -2\nx2 <= 0", (-2, 0), 0),
        ("x2 <= 50", (0, None), 1),
        ("x2 >= 2", (0, None), 1),
        ("x2 <= -3\nx2 free", (None, None), 1),
        ("x2 <= -3\nx2 <= 0", (None, 0), 1),
        ("x2 >= -3\nx1, x2 >= 0", (0, None), 1),
        ("1 <= x1 + x2 <= 3", (0, None), 2),
        ("bounds\nx2 <= 50", (0, 50), 0),
        ("x2 >= -1\nBounds: x2 <= 5", (-1, 5), 0),
        ("bounds\nx2 = 4", (4, 4), 0),
    ],
)
def test_bounds_and_rows(text, bound, rows):
    problem = read_problem(START + text)
    assert (problem.bounds[1], len(problem.constraints)) == (bound, rows)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x1 + x2 < 3", "strict"),
        ("x1 != 3", "not equal"),
        ("x1² <= 3", "non-linear"),
        ("x1 x2 <= 3", "non-linear"),
        ("2x1x2 <= 3", "non-linear"),
        ("1/x1 <= 3", "non-linear"),
        ("log(x1 + 1) <= 3", "non-linear"),
        ("|x1| >= 2", "non-linear"),
        ("|x1 - x2| <= 2", "non-linear"),
        ("x1, x2 >= 0 and integer", "integer"),
        ("int x1", "integer"),
        ("Binary:", "integer"),
        ("x1 ∈ ℤ", "integer"),
        (r"x_1 \in \{0, 1\}", "integer"),
        ("x1 in {0,1}", "integer"),
        ("x1 <= 1,000", "thousands"),
        ("x1 <= 1 000", "not expected"),
        ("x1 <= 1.000,5", "not a number"),
        ("x1 + 0,5x2 <= 1.500", "thousands"),
        ("x1 <= 3,2x1 + x2 <= 4", "several relations"),
        ("0 <= x1, x2 <= 5", "one range"),
        ("x1 + x2 <= 40 hours", "unit"),
        ("x1 + x2 <= 40 (h)", "unit"),
        ("x1 + 2e1 <= 4", "exponent"),
        ("x1 + 2e+3f <= 4", "exponent"),
        ("x1 <= -3", "usual"),
        ("2{x1 + x2} <= 3", "not expected"),
        ("x1 >= 0; x1 free", "both"),
        ("x1 + x2 ? 3", "lost"),
        ("x1 + x2", "has no"),
        ("x1 + <= 3", "not finished"),
        ("x1/0 <= 3", "zero"),
        ("min x1", "second objective"),
        ("x1 <= 1e999999999", "limit"),
        pytest.param("x1 <= " + "9" * 5000, "digits", id="digits"),
        pytest.param("x1 <= " + "1e200*" * 50 + "1", "digits", id="product"),
        pytest.param("(" * 5000 + "x1 <= 1", "nested", id="brackets"),
        pytest.param("x1 + " * 30_000, "limit", id="line"),
        ("x1, ..., x999999999 >= 0", "limit"),
        pytest.param("x1 + x2 <= 1;" * 501, "limit", id="rows"),
    ],
)
def test_what_is_refused_names_its_line_cause_and_remedy(text, cause):
    with pytest.raises(ExerciseError, match=cause) as caught:
        read_problem(f"{START}\n{text}")
    assert caught.value.line == 3 and caught.value.remedy


@pytest.mark.parametrize("text", ["max profit\nP = 3x + 2y\nx <= 1", "max z = 3x + 2y\nz <= 10"])
def test_the_name_of_the_objective_is_not_taken_for_a_variable(text):
    with pytest.raises(ExerciseError, match=r"line 1: .*objective"):
        read_problem(text)


def test_an_assumed_sign_is_announced():
    notes = []
    read_problem(START + "x1 >= 0", notes.append)
    read_problem(START + "x1, x2 >= 0", notes.append)
    assert notes == ["assuming x2 >= 0"]


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("max x10 + x2; x1 + x2 <= 1", "x1 x2 x10"),
        ("max y; x + y + z <= 1", "x y z"),
        ("max t + c; c + t <= 1", "t c"),
        ("max tables + chairs; benches + chairs <= 1", "tables chairs benches"),
    ],
)
def test_order_of_variables(text, order):
    assert read_problem(text).variables == tuple(order.split())


NUMBERS = st.integers(-2, 2) | st.fractions(-2000, 2000, max_denominator=12)


@st.composite
def problems(draw):
    count = draw(st.integers(1, 4))
    vector = st.lists(NUMBERS, min_size=count, max_size=count)
    bound = st.just((0, None)) | st.tuples(st.none() | NUMBERS, st.none() | NUMBERS)
    return Problem.of(
        draw(st.sampled_from(("min", "max"))),
        draw(vector),
        draw(st.lists(st.tuples(vector, st.sampled_from(("<=", "=", ">=")), NUMBERS), max_size=4)),
        constant=draw(NUMBERS),
        bounds={f"x{j + 1}": draw(bound) for j in range(count)},
    )


@settings(max_examples=300)
@given(problems())
def test_what_is_written_reads_back_exactly(problem):
    assert read_problem(write_problem(problem)) == problem


WORDS = r"""x1 x2 y e x_j 0 1 2.5 1,5 1e3 ½ ² + - * / ( ) [ ] | , ; : <= >= = ... inf free
    max s.t. bounds and in --> \frac \le { } \\ _ ' ∈ ٣ ①"""
PIECES = (*WORDS.split(), "\n", " ", " ", " ")


@settings(max_examples=500)
@given(
    st.sampled_from(("", "max ", START)), st.lists(st.sampled_from(PIECES)).map("".join) | st.text()
)
def test_no_text_crashes_the_reader(start, text):
    with suppress(ExerciseError):
        read_problem(start + text)


def test_a_bracketed_coefficient_is_told_from_a_row_label():
    assert read_problem(START + "(2) x1 + (1) x2 <= 3\n(2) x1 + 4 x2 <= 4") == SMALL
