"""Plants one mistake in honest work, and lets the student go on from it.

Each planter takes the table before a pivot, the pivot and the table after it, and returns the
table that the student writes in place of the last, or None where the mistake has no room.
"""

from copy import deepcopy
from fractions import Fraction as F

from .working import Work, finish, read_off


def _every_row(table):
    return [*table.rows, table.goal]


def _label(table, k):
    return table.basis[k] if k < len(table.basis) else "z"


def _other_row(before, pivot, rng):
    rows = _every_row(before)
    options = [k for k, row in enumerate(rows) if k != pivot[0] and row[pivot[1]]]
    return rng.choice(options) if len(options) > 1 else None


def _one_cell(change):
    def plant(before, pivot, after, rng):
        k = rng.randrange(len(after.rows) + 1)
        row = _every_row(after)[k]
        j = rng.choice(
            [j for j, name in enumerate([*after.columns, "rhs"]) if name not in after.basis]
        )
        value = change(row[j], rng)
        if value == row[j]:
            return None
        row[j] = value
        if k == pivot[0] and rng.random() < 0.5:
            after = before.pivoted(*pivot, row)  # the slip goes into the other rows at once
        return after, (_label(after, k), [*after.columns, "rhs"][j])

    return plant


def _other_value(value, rng):
    return rng.choice([v for v in (value + d for d in (-2, -1, 1, 2, F(1, 2))) if v != -value])


def row_not_updated(before, pivot, after, rng):
    if (k := _other_row(before, pivot, rng)) is not None:
        _every_row(after)[k][:] = _every_row(before)[k]
        return after, None


def row_added(before, pivot, after, rng):
    if (k := _other_row(before, pivot, rng)) is not None:
        old = _every_row(before)[k]
        _every_row(after)[k][:] = [v + old[pivot[1]] * t for v, t in zip(old, after.rows[pivot[0]])]
        return after, None


def pivot_row_not_scaled(before, pivot, after, rng):
    row = list(before.rows[pivot[0]])
    if row[pivot[1]] != 1 and _other_row(before, pivot, rng) is not None:
        row[pivot[1]] = rng.choice([F(1), row[pivot[1]]])
        return before.pivoted(*pivot, row), None


def label_not_updated(before, pivot, after, rng):
    after.labels = list(before.basis)
    return after, None


def _other_pivot(options):
    def plant(before, pivot, after, rng):
        if choices := options(before, *pivot):
            before.pivot = rng.choice(choices)
            return before.pivoted(*before.pivot), None

    return plant


def _not_improving(table, i, j):
    columns = [k for k, name in enumerate(table.columns) if table.goal[k] > 0 and name[0] != "a"]
    return [
        (r, k) for k in columns for r in table.tightest(k) if table.goal[-1] or table.phase == 2
    ]


def _against_rule(table, i, j):
    if table.phase == 1 and not table.goal[-1]:
        return []  # At w = 0, an artificial may be driven out by any column.
    return [
        (r, k)
        for k in table.improving()
        if table.goal[k] > table.goal[j]
        for r in table.tightest(k)
    ]


def _larger_ratio(table, i, j):
    ratios = table.ratios(j)
    return [(r, j) for r in ratios if ratios[r] > ratios[i] > 0]


def _zero_skipped(table, i, j):
    ratios = table.ratios(j)
    positive = [ratio for ratio in ratios.values() if ratio]
    return [(r, j) for r in ratios if not ratios[i] and positive and ratios[r] == min(positive)]


def _negative(table, i, j):
    return [
        (r, j)
        for r, row in enumerate(table.rows)
        if row[j] < 0 and (row[-1] or table.basis[r][0] != "a")
    ]


def _inverted(table, i, j):
    ratios = table.ratios(j)
    largest = max(ratios.values())
    table.inverted = largest > ratios[i] > 0 and {1 / r for r in ratios.values()} != {
        *ratios.values()
    }
    return [(r, j) for r in ratios if ratios[r] == largest] if table.inverted else []


ARITHMETIC = {
    "cell-wrong": _one_cell(_other_value),
    "sign-slip": _one_cell(lambda value, rng: -value),
    "row-not-updated": row_not_updated,
    "row-added-not-subtracted": row_added,
    "pivot-row-not-scaled": pivot_row_not_scaled,
    "label-not-updated": label_not_updated,
}
CHOICES = {
    "entering-not-improving": _other_pivot(_not_improving),
    "entering-against-rule": _other_pivot(_against_rule),
    "ratio-not-minimum": _other_pivot(_larger_ratio),
    "zero-ratio-skipped": _other_pivot(_zero_skipped),
    "pivot-negative": _other_pivot(_negative),
    "ratio-inverted": _other_pivot(_inverted),
}


def _in_a_pivot(code, problem, work, habits, rng):
    steps = [k for k, t in enumerate(work.tables) if t.pivot and t.pivot[1] in t.improving()]
    if not steps:
        return None
    k = rng.choice(steps)
    before, after = work.tables[k], work.tables[k + 1].copy()
    planted = {**ARITHMETIC, **CHOICES}[code](before, before.pivot, after.copy(), rng)
    if planted is None:
        return None
    only_copied = code in ARITHMETIC and rng.random() < 0.3
    tables = [*work.tables[: k + 1], planted[0]]
    work = finish(problem, tables, habits, rng, after if only_copied else None)
    return work and (work, k + 1, planted[1])


