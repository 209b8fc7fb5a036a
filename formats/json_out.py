"""Problems, exercises and solutions as JSON data. Exact numbers are strings."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import fields
from fractions import Fraction
from typing import Any

from ..solver import Method, Optimality, Problem, Solution, Step, Unboundedness
from ..solver.names import Naming
from ..solver.optimal_set import optimal_set
from ..solver.problem import NON_NEGATIVE, Word
from ..solver.row import Row
from .exercise import FORMAT, Exercise
from .grading import Grading, Rubric
from .notation import NOTATIONS, Notation
from .numbers import write_row
from .revised import with_revised

Json = dict[str, Any]


def problem_to_json(problem: Problem) -> Json:
    data: Json = {
        "sense": str(problem.sense),
        "variables": list(problem.variables),
        "objective": _texts(problem.objective),
        "constant": str(problem.constant),
        "constraints": [
            {"coefficients": _texts(c.coefficients), "relation": str(c.relation), "rhs": str(c.rhs)}
            for c in problem.constraints
        ],
    }
    bounds = {
        name: [None if end is None else str(end) for end in bound]
        for name, bound in zip(problem.variables, problem.bounds)
        if bound is not NON_NEGATIVE
    }
    return {**data, "bounds": bounds} if bounds else data


def exercise_to_json(exercise: Exercise) -> Json:
    data: Json = {
        "format": FORMAT,
        "id": exercise.id,
        "kind": exercise.kind,
        "problem": problem_to_json(exercise.problem),
        "method": str(exercise.method),
        "rule": str(exercise.rule),
        "notation": _notation(exercise.notation),
    }
    if exercise.basis:
        data["basis"] = list(exercise.basis)
    if exercise.ties:
        data["ties"] = str(exercise.ties)
    if exercise.naming != Naming.BY_ROW:
        data["naming"] = str(exercise.naming)
    if exercise.data:
        data["data"] = dict(exercise.data)
    if exercise.grading != Grading():
        data["grading"] = _grading(exercise.grading)
    return data


def _grading(grading: Grading) -> Json:
    rubric = {field.name: str(getattr(grading.rubric, field.name)) for field in fields(Rubric)}
    return {"rubric": rubric, "feedback": str(grading.feedback), "exact": grading.exact}


def solution_to_json(solution: Solution) -> Json:
    names, proof = solution.problem.variables, solution.certificate
    if isinstance(proof, Optimality):
        certificate: Json = {"duals": _texts(proof.duals)}
    elif isinstance(proof, Unboundedness):
        certificate = {
            "point": dict(zip(names, _texts(proof.point))),
            "ray": dict(zip(names, _texts(proof.ray))),
        }
    else:
        certificate = {"farkas": _texts(proof.farkas)}
    written: dict[Row, list[str]] = {}
    data = {
        "status": str(solution.status),
        "objective": None if solution.objective is None else str(solution.objective),
        "x": solution.x and {name: str(value) for name, value in solution.x.items()},
        **_optimal_set(solution),
        "method": str(solution.method),
        "certificate": certificate,
        "steps": [_step(step, written) for step in solution.steps],
    }
    if solution.search:
        from .first_phase_json import with_search

        return with_search(data, solution, solution.search)
    return with_revised(data, solution) if solution.method is Method.REVISED else data


def _optimal_set(solution: Solution) -> Json:
    if solution.x is None:
        return {"unique": None, "optimal_set": None}
    found, names = optimal_set(solution), solution.problem.variables
    return {
        "unique": found.unique,
        "optimal_set": {
            "vertices": [dict(zip(names, _texts(vertex))) for vertex in found.vertices],
            "rays": [dict(zip(names, _texts(ray))) for ray in found.rays],
            "complete": found.complete,
        },
    }


def _step(step: Step, written: dict[Row, list[str]]) -> Json:
    tableau = step.tableau
    rows = [written.get(row) or written.setdefault(row, write_row(row)) for row in tableau.rows]
    costs = write_row(tableau.costs)
    if tableau.penalties:
        costs = [str(tableau.cost(j)) for j in range(len(costs))]
    data: Json = {
        "phase": step.phase,
        "columns": list(tableau.columns),
        "basis": list(tableau.basic_names),
        "rows": [row[:-1] for row in rows],
        "rhs": [row[-1] for row in rows],
        "objective_row": costs[:-1],
        "corner": costs[-1],
        "move": str(step.move),
    }
    if step.entering:
        data.update(entering=step.entering, leaving=step.leaving)
    if step.repeats is not None:
        data["repeats"] = step.repeats
    return data


def _notation(notation: Notation) -> str | Json:
    if NOTATIONS.get(notation.name) == notation:
        return notation.name
    switches = {field.name: getattr(notation, field.name) for field in fields(notation)}
    return {
        key: str(value) if isinstance(value, Word) else value for key, value in switches.items()
    }


def _texts(values: Iterable[Fraction]) -> list[str]:
    return list(map(str, values))
