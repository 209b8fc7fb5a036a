"""What comes from the web: configs, and pasted class lists."""

import os
import time

import pytest

from pivotlab.course import hosted
from pivotlab.course.class_lists import matched, pasted_list
from pivotlab.course.config import read_config
from pivotlab.course.yaml_in import parse_yaml
from pivotlab.formats import ExerciseError

ONE = "exercises:\n  - outcome: optimal\n"


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("exercises:\n  - problem: {file: FOLDER/p.txt}", "exercises[0].problem.file"),
        ("exercises:\n  - <<: {problem: {<<: {file: FOLDER/p.txt}}}", "exercises[0].problem.file"),
        ("templates: FOLDER\n" + ONE, "templates"),
        ("exercises:\n  - {kind: model, data: {family: diet, text: A}}", "exercises[0].data.text"),
    ],
)
def test_what_a_trusted_config_may_reach_is_refused(tmp_path, text, key):
    (tmp_path / "p.txt").write_text("max x\nx <= 3")
    text = text.replace("FOLDER", tmp_path.as_posix())
    assert read_config(text, "config.yaml", print).entries
    with pytest.raises(ExerciseError, match="on a server") as raised:
        hosted.hosted_config(text, 1, print)
    assert raised.value.key == key


@pytest.mark.parametrize(
    ("text", "sheets", "said"),
    [
        (ONE + "#" * hosted.MOST_CHARACTERS, 1, "longer than"),
        (ONE + "    count: 31", 1, "line 2, .* at most 30 exercises"),
        (ONE + "    count: 20", 51, "at most 50 variants"),
        ("exercises:\n  - problem: max x" + "; x <= 1" * 13, 1, "more than 12"),
    ],
    ids=range(4),
)
def test_limits(text, sheets, said):
    with pytest.raises(ExerciseError, match=said):
        hosted.hosted_config(text, sheets, print)


@pytest.mark.parametrize(
    "text",
    [ONE, ONE + "seed:\n", ONE + "seed: ''", ONE + "...\n", "{exercises: [{outcome: optimal}]}",
     "  exercises:\n  - problem: |\n      max x\n      x <= 0.10\n"],
)  # fmt: skip
def test_a_seed_is_added_and_nothing_else_changes(text):
    first, second = (parse_yaml(hosted.seeded(text), "")[0] for _ in range(2))
    assert first.pop("seed") != second.pop("seed")
    assert first == {"exercises": parse_yaml(text, "")[0]["exercises"]}


def test_a_seed_and_comments_are_kept():
    assert hosted.seeded(f"seed: mine\n{ONE}") == f"seed: mine\n{ONE}"
    assert hosted.seeded(f"# note\n{ONE}").startswith(f"# note\n{ONE}")


def test_work_that_hangs_or_dies_is_an_error_and_a_mistake_keeps_its_place():
    with pytest.raises(ExerciseError, match="more than the limit"):
        hosted.within(0.1, time.sleep, 600)
    with pytest.raises(hosted.Crashed):
        hosted.within(60, os._exit, 1)
    with pytest.raises(ExerciseError, match=r"line 3, exercises\[0\].count"):
        hosted.within(60, hosted.preview, (ONE + "    count: x", 1))


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("One, Student\n\nStudent 2", [("One, Student", "", ()), ("Student 2", "", ())]),
        ("Student 1\nStudent 2 b@x.org", [("Student 1", "", ()), ("Student 2", "b@x.org", ())]),
        ('"Student 1" <a@x.org>;', [("Student 1", "a@x.org", ())]),
        ("s00123\tStudent 1", [("Student 1", "", ("s00123",))]),
        ("ID\tName\n7\tStudent 1", [("Student 1", "", ("7",))]),
    ],
)
def test_pasted_lists(text, wanted):
    assert [(s.name, s.email, s.ids) for s in pasted_list(text, print)] == wanted


def test_namesakes_stay_apart_and_an_address_comes_before_a_name():
    known = pasted_list("Student 1, a@x.org\nStudent 2, 100", print)
    listed = pasted_list("Student 1\nRenamed, A@x.org\nStudent 2, 200", print)
    assert matched(listed, known) == {1: 0}
