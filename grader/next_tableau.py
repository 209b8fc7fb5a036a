"""Marks the tableau after a given one, by putting the work up to there in front of it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ..formats import UnreadableWork
from ..formats.fields import Passage
from ..formats.given_tableau import Given
from ..formats.notation import NOTATIONS, Notation
from ..formats.work.blocks import parse_work
from ..formats.work.words import key
from ..solver import Rule, Tableau
from .findings import Cell, Charge, Code, Finding, errors
from .first import best_setups
from .marker import Marker
from .objectives import Conventions


@dataclass(frozen=True, slots=True)
class NextTableau:
    pivot: tuple[int, int] | None  # the one that the numbers show
    findings: tuple[Finding, ...]  # on the arithmetic alone
    written: Tableau


def mark_next(given: Given, passage: Passage) -> NextTableau:
    """The reading with the fewest errors, of those that the passage's layout allows."""
    readings, failures = [], []
    for notation in _notations(given.exercise.notation, passage.text):
        try:
            readings.append(_reading(given, passage, notation))
        except UnreadableWork as error:
            failures.append(error)
    if not readings:
        raise failures[0]
    return min(readings, key=lambda made: (made.pivot is None, len(errors(made.findings))))


def _notations(own: Notation, text: str) -> list[Notation]:
    """The exercise's own, unless the layout shows another: equations, or rows cj and zj."""
    if all("=" in line for line in text.split("\n") if line.strip()):
        return [own if own.equations else NOTATIONS["dictionary"]]
    if re.search(r"(?i)z_?\{?j", text):
        others = [] if own.cost_rows else [NOTATIONS["cj-zj"], NOTATIONS["condensed"]]
    else:
        others = [NOTATIONS["standard"]] if own.cost_rows or own.equations else []
    return [own, *others]


def _reading(given: Given, passage: Passage, notation: Notation) -> NextTableau:
    exercise = replace(given.exercise, kind="simplex", rule=Rule.ANY, ties=None, notation=notation)
    # The word keeps two dictionaries apart where a redundant row has been dropped.
    lead_in = replace(given, exercise=exercise).lead_in() + "\n\nthen\n\n"
    shift = passage.line - 1 - lead_in.count("\n")
    try:
        marker = _marked(replace(given, exercise=exercise), lead_in + passage.text)
    except UnreadableWork as error:
        line = max(passage.line, (error.line or 0) + shift)
        raise UnreadableWork(error.cause, error.remedy, line=line) from None
    steps = marker.steps[given.index + 1 :]
    pivots = [step.pivot for step in steps if step.pivot]
    if not steps or len(pivots) > 1:
        cause = "more than one pivot is made" if steps else "no tableau was found here"
        raise passage.unreadable(cause, "Give the one next tableau, laid out like the first.")
    findings = [
        replace(f, cells=tuple(cell._replace(line=cell.line + shift) for cell in f.cells))
        for step in steps
        for f in step.findings
        if f.charge is not Charge.CHOICE and f.code is not Code.FOLLOW_THROUGH
    ]
    if exercise.grading.exact and not errors(findings):
        findings = [_inexact(f) if f.code is Code.ROUNDED else f for f in findings]
    pivot = _place(given.tableau, pivots[0]) if pivots else None
    return NextTableau(pivot, tuple(findings), marker.positions(marker.standing.own)[0].tableau)


def _marked(given: Given, text: str) -> Marker:
    """The signs are those of the given tableau, so no other reading of them is tried."""
    exercise, path = given.exercise, given.path
    first, *rest = parse_work(text, exercise.problem.variables, len(path.form.rows)).blocks
    setup = next(best_setups(first, exercise, path))
    marker = Marker(exercise, path, setup, Conventions(exercise.notation))
    marker.mark(rest)
    return marker


def _inexact(finding: Finding) -> Finding:
    return Finding(Code.CELL_WRONG, Charge.SLIP, finding.cells, "inexact")


def _place(tableau: Tableau, cell: Cell) -> tuple[int, int] | None:
    rows, columns = list(map(key, tableau.basic_names)), list(map(key, tableau.columns))
    row, column = key(cell.row), key(cell.column)
    return (rows.index(row), columns.index(column)) if row in rows and column in columns else None
