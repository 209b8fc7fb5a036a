import json
import re
from dataclasses import replace

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.formats import read_exercise
from pivotlab.formats.grading import Feedback, Grading
from pivotlab.grader import hint
from pivotlab.templates.feedback.hints import hint_texts, mistake_warning

from students.trials import valid_trial
from students.typing_up import typed
from students.working import Work
from support import ROOT

EXERCISE = read_exercise("max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4")
FIRST = "x1 x2 u v b\nu 2 1 1 0 3\nv 1 4 0 1 4\nz -7 -6 0 0 0\n"


def test_hints_go_from_a_nudge_to_the_numbers_in_the_students_names():
    texts = hint_texts(hint(EXERCISE, FIRST))
    assert "x1" not in texts[0] + texts[1]
    assert texts[2] == "Enter x1. The ratios are 3/2 for u, 4 for v, so u leaves."
    assert "Divide row u by 2" in texts[3] and "Add 7 times the new row to row z" in texts[3]


def test_hints_follow_the_students_own_tableau_and_own_up_to_its_mistake():
    found = hint(EXERCISE, FIRST.replace("1 0 3", "1 0 30"))
    assert "v leaves" in hint_texts(found)[2]
    assert mistake_warning(found).startswith("Tableau 1 ")


def test_a_negative_right_hand_side_sends_the_student_back():
    work = FIRST + "\nu 0 -7 1 -2 -5\nx1 1 4 0 1 4\nz 0 22 0 7 28"
    assert "u = -5" in hint_texts(hint(EXERCISE, work))[2]


def test_no_work_gets_the_set_up():
    texts = hint_texts(hint(EXERCISE, ""))
    assert "s1, s2" in texts[2] and "-7  -6" in texts[3]


@pytest.mark.parametrize("level", [Feedback.RESULT, Feedback.WHERE, Feedback.WHY])
def test_a_lower_level_gives_no_pivot_or_verdict_away(level):
    exercise = replace(EXERCISE, grading=Grading(feedback=level))
    last = "x1 x2 u v b\nx1 1 0 4/7 -1/7 8/7\nx2 0 1 -1/7 2/7 5/7\nz 0 0 22/7 5/7 86/7"
    assert hint_texts(hint(exercise, FIRST)) == hint_texts(hint(exercise, last))


@pytest.mark.parametrize("seed", range(42))
def test_the_hint_is_a_legal_move_in_every_notation(seed):
    trial = valid_trial(seed)
    tables = trial.work.tables[: 1 + seed % len(trial.work.tables)]
    last, sense = tables[-1], trial.exercise.problem.sense
    style = replace(trial.style, header="always", labels=True, subscript="", slack_letter="s")
    found = hint(trial.exercise, typed(Work(tables, None), sense, style))
    assert all(hint_texts(found)) and found.first_mistake is None
    columns = [last.columns[j] for j in last.improving()]
    if any(last.goal[last.columns.index(name)] for name in last.basis):
        assert found.advice == "price-out"
    elif found.advice == "pivot" and (columns or len(last.goals) == 1):
        j = last.columns.index(found.facts["entering"])
        assert last.goal[j] < 0
        assert found.facts["leaving"] in [last.basis[i] for i in last.tightest(j)]
    elif found.advice == "unbounded" and len(last.goals) == 1:
        assert not last.ratios(last.columns.index(found.facts["entering"]))
    else:
        assert not columns or len(last.goals) == 2


def test_the_command_stops_at_a_level():
    files = [str(ROOT / "examples" / name) for name in ("exercise.lp", "work.txt")]
    result = CliRunner().invoke(main, ["hint", *files, "--level", "3"])
    assert re.findall(r"(?m)^\d", result.stdout) == ["1", "2", "3"]
    data = json.loads(CliRunner().invoke(main, ["hint", *files, "--json"]).stdout)
    assert "Tableau 2" in data["warning"] and "x1 = 5/2" in data["hints"][3]
