"""A row of exact numbers, and the one pivot routine."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import compress
from math import gcd, lcm
from typing import NamedTuple


class Row(NamedTuple):
    """Integers over one positive denominator, in lowest terms, so equal rows compare equal.

    In a tableau the last entry is the right-hand side.

    >>> Row.of([Fraction(1, 2), 3])
    Row(numerators=(1, 6), denominator=2)
    """

    numerators: tuple[int, ...]
    denominator: int = 1

    @staticmethod
    def of(values: Iterable[Fraction | int]) -> Row:
        pairs = [value.as_integer_ratio() for value in values]
        common = lcm(*[d for _, d in pairs])
        return Row(tuple([n * (common // d) for n, d in pairs]), common)

    @staticmethod
    def reduced(numerators: Sequence[int], denominator: int) -> Row:
        """The row `numerators / denominator`, for any denominator but zero."""
        factor = gcd(denominator, *numerators)
        if denominator < 0:
            factor = -factor
        if factor == 1:
            return Row(tuple(numerators), denominator)
        return Row(tuple([n // factor for n in numerators]), denominator // factor)

    def at(self, column: int) -> Fraction:
        return Fraction(self.numerators[column], self.denominator)

    def values(self) -> tuple[Fraction, ...]:
        return tuple([Fraction(n, self.denominator) for n in self.numerators])

    def negated(self) -> Row:
        return Row(tuple([-n for n in self.numerators]), self.denominator)

    def times(self, factor: Fraction | int) -> Row:
        top, bottom = factor.as_integer_ratio()
        if top == bottom:
            return self
        return Row.reduced([n * top for n in self.numerators], self.denominator * bottom)

    def plus(self, other: Row, factor: Fraction | int = 1) -> Row:
        """This row plus `factor` times the other."""
        top, bottom = factor.as_integer_ratio()
        mine, theirs = other.denominator * bottom, self.denominator * top
        sums = [a * mine + b * theirs for a, b in zip(self.numerators, other.numerators)]
        return Row.reduced(sums, self.denominator * mine)

    def select(self, columns: Iterable[int]) -> Row:
        return Row.reduced([self.numerators[j] for j in columns], self.denominator)

    def normalised(self, column: int) -> Row:
        """This row scaled to have 1 in the column."""
        return Row.reduced(self.numerators, self.numerators[column])

    def cleared(self, column: int, pivot_row: Row) -> Row:
        """This row less the multiple of `pivot_row` that leaves 0 in the column."""
        factor = self.numerators[column]
        if not factor:
            return self
        pivot = pivot_row.numerators[column]
        entries = [a * pivot - factor * b for a, b in zip(self.numerators, pivot_row.numerators)]
        return Row.reduced(entries, self.denominator * pivot)


def pivot_rows(rows: Sequence[Row], row: int, column: int) -> tuple[Row, ...]:
    """Gauss-Jordan elimination on one entry. It is exact on any matrix, canonical or not."""
    if not rows[row].numerators[column]:
        raise ZeroDivisionError("the pivot entry is zero")
    scaled = rows[row].normalised(column)
    pivot = scaled.denominator
    # The hot loop. Half of a tableau is zeros in basic columns, so it visits only what can change.
    columns = range(len(scaled.numerators))
    filled = [(j, b) for j, b in enumerate(scaled.numerators) if b and j != column]
    empty = [j for j, b in enumerate(scaled.numerators) if not b]
    blank = [0] * len(columns)
    result = list(rows)
    result[row] = scaled
    for i, (old, denominator) in enumerate(rows):
        if i == row or not old[column]:
            continue
        shared = gcd(pivot, old[column])
        mine, theirs = pivot // shared, old[column] // shared
        new = blank.copy()
        for j, b in filled:
            new[j] = old[j] * mine - theirs * b
        for j in empty:
            if old[j]:
                new[j] = old[j] * mine
        # A prime of `mine` cannot divide every new entry, so only the old denominator can cancel.
        factor = gcd(denominator, *new)
        if factor != 1:
            for j in compress(columns, new):
                new[j] //= factor
        # tuple.__new__ spares the call to the constructor that NamedTuple writes in Python.
        result[i] = tuple.__new__(Row, (tuple(new), denominator // factor * mine))
    return tuple(result)


def combination(weights: Row, rows: Sequence[Row], width: int) -> Row:
    """The sum of the rows, each times its weight."""
    used = [(weight, row) for weight, row in zip(weights.numerators, rows) if weight]
    common = lcm(*[row.denominator for _, row in used])
    total = [0] * width
    for weight, (numerators, denominator) in used:
        factor = weight * (common // denominator)
        total = [t + factor * n for t, n in zip(total, numerators)]
    return Row.reduced(total, common * weights.denominator)


def dot(left: Sequence[Fraction], right: Sequence[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(left, right) if a and b), Fraction(0))


def whole(vector: Iterable[Fraction]) -> tuple[Fraction, ...]:
    """The positive multiple of the vector that is whole numbers with no common factor."""
    numerators = Row.of(vector).numerators
    factor = gcd(*numerators) or 1
    return tuple(Fraction(value, factor) for value in numerators)
