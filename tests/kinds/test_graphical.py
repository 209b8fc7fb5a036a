from fractions import Fraction as F
from itertools import islice
from random import Random

import pytest

from pivotlab.formats import Exercise, ExerciseError
from pivotlab.formats.errors import UnreadableWork
from pivotlab.generator.graphical import variants
from pivotlab.generator.spec import Spec
from pivotlab.grader.graphical import answer, grade
from pivotlab.solver import Problem, ProblemError, solve
from pivotlab.solver.certificates import is_feasible
from pivotlab.solver.plane import picture_of, plane_of
from pivotlab.templates import graphical as pages
from pivotlab.templates.document import Document, Section
from pivotlab.templates.feedback.data import report_to_json
from pivotlab.templates.render import to_html, to_latex

FREE = {"x1": (None, None), "x2": (None, None)}
CONE = [([1, -2], "<=", 0), ([2, -1], ">=", 0)]
EQUATIONS = [([2, -3, 1, 0], "=", -6), ([5, 4, 0, 1], "=", 20)]
FACES = {"optimal": "point", "degenerate": "point", "multiple": "segment"}


def posed(*given, **named):
    return Exercise(Problem.of(*given, **named), kind="graphical")


def marked(exercise, work):
    told = report_to_json(grade(exercise, work))
    return told["score"], [finding["code"] for finding in told["answer"]["findings"]]


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (
            posed("max", [1, 1], [*CONE, ([1, 1], "<=", 2)], bounds=FREE),
            "corners: O=(0,0), A(1.33, 0.67); (2/3,4/3)\nset: a line segment\n"
            "optimum: from (4/3, 2/3) to (2/3, 4/3)\nz = 2",
        ),
        (posed("max", [1, 1], CONE, bounds=FREE), "vertices: (0, 0)\nset: unbounded\nvalue: inf"),
        (
            posed("max", [-3, 1], CONE, bounds=FREE),
            "vertices: (0, 0)\nset: point\npoint: x2 = 0\nx1 = 0\nvalue: 0",
        ),
        (
            posed("max", [-2, 1], CONE, bounds=FREE),
            "vertices: (0, 0)\nset: ray\npoint: (0, 0)\ndirection: (1/2, 1)\nvalue: 0",
        ),
        (
            posed("min", [4, -6, 2, -1], EQUATIONS),
            "vertices: (0, 2), (0, 5), (36/23, 70/23)\nset: point\npoint: (0,2,0,12)\nvalue: -24",
        ),
        (
            posed("max", [4, -6, 2, -1], EQUATIONS),
            "vertices: (0, 2), (0, 5), (36/23, 70/23)\nset: segment\n"
            "points: (0, 5, 9, 0), (36/23, 70/23, 0, 0)\nvalue: -12",
        ),
    ],
)
def test_textbook_cases(exercise, work):
    assert marked(exercise, work)[0] == marked(exercise, answer(exercise))[0] == 1


@pytest.mark.parametrize("variables", [2, 5])
@pytest.mark.parametrize("outcome", [*FACES, "unbounded", "infeasible"])
def test_variants(outcome, variables):
    spec = Spec(outcome=outcome, variables=variables, constraints=3)
    made = list(islice(variants(spec, 1), 2))
    assert made[0] == next(variants(spec, 1)) and made[0].id != made[1].id
    for exercise in made:
        text = answer(exercise)
        assert f"optimal set: {FACES.get(outcome, outcome)}" in text
        assert marked(exercise, text) == (1, [])
    blocks = (*pages.question(made[0]), *pages.worked(made[0]), *pages.guide(made))
    document = Document("", (Section("", blocks),))
    assert "gradient" in to_html(document) and "tikzpicture" in to_latex(document)


def test_geometry_agrees_with_the_simplex_method_and_altered_answers_lose_marks():
    random, faces = Random(1), set()
    for _ in range(250):
        rows = [
            ([random.randint(-2, 2) for _ in "xy"], random.choice(["<=", ">=", "<=", "="]), b)
            for b in random.sample(range(-3, 6), random.randint(0, 3))
        ]
        costs = [random.choice([-2, -1, 1]), random.randint(-1, 1)]
        exercise = posed("max", costs, rows, bounds=random.choice([FREE, {}]))
        picture, solution = picture_of(exercise.problem), solve(exercise.problem)
        faces.add(picture.face)
        assert picture.value == solution.objective
        assert picture.points or str(picture.face) == str(solution.status)
        text = answer(exercise)
        assert marked(exercise, text) == (1, [])
        digits = [i for i, c in enumerate(text) if c in "12345678"]
        if digits and not (picture.points and picture.direction):
            i = random.choice(digits)
            assert marked(exercise, f"{text[:i]}{int(text[i]) + 1}{text[i + 1 :]}")[0] < 1
    assert len(faces) == 6


def test_any_equations_that_leave_two_variables():
    random = Random(3)
    for _ in range(100):
        first, second = ([random.randint(-2, 3) for _ in range(5)] for _ in "ab")
        rows = [first, second, [a + b for a, b in zip(first, second)]]
        costs = [random.randint(-3, 3) for _ in range(4)]
        problem = Problem.of("min", costs, [(r[:4], "=", r[4]) for r in rows], constant=2)
        try:
            plane = plane_of(problem)
        except ProblemError:
            continue
        picture, solution = picture_of(plane.problem), solve(problem)
        assert picture.value == solution.objective
        assert picture.points or str(picture.face) == str(solution.status)
        assert all(is_feasible(problem, plane.lift(vertex)) for vertex in picture.vertices)


def test_mistakes_are_named_and_charged_once():
    exercise = posed("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
    listed = "set: point\nvertices: (0, 0), (0, 1), (3/2, 0), (8/7, 5/7)"
    outside = marked(exercise, f"{listed}, (4, 0)\npoint: (4, 0)\nvalue: 28")
    assert outside == (0.9, ["vertex-outside", "follow-through", "follow-through"])
    worst = marked(exercise, f"{listed}\npoint: (0, 0)\nvalue: 0")
    assert worst == (0.6, ["sense-reversed", "value-misread"])
    assert marked(exercise, f"{listed}\npoint: (1.14, 0.71)\nvalue: 12.24") == (1, ["rounded"])
    assert marked(exercise, "vertices: (0, 1)\npoint: (0, 1)")[0] == float(F(1, 10))


def test_bad_input():
    exercise, random = posed("max", [1, 1], CONE), Random(2)
    with pytest.raises(UnreadableWork) as raised:
        grade(exercise, "set: ray\nvertices: (0, 0)\n(1, 2, 3)")
    assert raised.value.line == 3
    with pytest.raises(ExerciseError):
        answer(posed("max", [1, 1, 1]))
    words = [
        "vertices:",
        "set:",
        "point:",
        "value:",
        "direction:",
        "(",
        ")",
        "(1,2)",
        ",",
        "1",
        "-1/0",
        "x1",
        "=",
        "none",
        "ray",
    ]
    for _ in range(300):
        try:
            assert marked(exercise, " ".join(random.choices([*words, "\n"], k=6)))[0] < 1
        except UnreadableWork as error:
            assert error.line
