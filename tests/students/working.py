"""A student who solves a problem with plain fractions, and may make one planted mistake."""

from copy import deepcopy
from dataclasses import dataclass, field
from fractions import Fraction as F


@dataclass
class Table:
    """In the standard notation. `goals` holds the objective rows that are shown, by phase."""

    columns: list
    basis: list
    rows: list
    goals: dict
    costs: dict  # by phase: the cost of each column, before pricing out
    labels: list = None  # where they are not the basis
    pivot: tuple = None  # the one made from this table
    inverted: bool = False

    @property
    def phase(self):
        return min(self.goals)

    @property
    def goal(self):
        return self.goals[self.phase]

    def copy(self):
        table = deepcopy(self)
        table.pivot, table.inverted = None, False
        return table

    def improving(self):
        return [
            j
            for j, name in enumerate(self.columns)
            if self.goal[j] < 0 and name not in self.basis and name[0] != "a"
        ]

    def ratios(self, j):
        return {i: r[-1] / r[j] for i, r in enumerate(self.rows) if r[j] > 0 and r[-1] >= 0}

    def tightest(self, j):
        ratios = self.ratios(j)
        return [i for i in ratios if ratios[i] == min(ratios.values())]

    def pivoted(self, i, j, new_pivot_row=None):
        table = self.copy()
        top = new_pivot_row or [v / self.rows[i][j] for v in self.rows[i]]
        for row in (*table.rows, *table.goals.values()):
            row[:] = [v - row[j] * t for v, t in zip(row, top)]
        table.rows[i], table.basis[i] = list(top), self.columns[j]
        if table.labels:
            table.labels[i] = self.columns[j]
        return table

    def price(self, phase):
        goal = [self.costs[phase].get(name, F(0)) for name in (*self.columns, "rhs")]
        weights = [self.costs[phase].get(name, 0) for name in self.basis]
        self.goals[phase] = [
            g - sum(w * row[j] for w, row in zip(weights, self.rows)) for j, g in enumerate(goal)
        ]

    def unpriced(self):
        table = self.copy()
        table.goals[self.phase] = [
            self.costs[self.phase].get(name, F(0)) for name in (*self.columns, "rhs")
        ]
        return table


@dataclass
class Habits:
    """Valid ways in which students differ."""

    rule: str = "any"
    all_artificials: bool = False
    carries_z: bool = False
    shows_unpriced: bool = False
    keeps_artificials: bool = False
    shuffles_rows: bool = False
    clears_fractions: bool = False


@dataclass
class Work:
    tables: list
    status: str
    x: dict = None
    value: F = None
    planted: dict = field(default_factory=dict)  # step (or "answer"), code, perhaps a cell


def first_table(problem, habits, rng):
    """The start of a problem whose variables are non-negative or free."""
    free = [name for name, (lower, _) in zip(problem.variables, problem.bounds) if lower is None]
    columns, costs = [], {}
    sign = -1 if problem.sense == "max" else 1
    for name, cost in zip(problem.variables, problem.objective):
        for column, factor in ((f"{name}p", 1), (f"{name}m", -1)) if name in free else ((name, 1),):
            columns.append(column)
            costs[column] = sign * factor * cost
    costs["rhs"] = -sign * problem.constant
    constraints = list(problem.constraints)
    if habits.shuffles_rows:
        rng.shuffle(constraints)
    equations, basis = [], []
    for i, c in enumerate(constraints, 1):
        flip = -1 if c.rhs < 0 or (c.rhs == 0 and c.relation == ">=") else 1
        scale = flip * (c.row.denominator if habits.clears_fractions else 1)
        row = {"rhs": c.rhs * scale}
        for name, a in zip(problem.variables, c.coefficients):
            row.update({name: a * scale, f"{name}p": a * scale, f"{name}m": -a * scale})
        if c.relation != "=":
            row[f"s{i}"] = F(flip if c.relation == "<=" else -flip)
            columns.append(f"s{i}")
        equations.append(row)
    needy = [i for i, row in enumerate(equations, 1) if row.get(f"s{i}") != 1]
    for i, row in enumerate(equations, 1):
        artificial = i in needy or (needy and habits.all_artificials)
        basis.append(f"a{i}" if artificial else f"s{i}")
        if artificial:
            columns.append(f"a{i}")
            row[f"a{i}"] = F(1)
    rows = [[row.get(name, F(0)) for name in (*columns, "rhs")] for row in equations]
    table = Table(
        columns, basis, rows, {}, {1: {c: F(1) for c in columns if c[0] == "a"}, 2: costs}
    )
    for phase in (1, 2) if needy and habits.carries_z else (1,) if needy else (2,):
        table.price(phase)
    return table


