from collections import Counter
from dataclasses import replace

import pytest

from pivotlab.formats import exercise_to_json
from pivotlab.generator import OrderError, Spec, generate, generate_mixed, mixed_specs

from .inspection import inspect
from .looks import accuracy
from .orders import OUTCOMES

SPEC = Spec(outcome="optimal", variables=3, constraints=3)
THREE = ["optimal", "unbounded", "infeasible"]


def problems(spec, count):
    return [exercise_to_json(exercise)["problem"] for exercise in generate(spec, 1, count)]


def test_quotas_are_met_and_shuffled():
    quotas = {"optimal": 3, "unbounded": 1, "infeasible": 2}
    sets = [generate_mixed(SPEC, quotas, seed) for seed in range(4)]
    orders = {tuple(str(exercise.solve().status) for exercise in each) for each in sets}
    assert len(orders) > 2 and all(Counter(order) == quotas for order in orders)
    assert generate_mixed(SPEC, dict(reversed(quotas.items())), 0) == sets[0]


def test_all_six_outcomes_share_their_size_and_rows():
    forms = set()
    for outcome, spec in mixed_specs(Spec(outcome="optimal"), OUTCOMES).items():
        book = inspect(exercise_to_json(generate(spec)[0]), {"outcome": outcome})
        forms.add((len(book.c), *sorted(book.relations)))
    assert forms == {(4, "<=", "<=", ">=")}


def test_the_look_gives_little_away():
    """A blind guess is right one time in three."""
    mixed = accuracy([problems(spec, 30) for spec in mixed_specs(SPEC, THREE).values()])
    alone = accuracy([problems(replace(SPEC, outcome=outcome), 30) for outcome in THREE])
    assert mixed < 0.6 and alone > 0.8


def test_an_option_of_one_outcome_is_for_that_one_alone():
    specs = mixed_specs(replace(SPEC, degeneracy="optimum"), ["optimal", "degenerate"])
    for outcome, spec in specs.items():
        inspect(exercise_to_json(generate(spec)[0]), {"outcome": outcome, "degeneracy": "optimum"})


def test_a_mix_of_one_is_a_plain_order():
    assert mixed_specs(SPEC, ["multiple"]) == {"multiple": replace(SPEC, outcome="multiple")}


@pytest.mark.parametrize(
    ("controls", "quotas", "key"),
    [
        ({"method": "primal"}, {"optimal": 1, "infeasible": 1}, "method"),
        ({}, {"optimal": 1, "best": 1}, "outcome"),
        ({}, {"optimal": -1}, "outcome"),
    ],
)
def test_a_mix_that_cannot_be_had(controls, quotas, key):
    with pytest.raises(OrderError) as caught:
        generate_mixed(replace(SPEC, **controls), quotas)
    assert caught.value.key == key
