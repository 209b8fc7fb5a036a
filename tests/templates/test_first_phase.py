"""The worked pages of the first-phase methods, read as text."""

import io
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest
from pypdf import PdfReader

from pivotlab.course import grade
from pivotlab.formats import NOTATIONS, Exercise, ExerciseError, read_problem
from pivotlab.solver import Method, Problem, Rule, solve
from pivotlab.solver.solution import AUXILIARY, BY_HAND, FIRST_PHASE, FLOATING
from pivotlab.templates import feasibility, sheets, simplex, to_html, to_latex, to_pdf
from pivotlab.templates.canvas import LEFT, SIDE, TOP
from pivotlab.templates.document import Answer, Figure, Grid, Typed, opened
from pivotlab.templates.interior_plot import segments
from pivotlab.templates.plot import plot, visited
from pivotlab.templates.region import Window
from pivotlab.templates.text import to_text

from oracles import feasible, highs, random_problem


def system(*rows):
    return Problem.of("min", [0] * (len(rows[0]) - 1), [(row[:-1], "=", row[-1]) for row in rows])


EXAMPLE = system([0, -1, 1, 0, 0], [1, 1, 1, -1, "3/2"], [0, 1, 0, 0, 1])
CONTRARY = system([1, 1, 1, 4], [1, 1, -1, 5])
CYCLING = system([-1, 3, -1, 0, -2, 3], [3, 3, -3, 0, 3, 1], [-1, -2, 1, -2, 3, 4])
PLANE = read_problem("max 3x1 + 2x2; x1 + x2 >= 2; 2x1 + x2 <= 8; x1 + 3x2 <= 9; x1, x2 >= 0")


def worked(problem, method, **settings):
    exercise = Exercise(problem, method=Method(method), **{"data": {"target": "0"}, **settings})
    return [part for block in simplex.worked(exercise, exercise.solve()) for part in opened(block)]


def words(blocks):
    return " ".join(to_text(blocks).split())


def tables(blocks):
    return [block for block in blocks if isinstance(block, Grid) and block.style == "tableau"]


@pytest.mark.parametrize("method", FIRST_PHASE, ids=str)
def test_any_problem_has_a_page_with_the_verdict_of_highs(method):
    notations, rules = list(NOTATIONS.values()), list(Rule)
    for seed in range(15 * FIRST_PHASE.index(method), 15 * FIRST_PHASE.index(method) + 15):
        problem = random_problem(seed)
        if seed % 3 == 0:
            problem = replace(problem, objective=tuple(0 * c for c in problem.objective))
        settings = {"notation": notations[seed % len(notations)], "rule": rules[seed % len(rules)]}
        blocks = worked(problem, method, **settings)
        [answer] = [words([block]) for block in blocks if isinstance(block, Answer)]
        status = highs(problem)[0]
        assert ("infeasible" in answer or "no solution" in answer) == (status == "infeasible")
        assert ("is unbounded" in words(blocks)) == (status == "unbounded")


def test_the_least_angle_shows_its_measures_and_pivot():
    first = tables(worked(EXAMPLE, "min-angle"))[0]
    assert "F | 3/2 5/2 3/2 -3/2" in words([first]) and "G^2 | 1 3 2 1" in words([first])
    assert "F^2 / G^2 | 9/4 25/12 9/8 |" in words([first])
    marks = [(i, j) for i, r in enumerate(first.rows) for j, c in enumerate(r) if c.mark == "pivot"]
    assert marks == [(2, 1)]


def test_a_cycle_is_said_once_with_the_rule_that_follows():
    text = words(worked(CYCLING, "min-angle"))
    assert text.count("the rule has cycled") == 1
    assert "basis of Step 2 again" in text and "The first column with a positive sum" in text


