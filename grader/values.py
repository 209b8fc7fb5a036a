"""Judges the point and the value in an answer that claims an optimum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..formats.numbers import Number
from ..formats.work import words
from ..formats.work.records import Answer
from ..solver import Problem, Sense, Solution
from ..solver.certificates import is_feasible
from .compare import rounds_to
from .findings import Charge, Code, Finding
from .marker import Marker
from .position import Position

Point = tuple[Fraction, ...]
Claims = dict[int, Number]  # by the variable's place in the problem


class Reading(NamedTuple):
    """An answer that can be read from some tableau, and whether it is a true optimum."""

    point: Point
    value: Fraction
    true: bool
    columns: Sequence[Fraction] = ()


def value_findings(
    answer: Answer, reference: Solution, marker: Marker | None, positions: Sequence[Position]
) -> tuple[list[Finding], bool]:
    """The findings, and whether what is left uncharged is truly optimal."""
    problem = reference.problem
    precision = marker.standing.leeway if marker else None
    readings = [_read(position, reference) for position in positions]
    if marker and marker.standing.rounded:
        # Drift does not make an answer any less the true one.
        drifted = [p.state not in marker.standing.versions for p in positions]
        readings = [
            r._replace(true=readings[0].true) if d else r for r, d in zip(readings, drifted)
        ]
    if reference.x is not None and reference.objective is not None:
        readings.append(Reading(tuple(reference.x.values()), reference.objective, True))
    undivided = _undivided(marker, positions, reference) if marker and positions else None
    if (
        undivided
        and marker
        and any(f.code is Code.PIVOT_ROW_NOT_SCALED for step in marker.steps for f in step.findings)
    ):
        readings.append(undivided)

    findings: list[Finding] = []
    claims, chosen = {}, readings[0]
    for point in answer.points or ({},):
        claims, extras = _claims(point, answer.vector, problem, marker)
        options = [*_own_optimum(claims, reference), *readings]
        chosen = min(options, key=lambda r: (len(_wrong(claims, r, precision)), not r.true))
        if findings := _point_findings(
            claims, extras, chosen, readings, undivided, problem, marker
        ):
            break
    stated = tuple(
        claims[j].value if j in claims else chosen.point[j] for j in range(len(chosen.point))
    )
    values = [
        chosen.value,
        *[r.value for r in readings],
        *map(problem.value, (stated, chosen.point)),
    ]
    if not findings and chosen.true and reference.objective is not None and not positions:
        values = [reference.objective, problem.value(stated)]
    findings += _objective_findings(answer.objective, values, precision, problem)
    exact = [*chosen.point, *values[:1]]
    numbers = [claims.get(j) for j in range(len(chosen.point))] + [answer.objective]
    if not findings and any(n and n.places and n.value != v for n, v in zip(numbers, exact)):
        findings.append(Finding(Code.ROUNDED, None, (), "answer"))
    true_value = (
        answer.objective is None
        or any(f.charge for f in findings)
        or _matches(
            answer.objective,
            [*[r.value for r in readings if r.true], problem.value(stated)],
            precision,
        )
    )
    return findings, chosen.true and true_value


def _read(position: Position, reference: Solution, rhs: Sequence[Fraction] = ()) -> Reading:
    form, problem = position.frame.form, reference.problem
    columns = [position.value(j) for j in range(len(position.frame.names))]
    for j, value in zip(position.state.basis, rhs):
        columns[j] = value
    point = form.point(columns)
    corner = position.state.objective(position.frame, 2).at(-1) - form.costs.at(-1)
    constant = problem.value([substitution.offset for substitution in form.substitutions])
    value = constant + (corner if problem.sense is Sense.MAX else -corner)
    true = problem.value(point) == reference.objective and is_feasible(problem, point)
    return Reading(point, value, true, columns)


def _undivided(
    marker: Marker, positions: Sequence[Position], reference: Solution
) -> Reading | None:
    """The answer of someone who reads a row's right-hand side without dividing by its scale."""
    if all(scale == 1 for scale in marker.standing.scales):
        return None
    return _read(
        positions[0], reference, [row.values[-1] or Fraction(0) for row in marker.sheet.body]
    )


def _own_optimum(claims: Claims, reference: Solution) -> list[Reading]:
    """The claimed point itself, if it is optimal: any optimal point is right."""
    problem = reference.problem
    point = tuple(
        claims[j].value if j in claims else Fraction(0) for j in range(len(problem.variables))
    )
    optimal = claims and problem.value(point) == reference.objective and is_feasible(problem, point)
    return [Reading(point, problem.value(point), True)] if optimal else []


