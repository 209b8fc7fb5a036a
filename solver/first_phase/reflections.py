"""The matrix that `orthogonal` shows, in decimals. No choice depends on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal, localcontext

from ..row import Row
from .search import Iterate

_Matrix = list[list[Decimal]]
_SPARE_DIGITS = 30


def with_reflections(rows: Sequence[Row], iterates: Iterable[Iterate]) -> Iterator[Iterate]:
    """Each iterate with Qᵀ(A | b), in which its columns form a triangle with a positive diagonal.

    A column that enters takes one Householder reflection. After a drop, the columns that stood
    behind it are reflected again.
    """
    bits = max((abs(n).bit_length() for top, bottom in rows for n in (*top, bottom)), default=0)
    matrix: _Matrix = []
    for iterate in iterates:
        with localcontext() as context:
            context.prec = _SPARE_DIGITS + bits
            matrix = matrix or [[Decimal(n) / bottom for n in top] for top, bottom in rows]
            for row, column in enumerate(iterate.support):
                _reflect(matrix, row, column)
        yield replace(iterate, reflected=tuple(map(tuple, matrix)))


def _reflect(matrix: _Matrix, row: int, column: int) -> None:
    """Clear the column below the row."""
    head, *tail = [line[column] for line in matrix[row:]]
    below = sum((value * value for value in tail), Decimal(0))
    if not below and head >= 0:
        return
    length = (head * head + below).sqrt()
    first = head - length if head <= 0 else -below / (head + length)  # with no cancellation
    normal, size = [first, *tail], first * first + below
    for j in range(len(matrix[row])):
        share = 2 * sum(v * line[j] for v, line in zip(normal, matrix[row:])) / size
        for v, line in zip(normal, matrix[row:]):
            line[j] -= share * v
    for i, line in enumerate(matrix[row:]):
        line[column] = Decimal(0) if i else length
