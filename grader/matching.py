"""Matches a first tableau to an equality form, whatever its order, scales and names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from ..formats.work import words
from ..formats.work.records import Grid, GridRow
from ..solver.forms import EqualityForm
from .compare import assign

_ZERO = Fraction(0)


class Matrix(NamedTuple):
    """A grid's numbers, with a unit column added for each basic variable that has none."""

    names: list[str | None]
    rows: list[list[Fraction]]  # the right-hand side is last
    basics: list[int | None]  # the column that each row's label names
    objective: list[Fraction]


class Match(NamedTuple):
    matrix: Matrix
    form: EqualityForm
    rows: dict[int, int]  # the form's row for each written one
    scales: dict[int, Fraction]  # each written row over the form's
    columns: dict[int, int]  # the form's column for each written one; the rest are artificial
    cost: float


def matrices(grid: Grid, form: EqualityForm) -> list[Matrix]:
    """The ways to read row labels that head no column, likeliest first.

    They may be basic variables whose unit columns are left out, or just other names for the rows.
    """
    if grid.equations:
        return [_with_unseen(_matrix(grid, True), form)]
    options = [_matrix(grid, False), _matrix(grid, True)]
    if grid.width < len(form.columns):
        options.reverse()
    elif grid.names is None:
        return options[:1]
    return options[: 1 + (options[0] != options[1])]


def _matrix(grid: Grid, add_columns: bool) -> Matrix:
    names: list[str | None] = list(grid.names or [None] * grid.width)
    keys = [name and words.key(name) for name in names]
    basics: list[int | None] = []
    for row in grid.body:
        key = row.label and words.key(row.label)
        if key and key not in keys and add_columns:
            names.append(row.label)
            keys.append(key)
        basics.append(keys.index(key) if key and key in keys else None)

    def values(row: GridRow, basic: int | None) -> list[Fraction]:
        shown = [entry.value if entry else _ZERO for entry in row.cells]
        if grid.equations and basic is not None and basic < grid.width:
            shown[basic] += 1
        return shown + [Fraction(basic == j) for j in range(grid.width, len(names))]

    rows = [
        [*values(row, basic), row.rhs.value if row.rhs else _ZERO]
        for row, basic in zip(grid.body, basics)
    ]
    return Matrix(names, rows, basics, values(grid.objectives[-1], None))


def _with_unseen(matrix: Matrix, form: EqualityForm) -> Matrix:
    """A dictionary has no term for a variable that is in no constraint, so its column is added."""
    named = _named(matrix, form).values()
    unseen = [j for j in range(form.structural) if j not in named]
    names = [form.columns[j] for j in unseen]
    used = any(row.numerators[j] for row in form.rows for j in unseen)
    if used or not set(names) <= set(form.problem.variables):
        return matrix
    zeros = [_ZERO] * len(unseen)
    rows = [[*row[:-1], *zeros, row[-1]] for row in matrix.rows]
    return Matrix([*matrix.names, *names], rows, matrix.basics, [*matrix.objective, *zeros])


def best_match(matrix: Matrix, form: EqualityForm) -> Match:
    wanted = [row.values() for row in form.rows]
    best = None
    for guess, rows in _guesses(matrix, form, wanted):
        rows, scales, cost = _match_rows(matrix, form, wanted, guess, rows)
        if cost >= 1:
            guess = _match_columns(matrix, form, wanted, rows, scales, guess)
            rows, scales, cost = _match_rows(matrix, form, wanted, guess, None)
        slacks, slack_cost = _match_slacks(matrix, form, rows, scales, guess)
        columns = {**guess, **slacks}
        unmatched = len(form.columns) - len(columns) + abs(len(matrix.rows) - len(form.rows))
        # With artificials the objective row is phase one's, and says little about the columns.
        weight = 0.1 if len(columns) == len(matrix.names) else 0.0005
        cost += slack_cost + 2 * unmatched + weight * _objective_gap(matrix, form, guess)
        if best is None or cost < best.cost:
            best = Match(matrix, form, rows, scales, columns, cost)
        if cost < 0.001 or (cost < 1 and len(_named(matrix, form)) == form.structural):
            break
    assert best is not None
    return best


def with_twins(match: Match) -> Iterator[Match]:
    """The match; then, where columns or rows are alike so that either would do, the other way."""
    yield match
    matrix, columns = match.matrix, match.columns
    unnamed = [g for g in columns if matrix.names[g] is None]
    for g, h in combinations(unnamed, 2):
        if all(row[g] == row[h] for row in matrix.rows):
            yield match._replace(columns={**columns, g: columns[h], h: columns[g]})
    artificials = [g for g, name in enumerate(matrix.names) if name is None and g not in columns]
    for g, h in product(unnamed, artificials):
        if columns[g] < match.form.structural and all(row[g] == row[h] for row in matrix.rows):
            yield match._replace(columns={h if k == g else k: j for k, j in columns.items()})
    if unnamed:
        yield from _with_rows_exchanged(match)


