"""Draw a plan, plant numbers on it, and repair them until the screen finds no fault."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..solver import Relation
from .plan import Plan, draw_plan
from .plant import Ints, Planter
from .screen import score
from .spec import Limits
from .stream import Stream

_LANES = 256  # the least batch that is worth numpy's overhead
_TRIES = 24  # the fewest changes tried on a candidate at a time
_MOST_CHAINS = 64
_PATIENCE = 6  # batches with no progress before a plan is given up
_UNSCORED = 2**30

# Work is counted in entries of tableaux. These are what other steps cost in that unit.
_PLAN_WORK = 30_000
_STEP_WORK = 12_000
_CONFIRM_WORK = 200_000


class Draft(NamedTuple):
    """A problem that passed the screen. The costs are those of a minimisation."""

    costs: list[int]
    rows: list[tuple[list[int], Relation, int]]


@dataclass(slots=True)
class Budget:
    """The work left. It is never measured by a clock, so an order ends alike on every machine."""

    left: int


def drafts(limits: Limits, stream: Stream, budget: Budget) -> Iterator[Draft]:
    """Drafts for as long as the budget lasts.

    The first plans get few candidates, so that one exercise comes soon. Each plan that works
    doubles the number, so that many come cheaply.
    """
    chains = 1
    while budget.left > 0:
        budget.left -= _PLAN_WORK
        if plan := draw_plan(limits, stream):
            found = False
            for first in _repaired(Planter(plan), chains, stream, budget):
                found = True
                budget.left -= _CONFIRM_WORK
                yield _draft(plan, first)
            if found:
                chains = min(2 * chains, _MOST_CHAINS)


def _repaired(planter: Planter, chains: int, stream: Stream, budget: Budget) -> Iterator[Ints]:
    """First tableaux with no fault, at most one from each of `chains` unrelated starts."""
    plan, size = planter.plan, planter.size
    aims = np.empty((size, 0), np.int32)
    scores = np.full(chains, _UNSCORED, np.int32)
    stalled = np.zeros(chains, np.int32)
    while chains and budget.left > 0:
        tries = max(_TRIES, _LANES // chains)
        if aims.size:
            trial = _changed(planter, np.repeat(aims, tries, axis=1), stream)
        else:
            trial = planter.draw(np.repeat(np.arange(size), chains * tries), stream)
            trial = trial.reshape(size, -1)
            aims = trial[:, :chains]
        batch = planter.plant(trial)
        budget.left -= batch.tableaux.size + _STEP_WORK * (len(plan.stops) + 2)
        tried = score(plan, batch, np.repeat(scores, tries))
        best = tried.reshape(chains, tries).argmin(axis=1) + tries * np.arange(chains)
        for lane in best[tried[best] == 0]:
            yield batch.tableaux[0, :, :, lane]
        stalled = np.where(tried[best] < scores, 0, stalled + tries)
        aims = np.where(tried[best] <= scores, trial[:, best], aims)
        scores = np.minimum(tried[best], scores)
        going = (scores > 0) & (stalled < _PATIENCE * 8 * size)
        aims, scores, stalled = aims[:, going], scores[going], stalled[going]
        chains = len(scores)


def _changed(planter: Planter, aims: Ints, stream: Stream) -> Ints:
    """Draw one gene of every candidate anew, a second of half of them, a third of a quarter."""
    for every in (1, 2, 4):
        lanes = np.arange(0, aims.shape[1], every)
        genes = stream.array(planter.size, len(lanes))
        aims[genes, lanes] = planter.draw(genes, stream)
    return aims


def _draft(plan: Plan, first: Ints) -> Draft:
    *rows, costs = first.tolist()
    n = plan.limits.variables
    return Draft(costs[:n], [(r[:n], sign, r[-1]) for r, sign in zip(rows, plan.relations)])
