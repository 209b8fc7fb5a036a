import json

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.formats import NOTATIONS

SMALL = "max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n"


def run(text, *options):
    return CliRunner().invoke(main, ["solve", "-", *options], input=text)


def test_json_is_alone_on_standard_output():
    result = run(SMALL, "--json")
    data = json.loads(result.stdout)
    assert "assuming x1, x2 >= 0" in result.stderr
    assert (data["status"], data["objective"]) == ("optimal", "86/7")
    assert data["x"] == {"x1": "8/7", "x2": "5/7"}
    assert data["certificate"] == {"duals": ["22/7", "5/7"]}
    assert data["steps"][0] == {
        "phase": 2,
        "columns": ["x1", "x2", "s1", "s2"],
        "basis": ["s1", "s2"],
        "rows": [["2", "1", "1", "0"], ["1", "4", "0", "1"]],
        "rhs": ["3", "4"],
        "objective_row": ["-7", "-6", "0", "0"],
        "corner": "0",
        "move": "pivot",
        "entering": "x1",
        "leaving": "s1",
    }
    assert not {"entering", "leaving"} & data["steps"][-1].keys()


@pytest.mark.parametrize(
    ("text", "status", "certificate"),
    [
        ("max x; x >= 1", "unbounded", {"point": {"x": "1"}, "ray": {"x": "1"}}),
        ("max x; x >= 2; x <= 1", "infeasible", {"farkas": ["-1", "1"]}),
    ],
)
def test_no_optimum_is_a_job_done(text, status, certificate):
    result = run(text, "--json")
    data = json.loads(result.stdout)
    assert (result.exit_code, data["status"], data["certificate"]) == (0, status, certificate)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_text_ends_with_the_answer(notation):
    text = run(SMALL, "--notation", notation).stdout
    assert "enter x1, leave s1" in text
    assert text.endswith("answer: optimal, x1 = 8/7, x2 = 5/7, z = 86/7\n")


def test_options_choose_the_path_and_the_names():
    text = SMALL.replace("7x1", "5x1")
    assert run(text).stdout.split("enter ")[1].startswith("x2, leave s2")
    chosen = run(text, "--rule", "bland", "--naming", "numbered")
    assert chosen.stdout.split("enter ")[1].startswith("x1, leave x3")


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("", [], "no objective"),
        ("max x\nx < 1", [], "line 2"),
        ("min x; 2x >= 1", ["--method", "primal"], "two-phase"),
        (SMALL, ["--rule", "steepest"], "dantzig"),
    ],
)
def test_unusable_input_exits_with_2(text, options, words):
    result = run(text, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


def test_a_missing_file_is_named(tmp_path):
    result = CliRunner().invoke(main, ["solve", str(tmp_path / "absent.lp")])
    assert result.exit_code == 2 and "absent.lp: cannot be opened" in result.stderr
