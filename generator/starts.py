"""From a draft to a problem and a starting basis that are confirmed on the method's own path."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..solver import Method, Problem, solve
from .confirm import confirmed
from .draft import Draft
from .limits import Limits
from .named_basis import follows_new_constraint, later_tableaux
from .plan import Polish
from .stream import Stream


class Start(NamedTuple):
    problem: Problem
    basis: tuple[str, ...] = ()  # empty for the one at hand


def confirmed_start(draft: Draft, limits: Limits, stream: Stream, polish: Polish) -> Start | None:
    """Drafts of one plan share their path, so each is shuffled, unless its path hangs on order."""
    for written in (draft.shuffled(stream), draft):
        for problem, basis in _starts(written, limits, polish):
            if confirmed(solve(problem, limits.method, limits.rule, basis=basis), limits):
                return Start(problem, basis)
    return None


def _starts(draft: Draft, limits: Limits, polish: Polish) -> Iterator[Start]:
    if not limits.named_basis:
        yield Start(draft.problem(limits.sense))
    elif limits.method is Method.DUAL and polish:
        yield from _after_new_constraint(draft, limits)
    else:
        problem = draft.problem(limits.sense)
        method = Method.DUAL if limits.method is Method.DUAL else Method.AUTO
        for tableau in later_tableaux(solve(problem, method, limits.rule), limits):
            yield Start(problem, tableau.basic_names)


def _after_new_constraint(draft: Draft, limits: Limits) -> Iterator[Start]:
    """Each row in turn is put last, as the new one."""
    for k in range(len(draft.rows)):
        problem = draft._replace(rows=draft.rows[k:] + draft.rows[:k]).problem(limits.sense)
        solution = solve(problem, Method.DUAL, limits.rule)
        for tableau in later_tableaux(solution, limits):
            if follows_new_constraint(tableau, solution):
                yield Start(problem, tableau.basic_names)
