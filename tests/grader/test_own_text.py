"""The solver's own text earns full marks, and any one cell changed in it is found."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.formats import NOTATIONS, exercise_from_json, write_work
from pivotlab.generator import Spec, generate
from pivotlab.grader import grade
from pivotlab.solver import Rule, Ties

from support import shared_cases

OUTCOMES = ("optimal", "unbounded", "infeasible", "degenerate")
CHANGES = (
    lambda v: v + 1,
    lambda v: -v,
    lambda v: 2 * v,
    lambda v: 0 * v,
    lambda v: v - Fraction(1, 3),
)


def exercises(outcome, seed=0):
    for n, m, method, sense in (
        (2, 2, "auto", "max"),
        (2, 3, "two-phase", "min"),
        (3, 3, "auto", "min"),
        (4, 3, "two-phase", "max"),
    ):
        spec = Spec(outcome=outcome, variables=n, constraints=m, method=method, sense=sense)
        yield from generate(spec, seed)


def changed_cells(text):
    """(tableau, row, column, text) for each cell of the plain form, changed in some way."""
    lines, tableau, turn = text.split("\n"), -1, 0
    for number, line in enumerate(lines):
        words = line.replace("|", " ").split()
        if line.startswith("basis"):
            header, tableau = words, tableau + 1
        elif "|" in line:
            for j, cell in enumerate(list(re.finditer(r"[^\s|]+", line))[1:], 1):
                turn += 1
                old = Fraction(cell[0])
                new = CHANGES[turn % len(CHANGES)](old)
                new = old - 1 if new == old else new
                spoilt = [*lines[:number], f"{line[: cell.start()]}{new}{line[cell.end() :]}"]
                row = "z" if words[0] == "w" else words[0]
                yield tableau, row, header[j], "\n".join(spoilt + lines[number + 1 :])


@pytest.mark.parametrize("outcome", OUTCOMES)
@pytest.mark.parametrize("notation", NOTATIONS)
def test_generated_exercises_earn_full_marks(outcome, notation):
    for exercise in exercises(outcome):
        report = grade(exercise, write_work(exercise.solve(), NOTATIONS[notation]))
        assert report.score == 1
        assert not any(step.findings for step in report.steps)


@pytest.mark.parametrize("case", shared_cases("textbook.json") + shared_cases("public.json"))
def test_known_problems_earn_full_marks_under_every_rule(case):
    exercise = exercise_from_json({key: case[key] for key in ("problem", "basis") if key in case})
    settings = [(rule, ties) for rule in Rule for ties in (None, *Ties)]
    notations = list(NOTATIONS.values())
    for i, (rule, ties) in enumerate(settings):
        posed = replace(exercise, rule=rule, ties=ties)
        assert grade(posed, write_work(posed.solve(), notations[i % 7])).score == 1, (rule, ties)


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_a_change_to_any_one_cell_is_found_there_and_nowhere_else(outcome):
    for exercise in exercises(outcome):
        for tableau, row, column, text in changed_cells(write_work(exercise.solve())):
            report = grade(exercise, text)
            found = [
                (step.index, cell.row, cell.column)
                for step in report.steps
                for finding in step.findings
                if finding.severity == "error"
                for cell in finding.cells
            ]
            assert found == [(tableau, row, column)], text
            assert len(report.errors) == 1, text
            assert 0.85 <= report.score < 1, text
