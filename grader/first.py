"""Chooses the reading of a first tableau, and judges it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..formats import Exercise, UnreadableWork
from ..formats.work.records import Block
from ..solver import Method, Solution
from ..solver.problem import NON_NEGATIVE
from .account import Account, give_account
from .arithmetic import is_another_problem
from .findings import Cell, Charge, Code, Finding, errors
from .framing import natural_setup, setups
from .inference import explain, is_invented
from .objectives import Conventions
from .own_form import Setup
from .state import STAY


def best_setups(block: Block, exercise: Exercise, reference: Solution) -> Iterator[Setup]:
    """The reading of the first tableau that leaves the least wrong, then any that are as good."""
    found: list[Setup] = []
    failure, first, conventions = None, None, Conventions(exercise.notation)
    # With a header and no choice of conversion, no other reading can do without the one slip.
    plain = all(bound is NON_NEGATIVE for bound in exercise.problem.bounds)
    for setup in setups(block, exercise, reference):
        if isinstance(setup, UnreadableWork):
            failure = failure or setup
        elif account := give_account(setup.sheet, setup.start, STAY, conventions, fixed=True):
            doubts = len(first_findings(setup, account, (), exercise.method is Method.DUAL))
            doubts += any(row.unpriced for row, _ in account.objectives)
            cost = account.cost + 3 * len(setup.faults) + 0.3 * doubts + account.guesswork
            found.append(replace(setup, cost=cost, account=account))
            if first is None and (not cost or (cost == 1 and plain and setup.sheet.grid.names)):
                yield (first := found[-1])
    if min((setup.cost for setup in found), default=0) > 1:
        found += _later_starts(found, reference, conventions)
    found.sort(key=lambda setup: setup.cost)
    if not found or (failure and found[0].faults):
        raise failure or UnreadableWork("the first tableau cannot be read", line=block.line)
    close = [setup for setup in found[:4] if setup.cost < found[0].cost + 0.5]
    yield from (setup for setup in close if setup is not first)


def _later_starts(
    found: Sequence[Setup], reference: Solution, conventions: Conventions
) -> list[Setup]:
    """The readings as a tableau at another basis: one that was named, or one some pivots on."""
    later, seen = [], []
    for setup in found:
        if setup.sheet.grid not in seen and (natural := natural_setup(setup, reference)):
            account = explain([natural.sheet], natural.start, conventions)
            whole = len(account.order) >= len(reference.steps[-1].tableau.rows)
            if whole and not is_invented(account):
                later.append(replace(natural, cost=account.cost + 1.01))
        seen.append(setup.sheet.grid)
    return later


def first_findings(
    setup: Setup, account: Account, found: Sequence[Finding], dual: bool
) -> list[Finding]:
    """Recast what was `found` in the cells as set-up errors, and add the basis's faults."""
    findings = [*setup.faults, *[_recast(setup, account, finding) for finding in found]]
    spoilt = {cell.line for finding in errors(findings) for cell in finding.cells}
    basis = list(_basis_faults(setup, account, spoilt))
    basis = [f for f in basis if not (dual and f.code is Code.INFEASIBLE_START)]
    if setup.faults:
        return findings
    for code in dict.fromkeys(finding.code for finding in basis):
        alike = [finding for finding in basis if finding.code is code]
        findings.append(replace(alike[0], cells=tuple(c for f in alike for c in f.cells)))
    frame = setup.sheet.frame
    shown = {*setup.sheet.columns, *(row.basic for row in setup.sheet.body)}
    artificials = [j for j in range(frame.real, len(frame.names)) if j in shown]
    if artificials and not basis and not frame.big_m and 1 not in account.phases:
        facts = {"right": [frame.names[j] for j in artificials]}
        findings.append(Finding(Code.SETUP_WRONG, Charge.SETUP, (), "no-phase-one", facts))
    return findings


