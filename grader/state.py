"""The numbers of one tableau, and what the marker remembers from one tableau to the next."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ..formats.work.m_cells import M
from ..solver.forms import EqualityForm
from ..solver.row import Row, pivot_rows
from ..solver.start import artificial_costs


@dataclass(frozen=True, slots=True)
class Frame:
    """The student's own equality form: its columns are the form's, then the artificials."""

    form: EqualityForm
    names: tuple[str, ...]  # in the student's words where there are any
    order: tuple[int, ...]  # the columns, lowest-numbered first as the student numbers them
    real: int  # the number of columns that are not artificial
    big_m: bool = False  # the artificials cost M, and there is no phase one

    def costs(self, phase: int) -> Row:
        """A phase's objective row before pricing out."""
        if phase == 1:
            return artificial_costs(self.real, len(self.names))
        numerators, denominator = self.form.costs
        padding = [int(M) * denominator * self.big_m] * (len(self.names) - self.real)
        return Row((*numerators[:-1], *padding, numerators[-1]), denominator)


@dataclass(frozen=True, slots=True)
class State:
    """Rows in the `standard` notation, with the objective row of each phase that has one.

    Unlike a solver's tableau it may be infeasible, or have basic columns that are not unit columns.
    """

    basis: tuple[int, ...]
    rows: tuple[Row, ...]
    objectives: Mapping[int, Row] = field(default_factory=dict)

    def pivot(self, row: int, column: int) -> State | None:
        """The state after a pivot, or None if that entry is zero here."""
        if not self.rows[row].numerators[column]:
            return None
        rows = pivot_rows((*self.rows, *self.objectives.values()), row, column)
        basis = (*self.basis[:row], column, *self.basis[row + 1 :])
        return State(basis, rows[: len(basis)], dict(zip(self.objectives, rows[len(basis) :])))

    def at_basis(self, basis: Collection[int]) -> State | None:
        """The state after as many pivots as bring these columns in, or None if none do."""
        state: State | None = self
        for column in basis:
            if state and column not in state.basis:
                rows = zip(state.basis, state.rows)
                free = (i for i, (j, row) in enumerate(rows) if j not in basis and row.at(column))
                row = next(free, None)
                state = None if row is None else state.pivot(row, column)
        return state

    def select(self, order: Sequence[int]) -> State:
        basis = tuple(self.basis[i] for i in order)
        return State(basis, tuple(self.rows[i] for i in order), self.objectives)

    def priced(self, costs: Row) -> Row:
        """c - cB·A, worked out from the rows as they stand."""
        total = costs
        for column, row in zip(self.basis, self.rows):
            if costs.numerators[column]:
                total = total.plus(row, -costs.at(column))
        return total

    def objective(self, frame: Frame, phase: int) -> Row:
        return self.objectives.get(phase) or self.priced(frame.costs(phase))


Pivot = tuple[int, int]


class Move(NamedTuple):
    """A pivot; or a leap to a basis several pivots away; or, with neither, the same basis again."""

    pivot: Pivot | None = None
    leap: tuple[int, ...] | None = None

    def apply(self, state: State | None) -> State | None:
        if state is None or self == STAY:
            return state
        return state.pivot(*self.pivot) if self.pivot else state.at_basis(self.leap or ())


STAY = Move()


class Version(NamedTuple):
    before: State
    after: State  # in the order of the written rows


@dataclass(frozen=True, slots=True)
class Standing:
    """Where the work stands after a tableau.

    A student may carry a slip on or not, so the next tableau is judged against several versions
    of this one. All have the same basis, in the student's order of rows.
    """

    own: State  # as written, with rounded numbers made exact
    truth: State | None  # with no slip ever made; None if the true problem has no such basis
    mended: tuple[State, ...] = ()  # with only the later slips mended
    rounded: State | None = None  # as written, if anything in it is rounded
    phases: tuple[int, ...] = ()  # those whose objective row may choose the next pivot
    dropped: frozenset[int] = frozenset()  # the artificial columns no longer shown
    scales: tuple[Fraction, ...] = ()  # each written row over the one kept here
    labels: tuple[str | None, ...] = ()  # as written, right or not
    signs: Mapping[int, int] = field(default_factory=dict)  # by phase: written over standard
    titles: Mapping[int, str | None] = field(default_factory=dict)  # by phase: the row's label
    precision: int | None = None  # the most decimals that the work has rounded to
    rounded_mended: State | None = None  # as written but for its slips, if it has both
    blurred: bool = False  # a slip among rounded numbers hides just how they would have drifted
    costs: Mapping[tuple[int, int], Fraction] = field(default_factory=dict)  # wrong cj and cB

    @property
    def leeway(self) -> int | None:
        """The decimals that a rounded number has to be right to."""
        return self.precision and self.precision - self.blurred

    @property
    def versions(self) -> list[State]:
        """The exact versions, the student's own first."""
        found = [self.own]
        for state in (*self.mended, self.truth):
            if state is not None and state not in found:
                found.append(state)
        return found
