import json

import pytest
from click.testing import CliRunner

from pivotlab.cli import main

from support import ROOT

EXERCISE, WORK = str(ROOT / "examples/exercise.lp"), str(ROOT / "examples/work.txt")


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def test_the_terminal_marks_the_pivot_and_the_wrong_cell_without_colour():
    result = run("grade", EXERCISE, WORK)
    assert result.exit_code == 0
    assert "\x1b" not in result.stdout
    assert "[4/3]" in result.stdout and "!3!" in result.stdout
    assert "It should be 6 - 1 × 4 = 2." in result.stdout
    assert "Score: 93.5 of 100." in result.stdout


def test_json_has_the_contract_shape():
    report = json.loads(run("grade", EXERCISE, WORK, "--json").stdout)
    assert report["score"] == 0.935
    assert [step["index"] for step in report["steps"]] == [0, 1, 2]
    (finding,) = report["steps"][1]["findings"]
    assert (finding["code"], finding["severity"]) == ("cell-wrong", "error")
    assert finding["cells"] == [{"row": "s2", "column": "rhs"}]
    assert [f["code"] for f in report["steps"][2]["findings"]] == ["follow-through"]
    assert [f["severity"] for f in report["answer"]["findings"]] == ["note"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("4/3   -1/6", "4/3   -l/6", "line 10: '-l/6'"),
        ("0   4/3   -1/6  1", "0   4/3   1", "line 10: this row has 4 numbers"),
        ("2/3   1/6 ", "2/0   1/6 ", "line 9: '2/0' divides by zero"),
    ],
)
def test_unreadable_work_gets_its_line_and_no_score(tmp_path, old, new, said):
    path = tmp_path / "work.txt"
    path.write_text((ROOT / "examples/work.txt").read_text().replace(old, new))
    result = run("grade", EXERCISE, path, "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"{path}, {said}" in result.stderr


def test_a_faulty_exercise_is_not_blamed_on_the_work(tmp_path):
    path = tmp_path / "exercise.json"
    problem = {
        "sense": "min",
        "variables": ["x"],
        "objective": ["1"],
        "constraints": [{"coefficients": ["2"], "relation": ">=", "rhs": "1"}],
    }
    path.write_text(json.dumps({"problem": problem, "method": "primal"}))
    result = run("grade", path, WORK)
    assert result.exit_code == 2
    assert str(path) in result.stderr and "work.txt" not in result.stderr


def test_every_key_of_the_sample_course_earns_full_marks(tmp_path):
    assert run("build", ROOT / "config.yaml", "-o", tmp_path / "out").exit_code == 0
    records = json.loads((tmp_path / "out/manifest.json").read_text())["exercises"]
    assert records
    for record in records:
        files = [tmp_path / "out" / record[key] for key in ("exercise", "work")]
        assert json.loads(run("grade", *files, "--json").stdout)["score"] == 1
