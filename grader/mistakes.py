"""The known mistakes of a pivot's arithmetic. Each is replayed against what was written."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ..solver.row import Row
from .findings import Code


class Operation(NamedTuple):
    """One row's part in a pivot."""

    old: Row
    right: Row  # what it should become
    old_pivot_row: Row  # at the scale that the student wrote it
    column: int
    leaving: int
    is_pivot_row: bool
    condensed: bool

    @property
    def new_pivot_row(self) -> Row:
        return self.old_pivot_row.normalised(self.column)

    @property
    def multiple(self) -> Fraction:
        return self.old.at(self.column)

    def with_entry(self, row: Row, column: int, value: Fraction | int) -> Row:
        values = list(row.values())
        values[column] = Fraction(value)
        return Row.of(values)

    def tidied(self, row: Row) -> Iterator[Row]:
        """The row, and the row with the 0 or 1 that the pivot column is known to need."""
        yield row
        yield self.with_entry(row, self.column, self.is_pivot_row)


class Mistake(NamedTuple):
    code: Code
    variant: str
    replay: Callable[[Operation], Iterator[Row]]


def _not_updated(op: Operation) -> Iterator[Row]:
    if not op.is_pivot_row:
        yield from op.tidied(op.old)
        if op.condensed:
            yield op.with_entry(op.with_entry(op.old, op.column, 0), op.leaving, op.multiple)


def _added(op: Operation) -> Iterator[Row]:
    if not op.is_pivot_row:
        yield from op.tidied(op.old.plus(op.new_pivot_row, op.multiple))


def _not_divided(op: Operation) -> Iterator[Row]:
    if op.is_pivot_row:
        yield from op.tidied(op.old_pivot_row)
        if op.condensed:
            unit = op.with_entry(op.old_pivot_row, op.column, 1)
            yield op.with_entry(unit, op.leaving, op.old_pivot_row.at(op.column))


def _cleared_with_undivided_row(op: Operation) -> Iterator[Row]:
    if not op.is_pivot_row:
        yield from op.tidied(op.old.plus(op.old_pivot_row, -op.multiple))


def _negated(op: Operation) -> Iterator[Row]:
    yield from op.tidied(op.right.negated())


def _rhs_not_divided(op: Operation) -> Iterator[Row]:
    if op.is_pivot_row:
        yield op.with_entry(op.right, -1, op.old_pivot_row.at(-1))


# In order of precedence, should two give the same row.
MISTAKES = (
    Mistake(Code.ROW_NOT_UPDATED, "", _not_updated),
    Mistake(Code.ROW_ADDED_NOT_SUBTRACTED, "", _added),
    Mistake(Code.PIVOT_ROW_NOT_SCALED, "", _not_divided),
    Mistake(Code.PIVOT_ROW_NOT_SCALED, "used", _cleared_with_undivided_row),
    Mistake(Code.SIGN_SLIP, "row", _negated),
    Mistake(Code.PIVOT_ROW_NOT_SCALED, "rhs", _rhs_not_divided),
)
