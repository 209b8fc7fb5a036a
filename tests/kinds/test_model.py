import re
from dataclasses import replace
from itertools import islice
from random import Random

import pytest
from scipy.optimize import linprog

from pivotlab.formats import Exercise, ExerciseError
from pivotlab.formats.errors import UnreadableWork
from pivotlab.formats.plain import write_problem
from pivotlab.formats.stories import story_names, story_of
from pivotlab.generator.model import pose, variants
from pivotlab.generator.spec import Spec
from pivotlab.grader.findings import errors
from pivotlab.grader.model import answer, grade
from pivotlab.solver import Constraint, Problem, Relation, solve
from pivotlab.solver.models import FAMILIES
from pivotlab.templates import model as pages
from pivotlab.templates.document import Document, Section
from pivotlab.templates.feedback.data import report_to_json
from pivotlab.templates.render import to_html


def posed(family, **numbers):
    data = {"family": family, "story": story_names(family)[0], "numbers": numbers}
    return pose(Exercise(Problem.of("min", [0]), data=data))


def marked(exercise, work):
    told = report_to_json(grade(exercise, work))
    return told["score"], [finding["code"] for finding in told["answer"]["findings"]]


COSTS = [[10, 9, 14, 8], [7, 11, 9, 11], [8, 12, 12, 9]]
TRANSPORT = posed("transport", costs=COSTS, supplies=[32, 38, 35], demands=[20, 20, 25, 35])
ASSIGNMENT = posed("assignment", costs=[[2, 1, 3], [3, 2, 1], [1, 3, 2]])
DIET = posed("diet", costs=[3, 4], contents=[[1, 3], [5, 2]], needs=[6, 10], total=9)


@pytest.mark.parametrize(("exercise", "value"), [(TRANSPORT, 855), (ASSIGNMENT, 3)])
def test_textbook_cases(exercise, value):
    assert solve(story_of(exercise).model.problem).objective == value
    assert not exercise.problem.constraints and not any(exercise.problem.objective)
    assert marked(exercise, answer(exercise)) == (1, [])


def test_an_inequality_serves_for_an_equation_only_where_the_region_is_the_same():
    assert marked(ASSIGNMENT, answer(ASSIGNMENT).replace(" = ", " <= ", 3)) == (1, [])
    assert marked(ASSIGNMENT, answer(ASSIGNMENT).replace(" = ", " <= "))[0] < 1
    slip = answer(ASSIGNMENT).replace(" = ", " <= ", 3).replace(" = 1", " = 2", 1)
    assert marked(ASSIGNMENT, slip)[1] == ["rhs-wrong"]
    assert marked(TRANSPORT, answer(TRANSPORT).replace("<=", "=", 1))[1] == ["relation-wrong"]
    assert marked(TRANSPORT, answer(TRANSPORT).replace(" = ", " >= ", 1))[1] == ["relation-wrong"]


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("min 3 x1 + 4 x2", "max z = -6X1 - 8x_2", []),
        ("x1 + x2 <= 9", "x1 <= 9 - x2; x1 <= 100", []),
        ("x1, x2 >= 0", "xj >= 0", []),
        ("x1, x2 >= 0", "", ["non-negativity-missing"]),
        ("min", "max", ["sense-reversed"]),
        ("min 3 x1 + 4 x2", "", ["answer-missing"]),
        ("4 x2", "5 x2", ["objective-wrong"]),
        (">= 6", "<= 6", ["relation-wrong"]),
        (">= 6", ">= 5", ["rhs-wrong"]),
        ("5 x1", "4 x1", ["coefficient-wrong"]),
        ("x1 + x2 <= 9", "", ["constraint-missing"]),
        ("x2 >= 0", "x2 >= 1", ["constraint-extra"]),
        ("<= 9", "<= 9; x1 <= x2", ["constraint-extra"]),
    ],
)
def test_mistakes_are_named_once(old, new, codes):
    assert marked(DIET, answer(DIET).replace(old, new))[1] == codes


def test_a_miscopied_redundant_row_is_pointed_out_and_costs_nothing():
    exercise = posed("diet", costs=[3, 4], contents=[[1, 3], [2, 6]], needs=[6, 10], total=9)
    assert marked(exercise, answer(exercise).replace(">= 10", ">= 11")) == (1, ["rhs-wrong"])


