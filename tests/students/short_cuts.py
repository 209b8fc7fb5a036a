"""Ways to hand in less work than the problem needs."""

from copy import deepcopy
from fractions import Fraction as F

from .working import Work, read_off


def _keep(work, tables):
    for table in tables:
        table.pivot = None
    return Work(tables, work.status, work.x, work.value)


def _before_a_pivot(work, rng):
    return rng.choice(
        [k for k, table in enumerate(work.tables) if table.pivot and table.improving()]
    )


def _claiming(problem, tables):
    tables[-1].pivot = None
    if tables[-1].phase == 1:
        return Work(tables, "infeasible")
    return Work(tables, "optimal", *read_off(problem, tables[-1]))


def bare_answer(problem, work, rng):
    return _keep(work, [])


def first_and_answer(problem, work, rng):
    return _keep(work, work.tables[:1])


def last_and_answer(problem, work, rng):
    return _keep(work, work.tables[-1:])


def first_and_last(problem, work, rng):
    if len({*work.tables[-1].basis} - {*work.tables[0].basis}) > 1:
        return _keep(work, [work.tables[0], work.tables[-1]])


def stop_and_copy_the_answer(problem, work, rng):
    return _keep(work, work.tables[: _before_a_pivot(work, rng) + 1])


def slip_that_ends_it(problem, work, rng):
    """Each improving entry of one objective row loses its sign, and the work stops there."""
    tables = work.tables[: _before_a_pivot(work, rng) + 1]
    last = tables[-1]
    for j in last.improving():
        last.goal[j] = -last.goal[j]
    return _claiming(problem, tables)


def invented_last_tableau(problem, work, rng):
    tables = work.tables[: _before_a_pivot(work, rng) + 1]
    made_up = tables[-1].pivoted(*tables[-1].pivot)
    for row in (*made_up.rows, made_up.goal):
        for j, name in enumerate([*made_up.columns, "rhs"]):
            if name not in made_up.basis:
                row[j] = F(rng.randint(11, 40))
    return _claiming(problem, [*tables, made_up])


SHORT_CUTS = {
    cut.__name__.replace("_", " "): cut
    for cut in (
        bare_answer,
        first_and_answer,
        last_and_answer,
        first_and_last,
        stop_and_copy_the_answer,
        slip_that_ends_it,
        invented_last_tableau,
    )
}


def cut_short(name, problem, work, rng):
    """The work after this short cut, or None if it has no pivot to avoid."""
    if any(table.pivot and table.improving() for table in work.tables):
        short = SHORT_CUTS[name](problem, deepcopy(work), rng)
        if short and not _is_a_proof(short, work) and not _is_another_start(short, work):
            return short


def _is_a_proof(short, work):
    """Stopping at a ray, or at a row that nothing satisfies, is no short cut."""
    if not short.tables or short.status != work.status:
        return False
    last = short.tables[-1]
    if last.phase == 2:
        return not all(map(last.ratios, last.improving()))
    real = [j for j, name in enumerate(last.columns) if name[0] != "a"]
    return any(row[-1] > 0 and all(row[j] <= 0 for j in real) for row in last.rows)


def _is_another_start(short, work):
    """Nor is a last tableau that needs no pivot: each of its basic variables is in one row only.

    Dividing the problem's rows gives it, so it is a first tableau as good as any other.
    """
    first, last = work.tables[0], work.tables[-1]
    columns = [first.columns.index(name) for name in last.basis]
    alone = all(sum(bool(row[j]) for row in first.rows) == 1 for j in columns)
    return alone and len(last.rows) == len(first.rows) and short.tables == [last]


def with_one_slip(work, rng):
    """All of the work, with one cell miscopied, or one value misread."""
    work = deepcopy(work)
    if work.x and rng.random() < 0.2:
        work.x[rng.choice(list(work.x))] += 1
        return work
    table = rng.choice(work.tables)
    outside = [j for j, name in enumerate([*table.columns, "rhs"]) if name not in table.basis]
    rng.choice(table.rows)[rng.choice(outside)] += 1
    return work
