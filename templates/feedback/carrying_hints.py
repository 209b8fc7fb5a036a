"""Hints on carrying out a pivot that is already chosen."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from ...formats.grading import Feedback
from ..i18n import N_, _


class Carrying(Enum):
    """What is updated, with the rule for it."""

    ROWS = N_(
        "Divide the pivot’s row by the pivot, and label it with the entering variable. Then "
        "subtract a multiple of that new row from each other row, so that the rest of the "
        "pivot’s column becomes 0."
    )
    EXCHANGE = N_(
        "Swap the two names. The pivot p becomes 1/p, the rest of its row is divided by p, and the "
        "rest of its column by −p. Any other entry a becomes a − bc/p, where b and c are the old "
        "entries in line with it and with the pivot."
    )
    EQUATIONS = N_(
        "Solve the leaving variable’s equation for the entering one, and put that into all the "
        "other equations, the objective’s too."
    )
    INVERSE = N_(
        "The new point is x + λs. Set −s beside B⁻¹, and use row operations to make it 1 in the "
        "leaving row and 0 elsewhere. Then work out the prices and Δ at the new basis."
    )


class Operations(NamedTuple):
    """A pivot's column, as the student wrote it."""

    row: str
    entering: str
    pivot: str
    others: Sequence[tuple[str, bool, str]]  # each row with an entry: if it is negative, its size


def carrying_texts(way: Carrying, level: Feedback, numbers: Operations | None = None) -> list[str]:
    if numbers is None or level is Feedback.RESULT:
        return [_(way.value)]
    return [_(way.value), operations_text(numbers)]


def operations_text(numbers: Operations) -> str:
    parts = [_("Divide row {row} by {pivot}, and label it {entering}.").format(**numbers._asdict())]
    for row, negative, size in numbers.others:
        text = _("Subtract {size} times the new row from row {row}.")
        if negative:
            text = _("Add {size} times the new row to row {row}.")
        parts.append(text.format(size=f"({size})" if {*size} & {*"+-"} else size, row=row))
    return " ".join(parts)
