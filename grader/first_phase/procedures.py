"""The five tableau methods as the marker sees them: the moves, which are legal, and the end.

A tableau here may be the student's own: infeasible, or with basic columns that are no unit columns.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple

from ...solver import Rule, Status, Tableau
from ...solver.first_phase import min_angle, normal_equations
from ...solver.first_phase.rows import basic_columns, is_impossible, open_rows, residual
from ...solver.forms import EqualityForm
from ...solver.row import Row
from ...solver.rules import entering_choices, leaving_choices
from ..findings import Code


class Op(NamedTuple):
    """A pivot; or, in the normal equations, the basic variable of a row leaving."""

    row: int
    column: int
    leaves: bool = False


class Fault(NamedTuple):
    """Why a move is not legal. `right` holds the columns, or for a row fault the rows, that are."""

    code: Code | str
    variant: str = ""
    right: Sequence[int] = ()
    of_row: bool = False
    facts: Any = None


@dataclass(frozen=True)
class Procedure(ABC):
    form: EqualityForm
    first: Tableau

    has_objective: ClassVar[bool] = False
    labelled: ClassVar[bool] = True  # a row's label names its basic variable

    @property
    def implies_objective(self) -> bool:
        """Whether the other rows show the objective row, so that it need not be written."""
        return False

    def priced(self, tableau: Tableau) -> Tableau:
        """The tableau with the objective row that its other rows imply."""
        return tableau

    def ops(self, tableau: Tableau) -> list[Op]:
        """Every move that can be made, right or wrong."""
        return [
            Op(i, j)
            for i, row in enumerate(tableau.rows)
            for j, entry in enumerate(row.numerators[:-1])
            if entry and j != tableau.basis[i]
        ]

    def apply(self, tableau: Tableau, op: Op, first: Tableau) -> Tableau:
        """Raises ZeroDivisionError. `first` is the first tableau of the same version."""
        return tableau.pivot(op.row, op.column)

    @abstractmethod
    def legal(self, tableau: Tableau, guarded: bool) -> list[Op]:
        """Once a basis has come back the work is `guarded`, and any finite rule will do."""

    def preferred(self, tableau: Tableau, guarded: bool) -> Op | None:
        """The legal move that a hint gives. Under the guard, such moves come to an end."""

        def rank(op: Op) -> tuple[Fraction, int, bool, int]:
            basic = tableau.basis[op.row]
            return self._rank(tableau, op, guarded), op.column, basic < len(tableau.columns), basic

        return min(self.legal(tableau, guarded), key=rank, default=None)

    @abstractmethod
    def _rank(self, tableau: Tableau, op: Op, guarded: bool) -> Fraction: ...

    @abstractmethod
    def fault(self, tableau: Tableau, op: Op, guarded: bool) -> Fault: ...

    @abstractmethod
    def verdict(self, tableau: Tableau) -> Status | None:
        """What the tableau proves, if the work may stop at it."""

    def verdicts(self, tableau: Tableau) -> set[Status]:
        """What may be read from it. After a mistake, it can point both ways."""
        verdict = self.verdict(tableau)
        if verdict is Status.OPTIMAL and not tableau.is_feasible:
            return {verdict, Status.INFEASIBLE}
        return {verdict} if verdict else set()


def ratio_rows(tableau: Tableau, column: int) -> list[int]:
    """The rows of the least ratio. After a mistake, a negative ratio may be taken or passed by."""
    ratios = {i: ratio for i, ratio in tableau.ratios(column).items() if ratio >= 0}
    least = min(ratios.values(), default=None)
    return sorted({*tableau.tightest(column), *[i for i in ratios if ratios[i] == least]})


def _row_fault(tableau: Tableau, op: Op, right: Sequence[int]) -> Fault:
    ratios = tableau.ratios(op.column)
    if op.row not in ratios:
        facts = {"pivot": tableau.entry(op.row, op.column)}
        return Fault(Code.PIVOT_NEGATIVE, "" if right else "no-row", right, True, facts)
    facts = {"ratio": ratios[op.row], "least": min(ratios[i] for i in right)}
    if facts["ratio"] == facts["least"]:
        return Fault(Code.LEAVING_AGAINST_RULE, "tie", right, True, facts)
    if facts["ratio"] < 0:
        return Fault(Code.RATIO_NOT_MINIMUM, "negative", right, True, facts)
    if facts["least"] == 0:
        return Fault(Code.ZERO_RATIO_SKIPPED, "", right, True, facts)
    among = [i for i in open_rows(tableau) if i in ratios]
    only_open = op.row in among and facts["ratio"] == min(ratios[i] for i in among)
    return Fault(Code.RATIO_NOT_MINIMUM, "all-rows" if only_open else "", right, True, facts)


def _column_fault(right: Sequence[int], improves: bool, variant: str, **facts: Fraction) -> Fault:
    if not right:
        return Fault(Code.ENTERING_NOT_IMPROVING, "ended")
    code = Code.ENTERING_AGAINST_RULE if improves else Code.ENTERING_NOT_IMPROVING
    return Fault(code, variant, right, False, facts)


@dataclass(frozen=True)
class AuxiliaryProblem(Procedure):
    rule: Rule = Rule.ANY
    goal: int = 0  # the corner at a solution
    artificials: range = range(0)

    has_objective: ClassVar[bool] = True

    @property
    def implies_objective(self) -> bool:
        return bool(self.goal)  # The objective is t, which has a row of its own.

    def priced(self, tableau: Tableau) -> Tableau:
        return tableau.with_costs(Row((*[0] * (len(tableau.columns) - 1), -1, 0)))

    def _columns(self, tableau: Tableau, guarded: bool) -> list[int]:
        """An artificial that has left may come back, or be barred."""
        rule, real = Rule.ANY if guarded else self.rule, range(len(self.form.columns))
        return sorted(
            {*entering_choices(tableau, rule), *entering_choices(tableau, rule, None, real)}
        )

    def _rows(self, tableau: Tableau, column: int, guarded: bool) -> list[int]:
        if guarded or not tableau.is_feasible:
            return ratio_rows(tableau, column)
        return leaving_choices(tableau, column, self.rule, None, self.first.basis)

    def legal(self, tableau: Tableau, guarded: bool) -> list[Op]:
        columns = self._columns(tableau, guarded)
        found = [Op(i, j) for j in columns for i in self._rows(tableau, j, guarded)]
        if self.verdict(tableau) is Status.OPTIMAL:
            found += [op for op in self.ops(tableau) if self._keeps_solved(tableau, op)]
        return found

    def _rank(self, tableau: Tableau, op: Op, guarded: bool) -> Fraction:
        return Fraction(0) if guarded else tableau.costs.at(op.column)

    def _keeps_solved(self, tableau: Tableau, op: Op) -> bool:
        after = tableau.pivot(op.row, op.column)
        return after.is_feasible and self.verdict(after) is Status.OPTIMAL

    def fault(self, tableau: Tableau, op: Op, guarded: bool) -> Fault:
        columns = self._columns(tableau, guarded)
        if op.column in columns:
            return _row_fault(tableau, op, self._rows(tableau, op.column, guarded))
        return _column_fault(columns, op.column in tableau.improving(), "cost")

    def verdict(self, tableau: Tableau) -> Status | None:
        real = len(self.form.columns)
        left = [row for j, row in zip(tableau.basis, tableau.rows) if j in self.artificials]
        if not any(row.numerators[-1] for row in left) or tableau.corner == self.goal:
            return Status.OPTIMAL
        stuck = any(is_impossible(row, real) for row in left)
        ended = all(j >= real for j in tableau.improving())
        return Status.INFEASIBLE if stuck or ended else None

    def verdicts(self, tableau: Tableau) -> set[Status]:
        left = any(value for j, value in zip(tableau.basis, tableau.rhs) if j in self.artificials)
        torn = left == (tableau.corner == self.goal)
        return {Status.OPTIMAL, Status.INFEASIBLE} if torn else super().verdicts(tableau)


@dataclass(frozen=True)
class MinAngle(Procedure):
    def _columns(self, tableau: Tableau, guarded: bool) -> list[int]:
        products, lengths = min_angle.measures(tableau)
        if not guarded:
            return min_angle.least_angles(products, lengths)
        sums = min_angle.open_sums(tableau).numerators
        return [j for j, product in enumerate(products) if product > 0 or sums[j] > 0]

    def legal(self, tableau: Tableau, guarded: bool) -> list[Op]:
        if min_angle.is_solved(tableau):  # A row with 0 on the right may still be given a variable.
            return [op for op in self.ops(tableau) if op.row in open_rows(tableau)]
        return [Op(i, j) for j in self._columns(tableau, guarded) for i in ratio_rows(tableau, j)]

    def _rank(self, tableau: Tableau, op: Op, guarded: bool) -> Fraction:
        return Fraction(guarded and min_angle.open_sums(tableau).at(op.column) <= 0)

    def fault(self, tableau: Tableau, op: Op, guarded: bool) -> Fault:
        columns, j = self._columns(tableau, guarded), op.column
        if j in columns:
            return _row_fault(tableau, op, ratio_rows(tableau, j))
        return angle_fault(*min_angle.measures(tableau), j, columns)

    def verdict(self, tableau: Tableau) -> Status | None:
        if min_angle.is_solved(tableau):
            return Status.OPTIMAL
        stuck = any(is_impossible(row, len(tableau.columns)) for row in tableau.rows)
        return Status.INFEASIBLE if stuck or min_angle.contradiction(tableau, True) else None


def angle_fault(
    products: Sequence[Fraction], lengths: Sequence[Fraction], j: int, right: Sequence[int]
) -> Fault:
    if products[j] <= 0 or not right or not lengths[j] or not lengths[right[0]]:
        return _column_fault(right, False, "product", product=products[j])
    score, best = (products[k] ** 2 / lengths[k] for k in (j, right[0]))
    variant = "largest-product" if products[j] == max(products) else "angle"
    return _column_fault(right, True, variant, score=score, best=best)


@dataclass(frozen=True)
class NormalEquations(Procedure):
    labelled: ClassVar[bool] = False

    def ops(self, tableau: Tableau) -> list[Op]:
        basic = basic_columns(tableau, len(tableau.columns))
        pivots = [op for op in super().ops(tableau) if op.column not in basic]
        return [*pivots, *[Op(j, j, True) for j in basic]]

    def apply(self, tableau: Tableau, op: Op, first: Tableau) -> Tableau:
        i, j, leaves = op
        width = len(tableau.columns)
        if leaves:
            kept = [k for k in basic_columns(tableau, width) if k != j]
            return normal_equations.on_columns(first, kept)
        after = tableau.pivot(i, j)
        rows, basis = list(after.rows), list(after.basis)
        rows[i], rows[j] = rows[j], rows[i]  # Off the diagonal too, row j is that of variable j.
        basis[i], basis[j] = width + i, j
        return replace(after, rows=tuple(rows), basis=tuple(basis))

    def _moves(self, tableau: Tableau, guarded: bool) -> Iterator[Op]:
        negative, positive = (
            normal_equations.negative_basics(tableau),
            normal_equations.candidates(tableau),
        )
        yield from (Op(j, j, True) for j in negative)
        if guarded or not negative:
            rhs = tableau.rhs
            yield from (Op(j, j) for j in positive if guarded or rhs[j] == rhs[positive[0]])

    def _rank(self, tableau: Tableau, op: Op, guarded: bool) -> Fraction:
        return Fraction(0) if guarded else tableau.rhs[op.row]

    def legal(self, tableau: Tableau, guarded: bool) -> list[Op]:
        moves = self._moves(tableau, guarded)
        return [op for op in moves if op.leaves or tableau.rows[op.row].numerators[op.column]]

    def fault(self, tableau: Tableau, op: Op, guarded: bool) -> Fault:
        moves, value = list(self._moves(tableau, guarded)), tableau.rhs[op.row]
        right = [move.column for move in moves]
        if op.leaves:
            return Fault(Code.LEAVING_AGAINST_RULE, "not-negative", (), False, {"value": value})
        if op.row != op.column:
            return Fault("pivot-off-diagonal")
        if moves and moves[0].leaves and not guarded:
            return Fault("negative-kept", "", right)
        return _column_fault(right, value > 0, "rhs", value=value)

    def verdict(self, tableau: Tableau) -> Status | None:
        if normal_equations.blocked_rows(tableau):
            return Status.INFEASIBLE
        if any(self._moves(tableau, False)):
            return None
        left = residual(self.form.rows, tableau.point())
        return Status.INFEASIBLE if any(left) else Status.OPTIMAL
