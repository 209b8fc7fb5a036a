"""Turns a submission in any medium into plain lines."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..errors import UnreadableWork, located
from ..text import check_size, decode, fold
from .markup import PRIVATE, Lines, check_lengths, check_line_count, finished
from .numbering import Converted, distinct, edited
from .unfolding import unfolded

_SIGNS = re.compile(r"[<\\$`*&~•◦▪!#>\[]")
_SHAPES = re.compile(
    r"\n {0,8}(?:[-+] |\d\d?[.)] |_)| _"  # a list, or emphasis
    r"|[a-z]\d?[,;] ?\w{1,3} ?=[^=,\n]{0,99}[a-z]"  # several equations on a line
)
_HTML = re.compile(
    r"</(?:p|div|table|td|pre|span|su[bp]|b|strong|i|em|u|li|code|math|body|h\d)>"
    r"|<(?:br|p|div|table|pre) ?/?>|<img\s|&(?:nbsp|minus|amp|[lg]t|frac\d\d|#\w{2,6});",
    re.IGNORECASE,
)
_LATEX = re.compile(r"\\[a-zA-Z\\(\[]|\$")


def work_text(data: str | bytes) -> str:
    """The plain lines of text, Markdown, LaTeX, HTML, an xlsx workbook or a docx document."""
    if isinstance(data, Converted):
        return data
    with located(UnreadableWork):
        check_size(data)
        if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
            if b"word/document.xml" in data:
                from .docx import docx_lines

                return _converted(_without_markup(docx_lines(data)))
            if b"xl/" in data:
                from .workbook import workbook_lines

                return _converted(workbook_lines(data))
        text = decode(data)
    if not _SIGNS.search(text) and not _SHAPES.search("\n" + text):
        return text
    text = PRIVATE.sub("?", text)
    if _HTML.search(text):
        from .html_text import html_lines

        return _converted(_without_markup(html_lines(text)))
    return _converted(_without_markup(list(enumerate(text.split("\n"), 1))))


def _check_lines(lines: Lines) -> None:
    check_line_count(len(lines))
    check_lengths(lines)


def _without_markup(lines: Lines) -> Lines:
    from .markdown import markdown_lines

    _check_lines(lines)
    lines = markdown_lines(lines)
    if any(_LATEX.search(text) for _, text in lines):
        from .latex import latex_lines

        lines = latex_lines(lines)
        _check_lines(lines)
    return unfolded(finished(lines))


def number_readings(text: str) -> Iterator[str]:
    """1,500 is a decimal or fifteen hundred; (2) is a pivot or, in a spreadsheet, minus two."""
    yield text
    decimals = re.search(r"(?<![\d,])0,\d|\d,(?!\d{3}(?!\d))\d", text)
    if not decimals and (plain := re.sub(r"(?<=\d),(?=\d{3})", "", text)) != text:
        yield edited(text, plain)
    signed = re.sub(r"(?<![^\s,;|])\((\d[\d./]{0,30})\)(?![^\s,;|])", r"-\1", text)
    if signed != text and not re.search(r"(?<!\w)-\d", fold(text)):
        yield edited(text, signed)


def _converted(lines: Lines) -> Converted:
    text = Converted("\n".join(text for _, text in lines))
    text.lines = distinct([number for number, _ in lines] or [1])
    return text
