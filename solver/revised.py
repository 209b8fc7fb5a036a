"""The quantities of the revised simplex method: B⁻¹, x, the prices, Δ, s and λ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .forms import EqualityForm
from .problem import Sense
from .row import Row, dot, pivot_rows
from .solution import Solution, Step
from .start import artificial_costs, at_named_basis, first_tableau, padded_costs

Vector = tuple[Fraction, ...]
Matrix = tuple[Vector, ...]


@dataclass(frozen=True, slots=True)
class System:
    """Ax = b on the form's columns and then the artificials. Each formula takes any B⁻¹ or y."""

    form: EqualityForm
    names: tuple[str, ...]
    columns: Matrix  # A, column by column
    rhs: Vector

    @staticmethod
    def of(form: EqualityForm) -> System:
        start = first_tableau(form)
        columns = [tuple(row.at(j) for row in start.rows) for j in range(len(start.columns))]
        return System(form, start.columns, tuple(columns), start.rhs)

    @property
    def real(self) -> int:
        return len(self.form.columns)

    def sense(self, phase: int) -> int:
        """-1 where the objective is maximised, and 1 where it is minimised."""
        return -1 if phase == 2 and self.form.problem.sense is Sense.MAX else 1

    def costs(self, phase: int) -> Vector:
        """c, in the problem's own sense."""
        width = len(self.names)
        row = artificial_costs(self.real, width) if phase == 1 else padded_costs(self.form, width)
        return row.times(self.sense(phase)).values()[:-1]

    def inverse(self, basis: Sequence[int]) -> Matrix | None:
        """B⁻¹, with a row for each basic variable. None if the columns are dependent."""
        size = len(self.rhs)
        rows: Sequence[Row] = [
            Row.of([*[self.columns[j][i] for j in basis], *[int(i == k) for k in range(size)]])
            for i in range(size)
        ]
        placed: list[int] = []
        for k in range(size):
            free = [i for i in range(size) if i not in placed and rows[i].numerators[k]]
            if not free:
                return None
            rows = pivot_rows(rows, free[0], k)
            placed.append(free[0])
        return tuple(rows[i].values()[size:] for i in placed)

    def spread(self, basis: Sequence[int], values: Sequence[Fraction]) -> Vector:
        """A value for every column, from those of the basic ones."""
        given = dict(zip(basis, values))
        return tuple(given.get(j, Fraction(0)) for j in range(len(self.names)))

    def point(self, basis: Sequence[int], inverse: Matrix) -> Vector:
        return self.spread(basis, [dot(row, self.rhs) for row in inverse])

    def prices(self, basis: Sequence[int], inverse: Matrix, phase: int) -> Vector:
        costs = self.costs(phase)
        return tuple(dot([costs[j] for j in basis], column) for column in zip(*inverse))

    def deltas(self, prices: Vector, phase: int) -> Vector:
        """c - yA for a minimum and yA - c for a maximum: a negative entry improves either."""
        pairs = zip(self.costs(phase), self.columns)
        return tuple(self.sense(phase) * (cost - dot(prices, column)) for cost, column in pairs)

    def direction(self, basis: Sequence[int], inverse: Matrix, column: int) -> Vector:
        changes = [-dot(row, self.columns[column]) for row in inverse]
        return self.spread((*basis, column), (*changes, Fraction(1)))

    def at(self, basis: tuple[int, ...], phase: int) -> Pricing:
        inverse = self.inverse(basis)
        assert inverse is not None
        x, prices = self.point(basis, inverse), self.prices(basis, inverse, phase)
        return Pricing(self, phase, basis, inverse, x, prices, self.deltas(prices, phase))


@dataclass(frozen=True, slots=True)
class Pricing:
    """What is known at a basis before a move. `x` and `deltas` have an entry for every column."""

    system: System
    phase: int
    basis: tuple[int, ...]
    inverse: Matrix
    x: Vector
    prices: Vector
    deltas: Vector

    @property
    def nonbasic(self) -> list[int]:
        """The columns that are priced: in phase two, no artificial is."""
        width = len(self.system.names) if self.phase == 1 else self.system.real
        return [j for j in range(width) if j not in self.basis]

    @property
    def shown(self) -> list[int]:
        """The columns of this phase, with any artificial that is still basic."""
        return sorted([*self.nonbasic, *self.basis])

    def direction_of(self, entering: int) -> Vector:
        return self.system.direction(self.basis, self.inverse, entering)

    def length_of(self, entering: int, leaving: int) -> Fraction:
        return -self.x[leaving] / self.direction_of(entering)[leaving]


@dataclass(frozen=True, slots=True)
class Iteration(Pricing):
    """One step of a path, with its move."""

    step: Step
    direction: Vector | None  # s, where a variable enters or is a ray
    length: Fraction | None  # λ, where there is a pivot


def iterations(solution: Solution) -> list[Iteration]:
    """The path in revised form. The artificial of a redundant row stays basic, at 0."""
    system = System.of(solution.form)
    first = solution.steps[0].tableau
    basis = first.basis
    if len(basis) < len(system.rhs):
        form = solution.form
        basis = at_named_basis(first_tableau(form), form, first.basic_names).basis
    found = []
    for step in solution.steps:
        kept = iter(step.tableau.basis)
        basis = tuple(j if step.phase == 2 and j >= system.real else next(kept) for j in basis)
        found.append(_iteration(system, step, basis))
    return found


def _iteration(system: System, step: Step, basis: tuple[int, ...]) -> Iteration:
    at, direction, length = system.at(basis, step.phase), None, None
    if step.column is not None:
        direction = at.direction_of(step.column)
        if step.row is not None:
            length = at.length_of(step.column, step.tableau.basis[step.row])
    return Iteration(
        system, at.phase, basis, at.inverse, at.x, at.prices, at.deltas, step, direction, length
    )
