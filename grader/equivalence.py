"""Compares a restated problem's objective and rows with those that it should have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from ..formats import Exercise
from ..formats.numbers import Number
from ..solver import Relation, Sense
from ..solver.conversions import Condition, Sum, ratio, substituted, total, without_constant
from .findings import Finding, errors
from .marks import Mark, agrees, mistake, note
from .pairing import likeness
from .restated import Restated, sign_of, write_condition, write_terms

HALF = Fraction(1, 2)


def loss(marks: Sequence[Mark]) -> Fraction:
    """The share of the score that the marks lose."""
    lost = sum(m.weight * (1 if m.lost is None else m.lost) for m in marks if errors(m.findings))
    return Fraction(lost) / sum(mark.weight for mark in marks)


def best(attempts: Iterable[list[Mark]]) -> list[Mark]:
    """The first of those that lose least. Nothing is tried after one that loses nothing."""
    kept: list[Mark] = []
    for marks in attempts:
        if not kept or loss(marks) < loss(kept):
            kept = marks
        if not loss(kept):
            break
    return kept


def objective_mark(sense: Sense, wanted: Sum, stated: Restated, typed: Sum, weight: int) -> Mark:
    """`typed` is the student's objective in the variables of `wanted`. Max f is also min -f."""
    facts = {
        "written": f"{stated.sense} {write_terms(stated.objective)}",
        "expected": f"{sense} {write_terms(wanted)}",
    }
    goal = total([(1 if stated.sense is sense else -1, wanted)])
    factor = ratio(without_constant(typed), without_constant(goal))
    if typed == goal:
        return Mark("objective", weight)
    if factor is None or (abs(factor) != 1 and len(without_constant(goal)) < 2):
        near = max(likeness(goal, typed), likeness(wanted, typed)) > 0
        return Mark(
            "objective", weight, [mistake("objective-wrong", **facts)], HALF if near else None
        )
    if factor < 0:
        return Mark("objective", weight, [mistake("objective-sign", "sense", **facts)], HALF)
    if typed.get("", 0) != factor * goal.get("", 0):
        return Mark("objective", weight, [mistake("constant-wrong", **facts)], HALF / 2)
    return Mark("objective", weight, [note("objective-scaled", **facts)])


def same(row: Condition, other: Condition) -> bool:
    factor = ratio(row.terms, other.terms)
    return factor is not None and other.scaled(factor).relation is row.relation


def is_trivial(row: Condition) -> bool:
    """It has no variable, and it is true."""
    return not row.names and all(half.get("", 0) <= 0 for half in row.halves())


def nearest_rows(wanted: dict[int, Condition], spare: Sequence[Condition]) -> dict[int, int]:
    """For each wanted row, the spare row that is most like it, if they share a variable."""
    pairs = [
        (-likeness(row.terms, other.terms), i, k)
        for i, row in wanted.items()
        for k, other in enumerate(spare)
        if set(row.names) & set(other.names)
    ]
    found: dict[int, int] = {}
    for _, i, k in sorted(pairs):
        if i not in found and k not in found.values():
            found[i] = k
    return found


def row_fault(wanted: Condition, row: Condition, facts: dict[str, str]) -> tuple[Finding, Fraction]:
    """Why `row` is not `wanted`, and the share of the row's marks that this costs."""
    left = ratio(without_constant(row.terms), without_constant(wanted.terms))
    if left is None:
        near = likeness(wanted.terms, row.terms) > 0
        return mistake("row-wrong", **facts), HALF if near else Fraction(1)
    scaled = wanted.scaled(left)
    if scaled.rhs == row.rhs:
        variant = "direction"
        if Relation.EQ in (wanted.relation, row.relation):
            variant = "equation" if wanted.relation is Relation.EQ else "inequality"
        return mistake("relation-wrong", variant, **facts), HALF
    lost = HALF if scaled.relation is row.relation else Fraction(3, 4)
    if scaled.rhs == -row.rhs:
        return mistake("rhs-not-negated", "row" if left < 0 else "alone", **facts), lost
    return mistake("rhs-wrong", **facts), lost


def eliminated(
    rows: Sequence[Condition], objective: Sum, names: Iterable[str]
) -> tuple[list[Condition], Sum]:
    """Each of these variables solved for from an equation, which its sign restriction replaces."""
    rows = list(rows)
    for name in names:
        equations = [row for row in rows if row.relation is Relation.EQ and name in row.terms]
        if equations:
            used = min(equations, key=lambda row: len(row.terms))
            change = {name: total([(-1 / used.terms[name], used.terms), (1, {name: Fraction(1)})])}
            rows = [_changed(row, change, name, used) for row in rows if row is not used]
            objective = substituted(objective, change)
    return rows, objective


def _changed(row: Condition, change: dict[str, Sum], name: str, used: Condition) -> Condition:
    result = row._replace(terms=substituted(row.terms, change))
    if name in row.terms and sign_of(row):
        return result.scaled(-used.terms[name] / row.terms[name])._replace(line=used.line)
    return result


def row_facts(wanted: Condition, row: Condition | None) -> dict[str, str]:
    return {"expected": write_condition(wanted), "written": write_condition(row) if row else ""}


def unrounded(stated: Restated, exercise: Exercise, exact: Iterable[Fraction]) -> Restated:
    """Each decimal that is a rounding of one of the exact numbers, as that number."""
    sizes = sorted({abs(value) for value in exact})

    def mended(value: Fraction) -> Fraction:
        places = next((k for k in range(13) if 10**k % value.denominator == 0), 0)
        if places < 2 or abs(value) in sizes:
            return value
        near = [size for size in sizes if agrees(Number(abs(value), places), size, exercise)]
        return near[0] * (1 if value > 0 else -1) if len(near) == 1 and near[0] else value

    def each(terms: Sum) -> Sum:
        return {name: mended(value) for name, value in terms.items()}

    rows = tuple(row._replace(terms=each(row.terms)) for row in stated.rows)
    changes = {name: each(terms) for name, terms in stated.changes.items()}
    return replace(stated, objective=each(stated.objective), rows=rows, changes=changes)


def with_rounding(marks: list[Mark]) -> list[Mark]:
    first, *rest = marks
    return [first._replace(findings=[*first.findings, note("rounded", "problem")]), *rest]
