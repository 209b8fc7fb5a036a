"""Reads a class list, as Moodle, Canvas or a spreadsheet saves it."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..formats import ExerciseError, limits
from ..formats.errors import located, quoted
from ..formats.load import Notify
from ..formats.tables import TableRow, read_tables
from ..formats.text import PathLike, read_bytes

# Headings, without case, accents, spaces or punctuation. The first id found is the one that counts.
_HEADINGS = {
    "name": "name fullname student studentname displayname sortablename participant learner "
    "vollstandigername nomcomplet nombrecompleto volledigenaam naam",
    "first": "firstname first givenname givennames forename vorname prenom nombre nome voornaam "
    "eesnimi",
    "last": "lastname last surname familyname nachname nom nomdefamille apellido apellidos cognome "
    "sobrenome achternaam perekonnanimi",
    "email": "email emailaddress mail emailadresse adressedecourriel courriel correo "
    "direcciondecorreo emailadres studentemail",
    "id": "idnumber sisuserid studentid studentnumber studentno sid matrikelnummer idnummer id "
    "userid sisloginid loginid login username netid identifier integrationid",
    "section": "section sections sectionname group groups class gruppe gruppen groupe grupo",
}
ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_RANK = list(ROLES)
_NOT_STUDENTS = {"pointspossible", "studenttest", "teststudent", "manualposting", "readonly"}
EMAIL = re.compile(r"[^@\s,;]+@[^@\s,;]+")
_HEADER_ROWS = 20  # how far down a header is looked for

Columns = dict[str, list[int]]  # by role


@dataclass(frozen=True, slots=True)
class Student:
    key: str  # the email address; or else the first id, or the name; each in one spelling
    name: str
    email: str = ""
    ids: tuple[str, ...] = ()
    section: str = ""
    line: int = 0


def read_roster(path: PathLike, notify: Notify | None = None) -> tuple[Student, ...]:
    """The students in a CSV or xlsx file, in its order. `notify` hears of anything assumed."""
    source = os.fspath(path)

    def note(text: str) -> None:
        if notify:
            notify(f"{source}: {text}")

    with located(ExerciseError, source=source):
        sheets = read_tables(read_bytes(path), note)
        headed = [sheet for sheet in sheets if _header(sheet.rows)] or sheets
        if len(headed) > 1:
            note(f"only the sheet {quoted(headed[0].name)} is read.")
        rows = headed[0].rows if headed else []
        start, columns = _header(rows) or _without_header(rows, note)
        students = tuple(_students(rows[start:], columns, rows[start - 1] if start else None))
        if not students:
            raise ExerciseError("lists no student", "Give a row to each, under a header like Name.")
        if len(students) > limits.STUDENTS:
            cause = f"lists more than the limit of {limits.STUDENTS} students"
            raise ExerciseError(cause, "Split the class.")
        check_duplicates(students, note)
    return students


def numbered(count: int) -> tuple[Student, ...]:
    """Stand-ins for a class that is not known yet."""
    if not 0 < count <= limits.STUDENTS:
        cause = f"{count} is no number of variants"
        raise ExerciseError(cause, f"Give one from 1 to {limits.STUDENTS}.", key="variants")
    return tuple(Student(f"name:variant {k:03}", f"Variant {k:03}") for k in range(1, count + 1))


def plain(text: str) -> str:
    """Text without case, accents, spaces or punctuation."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if c.isalnum())


