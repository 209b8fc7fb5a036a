"""One problem under every method and pivot rule that fits it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .errors import MethodError
from .first_phase.finish import finish
from .first_phase.search import Safeguard
from .names import Naming
from .problem import Problem
from .rules import Rule, Ties
from .simplex import solve
from .solution import AUXILIARY, Method, Solution

RULES = tuple(rule for rule in Rule if rule is not Rule.ANY)
_DUAL_RULES = (Rule.DANTZIG, Rule.BLAND)  # to the dual simplex method, the others are Dantzig's


@dataclass(frozen=True, slots=True)
class Run:
    """`solution.method` may be `primal` where `method` found no use for artificials."""

    method: Method
    rule: Rule | None  # None where every rule takes this path
    solution: Solution

    @property
    def first_phase(self) -> int:
        """Pivots, changes of the set of columns, or iterations."""
        search = self.solution.search
        return search.moves if search else self._pivots(1)

    @property
    def phase_two(self) -> int:
        """Pivots. Big-M and the dual simplex method make all theirs here."""
        return self._pivots(2)

    @property
    def safeguards(self) -> tuple[Safeguard, ...]:
        """A cycle in either phase counts as `finite-rule`."""
        search, steps = self.solution.search, self.solution.steps
        cycles = [Safeguard.FINITE_RULE for step in steps if step.repeats is not None]
        return tuple(dict.fromkeys([*(search.safeguards if search else ()), *cycles]))

    def _pivots(self, phase: int) -> int:
        return sum(step.phase == phase and step.row is not None for step in self.solution.steps)


@dataclass(frozen=True, slots=True)
class Misfit:
    method: Method
    reason: str  # the message of its MethodError


@dataclass(frozen=True, slots=True)
class Comparison:
    problem: Problem
    basis: tuple[str, ...]
    runs: tuple[Run, ...]
    misfits: tuple[Misfit, ...]

    def solution(self, *methods: Method) -> Solution | None:
        """The first run of the first of these methods that fits."""
        runs = (run for method in methods for run in self.runs if run.method is method)
        return next((run.solution for run in runs), None)


def compare(
    problem: Problem,
    *,
    ties: Ties | None = None,
    basis: Sequence[str] = (),
    naming: Naming = Naming.BY_ROW,
    target: Fraction | None = None,
) -> Comparison:
    """The arguments are those of `solve`. `auto` is left out, being always one of the others.

    >>> found = compare(Problem.of("max", [1], [([1], "<=", 2)]))
    >>> {str(run.solution.objective) for run in found.runs}, [str(m.method) for m in found.misfits]
    ({'2'}, ['dual', 'target'])
    """
    runs: list[Run] = []
    misfits = []
    for method in Method:
        if method is Method.AUTO:
            continue
        try:
            first = solve(problem, method, ties=ties, basis=basis, naming=naming, target=target)
        except MethodError as error:
            misfits.append(Misfit(method, str(error)))
            continue
        found = list(_under_each_rule(method, first, basis))
        same = all(_path(run.solution) == _path(first) for run in found)
        runs += [Run(method, None, first)] if same else found
    return Comparison(problem, tuple(basis), tuple(runs), tuple(misfits))


def _under_each_rule(method: Method, first: Solution, basis: Sequence[str]) -> Iterator[Run]:
    """`first` is under Dantzig's rule. A search that follows no pivot rule is not run again."""
    form, ties = first.form, first.ties
    for rule in _DUAL_RULES if method is Method.DUAL else RULES:
        if rule is Rule.DANTZIG or method is Method.TARGET:
            solution = first
        elif first.search and method not in AUXILIARY:
            solution = finish(form, method, rule, ties, first.search)
        else:
            solution = solve(form.problem, method, rule, ties=ties, basis=basis, naming=form.naming)
        yield Run(method, rule, solution)


def _path(solution: Solution) -> list[tuple[int, int | None, int | None]]:
    return [(step.phase, step.row, step.column) for step in solution.steps if step.row is not None]
