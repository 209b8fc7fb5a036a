"""Rows of text cells from a CSV file or an xlsx workbook, and to a CSV file."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from . import limits
from .errors import InputError
from .text import check_size, decode

_FORMULA = tuple("=+-@＝＋－＠")


class TableRow(NamedTuple):
    line: int
    cells: list[str]


class Worksheet(NamedTuple):
    name: str
    rows: list[TableRow]  # without the empty ones


def is_workbook(data: bytes | str) -> bool:
    return isinstance(data, bytes) and data.startswith(b"PK\x03\x04") and b"xl/" in data


def read_tables(data: bytes, notify: Callable[[str], None] | None = None) -> list[Worksheet]:
    """Each visible sheet of a workbook that has anything in it, or the one table of a CSV file."""
    if is_workbook(data):
        return read_workbook(data)
    return [Worksheet("", list(_csv_rows(decode(data, notify))))]


def csv_bytes(rows: Iterable[Iterable[str]]) -> bytes:
    """CSV with no formula in it, and with the byte order mark by which Excel knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(as_text, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    risky = cell.startswith(("\t", "\r")) or cell.lstrip().startswith(_FORMULA)
    return f"'{cell}" if risky else cell


def unguarded(cell: str) -> str:
    """The text of a cell that `as_text`, or Canvas with `="…"`, kept from being a formula."""
    if cell.startswith("'") and cell[1:].lstrip().startswith(_FORMULA):
        return cell[1:]
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _csv_rows(text: str) -> Iterator[TableRow]:
    stated = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    if stated:
        text = text[stated.end() - 1 :]
    delimiter = stated[1] if stated else delimiter_of(text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any("\n" in cell for cell in cells) and text.count('"') % 2:
                raise InputError(
                    "a quotation mark is never closed", "Close it, or remove it.", line=line
                )
            if any(cell.strip() for cell in cells):
                yield TableRow(line, [" ".join(cell.split()) for cell in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"this is not CSV ({error})", "Save it again as CSV.", line=line) from None


def delimiter_of(text: str) -> str:
    """The one that cuts the most lines into the same number of cells."""
    lines = [line for line in re.sub(r'"[^"]*"', "", text).split("\n") if line.strip()][:200]

    def agreement(delimiter: str) -> int:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(counts.values(), default=0)

    best = max("\t;,|", key=agreement)
    # One column of `Last, First` has a comma on every line but the header's.
    lone = (
        best == ","
        and len(lines) > 1
        and all(re.fullmatch(r"[^,@\d]+, [^,@\d]+", x) for x in lines[1:])
    )
    return "\t" if lone and "," not in lines[0] else best


def read_workbook(data: bytes) -> list[Worksheet]:
    """Formulas give their saved values. A date comes out as 2025-01-02."""
    check_size(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.UNPACKED_BYTES:
            cause = f"unpacks to more than the limit of {limits.UNPACKED_BYTES // 1_000_000} MB"
            raise InputError(cause, "Copy the cells into a new workbook.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _worksheets(data)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no one type for a damaged file
        cause = f"cannot be opened as an xlsx workbook ({type(error).__name__})"
        raise InputError(cause, "Save it again as xlsx or CSV.") from None


def _worksheets(data: bytes) -> list[Worksheet]:
    from openpyxl import load_workbook

    values, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=saved) for saved in (True, False)
    )
    found, cells = [], 0
    for sheet, source in zip(values.worksheets, formulas.worksheets):
        rows = []
        for each in (sheet, source):
            each.reset_dimensions()  # pyright: ignore  # A workbook may state a wrong size.
        pairs = zip(sheet.iter_rows(), source.iter_rows()) if sheet.sheet_state == "visible" else ()
        for line, (row, typed) in enumerate(pairs, 1):
            cells += 1 + len(row)
            if cells > limits.CELLS:
                cause = f"has more than the limit of {limits.CELLS} cells"
                raise InputError(cause, "Copy the cells that matter into a new workbook.")
            texts = [_text(cell, formula, line) for cell, formula in zip(row, typed)]
            if any(texts):
                rows.append(TableRow(line, texts))
        if rows:
            found.append(Worksheet(sheet.title, rows))
    return found


def _text(cell: Any, source: Any, line: int) -> str:
    value = cell.value
    if value is None and source.data_type == "f":
        if plain := re.fullmatch(r"=\s*(-?[\d.]+(?:/[\d.]+)?)", str(source.value)):
            return plain[1]
        cause = f"the formula in {source.coordinate} has no saved value"
        raise InputError(cause, "Open the workbook in a spreadsheet and save it again.", line=line)
    if isinstance(value, date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, float):
        return f"{value:.15g}"
    if type(value) is int and re.fullmatch("0{2,}", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else " ".join(str(value).split())
