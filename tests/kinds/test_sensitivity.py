"""The `sensitivity` kind."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import pytest

from pivotlab.formats import (
    NOTATIONS,
    Exercise,
    ExerciseError,
    UnreadableWork,
    exercise_to_json,
    read_exercise,
)
from pivotlab.formats.grading import Feedback
from pivotlab.formats.sensitivity import read_study
from pivotlab.generator.sensitivity import pose, variants
from pivotlab.generator.spec import Spec
from pivotlab.generator.values import OrderError
from pivotlab.grader.sensitivity import answer, grade
from pivotlab.solver import MethodError, Problem, Status, solve
from pivotlab.solver.optimal_set import optimal_set
from pivotlab.solver.ranging import cost_range, rhs_range
from pivotlab.templates import sensitivity as pages
from pivotlab.templates.feedback.tally import parts
from pivotlab.templates.feedback.wording import answer_remarks

from oracles import highs_optimum

PLANE = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
DATA = {"rhs": [1], "costs": ["x2"], "constraint": "x1 <= 1"}
EXERCISE = Exercise(PLANE, kind="sensitivity", data=DATA)


def marked(old, new, exercise=EXERCISE):
    """The score and codes of the model answer with one change. All are put into words."""
    assert old in answer(exercise)
    report = grade(exercise, answer(exercise).replace(old, new, 1))
    for level in Feedback:
        assert all(remark.message for remark in answer_remarks(report, level))
    shown = parts(report, Feedback.VALUES)
    assert sum(part.worth - sum(lost for _, lost in part.lost) for part in shown) == report.points
    found = [*report.answer, *[f for step in report.steps for f in step.findings]]
    return report.score, [str(finding.code) for finding in found]


def random_solutions(count):
    rng = random.Random(7)
    while count:
        n = rng.randint(2, 3)
        rows = [
            (
                rng.choices(range(-2, 4), k=n),
                rng.choice(["<=", "<=", ">=", "="]),
                rng.randint(-2, 6),
            )
            for _ in range(rng.randint(1, 3))
        ]
        ends = [(0, None)] * 5 + [(None, None), (None, 0), (-1, 2)]
        bounds = {f"x{j + 1}": rng.choice(ends) for j in range(n)}
        costs = rng.choices(range(-3, 4), k=n)
        solution = solve(Problem.of(rng.choice(["min", "max"]), costs, rows, bounds=bounds))
        last = solution.steps[-1].tableau
        if solution.status is Status.OPTIMAL and 0 < len(last.basis) < len(last.columns):
            count -= 1
            yield solution


def stays_optimal(problem, basis):
    try:
        return not solve(problem, basis=basis).steps[0].tableau.improving()
    except MethodError:
        return False


def probes(found):
    """Values at and just past each end, and whether they are in the range."""
    for end, way in zip(found.ends, (-1, 1)):
        yield (found.present + 1000 * way if end is None else end), True
        if end is not None:
            yield end + Fraction(way, 1000), False


def with_rhs(problem, i, value):
    rows = problem.constraints
    return replace(problem, constraints=(*rows[:i], replace(rows[i], rhs=value), *rows[i + 1 :]))


def test_the_model_answer():
    lines = answer(EXERCISE).splitlines()
    assert lines[:4] == [
        "shadow prices: (22/7, 5/7)",
        "rhs range 1: [1, 8]",
        "cost range x2: [7/2, 28]",
        "re-optimise:",
    ]
    assert lines[-1] == "answer: optimal, x1 = 1, x2 = 3/4, z = 23/2"


@pytest.mark.parametrize("notation", NOTATIONS)
def test_every_notation_earns_full_marks(notation):
    exercise = replace(EXERCISE, notation=NOTATIONS[notation])
    assert grade(exercise, answer(exercise)).score == 1
    assert pages.guide([exercise]) and pages.question(exercise)


def test_ranges_end_where_the_basis_does():
    for solution in random_solutions(60):
        problem, basis = solution.problem, solution.steps[-1].tableau.basic_names
        for i in range(len(problem.constraints)):
            for value, inside in probes(rhs_range(solution, i)):
                assert stays_optimal(with_rhs(problem, i, value), basis) == inside
        for j in range(len(problem.variables)):
            for value, inside in probes(cost_range(solution, j)):
                costs = (*problem.objective[:j], value, *problem.objective[j + 1 :])
                assert stays_optimal(replace(problem, objective=costs), basis) == inside


def test_bare_problems_agree_with_highs():
    for solution in random_solutions(30):
        exercise = Exercise(problem := solution.problem, kind="sensitivity")
        study = read_study(exercise)
        assert grade(exercise, answer(exercise)).score == 1
        assert (
            pages.worked(exercise, solution) and read_study(pose(exercise)).sequel == study.sequel
        )
        after = study.sequel.solve().objective
        best = highs_optimum(replace(problem, constraints=(*problem.constraints, study.constraint)))
        assert best == (None if after is None else pytest.approx(float(after)))
        found = rhs_range(solution, 0)
        value, _ = next(probes(found))
        predicted = solution.objective + study.optimum.duals[0] * (value - found.present)
        assert highs_optimum(with_rhs(problem, 0, value)) == pytest.approx(float(predicted))


@pytest.mark.parametrize(
    "text",
    [
        *("1 to 8", "(1,8)", "1..8", "from 1 to 8.", "1 ≤ b1 ≤ 8", "8 >= b_1 >= 1", "[2/2; 8.0]"),
        *("b1 in [1, 8]", "-2 <= Δ <= 5", "delta b1 in [-2, 5]", "between 1 and 8", "1 < b < 8"),
    ],
)
def test_ways_to_write_a_range(text):
    assert marked("[1, 8]", text) == (1, [])


@pytest.mark.parametrize(
    ("old", "new", "score", "code"),
    [
        ("[1, 8]", "[-2, 5]", 0.9165, "range-as-change"),
        ("[7/2, 28]", "[-16, 17/2]", 0.917, "range-mirrored"),
        ("[1, 8]", "b1 >= 1", 0.9165, "range-wrong"),
        ("[1, 8]", "(-∞, ∞)", 0.833, "range-wrong"),
        ("(22/7, 5/7)", "(-22/7, -5/7)", 0.9165, "dual-sign"),
        ("(22/7, 5/7)", "u2 = 5/7, u1 = 3", 0.9165, "entry-wrong"),
        ("(22/7, 5/7)", "(3.14, 0.71)", 1, "rounded"),
        ("rhs range 1: [1, 8]\n", "", 0.833, "answer-missing"),
        ("z = 23/2", "z = 12", 0.975, "value-misread"),
    ],
)
def test_usual_mistakes(old, new, score, code):
    assert marked(old, new) == (pytest.approx(score, abs=0.002), [code])


def test_each_half_stands_alone():
    head, mark, tail = answer(EXERCISE).partition("re-optimise:")
    assert grade(EXERCISE, head).score == grade(EXERCISE, mark + tail).score == 0.5
    assert grade(EXERCISE, mark + tail + head).score == 1
    assert grade(EXERCISE, head + mark + tail.splitlines()[-1]).score == 0.6


def test_any_optimal_duals_are_right_at_a_degenerate_optimum():
    rows = [([1, 0], "<=", 1), ([0, 1], "<=", 1), ([1, 1], "<=", 2)]
    exercise = Exercise(Problem.of("max", [1, 1], rows), kind="sensitivity")
    assert marked(answer(exercise).splitlines()[0], "prices: (1/2, 1/2, 1/2)", exercise) == (1, [])


@pytest.mark.parametrize("markdown", [False, True])
def test_a_slip_keeps_its_line(markdown):
    lines = answer(EXERCISE).splitlines()
    if markdown:
        lines = [f"| {' | '.join(x.replace('|', ' ').split())} |" if "|" in x else x for x in lines]
        lines = [y for x in lines for y in ([x, "|---" * 7 + "|"] if "basis" in x else [x])]
        lines = ["# Answers", "", "```", "```", *lines]
    at = max(k for k, line in enumerate(lines) if line.lstrip("| ").startswith("x2"))
    lines[at] = lines[at].replace("3/4", "9/4")
    report = grade(EXERCISE, "\n".join(lines))
    assert 0.5 < report.score < 1
    assert [cell.line for cell in report.errors[0].cells] == [at + 1]
    assert at + 1 in [row.line for row in report.steps[-1].grid.body]


@pytest.mark.parametrize("outcome", ["optimal", "degenerate", "multiple", "infeasible"])
def test_variants(outcome):
    made = list(islice(variants(Spec(outcome=outcome), 1), 3))
    assert made[0] == next(variants(Spec(outcome=outcome), 1)) and len({e.id for e in made}) == 3
    for exercise in made:
        again = read_exercise(json.dumps(exercise_to_json(exercise)))
        assert pose(exercise) == exercise and grade(again, answer(exercise)).score == 1
        after = read_study(exercise).sequel.solve()
        assert 1 <= after.pivots <= 2
        assert (highs_optimum(after.problem) is None) == (outcome == "infeasible")
        assert (len(optimal_set(after).vertices) > 1) == (outcome == "multiple")
        if outcome in ("optimal", "degenerate"):
            assert (0 in after.steps[-1].tableau.rhs) == (outcome == "degenerate")


def test_what_cannot_be_set():
    with pytest.raises(OrderError, match="cannot make"):
        next(variants(Spec(outcome="unbounded")))
    with pytest.raises(ExerciseError, match="no optimal tableau"):
        pose(Exercise(Problem.of("max", [1], [([1], ">=", 1)])))
    rows = ("x1 = 1", "q <= 1", "x1 <", "", 3, {"rhs": 1}, "x1 <= 1\nx2 <= 1")
    for data in ({"rhs": [3]}, {"costs": "q"}, {"cost": []}, *({"constraint": r} for r in rows)):
        with pytest.raises(ExerciseError):
            pose(replace(EXERCISE, data=data))


def test_junk_is_unreadable_or_wrong():
    rng = random.Random(3)
    words = ["[", ")", ",", "2", "-2/3", "1/0", "b1", "<=", ">", "=", "inf", "to", "\n", "Δ", "|"]
    tail = answer(EXERCISE).partition("re-optimise:")[2]
    for _ in range(100):
        junk = " ".join(rng.choices(words, k=rng.randint(1, 5)))
        try:
            assert marked(rng.choice(["[1, 8]", "(22/7, 5/7)", tail]), junk)[0] < 1
        except UnreadableWork as error:
            assert error.line
