"""Solving with every step kept, against sympy's `linprog` and a plain `Fraction` tableau.

Each contestant starts from the problem already in its own types. Pivotlab's time includes the
conversion to equality form and the check of its certificate.
"""

from __future__ import annotations

from fractions import Fraction

from samples import Data, as_problem, dense
from sympy import Matrix
from sympy.solvers.simplex import linprog
from timing import Targets, best_times, milliseconds, print_heading, print_row

from pivotlab.solver import solve

Grid = list[list[Fraction]]
SIZES = (3, 10, 20, 30, 40, 50, 60)


def as_grid(data: Data) -> Grid:
    costs, matrix, limits = data
    size = len(matrix)
    rows = [[*row, *[int(i == k) for k in range(size)], limits[i]] for i, row in enumerate(matrix)]
    rows.append([*[-cost for cost in costs], *[0] * (size + 1)])
    return [[Fraction(entry) for entry in row] for row in rows]


def fraction_simplex(grid: Grid) -> list[Grid]:
    """Every tableau under Dantzig's rule and Pivotlab's ties. Rows with a zero are not redone."""
    steps = [grid]
    height, width = len(grid) - 1, len(grid[0]) - 1
    basis = list(range(width - height, width))
    while grid[-1][column := min(range(width), key=grid[-1].__getitem__)] < 0:
        _, _, leaving = min(
            (row[-1] / row[column], basis[i], i)
            for i, row in enumerate(grid[:-1])
            if row[column] > 0
        )
        pivot = grid[leaving][column]
        scaled = [entry / pivot for entry in grid[leaving]]
        grid = [
            scaled if i == leaving else _cleared(row, column, scaled) for i, row in enumerate(grid)
        ]
        basis[leaving] = column
        steps.append(grid)
    return steps


def _cleared(row: list[Fraction], column: int, scaled: list[Fraction]) -> list[Fraction]:
    factor = row[column]
    return [a - factor * b for a, b in zip(row, scaled)] if factor else row


def measure(size: int) -> tuple[float, dict[str, float]]:
    """The mean number of pivots, and each contestant's seconds for one problem."""
    samples = [dense(size, seed) for seed in range(10 if size <= 10 else 2 if size <= 40 else 1)]
    problems = [as_problem(data) for data in samples]
    grids = [as_grid(data) for data in samples]
    matrices = [(-Matrix([c]), Matrix(a), Matrix(b)) for c, a, b in samples]
    results = {}
    jobs = {
        "pivotlab": lambda: results.update(pivotlab=[solve(problem) for problem in problems]),
        "sympy": lambda: results.update(sympy=[linprog(*data)[0] for data in matrices]),
        "fraction": lambda: results.update(fraction=[fraction_simplex(grid) for grid in grids]),
    }
    times = best_times(jobs, rounds=15 if size <= 10 else 3 if size <= 30 else 2)
    for ours, least, steps in zip(results["pivotlab"], results["sympy"], results["fraction"]):
        kept = [[list(r.values()) for r in (*s.tableau.rows, s.tableau.costs)] for s in ours.steps]
        if kept != steps or ours.objective != -Fraction(str(least)):
            raise SystemExit(f"The solvers disagree at {size}x{size}.")
    pivots = sum(solution.pivots for solution in results["pivotlab"]) / len(samples)
    return pivots, {name: seconds / len(samples) for name, seconds in times.items()}


def main() -> None:
    targets = Targets()
    columns = ("size", "pivots", "Pivotlab", "sympy", "Fraction", "vs sympy", "vs Fraction")
    print_heading("Solving with all steps kept", columns)
    for size in SIZES:
        pivots, times = measure(size)
        ours = times["pivotlab"]
        ratios = [
            targets.at_least(times["sympy"] / ours, 20 if size >= 10 else 10),
            targets.at_least(times["fraction"] / ours, 8 if size >= 10 else None),
        ]
        print_row([f"{size}x{size}", f"{pivots:.1f}", *map(milliseconds, times.values()), *ratios])
    targets.finish()


if __name__ == "__main__":
    main()
