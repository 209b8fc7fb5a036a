"""The marks for a conversion, once it is known what its variables stand for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from ..solver import Bound, Problem, Relation
from ..solver.conversions import (
    Condition,
    Form,
    Sum,
    Target,
    bound_conditions,
    columns_of,
    convert,
    implied,
    objective_of,
    ratio,
    reach,
    rewritten,
    substituted,
    total,
    without_constant,
)
from ..solver.names import spelling
from ..solver.problem import FREE, NON_NEGATIVE
from .equivalence import (
    HALF,
    eliminated,
    is_trivial,
    nearest_rows,
    objective_mark,
    row_facts,
    row_fault,
    same,
)
from .findings import Finding
from .marks import Mark, mistake
from .restated import Restated, sign_of, write_condition, write_terms

Back = dict[str, Sum]
_ONE = Fraction(1)


def marks_under(problem: Problem, target: Target, stated: Restated, back: Back) -> list[Mark]:
    """Rows follow from the student's own substitutions, and from signs that were left out."""
    columns = columns_of(back)
    # Each typed row is known from here on by its place, from 1.
    typed = [row for row in stated.rows if not _is_sign(row)]
    typed = [row._replace(line=k) for k, row in enumerate(typed, 1)]
    slacks = [n for n in stated.variables if n not in columns and any(n in r.terms for r in typed)]
    signs = [Condition({name: _ONE}, Relation.GE) for name in slacks]
    rows, objective = eliminated([*typed, *signs], stated.objective, slacks)
    rows = [row for row in rows if row.line]
    wanted = rewritten(problem, back)
    goal = substituted(objective_of(problem), back)
    turned = total([(1 if stated.sense is problem.sense else -1, goal)])
    if _equal_on(objective, turned, wanted):
        objective = turned
    used = {name for terms in (goal, *(row.terms for row in wanted)) for name in terms if name}
    lacking = used - set(stated.variables)
    return [
        _substitution_mark(problem, stated, back, lacking),
        objective_mark(problem.sense, goal, stated, objective, 2),
        *_row_marks(problem, target, back, wanted, rows, typed),
        *_sign_marks(stated, [*columns, *slacks], bool(rows)),
        *_economy_marks(problem, target, back, typed),
    ]


def _is_sign(row: Condition) -> bool:
    """`x >= 0` is one; `-x <= 0` counts as a row."""
    return bool(sign_of(row)) and row.relation is Relation.GE and sum(row.terms.values()) > 0


def _equal_on(terms: Sum, other: Sum, rows: list[Condition]) -> bool:
    equations = [row for row in rows if row.relation is Relation.EQ]
    return implied(total([(1, terms), (-1, other)]), equations)


def _substitution_mark(problem: Problem, stated: Restated, back: Back, lacking: set[str]) -> Mark:
    uses = Counter(name for terms in back.values() for name in terms if name)
    findings = []
    for name, bound in zip(problem.variables, problem.bounds):
        terms, told = back[name], stated.changes.get(spelling(name))
        facts = {"name": name, "written": write_terms(terms)}
        if lacking & terms.keys():
            findings.append(mistake("variable-missing", name=name))
        elif told is not None and told != terms:
            findings.append(
                mistake("substitution-wrong", "unused", told=write_terms(told), **facts)
            )
        elif not _covers(terms, bound, uses):
            kept = len(terms) == 1 and sum(terms.values()) == 1
            if bound == FREE and reach(terms) != FREE:
                findings.append(mistake("free-not-split", **facts))
            else:
                findings.append(mistake("substitution-wrong", "kept" if kept else "range", **facts))
    needed = max(1, len(findings), sum(bound != NON_NEGATIVE for bound in problem.bounds))
    return Mark("substitutions", 2 * needed, findings, Fraction(len(findings), needed))


def _covers(terms: Sum, bound: Bound, uses: Counter[str]) -> bool:
    """Whether the sum takes every value in the range, whatever the other variables are."""
    own = {value > 0 for name, value in terms.items() if uses[name] == 1}
    if any(uses[name] > 1 and (value < 0) not in own for name, value in terms.items()):
        return False
    (low, high), (lower, upper) = reach(terms), bound
    return (low is None or (lower is not None and low <= lower)) and (
        high is None or (upper is not None and high >= upper)
    )


