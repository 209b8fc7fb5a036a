"""A problem as a person types it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from fractions import Fraction
from typing import NamedTuple

from ...solver import Relation
from ..errors import ExerciseError, located, quoted
from ..json_in import check_problem_size
from .clauses import Comparison, Range, clause_tokens, read_clauses
from .draft import CONSTANT, ZERO, Draft, Terms
from .lines import MOST_STATEMENTS, statements
from .objective import separate
from .sums import read_sum
from .tokens import NAME, Token, exponent_doubt, has_exponent, tokenize
from .variables import check_not_product, in_order, meant_by, one_spelling

_BOUNDS = re.compile(r"bounds?(?: ?: ?|$)|bounds (?![-+<>=])", re.IGNORECASE)
_FILLER = re.compile(r"and|end|[^\d<>=:]{1,80}:", re.IGNORECASE)


class _Source(NamedTuple):
    line: int
    tokens: list[Token]
    in_bounds: bool = False


class _Clause(NamedTuple):
    line: int
    says: Comparison | Range
    in_bounds: bool


def read_typed(text: str, notify: Callable[[str], None]) -> Draft:
    stated, others = separate(statements(text))
    with located(line=stated.line):
        sources = [_Source(stated.line, tokenize(stated.text))]
    in_bounds = False
    for line, statement in others:
        if heading := _BOUNDS.match(statement):
            in_bounds, statement = True, statement[heading.end() :]
        with located(line=line):
            tokens = clause_tokens(statement)
        if not _FILLER.fullmatch(statement):
            sources.append(_Source(line, tokens, in_bounds))
    first, *rest = _respelt(sources, notify)
    with located(line=stated.line):
        objective = read_sum(first.tokens)
    objective, clauses = _defined_below(objective, _clauses(rest))
    variables = _variables(objective, stated.line, clauses)
    draft = Draft(stated.sense, in_order(variables, objective), objective)
    _fill(draft, clauses)
    return draft


def _respelt(sources: list[_Source], notify: Callable[[str], None]) -> list[_Source]:
    used = one_spelling((t.text for s in sources for t in s.tokens if t.kind == NAME), notify)
    if any(re.fullmatch(r"[def]|e\d+", name.lower()) for name in used):
        for line, tokens, _ in sources:
            with located(line=line):
                if doubtful := next(filter(has_exponent, tokens), None):
                    raise exponent_doubt(doubtful)
    changed = {Token(NAME, name): Token(NAME, one) for name, one in used.items() if name != one}
    return [s._replace(tokens=[changed.get(t, t) for t in s.tokens]) for s in sources]


def _clauses(sources: list[_Source]) -> list[_Clause]:
    clauses = []
    for line, tokens, in_bounds in sources:
        with located(line=line):
            for says in read_clauses(tokens):
                clauses.append(_Clause(line, says, in_bounds))
                _check_count(clauses)
    return clauses


def _check_count(clauses: list[_Clause]) -> None:
    if len(clauses) > MOST_STATEMENTS:
        cause = f"there are more than the limit of {MOST_STATEMENTS} constraints and bounds"
        raise ExerciseError(cause, "Is it the right file?")


def _names(says: Comparison | Range) -> list[str]:
    return [says.name] if isinstance(says, Range) else [*says.left, *says.right]


def _defined_below(objective: Terms, clauses: list[_Clause]) -> tuple[Terms, list[_Clause]]:
    """In `max z` with `z = 7x + 6y` and no other z, z is the objective's name and no variable."""
    if list(objective.values()) == [1] and CONSTANT not in objective:
        (name,) = objective
        uses = [clause for clause in clauses if name in _names(clause.says)]
        if len(uses) == 1 and isinstance(says := uses[0].says, Comparison):
            left, relation, right = says
            if relation is Relation.EQ and left == objective and name not in right:
                return right, [clause for clause in clauses if clause is not uses[0]]
    return objective, clauses


