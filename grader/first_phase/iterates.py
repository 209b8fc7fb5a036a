"""Marks the work of a least-squares method by entering column and iterate.

Each iterate is worked out afresh from A and b, so a slip in one does not reach the next one's
values. It reaches only the next choice, which is followed from the student's own numbers.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ...formats import UnreadableWork
from ...formats.work.asides import Aside
from ...formats.work.iterates import Stated
from ...formats.work.records import Entry, Grid, GridRow
from ...solver import Status
from ...solver.certificates import Vector
from ...solver.first_phase.least_squares import Fits, not_positive, step_back
from ...solver.first_phase.min_angle import least_angles
from ...solver.first_phase.rows import residual
from ...solver.first_phase.search import Iterate
from ...solver.row import dot
from ..compare import rounds_to
from ..findings import Cell, Charge, Code, Finding
from ..report import StepReport
from ..sheet import ZERO
from .findings import choice_finding, finding
from .measures import check_measures, precision_of, wrong_places
from .procedures import Fault, angle_fault
from .route import Marked, Route

Support = tuple[int, ...]
_MOST_DROPPED = 10  # columns whose subsets are all tried


class Account(NamedTuple):
    cost: float
    fit: Iterate
    entries: tuple[Entry, ...]
    wrong: list[int]
    entering: int | None
    dropped: tuple[int, ...]


def mark_iterates(
    fits: Fits, reference: int, stated: Sequence[Stated], asides: Sequence[Aside]
) -> Marked:
    """The first iterate is the set-up, so `reference` counts the moves after it."""
    marker = _Marker(fits, Route(reference), stated, asides)
    for point, following in zip(stated, (*stated[1:], None)):
        marker.measure(point.line)
        marker.advance(point, following)
    marker.measure(None)
    return marker.marked()


class _Marker:
    def __init__(
        self, fits: Fits, route: Route, stated: Sequence[Stated], asides: Sequence[Aside]
    ) -> None:
        self.fits, self.route, self.asides = fits, route, list(asides)
        self.names = fits.form.columns
        entries = [entry for s in stated for entry in (*s.vector, *s.named.values())]
        self.precision = precision_of(entries)
        self.truth = fits.on(())
        self.own = self.positive = self.truth.x  # the last iterate, and the last that was ≥ 0
        self.guarded = False
        self.allowed: tuple[int, ...] = ()
        self.steps: list[StepReport] = []
        self.early: list[Finding] = []  # on lines that stand before the first iterate

    def _views(self) -> list[Iterate]:
        own = replace(self.truth, x=self.own, residual=residual(self.fits.form.rows, self.own))
        return list(dict.fromkeys((own, self.truth)))

    def _measures(self, view: Iterate) -> tuple[Vector, Vector]:
        """A column whose value is exactly 0 may be dropped without a new iterate."""
        support = [j for j in view.support if view.x[j]]
        products, lengths = self.fits.measures(support, view.x)
        return tuple(Fraction(0) if j in support else f for j, f in enumerate(products)), lengths

    def _entering(self, view: Iterate) -> list[int]:
        return [] if min(view.x) < 0 else least_angles(*self._measures(view))

    def _supports(self) -> Iterator[tuple[Support, int | None, tuple[int, ...]]]:
        """Each set of columns that may come next, with what entered and what was dropped."""
        support = self.truth.support
        most = len(support) if len(support) <= _MOST_DROPPED else 1
        for count in range(most + 1):
            for dropped in combinations(support, count):
                kept = tuple(j for j in support if j not in dropped)
                yield kept, None, dropped
                yield from (
                    ((*kept, j), j, dropped) for j in range(len(self.names)) if j not in support
                )

    def _account(self, point: Stated) -> Account:
        found = []
        for support, entering, dropped in self._supports():
            for entries in _spread(point, support, len(self.names)):
                outside = sum(bool(e.value) for j, e in enumerate(entries) if j not in support)
                cost = 3.0 * outside + (entering is None and not dropped) * 0.2
                cost += 1.5 * (point.entering not in (None, entering))
                cost += 0.7 * bool(point.dropped and point.dropped != set(dropped))
                found.append((cost + len(dropped) / 99, support, entering, dropped, entries))
        if not found:
            cause = f"this iterate has {len(point.vector)} values for {len(self.names)} variables"
            raise UnreadableWork(cause, "Give every value, zeros too.", line=int(point.line))
        best: Account | None = None
        for cost, support, entering, dropped, entries in sorted(found, key=lambda item: item[0]):
            if best and cost >= best.cost:
                break
            try:
                fit = self.fits.on(support)
            except ZeroDivisionError:
                continue
            wrong = [j for j, e in enumerate(entries) if not self._agrees(e, fit.x[j])]
            account = Account(0, fit, entries, wrong, entering, dropped)
            cost += len(wrong) + 0.9 * bool(self._faults(account))
            if best is None or cost < best.cost:
                best = account._replace(cost=cost)
        if best is None:
            raise UnreadableWork("the columns of this iterate are dependent", line=int(point.line))
        return best

    def _agrees(self, entry: Entry, exact: Fraction) -> bool:
        """Rounded work drifts through square roots, so it may be off by two units at the end."""
        if rounds_to(entry.value, entry.places, exact, self.precision):
            return True
        places = min(entry.places or 0, self.precision or 0, 9)
        return places > 1 and abs(entry.value - exact) * 10**places <= 2

    def _faults(self, account: Account, views: Sequence[Iterate] = ()) -> list[tuple[Fault, int]]:
        """What is wrong with the move by the first view, unless some view allows it."""
        found = [list(self._faults_in(view, account)) for view in views or self._views()]
        return found[0] if all(found) else []

    def _faults_in(self, view: Iterate, account: Account) -> Iterator[tuple[Fault, int]]:
        j, bad = account.entering, not_positive(view)
        unseen = [k for k in account.dropped if k not in bad]
        if unseen and j is not None:
            try:  # They may have fallen in an iterate that is not shown.
                fallen = not_positive(self.fits.on((*[k for k in view.support if k not in bad], j)))
            except ZeroDivisionError:
                fallen = ()
            if set(unseen) <= set(fallen):
                yield Fault(Code.STEP_SKIPPED, "drop"), unseen[0]
                unseen = []
        if unseen:
            facts = {"value": view.x[unseen[0]]}
            yield Fault(Code.LEAVING_AGAINST_RULE, "positive", (), False, facts), unseen[0]
        if j is None:
            return
        negative = [k for k in view.support if view.x[k] < 0]
        if set(negative) - set(account.dropped):
            yield Fault("negative-kept", "", negative), j
        elif negative:
            yield Fault(Code.STEP_SKIPPED, "refit"), negative[0]
        elif j not in (*self._entering(view), *self.allowed):
            measures = self._measures(view)
            if not (self.guarded and measures[0][j] > 0):
                yield angle_fault(*measures, j, self._entering(view)), j

    def _is_aside(self, point: Stated, following: Stated | None) -> bool:
        """The point of a step back, or the fit in two variables by which a column is chosen."""
        vectors = [tuple(e.value for e in v) for v in _spread(point, (), len(self.names))]
        if not_positive(self.truth):
            back, dropped = step_back(self.positive, self.truth)
            refit = self.fits.on([j for j in self.truth.support if j not in dropped])
            if back in vectors and back != refit.x and self._account(point).wrong:
                return True
        if following is None or following.entering is not None or following.dropped:
            return False
        now, later = self._account(point), self._account(following)
        same = now.fit == later.fit and now.wrong and not later.wrong
        return bool(same) and self._cause(now) == "two-columns"

    def advance(self, point: Stated, following: Stated | None) -> None:
        if self._is_aside(point, following):
            return
        account = self._account(point)
        fit, moved = account.fit, account.entering is not None or bool(account.dropped)
        if not moved and not account.wrong:
            self.own = fit.x
            return
        cells = [
            Cell("x", name, point.line, j, entry.text, fit.x[j])
            for j, (name, entry) in enumerate(zip(self.names, account.entries))
        ]
        findings = [*self.early, *self._findings(account, cells)]
        worked = all(f.charge is not Charge.WHOLE for f in findings)
        on_path = not self._faults(account, [self.truth]) and not (
            self.allowed and account.entering not in self._entering(self.truth)
        )
        self.route.straight &= on_path and worked
        self.route.void |= not worked and not self.steps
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
            StepReport(len(self.steps), tuple(findings), grid, self.names, ("x",), pivot)
        )
        if not not_positive(self.truth):
            self.positive = self.truth.x
        self.own = tuple(
            e.value if j in account.wrong else fit.x[j] for j, e in enumerate(account.entries)
        )
        self.truth, self.allowed, self.early = fit, (), []
        self.guarded |= self.route.visit(frozenset(fit.support), worked) and not not_positive(fit)

    def _findings(self, account: Account, cells: Sequence[Cell]) -> list[Finding]:
        found = [
            choice_finding(fault, self.names[j], self.names)
            for fault, j in self._faults(account)[:1]
        ]
        if not account.wrong:
            return found
        cause, wrong = self._cause(account), [cells[j] for j in account.wrong]
        where = ", ".join(cell.column for cell in wrong)
        true = ", ".join(f"{cell.column} = {cell.expected}" for cell in wrong)
        code = Code.SIGN_SLIP if cause == "sign" else Code.CELL_WRONG
        if cause == "unfounded" or (found and not self.steps):
            return [finding(code, Charge.WHOLE, cause, wrong, where=where, true=true)]
        return [*found, finding(code, Charge.SLIP, cause, wrong, where=where, true=true)]

    def _cause(self, account: Account) -> str:
        """The known mistake that gives the values. `unfounded` ones meet no normal equation."""
        fit, j, first = account.fit, account.entering, account.wrong[0]
        values = [entry.value for entry in account.entries]
        if len(account.wrong) == 1 and self._agrees(account.entries[first], -fit.x[first]):
            return "sign"
        old = [k for k in fit.support if k != j]
        if old and all(values[k] == self.own[k] for k in old):
            return "not-refitted"
        products = self.fits.measures((), values)[0]
        if j is not None and old and not products[j] and not dot(products, self.own):
            return "two-columns"
        right = [k for k in fit.support if k not in account.wrong or not products[k]]
        return "fit" if right or (len(fit.support) < 3 and any(values)) else "unfounded"

    def measure(self, end: int | None) -> None:
        """Check the lines r, F and G that stand between the last iterate and the line `end`."""
        asides = [a for a in self.asides if end is None or a.line < end]
        self.asides = self.asides[len(asides) :]
        views, found = self._views(), []
        choices = [self._measures(view) for view in views]
        for aside in asides:
            if aside.name == "r" and len(aside.entries) == len(self.truth.residual):
                found += self._residual(aside, views, choices)
        if min(self.own) < 0 and min(self.truth.x) < 0:
            asides = []  # No column is chosen here.
        hidden = [j for j, f in enumerate(choices[0][0]) if j in self.truth.support]
        columns = range(len(self.names))
        checked = check_measures(asides, columns, self.names, choices, self.precision, hidden)
        self.allowed += checked.allowed
        found += checked.findings
        if not self.steps:
            self.early += found
            return
        step = self.steps[-1]
        kept = [f for f in step.findings if not found or f.code != Code.FOLLOW_THROUGH]
        grid = replace(step.grid, objectives=(*step.grid.objectives, *checked.rows))
        self.steps[-1] = replace(step, grid=grid, findings=(*kept, *found))

    def _residual(
        self, aside: Aside, views: Sequence[Iterate], choices: list[tuple[Vector, Vector]]
    ) -> list[Finding]:
        """A wrong residual adds the F that follows from it to `choices`. Ax - b is as good."""
        rows, places = self.fits.form.rows, range(len(aside.entries))
        true = [view.residual for view in views]
        options = true, [tuple(-value for value in vector) for vector in true]
        wrong = min((wrong_places(aside, places, o, self.precision) for o in options), key=len)
        if not wrong:
            return []
        typed = [e.value if e else value for e, value in zip(aside.entries, true[0])]
        products = tuple(dot([row.at(j) for row in rows], typed) for j in range(len(self.names)))
        choices.insert(0, (products, choices[0][1]))
        self.allowed += tuple(least_angles(*choices[0]))
        where = ", ".join(str(i + 1) for i in wrong)
        right = ", ".join(map(str, true[0]))
        return [finding(Code.CELL_WRONG, Charge.SLIP, "residual", where=where, true=right)]

    def _verdict(self, view: Iterate) -> Status | None:
        if min(view.x) < 0:
            return None
        if not any(view.residual):
            return Status.OPTIMAL
        return None if self._entering(view) else Status.INFEASIBLE

    def marked(self) -> Marked:
        views = self._views()
        verdicts = frozenset(filter(None, map(self._verdict, views)))
        now, left = self.truth, 0
        while not self._verdict(now) and left < max(1, self.route.reference):
            kept = [j for j in now.support if now.x[j] > 0]
            now, left = self.fits.on((*kept, *self._entering(now)[:1])), left + 1
        progress = self.route.progress(bool(verdicts), left)
        return Marked(self.steps, progress, verdicts, tuple(view.x for view in views))


def _spread(point: Stated, support: Support, width: int) -> Iterator[tuple[Entry, ...]]:
    """The value of every column. A short vector is of the support, as it entered or by number."""
    if not point.vector:
        yield tuple(point.named.get(j, ZERO) for j in range(width))
    if len(point.vector) == width:
        yield point.vector
    if point.vector and len(point.vector) == len(support) < width:
        for order in dict.fromkeys((support, tuple(sorted(support)))):
            known = dict(zip(order, point.vector))
            yield tuple(known.get(j, ZERO) for j in range(width))
