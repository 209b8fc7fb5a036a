"""`solve --report`, `--target` and `compare`."""

import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course.kinds import KINDS

PLANE = "max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\nx1, x2 >= 0\n"


def run(*words, text=PLANE):
    return CliRunner().invoke(main, list(map(str, words)), input=text)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_worked_page_and_a_problem_to_solve_bare(kind, tmp_path):
    made = run("generate", "--kind", kind, "--outcome", "optimal", "--seed", 1, "--json").stdout
    page = tmp_path / "page.html"
    assert run("solve", "-", "-o", page, text=made).stdout == run("solve", "-", text=made).stdout
    assert json.loads(made)["id"] in page.read_text(encoding="utf-8")
    own = json.loads(run("solve", "-", "--json", text=made).stdout)
    bare = json.loads(run("solve", "-", "--json", "--method", "newton", text=made).stdout)
    assert "answer" not in bare and bare["objective"] == own["objective"]


def test_a_system_keeps_its_kind_and_loses_its_objective_under_its_own_methods():
    problem = {"sense": "max", "variables": ["x"], "objective": ["1"]}
    problem["constraints"] = [{"coefficients": ["1"], "relation": ">=", "rhs": "2"}]
    made = json.dumps({"kind": "feasibility", "problem": problem})
    for options in ((), ("--method", "min-angle")):
        found = json.loads(run("solve", "-", "--json", *options, text=made).stdout)
        assert found["x"] == {"x": "2"} and "answer: feasible, x = 2" in found["answer"]


def test_the_target_is_any_exact_number(tmp_path):
    page = tmp_path / "page.pdf"
    result = run("solve", "-", "--method", "target", "--target", "-1,5", "--json", "--report", page)
    assert json.loads(result.stdout)["target"]["value"] == "-3/2"
    assert page.read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve - --method target", "needs a value to aim at"),
        ("solve - --target 3", "--target: only the method target"),
        ("solve - --method target --target much", "--target: 'much' is not a number"),
        ("compare - --target 1/0", "--target: '1/0' divides by zero"),
        ("solve - --report page.docx", "End its name in .html or .pdf"),
        ("compare - --report no/such/folder.html", "cannot be written"),
    ],
)
def test_unusable_options_exit_with_2(words, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run(*words.split())
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", ["solve", "compare"])
def test_the_input_is_never_replaced(command, tmp_path):
    path = tmp_path / "problem.html"
    path.write_text(PLANE)
    assert "replace its own input" in run(command, path, "-o", path).stderr
    with path.open() as source:
        words = [sys.executable, "-m", "pivotlab.cli", command, "-", "-o", path]
        piped = subprocess.run(words, stdin=source, capture_output=True, text=True)
    assert "replace its own input" in piped.stderr and path.read_text() == PLANE


def test_compare_lists_runs_and_misfits():
    found = json.loads(run("compare", "-", "--json").stdout)
    assert {(row["status"], row["objective"]) for row in found["runs"]} == {("optimal", "86/7")}
    assert [misfit["method"] for misfit in found["misfits"]] == ["dual", "target"]
    assert found["runs"][0] == {
        "method": "primal",
        "rule": None,
        "steps": 2,
        "first_phase": 0,
        "phase_two": 2,
        "status": "optimal",
        "objective": "86/7",
        "safeguards": [],
    }
    aimed = json.loads(run("compare", "-", "--json", "--target", "0").stdout)["runs"][-1]
    assert (aimed["method"], aimed["status"]) == ("target", "feasible")


def test_compare_says_how_to_get_the_plot(tmp_path):
    text = " ".join(run("compare", "-").stdout.split())
    assert "add --report PAGE.html" in text and "dual does not fit" in text
    page = tmp_path / "paths.html"
    assert "add --report" not in run("compare", "-", "--report", page).stdout
    drawn = page.read_text(encoding="utf-8")
    assert 'class="interior"' in drawn and 'class="path"' in drawn
    assert "plot" not in run("compare", "-", text="max x; x <= 1").stdout
