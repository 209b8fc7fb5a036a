"""Random systems of equations, and checks of an alternative that share no code with the solver."""

from fractions import Fraction
from random import Random

from scipy.optimize import linprog

from pivotlab.solver import Problem

from oracles import dot


def random_system(seed, alternative):
    """With fractions, zero rows and columns, and dependent rows."""
    draw = Random(seed)
    count, top, rows = draw.randint(1, 7), draw.choice((1, 3, 9)), []
    for _ in range(draw.randint(1, 4)):
        row = [
            Fraction(draw.randint(-top, top), draw.choice((1, 1, 1, 2))) for _ in range(count + 1)
        ]
        if rows and draw.random() < 0.3:
            row[:-1] = [2 * a - b for a, b in zip(draw.choice(rows)[:-1], draw.choice(rows))]
        rows.append(row)
    equations = [(row[:-1], "=", 0 if alternative == "stiemke" else row[-1]) for row in rows]
    return Problem.of("min", [0] * count, equations)


def highs_solves(problem, alternative):
    """For Stiemke it looks for the y, where the solver looks for the x."""
    rows = [[float(a) for a in row.coefficients] for row in problem.constraints]
    if alternative == "farkas":
        right = [float(row.rhs) for row in problem.constraints]
        result = linprog([0] * len(rows[0]), A_eq=rows, b_eq=right)
    else:
        columns = [[-a for a in column] for column in zip(*rows)]
        total = {"A_eq": [list(map(sum, rows))], "b_eq": [1]}
        result = linprog([0] * len(rows), columns, [0] * len(columns), **total, bounds=(None, None))
    assert result.status in (0, 2)
    return (result.status == 0) == (alternative == "farkas")


def is_proof(problem, alternative, solvable, vector):
    rows = problem.constraints
    if solvable:
        signs = min(vector) > 0 if alternative == "stiemke" else min(vector) >= 0
        return signs and all(dot(row.coefficients, vector) == row.rhs for row in rows)
    left = [dot(column, vector) for column in zip(*(row.coefficients for row in rows))]
    right = dot([row.rhs for row in rows], vector)
    return min(left) >= 0 and (max(left) > 0 if alternative == "stiemke" else right < 0)
