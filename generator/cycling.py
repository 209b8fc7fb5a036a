"""Problems on which Dantzig's rule cycles.

Two rows with b = 0 are enough. Take 2×2 matrices A and B, and C = (AB)⁻¹. From the rows [A, AB, I],
two pivots on the diagonal of A give [I, B, A⁻¹], two on that of B bring C forward, and two on that
of C come back to the start. The ratio test makes those pivots if each matrix has a positive first
column, a negative top right and a positive determinant. Dantzig's rule can only follow if each has
its bottom left below 1, which is why the data hold fractions. Costs
are then drawn until the rule does follow, and further rows and variables are added one at a time.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from ..solver import Problem, Sense, solve
from ..solver.row import Row
from .stream import Stream

_TRIES = 60  # for the costs, and for one more row or variable

Matrix = tuple[int, int, int, int]  # by rows, over a denominator that is kept apart


class _Data(NamedTuple):
    costs: list[int]  # of the minimisation
    rows: list[list[Fraction]]  # each ≤ its last entry


class _Order(NamedTuple):
    sense: Sense
    denominator: int
    entry: int


def cycling_problems(
    stream: Stream,
    variables: int,
    constraints: int,
    sense: Sense,
    max_denominator: int,
    max_entry: int,
) -> Iterator[Problem | None]:
    """Endless problems with ≤ rows, and None for each piece of work (a solve) that finds none.

    It needs 4 variables, 2 constraints and a `max_denominator` of 2, or more. Two rows have b = 0
    and fractions among their coefficients; the costs are whole, mostly up to about 60. The path has
    the 6 pivots of the cycle and then those under Bland's rule. No numerator in it is above
    `max_entry`, which should be 100 or so.
    """
    order = _Order(sense, max_denominator, max_entry)
    while True:
        data = _core(stream, max_denominator)
        if data is None or not _cycles(data, order):
            yield None
            continue
        while data and (len(data.costs) < variables or len(data.rows) < constraints):
            extend = _with_variable if len(data.costs) < variables else _with_row
            base, data = data, None
            for _ in range(_TRIES):
                if _cycles(larger := extend(base, stream), order):
                    data = larger
                    break
                yield None
        if data:
            shuffled = _shuffled(data, stream)
            yield _problem(shuffled if _cycles(shuffled, order) else data, sense)


def _core(stream: Stream, most: int) -> _Data | None:
    """Two rows and four variables, if the draws give them."""
    d = stream.choice([d for d in (2, 2, 2, 3, 4) if d <= most] or [2])
    for _ in range(_TRIES // 2):
        a, b = _matrix(stream, d), _matrix(stream, d)
        ab = _product(a, b)
        determinant = ab[0] * ab[3] - ab[1] * ab[2]
        c = (ab[3] * d * d, -ab[1] * d * d, -ab[2] * d * d, ab[0] * d * d)
        fits = _determinant(a) > 0 < determinant and c[0] > 0 > c[1] and 0 < c[2] < determinant
        tidy = (
            fits and determinant <= most * gcd(determinant, *c) and d * d <= most * gcd(d * d, *ab)
        )
        if tidy and (costs := _costs(stream, a, b, c, d, determinant)):
            top = [Fraction(v, d) for v in a[:2]] + [Fraction(v, d * d) for v in ab[:2]]
            bottom = [Fraction(v, d) for v in a[2:]] + [Fraction(v, d * d) for v in ab[2:]]
            return _Data(costs, [[*top, Fraction(0)], [*bottom, Fraction(0)]])
    return None


def _matrix(stream: Stream, d: int) -> Matrix:
    first, lower = stream.choice((1, 1, 1, 2, d)), 1 + stream.below(d - 1)
    last = -1 - stream.below(4 * d)
    return first, (first * last - stream.choice((1, 2, 2, 4, 4, 8)) * d) // lower, lower, last


def _product(a: Matrix, b: Matrix) -> Matrix:
    return (*_times(a[:2], b), *_times(a[2:], b))


def _times(row: tuple[int, int], m: Matrix) -> tuple[int, int]:
    return row[0] * m[0] + row[1] * m[2], row[0] * m[1] + row[1] * m[3]


def _determinant(m: Matrix) -> int:
    return m[0] * m[3] - m[1] * m[2]


def _costs(
    stream: Stream, a: Matrix, b: Matrix, c: Matrix, d: int, under_c: int
) -> list[int] | None:
    """Costs under which Dantzig's rule makes the six pivots.

    If u, v and w are the costs of each pair of columns when its turn comes, then the pair after it
    has v + uB, w + vC and u + wA. The last of these fixes w, given u and v.
    """
    for _ in range(_TRIES):
        p, r = 1 + stream.below(16), 1 + stream.below(24)
        u = -p, stream.below(-p * a[1] // a[0] + 1)
        v = -r, stream.below(-r * b[1] // b[0] + 1)
        # All in units of 1 / (d · under_c). A⁻¹ is BC, so w = -(uB + v)C.
        after_u = tuple(x + d * y for x, y in zip(_times(u, b), v))
        w = tuple(-x for x in _times((after_u[0], after_u[1]), c))
        unit = d * under_c
        after_v = [x + d * y for x, y in zip(w, _times(v, c))]
        after_w = [d * unit * x + y for x, y in zip(u, _times((w[0], w[1]), a))]
        turns = (
            ([d * x for x in u], after_u, a, b, d),
            ([unit * x for x in v], after_v, b, c, under_c),
            ([d * x for x in w], after_w, c, a, d),
        )
        if all(_follows(*turn) for turn in turns):
            whole = [d * u[0], d * u[1], *after_u]
            return [x // gcd(*whole) for x in whole] if all(whole) else None
    return None


def _follows(
    mine: list[int], after: Sequence[int], m: Matrix, following: Matrix, under: int
) -> bool:
    """Whether the rule takes one pair's first column and then its second."""
    if mine[0] >= min(0, mine[1], *after):
        return False
    second = (mine[1] * m[0] - mine[0] * m[1]) * under
    others = [x * m[0] * under - mine[0] * y for x, y in zip(after, _times(m[:2], following))]
    return second < min(0, *others)


