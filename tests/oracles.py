"""Random problems, and checks of a solution that share no code with the solver."""

from fractions import Fraction
from random import Random

from scipy.optimize import linprog, lsq_linear, nnls

from pivotlab.solver import Problem

RULES = ("dantzig", "bland", "lexicographic", "greatest-improvement")
TIES = ("lowest-index", "top-row", "largest-pivot")


def random_problem(seed):
    """Any shape: all kinds of bounds and rows, no rows, zero and redundant rows, fractions."""
    draw = Random(seed)
    count, top = draw.randint(1, 5), draw.choice((1, 3, 9))
    denominators = draw.choice(((1,), (1,), (1, 2, 3, 7)))

    def number():
        return Fraction(draw.randint(-top, top), draw.choice(denominators))

    def bound():
        low, high = sorted((number(), number()))
        usual = [(0, None), (None, None), (None, 0), (low, None), (None, high), (low, high)]
        return (high, low) if draw.random() < 0.03 else draw.choice([*usual, (low, low)])

    bounds = [bound() for _ in range(count)] if draw.random() < 0.6 else [(0, None)] * count
    inside = [(high or 0) - abs(number()) if low is None else low for low, high in bounds]
    inside = [x + abs(number()) if high is None else x for x, (_, high) in zip(inside, bounds)]
    planted, rows = draw.random() < 0.7, []
    for _ in range(draw.randint(0, 6)):
        row = [number() for _ in range(count)] if draw.random() > 0.05 else [0] * count
        if len(rows) > 1 and draw.random() < 0.2:
            row = [a + 2 * b for a, b in zip(rows[0][0], rows[1][0])]
        relation = draw.choice(("<=", "<=", ">=", "=", "="))
        room = {"<=": 1, "=": 0, ">=": -1}[relation] * draw.choice((0, abs(number())))
        rows.append((row, relation, dot(row, inside) + room if planted else number()))
    return Problem.of(
        draw.choice(("min", "max")),
        [number() for _ in range(count)],
        rows,
        constant=draw.choice((0, number())),
        bounds={f"x{j + 1}": ends for j, ends in enumerate(bounds)},
    )


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def highs(problem):
    """The status, and the optimum as a float."""
    sign = -1 if problem.sense == "max" else 1
    rows = {"A_ub": [], "b_ub": [], "A_eq": [], "b_eq": []}
    for row in problem.constraints:
        kind, flip = {"<=": ("ub", 1), ">=": ("ub", -1), "=": ("eq", 1)}[row.relation.value]
        rows[f"A_{kind}"].append([float(flip * a) for a in row.coefficients])
        rows[f"b_{kind}"].append(float(flip * row.rhs))
    data = {key: value or None for key, value in rows.items()}
    data["bounds"] = [[None if end is None else float(end) for end in b] for b in problem.bounds]
    result = linprog([float(sign * c) for c in problem.objective], **data)
    if result.status == 0:
        return "optimal", sign * result.fun + float(problem.constant)
    # Presolve does not always tell infeasible from unbounded; a zero objective does.
    feasible = linprog([0] * len(problem.variables), **data).status == 0
    return "unbounded" if feasible else "infeasible", None


def highs_optimum(problem):
    return highs(problem)[1]


def least_residual(matrix, rhs):
    """b - Ax at the best x ≥ 0. In SciPy 1.15, nnls can miss it, as its own gradient shows."""
    x = nnls(matrix, rhs, maxiter=1000)[0]
    gradient = matrix.T @ (rhs - matrix @ x)
    if max(gradient) > 1e-7 or max(abs(gradient * x)) > 1e-7:
        x = lsq_linear(matrix, rhs, (0, float("inf")), "bvls", 1e-14).x
    return rhs - matrix @ x


def holds(left, relation, right):
    return {"<=": left <= right, "=": left == right, ">=": left >= right}[relation.value]


def feasible(problem, x):
    return all(
        holds(dot(c.coefficients, x), c.relation, c.rhs) for c in problem.constraints
    ) and all(
        (low is None or low <= value) and (high is None or value <= high)
        for value, (low, high) in zip(x, problem.bounds, strict=True)
    )


