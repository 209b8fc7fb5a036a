"""The tables of the first-phase methods that have no objective row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...solver import Method
from ...solver.first_phase.search import Iterate, Search, Stage
from ..document import Block, Paragraph, say
from ..i18n import N_, _
from ..maths import joined, variable
from .form import Blanks, Gap, Line, Wrong, choice_gap, nothing, number_gap
from .simplex import PIVOTS_ASKED
from .vectors import named_rows, vector_gaps

_TIES = {
    Method.MIN_ANGLE: N_(
        "A move is a pivot, even one that changes no number. If columns tie, take the first. If "
        "rows tie, take the highest with no basic variable, or else that of the first variable."
    ),
    Method.NORMAL_EQUATIONS: N_(
        "In a move, one variable enters or leaves. Before each move, look for a row that shows "
        "that there is no solution, and stop if there is one. Of several negative basic variables, "
        "the most negative leaves. In any tie, take the first variable."
    ),
}
_TABLES = N_(
    "Keep the rows in their places, and give each basic variable 1 in its row. Answer {none} for a "
    "row with no basic variable, and for a move that is not made."
)
_FITS = N_(
    "A move is the entry of one column, or the dropping of all whose values are not positive; "
    "then name the first. If columns tie, take the first. Each move gives a new iterate. Answer "
    "{none} for a move that is not made, and for its iterate."
)
_ORDER = N_("The variables are in the order {names}. {rules}")


class Shares(NamedTuple):
    """The points for the start, for the first moves, and for each later step that is asked."""

    start: Fraction
    moves: Fraction
    step: Fraction


def stages(method: Method, found: Search, shares: Shares) -> Iterator[Block | Blanks]:
    path, names = found.stages, found.stages[0].tableau.columns
    yield _rules(names, f"{_(_TIES[method])} {_(_TABLES).format(none=nothing())}")
    yield _table(_("The first table"), path[0], shares.start)
    first = _padded(path)
    if method is Method.MIN_ANGLE:
        yield _moves((_("Enters"), _("In row")), [_pivot(stage) for stage in first], shares.moves)
    else:
        moves = [_move(names, stage.column, stage.leaves, _("leaves")) for stage in first]
        yield _moves((_("Variable"), _("What it does")), moves, shares.moves)
    caption = _("The table just after the first move; if there is none, the last table")
    yield _table(caption, path[min(1, len(path) - 1)], shares.step, path[0])
    yield _table(_("The last table"), path[-1], shares.step)


def iterates(names: Sequence[str], found: Search, shares: Shares) -> Iterator[Block | Blanks]:
    path = found.iterates
    yield _rules(names, _(_FITS).format(none=nothing()))
    moves = [
        _move(names, min(now.dropped, default=now.entering), bool(now.dropped), _("is dropped"))
        for now in (*path, *[path[-1]] * PIVOTS_ASKED)[:PIVOTS_ASKED]
    ]
    yield _moves((_("Variable"), _("What it does")), moves, shares.moves)
    made: list[Iterate | None] = [*path[1:], *[None] * PIVOTS_ASKED]
    lines = [
        Line((_("After move {number}").format(number=k),), vector_gaps(now and now.x, len(names)))
        for k, now in enumerate(made[:PIVOTS_ASKED], 1)
    ]
    yield named_rows(_("The first iterates"), names, lines, shares.start + shares.step)
    last = Line((_("Value"),), vector_gaps(path[-1].x, len(names)))
    yield named_rows(_("The last iterate, solution or not"), names, [last], shares.step)


def _padded(path: Sequence[Stage]) -> Sequence[Stage]:
    return (*path, *[path[-1]] * PIVOTS_ASKED)[:PIVOTS_ASKED]


def _rules(names: Sequence[str], rules: str) -> Paragraph:
    return Paragraph(say(_(_ORDER), names=joined(map(variable, names)), rules=rules), _("Rules."))


def _table(caption: str, stage: Stage, points: Fraction, before: Stage | None = None) -> Blanks:
    names, stale = stage.tableau.columns, _("This is the old entry. The move changes it.")
    lines = []
    for i, (label, row) in enumerate(zip(stage.labels, stage.tableau.rows)):
        old = (before or stage).tableau.rows[i].values()
        entries = [number_gap(new, [Wrong(was, stale)]) for new, was in zip(row.values(), old)]
        basic = choice_gap(label or nothing(), (*names, nothing()))
        lines.append(Line((_("Row {number}").format(number=i + 1),), (basic, *entries)))
    header = ((_("Row"),), (_("Basic variable"),), *[(variable(n),) for n in names], (_("rhs"),))
    return Blanks(caption, header, tuple(lines), points)


def _moves(heads: tuple[str, str], moves: Sequence[tuple[Gap, Gap]], points: Fraction) -> Blanks:
    lines = [Line((_("Move {number}").format(number=k),), gaps) for k, gaps in enumerate(moves, 1)]
    header = ((_("Move"),), (heads[0],), (heads[1],))
    return Blanks(_("The first moves, as far as there are any"), header, tuple(lines), points)


def _picked(options: Sequence[str], place: int | None, why: str) -> Gap:
    if place is None:
        why = _("The method has come to its end by now.")
    wrong = [Wrong(option, why) for option in options]
    wrong.append(Wrong(nothing(), _("The method has not come to its end here.")))
    return choice_gap(nothing() if place is None else options[place], (*options, nothing()), wrong)


def _pivot(stage: Stage) -> tuple[Gap, Gap]:
    rows = [str(i + 1) for i in range(len(stage.tableau.rows))]
    return (
        _picked(stage.tableau.columns, stage.column, _("Work out F and G² again, and compare.")),
        _picked(rows, stage.row, _("Compare the ratios of all rows with a positive entry.")),
    )


def _move(names: Sequence[str], column: int | None, out: bool, word: str) -> tuple[Gap, Gap]:
    check = _("Check the signs of the values before anything enters.")
    return (
        _picked(names, column, _("The rule takes another variable.")),
        _picked((_("enters"), word), None if column is None else int(out), check),
    )
