"""The first-phase methods in a config, on the command line and in a class."""

import csv
import json

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course import build, grade
from pivotlab.course.config import load_config
from pivotlab.course.draw import draw
from pivotlab.course.kinds import KINDS, answer
from pivotlab.formats import Exercise, ExerciseError, read_problem
from pivotlab.generator.effort import effort
from pivotlab.solver import Method
from pivotlab.solver.solution import BY_HAND
from pivotlab.templates.short_search import summary

from oracles import highs

PROBLEM = '"max 3 x1 + 2 x2\\nx1 + x2 >= 4\\nx1 <= 3\\nx1, x2 >= 0"'
OTHERS = [name for name in KINDS if name != "feasibility"]
EXAMPLE = "min 0 x1\n-x2 + x3 = 0\nx1 + x2 + x3 - x4 = 3/2\nx2 = 1\nx1, x2, x3, x4 >= 0"


def config(home, text):
    (home / "config.yaml").write_text(text)
    return home / "config.yaml"


def drawn(home, text):
    return [item.exercise for item in draw(load_config(config(home, text), print))]


def generate(line):
    return CliRunner().invoke(main, ["generate", "--json", *line.split()])


def test_a_method_implies_the_kind_and_the_kind_a_method(tmp_path):
    text = "exercises:\n- method: min-angle\n- kind: feasibility\n"
    exercises = drawn(tmp_path, f"{text}- {{method: orthogonal, problem: {PROBLEM}}}")
    assert [e.method for e in exercises] == ["min-angle", "artificial", "orthogonal"]
    assert {(e.kind, any(e.problem.objective)) for e in exercises} == {("feasibility", False)}
    assert generate("--method artificial").stdout == generate("--kind feasibility").stdout
    assert json.loads(generate("--method min-angle").stdout)["kind"] == "feasibility"


def test_solvable_is_a_name_for_optimal_in_this_kind_alone(tmp_path):
    text = "exercises:\n- {kind: feasibility, outcome: {%s, infeasible: 1}}"
    named = drawn(tmp_path, text % "solvable: 1, feasible: 1")
    assert named == drawn(tmp_path, text % "optimal: 2")
    assert sorted(highs(e.problem)[0] for e in named) == ["infeasible", "optimal", "optimal"]
    line = "--kind feasibility --outcome %s=2,infeasible=1"
    assert generate(line % "solvable").stdout == generate(line % "optimal").stdout != ""
    assert "--outcome" in generate("--outcome solvable").stderr


def test_a_default_method_reaches_only_the_kinds_that_take_it(tmp_path):
    entries = "exercises:\n- outcome: optimal\n- kind: dual\n- {kind: feasibility, seed: b}\n"
    first = drawn(tmp_path, "defaults: {method: min-angle}\n" + entries)
    assert [e.method for e in first] == ["min-angle", "auto", "min-angle"]
    second = drawn(tmp_path, "defaults: {method: two-phase}\n" + entries)
    assert [(e.kind, e.method) for e in second[::2]] == [
        ("simplex", "two-phase"),
        ("feasibility", "artificial"),
    ]


def test_defaults_that_mean_nothing_to_a_method_pass_it_by(tmp_path):
    defaults = "defaults: {sense: min, costs: 1..9, rule: bland, ties: top-row, variables: 5}\n"
    by_angle, by_rule = drawn(
        tmp_path, defaults + "exercises:\n- method: min-angle\n- kind: feasibility"
    )
    assert (by_angle.rule, by_angle.ties, len(by_angle.problem.variables)) == ("any", None, 5)
    assert (by_rule.rule, by_rule.ties) == ("bland", "top-row")


