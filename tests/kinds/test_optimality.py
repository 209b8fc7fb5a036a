"""The `optimality` kind."""

import json
import random
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from pivotlab.formats import (
    Exercise,
    ExerciseError,
    UnreadableWork,
    exercise_to_json,
    read_exercise,
)
from pivotlab.formats.fields import write_fields, write_vector
from pivotlab.formats.grading import Feedback
from pivotlab.generator.optimality import pose, variants
from pivotlab.generator.spec import Spec
from pivotlab.generator.values import OrderError
from pivotlab.grader.optimality import answer, grade
from pivotlab.solver import Method, Problem, Status, solve
from pivotlab.templates import optimality as pages
from pivotlab.templates.feedback.wording import answer_remarks

from oracles import highs_optimum

SLACKNESS = Problem.of("min", [-1, -8, -10], [([1, 1, 4], "=", 2), ([1, -1, 2], "=", 0)])
PLANE = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
CORNER = Problem.of("max", [1, 1], [([1, 0], "<=", 1), ([0, 1], "<=", 1), ([1, 1], "<=", 2)])


def posed(problem, **data):
    return Exercise(problem, kind="optimality", data=data)


def parts(exercise):
    return dict(line.split(": ") for line in answer(exercise).splitlines())


def marked(exercise, **changes):
    """The score and codes of the model answer with some fields changed. All are put into words."""
    changes = {name.replace("_", " "): value for name, value in changes.items()}
    report = grade(exercise, write_fields(parts(exercise) | changes))
    for level in Feedback:
        assert all(remark.message for remark in answer_remarks(report, level))
    return report.score, [str(finding.code) for finding in report.answer]


def numbers(text):
    return [Fraction(x) for x in text.strip("()").split(", ")]


def random_exercises(count, method=Method.AUTO):
    rng = random.Random(5)
    while count:
        n = rng.randint(2, 3)
        rows = [
            (
                rng.choices(range(-2, 4), k=n),
                rng.choice(["<=", "<=", ">=", "="]),
                rng.randint(-2, 5),
            )
            for _ in range(rng.randint(1, 3))
        ]
        ends = [(0, None)] * 4 + [(None, None), (None, 0), (-1, 2)]
        bounds = {f"x{j + 1}": rng.choice(ends) for j in range(n)}
        sense = rng.choice(["min", "max"])
        one, two = [
            Problem.of(sense, rng.choices(range(-3, 4), k=n), rows, bounds=bounds) for _ in "12"
        ]
        last = solve(one).steps[-1].tableau
        if solve(one).status is not Status.INFEASIBLE and 0 < len(last.basis) < len(last.columns):
            count -= 1
            data = pose(Exercise(one, kind="optimality", method=method)).data
            yield posed(rng.choice([one, two]), **data)


def test_the_textbook_point():
    exercise = posed(SLACKNESS, point=["1", "1", "0"])
    assert answer(exercise) == "tight: x1, x2\nmultipliers: (-9/2, 7/2)\noptimal: yes\n"
    work = "Tight: X_2 and x1\nduals: y2 = 3.5, y1 = -4.5\nverdict: Yes, it is optimal."
    assert grade(exercise, work).score == 1
    assert marked(exercise, multipliers="(9/2, -7/2)") == (0.7, ["dual-sign"])
    assert marked(exercise, multipliers="(9/2, 7/2)")[1] == ["dual-sign"]
    assert marked(exercise, multipliers="none")[1] == ["multipliers-exist"]
    assert marked(exercise, tight="x1, x3")[1] == ["tight-wrong"] * 2


def test_any_valid_multipliers_are_right():
    exercise = posed(CORNER, point=[1, 1])
    for multipliers in ("(1, 1, 0)", "(0, 0, 1)", "(1/3, 1/3, 2/3)", "(0.33, 0.333, 0.67)"):
        assert marked(exercise, multipliers=multipliers)[0] == 1
    assert marked(exercise, multipliers="(2, 2, -1)", optimal="no") == (
        0.75,
        ["dual-infeasible", "follow-through"],
    )


def test_a_point_inside_an_edge_has_no_multipliers():
    exercise = posed(PLANE, point=["5/4", "1/2"])
    assert (parts(exercise)["multipliers"], parts(exercise)["optimal"]) == ("none", "no")
    assert marked(exercise, multipliers="(1, 1)")[1] == ["not-complementary"]


def test_invented_multipliers_carry_no_verdict():
    codes = marked(posed(PLANE), multipliers="(0, 0)", optimal="no")[1]
    assert codes == ["not-complementary", "verdict-wrong"]


def test_multipliers_follow_a_wrong_list():
    exercise = posed(PLANE, point=["3/2", 0])
    codes = marked(exercise, tight="x2", multipliers="(6, 0)", optimal="yes")[1]
    assert codes == ["tight-wrong", "tight-wrong", "follow-through", "follow-through"]


