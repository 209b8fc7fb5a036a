"""Students of Big-M and of the dual simplex method."""

import re
from fractions import Fraction as F

from .working import Habits, Table, Work, first_table, read_off

M = 10**40  # the students' own stand-in for the symbol


def big_m_table(problem, rng):
    table = first_table(problem, Habits(all_artificials=rng.random() < 0.2), rng)
    table.costs[2].update({name: F(M) for name in table.columns if name[0] == "a"})
    table.goals = {}
    table.price(2)
    return table


def big_m_move(table, rng):
    above = any(name[0] == "a" and row[-1] for name, row in zip(table.basis, table.rows))
    columns = table.improving()
    if above and not any(table.goal[j] < -(10**20) for j in columns):
        return "infeasible"
    limited = [j for j in columns if table.tightest(j)]
    if not limited or (not above and limited != columns):
        return "unbounded" if columns else "optimal"
    j = rng.choice(limited)
    return rng.choice(table.tightest(j)), j


def dual_table(problem, rng):
    count, sign = len(problem.constraints), -1 if problem.sense == "max" else 1
    slacks, rows = [f"s{i + 1}" for i in range(count)], []
    for i, c in enumerate(problem.constraints):
        flip = -1 if c.relation == ">=" else 1
        rows.append(
            [*[flip * a for a in c.coefficients], *[F(i == k) for k in range(count)], flip * c.rhs]
        )
    costs = {name: sign * cost for name, cost in zip(problem.variables, problem.objective)}
    table = Table([*problem.variables, *slacks], slacks[:], rows, {}, {2: costs})
    table.price(2)
    return table


def dual_ratios(table, i):
    row = table.rows[i]
    return {
        j: abs(table.goal[j] / row[j])
        for j, name in enumerate(table.columns)
        if row[j] < 0 and name not in table.basis
    }


def dual_move(table, rng):
    negative = [i for i, row in enumerate(table.rows) if row[-1] < 0]
    if not negative:
        return big_m_move(table, rng)
    ratios = dual_ratios(table, i := rng.choice(negative))
    least = [j for j in ratios if ratios[j] == min(ratios.values())]
    return (i, rng.choice(least)) if least else "infeasible"


def go_on(problem, tables, choose, rng):
    while isinstance(move := choose(tables[-1], rng), tuple):
        if len(tables) > 20:
            return None
        tables = [*tables, tables[-1].pivoted(*move)]
    return Work(tables, move, *(read_off(problem, tables[-1]) if move == "optimal" else ()))


def with_symbol(text, rng, equations):
    """Write each huge number as a + bM, in one of the ways that people do."""
    way = rng.randrange(4)

    def written(match):
        value = F(match[0])
        b = (value / M).limit_denominator(10**12)
        a, top, under = value - b * M, b.numerator, f"/{b.denominator}" * (b.denominator > 1)
        m = {1: "M", -1: "-M"}.get(top, f"{top}M") + under
        m = [m, m, f"({m})", f"({b})M"][way]
        gap = " " * (way == 1)
        rest = f"{gap}{'-' if a < 0 else '+'}{gap}{abs(a)}" * bool(a)
        cell = f"{a}+{m}".replace("+-", "-") if a and way == 3 else m + rest
        return f"({cell})" if equations else cell

    return re.sub(r"-?\d{25,}(?:/\d+)?", written, text)
