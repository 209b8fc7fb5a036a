"""Marks the work of a least-squares method by entering column and iterate.

Each iterate is worked out afresh from A and b, so a slip in one does not reach the next one's
values. It reaches only the next choice, which is followed from the student's own numbers.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...formats.work.asides import Aside
from ...formats.work.records import Grid, GridRow
from ...formats.work.stated import Stated
from ...solver import Method
from ...solver.certificates import Vector
from ...solver.first_phase.least_squares import Fits, not_positive
from ...solver.first_phase.min_angle import least_angles
from ...solver.first_phase.search import Iterate
from ...solver.row import dot
from ..findings import Cell, Charge, Code, Finding
from ..report import Shows, StepReport
from .advice import after_iterate
from .findings import choice_finding, finding
from .fitting import Account, Position
from .measures import Habits, check_measures, precision_of, wrong_places
from .route import Marked, Route
from .wrong_products import WrongProduct, behind, in_measures


def mark_iterates(
    fits: Fits, reference: int, stated: Sequence[Stated], asides: Sequence[Aside]
) -> Marked:
    """The first iterate is the set-up, so `reference` counts the moves after it."""
    marker = _Marker(fits, Route(reference), stated, asides)
    for point, following in zip(stated, (*stated[1:], None)):
        marker.measure(point)
        if not marker.now.is_aside(point, following):
            marker.advance(point)
    marker.measure(None)
    return marker.marked()


class _Marker:
    def __init__(
        self, fits: Fits, route: Route, stated: Sequence[Stated], asides: Sequence[Aside]
    ) -> None:
        self.route, self.asides, self.names = route, list(asides), fits.form.columns
        entries = [entry for s in stated for entry in (*s.vector, *s.named.values())]
        start = fits.on(())
        self.now = Position(fits, precision_of(entries), start, start.x, start.x)
        self.whole_lengths = self.now.measures(start)[1]
        self.shown: set[str] = set()  # the habits that have been charged
        self.charged: set[WrongProduct] = set()  # what earlier slips may have come from
        self.steps: list[StepReport] = []
        self.idle = 0  # the iterates at the start whose values show no work
        self.early: list[Finding] = []  # on lines that stand before the first iterate

    def advance(self, point: Stated) -> None:
        account = self.now.account(point)
        fit, moved = account.fit, account.entering is not None or bool(account.dropped)
        if not (moved or account.wrong or account.leap):
            self.now = replace(self.now, own=fit.x)
            return
        cells = [
            Cell("x", name, point.line, j, entry.text, fit.x[j])
            for j, (name, entry) in enumerate(zip(self.names, account.entries))
        ]
        leap = account.leap or (
            self.idle == len(self.steps) > 1 and not account.wrong and self.now.verdict(fit)
        )
        found, worked = self._leap(fit) if leap else self._move(account, cells)
        self.idle += self.idle == len(self.steps) and not self.now.shows_work(account)
        findings = [*self.early, *found]
        if not findings and not self.route.straight:
            findings = [Finding(Code.FOLLOW_THROUGH)]
        exact = [c for c, e in zip(cells, account.entries) if e.value != c.expected]
        if rounded := tuple(c for c in exact if c.place not in account.wrong):
            findings.append(Finding(Code.ROUNDED, None, rounded))
        entering = "" if account.entering is None else self.names[account.entering]
        pivot = Cell(", ".join(self.names[j] for j in account.dropped), entering) if moved else None
        row = GridRow(point.line, "x", account.entries)
        grid = Grid(point.line, len(cells), self.names, (row,), ())
        self.steps.append(
            StepReport(
                len(self.steps), tuple(findings), grid, self.names, ("x",), pivot, Shows.ITERATE
            )
        )
        back = self.route.visit(frozenset(fit.support), worked) and not not_positive(fit)
        self.now = replace(self.now.after(account), guarded=self.now.guarded or back)
        self.early = []

    def _move(self, account: Account, cells: Sequence[Cell]) -> tuple[list[Finding], bool]:
        """The findings, and whether the iterate counts as worked."""
        now, findings = self.now, self._findings(account, cells)
        worked = all(f.charge is not Charge.WHOLE for f in findings)
        on_path = not now.faults(account, [now.truth]) and not (
            now.allowed and account.entering not in now.entering(now.truth)
        )
        self.route.straight &= on_path and worked
        self.route.void |= not worked and not self.steps
        return findings, worked

    def _leap(self, fit: Iterate) -> tuple[list[Finding], bool]:
        """An iterate further on counts as one, unless it is the last, which is the answer."""
        route, path = self.route, [later.x for later in self.now.ahead(self.route.reference + 1)]
        worked = fit.x in path and not self.now.verdict(fit)
        if worked and self.steps:
            route.skipped += path.index(fit.x)
        elif worked:  # The set-up is one of those left out.
            route.skipped += path.index(fit.x) - 1
            route.visit(frozenset())
        route.straight &= worked
        route.void |= not worked and not self.steps
        return [finding(Code.STEP_SKIPPED, Charge.WHOLE, "iterates")], worked

    def _findings(self, account: Account, cells: Sequence[Cell]) -> list[Finding]:
        found = [
            choice_finding(fault, self.names[j], self.names)
            for fault, j in self.now.faults(account)[:1]
        ]
        if not account.wrong:
            return found
        left = self.now.fits.measures((), account.own)[0]
        sources = behind(account.fit.support, account.own, left)
        repeated, self.charged = sources & self.charged, self.charged | sources
        if repeated:
            return found or [Finding(Code.FOLLOW_THROUGH)]
        cause, wrong = self.now.cause(account), [cells[j] for j in account.wrong]
        where = ", ".join(cell.column for cell in wrong)
        true = ", ".join(f"{cell.column} = {cell.expected}" for cell in wrong)
        code = Code.SIGN_SLIP if cause == "sign" else Code.CELL_WRONG
        if cause == "unfounded" or (found and not self.steps):
            return [finding(code, Charge.WHOLE, cause, wrong, where=where, true=true)]
        return [*found, finding(code, Charge.SLIP, cause, wrong, where=where, true=true)]

    def measure(self, coming: Stated | None) -> None:
        """Check the lines r, F and G that stand between the last iterate and the one to come."""
        asides = [a for a in self.asides if coming is None or a.at < coming.at]
        while coming and asides and self._is_about(asides[-1], coming):
            asides.pop()
        self.asides = self.asides[len(asides) :]
        now, views, found = self.now, self.now.views(), []
        choices = [now.measures(view) for view in views]
        for aside in asides:
            if aside.name == "r" and len(aside.entries) == len(now.truth.residual):
                found += self._residual(aside, views, choices)
        if min(now.own) < 0 and min(now.truth.x) < 0:
            asides = []  # No column is chosen here.
        habits = Habits({}, {"whole-length": self.whole_lengths}, self.shown)
        columns, hidden = range(len(self.names)), now.truth.support
        checked = check_measures(
            asides, columns, self.names, choices, now.precision, hidden, habits
        )
        self.now = replace(self.now, allowed=self.now.allowed + checked.allowed)
        self.charged |= in_measures(checked.written, choices[0])
        found += checked.findings
        if not self.steps:
            self.early += found
            return
        step = self.steps[-1]
        kept = [f for f in step.findings if not found or f.code != Code.FOLLOW_THROUGH]
        grid = replace(step.grid, objectives=(*step.grid.objectives, *checked.rows))
        self.steps[-1] = replace(step, grid=grid, findings=(*kept, *found))

    def _is_about(self, aside: Aside, coming: Stated) -> bool:
        """Whether a line is the coming iterate's, as it is under that one's reflected table."""

        def misfit(at: Position) -> int:
            if aside.name == "r":
                return len(self._wrong_residuals(aside, at, [at.truth]))
            columns, right = range(len(self.names)), at.measures(at.truth)[aside.name != "F"]
            wrong = wrong_places(aside, columns, [right], at.precision)
            return len({*wrong} - {*at.truth.support})

        now = misfit(self.now)
        return now > 0 and 2 * misfit(self.now.after(self.now.account(coming))) < now

    def _wrong_residuals(self, aside: Aside, at: Position, views: Sequence[Iterate]) -> list[int]:
        """Ax - b is as good, and so is the residual as the reflections leave it."""
        true, places = [view.residual for view in views], range(len(at.truth.residual))
        values, size = [e.value if e else 0 for e in aside.entries], len(at.truth.support)
        if at.fits.method is Method.ORTHOGONAL and size and not any(values[:size]):
            squares = sum(value * value for value in values)
            if any(abs(squares - dot(r, r)) * 50 <= dot(r, r) for r in true):
                return []
        options = true, [tuple(-value for value in vector) for vector in true]
        return min((wrong_places(aside, places, o, at.precision) for o in options), key=len)

    def _residual(
        self, aside: Aside, views: Sequence[Iterate], choices: list[tuple[Vector, Vector]]
    ) -> list[Finding]:
        """A wrong residual adds the F that follows from it to `choices`."""
        rows, true = self.now.fits.form.rows, [view.residual for view in views]
        wrong = self._wrong_residuals(aside, self.now, views)
        if not wrong:
            return []
        typed = [e.value if e else value for e, value in zip(aside.entries, true[0])]
        products = tuple(dot([row.at(j) for row in rows], typed) for j in range(len(self.names)))
        choices.insert(0, (products, choices[0][1]))
        self.now = replace(self.now, allowed=(*self.now.allowed, *least_angles(*choices[0])))
        where = ", ".join(str(i + 1) for i in wrong)
        right = ", ".join(map(str, true[0]))
        return [finding(Code.CELL_WRONG, Charge.SLIP, "residual", where=where, true=right)]

    def marked(self) -> Marked:
        views = self.now.views()
        verdicts = frozenset(filter(None, map(self.now.verdict, views)))
        left = len(self.now.ahead(max(1, self.route.reference)))
        progress = self.route.progress(bool(verdicts), left)
        points = tuple(view.x for view in views)
        return Marked(self.steps, progress, verdicts, points, partial(after_iterate, self.now))
