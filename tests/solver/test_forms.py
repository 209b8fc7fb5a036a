from itertools import product

import pytest

from pivotlab.solver import Problem, solve
from pivotlab.solver.forms import Conversion, equality_form
from pivotlab.solver.names import Naming, spelling

from oracles import dot, feasible, random_problem

MIXED = Problem.of(
    "max",
    [1, 1, 1],
    [([1, 2, 3], "=", 4)],
    bounds={"x1": (None, None), "x2": (None, None), "x3": (2, None)},
)


@pytest.mark.parametrize("switches", list(product((True, False), repeat=3)))
def test_every_conversion_keeps_the_answer_and_maps_back(switches):
    for problem in map(random_problem, range(120)):
        form = equality_form(problem, conversion=Conversion(*switches))
        rows = [(row.values()[:-1], "=", row.at(-1)) for row in form.rows]
        assert all(rhs >= 0 for _, _, rhs in rows)
        *costs, corner = form.costs.values()
        converted = solve(Problem.of("min", costs, rows, constant=-corner))
        direct, sign = solve(problem), -1 if problem.sense == "max" else 1
        assert converted.status == direct.status
        if direct.status == "optimal":
            point = form.point(converted.certificate.point)
            assert feasible(problem, point)
            assert problem.value(point) == direct.objective == sign * converted.objective
        elif direct.status == "unbounded":
            assert sign * dot(problem.objective, form.direction(converted.certificate.ray)) < 0


@pytest.mark.parametrize(
    ("conversion", "columns", "rows"),
    [
        (Conversion(), "x1' x1'' x2' x2'' x3'", 1),
        (Conversion(shift_bounds=False), "x1' x1'' x2' x2'' x3 s2", 2),
        (Conversion(shared_shift=True), "x1' x2' x3' t", 1),
        (Conversion(split_equations=True), "x1' x1'' x2' x2'' x3' s1 s2", 2),
    ],
)
def test_what_each_option_adds(conversion, columns, rows):
    form = equality_form(MIXED, conversion=conversion)
    assert (form.columns, len(form.rows)) == (tuple(columns.split()), rows)


@pytest.mark.parametrize("naming", Naming)
@pytest.mark.parametrize("names", ["s1 a2 t", "S_1 t1 u2", "x x' x''", "X3 x_4 x1", "a2 y2 v2"])
def test_added_names_never_collide(names, naming):
    names = names.split()
    rows = [([2, 2, 2], "<=", 9), ([2, 3, 4], ">=", 1)]
    problem = Problem.of("max", [1] * 3, rows, variables=names, bounds={names[0]: (None, None)})
    columns = solve(problem, naming=naming).steps[0].tableau.columns
    assert len({spelling(name) for name in (names[0], *columns)}) == len(columns) + 1 == 8


def test_added_variables_are_named_by_row_or_numbered_on():
    problem = Problem.of("min", [1, 1], [([2, 3], "=", 6), ([2, 3], ">=", 1)])
    assert solve(problem).steps[0].tableau.columns[2:] == ("s2", "a1", "a2")
    assert solve(problem, naming="numbered").steps[0].tableau.columns[2:] == ("x3", "x4", "x5")
