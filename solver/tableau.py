"""The simplex tableau, in the `standard` notation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .m_number import MNumber, with_m
from .row import Row, pivot_rows

_ZERO = Fraction(0)


@dataclass(frozen=True, slots=True)
class Tableau:
    """Constraint rows and the reduced costs of a minimisation. Rows and columns count from 0.

    `basis[i]` is the column of row i's basic variable. The last entry of each row is its
    right-hand side; that of `costs` is the corner, minus the value being minimised.
    """

    columns: tuple[str, ...]
    basis: tuple[int, ...]
    rows: tuple[Row, ...]
    costs: Row
    penalties: Row | None = None  # under Big-M, the objective row is `costs` + M · `penalties`

    @property
    def basic_names(self) -> tuple[str, ...]:
        return tuple([self.columns[j] for j in self.basis])

    @property
    def rhs(self) -> tuple[Fraction, ...]:
        return tuple([row.at(-1) for row in self.rows])

    @property
    def corner(self) -> Fraction:
        return self.costs.at(-1)

    @property
    def is_feasible(self) -> bool:
        return all(row.numerators[-1] >= 0 for row in self.rows)

    def entry(self, row: int, column: int) -> Fraction:
        return self.rows[row].at(column)

    def point(self, count: int | None = None) -> list[Fraction]:
        """The basic solution: a value for every column, or for the first `count`."""
        values = [_ZERO] * (len(self.columns) if count is None else count)
        for column, row in zip(self.basis, self.rows):
            if column < len(values):
                values[column] = row.at(-1)
        return values

    def edge(self, column: int) -> list[Fraction]:
        """How every variable changes as this column's variable grows by 1."""
        changes = [_ZERO] * len(self.columns)
        for basic, row in zip(self.basis, self.rows):
            changes[basic] = -row.at(column)
        changes[column] = Fraction(1)
        return changes

    def improving(self) -> list[int]:
        """The columns with a negative reduced cost. With none, the tableau is optimal."""
        if self.penalties:
            return [j for j in range(len(self.columns)) if self.cost_rank(j) < (0, 0)]
        return [j for j, cost in enumerate(self.costs.numerators[:-1]) if cost < 0]

    def cost(self, column: int) -> Fraction | MNumber:
        """A reduced cost, or with -1 the corner."""
        return with_m(self.costs.at(column), self.penalties.at(column) if self.penalties else _ZERO)

    def cost_rank(self, column: int) -> tuple[int, int]:
        """Orders the columns as their reduced costs do: by the coefficient of M first."""
        penalty = self.penalties.numerators[column] if self.penalties else 0
        return penalty, self.costs.numerators[column]

    def dual_ratios(self, row: int) -> dict[int, Fraction]:
        """The reduced cost over minus the entry, for each column whose entry is negative."""
        entries = self.rows[row]
        negative = [j for j, entry in enumerate(entries.numerators[:-1]) if entry < 0]
        return {j: -self.costs.at(j) / entries.at(j) for j in negative}

    def rays(self) -> list[int]:
        """The improving columns with no positive entry, each of which proves unboundedness."""
        return [j for j in self.improving() if all(r.numerators[j] <= 0 for r in self.rows)]

    def ratios(self, column: int) -> dict[int, Fraction]:
        """The right-hand side over the entry, for each row whose entry is positive."""
        return {
            i: Fraction(numerators[-1], numerators[column])
            for i, (numerators, _) in enumerate(self.rows)
            if numerators[column] > 0
        }

    def tightest(self, column: int) -> list[int]:
        """The rows that share the least ratio."""
        tied: list[int] = []
        top = bottom = 0
        for i, (numerators, _) in enumerate(self.rows):
            entry = numerators[column]
            if entry > 0:
                gap = numerators[-1] * bottom - top * entry
                if gap < 0 or not tied:
                    tied, top, bottom = [i], numerators[-1], entry
                elif gap == 0:
                    tied.append(i)
        return tied

    def pivot(self, row: int, column: int) -> Tableau:
        rows = pivot_rows((*self.rows, self.costs), row, column)
        basis = (*self.basis[:row], column, *self.basis[row + 1 :])
        penalties = self.penalties and self.penalties.cleared(column, rows[row])
        return Tableau(self.columns, basis, rows[:-1], rows[-1], penalties)

    def with_costs(self, costs: Row) -> Tableau:
        """The same rows under another objective, priced out."""
        return Tableau(self.columns, self.basis, self.rows, price_out(costs, self.rows, self.basis))


def price_out(costs: Row, rows: Sequence[Row], basis: Sequence[int]) -> Row:
    """The costs, less the multiples of the rows that leave 0 in every basic column."""
    for column, row in zip(basis, rows):
        if costs.numerators[column] and row.numerators[column]:
            costs = costs.cleared(column, row)
    return costs
