from fractions import Fraction
from random import Random

import pytest

from pivotlab.solver.row import Row, pivot_rows

from oracles import pivoted


def test_a_pivot_is_exact_and_in_lowest_terms_on_any_matrix():
    draw = Random(1)
    for _ in range(1000):
        cells = [[Fraction(draw.randint(-6, 6), draw.randint(1, 6)) for _ in "abcd"] for _ in "abc"]
        row, column = draw.randrange(3), draw.randrange(4)
        rows = [Row.of(line) for line in cells]
        if cells[row][column]:
            expected = tuple(map(Row.of, pivoted(cells, row, column)))
            assert pivot_rows(rows, row, column) == expected
        else:
            with pytest.raises(ZeroDivisionError):
                pivot_rows(rows, row, column)
