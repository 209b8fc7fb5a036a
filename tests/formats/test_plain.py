import pytest

from pivotlab.formats import NOTATIONS, write_work
from pivotlab.solver import Problem, solve

ROWS = [([2, 1], "<=", 3), ([1, 4], "<=", 4)]


def last_tableau(sense, costs, notation):
    work = write_work(solve(Problem.of(sense, costs, ROWS)), NOTATIONS[notation])
    return [" ".join(line.replace("|", " ").split()) for line in work.split("\n\n")[-2].split("\n")]


@pytest.mark.parametrize(
    ("notation", "line", "for_max", "for_min"),
    [
        ("standard", -1, "z 0 0 22/7 5/7 86/7", "z 0 0 22/7 5/7 86/7"),
        ("row-zero", 1, "z 86/7 0 0 22/7 5/7", "z 86/7 0 0 22/7 5/7"),
        ("delta", -1, "Δ 0 0 22/7 5/7", "Δ 0 0 22/7 5/7"),
        ("z-row", 1, "z 1 0 0 22/7 5/7 86/7", "z 1 0 0 -22/7 -5/7 -86/7"),
        ("cj-zj", -2, "zj 7 6 22/7 5/7 86/7", "zj -7 -6 -22/7 -5/7 -86/7"),
        ("condensed", -1, "cj-zj -22/7 -5/7", "cj-zj 22/7 5/7"),
        ("dictionary", -1, "z = 86/7 - 22/7 s1 - 5/7 s2", "z = -86/7 + 22/7 s1 + 5/7 s2"),
    ],
)
def test_signs_of_the_objective_row(notation, line, for_max, for_min):
    assert last_tableau("max", [7, 6], notation)[line] == for_max
    assert last_tableau("min", [-7, -6], notation)[line] == for_min
