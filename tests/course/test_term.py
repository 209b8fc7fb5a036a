"""The sample term builds, covers the course, and its stored answers earn full marks."""

import json

import pytest

from pivotlab.course import build, grade, stored_set
from pivotlab.course.config import load_config
from pivotlab.course.kinds import KINDS
from pivotlab.formats import load_exercise
from pivotlab.solver.solution import BY_HAND

from support import ROOT

TERM = sorted((ROOT / "examples" / "term").glob("*.yaml"))


def test_the_term_has_every_kind_and_graded_method():
    keys = [entry.keys for path in TERM for entry in load_config(path, print).entries]
    assert len(TERM) == 8
    assert {key.kind for key in keys} == set(KINDS)
    assert {key.method for key in keys} >= {"primal", "two-phase", "big-m", "dual", "revised"}
    assert {key.method for key in keys} >= set(BY_HAND)


@pytest.mark.parametrize("path", TERM, ids=lambda path: path.stem)
def test_each_stored_answer_earns_full_marks(path, tmp_path):
    notes = []
    out = build(path, tmp_path / "out", notes.append).folder
    assert notes == []
    records = json.loads((out / "manifest.json").read_text(encoding="utf-8"))["exercises"]
    assert len({record["id"] for record in records}) == len(records) >= 4
    for record, item in zip(records, stored_set(out).exercises):
        exercise = load_exercise(out / record["exercise"])
        assert (exercise.id, exercise.problem) == (item.exercise.id, item.exercise.problem)
        assert grade(exercise, (out / record["work"]).read_bytes()).score == 1, record["number"]
