"""Groups lines into tableaux, wherever the blank lines and remarks fall."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from .. import limits
from ..errors import UnreadableWork
from ..text import fold
from . import words
from .dictionaries import dictionaries
from .lines import ONE_CELL_ROWS, classify, not_a_number
from .margins import drop_notes, refuse_unread_tableaux, tidy_margins
from .markup import PICTURE, check_lengths, check_line_count
from .numbering import Converted, renumbered
from .records import Block, HeaderLine, Line, RowLine, TextLine, Work
from .row_numbers import label_numbered_rows
from .systems import systems


def parse_work(text: str, variables: Collection[str], body_rows: int) -> Work:
    """Find the tableaux of work on a problem with these variables and this many rows."""
    if not isinstance(text, Converted):
        return _parsed(text, variables, body_rows)
    try:
        return renumbered(_parsed(text, variables, body_rows), text.lines)
    except UnreadableWork as error:
        error.line = error.line and int(text.lines[error.line - 1])
        raise


def _parsed(text: str, variables: Collection[str], body_rows: int) -> Work:
    sources = text.split("\n")
    check_line_count(len(sources))
    check_lengths(enumerate(sources, 1))
    keys = frozenset(map(words.key, variables))
    sources = list(map(fold, sources))
    tidy_margins(sources, body_rows)
    drop_notes(sources)
    lines = [line for n, source in enumerate(sources, 1) if (line := classify(n, source, keys))]
    blocks = list(_tableaux(lines, keys, body_rows, len(variables)))
    blocks = blocks or list(dictionaries(lines, keys, body_rows))
    blocks = blocks or list(systems(sources, keys, body_rows))
    if len(blocks) > limits.TABLEAUX:
        cause = f"the work has more than the limit of {limits.TABLEAUX} tableaux"
        raise UnreadableWork(cause, "Hand in one exercise at a time.")
    if not blocks and PICTURE in text:
        line = text.count("\n", 0, text.index(PICTURE)) + 1
        cause = "the work has a picture, which cannot be read, and no typed tableau"
        raise UnreadableWork(cause, "Type each tableau as rows of numbers.", line=line)

    strays = {line.line: line.stray for line in lines if isinstance(line, TextLine) and line.stray}
    done = 0
    for block in blocks:
        _check_size(block, body_rows, len(variables))
        inside = {line.line for line in (block.header, block.costs, *block.rows) if line}
        inside.update(line.line for line in block.equations)
        for number in range(min(inside) - 1, max(inside) + 2):
            if number in strays and 0 < len(block.rows) <= body_rows:
                raise not_a_number(strays[number], number)
        block.remarks = _remarks(sources, done, min(inside) - 1)
        done = max(inside)
    label_numbered_rows(blocks)
    refuse_unread_tableaux({n.line: n.text for n in lines if isinstance(n, TextLine)}, body_rows)
    closing = _remarks(sources, done, len(sources))
    if not any(words.ANSWER.match(line.text) for line in closing):
        earlier = [line for b in blocks for line in b.remarks if words.ANSWER.match(line.text)]
        closing = earlier[-1:] + closing if len(closing) < 2 and earlier else closing
    return Work(tuple(block for block in blocks if _has_columns(block)), tuple(closing))


def _has_columns(block: Block) -> bool:
    """A condensed tableau in which every variable is basic has nothing left to show."""
    keys = [words.key(name) for name in block.header.names] if block.header else []
    return not (words.BASIC_COST & {*keys} and all(words.is_heading(key) for key in keys))


def _check_size(block: Block, body_rows: int, variables: int) -> None:
    most = 4 * body_rows + 20
    for row in block.rows:
        if len(row.tokens) > 2 * most + 4 * variables:
            cause = (
                f"this row has {len(row.tokens)} numbers, far more than this problem has columns"
            )
            raise UnreadableWork(cause, "Put each row on a line of its own.", line=row.line)
    if len(block.rows or block.equations) > most:
        cause = f"this tableau has more than the limit of {most} rows for this problem"
        raise UnreadableWork(cause, "Leave a blank line between tableaux.", line=block.line)


def _remarks(sources: list[str], start: int, end: int) -> list[TextLine]:
    return [TextLine(i + 1, sources[i].strip()) for i in range(start, end) if sources[i].strip()]


def _runs(lines: list[Line]) -> list[Block]:
    """Unbroken runs of rows, each with the header that stands over it."""
    runs: list[Block] = []
    header, broken = None, True
    for line in lines:
        if isinstance(line, RowLine):
            if broken:
                runs.append(Block(header))
            runs[-1].rows.append(line)
            header, broken = None, False
            continue
        broken = True
        if isinstance(line, HeaderLine):
            header = line
        elif not isinstance(line, TextLine) or line.text:
            header = None
    return runs


def _tableaux(
    lines: list[Line], keys: frozenset[str], body_rows: int, least: int
) -> Iterator[Block]:
    runs = _runs(lines)
    known = set(keys)
    for run in runs:
        if run.header:
            known.update(k for k in map(words.key, run.header.names) if k not in ("z", "w", "p"))
    runs = [run for run in _with_cost_rows(runs) if not _is_stray(run, least)]

    def objective(row: RowLine) -> bool:
        return words.is_objective(row.label, known)

    merged: list[Block] = []
    for run in runs:
        last = merged[-1] if merged else None
        if (
            last
            and not run.header
            and not run.costs
            and _continues(last, run, body_rows, objective)
        ):
            last.rows += run.rows
            _check_size(last, body_rows, least)
        else:
            merged.append(run)
    for block in merged:
        marks = [objective(row) for row in block.rows]
        for start, end in _cuts(marks, body_rows):
            first = start == 0
            rows = block.rows[start:end]
            yield Block(block.header if first else None, rows, block.costs if first else None)


def _with_cost_rows(runs: list[Block]) -> list[Block]:
    """Give each row cj to the tableau under it."""

    def is_costs(row: RowLine) -> bool:
        return words.key(row.label or "") in words.COSTS

    for run, following in zip(runs, [*runs[1:], None]):
        if len(run.rows) > 1 and words.key(run.rows[0].label or "") == "cj":
            run.costs = run.rows.pop(0)
        row = run.rows[-1]
        if following and following.header and following.header.line - row.line <= 2:
            lone = len(run.rows) == 1 and not run.header and (row.label is None or is_costs(row))
            has_zj = any(
                words.key(r.label or "") in ("zj", "cj-zj", "zj-cj") for r in following.rows
            )
            if words.key(row.label or "") == "cj" or (lone and (has_zj or is_costs(row))):
                following.costs = run.rows.pop()
    return [run for run in runs if run.rows]


def _is_stray(run: Block, least: int) -> bool:
    """Whether these are a few numbers in a remark: too narrow for a tableau."""
    widest = max(len(row.tokens) for row in run.rows)
    if widest == 1 and not any(words.key(row.label or "") in ONE_CELL_ROWS for row in run.rows):
        return True  # the answer, a variable to a row
    if run.header and len(run.rows) == 1 and not run.rows[0].label and widest <= least + 1:
        return not {"rhs", "b"} & {*map(words.key, run.header.names)}
    if run.header or any(words.is_objective(row.label, ()) for row in run.rows):
        return not run.header and len(run.rows) == 1 and widest < min(least, 3)
    return widest <= min(least, 3) or (len(run.rows) == 1 and widest <= least)


def _continues(
    last: Block, run: Block, body_rows: int, objective: Callable[[RowLine], bool]
) -> bool:
    """Whether a gap fell inside one tableau."""
    count, marks = len(last.rows), list(map(objective, run.rows))
    if any(marks) and not marks[0] and not any(map(objective, last.rows)):
        return count + marks.index(True) <= body_rows
    if all(map(objective, run.rows)) and body_rows:
        return not objective(last.rows[0]) or all(map(objective, last.rows))
    if objective(last.rows[-1]) and not objective(last.rows[0]):
        return False
    if objective(run.rows[0]) and not all(map(objective, last.rows)):
        return False
    body = sum(not objective(row) for row in (*last.rows, *run.rows))
    return count <= body_rows + objective(last.rows[0]) and body <= body_rows + (
        body == count + len(run.rows)
    )


def _cuts(marks: list[bool], body_rows: int) -> list[tuple[int, int]]:
    """Where tableaux that follow one another with no gap begin and end."""
    count, size = len(marks), body_rows + 1
    if any(marks) and count > size + 1:
        on_top = marks[0]
        edges = [i for i in range(1, count) if marks[i] == on_top and marks[i - 1] != on_top]
        if on_top and marks[-1]:
            edges = edges[:-1]
    else:
        edges = list(range(size, count, size)) if count % size == 0 and count > size + 1 else []
    return list(zip([0, *edges], [*edges, count]))
