"""Works out what each row of a tableau may be after a move, and judges it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ..solver.row import Row
from ..solver.tableau import price_out
from .arithmetic import Judged, judge
from .compare import UNSCALED, Expected, compare, far_misses
from .cost_rows import CostCheck, check_costs
from .mistakes import Operation
from .objectives import Placed
from .sheet import Sheet, Written
from .state import Move, Standing, State, Version


class Judging:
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
        rounded = () if move.leap else (standing.rounded, standing.rounded_mended)
        self.rounded_after = [after for state in rounded if (after := move.apply(state))]
        self.pivot_row: Judged | None = None

    def body(self) -> list[Judged]:
        places = range(len(self.order))
        first = [i for i in places if self.pivot and self.order[i] == self.pivot[0]]
        judged = {i: self._constraint(i) for i in first}
        self.pivot_row = judged[first[0]] if first else None
        spoilt = self.pivot_row and self.pivot_row.comparison.wrong
        if spoilt and self.precision and not self.standing.blurred:
            self.precision -= 1  # How the right pivot row would have been rounded is not known.
        return [judged.get(i) or self._constraint(i) for i in places]

    def _constraint(self, i: int) -> Judged:
        written, old, basic = self.sheet.body[i], self.order[i], self.after.basis[i]
        exact = [version.after.rows[i] for version in self.versions]
        label = written.source.label or self.sheet.frame.names[basic]
        is_pivot_row = self.pivot is not None and old == self.pivot[0]
        rounded = self.standing.rounded or self.before
        after = [state.rows[old] for state in self.rounded_after]
        drifted = partial(self._drifted, written, rounded.rows[old], after, is_pivot_row)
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
                Expected(exact, partial(self._objective_drift, row, body)),
                self._operation(old, exact[0], False) if old else None,
                self.precision,
                abs(z.value) if z else None,
            )
            if result.comparison.wrong and old is None and phase == 2:
                result = self._mispriced(result, written_state or self.after)
            judged.append((row, result))
        return judged, costs

    def _mispriced(self, result: Judged, state: State) -> Judged:
        """A basic variable's cost is multiplied into its whole row, and so is a slip in it."""
        frame, written = self.sheet.frame, result.comparison.written
        right = state.priced(frame.costs(2))
        plain = compare(written, Expected([right]), self.precision)
        if len(plain.wrong) < 2 or set(plain.wrong) & set(state.basis):
            return result
        k = plain.wrong[0]
        for basic, row in zip(state.basis, state.rows):
            if basic >= frame.form.structural or not row.numerators[k]:
                continue
            used = right.plus(row, (plain.as_written().at(k) - right.at(k)) / row.at(k))
            if set(far_misses(written, used, self.precision)) <= {basic}:
                if written.values[-1] is None:  # The answer's value rests on that cost too.
                    plain = plain._replace(expected=Row.of([*right.values()[:-1], used.at(-1)]))
                return Judged(plain, result.label, None, mispriced=basic)
        return result

    def _operation(self, old: Row, right: Row, is_pivot_row: bool) -> Operation | None:
        if self.pivot is None:
            return None
        row, column = self.pivot
        pivot_row, scale = self.before.rows[row], self.standing.scales[row]
        pivot_row = pivot_row if scale is UNSCALED else pivot_row.times(scale)
        leaving = self.before.basis[row]
        return Operation(old, right, pivot_row, column, leaving, is_pivot_row, self.sheet.condensed)

    def _carried(self, old: Row) -> list[Row]:
        """What a row becomes under a new pivot row that has a slip in it."""
        if not (self.pivot and self.pivot_row and self.pivot_row.comparison.wrong):
            return []
        column, new = self.pivot[1], self.pivot_row.comparison.as_meant()
        carried = [old.plus(new, -old.at(column))]
        return [*carried, old.cleared(column, new)] if new.numerators[column] else carried

    def _drifted(
        self, written: Written, old: Row, after: list[Row], is_pivot_row: bool
    ) -> Iterator[Row]:
        """What a row becomes from rounded numbers."""
        yield from after
        if not (self.pivot and self.precision):
            return
        row, column = self.pivot
        pivot_row = (self.standing.rounded or self.before).rows[row]
        if self.pivot_row and not is_pivot_row:
            yield old.plus(self.pivot_row.comparison.as_written(), -old.at(column))
        if pivot := pivot_row.at(column):
            # A rounded multiplier is written nowhere, so the whole row has to bear it out.
            factor = round((1 if is_pivot_row else -old.at(column)) / pivot, self.precision)
            result = pivot_row.times(factor) if is_pivot_row else old.plus(pivot_row, factor)
            if set(far_misses(written, result, self.precision)) <= {column}:
                yield result

    def _objective_drift(self, placed: Placed, body: list[Judged]) -> Iterator[Row]:
        phase = placed.phase
        frame, rounded = self.sheet.frame, self.standing.rounded or self.before
        written = State(self.after.basis, tuple(row.comparison.as_written() for row in body))
        yield written.priced(frame.costs(phase))
        after = [state.objective(frame, phase) for state in self.rounded_after]
        yield from self._drifted(placed.written, rounded.objective(frame, phase), after, False)
