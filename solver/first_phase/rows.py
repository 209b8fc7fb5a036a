"""Linear algebra that the first-phase methods share, all through the one pivot routine."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..certificates import Vector
from ..forms import EqualityForm
from ..row import Row, pivot_rows
from ..start import with_units
from ..tableau import Tableau


def unlabelled(columns: Sequence[str], rows: Sequence[Row], costs: Row | None = None) -> Tableau:
    """A tableau in which no row has a basic variable yet."""
    width = len(columns)
    basis = tuple(range(width, width + len(rows)))
    return Tableau(tuple(columns), basis, tuple(rows), costs or Row((0,) * (width + 1)))


def open_rows(tableau: Tableau) -> list[int]:
    """The rows with no basic variable."""
    return [i for i, j in enumerate(tableau.basis) if j >= len(tableau.columns)]


def basic_columns(tableau: Tableau, real: int) -> tuple[int, ...]:
    return tuple(j for j in tableau.basis if j < real)


def is_impossible(row: Row, real: int) -> bool:
    """Whether no x ≥ 0 on the first `real` columns reaches its positive right-hand side."""
    return row.numerators[-1] > 0 >= max(row.numerators[:real])


def weights_of(form: EqualityForm, row: Row) -> Vector:
    """A y for which y(A | b) is the row, which must be such a sum."""
    width, count = len(form.columns), len(form.rows)
    blank = Row((*row.numerators[:-1], *[0] * count, row.numerators[-1]), row.denominator)
    rows = (*with_units(form.rows, range(count)), blank)
    for i in range(count):
        column = next((j for j in (*range(width), width + count) if rows[i].numerators[j]), None)
        if column is not None:
            rows = pivot_rows(rows, i, column)
    return tuple(-value for value in rows[-1].values()[width:-1])


def residual(rows: Sequence[Row], x: Sequence[Fraction]) -> Vector:
    """b - Ax."""
    top, bottom = Row.of((*x, -1))
    return tuple(
        Fraction(-sum(a * b for a, b in zip(row.numerators, top) if b), row.denominator * bottom)
        for row in rows
    )
