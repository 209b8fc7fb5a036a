import pytest

from pivotlab.formats import UnreadableWork
from pivotlab.formats.fields import Field, Passage, Shape, as_vector, read_fields

LABELS = ["x1'", "x1''", "x2"]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("(1, -3/2, 0.5)", [1, -1.5, 0.5]),
        ("x = (1; 0,5; 2)", [1, 0.5, 2]),
        ("1 2 3", [1, 2, 3]),
        ("x2 = 4, x1'' = 1", [0, 1, 4]),
        ("x1' = X_2 = 3", [3, 0, 3]),
    ],
)
def test_a_vector(text, values):
    assert [number.value for number in as_vector(Passage(1, text), LABELS)] == values


@pytest.mark.parametrize("text", [", ,", "(1, 2)", "x2 = 1, x2 = 2", "a = 1, b = 2, c = 3"])
def test_what_is_no_vector_is_refused_at_its_line(text):
    with pytest.raises(UnreadableWork, match="line 4"):
        as_vector(Passage(4, text), LABELS)


def test_a_field_runs_on_to_the_next():
    fields = [Field("point", Shape.VECTOR), Field("next tableau", Shape.TABLEAU)]
    found = read_fields("Title\n\nNext Tableau:\n1 2\n3 4\n(b) point = (1, 2)", fields)
    assert found == {"next tableau": (3, "\n1 2\n3 4"), "point": (6, " (1, 2)")}