def _with_rows_exchanged(match: Match) -> Iterator[Match]:
    """Of an equation and an inequality with the same numbers, either row may have the slack."""
    form = match.form
    structural = {g: j for g, j in match.columns.items() if j < form.structural}
    for (i, r), (k, q) in combinations(match.rows.items(), 2):
        if (form.origins[r].slack is None) != (form.origins[q].slack is None):
            pairs = [(form.rows[r].at(j), form.rows[q].at(j)) for j in (*structural.values(), -1)]
            factor = next((a / b for a, b in pairs if b), None)
            if factor and all(a == b * factor for a, b in pairs):
                rows = {**match.rows, i: q, k: r}
                scales = {**match.scales, i: match.scales[i] * factor, k: match.scales[k] / factor}
                slacks, _ = _match_slacks(match.matrix, form, rows, scales, structural)
                yield match._replace(rows=rows, scales=scales, columns={**structural, **slacks})


def _named(matrix: Matrix, form: EqualityForm) -> dict[int, int]:
    keys = {words.key(name): j for j, name in enumerate(form.columns[: form.structural])}
    return {
        g: keys[words.key(name)]
        for g, name in enumerate(matrix.names)
        if name and words.key(name) in keys
    }


def _objective_gap(matrix: Matrix, form: EqualityForm, columns: dict[int, int]) -> float:
    gaps = [abs(matrix.objective[g]) != abs(form.costs.at(j)) for g, j in columns.items()]
    return sum(gaps) / max(1, len(gaps))


def _guesses(
    matrix: Matrix, form: EqualityForm, wanted: Sequence[Sequence[Fraction]]
) -> Iterator[tuple[dict[int, int], dict[int, int] | None]]:
    """First guesses at the structural columns, with one at the rows where that came first."""
    named = _named(matrix, form)
    missing = [j for j in range(form.structural) if j not in named.values()]
    free = [g for g in range(len(matrix.names)) if g not in named]
    yield {**named, **dict(zip(free, missing))}, None
    if not missing:
        return
    full = [g for g in free if sum(bool(row[g]) for row in matrix.rows) > 1 or matrix.objective[g]]
    for columns in (free[-len(missing) :], full + [g for g in free if g not in full]):
        yield {**named, **dict(zip(columns, missing))}, None

    def contents(row: Sequence[Fraction]) -> Counter[Fraction]:
        size = abs(row[-1]) or 1
        return Counter(abs(value) / size for value in row if value)

    written, true = [contents(row) for row in matrix.rows], [contents(row) for row in wanted]
    pairs = assign(
        (
            sum((b - a).values()) + (abs(matrix.rows[i][-1]) != wanted[r][-1]) / 2 + (i != r) / 9,
            i,
            r,
        )
        for i, a in enumerate(written)
        for r, b in enumerate(true)
    )
    for rows in (dict(zip(range(len(written)), range(len(true)))), pairs):
        scales = {
            i: matrix.rows[i][-1] / wanted[r][-1]
            if matrix.rows[i][-1] and wanted[r][-1]
            else Fraction(1)
            for i, r in rows.items()
        }
        yield _match_columns(matrix, form, wanted, rows, scales, {}), rows