def test_points_agree_with_highs():
    verdicts = set()
    for exercise in random_exercises(70):
        problem, model = exercise.problem, parts(exercise)
        value, best = (
            problem.value([*map(Fraction, exercise.data["point"])]),
            highs_optimum(problem),
        )
        optimal = best is not None and abs(best - value) < 1e-7
        verdicts.add(optimal)
        assert model["optimal"] == ("yes" if optimal else "no")
        assert marked(exercise) == (1, [])
        assert marked(exercise, optimal="no" if optimal else "yes")[1] == ["verdict-wrong"]
        assert pages.worked(exercise, exercise.solve())
        if model["multipliers"] == "none":
            continue
        u = numbers(model["multipliers"])
        for i, constraint in enumerate(problem.constraints):
            tight = [
                a for a, x in zip(constraint.coefficients, problem.variables) if x in model["tight"]
            ]
            score = marked(exercise, multipliers=write_vector([*u[:i], u[i] + 1, *u[i + 1 :]]))[0]
            assert score < 1 or not any(tight)
    assert verdicts == {True, False}


def test_a_vertex_and_its_mistakes():
    exercise = posed(PLANE, basis=["x1", "s2"])
    assert list(parts(exercise).values()) == [
        *("(5/2, -7/2)", "no", "x2", "(-1/2, 1, 0, -7/2)", "5/7", "(8/7, 5/7, 0, 0)")
    ]
    assert marked(exercise, direction="(-1, 2, 0, -7)", step="5/14") == (1, [])
    assert marked(exercise, reduced_costs="(0, 2.5, -3.5, 0)", step="0.71") == (1, ["rounded"])
    assert marked(exercise, reduced_costs="(-5/2, 7/2)") == (0.8, ["reduced-cost-sign"])
    assert marked(exercise, step="3", new_point="(0, 3, 0, -8)") == (
        0.9,
        ["ratio-not-minimum", "follow-through"],
    )
    codes = marked(exercise, direction="(1/2, 1, 0, 7/2)", step="∞", new_point="none")[1]
    assert codes == ["direction-sign", "follow-through", "answer-missing"]
    assert marked(exercise, entering="s1")[1][0] == "entering-not-improving"


def test_any_improving_variable_may_enter():
    move = {"direction": "(0, 1, -1, -4)", "step": "1", "new_point": "(0, 1, 2, 0)"}
    assert marked(posed(PLANE, basis=["s1", "s2"]), entering="x2", **move) == (1, [])


def test_vertices_agree_with_the_equations():
    for exercise in random_exercises(50, Method.PRIMAL):
        form, model = exercise.solve().form, parts(exercise)
        assert marked(exercise) == (1, [])
        assert pages.worked(exercise, exercise.solve())
        rates = numbers(model["reduced costs"])
        assert marked(exercise, reduced_costs=write_vector([rates[0] + 1, *rates[1:]]))[0] < 1
        if model["optimal"] == "yes":
            continue
        edge = numbers(model["direction"])
        outside = [name for name in form.columns if name not in exercise.data["basis"]]
        assert all(np.dot(row.values()[:-1], edge) == 0 for row in form.rows)
        gain = np.dot(exercise.problem.objective, form.direction(edge))
        assert gain == rates[outside.index(model["entering"])]
        assert marked(exercise, step="1000", new_point=write_vector([77] * len(edge)))[0] < 0.81
        if model["step"] == "unbounded":
            assert min(edge) >= 0 and highs_optimum(exercise.problem) is None
            continue
        end = numbers(model["new point"])
        assert all(np.dot(row.values(), [*end, -1]) == 0 for row in form.rows)
        assert min(end) >= 0 and any(x == 0 and s < 0 for x, s in zip(end, edge))


@pytest.mark.parametrize("outcome", ["optimal", "degenerate", "multiple", "unbounded"])
@pytest.mark.parametrize(("method", "key"), [("auto", "point"), ("primal", "basis")])
def test_variants(outcome, method, key):
    spec = Spec(outcome=outcome, method=method)
    made = list(islice(variants(spec, 3), 8))
    assert made[0] == next(variants(spec, 3)) and len({e.id for e in made}) == 8
    for exercise in made:
        assert list(exercise.data) == [key] and pose(exercise) == exercise
        again = read_exercise(json.dumps(exercise_to_json(exercise)))
        assert grade(again, answer(exercise)).score == 1
    verdicts = {parts(exercise)["optimal"] for exercise in made}
    assert verdicts == ({"no"} if outcome == "unbounded" else {"yes", "no"})


def test_what_cannot_be_set():
    with pytest.raises(OrderError, match="no point to test"):
        next(variants(Spec(outcome="infeasible")))
    for data in (
        *({"point": point} for point in ([9, 9], [1], "12", ["a", 0], ["1/0", 0], None)),
        *({"basis": basis} for basis in (["x1"], ["x1", "q"], ["x1", "s1"], [], 3, [[1]])),
        {"point": [0, 0], "basis": ["s1", "s2"]},
        {"pont": [0, 0]},
    ):
        with pytest.raises(ExerciseError):
            pose(posed(PLANE, **data))


def test_junk_is_unreadable_or_wrong():
    rng = random.Random(2)
    words = ["(", ")", ",", "1", "-2/3", "1/0", "x1", "s2", "=", "none", "∞", "1e9", "\n", "{}"]
    for exercise in (posed(PLANE), posed(PLANE, basis=["x1", "s2"])):
        for _ in range(100):
            junk = " ".join(rng.choices(words, k=rng.randint(1, 5)))
            try:
                assert marked(exercise, **{rng.choice([*parts(exercise)]): junk})[0] < 1, junk
            except UnreadableWork as error:
                assert error.line
