"""Whether a variant was harder than the rest, by a permutation test.

A score is first set against what the student's other exercises predict. If the variants are equally
hard, who got which makes no difference to what is left. So the variants are dealt out again many
times, and one is flagged if it falls further short than the worst variant of nearly every deal.
That allows for the number of variants, and assumes no bell curve, which marks do not follow. The
chance of a false alarm is then split evenly among the exercises.

A fitted line makes too little allowance if one variant went to the weaker students, as it may when
variants go by section. So its students must also fall clearly short of their own other work.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist, fmean, median

import numpy as np
from numpy.typing import NDArray

from .counts import Marked, Task

FALSE_ALARM = 0.05  # for the whole report
FEWEST = 3  # students with a mark, on a variant and on the rest
DROP = 40  # percentage points below a student's other work that are worth a look
_BEYOND = 25  # deals beyond the threshold; more would fix it more closely, and take longer
_BATCH = 200_000  # numbers shuffled at once

Floats = NDArray[np.float64]
Sizes = NDArray[np.int64]


@dataclass(frozen=True, slots=True)
class Harder:
    """Scores are in per cent."""

    id: str
    marked: tuple[Marked, ...]
    mean: float
    rest: float
    gap: float  # below the rest, allowing for each student's other exercises


@dataclass(frozen=True, slots=True)
class Comparison:
    variants: int  # that have marked work
    alone: bool  # whether no two students shared one
    compared: int = 0  # those that enough students had
    harder: tuple[Harder, ...] = ()
    visible: float | None = None  # the least gap at which a variant of the usual size is flagged
    adjusted: bool = False  # whether other exercises were there to allow for


@dataclass(frozen=True, slots=True)
class Drop:
    task: int
    marked: Marked
    elsewhere: float  # the student's mean on their other exercises


def compare(tasks: Sequence[Task]) -> list[Comparison]:
    groups = list(map(_by_variant, tasks))
    shared = [_shared(group) for group in groups]
    tests = sum(map(bool, shared))
    standings = _standings(tasks)
    return [
        _compared(task, len(group), own, standing, tests)
        if own
        else Comparison(len(group), len(group) == len(task.marked))
        for task, group, own, standing in zip(tasks, groups, shared, standings)
    ]


def drops(tasks: Sequence[Task]) -> list[Drop]:
    """Scores on unshared variants far below the student's other work, the furthest first.

    They are no evidence of a hard variant, but they are where one would be.
    """
    scores: dict[int, list[float]] = defaultdict(list)
    for task in tasks:
        for item in task.marked:
            scores[item.student].append(item.percent)
    found = []
    for index, (task, standing) in enumerate(zip(tasks, _standings(tasks))):
        sizes = Counter(item.result.id for item in task.marked)
        if len(sizes) < 2:
            continue
        usual = fmean(item.percent for item in task.marked)
        for item, above in zip(task.marked, standing):
            own = scores[item.student]
            if len(own) > 2 and sizes[item.result.id] < FEWEST:
                elsewhere = (sum(own) - item.percent) / (len(own) - 1)
                if min(elsewhere, usual + above) - item.percent >= DROP:
                    found.append(Drop(index, item, elsewhere))
    return sorted(found, key=lambda drop: drop.marked.percent - drop.elsewhere)


def _by_variant(task: Task) -> dict[str, list[int]]:
    places = defaultdict(list)
    for place, item in enumerate(task.marked):
        places[item.result.id].append(place)
    return places


def _shared(groups: dict[str, list[int]]) -> dict[str, list[int]]:
    count = sum(map(len, groups.values()))
    return {name: own for name, own in groups.items() if FEWEST <= len(own) <= count - FEWEST}


def _standings(tasks: Sequence[Task]) -> list[Floats]:
    """For each score: how far above the class that student is on their other exercises."""
    sums: dict[int, float] = defaultdict(float)
    counts: Counter[int] = Counter()
    above = []
    for task in tasks:
        mean = fmean(item.percent for item in task.marked) if task.marked else 0
        above.append([(item.student, item.percent - mean) for item in task.marked])
        for student, lead in above[-1]:
            sums[student] += lead
            counts[student] += 1
    return [
        np.array([(sums[who] - lead) / max(1, counts[who] - 1) for who, lead in leads])
        for leads in above
    ]


def _compared(
    task: Task, variants: int, shared: dict[str, list[int]], standing: Floats, tests: int
) -> Comparison:
    scores = np.array([item.percent for item in task.marked])
    left, count = _unexplained(scores, standing), len(scores)
    sizes = np.sort([len(own) for own in shared.values()])
    threshold = _threshold(left, sizes, tests)
    harder = []
    for name, own in shared.items():
        size, shortfall = len(own), -float(left[own].sum())
        mean, rest = scores[own].mean(), (scores.sum() - scores[own].sum()) / (count - size)
        beyond_chance = shortfall / _scale(size, count) > threshold + 1e-9
        if beyond_chance and mean < rest and _below_themselves(scores - standing, own, tests):
            marked = tuple(task.marked[place] for place in own)
            gap = shortfall / _scale(size, count) ** 2
            harder.append(Harder(name, marked, float(mean), float(rest), float(gap)))
    harder.sort(key=lambda variant: -variant.gap)
    visible = float(threshold / _scale(median(sizes.tolist()), count))
    return Comparison(variants, False, len(shared), tuple(harder), visible, bool(standing.any()))


def _unexplained(scores: Floats, standing: Floats) -> Floats:
    """The residuals of a least-squares line, which may not slope downwards."""
    x, y = standing - standing.mean(), scores - scores.mean()
    return y - max(0.0, x @ y / (x @ x)) * x if x @ x > 1e-9 else y


def _below_themselves(changes: Floats, own: list[int], tests: int) -> bool:
    """By Welch's statistic, since the marks of weaker students vary more."""
    theirs, rest = changes[own], np.delete(changes, own)
    error = np.sqrt(theirs.var(ddof=1) / len(theirs) + rest.var(ddof=1) / len(rest))
    least = NormalDist().inv_cdf(1 - FALSE_ALARM / tests)
    return bool(rest.mean() - theirs.mean() > least * error)


def _scale(size: Sizes | float, count: int) -> Floats:
    """In proportion to the standard deviation of a sum of `size` out of `count` numbers."""
    return np.sqrt(np.asarray(size * (count - size) / count))


def _threshold(left: Floats, sizes: Sizes, tests: int) -> float:
    """What the worst variant's scaled shortfall exceeds by chance in `FALSE_ALARM / tests`."""
    deals = round(_BEYOND * tests / FALSE_ALARM) - 1
    random, ends = np.random.default_rng(0), np.cumsum(sizes)
    ordered = np.sort(left)  # so that the order of the class changes nothing
    rows, worst = max(1, _BATCH // len(left)), []
    for done in range(0, deals, rows):
        dealt = random.permuted(np.tile(ordered, (min(rows, deals - done), 1)), axis=1)
        sums = np.add.reduceat(dealt[:, : ends[-1]], ends - sizes, axis=1)
        worst.append((-sums / _scale(sizes, len(left))).max(axis=1))
    return float(np.sort(np.concatenate(worst))[-_BEYOND])
