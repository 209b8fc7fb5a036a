"""The report on how hard the variants of a class are."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from .answers import plain_listing
from .document import Document, Paragraph
from .i18n import _
from .sheets import Cover


class Group(NamedTuple):
    """The variants of one entry that have one outcome."""

    numbers: range
    outcome: str
    variants: int
    pivots: int | None  # None where the task is not to follow the pivots of the key
    efforts: Sequence[int]


def report(cover: Cover, groups: Sequence[Group], totals: Sequence[int], limit: int) -> Document:
    """`totals` has the effort of each student's whole sheet, and `limit` is in per cent."""
    header = (
        *(_("Exercise"), _("Outcome"), _("Variants"), _("Pivots")),
        *(_("Median effort"), _("Range"), _("Furthest from median")),
    )
    rows = [
        (_span(g.numbers), g.outcome, str(g.variants), _count(g.pivots), *_spread(g.efforts))
        for g in groups
    ]
    counts = [g.pivots * len(g.efforts) for g in groups if g.pivots is not None]
    pivots = sum(counts) // len(totals) if counts else None
    rows.append((_("Whole sheet"), "", str(len(totals)), _count(pivots), *_spread(totals)))
    promise = _(
        "Where a row has a number of pivots, every variant takes that many, with an effort within "
        "{limit}% of the median. Where exercises mix outcomes, every student has the same "
        "number of each, in an order of their own."
    )
    measure = _(
        "The digits written in every non-zero cell that a pivot changes or that is priced out, "
        "along the path of the key. A fraction counts its numerator and its denominator."
    )
    other = _(
        "In a row with no pivots, the digits that the student is given and those of the model "
        "answer. Its variants meet the same order, and are chosen to be close in effort; the last "
        "column says how close."
    )
    opening = (
        Paragraph((promise.format(limit=limit),)),
        plain_listing(header, rows),
        Paragraph((measure,), _("Effort.")),
        *[Paragraph((other,))] * (len(counts) < len(groups)),
    )
    subtitle = _("How hard the variants are")
    return Document(cover.title, (), cover.course, subtitle, opening, paper=cover.paper)


def _count(pivots: int | None) -> str:
    return "–" if pivots is None else str(pivots)


def _spread(efforts: Sequence[int]) -> tuple[str, str, str]:
    middle = median(efforts)
    furthest = max(abs(effort - middle) for effort in efforts) / (middle or 1)
    return f"{middle:g}", _span(efforts), f"{furthest:.1%}"


def _span(values: Sequence[int]) -> str:
    low, high = min(values), max(values)
    return str(low) if low == high else f"{low}–{high}"
