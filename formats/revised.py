"""Writes the revised simplex method as plain text and as JSON. `revised_in` reads the text."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..solver import Solution
from ..solver.revised import Iteration, Pricing, Vector, iterations
from .layout import objective_name
from .plain import write_grid, write_substitutions


def write_revised(solution: Solution) -> str:
    """Every iteration, each pivot and the answer: work that earns full marks."""
    blocks, phase = write_opening(solution), solution.steps[0].phase
    for iteration in iterations(solution):
        if iteration.phase != phase:
            phase = iteration.phase
            blocks.append(f"phase {phase}")
        blocks.append(_write_iteration(iteration))
    answer = [str(solution.status)]
    if solution.x is not None:
        answer += [f"{name} = {value}" for name, value in solution.x.items()]
        answer.append(f"{objective_name(solution.problem)} = {solution.objective}")
    return "\n\n".join([*blocks, f"answer: {', '.join(answer)}"]) + "\n"


def write_opening(solution: Solution) -> list[str]:
    """The blocks before the first iteration."""
    changes = "\n".join(f"let {change}" for change in write_substitutions(solution.form))
    return [changes] * bool(changes) + ["phase 1"] * (solution.steps[0].phase == 1)


def write_pricing(at: Pricing) -> str:
    rows = [list(map(str, row)) for row in at.inverse]
    lines = [
        f"basis: {', '.join(at.system.names[j] for j in at.basis)}",
        "B^-1:",
        *[f"  {line}" for line in write_grid(rows, ())],
        f"x: {_pairs(at, at.x, at.basis)}",
        f"prices: {', '.join(map(str, at.prices))}",
        f"Delta: {_pairs(at, at.deltas, at.nonbasic)}",
    ]
    return "\n".join(line.rstrip() for line in lines)


def write_direction(at: Pricing, entering: int) -> str:
    return f"s: {_pairs(at, at.direction_of(entering), (entering, *at.basis))}"


def write_move(at: Pricing, entering: int, leaving: int) -> str:
    names = at.system.names
    return (
        f"{write_direction(at, entering)}\nlambda: {at.length_of(entering, leaving)}\n"
        f"enter {names[entering]}, leave {names[leaving]}"
    )


def _write_iteration(iteration: Iteration) -> str:
    step, lines = iteration.step, [write_pricing(iteration)]
    if step.repeats is not None:
        lines.append("this basis has come back: going on under Bland's rule")
    if step.column is not None and step.row is not None:
        lines.append(write_move(iteration, step.column, step.tableau.basis[step.row]))
    elif step.column is not None:
        lines.append(write_direction(iteration, step.column))
    return "\n".join(lines)


def _named(at: Pricing, values: Vector, columns: Iterable[int]) -> dict[str, str]:
    return {at.system.names[j]: str(values[j]) for j in columns}


def _pairs(at: Pricing, values: Vector, columns: Iterable[int]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in _named(at, values, columns).items())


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
