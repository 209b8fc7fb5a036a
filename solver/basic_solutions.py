"""The basic solutions of Ax = b, x ≥ 0, for any choice of columns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul

from .problem import Word
from .row import Row, pivot_rows


class Sort(Word):
    """What a choice of columns gives."""

    FEASIBLE = "feasible"
    DEGENERATE = "degenerate"  # feasible, with a basic variable at zero
    INFEASIBLE = "infeasible"
    SINGULAR = "singular"


@dataclass(frozen=True, slots=True)
class System:
    """Equations, each with its right-hand side last. Some may be redundant."""

    columns: tuple[str, ...]
    rows: tuple[Row, ...]

    def _eliminated(self, columns: Sequence[int]) -> tuple[tuple[Row, ...], dict[int, int]]:
        """The rows after a pivot in each column that allows one, and each such column's row."""
        rows, placed = self.rows, {}
        for j in columns:
            free = (i for i, r in enumerate(rows) if r.numerators[j] and i not in placed.values())
            if (i := next(free, None)) is not None:
                rows, placed[j] = pivot_rows(rows, i, j), i
        return rows, placed

    def independent(self, columns: Sequence[int]) -> tuple[int, ...]:
        """The columns that do not depend on those before them."""
        return tuple(self._eliminated(columns)[1])

    @property
    def rank(self) -> int:
        return len(self.independent(range(len(self.columns))))

    @property
    def is_consistent(self) -> bool:
        return len(self.independent(range(len(self.columns) + 1))) == self.rank

    def coordinates(self, basis: Sequence[int], column: int) -> tuple[Fraction, ...] | None:
        """B⁻¹ times a column, where -1 is b. None if the basis is singular."""
        rows, placed = self._eliminated(basis)
        if len(placed) < len(basis):
            return None
        return tuple(rows[placed[j]].at(column) for j in basis)

    def point(self, basis: Sequence[int]) -> tuple[Fraction, ...] | None:
        if (values := self.coordinates(basis, -1)) is None:
            return None
        basic = dict(zip(basis, values))
        return tuple(basic.get(j, Fraction(0)) for j in range(len(self.columns)))

    def sort(self, basis: Sequence[int]) -> Sort:
        values = self.coordinates(basis, -1)
        return Sort.SINGULAR if values is None else sort_of(values)

    def solves(self, point: Sequence[Fraction]) -> bool:
        return all(sum(map(mul, row.numerators, point)) == row.numerators[-1] for row in self.rows)

    def is_feasible(self, point: Sequence[Fraction]) -> bool:
        return self.solves(point) and min(point) >= 0

    def is_basic(self, point: Sequence[Fraction]) -> bool:
        """Whether it is a solution whose non-zero entries have independent columns."""
        support = [j for j, value in enumerate(point) if value]
        return self.solves(point) and len(self.independent(support)) == len(support)


def sort_of(basic_values: Sequence[Fraction]) -> Sort:
    least = min(basic_values)
    return Sort.INFEASIBLE if least < 0 else Sort.FEASIBLE if least else Sort.DEGENERATE
