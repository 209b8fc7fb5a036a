"""`generate`, `solve`, `grade` and `hint` for every row of the table of kinds."""

import json

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course.kinds import DEFAULT, KINDS

OTHERS = [name for name in KINDS if name != DEFAULT]


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def exercise_file(home, kind):
    (home / "ex.json").write_text(run("generate", "--kind", kind, "--json").stdout, "utf-8")
    return home / "ex.json"


@pytest.mark.parametrize("kind", OTHERS)
def test_what_solve_prints_earns_full_marks(kind, tmp_path):
    path, work = exercise_file(tmp_path, kind), tmp_path / "work.txt"
    assert json.loads(path.read_text("utf-8"))["kind"] == kind
    work.write_text(run("solve", path).stdout, "utf-8")
    assert json.loads(run("grade", path, work, "--json").stdout)["score"] == 1
    assert json.loads(run("solve", path, "--json").stdout)["answer"] == work.read_text("utf-8")


@pytest.mark.parametrize("kind", OTHERS)
def test_the_question_is_printed_as_text(kind):
    result = run("generate", "--kind", kind)
    assert result.exit_code == 0
    assert len(result.stdout.split()) > 20
    assert result.stdout.replace("\n", "").isprintable()


def test_a_mix_of_another_kind_has_its_quotas(tmp_path):
    mix = run("generate", "--kind", "bases", "--outcome", "optimal=2,unbounded=1", "--json")
    found = []
    for line in mix.stdout.splitlines():
        (tmp_path / "ex.json").write_text(line)
        found.append(json.loads(run("solve", tmp_path / "ex.json", "--json").stdout)["status"])
    assert sorted(found) == ["optimal", "optimal", "unbounded"]


def test_data_gives_a_kind_its_options():
    result = run("generate", "--kind", "model", "--data", "family=power", "--json")
    assert json.loads(result.stdout)["data"]["family"] == "power"
    for wrong in ("form", "form=round"):
        result = run("generate", "--kind", "convert", "--data", wrong)
        assert result.exit_code == 2 and "--data" in result.stderr


def test_a_kind_with_no_hints_says_so(tmp_path):
    (tmp_path / "work.txt").write_text("")
    result = run("hint", exercise_file(tmp_path, "dual"), tmp_path / "work.txt")
    assert result.exit_code == 2
    assert "ex.json" in result.stderr and "no hints" in result.stderr


def test_solving_by_steps_needs_an_outcome():
    result = run("generate")
    assert result.exit_code == 2 and "--outcome" in result.stderr
