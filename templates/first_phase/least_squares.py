"""The working of `davis-dantzig` and `orthogonal`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...solver import Method, Solution
from ...solver.first_phase.search import Iterate, Search
from ..document import Block, Grid, Paragraph, Prose, Together, spaced
from ..i18n import _, ngettext
from ..maths import equals, number_vector
from .min_angle import least_angle
from .symbols import names_of, tell
from .tables import Line, Marked, angle_lines, exact, headings, labelled, rounded, step_name, table


def blocks(solution: Solution, search: Search) -> Iterator[Block]:
    columns, reflecting = solution.form.columns, solution.method is Method.ORTHOGONAL
    decimals = _(
        "The upper part of each table is {A} and {b} after the reflections so far, rounded to four "
        "decimal places. The chosen columns form a triangle in the rows that bear their names. The "
        "lower part is exact, and so is every choice."
    )
    for i, iterate in enumerate(search.iterates):
        opening = [Paragraph(tell(decimals), _("Start."))] * (reflecting and i == 0)
        told = spaced([_fit(iterate, columns), _cycle(iterate), _move(iterate, columns)])
        if reflecting and iterate.dropped:
            told = spaced([told, (_("Further reflections restore the triangle."),)])
        yield Together((*opening, _table(iterate, i, columns), Paragraph(told)))


def _table(iterate: Iterate, index: int, columns: Sequence[str]) -> Grid:
    matrix = [[(rounded(value),) for value in row] for row in iterate.reflected]
    labels = [*[columns[j] for j in iterate.support], *[None] * len(matrix)]
    return table(
        step_name(index),
        [[""], headings(columns), [_("rhs")] * bool(matrix)],
        [
            labelled(labels, matrix),
            [Line(_("value"), exact(iterate.x))],
            angle_lines(iterate.products, iterate.lengths),
        ],
        Marked(None, iterate.dropped if iterate.entering is None else (iterate.entering,)),
    )


def _fit(iterate: Iterate, columns: Sequence[str]) -> Prose:
    left = equals("r", number_vector(iterate.residual))
    if not iterate.support:
        return tell(_("With no column chosen the residual is {b} itself, {left}."), left=left)
    sentence = _("Least squares on {names} gives these values, and the residual {left}.")
    return tell(sentence, names=names_of(columns, iterate.support), left=left)


def _cycle(iterate: Iterate) -> Prose:
    if iterate.repeats is None:
        return ()
    sentence = _(
        "These are the columns of {earlier} again: the rule has cycled, and would never end. We go "
        "on under a finite rule: when a value is not positive, move towards the new values only "
        "until one reaches 0, and drop only what does."
    )
    return tell(sentence, earlier=step_name(iterate.repeats))


def _move(iterate: Iterate, columns: Sequence[str]) -> Prose:
    if iterate.dropped:
        return _drop(iterate, columns)
    if iterate.entering is not None:
        acute = [j for j, f in enumerate(iterate.products) if f > 0]
        return least_angle(columns, iterate.products, iterate.lengths, acute)
    if any(iterate.residual):
        return tell(
            _(
                "No column has {acute}, so no {signs} comes closer to {b}. As the residual is not "
                "0, there is no solution."
            )
        )
    return (_("The residual is 0 and no value is negative, so the system is solved."),)


def _drop(iterate: Iterate, columns: Sequence[str]) -> Prose:
    count = len(iterate.dropped)
    if iterate.stepped_back:
        sentence = ngettext(
            "Not every value is positive. On the way to them we stop at {point}, where {names} "
            "reaches 0, and drop that column.",
            "Not every value is positive. On the way to them we stop at {point}, where {names} "
            "reach 0, and drop those columns.",
            count,
        )
    else:
        sentence = ngettext(
            "The value of {names} is not positive, so we drop that column.",
            "The values of {names} are not positive, so we drop those columns.",
            count,
        )
    point = equals("x", number_vector(iterate.stepped_back))
    return tell(sentence, names=names_of(columns, iterate.dropped), point=point)
