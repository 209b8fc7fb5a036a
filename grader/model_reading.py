"""Reads a student's model in the story's variables, assuming no sign that is not written."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..formats.errors import InputError, UnreadableWork, quoted
from ..formats.fields import Passage
from ..formats.problems.draft import Draft
from ..formats.problems.typed import read_typed
from ..solver import Constraint, Relation, Sense

_MOST_ROWS = 250
_TWO_INDICES = re.compile(r"(?<![^\W\d])([xX])_?[{\[(] ?([\dij]) ?,? ?([\dij]) ?[}\])]")


class Attempt(NamedTuple):
    """Bounds are among the rows. `sense` is None if there is no objective."""

    sense: Sense | None
    objective: tuple[Fraction, ...]
    rows: tuple[Constraint, ...]


def read_attempt(passage: Passage, variables: Sequence[str]) -> Attempt:
    draft, has_objective = _draft(passage, variables)
    places = [_place(name, variables, passage) for name in draft.variables]

    def spread(values: Sequence[Fraction | int]) -> tuple[Fraction, ...]:
        totals = [Fraction(0)] * len(variables)
        for place, value in zip(places, values):
            totals[place] += value
        return tuple(totals)

    rows = [Constraint(spread(c.coefficients), c.relation, c.rhs) for c in draft.constraints]
    for ends, relation in ((draft.lower, Relation.GE), (draft.upper, Relation.LE)):
        rows += [
            Constraint(spread([name == other for other in draft.variables]), relation, end)
            for name, end in ends.items()
            if end is not None
        ]
    if len(rows) > _MOST_ROWS:
        raise passage.unreadable(f"there are more than {_MOST_ROWS} constraints", "Give each once.")
    objective = spread([draft.objective.get(name, 0) for name in draft.variables])
    return Attempt(draft.sense if has_objective else None, objective, tuple(dict.fromkeys(rows)))


def _draft(passage: Passage, variables: Sequence[str]) -> tuple[Draft, bool]:
    text = _TWO_INDICES.sub(r"\1\2\3", passage.text)
    try:
        try:
            return read_typed(text, _unheard), True
        except InputError as error:
            if error.cause != "there is no objective" or not re.search("[<>]=", text):
                raise
        return read_typed(f"min {' + '.join(variables)}; {text}", _unheard), False
    except InputError as error:
        line = passage.line + (error.line or 1) - 1
        raise UnreadableWork(error.cause, error.remedy, line=line) from None


def _unheard(notice: str) -> None:
    """The reader's notices are for authors."""


def _place(name: str, variables: Sequence[str], passage: Passage) -> int:
    if (key := name.lower().replace("_", "")) in variables:
        return variables.index(key)
    word = re.compile(rf"(?<![^\W\d]){re.escape(name)}(?!\w)", re.IGNORECASE)
    lines = enumerate(passage.text.split("\n"), passage.line)
    line = next((number for number, text in lines if word.search(text)), passage.line)
    cause = f"{quoted(name)} is not one of the story's variables"
    raise UnreadableWork(cause, f"Use only {', '.join(variables)}.", line=line)
