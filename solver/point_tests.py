"""Is a feasible point optimal? The conditions of complementary slackness, and the longest step."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .certificates import Optimality, Vector
from .problem import Problem, Relation, Sense
from .row import Row, dot, pivot_rows
from .simplex import solve

_ZERO = Fraction(0)


@dataclass(frozen=True, slots=True)
class Equations:
    """What complementary slackness asks of multipliers u, signs apart."""

    problem: Problem
    loose: Collection[int]  # the constraints whose multiplier is 0
    tight: Collection[int]  # the variables whose dual constraint is an equation

    def hold(self, multipliers: Sequence[Fraction]) -> bool:
        costs = reduced_costs(self.problem, multipliers)
        return not any(multipliers[i] for i in self.loose) and not any(costs[j] for j in self.tight)

    def solved(self) -> tuple[Vector | None, bool]:
        """A solution if there is one, and whether it is the only one."""
        constraints = self.problem.constraints
        rows: Sequence[Row] = [
            Row.of([*[c.coefficients[j] for c in constraints], self.problem.objective[j]])
            for j in self.tight
        ]
        unknown = [i for i in range(len(constraints)) if i not in self.loose]
        placed: dict[int, int] = {}
        for i in unknown:
            free = [k for k, row in enumerate(rows) if row.numerators[i] and k not in placed]
            if free:
                rows, placed[free[0]] = pivot_rows(rows, free[0], i), i
        values = {i: rows[k].at(-1) for k, i in placed.items()}
        found = tuple(values.get(i, _ZERO) for i in range(len(constraints)))
        return (found, len(placed) == len(unknown)) if self.hold(found) else (None, False)


@dataclass(frozen=True, slots=True)
class PointTest:
    """`multipliers` solve the equations where that can be done, and prove the point if any do."""

    problem: Problem
    point: Vector
    slacks: Vector
    equations: Equations
    multipliers: Vector | None
    optimal: bool

    def proven_by(self, multipliers: Sequence[Fraction]) -> bool:
        return Optimality(self.point, tuple(multipliers)).proves(self.problem)

    def wrong_signs(self, multipliers: Sequence[Fraction]) -> list[int]:
        """The constraints whose multiplier has a sign that the dual forbids."""
        count = len(multipliers)
        return [i for i in range(count) if multipliers[i] * dual_sign(self.problem, i) < 0]

    def violated(self, multipliers: Sequence[Fraction]) -> list[int]:
        """The variables that, at these prices, would improve the objective by a move left open."""
        costs, better = reduced_costs(self.problem, multipliers), gain_sign(self.problem)
        return [
            j
            for j, (cost, x, bound) in enumerate(zip(costs, self.point, self.problem.bounds))
            if cost and x != (bound.upper if cost * better > 0 else bound.lower)
        ]


def examine(problem: Problem, point: Vector) -> PointTest:
    """Test a feasible point."""
    slacks = tuple(abs(c.rhs - dot(c.coefficients, point)) for c in problem.constraints)
    loose = tuple(i for i, slack in enumerate(slacks) if slack)
    tight = tuple(j for j, (x, ends) in enumerate(zip(point, problem.bounds)) if x not in ends)
    equations, proof = Equations(problem, loose, tight), solve(problem).certificate
    if isinstance(proof, Optimality) and problem.value(proof.point) == problem.value(point):
        return PointTest(problem, point, slacks, equations, proof.duals, True)
    return PointTest(problem, point, slacks, equations, equations.solved()[0], False)


def reduced_costs(problem: Problem, multipliers: Sequence[Fraction]) -> Vector:
    """c - uA."""
    return tuple(
        cost - dot([c.coefficients[j] for c in problem.constraints], multipliers)
        for j, cost in enumerate(problem.objective)
    )


def gain_sign(problem: Problem) -> int:
    """The sign of a change that improves the objective."""
    return 1 if problem.sense is Sense.MAX else -1


def dual_sign(problem: Problem, constraint: int) -> int:
    """1 if the constraint's multiplier is ≥ 0, -1 if it is ≤ 0, and 0 if it is free."""
    signs = {Relation.LE: 1, Relation.EQ: 0, Relation.GE: -1}
    return signs[problem.constraints[constraint].relation] * gain_sign(problem)


def step_limits(point: Sequence[Fraction], direction: Sequence[Fraction]) -> dict[int, Fraction]:
    """For each falling variable, the step at which it reaches 0."""
    return {j: x / -s for j, (x, s) in enumerate(zip(point, direction)) if s < 0}


def moved(point: Sequence[Fraction], direction: Sequence[Fraction], step: Fraction) -> Vector:
    return tuple(x + step * s for x, s in zip(point, direction))
