"""What a first-phase method leaves behind: its working, and a point or a Farkas vector.

Vectors are over the columns or the rows of the equality form.
"""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ..certificates import Vector
from ..problem import Word
from ..solution import Step
from ..tableau import Tableau


class Safeguard(Word):
    """What a method needed, beyond its own rule, to come to an end."""

    FINITE_RULE = "finite-rule"  # a basis came back
    TARGET_DROPPED = "target-dropped"  # the target's row left no column to enter
    EXACT_FINISH = "exact-finish"  # floating point gave no verdict that could be confirmed


@dataclass(frozen=True, slots=True)
class Stage:
    """A tableau of `min-angle`, `target` or `normal-equations`, and the move made from it.

    A row with no basic variable has a number past the last column in `tableau.basis`. The row
    `tableau.costs` is the target's, and all zeros where there is none.
    """

    tableau: Tableau
    column: int | None = None  # the variable that enters, or that leaves if `leaves`
    row: int | None = None
    leaves: bool = False  # a negative basic variable of the normal equations leaves
    products: Vector = ()  # F
    lengths: Vector = ()  # G²
    aiming: bool = False  # the target's row counts in F and G
    guarded: bool = False  # the finite rule is in force
    repeats: int | None = None  # the earlier stage with this basis, where a cycle closes
    blocked: int | None = None  # a row with a negative right-hand side and no negative entry

    @property
    def labels(self) -> tuple[str | None, ...]:
        columns = self.tableau.columns
        return tuple(columns[j] if j < len(columns) else None for j in self.tableau.basis)


@dataclass(frozen=True, slots=True)
class Iterate:
    """The least-squares solution on some columns, and the move made from it."""

    support: tuple[int, ...]  # in the order in which they entered
    x: Vector
    residual: Vector
    entering: int | None = None
    dropped: tuple[int, ...] = ()
    products: Vector = ()  # F, where every value is positive and the residual is not zero
    lengths: Vector = ()  # G²
    guarded: bool = False  # columns are dropped by stepping back, which cannot cycle
    repeats: int | None = None
    stepped_back: Vector = ()  # the last point ≥ 0 on the way to `x`, under the guard
    reflected: tuple[tuple[Decimal, ...], ...] = ()  # `orthogonal`: Qᵀ(A | b)


@dataclass(frozen=True, slots=True)
class Estimate:
    """An iterate in floating point."""

    number: int  # from 0; a long run keeps only some
    x: tuple[float, ...]
    measures: tuple[tuple[str, float], ...]  # `residual` is ‖b - Ax‖; the rest are the method's


@dataclass(frozen=True, slots=True)
class Search:
    """It has a `point` or a `farkas` vector, and working of the one sort that its method makes."""

    point: Vector | None = None
    farkas: Vector | None = None  # y with yA ≥ 0 and y·b < 0
    basis: tuple[int, ...] = ()  # the columns that phase two should start with, if there are any
    moves: int = 0  # pivots, changes of the set of columns, or iterations
    safeguards: tuple[Safeguard, ...] = ()
    steps: tuple[Step, ...] = ()  # also at the start of the solution's own `steps`
    stages: tuple[Stage, ...] = ()
    iterates: tuple[Iterate, ...] = ()
    estimates: tuple[Estimate, ...] = ()
    target: Fraction | None = None
