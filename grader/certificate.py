"""The `certificate` kind: a verdict, and any valid proof of it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.errors import quoted
from ..formats.fields import (
    Field,
    Passage,
    Shape,
    as_number,
    as_vector,
    read_fields,
    write_fields,
    write_vector,
)
from ..formats.form_settings import alternative_of
from ..formats.plain import write_sum
from ..formats.work.source import work_text
from ..solver import (
    Infeasibility,
    Optimality,
    Problem,
    Relation,
    Sense,
    Status,
    Unboundedness,
    solve,
)
from ..solver.certificates import Certificate, Vector
from ..solver.duality import combined, least_terms
from ..solver.names import spelling
from ..solver.row import dot, whole
from . import alternatives
from .findings import Finding, errors
from .marks import Mark, agrees, mistake, note, report
from .proof_fields import BLANK, VECTOR, VERDICT_NAMES, vector_fields, with_vector_names
from .report import Report

_WORDS = {
    Status.OPTIMAL: r"\boptim(?:al|um|ality)\b",
    Status.UNBOUNDED: r"\bunbounded",
    Status.INFEASIBLE: r"\binfeasib",
}
_BARE = re.compile(r"(?im)^ *(?=(?:(?:the problem|it) is )?(?:optimal|unbounded|infeasible)\W*$)")
_NEEDS: dict[Status | None, set[str]] = {
    Status.OPTIMAL: {"point", "multipliers"},
    Status.UNBOUNDED: {"point", "direction"},
    Status.INFEASIBLE: {"multipliers"},
}


def fields(exercise: Exercise) -> tuple[Field, ...]:
    """All are always there. A proof fills in those that it needs."""
    if alternative_of(exercise):
        return alternatives.fields(exercise.problem)
    verdict = Field("verdict", Shape.CHOICE, tuple(map(str, Status)), VERDICT_NAMES)
    return verdict, *vector_fields(exercise.problem)


def proof_of(problem: Problem) -> tuple[Status, Certificate]:
    """The solver's certificate, in whole numbers where its scale is free."""
    solution = solve(problem)
    proof = solution.certificate
    if isinstance(proof, Infeasibility):
        proof = Infeasibility(whole(proof.farkas))
    elif isinstance(proof, Unboundedness):
        proof = Unboundedness(proof.point, whole(proof.ray))
    return solution.status, proof


def _vectors(proof: Certificate) -> dict[str, Vector]:
    if isinstance(proof, Infeasibility):
        vectors = {"multipliers": proof.farkas}
    elif isinstance(proof, Unboundedness):
        vectors = {"point": proof.point, "direction": proof.ray}
    else:
        vectors = {"point": proof.point, "multipliers": proof.duals}
    return {name: vector for name, vector in vectors.items() if vector}


def answer(exercise: Exercise) -> str:
    if alternative := alternative_of(exercise):
        return alternatives.answer(exercise.problem, alternative)
    status, proof = proof_of(exercise.problem)
    return write_fields(
        {"verdict": status, **{n: write_vector(v) for n, v in _vectors(proof).items()}}
    )


def grade(exercise: Exercise, work: str | bytes) -> Report:
    if alternative := alternative_of(exercise):
        return alternatives.grade(exercise, alternative, work)
    passages = _passages(exercise, work)
    claim, (status, proof) = _claim(passages), proof_of(exercise.problem)
    if claim is not None and claim is not status:
        wrong = mistake("verdict-wrong", "claim", claim=claim, status=status)
        return report(
            exercise, [Mark("verdict", 1, [wrong]), Mark("proof", 4, [mistake("proof-invalid")])]
        )
    parts = [_part(exercise, name, passages, proof) for name in _vectors(proof)]
    lost = Fraction(sum(bool(errors(part)) for part in parts), len(parts) or 1)
    verdict = Mark("verdict", 1, [] if claim else [mistake("answer-missing", "field")])
    if claim and isinstance(proof, Optimality) and "value" in passages and not lost:
        number, value = as_number(passages["value"]), exercise.problem.value(proof.point)
        if not agrees(number, value, exercise):
            wrong = mistake("value-misread", "value", written=number.value, expected=value)
            verdict = Mark("verdict", 1, [wrong], Fraction(1, 2))
    return report(exercise, [verdict, Mark("proof", 4, [f for part in parts for f in part], lost)])


def _passages(exercise: Exercise, work: str | bytes) -> dict[str, Passage]:
    taken = set(map(spelling, exercise.problem.variables))
    value = Field("value", Shape.NUMBER, aliases=tuple({"z", "objective", "optimal value"} - taken))
    text, known = work_text(work), [*fields(exercise), value]
    labelled = _labelled(text, known)
    passages = read_fields(work if labelled == text else labelled, known)
    passages = {name: one for name, one in passages.items() if not BLANK.fullmatch(one.text)}
    first = min((passage.line for passage in passages.values()), default=1)
    stray = Passage(1, "\n".join(text.split("\n")[: first - 1]))
    for passage in (stray, passages.get("verdict", stray)):
        if _NEEDS.get(_claim(passages), set()) - passages.keys() and VECTOR.search(passage.text):
            remedy = "Begin a line with 'point:', 'direction:' or 'multipliers:' for each part."
            raise passage.unreadable("it is not clear which part of the proof this is", remedy)
    return passages


def _labelled(text: str, known: Sequence[Field]) -> str:
    """With a field's name before a bare verdict, and before a bare `x1 = 2, x2 = 0`."""
    if not re.search(r"(?i)verdict|answer|status|outcome", text):
        text = _BARE.sub("verdict: ", text, count=1)
    return with_vector_names(text, known)


