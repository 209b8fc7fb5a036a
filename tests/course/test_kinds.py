"""Every kind goes through the same table, config keys and class build."""

import ast
import csv
import re
from dataclasses import replace

import pytest

from pivotlab.course import build, grade
from pivotlab.course.config import load_config
from pivotlab.course.draw import draw
from pivotlab.course.generating import identity
from pivotlab.course.kinds import KINDS
from pivotlab.course.solving import solution_json
from pivotlab.formats import Exercise, ExerciseError, read_problem

from support import ROOT

PROBLEM = '"max 3 x1 + 2 x2\\nx1 + x2 <= 4\\nx1 <= 3\\nx1, x2 >= 0"'
INTERFACE = {
    "generator": ("variants", "pose"),
    "grader": ("fields", "answer", "grade"),
    "pages": ("question", "worked", "guide"),
}


def config(home, text):
    (home / "config.yaml").write_text(text)
    return home / "config.yaml"


def drawn(home, text):
    return [item.exercise for item in draw(load_config(config(home, text), print))]


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_has_the_interface_and_a_page(name):
    for part, functions in INTERFACE.items():
        assert all(callable(getattr(getattr(KINDS[name], part), f)) for f in functions)
    manual = (ROOT / "docs" / "kinds.md").read_text(encoding="utf-8")
    assert (ROOT / "docs" / re.search(rf"\[`{name}`\]\((.+?)\)", manual)[1]).is_file()


def test_no_front_door_names_a_kind():
    words = {word for name, kind in KINDS.items() for word in (name, kind.module)}
    for path in [*(ROOT / "course").glob("*.py"), *(ROOT / "cli").glob("*.py")]:
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        named = {node.value for node in nodes if isinstance(node, ast.Constant)}
        named |= {(n.module or "").split(".")[-1] for n in nodes if isinstance(n, ast.ImportFrom)}
        assert path.name == "kinds.py" or not named & words, path.name


def test_a_kind_under_defaults_gives_way_to_an_entrys_own(tmp_path):
    text = "defaults: {kind: dual}\nexercises:\n- count: 2\n- {kind: simplex, outcome: optimal}"
    assert [e.kind for e in drawn(tmp_path, text)] == ["dual", "dual", "simplex"]


def test_two_kinds_may_share_their_controls(tmp_path):
    text = "exercises:\n- {kind: dual, outcome: optimal}\n- {kind: pivot, outcome: optimal}"
    assert [e.kind for e in drawn(tmp_path, text)] == ["dual", "pivot"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("exercises:\n- kind: duel", r"line 2, exercises\[0\].kind.*Did you mean 'dual'"),
        ("defaults: {kind: duel}\nexercises:\n- count: 1", "line 1, defaults.kind"),
        (f"exercises:\n- problem: {PROBLEM}\n  data: {{a: 1}}", "line 3.*takes no data"),
        (f"exercises:\n- problem: {PROBLEM}\n  data: 3", "line 3.*not keys with values"),
        ("exercises:\n- kind: convert\n  data: {form: round}", r"line 3, .*data.form"),
        ("exercises:\n- kind: model\n  data: {family: zoo}", r"line 3, .*data.family"),
    ],
)
def test_a_mistake_in_kind_or_data_is_placed(tmp_path, text, message):
    with pytest.raises(ExerciseError, match=message):
        drawn(tmp_path, text)


def test_data_tells_exercises_on_one_problem_apart(tmp_path):
    entry = f"- {{kind: optimality, problem: {PROBLEM}, data: {{point: POINT}}}}\n"
    text = "exercises:\n" + "".join(entry.replace("POINT", p) for p in ("[3, 1]", "[3, 0]"))
    first, second = drawn(tmp_path, text)
    assert first.problem == second.problem
    assert first.id != second.id
    assert identity(first) != identity(second)


def test_data_steers_or_overlays_a_generated_entry(tmp_path):
    text = (
        "exercises:\n- {kind: model, count: 3, data: {family: diet}}\n"
        "- {kind: convert, data: {form: inequality}}\n- {kind: convert}"
    )
    *stories, asked, usual = drawn(tmp_path, text)
    assert [story.data["family"] for story in stories] == ["diet"] * 3
    assert asked.data["form"] == "inequality" != usual.data.get("form")


def test_a_story_with_its_own_numbers_needs_no_problem(tmp_path):
    data = "{family: assignment, text: Pair them., numbers: {costs: [[4, 1], [2, 5]]}}"
    [exercise] = drawn(tmp_path, f"exercises:\n- {{kind: model, data: {data}}}")
    assert exercise.problem.constraints == ()
    assert solution_json(exercise, exercise.solve())["objective"] == "3"


def test_the_order_of_keys_in_data_changes_nothing():
    one = Exercise(read_problem("max x\nx <= 1\nx >= 0"), data={"a": "1", "b": "2"})
    assert identity(one) == identity(replace(one, data={"b": "2", "a": "1"}))


def test_the_worksheet_says_how_each_kind_is_marked_and_typed(tmp_path):
    text = f"exercises:\n- problem: {PROBLEM}\n- {{kind: dual, problem: {PROBLEM}}}"
    out = build(config(tmp_path, text), tmp_path / "out").folder
    page = (out / "students" / "worksheet.html").read_text(encoding="utf-8")
    assert "Exercise 1 has 100 points: 15 for the set-up" in page
    assert "Exercise 2 has 100 points, shared among the parts" in page
    assert page.index("For exercise 1") < page.index("For exercise 2")


def test_a_class_gets_different_variants_of_every_kind(tmp_path):
    kinds = [name for name, kind in KINDS.items() if not kind.by_moves]
    path = config(tmp_path, "exercises:\n" + "".join(f"- kind: {name}\n" for name in kinds))
    (tmp_path / "class.csv").write_text("name\nStudent 1\nStudent 2\n")
    built = build(path, tmp_path / "out", roster=tmp_path / "class.csv")
    held = {item.exercise.id: item.exercise for s in built.students for item in s.exercises}
    assert [exercise.kind for exercise in held.values()] == kinds * 2
    with open(built.folder / "key" / "answers.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [grade(held[row["id"]], row["answer"]).score for row in rows] == [1] * len(held)
    assert {row["pivots"] for row in rows} == {""}
    report = (built.folder / "key" / "report.html").read_text(encoding="utf-8")
    assert "In a row with no pivots" in report