def test_power_as_the_story_words_it():
    exercise = posed("power", gains=[2, 3], ratios=["0.5", "1/4"], noise=8)
    work = "min p1 + p2\n2p1 >= 0.5(3p2 + 8)\n3p2 >= (2p1 + 8)/4\np >= 0"
    assert marked(exercise, work) == (1, [])
    assert marked(exercise, work.replace("3p2 + 8", "3p2"))[1] == ["noise-missing"]


def reworded(problem, random):
    rows = []
    for row in random.sample(problem.constraints, len(problem.constraints)):
        k = random.choice([-3, -1, 2])
        relation = row.relation if k > 0 else row.relation.flipped
        rows.append(Constraint(tuple(k * a for a in row.coefficients), relation, k * row.rhs))
    return write_problem(replace(problem, constraints=tuple(rows)))


@pytest.mark.parametrize(
    "outcome", ["optimal", "degenerate", "multiple", "infeasible", "unbounded"]
)
def test_variants_and_their_rewordings(outcome):
    random, spec = Random(1), Spec(outcome=outcome)
    made = list(islice(variants(spec, 1), 4))
    assert made[0] == next(variants(spec, 1)) and len({e.id for e in made}) == 4
    for exercise in made:
        problem = story_of(exercise).model.problem
        assert str(solve(problem).status) == (outcome if "n" in outcome[:2] else "optimal")
        assert marked(exercise, reworded(problem, random)) == (1, [])
        assert marked(exercise, answer(exercise) + f"{problem.variables[0]} <= -1")[0] < 1
        first, *rest = problem.constraints
        turned = Constraint(first.coefficients, first.relation, first.rhs / 1000)
        altered = replace(problem, constraints=(turned, *rest))
        if solve(altered).objective != solve(problem).objective:
            assert 0.5 < marked(exercise, write_problem(altered))[0] < 1


def at_most(rows):
    signs = {"<=": [1], ">=": [-1], "=": [1, -1]}
    return [
        [float(sign * a) for a in (*row.coefficients, row.rhs)]
        for row in rows
        for sign in signs[str(row.relation)]
    ]


def inside(rows, others):
    """By HiGHS: the rows have a solution, and each of their solutions meets the others."""
    left, right = [r[:-1] for r in at_most(rows)], [r[-1] for r in at_most(rows)]
    for *costs, end in at_most(others):
        found = linprog([-c for c in costs], left, right)
        if found.status or -found.fun > end + 1e-7:
            return False
    return True


def test_a_changed_row_keeps_full_marks_exactly_when_the_region_is_the_same():
    random, verdicts = Random(4), set()
    for exercise in islice(variants(Spec(outcome="optimal"), 5), 5):
        problem = story_of(exercise).model.problem
        for _ in range(6):
            old, *rest = random.sample(problem.constraints, len(problem.constraints))
            relation, rhs = random.choice(list(Relation)), old.rhs + random.choice([-1, 0, 0, 1])
            new = [Constraint(old.coefficients, relation, rhs)][: random.randint(0, 3)]
            same = inside(problem.constraints, new) and inside([*rest, *new], [old])
            work = write_problem(replace(problem, constraints=(*rest, *new)))
            assert len(errors(grade(exercise, work).answer)) == (not same)
            verdicts.add(same)
    assert verdicts == {True, False}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_story_states_every_number(family):
    exercise = next(variants(Spec(outcome="optimal"), 2, family))
    assert len(story_names(family)) >= 3
    for name in story_names(family):
        told = replace(exercise, data={**exercise.data, "story": name})
        stated = set(re.findall(r"\d+", repr(pages.question(told))))
        assert set(re.findall(r"'(\d+)'", repr(told.data))) <= stated
        blocks = (*pages.worked(told), *pages.guide([told]))
        assert "Solving gives" in to_html(Document("", (Section("", blocks),)))


def test_bad_input():
    with pytest.raises(UnreadableWork) as raised:
        grade(DIET, "\nmodel:\nmin x1\nx1 + hay >= 3")
    assert raised.value.line == 4
    with pytest.raises(ExerciseError, match=r"data\.numbers\.needs"):
        posed("diet", costs=[1], contents=[[1]], needs=[1, 2])
    with pytest.raises(ExerciseError, match=r"data\.text"):
        pages.question(replace(DIET, data={**DIET.data, "text": "{{ price }}"}))
    random = Random(2)
    words = ["min", "model:", "x1", "x2", "+", ">=", "=", "0", "3", "1/0", "\n", "(", "free", ","]
    for _ in range(300):
        try:
            assert marked(DIET, " ".join(random.choices(words, k=random.randint(0, 7))))[0] < 1
        except UnreadableWork as error:
            assert error.line
