"""Marks the work of a tableau method, one tableau after another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...formats import Exercise, UnreadableWork
from ...formats.work.asides import Aside
from ...formats.work.records import Block
from ...formats.work.remarks import read_statement
from ...formats.work.words import key
from ...solver.first_phase import min_angle
from ...solver.forms import EqualityForm
from ..arithmetic import Judged, rounded_cells, row_findings
from ..findings import Cell, Charge, Code, Finding, errors
from ..report import StepReport
from ..sheet import Sheet, readings
from .accounts import Account, Reader, advanced, best_account
from .advice import after_tableau
from .detours import rebuilding, return_to_earlier
from .findings import choice_finding
from .measures import check_measures, precision_of, table_habits
from .opening import UNWRITTEN, Opening, grids_of, openings, rows_refused
from .procedures import MinAngle
from .route import Marked, Route
from .setup import is_unrelated, judge_setup
from .standing import Standing, Version

_MOST_OPENINGS = 6


def mark_tableaux(
    exercise: Exercise,
    form: EqualityForm,
    reference: int,
    blocks: Sequence[Block],
    asides: Sequence[Aside],
) -> Marked:
    """Of the ways to read the first tableau and its signs, the one with the fewest errors."""
    entries = [token.entry for b in blocks for row in b.rows for token in row.tokens]
    entries += [entry for b in blocks for line in b.equations for _, entry in line.terms]
    precision = precision_of(entries)
    found, unread = openings(blocks, exercise, form, precision)
    near = [o for o in found if o.block == found[0].block and _is_near(o, found[0])]
    results: list[Marked] = []
    for opening in near[:_MOST_OPENINGS]:
        try:
            marker = _Marker(exercise, opening, Route(reference), asides, precision)
            if unread and not results and (marker.route.void or marker.route.skipped):
                raise unread  # That block was no preparation, but the first tableau.
            results.append(marker.mark(blocks[opening.block :]))
        except UnreadableWork:
            if not results:
                raise
        if not opening.start.procedure.has_objective or not _is_doubtful(results[-1]):
            break
    return min(results, key=lambda marked: len(marked.errors))


def _is_doubtful(marked: Marked) -> bool:
    """Whether other signs, or another start, might leave fewer errors."""
    found = marked.errors
    elsewhere = all(
        f.charge is not Charge.SETUP and "z" not in [c.row for c in f.cells] for f in found
    )
    return len(found) > 1 or not elsewhere


def _is_near(opening: Opening, best: Opening) -> bool:
    return opening.start == best.start or opening.cost <= best.cost + 1


class _Marker:
    def __init__(
        self,
        exercise: Exercise,
        opening: Opening,
        route: Route,
        asides: Sequence[Aside],
        precision: int | None,
    ) -> None:
        self.exercise, self.start, self.route, self.asides = exercise, opening.start, route, asides
        self.standing, rows, findings, route.skipped = judge_setup(opening, precision)
        route.void = any(f.variant == "unrelated" for f in findings)
        route.visit(frozenset(self.standing.own.now.basis))
        self.reader = Reader(opening.signs, precision, {})
        self.steps: list[StepReport] = []
        self.shown: set[str] = set()  # the habits in F and G that have been charged
        self._record(rows, findings, None)

    def mark(self, blocks: Sequence[Block]) -> Marked:
        """`blocks` begins with the first tableau, which is already marked."""
        written, resume = {frozenset(self.standing.own.now.basis): blocks[0]}, 1
        for k, block in enumerate(blocks):
            if k < resume:
                continue
            self._measure(block.line)
            account, later = self._account(self.standing, block), blocks[k + 1 :]
            if back := return_to_earlier(self.standing, account, block, written, self._account):
                self._advance(back)
                account = self._account(self.standing, block)
            resume = k + rebuilding(self.standing, account, later, self._account)
            if resume == k and not (later and self._is_half_done(account, later[0])):
                self._advance(account)
                written[frozenset(self.standing.own.now.basis)] = block
        self._measure(None)
        return self._marked()

    def _account(self, standing: Standing, block: Block) -> Account:
        last = standing.sheet
        frame, own = last.frame, standing.own.now
        names = {key(name): j for j, name in enumerate(frame.names)}
        sheets = []
        for grid in grids_of(block, self.exercise, self.start, frame.names, last.grid):
            basis = [own.basis[i] for i in standing.order]
            unlabelled = tuple(row._replace(label=None) for row in grid.body)
            shown = grid if standing.procedure.labelled else replace(grid, body=unlabelled)
            try:
                sheets += readings(shown, _relabelled(standing), names, basis)
            except UnreadableWork:
                if not sheets:
                    raise
        account = best_account(standing, sheets, read_statement(block.remarks, names), self.reader)
        absent = [
            r.comparison for r in account.rows if r.comparison.written.source.line == UNWRITTEN
        ]
        if any(row.wrong for row in absent):
            raise rows_refused(block, len(own.rows) - len(absent), len(own.rows))
        return account

    def _is_half_done(self, account: Account, following: Block) -> bool:
        """Whether some rows only wait for the next tableau, which finishes the same pivot."""
        spoilt = [row for row in account.rows if row.comparison.wrong]
        waiting = all(r.mistake and r.mistake.code is Code.ROW_NOT_UPDATED for r in spoilt)
        if not waiting or (not spoilt and account.ops) or not (spoilt or account.mislabelled):
            return False
        later = self._account(self.standing, following)
        if not account.ops:
            return len(later.ops) == 1
        return later.ops == account.ops and later.cost < account.cost

    def _advance(self, account: Account) -> None:
        before, sheet, ops = self.standing, account.sheet, account.ops
        unrelated = is_unrelated(account.rows)
        pivot = self._pivot_cell(account) if len(ops) == 1 and not unrelated else None
        if unrelated:
            findings = [Finding(Code.CELL_WRONG, Charge.WHOLE, (), "unrelated")]
        else:
            findings = [*self._choice(account, pivot), *row_findings(sheet, account.rows)]
            findings += _labels(account)
        if len(ops) > 1 and not unrelated:
            findings.insert(
                0, Finding(Code.STEP_SKIPPED, Charge.WHOLE, (), "", {"count": len(ops)})
            )
            self.route.skipped += len(ops) - 1
        guarded = self._follow(account, worked=not unrelated)
        self.standing = replace(advanced(before, account), guarded=guarded)
        astray = self.standing.truth != self.standing.own or not self.route.straight
        if ops and astray and not findings and self._flawed():
            findings = [Finding(Code.FOLLOW_THROUGH)]
        self._record(account.rows, findings, pivot)

    def _flawed(self) -> bool:
        return any(errors(step.findings) for step in self.steps)

    def _follow(self, account: Account, worked: bool) -> bool:
        """Put the moves on the route, and say whether a basis has come back by now."""
        before, route = self.standing, self.route
        guarded, truth = before.guarded, before.truth
        route.straight &= worked and account.legal
        for k, op in enumerate(account.moves):
            if self._flawed():
                route.straight &= bool(truth and op in before.procedure.legal(truth.now, guarded))
            truth = truth and truth.after(before.procedure, [op])
            shown = k < len(account.unseen) or k == len(account.moves) - 1
            basis = before.views(account.moves[: k + 1])[0].basis
            guarded |= route.visit(frozenset(basis), worked and shown)
        return guarded

    def _pivot_cell(self, account: Account) -> Cell:
        """In the tableau before. A variable that leaves the normal equations has no column."""
        standing, (row, column, leaves) = self.standing, account.ops[0]
        place = standing.order.index(row)
        cell = standing.sheet.cell(standing.sheet.body[place], self.steps[-1].labels[place], column)
        return cell._replace(row=cell.column, column="", place="rhs") if leaves else cell

    def _choice(self, account: Account, pivot: Cell | None) -> list[Finding]:
        if account.legal or pivot is None:
            return []
        standing, op = self.standing, account.ops[0]
        views = standing.views(account.unseen)
        view = next((v for v in views if op.leaves or v.entry(op.row, op.column)), views[0])
        fault = standing.procedure.fault(view, op, standing.guarded)
        names = standing.sheet.frame.names
        labels = [self.steps[-1].labels[standing.order.index(i)] for i in range(len(view.rows))]
        name = labels[op.row] if fault.of_row else names[op.column]
        return [choice_finding(fault, name, labels if fault.of_row else names, [pivot])]

    def _record(self, rows: Sequence[Judged], findings: list[Finding], pivot: Cell | None) -> None:
        sheet, own = self.standing.sheet, self.standing.own
        self.reader.earlier[own.now.basis] = own
        if cells := rounded_cells(sheet, rows):
            findings = [*findings, Finding(Code.ROUNDED, None, cells)]
        columns = tuple(sheet.frame.names[j] for j in sheet.columns)
        labels = tuple(row.label for row in rows[: len(sheet.body)])
        self.steps.append(
            StepReport(len(self.steps), tuple(findings), sheet.grid, columns, labels, pivot)
        )

    def _measure(self, end: int | None) -> None:
        """Check the lines F and G that stand between the last tableau and the line `end`."""
        standing, step = self.standing, self.steps[-1]
        asides = [a for a in self.asides if step.grid.line < a.line < (end or a.line + 1)]
        self.asides = [aside for aside in self.asides if aside not in asides]
        if not asides or not isinstance(standing.procedure, MinAngle):
            return
        views = [view for ops in standing.unseen() for view in standing.views(ops)]
        choices = [min_angle.measures(view) for view in views]
        columns, names = standing.sheet.columns, standing.sheet.frame.names
        habits, hidden = table_habits(views[0], self.shown), standing.own.now.basis
        checked = check_measures(
            asides, columns, names, choices, self.reader.precision, hidden, habits
        )
        self.standing = replace(standing, allowed=checked.allowed)
        findings = [
            f for f in step.findings if not checked.findings or f.code != Code.FOLLOW_THROUGH
        ]
        grid = replace(step.grid, objectives=checked.rows)
        self.steps[-1] = replace(step, grid=grid, findings=(*findings, *checked.findings))

    def _marked(self) -> Marked:
        standing, procedure = self.standing, self.standing.procedure
        runs = list(standing.unseen())
        views = [view for ops in reversed(runs) for view in standing.views(ops)]
        verdicts = {verdict for view in views for verdict in procedure.verdicts(view)}
        truths = [standing.truth.after(procedure, ops) for ops in runs] if standing.truth else []
        left = min((self._left(truth) for truth in truths if truth), default=None)
        real = len(procedure.form.columns)
        exact = [v.after(procedure, ops) for ops in reversed(runs) for v in standing.versions]
        points = [tuple(v.now.point(real)) for v in (*exact, standing.rounded) if v]
        progress = self.route.progress(bool(verdicts), left)
        ahead = partial(after_tableau, standing, self.steps[-1].labels, self.reader.signs.row)
        return Marked(self.steps, progress, frozenset(verdicts), tuple(points), ahead)

    def _left(self, version: Version) -> int:
        """The moves that are still to be made, up to as many as the reference path has."""
        procedure, count = self.standing.procedure, 0
        now = version
        guarded, seen = self.standing.guarded, set(self.route.seen)
        while not procedure.verdict(now.now) and count < max(1, self.route.reference):
            ahead = [
                v for op in procedure.legal(now.now, guarded) if (v := now.after(procedure, [op]))
            ]
            fresh = [v for v in ahead if frozenset(v.now.basis) not in seen] if guarded else []
            now, count = next(iter(fresh or ahead), now), count + 1
            guarded |= frozenset(now.now.basis) in seen
            seen.add(frozenset(now.now.basis))
        return count


def _relabelled(standing: Standing) -> Sheet:
    """The last sheet, without the labels of rows that have no basic variable."""
    sheet, own = standing.sheet, standing.own.now
    body = [
        row._replace(label=None) if own.basis[i] >= len(own.columns) else row
        for row, i in zip(sheet.grid.body, standing.order)
    ]
    return replace(sheet, grid=replace(sheet.grid, body=tuple(body)))


def _labels(account: Account) -> list[Finding]:
    sheet, basis = account.sheet, account.expected[0].now.basis
    names = sheet.frame.names
    places = [sheet.misnamed[0]] if sheet.misnamed else account.mislabelled
    found = []
    for k in places[:1]:
        row, i = sheet.body[k].source, account.order[k]
        cells = (Cell(row.label or "", "basis", row.line, "label", row.label or ""),)
        if basis[i] >= len(names):
            continue
        variant = "" if any(op.row == i for op in account.moves) else "other"
        facts = {"label": row.label, "entering": names[basis[i]]}
        found.append(Finding(Code.LABEL_NOT_UPDATED, Charge.SLIP, cells, variant, facts))
    return found
