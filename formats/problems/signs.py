"""Decides which typed lines are rows and which are bounds, and each variable's sign."""

from __future__ import annotations

from fractions import Fraction

from ...solver import Relation
from ..errors import ExerciseError, located
from .clauses import Clause, Comparison, Range
from .draft import CONSTANT, ZERO, Draft


def fill(draft: Draft, clauses: list[Clause]) -> None:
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


def _settle_signs(draft: Draft, clauses: list[Clause]) -> None:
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
