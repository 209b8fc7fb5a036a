import json

import pytest

from pivotlab.formats import load_exercise
from pivotlab.grader import grade
from pivotlab.templates import report_to_json

from support import CASES

FOLDER = CASES / "work"
pytestmark = pytest.mark.skipif(not FOLDER.exists(), reason="no ../shared/cases/work")
EXPECTED = json.loads((FOLDER / "expected.json").read_text()) if FOLDER.exists() else {"none": {}}


def report(name):
    work = (FOLDER / f"{name}.txt").read_bytes()
    return report_to_json(grade(load_exercise(FOLDER / f"{name}.lp"), work))


def errors(part):
    return [finding for finding in part["findings"] if finding["severity"] == "error"]


@pytest.mark.parametrize("name", EXPECTED)
def test_the_expected_verdict(name):
    found, expected = report(name), EXPECTED[name]
    assert (found["score"] == 1) == expected["full_marks"]
    wrong = {str(step["index"]): errors(step) for step in found["steps"] if errors(step)}
    assert wrong.keys() == expected["errors"].keys()
    for index, details in expected["errors"].items():
        (finding,) = wrong[index]
        if "code" in details:
            assert finding["code"] == details["code"]
        if "cells" in details:
            assert [[c["row"], c["column"]] for c in finding["cells"]] == details["cells"]


def test_the_notes_hold():
    message = errors(report("wrong-row")["steps"][2])[0]["message"].replace("−", "-")
    assert "-100" in message and "75 against 100" in message
    assert [f["code"] for f in errors(report("slip-then-false-stop")["answer"])] == [
        "unbounded-missed"
    ]
