"""What tests in several folders share."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT.parent / "shared" / "cases"


def shared_cases(name):
    """Parameters for each case in a shared JSON list, or one skipped parameter without it."""
    if not (CASES / name).exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason=f"no ../shared/cases/{name}"))]
    return [pytest.param(case, id=case["id"]) for case in json.loads((CASES / name).read_text())]
