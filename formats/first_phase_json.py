"""What a first-phase method adds to a solution's JSON."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from ..solver import Solution
from ..solver.first_phase.alternatives import Positive, is_homogeneous, stiemke
from ..solver.first_phase.search import Estimate, Iterate, Search, Stage
from ..solver.solution import FLOATING
from .first_phase import found_point, gaps
from .numbers import write_row

Json = dict[str, Any]


def with_search(data: Json, solution: Solution, found: Search) -> Json:
    """Tableaux go before the other `steps`; working of any other sort goes under `iterates`."""
    columns, point = solution.form.columns, found_point(solution)
    shifted = [
        {**step, "repeats": step["repeats"] + len(found.stages)} if "repeats" in step else step
        for step in data["steps"]
    ]
    data = {
        **data,
        "search": {
            "moves": found.moves,
            "safeguards": list(map(str, found.safeguards)),
            "floating": solution.method in FLOATING,
            "x": point and _named(point, point.values()),
        },
        "steps": [*[_stage(stage, found.target is not None) for stage in found.stages], *shifted],
        "iterates": [
            *[_iterate(iterate, columns) for iterate in found.iterates],
            *[_estimate(estimate, columns) for estimate in found.estimates],
        ],
    }
    if ended := gaps(solution):
        data["target"] = {
            "value": str(found.target),
            "x": _named(ended.x, ended.x.values()),
            "objective": str(ended.objective),
            "gap": str(ended.to_target),
            "gap_to_optimum": None if ended.to_optimum is None else str(ended.to_optimum),
        }
    if is_homogeneous(solution.problem):
        proof = stiemke(solution.problem)
        if isinstance(proof, Positive):
            data["stiemke"] = {"x": _named(solution.problem.variables, proof.point)}
        else:
            data["stiemke"] = {"y": list(map(str, proof.weights))}
    return data


def _named(names: Iterable[str], values: Iterable[Fraction]) -> dict[str, str]:
    return dict(zip(names, map(str, values)))


def _given(**entries: Any) -> Json:
    return {key: value for key, value in entries.items() if value is not None and value != []}


def _stage(stage: Stage, aims: bool) -> Json:
    tableau = stage.tableau
    rows = [write_row(row) for row in tableau.rows]
    data = {
        "phase": 1,
        "columns": list(tableau.columns),
        "basis": list(stage.labels),
        "rows": [row[:-1] for row in rows],
        "rhs": [row[-1] for row in rows],
        "objective_row": None,
        "corner": None,
        **_given(
            target_row=write_row(tableau.costs) if aims else None,
            F=list(map(str, stage.products)),
            G2=list(map(str, stage.lengths)),
            repeats=stage.repeats,
        ),
    }
    if stage.row is not None and stage.column is not None:
        entering = None if stage.leaves else tableau.columns[stage.column]
        data.update(entering=entering, leaving=stage.labels[stage.row], row=stage.row)
    return data


def _iterate(iterate: Iterate, columns: Sequence[str]) -> Json:
    return {
        "columns": [columns[j] for j in iterate.support],
        "x": _named(columns, iterate.x),
        "residual": list(map(str, iterate.residual)),
        **_given(
            F=list(map(str, iterate.products)),
            G2=list(map(str, iterate.lengths)),
            entering=None if iterate.entering is None else columns[iterate.entering],
            dropped=[columns[j] for j in iterate.dropped],
            repeats=iterate.repeats,
        ),
    }


def _estimate(estimate: Estimate, columns: Sequence[str]) -> Json:
    x = dict(zip(columns, estimate.x))
    return {"iteration": estimate.number, "x": x, **dict(estimate.measures)}