def as_setup(account: Account, found: Sequence[Finding]) -> list[Finding]:
    """Recast the findings of a first tableau that was read in the solver's own order."""
    lines = {row.source.line for row in account.sheet.body}
    return [
        Finding(
            Code.SETUP_WRONG, Charge.SETUP, f.cells, "" if f.cells[0].line in lines else "objective"
        )
        if f.code in (Code.CELL_WRONG, Code.SIGN_SLIP) and f.cells
        else f
        for f in found
    ]


def is_not_this_problem(account: Account, exercise: Exercise) -> bool:
    """An objective row that is priced out repeats the slips of the other rows, and is left out."""
    frame = account.sheet.frame
    slacks = all(frame.form.structural <= j < frame.real for j in account.basis)
    copies = account.rows if slacks else account.body
    copied = not exercise.basis and is_another_problem(copies, frame.form.structural)
    return copied or is_invented(account)


def _recast(setup: Setup, account: Account, finding: Finding) -> Finding:
    if finding.charge is None or finding.code is Code.OBJECTIVE_SIGN:
        return finding
    if finding.code is Code.LABEL_NOT_UPDATED:
        return replace(finding, code=Code.SETUP_WRONG, charge=Charge.SETUP, variant="label")
    match, cell = setup.match, finding.cells[0]
    lines = [row.source.line for row in account.sheet.body]
    r = match.rows.get(lines.index(cell.line)) if cell.line in lines else None
    if r is None:
        variant = "rounding" if finding.variant == "rounding" else "objective"
        return Finding(Code.SETUP_WRONG, Charge.SETUP, finding.cells, variant)
    origin, scale = match.form.origins[r], match.scales[lines.index(cell.line)]
    if finding.code is Code.SIGN_SLIP and cell.place == "rhs":
        if origin.sign * scale < 0:
            return Finding(Code.RHS_NOT_NEGATED, Charge.SETUP, finding.cells)
        if origin.sign < 0:
            return Finding(Code.RHS_NOT_NEGATED, Charge.SETUP, finding.cells, "only")
    variant = "rounding" if finding.variant == "rounding" else ""
    if origin.slack is not None and cell.column == account.sheet.frame.names[origin.slack]:
        variant = "slack" if finding.code is Code.SIGN_SLIP and len(finding.cells) == 1 else variant
    return Finding(Code.SETUP_WRONG, Charge.SETUP, finding.cells, variant)


def _basis_faults(setup: Setup, account: Account, spoilt: set[int]) -> Iterator[Finding]:
    sheet, frame = account.sheet, account.sheet.frame
    phase_one = 1 in account.phases
    mendable = phase_one and any(j >= frame.real and j not in account.basis for j in sheet.columns)
    for row, basic in zip(account.body, account.basis):
        written = row.comparison.written
        if written.source.line in spoilt:
            continue
        label = written.source.label or str(account.body.index(row) + 1)
        cell = sheet.cell(written, row.label, -1)
        if written.values[basic] is None:
            yield Finding(
                Code.ARTIFICIAL_MISSING,
                Charge.SETUP,
                (Cell(label, "basis", cell.line, "label", label),),
            )
        elif (written.values[-1] or 0) < 0 and not mendable:
            yield Finding(Code.INFEASIBLE_START, Charge.SETUP, (cell,))


def method_findings(account: Account, exercise: Exercise, reference: Solution) -> list[Finding]:
    """A sound start is still wrong if it is not the one that the exercise names."""
    method, start = exercise.method, reference.steps[0].tableau
    if exercise.basis and set(start.basis) != set(account.basis):
        facts = {"right": list(exercise.basis)}
        return [Finding(Code.SETUP_WRONG, Charge.SETUP, (), "basis", facts)]
    # Big-M is also written with M's coefficients in a row of their own.
    wrong = {
        Method.TWO_PHASE: account.sheet.frame.big_m,
        Method.BIG_M: account.phases == {1},
        Method.DUAL: len(account.sheet.frame.names) > account.sheet.frame.real,
    }
    facts = {"method": method}
    return [Finding(Code.SETUP_WRONG, Charge.SETUP, (), "method", facts)] * wrong.get(method, False)
