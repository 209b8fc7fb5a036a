"""Works out the job of each row and column of a tableau."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..errors import UnreadableWork, quoted
from . import words
from .aligning import Aligned, Cells, alignments
from .equations import dictionary_grid
from .records import Block, Entry, Grid, GridRow, RowLine

_MOST_GRIDS = 60


class Layout(NamedTuple):
    """What to assume where no heading or label says."""

    rhs_first: bool = False
    objective_on_top: bool = False
    unnamed_z: bool = True  # a column with only a 1 in the objective row is the z column
    objective: bool = True  # there is an objective row


def arrangements(
    block: Block,
    layout: Layout,
    variables: Collection[str],
    body_rows: int,
    previous: Grid | None = None,
) -> Iterator[Grid]:
    """Each way to read a block as a tableau, likeliest first; UnreadableWork if there is none.

    `variables` holds the keys of the names that are known to be variables.
    """
    if block.equations:
        yield dictionary_grid(block, variables, body_rows)
        return
    others = []
    if layout.objective:
        others = _objective_rows(block, layout, variables, body_rows, previous)
    body = [row for row in block.rows if row not in others]
    rhs_first = previous.rhs_first if previous else layout.rhs_first
    width = previous and previous.width + 1 + (previous.z_at is not None) + previous.numbered
    seen, failure = [], None
    if previous and (same := _as_before(block, body, others, previous)):
        seen.append(same)
        yield same
    for aligned in islice(alignments(block, body, variables, rhs_first, width), _MOST_GRIDS):
        try:
            if isinstance(aligned, UnreadableWork):
                raise aligned
            grid = _grid(
                block, aligned, others, variables, layout._replace(rhs_first=rhs_first), previous
            )
        except UnreadableWork as error:
            failure = failure or error
            continue
        if grid not in seen:
            seen.append(grid)
            yield grid
    if not seen:
        raise failure or UnreadableWork("this tableau cannot be read", line=block.line)


def _as_before(
    block: Block, body: list[RowLine], others: list[RowLine], previous: Grid
) -> Grid | None:
    """The commonest case, with no search: the last tableau's columns, and a number in each."""
    header = block.header and block.header.names
    if (header or previous.header) != previous.header or previous.z_at is not None:
        return None
    if previous.rhs_first or previous.numbered or previous.priced or block.costs or len(others) > 1:
        return None
    rows = {}
    for row in block.rows:
        *cells, rhs = entries = [token.entry for token in row.tokens if not token.worked]
        if len(cells) != previous.width or len(row.tokens) != len(entries) or None in entries:
            return None
        rows[row] = GridRow(row.line, row.label, tuple(cells), rhs)
    names = previous.names if header else None
    upper, lower = tuple([rows[row] for row in body]), tuple([rows[row] for row in others])
    return Grid(block.line, previous.width, names, upper, lower, header=header or ())


def _grid(
    block: Block,
    aligned: Aligned,
    others: list[RowLine],
    variables: Collection[str],
    layout: Layout,
    previous: Grid | None,
) -> Grid:
    headings, cells, doubtful = aligned
    body = [row for row in block.rows if row not in others]
    keys = [words.key(name) for name in headings]
    lower = [cells[row.line] for row in others]
    upper = [cells[row.line] for row in body]
    free = list(range(len(keys)))

    def take(column: int | None) -> int | None:
        if column is not None:
            free.remove(column)
        return column

    def headed(known: Collection[str], columns: Sequence[int]) -> int | None:
        for j in columns:
            if keys[j] in known and keys[j] not in variables:
                return j
        return None

    index = take(
        0 if previous and previous.numbered and not any(keys) else headed(words.INDEX, free[:2])
    )
    take(headed(words.BASIS_ONLY, free[:2]))
    cost = take(headed(words.BASIC_COST, free[:2]))
    priced = next((row for row in others if words.key(row.label or "") in words.PRICED), None)
    if (
        cost is None
        and priced
        and free
        and not keys[free[0]]
        and cells[priced.line][free[0]] is None
    ):
        cost = take(free[0])
    rhs = headed(words.RHS, free[::-1])
    ratio = take(headed(words.RATIO, free[-1:]))
    if not free:
        raise UnreadableWork("this tableau has no columns", "Check its header.", line=block.line)
    if rhs is None:
        rhs = (
            free[0] if layout.rhs_first and not (keys[free[0]] and not keys[free[-1]]) else free[-1]
        )
        if words.looks_like_variable(keys[rhs], variables) and len(keys[rhs]) > 1:
            cause = "this tableau has no column for the right-hand side"
            raise UnreadableWork(cause, "Add one, headed rhs.", line=block.line)
    first = rhs != free[-1] and free.index(rhs) <= 1
    take(rhs)
    z = _z_column(free, keys, variables, upper, lower, others, previous)
    if z is not None and not (keys[z] or previous or layout.unnamed_z):
        z = None
    z_at = None if z is None else free.index(z)
    take(z)

    def row(source: RowLine) -> GridRow:
        entries = cells[source.line]
        extras = [None if j is None else entries[j] for j in (rhs, z, cost, ratio)]
        if cost is None and (priced or block.costs):
            extras[2] = source.lead
        return GridRow(source.line, source.label, tuple([entries[j] for j in free]), *extras)

    for source, entries in zip(body, upper):
        if entries[rhs] is None:
            cause = "this row has no right-hand side"
            raise UnreadableWork(cause, "Write one in each row, zeros too.", line=source.line)
    cornered = previous and previous.objectives and previous.objectives[-1].rhs
    if cornered and not all(s.slots for s in others):
        # After a tableau with a corner, a row that is one short may lack any of its numbers.
        doubtful |= {source.line for source in others if cells[source.line][rhs] is None}
    priced = priced if len(others) > 1 else None
    return Grid(
        block.line,
        len(free),
        _names(block, [headings[j] for j in free]),
        tuple(map(row, body)),
        tuple(row(source) for source in others if source is not priced),
        row(block.costs) if block.costs and block.costs.line in cells else None,
        priced and row(priced),
        rhs_first=first,
        z_at=z_at,
        doubtful=doubtful,
        numbered=index is not None,
        header=block.header.names if block.header else (),
    )