def _match_rows(
    matrix: Matrix,
    form: EqualityForm,
    wanted: Sequence[Sequence[Fraction]],
    columns: dict[int, int],
    likely: dict[int, int] | None,
) -> tuple[dict[int, int], dict[int, Fraction], float]:
    places = [*columns.items(), (-1, -1)]
    extra = [g for g in range(len(matrix.names)) if g not in columns]

    shapes = [[abs(row[j]) for _, j in places] for row in wanted]
    twinned = [shapes.count(shape) > 1 for shape in shapes]

    def fit(i: int, r: int) -> tuple[float, Fraction]:
        pairs = [(matrix.rows[i][g], wanted[r][j]) for g, j in places]
        slack = form.origins[r].slack
        negative = any(matrix.rows[i][g] < 0 for g in extra)

        names = [matrix.names[g] for g in extra if matrix.rows[i][g]]
        # Of two equal rows, the inequality is the one with a column that is not an artificial.
        loose = any(name and not words.key(name).startswith("a") for name in names)
        misfit = 0.3 * (None not in names and loose != (slack is not None) and twinned[r])

        def cost(scale: Fraction) -> float:
            wrong = sum([not _is_about(a, b, scale) for a, b in pairs])
            surplus = slack is not None and wanted[r][slack] * scale < 0
            oddness = 0 if scale == 1 else 0.001 if scale == -1 else 0.002 + 0.4 * bool(wrong)
            return wrong + 0.3 * (surplus != negative) + oddness + misfit

        best = cost(Fraction(1)), Fraction(1)
        if best[0]:
            scales = dict.fromkeys([Fraction(-1), *[a / b for a, b in pairs if a and b]])
            best = min(
                best, *[(cost(scale), scale) for scale in list(scales)[:6]], key=lambda b: b[0]
            )
        return best

    count = min(len(matrix.rows), len(wanted))
    likely = likely or {i: i for i in range(count)}
    fits = {(i, r): fit(i, r) for i, r in likely.items()}
    rows = likely
    off = [i for i in range(len(matrix.rows)) if i not in likely or fits[i, likely[i]][0] >= 0.3]
    if off or len(wanted) > count:
        kept = {i: r for i, r in likely.items() if i not in off}
        free = [r for r in range(len(wanted)) if r not in kept.values()]
        fits.update({(i, r): fit(i, r) for i in off for r in free})
        found = assign(
            (fits[i, r][0] + (likely.get(i) != r) / 100, i, r) for i in off for r in free
        )
        rows = min(
            {**kept, **found},
            likely,
            key=lambda pairs: sum(fits[pair][0] for pair in pairs.items()),
        )
    scales = {i: fits[i, r][1] for i, r in rows.items()}
    return rows, scales, sum(fits[pair][0] for pair in rows.items())


def _is_about(written: Fraction, exact: Fraction, scale: Fraction) -> bool:
    """Whether it is `exact` times the scale, or as near as a rounded decimal."""
    (a, b), (c, d), (e, f) = (
        written.as_integer_ratio(),
        exact.as_integer_ratio(),
        scale.as_integer_ratio(),
    )
    gap = abs(a * d * f - c * e * b)
    return not gap or (d > 1 and gap * 200 <= b * d * f)


def _match_columns(
    matrix: Matrix,
    form: EqualityForm,
    wanted: Sequence[Sequence[Fraction]],
    rows: dict[int, int],
    scales: dict[int, Fraction],
    guess: dict[int, int],
) -> dict[int, int]:
    named = _named(matrix, form)

    def cost(g: int, j: int) -> float:
        wrong = sum(
            not _is_about(matrix.rows[i][g], wanted[r][j], scales[i]) for i, r in rows.items()
        )
        priced = abs(matrix.objective[g]) != abs(form.costs.at(j))
        stem = words.key(form.columns[j]).rstrip("'")
        akin = words.key(matrix.names[g] or "").startswith(stem)
        return wrong - 1.2 * akin + 0.4 * priced + 0.2 * (guess.get(g) != j) + g / 1000

    free = [g for g in range(len(matrix.names)) if g not in named]
    missing = [j for j in range(form.structural) if j not in named.values()]
    return {**named, **assign((cost(g, j), g, j) for g in free for j in missing)}


def _match_slacks(
    matrix: Matrix,
    form: EqualityForm,
    rows: dict[int, int],
    scales: dict[int, Fraction],
    structural: dict[int, int],
) -> tuple[dict[int, int], float]:
    """Give each inequality its slack from among the columns that are left."""
    extra = [g for g in range(len(matrix.names)) if g not in structural]
    filled = {g: [i for i, row in enumerate(matrix.rows) if row[g]] for g in extra}
    options, wrong = [], {}
    loose = [(i, r, j) for i, r in sorted(rows.items()) if (j := form.origins[r].slack) is not None]
    for rank, (i, r, slack) in enumerate(loose):
        positive = form.rows[r].numerators[slack] * scales[i] > 0
        for place, g in enumerate(extra):
            value, name = matrix.rows[i][g], words.key(matrix.names[g] or "")
            wrong[g, slack] = sum(k != i for k in filled[g]) + (
                not value or (value > 0) != positive
            )
            hint = 0.3 * (name != words.key(form.columns[slack])) + 0.3 * name.startswith(
                ("a", "r")
            )
            basic = matrix.basics[i] == g and not positive and len(extra) > len(loose)
            options.append(
                (wrong[g, slack] + hint + 0.3 * basic + (place != rank) / 9 + place / 999, g, slack)
            )
    found = assign(options)
    # A ≥ row whose one added column is plainly an artificial has no surplus at all.
    for g, slack in list(found.items()):
        if (
            wrong[g, slack]
            and words.key(matrix.names[g] or "").startswith("a")
            and len(filled[g]) == 1
        ):
            del found[g]
    return found, sum(wrong[pair] for pair in found.items())
