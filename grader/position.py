"""What may be done from a student's tableau, which a mistake may have left in any state."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from ..solver import Rule, Status, Tableau, Ties
from ..solver.row import Row
from ..solver.rules import drive_out_choices, entering_choices, leaving_choices
from .state import Frame, State


@dataclass(frozen=True, slots=True)
class Rules:
    rule: Rule = Rule.ANY
    ties: Ties | None = None
    anchors: Mapping[int, tuple[int, ...]] = field(default_factory=dict)  # each phase's first basis

    def strict(self) -> Rules:
        """As the reference solver takes them, with no choice left."""
        rule = Rule.DANTZIG if self.rule is Rule.ANY else self.rule
        return Rules(rule, self.ties or Ties.LOWEST_INDEX, self.anchors)


FREE = Rules()


class Position:
    """A state in one phase. The solver's rules say what is legal; this only puts the question.

    Those rules go by the columns' order, so they are asked about a tableau in the student's.
    """

    def __init__(self, frame: Frame, state: State, phase: int, dropped: frozenset[int]) -> None:
        self.frame, self.state, self.phase = frame, state, phase
        self.costs = state.objective(frame, phase)
        self.tableau = Tableau(frame.names, state.basis, state.rows, self.costs)
        width = frame.real if phase == 2 else len(frame.names)
        self.live = [j for j in range(width) if j not in dropped]
        self.held = self.artificial_rows() if phase == 2 else []  # these must stay at zero

    @property
    def is_sound(self) -> bool:
        """Whether the simplex method could have come here."""
        stuck = any(self.tableau.rhs[i] for i in self.held)
        return self.tableau.is_feasible and not stuck

    def improving(self) -> list[int]:
        """The non-basic columns that must be dealt with before this phase can end."""
        real, basis = self.frame.real, self.state.basis
        return [j for j in self.tableau.improving() if j < real and j not in basis]

    def entering(self, rules: Rules = FREE) -> list[int]:
        """The legal columns, whether or not the student's book lets an artificial come back."""
        basis, real = self.state.basis, self.frame.real
        found: list[int] = []
        improving = [j for j in self.tableau.improving() if j in self.live]
        options = [improving]
        if any(j >= real or j in basis for j in improving):
            outside = [j for j in improving if j not in basis]
            options = [[j for j in outside if j < real], outside, improving]
        for among in options:
            found += [j for j in self.by_rule(rules, among) if j not in found]
        return found

    def by_rule(self, rules: Rules, among: list[int]) -> list[int]:
        tied = entering_choices(self.tableau, _untied(rules.rule), None, among)
        if rules.rule is Rule.BLAND or (rules.ties and rules.rule is not Rule.ANY):
            return sorted(tied, key=self.frame.order.index)[:1]
        return tied

    def allows(self, row: int, column: int, rules: Rules) -> bool:
        if column in self.entering(rules) and row in self.leaving(column, rules):
            return True
        return self.is_special(row, column) or self.is_sideways(row, column)

    def has_impossible_row(self) -> bool:
        return any(self._is_impossible(i) for i in range(len(self.state.rows)))

    def leaving(self, column: int, rules: Rules = FREE) -> list[int]:
        """The legal rows. With a negative right-hand side, that row may be counted or left out."""
        rows = list(self.state.rows)
        for i in self.held:
            if not rows[i].numerators[-1] and rows[i].numerators[column] < 0:
                rows[i] = rows[i].negated()  # An artificial at zero must not grow either.
        blank = Row((0,) * len(self.costs.numerators))
        options = [[blank if row.numerators[-1] < 0 else row for row in rows]]
        options += [rows] if options[0] != rows else []
        numbers = tuple(map(self.frame.order.index, self.state.basis))
        anchor = rules.anchors.get(self.phase, ())
        found: list[int] = []
        for option in options:
            tableau = Tableau(self.frame.names, numbers, tuple(option), self.costs)
            choices = leaving_choices(tableau, column, rules.rule, rules.ties, anchor)
            found += [i for i in choices if i not in found]
        return found

    def rays(self) -> list[int]:
        """The improving columns that no row with a non-negative right-hand side limits."""
        rhs = self.tableau.rhs
        return [j for j in self.entering() if all(rhs[i] < 0 for i in self.leaving(j))]

    def is_special(self, row: int, column: int) -> bool:
        """Whether the pivot is one that is made outside the pivot rule."""
        real, entry = self.frame.real, self.state.rows[row].numerators[column]
        done = self.phase == 2 or not self.costs.numerators[-1]
        # After a slip on the right, a corner that is not written no longer agrees with the rows.
        done = done or not any(self.tableau.rhs[i] for i in self.artificial_rows())
        if done and (row, column) in drive_out_choices(self.tableau, real):
            return True
        if self.tableau.is_feasible or entry >= 0 or self.tableau.rhs[row] >= 0:
            return False
        if column < real:
            return True  # a dual pivot, to mend what an earlier mistake broke
        after = self.state.pivot(row, column)  # one artificial for all rows enters first
        return after is not None and all(r.numerators[-1] >= 0 for r in after.rows)

    def is_sideways(self, row: int, column: int) -> bool:
        """Whether the pivot goes from one optimum to another."""
        flat = not self.costs.numerators[column] and not self.improving()
        return flat and column in self.live and row in self.leaving(column)

    def verdicts(self) -> set[Status]:
        """What may be concluded here."""
        found = set()
        if self.rays():
            found.add(Status.UNBOUNDED)
        if not self.improving():
            if self.phase == 2:
                found.add(Status.OPTIMAL)
            elif self.costs.numerators[-1] or any(
                self.tableau.rhs[i] for i in self.artificial_rows()
            ):
                found.add(Status.INFEASIBLE)
        if self.has_impossible_row():
            found.add(Status.INFEASIBLE)
        if not (self.is_sound or self.improving()):
            found.add(Status.INFEASIBLE)
        return found

    def next_pivot(self, rules: Rules = FREE) -> tuple[int, int] | None:
        """A pivot that the reference solver would make here."""
        strict = rules.strict()
        if self.improving() and not self.rays():
            column = self.entering(strict)[0]
            return self.leaving(column, strict)[0], column
        if self.phase == 1 and not self.improving() and not self.costs.numerators[-1]:
            return next(iter(drive_out_choices(self.tableau, self.frame.real)), None)
        return None

    def pivots_left(self, rules: Rules) -> int:
        """How many pivots the reference solver needs from this position, which must be sound."""
        position, count, seen = self, 0, set()
        while True:
            state, phase = position.state, position.phase
            if (phase, frozenset(state.basis)) in seen:
                rules = Rules(Rule.BLAND)
            seen.add((phase, frozenset(state.basis)))
            pivot = position.next_pivot(rules)
            if pivot is None and (phase == 2 or position.verdicts()):
                return count
            after = state.pivot(*pivot) if pivot else state
            count += pivot is not None
            position = type(self)(self.frame, after or state, phase if pivot else 2, frozenset())

    def value(self, column: int) -> Fraction:
        basis = self.state.basis
        return self.state.rows[basis.index(column)].at(-1) if column in basis else Fraction(0)

    def artificial_rows(self) -> list[int]:
        return [i for i, j in enumerate(self.state.basis) if j >= self.frame.real]

    def _is_impossible(self, i: int) -> bool:
        """Whether no non-negative values of the real variables satisfy this row."""
        numerators = self.state.rows[i].numerators
        return numerators[-1] != 0 and all(
            n * numerators[-1] <= 0 for n in numerators[: self.frame.real]
        )


def _untied(rule: Rule) -> Rule:
    return Rule.ANY if rule is Rule.BLAND else rule