@pytest.mark.parametrize(
    ("method", "costs", "rows", "said"),
    [
        (
            "min-angle",
            [0] * 4,
            [[3, -1, 1, 3, 3], [1, -2, -2, 0, 3], [-2, 2, -2, 0, 1]],
            ["sum | -1 0 -4 0 | 4", "rows with no basic variable add up to"],
        ),
        (
            "normal-equations",
            [0] * 4,
            [[2, 2, -1, -2, 1], [-3, -1, 2, 0, 0], [2, 1, -1, 3, 1]],
            ["x1 is negative, at -1/7, so it leaves", "pivoted only on x2"],
        ),
        (
            "normal-equations",
            [0] * 5,
            [[2, 2, 2, 3, 1, 3], [-2, -2, -2, -3, 1, 1], [1, 1, -3, 2, -1, 3]],
            ["Row 3 has a negative right-hand side and no negative entry"],
        ),
        (
            "davis-dantzig",
            [0] * 6,
            [
                [-1, -2, -2, -1, 0, 2, 2],
                [-3, -1, 3, -3, -1, 2, 0],
                [1, 3, 3, -1, -1, 3, 1],
                [-3, 1, -2, -2, 0, 2, 0],
            ],
            ["columns of Step 1 again", "where x4 reaches 0, and drop that column"],
        ),
        (
            "target",
            [-1, -3, -3],
            [[0, 1, 1, 1], [3, 0, -3, 3]],
            ["from here on that row is left out"],
        ),
        (
            "homogeneous",
            [-2, -1, 3, 1],
            [[3, 2, 0, 2, 0], [-3, -3, 3, -3, 2]],
            ["Now w = 1, but the artificial variable a1 is still basic"],
        ),
    ],
)
def test_the_rarer_moves_have_their_reasons(method, costs, rows, said):
    problem = replace(system(*rows), objective=tuple(map(Fraction, costs)))
    text = words(worked(problem, method, data={"target": "5"}))
    assert [text.count(phrase) for phrase in said] == [1] * len(said)


def test_the_normal_equations_check_their_point():
    text = words(worked(EXAMPLE, "normal-equations"))
    assert "row 2 has the largest right-hand side, 5/2" in text
    assert "we put x = (0, 1, 1, 1/2) into A x = b. Every equation holds" in text


def test_reflections_are_decimals_and_the_drop_is_exact():
    text = words(worked(EXAMPLE, "orthogonal"))
    assert "1.4142" in text and "exact, and so is every choice" in text
    assert "value | -1/2 1 1 0" in text and "The value of x1 is not positive" in text


@pytest.mark.parametrize("method", FIRST_PHASE, ids=str)
def test_the_farkas_vector_on_the_page_is_one(method):
    text = words(worked(CONTRARY, method))
    weights = text.split("Weight the equations by")[1].split("(")[1].split(")")[0]
    first, second = map(Fraction, weights.split(","))
    assert first + second >= 0 and first - second >= 0 and 4 * first + 5 * second < 0
    assert f"is {4 * first + 5 * second}." in text


@pytest.mark.parametrize("method", FLOATING, ids=str)
def test_floating_point_is_said_and_so_is_an_exact_finish(method):
    exercise = Exercise(EXAMPLE, method=method)
    solution = exercise.solve()
    text = words(simplex.worked(exercise, solution))
    assert "are in floating point" in text and "confirms exactly" in text
    helped = replace(solution, search=replace(solution.search, safeguards=("exact-finish",)))
    text = words(simplex.worked(exercise, helped))
    assert "had to finish the job" in text and "confirms exactly" not in text


def test_a_system_ends_with_all_its_solutions():
    assert "(0, 1, 1, 1/2), plus any non-negative multiple of (1, 0, 0, 1)" in words(
        worked(EXAMPLE, "artificial")
    )
    assert "first holds: x = (3, 2)" in words(worked(system([2, -3, 0]), "min-angle"))
    assert "second holds: for y = (1), y A is (2, 3)" in words(worked(system([2, 3, 0]), "newton"))


def test_the_target_gives_both_gaps():
    problem = read_problem("max x1 + 2x2; x1 + x2 = 2; x1, x2 >= 0")
    text = words(worked(problem, "target", data={"target": "1"}))
    assert "x1 = 2, x2 = 0, with z = 2. The target less that value is s = -1" in text
    assert "optimum z = 4, so the gap to it is 2" in text and "Phase two" not in text


