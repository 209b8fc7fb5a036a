"""What `solve` prints and a key stores, for an exercise of any kind."""

from __future__ import annotations

from dataclasses import replace

from ..formats import Exercise, read_problem, solution_to_json, write_work
from ..formats.json_out import Json
from ..solver import Method, Solution, solve
from ..solver.solution import BY_HAND, FIRST_PHASE
from .kinds import DEFAULT, answer, kind_of


def bare(exercise: Exercise) -> Exercise:
    """The exercise's problem, as one that is simply to be solved."""
    kind = kind_of(exercise)
    if kind.stepwise:
        return exercise
    problem = read_problem(answer(exercise)) if kind.source else exercise.problem
    return replace(exercise, problem=problem, kind=DEFAULT, basis=(), data={})


def for_method(exercise: Exercise, method: Method) -> Exercise:
    """A first-phase method that the exercise's kind has no use for solves the bare problem."""
    if method in FIRST_PHASE and not (kind_of(exercise).first_phase and method in BY_HAND):
        exercise = bare(exercise)
    return replace(exercise, method=method)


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
    elif kind.first_phase:
        solution = kind.grader.system_of(exercise).solve()
    return {**solution_to_json(solution), "answer": text}
