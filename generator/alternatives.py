"""Systems for Farkas's and Stiemke's alternatives, whose look does not tell which side holds.

Both are drawn as one table: A, and for Farkas the column b. A small x is planted by drawing rows
that it meets, and a small y by drawing columns whose products with it have the signs of a proof.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import islice
from math import gcd
from operator import mul

from ..solver import Problem
from ..solver.first_phase.alternatives import Alternative, decide
from .identity import canonical
from .limits import SIZES
from .spec import Spec
from .stream import Stream
from .values import Difficulty, OrderError, Outcome, Span

Line = Sequence[int]

_HONOURED = {
    *("outcome", "variables", "constraints", "coefficients"),
    *("rhs", "difficulty", "common_factors"),
}
_SIZES: dict[object, tuple[int, int]] = {  # equations and variables
    None: (3, 4),
    Difficulty.EASY: (2, 4),
    Difficulty.MEDIUM: (3, 4),
    Difficulty.HARD: (3, 5),
}
_COEFFICIENTS = Span(-5, 5)
_LARGEST = 9  # entry of the model answer
_TABLES = 4000  # drawn for one exercise, at most
_FAILURE = 20  # tables that take as long as one that cannot be finished
_BATCH = 12  # unsolvable tables, of which the most like a solvable one is kept
_LINES = 400  # drawn for one row or column, at most


@dataclass(frozen=True, slots=True)
class _Order:
    alternative: Alternative
    solvable: bool
    rows: int
    columns: int
    coefficients: Span
    rhs: Span
    common_factors: bool

    @property
    def homogeneous(self) -> bool:
        return self.alternative is Alternative.STIEMKE


def systems(alternative: Alternative, spec: Spec, seed: int | str) -> Iterator[Problem]:
    """Different systems, solvable under the outcome `optimal` and not under `infeasible`."""
    order = _order(alternative, spec)
    stream = Stream(seed, alternative, spec.outcome, order.rows, order.columns)
    seen: set[Hashable] = set()
    while problem := _fresh(order, stream, seen):
        yield problem
    if seen:
        remedy = "Ask for fewer, or allow more variables or a wider range of coefficients."
        raise OrderError(f"only {len(seen)} different systems were found", remedy, key="count")
    cause = (
        f"no system of {order.rows} equations in {order.columns} variables with coefficients "
        f"{order.coefficients} was found that has a small proof and does not give it away"
    )
    key = next((key for key in ("rhs", "coefficients") if getattr(spec, key)), "variables")
    raise OrderError(cause, "Change it, or leave it out.", key=key)


def _order(alternative: Alternative, spec: Spec) -> _Order:
    _refuse_idle_controls(alternative, spec)
    rows, columns = _SIZES[spec.difficulty]
    rows = spec.constraints or max(SIZES[0], min(rows, (spec.variables or columns) - 1))
    columns = spec.variables or min(SIZES[1], max(columns, rows + 1))
    limits = spec.limits()
    span = limits.coefficients if spec.coefficients else _COEFFICIENTS
    rhs = limits.rhs if spec.rhs else Span(1, 2 * max(span.largest, rows * span.low))
    if rows > columns:
        cause = f"{rows} equations in {columns} variables leave nothing to search for"
        raise OrderError(cause, f"Ask for {columns} or fewer.", key="constraints")
    if alternative is Alternative.STIEMKE:
        rhs = Span(0, 0)
        if columns < 3:
            cause = "in two variables, Ax = 0 has a solution x > 0 only if its rows are parallel"
            raise OrderError(cause, "Ask for 3 or more.", key="variables")
        if not span.low < 0 < span.high:
            cause = "a row of one sign shows at a glance that Ax = 0 has no solution x > 0"
            raise OrderError(cause, "Allow both signs.", key="coefficients")
    solvable = spec.outcome is Outcome.OPTIMAL
    return _Order(alternative, solvable, rows, columns, span, rhs, spec.common_factors)


def _refuse_idle_controls(alternative: Alternative, spec: Spec) -> None:
    if spec.outcome not in (Outcome.OPTIMAL, Outcome.INFEASIBLE):
        cause = f"a system with no objective cannot have the outcome {spec.outcome}"
        remedy = "Use optimal for one that is solvable, or infeasible for one that is not."
        raise OrderError(cause, remedy, key="outcome")
    if spec.rhs and alternative is Alternative.STIEMKE:
        cause = "Stiemke's alternative has 0 on the right of every equation"
        raise OrderError(cause, "Leave it out, or use the alternative farkas.", key="rhs")
    for field in fields(Spec):
        value = getattr(spec, field.name)
        if field.name not in _HONOURED and value and value != field.default:
            cause = (
                f"this does not apply to the alternative {alternative}, which has only equations "
                "and signs, with no objective and no pivots"
            )
            usual = f", or set it to {field.default}" if isinstance(field.default, str) else ""
            raise OrderError(cause, f"Leave it out{usual}.", key=field.name)


def _fresh(order: _Order, stream: Stream, seen: set[Hashable]) -> Problem | None:
    for table in _tables(order, stream) if order.solvable else _lookalikes(order, stream):
        problem = Problem.of("min", [0] * order.columns, [(r[:-1], "=", r[-1]) for r in table])
        truth = decide(order.alternative, problem)
        tidy = all(value.denominator == 1 and abs(value) <= _LARGEST for value in truth.vector)
        if tidy and truth.solvable == order.solvable and (mark := canonical(problem)) not in seen:
            seen.add(mark)
            return problem
    return None


def _lookalikes(order: _Order, stream: Stream) -> Iterator[list[Line]]:
    """Rows that a small x meets nearly balance, so unsolvable ones are picked to do so as well."""
    tables = _tables(order, stream)
    for twin in _tables(replace(order, solvable=True), stream):
        if not (batch := list(islice(tables, _BATCH))):
            return
        gaps = [abs(_imbalance(table) - _imbalance(twin)) for table in batch]
        yield batch[gaps.index(min(gaps))]


def _tables(order: _Order, stream: Stream) -> Iterator[list[Line]]:
    plant, left = _around_point if order.solvable else _around_weights, _TABLES
    while left > 0:
        table = plant(order, stream)
        left -= 1 if table else _FAILURE
        if table and _is_discreet(order, table):
            yield table


def _imbalance(table: Sequence[Line]) -> int:
    """By how much x = (1, …, 1) misses the equations."""
    return sum(abs(sum(row[:-1]) - row[-1]) for row in table)


def _around_point(order: _Order, stream: Stream) -> list[Line] | None:
    """The point is a vertex, of x ≥ 1 or of x ≥ 0, as the solver's answer will be."""
    least = int(order.homogeneous)
    basic = min(order.rows, order.columns - least)
    point = [1 + stream.below(3 + least) for _ in range(basic)]
    point = stream.shuffled(point + [least] * (order.columns - basic))
    rows: list[Line] = []
    for _ in range(order.rows * _LINES):
        row = _line(stream, order.coefficients, point, right := _within(stream, order.rhs))
        if row and _is_fair(order, [*row, right]):
            rows.append([*row, right])
        if len(rows) == order.rows:
            return rows
    return None