def _row_marks(
    problem: Problem,
    target: Target,
    back: Back,
    wanted: list[Condition],
    rows: list[Condition],
    typed: list[Condition],
) -> list[Mark]:
    signs = [Condition({name: _ONE}, Relation.GE) for name in ("", *columns_of(back))]
    grounds = _grounds(wanted, signs)
    spare = [r for r in rows if not all(any(implied(h, g) for g in grounds) for h in r.halves())]
    stated = [r for r in rows if r not in spare]
    absent = {i: row for i, row in enumerate(wanted) if not _present(row, stated, signs)}
    # A row that is too loose is harmless, but it is the attempt at the one it follows from.
    loose = [
        r for r in stated if not any(same(r, w) for i, w in enumerate(wanted) if i not in absent)
    ]
    pool = [*spare, *(r for r in loose if not _is_half(r, wanted, absent))]
    nearest = _attempts_at(absent, pool)
    parts = [f"constraint {i}" for i in range(1, len(problem.constraints) + 1)]
    for name, row in bound_conditions(problem, back):
        parts.append(f"{'lower' if row.relation is Relation.GE else 'upper'} bound on {name}")
    faults = {row.line: fault for row in typed if (fault := _form_fault(row, target.form))}
    marks = []
    for i, (part, row) in enumerate(zip(parts, wanted)):
        attempt = pool[nearest[i]] if i in nearest else None
        costs = [_fault(row, attempt, typed, target)] if i in absent else []
        own = [attempt] if attempt else [r for r in stated if same(r, row)]
        costs += [faults.pop(r.line) for r in own if r.line in faults]
        marks.append(
            Mark(part, 2, [f for f, _ in costs], min(_ONE, sum((c for _, c in costs), Fraction(0))))
        )
    extra = [typed[r.line - 1] for k, r in enumerate(spare) if k not in nearest.values()]
    # The mirror image or the sum of a wrong row repeats its mistake.
    wrong = [pool[k] for k in nearest.values()]
    basis = [
        r._replace(relation=Relation.EQ)
        for r in (*wrong, *(w for w in wanted if w.relation is Relation.EQ))
    ]
    extra = [r for r in extra if not (wrong and implied(r.terms, basis))]
    findings = [mistake("row-extra", written=write_condition(row)) for row in extra]
    if findings := findings + [finding for finding, _ in faults.values()]:
        marks.append(Mark("other rows", 2, findings))
    return marks


def _grounds(wanted: list[Condition], signs: list[Condition]) -> list[list[Condition]]:
    """What a sound row may follow from. Rows that contradict would justify any tighter row."""
    if not implied({"": _ONE}, [*wanted, *signs]):
        return [[*wanted, *signs]]
    equations = [row for row in wanted if row.relation is Relation.EQ]
    return [group for row in wanted for group in ([row, *equations], [row, *signs])]


def _attempts_at(absent: dict[int, Condition], pool: list[Condition]) -> dict[int, int]:
    """Where one side of an equation is right, the fault is in the other, if that is there."""
    found = nearest_rows(absent, pool)
    for i, k in found.items():
        if implied(pool[k].halves()[0], [absent[i]]):
            left = without_constant(absent[i].terms)
            others = [
                j
                for j, row in enumerate(pool)
                if j not in found.values() and ratio(without_constant(row.terms), left)
            ]
            found[i] = others[0] if others else k
    return found


def _is_half(row: Condition, wanted: list[Condition], absent: dict[int, Condition]) -> bool:
    """Whether it is one side of an equation that is fully stated."""
    return any(implied(row.halves()[0], [w]) for i, w in enumerate(wanted) if i not in absent)


def _present(row: Condition, rows: list[Condition], signs: list[Condition]) -> bool:
    known = [*rows, *signs[1:]] if sign_of(row) else rows
    return is_trivial(row) or all(implied(half, known) for half in row.halves())


def _fault(
    wanted: Condition, row: Condition | None, typed: list[Condition], target: Target
) -> tuple[Finding, Fraction]:
    if row is None:
        return mistake("row-missing", **row_facts(wanted, None)), _ONE
    written = typed[row.line - 1]
    finding, lost = row_fault(wanted, row, row_facts(wanted, written))
    if finding.variant == "direction" and written.relation is Relation.EQ:
        return mistake("slack-sign", **finding.facts), lost
    if finding.variant == "equation" and target.form is Form.INEQUALITY:
        return mistake("equation-half-missing", **finding.facts), lost
    return finding, lost


def _form_fault(row: Condition, form: Form) -> tuple[Finding, Fraction] | None:
    written = write_condition(row)
    if row.relation is not (Relation.EQ if form is Form.EQUALITY else Relation.LE):
        return mistake("form-wrong", str(form), written=written), _ONE
    if form is Form.EQUALITY and row.rhs < 0:
        return mistake("rhs-negative", written=written), HALF
    return None


def _sign_marks(stated: Restated, names: list[str], has_rows: bool) -> Iterator[Mark]:
    """Signs earn nothing without a row to go with them."""
    signed = {row.names[0] for row in stated.rows if (sign_of(row) or ("", 0))[1] > 0}
    absent = [name for name in names if name not in signed and name in stated.variables]
    findings = [mistake("non-negativity-missing", names=", ".join(absent))] if absent else []
    if has_rows or findings:
        yield Mark("signs", 2, findings, HALF if signed else None)


def _economy_marks(
    problem: Problem, target: Target, back: Back, typed: list[Condition]
) -> Iterator[Mark]:
    if not (target.economical or target.shared_shift):
        return
    findings = []
    pairs = list(zip(problem.variables, problem.bounds))
    free = {name: back[name] for name, bound in pairs if bound == FREE}
    if target.shared_shift and len(columns_of(free)) > len(free) + 1:
        findings.append(
            mistake("not-economical", "shift", count=len(columns_of(free)), most=len(free) + 1)
        )
    if target.economical:
        most = len(convert(problem, target).problem.constraints)
        split = [n for n, bound in pairs if bound != FREE and len(columns_of({n: back[n]})) > 1]
        findings += [mistake("not-economical", "split", name=name) for name in split]
        count = sum(not sign_of(row) for row in typed)
        if not split and count > most:
            findings.append(mistake("not-economical", "rows", count=count, most=most))
    yield Mark("economy", 3, findings)
