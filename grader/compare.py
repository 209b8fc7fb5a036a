"""Compares a written row with what it may be, allowing for its scale and for rounding."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from ..solver.row import Row
from .sheet import Written

T = TypeVar("T")
UNSCALED = Fraction(1)
_MOST_PLACES = 9  # beyond this a spreadsheet's digits are floating-point noise


class Expected(NamedTuple):
    """What a row may be. Each cell may follow any of these rows; the first is the likeliest."""

    exact: Sequence[Row]
    drifted: Callable[[], Iterable[Row]] = tuple  # what rounded numbers lead to


class Comparison(NamedTuple):
    written: Written
    expected: Row
    scale: Fraction
    wrong: list[int]
    rounded: dict[int, Fraction]  # the exact value that each rounded cell stands for
    meant: Mapping[int, Fraction] = MappingProxyType({})  # likewise, for the wrong cells

    def as_written(self) -> Row:
        return self._row({})

    def as_meant(self) -> Row:
        """With each rounded cell made exact."""
        return self._row({**self.rounded, **self.meant})

    def mended(self) -> Row:
        return self._row({**self.rounded, **{j: self.expected.at(j) for j in self.wrong}})

    def _row(self, changes: dict[int, Fraction]) -> Row:
        scale, plain = self.scale, self.scale == 1
        return Row.of(
            changes[j]
            if j in changes
            else self.expected.at(j)
            if v is None
            else v
            if plain
            else v / scale
            for j, v in enumerate(self.written.values)
        )


def misses(written: Written, row: Row, scale: Fraction = UNSCALED) -> list[int]:
    """The cells that differ from the row times the scale."""
    numerators, denominator = row if scale is UNSCALED else row.times(scale)
    return [
        j
        for j, (value, numerator) in enumerate(zip(written.values, numerators))
        if value is not None and value.numerator * denominator != numerator * value.denominator
    ]


def far_misses(
    written: Written, row: Row, precision: int | None, scale: Fraction = UNSCALED
) -> list[int]:
    """The cells that differ by more than rounding."""
    found = misses(written, row, scale)
    if precision is None:
        return found
    return [j for j in found if not _near(written, j, row.at(j) * scale, precision)]


def rounds_to(value: Fraction, places: int | None, exact: Fraction, precision: int | None) -> bool:
    """Whether a decimal is `exact` rounded to two or more places.

    In work that rounds to `precision` places, a shorter decimal has only lost its last zeros.
    """
    if places is not None and places < 2:
        places = precision
    if places is None:
        return value == exact
    return abs(value - exact) * 2 * 10 ** min(places, _MOST_PLACES) <= 1


def _near(written: Written, j: int, exact: Fraction, precision: int | None) -> bool:
    entry, value = written.entries[j], written.values[j]
    return (
        entry is not None and value is not None and rounds_to(value, entry.places, exact, precision)
    )


def common_scale(written: Written, row: Row) -> tuple[Fraction, int]:
    """The positive factor by which most cells differ from the row, and how many do."""
    factors = Counter(
        value * row.denominator / numerator
        for value, numerator in zip(written.values, row.numerators)
        if value and numerator and (value > 0) == (numerator > 0)
    )
    return max(factors.items(), key=lambda f: (f[1], f[0] == 1), default=(UNSCALED, 0))


def distance(written: Written, row: Row, precision: int | None) -> int:
    """How many cells are off, at the kindest scale."""
    count = len(far_misses(written, row, precision))
    if count > 1:
        scale, agreeing = common_scale(written, row)
        if agreeing > 1 and scale != 1:
            count = min(count, len(far_misses(written, row, precision, scale)))
    return count


def compare(
    written: Written, expected: Expected, precision: int | None, scale: Fraction = UNSCALED
) -> Comparison:
    likeliest = expected.exact[0]
    off = misses(written, likeliest, scale)
    for row in expected.exact[1:]:
        if off:
            also = misses(written, row, scale)
            off = [j for j in off if j in also]
    rounded: dict[int, Fraction] = {}
    if off and precision is not None:
        drifted = list(expected.drifted())
        for j in off:
            for row in (*expected.exact, *drifted):
                if _near(written, j, row.at(j) * scale, precision):
                    rounded[j] = (row if row in expected.exact else likeliest).at(j)
                    break
    return Comparison(written, likeliest, scale, [j for j in off if j not in rounded], rounded)


def compare_scaled(
    written: Written, expected: Expected, precision: int | None, hint: Fraction | None
) -> Comparison:
    """Compare at the scale that leaves the fewest wrong cells.

    A scale needs two cells to show it, or else one cell and `hint`: the entry in the row's basic
    column, or in the z column.
    """
    best = compare(written, expected, precision)
    if best.wrong:
        scales = [s for s, count in (common_scale(written, r) for r in expected.exact) if count > 1]
        for scale in dict.fromkeys([*scales, *([hint] if hint and hint > 0 else [])]):
            other = compare(written, expected, precision, scale)
            if len(other.wrong) < len(best.wrong):
                best = other
    return best


def with_meanings(comparison: Comparison, likely: Row, precision: int | None) -> Comparison:
    """Guess what each wrong cell was rounded from: the `likely` row, or else a simple fraction."""
    written, scale, meant = comparison.written, comparison.scale, {}
    for j in comparison.wrong if precision else ():
        entry, value = written.entries[j], written.values[j]
        if entry and value is not None and (entry.places or 0) >= 2:
            guesses = (
                likely.at(j) * scale,
                *[value.limit_denominator(d) for d in (4, 12, 40, 120)],
            )
            guess = next((g for g in guesses if _near(written, j, g, precision)), value)
            if guess != value:
                meant[j] = guess / scale
    return comparison._replace(meant=meant) if meant else comparison


def assign(costs: Iterable[tuple[float, int, T]]) -> dict[int, T]:
    """Pair things off, cheapest pair first. Each item is (cost, one thing, another)."""
    pairs: dict[int, T] = {}
    taken = set()
    for _, left, right in sorted(costs, key=lambda item: item[0]):
        if left not in pairs and right not in taken:
            pairs[left] = right
            taken.add(right)
    return pairs
