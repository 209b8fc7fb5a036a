"""Draw a plan, plant numbers on it, and repair them until the screen finds no fault."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..solver import Rule
from .draft import Draft
from .limits import Limits
from .plan import Plan, Polish, draw_plan
from .plant import Batch, Ints, Planter
from .screen import FAULTS, faults, late_faults
from .stream import Stream

_LANES = 256  # the least batch that is worth numpy's overhead
_TRIES = 24  # the fewest changes tried on a candidate at a time
_MOST_CHAINS = 64
_PATIENCE = 30  # the tries that progress earns a chain, for each gene
_MOST_CREDIT = 100  # likewise, the most that it can save up
_WORST = 2**16  # a fault counts as no more, and its weight as no more than _HEAVIEST
_HEAVIEST = 16

# Work is counted in entries of tableaux. These are what other steps cost in that unit.
_PLAN_WORK = 12_000
_PLANTER_WORK = 25_000
_STEP_WORK = 12_000
_CONFIRM_WORK = 200_000


@dataclass(slots=True)
class Budget:
    """The work left. It is never measured by a clock, so an order ends alike on every machine."""

    left: int


def drafts(
    limits: Limits,
    stream: Stream,
    budget: Budget,
    polish: Polish,
    wanted: Callable[[Plan], bool] | None = None,
) -> Iterator[Draft]:
    """Drafts for as long as the budget lasts, from the plans that are `wanted`, or else any.

    Each plan is tried with one candidate, so that one exercise comes soon and a hopeless plan
    costs little. A plan that works gets more, twice as many each time, so that many come cheaply.
    """
    more = 1
    while budget.left > 0:
        budget.left -= _PLAN_WORK
        if not (plan := draw_plan(limits, stream, polish)) or (wanted and not wanted(plan)):
            continue
        budget.left -= _PLANTER_WORK
        planter = Planter(plan)
        for probe in _repaired(planter, 1, stream, budget):
            for first in chain([probe], _repaired(planter, more, stream, budget)):
                budget.left -= _CONFIRM_WORK
                yield Draft.of(plan.frame, first.tolist())
            more = min(2 * more, _MOST_CHAINS)


class _Chains(NamedTuple):
    """Candidates under repair, unrelated to one another. The last axis runs over them."""

    aims: Ints
    faults: Ints  # those of the screen, then the sum of its late ones
    weights: Ints
    best: Ints  # the least sum of faults so far
    credit: Ints  # how many more changes may be tried without bettering it

    def where(self, kept: NDArray[np.bool_]) -> _Chains:
        return _Chains(*[array.compress(kept, axis=-1) for array in self])


def _repaired(planter: Planter, count: int, stream: Stream, budget: Budget) -> Iterator[Ints]:
    """First tableaux with no fault, at most one from each of `count` starts."""
    plan, size = planter.plan, planter.size
    genes = np.repeat(np.arange(size), count * _tries(count))
    trial = planter.draw(genes, stream).reshape(size, -1)
    worst, weights = np.full(count, _WORST, np.int32), np.ones((len(FAULTS) + 1, count), np.int32)
    chains = _Chains(trial[:, :count], weights * worst, weights, worst, np.zeros_like(worst))
    while budget.left > 0:
        batch = planter.plant(trial)
        budget.left -= _work(plan, batch)
        lanes, found = _winners(plan, batch, chains.weights)
        for lane in lanes[~found.any(axis=0)]:
            yield batch.tableaux[0, :, :, lane]
        chains = _moved(chains, trial.take(lanes, axis=1), found, trial.shape[1] // len(lanes))
        chains = chains.where((chains.best > 0) & (chains.credit > 0))
        if not len(chains.best):
            return
        trial = _changed(planter, np.repeat(chains.aims, _tries(len(chains.best)), axis=1), stream)


def _work(plan: Plan, batch: Batch) -> int:
    work = batch.tableaux.size + _STEP_WORK * (len(plan.stops) + 3)
    if plan.polish and plan.limits.variables == 2:
        work += 4 * _STEP_WORK
    return work * 3 // 2 if plan.limits.rule is Rule.GREATEST_IMPROVEMENT else work


def _tries(chains: int) -> int:
    return max(_TRIES, _LANES // chains)


def _winners(plan: Plan, batch: Batch, weights: Ints) -> tuple[NDArray[np.intp], Ints]:
    """The best candidate of each chain, and its faults. Only the best few meet the late ones."""
    count = weights.shape[1]
    early = np.minimum(faults(plan, batch), _WORST)
    scores = (early.reshape(len(early), count, -1) * weights[:-1, :, None]).sum(axis=0)
    tries, each = scores.shape[1], np.arange(count)
    few = np.argsort(scores, axis=1, kind="stable")[:, : tries // 6]
    lanes = few + tries * each[:, None]
    late = late_faults(plan, batch.tableaux[0].take(lanes.ravel(), axis=2)).reshape(count, -1)
    best = (scores[each[:, None], few] + late * weights[-1, :, None]).argmin(axis=1)
    return lanes[each, best], np.vstack([early[:, lanes[each, best]], late[each, best]])


def _moved(chains: _Chains, aims: Ints, found: Ints, tries: int) -> _Chains:
    """Take each change that is no worse. Where none is better, the faults that are left come to
    weigh more, until trading them for others pays: this gets a chain out of a local minimum."""
    gain = ((chains.faults - found) * chains.weights).sum(axis=0)
    found = np.where(gain >= 0, found, chains.faults)
    total = found.sum(axis=0, dtype=np.int32)
    earned = np.minimum(
        np.maximum(chains.credit, 0) + _PATIENCE * len(aims), _MOST_CREDIT * len(aims)
    )
    return _Chains(
        np.where(gain >= 0, aims, chains.aims),
        found,
        np.minimum(chains.weights + ((gain <= 0) & (found > 0)), _HEAVIEST),
        np.minimum(total, chains.best),
        np.where(total < chains.best, earned, chains.credit - tries),
    )


def _changed(planter: Planter, aims: Ints, stream: Stream) -> Ints:
    """Draw two, four or six genes of each candidate anew. One alone seldom changes anything,
    unless it is a number of the problem: then one, two or three will do."""
    for every in (1, 2, 4) if planter.plan.direct else (1, 1, 2, 2, 4, 4):
        lanes = np.arange(0, aims.shape[1], every)
        genes = stream.array(planter.size, len(lanes))
        aims[genes, lanes] = planter.draw(genes, stream)
    return aims