def _objective_rows(
    block: Block, layout: Layout, variables: Collection[str], body_rows: int, previous: Grid | None
) -> list[RowLine]:
    rows = block.rows
    found = [row for row in rows if words.is_objective(row.label, variables)]
    if previous is None and len(found) > 1 and len(rows) - len(found) < body_rows:
        # Slacks may be called w or p, and a variable z.
        ends = [row for row in (rows[-1], rows[0]) if row in found]
        ends.sort(key=lambda row: words.objective_key(row.label) not in words.OBJECTIVE)
        sure = [row for row in found if "zj" in words.key(row.label or "")]
        found = sure or ends[:1]
    if found:
        spare = len(rows) - len(found) - body_rows
        beside = [row for row in rows if row.label is None]
        return (
            [r for r in rows if r in found or r in beside]
            if len(beside) == spare < body_rows
            else found
        )
    bare = [row for row in rows if row.label is None]
    if 0 < len(bare) < len(rows) and (rows[0] in bare or rows[-1] in bare):
        return bare
    headed = {words.key(name) for name in block.header.names} if block.header else ()
    odd = [row for row in rows if words.key(row.label or "") not in (*headed, *variables)]
    if len(odd) == 1 < len(rows) and odd[0] in (rows[0], rows[-1]):
        return odd
    if len(rows) <= body_rows and (previous is None or not odd):
        raise UnreadableWork(
            f"this tableau has {len(rows)} rows, where {body_rows} constraints and an objective "
            "row were expected",
            "Write every row, and label the objective row z.",
            line=block.line,
        )
    count = min(2, max(1, len(rows) - body_rows))
    return rows[:count] if layout.objective_on_top else rows[-count:]


def _z_column(
    free: list[int],
    keys: list[str],
    variables: Collection[str],
    upper: list[Cells],
    lower: list[Cells],
    others: list[RowLine],
    previous: Grid | None,
) -> int | None:
    def filled(rows: list[Cells], j: int) -> int:
        return sum(bool(entry and entry.value) for entry in _column(rows, j))

    labels = {words.objective_key(row.label) for row in others}
    for j in free:
        if words.is_objective(keys[j], variables):
            named = words.objective_key(keys[j]) in labels and len(upper) > 1
            # With one slip in it, it is still a z column.
            if filled(upper, j) <= (min(1, filled(lower, j)) if named else 0):
                return j
    unnamed = [j for j in free if not keys[j]]
    if previous and previous.z_at is None:
        return None
    if previous and len(unnamed) == len(free) > 0:
        at = previous.z_at or 0
        return free[at if at < min(previous.width, len(free)) else -1]
    units = [j for j in unnamed if not filled(upper, j) and filled(lower, j)]
    return next((j for j in units if any(e and abs(e.value) == 1 for e in _column(lower, j))), None)


def _column(rows: list[Cells], j: int) -> list[Entry | None]:
    return [cells[j] for cells in rows]


def _names(block: Block, headings: list[str]) -> tuple[str, ...] | None:
    if block.header is None:
        return None
    keys = [words.key(name) for name in headings]
    for name, key in zip(headings, keys):
        if not key:
            cause = "a column of this tableau has no heading"
            raise UnreadableWork(cause, "Name every column, or none.", line=block.line)
        if keys.count(key) > 1:
            cause = f"two columns are headed {quoted(name)}"
            raise UnreadableWork(cause, "Give each column its own name.", line=block.line)
    return tuple(name.strip("*↓↑") for name in headings)
