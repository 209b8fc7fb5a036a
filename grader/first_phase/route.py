"""What the steps of a piece of work come to, whichever method they follow."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...solver import Status
from ...solver.certificates import Vector
from ..advice import Next
from ..findings import Finding, errors
from ..progress import Progress
from ..report import StepReport


class Marked(NamedTuple):
    steps: list[StepReport]
    progress: Progress
    verdicts: frozenset[Status] = frozenset()  # what some version of the last step proves
    points: tuple[Vector, ...] = ()  # of those versions, over the form's columns; the own one first
    ahead: Callable[[], Next] | None = None  # works out what to do next

    @property
    def errors(self) -> list[Finding]:
        return errors(finding for step in self.steps for finding in step.findings)


@dataclass(slots=True)
class Route:
    """Counts the moves that were really worked, so that neither a short cut nor a loop earns."""

    reference: int
    states: list[Hashable] = field(default_factory=list)  # with every wrong loop cut out
    seen: set[Hashable] = field(default_factory=set)
    straight: bool = True  # every move was legal for the true system
    skipped: int = 0
    void: bool = False

    def visit(self, state: Hashable, worked: bool = True) -> bool:
        """Note a basis or a set of columns, and say whether it has come back."""
        back = state in self.seen
        self.seen.add(state)
        if state in self.states and not self.straight:
            del self.states[self.states.index(state) + 1 :]
        elif worked or not self.states:
            self.states.append(state)
        return back

    def progress(self, finished: bool, left: int | None) -> Progress:
        """`left` counts the moves from the true last step to the end, if it is a sound one."""
        done, needed = len(self.states) - 1, max(1, self.reference)
        if self.void:
            return Progress(needed, needed, True)
        if self.straight and left is not None:
            needed = max(1, min(needed, done + self.skipped + left))
            return Progress(needed, min(needed, max(self.skipped + left, int(not finished))))
        missing = max(needed - done if self.reference else 0, self.skipped, int(not finished))
        return Progress(needed, min(needed, max(missing, 0 if finished else left or 0)))
