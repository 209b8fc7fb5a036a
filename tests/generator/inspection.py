"""Holds an exercise against its order, as a plain dict. It sees only the exercise's JSON."""

from collections import Counter
from itertools import combinations
from math import gcd, lcm

import numpy as np
import pytest

from .textbook import Textbook

ZERO_TRAPS = {"zero-ratio", "artificial-at-zero", "redundant-row"}
DENOMINATORS = {None: 6, "easy": 3, "medium": 6, "hard": 12}


def inspect(data, order):
    book = Textbook(data["problem"], order.get("rule"))
    assert data["problem"]["sense"] == order.get("sense", "max")
    assert (data["method"], data["rule"]) == (order.get("method", "auto"), order.get("rule", "any"))
    for check in (check_form, check_ranges, check_path, check_outcome, check_look):
        check(book, order)
    return book


def within(value, span):
    low, high = (span, span) if isinstance(span, int) else span
    return low <= value <= high


def check_form(book, order):
    assert len(book.c) == order.get("variables", len(book.c))
    assert len(book.b) == order.get("constraints", len(book.b))
    relations, counts = order.get("relations", book.relations), Counter(book.relations)
    if isinstance(relations, dict):
        assert all(counts[kind] == count for kind, count in relations.items())
        assert set(counts) <= {"<=", *relations}
    else:
        assert set(counts) <= set(relations)
    assert book.bounds.count([None, None]) == order.get("free", 0)
    assert sum(upper is not None for _, upper in book.bounds) == order.get("bounded", 0)
    assert all(lower == 0 and upper > 0 for lower, upper in book.bounds if upper is not None)


def check_ranges(book, order):
    cycling = order["outcome"] == "cycling"
    assert cycling or all(v.denominator == 1 for line in (*book.a, book.b, book.c) for v in line)
    coefficients = order.get("coefficients", (-60, 60) if cycling else (-9, 9))
    assert all(within(v, coefficients) for row in book.a for v in row)
    assert all(
        v and within(v, order.get("costs", (-99, 99) if cycling else (-20, 20))) for v in book.c
    )
    if "rhs" in order or "coefficients" not in order:
        assert all(within(v, order.get("rhs", (1 - cycling, 60))) for v in book.b)
    if "max_denominator" in order or not (cycling or "coefficients" in order):
        most = order.get("max_denominator", DENOMINATORS[order.get("difficulty")])
        assert max(v.denominator for v in book.entries) <= most
    if "max_entry" in order or not {"coefficients", "costs", "rhs"} & set(order):
        assert max(abs(v.numerator) for v in book.entries) <= order.get("max_entry", 999)


def check_path(book, order):
    counts = sum(book.pivots), *book.pivots
    for key, count in zip(("pivots", "phase_one_pivots", "phase_two_pivots"), counts):
        assert within(count, order.get(key, count))
    assert book.two_phase == {"primal": False, "two-phase": True}.get(
        order.get("method"), book.two_phase
    )
    traps = set(order.get("traps", ()))
    assert traps <= book.met
    assert ("cycle" in book.met) == (order["outcome"] == "cycling")
    if order["outcome"] != "cycling":
        unasked = {"artificial-at-zero", "redundant-row"} - traps
        assert not book.met & {"column-tie", "artificial-returns", *unasked}
        zeros = order["outcome"] == "degenerate" or bool(traps & ZERO_TRAPS)
        assert ("row-tie" in book.met) == ("zero" in book.met) == zeros
    if order["outcome"] == "degenerate":
        assert order.get("degeneracy") != "zero-pivot" or "zero-ratio" in book.met
        assert order.get("degeneracy") != "optimum" or any(row[-1] == 0 for row in book.rows)


def check_outcome(book, order):
    outcome, nothing = order["outcome"], [0] * len(book.c)
    if outcome == "infeasible":
        assert book.status == outcome and book.pivots[0] and book.highs(nothing).status == 2
    elif outcome == "unbounded":
        assert book.status == outcome and book.tableaux_with_rays == 1
        assert book.highs(nothing).status == 0 and book.highs(book.costs).status in (2, 3, 4)
    elif outcome != "cycling":
        assert book.status == "optimal"
        assert book.highs(book.costs).fun == pytest.approx(-book.reduced[-1])
        assert len(optimal_vertices(book)) == (2 if outcome == "multiple" else 1)
    if book.status == "optimal" and order.get("integer_answer", order.get("difficulty") == "easy"):
        assert all(x.denominator == 1 for x in book.point())


def optimal_vertices(book):
    """The path's own, and one more if HiGHS can reach it within the optimal set."""
    x = np.array(book.point(), float)
    slant = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19])[: len(x)]
    ends = [book.highs(sign * slant, optimal=True) for sign in (1, -1)]
    assert all(end.status == 0 for end in ends)
    others = [end.x for end in ends if abs(end.x - x).max() > 1e-4]
    normals = np.array([*book.a, *np.eye(len(x))], float)
    for point in (x, *others[:1]):
        gaps = [abs(row @ point - b) for row, b in zip(normals, book.b)]
        for value, ends in zip(point, book.bounds):
            gaps.append(min((abs(value - end) for end in ends if end is not None), default=1))
        assert np.linalg.matrix_rank(normals[np.array(gaps) < 1e-6]) == len(x)
    return [x, *others[:1]]


def check_look(book, order):
    a, n = book.a, len(book.c)
    for row in (*([*line, b] for line, b in zip(a, book.b)), book.c):
        scale = lcm(*(v.denominator for v in row))
        assert order.get("common_factors") or gcd(*(int(v * scale) for v in row)) == 1
    assert all(sum(map(bool, line)) >= 2 for line in [*a, *zip(*a)])
    assert 5 * sum(row.count(0) for row in a) <= n * len(a)
    lines = a if n == 2 and order["outcome"] == "multiple" else [*a, book.c]
    for p, q in combinations(lines, 2):
        assert any(p[i] * q[j] != p[j] * q[i] for i, j in combinations(range(n), 2))
    for row, relation, b in zip(a, book.relations, book.b):
        ends = [
            sorted(v * end for end in (-1e9 if low is None else low, 1e9 if high is None else high))
            for v, (low, high) in zip(row, book.bounds)
        ]
        assert relation == ">=" or sum(low for low, _ in ends) <= b
        assert relation == "<=" or sum(high for _, high in ends) >= b
