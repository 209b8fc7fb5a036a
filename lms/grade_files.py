"""Reads Moodle's grading worksheet and Canvas's gradebook: who is in them, and where marks go."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..course.roster import plain
from ..formats.errors import InputError, located, quoted
from ..formats.load import Notify
from ..formats.text import PathLike
from .downloads import System
from .kept_csv import AGAIN, KeptCsv, Record, read_kept

_HEADER_ROWS = 20
_PARTICIPANT = re.compile(r"([^\d@]+?)\s*(\d+)")
_AMOUNT = re.compile(r"(\d{1,9}(?:[.,\s']\d{3})*?)(?:([.,٫])(\d{1,5}))?")
_ASSIGNMENT = re.compile(r"(.*) \((\d+)\)")
_MOMENT = re.compile(r"-|.*\d{4}.*\d[:.h]\d\d.*|.*\d[:.]\d\d.*\d{4}.*")
_STATUS = {"status", "statut", "estado", "stato"}
_LATE = re.compile(r" - .*\b(late|spät|verspätet|retard|tarde|retraso|laat|ritardo|atrasado)\b")
_DRAFT = re.compile(r"(Draft|Entwurf|Brouillon|Borrador|Bozza|Rascunho)\b")
_NO = {"no", "nein", "non", "nee", "nao", "nie", "ne", "nej", "nei", "ei", "нет"}
_CANVAS_IDS = ("sisuserid", "sisloginid", "integrationid")


class Row(NamedTuple):
    record: int  # its index in the table
    id: str  # as in the names of downloaded files
    name: str
    email: str
    ids: tuple[str, ...]  # those that a roster may have too
    maximum: Fraction | None
    locked: bool = False
    late: bool = False
    draft: bool = False
    handed_in: bool = False


@dataclass(frozen=True, slots=True)
class GradeFile:
    source: str
    system: System
    table: KeptCsv
    rows: tuple[Row, ...]
    grade: int  # the column
    comment: int | None
    point: str  # the decimal sign


def read_grade_file(
    path: PathLike, column: str | None, title: str, notify: Notify | None = None
) -> GradeFile:
    """`column` names Canvas's assignment; by default it is the only one, or the one of `title`."""
    source = os.fspath(path)
    with located(source=source):
        table = read_kept(path, notify and (lambda note: notify(f"{source}: {note}")))
        header = None
        for start, record in enumerate(table.records[:_HEADER_ROWS]):
            heads = list(map(plain, record.cells))
            if heads[:2] == ["student", "id"] or heads[:3] == ["lastname", "firstname", "id"]:
                return _distinct(_canvas(source, table, start, column, title))
            if header is not None and _PARTICIPANT.fullmatch(record.cells[0]):
                return _distinct(_moodle(source, table, header, column))
            if sum(map(bool, heads)) > 3 and not _PARTICIPANT.fullmatch(record.cells[0]):
                header = start
        cause = "is neither Moodle's grading worksheet nor Canvas's gradebook, or lists no one"
        raise InputError(cause, "Download it from the assignment in Moodle, or Grades in Canvas.")


def amount(text: str) -> Fraction | None:
    """A number as an LMS writes it, in any language: `1,000.50`, `12,5`."""
    if not (found := _AMOUNT.fullmatch(text)):
        return None
    return Fraction(f"{re.sub(r'[^0-9]', '', found[1]) or 0}.{found[3] or 0}")


def _point(texts: Sequence[str]) -> str:
    """Both systems read a full stop in every language, so it is the default."""
    signs = (found[2] for text in texts if (found := _AMOUNT.fullmatch(text)))
    return next(filter(None, signs), ".")


def _distinct(file: GradeFile) -> GradeFile:
    if not file.rows:
        raise InputError("lists no student", AGAIN)
    seen: dict[str, int] = {}
    for row in file.rows:
        line = file.table.records[row.record].line
        if seen.setdefault(row.id, line) != line:
            raise InputError(f"the id {row.id} is also on line {seen[row.id]}", AGAIN, line=line)
    return file


def _body(table: KeptCsv, start: int) -> list[tuple[int, Record]]:
    header = table.records[start]
    body = list(enumerate(table.records))[start + 1 :]
    for _, record in body:
        if any(record.cells[len(header.cells) :]):
            cause = f"this row has more cells than the header's {len(header.cells)}"
            raise InputError(cause, AGAIN, line=record.line)
    return body


