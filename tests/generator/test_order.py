import json
import os
import subprocess
import sys
from dataclasses import FrozenInstanceError, replace
from itertools import islice, permutations

import pytest

from pivotlab.formats import ExerciseError, exercise_from_json, exercise_to_json
from pivotlab.generator import OrderError, Outcome, Spec, generate, order, variants

DIGEST = """
import hashlib, json
from pivotlab.formats import exercise_to_json
from pivotlab.generator import Outcome, Spec, generate

digest = hashlib.sha256()
for outcome in Outcome:
    for variables, method in (2, "auto"), (4, "two-phase"):
        spec = Spec(outcome="cycling")
        if outcome != "cycling":
            spec = Spec(outcome=outcome, variables=variables, method=method)
        for exercise in generate(spec, "Jüri", 2):
            digest.update(json.dumps(exercise_to_json(exercise)).encode())
print(digest.hexdigest()[:16])
"""


def run(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.check_output(command, env=os.environ | environment, text=True).strip()


@pytest.fixture
def small_budget(monkeypatch):
    monkeypatch.setattr(order, "WORK", 10_000_000)


@pytest.mark.parametrize("hash_seed", ["0", "4242"])
def test_a_seed_gives_the_same_exercises_everywhere(hash_seed):
    """A change of this digest changes the exercises of everyone who has kept a seed."""
    assert run(DIGEST, PYTHONHASHSEED=hash_seed) == "cceeadab9730d846"


def test_ordering_needs_no_numpy_until_the_search():
    script = "import sys, pivotlab.generator as g; g.Spec(outcome='optimal'); print(*sys.modules)"
    assert "numpy" not in run(script).split()


def test_the_first_exercises_do_not_depend_on_the_count():
    spec = Spec(outcome="optimal", variables=3, constraints=3)
    many = generate(spec, 5, 40)
    assert all(generate(spec, 5, count) == many[:count] for count in (0, 1, 2, 17))
    assert list(islice(variants(spec, 5), 40)) == many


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

    exercises = generate(Spec(outcome="degenerate", max_denominator=1), count=40)
    assert len({least_arrangement(e.problem) for e in exercises}) == 40
    assert len({e.id for e in exercises}) == 40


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
        ({"pivots": "4-2"}, "pivots", "low end first"),
        ({"pivots": 9, "method": "primal"}, "pivots", "3 or fewer"),
        ({"relations": {"<": 1}}, "relations", "not known"),
        ({"relations": {"<=": 3}, "constraints": 2}, "relations", "come to 3"),
        ({"relations": [">="], "method": "primal"}, "method", "slack basis"),
        ({"relations": {">=": 2}, "phase_one_pivots": 1}, "phase_one_pivots", "2 or more"),
        ({"free": 2, "bounded": 1, "variables": 2}, "free", "more than 2"),
        ({"traps": ["zero-ratio"]}, "traps", "degenerate"),
        ({"traps": "zero-ration"}, "traps", "Did you mean"),
        ({"integer_answer": "yes"}, "integer_answer", "true or false"),
        ({"rhs": [50, 90], "max_entry": 20}, "max_entry", "50 or more"),
        ({"coefficients": [3, 9], "max_denominator": 2}, "max_denominator", "3 or more"),
        (
            {"outcome": "unbounded", "coefficients": [1, 9], "method": "primal"},
            "coefficients",
            "neg",
        ),
        ({"outcome": "unbounded", "bounded": 2, "variables": 2}, "bounded", "no ray"),
        ({"outcome": "cycling", "rule": "bland"}, "rule", "dantzig"),
        ({"outcome": "cycling", "variables": 3}, "variables", "4 or more"),
    ],
)
def test_a_senseless_order_is_refused_at_once(controls, key, words):
    with pytest.raises(OrderError, match=words) as caught:
        Spec(**{"outcome": "optimal", **controls})
    assert caught.value.key == key and isinstance(caught.value, ExerciseError)


def test_controls_are_read_as_yaml_and_flags_give_them():
    plain = Spec(outcome="optimal", pivots=[2, 4], rhs=(-5, 5), relations={">=": 1, "<=": 2})
    assert Spec(outcome="optimal", pivots="2-4", rhs="-5..5", relations="le:2, ge:1") == plain
    assert replace(plain) == plain and plain.limits().constraints == 3


def test_a_negative_count_is_refused():
    with pytest.raises(OrderError, match="count"):
        generate(Spec(outcome="optimal"), count=-1)


@pytest.mark.parametrize(
    ("controls", "key"),
    [
        ({"degeneracy": "optimum"}, "degeneracy"),
        ({"outcome": "infeasible", "phase_two_pivots": 1}, "phase_two_pivots"),
        ({"pivots": 3, "max_denominator": 1}, "max_denominator"),
    ],
)
def test_an_order_out_of_reach_names_a_control(small_budget, controls, key):
    with pytest.raises(OrderError) as caught:
        generate(Spec(**{"outcome": "optimal", **controls}))
    assert caught.value.key == key


def test_running_out_of_problems_names_the_count(monkeypatch, small_budget):
    monkeypatch.setattr("pivotlab.generator.simplex.canonical", lambda p: p.objective[0])
    with pytest.raises(OrderError, match=r"only \d+ different") as caught:
        generate(Spec(outcome="optimal"), count=50)
    assert caught.value.key == "count"
