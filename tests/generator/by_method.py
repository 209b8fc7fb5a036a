"""Big-M, the dual simplex method and a named start in Fractions, sharing no code with Pivotlab."""

from fractions import Fraction

from .textbook import Textbook

M = 10**9  # so large that a + bM is ordered as (b, a), and can be split again


class BigM(Textbook):
    """With a number for M. The textbook's phase one is run on the penalised objective."""

    def run(self, costs, phase):
        if phase:
            return self.verdict
        true = [sign * self.costs[j] for j, sign in self.parts] + [0] * len(costs)
        self.verdict = super().run([a + M * b for a, b in zip(true, costs)], 0)
        self.ended_with = [row[-1] for j, row in zip(self.basis, self.rows) if j >= self.real]
        self.final, self.reduced = self.reduced, [sum(self.ended_with)]
        return self.verdict

    def solve(self):
        status = super().solve()
        self.reduced = self.final
        parts = [(v - M * penalty(v), penalty(v)) for v in self.entries]
        self.entries = {part for pair in parts for part in pair}
        return status

    def clear_artificials(self):
        assert not self.ended_with


def penalty(value):
    return (value / M).limit_denominator(100)


class Started(Textbook):
    """From a named basis, or that of the slacks, by the primal or the dual method."""

    def __init__(self, data):
        self.names, self.dual = data.get("basis"), data["method"] == "dual"
        super().__init__(data["problem"], data["rule"])

    def solve(self):
        lines, n = list(self.lines()), len(self.parts)
        loose = [i for i, (_, sign, _) in enumerate(lines) if sign != "="]
        self.real, self.two_phase = n + len(loose), False
        self.rows = [
            [Fraction(v) for v in (*a, *[(i == k) * (1 - 2 * (sign == ">=")) for k in loose], b)]
            for i, (a, sign, b) in enumerate(lines)
        ]
        columns = [f"x{j + 1}" for j in range(n)] + [f"s{i + 1}" for i in loose]
        self.basis = [None] * len(lines)
        for j in map(columns.index, self.names or columns[n:]):
            i = next(i for i, row in enumerate(self.rows) if row[j] and self.basis[i] is None)
            self.pivot(i, j, 0)
        self.pivots, self.entered = [0, 0], set()
        self.negative = [columns[j] for j, row in zip(self.basis, self.rows) if row[-1] < 0]
        costs = [*self.costs, *[0] * len(loose)]
        return self.run_dual(costs) if self.dual else self.run(costs, 1)

    def run_dual(self, costs):
        while True:
            self.price(costs)
            assert min(self.reduced[:-1]) >= 0
            short = {i: row[-1] for i, row in enumerate(self.rows) if row[-1] < 0}
            if not short:
                return "optimal"
            if self.rule == "bland":
                short = {i: self.basis[i] for i in short}
            [i] = [i for i, key in short.items() if key == min(short.values())]
            row = self.rows[i][:-1]
            ratios = {j: self.reduced[j] / -v for j, v in enumerate(row) if v < 0}
            if not ratios:
                return "infeasible"
            assert all(min(self.rows[k][:-1]) < 0 for k in short)
            j = min(ratios, key=ratios.get)
            self.note("row-tie", list(ratios.values()).count(ratios[j]) > 1)
            self.note("zero-ratio", ratios[j] == 0)
            self.note("enters-then-leaves", self.basis[i] in self.entered & {*range(len(self.c))})
            tempting = any(0 < cost < v * ratios[j] for cost, v in zip(self.reduced, row))
            self.note("tempting-negative", tempting)
            self.pivot(i, j, 1)
