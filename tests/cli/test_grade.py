import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.formats import exercise_to_json, load_exercise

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


def test_the_score_can_be_added_up():
    text = run("grade", EXERCISE, WORK).stdout
    assert "65  Pivots (2 pivots at 32.5 each)" in text
    assert "-6.5    Tableau 2: cell wrong (20% of 32.5)" in text


def test_the_exercises_settings_are_obeyed_and_the_level_can_be_overridden(tmp_path):
    grading = {
        "feedback": "result",
        "rubric": {"setup": 1, "pivots": 8, "answer": 1, "slip": "50%"},
    }
    path = tmp_path / "exercise.json"
    path.write_text(json.dumps({**exercise_to_json(load_exercise(EXERCISE)), "grading": grading}))
    assert run("grade", path, WORK).stdout == "Score: 8 of 10. The work has a mistake.\n"
    assert "6 - 1 × 4 = 2" in run("grade", path, WORK, "--feedback", "values").stdout


def test_a_report_is_written_at_the_level_asked_for(tmp_path):
    page, printed = tmp_path / "report.html", tmp_path / "report.pdf"
    assert "Score: 93.5" in run("grade", EXERCISE, WORK, "--report", page).stdout
    assert "6 − 1 × 4 = 2" in page.read_text(encoding="utf-8")
    run("grade", EXERCISE, WORK, "--report", page, "--feedback", "why")
    assert "× 4" not in page.read_text(encoding="utf-8")
    run("grade", EXERCISE, WORK, "--report", printed)
    assert printed.read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("name", "said"),
    [("r.doc", ".html or .pdf"), ("no/r.html", "cannot be written"), ("w.html", "its own input")],
)
def test_a_report_that_cannot_be_written_is_refused(tmp_path, name, said):
    work, text = tmp_path / "w.html", (ROOT / "examples/work.txt").read_text()
    work.write_text(text)
    result = run("grade", EXERCISE, work, "--report", tmp_path / name)
    assert result.exit_code == 2 and said in result.stderr
    assert work.read_text() == text


def test_only_a_report_loads_the_page_makers():
    script = (
        "import sys; from pivotlab.cli import main\n"
        "main(['grade', *sys.argv[1:]], standalone_mode=False)\n"
        "sys.exit(bool({'jinja2', 'typst'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", script, EXERCISE, WORK], check=True, capture_output=True)
