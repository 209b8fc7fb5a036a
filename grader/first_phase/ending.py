"""Judges the answer to a feasibility exercise."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from ...formats import UnreadableWork
from ...formats.numbers import Number
from ...formats.work import words
from ...formats.work.answer import read_answer
from ...formats.work.asides import Aside
from ...formats.work.records import Answer, TextLine
from ...formats.work.solvability import SOLVABLE, asserted, says_unsolvable
from ...formats.work.verdict import read_status
from ...solver import Infeasibility, Method, Problem, Solution, Status
from ...solver.certificates import Vector, is_feasible
from ...solver.forms import EqualityForm
from ...solver.row import Row
from ..compare import rounds_to
from ..findings import Charge, Code, Finding
from .findings import finding
from .route import Marked

_OTHER_VECTOR = re.compile(
    r"(?<![\w'])(?:A ?[*·]? ?x|y ?A|bn?|[rFsav]|surplus\w*|slacks?) ?[=:] ?"
    r"(?:[(\[][^()\[\]]{1,2000}[)\]](?:\^?T)?(?: ?(?:[<>]?=) ?(?=[(\[]))?){1,3}"
)


def read_claim(lines: Sequence[TextLine], form: EqualityForm) -> Answer:
    """The answer, in which a solvable system is `optimal`."""
    lines = asserted(lines)
    marked = [k for k, line in enumerate(lines) if words.ANSWER.match(line.text)]
    own = [line.text[:2000] for line in (lines[marked[-1] :] if marked else lines)]
    if says_unsolvable(own):
        return Answer(Status.INFEASIBLE)
    lines = [line._replace(text=_OTHER_VECTOR.sub("", line.text)) for line in lines]
    if read_status(lines) is None:
        lines = [line._replace(text=_with_optimal(line.text)) for line in lines]
    names = form.problem.variables
    keys = set(map(words.key, (*names, *form.columns)))
    answer = read_answer(lines, keys, len(names))
    if not answer.vector and len(form.columns) != len(names):
        whole = read_answer(lines, keys, len(form.columns))
        answer = whole if whole.vector else answer
    said = marked or answer.points or answer.vector or any(map(SOLVABLE.search, own))
    # "The least w is 17/3" and "the tableau is optimal" say nothing of the system.
    return answer if said or answer.status is not Status.OPTIMAL else Answer(None)


def _with_optimal(text: str) -> str:
    return f"{text}; optimal" if SOLVABLE.search(text) else text


def judge_answer(
    answer: Answer, farkas: Aside | None, marked: Marked, reference: Solution
) -> tuple[list[Finding], bool]:
    """The findings, and whether the answer is a true one."""
    claim, verdicts = answer.status, marked.verdicts
    if claim is None and _is_proof(farkas, reference):
        claim = Status.INFEASIBLE
    negative = "negative" if marked.points and min(marked.points[0], default=0) < 0 else ""
    stopped = finding(Code.STOPPED_EARLY, Charge.NONE, negative if marked.steps else "no-work")
    found = [] if verdicts else [stopped]
    if claim is None:
        return [*found, finding(Code.ANSWER_MISSING, Charge.WHOLE)], False
    true = claim is reference.status
    if not true and claim not in verdicts:
        return [*found, _wrong_verdict(claim, marked, reference)], False
    if claim is Status.INFEASIBLE:
        if not true:
            return [finding(Code.FOLLOW_THROUGH, None, "answer")], False
        return [*found, *_farkas(farkas, marked, reference)], True
    point = _point(answer, reference.form)
    if point is None:
        return [*found, finding(Code.ANSWER_MISSING, Charge.VALUE, "point")], true
    values = tuple(number.value for number in point)
    if is_feasible(reference.problem, values):
        return found, True
    own = [reference.form.point(vector) for vector in marked.points]
    known = [*own, *([tuple(reference.x.values())] if reference.x else [])]
    matches = [v for v in known if all(rounds_to(*n, x, None) for n, x in zip(point, v))]
    drifted = matches and verdicts and not marked.errors
    if drifted or any(is_feasible(reference.problem, v) for v in matches):
        return [*found, Finding(Code.ROUNDED, None, (), "answer")], True
    if matches:
        return found or [finding(Code.FOLLOW_THROUGH, None, "answer")], False
    if not marked.steps or not verdicts:
        return [*found, finding(Code.VALUE_MISREAD, Charge.WHOLE, "no-solution")], False
    names = reference.problem.variables
    off = [j for j, (n, x) in enumerate(zip(point, own[0])) if not rounds_to(*n, x, None)]
    where, right = (
        ", ".join(names[j] for j in off),
        ", ".join(f"{names[j]} = {own[0][j]}" for j in off),
    )
    return [finding(Code.VALUE_MISREAD, Charge.VALUE, "", where=where, true=right)], true


def _is_proof(farkas: Aside | None, reference: Solution) -> bool:
    """A Farkas vector says by itself that there is no solution."""
    y = [entry.value for entry in farkas.entries if entry] if farkas else []
    problem = reference.problem
    return len(y) == len(problem.constraints) and _proves(tuple(y), problem)


def _proves(y: Vector, problem: Problem) -> bool:
    return any(Infeasibility(tuple(sign * v for v in y)).proves(problem) for sign in (1, -1))


def _wrong_verdict(claim: Status, marked: Marked, reference: Solution) -> Finding:
    variant = "unbounded" if claim is Status.UNBOUNDED else str(claim)
    if claim is Status.OPTIMAL and marked.verdicts and reference.method is Method.NORMAL_EQUATIONS:
        variant = "unchecked"
    return finding(Code.VERDICT_WRONG, Charge.WHOLE, variant)


def _point(answer: Answer, form: EqualityForm) -> list[Number] | None:
    """A variable that is left out is 0."""
    names = form.problem.variables
    if answer.vector and len(answer.vector) == len(names):
        return list(answer.vector)
    if answer.vector:
        return [Number(value, None) for value in form.point([n.value for n in answer.vector])]
    for typed in reversed(answer.points):
        given = {words.key(name): number for name, number in typed.items()}
        if any(words.key(name) in given for name in names):
            return [given.get(words.key(name), Number(Fraction(0), None)) for name in names]
    return None


def _farkas(farkas: Aside | None, marked: Marked, reference: Solution) -> list[Finding]:
    """It is optional, and of either sign. After a slip it may follow from that, and is let be."""
    if farkas is None:
        return []
    problem, form = reference.problem, reference.form
    entries = list(filter(None, farkas.entries))
    if len(entries) != len(farkas.entries) or len(entries) not in (
        len(problem.constraints),
        len(form.rows),
    ):
        cause = f"the vector y is not {len(problem.constraints)} numbers"
        raise UnreadableWork(cause, "Give one for each row, or leave y out.", line=int(farkas.line))
    typed = tuple(entry.value for entry in entries)
    simple = tuple(
        e.value.limit_denominator(10 ** ((e.places or 0) // 2 + 1)) if e.places else e.value
        for e in entries
    )
    choices: list[Vector] = [typed, simple]
    choices += [form.multipliers(Row.of(y)) for y in choices if len(y) == len(form.rows)]
    if any(_proves(y, problem) for y in choices):
        return []
    proof = reference.certificate
    assert isinstance(proof, Infeasibility)
    for sign in (1, -1):
        if all(rounds_to(e.value, e.places, sign * y, None) for e, y in zip(entries, proof.farkas)):
            return [Finding(Code.ROUNDED, None, (), "answer")]
    if any(words.key(name) == "y1" for step in marked.steps for name in step.columns):
        return []  # It gives the values of the student's artificials.
    if marked.errors:
        return [finding(Code.FOLLOW_THROUGH, None, "farkas")]
    return [finding("no-contradiction", Charge.VALUE, true=", ".join(map(str, proof.farkas)))]