def _claim(passages: Mapping[str, Passage]) -> Status | None:
    """The verdict that is stated, or else the one that the parts of the proof are for."""
    if passage := passages.get("verdict"):
        text = passage.text.lower()
        found = [status for status, word in _WORDS.items() if re.search(word, text)]
        if len(found) != 1 or re.search(r"\b(?:not?|non)\b|n't", text):
            cause = f"{quoted(text.strip())} is not one verdict"
            raise passage.unreadable(cause, "Write optimal, unbounded or infeasible.")
        return found[0]
    given = passages.keys() - {"value"}
    return next((status for status, needs in _NEEDS.items() if needs == given), None)


def _part(
    exercise: Exercise, name: str, passages: Mapping[str, Passage], proof: Certificate
) -> list[Finding]:
    if name not in passages:
        return [mistake("answer-missing", name)]
    problem, model = exercise.problem, _vectors(proof)[name]
    labels = next(field.labels for field in fields(exercise) if field.name == name)
    numbers = as_vector(passages[name], labels)
    vector = tuple(number.value for number in numbers)
    if name == "point":
        fault = next(_point_faults(problem, vector, proof), None)
    elif name == "direction":
        fault = next(_direction_faults(problem, vector), None)
    else:
        fault = _multiplier_fault(problem, vector, proof)
    if fault and all(agrees(number, exact, exercise) for number, exact in zip(numbers, model)):
        return [note("rounded", "vector", name=name)]
    return [fault] if fault else []


def _breaks(excess: Fraction, relation: Relation) -> bool:
    return bool(excess) and relation is not (Relation.GE if excess > 0 else Relation.LE)


def _point_faults(problem: Problem, point: Vector, proof: Certificate) -> Iterator[Finding]:
    for name, value, bound in zip(problem.variables, point, problem.bounds):
        for end, relation in zip(bound, (Relation.GE, Relation.LE)):
            if end is not None and _breaks(value - end, relation):
                rule = f"{name} {relation} {end}"
                yield mistake("point-infeasible", "bound", name=name, value=value, rule=rule)
    for i, row in enumerate(problem.constraints, 1):
        if _breaks((left := dot(row.coefficients, point)) - row.rhs, row.relation):
            rule = f"{row.relation} {row.rhs}"
            yield mistake("point-infeasible", "row", row=i, left=left, rule=rule)
    if isinstance(proof, Optimality) and problem.value(point) != problem.value(proof.point):
        optimum = problem.value(proof.point)
        yield mistake("point-not-optimal", value=problem.value(point), optimum=optimum)


def _direction_faults(problem: Problem, ray: Vector) -> Iterator[Finding]:
    for name, step, (lower, upper) in zip(problem.variables, ray, problem.bounds):
        if (step < 0 and lower is not None) or (step > 0 and upper is not None):
            yield mistake("direction-leaves", "bound", name=name, step=step)
    for i, row in enumerate(problem.constraints, 1):
        if _breaks(step := dot(row.coefficients, ray), row.relation):
            yield mistake("direction-leaves", "row", row=i, step=step)
    gain = dot(problem.objective, ray)
    if (gain if problem.sense is Sense.MAX else -gain) <= 0:
        yield mistake("direction-not-improving", gain=gain)


def _multiplier_fault(problem: Problem, typed: Vector, proof: Certificate) -> Finding | None:
    """Weights are taken as ≥ 0 on ≤ rows, in the first convention that the signs fit."""
    optimal = isinstance(proof, Optimality)
    turn = -1 if optimal and problem.sense is Sense.MIN else 1
    relations = [row.relation for row in problem.constraints]
    # What a multiplier of a ≤, a ≥ and an = row is multiplied by.
    conventions = [(turn, turn, turn), (1, -1, turn), (1, -1, 1)]
    conventions += [] if optimal else [(-1, -1, -1), (1, -1, -1)]
    faults = []
    for convention in conventions:
        signs = dict(zip((Relation.LE, Relation.GE, Relation.EQ), convention))
        weights = [value * signs[relation] for value, relation in zip(typed, relations)]
        if not any(_misweighted(w, relation) for w, relation in zip(weights, relations)):
            faults.append(_weight_fault(problem, weights, proof, turn))
    if faults:
        return None if None in faults else faults[0]
    i = next(i for i, value in enumerate(typed) if _misweighted(turn * value, relations[i]))
    return mistake("dual-sign-wrong", row=i + 1, value=typed[i], relation=relations[i])


def _misweighted(weight: Fraction, relation: Relation) -> bool:
    return bool(weight) and relation is (Relation.GE if weight > 0 else Relation.LE)


def _weight_fault(
    problem: Problem, weights: list[Fraction], proof: Certificate, turn: int
) -> Finding | None:
    left, right = combined(problem, weights)
    row = f"{write_sum(zip(left, problem.variables))} <= {right}"
    if not isinstance(proof, Optimality):
        valid = Infeasibility(tuple(weights)).proves(problem)
        return None if valid else mistake("no-contradiction", row=row)
    terms = least_terms(problem, [a - turn * c for a, c in zip(left, problem.objective)])
    if None in terms:
        j = terms.index(None)
        facts = {"name": problem.variables[j], "left": turn * left[j], "cost": problem.objective[j]}
        return mistake("dual-infeasible", "", **facts)
    bound = turn * (right - sum(filter(None, terms))) + problem.constant
    optimum = problem.value(proof.point)
    return None if bound == optimum else mistake("duality-gap", bound=bound, optimum=optimum)
