import json
import os
import subprocess
import sys
from dataclasses import FrozenInstanceError
from itertools import permutations

import pytest

from pivotlab.formats import ExerciseError, exercise_from_json, exercise_to_json
from pivotlab.generator import OrderError, Outcome, Spec, generate, order

DIGEST = """
import hashlib, json
from pivotlab.formats import exercise_to_json
from pivotlab.generator import Outcome, Spec, generate

digest = hashlib.sha256()
for outcome in Outcome:
    for method, rule in ("auto", "any"), ("two-phase", "greatest-improvement"):
        spec = Spec(outcome=outcome, variables=4, constraints=3, method=method, rule=rule)
        for exercise in generate(spec, "Jüri", 6):
            digest.update(json.dumps(exercise_to_json(exercise)).encode())
print(digest.hexdigest()[:16])
"""


def run(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.check_output(command, env=os.environ | environment, text=True).strip()


@pytest.fixture
def small_budget(monkeypatch):
    monkeypatch.setattr(order, "WORK", 10_000_000)


@pytest.mark.parametrize("hash_seed", ["0", "1", "4242"])
def test_a_seed_gives_the_same_exercises_everywhere(hash_seed):
    """A change of this digest changes the exercises of everyone who has kept a seed."""
    assert run(DIGEST, PYTHONHASHSEED=hash_seed) == "b71cdd80a515d8aa"


def test_ordering_needs_no_numpy_until_the_search():
    script = "import sys, pivotlab.generator as g; g.Spec(outcome='optimal'); print(*sys.modules)"
    assert "numpy" not in run(script).split()


def test_the_first_exercises_do_not_depend_on_the_count():
    spec = Spec(outcome="optimal", variables=3, constraints=3)
    many = generate(spec, 5, 40)
    assert all(generate(spec, 5, count) == many[:count] for count in (0, 1, 2, 17))


def test_seeds():
    spec = Spec(outcome="optimal", variables=3, constraints=3)
    assert generate(spec, 7) == generate(spec, "7")
    assert len({generate(spec, seed)[0].problem for seed in (0, 1, -1, 10**30, "", "é")}) == 6


def test_exercises_differ_by_more_than_order():
    def least_arrangement(problem):
        return min(
            (
                tuple(problem.objective[j] for j in p),
                *sorted((*(c.coefficients[j] for j in p), c.rhs) for c in problem.constraints),
            )
            for p in permutations(range(2))
        )

    exercises = generate(Spec(outcome="degenerate", max_denominator=1), count=300)
    assert len({least_arrangement(e.problem) for e in exercises}) == 300
    assert len({e.id for e in exercises}) == 300


def test_paths_vary():
    exercises = generate(Spec(outcome="optimal", variables=3, constraints=3), count=60)
    firsts = {(step.entering, step.leaving) for e in exercises for step in e.solve().steps[:1]}
    assert len(firsts) == 9


@pytest.mark.parametrize("outcome", Outcome)
def test_an_exercise_tells_neither_outcome_nor_seed(outcome):
    [exercise] = generate(Spec(outcome=outcome), "secret")
    data = exercise_to_json(exercise)
    assert (data["kind"], data["method"], data["rule"]) == ("simplex", "auto", "any")
    assert outcome not in json.dumps(data) and "secret" not in json.dumps(data)
    assert exercise_from_json(data) == exercise


def test_an_ordered_method_and_rule_are_stated():
    [exercise] = generate(Spec(outcome="optimal", method="two-phase", rule="bland"))
    assert (exercise.method, exercise.rule) == ("two-phase", "bland")


def test_spec_is_frozen_and_takes_words():
    spec = Spec(outcome="optimal")
    assert spec.outcome is Outcome.OPTIMAL
    with pytest.raises(FrozenInstanceError):
        spec.pivots = 3


@pytest.mark.parametrize(
    ("controls", "key", "words"),
    [
        ({"outcome": "unbouned"}, "outcome", "Did you mean 'unbounded'"),
        ({"sense": None}, "sense", "min, max"),
        ({"rule": "blnd"}, "rule", "'bland'"),
        ({"variables": 1}, "variables", "from 2 to 8"),
        ({"variables": "3"}, "variables", "whole number"),
        ({"constraints": 9}, "constraints", "from 2 to 8"),
        ({"pivots": -1}, "pivots", "from 0 to 20"),
        ({"pivots": True}, "pivots", "whole number"),
        ({"max_denominator": 0}, "max_denominator", "1 or more"),
        ({"outcome": "infeasible", "method": "primal"}, "method", "two-phase"),
        ({"outcome": "infeasible", "pivots": 0}, "pivots", "1 or more"),
        ({"outcome": "degenerate", "method": "two-phase", "pivots": 1}, "pivots", "2 or more"),
    ],
)
def test_a_senseless_order_is_refused_at_once(controls, key, words):
    with pytest.raises(OrderError, match=words) as caught:
        Spec(**{"outcome": "optimal", **controls})
    assert caught.value.key == key and isinstance(caught.value, ExerciseError)


def test_a_negative_count_is_refused():
    with pytest.raises(OrderError, match="count"):
        generate(Spec(outcome="optimal"), count=-1)


@pytest.mark.parametrize(
    ("controls", "key"),
    [
        ({"pivots": 9}, "pivots"),  # Two rows in two variables have only six bases.
        ({"outcome": "degenerate", "method": "two-phase", "rule": "greatest-improvement"}, "rule"),
        ({"pivots": 3, "max_denominator": 1}, "max_denominator"),
    ],
)
def test_an_order_out_of_reach_names_a_control(small_budget, controls, key):
    with pytest.raises(OrderError) as caught:
        generate(Spec(**{"outcome": "optimal", **controls}))
    assert caught.value.key == key


def test_running_out_of_problems_names_the_count(monkeypatch, small_budget):
    monkeypatch.setattr("pivotlab.generator.simplex._fingerprint", lambda draft: draft.costs[0])
    with pytest.raises(OrderError, match=r"only \d+ of 50") as caught:
        generate(Spec(outcome="optimal"), count=50)
    assert caught.value.key == "count"
