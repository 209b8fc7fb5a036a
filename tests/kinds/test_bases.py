import re
from dataclasses import replace

import numpy as np
import pytest
from kinds.tableau_support import OUTCOMES, check_junk, check_whole, graded, made

from pivotlab.formats import Exercise, ExerciseError, UnreadableWork
from pivotlab.formats.basis_tasks import basis_tasks
from pivotlab.grader.bases import answer
from pivotlab.solver import Problem
from pivotlab.solver.names import Naming

TEN = Exercise(
    Problem.of("max", [0, 0], [([-1, 1], "<=", 1), ([1, -1], "<=", 1), ([1, 1], "<=", 2)]),
    kind="bases",
)
FULL = replace(
    TEN,
    data={
        "change": {"basis": ["x1", "s1", "s3"], "enter": "x2"},
        "vectors": [["1", "1", "1", "1", "0"]],
    },
)
LINE = "x1, x2, s1: (3/2, 1/2, 2, 0, 0) feasible"


def test_ten_bases():
    sorts = [line.split()[-1] for line in answer(TEN).splitlines()[1:]]
    assert (len(sorts), 10 - sorts.count("singular"), sorts.count("feasible")) == (10, 9, 5)
    check_whole(TEN)
    check_whole(FULL)
    assert answer(FULL).endswith(
        "coordinates: (-1, 0, 2)\nreplaces: x1, s3\nvector 1: feasible only\n"
    )


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_the_key_agrees_with_floating_point(outcome):
    for exercise in (
        *made("bases", outcome),
        *made("bases", outcome, 1, variables=3, constraints=3),
    ):
        check_whole(replace(exercise, naming=Naming.NUMBERED))
        tasks, lines = basis_tasks(exercise), answer(exercise).splitlines()[1:]
        table = np.array([row.values() for row in tasks.form.rows], dtype=float)
        a, b = table[:, :-1], table[:, -1]
        for choice, line in zip(tasks.choices, lines):
            if np.linalg.matrix_rank(a[:, choice]) < len(choice):
                assert line.endswith(": singular")
                continue
            x = np.linalg.solve(a[:, choice], b)
            assert np.allclose(x, [float(tasks.system.point(choice)[j]) for j in choice])
            least = round(min(x), 9)
            sort = "infeasible" if least < 0 else "feasible" if least else "degenerate"
            assert line.split()[-1] == sort
        basis, column = tasks.change
        assert np.allclose(a[:, basis] @ np.array(tasks.coordinates(), dtype=float), a[:, column])
        for vector, line in zip(tasks.vectors, lines[-len(tasks.vectors) :]):
            x = np.array(vector, dtype=float)
            solves = np.allclose(a @ x, b)
            basic = solves and np.linalg.matrix_rank(a[:, x != 0]) == np.count_nonzero(x)
            assert basic == line.endswith(("both", "basic only"))
            assert (solves and min(x) >= 0) == line.endswith(("both", "feasible only"))
        verdicts = {line.split()[-1] for line in lines}
        assert outcome != "degenerate" or "degenerate" in verdicts
        assert outcome != "infeasible" or not verdicts & {"feasible", "degenerate"}


@pytest.mark.parametrize(
    "line",
    [
        "s1, x1, x2: (2, 3/2, 1/2) feasible",
        "{x1, x2, s1}: x1 = 1.5, x2 = 0.5, s1 = 2, feasible",
        "1. X_1 X_2 S_1: feasible, non-degenerate, x = (3/2, 1/2, 2, 0, 0)",
        "| x1, x2, s1 | 3/2 | 1/2 | 2 | 0 | 0 | feasible |",
        "(x1, x2, s1): (x2, x1, s1) = (1/2, 3/2, 2) -> basic feasible solution",
        "x1,x2,s1: (3/2,1/2,2,0,0), feasible.",
        "x1, x2, s1: (1,5; 0,5; 2) feasible",
    ],
)
def test_equivalent_lines(line):
    assert LINE in answer(TEN)
    assert graded(TEN, answer(TEN).replace(LINE, line)) == (1, [])


def test_the_lines_need_no_heading_and_no_order():
    assert graded(TEN, "Ada\n" + "\n".join(answer(TEN).splitlines()[:0:-1])) == (1, [])


@pytest.mark.parametrize(
    "line, result",
    [
        ("", (0.9, ["answer-missing"])),
        ("x1, x2, s1: singular", (0.9, ["not-singular"])),
        ("x1, x2, s1: feasible", (0.95, ["solution-wrong"])),
        ("x1, x2, s1: (3/2, 1/2, 2)", (0.95, ["verdict-wrong"])),
        ("x1, x2, s1: (3/2, 1/2, 2) degenerate", (0.95, ["verdict-wrong"])),
        ("x1, x2, s1: (3/2, 1/2, 2) not feasible", (0.95, ["verdict-wrong"])),
        ("x1, x2, s1: (3/2, -1/2, 2) infeasible", (0.95, ["solution-wrong"])),
        ("x1, x2, s1: (-7, -7, -7) infeasible", (0.9, ["solution-wrong", "verdict-wrong"])),
        ("x1, x2, s1: (3/2, 1/2, 2, 1, 0) feasible", (0.95, ["non-basic-not-zero"])),
    ],
)
def test_mistakes_in_a_line(line, result):
    assert graded(TEN, answer(TEN).replace(LINE, line)) == result


@pytest.mark.parametrize(
    "old, new, codes",
    [
        ("singular", "infeasible", ["singular-missed"]),
        ("(-1, 0, 2)", "(1, 0, -2)", ["coordinates-wrong"]),
        ("(-1, 0, 2)\nreplaces: x1,", "(-1, 2, 2)\nreplaces: x1, s1 and", ["coordinates-wrong"]),
        ("replaces: x1, s3", "replaces: s3", ["exchange-wrong"]),
        ("feasible only", "basic only", ["vector-wrong"] * 2),
    ],
)
def test_mistakes_in_the_other_parts(old, new, codes):
    assert graded(FULL, answer(FULL).replace(old, new))[1] == codes


def test_any_altered_number_costs_marks():
    model = answer(FULL)
    for match in re.finditer(r"\d+(?=[,)])(?<![xs]\d)", model):
        altered = f"{model[: match.start()]}{int(match[0]) + 1}{model[match.end() :]}"
        assert graded(FULL, altered)[0] < 1


def test_a_redundant_equation_makes_the_bases_smaller():
    problem = Problem.of("min", [1, 1], [([1, 2], "=", 4), ([2, 4], "=", 8)])
    exercise = Exercise(problem, kind="bases")
    assert answer(exercise) == "bases:\nx1: (4, 0) feasible\nx2: (0, 2) feasible\n"
    check_whole(exercise)


def test_bad_input():
    check_junk(FULL)
    with pytest.raises(UnreadableWork) as caught:
        graded(TEN, f"bases:\n{LINE}\n{LINE}")
    assert caught.value.line == 3
    singular = {"change": {"basis": ["x1", "x2", "s3"], "enter": "s1"}}
    for faulty in (singular, {"choices": [[1, 1, 2]]}, {"vectors": [[1]]}, {"change": 3}):
        with pytest.raises(ExerciseError):
            answer(replace(TEN, data=faulty))