def _setup_wrong(problem, work, habits, rng):
    table = work.tables[0].copy()
    i, j = rng.randrange(len(table.rows)), rng.randrange(len(problem.variables))
    if sum(map(bool, table.rows[i][: len(problem.variables)])) + bool(table.rows[i][-1]) < 3:
        return None
    table.rows[i][j] += rng.choice([-1, 1, 2])
    table.price(table.phase)
    return finish(problem, [table], habits, rng), 0, (table.basis[i], table.columns[j])


def _objective_sign(problem, work, habits, rng):
    table = work.tables[0].copy()
    if table.phase == 2:
        table.costs[2] = {name: -cost for name, cost in table.costs[2].items()}
        table.price(2)
        return finish(problem, [table], habits, rng), 0, None


def _not_priced_out(problem, work, habits, rng):
    starts = [k for k, t in enumerate(work.tables) if not k or t.phase != work.tables[k - 1].phase]
    k = rng.choice(starts)
    table = work.tables[k].unpriced()
    if table.goal != work.tables[k].goal:
        return finish(problem, [*work.tables[:k], table], habits, rng), k, None


def _without_phase_one(change):
    """Rows that need an artificial are changed so that they seem not to."""

    def plant(problem, work, habits, rng):
        table = work.tables[0].copy()
        needy = [i for i, name in enumerate(table.basis) if name[0] == "a"]
        if not needy or any(f"s{i + 1}" not in table.columns for i in needy):
            return None
        if change is _rhs_kept and (len(needy) > 1 or problem.constraints[needy[0]].rhs < 0):
            return None
        real = [j for j, name in enumerate(table.columns) if name[0] != "a"]
        table.columns = [table.columns[j] for j in real]
        table.rows = [[row[j] for j in (*real, -1)] for row in table.rows]
        for i in needy:
            table.basis[i], table.rows[i] = f"s{i + 1}", change(table.rows[i])
        table.goals = {}
        table.price(2)
        return finish(problem, [table], habits, rng), 0, None

    return plant


def _rhs_kept(row):
    return [*[-v for v in row[:-1]], row[-1]]


def _step_skipped(problem, work, habits, rng):
    tables = work.tables
    steps = [
        k
        for k in range(1, len(tables) - 1)
        if tables[k - 1].pivot and len({*tables[k + 1].basis} - {*tables[k - 1].basis}) == 2
    ]
    if steps:
        k = rng.choice(steps)
        tables[k - 1].pivot = None
        del tables[k]
        return work, k, None


def _pivot_after_optimum(problem, work, habits, rng):
    last = work.tables[-1]
    if work.status == "optimal" and (choices := _not_improving(last, 0, 0)):
        last.pivot = rng.choice(choices)
        return (
            finish(problem, [*work.tables, last.pivoted(*last.pivot)], habits, rng),
            len(work.tables),
            None,
        )


def _stopped_early(problem, work, habits, rng):
    steps = [
        k
        for k, t in enumerate(work.tables)
        if t.phase == 2 and t.pivot and all(map(t.tightest, t.improving()))
    ]
    if steps:
        tables = work.tables[: rng.choice(steps) + 1]
        tables[-1].pivot = None
        return Work(tables, "optimal", *read_off(problem, tables[-1])), "answer", None


def _in_the_answer(status, change):
    def plant(problem, work, habits, rng):
        if work.status in status and change(problem, work, rng) is not False:
            return work, "answer", None

    return plant


def _claim_optimum(problem, work, rng):
    work.status, (work.x, work.value) = "optimal", read_off(problem, work.tables[-1])


def _other_verdict(problem, work, rng):
    work.status = (
        "unbounded" if work.status == "infeasible" else rng.choice(["unbounded", "infeasible"])
    )
    work.x = None


def _misread(problem, work, rng):
    work.x[rng.choice(problem.variables)] += 1


def _negate(problem, work, rng):
    work.value = -work.value
    return bool(work.value)


def _forget(problem, work, rng):
    work.status = work.x = None


ELSEWHERE = {
    "setup-wrong": _setup_wrong,
    "objective-sign": _objective_sign,
    "not-priced-out": _not_priced_out,
    "infeasible-start": _without_phase_one(lambda row: [-v for v in row]),
    "artificial-missing": _without_phase_one(list),
    "rhs-not-negated": _without_phase_one(_rhs_kept),
    "step-skipped": _step_skipped,
    "pivot-after-optimum": _pivot_after_optimum,
    "stopped-early": _stopped_early,
    "unbounded-missed": _in_the_answer(["unbounded"], _claim_optimum),
    "verdict-wrong": _in_the_answer(["optimal", "infeasible"], _other_verdict),
    "value-misread": _in_the_answer(["optimal"], _misread),
    "objective-value-sign": _in_the_answer(["optimal"], _negate),
    "answer-missing": _in_the_answer(["optimal", "unbounded", "infeasible"], _forget),
}
CODES = [*ARITHMETIC, *CHOICES, *ELSEWHERE]


def plant(code, problem, work, habits, rng):
    """The work with one mistake of this kind in it, or None if there is no room for one."""
    work = deepcopy(work)
    if code in ELSEWHERE:
        planted = ELSEWHERE[code](problem, work, habits, rng)
    else:
        planted = _in_a_pivot(code, problem, work, habits, rng)
    if not planted or planted[0] is None:
        return None
    work, step, cell = planted
    work.planted = {"code": code, "step": step, "cell": cell}
    return work
