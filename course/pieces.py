"""A student's files as pieces of work. What is no work of theirs is left out."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..formats import UnreadableWork
from ..formats.work.sections import Names, name_clue, read_text, spelling
from ..templates.sheets import guide_heading
from .attempts import Piece, sure_of
from .cutting import Cutter, has_work
from .manifest import digest
from .targets import Target

_LITTER = re.compile(
    r"(?:^|[/\\])(?:__MACOSX[/\\]|\._|~\$|\.~lock\.|(?:\.DS_Store|Thumbs\.db|desktop\.ini)$)"
    r"|\.(?:aux|toc|fls|fdb_latexmk|synctex\.gz)$",
    re.IGNORECASE,
)
_EXERCISE_FILE = re.compile(rb'(?:\xef\xbb\xbf)?\s*\{\s*"(?:format|id|kind|problem)"\s*:')


class WorkFile(NamedTuple):
    name: str
    data: bytes
    order: int = 0  # a higher order was handed in later


def names_of(targets: Sequence[Target]) -> Names:
    items = [target.item for target in targets]
    titles = Counter(spelling(item.title) for item in items)
    return Names(
        frozenset(item.number for item in items),
        {spelling(i.exercise.id): i.number for i in items if len(i.exercise.id) > 5},
        {
            title: item.number
            for item in items
            if (title := spelling(item.title)) and titles[title] == 1 and not title.isdecimal()
        },
    )


def is_litter(file: WorkFile, worksheets: Collection[str]) -> bool:
    """What a computer adds to a folder, or a file that was handed out and came back unchanged."""
    if _LITTER.search(file.name) or _EXERCISE_FILE.match(file.data):
        return True
    return bool(worksheets) and digest(file.data) in worksheets


def pieces_of(file: WorkFile, targets: Sequence[Target], names: Names) -> list[Piece]:
    clue = name_clue(file.name, names)
    whole = Piece(file.name, file.order, file.data, clues=(clue,) if clue else ())
    try:
        text = read_text(file.data, names)
    except Exception as error:  # a fault of the reader costs only this file
        return [replace(whole, error=error)]
    whole.lines = text.lines
    heading = guide_heading()
    guide = next((i for i, line in enumerate(text.lines) if heading in line), None)
    if guide is not None:
        return _typed_in(Cutter(whole, replace(text, lines=text.lines[:guide]), targets))
    if not any(line.strip() for line in text.lines):
        return []
    pieces = Cutter(whole, text, targets).pieces()
    if pieces == [whole] and not (clue and clue.firm) and not has_work(whole, targets):
        return pieces if any(whole.on(target).report for target in targets) else []
    return pieces


def _typed_in(worksheet: Cutter) -> list[Piece]:
    """Of a worksheet, only what plainly answers an exercise, as its own tableaux do not."""
    if not worksheet.text.headings:
        return []
    found = [(piece, sure_of(piece, worksheet.targets)) for piece in worksheet.pieces()]
    done = [piece for piece, sure in found if sure and sure[0].finished and sure[0].score >= 0.5]
    error = UnreadableWork(
        "the work cannot be told from the worksheet's own text", "Type it in a file of its own."
    )
    rest = [replace(piece, error=error, tried={}) for piece, _ in found if piece not in done]
    return [*done, *[piece for piece in rest if piece.clues]] if done else []
