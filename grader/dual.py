"""The `dual` kind: the dual of a problem, marked row by row."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain, combinations, islice, product

from ..formats import Exercise
from ..formats.fields import Field, Shape, write_fields
from ..formats.form_settings import check_has_dual
from ..solver import Bound, Problem, Relation, Sense
from ..solver.conversions import Condition, conditions_of, implied, objective_of, substituted
from ..solver.duality import NON_POSITIVE, anchors, dual, with_bound_rows
from ..solver.problem import FREE, NON_NEGATIVE
from .equivalence import (
    best,
    eliminated,
    is_trivial,
    loss,
    nearest_rows,
    objective_mark,
    row_facts,
    row_fault,
    same,
    unrounded,
    with_rounding,
)
from .findings import Finding
from .marks import Mark, mistake, report
from .pairing import Model, Pairing, exact_pairings, nearest_pairing
from .report import Report
from .restated import Restated, read_restated, sign_of, write_condition, write_restated

_MOST_FORMS = 256
_MOST_PAIRINGS = 32
_SIGNS = {1: "{} >= 0", -1: "{} <= 0", 0: "{} free"}
EXAMPLE = "min 3 y1 + 4 y2\nsubject to\n2 y1 + y2 >= 7\ny1 + 4 y2 = 6\ny1 >= 0\ny2 free"


def fields(exercise: Exercise) -> tuple[Field, ...]:
    return (Field("dual", Shape.PROBLEM, aliases=("problem", "answer"), example=EXAMPLE),)


def answer(exercise: Exercise) -> str:
    check_has_dual(exercise)
    return write_fields({"dual": write_restated(dual(exercise.problem))})


def grade(exercise: Exercise, work: str | bytes) -> Report:
    check_has_dual(exercise)
    typed, problem = read_restated(work), exercise.problem
    model = dual(problem)
    sums = [objective_of(model), *(row.terms for row in conditions_of(model))]
    stated = unrounded(typed, exercise, [value for terms in sums for value in terms.values()])
    marks = best(chain(_exact(problem, typed), _exact(problem, stated), _faulty(problem, stated)))
    return report(exercise, marks if stated == typed else with_rounding(marks))


def _duals(problem: Problem) -> Iterator[Problem]:
    """A bound may be a row, a shift or a sign, and each gives an equivalent dual."""
    options = [
        anchors(b)[: 1 if b in (NON_NEGATIVE, NON_POSITIVE) else None] for b in problem.bounds
    ]
    for chosen in islice(product(*options), _MOST_FORMS):
        if with_bound_rows(problem, chosen).constraints:
            yield dual(problem, chosen)


def _model(problem: Problem) -> Model:
    rows = [row.terms for row in conditions_of(problem) if not is_trivial(row)]
    return Model(problem.variables, objective_of(problem), rows, (1, -1))


def _exact(problem: Problem, stated: Restated) -> Iterator[list[Mark]]:
    for model in _duals(problem):
        for reading in (stated, *_merged(stated)):
            for pairing in _likeliest(model, reading):
                yield _marks(problem, model, reading, pairing)


def _likeliest(model: Problem, stated: Restated) -> list[Pairing]:
    """Parallel rows of the problem allow many pairings, which only the signs tell apart."""
    signs = _signs(stated)

    def clashes(pairing: Pairing) -> int:
        return sum(
            signs[name] != {_sign(bound, scale)} - {0}
            for own, bound in zip(model.variables, model.bounds)
            for name, scale in pairing[own].items()
        )

    return sorted(exact_pairings(_model(model), stated), key=clashes)[:_MOST_PAIRINGS]


def _sign(bound: Bound, scale: Fraction) -> int:
    return 0 if bound == FREE else 1 if (bound == NON_NEGATIVE) == (scale > 0) else -1


def _faulty(problem: Problem, stated: Restated) -> Iterator[list[Mark]]:
    size = len(stated.variables)
    for model in sorted(_duals(problem), key=lambda d: abs(len(d.variables) - size))[:3]:
        yield _marks(problem, model, stated, nearest_pairing(_model(model), stated)[1])
    other = replace(problem, sense=Sense.MIN if problem.sense is Sense.MAX else Sense.MAX)
    if (marks := best(_exact(other, stated))) and not loss(marks):
        finding = mistake("sense-confused", sense=problem.sense, other=other.sense)
        yield [Mark("objective", 1, [finding], Fraction(2, 3)), Mark("rows and signs", 1)]


def _merged(stated: Restated) -> Iterator[Restated]:
    """The answer with each u - v as one free variable, as splitting an equation leads to."""
    rows = [row for row in stated.rows if not sign_of(row)]
    sums, signs = [stated.objective, *(row.terms for row in rows)], _signs(stated)
    result = stated
    for u, v in combinations(stated.variables, 2):
        if {u, v} <= set(result.variables) and len(signs[u]) == len(signs[v]) == 1:
            turn = min(signs[u]) * min(signs[v])
            if all(terms.get(u, 0) == -turn * terms.get(v, 0) for terms in sums):
                kept = [r for r in result.rows if not (sign_of(r) and r.names[0] in (u, v))]
                result = replace(
                    result,
                    variables=tuple(name for name in result.variables if name != v),
                    objective=substituted(result.objective, {v: {}}),
                    rows=tuple(r._replace(terms=substituted(r.terms, {v: {}})) for r in kept),
                )
    if result is not stated:
        yield result


def _signs(stated: Restated) -> dict[str, set[int]]:
    signs: dict[str, set[int]] = {name: set() for name in stated.variables}
    for name, sign in filter(None, map(sign_of, stated.rows)):
        signs[name].add(sign)
    return signs


def _marks(problem: Problem, model: Problem, stated: Restated, pairing: Pairing) -> list[Mark]:
    paired = {name for terms in pairing.values() for name in terms}
    slacks = [name for name in stated.variables if name not in paired]
    rows, objective = eliminated(stated.rows, stated.objective, slacks)
    wanted = [row._replace(terms=substituted(row.terms, pairing)) for row in conditions_of(model)]
    goal = substituted(objective_of(model), pairing)
    signs = _signs(replace(stated, variables=(*stated.variables, *paired), rows=tuple(rows)))
    sign_marks = [
        _sign_mark(problem, i, model, pairing, signs, wanted) for i in range(len(pairing))
    ]
    used = {name for terms in (goal, *(row.terms for row in wanted)) for name in terms}
    for i, own in enumerate(model.variables):
        if (pairing[own].keys() & used) - set(stated.variables):
            sign_marks[i] = sign_marks[i]._replace(findings=[mistake("variable-missing")])
    return [
        objective_mark(model.sense, goal, stated, objective, 3),
        *_row_marks(problem, wanted, rows),
        *sign_marks,
    ]


def _row_marks(problem: Problem, wanted: list[Condition], rows: list[Condition]) -> list[Mark]:
    def present(row: Condition) -> bool:
        halves = [Condition(half, Relation.LE) for half in row.halves()]
        found = [Condition(half, Relation.LE) for other in rows for half in other.halves()]
        return is_trivial(row) or all(any(same(h, other) for other in found) for h in halves)

    def belongs(row: Condition) -> bool:
        return any(all(implied(half, [w]) for half in row.halves()) for w in wanted if present(w))

    absent = {j: row for j, row in enumerate(wanted) if not present(row)}
    spare = [row for row in rows if not (sign_of(row) or is_trivial(row) or belongs(row))]
    nearest, marks = nearest_rows(absent, spare), []
    for j, (name, row) in enumerate(zip(problem.variables, wanted)):
        findings, lost = [], None
        if j in nearest:
            typed = spare[nearest[j]]
            finding, lost = row_fault(row, typed, {**row_facts(row, typed), "name": name})
            findings = [finding]
        elif j in absent:
            findings = [mistake("row-missing", name=name, **row_facts(row, None))]
        marks.append(Mark(f"row for {name}", 2, findings, lost))
    extra = [row for k, row in enumerate(spare) if k not in nearest.values()]
    if findings := [mistake("row-extra", written=write_condition(row)) for row in extra]:
        marks.append(Mark("other rows", len(extra) + 1, findings))
    return marks


def _sign_mark(
    problem: Problem,
    i: int,
    model: Problem,
    pairing: Pairing,
    signs: dict[str, set[int]],
    wanted: list[Condition],
) -> Mark:
    ((name, scale),) = pairing[model.variables[i]].items()
    bound, findings = model.bounds[i], list[Finding]()
    sign = _sign(bound, scale)
    # A row of the dual may itself read like a sign restriction.
    by_rows = {
        1 if half[name] < 0 else -1
        for row in wanted
        for half in row.halves()
        if set(half) == {name}
    }
    written, needed = signs[name], {sign} - {0}
    facts = {"name": name, "expected": _SIGNS[sign].format(name)}
    if extra := written - needed - by_rows:
        variant = "reversed" if sign else "free"
        written_as = _SIGNS[min(extra)].format(name)
        findings.append(mistake("dual-sign-wrong", variant, written=written_as, **facts))
    elif needed - written - by_rows:
        findings.append(mistake("non-negativity-missing" if sign > 0 else "sign-missing", **facts))
    count = len(problem.constraints)
    part = f"sign for constraint {i + 1}" if i < count else f"sign for bound {i + 1 - count}"
    return Mark(part, 1, findings)
