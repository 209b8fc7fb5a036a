"""The choice of a pivot as two gaps, with a reason for each wrong option."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...solver import Move, Step
from ..i18n import _
from .form import Gap, Wrong, choice_gap


def no_pivot() -> str:
    return _("no pivot")


def pivot_gaps(step: Step, names: Sequence[str]) -> tuple[Gap, Gap]:
    """What enters and what leaves. At the last step, the ray or blocked row may be named."""
    options, tableau = (*names, no_pivot()), step.tableau
    if step.entering and step.leaving:
        going_on = Wrong(no_pivot(), _("The method has not come to its end here."))
        entering, leaving = _wrong_options(step)
        return (
            choice_gap(step.entering, options, [going_on, *entering]),
            choice_gap(step.leaving, options, [going_on, *leaving]),
        )
    ended = [Wrong(name, _("The method has come to its end by now.")) for name in names]
    ray = [] if step.column is None else [tableau.columns[step.column]]
    blocked = [] if step.blocked is None else [tableau.basic_names[step.blocked]]
    return (
        choice_gap([no_pivot(), *ray], options, ended),
        choice_gap([no_pivot(), *blocked], options, ended),
    )


def _wrong_options(step: Step) -> tuple[list[Wrong], list[Wrong]]:
    tableau = step.tableau
    basic = [Wrong(name, _("This variable is already basic.")) for name in tableau.basic_names]
    others = [name for name in tableau.columns if name not in tableau.basic_names]
    outside = [Wrong(name, _("Only a basic variable can leave.")) for name in others]
    if step.move is Move.DUAL_PIVOT:
        return [*basic, *_dual_columns(step)], [*outside, *_dual_rows(step)]
    if step.move is Move.PIVOT:
        return [*basic, *_columns(step)], [*outside, *_rows(step)]
    return basic, outside


def _columns(step: Step) -> Iterator[Wrong]:
    improving = step.tableau.improving()
    for j, name in enumerate(step.tableau.columns):
        if j in improving:
            yield Wrong(
                name, _("This variable improves the objective, but the rule takes another.")
            )
        else:
            yield Wrong(name, _("This variable does not improve the objective."))


def _rows(step: Step) -> Iterator[Wrong]:
    assert step.column is not None and step.row is not None
    ratios = step.tableau.ratios(step.column)
    least = ratios[step.row]
    for i, name in enumerate(step.tableau.basic_names):
        if i not in ratios:
            yield Wrong(name, _("Its entry in the entering column is not positive."))
        elif ratios[i] == least:
            yield Wrong(name, _("Its ratio ties for the least, but the tie goes to another row."))
        elif least:
            yield Wrong(name, _("Its ratio is not the least."))
        else:
            yield Wrong(name, _("Its ratio is not the least: a ratio of 0 counts too."))


def _dual_rows(step: Step) -> Iterator[Wrong]:
    for name, value in zip(step.tableau.basic_names, step.tableau.rhs):
        if value < 0:
            yield Wrong(name, _("This variable is negative, but the rule takes another."))
        else:
            yield Wrong(name, _("This variable is not negative."))


def _dual_columns(step: Step) -> Iterator[Wrong]:
    assert step.column is not None and step.row is not None
    ratios = step.tableau.dual_ratios(step.row)
    for j, name in enumerate(step.tableau.columns):
        if j not in ratios:
            yield Wrong(name, _("Its entry in the leaving row is not negative."))
        elif ratios[j] == ratios[step.column]:
            yield Wrong(name, _("Its ratio ties for the least, but the first variable is taken."))
        else:
            yield Wrong(name, _("Its ratio is not the least in size."))
