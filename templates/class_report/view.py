"""Puts the figures of a class into words, for the report's templates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...grader.results import StudentResults
from ..i18n import _, ngettext
from . import charts, counts, people, variants
from .counts import LAST_STEP, Common, Place, Spread, Stage, Task
from .mistake_names import mistake_name
from .people import Case, Person, person
from .variant_words import percentage, variant_view

_MOST_PARTS = 8


class Scores(NamedTuple):
    spread: Spread
    chart: charts.Histogram
    median: str
    summary: str


class Bar(NamedTuple):
    label: str
    students: int
    length: float
    good: bool = False


class Card(NamedTuple):
    name: str
    task: Task
    scores: Scores | None
    places: tuple[Bar, ...]
    specimen: Case | None  # where to find one, if its number does not say


class Frequent(NamedTuple):
    bar: Bar
    where: str
    example: Case


def view_of(
    students: Sequence[StudentResults], problems: Sequence[tuple[str, str]], live: bool = False
) -> dict[str, Any]:
    tasks = counts.tasks_of(students)
    names, who = _names(tasks), list(map(person, students))
    numbers = sorted({number for task in tasks for number in task.numbers})
    marked = len({item.student for task in tasks for item in task.marked})
    return {
        "ngettext": ngettext,
        "size": len(students),
        "marked": marked,
        "cases": people.cases(students, problems, live),
        "live": live,
        "awaited": people.awaited(students) if live else [],
        "whole": _scores(counts.totals(students), 130),
        "cards": [_card(name, task, who) for name, task in zip(names, tasks)],
        "mixed": any(len(task.numbers) > 1 for task in tasks),
        "mistakes": [_frequent(item, marked, names, who) for item in counts.commonest(tasks)],
        "variants": variant_view(variants.compare(tasks), variants.drops(tasks), names, who),
        "numbers": numbers,
        "sections": any(student.section for student in students),
        "lines": people.lines(students, numbers, live),
    }


def _names(tasks: Sequence[Task]) -> list[str]:
    """The problems of a mix have no number of their own, so they are lettered."""
    seen: Counter[int] = Counter()
    names = []
    for first, last in _runs(tasks):
        name = people.exercises(range(first, last + 1))
        if first != last:
            letter = chr(ord("A") + seen[first]) if seen[first] < 26 else str(seen[first] + 1)
            name = _("{exercises}, problem {letter}").format(exercises=name, letter=letter)
            seen[first] += 1
        names.append(name)
    return names


def _runs(tasks: Sequence[Task]) -> Iterator[tuple[int, int]]:
    """The numbers that each task's mix takes up. In a small class no one task shows them all."""
    first = last = size = 0
    for task in tasks:
        if task.numbers[0] > last:
            yield from [(first, last)] * size
            first, size = task.numbers[0], 0
        last, size = max(last, task.numbers[-1]), size + 1
    yield from [(first, last)] * size


def _scores(scores: Sequence[float], height: int) -> Scores | None:
    spread = counts.spread(scores)
    if spread is None:
        return None
    median = percentage(spread.median)
    if spread.count == 1:
        summary = _("One score: {median}.")
    else:
        summary = _("Median {median} of {count} scores; {full} with full marks.")
    summary = summary.format(median=median, count=spread.count, full=spread.bins[-1])
    if spread.quartiles and len(set(cuts := list(map(percentage, spread.quartiles)))) > 1:
        summary += " " + _("The middle half: {low} to {high}.").format(low=cuts[0], high=cuts[1])
    return Scores(spread, charts.histogram(spread, height), median, summary)


def _card(name: str, task: Task, who: Sequence[Person]) -> Card:
    places = counts.first_wrong(task)
    rare = set([place for place, _count in places if place.stage is Stage.PART][_MOST_PARTS:])
    tally: Counter[tuple[str, bool]] = Counter()
    for place, count in places:
        label = _("Other parts") if place in rare else _place(place, task.kind)
        if place.step == LAST_STEP:
            label = _("{step} or later").format(step=label)
        tally[label, place.stage is Stage.NOWHERE] += count
    bars = tuple(
        Bar(label, count, charts.length(count, len(task.marked)), good)
        for (label, good), count in tally.items()
    )
    specimen = None
    if task.marked and len(task.numbers) > 1:
        first = task.marked[0]
        specimen = Case(who[first.student], people.exercises([first.result.number]))
    return Card(name, task, _scores([item.percent for item in task.marked], 70), bars, specimen)


def _place(place: Place, kind: str) -> str:
    if place.stage is not Stage.STEP:
        words = {
            Stage.UNFINISHED: _("Left unfinished"),
            Stage.ANSWER: _("The answer"),
            Stage.UNKNOWN: _("Not known"),
            Stage.NOWHERE: _("No mistake"),
        }
        return words.get(place.stage, place.part)
    # Numbered as on the feedback pages. Not every tableau follows a pivot.
    step = _("Tableau {number}") if kind == "simplex" else _("Step {number}")
    return step.format(number=place.step + 1) if place.step else _("Set-up")


def _frequent(common: Common, marked: int, names: Sequence[str], who: Sequence[Person]) -> Frequent:
    item, mistake = common.example
    bar = Bar(mistake_name(common.code), common.students, charts.length(common.students, marked))
    where = _("Most often in {exercise}.") if common.tasks > 1 else _("Only in {exercise}.")
    where = _("In {count} exercises.") if common.tied else where
    place = people.exercises([item.result.number])
    if mistake.step is not None:
        place += f", {_place(Place(Stage.STEP, mistake.step), item.result.kind).lower()}"
    where = where.format(exercise=names[common.mostly], count=common.tasks)
    return Frequent(
        bar, where if len(names) > 1 else "", Case(who[item.student], place, mistake.message)
    )
