"""An order with every default filled in."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..solver import Method, Relation, Rule, Sense
from .values import Degeneracy, Outcome, Rows, Span, Trap

SIZES = (2, 8)
MOST_PIVOTS = 20


class Shape(NamedTuple):
    """How many rows of each kind are written, and how many of those have b < 0."""

    le: int
    eq: int
    ge: int
    negative_le: int = 0
    negative_eq: int = 0
    negative_ge: int = 0

    @property
    def artificials(self) -> int:
        return self.eq + self.ge - self.negative_ge + self.negative_le

    @property
    def negative(self) -> int:
        return self.negative_le + self.negative_eq + self.negative_ge

    def rows(self) -> list[tuple[Relation, int]]:
        """Each row's relation once b is positive, and the sign by which it is written."""
        rows = []
        for kind, count, negative in zip(Relation, self[:3], self[3:]):
            rows += [(kind, 1)] * (count - negative) + [(kind.flipped, -1)] * negative
        return rows


class Route(NamedTuple):
    """One way to meet an order: the rows, and the pivots of each phase."""

    shape: Shape
    first: int
    second: int

    @property
    def total(self) -> int:
        return self.first + self.second


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    outcome: Outcome
    degeneracy: Degeneracy | None
    variables: int
    constraints: int
    sense: Sense
    relations: Rows | None
    free: int
    bounded: int
    method: Method
    rule: Rule  # that of the reference path: never ANY
    pivots: Span | None
    phase_one: Span | None
    phase_two: Span | None
    denominator: int
    numerator: int  # of any entry of a tableau but the corner
    corner: int
    coefficients: Span
    costs: Span
    rhs: Span
    integer_answer: bool
    common_factors: bool
    traps: tuple[Trap, ...]
    demanding: bool  # where there is a choice, take the one with a phase one and more pivots
    named_basis: bool = False
    routes: tuple[Route, ...] = ()  # those that arithmetic allows
    usual: tuple[Route, ...] = ()  # those of them that a teacher would choose
    among: tuple[Outcome, ...] = ()  # the outcomes that it is mixed with, and is to look like

    @property
    def zeros(self) -> int:
        """The most coefficients of the constraints that may be zero."""
        return self.variables * self.constraints // 5

    @property
    def bounds(self) -> Span:
        """The values that an upper bound may take."""
        return Span(1, max(self.rhs.high, -self.rhs.low, 1))

    @property
    def least_costs(self) -> Span:
        """The range of the costs once the objective is to be minimised."""
        return self.costs.times(-1 if self.sense is Sense.MAX else 1)

    @property
    def has_optimum(self) -> bool:
        return self.outcome not in (Outcome.UNBOUNDED, Outcome.INFEASIBLE)

    @property
    def needs_cut(self) -> bool:
        """Whether the dual simplex method is to start from a named basis where it could not start
        from the slack basis, so that the start has to come from a solved problem and a new row."""
        kinds = set(self.relations.kinds) if self.relations else {Relation.GE}
        slack_start = self.least_costs.high > 0 and not self.free and Relation.EQ not in kinds
        broken = Relation.GE in kinds or self.rhs.low < 0
        return self.method is Method.DUAL and self.named_basis and not (slack_start and broken)

    @property
    def zero_pivot(self) -> bool:
        return self.degeneracy is Degeneracy.ZERO_PIVOT or Trap.ZERO_RATIO in self.traps

    @property
    def driven_out(self) -> bool:
        return Trap.ARTIFICIAL_AT_ZERO in self.traps

    @property
    def redundant(self) -> bool:
        return Trap.REDUNDANT_ROW in self.traps

    @property
    def ties_at_once(self) -> bool:
        """With two rows, a column that ties in a ratio test is parallel to b. It can end phase one
        in a single pivot, so the rule of greatest improvement takes it first."""
        greedy = self.rule is Rule.GREATEST_IMPROVEMENT and self.has_zeros and not self.driven_out
        return greedy and self.constraints + self.bounded == 2

    @property
    def has_zeros(self) -> bool:
        """Whether the path is to meet a basic variable at zero."""
        by_outcome = self.outcome in (Outcome.DEGENERATE, Outcome.CYCLING)
        return by_outcome or self.zero_pivot or self.driven_out or self.redundant
