"""The figures of a class. Work with no mark is in none of them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import median, quantiles
from typing import NamedTuple

from ...grader.findings import Code
from ...grader.results import Mistake, Result, State, StudentResults
from ...solver.problem import Word

BINS = 11  # ten of ten percentage points each, and one for full marks
LAST_STEP = 8  # later steps are counted with this one


class Marked(NamedTuple):
    student: int  # their place in the class
    result: Result
    percent: float


@dataclass(frozen=True, slots=True)
class Task:
    """One exercise in all its variants, wherever a mix has put it on each sheet."""

    numbers: tuple[int, ...]
    title: str
    kind: str
    marked: tuple[Marked, ...]
    unmarked: int


@dataclass(frozen=True, slots=True)
class Spread:
    """Scores in per cent."""

    count: int
    median: float
    quartiles: tuple[float, float] | None  # of five scores or more
    bins: tuple[int, ...]


class Stage(Word):
    """In the order of the work."""

    STEP = "step"
    PART = "part"
    UNFINISHED = "unfinished"
    ANSWER = "answer"
    UNKNOWN = "unknown"  # as for a mark given by hand
    NOWHERE = "nowhere"


class Place(NamedTuple):
    stage: Stage
    step: int = 0
    part: str = ""


@dataclass(frozen=True, slots=True)
class Common:
    code: str
    students: int
    tasks: int  # in how many it was made
    mostly: int  # the task in which most made it
    tied: bool  # whether as many made it in another
    example: tuple[Marked, Mistake]


def percent(points: Fraction, total: Fraction) -> float:
    return float(100 * points / total) if total else 100.0


def tasks_of(students: Sequence[StudentResults]) -> list[Task]:
    groups: dict[str | int, list[tuple[int, Result]]] = defaultdict(list)
    for place, student in enumerate(students):
        for result in student.results:
            groups[result.origin or result.number].append((place, result))
    ordered = sorted(groups.values(), key=lambda g: (min(r.number for _, r in g), g[0][1].origin))
    return list(map(_task, ordered))


def _task(group: Sequence[tuple[int, Result]]) -> Task:
    marked = tuple(
        Marked(student, result, percent(result.points, result.total))
        for student, result in group
        # Missing work that the instructor counts as 0 says nothing about the exercise.
        if result.points is not None and result.state is State.MARKED
    )
    numbers = tuple(sorted({result.number for _, result in group}))
    first = group[0][1]
    return Task(numbers, first.title, first.kind, marked, len(group) - len(marked))


def totals(students: Iterable[StudentResults]) -> list[float]:
    """Of those who have a mark for every exercise."""
    sums = ((student.points, student.total) for student in students if student.results)
    return [percent(points, total) for points, total in sums if points is not None]


def spread(scores: Sequence[float]) -> Spread | None:
    if not scores:
        return None
    bins = Counter(int(score // 10) for score in scores)
    cuts = quantiles(scores, method="inclusive") if len(scores) >= 5 else None
    quartiles = (cuts[0], cuts[2]) if cuts else None
    return Spread(len(scores), median(scores), quartiles, tuple(bins[i] for i in range(BINS)))


def first_wrong(task: Task) -> list[tuple[Place, int]]:
    """How many students first went wrong at each place. Each marked student is counted once."""
    counts = Counter(_place(item) for item in task.marked)
    written = max((item.result.steps for item in task.marked), default=0)
    usual = int(median(item.result.steps for item in task.marked)) if written else 0
    reach = max((place.step + 1 for place in counts if place.stage is Stage.STEP), default=0)
    for step in range(min(max(usual, reach), LAST_STEP + 1)):
        counts[Place(Stage.STEP, step)] += 0
    stages = list(Stage)
    return sorted(counts.items(), key=lambda c: (stages.index(c[0].stage), c[0].step, -c[1]))


def _place(item: Marked) -> Place:
    if not item.result.mistakes:
        short = Stage.UNKNOWN if item.result.remark else Stage.UNFINISHED
        return Place(Stage.NOWHERE if item.percent == 100 else short)
    first = item.result.mistakes[0]
    if first.code == Code.STOPPED_EARLY:
        return Place(Stage.UNFINISHED)
    if first.step is not None:
        return Place(Stage.STEP, min(first.step, LAST_STEP))
    return Place(Stage.PART, part=first.part) if first.part else Place(Stage.ANSWER)


def commonest(tasks: Sequence[Task]) -> list[Common]:
    """A student counts once for a mistake, however often they made it."""
    made: dict[str, dict[int, dict[int, tuple[Marked, Mistake]]]] = defaultdict(dict)
    for index, task in enumerate(tasks):
        for item in task.marked:
            for mistake in item.result.mistakes:
                made[mistake.code].setdefault(index, {}).setdefault(item.student, (item, mistake))
    found = []
    for code, by_task in made.items():
        order = sorted(by_task, key=lambda index: -len(by_task[index]))
        students = len({student for cases in by_task.values() for student in cases})
        # Work with few other mistakes shows this one most clearly.
        example = min(by_task[order[0]].values(), key=lambda case: len(case[0].result.mistakes))
        tied = any(len(by_task[index]) == len(by_task[order[0]]) for index in order[1:])
        found.append(Common(code, students, len(order), order[0], tied, example))
    return sorted(found, key=lambda common: (-common.students, common.code))
