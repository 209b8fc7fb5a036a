"""A textbook simplex in Fractions that shares no code with Pivotlab, and notes what it meets."""

from fractions import Fraction

from scipy.optimize import linprog

FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}


class Textbook:
    """Reads a problem as JSON. A free variable is split, and an upper bound becomes a row."""

    def __init__(self, problem, rule):
        self.rule = rule
        self.c = [Fraction(v) for v in problem["objective"]]
        self.a = [[Fraction(v) for v in row["coefficients"]] for row in problem["constraints"]]
        self.b = [Fraction(row["rhs"]) for row in problem["constraints"]]
        self.relations = [row["relation"] for row in problem["constraints"]]
        bounds = [problem.get("bounds", {}).get(name, ["0", None]) for name in problem["variables"]]
        self.bounds = [[end and Fraction(end) for end in ends] for ends in bounds]
        self.costs = [-v for v in self.c] if problem["sense"] == "max" else self.c
        self.parts = [
            (j, sign)
            for j, (lower, _) in enumerate(self.bounds)
            for sign in ((1, -1) if lower is None else (1,))
        ]
        self.pivots = [0, 0]
        self.met, self.entries, self.entered = set(), set(), set()
        self.tableaux_with_rays = 0
        self.status = self.solve()

    def lines(self):
        lines = list(zip(self.a, self.relations, self.b))
        for j, (_, upper) in enumerate(self.bounds):
            if upper is not None:
                lines.append(([int(k == j) for k in range(len(self.c))], "<=", upper))
        for a, relation, b in lines:
            flip = -1 if b < 0 or (b == 0 and relation == ">=") else 1
            row = [flip * sign * a[j] for j, sign in self.parts]
            yield row, relation if flip > 0 else FLIPPED[relation], flip * b

    def solve(self):
        lines, n = list(self.lines()), len(self.parts)
        loose = [i for i, (_, sign, _) in enumerate(lines) if sign != "="]
        lacking = [i for i, (_, sign, _) in enumerate(lines) if sign != "<="]
        self.real = real = n + len(loose)
        self.two_phase = bool(lacking)
        self.rows, self.basis = [], []
        for i, (a, sign, b) in enumerate(lines):
            slacks = [(i == k) * (1 if sign == "<=" else -1) for k in loose]
            self.rows.append([Fraction(v) for v in (*a, *slacks, *[i == k for k in lacking], b)])
            self.basis.append(real + lacking.index(i) if i in lacking else n + loose.index(i))
        if lacking:
            self.run([0] * real + [1] * len(lacking), 0)
            if self.reduced[-1]:
                return "infeasible"
            self.clear_artificials()
        costs = [sign * self.costs[j] for j, sign in self.parts]
        return self.run(costs + [0] * len(loose), 1)

    def clear_artificials(self):
        for i in range(len(self.rows)):
            if self.basis[i] >= self.real:
                filled = [j for j in range(self.real) if self.rows[i][j]]
                self.met.add("artificial-at-zero" if filled else "redundant-row")
                if filled:
                    self.pivot(i, filled[0], 0)
                    self.entries.update(*self.rows)
        kept = [i for i, basic in enumerate(self.basis) if basic < self.real]
        self.rows = [self.rows[i][: self.real] + self.rows[i][-1:] for i in kept]
        self.basis = [self.basis[i] for i in kept]

    def run(self, costs, phase):
        anchor, seen = list(self.basis), []
        while True:
            if set(self.basis) in seen and self.rule != "bland":
                self.met.add("cycle")
                self.rule = "bland"
            seen.append(set(self.basis))
            self.price(costs)
            improving = [j for j, cost in enumerate(self.reduced[:-1]) if cost < 0]
            if not improving:
                return "optimal"
            self.tableaux_with_rays += any(not self.ratios(j) for j in improving)
            merits = [self.merit(j) for j in improving]
            self.note("column-tie", merits.count(min(merits)) > 1)
            j = improving[merits.index(min(merits))]
            if not self.ratios(j):
                return "unbounded"
            self.pivot(self.leaving(j, anchor), j, phase)

    def price(self, costs):
        self.reduced = [
            cost - sum(costs[k] * row[j] for k, row in zip(self.basis, self.rows))
            for j, cost in enumerate([*costs, 0])
        ]
        self.note("artificial-returns", any(v < 0 for v in self.reduced[self.real : -1]))
        self.note("zero", any(row[-1] == 0 for row in self.rows))
        self.entries.update(map(Fraction, self.reduced), *self.rows)

    def leaving(self, j, anchor):
        ratios = self.ratios(j)
        least = min(ratios.values())
        tied = [i for i, ratio in ratios.items() if ratio == least]
        if self.rule == "lexicographic":
            i = min(tied, key=lambda i: [self.rows[i][k] / self.rows[i][j] for k in anchor])
        else:
            i = min(tied, key=self.basis.__getitem__)
        self.note("row-tie", len(tied) > 1)
        self.note("zero-ratio", least == 0)
        self.note("tempting-negative", any(r[j] < 0 < r[-1] / -r[j] < least for r in self.rows))
        self.note("enters-then-leaves", self.basis[i] in self.entered)
        return i

    def note(self, name, happened):
        if happened:
            self.met.add(name)

    def ratios(self, j):
        return {i: row[-1] / row[j] for i, row in enumerate(self.rows) if row[j] > 0}

    def merit(self, j):
        if self.rule == "greatest-improvement":
            return self.reduced[j] * min(self.ratios(j).values(), default=float("inf"))
        return j if self.rule == "bland" else self.reduced[j]

    def pivot(self, i, j, phase):
        scaled = [v / self.rows[i][j] for v in self.rows[i]]
        self.rows = [[v - row[j] * s for v, s in zip(row, scaled)] for row in self.rows]
        self.rows[i], self.basis[i] = scaled, j
        self.entered.add(j)
        self.pivots[phase] += 1

    def point(self):
        x = [Fraction(0)] * len(self.c)
        for basic, row in zip(self.basis, self.rows):
            if basic < len(self.parts):
                j, sign = self.parts[basic]
                x[j] += sign * row[-1]
        return x

    def highs(self, costs, optimal=False):
        """Minimise with HiGHS, if need be over the optimal set alone."""
        rows, limits = ([self.costs], [1e-10 - self.reduced[-1]]) if optimal else ([], [])
        for a, b, relation in zip(self.a, self.b, self.relations):
            for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
                rows.append([sign * v for v in a])
                limits.append(sign * b)
        return linprog(costs, rows, limits, bounds=self.bounds, options={"presolve": False})
