"""A CSV file in which some cells are filled in and every other byte is kept."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ..formats import limits
from ..formats.codepages import guess_code_page
from ..formats.errors import InputError
from ..formats.load import Notify
from ..formats.tables import delimiter_of, is_workbook, unguarded
from ..formats.text import PathLike, decode

AGAIN = "Download it again, and do not save it from a spreadsheet."
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_LINE_END = re.compile(r"\r*\n|\r")
_SAMPLE = 200_000  # characters in which the separator is looked for


class Record(NamedTuple):
    line: int
    cells: list[str]  # trimmed
    spans: list[tuple[int, int]]  # where each stands in the text

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class KeptCsv:
    text: str  # with its byte order mark
    encoding: str
    delimiter: str
    records: tuple[Record, ...]  # without the empty ones

    def filled(self, changes: Mapping[tuple[int, int], str]) -> bytes:
        """The file with new cells, each given by the index of its record and of its column."""
        pieces, done, width = [], 0, {}
        for (index, column), value in sorted(changes.items()):
            spans = self.records[index].spans
            start, end = spans[column] if column < len(spans) else (spans[-1][1],) * 2
            lacking = max(0, column + 1 - width.get(index, len(spans)))  # a row that was cut short
            width[index] = max(column + 1, len(spans))
            if re.search(f'[\\s"{re.escape(self.delimiter)}]', value):
                value = '"' + value.replace('"', '""') + '"'
            pieces += self.text[done:start], self.delimiter * lacking, value
            done = end
        return "".join((*pieces, self.text[done:])).encode(self.encoding, "xmlcharrefreplace")


def read_kept(path: PathLike, notify: Notify | None = None) -> KeptCsv:
    try:
        with open(path, "rb") as file:
            data = file.read(limits.LMS_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be opened ({error.strerror})", "Check its name.") from None
    if len(data) > limits.LMS_FILE_BYTES:
        cause = f"is larger than the limit of {limits.LMS_FILE_BYTES // 10**6} MB"
        raise InputError(cause, "Is it the right file?")
    if is_workbook(data):
        raise InputError("is a workbook, and the LMS takes back only its own CSV", AGAIN)
    text, encoding = _decoded(data, notify)
    start = 1 if text.startswith("\ufeff") else 0
    sample = _LINE_END.sub("\n", text[start:_SAMPLE])
    stated = re.match(r'"?sep=(.)', sample, re.IGNORECASE)
    delimiter = stated[1] if stated else delimiter_of(sample)
    records = tuple(record for record in _records(text, start, delimiter) if any(record.cells))
    return KeptCsv(text, encoding, delimiter, records)


def _decoded(data: bytes, notify: Notify | None) -> tuple[str, str]:
    """The text, and the encoding that gives back the same bytes."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:4]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    with suppress(UnicodeDecodeError):
        return data.decode(encoding or "utf-8"), encoding or "utf-8"
    decode(data[: limits.FILE_BYTES], notify)  # says what is wrong, or tells of the guess
    with suppress(UnicodeDecodeError):
        if encoding is None and (encoding := guess_code_page(data[: limits.FILE_BYTES])):
            return data.decode(encoding), encoding
    raise InputError("is not text in an encoding that can be read", AGAIN)


def _records(text: str, at: int, delimiter: str) -> Iterator[Record]:
    mark = re.escape(delimiter)
    field = re.compile(rf' *"([^"]*(?:""[^"]*)*)" *(?=[{mark}\r\n]|\Z)|(?! *")([^{mark}\r\n]*)')
    line, count = 1, 0
    while at < len(text):
        record, begun = Record(line, [], []), at
        while True:
            if not (found := field.match(text, at)):
                raise InputError("a quotation mark is out of place", AGAIN, line=line)
            if (count := count + 1) > 10 * limits.CELLS:
                raise InputError(f"has more than {10 * limits.CELLS} cells", AGAIN)
            value = found[2] if found[1] is None else found[1].replace('""', '"')
            record.cells.append(unguarded(value.strip().strip("\x1a\x00\ufeff\u200b")))
            record.spans.append(found.span())
            at = found.end()
            if not text.startswith(delimiter, at):
                break
            at += 1
        at = end.end() if (end := _LINE_END.match(text, at)) else len(text)
        line += len(_LINE_END.findall(text, begun, at))
        yield record