def _claims(
    point: Mapping[str, Number], vector: Sequence[Number], problem: Problem, marker: Marker | None
) -> tuple[Claims, dict[int, Number]]:
    """The values given for the problem's variables, and for the frame's other columns."""
    keys = [words.key(name) for name in problem.variables]
    claims: Claims = {}
    extras: dict[int, Number] = {}
    plain = {}
    if marker:
        for j, (offset, terms) in enumerate(marker.frame.form.substitutions):
            if not offset and terms[0][1] == 1 and len(terms) == 1:
                plain[terms[0][0]] = j
    for name, number in point.items():
        key = words.key(name)
        column = marker.names.get(key) if marker else None
        if key in keys:
            claims[keys.index(key)] = number
        elif column in plain:
            claims[plain[column]] = number
        elif column is not None:
            extras[column] = number
    if not claims:
        letters = {words.key(name): number for name, number in point.items()}
        for alphabet in ("xyz", [f"x{j + 1}" for j in range(len(keys))]):
            if len(keys) <= len(alphabet) and not extras:
                claims.update(
                    {j: letters[a] for j, a in enumerate(alphabet[: len(keys)]) if a in letters}
                )
    return {**dict(enumerate(vector[: len(keys)])), **claims}, extras


def _matches(number: Number, values: Sequence[Fraction], precision: int | None) -> bool:
    return any(rounds_to(number.value, number.places, value, precision) for value in values)


def _wrong(claims: Claims, reading: Reading, precision: int | None) -> list[int]:
    """The variables that are wrong. One that is left out is taken to be zero."""
    return [
        j
        for j, value in enumerate(reading.point)
        if (not _matches(claims[j], [value], precision) if j in claims else value != 0)
    ]


def _point_findings(
    claims: Claims,
    extras: Mapping[int, Number],
    chosen: Reading,
    readings: Sequence[Reading],
    undivided: Reading | None,
    problem: Problem,
    marker: Marker | None,
) -> list[Finding]:
    precision = marker.standing.leeway if marker else None
    off = _wrong(claims, chosen, precision)
    # Each value may follow any version of the last tableau, as a cell may.
    read = [r for r in readings if r.columns]
    wrong = [
        j
        for j in off
        if j in claims and not _matches(claims[j], [r.point[j] for r in read], precision)
    ]
    missing = [j for j in off if j not in claims] if claims or any(chosen.point) else []
    findings = []
    if wrong and undivided and not _wrong(claims, undivided, precision):
        facts = {"name": problem.variables[wrong[0]], "expected": chosen.point[wrong[0]]}
        return [Finding(Code.PIVOT_ROW_NOT_SCALED, Charge.VALUE, (), "answer", facts)]
    named = [(problem.variables[j], claims[j].value, chosen.point[j]) for j in wrong]
    if marker and chosen.columns:
        named += [
            (marker.frame.names[j], number.value, chosen.columns[j])
            for j, number in extras.items()
            if not _matches(number, [r.columns[j] for r in read], precision)
        ]
    if named:
        facts = {
            "name": named[0][0],
            "written": named[0][1],
            "expected": named[0][2],
            "values": named,
        }
        variant = "" if marker else "bare"
        findings.append(
            Finding(
                Code.VALUE_MISREAD, Charge.VALUE if marker else Charge.WHOLE, (), variant, facts
            )
        )
    if missing:
        facts = {
            "right": [
                problem.variables[j] for j in (missing if claims else range(len(chosen.point)))
            ]
        }
        charge = Charge.VALUE if marker else Charge.WHOLE
        findings.append(Finding(Code.ANSWER_MISSING, charge, (), "point", facts))
    return findings


def _objective_findings(
    claimed: Number | None, values: Sequence[Fraction], precision: int | None, problem: Problem
) -> list[Finding]:
    if claimed is None:
        needed = any(problem.objective)
        return [Finding(Code.ANSWER_MISSING, Charge.VALUE, (), "value")] if needed else []
    if _matches(claimed, values, precision):
        return []
    facts = {"written": claimed.value, "expected": values[0], "sense": problem.sense}
    if _matches(claimed, [-value for value in values], precision):
        return [Finding(Code.OBJECTIVE_VALUE_SIGN, Charge.VALUE, (), "", facts)]
    return [Finding(Code.VALUE_MISREAD, Charge.VALUE, (), "objective", facts)]
