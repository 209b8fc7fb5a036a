from fractions import Fraction
from random import Random

from pivotlab.generator.effort import effort
from pivotlab.generator.identity import canonical
from pivotlab.solver import Problem, solve


def drawn(rng):
    n, m = rng.randint(2, 4), rng.randint(2, 4)
    rows = [
        ([rng.randint(-3, 9) for _ in range(n)], rng.choice(["<=", ">=", "="]), rng.randint(0, 30))
        for _ in range(m)
    ]
    return [rng.randint(1, 9) for _ in range(n)], rows


def test_reordering_and_scaling_change_nothing():
    rng = Random(1)
    for _ in range(300):
        costs, rows = drawn(rng)
        order = rng.sample(range(len(costs)), len(costs))
        scales = [Fraction(rng.randint(1, 5), rng.randint(1, 5)) for _ in costs]
        others = []
        for row, relation, rhs in rng.sample(rows, len(rows)):
            k = rng.choice([1, 2, -1, -3])
            turned = {"<=": ">=", ">=": "<="}.get(relation, relation) if k < 0 else relation
            others.append(([k * row[j] * scales[j] for j in order], turned, 2 * k * rhs))
        other = Problem.of("min", [-3 * costs[j] * scales[j] for j in order], others)
        assert canonical(other) == canonical(Problem.of("max", costs, rows))


def test_one_changed_number_makes_another_problem():
    rng = Random(2)
    for _ in range(300):
        rows = [([rng.randint(1, 9) for _ in range(3)], "<=", rng.randint(1, 30)) for _ in range(3)]
        before = canonical(Problem.of("max", [2, 3, 5], rows))
        rows[rng.randrange(3)][0][rng.randrange(3)] += 10
        assert canonical(Problem.of("max", [2, 3, 5], rows)) != before


def test_effort_counts_the_digits_of_the_cells_that_change():
    # One pivot. x1: 1 1/2 1/2 0 3/2 has 7 digits; s2: 7/2 -1/2 5/2 has 6; z: 1/2 3/2 9/2 has 6.
    assert effort(solve(Problem.of("max", [3, 1], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]))) == 19
