"""The student's tableaux as they were read, with the pivots and the wrong cells flagged."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ...formats.grading import Feedback
from ...formats.work.records import Entry, GridRow
from ...grader.findings import Charge, Severity
from ...grader.report import Report, Shows, StepReport
from ..i18n import N_, _
from .wording import Remark, remarks

_STEP_NAMES = {
    Shows.TABLEAU: N_("Tableau {number}"),
    Shows.ITERATION: N_("Iteration {number}"),
    Shows.ITERATE: N_("Iterate {number}"),
}
Place = tuple[int, int | str]  # a line of the work, and a cell's place in it


class Shown(NamedTuple):
    text: str
    pivot: bool = False
    wrong: bool = False


class MarkedStep(NamedTuple):
    """Each row begins with its label. `bars` are the columns that a rule stands before."""

    step: StepReport
    header: list[str]  # empty for a dictionary, whose cells are its terms
    rows: list[list[Shown]]
    bars: list[int]
    remarks: list[Remark]


def step_name(step: StepReport) -> str:
    name = _("Dictionary {number}") if step.grid.equations else _(_STEP_NAMES[step.shows])
    return name.format(number=step.index + 1)


def is_iterate(step: StepReport) -> bool:
    return step.shows is Shows.ITERATE


def step_title(step: StepReport) -> str:
    title = _("{name} (line {line})").format(name=step_name(step), line=step.grid.line)
    if step.pivot is None:
        return title
    pivot = _("{entering} entered and {leaving} left")
    if not step.pivot.column:
        pivot = _("{leaving} dropped") if is_iterate(step) else _("{leaving} left")
    elif step.pivot.row in ("", step.pivot.column):
        pivot = _("{entering} entered")
    elif is_iterate(step):
        pivot = _("{entering} entered and {leaving} dropped")
    elif step.pivot.row.isdecimal():
        pivot = _("{entering} entered in row {leaving}")
    return f"{title}: {pivot.format(entering=step.pivot.column, leaving=step.pivot.row)}"


def marked_steps(report: Report, level: Feedback) -> list[MarkedStep]:
    if level is Feedback.RESULT:
        return []
    pivots = {(step.pivot.line, step.pivot.place) for step in report.steps if step.pivot}
    marked = []
    for step in report.steps:
        in_cells = [f for f in step.findings if f.charge is not Charge.CHOICE]
        wrong = {
            (cell.line, cell.place)
            for remark in remarks(in_cells, level, step.grid.equations)
            if remark.severity is Severity.ERROR
            for cell in remark.cells
        }
        lay_out = _dictionary if step.grid.equations else _table
        told = remarks(step.findings, level, step.grid.equations)
        marked.append(MarkedStep(step, *lay_out(step, pivots, wrong), told))
    return marked


def _labelled(step: StepReport) -> list[tuple[str, GridRow]]:
    grid = step.grid
    others = [(row.label or "z", row) for row in (grid.priced, *grid.objectives) if row]
    others += [(grid.costs.label or "cj", grid.costs)] if grid.costs else []
    return sorted([*zip(step.labels, grid.body), *others], key=lambda pair: pair[1].line)


def _table(
    step: StepReport, pivots: Collection[Place], wrong: Collection[Place]
) -> tuple[list[str], list[list[Shown]], list[int]]:
    grid = step.grid
    places: list[int | str] = list(range(grid.width))
    if grid.z_at is not None:
        places.insert(grid.z_at, "z")
    if not is_iterate(step):
        places = ["rhs", *places] if grid.rhs_first else [*places, "rhs"]
    places = ["cost"] * any(row.cost for row in grid.body) + places
    places += ["ratio"] * any(row.ratio for row in grid.body)

    def cell(row: GridRow, place: int | str) -> Shown:
        entry = row.cells[place] if isinstance(place, int) else getattr(row, place)
        where = row.line, place
        return Shown(entry.text if entry else "", where in pivots, where in wrong)

    header = [step.columns[p] if isinstance(p, int) else p.replace("cost", "cB") for p in places]
    rows = [
        [Shown(label, False, (row.line, "label") in wrong), *[cell(row, p) for p in places]]
        for label, row in _labelled(step)
    ]
    groups = ["label", *[p if p in ("rhs", "cost", "ratio") else "" for p in places]]
    return (
        ["" if is_iterate(step) else "basis", *header],
        rows,
        [j for j in range(1, len(groups)) if groups[j] != groups[j - 1]],
    )


def _dictionary(
    step: StepReport, pivots: Collection[Place], wrong: Collection[Place]
) -> tuple[list[str], list[list[Shown]], list[int]]:
    def term(entry: Entry | None, name: str, where: Place) -> Shown:
        text = f"+ 0 {name}" if where in wrong else ""
        if entry:
            size = "" if abs(entry.value) == 1 else entry.text.lstrip("-") + " "
            text = f"{'-' if entry.value > 0 else '+'} {size}{name}"
        return Shown(text, where in pivots, where in wrong)

    rows = [
        [
            Shown(label, False, (row.line, "label") in wrong),
            Shown("="),
            Shown(row.rhs.text if row.rhs else "0", False, (row.line, "rhs") in wrong),
            *[
                term(e, name, (row.line, j))
                for j, (e, name) in enumerate(zip(row.cells, step.columns))
            ],
        ]
        for label, row in _labelled(step)
    ]
    return [], rows, []
