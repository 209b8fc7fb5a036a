import json
from fractions import Fraction as F

import pytest

from pivotlab.formats import (
    ExerciseError,
    read_exercise,
    read_problem,
    solution_to_json,
    write_work,
)

MPS = (
    "NAME t\nROWS\n N c\n {kind} r\nCOLUMNS\n x c 1 r 2\n y c 3 r 1\nRHS\n B r 4\n{more}\nENDATA\n"
)
LP = "Maximize\n obj: x + 3 y\nSubject To\n r: 2 x + y <= 4\n{}\nEnd\n"
FIXED = """\
NAME          TWO WORDS
ROWS
 N  THE COST
 G  ROW 1     $ a comment
COLUMNS
    X 1       THE COST         1.5D1   ROW 1               2.
    X 2       THE COST            -1
              ROW 1               .5
RHS
              ROW 1                4
BOUNDS
 UP           X 2                  3
ENDATA
"""


def mps(more="", kind="L"):
    return MPS.format(kind=kind, more=more)


def rows(problem):
    return [(*row.coefficients, row.relation, row.rhs) for row in problem.constraints]


def test_fixed_form_has_spaces_and_blanks_in_names():
    problem = read_problem(FIXED)
    assert (problem.variables, problem.objective) == (("X 1", "X 2"), (15, -1))
    assert (rows(problem), problem.bounds[1]) == ([(2, F(1, 2), ">=", 4)], (0, 3))


@pytest.mark.parametrize("indent", ["", "\t", "    "])
def test_free_form_needs_no_indentation(indent):
    text = "\n".join(indent + line.strip() for line in mps().splitlines())
    assert read_problem(text) == read_problem(mps())


@pytest.mark.parametrize(
    ("kind", "spread", "ends"),
    [("L", 3, (1, 4)), ("L", -3, (1, 4)), ("G", -3, (4, 7)), ("E", 3, (4, 7)), ("E", -3, (1, 4))],
)
def test_ranges(kind, spread, ends):
    problem = read_problem(mps(f"RANGES\n r {spread}", kind))
    assert rows(problem) == [(2, 1, ">=", ends[0]), (2, 1, "<=", ends[1])]


@pytest.mark.parametrize(
    ("in_mps", "in_lp", "bound"),
    [
        ("UP B x 5", "x < 5", (0, 5)),
        ("LO x -2", "-2 <= x", (-2, None)),
        ("FX B x 1.5", "x = 1.5", (F(3, 2), F(3, 2))),
        ("FR x", "x Free", (None, None)),
        ("MI B x\n UP B x -1", "-inf <= x <= -1", (None, -1)),
        ("PL B x 0", "x <= +Infinity", (0, None)),
        ("LO B x -1e30", "x >= -1e+30", (None, None)),
        ("UP B x 1.7976931348623157e+308", "x <= 1e308", (0, None)),
    ],
)
def test_bounds(in_mps, in_lp, bound):
    assert read_problem(mps(f"BOUNDS\n {in_mps}")).bounds[0] == bound
    assert read_problem(LP.format(f"Bounds\n {in_lp}")).bounds[0] == bound


@pytest.mark.parametrize("head", ["OBJSENSE MAX\n", "OBJSENSE\n    MAXIMIZE\n", "objsense\nmax\n"])
def test_the_two_formats_state_the_same_problem(head):
    assert read_problem(head + mps()) == read_problem(LP.format("Generals\nBinaries"))


def test_the_objective_row_may_be_named_and_have_a_constant():
    problem = read_problem("OBJNAME r\n" + mps(kind="N"))
    assert (problem.objective, problem.constant, problem.constraints) == ((2, 1), -4, ())


@pytest.mark.parametrize(
    ("text", "added"),
    [
        ("-1 <= x - y <= 2", [(1, -1, ">=", -1), (1, -1, "<=", 2)]),
        ("end: 2e1x \\ why\n - y\n => -1", [(20, -1, ">=", -1)]),
        ("x + x + 1 = 3\n- y >= -2", [(2, 0, "=", 2), (0, -1, ">=", -2)]),
        ("\\* two\nlines *\\ free: x + y >= -inf", []),
        ("x >= 0", []),
        ("3/2x + 2(x + y) <= 1\nx,y >= 0", [(F(7, 2), 2, "<=", 1)]),
    ],
)
def test_rows_of_an_lp_file(text, added):
    assert rows(read_problem(LP.format(text)))[1:] == added


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (mps(" B c 2"), "adds -2"),
        (mps(" C r 9"), "ignoring a second RHS"),
        (mps(kind="N"), "other N rows"),
        (mps("BOUNDS\n UP B x -1"), "keeps its lower bound"),
        ("*SENSE:Maximize\n" + mps(), "minimising"),
        (LP.format("x >= -3"), "x stays >= 0"),
        (LP.format("X <= 3"), "two variables"),
        (LP.format("x <= y"), "typed problem"),
        (LP.format("Bounds\nx <= 1\nx <= 2"), "replaces"),
    ],
)
def test_points_where_readers_differ_are_announced(text, note):
    notes = []
    read_problem(text, notes.append)
    assert any(note in line for line in notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (mps().replace(" y c", " M 'MARKER' 'INTORG'\n y c"), "integer"),
        (mps("BOUNDS\n BV B x"), "binary"),
        (mps("BOUNDS\n SC B x 4"), "semi-continuous"),
        (mps("SOS\n S1 SOS s 1"), "SOS"),
        (mps("INDICATORS\n IF r x 1"), "indicator"),
        (mps() + "NAME t\nQUADOBJ\n x x 2\nENDATA", "quadratic"),
        (mps(" B q 1"), "not a row"),
        (mps("BOUNDS\n UP B q 1"), "known column"),
        (mps("BOUNDS\n UP B x 1,5"), "comma"),
        (mps("BOUNDS\n UP B x 1e999999999"), "limit"),
        (mps("STOCH\n x r 1"), "no MPS section"),
        (mps().replace("y c 3", "x c 3"), "two entries"),
        (mps().replace("ENDATA", ""), "cut short"),
        (LP.format("General\n x"), "integer"),
        (LP.format("Binaries x y"), "binary"),
        (LP.format("Semi-Continuous\n x"), "semi-continuous"),
        (LP.format("SOS\n s: S1:: x:1 y:2"), "SOS"),
        (LP.format("i: x = 1 -> y <= 2"), "indicator"),
        (LP.format("q: [ x ^ 2 ] <= 2"), "quadratic"),
        (LP.format("q: x * y <= 2"), "quadratic"),
        (LP.format("q: x y <= 2"), "missing"),
        (LP.format("Bounds\n x >= inf"), "infinite"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ExerciseError, match=cause) as caught:
        read_problem(text)
    assert caught.value.remedy


def test_odd_names_survive_solving():
    names = ["x(1)", "f[a,b]", "s1", "p.q#2"]
    total = " + ".join(names)
    exercise = read_exercise(f"max\n {total}\nst\n {total} <= 1\nend")
    solution = exercise.solve()
    assert list(json.loads(json.dumps(solution_to_json(solution)))["x"]) == names
    assert all(name in write_work(solution, exercise.notation) for name in names)
