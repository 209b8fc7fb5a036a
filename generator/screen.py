"""How far each candidate of a batch is from what was ordered. Zero is no fault at all.

A fault is a function in `FAULTS` or `LATE_FAULTS`. It should grow with the distance from being
met, since the search goes downhill. The screen only guides: `confirm` has the last word.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from . import screen_data, screen_disguise, screen_path, screen_plot
from .plan import Plan
from .plant import Batch, Ints
from .scores import Scores

FAULTS: tuple[Callable[[Plan, Batch], Scores | int], ...] = (
    screen_path.pivots,
    screen_path.ratios,
    screen_path.columns,
    screen_path.artificials,
    screen_path.verdict,
    screen_path.temptation,
    screen_path.whole_answer,
    screen_path.idle_pivots,
    screen_data.sizes,
    screen_data.gaps,
    screen_data.signs,
    screen_disguise.signs,
    screen_disguise.sizes,
)
# These are dear, and need only the first tableau: they are left until a candidate has a chance.
LATE_FAULTS: tuple[Callable[[Plan, Ints], Scores], ...] = (
    screen_data.common_factors,
    screen_data.parallel_rows,
    screen_plot.picture,
)


def faults(plan: Plan, batch: Batch) -> Scores:
    """A row for each of `FAULTS`, and a column for each candidate."""
    found = np.empty((len(FAULTS), batch.tableaux.shape[-1]), np.int32)
    for row, fault in zip(found, FAULTS):
        row[:] = fault(plan, batch)
    return found


def late_faults(plan: Plan, first: Ints) -> Scores:
    """The sum of `LATE_FAULTS`, from the first tableaux of some candidates."""
    total = np.sum([fault(plan, first) for fault in LATE_FAULTS], axis=0)
    return np.asarray(2 * total, np.int32)
