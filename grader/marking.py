"""The whole work, marked under one reading of it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..formats.work import words
from ..formats.work.answer import read_answer
from ..formats.work.records import TextLine
from .ending import Ending, judge_ending
from .findings import Cell, Charge, Code, Finding, errors
from .marker import Marker

DIRECTION = {
    Code.ENTERING_NOT_IMPROVING,
    Code.PIVOT_AFTER_OPTIMUM,
    Code.STOPPED_EARLY,
    Code.UNBOUNDED_MISSED,
    Code.VERDICT_WRONG,
}


class Marking(NamedTuple):
    marker: Marker
    ending: Ending

    @property
    def errors(self) -> list[Finding]:
        return errors([*[f for s in self.marker.steps for f in s.findings], *self.ending.findings])

    @property
    def wrong_cells(self) -> list[Cell]:
        return [cell for finding in self.errors for cell in finding.cells]

    @property
    def has_wrong_corner(self) -> bool:
        return any(cell.row in ("z", "w") and cell.place == "rhs" for cell in self.wrong_cells)

    @property
    def cells(self) -> int:
        """How many cells have wrong arithmetic."""
        apart = {*DIRECTION, Code.OBJECTIVE_SIGN}
        return sum(
            len(f.cells)
            for f in self.errors
            if f.code not in apart and f.charge is not Charge.CHOICE
        )


def concluded(marker: Marker, closing: Sequence[TextLine]) -> Marking:
    """The marker's steps, with the answer that the closing lines give."""
    variables = marker.exercise.problem.variables
    names = {*map(words.key, variables), *marker.names}
    answer = read_answer(closing, names, len(variables))
    return Marking(marker, judge_ending(answer, marker.reference, marker))
