"""The eleven first-phase methods on the same systems Ax = b, x ≥ 0, each verdict checked by HiGHS.

A time is that of a whole `solve`: the conversion, the working that is kept, and the proof. `target`
needs an objective, so it aims Σx at 0, and its time includes finding the true minimum.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random
from statistics import mean

from scipy.optimize import linprog
from timing import best_times, milliseconds, print_heading, print_row

from pivotlab.solver import Method, Problem, solve
from pivotlab.solver.solution import FIRST_PHASE

SIZES = ((4, 7), (10, 20))
KINDS = ("solvable", "degenerate", "infeasible")
COUNT = 100  # systems of each size and kind


def system(height: int, width: int, kind: str, seed: int) -> Problem:
    """One-digit entries. A solvable b is made of `height` columns, a degenerate one of half as
    many, and an infeasible one lies on the other side of a plane from every column."""
    draw = Random(f"{height} {width} {kind} {seed}")

    def vector() -> list[int]:
        return [draw.randint(-9, 9) for _ in range(height)]

    columns = [vector() for _ in range(width)]
    used = draw.sample(columns, height // 2 if kind == "degenerate" else height)
    weights = [draw.randint(1, 5) for _ in used]
    rhs = [_dot(weights, entries) for entries in zip(*used)]
    if kind == "infeasible":
        normal = vector()
        while _dot(normal, rhs) >= 0:
            normal, rhs = vector(), vector()
        columns = [c if _dot(normal, c) >= 0 else [-a for a in c] for c in columns]
    return Problem.of("min", [0] * width, [(row, "=", b) for row, b in zip(zip(*columns), rhs)])


def _dot(left: list[int], right: list[int] | tuple[int, ...]) -> int:
    return sum(a * b for a, b in zip(left, right))


def highs_verdict(problem: Problem) -> str:
    matrix = [[float(a) for a in row.coefficients] for row in problem.constraints]
    rhs = [float(row.rhs) for row in problem.constraints]
    status = linprog([0] * len(problem.variables), A_eq=matrix, b_eq=rhs).status
    return {0: "optimal", 2: "infeasible"}[status]


def measure(height: int, width: int) -> dict[Method, list[str]]:
    """For each method its steps, its time and its safeguards, as cells of the table."""
    problems = [system(height, width, kind, seed) for kind in KINDS for seed in range(COUNT)]
    aimed = [replace(problem, objective=(Fraction(1),) * width) for problem in problems]
    verdicts = [highs_verdict(problem) for problem in problems]
    found: dict[Method, list[tuple[int, bool]]] = {}

    def run(method: Method) -> None:
        found[method] = []
        for problem, verdict in zip(aimed if method is Method.TARGET else problems, verdicts):
            solution = solve(problem, method, target=0 if method is Method.TARGET else None)
            if solution.status != verdict or solution.search is None:
                raise SystemExit(f"{method} and HiGHS disagree on {problem}")
            found[method].append((solution.search.moves, bool(solution.search.safeguards)))

    times = best_times({method: partial(run, method) for method in FIRST_PHASE}, rounds=2)
    cells = {}
    for method in FIRST_PHASE:
        groups = [found[method][k : k + COUNT] for k in range(0, len(problems), COUNT)]
        ratio = times[method] / times[Method.ARTIFICIAL]
        cells[method] = [
            " / ".join(f"{mean(moves for moves, _ in group):.1f}" for group in groups),
            f"{milliseconds(times[method] / len(problems))} ({ratio:.1f}x)",
            " / ".join(str(sum(guarded for _, guarded in group)) for group in groups),
        ]
    return cells


def main() -> None:
    title = f"First-phase methods, {COUNT} each of {' / '.join(KINDS)} systems"
    columns = [f"{m}x{n} {name}" for m, n in SIZES for name in ("steps", "time", "safeguard")]
    print_heading(title, ("method", *columns))
    sizes = [measure(*size) for size in SIZES]
    for method in FIRST_PHASE:
        print_row([method.value, *[cell for cells in sizes for cell in cells[method]]])


if __name__ == "__main__":
    main()
