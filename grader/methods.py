"""What Big-M and the dual simplex method change about a position."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ..formats.work.m_cells import is_large
from ..solver import Rule, Status, Ties
from ..solver.rules import dual_entering_choices, dual_leaving_choices
from .position import FREE, Position, Rules
from .state import Frame, State


class BigMPosition(Position):
    """The artificials stay in the problem, at a cost."""

    def __init__(self, frame: Frame, state: State, phase: int, dropped: frozenset[int]) -> None:
        super().__init__(frame, state, phase, dropped)
        self.live = [j for j in range(len(frame.names)) if j not in dropped]
        self.held = []

    @property
    def unsettled(self) -> bool:
        """Whether an artificial is above zero."""
        return any(self.tableau.rhs[i] > 0 for i in self.artificial_rows())

    def lowering(self) -> list[int]:
        """The columns whose part in M improves."""
        return [j for j in self.improving() if is_large(self.costs.at(j))]

    def entering(self, rules: Rules = FREE) -> list[int]:
        found = super().entering(rules)
        if self.unsettled and rules.rule is not Rule.ANY:
            # A rule that comes to a ray has to settle the artificials first.
            found += [j for j in self.by_rule(rules, self.lowering()) if j not in found]
        return found

    def rays(self) -> list[int]:
        return [] if self.unsettled else super().rays()

    def verdicts(self) -> set[Status]:
        if not self.unsettled:
            return super().verdicts()
        if not all(map(self.leaving, self.lowering())):
            return {Status.UNBOUNDED, Status.INFEASIBLE}  # Only a slip leaves such a column.
        return {Status.INFEASIBLE} if not self.lowering() or self.has_impossible_row() else set()

    def next_pivot(self, rules: Rules = FREE) -> tuple[int, int] | None:
        if not self.unsettled:
            return super().next_pivot(rules)
        strict = rules.strict()
        pivots = [
            (i, j) for j in self.by_rule(strict, self.lowering()) for i in self.leaving(j, strict)
        ]
        return pivots[0] if pivots else None


class DualPosition(Position):
    """While a right-hand side is negative, the row is chosen first. After that it is primal."""

    @property
    def is_sound(self) -> bool:
        return not self.improving()

    def dual_rows(self, rules: Rules = FREE) -> list[int]:
        numbers = tuple(map(self.frame.order.index, self.state.basis))
        return dual_leaving_choices(replace(self.tableau, basis=numbers), rules.rule, rules.ties)

    def dual_columns(self, row: int, rules: Rules = FREE) -> list[int]:
        """After a mistake, a negative ratio may be counted, by its size too, or not; and so may a
        basic column."""
        ratios = {j: r for j, r in self.tableau.dual_ratios(row).items() if j in self.live}
        real = [line.select((*self.live, -1)) for line in self.state.rows]
        narrowed = replace(
            self.tableau, rows=tuple(real), costs=self.costs.select((*self.live, -1))
        )
        found = [self.live[j] for j in dual_entering_choices(narrowed, row)]
        if any(ratio < 0 or j in self.state.basis for j, ratio in ratios.items()):
            outside = {j: ratio for j, ratio in ratios.items() if j not in self.state.basis}
            return [
                *_least({j: ratio for j, ratio in outside.items() if ratio >= 0}),
                *_least({j: abs(ratio) for j, ratio in outside.items()}),
                *_least(outside),
                *found,
            ]
        first_only = rules.rule is Rule.BLAND or (rules.ties and rules.rule is not Rule.ANY)
        return sorted(found, key=self.frame.order.index)[: 1 if first_only else None]

    def allows(self, row: int, column: int, rules: Rules) -> bool:
        if self.tableau.is_feasible or (self.improving() and self.tableau.rhs[row] >= 0):
            return super().allows(row, column, rules)
        return row in self.dual_rows(rules) and column in self.dual_columns(row, rules)

    def is_sideways(self, row: int, column: int) -> bool:
        return self.tableau.is_feasible and super().is_sideways(row, column)

    def verdicts(self) -> set[Status]:
        if self.tableau.is_feasible:
            return super().verdicts()
        return {Status.INFEASIBLE} if self.has_impossible_row() else set()

    def next_pivot(self, rules: Rules = FREE) -> tuple[int, int] | None:
        if self.tableau.is_feasible:
            return super().next_pivot(rules)
        if self.has_impossible_row():
            return None
        row = self.dual_rows(rules.strict())[0]
        return next(
            ((row, j) for j in self.dual_columns(row, Rules(Rule.DANTZIG, Ties.TOP_ROW))), None
        )


def _least(ratios: dict[int, Fraction]) -> list[int]:
    return [j for j, ratio in ratios.items() if ratio == min(ratios.values())]
