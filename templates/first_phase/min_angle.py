"""The working of `min-angle` and `target`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...solver import Solution
from ...solver.first_phase.min_angle import is_solved, least_angles, open_sums
from ...solver.first_phase.rows import open_rows
from ...solver.first_phase.search import Search, Stage
from ...solver.names import Names
from ..document import Block, Grid, Paragraph, Prose, Together, listed, spaced
from ..i18n import _
from ..maths import Math, number, variable
from ..tableaux import worked_ratios
from .symbols import BN, names_of, tell
from .tables import Line, Marked, angle_lines, exact, headings, labelled, step_name, table


def blocks(solution: Solution, search: Search) -> Iterator[Block]:
    gap = None if search.target is None else gap_variable(solution)
    aimed = gap is not None
    for i, stage in enumerate(search.stages):
        told = [_cycle(stage), _aim_dropped(stage, gap) if aimed and gap else (), _move(stage)]
        yield Together((_table(stage, i, gap), Paragraph(spaced(told))))
        aimed = stage.aiming


def gap_variable(solution: Solution) -> Math:
    return variable(Names((*solution.problem.variables, *solution.form.columns)).fresh("s"))


def _table(stage: Stage, index: int, gap: Math | None) -> Grid:
    tableau, column = stage.tableau, stage.column
    lacking = open_rows(tableau)
    ratios = {} if column is None else worked_ratios(tableau, column)
    rows = [
        [*exact((*row.values(), row.at(-1) * (i in lacking))), *[ratios.get(i, ())] * bool(ratios)]
        for i, row in enumerate(tableau.rows)
    ]
    aim = (*tableau.costs.values(), tableau.corner if stage.aiming else None)
    return table(
        step_name(index),
        [[_("basis")], headings(tableau.columns), [_("rhs"), BN], [_("ratio")] * bool(ratios)],
        [labelled(stage.labels, rows), [Line(gap, exact(aim))] if gap else [], _measures(stage)],
        Marked(stage.row, () if column is None else (column,)),
    )


def _measures(stage: Stage) -> list[Line]:
    if stage.guarded and any(f > 0 for f in stage.products):
        return [Line(_("sum"), exact(open_sums(stage.tableau).values()))]
    return angle_lines(stage.products, stage.lengths)


def _cycle(stage: Stage) -> Prose:
    if stage.repeats is None:
        return ()
    sentence = _(
        "This is the basis of {earlier} again: the rule has cycled, and would never end. We go on "
        "under a finite rule: add up the rows that have no basic variable, and enter the first "
        "column with a positive sum."
    )
    return tell(sentence, earlier=step_name(stage.repeats))


def _aim_dropped(stage: Stage, gap: Math) -> Prose:
    """What is said where the target's row stops counting."""
    if stage.aiming or not stage.products:
        return ()
    if stage.guarded:
        return tell(_("The row of {s} no longer counts."), s=gap)
    if stage.column is None:
        return tell(_("The row of {s} is no constraint, so {F} is taken here without it."), s=gap)
    sentence = _(
        "With the row of {s} counted, no column that has a pivot has {acute}. So from here on that "
        "row is left out of {F} and {G}."
    )
    return tell(sentence, s=gap)


def _move(stage: Stage) -> Prose:
    if stage.column is not None and stage.row is not None:
        return spaced([_entering(stage, stage.column), _leaving(stage, stage.row, stage.column)])
    if is_solved(stage.tableau):
        sentence = _(
            "No row without a basic variable has anything left on its right-hand side, so the "
            "system is solved: each basic variable equals its right-hand side, and the others "
            "are 0."
        )
    elif any(f > 0 for f in stage.products):
        sentence = _(
            "The rows with no basic variable add up to an equation with no positive coefficient "
            "and a positive right-hand side. No {signs} meets it."
        )
    else:
        sentence = _(
            "No column has {acute}, and {bn} is not 0. So the constraint rows, each times its "
            "entry of {bn}, add up to an equation with no positive coefficient and a positive "
            "right-hand side. No {signs} meets it."
        )
    return tell(sentence)


def _entering(stage: Stage, column: int) -> Prose:
    tableau = stage.tableau
    if stage.guarded:
        sentence = _("The first column with a positive sum is that of {name}, so it enters.")
        return tell(sentence, name=variable(tableau.columns[column]))
    acute = [j for j, f in enumerate(stage.products) if f > 0]
    barred = [j for j in acute if not tableau.ratios(j)]
    usable = [j for j in acute if j not in barred]
    told = least_angle(tableau.columns, stage.products, stage.lengths, usable)
    if not barred:
        return told
    sentence = _("With no positive entry to pivot on, we leave out {names} and look at the rest.")
    return spaced([tell(sentence, names=names_of(tableau.columns, barred)), told])


def least_angle(
    columns: Sequence[str],
    products: Sequence[Fraction],
    lengths: Sequence[Fraction],
    acute: Sequence[int],
) -> Prose:
    """Why the first column at the least angle enters, of those in `acute`, which have F > 0."""
    tied = least_angles(products, lengths, acute)
    best = tied[0]
    if len(acute) == 1:
        sentence = _("Only {name} has {acute}, so it enters.")
    elif len(tied) == 1:
        sentence = _(
            "Of the columns with {acute}, that of {name} has the largest {score}, {value}, so "
            "{name} enters."
        )
    else:
        sentence = _(
            "Of the columns with {acute}, those of {tied} share the largest {score}, {value}; we "
            "take the first, so {name} enters."
        )
    value = number(products[best] ** 2 / lengths[best])
    return tell(sentence, name=variable(columns[best]), tied=names_of(columns, tied), value=value)


def _leaving(stage: Stage, row: int, column: int) -> Prose:
    tableau = stage.tableau
    ratios, tied, leaving = tableau.ratios(column), tableau.tightest(column), stage.labels[row]
    if len(ratios) == 1:
        test = _("Only row {row} has a positive entry in that column.")
    elif len(tied) == 1:
        test = _("The least ratio, {ratio}, is in row {row}.")
    else:
        test = _("Rows {tied} tie for the least ratio, {ratio}; we take row {row}.")
    told = tell(
        test, row=row + 1, ratio=number(ratios[row]), tied=listed((str(i + 1),) for i in tied)
    )
    if leaving is None:
        return spaced([told, (_("That row has no basic variable yet, so none leaves."),)])
    return spaced([told, tell(_("So {name} leaves."), name=variable(leaving))])
