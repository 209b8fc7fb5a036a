"""A first-phase method's verdict and moves on one line, for the short key of a class."""

from __future__ import annotations

from collections.abc import Iterator

from ..solver import Solution
from .i18n import _


def summary(solution: Solution) -> str:
    verdict = _("infeasible")
    if solution.x is not None:
        verdict = _("solvable at ({point})").format(point=", ".join(map(str, solution.x.values())))
    made = ", ".join(_moves(solution))
    return _("{verdict}; moves: {moves}").format(verdict=verdict, moves=made) if made else verdict


def _moves(solution: Solution) -> Iterator[str]:
    """`in/out` where one variable takes another's place."""
    search, names = solution.search, solution.form.columns
    assert search
    enters, leaves = _("{name} in"), _("{name} out")
    yield from (f"{step.entering}/{step.leaving}" for step in search.steps if step.entering)
    for stage in search.stages:
        if stage.row is not None and stage.column is not None:
            name, label = names[stage.column], stage.labels[stage.row]
            alone = (leaves if stage.leaves else enters).format(name=name)
            yield alone if stage.leaves or label is None else f"{name}/{label}"
    for iterate in search.iterates:
        if iterate.entering is not None:
            yield enters.format(name=names[iterate.entering])
        yield from (leaves.format(name=names[j]) for j in iterate.dropped)
