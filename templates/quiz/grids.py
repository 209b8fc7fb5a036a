"""A tableau as a table of gaps, in the signs and order of a notation.

Every variable has a column, since a condensed heading would tell the basis. The artificials have
none, since their number would tell the phase.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ...formats import Notation
from ...formats.notation import Corner
from ...grader.mistakes import MISTAKES, Operation
from ...solver import Sense, Tableau
from ...solver.row import Row
from ..document import Prose, say
from ..i18n import N_, _
from ..maths import BIG_M, MINUS, Math, variable
from ..scene import improving_sign
from ..tableaux import label
from .form import Blanks, Gap, Line, Wrong, choice_gap, number_gap

OBJECTIVE, PENALTIES = -1, -2  # the places of the objective's rows, beside those of the others
Slips = Mapping[int, Sequence[tuple[Row, str]]]  # by place: what a mistake gives, and its cause

_CAUSES = {
    ("row-not-updated", ""): N_("This is the old entry. The pivot changes this row too."),
    ("row-added-not-subtracted", ""): N_(
        "This comes of adding the multiple of the pivot row where it should be subtracted."
    ),
    ("pivot-row-not-scaled", ""): N_("The pivot row is to be divided by the pivot."),
    ("pivot-row-not-scaled", "used"): N_(
        "This comes of using the pivot row before dividing it by the pivot."
    ),
}


@dataclass(frozen=True, slots=True)
class Asked:
    """What one table asks for. A row that is None has been dropped, and is given as zeros."""

    tableau: Tableau
    sense: Sense
    labels: Sequence[str]
    rows: Sequence[int | None]  # the tableau's row for each line
    slips: Slips = field(default_factory=dict)
    stale: Mapping[int, str] = field(default_factory=dict)  # by line: the label before the pivot

    @staticmethod
    def whole(tableau: Tableau, sense: Sense, slips: Slips | None = None) -> Asked:
        return Asked(tableau, sense, tableau.basic_names, range(len(tableau.rows)), slips or {})


@dataclass(frozen=True, slots=True)
class Frame:
    """What all the tables of a form share."""

    notation: Notation
    columns: tuple[str, ...]
    options: tuple[str, ...]  # for a row's basic variable
    big_m: bool = False

    def table(self, caption: str, asked: Asked, points: Fraction, named: bool = False) -> Blanks:
        """Where the question has `named` the basis, the labels are given."""
        lines = []
        for k, (name, i) in enumerate(zip(asked.labels, asked.rows)):
            stale = (
                [Wrong(asked.stale[k], _("This variable has left."))] if k in asked.stale else []
            )
            basic = (variable(name),) if named else choice_gap(name, self.options, stale)
            head = _("Row {number}").format(number=k + 1)
            lines.append(Line((head,), (basic, *self._cells(asked, i))))
        goals = [Line(head, ((), *self._cells(asked, at))) for at, head in self._objectives()]
        notation = self.notation
        on_top = notation.objective_on_top and not notation.equations
        heads: list[Prose] = [(variable(name),) for name in self.columns]
        heads.insert(self._rhs_place, (_("constant") if notation.equations else _("rhs"),))
        header = ((_("Row"),), (_("Basic variable"),), *heads)
        return Blanks(caption, header, tuple(goals + lines if on_top else lines + goals), points)

    @property
    def _rhs_place(self) -> int:
        return 0 if self.notation.rhs_first or self.notation.equations else len(self.columns)

    def _objectives(self) -> list[tuple[int, Prose]]:
        own = self.notation.objective_label
        name: Prose = (label(own),) if own and not self.notation.equations else (_("Objective"),)
        if not self.big_m:
            return [(OBJECTIVE, name)]
        return [
            (PENALTIES, say(_("{row}: multiple of {M}"), row=name, M=BIG_M)),
            (OBJECTIVE, say(_("{row}: the rest"), row=name)),
        ]

    def _cells(self, asked: Asked, at: int | None) -> list[Gap | Prose]:
        width, tableau = len(self.columns), asked.tableau
        if at is None:
            return [number_gap(0)] * (width + 1)
        blank = Row((0,) * (len(tableau.columns) + 1))
        row = {OBJECTIVE: tableau.costs, PENALTIES: tableau.penalties or blank}.get(at)
        right = self._shown(row or tableau.rows[at], asked, at)
        spoilt = [(self._shown(row, asked, at), why) for row, why in asked.slips.get(at, ())]
        cells: list[Gap | Prose] = [
            number_gap(value, [Wrong(values[j], why) for values, why in spoilt])
            for j, value in enumerate(right)
        ]
        corner = () if at < 0 and not self.has_corner else cells[-1]
        cells.insert(self._rhs_place, corner)
        return cells[:-1]

    @property
    def has_corner(self) -> bool:
        notation = self.notation
        return notation.equations or notation.corner is not Corner.NONE

    def _shown(self, row: Row, asked: Asked, at: int) -> list[Fraction]:
        """The entries under the columns, and then the right-hand side."""
        notation, sense = self.notation, asked.sense
        entries, rhs = list(row.values()[: len(self.columns)]), row.at(-1)
        if at < 0:
            sign, corner = -improving_sign(notation, sense), _corner_factor(notation, sense)
            return [*[sign * value for value in entries], corner * rhs]
        if notation.equations:
            entries = [-v * (j != asked.tableau.basis[at]) for j, v in enumerate(entries)]
        return [*entries, rhs]

    def signs(self, name: str, sense: Sense) -> Prose:
        """How the row of one objective is written."""
        z = variable(name)
        if self.notation.equations:
            return say(_("Write {z} in the non-basic variables."), z=z)
        sign = _("positive") if improving_sign(self.notation, sense) > 0 else _("negative")
        sentence = _(
            "In the row for {z}, a basic variable has 0, and one that would improve {z} has a "
            "{sign} entry."
        )
        told = say(sentence, z=z, sign=sign)
        if not self.has_corner:
            return told
        value = _corner_factor(self.notation, sense) == (1 if sense is Sense.MAX else -1)
        corner: Math = z if value else MINUS + z
        return (*told, " ", *say(_("Its right-hand side is the value of {z}."), z=corner))

    def layout(self) -> Prose:
        told = _(
            "Keep the rows in their places: a variable enters in the row of the one that leaves."
        )
        if self.notation.equations:
            more = _(
                "Each row is an equation: its basic variable equals the constant plus the "
                "multiples of the variables. Give 0 for every basic variable."
            )
        else:
            more = _("Each basic variable has 1 in its row.")
        return told, " ", more


def _corner_factor(notation: Notation, sense: Sense) -> int:
    if notation.equations:
        return 1 if sense is Sense.MAX else -1
    return notation.corner_factor(sense)


def pivot_slips(before: Tableau, row: int, column: int) -> Slips:
    """What each known mistake makes of each row in a pivot."""
    after = before.pivot(row, column)
    pairs = {
        **dict(enumerate(zip(before.rows, after.rows))),
        OBJECTIVE: (before.costs, after.costs),
    }
    if before.penalties and after.penalties:
        pairs[PENALTIES] = before.penalties, after.penalties

    def replayed(at: int, old: Row, new: Row) -> Iterator[tuple[Row, str]]:
        operation = Operation(
            old, new, before.rows[row], column, before.basis[row], at == row, False
        )
        for code, variant, replay in MISTAKES:
            cause = _CAUSES.get((code, variant))
            yield from ((spoilt, _(cause)) for spoilt in replay(operation) if cause)

    return {at: list(replayed(at, *pair)) for at, pair in pairs.items()}
