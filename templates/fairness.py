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
    pivots: int
    efforts: Sequence[int]


def report(cover: Cover, groups: Sequence[Group], totals: Sequence[int], limit: int) -> Document:
    """`totals` has the effort of each student's whole sheet, and `limit` is in per cent."""
    header = (
        *(_("Exercise"), _("Outcome"), _("Variants"), _("Pivots")),
        *(_("Median effort"), _("Range"), _("Furthest from median")),
    )
    rows = [
        (_span(g.numbers), g.outcome, str(g.variants), str(g.pivots), *_spread(g.efforts))
        for g in groups
    ]
    pivots = sum(group.pivots * len(group.efforts) for group in groups) // len(totals)
    rows.append((_("Whole sheet"), "", str(len(totals)), str(pivots), *_spread(totals)))
    promise = _(
        "The variants in a row take the same number of pivots, and their effort is within {limit}% "
        "of the median. Where exercises mix outcomes, every student has the same number of each, "
        "in an order of their own."
    )
    measure = _(
        "The digits written in every non-zero cell that a pivot changes or that is priced out, "
        "along the path of the key. A fraction counts its numerator and its denominator."
    )
    opening = (
        Paragraph((promise.format(limit=limit),)),
        plain_listing(header, rows),
        Paragraph((measure,), _("Effort.")),
    )
    subtitle = _("How hard the variants are")
    return Document(cover.title, (), cover.course, subtitle, opening, paper=cover.paper)


def _spread(efforts: Sequence[int]) -> tuple[str, str, str]:
    middle = median(efforts)
    furthest = max(abs(effort - middle) for effort in efforts) / (middle or 1)
    return f"{middle:g}", _span(efforts), f"{furthest:.1%}"


def _span(values: Sequence[int]) -> str:
    low, high = min(values), max(values)
    return str(low) if low == high else f"{low}–{high}"