def test_the_homogeneous_path_is_drawn_at_x_over_t():
    solution = solve(read_problem("max x1 + x2; x1 <= 3; x2 <= 2; x1, x2 >= 0"), "homogeneous")
    assert set(visited(solution)) <= {(0, 0), (3, 0), (0, 2), (3, 2)}
    assert feasible(solution.problem, visited(solution)[-1])
    assert any(0 < step.tableau.point()[0] < 3 for step in solution.steps)


def test_iterates_far_outside_are_cut_off_and_counted():
    inner = solve(PLANE, "interior-point")
    first, *rest = inner.search.estimates
    far = replace(first, x=(1e12, -1e9, *first.x[2:]))
    inner = replace(inner, search=replace(inner.search, estimates=(far, *rest)))
    figure = plot(solve(PLANE), NOTATIONS["standard"], beside=inner)
    marks = [mark for mark in figure.drawing["marks"] if mark.style in ("interior", "iterate")]
    assert sum(mark.style == "iterate" for mark in marks) == len(rest)
    assert all(
        LEFT <= x <= LEFT + SIDE and TOP <= y <= TOP + SIDE for m in marks for x, y in m.spots
    )
    assert "1 iterate lies outside" in figure.legend[-1][0]
    window = Window(*map(Fraction, (0, 4, 0, 4)))
    assert [set(ends) for ends in segments(window, [(-2, 1), (6, 1), (6, 9)])] == [{(0, 1), (4, 1)}]


@pytest.fixture(scope="module")
def every_method():
    blocks = [block for method in FIRST_PHASE for block in worked(CONTRARY, method)]
    return sheets.solved_alone([*blocks, *worked(PLANE, "interior-point")])


def test_the_pages_are_set_in_html_and_pdf(every_method):
    assert 'class="interior"' in to_html(every_method)
    pages = PdfReader(io.BytesIO(to_pdf(every_method))).pages
    assert "".join(page.extract_text() for page in pages).count("Answer.") == len(FIRST_PHASE) + 1


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(every_method, tmp_path):
    source = to_latex(every_method)
    assert any(isinstance(block, Figure) for block in every_method.sections[0].blocks)
    assert r"\foreign{" not in source
    (tmp_path / "page.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert result.returncode == 0, result.stdout[-800:]


def posed(problem, method="auto", **settings):
    return Exercise(problem, kind="feasibility", method=Method(method), **settings)


@pytest.mark.parametrize("method", BY_HAND, ids=str)
def test_the_question_is_the_same_whatever_the_outcome(method):
    def prose(problem):
        question = feasibility.question(posed(problem, method, rule=Rule.DANTZIG))
        return words(b for block in question for b in opened(block) if not isinstance(b, Grid))

    assert prose(EXAMPLE) == prose(CONTRARY) == prose(CYCLING)
    assert "finite rule" in prose(EXAMPLE) and "optional, but it is checked" in prose(EXAMPLE)
    assert ("Dantzig’s rule" in prose(EXAMPLE)) == (method in AUXILIARY)


def test_the_kind_ignores_the_objective_and_names_its_method():
    exercise = posed(PLANE)
    text = words(feasibility.worked(exercise, exercise.solve()))
    assert "method of artificial variables" in text and "A solution is" in text
    assert "maximise" not in text and "Phase two" not in text
    with pytest.raises(ExerciseError, match="Use one of: artificial"):
        feasibility.question(posed(PLANE, "dual"))


@pytest.mark.parametrize("method", BY_HAND, ids=str)
def test_the_guides_example_earns_full_marks_on_the_system_that_it_names(method):
    example, _closing = feasibility.guide([posed(CONTRARY, method), posed(EXAMPLE, method)])
    opening, work = opened(example)
    rows = words([opening]).split("work for ")[1].split(" by ")[0].replace(" and ", "; ")
    problem = read_problem(f"min 0 x1 + 0 x2; {rows}; x1, x2 >= 0")
    assert isinstance(work, Typed) and grade(posed(problem, method), work.text).score == 1
