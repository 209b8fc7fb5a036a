import json
from fractions import Fraction

import pytest

from pivotlab.formats import ExerciseError, load_exercise

from support import CASES

LISTED = CASES / "models" / "expected.json"
EXPECTED = json.loads(LISTED.read_text()) if LISTED.exists() else {}
ABSENT = pytest.param(None, marks=pytest.mark.skip(reason="no ../shared/cases/models"))


@pytest.mark.parametrize("name", list(EXPECTED) or [ABSENT])
def test_public_models_give_their_known_results(name):
    path, expected = LISTED.with_name(name), EXPECTED[name]
    if expected["status"] == "refused":
        with pytest.raises(ExerciseError, match="integer"):
            load_exercise(path)
        return
    solution = load_exercise(path).solve()
    assert solution.status == expected["status"]
    if "objective" in expected:
        assert abs(solution.objective - Fraction(expected["objective"])) < 1e-6