def _around_weights(order: _Order, stream: Stream) -> list[Line] | None:
    """The weights are an edge of yA ≥ 0, as the solver's answer will be."""
    weights = [stream.choice((-3, -2, -1, -1, 1, 1, 2, 3)) for _ in range(order.rows)]
    right = [0] * order.rows
    if not order.homogeneous:  # b is that of a solvable system, so that its size tells nothing
        if (twin := _around_point(order, stream)) is None:
            return None
        right = [row[-1] for row in twin]
        if sum(map(mul, weights, right)) > 0:
            weights = [-weight for weight in weights]
    columns: list[Line] = []
    for on_edge in stream.shuffled(j < order.rows - 1 for j in range(order.columns)):
        tries = (_column(stream, order.coefficients, weights, on_edge) for _ in range(_LINES))
        if (column := next(filter(None, tries), None)) is None:
            return None
        columns.append(column)
    return list(zip(*columns, right))


def _column(stream: Stream, span: Span, weights: Line, on_edge: bool) -> Line | None:
    """One try for a column whose product with the weights is 0 on the edge, and else above 0."""
    if on_edge:
        return _line(stream, span, weights, 0)
    column = [_within(stream, span) for _ in weights]
    return column if sum(map(mul, column, weights)) > 0 else None


def _line(stream: Stream, span: Span, weights: Line, product: int) -> Line | None:
    """One try for numbers with this product. All such are equally likely."""
    line = [_within(stream, span) for _ in weights]
    j = max(range(len(weights)), key=lambda k: abs(weights[k]))
    step, rest = divmod(product - sum(map(mul, line, weights)), weights[j])
    line[j] += step
    return line if not rest and span.holds(line[j]) else None


def _within(stream: Stream, span: Span) -> int:
    return span.low + stream.below(span.high - span.low + 1)


def _is_fair(order: _Order, row: Line) -> bool:
    return not _contradicts(row) and (order.common_factors or gcd(*row) == 1)


def _contradicts(row: Line) -> bool:
    """Whether an equation, with all its terms on one side, lacks one of the two signs."""
    terms = [*row[:-1], -row[-1]]
    return not min(terms) < 0 < max(terms)


def _is_discreet(order: _Order, table: Sequence[Line]) -> bool:
    """No row is a proof, nor is their sum, nor x = (1, …, 1). No two lines are parallel."""
    columns = list(zip(*table))
    return (
        all(_is_fair(order, row) for row in table)
        and not _contradicts([sum(column) for column in columns])
        and _imbalance(table) > 0
        and _are_apart([row[:-1] for row in table])
        and _are_apart(columns[:-1] if order.homogeneous else columns)
    )


def _are_apart(lines: Sequence[Line]) -> bool:
    """Whether none is zero or a multiple of another."""
    directions = set()
    for line in filter(any, lines):
        factor = gcd(*line) * (1 if next(filter(None, line)) > 0 else -1)
        directions.add(tuple(entry // factor for entry in line))
    return len(directions) == len(lines)
