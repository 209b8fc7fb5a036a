"""Students who round every tableau, and work the next one out from what they wrote."""

import random
from fractions import Fraction

import pytest

from pivotlab.generator import Spec, generate
from pivotlab.grader import grade

from students.trials import found_errors
from students.typing_up import Style, typed
from students.working import Habits, Work, first_table, next_move, read_off


def rounding_work(exercise, rng, rounds_pivot_row_first):
    """The choices are the exact ones; the numbers drift."""
    exact = first_table(exercise.problem, Habits(), rng)
    tables = [exact.copy()]
    while isinstance(move := next_move(exact, Habits(), rng), tuple):
        exact, last = exact.pivoted(*move), tables[-1]
        top = [value / last.rows[move[0]][move[1]] for value in last.rows[move[0]]]
        table = last.pivoted(*move, [round(v, 3) for v in top] if rounds_pivot_row_first else top)
        for row in (*table.rows, table.goal):
            row[:] = [round(value, 3) for value in row]
        tables.append(table)
    return Work(tables, "optimal", *read_off(exercise.problem, tables[-1]))


@pytest.mark.parametrize("size", [2, 3, 4])
def test_drift_costs_nothing_and_hides_no_slip(size):
    spec = Spec(outcome="optimal", variables=size, constraints=size, max_denominator=12)
    for k, exercise in enumerate(generate(spec, "rounding", 24)):
        rng = random.Random(k)
        work = rounding_work(exercise, rng, k % 2)
        style = Style(rng.choice(["standard", "z-row", "dictionary"]), numbers="decimals")
        report = grade(exercise, text := typed(work, "max", style))
        assert (found_errors(report), report.score) == ([], 1), text
        work.tables[-1].rows[0][-1] += Fraction(1, 2)
        report = grade(exercise, text := typed(work, "max", style))
        assert [step for step, _ in found_errors(report)] == [len(work.tables) - 1], text
