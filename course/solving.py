"""What `solve` prints and a key stores, for an exercise of any kind."""

from __future__ import annotations

from ..formats import Exercise, read_problem, solution_to_json, write_work
from ..formats.json_out import Json
from ..solver import Solution, solve
from .kinds import answer, kind_of


def answer_text(exercise: Exercise, solution: Solution | None = None) -> str:
    """The model answer. A stepwise kind's is its solution, which needs no grader to be loaded."""
    if kind_of(exercise).stepwise:
        return write_work(solution or exercise.solve(), exercise.notation)
    return answer(exercise)


def solution_json(exercise: Exercise, solution: Solution) -> Json:
    """The solution of the problem, and the model answer where that is something else."""
    kind = kind_of(exercise)
    if kind.stepwise:
        return solution_to_json(solution)
    text = answer(exercise)
    if kind.source:
        solution = solve(read_problem(text))
    return {**solution_to_json(solution), "answer": text}
