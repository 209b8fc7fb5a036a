"""Writes the working of a first-phase method in the plain text form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..solver import Infeasibility, Method, Solution
from ..solver.first_phase.alternatives import Positive, is_homogeneous, stiemke
from ..solver.first_phase.search import Estimate, Iterate, Safeguard, Search, Stage
from ..solver.names import Names
from ..solver.optimal_set import optimal_set
from ..solver.start import has_objective
from .fields import write_vector
from .layout import objective_name
from .plain import write_grid, write_verdict

_MOST_CORNERS = 24  # vertices and rays of a general solution that is still worth printing
_NOTES = {
    Safeguard.FINITE_RULE: "this basis has come back: going on under a finite rule",
    Safeguard.TARGET_DROPPED: "no column can enter: going on without the target's row",
    Safeguard.EXACT_FINISH: "floating point did not settle it: an exact method finished the job",
}


class Gaps(NamedTuple):
    """Where `target` ended, in the problem's own variables."""

    x: dict[str, Fraction]
    objective: Fraction
    to_target: Fraction  # s: the target less the objective
    to_optimum: Fraction | None  # never negative; None if the problem is unbounded


def found_point(solution: Solution) -> dict[str, Fraction] | None:
    """The point at which the first phase ended."""
    if solution.search is None or solution.search.point is None:
        return None
    return dict(zip(solution.problem.variables, solution.form.point(solution.search.point)))


def gaps(solution: Solution) -> Gaps | None:
    """None for another method, or an infeasible problem."""
    x, target = found_point(solution), solution.search and solution.search.target
    if x is None or target is None:
        return None
    value = solution.problem.value(tuple(x.values()))
    left = None if solution.objective is None else abs(solution.objective - value)
    return Gaps(x, value, target - value, left)


def search_blocks(solution: Solution, found: Search) -> Iterator[str]:
    """The working that is not in the solution's `steps`."""
    columns = solution.form.columns
    slack = Names((*solution.problem.variables, *columns)).fresh("s")
    for before, stage in zip((None, *found.stages), found.stages):
        yield _stage(stage, slack if found.target is not None else "")
        aimed = before.aiming if before else found.target is not None
        if stage.repeats is not None:
            yield _NOTES[Safeguard.FINITE_RULE]
        elif aimed and not stage.aiming and stage.row is not None:
            yield _NOTES[Safeguard.TARGET_DROPPED]
        if stage.column is not None and stage.row is not None:
            yield _move(stage, columns[stage.column], stage.row, solution.method)
    for iterate in found.iterates:
        yield from _iterate(iterate, columns)
    if found.estimates:
        yield "These iterates are in floating point."
        yield _estimates(found.estimates, columns)
        finished = Safeguard.EXACT_FINISH in found.safeguards
        yield _NOTES[Safeguard.EXACT_FINISH] if finished else "the verdict is confirmed exactly"
    if not found.steps and solution.steps and (point := found_point(solution)):
        yield f"feasible point: {_assigned(point)}"


def answer_line(solution: Solution) -> str:
    if isinstance(solution.certificate, Infeasibility):
        return f"answer: infeasible, y = {write_vector(solution.certificate.farkas)}"
    if ended := gaps(solution):
        value = f"{objective_name(solution.problem)} = {ended.objective}"
        left = "unbounded" if ended.to_optimum is None else ended.to_optimum
        return (
            f"answer: feasible, {_assigned(ended.x)}, {value}\n"
            f"gap to the target: {ended.to_target}\ngap to the optimum: {left}"
        )
    if solution.x is not None and not has_objective(solution.form):
        return f"answer: feasible, {_assigned(solution.x)}"
    return write_verdict(solution)


def about_system(solution: Solution) -> Iterator[str]:
    """Every solution of a small system with no objective, and Stiemke's verdict."""
    if solution.x is None or has_objective(solution.form):
        return
    whole = optimal_set(solution)
    if whole.complete and len(whole.vertices) + len(whole.rays) <= _MOST_CORNERS:
        lines = ["every solution is a mixture of the vertices"]
        lines[0] += ", plus multiples >= 0 of the rays" * bool(whole.rays)
        lines += [f"vertex {write_vector(vertex)}" for vertex in whole.vertices]
        lines += [f"ray {write_vector(ray)}" for ray in whole.rays]
        yield "this is the only solution" if whole.unique else "\n".join(lines)
    if is_homogeneous(solution.problem):
        proof = stiemke(solution.problem)
        if isinstance(proof, Positive):
            yield f"Stiemke: {write_vector(proof.point)} is a solution with every value above 0"
        else:
            yield (
                f"Stiemke: no solution has every value above 0, since "
                f"y = {write_vector(proof.weights)} gives yA >= 0 and yA != 0"
            )


def _assigned(point: dict[str, Fraction]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())


def _table(header: Sequence[str], rows: Iterable[Sequence[object]], last: int = 1) -> str:
    cells = [list(header), *[list(map(str, row)) for row in rows]]
    return "\n".join(write_grid(cells, {1, len(header) - last}))


def _stage(stage: Stage, slack: str) -> str:
    tableau = stage.tableau
    rows = [[label or "-", *row.values()] for label, row in zip(stage.labels, tableau.rows)]
    rows += [[slack, *tableau.costs.values()]] * bool(slack)
    if stage.products:
        rows += [["F", *stage.products, ""], ["G^2", *stage.lengths, ""]]
    return _table(["basis", *tableau.columns, "rhs"], rows)


def _move(stage: Stage, name: str, row: int, method: Method) -> str:
    if method is Method.NORMAL_EQUATIONS:
        return f"leave {name}" if stage.leaves else f"enter {name}"
    leaving = stage.labels[row]
    return f"enter {name}, leave {leaving}" if leaving else f"enter {name} in row {row + 1}"


def _iterate(iterate: Iterate, columns: Sequence[str]) -> Iterator[str]:
    if iterate.reflected and iterate.support:
        rows = [[str(i), *map(_decimal, row)] for i, row in enumerate(iterate.reflected, 1)]
        yield _table(["reflected", *columns, "rhs"], rows)
    vectors = {"x": iterate.x, "r": iterate.residual, "F": iterate.products, "G^2": iterate.lengths}
    yield "\n".join(f"{name} = {write_vector(v)}" for name, v in vectors.items() if v)
    if iterate.repeats is not None:
        yield "these columns have come back: from here on, stepping back decides what is dropped"
    if iterate.stepped_back:
        yield f"step back to {write_vector(iterate.stepped_back)}"
    if iterate.dropped:
        yield f"drop {', '.join(columns[j] for j in iterate.dropped)}"
    elif iterate.entering is not None:
        yield f"enter {columns[iterate.entering]}"


def _decimal(value: Decimal) -> str:
    text = f"{value:.4f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def _estimates(estimates: Sequence[Estimate], columns: Sequence[str]) -> str:
    names = list(dict.fromkeys(name for estimate in estimates for name, _ in estimate.measures))
    rows = [
        [
            estimate.number,
            *[f"{value + 0.0:.6g}" for value in estimate.x],
            *[f"{known[name] + 0.0:.4g}" if name in known else "" for name in names],
        ]
        for estimate in estimates
        for known in [dict(estimate.measures)]
    ]
    return _table(["iteration", *columns, *names], rows, len(names))
