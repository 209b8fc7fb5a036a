"""One account of a tableau: suppose this pivot was made, and see what would then be wrong."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..formats.work import words
from .arithmetic import Judged
from .compare import assign, distance
from .cost_rows import CostCheck
from .judging import Judging
from .objectives import Conventions, Placed, place_objectives
from .sheet import Sheet, Written
from .state import STAY, Move, Standing, State, Version


@dataclass(frozen=True, slots=True)
class Account:
    sheet: Sheet
    move: Move
    order: tuple[int, ...]  # for each written row, its place in the tableau before
    versions: tuple[Version, ...]  # the one that fits best is first
    fitting: int  # how many of them fit as well as that
    body: tuple[Judged, ...]
    objectives: tuple[tuple[Placed, Judged], ...]
    costs: CostCheck | None
    mislabelled: tuple[int, ...]
    precision: int | None

    @property
    def basis(self) -> tuple[int, ...]:
        return self.versions[0].after.basis

    @property
    def phases(self) -> set[int]:
        return {placed.phase for placed, _ in self.objectives}

    @property
    def rows(self) -> list[Judged]:
        return [*self.body, *[judged for _, judged in self.objectives]]

    @property
    def faults(self) -> int:
        """How many things went wrong. A known mistake is one, however many rows it spoils."""
        wrong = [row for row in self.rows if row.mistake or row.comparison.wrong]
        named = {row.mistake.code for row in wrong if row.mistake}
        odd = [row for row in wrong if not row.mistake]
        cells = sum(len(row.comparison.wrong) if row.mispriced is None else 1 for row in odd)
        costs = len(self.costs.findings) if self.costs else 0
        return len(named) + cells + costs + len(self.mislabelled) + bool(self.sheet.misnamed)

    @property
    def cost(self) -> float:
        """How much would have had to go wrong."""
        if not (faults := self.faults):
            return 0
        labels = len(self.mislabelled) + bool(self.sheet.misnamed)
        return faults + 0.2 * sum(bool(row.mistake) for row in self.rows) + 0.5 * labels

    @property
    def doubtful_line(self) -> int | None:
        """A line that was fitted in by a guess, and that its numbers do not bear out."""
        lines = [row.comparison.written.source.line for row in self.rows if row.comparison.wrong]
        return next((line for line in lines if line in self.sheet.grid.doubtful), None)

    @property
    def guesswork(self) -> float:
        return 0 if self.doubtful_line is None else 0.5


def give_account(
    sheet: Sheet, standing: Standing, move: Move, conventions: Conventions, fixed: bool = False
) -> Account | None:
    """None if the move cannot be made. `fixed` says that the rows are in the standing's order."""
    moved = [(state, after) for state in standing.versions if (after := move.apply(state))]
    if move.leap:
        moved = [(state, _ordered_like(after, moved[0][1])) for state, after in moved]
    if not moved or len(sheet.body) > len(moved[0][1].rows):
        return None
    precision = precision_of(sheet, standing)
    order = range(len(sheet.body)) if fixed else _row_order(sheet, [a for _, a in moved], precision)
    versions = [Version(before, after.select(order)) for before, after in moved]
    placed = place_objectives(
        sheet, standing, [v.after for v in versions], conventions, precision, move != STAY
    )
    fitting = 1
    if len(versions) > 1:
        gaps = [_gap(sheet, placed, version.after, precision) for version in versions]
        versions = [version for _, version in sorted(zip(gaps, versions), key=lambda pair: pair[0])]
        fitting = gaps.count(min(gaps))
    judging = Judging(sheet, standing, move, tuple(order), versions, precision)
    body = judging.body()
    objectives, costs = judging.objectives(placed, body)
    basis = versions[0].after.basis
    mislabelled = tuple(
        i
        for i, (row, old) in enumerate(zip(sheet.body, order))
        if row.basic not in (None, basis[i])
        and (
            basis[i] != standing.own.basis[old] or not _same(row.source.label, standing.labels[old])
        )
    )
    return Account(
        sheet,
        move,
        tuple(order),
        tuple(versions),
        fitting,
        tuple(body),
        tuple(objectives),
        costs,
        mislabelled,
        precision,
    )


def _same(label: str | None, other: str | None) -> bool:
    return words.key(label or "") == words.key(other or "")


def _ordered_like(state: State, model: State) -> State:
    if sorted(state.basis) != sorted(model.basis):
        return model
    return state.select([state.basis.index(j) for j in model.basis])


def precision_of(sheet: Sheet, standing: Standing) -> int | None:
    rows = (*sheet.body, *sheet.objectives)
    places = [entry.places or 0 for row in rows for entry in row.entries if entry]
    places.append(
        sheet.grid.priced.rhs.places or 0 if sheet.grid.priced and sheet.grid.priced.rhs else 0
    )
    most = max(*places, standing.precision or 0)
    return most - standing.blurred if most >= 2 else None


def _row_order(sheet: Sheet, states: Sequence[State], precision: int | None) -> list[int]:
    """Which row of the tableau before each written row carries on."""
    basis, count = states[0].basis, len(sheet.body)

    def gap(row: Written, i: int) -> int:
        return min(distance(row, state.rows[i], precision) for state in states)

    labelled = [basis.index(row.basic) for row in sheet.body if row.basic in basis]
    likely = labelled if len(set(labelled)) == count else list(range(count))
    total = 0
    for row, i in zip(sheet.body, likely):
        total += gap(row, i)
    if total <= 1 and (count == len(basis) or likely is labelled):
        return likely
    pairs = assign(
        (gap(row, i) - 1.5 * (row.basic == basis[i]) - 0.75 * (i == likely[k]), k, i)
        for k, row in enumerate(sheet.body)
        for i in range(len(basis))
    )
    found = [pairs[k] for k in range(count)]
    return (
        found if sum(map(gap, sheet.body, found)) + 2 * (count == len(basis)) <= total else likely
    )


def _gap(sheet: Sheet, placed: Sequence[Placed], state: State, precision: int | None) -> int:
    rows = [*zip(sheet.body, state.rows)]
    rows += [(row.written, state.objective(sheet.frame, row.phase)) for row in placed]
    return sum(distance(written, row, precision) for written, row in rows)