def upper_bound(problem, costs, y):
    """The bound on costs·x that the multipliers prove, or None if they prove none."""
    if any(
        w and not holds(-w, c.relation, 0) and c.relation != "=" for w, c in _paired(problem, y)
    ):
        return None
    total = sum(w * c.rhs for w, c in _paired(problem, y))
    for j, (low, high) in enumerate(problem.bounds):
        if rest := costs[j] - sum(w * c.coefficients[j] for w, c in _paired(problem, y)):
            end = high if rest > 0 else low
            if end is None:
                return None
            total += rest * end
    return total


def _paired(problem, y):
    return zip(y, problem.constraints, strict=True)


def proves(problem, proof):
    sign = 1 if problem.sense == "max" else -1
    costs = [sign * c for c in problem.objective]
    if hasattr(proof, "duals"):
        bound = upper_bound(problem, costs, [sign * y for y in proof.duals])
        return feasible(problem, proof.point) and bound == dot(costs, proof.point)
    if hasattr(proof, "ray"):
        far = [x + 10**30 * step for x, step in zip(proof.point, proof.ray)]
        return (
            feasible(problem, proof.point) and feasible(problem, far) and dot(costs, proof.ray) > 0
        )
    bound = upper_bound(problem, [0] * len(costs), proof.farkas)
    return has_crossed_bounds(problem) or (bound is not None and bound < 0)


def has_crossed_bounds(problem):
    return any(None not in bound and bound.lower > bound.upper for bound in problem.bounds)


def grid(tableau):
    return [list(row.values()) for row in (*tableau.rows, tableau.costs)]


def pivoted(cells, row, column):
    scaled = [entry / cells[row][column] for entry in cells[row]]
    return [
        scaled if i == row else [a - line[column] * b for a, b in zip(line, scaled)]
        for i, line in enumerate(cells)
    ]


def chosen(tableau, rule, ties, anchor):
    """The (row, column) that a rule picks; the row is None for a ray, and both at an optimum."""
    *rows, costs = grid(tableau)

    def ratios(j):
        return {i: row[-1] / row[j] for i, row in enumerate(rows) if row[j] > 0}

    def column_key(j):
        if rule == "greatest-improvement":
            return costs[j] * min(ratios(j).values()) if ratios(j) else float("-inf")
        return j if rule == "bland" else costs[j]

    def row_key(i):
        if rule == "lexicographic":
            return [rows[i][j] / rows[i][column] for j in anchor]
        if rule == "bland" or ties == "lowest-index":
            return tableau.basis[i]
        return i if ties == "top-row" else (-rows[i][column], tableau.basis[i])

    column = min((j for j, c in enumerate(costs[:-1]) if c < 0), key=column_key, default=None)
    if column is None:
        return None, None
    found = ratios(column)
    return min(found, key=lambda i: (found[i], row_key(i)), default=None), column


def check_solution(solution, rule, ties):
    """Every tableau is canonical and feasible, and follows from the last by the rule's pivot."""
    assert proves(solution.problem, solution.certificate)
    phase, current, anchor, seen = None, rule, (), []
    for step, following in zip(solution.steps, (*solution.steps[1:], None)):
        tableau, cells = step.tableau, grid(step.tableau)
        if step.phase != phase:
            phase, current, anchor, seen = step.phase, rule, tableau.basis, []
        for i, j in enumerate(tableau.basis):
            assert [line[j] for line in cells] == [k == i for k in range(len(cells))]
            assert cells[i][-1] >= 0
        if (
            set(tableau.basis) in seen
            and current != "bland"
            and step.move in ("pivot", "unbounded")
        ):
            assert set(solution.steps[step.repeats].tableau.basis) == set(tableau.basis)
            current = "bland"
        seen.append(set(tableau.basis))
        if step.move == "drive-out":
            assert cells[step.row][-1] == 0
            assert step.column < len(solution.form.columns) <= tableau.basis[step.row]
        elif step.move != "end-phase-one":
            assert (step.row, step.column) == chosen(tableau, current, ties, anchor)
        if step.row is not None:
            assert grid(following.tableau) == pivoted(cells, step.row, step.column)
    if solution.status == "optimal":
        problem, corner = solution.problem, solution.steps[-1].tableau.corner
        value = dot(problem.objective, solution.x.values()) + problem.constant
        assert solution.objective == value == (corner if problem.sense == "max" else -corner)
