"""The short key of a class: one entry for each exercise of each student."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ..formats.layout import objective_name
from ..formats.tables import csv_bytes
from ..solver import Solution
from .document import Document, Listing, Paragraph
from .i18n import _
from .sheets import Cover


class Line(NamedTuple):
    id: str
    outcome: str
    solution: Solution
    text: str = ""  # the model answer, where the task is not the solution itself


class Sheet(NamedTuple):
    label: str
    details: tuple[str, str, str, str]  # name, email, ids and section
    folder: str
    lines: Sequence[Line]


def short_key(cover: Cover, sheets: Sequence[Sheet]) -> Document:
    header = _("Student"), _("No."), _("Answer"), _("Pivots (in/out)")
    rows = [
        (sheet.label if number == 1 else "", str(number), _short(line), _pivots(line))
        for sheet in sheets
        for number, line in enumerate(sheet.lines, 1)
    ]
    note = _(
        "The whole model answer of each exercise, with every tableau, is in the student’s folder "
        "under key/students."
    )
    opening = Paragraph((note,)), plain_listing(header, rows)
    return Document(cover.title, (), cover.course, _("Answers"), opening, paper=cover.paper)


def spreadsheet(sheets: Sequence[Sheet]) -> bytes:
    rows: list[Sequence[str]] = [
        ["name", "email", "ids", "section", "folder", "number", "id", "outcome", "answer", "pivots"]
    ]
    for sheet in sheets:
        for number, line in enumerate(sheet.lines, 1):
            exercise = str(number), line.id, line.outcome, _answer(line), _pivots(line)
            rows.append((*sheet.details, sheet.folder, *exercise))
    return csv_bytes(rows)


def plain_listing(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Listing:
    cells = [tuple((text,) for text in row) for row in (header, *rows)]
    return Listing(cells[0], tuple(cells[1:]))


def _short(line: Line) -> str:
    """On one line. The rows of a tableau are left to the whole answer."""
    lines = [" ".join(text.split()) for text in _answer(line).splitlines() if text.strip()]
    kept = ["…" if tabular else "; ".join(group) for tabular, group in groupby(lines, _is_row)]
    return "; ".join(kept).replace(":;", ":")


def _is_row(text: str) -> bool:
    return " | " in text


def _answer(line: Line) -> str:
    if line.text:
        return line.text.rstrip()
    solution = line.solution
    if solution.x is None:
        return _("unbounded") if solution.status == "unbounded" else _("infeasible")
    if line.outcome == "multiple":
        sentence = _("{z} = {value} at ({point}) and others")
    else:
        sentence = _("{z} = {value} at ({point})")
    point = ", ".join(map(str, solution.x.values()))
    return sentence.format(
        z=objective_name(solution.problem), value=solution.objective, point=point
    )


def _pivots(line: Line) -> str:
    steps = () if line.text else line.solution.steps
    return ", ".join(f"{step.entering}/{step.leaving}" for step in steps if step.entering)
