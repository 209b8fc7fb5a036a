"""What can be ordered, and the limits that an order comes to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..formats.errors import ExerciseError, quoted, suggestion
from ..solver import Method, Rule, Sense
from ..solver.problem import Word

SIZES = (2, 8)
MOST_PIVOTS = 20
DEFAULT_DENOMINATOR = 6


class OrderError(ExerciseError):
    """The order cannot be met. `key` names the control to relax."""


class Outcome(Word):
    OPTIMAL = "optimal"
    DEGENERATE = "degenerate"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"


@dataclass(frozen=True, slots=True)
class Limits:
    """An order with every default filled in. Sizes are absolute values."""

    outcome: Outcome
    variables: int
    constraints: int
    sense: Sense
    rule: Rule  # that of the reference path: never ANY
    two_phase: bool
    pivots: range
    denominator: int
    coefficient: int = 9
    cost: int = 20
    rhs: int = 60
    numerator: int = 150  # of any entry of a tableau but the corner
    corner: int = 999

    @property
    def zeros(self) -> int:
        """The most coefficients of the constraints that may be zero."""
        return self.variables * self.constraints // 5


@dataclass(frozen=True, slots=True, kw_only=True)
class Spec:
    """An order. Each guarantee is about the reference path: that of `rule`, or else Dantzig's.

    >>> Spec(outcome="unbounded", variables=3, pivots=2).outcome
    <Outcome.UNBOUNDED: 'unbounded'>
    """

    outcome: Outcome | str
    variables: int = 2
    constraints: int = 2
    pivots: int | None = None  # over all phases; None is a few, to suit the size
    max_denominator: int | None = None  # None is DEFAULT_DENOMINATOR
    sense: Sense | str = Sense.MAX
    method: Method | str = Method.AUTO
    rule: Rule | str = Rule.ANY

    def __post_init__(self) -> None:
        words = {"outcome": Outcome, "sense": Sense, "method": Method, "rule": Rule}
        for key, kind in words.items():
            object.__setattr__(self, key, _word(key, getattr(self, key), kind))
        check_whole("variables", self.variables, *SIZES)
        check_whole("constraints", self.constraints, *SIZES)
        if self.pivots is not None:
            check_whole("pivots", self.pivots, 0, MOST_PIVOTS)
        if self.max_denominator is not None:
            check_whole("max_denominator", self.max_denominator, 1)
        self._refuse_contradictions()

    def limits(self) -> Limits:
        return Limits(
            Outcome(self.outcome),
            self.variables,
            self.constraints,
            Sense(self.sense),
            Rule.DANTZIG if self.rule is Rule.ANY else Rule(self.rule),
            self._two_phase,
            self._usual_pivots if self.pivots is None else range(self.pivots, self.pivots + 1),
            self.max_denominator or DEFAULT_DENOMINATOR,
        )

    @property
    def _two_phase(self) -> bool:
        return self.method is Method.TWO_PHASE or self.outcome is Outcome.INFEASIBLE

    @property
    def _usual_pivots(self) -> range:
        most = min(self.variables, self.constraints, 4)
        if self.outcome is Outcome.INFEASIBLE:
            most = min(self.variables, self.constraints - 1, 4)
        elif self._two_phase:
            most += 1
        elif self.outcome is Outcome.UNBOUNDED:
            most = min(self.variables - 1, self.constraints, 4)
        return range(max(min(most, 2), most - 1), max(most, 2) + 1)

    def _refuse_contradictions(self) -> None:
        if self.outcome is Outcome.INFEASIBLE and self.method is Method.PRIMAL:
            raise OrderError(
                "the primal method starts from a feasible point, so it meets no infeasible problem",
                "Use two-phase or auto.",
                key="method",
            )
        least = self._two_phase + (self.outcome is Outcome.DEGENERATE)
        if self.pivots is not None and self.pivots < least:
            phases = " with a phase one" if self._two_phase else ""
            raise OrderError(
                f"{self.pivots} is too few for the outcome {self.outcome}{phases}",
                f"Ask for {least} or more.",
                key="pivots",
            )


def check_whole(key: str, value: Any, least: int, most: int | None = None) -> None:
    if type(value) is not int or value < least or (most is not None and value > most):
        span = f"of {least} or more" if most is None else f"from {least} to {most}"
        raise OrderError(f"{quoted(value)} cannot be used", f"Give a whole number {span}.", key=key)


def _word(key: str, value: Any, kind: type[Word]) -> Word:
    try:
        return kind(value)
    except ValueError:
        remedy = suggestion(value, map(str, kind))
        raise OrderError(f"{quoted(value)} is not known", remedy, key=key) from None
