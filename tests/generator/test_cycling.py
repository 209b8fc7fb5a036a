from fractions import Fraction
from itertools import islice

import pytest

from pivotlab.generator.cycling import cycling_problems
from pivotlab.generator.identity import canonical
from pivotlab.generator.stream import Stream
from pivotlab.solver import Sense


def returns_to_a_basis(problem):
    """Dantzig's rule with ties to the lowest index, on plain fractions."""
    n, m = len(problem.variables), len(problem.constraints)
    sign = -1 if problem.sense == "max" else 1
    rows = [
        [*c.coefficients, *[Fraction(i == k) for k in range(m)], c.rhs]
        for i, c in enumerate(problem.constraints)
    ] + [[*[sign * c for c in problem.objective], *[0] * (m + 1)]]
    basis, seen = list(range(n, n + m)), []
    while set(basis) not in seen:
        seen.append(set(basis))
        j = min(range(n + m), key=rows[-1].__getitem__)
        ratios = [(row[-1] / row[j], basis[i], i) for i, row in enumerate(rows[:-1]) if row[j] > 0]
        if rows[-1][j] >= 0 or not ratios:
            return False
        i = min(ratios)[2]
        top, basis[i] = [v / rows[i][j] for v in rows[i]], j
        rows = [
            top if k == i else [v - r[j] * t for v, t in zip(r, top)] for k, r in enumerate(rows)
        ]
    return True


@pytest.mark.parametrize(("n", "m", "sense"), [(4, 2, "max"), (4, 3, "min"), (6, 5, "max")])
def test_they_cycle_and_differ(n, m, sense):
    problems = list(
        islice(filter(None, cycling_problems(Stream(n), n, m, Sense(sense), 6, 150)), 8)
    )
    assert all(map(returns_to_a_basis, problems))
    assert {(len(p.variables), len(p.constraints), p.sense) for p in problems} == {(n, m, sense)}
    assert len(set(map(canonical, problems))) >= 7
