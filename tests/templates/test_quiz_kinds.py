"""The quiz forms of the kinds other than `simplex`, against each kind's own grader."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice, pairwise

import pytest

from pivotlab.course.generating import spec_for, variants_of
from pivotlab.course.kinds import KINDS, grade, quiz
from pivotlab.formats import Exercise, UnreadableWork
from pivotlab.formats.notation import NOTATIONS
from pivotlab.generator import Outcome
from pivotlab.solver import Method, Problem, Rule
from pivotlab.solver.slips import Cause
from pivotlab.solver.solution import BY_HAND
from pivotlab.templates.document import Grid, opened
from pivotlab.templates.quiz.conventions import with_one_path
from pivotlab.templates.quiz.form import Gap, Unsound
from pivotlab.templates.quiz.markup import Target, to_fragment

import quiz_work
from oracles import feasible, highs, random_problem

EVERY = "optimal degenerate multiple unbounded infeasible"
SOLVED = "optimal degenerate multiple unbounded"
ORDERS = {
    "pivot": ("pivot", EVERY, {}),
    "find-the-error": ("find-the-error", EVERY, {}),
    "graphical": ("graphical", EVERY, {}),
    "equations": ("graphical", "optimal multiple unbounded infeasible", {"variables": 4}),
    "bases": ("bases", EVERY, {}),
    "dual": ("dual", EVERY, {}),
    "point": ("optimality", SOLVED, {}),
    "vertex": ("optimality", SOLVED, {"method": "primal"}),
    "sensitivity": ("sensitivity", "optimal degenerate multiple infeasible", {}),
    "revised": ("simplex", SOLVED, {"method": "revised", "pivots": 2}),
    "phase one": (
        "simplex",
        "infeasible",
        {"method": "revised", "relations": [">=", "<="], "pivots": "1-2"},
    ),
    **{
        str(method): (
            "feasibility",
            "optimal infeasible",
            {"method": method, "constraints": 2, "variables": 3, "pivots": "1-2"},
        )
        for method in BY_HAND
    },
}
CASES = [(order, outcome) for order, (_, names, _) in ORDERS.items() for outcome in names.split()]
SEEDS = 5


def ordered(kind, outcome, count, **controls):
    spec = spec_for(KINDS[kind], Outcome(outcome), controls)
    return list(islice(variants_of(KINDS[kind], {}, spec, 7), count))


def forms(exercises):
    for exercise in exercises:
        try:
            yield exercise, quiz(exercise)
        except Unsound:
            assert exercise.kind == "optimality" and "point" in exercise.data


@cache
def made(order, outcome):
    kind, _, controls = ORDERS[order]
    return list(forms(ordered(kind, outcome, SEEDS, **controls)))


def marked(exercise, form):
    return grade(exercise, getattr(quiz_work, KINDS[exercise.kind].module)(form)).score


@pytest.mark.parametrize(("order", "outcome"), CASES)
def test_the_right_entries_earn_the_graders_full_marks(order, outcome):
    assert made(order, outcome)
    for exercise, form in made(order, outcome):
        assert marked(exercise, form) == 1


@pytest.mark.parametrize("method", ["min-angle", "normal-equations"])
@pytest.mark.parametrize("outcome", ["optimal", "degenerate", "infeasible"])
def test_a_longer_search_is_right_with_the_steps_between_put_in(method, outcome):
    for exercise, form in forms(ordered("feasibility", outcome, 3, method=method, pivots="3-5")):
        first, moves, second, last, count, result = quiz_work.tables(form)
        blocks = KINDS["feasibility"].grader.answer(exercise).split("\n\n")
        steps = [block for block in blocks if block.startswith("basis")]
        told = [block.split()[1].rstrip(",") for block in blocks if re.match("enter|leave", block)]
        assert [row[0] for row in moves.rows] == told[:3] and count.flat == [str(len(told))]
        steps[0], steps[1], steps[-1] = map(quiz_work.tableau, (first, second, last))
        assert grade(exercise, "\n\n".join([*steps, quiz_work.verdict(result)])).score == 1


@pytest.mark.parametrize("outcome", SOLVED.split())
def test_two_revised_phases_are_right_with_the_steps_between_put_in(outcome):
    order = {"method": "revised", "relations": {">=": 1, "<=": 2}, "constraints": 3}
    for exercise, form in forms(ordered("simplex", outcome, 3, **order)):
        blocks = KINDS["simplex"].grader.answer(exercise).split("\n\n")
        places = [k for k, block in enumerate(blocks) if block.startswith("basis")]
        for k, text in zip((*places[:2], places[-1]), quiz_work.iterations(form)):
            blocks[k] = text
        blocks[-1] = quiz_work.verdict(quiz_work.tables(form)[-1])
        assert "phase 2" in blocks and grade(exercise, "\n\n".join(blocks)).score == 1


@pytest.mark.parametrize("rule", list(Rule))
def test_a_revised_form_follows_each_rule_on_any_problem(rule):
    rays = 0
    for problem in filter(lambda p: p.constraints, map(random_problem, range(60))):
        exercise = with_one_path(Exercise(problem, method=Method.REVISED, rule=rule))
        form, blocks = quiz(exercise), KINDS["simplex"].grader.answer(exercise).split("\n\n")
        places = [k for k, block in enumerate(blocks) if block.startswith("basis")]
        second = next((b for a, b in pairwise(places) if "\nenter" in blocks[a]), places[-1])
        for k, text in zip((places[0], second, places[-1]), quiz_work.iterations(form)):
            blocks[k] = text
        blocks[-1] = quiz_work.verdict(quiz_work.tables(form)[-1])
        assert grade(exercise, "\n\n".join(blocks)).score == 1
        rays += "unbounded" in blocks[-1]
    assert rays >= 5


def with_entry(form, table, line, cell, value):
    lines = list(table.lines)
    cells = list(lines[line].cells)
    cells[cell] = Gap((value,))
    lines[line] = lines[line]._replace(cells=tuple(cells))
    changed = replace(table, lines=tuple(lines))
    return replace(form, blocks=tuple(changed if b is table else b for b in form.blocks))


def entries(form):
    for table in form.tables:
        for i, line in enumerate(table.lines):
            yield from ((table, i, j, c) for j, c in enumerate(line.cells) if isinstance(c, Gap))


@pytest.mark.parametrize("order", list(ORDERS)[:7])
def test_the_grader_too_rejects_each_foreseen_wrong_entry(order):
    exercise, form = made(order, "optimal")[0]
    exercise = with_one_path(exercise)
    tried = 0
    for table, i, j, gap in entries(form):
        for wrong in gap.wrong:
            try:
                assert marked(exercise, with_entry(form, table, i, j, wrong.value)) < 1, wrong
                tried += 1
            except UnreadableWork:
                pass
    assert tried >= 5


def blank(form):
    """All that a student sees but the numbers and the grids, which the worksheet shows too."""
    blocks = [inner for block in form.blocks for inner in opened(block)]
    target = Target(lambda gap, table: f"<gap {gap.options} {table.points}>", str)
    html = to_fragment([block for block in blocks if not isinstance(block, Grid)], target)
    return re.sub("<math.*?</math>", "#", html)


# One shape of problem with each outcome: optimal, degenerate, multiple, unbounded, infeasible.
LOOKALIKES = [
    Problem.of("max", costs, [(row[:2], relation, row[2]) for row, relation in zip(rows, signs)])
    for signs in [("<=", "<=", ">=")]
    for costs, rows in [
        ([3, 2], [(2, 1, 8), (1, 3, 9), (1, 1, 1)]),
        ([3, 2], [(1, 1, 4), (2, 1, 8), (1, 1, 4)]),
        ([2, 1], [(2, 1, 8), (1, 3, 9), (1, 1, 1)]),
        ([3, 2], [(1, -1, 8), (-2, 1, 9), (1, 1, 1)]),
        ([3, 2], [(2, 1, 8), (1, 3, 9), (1, 1, 20)]),
    ]
]


@pytest.mark.parametrize(
    ("kind", "method", "data"),
    [
        ("dual", "auto", {}),
        ("graphical", "auto", {}),
        ("bases", "auto", {}),
        ("simplex", "revised", {}),
        ("pivot", "auto", {"tableau": 1}),
        *[("feasibility", method, {}) for method in BY_HAND],
    ],
)
def test_one_shape_of_problem_has_one_blank_form(kind, method, data):
    exercises = [Exercise(p, kind=kind, method=Method(method), data=data) for p in LOOKALIKES]
    assert len({str(exercise.problem) for exercise in exercises}) == 5
    assert len({blank(quiz(exercise)) for exercise in exercises}) == 1


def test_the_blank_form_of_a_tableau_a_point_or_a_cut_tells_no_verdict():
    bounded = Problem.of("max", [3, 2], [([2, 1], "<=", 8), ([1, 3], "<=", 9)])
    endless = Problem.of("max", [3, 2], [([1, -1], "<=", 8), ([-2, 1], "<=", 9)])
    costly = replace(bounded, objective=(Fraction(-3), Fraction(-2)))
    cuts = ["x1 + x2 >= 1", "x1 + x2 >= 50", "x1 + 0 x2 >= 4"]
    groups = [
        [("pivot", p, {"tableau": k}) for p, k in [(bounded, 1), (bounded, 3), (endless, 2)]],
        [("optimality", p, {"basis": ["s1", "s2"]}) for p in (bounded, endless, costly)],
        [("optimality", bounded, {"point": x}) for x in ([3, 2], [4, 0], [1, 1])],
        [("sensitivity", bounded, {"constraint": cut}) for cut in cuts],
    ]
    for group in groups:
        found = [quiz(Exercise(problem, kind=kind, data=data)) for kind, problem, data in group]
        assert len({blank(form) for form in found}) == 1
        assert len({tuple(gap.right for gap in form.gaps) for form in found}) == 3


@pytest.mark.parametrize("cause", Cause)
def test_the_options_for_an_error_follow_from_the_work_shown(cause):
    rows = [([2, 1, 1], "<=", 8), ([1, 3, -1], "<=", 9), ([-1, 1, 2], "<=", 6)]
    posed = Exercise(Problem.of("max", [5, 4, -1], rows), data={"cause": str(cause)})
    exercise = KINDS["find-the-error"].generator.pose(posed)
    place, _, why = quiz(exercise).gaps
    assert why.options == tuple(map(str, Cause)) and str(cause) in why.right
    assert len(place.options) == len(exercise.data["tableaux"])
    assert len(why.right) <= 2 and len(place.right) <= 2


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_pivots_gaps_are_the_numbers_of_the_notations_own_answer(notation):
    for exercise, _ in made("pivot", "optimal"):
        exercise = replace(exercise, notation=NOTATIONS[notation])
        form = quiz(exercise)
        text = KINDS["pivot"].grader.answer(exercise).split("tableau:")[1]
        printed = {
            Fraction(n) for n in re.findall(r"(?<![\w/])-?\d+(?:/\d+)?", text.replace("- ", "-"))
        }
        asked = {gap.right[0] for gap in form.tables[3].gaps if not gap.options}
        assert asked - {0, 1, -1} <= printed


def test_any_problem_has_a_form_that_the_grader_and_highs_agree_with():
    for seed in range(40):
        problem = random_problem(seed)
        if any(None not in bound and bound[0] > bound[1] for bound in problem.bounds):
            continue
        if problem.constraints and all(any(row.coefficients) for row in problem.constraints):
            exercise = Exercise(problem, kind="dual")
            assert marked(exercise, quiz(exercise)) == 1
        status, _ = highs(problem)
        method = BY_HAND[seed % len(BY_HAND)]
        result = quiz(Exercise(problem, kind="feasibility", method=method)).tables[-1]
        said, *x = (gap.right[0] for gap in result.gaps)
        assert (said == "infeasible") == (status == "infeasible")
        assert said == "infeasible" or feasible(problem, x)


@pytest.mark.parametrize(
    ("rows", "points"),
    [
        ([([0, 1], "<=", 2)], ["0", "2", "none", "none", "1", "0"]),
        ([([-1, 2], "<=", 5)], ["-1", "2", "none", "none", "2", "1"]),
    ],
)
def test_an_optimal_ray_or_line_has_one_spelling(rows, points):
    free = dict.fromkeys(("x1", "x2"), (None, None)) if rows[0][0][0] else {}
    exercise = Exercise(Problem.of("max", rows[0][0], rows, bounds=free), kind="graphical")
    assert quiz_work.tables(quiz(exercise))[2].flat == points
    assert marked(exercise, quiz(exercise)) == 1


def test_multipliers_are_refused_only_where_several_are_right():
    corner = Problem.of("max", [1, 1], [([1, 0], "<=", 1), ([0, 1], "<=", 1), ([1, 1], "<=", 2)])
    exercise = Exercise(corner, kind="optimality", data={"point": [1, 1]})
    work = "slacks: (0, 0, 0)\ntight: x1, x2\nmultipliers: {}\noptimal: yes"
    assert [grade(exercise, work.format(u)).score for u in ("(1, 1, 0)", "(0, 0, 1)")] == [1, 1]
    with pytest.raises(Unsound, match="not unique"):
        quiz(exercise)
    # The equations again have many solutions, but the signs leave only one.
    exercise = replace(exercise, problem=replace(corner, objective=(Fraction(1), Fraction(0))))
    assert quiz_work.tables(quiz(exercise))[2].flat == ["1", "0", "0"]


def test_a_redundant_equation_leaves_no_one_price_or_inverse():
    rows = [([1, 1, 1], "=", 4), ([2, 2, 2], "=", 8), ([1, 0, 0], "<=", 3)]
    problem = Problem.of("max", [3, 1, 0], rows)
    for exercise in (
        Exercise(problem, kind="sensitivity"),
        Exercise(problem, method=Method.REVISED, basis=("x1", "x2")),
    ):
        with pytest.raises(Unsound, match="follows from the others"):
            quiz(exercise)


@pytest.mark.parametrize("kind", ["convert", "model", "certificate"])
def test_a_kind_with_endless_right_answers_has_no_form(kind):
    with pytest.raises(Unsound):
        quiz(Exercise(LOOKALIKES[0], kind=kind))
