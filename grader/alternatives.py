"""Marks a `certificate` that asks which side of Farkas's or Stiemke's alternative holds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ..formats import Exercise
from ..formats.errors import UnreadableWork
from ..formats.fields import Field, Passage, Shape, write_fields, write_vector
from ..formats.numbers import Number
from ..formats.plain import write_sum
from ..solver import Problem
from ..solver.certificates import Vector
from ..solver.duality import combined
from ..solver.first_phase.alternatives import Alternative, Witness, decide
from ..solver.row import dot
from .alternatives_reading import PROOF, read_reply, read_vector
from .findings import Finding
from .marks import Mark, agrees, missing, mistake, note, report
from .proof_fields import VERDICT_NAMES, vector_fields
from .report import Report

_VERDICT = {True: "solvable", False: "unsolvable"}
_DENOMINATORS = range(2, 100)  # of the fractions that a rounded decimal may stand for


def fields(problem: Problem) -> tuple[Field, ...]:
    point, _, multipliers = vector_fields(problem)
    names = (*VERDICT_NAMES, "alternative", "conclusion")
    return Field("verdict", Shape.CHOICE, tuple(_VERDICT.values()), names), point, multipliers


def answer(problem: Problem, alternative: Alternative) -> str:
    truth = decide(alternative, problem)
    proof = {PROOF[truth.solvable]: write_vector(truth.vector)}
    return write_fields({"verdict": _VERDICT[truth.solvable], **proof})


def grade(exercise: Exercise, alternative: Alternative, work: str | bytes) -> Report:
    truth = decide(alternative, exercise.problem)
    claim, vectors = read_reply(work, fields(exercise.problem))
    if claim is None:  # only what reads as a vector may stand for a verdict
        given = [name for name in vectors if _numbers(exercise.problem, name, vectors[name])]
        claim = given == [PROOF[True]] if len(given) == 1 else None
    side = truth.solvable if claim is None else claim
    passage = vectors.get(PROOF[side])
    verdict = [missing()] if claim is None else []
    if side != truth.solvable:
        words = {"claim": _VERDICT[side], "status": _VERDICT[truth.solvable]}
        verdict, proof = [mistake("verdict-wrong", "claim", **words)], [mistake("proof-invalid")]
        with suppress(UnreadableWork):  # the mark is 0 whatever the vector is
            proof = _judged(exercise, truth, side, passage) if passage else proof
    elif passage:
        proof = _judged(exercise, truth, side, passage)
    else:
        proof = [missing() if claim is None else mistake("answer-missing", PROOF[side])]
    return report(exercise, [Mark("verdict", 1, verdict), Mark("proof", 4, proof)])


def _numbers(problem: Problem, name: str, passage: Passage) -> tuple[Number, ...]:
    return read_vector(passage, next(f.labels for f in fields(problem) if f.name == name))


def _judged(exercise: Exercise, truth: Witness, solvable: bool, passage: Passage) -> list[Finding]:
    problem, name = exercise.problem, PROOF[solvable]
    numbers = _numbers(problem, name, passage)
    typed = Witness(truth.alternative, solvable, tuple(number.value for number in numbers))
    if _holds(typed, problem):
        return []
    meant = _unrounded(numbers, truth.vector, exercise) if solvable == truth.solvable else ()
    if any(_holds(replace(typed, vector=vector), problem) for vector in meant):
        return [note("rounded", "vector", name=name)]
    return list(_point_faults(problem, typed)) if solvable else [_weight_fault(problem, typed)]


def _holds(typed: Witness, problem: Problem) -> bool:
    """Books differ in the sign of y, and on equations either sign proves as much."""
    negated = replace(typed, vector=tuple(-value for value in typed.vector))
    return typed.proves(problem) or (not typed.solvable and negated.proves(problem))


def _unrounded(numbers: Sequence[Number], model: Vector, exercise: Exercise) -> set[Vector]:
    """What the decimals may be roundings of: the model answer, or simple fractions."""
    near = {tuple(n.value.limit_denominator(most) for n in numbers) for most in _DENOMINATORS}
    return {
        vector
        for vector in (model, *near)
        if all(agrees(number, value, exercise) for number, value in zip(numbers, vector))
    }


def _point_faults(problem: Problem, typed: Witness) -> Iterator[Finding]:
    """The first entry that is out of range, and the first equation that fails."""
    strict = typed.alternative is Alternative.STIEMKE
    value, name = min(zip(typed.vector, problem.variables), key=lambda pair: pair[0])
    if value < 0:
        rule = f"{name} {'>' if strict else '>='} 0"
        yield mistake("point-infeasible", "bound", name=name, value=value, rule=rule)
    elif strict and not value:
        yield mistake("point-not-positive", "" if any(typed.vector) else "trivial", name=name)
    for i, row in enumerate(problem.constraints, 1):
        if (left := dot(row.coefficients, typed.vector)) != row.rhs:
            yield mistake("point-infeasible", "equation", row=i, left=left, right=row.rhs)
            return


def _weight_fault(problem: Problem, typed: Witness) -> Finding:
    left, right = combined(problem, typed.vector)
    row = f"{write_sum(zip(left, problem.variables))} = {right}"
    if min(left) < 0 < max(left):
        above, below = (problem.variables[left.index(end(left))] for end in (max, min))
        return mistake("signs-mixed", row=row, above=above, below=below)
    if not any(left):
        return mistake("combination-zero")
    return mistake("no-contradiction", row=row)
