"""Theorems of the alternative: a system has a solution x, or else weights y show that it has none.

Farkas: Ax = b with x ≥ 0, or yA ≥ 0 with y·b < 0. Stiemke: Ax = 0 with x > 0, or yA ≥ 0, yA ≠ 0.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ..certificates import Infeasibility, Vector, is_feasible
from ..duality import combined
from ..errors import CertificateError, MethodError
from ..problem import NON_NEGATIVE, Bound, Problem, Relation, Sense, Word
from ..row import whole
from ..simplex import solve


@dataclass(frozen=True, slots=True)
class Positive:
    """A solution of Ax = 0 with every entry above zero."""

    point: Vector

    def proves(self, problem: Problem) -> bool:
        return is_homogeneous(problem) and is_feasible(problem, self.point) and all(self.point)


@dataclass(frozen=True, slots=True)
class Semipositive:
    """Weights y of the rows with yA ≥ 0 and yA ≠ 0, so that yA·x > 0 for every x > 0."""

    weights: Vector

    def proves(self, problem: Problem) -> bool:
        if not is_homogeneous(problem) or len(self.weights) != len(problem.constraints):
            return False
        row = combined(problem, self.weights)[0]
        return min(row) >= 0 and any(row)


class Alternative(Word):
    STIEMKE = "stiemke"
    FARKAS = "farkas"


@dataclass(frozen=True, slots=True)
class Witness:
    """One side of either alternative: the x if the system is solvable, and else the y."""

    alternative: Alternative
    solvable: bool
    vector: Vector

    def proves(self, problem: Problem) -> bool:
        if self.alternative is Alternative.STIEMKE:
            return (Positive if self.solvable else Semipositive)(self.vector).proves(problem)
        if self.solvable:
            return is_system(problem) and is_feasible(problem, self.vector)
        return is_system(problem) and Infeasibility(self.vector).proves(problem)


def is_system(problem: Problem) -> bool:
    """Whether the constraints are Ax = b, x ≥ 0, with at least one row."""
    return (
        bool(problem.constraints)
        and all(row.relation is Relation.EQ for row in problem.constraints)
        and all(bound == NON_NEGATIVE for bound in problem.bounds)
    )


def is_homogeneous(problem: Problem) -> bool:
    """Whether the constraints are Ax = 0, x ≥ 0, with at least one row."""
    return is_system(problem) and not any(row.rhs for row in problem.constraints)


def stiemke(problem: Problem) -> Positive | Semipositive:
    """The alternative that holds, in whole numbers with no common factor. The objective is ignored.

    Raises MethodError unless the problem is homogeneous.

    >>> [int(x) for x in stiemke(Problem.of("min", [0, 0], [([2, -3], "=", 0)])).point]
    [3, 2]
    """
    if not is_homogeneous(problem):
        raise MethodError(
            "Stiemke's alternative is about Ax = 0: it needs at least one row, every row an "
            "equation with 0 on the right, and every variable ≥ 0 with no other bound"
        )
    # The scale is free, so x > 0 is x ≥ 1; and Farkas's y for that has yA ≥ 0 with a sum above 0.
    ones = (Fraction(1),) * len(problem.variables)
    bounds = tuple(map(Bound, ones))
    found = solve(
        Problem(Sense.MIN, problem.variables, ones, problem.constraints, bounds=bounds)
    ).certificate
    if isinstance(found, Infeasibility):
        proof = Semipositive(whole(found.farkas))
    else:
        proof = Positive(whole(found.point))
    if not proof.proves(problem):
        raise CertificateError(f"{proof} does not prove its side of Stiemke's alternative")
    return proof


def decide(alternative: Alternative, problem: Problem) -> Witness:
    """The side that holds, in whole numbers where the scale is free. The objective is ignored.

    Raises MethodError unless the constraints have the alternative's form.
    """
    if alternative is Alternative.STIEMKE:
        proof = stiemke(problem)
        if isinstance(proof, Positive):
            return Witness(alternative, True, proof.point)
        return Witness(alternative, False, proof.weights)
    if not is_system(problem):
        raise MethodError(
            "Farkas's alternative is about Ax = b: it needs at least one row, every row an "
            "equation, and every variable ≥ 0 with no other bound"
        )
    zeros = (Fraction(0),) * len(problem.variables)
    found = solve(Problem(Sense.MIN, problem.variables, zeros, problem.constraints)).certificate
    if isinstance(found, Infeasibility):
        return Witness(alternative, False, whole(found.farkas))
    return Witness(alternative, True, found.point)
