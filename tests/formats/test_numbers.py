from contextlib import suppress
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pivotlab.formats import InputError
from pivotlab.formats.numbers import match_number, read_number, write_row
from pivotlab.solver.row import Row


@pytest.mark.parametrize(
    "text",
    ["3/2", "1.5", "1,5", "1 1/2", "1½", "+15e-1", "３／２", "³⁄₂", "3 / 2", "−3/−2", " 1.50 "],
)
def test_ways_to_write_three_halves(text):
    assert read_number(text) == F(3, 2)


@pytest.mark.parametrize("text", ["-1 1/2", "−1½", "–1.5", "- 3/2"])
def test_a_sign_covers_the_whole_number(text):
    assert read_number(text) == F(-3, 2)


@pytest.mark.parametrize("text", ["", "x", "1/0", "1 2", "1.2.3", "nan", "2²", "1e201", "9" * 201])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        read_number(text)


def test_decimal_places_are_kept():
    assert [match_number(text).places for text in ("3", "0.50", "1/2", "15e-2")] == [0, 2, None, 2]


@given(st.lists(st.fractions(), min_size=1))
def test_rows_are_written_in_lowest_terms(values):
    assert write_row(Row.of(values)) == [str(value) for value in values]


@given(st.text("0123456789+-.,/e ½²") | st.text())
def test_no_text_crashes_the_reader(text):
    with suppress(InputError):
        read_number(text)