def _variables(objective: Terms, line: int, clauses: list[_Clause]) -> list[str]:
    """Every variable, in order of appearance. Bounds on a whole family are written out in place."""
    lines = dict.fromkeys(objective, line)
    for line, says, _ in clauses:
        if isinstance(says, Comparison):
            for name in _names(says):
                lines.setdefault(name, line)
    lines.pop(CONSTANT, None)
    check_problem_size(len(lines), 0)
    clauses[:] = _written_out(clauses, lines)
    sure = set(objective)
    for line, says, _ in clauses:
        if isinstance(says, Range):
            lines.setdefault(says.name, line)
            sure.add(says.name)
        else:
            sure.update(says.left if says.left.keys() - {CONSTANT} else says.right)
    check_problem_size(len(lines), 0)
    for name, line in lines.items():
        with located(line=line):
            check_not_product(name, lines)
            if name not in sure:
                cause = f"{quoted(name)} stands only on the right, so it may be a unit or a remark"
                raise ExerciseError(cause, f"Remove it, or declare it, as in '{name} >= 0'.")
    return list(lines)


def _written_out(clauses: list[_Clause], variables: Collection[str]) -> list[_Clause]:
    written = []
    for clause in clauses:
        if isinstance(says := clause.says, Range):
            names = meant_by(says.name, variables)
            alone = says.alone and names == [says.name]
            written += [clause._replace(says=Range(name, says.ends, alone)) for name in names]
            _check_count(written)
        else:
            written.append(clause)
    return written


def _fill(draft: Draft, clauses: list[_Clause]) -> None:
    """Of two lines that give one variable its sign, the earlier stays a row."""
    signed_at = {
        says.name: k
        for k, (_, says, in_bounds) in enumerate(clauses)
        if isinstance(says, Range)
        and (in_bounds or _is_bound(says))
        and any(relation is not Relation.LE for relation, _ in says.ends)
        and (in_bounds or says.ends[0][1] is not None)
    }
    for k, (line, says, in_bounds) in enumerate(clauses):
        with located(line=line):
            if isinstance(says, Comparison):
                draft.add_row(says.terms, says.relation)
                continue
            relation, end = says.ends[0]
            restated = says.alone and signed_at.get(says.name, k) > k
            if end is not None and not in_bounds and (restated or not _is_bound(says)):
                draft.add_row({says.name: Fraction(1), CONSTANT: -end}, relation)
            else:
                _restrict(draft, says)
    _settle_signs(draft, clauses)


def _is_bound(says: Range) -> bool:
    """Sign restrictions, negative lower bounds and two-sided ranges are; `x1 <= 50` is a row."""
    relation, end = says.ends[0]
    if len(says.ends) == 2 or end is None:
        return True
    return end <= 0 if relation is Relation.GE else relation is Relation.LE and end == 0


def _restrict(draft: Draft, says: Range) -> None:
    for relation, end in says.ends:
        for ends, other, tighter in (
            (draft.lower, Relation.LE, max),
            (draft.upper, Relation.GE, min),
        ):
            if relation is other:
                continue
            known = ends.get(says.name, end)
            if (known is None) != (end is None):
                cause = f"{says.name} is said both to have a bound and to have none"
                raise ExerciseError(cause, "Keep one of the two statements.")
            ends[says.name] = None if known is None or end is None else tighter(known, end)


def _settle_signs(draft: Draft, clauses: list[_Clause]) -> None:
    """`x <= 0` replaces the assumed x ≥ 0. Whether `x <= -3` does is for the author to say."""
    for name, upper in draft.upper.items():
        if upper == ZERO:
            draft.lower.setdefault(name, None)
    for line, says, _ in clauses:
        if isinstance(says, Range) and says.name not in draft.lower:
            name, (relation, end) = says.name, says.ends[0]
            if end is not None and end < 0:
                cause = f"{name} {relation} {end} contradicts the usual {name} >= 0"
                raise ExerciseError(cause, f"Add '{name} free' or '{name} >= 0'.", line=line)
