"""Which cells of a step the feedback level flags, and which boxes of its form they are."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ...formats.grading import Feedback
from ...formats.layout import Part
from ...formats.text import fold
from ...formats.work import words
from ...grader.findings import Charge, Severity
from ...grader.report import StepReport
from ...solver import Method
from ...templates.feedback.marked import Place
from ...templates.feedback.wording import Remark, remarks
from .grid import LABEL, Grid, Spot, box, from_values
from .layouts import written
from .state import Values


def told(step: StepReport, level: Feedback) -> list[Remark]:
    return remarks(step.findings, level, step.grid.equations)


def mistakes(step: StepReport, level: Feedback) -> list[Remark]:
    return [remark for remark in told(step, level) if remark.severity is Severity.ERROR]


def wrong_places(step: StepReport, level: Feedback) -> set[Place]:
    in_cells = [f for f in step.findings if f.charge not in (None, Charge.CHOICE)]
    said = remarks(in_cells, level, step.grid.equations)
    return {(cell.line, cell.place) for remark in said for cell in remark.cells}


def wrong_boxes(step: StepReport, method: Method, level: Feedback, values: Values) -> list[str]:
    """The form that the step was typed in may have had spare rows and columns."""
    grid = written(step, method, wrong_places(step, level))
    wrong = {key for key, spot in _keyed(grid) if spot in grid.wrong}
    if "x.0" in values:  # an iterate
        return [f"x.{j}" for i, j in sorted(grid.wrong) if i == 0 and j != LABEL]
    return [
        box(name, *spot)
        for name in ("grid-0", "deltas-0")
        if (typed := from_values(name, values))
        for key, spot in _keyed(typed)
        if key in wrong
    ]


def _keyed(grid: Grid) -> Iterator[tuple[tuple[str, int, str], Spot]]:
    """Each cell by its names. Lines of one name are counted."""
    seen: Counter[str] = Counter()
    names = [words.key(fold(c.label)) if c.part is Part.BODY else c.part for c in grid.columns]
    for i, line in enumerate(grid.lines):
        label = words.key(fold(line.label))
        seen[label] += 1
        for j, name in [(LABEL, ""), *enumerate(names)]:
            if j == LABEL or name:
                yield (label, seen[label], name), (i, j)
