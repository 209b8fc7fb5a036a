"""`rubric`, `feedback` and `exact` in config.yaml."""

from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.course import build, stored_set
from pivotlab.course.config import load_config
from pivotlab.formats import ExerciseError, load_exercise
from pivotlab.formats.grading import Feedback, Grading, Rubric

ENTRIES = """exercises:
  - problem: "max x + y; x + 2y <= 3; x, y >= 0"
  - outcome: optimal
    variables: 2
    constraints: 2
"""
MARKED = (
    "defaults: {feedback: why, rubric: {setup: 2, pivots: 6, answer: 2}}\n"
    + ENTRIES
    + "    exact: true\n    rubric: {slip: 10%}\n"
)


def everyones(folder):
    stored = stored_set(folder)
    sheets = [stored.exercises, *[student.exercises for student in stored.students]]
    return [item.exercise for sheet in sheets for item in sheet]


@pytest.mark.parametrize("with_roster", [False, True])
def test_a_rebuild_changes_the_marking_and_nobodys_problems(tmp_path, with_roster):
    config, out, roster = tmp_path / "config.yaml", tmp_path / "out", tmp_path / "class.csv"
    roster.write_text("name,email\nAda,ada@example.org\nBo,bo@example.org\n")
    options, notes = {"roster": roster} if with_roster else {}, []
    config.write_text(ENTRIES)
    build(config, out, **options)
    before = everyones(out)
    config.write_text(MARKED)
    build(config, out, notes.append, **options)

    assert [replace(exercise, grading=Grading()) for exercise in everyones(out)] == before
    assert any("marking changed for exercise 1, 2" in note for note in notes)
    stored = load_exercise(next(out.glob("students/**/02.json")))
    assert stored.grading == Grading(Rubric(2, 6, 2, slip=Fraction(1, 10)), Feedback.WHY, True)
    sheet = next(out.glob("students/**/worksheet.html")).read_text(encoding="utf-8")
    assert "Exercise 2 has 10 points: 2 for the set-up" in sheet and "arithmetic 10%" in sheet
    assert sheet.count("Exact numbers are required") == 1


@pytest.mark.parametrize(
    ("content", "line", "key"),
    [
        ("defaults:\n  rubric:\n    slip: 2\n" + ENTRIES, 3, "defaults.rubric.slip"),
        (ENTRIES + "    rubric: 5\n", 6, "exercises[1].rubric"),
        (ENTRIES + "    rubric:\n      answer: -1\n", 7, "exercises[1].rubric.answer"),
        (ENTRIES + "    feedback: all\n", 6, "exercises[1].feedback"),
        (ENTRIES + "    exact: very\n", 6, "exercises[1].exact"),
    ],
)
def test_a_mistake_names_its_line_and_key(tmp_path, content, line, key):
    (tmp_path / "config.yaml").write_text(content)
    with pytest.raises(ExerciseError) as caught:
        load_config(tmp_path / "config.yaml", lambda _: None)
    assert (caught.value.line, caught.value.key) == (line, key)
