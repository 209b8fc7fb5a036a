"""Right work on another problem of the same shape is not work on this one; a miscopy is."""

from dataclasses import replace
from itertools import product

import pytest

from pivotlab.formats import NOTATIONS, Exercise, write_work
from pivotlab.grader import grade
from pivotlab.solver import Method, Problem
from pivotlab.templates import report_to_text

from students.trials import valid_trial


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


def test_a_classmates_first_tableau_is_not_read_as_a_later_one():
    mine = Problem.of("max", [4, 5], [([1, 2], "<=", 8), ([3, 1], "<=", 5), ([3, 2], ">=", 6)])
    theirs = Problem.of("max", [5, 6], [([1, 5], "<=", 7), ([1, -1], "<=", 2), ([1, 2], ">=", 3)])
    assert grade(Exercise(mine), write_work(Exercise(theirs).solve())).score == 0


def miscopies(costs, rows):
    """The problem with each of its numbers changed in turn, where that keeps its shape."""
    for change in (1, 2, 5):
        for j in range(len(costs)):
            yield [c + change * (k == j) for k, c in enumerate(costs)], rows
        for i, j in product(range(len(rows)), range(len(costs) + 1)):
            changed = [list(row) for row in rows]
            changed[i][j] += change
            yield costs, changed


@pytest.mark.parametrize("method", ["two-phase", "big-m", "revised"])
@pytest.mark.parametrize(
    ("relations", "costs", "rows"),
    [
        (("<=", "<="), [7, 6], [[2, 1, 3], [1, 4, 4]]),
        (("<=", ">=", "<="), [2, 3], [[1, 1, 4], [3, 1, 5], [3, 1, 10]]),
        (("<=", "<=", "<="), [5, 4, 3], [[2, 3, 1, 5], [4, 1, 2, 11], [3, 4, 2, 8]]),
    ],
)
def test_one_miscopied_number_is_charged_once(method, relations, costs, rows):
    def exercise(costs, rows):
        lines = [(row[:-1], relation, row[-1]) for row, relation in zip(rows, relations)]
        return Exercise(Problem.of("max", costs, lines), method=Method(method))

    mine = exercise(costs, rows)
    for copy in miscopies(costs, rows):
        work = write_work(exercise(*copy).solve())
        report = grade(mine, work)
        assert len(report.errors) <= 1, work
        assert report.errors or work == write_work(mine.solve()), work


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_cost_that_is_miscopied_in_phase_two_is_charged_once(notation):
    rows = [1, 2, 5], [2, 1, 6], [-1, 2, 4]
    mine = replace(posed("two-phase", [5, 4], *rows), notation=NOTATIONS[notation])
    for costs in ([7, 4], [10, 4], [5, 8], [5, 3]):
        work = write_work(posed("two-phase", costs, *rows).solve(), mine.notation)
        assert len(grade(mine, work).errors) == 1, work


def test_an_artificial_that_a_miscopy_leaves_at_zero_may_be_driven_out():
    def exercise(rhs):
        rows = [([4, 2, -1], ">=", rhs), ([1, 1, 1], "<=", 3), ([4, 1, -1], "<=", 3)]
        return Exercise(Problem.of("max", [4, 3, -3], rows), notation=NOTATIONS["delta"])

    work = write_work(exercise(6).solve(), NOTATIONS["delta"])
    assert "enter x1, leave a1" in work and len(grade(exercise(4), work).errors) == 1


def test_a_free_variables_two_columns_share_one_miscopy():
    def exercise(entry):
        rows = [([1, 0], "<=", 4), ([2, entry], "<=", 7)]
        return Exercise(Problem.of("max", [2, 5], rows, bounds={"x2": (None, None)}))

    (fault,) = grade(exercise(4), write_work(exercise(2).solve())).errors
    assert [cell.written for cell in fault.cells] == ["2", "-2"]


def test_a_miscopied_cj_is_not_charged_again_in_a_row_that_waits_to_be_priced_out():
    trial = valid_trial(200)
    problem = trial.exercise.problem
    problem = replace(problem, objective=(problem.objective[0] + 1, *problem.objective[1:]))
    (fault,) = grade(replace(trial.exercise, problem=problem), trial.text).errors
    assert fault.variant == "cost"


def test_a_miscopied_number_is_named():
    rows = [1, 2, 5], [2, 1, 6], [-1, 2, 4]
    work = write_work(posed("two-phase", [7, 4], *rows).solve())
    told = report_to_text(grade(posed("two-phase", [5, 4], *rows), work))
    assert "worked out with a wrong cost for x1" in " ".join(told.split())
    work = write_work(posed("revised", [7, 4], *rows).solve())
    told = report_to_text(grade(posed("revised", [5, 4], *rows), work))
    assert "the work takes 7 for the cost of x1" in " ".join(told.split())
