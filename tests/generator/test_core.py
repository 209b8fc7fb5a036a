"""The parts of the search, each against something exact."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from pivotlab.generator import Outcome, Spec
from pivotlab.generator.confirm import confirmed
from pivotlab.generator.plan import Polish, draw_plan
from pivotlab.generator.plant import CLIP, Planter
from pivotlab.generator.screen import faults
from pivotlab.generator.search import Budget, drafts
from pivotlab.generator.stream import Stream
from pivotlab.generator.values import Span, Trap
from pivotlab.solver import Method, Problem, solve


def test_the_stream_is_splitmix64():
    stream = Stream()
    stream._state = 0
    assert [stream.below(2**32) for _ in range(2)] == [0xE220A839, 0x6E789E6A]


def test_arrays_and_single_draws_agree():
    one, other = Stream("a", 1), Stream("a", 1)
    drawn = [*one.array(48, 500).tolist(), one.below(48)]
    assert drawn == [other.below(48) for _ in range(501)]
    assert set(drawn) == set(range(48))


def planted(spec, lanes):
    stream = Stream("plant")
    plan = next(filter(None, (draw_plan(spec.limits(), stream) for _ in range(500))))
    planter = Planter(plan)
    aims = planter.draw(np.repeat(np.arange(planter.size), lanes), stream)
    return plan, planter.plant(aims.reshape(planter.size, lanes))


def test_planted_tableaux_are_exact():
    plan, batch = planted(Spec(outcome="optimal", variables=5, constraints=4, pivots=4), 500)
    lanes = np.flatnonzero(faults(plan, batch)[0] == 0)
    assert len(lanes) and batch.denominators[:, lanes].max() <= 6
    for lane in lanes[:30]:
        rows = [[Fraction(v) for v in row] for row in batch.tableaux[0, :, :, lane].tolist()]
        for step, (r, q) in enumerate(plan.pivots, 1):
            column = [row[q] for row in rows]
            for i, row in enumerate(rows):
                row[q] = Fraction(i == r)
            scaled = [v / column[r] for v in rows[r]]
            rows = [[v - f * s for v, s in zip(row, scaled)] for row, f in zip(rows, column)]
            rows[r] = scaled
            below = int(batch.denominators[step, lane])
            assert batch.tableaux[step, :, :, lane].tolist() == [
                [v * below for v in w] for w in rows
            ]


def test_wild_candidates_are_clipped_and_faulted():
    plan, batch = planted(Spec(outcome="optimal", variables=8, constraints=8, pivots=20), 200)
    largest = np.abs(batch.tableaux).max(axis=(0, 1, 2))
    found = faults(plan, batch)
    assert largest.max() == CLIP and found.min() >= 0
    assert found[:, largest == CLIP].any(axis=0).all()


@pytest.mark.parametrize("outcome", [o for o in Outcome if o != "cycling"])
@pytest.mark.parametrize("rule", ["dantzig", "bland", "greatest-improvement"])
def test_what_passes_the_screen_is_confirmed(outcome, rule):
    spec = Spec(outcome=outcome, variables=3, constraints=3, rule=rule, sense="min")
    found = list(islice(drafts(spec.limits(), Stream(rule), Budget(10**9), Polish.FULL), 8))
    assert len(found) == 8
    passed = [confirmed(solve(d.problem(spec.sense), rule=rule), spec.limits()) for d in found]
    # The screen does not look for two rays at once, which tie under this rule.
    assert sum(passed) >= (5 if (outcome, rule) == ("unbounded", "greatest-improvement") else 8)


GOOD = [([2, 1], "<=", 5), ([1, 2], "<=", 4)]


@pytest.mark.parametrize(
    ("costs", "rows", "changes", "verdict"),
    [
        ([4, 3], GOOD, {}, True),
        ([4, 3], GOOD, {"denominator": 2}, False),
        ([4, 3], GOOD, {"pivots": Span(3, 4)}, False),
        ([4, 3], GOOD, {"method": Method.TWO_PHASE}, False),
        ([4, 3], GOOD, {"numerator": 4}, False),
        ([4, 3], GOOD, {"rhs": Span(1, 4)}, False),
        ([4, 3], GOOD, {"traps": (Trap.ENTERS_THEN_LEAVES,)}, False),
        ([4, 3], GOOD, {"integer_answer": True}, True),
        ([4, 3], [([2, 1], "<=", 5), ([1, 2], "<=", 5)], {"integer_answer": True}, False),
        *[([4, 3], GOOD, {"outcome": o}, False) for o in Outcome if o != "optimal"],
        ([1, 1], GOOD, {}, False),  # the columns tie
        ([4, 3], [([2, 1], "<=", 5), ([2, 4], "<=", 8)], {}, False),  # a common factor
        ([4, 3], [*GOOD, ([2, 4], "<=", 21)], {}, False),  # parallel rows
        ([4, 3], [*GOOD, ([1, 1], "<=", 3)], {}, False),  # a degenerate vertex
    ],
)
def test_confirming(costs, rows, changes, verdict):
    limits = replace(Spec(outcome="optimal", constraints=len(rows)).limits(), **changes)
    assert confirmed(solve(Problem.of("max", costs, rows)), limits) is verdict
