"""One account of a tableau: suppose this pivot was made, and see what would then be wrong."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from ..formats.work import words
from ..solver.row import Row
from ..solver.tableau import price_out
from .arithmetic import Judged, drift, judge
from .compare import Expected, assign, distance
from .cost_rows import CostCheck, check_costs
from .mistakes import Operation
from .objectives import Conventions, Placed, place_objectives
from .sheet import Sheet, Written
from .state import Standing, State

Pivot = tuple[int, int]


class Move(NamedTuple):
    """A pivot; or a leap to a basis several pivots away; or, with neither, the same basis again."""

    pivot: Pivot | None = None
    leap: tuple[int, ...] | None = None

    def apply(self, state: State | None) -> State | None:
        if state is None or self == STAY:
            return state
        return state.pivot(*self.pivot) if self.pivot else state.at_basis(self.leap or ())


STAY = Move()


class Version(NamedTuple):
    before: State
    after: State  # in the order of the written rows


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
    def cost(self) -> float:
        """How much would have had to go wrong."""
        named = {row.mistake.code for row in self.rows if row.mistake}
        cells = sum(0.2 if row.mistake else row.cost for row in self.rows)
        labels = len(self.mislabelled) + (self.sheet.misnamed is not None)
        costs = len(self.costs.findings) if self.costs else 0
        return cells + len(named) + costs + 1.5 * labels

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
    judging = _Judging(sheet, standing, move, tuple(order), versions, precision)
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
    return most if most >= 2 else None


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


class _Judging:
    """Judges the rows in the order they are worked: the pivot row, the others, the objective."""

    def __init__(
        self,
        sheet: Sheet,
        standing: Standing,
        move: Move,
        order: tuple[int, ...],
        versions: list[Version],
        precision: int | None,
    ) -> None:
        self.sheet, self.standing, self.pivot, self.order = sheet, standing, move.pivot, order
        self.versions, self.precision = versions, precision
        self.before, self.after = versions[0]
        self.rounded_after = move.apply(standing.rounded) if not move.leap else None
        self.pivot_row: Judged | None = None

    def body(self) -> list[Judged]:
        places = range(len(self.order))
        first = [i for i in places if self.pivot and self.order[i] == self.pivot[0]]
        judged = {i: self._constraint(i) for i in first}
        self.pivot_row = judged[first[0]] if first else None
        return [judged.get(i) or self._constraint(i) for i in places]

    def _constraint(self, i: int) -> Judged:
        written, old, basic = self.sheet.body[i], self.order[i], self.after.basis[i]
        exact = [version.after.rows[i] for version in self.versions]
        label = written.source.label or self.sheet.frame.names[basic]
        is_pivot_row = self.pivot is not None and old == self.pivot[0]
        rounded = self.standing.rounded or self.before
        drifted = partial(
            self._drifted,
            rounded.rows[old],
            self.rounded_after and self.rounded_after.rows[old],
            is_pivot_row,
        )
        return judge(
            written,
            label,
            Expected([*exact, *self._carried(self.before.rows[old])], drifted),
            self._operation(self.before.rows[old], exact[0], is_pivot_row),
            self.precision,
            written.values[basic],
            self.standing.scales[old],
        )

    def objectives(
        self, placed: list[Placed], body: list[Judged]
    ) -> tuple[list[tuple[Placed, Judged]], CostCheck | None]:
        sheet, frame, basis = self.sheet, self.sheet.frame, self.after.basis
        written_state = (
            State(basis, tuple(row.comparison.as_meant() for row in body))
            if any(row.comparison.wrong for row in body) or len(self.versions) > 1
            else None
        )
        both = len({row.phase for row in placed}) > 1
        judged, costs = [], None
        for row in placed:
            phase, raw = row.phase, frame.costs(row.phase)
            exact = [version.after.objective(frame, phase) for version in self.versions]
            if self.pivot is None:
                exact += [price_out(r, v.after.rows, basis) for r, v in zip(exact, self.versions)]
            if written_state:
                exact.append(written_state.priced(raw))
            if row.unpriced:
                exact = [row.unpriced]
            old = self.before.objectives.get(phase) if phase in self.standing.titles else None
            exact += self._carried(old) if old else ()
            if sheet.has_costs and not both:
                carried = self.standing.costs
                costs = check_costs(sheet, row, body, basis, exact, carried, self.precision)
                exact += costs.derived
            z = row.written.source.z
            result = judge(
                row.written,
                "w" if both and phase == 1 else "z",
                Expected(exact, partial(self._objective_drift, phase, body)),
                self._operation(old, exact[0], False) if old else None,
                self.precision,
                abs(z.value) if z else None,
            )
            judged.append((row, result))
        return judged, costs

    def _operation(self, old: Row, right: Row, is_pivot_row: bool) -> Operation | None:
        if self.pivot is None:
            return None
        row, column = self.pivot
        pivot_row = self.before.rows[row].times(self.standing.scales[row])
        leaving = self.before.basis[row]
        return Operation(old, right, pivot_row, column, leaving, is_pivot_row, self.sheet.condensed)

    def _carried(self, old: Row) -> list[Row]:
        """What a row becomes under a new pivot row that has a slip in it."""
        if not (self.pivot and self.pivot_row and self.pivot_row.comparison.wrong):
            return []
        column, new = self.pivot[1], self.pivot_row.comparison.as_meant()
        carried = [old.plus(new, -old.at(column))]
        return [*carried, old.cleared(column, new)] if new.numerators[column] else carried

    def _drifted(self, old: Row, after: Row | None, is_pivot_row: bool) -> Iterator[Row]:
        if after:
            yield after
        if self.pivot and self.precision:
            row, column = self.pivot
            pivot_row = (self.standing.rounded or self.before).rows[row]
            if is_pivot_row and pivot_row.numerators[column]:
                yield pivot_row.times(round(1 / pivot_row.at(column), self.precision))
            elif self.pivot_row:
                new = self.pivot_row.comparison.as_written()
                yield from drift(old, pivot_row, new, column, self.precision)

    def _objective_drift(self, phase: int, body: list[Judged]) -> Iterator[Row]:
        frame, rounded = self.sheet.frame, self.standing.rounded or self.before
        written = State(self.after.basis, tuple(row.comparison.as_written() for row in body))
        yield written.priced(frame.costs(phase))
        after = self.rounded_after and self.rounded_after.objective(frame, phase)
        yield from self._drifted(rounded.objective(frame, phase), after, False)
