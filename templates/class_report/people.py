"""The report's two lists of people: what needs a look, and everyone's marks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from urllib.parse import quote

from ...grader.results import Result, State, StudentResults
from ..i18n import N_, _, ngettext
from ..marks import points

_LISTS = {  # in the order shown: the work that a person can still mark comes first
    State.FAULT: N_("Not marked, through a fault of the exercise or the program"),
    State.UNREADABLE: N_("Could not be read"),
    State.OTHER_VARIANT: N_("Solves another student’s variant"),
    "problems": N_("Files and names to sort out"),
    "unused": N_("Fits no exercise"),
    State.MARKED: N_("Marked, with a remark"),
    State.MISSING: N_("No work found for an exercise"),
    "absent": N_("Nothing handed in"),
    "zeroed": N_("Missing, and counted as 0 in the totals, as you asked"),
}
_SHORT = {
    State.FAULT: N_("fault"),
    State.UNREADABLE: N_("unreadable"),
    State.OTHER_VARIANT: N_("other variant"),
    State.MISSING: N_("missing"),
}


class Person(NamedTuple):
    name: str
    link: str = ""


class Case(NamedTuple):
    who: Person
    where: str = ""
    remark: str = ""


class Line(NamedTuple):
    """A row of the table of marks. A cell comes with whether it is a mark."""

    who: Person
    contact: str
    section: str
    late: bool
    cells: tuple[tuple[str, bool], ...]
    total: str


def person(student: StudentResults) -> Person:
    """The link is a path on the report's own host, whatever the page is called."""
    link = quote(student.page, errors="replace")
    name = student.name or _contact(student) or _("No name")
    return Person(name, "/" + link.lstrip("/") if link.startswith("//") else link)


def cases(
    students: Sequence[StudentResults], problems: Sequence[tuple[str, str]], live: bool
) -> list[tuple[str, list[Case]]]:
    """Each list that has something in it, under its heading. A `live` class misses nothing yet."""
    lists: dict[str, list[Case]] = defaultdict(list)
    lists["problems"] = [Case(Person(name), remark=remark) for name, remark in problems]
    for student in students:
        for name, case in _cases(student):
            if not (live and name in ("absent", State.MISSING)):
                lists[name].append(case)
    return [(_(heading), lists[name]) for name, heading in _LISTS.items() if lists[name]]


def awaited(students: Sequence[StudentResults]) -> list[Case]:
    """Who has still to hand something in, and what."""
    return [
        Case(person(student), exercises([result.number for result in missing]), _remark(missing))
        for student in students
        if (missing := _missing(student))
    ]


def _missing(student: StudentResults) -> list[Result]:
    return [r for r in student.results if r.state is State.MISSING and r.points is None]


def _remark(results: Sequence[Result]) -> str:
    return " ".join(dict.fromkeys(result.remark for result in results if result.remark))


def _cases(student: StudentResults) -> Iterator[tuple[str, Case]]:
    who = person(student)
    missing = [result for result in student.results if result.state is State.MISSING]
    for result in student.results:
        if result.state is not State.MISSING and (result.points is None or result.remark):
            where = ", ".join((exercises([result.number]), *result.files))
            yield result.state, Case(who, where, result.remark)
    if student.unused:
        yield "unused", Case(who, ", ".join(student.unused))
    if zeroed := [result.number for result in missing if result.points is not None]:
        yield "zeroed", Case(who, exercises(zeroed))
    missing = _missing(student)
    remark = _remark(missing)
    if missing and len(missing) == len(student.results) and not student.unused:
        yield "absent", Case(who, _contact(student), remark)
    elif missing:
        yield State.MISSING, Case(who, exercises([result.number for result in missing]), remark)


def exercises(numbers: Sequence[int]) -> str:
    run = len(numbers) > 1 and numbers[-1] - numbers[0] == len(numbers) - 1
    listed = f"{numbers[0]}–{numbers[-1]}" if run else ", ".join(map(str, numbers))
    text = ngettext("Exercise {numbers}", "Exercises {numbers}", len(numbers))
    return text.format(numbers=listed)


def lines(students: Sequence[StudentResults], numbers: Sequence[int], live: bool) -> Iterator[Line]:
    places = 4 if live else 2  # as in the tutor's gradebook, or in that of `grade-class`
    for student in students:
        own = {result.number: _cell(result, places, live) for result in student.results}
        cells = tuple(own.get(number, ("", True)) for number in numbers)
        earned = student.points
        total = (
            "" if earned is None else f"{points(earned, places)} / {points(student.total, places)}"
        )
        contact = _contact(student) if student.name else ""
        yield Line(person(student), contact, student.section, student.late, cells, total)


def _cell(result: Result, places: int, live: bool) -> tuple[str, bool]:
    if result.points is not None:
        return points(result.points, places), True
    return "–" if live and result.state is State.MISSING else _(_SHORT[result.state]), False


def _contact(student: StudentResults) -> str:
    return student.email or next(iter(student.ids), "")
