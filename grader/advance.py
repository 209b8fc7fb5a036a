"""From the account of a tableau to its findings, and to where the work then stands."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from ..formats import UnreadableWork
from ..solver.row import Row
from .account import Account
from .arithmetic import Judged, rounded_cells, row_findings
from .compare import UNSCALED, Comparison
from .cost_rows import with_echoes, z_column_findings
from .findings import Cell, Charge, Code, Finding
from .objectives import Conventions, Placed, is_priced, shown_phases
from .state import Standing, State

_MOST_MENDED = 4


def tableau_findings(
    account: Account, standing: Standing, conventions: Conventions
) -> list[Finding]:
    """All that is wrong with the tableau itself, given the move that led to it."""
    sheet = account.sheet
    findings = row_findings(sheet, account.rows)
    if account.costs:
        findings = [with_echoes(finding, account.costs.echoes) for finding in findings]
        findings += account.costs.findings
    findings += z_column_findings(account.body, [row for _, row in account.objectives])
    findings += _label_findings(account, standing)
    findings += _lost_rows(account, standing)
    for placed, row in _kept(account).values():
        if placed.phase in conventions.reversed_rows and placed.phase not in standing.titles:
            written = placed.written
            filled = [j for j in sheet.columns if written.values[j]]
            cells = tuple(
                sheet.cell(written, row.label, j, -row.comparison.expected.at(j)) for j in filled
            )
            facts = {"sense": sheet.frame.form.problem.sense}
            variant = "phase-one" if placed.phase == 1 else ""
            findings.append(Finding(Code.OBJECTIVE_SIGN, Charge.SETUP, cells, variant, facts))
    if cells := rounded_cells(sheet, account.rows):
        findings.append(Finding(Code.ROUNDED, None, cells))
    return findings


def unpriced_finding(account: Account, standing: Standing) -> Finding | None:
    """The error that this tableau has, should the next one not price its objective row out."""
    placed, row = _kept(account)[standing.phases[0]]
    if placed.unpriced is None or is_priced(placed.unpriced, account.basis):
        return None
    basic = [j for j in account.basis if placed.written.values[j]]
    cells = tuple(account.sheet.cell(placed.written, row.label, j) for j in basic)
    return Finding(Code.NOT_PRICED_OUT, Charge.SETUP, cells) if cells else None


def advance(
    account: Account, standing: Standing, conventions: Conventions, origin: State | None
) -> Standing:
    """Where the work stands after this tableau. `origin` is the true first tableau."""
    kept = _kept(account)
    turned = {p for p in kept if p in conventions.reversed_rows and p not in standing.titles}

    def state(row_of: Callable[[Comparison], Row]) -> State:
        def value(judged: Judged) -> Row:
            return row_of(judged.comparison)

        objectives = {
            p: value(row).negated() if p in turned else value(row) for p, (_, row) in kept.items()
        }
        return State(account.basis, tuple(map(value, account.body)), objectives)

    rows = [row.comparison for row in account.rows]
    own, scales = state(Comparison.as_meant), [row.comparison.scale for row in account.body]
    if any(row.mistake and row.mistake.variant == "used" for row in account.rows):
        # The undivided row was taken for a divided one, and will go on being.
        own = replace(own, rows=tuple(map(Row.times, own.rows, scales)))
        scales = [UNSCALED] * len(scales)
    truth = _truth(account, standing, origin, kept)
    mended = [state(Comparison.mended)] if any(row.wrong for row in rows) else []
    # A slip that this tableau did not carry on is over, unless new mistakes hide whether it did.
    mended += [v.after for v in account.versions[1:] if mended or v.before != standing.own]
    rounds = standing.rounded is not None or any(row.rounded for row in rows)
    return Standing(
        own,
        truth,
        tuple(mended[:_MOST_MENDED]) if own != truth else (),
        state(Comparison.as_written) if any(row.rounded or row.meant for row in rows) else None,
        shown_phases([own, truth or own], account.sheet.frame.real),
        account.sheet.dropped,
        tuple(scales),
        tuple(row.source.label for row in account.sheet.body),
        {
            **standing.signs,
            **{p: row.written.sign * (-1 if p in turned else 1) for p, (row, _) in kept.items()},
        },
        {p: row.written.source.label for p, (row, _) in kept.items()},
        account.precision and account.precision + standing.blurred,
        state(Comparison.mended_as_rounded) if rounds and mended else None,
        standing.blurred or (rounds and any(row.wrong for row in rows)),
        account.costs.wrong_costs if account.costs else standing.costs,
    )


def _truth(
    account: Account, standing: Standing, origin: State | None, phases: Collection[int]
) -> State | None:
    """The true tableau at the student's basis, in the student's order of rows."""
    basis = account.basis
    truth = next((after for before, after in account.versions if before == standing.truth), None)
    if truth is None or truth.basis != basis:
        truth = origin.at_basis(basis) if origin and len(set(basis)) == len(basis) else None
        truth = truth and truth.select([truth.basis.index(j) for j in basis])
    if truth is None or truth.objectives.keys() == set(phases):
        return truth
    return State(basis, truth.rows, {p: truth.priced(account.sheet.frame.costs(p)) for p in phases})


def _kept(account: Account) -> dict[int, tuple[Placed, Judged]]:
    """Each phase's objective row: of one shown before and after pricing out, the latter."""
    rows = sorted(account.objectives, key=lambda pair: (pair[0].phase, pair[0].unpriced is None))
    return {placed.phase: (placed, row) for placed, row in rows}


def _label_findings(account: Account, standing: Standing) -> Iterator[Finding]:
    sheet, names = account.sheet, account.sheet.frame.names
    rows = [*account.mislabelled, *(sheet.misnamed or ())[:1]]
    if rows:
        source, old = sheet.body[rows[0]].source, account.order[rows[0]]
        cells = tuple(
            Cell(label, "basis", sheet.body[i].source.line, "label", label)
            for i in rows
            if (label := sheet.body[i].source.label)
        )
        stale = account.move.pivot is not None and account.move.pivot[0] == old
        facts = {
            "label": source.label,
            "entering": names[account.basis[rows[0]]],
            "leaving": names[standing.own.basis[old]],
        }
        variant = "exchange" if sheet.misnamed else "" if stale else "other"
        yield Finding(Code.LABEL_NOT_UPDATED, Charge.SLIP, cells, variant, facts)


def _lost_rows(account: Account, standing: Standing) -> Iterator[Finding]:
    """A row may be dropped only if it says 0 = 0."""
    frame = account.sheet.frame
    if len(account.order) == len(standing.own.rows):
        return
    after = [state for version in standing.versions if (state := account.move.apply(version))]
    for i, basic in enumerate(after[0].basis):
        rows = [state.rows[i].numerators for state in after]
        if i not in account.order and all(any(row[: frame.real]) or row[-1] for row in rows):
            if basic < frame.real:
                cause = f"this tableau has no row for {frame.names[basic]}"
                raise UnreadableWork(cause, "Write every row.", line=account.sheet.grid.line)
            yield Finding(
                Code.CELL_WRONG, Charge.SLIP, (), "row-lost", {"name": frame.names[basic]}
            )