def one_spelling(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def _header(rows: Sequence[TableRow]) -> tuple[int, Columns] | None:
    """The number of rows before the first student, and the columns."""
    best, most = None, 0
    for index, row in enumerate(rows[:_HEADER_ROWS]):
        known = sorted(
            (_RANK.index(plain(cell)), j)
            for j, cell in enumerate(row.cells)
            if plain(cell) in ROLES
        )
        columns: Columns = {}
        for rank, j in known:
            columns.setdefault(ROLES[_RANK[rank]], []).append(j)
        if (
            len(known) > most
            and set(columns) != {"section"}
            and not any("@" in c for c in row.cells)
        ):
            best, most = (index + 1, columns), len(known)
    if best and "email" not in best[1]:
        best[1]["email"] = _email_columns(rows[best[0] :])
    return best


def _email_columns(rows: Sequence[TableRow]) -> list[int]:
    width = max((len(row.cells) for row in rows), default=0)
    counts = [sum(bool(EMAIL.fullmatch(_cell(row, j))) for row in rows) for j in range(width)]
    filled = [sum(bool(_cell(row, j)) for row in rows) for j in range(width)]
    return [j for j in range(width) if 2 * counts[j] > filled[j]][:1]


def _without_header(rows: Sequence[TableRow], note: Notify) -> tuple[int, Columns]:
    """Tell the columns by what is in them. Rows above the first address are a title or a header."""
    email = _email_columns(rows)
    start = next((i for i, row in enumerate(rows) if email and "@" in _cell(row, email[0])), 0)
    body = rows[start:]
    others = [j for j in range(max((len(r.cells) for r in body), default=0)) if j not in email]
    others = [j for j in others if any(_cell(row, j) for row in body)]
    ids = [j for j in others if all(re.search(r"\d", _cell(row, j)) for row in body)]
    ids = [
        j
        for j in ids
        if len({_cell(row, j) for row in body}) == len(body) and " " not in _cell(body[0], j)
    ]
    names = [j for j in others if j not in ids][:2]
    if not email and len(others) > 1:
        cause = "no header names the columns"
        remedy = "Add a first row such as: Name, Email, ID."
        raise ExerciseError(cause, remedy, line=rows[0].line)
    if body:
        note(f"no header is known, so the list is taken to begin on line {body[0].line}.")
    return start, {"email": email, "id": ids[:1], "first": names[:1], "last": names[1:]}


def _cell(row: TableRow, column: int) -> str:
    text = row.cells[column] if column < len(row.cells) else ""
    text = "".join(c for c in text if c.isprintable()).strip()
    return guarded[1] if (guarded := re.fullmatch(r'="(.*)"', text)) else text


def _students(
    rows: Sequence[TableRow], columns: Columns, header: TableRow | None
) -> Iterator[Student]:
    for row in rows:
        values = {role: [_cell(row, j) for j in columns.get(role, ())] for role in _HEADINGS}
        full, first, last, email, section = (
            next(filter(None, values[role]), "")
            for role in ("name", "first", "last", "email", "section")
        )
        ids = tuple(dict.fromkeys(filter(None, values["id"])))
        # Beside a first name, a column headed Name holds the last.
        name = (
            full
            if full and not (first and not last and first not in full)
            else f"{first} {last or full}"
        )
        name = unicodedata.normalize("NFC", name.strip())
        repeated = header is not None and list(map(plain, row.cells)) == list(
            map(plain, header.cells)
        )
        empty = not plain("".join((name, email, *ids))) or name.startswith("```")
        if repeated or empty or plain(name) in _NOT_STUDENTS:
            continue
        if email in ids and not EMAIL.fullmatch(email):
            email = ""  # a login, in a column where most logins are addresses
        _check_row(row, header, email, ids)
        key = one_spelling(email or (f"id:{ids[0]}" if ids else f"name:{name}"))
        yield Student(key, name or email or ids[0], email, ids, section, row.line)


def _check_row(row: TableRow, header: TableRow | None, email: str, ids: Sequence[str]) -> None:
    if header and any(row.cells[len(header.cells) :]):
        cause = f"this row has more cells than the header's {len(header.cells)}"
        raise ExerciseError(cause, "Put a name with a comma in quotation marks.", line=row.line)
    if email and not EMAIL.fullmatch(email):
        cause = f"{quoted(email)} is not an email address"
        raise ExerciseError(cause, "Correct it, or leave the cell empty.", line=row.line)
    for number in ids:
        if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", number):
            cause = f"the id {quoted(number)} has lost digits in a spreadsheet"
            raise ExerciseError(
                cause, "Download the list again, and do not save it.", line=row.line
            )


def check_duplicates(students: Sequence[Student], note: Notify) -> None:
    by_identity: dict[str, Student] = {}
    by_name: dict[str, Student] = {}
    twice = []
    for student in students:
        marks = [student.key, *[one_spelling(f"id:{number}") for number in student.ids[:1]]]
        other = next((by_identity[mark] for mark in marks if mark in by_identity), None)
        if other:
            twice.append(f"{quoted(student.name)} (lines {other.line} and {student.line})")
        elif (other := by_name.setdefault(one_spelling(student.name), student)) is not student:
            note(f"lines {other.line} and {student.line} are both named {quoted(student.name)}.")
        by_identity.update(dict.fromkeys(marks, student))
    if twice:
        more = f", and {len(twice) - 10} more" if len(twice) > 10 else ""
        raise ExerciseError(
            f"listed twice: {', '.join(twice[:10])}{more}",
            "Remove the repeats. Give namesakes an email address or an id each.",
        )
