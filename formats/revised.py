"""Writes the revised simplex method as plain text and as JSON. `revised_in` reads the text."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..solver import Solution
from ..solver.revised import Iteration, Vector, iterations
from .layout import objective_name
from .plain import write_grid, write_substitutions


def write_revised(solution: Solution) -> str:
    """Every iteration, each pivot and the answer: work that earns full marks."""
    blocks = []
    if changes := write_substitutions(solution.form):
        blocks.append("\n".join(f"let {change}" for change in changes))
    phase = 2
    for iteration in iterations(solution):
        if iteration.step.phase != phase:
            phase = iteration.step.phase
            blocks.append(f"phase {phase}")
        blocks.append("\n".join(_lines(iteration)))
    answer = [str(solution.status)]
    if solution.x is not None:
        answer += [f"{name} = {value}" for name, value in solution.x.items()]
        answer.append(f"{objective_name(solution.problem)} = {solution.objective}")
    return "\n\n".join([*blocks, f"answer: {', '.join(answer)}"]) + "\n"


def _lines(iteration: Iteration) -> list[str]:
    def pairs(values: Vector, columns: Iterable[int]) -> str:
        named = _named(iteration, values, columns)
        return ", ".join(f"{name} = {value}" for name, value in named.items())

    step, names = iteration.step, iteration.system.names
    rows = [list(map(str, row)) for row in iteration.inverse]
    lines = [
        f"basis: {', '.join(names[j] for j in iteration.basis)}",
        "B^-1:",
        *[f"  {line}" for line in write_grid(rows, ())],
        f"x: {pairs(iteration.x, iteration.basis)}",
        f"prices: {', '.join(map(str, iteration.prices))}",
        f"Delta: {pairs(iteration.deltas, iteration.nonbasic)}",
    ]
    if step.repeats is not None:
        lines.append("this basis has come back: going on under Bland's rule")
    if iteration.direction and step.column is not None:
        lines.append(f"s: {pairs(iteration.direction, (step.column, *iteration.basis))}")
    if step.entering:
        lines += [f"lambda: {iteration.length}", f"enter {step.entering}, leave {step.leaving}"]
    return [line.rstrip() for line in lines]


def _named(iteration: Iteration, values: Vector, columns: Iterable[int]) -> dict[str, str]:
    return {iteration.system.names[j]: str(values[j]) for j in columns}


def with_revised(data: dict[str, Any], solution: Solution) -> dict[str, Any]:
    """A solution's JSON, with the key `revised` added to each step."""
    pairs = zip(data["steps"], iterations(solution))
    return {**data, "steps": [{**step, "revised": _json(found)} for step, found in pairs]}


def _json(iteration: Iteration) -> dict[str, Any]:
    data: dict[str, Any] = {
        "basis": [iteration.system.names[j] for j in iteration.basis],
        "inverse": [list(map(str, row)) for row in iteration.inverse],
        "x": _named(iteration, iteration.x, iteration.shown),
        "prices": list(map(str, iteration.prices)),
        "delta": _named(iteration, iteration.deltas, iteration.nonbasic),
    }
    if iteration.direction:
        data["s"] = _named(iteration, iteration.direction, iteration.shown)
    if iteration.length is not None:
        data["lambda"] = str(iteration.length)
    return data