def _with_variable(data: _Data, stream: Stream) -> _Data:
    entries = [Fraction(stream.choice((-3, -2, -1, 1, 1, 2, 3, 4))) for _ in data.rows]
    cost = 1 + stream.below(max(data.costs))
    return _Data([*data.costs, cost], [[*r[:-1], e, r[-1]] for r, e in zip(data.rows, entries)])


def _with_row(data: _Data, stream: Stream) -> _Data:
    entries = [stream.choice((-1, 0, 1, 1, 1, 2, 2, 3)) for _ in data.costs]
    rhs = 1 + stream.below(6) + 4 * (len(data.rows) - 2)
    return _Data(data.costs, [*data.rows, list(map(Fraction, (*entries, rhs)))])


def _shuffled(data: _Data, stream: Stream) -> _Data:
    """Ties go by order, so each pair of the core keeps its own."""
    order = stream.shuffled(range(len(data.costs)))
    rows = stream.shuffled(range(len(data.rows)))
    for places, first in ((order, 0), (order, 2), (rows, 0)):
        low, high = sorted((places.index(first), places.index(first + 1)))
        places[low], places[high] = first, first + 1
    matrix = [[data.rows[i][j] for j in (*order, -1)] for i in rows]
    return _Data([data.costs[j] for j in order], matrix)


def _problem(data: _Data, sense: Sense) -> Problem:
    sign = -1 if sense is Sense.MAX else 1
    rows = [(row[:-1], "<=", row[-1]) for row in data.rows]
    return Problem.of(sense, [sign * cost for cost in data.costs], rows)


def _cycles(data: _Data, order: _Order) -> bool:
    matrix = [row[:-1] for row in data.rows]
    if any(max(row) <= 0 or 4 * row.count(Fraction(0)) > len(row) for row in matrix):
        return False
    lines = [Row.of(row) for row in (*matrix, data.costs)]
    directions = {row.normalised(next(j for j, n in enumerate(row[0]) if n)) for row in lines}
    if len(directions) < len(lines) or any(gcd(*Row.of(row)[0]) != 1 for row in data.rows):
        return False
    steps = solve(_problem(data, order.sense)).steps
    closes = next((i for i, step in enumerate(steps) if step.repeats is not None), 0)
    # A ray in sight would let a student finish without ever meeting the cycle.
    return (
        closes > 0
        and not any(step.tableau.rays() for step in steps[:closes])
        and all(
            row.denominator <= order.denominator and max(map(abs, row.numerators)) <= order.entry
            for step in steps
            for row in (*step.tableau.rows, step.tableau.costs)
        )
    )
