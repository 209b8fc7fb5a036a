"""Whether a path holds a trap."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..solver import Move, Solution, Tableau
from .values import Trap


def ratio_tests(solution: Solution) -> Iterator[tuple[Tableau, int, int]]:
    """The tableau, row and column of each pivot that the rule chose."""
    for step in solution.steps:
        if step.move is Move.PIVOT and step.row is not None and step.column is not None:
            yield step.tableau, step.row, step.column


def _tempting_negative(solution: Solution) -> bool:
    """A negative entry would win a ratio test, whether or not its ratio were given a sign."""
    return any(
        0 < other.at(-1) < -other.at(column) * tableau.ratios(column)[row]
        for tableau, row, column in ratio_tests(solution)
        for other in tableau.rows
    )


def _zero_ratio(solution: Solution) -> bool:
    return any(not tableau.rows[row].numerators[-1] for tableau, row, _ in ratio_tests(solution))


def _enters_then_leaves(solution: Solution) -> bool:
    entered: set[int | None] = set()
    for step in solution.steps:
        if step.row is not None:
            leaving = step.tableau.basis[step.row]
            if leaving < solution.form.structural and leaving in entered:
                return True
            entered.add(step.column)
    return False


def _artificial_at_zero(solution: Solution) -> bool:
    return any(step.move is Move.DRIVE_OUT for step in solution.steps)


def _redundant_row(solution: Solution) -> bool:
    return len(solution.steps[-1].tableau.rows) < len(solution.form.rows)


HOLDS: dict[Trap, Callable[[Solution], bool]] = {
    Trap.TEMPTING_NEGATIVE: _tempting_negative,
    Trap.ZERO_RATIO: _zero_ratio,
    Trap.ENTERS_THEN_LEAVES: _enters_then_leaves,
    Trap.ARTIFICIAL_AT_ZERO: _artificial_at_zero,
    Trap.REDUNDANT_ROW: _redundant_row,
}
