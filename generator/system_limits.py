"""The limits of an order for a first-phase method: its defaults, and what counting rules out."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import fields
from itertools import cycle, islice
from typing import TYPE_CHECKING, Any, NamedTuple

from ..solver import Method, Relation, Rule, Sense
from ..solver.solution import AUXILIARY, BY_HAND, FLOATING, LEAST_SQUARES, SIMPLEX_METHODS
from .limits import SIZES, Limits
from .method_conflicts import Conflict
from .values import Difficulty, OrderError, Outcome, Rows, Span

if TYPE_CHECKING:
    from .spec import Spec

FITTING = (Method.NORMAL_EQUATIONS, *LEAST_SQUARES)  # these make no ratio test

_NO_OBJECTIVE = "a system has no objective", "Leave it out."
_NO_BOUNDS = "every variable of a generated system is ≥ 0", "Leave it out, or write the problem."
_ONE_PHASE = "a first-phase method has one phase", "Give its number of moves as pivots."
_SIMPLEX_ONLY = "this is an option of the simplex methods", "Leave it out."
_OWN_RULE = "this method makes its choices by a rule of its own", "Leave it out."
_IDLE = {
    "sense": _NO_OBJECTIVE,
    "costs": _NO_OBJECTIVE,
    "free": _NO_BOUNDS,
    "bounded": _NO_BOUNDS,
    "phase_one_pivots": _ONE_PHASE,
    "phase_two_pivots": _ONE_PHASE,
    "named_basis": ("a first-phase method finds its own start", "Leave it out."),
    "degeneracy": _SIMPLEX_ONLY,
    "traps": (_SIMPLEX_ONLY[0], "Leave it out. The data drop=yes makes a variable leave."),
}


class Numbers(NamedTuple):
    """The largest that suit work by hand in three rows."""

    denominator: int
    coefficient: int
    rhs: int


_PLAIN, _SQUARED = Numbers(6, 5, 20), Numbers(12, 3, 9)
_NUMBERS = {
    Method.HOMOGENEOUS: Numbers(12, 3, 6),  # its first tableau has the denominator 1 + Σb
    Method.MIN_ANGLE: Numbers(4, 4, 12),  # F and G² square the denominators
    **dict.fromkeys(FITTING, _SQUARED),
}
# Rows; variables beyond the rows; the largest numerator; the denominator, in halves of the usual.
_LEVELS: dict[object, tuple[int, int, int, int]] = {
    None: (3, 1, 99, 2),
    Difficulty.EASY: (2, 1, 50, 1),
    Difficulty.MEDIUM: (3, 2, 99, 2),
    Difficulty.HARD: (4, 2, 250, 4),
}


def idle_controls(method: object) -> dict[str, tuple[str, str]]:
    """The controls and settings that mean nothing to a first-phase method: why, and the remedy."""
    by_rule = method in (Method.AUTO, *AUXILIARY)
    return _IDLE if by_rule else {**_IDLE, "rule": _OWN_RULE, "ties": _OWN_RULE}


def refuse_idle(method: Method, given: Mapping[str, Any]) -> None:
    for key, (cause, remedy) in idle_controls(method).items():
        if method in BY_HAND and given.get(key) and given[key] != Rule.ANY:
            raise OrderError(cause, remedy, key=key)


def system_method(method: Method) -> Method:
    """The method itself, or the one that `auto` stands for."""
    if method is Method.AUTO:
        return Method.ARTIFICIAL
    if method not in BY_HAND:
        what = "is not worked by hand" if method in FLOATING else "needs an objective"
        cause = f"{method} {what}, so the kind feasibility has no exercises for it"
        remedy = f"Use one of: {', '.join(BY_HAND)}."
        if method in SIMPLEX_METHODS:
            remedy += " Or order the kind simplex."
        raise OrderError(cause, remedy, key="method")
    return method


def system_limits(spec: Spec) -> Limits:
    """Its `relations` has a count for each kind of row, and its `pivots` is never None."""
    method = system_method(Method(spec.method))
    values = {field.name: (getattr(spec, field.name), field.default) for field in fields(spec)}
    refuse_idle(method, {key: value for key, (value, usual) in values.items() if value != usual})
    limits = _filled(spec, method, Outcome(spec.outcome))
    for check in (_outcome, _rows, _data):
        for key, cause, remedy in check(limits):
            raise OrderError(cause, remedy, key=key)
    return limits


def relations_of(limits: Limits) -> list[Relation]:
    """One for each row."""
    assert limits.relations and limits.relations.counts
    pairs = zip(limits.relations.kinds, limits.relations.counts)
    return [kind for kind, count in pairs for _ in range(count)]


def _filled(spec: Spec, method: Method, outcome: Outcome) -> Limits:
    _, spare, numerator, halves = _LEVELS[spec.difficulty]
    usual, rows = _NUMBERS.get(method, _PLAIN), _relations(spec, _height(spec, method, outcome))
    height, kinds = len(rows), tuple(kind for kind in Relation if kind in rows)
    width = spec.variables or min(height + spare - (Relation.EQ not in rows), SIZES[1])
    # Pivots become denominators; but two rows leave few directions for the columns to differ in.
    most = min(usual.coefficient, 1 + (spec.max_denominator or usual.denominator))
    most = max(most, 3) if height == 2 else min(most, 3) if height > 4 else most
    coefficients = _span(spec.coefficients, Span(-most, most), spec.max_entry)
    growth = max(1, coefficients.smallest, coefficients.largest // (2 * most))
    rhs = _span(spec.rhs, Span(1, usual.rhs * growth), spec.max_entry)
    rhs = Span(max(rhs.low, 1), rhs.high)
    denominator = usual.denominator * halves // 2 * growth ** (1 + (method in FITTING))
    if method is Method.HOMOGENEOUS:
        denominator = max(denominator, 3 * height * rhs.low + 3)
    if height > 3:
        denominator = max(denominator, usual.denominator * (height - 3 + (method in FITTING)) ** 2)
    data = max(coefficients.largest, rhs.high)
    numerator = spec.max_entry or max(numerator, 4 * denominator, height * data * growth)
    easy = spec.difficulty is Difficulty.EASY
    return Limits(
        outcome=outcome,
        degeneracy=None,
        variables=width,
        constraints=height,
        sense=Sense.MIN,
        relations=Rows(kinds, tuple(map(rows.count, kinds))),
        free=0,
        bounded=0,
        method=method,
        rule=Rule.DANTZIG if spec.rule is Rule.ANY else Rule(spec.rule),
        pivots=_span(spec.pivots, Span(min(2, height - 1), _usual_moves(method, outcome, height))),
        phase_one=None,
        phase_two=None,
        denominator=spec.max_denominator or denominator,
        numerator=numerator,
        corner=numerator,
        coefficients=coefficients,
        costs=Span(0, 0),
        rhs=rhs,
        integer_answer=easy if spec.integer_answer is None else spec.integer_answer,
        common_factors=spec.common_factors,
        traps=(),
        demanding=False,
    )


def _span(given: Any, usual: Span, most: int | None = None) -> Span:
    span = usual if given is None else Span(*given)
    if most is None or span.smallest > most:
        return span
    return Span(max(span.low, -most), min(span.high, most))


def _usual_moves(method: Method, outcome: Outcome, height: int) -> int:
    """The most: one for each row, and what it takes for one variable to come and go."""
    zero_dropped = outcome is Outcome.DEGENERATE and method in LEAST_SQUARES
    return height + zero_dropped + (5 if outcome is Outcome.CYCLING else 1 + (method in FITTING))


def _needs_three_rows(method: Method, outcome: Outcome) -> bool:
    """In two rows a zero comes only of a column parallel to b. That is at the least angle, and
    it solves rows ≥ by eye."""
    methods = Method.SINGLE_ARTIFICIAL, Method.MIN_ANGLE, *LEAST_SQUARES
    return outcome is Outcome.DEGENERATE and method in methods


def _height(spec: Spec, method: Method, outcome: Outcome) -> int:
    """That of the difficulty, or what the other controls call for."""
    given = spec.relations if isinstance(spec.relations, Rows) else Rows(())
    if spec.constraints or sum(given.counts or ()) >= SIZES[0]:
        return spec.constraints or min(sum(given.counts or ()), SIZES[1])
    height, single = _LEVELS[spec.difficulty][0], method is Method.SINGLE_ARTIFICIAL
    if spec.pivots is not None:
        low, high = _span(spec.pivots, Span(0, 0))
        height += max(0, low - _usual_moves(method, outcome, height))
        height = min(height, high) if outcome is Outcome.OPTIMAL and not single else height
    if spec.variables and not single:
        height = min(height, spec.variables - 1)
    rare = outcome is Outcome.CYCLING or (outcome is Outcome.DEGENERATE and method in FITTING)
    least = 3 if rare or _needs_three_rows(method, outcome) else SIZES[0]
    return min(max(height, least, len(given.kinds) + single), SIZES[1] - 1)


def _relations(spec: Spec, height: int) -> list[Relation]:
    """Kinds take turns, the method's own first. That one makes up what counts leave."""
    own = Relation.GE if spec.method is Method.SINGLE_ARTIFICIAL else Relation.EQ
    given = spec.relations if isinstance(spec.relations, Rows) else Rows((own,))
    if given.counts is None:
        kinds = sorted(given.kinds, key=lambda kind: (kind is not own, kind is Relation.LE))
        return list(islice(cycle(kinds), height))
    rows = [kind for kind, count in zip(given.kinds, given.counts) for _ in range(min(count, 99))]
    if len(rows) > height or (len(rows) < height and own in given.kinds):
        cause = f"the counts come to {sum(given.counts)}, and there are {height} constraints"
        raise OrderError(cause, "Make the two agree.", key="relations")
    return rows + [own] * (height - len(rows))


