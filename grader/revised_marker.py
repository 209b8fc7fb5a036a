"""Goes through the iterations of revised work, judging each from the student's own numbers."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import product

from ..formats import Exercise, UnreadableWork
from ..formats.revised_in import Quantity, Round
from ..solver import Rule, Solution, Status
from ..solver.revised import System, Vector
from .choices import Choice, choice_findings, takes_back
from .findings import Cell, Charge, Code, Finding, errors
from .position import Position, Rules
from .progress import Path
from .report import StepReport
from .revised_copies import Context, Copies
from .revised_sheet import Sheet, best_match, finding, readings
from .revised_stand import Basis, Stand, Tableaux, Versions, flat, square
from .revised_system import basis_of, column_of, unit_row

Flip = tuple[Quantity, int]  # a quantity that has the other sign all through a phase


@dataclass(frozen=True, slots=True)
class Habits:
    system: System
    flips: frozenset[Flip] = frozenset()
    precision: int | None = None  # the decimal places that the work rounds to
    miscopies: bool = False  # whether to follow numbers that were taken wrongly from the problem


class Marker:
    """After `mark`, it holds the steps' findings and where the work ended."""

    stand: Stand

    def __init__(self, exercise: Exercise, reference: Solution, habits: Habits) -> None:
        self.exercise, self.reference, self.habits = exercise, reference, habits
        self.system = system = habits.system
        self.steps: list[StepReport] = []
        self.path = Path(reference.pivots)
        self.rules = Rules(exercise.rule, exercise.ties)
        self.passed: list[Position] = []  # optima that the work pivoted away from
        self.gaps: list[Round] = []  # the iterations in which something is missing
        self._sheet = Sheet(system, 1)
        self._tableaux, self._copies = Tableaux(system), Copies(system)
        self._seen: set[tuple[int, frozenset[int]]] = set()
        self._before_bad_choice: list[Position] = []

    @property
    def errors(self) -> list[Finding]:
        return errors(f for step in self.steps for f in step.findings)

    def sign(self, quantity: Quantity, phase: int) -> int:
        phase = 2 if quantity is Quantity.DIRECTION else phase
        return -1 if (quantity, phase) in self.habits.flips else 1

    def mark(self, rounds: Sequence[Round], claimed: Status | None, finished: bool) -> None:
        """With `finished` false, the last iteration may stop anywhere."""
        bases = [basis_of(self.system, item) for item in rounds]
        for i, (item, basis) in enumerate(zip(rounds, bases)):
            worked, legal = self._move(rounds[i - 1], basis) if i else (False, self._start(basis))
            before = self.stand if i else None
            after = bases[i + 1] if i + 1 < len(bases) else None
            self.stand = self._numbers(item, basis, before, after, claimed)
            if before:
                self._change_of_phase(before)
            if after is None:
                self._last_move(item, claimed)
                if not finished:
                    kept = [f for f in self._sheet.findings if f.facts.get("line") != item.line]
                    self._sheet.findings = kept
            self._settle(item, worked, legal)
        if not self.exercise.basis and self._copies.is_another_problem:
            self.path.void = True
            unrelated = finding(Code.SETUP_WRONG, Charge.WHOLE, "unrelated")
            self.steps[0] = replace(self.steps[0], findings=(unrelated,))

    def positions(self, stand: Stand, phase: int | None = None) -> list[Position]:
        """Every version of a stand that a choice may rest on, the student's own first."""
        return self._tableaux.versions(stand, phase, self._copies.own)

    def truth(self, stand: Stand, phase: int | None = None) -> Position | None:
        return self._tableaux.truth(stand, phase)

    def _start(self, basis: Basis) -> bool:
        """Whether the work begins at the named basis, or at one that needs no pivot to reach."""
        system, found = self.system, self._sheet.findings
        inverse = system.inverse(basis)
        start = set(self.reference.steps[0].tableau.basis)
        if self.exercise.basis:
            right = start == {j for j in basis if j < system.real}
        else:
            added = [j for j in basis if j not in start and j < system.real]
            rows = [unit_row(system, j) for j in added]
            right = all(
                i is not None and (abs(system.columns[j][i]) == 1) for i, j in zip(rows, added)
            )
        if inverse is None:
            found.append(finding(Code.SETUP_WRONG, Charge.WHOLE, "singular"))
        elif min(system.point(basis, inverse), default=0) < 0:
            found.append(finding(Code.INFEASIBLE_START, Charge.SETUP))
        elif not right:
            self.path.skipped = len(set(basis) - start)
            found.append(finding(Code.STEP_SKIPPED, Charge.WHOLE, "first"))
        return not found

    def _numbers(
        self,
        item: Round,
        basis: Basis,
        before: Stand | None,
        after: Basis | None,
        claimed: Status | None,
    ) -> Stand:
        """B⁻¹, x, the prices and Δ. At an unchanged basis the first two need not be repeated."""
        system, size = self.system, len(basis)
        same = before is not None and set(before.basis) == set(basis)
        exact = system.inverse(basis)
        true = None if exact is None else flat(exact)
        identity = _identity(size)
        updated = list(self._inverses(item, basis, before)) if before else []
        needed = () if same or true == identity else range(size * size)
        context = Context(Quantity.INVERSE, basis, plain=before is None and true == identity)
        inverse = self._check(item, context, updated, true, needed, identity)
        inverses = [square(version) for version in inverse.each]
        stepped = self._points(basis, before) if before else []
        x = self._check(
            item,
            context._replace(quantity=Quantity.X),
            lambda copy: [*[copy.point(basis, v) for v in inverses], *stepped],
            None if exact is None else system.point(basis, exact),
            () if same else basis,
        )

        feasible = any(not any(v[system.real :]) for v in x.each)
        phase = self._phase(item, basis, before, inverse, feasible)
        entering = [j for j in after or () if j not in basis]
        leaving = [j for j in basis if after and j not in after]
        idle = phase == 1 and feasible and all(j >= system.real for j in leaving)
        outside = [j for j in range(system.real) if j not in basis]
        if idle or not outside:
            outside = []
        elif entering:
            outside = entering[:1] if len(entering) == 1 else outside
        elif claimed is Status.UNBOUNDED and Quantity.DELTAS in item.written:
            outside = []
        true_y = None if exact is None else system.prices(basis, exact, phase)
        y = self._check(
            item,
            context._replace(quantity=Quantity.PRICES, phase=phase),
            lambda copy: [copy.prices(basis, v, phase) for v in inverses],
            true_y,
            range(size) if outside else (),
        )
        deltas = self._check(
            item,
            context._replace(quantity=Quantity.DELTAS, phase=phase, prices=y.own),
            lambda copy: [copy.deltas(v, phase) for v in y.each],
            None if true_y is None else system.deltas(true_y, phase),
            outside,
        )
        return Stand(basis, phase, inverse, x, deltas)

    def _phase(
        self, item: Round, basis: Basis, before: Stand | None, inverse: Versions, feasible: bool
    ) -> int:
        """Where no heading tells, and phase one could be over, the prices and Δ do."""
        system = self.system
        artificial = any(j >= system.real for j in basis)
        if before is None and (self.exercise.basis or not artificial):
            return 2
        if item.phase or (before and before.phase == 2) or not feasible:
            return item.phase or (before.phase if before else 1)

        def misfit(phase: int) -> int:
            prices = [system.prices(basis, square(v), phase) for v in inverse.each]
            deltas = [system.deltas(y, phase) for y in prices]
            return sum(
                len(best_match(options, vectors, None, sign, self.habits.precision).wrong)
                for quantity, vectors in ((Quantity.PRICES, prices), (Quantity.DELTAS, deltas))
                if (written := item.written.get(quantity))
                for options in [readings(system, basis, quantity, written, item.basis)]
                for sign in [self.sign(quantity, phase)]
            )

        shown = Quantity.PRICES in item.written or Quantity.DELTAS in item.written
        return min((2, 1), key=misfit) if shown else 1

    def _inverses(self, item: Round, basis: Basis, before: Stand) -> Iterator[Vector]:
        """B⁻¹ as it follows from the one before, by the row operations that s calls for."""
        gone = [j for j in before.basis if j not in basis]
        for inverse in before.inverse.each:
            old = dict(zip(before.basis, square(inverse)))
            if not gone:
                yield flat(old[j] for j in basis)
            if len(gone) != 1 or before.direction is None or before.column is None:
                continue
            for s in (s for s in before.direction.each if s[gone[0]]):
                new = tuple(-entry / s[gone[0]] for entry in old[gone[0]])
                for used in (new, *self._written_row(item, basis, before.column)):
                    yield flat(
                        tuple(a + s[j] * b for a, b in zip(old[j], used)) if j in old else new
                        for j in basis
                    )

    def _written_row(self, item: Round, basis: Basis, column: int) -> list[Vector]:
        written = item.written.get(Quantity.INVERSE)
        if written is None:
            return []
        given = readings(self.system, basis, Quantity.INVERSE, written, item.basis)[0]
        return [square(tuple(e.value for e in given.values()))[basis.index(column)]]

    def _points(self, basis: Basis, before: Stand) -> list[Vector]:
        """x + λs."""
        if before.direction is None or before.length is None:
            return before.x.each if set(before.basis) == set(basis) else []
        return [
            self.system.spread(
                basis, [x[j] + step * s[j] if j in before.basis else step for j in basis]
            )
            for x, s, (step,) in product(before.x.each, before.direction.each, before.length.each)
        ]

    def _check(
        self,
        item: Round,
        context: Context,
        follows: Sequence[Vector] | Callable[[System], Sequence[Vector]],
        true: Vector | None,
        needed: Collection[int],
        fallback: Vector = (),
    ) -> Versions:
        """Judge one quantity. A named list may leave out the entries that are 0.

        What `follows` from the work is a function, where it rests on the problem's numbers too.
        """
        quantity, basis, precision = context.quantity, context.basis, self.habits.precision
        candidates = follows(self.system) if callable(follows) else follows
        vectors = [v for v in dict.fromkeys([*candidates, true]) if v is not None]
        written = item.written.get(quantity)
        options = readings(self.system, basis, quantity, written, item.basis) if written else [{}]
        sign = self.sign(quantity, context.phase)
        if quantity is Quantity.DIRECTION and sign < 0:
            options = [{j: e for j, e in o.items() if j in basis or e.value != 1} for o in options]
        match = best_match(options, vectors or [fallback], true, sign, precision)
        if match.wrong and self.habits.miscopies and callable(follows):
            match, notes = self._copies.follow(
                match,
                lambda copy: best_match(options, follows(copy), true, sign, precision),
                context,
            )
            self._sheet.findings += [] if self._is_noted() else notes
        self._sheet.add(quantity, match, [self.system.names[j] for j in basis])
        absent = [k for k in needed if k not in match.given]
        if any(all(v[k] for v in vectors) or not match.given for k in absent):
            self.gaps.append(item)
            facts = {"quantity": str(quantity), "line": item.line}
            self._sheet.findings.append(finding(Code.STEP_SKIPPED, Charge.SLIP, "part", **facts))
        own = match.own if match.given or true is None else true
        return Versions(own, match.expected, true)

    def _is_noted(self) -> bool:
        return any(f.code is Code.FOLLOW_THROUGH for f in self._sheet.findings)

    def _stated(self, item: Round, verb: str) -> int | None:
        return column_of(self.system, item.move.get(verb, ""))

    def _move(self, item: Round, after: Basis) -> tuple[bool, bool]:
        """Judge the way to the next basis. Returns whether it is a worked pivot, and legal."""
        stand = self.stand
        entering = [j for j in after if j not in stand.basis]
        leaving = [j for j in stand.basis if j not in after]
        earlier, shown = self._before_bad_choice, Quantity.DIRECTION in item.written
        if earlier and entering and not shown and takes_back(earlier, after, self.rules):
            self._before_bad_choice = []
            return True, False  # The iteration was given up.
        if len(entering) > 1:
            self.path.skipped += len(entering) - 1
            count = len(entering)
            self._sheet.findings.append(finding(Code.STEP_SKIPPED, Charge.SLIP, count=count))
            return True, False
        for verb, changed in (("enter", entering), ("leav", leaving)):
            if self._stated(item, verb) not in (None, *changed):
                cause = "the pivot named in this iteration does not lead to the next basis"
                remedy = "Make the 'enter …, leave …' line and the next 'basis' line agree."
                raise UnreadableWork(cause, remedy, line=item.line)
        return self._pivot(item, entering[0], leaving[0], True) if entering else (False, True)

    def _last_move(self, item: Round, claimed: Status | None) -> None:
        """The direction at the last basis: a ray, or a pivot that was not carried out."""
        stand, ray = self.stand, claimed is Status.UNBOUNDED
        column, leaving = self._stated(item, "enter"), self._stated(item, "leav")
        written = item.written.get(Quantity.DIRECTION)
        outside = [j for j in range(len(self.system.names)) if j not in stand.basis]
        rays = self.positions(stand)[0].rays()
        if column in outside and leaving in stand.basis:
            assert column is not None and leaving is not None
            self._pivot(item, column, leaving, False)
        elif written and outside:
            options = readings(self.system, stand.basis, Quantity.DIRECTION, written, item.basis)
            sign = self.sign(Quantity.DIRECTION, 2)

            def misfit(j: int) -> tuple[int, bool]:
                edges = self._directions(j, self.system)
                match = best_match(options, edges, None, sign, self.habits.precision)
                return len(match.wrong), j not in rays

            stated = [j for j in outside if j == column]
            self._direction(item, min(stated or outside, key=misfit), ray)
        elif ray and rays:
            self._direction(item, rays[0], True)

    def _directions(self, column: int, copy: System) -> list[Vector]:
        basis, inverses = self.stand.basis, self.stand.inverse.each
        return [copy.direction(basis, square(v), column) for v in inverses]

    def _direction(self, item: Round, column: int, needed: bool) -> Versions:
        basis, exact = self.stand.basis, self.stand.inverse.true
        true = None if exact is None else self.system.direction(basis, square(exact), column)
        plain = len(self.steps) <= 1 and exact == _identity(len(basis))
        context = Context(Quantity.DIRECTION, basis, column=column, plain=plain)
        follows = partial(self._directions, column)
        direction = self._check(item, context, follows, true, basis if needed else ())
        self.stand = replace(self.stand, column=column, direction=direction)
        return direction

    def _pivot(self, item: Round, column: int, leaving: int, done: bool) -> tuple[bool, bool]:
        row = self.stand.basis.index(leaving)
        direction = self._direction(item, column, done)
        stand, sheet = self.stand, self._sheet
        positions, truth = self.positions(stand), self.truth(stand)
        lengths = [
            (-x[j] / s[j],)
            for x, s in product(stand.x.each, direction.each)
            for j in (leaving, *[stand.basis[i] for i in positions[0].leaving(column)])
            if s[j]
        ]
        special = any(position.is_special(row, column) for position in positions)
        needed = (0,) if done and not special else ()
        zero = (Fraction(0),)
        length = self._check(
            item, Context(Quantity.LENGTH, stand.basis), lengths, None, needed, zero
        )
        self.stand = replace(stand, length=length)
        cell = sheet.pivot_cell(leaving, column)
        sheet.pivot = cell if done else sheet.pivot
        faults = self._choice(row, column, cell, positions)
        sheet.findings += faults
        idle = any(f.code is Code.PIVOT_AFTER_OPTIMUM for f in faults)
        if idle and stand.phase == 2:
            self.passed += positions
        worked = not idle and not (truth or positions[0]).is_sideways(row, column)
        return worked, idle or bool(truth and truth.allows(row, column, self.rules))

    def _choice(
        self, row: int, column: int, cell: Cell, positions: list[Position]
    ) -> list[Finding]:
        stand, earlier, self._before_bad_choice = self.stand, self._before_bad_choice, []
        after = (*stand.basis[:row], column, *stand.basis[row + 1 :])
        if any(position.allows(row, column, self.rules) for position in positions):
            return []
        if earlier and takes_back(earlier, after, self.rules):
            return []
        self._before_bad_choice = positions
        labels = [self.system.names[j] for j in stand.basis]
        choice = Choice(row, column, cell, labels, self.sign(Quantity.DELTAS, stand.phase), ())
        return list(map(_reworded, choice_findings(positions[0], choice, self.rules)))

    def _change_of_phase(self, before: Stand) -> None:
        """Phase two may begin only once the artificials are zero."""
        real = self.system.real
        if (before.phase, self.stand.phase) == (1, 2) and all(
            any(x[real:]) for x in self.stand.x.each
        ):
            value = sum(self.stand.x.own[real:])
            early = finding(Code.STOPPED_EARLY, Charge.CHOICE, "phase-one-left", value=value)
            self._sheet.findings.append(early)

    def _settle(self, item: Round, worked: bool, legal: bool) -> None:
        stand, sheet, truth = self.stand, self._sheet, self.truth(self.stand)
        astray = any(v.own != v.true for v in (stand.inverse, stand.x, stand.deltas))
        told = errors(sheet.findings) or self._is_noted()
        if self.errors and not told and (astray or not legal):
            sheet.findings.append(Finding(Code.FOLLOW_THROUGH))
        self.steps.append(sheet.step(len(self.steps), item.line))
        self._sheet = Sheet(self.system, sheet.next_row)
        self.path.record(stand.basis, truth, worked and truth is not None, legal)
        kept = tuple(j for j in stand.basis if stand.phase == 1 or j < self.system.real)
        anchors = {stand.phase: kept, **self.rules.anchors}
        place = stand.phase, frozenset(stand.basis)
        cycled = worked and place in self._seen
        self._seen.add(place)
        self.rules = (
            Rules(Rule.ANY, None, anchors) if cycled else replace(self.rules, anchors=anchors)
        )


def _identity(size: int) -> Vector:
    return tuple(Fraction(i == k) for i in range(size) for k in range(size))


def _reworded(fault: Finding) -> Finding:
    facts = {**fault.facts, "choices": ", ".join(fault.facts.get("right", ()))}
    return replace(fault, facts=facts, kind="revised")