def second_phase(table, habits):
    """Redundant rows go, and the artificial columns too unless the student keeps them."""
    after = table.copy()
    kept = [i for i, name in enumerate(table.basis) if name[0] != "a"]
    shown = [
        j for j, name in enumerate(table.columns) if name[0] != "a" or habits.keeps_artificials
    ]
    after.columns, after.basis = [table.columns[j] for j in shown], [table.basis[i] for i in kept]
    after.labels = table.labels and [table.labels[i] for i in kept]
    after.rows = [[table.rows[i][j] for j in (*shown, -1)] for i in kept]
    after.goals = {}
    if 2 in table.goals:
        after.goals[2] = [table.goals[2][j] for j in (*shown, -1)]
    else:
        after.price(2)
    return after


def next_move(table, habits, rng):
    """A pivot, "phase two", or a verdict."""
    columns = table.improving()
    if habits.rule == "dantzig":
        columns = [j for j in columns if table.goal[j] == min(table.goal[k] for k in columns)]
    elif habits.rule == "bland":
        columns = columns[:1]
    if columns:
        j = rng.choice(columns)
        rows = table.tightest(j)
        if habits.rule == "bland" and rows:
            rows = [min(rows, key=lambda i: table.columns.index(table.basis[i]))]
        return (rng.choice(rows), j) if rows else "unbounded"
    if table.phase == 2:
        return "optimal"
    if table.goal[-1] and any(name[0] == "a" for name in table.basis):
        return "infeasible"
    for i, name in enumerate(table.basis):
        real = [
            j
            for j, c in enumerate(table.columns)
            if c[0] != "a" and table.rows[i][j] and c not in table.basis
        ]
        if name[0] == "a" and (real or table.rows[i][-1]):
            return (i, rng.choice(real)) if real and not table.rows[i][-1] else "infeasible"
    return "phase two"


def finish(problem, tables, habits, rng, table=None):
    """Go on from the last table, or from `table` where that was only miscopied. None if endless."""
    tables = list(tables)
    table = table or tables[-1]
    while (move := next_move(table, habits, rng)) not in ("optimal", "unbounded", "infeasible"):
        if len(tables) > 40:
            return None
        if move == "phase two":
            table = second_phase(table, habits)
            if habits.shows_unpriced and not habits.carries_z:
                tables.append(table.unpriced())
        else:
            tables[-1].pivot = move
            table = table.pivoted(*move)
        tables.append(table)
    return Work(tables, move, *(read_off(problem, table) if move == "optimal" else ()))


def read_off(problem, table):
    values = {name: row[-1] for name, row in zip(table.basis, table.rows)}
    x = {
        name: values.get(name, F(0)) + values.get(f"{name}p", 0) - values.get(f"{name}m", 0)
        for name in problem.variables
    }
    return x, table.goal[-1] * (1 if problem.sense == "max" else -1)


def honest_work(problem, habits, rng):
    table = first_table(problem, habits, rng)
    before = [table.unpriced()] if habits.shows_unpriced and table.phase == 1 else []
    return finish(problem, [*before, table], habits, rng)
