"""A linear program as its author states it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from .errors import ProblemError
from .row import Row

Exact = Fraction | int | str


class Word(str, Enum):
    """An enum whose members print as their values on every Python version."""

    def __str__(self) -> str:
        return self.value


class Sense(Word):
    MIN = "min"
    MAX = "max"


class Relation(Word):
    LE = "<="
    EQ = "="
    GE = ">="

    @property
    def flipped(self) -> Relation:
        """The relation after both sides are multiplied by -1."""
        return {Relation.LE: Relation.GE, Relation.GE: Relation.LE}.get(self, self)


class Bound(NamedTuple):
    """The range of one variable; `None` is no bound."""

    lower: Fraction | None = Fraction(0)
    upper: Fraction | None = None


NON_NEGATIVE = Bound()
FREE = Bound(None, None)


@dataclass(frozen=True, slots=True)
class Constraint:
    coefficients: tuple[Fraction, ...]
    relation: Relation
    rhs: Fraction
    row: Row = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "row", Row.of((*self.coefficients, self.rhs)))


@dataclass(frozen=True, slots=True)
class Problem:
    """Optimise `objective · x + constant` under the constraints and bounds.

    `bounds` has one entry for each variable; left empty, every variable is non-negative.
    `Problem.of` builds a problem from plain numbers.
    """

    sense: Sense
    variables: tuple[str, ...]
    objective: tuple[Fraction, ...]
    constraints: tuple[Constraint, ...]
    constant: Fraction = Fraction(0)
    bounds: tuple[Bound, ...] = ()
    objective_row: Row = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        count = len(self.variables)
        if not count:
            raise ProblemError("a problem needs at least one variable")
        if len(set(self.variables)) != count:
            twice = next(v for v in self.variables if self.variables.count(v) > 1)
            raise ProblemError(f"the variable {twice} is listed twice")
        bounds = tuple(
            NON_NEGATIVE if bound == NON_NEGATIVE else bound
            for bound in self.bounds or (NON_NEGATIVE,) * count
        )
        lengths = {"the objective": len(self.objective), "the list of bounds": len(bounds)}
        for number, constraint in enumerate(self.constraints, 1):
            lengths[f"constraint {number}"] = len(constraint.coefficients)
        for part, length in lengths.items():
            if length != count:
                raise ProblemError(f"{part} has {length} entries for {count} variables")
        object.__setattr__(self, "bounds", bounds)
        object.__setattr__(self, "objective_row", Row.of((*self.objective, self.constant)))

    @staticmethod
    def of(
        sense: Sense | str,
        objective: Iterable[Exact],
        constraints: Iterable[tuple[Iterable[Exact], Relation | str, Exact]] = (),
        *,
        variables: Iterable[str] | None = None,
        constant: Exact = 0,
        bounds: Mapping[str, tuple[Exact | None, Exact | None]] | None = None,
    ) -> Problem:
        """Build a problem from plain numbers. The variables default to x1, x2, ….

        >>> Problem.of("max", [7, 6], [([2, 1], "<=", 3)], bounds={"x2": (None, "1/2")}).variables
        ('x1', 'x2')
        """
        costs = tuple(map(exact, objective))
        names = tuple(variables or (f"x{j + 1}" for j in range(len(costs))))
        ranges = dict.fromkeys(names, NON_NEGATIVE)
        for name, ends in (bounds or {}).items():
            if name not in ranges:
                raise ProblemError(f"there is a bound on {name}, which is not a variable")
            ranges[name] = Bound(*[None if end is None else exact(end) for end in ends])
        rows = tuple(
            Constraint(tuple(map(exact, coefficients)), Relation(relation), exact(rhs))
            for coefficients, relation, rhs in constraints
        )
        return Problem(Sense(sense), names, costs, rows, exact(constant), tuple(ranges.values()))

    def value(self, point: Sequence[Fraction]) -> Fraction:
        """The objective at a point."""
        numerators, denominator = Row.of(point)
        total = sum(map(mul, self.objective_row.numerators, (*numerators, denominator)))
        return Fraction(total, self.objective_row.denominator * denominator)


def exact(value: Exact) -> Fraction:
    """A float stands for the decimal that it prints as: 0.1 is 1/10."""
    try:
        return Fraction(str(value) if isinstance(value, float) else value)
    except (ValueError, TypeError, ZeroDivisionError):
        raise ProblemError(f"{value!r} is not an exact number") from None
