"""Compares a written row with what it may be, allowing for its scale and for rounding."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from math import gcd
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
    exact: bool = False  # it is the expected row, cell for cell
    drifted: Row | None = None  # what the wrong cells would be, from the rounded numbers before

    def as_written(self) -> Row:
        return self._row({})

    def as_meant(self) -> Row:
        """With each rounded cell made exact."""
        return self._row({**self.rounded, **self.meant})

    def mended(self) -> Row:
        return self._row({**self.rounded, **{j: self.expected.at(j) for j in self.wrong}})

    def mended_as_rounded(self) -> Row:
        return self._row({j: (self.drifted or self.expected).at(j) for j in self.wrong})

    def _row(self, changes: dict[int, Fraction]) -> Row:
        if self.exact:
            return self.expected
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
    return [j for j, top, bottom in written.parts if top * denominator != numerators[j] * bottom]


def far_misses(
    written: Written, row: Row, precision: int | None, scale: Fraction = UNSCALED
) -> list[int]:
    """The cells that differ by more than rounding."""
    if precision is None:
        return misses(written, row, scale)
    numerators, denominator = row if scale is UNSCALED else row.times(scale)
    found = []
    for j, top, bottom in written.parts:
        if gap := abs(top * denominator - numerators[j] * bottom):
            entry = written.entries[j]
            steps = entry and _half_steps(entry.places, precision)
            if not steps or gap * steps > bottom * denominator:
                found.append(j)
    return found


def _half_steps(places: int | None, precision: int | None) -> int | None:
    """One over the most that rounding can have changed a number by; None if it is exact."""
    if places is not None and (places < 2 or (precision and precision < places)):
        places = precision
    return None if places is None else 2 * 10 ** min(places, _MOST_PLACES)


def rounds_to(value: Fraction, places: int | None, exact: Fraction, precision: int | None) -> bool:
    """Whether a decimal is `exact` rounded to two or more places.

    In work that rounds to `precision` places, a shorter decimal has only lost its last zeros, and
    a longer one is held to no more.
    """
    steps = _half_steps(places, precision)
    return value == exact or (steps is not None and abs(value - exact) * steps <= 1)


def _near(written: Written, j: int, exact: Fraction, precision: int | None) -> bool:
    entry, value = written.entries[j], written.values[j]
    return (
        entry is not None and value is not None and rounds_to(value, entry.places, exact, precision)
    )


def common_scale(written: Written, row: Row) -> tuple[Fraction, int]:
    """The positive factor by which most cells differ from the row, and how many do."""
    counts: dict[tuple[int, int], int] = {}
    for j, top, bottom in written.parts:
        if top * row.numerators[j] > 0:
            top, bottom = abs(top) * row.denominator, abs(row.numerators[j]) * bottom
            factor = top // (common := gcd(top, bottom)), bottom // common
            counts[factor] = counts.get(factor, 0) + 1
    best = max(counts, key=lambda factor: (counts[factor], factor == (1, 1)), default=(1, 1))
    return UNSCALED if best == (1, 1) else Fraction(*best), counts.get(best, 0)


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
    if not off:
        return Comparison(written, likeliest, scale, [], {}, exact=True)
    for row in expected.exact[1:]:
        if off:
            also = misses(written, row, scale)
            off = [j for j in off if j in also]
    rounded: dict[int, Fraction] = {}
    drifted = None
    if off and precision is not None:
        for rank, row in enumerate(chain(expected.exact, _later(expected.drifted))):
            far = far_misses(written, row, precision, scale)
            drifted = row if rank == len(expected.exact) else drifted
            source = row if rank < len(expected.exact) else likeliest
            rounded.update({j: source.at(j) for j in off if j not in far and j not in rounded})
            if len(rounded) == len(off):
                break
    wrong = [j for j in off if j not in rounded]
    return Comparison(written, likeliest, scale, wrong, rounded, drifted=drifted)


def _later(rows: Callable[[], Iterable[Row]]) -> Iterable[Row]:
    yield from rows()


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
        for scale in dict.fromkeys(s for s in (*scales, hint) if s and s > 0 and s != 1):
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
