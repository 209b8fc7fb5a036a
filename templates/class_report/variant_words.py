"""Says what the comparison of variants shows, and what it cannot."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..i18n import _
from .people import Case, Person, exercises
from .variants import FALSE_ALARM, FEWEST, Comparison, Drop, Harder

_MOST_DROPS = 10


class Flag(NamedTuple):
    heading: str
    sentence: str
    bars: tuple[tuple[str, float, str], ...]
    students: tuple[Person, ...]


class VariantView(NamedTuple):
    flags: tuple[Flag, ...]
    verdicts: tuple[tuple[str, str], ...]  # the exercises, and what holds for them
    method: str
    drops: tuple[Case, ...]
    dropped: int


def percentage(score: float) -> str:
    """Only full marks are 100%."""
    return f"{round(score) if score == 100 else min(99, round(score))}%"


def variant_view(
    comparisons: Sequence[Comparison],
    drops: Sequence[Drop],
    names: Sequence[str],
    who: Sequence[Person],
) -> VariantView:
    flags = tuple(
        _flag(name, harder, comparison.adjusted, who)
        for name, comparison in zip(names, comparisons)
        for harder in comparison.harder
    )
    alike: dict[str, list[str]] = defaultdict(list)
    for name, comparison in zip(names, comparisons):
        alike[_verdict(comparison)].append(name)
    verdicts = tuple(
        (_("All exercises") if 1 < len(own) == len(names) else "; ".join(own), verdict)
        for verdict, own in alike.items()
    )
    method = _(
        "Each score is set against what the student’s other exercises predict, if there are any, "
        "and each variant against the worst that chance gives when the variants are dealt out "
        "again. With equally hard variants, at most 1 report in {odds} flags any."
    ).format(odds=round(1 / FALSE_ALARM))
    tested = any(comparison.compared for comparison in comparisons)
    cases = tuple(_drop(drop, who) for drop in drops[:_MOST_DROPS])
    return VariantView(flags, verdicts, method if tested else "", cases, len(drops))


def _verdict(comparison: Comparison) -> str:
    if not comparison.variants:
        return _("No work is marked, so there is nothing to compare.")
    if comparison.variants == 1:
        return _("Only one variant has marked work, so there is nothing to compare.")
    if comparison.alone:
        return _(
            "The marks cannot tell. Each student had a variant of their own, and in a single mark "
            "a hard variant looks just like a bad day."
        )
    if comparison.visible is None:
        return _(
            "The marks cannot tell. That takes a variant with marks from {fewest} students, and "
            "{fewest} more marks on the rest."
        ).format(fewest=FEWEST)
    if comparison.harder:
        found = _("{harder} of the {compared} variants compared proved harder.")
    else:
        found = _("No variant proved harder, of {compared} compared.")
    said = [found.format(harder=len(comparison.harder), compared=comparison.compared)]
    if comparison.visible >= 1:
        limit = _("A gap of under about {gap} percentage points cannot be told from chance.")
        said.append(limit.format(gap=round(comparison.visible)))
    if few := comparison.variants - comparison.compared:
        said.append(_("Variants with too few marks to compare: {count}.").format(count=few))
    return " ".join(said)


def _flag(name: str, harder: Harder, adjusted: bool, who: Sequence[Person]) -> Flag:
    if adjusted:
        sentence = _(
            "Its {count} students scored {gap} percentage points below the rest, allowing for how "
            "each did on their other exercises."
        )
    else:
        sentence = _("Its {count} students scored {gap} percentage points below the rest.")
    means = (_("Mean on this variant"), harder.mean), (_("Mean on the rest"), harder.rest)
    return Flag(
        _("{exercise}: variant {id} proved harder").format(exercise=name, id=harder.id),
        sentence.format(count=len(harder.marked), gap=max(1, round(harder.gap))),
        tuple((label, round(mean, 1), percentage(mean)) for label, mean in means),
        tuple(who[item.student] for item in harder.marked),
    )


def _drop(drop: Drop, who: Sequence[Person]) -> Case:
    remark = _("{score} here, and {elsewhere} on their other exercises.").format(
        score=percentage(drop.marked.percent), elsewhere=percentage(drop.elsewhere)
    )
    return Case(who[drop.marked.student], exercises([drop.marked.result.number]), remark)
