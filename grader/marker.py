"""Goes through the tableaux in order, judging each from the one before."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..formats import Exercise, UnreadableWork, limits
from ..formats.work import words
from ..formats.work.grids import arrangements
from ..formats.work.records import Block
from ..formats.work.remarks import Statement, read_statement
from ..solver import Rule, Solution
from .account import Account, give_account
from .advance import advance, tableau_findings, unpriced_finding
from .choices import Choice, choice_findings, phase_one_findings, takes_back
from .findings import Cell, Charge, Code, Finding, errors
from .first import as_setup, first_findings, is_not_this_problem, method_findings
from .inference import Reading, explain, is_invented
from .methods import BigMPosition, DualPosition
from .objectives import Conventions
from .own_form import Setup
from .position import Position, Rules
from .progress import Path
from .report import StepReport
from .sheet import Sheet, readings
from .state import STAY, Pivot, Standing, State


class Marker:
    """After `mark`, it holds the steps' findings and where the work ended."""

    def __init__(
        self, exercise: Exercise, reference: Solution, setup: Setup, conventions: Conventions
    ) -> None:
        self.exercise, self.reference, self.conventions = exercise, reference, conventions
        self.steps: list[StepReport] = []
        self.opening: list[StepReport] = []  # the steps that came before the set-up
        self.readings: list[Reading] = []  # one for each step after it
        self._blocks: Sequence[Block] = ()
        self.path = Path(reference.pivots)
        self.rules = Rules(exercise.rule, exercise.ties)
        self.error_count = 0
        self.passed: list[Position] = []  # optimal tableaux that the work pivoted away from
        self.setup, self.sheet, self.standing = setup, setup.sheet, setup.start
        self.frame, self.names = setup.sheet.frame, dict(setup.names)
        self._seen: set[tuple[int, frozenset[int]]] = set()
        self._unpriced: tuple[int, Finding] | None = None
        self._before_bad_choice: Standing | None = None

    def mark(
        self, blocks: Sequence[Block], most_errors: int | None = None, given: Sequence[Reading] = ()
    ) -> bool:
        """Mark the set-up and the blocks after it. False if it gave up, past `most_errors`.

        The first of the blocks are taken to read as `given`.
        """
        self._blocks = blocks
        if self.setup.later:
            self._first_at_another_basis()
        else:
            self._first()
        for place, block in enumerate(blocks):
            if most_errors is not None and self.error_count > most_errors:
                return False
            if self.error_count > limits.FAULTY_TABLEAUX:
                _refuse_endless_faults(self.steps)
            self.readings.append(given[place] if place < len(given) else self._read(block))
            account, statement = self.readings[-1].account, self.readings[-1].statement
            if _is_partial(account) and self._is_finished_later(account, blocks[place + 1 :]):
                self._report(account, [], None)
            else:
                self._step(account, statement)
        self._charge_unpriced()
        return True

    def again(self, place: int, reading: Reading, most_errors: int) -> Marker | None:
        """The same work marked with another reading of one block; None past `most_errors`."""
        marker = Marker(self.exercise, self.reference, self.setup, self.conventions)
        if not marker.mark(self._blocks, most_errors, [*self.readings[:place], reading]):
            return None
        for step in reversed(self.opening):
            marker.put_first(step)
        return marker

    def put_first(self, step: StepReport) -> None:
        """Add a tableau that came before the set-up."""
        self.opening.insert(0, step)
        self.steps = [step, *[replace(later, index=later.index + 1) for later in self.steps]]
        self.error_count += len(errors(step.findings))

    def positions(self, *states: State | None, standing: Standing | None = None) -> list[Position]:
        standing = standing or self.standing
        kind = (
            BigMPosition
            if self.frame.big_m
            else DualPosition
            if self.conventions.dual
            else Position
        )
        return [
            kind(self.frame, state, phase, standing.dropped)
            for state in states
            if state
            for phase in standing.phases
        ]

    def sign(self, phase: int) -> int:
        """The objective row as the student reads it, over the standard one."""
        return self.standing.signs.get(phase, 1) * (-1 if self.sheet.grid.equations else 1)

    @property
    def labels(self) -> list[str]:
        standing = self.standing
        return [
            label or self.frame.names[j] for label, j in zip(standing.labels, standing.own.basis)
        ]

    def _first(self) -> None:
        account = self.setup.account
        if self.conventions.reversed_corners:
            account = give_account(self.sheet, self.standing, STAY, self.conventions, fixed=True)
        assert account is not None
        _refuse_guesswork(account)
        found = tableau_findings(account, self.standing, self.conventions)
        findings = first_findings(self.setup, account, found, self.conventions.dual)
        findings += (
            [] if errors(findings) else method_findings(account, self.exercise, self.reference)
        )
        if is_not_this_problem(account, self.exercise):
            if self.setup.faults:
                raise UnreadableWork(
                    "the first tableau has neither the shape nor the numbers of this problem",
                    "Check that the work is for this exercise, and give the tableau a header.",
                    line=self.sheet.grid.line,
                )
            self.path.void = True
            findings = [_as_one(Code.SETUP_WRONG, findings)]
        self._settle(account, findings, None, worked=False, legal=True)

    def _first_at_another_basis(self) -> None:
        start = self.standing
        account = explain([self.sheet], start, self.conventions)
        findings = tableau_findings(account, start, self.conventions)
        if account.move == STAY:
            findings = as_setup(account, findings)
            if is_not_this_problem(account, self.exercise):
                self.path.void, findings = True, [_as_one(Code.SETUP_WRONG, findings)]
        named = set(self.reference.steps[0].tableau.basis) == set(account.basis)
        if not named:
            self.path.skipped = len(set(account.basis) - set(start.own.basis))
            findings.insert(0, Finding(Code.STEP_SKIPPED, Charge.WHOLE, (), "first"))
        self._settle(account, findings, None, worked=False, legal=named)

    def _read(self, block: Block) -> Reading:
        """The best account of any way to read the block."""
        basis, statement = self.standing.own.basis, read_statement(block.remarks, self.names)
        leaving = self.names.get(statement.leaving or "")
        stated = (
            basis.index(leaving) if leaving in basis else None,
            self.names.get(statement.entering or ""),
        )
        marked = [
            (i, j)
            for i, row in enumerate(self.sheet.body)
            for j, e in enumerate(row.entries[:-1])
            if e and e.marked
        ]
        stated = marked[0] if len(marked) == 1 and None in stated else stated
        account = explain(
            self._sheets(block),
            self.standing,
            self.conventions,
            stated,
            lambda pivot: self._is_legal(pivot, self.positions(self.standing.own)),
        )
        _refuse_guesswork(account)
        return Reading(account, self.standing, statement, stated)

    def _sheets(self, block: Block) -> Iterator[Sheet]:
        basis, failure, found = self.standing.own.basis, None, False
        for grid in arrangements(block, self.setup.layout, self.names, len(basis), self.sheet.grid):
            try:
                yield from readings(grid, self.sheet, self.names, basis)
                found = True
            except UnreadableWork as error:
                failure = failure or error
        if failure and not found:
            raise failure

    def _is_finished_later(self, account: Account, later: Sequence[Block]) -> bool:
        """Whether a half-done pivot is completed in the tableaux that follow."""
        for block in later[: len(account.rows)]:
            try:
                following = self._read(block).account
            except UnreadableWork:
                return False
            if following.move != account.move or following.phases != account.phases:
                return False
            if not _is_partial(following):
                return following.cost <= 1
        return False

    def _is_legal(self, pivot: Pivot, positions: Sequence[Position]) -> bool:
        return any(position.allows(*pivot, self.rules) for position in positions)

    def _step(self, account: Account, statement: Statement) -> None:
        standing, move = self.standing, account.move
        if move != STAY or standing.phases[0] not in account.phases:
            self._charge_unpriced()
        findings = tableau_findings(account, standing, self.conventions)
        cell, worked, legal = None, False, move == STAY
        if is_invented(account):
            findings, legal = [_as_one(Code.CELL_WRONG, findings)], False
        elif move.leap:
            count = len(set(account.basis) - set(standing.own.basis))
            findings.insert(0, Finding(Code.STEP_SKIPPED, Charge.SLIP, (), "", {"count": count}))
            self.path.skipped += count - 1
            worked = True
        elif move.pivot:
            cell = self._pivot_cell(move.pivot)
            positions = self._choosing(account)
            choice = self._choice(account, move.pivot, cell, statement, positions)
            findings = [*choice, *findings]
            idle = any(f.code is Code.PIVOT_AFTER_OPTIMUM for f in choice)
            if idle and positions[0].phase == 2:
                self.passed += self.positions(*standing.versions)
            worked = not idle and not positions[0].is_sideways(*move.pivot)
            legal = idle or not (choice or self.error_count or standing.rounded)
            if not legal:
                phases = tuple(dict.fromkeys(position.phase for position in positions))
                true = self.positions(standing.truth, standing=replace(standing, phases=phases))
                legal = self._is_legal(move.pivot, true)
        if standing.phases == (1,) and 1 not in account.phases:
            reached = [move.apply(version) for version in standing.versions]
            findings += phase_one_findings(self.positions(*reached))
        follows = self.error_count and not errors(findings)
        self._settle(account, findings, cell, worked, legal)
        if follows:
            truth = self.positions(self.standing.truth)
            if not (legal and self.standing.own == self.standing.truth and truth[0].is_sound):
                self._add(len(self.steps) - 1, Finding(Code.FOLLOW_THROUGH))

    def _choosing(self, account: Account) -> list[Position]:
        """The versions of the last tableau that the pivot may have been chosen from."""
        standing = self.standing
        states = [version.before for version in account.versions[: account.fitting]]
        states += [standing.own] * (standing.own not in states)
        ended = standing.phases == (1,) and not self.positions(*states)[0].costs.numerators[-1]
        if ended and 1 not in account.phases:
            standing = replace(standing, phases=(2, 1))
        return self.positions(*states, standing.rounded, standing=standing)

    def _choice(
        self, account: Account, pivot: Pivot, cell: Cell, said: Statement, positions: list[Position]
    ) -> list[Finding]:
        standing, earlier = self.standing, self._before_bad_choice
        self._before_bad_choice = None
        if self._is_legal(pivot, positions):
            return []
        before = self.positions(earlier.own, standing=earlier) if earlier else []
        if before and takes_back(before, account.basis, self.rules):
            return []
        self._before_bad_choice = standing
        position = positions[0]
        sign = self.sign(position.phase)
        ratios = [(r.ratio.value, r.ratio.places) for r in self.sheet.grid.body if r.ratio]
        ratios += [(value, None) for value in said.ratios]
        found = choice_findings(
            position, Choice(*pivot, cell, self.labels, sign, ratios), self.rules
        )
        negative = [row for row in account.body if (row.comparison.written.values[-1] or 0) < 0]
        if negative and position.tableau.is_feasible:
            warning = account.sheet.cell(negative[0].comparison.written, negative[0].label, -1)
            found[-1] = replace(found[-1], facts={**found[-1].facts, "warning": warning})
        return found

    def _pivot_cell(self, pivot: Pivot) -> Cell:
        return self.sheet.cell(self.sheet.body[pivot[0]], self.labels[pivot[0]], pivot[1])

    def _settle(
        self,
        account: Account,
        findings: list[Finding],
        pivot: Cell | None,
        worked: bool,
        legal: bool,
    ) -> None:
        """Report a tableau, and make it the one that the next is judged from."""
        self.standing = advance(account, self.standing, self.conventions, self.setup.start.truth)
        self.sheet = account.sheet
        self._report(account, findings, pivot)
        self._learn_names(account.sheet, account.basis)
        unpriced = unpriced_finding(account, self.standing)
        self._unpriced = unpriced and (len(self.steps) - 1, unpriced)
        truth = self.positions(self.standing.truth)
        self.path.record(account.basis, truth[0] if truth else None, worked, legal)
        if self.path.void and self.standing.own == self.standing.truth:
            self.path.void = False
        phase = self.standing.phases[0]
        anchors = {phase: account.basis, **self.rules.anchors}
        cycled = worked and (phase, frozenset(account.basis)) in self._seen
        self._seen.add((phase, frozenset(account.basis)))
        self.rules = (
            Rules(Rule.ANY, None, anchors)
            if cycled
            else Rules(self.rules.rule, self.rules.ties, anchors)
        )

    def _report(self, account: Account, findings: list[Finding], pivot: Cell | None) -> None:
        sheet = account.sheet
        columns = sheet.grid.names or tuple(self.frame.names[j] for j in sheet.columns)
        labels = tuple(row.label for row in account.body)
        self.error_count += len(errors(findings))
        self.steps.append(
            StepReport(len(self.steps), tuple(findings), sheet.grid, columns, labels, pivot)
        )

    def _learn_names(self, sheet: Sheet, basis: Sequence[int]) -> None:
        """With no header, a variable's name is first seen when it enters."""
        for row, column in zip(sheet.body, basis):
            label = row.source.label
            if label and not words.is_row_number(label) and column in sheet.columns:
                self.names.setdefault(words.key(label), column)
        for name, column in zip(sheet.grid.names or (), sheet.columns):
            self.names.setdefault(words.key(name), column)

    def _charge_unpriced(self) -> None:
        if self._unpriced:
            self._add(*self._unpriced)
            self._unpriced = None

    def _add(self, index: int, finding: Finding) -> None:
        step = self.steps[index]
        self.error_count += finding.charge is not None
        kept = [f for f in step.findings if f.code is not Code.FOLLOW_THROUGH]
        self.steps[index] = replace(step, findings=(*kept, finding))


def _refuse_endless_faults(steps: Sequence[StepReport]) -> None:
    if sum(bool(errors(step.findings)) for step in steps) > limits.FAULTY_TABLEAUX:
        cause = f"more than the limit of {limits.FAULTY_TABLEAUX} tableaux have mistakes"
        raise UnreadableWork(cause, "Is this the right exercise?", line=steps[-1].grid.line)


def _refuse_guesswork(account: Account) -> None:
    if line := account.doubtful_line:
        raise UnreadableWork(
            f"this row's numbers do not fit the tableau's {account.sheet.grid.width + 1} columns",
            "Write one number in each column, 1 1/2 as 3/2, and ratios under a heading 'ratio'.",
            line=line,
        )


def _is_partial(account: Account) -> bool:
    """Whether all that is wrong is that some rows are still as they were."""
    wrong = [row for row in account.rows if row.comparison.wrong]
    return bool(wrong) and all(
        row.mistake and row.mistake.code is Code.ROW_NOT_UPDATED for row in wrong
    )


def _as_one(code: Code, findings: Sequence[Finding]) -> Finding:
    cells = tuple(cell for finding in errors(findings) for cell in finding.cells)
    return Finding(code, Charge.WHOLE, cells, "unrelated")
