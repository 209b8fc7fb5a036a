"""Compares a student's constraints with a story's, one by one and by meaning."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..formats.plain import write_sum
from ..solver import Constraint, Relation
from ..solver.implication import Half, consistent, halves, implied, non_negative
from ..solver.models import Condition, Model
from .findings import Finding
from .marks import mistake, note


class Comparison(NamedTuple):
    findings: list[Finding]  # one for each wrong, missing or added constraint
    unsigned: list[str]  # the variables that may still be negative
    notes: list[Finding]  # the miscopied constants that leave the region as it is


def compare(model: Model, rows: Sequence[Constraint]) -> Comparison:
    """A row is sound if the story implies it, and a condition met if sound rows imply it."""
    signs, parts = non_negative(len(model.variables)), _parts(model)
    own = list(dict.fromkeys(halves(*rows)))
    sound = [[half for half in own if implied(half, part)] for part in parts]
    false = [row for row in rows if not all(any(h in s for s in sound) for h in halves(row))]

    def met(condition: Condition, granted: Sequence[Half] = ()) -> bool:
        return all(
            any(implied(half, [*some, *signs, *granted]) for some in sound)
            for half in halves(condition.row)
        )

    unmet = [condition for condition in model.conditions if not met(condition)]
    stated = {*halves(*[c.row for c in model.conditions]), *signs}
    weak = [row for row in rows if row not in false and not stated.issuperset(halves(row))]
    partial = [r for r in rows if r not in false + weak and any(_same_line(r, c) for c in unmet)]
    pairs = _paired(model, [*false, *weak, *partial], false, unmet, set(own))
    halved = {pairs[row]: row for row in partial if row in pairs}  # an inequality for an equation
    absent = [condition for condition in unmet if condition not in pairs.values()]
    mostly_met = 2 * (len(unmet) - len(halved)) <= len(model.conditions)
    for condition in [*halved, *absent] if mostly_met else []:
        charged = [c.row for c in (*absent, *pairs.values()) if c != condition]
        if met(condition, halves(*charged)):  # it follows once the charged rows are mended
            absent = [c for c in absent if c != condition]
            pairs = {row: c for row, c in pairs.items() if c != condition}
    findings = [_diagnosed(model, row, condition) for row, condition in pairs.items()]
    findings += [mistake("constraint-missing", c.role, **_facts(model, c)) for c in absent]
    findings += _added(model, [row for row in false if row not in pairs])
    unsigned = [
        name
        for name, sign in zip(model.variables, signs)
        if not any(implied(sign, some) for some in (own, *sound))
    ]
    unwritten = [c for c in model.conditions if c not in unmet and not {*halves(c.row)} & {*own}]
    notes = [
        note("rhs-wrong", "harmless", written=_shown(model, row), **_facts(model, condition))
        for row in weak
        for condition in unwritten
        if row not in pairs and _differences(row, condition.row)[1] == [len(model.variables)]
    ]
    return Comparison(findings, unsigned, notes)


def _added(model: Model, rows: Sequence[Constraint]) -> list[Finding]:
    """One bound put on several variables, as in `x1, x2 >= 1`, is one mistake."""
    groups: dict[object, list[str]] = {}
    for row in rows:
        is_bound = [a for a in row.coefficients if a] == [1]
        key = (row.relation, row.rhs) if is_bound else row
        groups.setdefault(key, []).append(_shown(model, row))
    return [mistake("constraint-extra", written=", ".join(group)) for group in groups.values()]


def _parts(model: Model) -> list[list[Half]]:
    """The whole model; or, as an infeasible one implies anything, its conditions role by role."""
    signs = non_negative(len(model.variables))
    whole = [*signs, *halves(*[c.row for c in model.conditions])]
    if consistent(whole):
        return [whole]
    roles = dict.fromkeys(c.role for c in model.conditions)
    groups = [halves(*[c.row for c in model.conditions if c.role == role]) for role in roles]
    return [signs, *[[*signs, *group] for group in groups]]


def _paired(
    model: Model,
    rows: Sequence[Constraint],
    false: Sequence[Constraint],
    unmet: Sequence[Condition],
    own: set[Half],
) -> dict[Constraint, Condition]:
    """Each doubtful row with the condition that it is a near miss of, the nearest first."""
    offers = [
        (_distance(row, condition.row), condition not in unmet, i, k)
        for i, row in enumerate(rows)
        for k, condition in enumerate(model.conditions)
        if condition in unmet
        or (row in false and (_same_line(row, condition) or not own >= {*halves(condition.row)}))
    ]
    pairs: dict[Constraint, Condition] = {}
    for distance, _, i, k in sorted(offers):
        row, condition = rows[i], model.conditions[k]
        near = distance <= max(1, sum(map(bool, condition.row.coefficients)) // 2)
        if near and row not in pairs and condition not in pairs.values():
            pairs[row] = condition
    return pairs


def _same_line(row: Constraint, condition: Condition) -> bool:
    return not _distance(row, condition.row)


def _entries(row: Constraint) -> tuple[Fraction, ...]:
    return (*row.coefficients, row.rhs)


def _differences(row: Constraint, true: Constraint) -> tuple[Fraction, list[int]]:
    """The scale at which the fewest entries differ, and the places of those."""
    pairs = list(zip(_entries(row), _entries(true)))
    scales = [Fraction(1), *[a / b for a, b in pairs[:-1] if a and b]]
    found = [(s, [j for j, (a, b) in enumerate(pairs) if a != s * b]) for s in scales]
    return min(found, key=lambda item: len(item[1]))


def _distance(row: Constraint, true: Constraint) -> int:
    """Rows with no variable in common are as far apart as can be."""
    shared = any(a and b for a, b in zip(row.coefficients, true.coefficients))
    return len(_differences(row, true)[1]) if shared else len(row.coefficients) + 2


def _diagnosed(model: Model, row: Constraint, condition: Condition) -> Finding:
    facts = {"written": _shown(model, row), **_facts(model, condition)}
    _, places = _differences(row, condition.row)
    if not places:
        turned = Relation.EQ not in (row.relation, condition.row.relation)
        strict = "equation" if row.relation is Relation.EQ else "inequality"
        return mistake("relation-wrong", "reversed" if turned else strict, **facts)
    if places == [len(model.variables)]:
        quiet = condition.role == "signal" and not row.rhs
        return mistake("noise-missing" if quiet else "rhs-wrong", **facts)
    if len(places) == 1:
        return mistake("coefficient-wrong", variable=model.variables[places[0]], **facts)
    return mistake("constraint-wrong", **facts)


def _facts(model: Model, condition: Condition) -> dict[str, object]:
    return {"place": condition.place, "right": _shown(model, condition.row)}


def _shown(model: Model, row: Constraint) -> str:
    return f"{write_sum(zip(row.coefficients, model.variables))} {row.relation} {row.rhs}"
