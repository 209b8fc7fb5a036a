"""What LP and MPS files have in common: rows and variables that each lie between two ends."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from typing import NamedTuple

from ...solver import Relation, Sense
from .. import limits
from ..errors import ExerciseError, located, quoted
from ..json_in import check_problem_size
from ..numbers import match_number
from .draft import CONSTANT, ZERO, Draft, Terms

End = Fraction | float  # a float is one of the two infinities
_HUGE = 10**20  # CPLEX and HiGHS take an end of this size for infinite


class Unsupported(ExerciseError):
    """The file is well formed, and states more than a linear program."""


def unsupported(what: str) -> Unsupported:
    return Unsupported(f"{what} are not part of a linear program", "Remove them from the model.")


def number(text: str) -> Fraction:
    if "," in text and re.fullmatch(r"[-+]?[\d.,]+", text):
        remedy = "Use a decimal point, and no thousands separator."
        raise ExerciseError(f"the number {quoted(text)} has a comma", remedy)
    found = match_number(text)
    if found is None:
        raise ExerciseError(f"{quoted(text)} is not a number", "Write it like 3, -1.5 or 2e3.")
    return found.value


def end(text: str) -> End:
    """A bound or a right-hand side, which may be infinite."""
    if re.fullmatch(r"[-+]?(?:inf|infinity|[1-9](?:\.\d*)?[ed]\+?30[0-8])", text.lower()):
        return -inf if text[0] == "-" else inf
    return number(text)


def checked_name(name: str) -> str:
    if len(name) > limits.NAME_LENGTH:
        cause = f"the name {quoted(name, 20)} has more than {limits.NAME_LENGTH} characters"
        raise ExerciseError(cause, "Shorten it.")
    if not name or not name.isprintable():
        raise ExerciseError(f"{quoted(name)} cannot be a name", "Use one like x1.")
    return name


class Row(NamedTuple):
    line: int
    terms: Terms
    lower: End
    upper: End


@dataclass(slots=True)
class Model:
    """`variables` gives the line where each first appears. `notes` has one of each kind."""

    sense: Sense = Sense.MIN
    variables: dict[str, int] = field(default_factory=dict)
    objective: Terms = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    lower: dict[str, End] = field(default_factory=dict)
    upper: dict[str, End] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)

    def declare(self, name: str, line: int) -> None:
        if name not in self.variables:
            self.variables[checked_name(name)] = line
            check_problem_size(len(self.variables), 0)

    def note(self, kind: str, text: str) -> None:
        self.notes.setdefault(kind, text)

    def draft(self, notify: Callable[[str], None]) -> Draft:
        draft = Draft(self.sense, list(self.variables), self.objective)
        for row in self.rows:
            with located(line=row.line):
                self._add(draft, row)
        for name in self.variables:
            self._bound(draft, name)
        for text in self.notes.values():
            notify(text)
        return draft

    def _add(self, draft: Draft, row: Row) -> None:
        """A row with two different ends becomes two constraints, and one with none is left out."""
        lower, upper = self._ends(row.lower, row.upper, "this row")
        sides = [(Relation.GE, lower), (Relation.LE, upper)]
        for relation, side in [(Relation.EQ, lower)] if lower == upper else sides:
            if side is not None:
                draft.add_row(
                    {**row.terms, CONSTANT: row.terms.get(CONSTANT, ZERO) - side}, relation
                )

    def _bound(self, draft: Draft, name: str) -> None:
        ends = self.lower.get(name, ZERO), self.upper.get(name, inf)
        lower, upper = self._ends(*ends, quoted(name))
        draft.upper[name] = upper
        if name in self.lower:
            draft.lower[name] = lower
        elif upper is not None and upper < 0:
            self.note(
                "negative upper",
                f"{name} has a negative upper bound and keeps its lower bound of 0, so the problem "
                "is infeasible; other readers drop the lower bound. State the one you mean.",
            )

    def _ends(self, lower: End, upper: End, what: str) -> tuple[Fraction | None, Fraction | None]:
        if lower == inf or upper == -inf:
            raise ExerciseError(f"{what} is required to be infinite", "Check the bound's sign.")
        if -inf < lower <= -_HUGE or _HUGE <= upper < inf:
            self.note("huge", "reading bounds and right-hand sides of 1e20 or more as infinite")
        if lower == upper:
            return Fraction(lower), Fraction(upper)
        return (
            None if lower <= -_HUGE else Fraction(lower),
            None if upper >= _HUGE else Fraction(upper),
        )
