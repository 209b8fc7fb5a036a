"""Reading and grading correct work, against sympy only solving; and how the time grows."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from sympy import Matrix
from sympy.solvers.simplex import linprog
from timing import Targets, best_times, milliseconds, print_heading, print_row

from pivotlab.formats import Exercise, write_work
from pivotlab.generator import Spec, generate
from pivotlab.grader import grade
from pivotlab.solver import Problem

MOST_RATIO = 2
MOST_GROWTH = 1.3  # of the time for each tableau


def grade_all(submissions: list[tuple[Exercise, str]]) -> None:
    if any(grade(exercise, work).score != 1 for exercise, work in submissions):
        raise SystemExit("Correct work lost a mark.")


def against_sympy(targets: Targets) -> None:
    exercises = generate(Spec(outcome="optimal", variables=3, constraints=3), "benchmark", 40)
    submissions = [(exercise, write_work(exercise.solve())) for exercise in exercises]
    matrices = [
        (
            -Matrix([problem.objective]),
            Matrix([c.coefficients for c in problem.constraints]),
            Matrix([c.rhs for c in problem.constraints]),
        )
        for problem in (exercise.problem for exercise in exercises)
    ]
    jobs = {
        "grade": partial(grade_all, submissions),
        "sympy": lambda: [linprog(*data) for data in matrices],
    }
    times = {name: seconds / len(exercises) for name, seconds in best_times(jobs, 25).items()}
    ratio = times["grade"] / times["sympy"]
    print_heading("A correct 3x3 submission", ["read and grade", "sympy's solve", "ratio", "room"])
    cells = [*map(milliseconds, times.values()), f"{ratio:.2f}x"]
    print_row([*cells, targets.at_least(MOST_RATIO / ratio, 1)])


def long_work(count: int) -> tuple[Exercise, str]:
    """A valid path of any length: to and fro between two optima."""
    rows = [([1, 1, 1], "<=", 4), ([1, 2, 3], "<=", 20), ([2, 1, 3], "<=", 30)]
    exercise = Exercise(Problem.of("max", [2, 2, 1], rows))
    solution = exercise.solve()
    first, last = solution.steps
    other = replace(last, tableau=last.tableau.pivot(0, 1))
    steps = (first, *[(last, other)[k % 2] for k in range(count - 1)])
    return exercise, write_work(replace(solution, steps=steps))


def growth(targets: Targets) -> None:
    jobs = {str(count): partial(grade_all, [long_work(count)]) for count in (10, 40, 160, 480)}
    each = {name: seconds / int(name) for name, seconds in best_times(jobs, 7).items()}
    print_heading("Longer work", ["tableaux", "for each", "against 10", "room"])
    for name, seconds in each.items():
        ratio = seconds / each["10"]
        print_row(
            [name, milliseconds(seconds), f"{ratio:.2f}x", targets.at_least(MOST_GROWTH / ratio, 1)]
        )


def main() -> None:
    targets = Targets()
    against_sympy(targets)
    growth(targets)
    targets.finish()


if __name__ == "__main__":
    main()
