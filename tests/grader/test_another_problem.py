"""Right work on another problem of the same shape is not work on this one."""

import pytest

from pivotlab.formats import Exercise, write_work
from pivotlab.grader import grade
from pivotlab.solver import Method, Problem


def posed(method, costs, *rows):
    relations = ("<=", "<=") if method in ("primal", "revised") else (">=", "<=", "<=")
    lines = [(row[:-1], relation, row[-1]) for row, relation in zip(rows, relations)]
    return Exercise(Problem.of("max", costs, lines), method=Method(method))


@pytest.mark.parametrize("method", ["primal", "two-phase", "big-m", "revised"])
def test_a_classmates_work_earns_nothing(method):
    mine = posed(method, [5, 4], [1, 2, 5], [2, 1, 6], [-1, 2, 4])
    theirs = posed(method, [7, 3], [1, 3, 7], [3, 1, 8], [-1, 2, 3])
    report = grade(mine, write_work(theirs.solve()))
    assert (report.score, report.errors[0].variant) == (0, "unrelated")


@pytest.mark.parametrize(
    "rows", [[[1, 2, 6], [2, 1, 7], [-1, 2, 5]], [[2, 3, 5], [2, 1, 6], [-1, 2, 4]]]
)
def test_a_miscopied_row_or_column_is_followed_through(rows):
    mine = posed("two-phase", [5, 4], [1, 2, 5], [2, 1, 6], [-1, 2, 4])
    assert 0.5 < grade(mine, write_work(posed("two-phase", [5, 4], *rows).solve())).score < 1