@pytest.mark.parametrize("kind", OTHERS)
def test_every_other_kind_refuses_a_first_phase_method(tmp_path, kind):
    for method in ("artificial", "newton"):
        result = generate(f"--kind {kind} --outcome optimal --method {method}")
        assert result.exit_code == 2 and f"--method: {method} is a first-phase" in result.stderr
    for rest in ("outcome: optimal", f"problem: {PROBLEM}"):
        with pytest.raises(ExerciseError, match=r"line 3, exercises\[0\].method: .*first-phase"):
            drawn(tmp_path, f"exercises:\n- kind: {kind}\n  method: min-angle\n  {rest}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("exercises:\n- method: newton", r"line 2, exercises\[0\].method: .*not worked by hand"),
        ("exercises:\n- {kind: feasibility, method: dual}", r"\.method: .*kind simplex"),
        ("defaults: {kind: dual, method: orthogonal}\nexercises:\n- count: 1", "defaults.method"),
        ("exercises:\n- method: min-angle\n  sense: max", r"line 3, .*sense: .*no objective"),
        ("exercises:\n- method: min-angle\n  ties: top-row", r"line 3, .*ties: .*its own"),
        ("exercises:\n- method: min-angle\n  data: {drop: 2}", r"line 3, .*data.drop"),
        ("exercises:\n- method: min-angle\n  data: {drip: yes}", r"line 3, .*option, drop"),
        ("exercises:\n- method: [min-angle]", r"line 2, .*method: .*not known"),
        ("defaults: {method: orthogonal}\nexercises:\n- kind: duel", r"line 3, .*'dual'"),
    ],
)
def test_a_mistake_is_placed(tmp_path, text, message):
    with pytest.raises(ExerciseError, match=message):
        drawn(tmp_path, text)


@pytest.mark.parametrize("method", BY_HAND)
def test_each_outcome_has_a_model_answer_that_earns_full_marks(tmp_path, method):
    outcomes = "solvable: 2, degenerate: 2, infeasible: 2" + ", cycling: 2" * (
        method == "min-angle"
    )
    for exercise in drawn(tmp_path, f"exercises:\n- {{method: {method}, outcome: {{{outcomes}}}}}"):
        assert grade(exercise, answer(exercise)).score == 1


@pytest.mark.parametrize(
    ("method", "moves"),
    [
        ("normal-equations", "x2 in, x3 in, x4 in"),
        ("orthogonal", "x1 in, x2 in, x3 in, x1 out, x4 in"),
    ],
)
def test_the_short_key_of_the_running_example(method, moves):
    solution = Exercise(read_problem(EXAMPLE), method=Method(method)).solve()
    assert summary(solution) == f"solvable at (0, 1, 1, 1/2); moves: {moves}"


def test_the_effort_of_one_move():
    """F = 24 and G² = 16; then 1 and 3/2, or x = 3/2; or AᵀA = 16 and Aᵀb = 24 for F and G²."""
    problem = read_problem("min 0 x\n4 x = 6\nx >= 0")
    methods = Method.MIN_ANGLE, Method.ORTHOGONAL, Method.NORMAL_EQUATIONS
    assert [effort(Exercise(problem, method=m).solve()) for m in methods] == [7, 6, 7]


def test_a_class_is_matched_by_moves_and_marked_by_the_rubric(tmp_path):
    path = config(
        tmp_path, "exercises:\n- {method: min-angle, outcome: {solvable: 1, infeasible: 1}}"
    )
    (tmp_path / "class.csv").write_text("name\n" + "".join(f"Student {k}\n" for k in range(4)))
    built = build(path, tmp_path / "out", roster=tmp_path / "class.csv")
    held = {item.exercise.id: item.exercise for s in built.students for item in s.exercises}
    with open(built.folder / "key" / "answers.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for outcome, status in (("solvable", "optimal"), ("infeasible", "infeasible")):
        own = [row for row in rows if row["outcome"] == outcome]
        assert [highs(held[row["id"]].problem)[0] for row in own] == [status] * 4
        assert all(row["answer"].startswith(outcome) for row in own)
        solutions = [held[row["id"]].solve() for row in own]
        assert len({solution.search.moves for solution in solutions}) == 1
        assert max(map(effort, solutions)) <= 1.15 * min(map(effort, solutions))
    page = next(built.folder.glob("students/*/worksheet.html")).read_text(encoding="utf-8")
    assert "Each exercise has 100 points: 15 for the set-up" in page
    assert "no pivots" not in (built.folder / "key" / "report.html").read_text(encoding="utf-8")
