"""Readers and writers: numbers, problems, typed work, notations and JSON."""

from .errors import ExerciseError, InputError, UnreadableWork
from .exercise import Exercise
from .json_in import exercise_from_json
from .json_out import exercise_to_json, solution_to_json
from .load import load_exercise, read_exercise, read_problem
from .notation import NOTATIONS, Notation
from .plain import write_problem, write_work

__all__ = [
    "NOTATIONS",
    "Exercise",
    "ExerciseError",
    "InputError",
    "Notation",
    "UnreadableWork",
    "exercise_from_json",
    "exercise_to_json",
    "load_exercise",
    "read_exercise",
    "read_problem",
    "solution_to_json",
    "write_problem",
    "write_work",
]
