"""Where least-squares work stands, and which move best accounts for its next iterate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ...formats import UnreadableWork
from ...formats.work.records import Entry
from ...formats.work.stated import Stated
from ...solver import Status
from ...solver.certificates import Vector
from ...solver.first_phase.least_squares import Fits, not_positive, step_back
from ...solver.first_phase.min_angle import least_angles
from ...solver.first_phase.rows import residual
from ...solver.first_phase.search import Iterate
from ...solver.row import dot
from ..compare import rounds_to
from ..findings import Code
from ..sheet import ZERO
from .procedures import Fault, angle_fault

Support = tuple[int, ...]
_MOST_DROPPED = 10  # columns whose subsets are all tried


class Account(NamedTuple):
    cost: float
    fit: Iterate
    entries: tuple[Entry, ...]
    wrong: list[int]
    entering: int | None
    dropped: tuple[int, ...]
    leap: bool = False  # a true fit, on columns of which several are new

    @property
    def own(self) -> Vector:
        """The values as written, with each rounded one made exact."""
        pairs = enumerate(zip(self.entries, self.fit.x))
        return tuple(entry.value if j in self.wrong else exact for j, (entry, exact) in pairs)


@dataclass(frozen=True, slots=True)
class Position:
    fits: Fits
    precision: int | None
    truth: Iterate  # the fit on the student's columns
    own: Vector  # the last iterate as it was written
    positive: Vector  # the last fit that was ≥ 0
    guarded: bool = False
    allowed: tuple[int, ...] = ()  # the columns that enter by the student's r, F and G
    guessed: bool = False  # values that show no work have passed for a slip, as they may once

    def after(self, account: Account) -> Position:
        fit, own = account.fit, account.own
        positive = self.positive if not_positive(self.truth) else self.truth.x
        guess = not self.shows_work(account)
        guessed = self.guessed or (guess and self.cause(account) in ("fit", "not-refitted"))
        return replace(self, truth=fit, own=own, positive=positive, allowed=(), guessed=guessed)

    def shows_work(self, account: Account) -> bool:
        return not account.wrong or self._met(account, self.fits.measures((), account.own)[0])

    def views(self) -> list[Iterate]:
        own = replace(self.truth, x=self.own, residual=residual(self.fits.form.rows, self.own))
        return list(dict.fromkeys((own, self.truth)))

    def measures(self, view: Iterate) -> tuple[Vector, Vector]:
        """A column whose value is exactly 0 may be dropped without a new iterate."""
        support = [j for j in view.support if view.x[j]]
        products, lengths = self.fits.measures(support, view.x)
        return tuple(Fraction(0) if j in support else f for j, f in enumerate(products)), lengths

    def entering(self, view: Iterate) -> list[int]:
        return [] if min(view.x) < 0 else least_angles(*self.measures(view))

    def verdict(self, view: Iterate) -> Status | None:
        if min(view.x) < 0:
            return None
        if not any(view.residual):
            return Status.OPTIMAL
        return None if self.entering(view) else Status.INFEASIBLE

    def ahead(self, most: int) -> list[Iterate]:
        """The iterates that the method has from here on."""
        now, found = self.truth, []
        while not self.verdict(now) and len(found) < most:
            kept = [j for j in now.support if now.x[j] > 0]
            found.append(now := self.fits.on((*kept, *self.entering(now)[:1])))
        return found

    def _supports(self) -> Iterator[tuple[Support, int | None, tuple[int, ...]]]:
        """Each set of columns that may come next, with what entered and what was dropped."""
        support = self.truth.support
        most = len(support) if len(support) <= _MOST_DROPPED else 1
        for count in range(most + 1):
            for dropped in combinations(support, count):
                kept = tuple(j for j in support if j not in dropped)
                yield kept, None, dropped
                yield from (
                    ((*kept, j), j, dropped) for j in range(len(self.own)) if j not in support
                )

    def account(self, point: Stated) -> Account:
        found = []
        negative = [j for j, value in enumerate(self.truth.x) if value < 0]
        for support, entering, dropped in self._supports():
            for entries in _spread(point, support, len(self.own)):
                outside = sum(bool(e.value) for j, e in enumerate(entries) if j not in support)
                outside += sum(j in support and not entries[j].value for j in negative)
                cost = 3.0 * outside + (entering is None and not dropped) * 0.2
                cost += 1.5 * (point.entering not in (None, entering))
                if entering not in (None, point.entering) and not entries[entering].value:
                    cost += 1.5  # Nothing shows that it entered.
                cost += 0.7 * bool(point.dropped and point.dropped != set(dropped))
                found.append((cost + len(dropped) / 99, support, entering, dropped, entries))
        if not found:
            cause = f"this iterate has {len(point.vector)} values for {len(self.own)} variables"
            raise UnreadableWork(cause, "Give every value, zeros too.", line=int(point.line))
        best: Account | None = None
        for cost, support, entering, dropped, entries in sorted(found, key=lambda item: item[0]):
            if best and cost >= best.cost:
                break
            if account := self._fitted(support, entries, entering, dropped):
                cost += len(account.wrong) + 0.9 * bool(self.faults(account))
                if best is None or cost < best.cost:
                    best = account._replace(cost=cost)
        if best is None:
            raise UnreadableWork("the columns of this iterate are dependent", line=int(point.line))
        return (self._leap(best.entries) if best.wrong else None) or best

    def _fitted(
        self, support: Support, entries: tuple[Entry, ...], entering: int | None, dropped: Support
    ) -> Account | None:
        try:
            fit = self.fits.on(support)
        except ZeroDivisionError:
            return None
        wrong = [j for j, e in enumerate(entries) if not self._agrees(e, fit.x[j])]
        return Account(0, fit, entries, wrong, entering, dropped)

    def _leap(self, entries: tuple[Entry, ...]) -> Account | None:
        support = tuple(j for j, entry in enumerate(entries) if entry.value)
        if len({*support} - {*self.truth.support}) < 2:
            return None
        account = self._fitted(support, entries, None, ())
        return account._replace(leap=True) if account and not account.wrong else None

    def _agrees(self, entry: Entry, exact: Fraction) -> bool:
        """Rounded work drifts through square roots, so it may be off by two units at the end."""
        if rounds_to(entry.value, entry.places, exact, self.precision):
            return True
        places = min(entry.places or 0, self.precision or 0, 9)
        return places > 1 and abs(entry.value - exact) * 10**places <= 2

    def faults(self, account: Account, views: Sequence[Iterate] = ()) -> list[tuple[Fault, int]]:
        """What is wrong with the move by the first view, unless some view allows it."""
        found = [list(self._faults_in(view, account)) for view in views or self.views()]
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
        elif j not in (*self.entering(view), *self.allowed):
            measures = self.measures(view)
            if not (self.guarded and measures[0][j] > 0):
                yield angle_fault(*measures, j, self.entering(view)), j

    def is_aside(self, point: Stated, following: Stated | None) -> bool:
        """Whether this is only a point on the way to the next iterate.

        That is the point of a step back, the last iterate with its negative values struck out, or
        the fit in two variables, or the scores, by which a column is chosen.
        """
        vectors = [tuple(e.value for e in v) for v in _spread(point, (), len(self.own))]
        if not_positive(self.truth):
            back, dropped = step_back(self.positive, self.truth)
            refit = self.fits.on([j for j in self.truth.support if j not in dropped])
            if back in vectors and back != refit.x and self.account(point).wrong:
                return True
        if following is None:
            return False
        if following.entering is not None:
            return self._only_scores(point, following)
        now = self.account(point)
        cause = self.cause(now) if now.wrong else ""
        struck = cause == "not-refitted" and now.dropped and now.entering is None
        if not struck and (cause != "two-columns" or following.dropped):
            return False
        later = self.account(following)
        return now.fit == later.fit and not later.wrong

    def _only_scores(self, point: Stated, following: Stated) -> bool:
        """Whether these are just the numbers by which the next column was chosen."""
        if point.entering is not None or point.dropped or self.shows_work(self.account(point)):
            return False
        later = self.account(following)
        return later.entering == following.entering and not later.wrong

    def cause(self, account: Account) -> str:
        """The known mistake that gives the values. `unfounded` ones meet no normal equation."""
        fit, j, first = account.fit, account.entering, account.wrong[0]
        values = [entry.value for entry in account.entries]
        if len(account.wrong) == 1 and self._agrees(account.entries[first], -fit.x[first]):
            return "sign"
        old = [k for k in fit.support if k != j]
        products = self.fits.measures((), values)[0]
        met = self._met(account, products)
        if old and all(values[k] == self.own[k] for k in old) and (met or not self.guessed):
            return "not-refitted"
        if j is not None and old and not products[j] and not dot(products, self.own):
            return "two-columns"
        excused = len(fit.support) < 3 and any(values) and not self.guessed
        return "fit" if met or excused else "unfounded"

    def _met(self, account: Account, products: Vector) -> bool:
        """Whether the values show any work: one is right, or meets its normal equation.

        So do two that a wrong determinant has scaled, or that a wrong product of the columns gives.
        """
        fit, values = account.fit, [entry.value for entry in account.entries]
        if account.entering is None and all(values[k] == self.own[k] for k in fit.support):
            return True
        lengths = self.fits.measures((), [Fraction(0)] * len(values))[1]
        unit = Fraction(1, 10 ** min(self.precision, 9)) if self.precision else 0
        if any(
            k not in account.wrong or abs(products[k]) <= unit * lengths[k] for k in fit.support
        ):
            return True
        if len(fit.support) != 2 or not any(values):
            return False
        j, k = fit.support
        scaled = values[j] * fit.x[k] == values[k] * fit.x[j]
        return scaled or products[j] * values[j] == products[k] * values[k]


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