def _moodle(source: str, table: KeptCsv, start: int, column: str | None) -> GradeFile:
    """Headings are in the instructor's language, so columns are told by their order and cells."""
    header = table.records[start].cells
    body = [(i, r) for i, r in _body(table, start) if _PARTICIPANT.fullmatch(r.cells[0])]
    columns = [[record.cell(j) for _, record in body] for j in range(len(header))]
    heads = list(map(plain, header))
    if "maximumgrade" in heads:
        for _, record in body:
            if not amount(text := record.cell(heads.index("maximumgrade"))):
                cause = f"the maximum grade {quoted(text)} is not a number of points"
                raise InputError(cause, AGAIN, line=record.line)
    grade = _grade_column(header, columns, column)
    status = next((j for j in range(1, grade) if heads[j] in _STATUS), grade - 1)
    about = [j for j in range(2, status) if _tells_apart(columns[j])]
    email = next((j for j in reversed(about) if any("@" in cell for cell in columns[j])), None)
    timed = [j for j in range(grade + 2, len(header)) if all(map(_is_moment, columns[j]))]
    sent = timed[0] if len(timed) > 1 else None  # the other is the time of grading
    rows = tuple(
        Row(
            index,
            re.split(r"\D", record.cells[0])[-1],
            record.cell(1 if status > 1 else None),
            record.cell(email),
            tuple(filter(None, (record.cell(j) for j in about if j != email))),
            amount(record.cell(grade + 1)),
            any(plain(record.cell(grade + j)) in _NO for j in (2, 3)),
            any(_LATE.search(record.cell(j)) for j in range(min(2, status), grade)),
            bool(_DRAFT.match(record.cell(status))),
            record.cell(sent) not in ("", "-"),
        )
        for index, record in body
    )
    # The comments come last. Without them, the last column is the time of grading.
    last = max(j for j, head in enumerate(header) if head)
    comment = last if last > grade + 3 and last not in timed else None
    if "feedbackcomments" in heads:
        comment = heads.index("feedbackcomments")
    return GradeFile(source, System.MOODLE, table, rows, grade, comment, _point(columns[grade + 1]))


def _grade_column(header: Sequence[str], columns: Sequence[list[str]], named: str | None) -> int:
    """It stands before the maximum, which is the last column with one number all the way down."""
    fits = [
        j
        for j in range(2, len(header) - 1)
        if len(maxima := set(map(amount, columns[j + 1]))) == 1
        and maxima.pop()
        and all(not cell or amount(cell) is not None for cell in columns[j])
        and not any(amount(cell) for cells in columns[j + 2 : j + 3] for cell in cells)
    ]
    fits = [j for j in fits if plain(header[j]) == "grade"] or fits
    if not fits:
        cause = "this worksheet has no column of grades with a maximum grade after it"
        raise InputError(cause, "Set the assignment's grade type to Point, and download it again.")
    if named and not (fits := [j for j in fits if plain(header[j]) == plain(named)]):
        cause = f"{quoted(named)} is not the worksheet's column of grades"
        raise InputError(cause, "Leave out --column: a worksheet is of one assignment.")
    if len(fits) > 1:
        choices = ", ".join(quoted(header[j]) for j in fits)
        raise InputError("the column of grades is not certain", f"Give --column one of: {choices}.")
    return fits[0]


def _is_moment(text: str) -> bool:
    return len(text) < 100 and bool(_MOMENT.fullmatch(text))


def _tells_apart(cells: Sequence[str]) -> bool:
    filled = list(filter(None, cells))
    return len(set(filled)) == len(filled) and not any(" " in cell for cell in filled)


def _canvas(source: str, table: KeptCsv, start: int, column: str | None, title: str) -> GradeFile:
    header, body = table.records[start].cells, _body(table, start)
    heads = list(map(plain, header))
    possible = next((r for _, r in body if plain(r.cells[0]) == "pointspossible"), None)
    grade, own = _assignment(header, possible, column, title), heads.index("id")
    maximum = amount(possible.cell(grade)) if possible else None
    rows = []
    for index, record in body:
        name = ", ".join(filter(None, record.cells[:own]))
        if record is possible or plain(name) in ("", "studenttest") or len(record.cells) <= own:
            continue
        if not record.cell(own).isdecimal():
            cause = f"the ID {quoted(record.cell(own))} is not Canvas's number for a student"
            raise InputError(cause, AGAIN, line=record.line)
        ids = [record.cell(heads.index(head)) for head in _CANVAS_IDS if head in heads]
        email = next((text for text in ids if "@" in text), "")
        others = tuple(text for text in ids if text and text != email)
        locked = record.cell(grade).upper() in ("EX", "N/A")
        rows.append(Row(index, record.cell(own), name, email, others, maximum or None, locked))
    point = _point([r.cell(grade) for _, r in body])
    return GradeFile(source, System.CANVAS, table, tuple(rows), grade, None, point)


def _assignment(
    header: Sequence[str], possible: Record | None, column: str | None, title: str
) -> int:
    """Only a column that Canvas wrote: from any other it would make a new assignment."""
    titles = {
        j: found
        for j, head in enumerate(header)
        if (found := _ASSIGNMENT.fullmatch(head))
        and not re.search("(Current|Final|Override) (Score|Points|Grade)", head)
        and not (possible and possible.cell(j).startswith("("))
    }
    if not titles:
        cause = "this gradebook has no assignment's column"
        raise InputError(cause, "Publish the assignment in Canvas, and export the gradebook again.")
    wanted = " ".join((column or title).casefold().split())
    fits = [
        j
        for j, found in titles.items()
        if wanted in (" ".join(text.casefold().split()) for text in (found[0], *found.groups()))
    ]
    if len(fits := fits or ([] if column else list(titles))) == 1:
        return fits[0]
    cause = f"{quoted(column)} is not one assignment here" if column else "has several assignments"
    choices = ", ".join(quoted(header[j], 80) for j in (fits or titles))
    raise InputError(cause, f"Give --column one of: {choices}.")
