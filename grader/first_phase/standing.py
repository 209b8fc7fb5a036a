"""What the marker remembers from one tableau to the next."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...solver import Tableau
from ..sheet import Sheet
from .procedures import Op, Procedure

Ops = tuple[Op, ...]  # the moves between two written tableaux: none, one, or several


class Version(NamedTuple):
    """A tableau, and the first tableau that it comes from."""

    now: Tableau
    first: Tableau

    def after(self, procedure: Procedure, ops: Sequence[Op]) -> Version | None:
        now = self.now
        try:
            for op in ops:
                now = procedure.apply(now, op, self.first)
        except ZeroDivisionError:
            return None
        return Version(now, self.first)


@dataclass(frozen=True, slots=True)
class Standing:
    """A student may carry a slip on or not, so the next step is judged from several versions."""

    procedure: Procedure
    sheet: Sheet
    order: tuple[int, ...]  # the row of the versions for each written row
    own: Version  # as written, with rounded numbers made exact and rows at their true scale
    mended: tuple[Version, ...]  # with later slips mended
    truth: Version | None  # None if the true system has no such basis
    rounded: Version  # as written, at the true scale
    literal: Tableau  # `own` at the written scale, which matters to F, G and the largest rhs
    guarded: bool = False
    allowed: tuple[int, ...] = ()  # the columns that the student's own F and G choose

    @property
    def versions(self) -> list[Version]:
        return list(dict.fromkeys(filter(None, (self.own, *self.mended, self.truth))))

    def views(self, ops: Sequence[Op] = ()) -> list[Tableau]:
        """Every tableau by which a choice may have been made, after some moves."""
        versions = (*self.versions, self.own._replace(now=self.literal))
        moved = (version.after(self.procedure, ops) for version in versions)
        return list(dict.fromkeys(version.now for version in moved if version))

    def unseen(self) -> Iterator[Ops]:
        """The runs of legal pivots that change no number, and so need no new tableau."""
        pending: list[tuple[Ops, Tableau]] = [((), self.own.now)]
        for ops, now in pending:
            yield ops
            for op in self.procedure.legal(now, self.guarded) if len(pending) < 20 else ():
                if not op.leaves and is_unit(now, op) and now.basis[op.row] >= len(now.columns):
                    basis = (*now.basis[: op.row], op.column, *now.basis[op.row + 1 :])
                    pending.append(((*ops, op), replace(now, basis=basis)))


def is_unit(tableau: Tableau, op: Op) -> bool:
    """Whether the pivot's column is already 0 in every other row."""
    rows = (*tableau.rows, tableau.costs)
    return all(bool(row.numerators[op.column]) == (i == op.row) for i, row in enumerate(rows))
