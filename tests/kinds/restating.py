"""What the tests of `dual`, `convert` and `certificate` share."""

import random
from fractions import Fraction

from pivotlab.formats import UnreadableWork
from pivotlab.formats.grading import Feedback
from pivotlab.solver import Problem
from pivotlab.templates.feedback.wording import answer_remarks

OUTCOMES = ["optimal", "degenerate", "unbounded", "infeasible", "multiple"]
BOUNDS = [(0, None)] * 3 + [
    (None, None),
    (None, 0),
    (2, None),
    (-1, None),
    (0, 4),
    (-2, 3),
    (None, 5),
]


def general(seed, dense=False):
    rng = random.Random(seed)
    n, m = rng.randint(2, 3), rng.randint(2, 3)
    pool = [k for k in range(-9, 10) if k] + [0] * (0 if dense else 8)
    rows = [
        (rng.sample(pool, n), rng.choice(["<=", "=", ">="]), rng.choice(pool)) for _ in range(m)
    ]
    bounds = {f"x{j + 1}": rng.choice(BOUNDS) for j in range(n)}
    sense, constant = rng.choice(["min", "max"]), rng.choice([0, 0, 7])
    return Problem.of(sense, rng.sample(pool, n), rows, bounds=bounds, constant=constant)


def retyped(problem, rng, variable_scales=(1,), row_scales=(1, 2, Fraction(1, 3))):
    """A problem with sign restrictions only, under new names, order and scales."""
    names = rng.sample([f"q{k}" for k in range(1, 30)], len(problem.variables))
    scales = [rng.choice(variable_scales) for _ in names]

    def terms(values, factor=1):
        parts = [f"({a * t * factor})*{name}" for a, t, name in zip(values, scales, names)]
        return " + ".join(rng.sample(parts, len(parts)))

    lines = []
    for row in problem.constraints:
        k = rng.choice(row_scales)
        relation = row.relation if k > 0 else row.relation.flipped
        lines.append(f"{terms(row.coefficients, k)} {relation} {row.rhs * k}")
    for name, scale, (lower, upper) in zip(names, scales, problem.bounds):
        if lower is not None or upper is not None:
            lines.append(f"{name} {'>=' if (lower is not None) == (scale > 0) else '<='} 0")
    rng.shuffle(lines)
    k = rng.choice([1, -1])
    sense = problem.sense if k > 0 else {"min": "max", "max": "min"}[problem.sense]
    return "\n".join([f"{sense} {terms(problem.objective, k)} + ({k * problem.constant})", *lines])


def codes(report):
    """The errors, after checking that every finding can be put into words."""
    for level in Feedback:
        assert all(remark.message for remark in answer_remarks(report, level))
    return sorted(str(finding.code) for finding in report.errors)


def check_junk(grade, exercise, text, count=120):
    rng = random.Random(0)
    pieces = [
        "",
        "\n",
        "=",
        "<=",
        "-",
        "0",
        "x1",
        "y1",
        "/0",
        ",",
        "(",
        ":",
        "max",
        "free",
        "é",
        "let ",
    ]
    for _ in range(count):
        work = text
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(work))
            work = work[:at] + rng.choice(pieces) + work[at + rng.randint(0, 6) :]
        try:
            report = grade(exercise, work)
        except UnreadableWork as error:
            assert error.line
        else:
            assert 0 <= report.score <= 1
            assert bool(codes(report)) == (report.score < 1)