def _outcome(limits: Limits) -> Iterator[Conflict]:
    method, outcome = limits.method, limits.outcome
    if outcome in (Outcome.UNBOUNDED, Outcome.MULTIPLE):
        lacks = "can be unbounded" if outcome is Outcome.UNBOUNDED else "has several optima"
        cause = f"a system has no objective that {lacks}: it is solvable or it is not"
        yield "outcome", cause, "Order solvable, degenerate or infeasible."
    if outcome is Outcome.CYCLING and method is not Method.MIN_ANGLE:
        cause = f"cycling systems are made for min-angle, not for {method}"
        yield "outcome", cause, "Use that method, or order solvable, degenerate or infeasible."
    if _needs_three_rows(method, outcome) and limits.constraints < 3:
        cause = "in two rows a zero needs a column parallel to b, which solves the system at once"
        yield "constraints", cause, "Ask for 3 or more."


def _rows(limits: Limits) -> Iterator[Conflict]:
    rows = relations_of(limits)
    equations, single = rows.count(Relation.EQ), limits.method is Method.SINGLE_ARTIFICIAL
    if set(rows) == {Relation.LE}:
        yield "relations", "x = 0 solves rows ≤ at a glance", "Allow equations or rows ≥."
    if single and rows.count(Relation.GE) < 2:
        cause = "single-artificial subtracts one row ≥ from another, so it needs two"
        yield "relations", cause, "Ask for two or more, or use the method artificial."
    if limits.variables < equations:
        cause = f"{equations} equations in {limits.variables} variables are not independent"
        yield "variables", cause, f"Ask for {equations} or more, or for fewer constraints."
    least = (equations + 1 if single else len(rows)) if limits.outcome is Outcome.OPTIMAL else 1
    if limits.pivots and limits.pivots.high < least:
        cause = f"{limits.method} takes at least {least} to reach this outcome in {len(rows)} rows"
        yield "pivots", cause, f"Ask for {least} or more."


def _data(limits: Limits) -> Iterator[Conflict]:
    if limits.rhs.high < 1:
        yield "rhs", "the right-hand sides of a generated system are positive", "Allow some."
    if limits.coefficients.high < 1:
        cause = "a row with no positive coefficient is settled at a glance"
        yield "coefficients", cause, "Allow positive ones."
    if limits.coefficients.low == limits.coefficients.high:
        yield "coefficients", "with one value, all rows are parallel", "Give a range."
    if (least := max(limits.coefficients.smallest, limits.rhs.low)) > limits.numerator:
        yield "max_entry", "the first table holds the data", f"Allow {least} or more."
    first = 1 + limits.constraints * limits.rhs.low
    if limits.method is Method.HOMOGENEOUS and limits.denominator < first:
        cause = f"homogeneous starts from t = 1/(1 + Σb), and 1 + Σb is at least {first}"
        yield "max_denominator", cause, f"Allow {first} or more, or leave it out."
