"""Decides what each line is: a tableau's row, a header, an equation, or a remark."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import groupby, pairwise

from ..errors import InputError, UnreadableWork, quoted
from . import words
from .cells import (
    Piece,
    is_nothing,
    mixed_number,
    plain_corner,
    plain_numbers,
    read_entry,
    read_worked,
    split_cells,
)
from .equations import read_equation
from .records import HeaderLine, Line, RowLine, TextLine, Token

_PLAIN_ROW = re.compile(r"([a-qs-zA-QS-Z]\d{0,3})((?:[ |]+-?\d{1,9}(?:/[1-9]\d{0,8})?){3,}) *")
_PLAIN_CELL = re.compile(r"([ |]+)([^ |]+)")
_RULE = re.compile(r"[-=_+|:~*\s\u2500-\u257f]*")
_ROW_OPERATION = r"(?:[-+(\[]*[\d/.]*\)?\*?(?:R|r|Row|row|L)_?(?:\d+|[zZwW]))"
_TRAILING = re.compile(rf"<|←|->|→|=|#|//|\(?[^\W\d_]{{3}}|{_ROW_OPERATION}|[*✓√]|\([^\W\d_]")
_SCRATCH = re.compile(
    r"ratio|theta|θ|\bnew|\bold|pivot|=|^[-+(\d/ *)]+R|date|student|answer|\b(?:bfs|point|vertex"
    r"|solution|id|name|math\w*|course|section|homework|hw|problem|question|exercise|page)\b",
    re.IGNORECASE,
)
_ROW_ADDED = re.compile(r"\s*[-+] [\d/ *()]{0,12}R\d")
_SPOILT = re.compile(r"-?\d[^a-zA-Z]*|[\\?].*")
_PROSE = re.compile(r"\b(?:enter\w*|leav\w*|pivot\w*|is|are|and|the|so|out|for|we|to)\b", re.I)
ONE_CELL_ROWS = ("cj", "cj-zj", "zj-cj", "δ", "δj")  # these have no right-hand side
_HAS_NUMBER = re.compile(r"(?<!\w)\d")
_MONTH = "jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    rf"\d\d?[-./ ]{{1,2}}(?:{_MONTH})[a-z]*\.?(?:[-./]\d{{2,4}})?|(?:{_MONTH})[a-z]*[-./]\d{{1,4}}"
    r"|\d\d?([-./])\d\d?\1\d{2,4}|\d{4}([-./])\d\d?\2\d\d?(?:T[\d:]+)?",
    re.IGNORECASE,
)


def classify(number: int, text: str, variables: frozenset[str]) -> Line | None:
    """What the line is. A rule drawn across a table is None."""
    if not text.strip(' \t;,"'):
        return TextLine(number, "")
    if _RULE.fullmatch(text):
        return None if text.strip(" \t|") else TextLine(number, "")
    try:
        found = (
            _plain_row(number, text)
            or _row(number, text)
            or ("=" in text and read_equation(number, text))
        )
        return found or _header(number, text, variables) or TextLine(number, text.strip())
    except UnreadableWork:
        raise
    except InputError as error:
        raise UnreadableWork(error.cause, error.remedy, line=number) from None


def not_a_number(text: str, line: int) -> UnreadableWork:
    cause = f"{quoted(text)} stands in a row of numbers, and is not a number"
    return UnreadableWork(cause, "Write numbers like 3, -3/2 or 1.5.", line=line)


def _plain_row(number: int, text: str) -> RowLine | None:
    """What `_row` gives for most rows, a short label and then only numbers, with less work."""
    match = _PLAIN_ROW.fullmatch(text)
    if not match or (len(match[1]) == 1 and match[2][1].isdigit() and "|" in text):
        return None  # `x 1 | 0 | 2` begins with a name
    tokens, slot = [], 0
    for gap, cell in _PLAIN_CELL.findall(match[2]):
        bars = gap.count("|")
        slot += bars
        tokens.append(Token(read_entry(cell), slot, gap == " "))
    slots = text.count("|") + 1
    return RowLine(
        number, match[1], tuple(tokens), None, slots if _one_a_slot(tokens, slots) else 0
    )


def _row(number: int, text: str) -> RowLine | TextLine | None:
    """A label, if any, then numbers, then perhaps a remark."""
    if text.lstrip().startswith(("#", "//", "%", "answer:")) or not _HAS_NUMBER.search(text):
        return None
    if _ROW_ADDED.match(text):
        return None
    text = plain_numbers(words.join_phrases(text))
    if re.search("[zZwWfP=]", text[1:]):
        text = re.sub(r"(?<=[\d)]) ?([=≈÷]) ?(?=[-\d(])", r"\1", plain_corner(text))
    pieces, slots = split_cells(_without_brackets(text))
    tokens = [_token(piece, piece is pieces[-1]) for piece in pieces]
    numbers = [i for i, token in enumerate(tokens) if token and token.entry and not token.worked]
    _refuse_dates(number, pieces, len(numbers))
    if not numbers:
        return None

    lead = None
    if len(numbers) > 2 and numbers[0] == 0 and numbers[1] > 1 and pieces[1].text[0].isalpha():
        lead = read_entry(pieces[numbers.pop(0)].text)
    start = numbers[0]
    labels = [
        p.text for p, t in zip(pieces[:start], tokens) if t is None and p.text not in "→->←<-"
    ]
    end = next((i for i in range(start, len(tokens)) if tokens[i] is None), len(tokens))
    if (
        start + 1 < end < len(tokens)
        and pieces[end].tight
        and not pieces[end - 1].tight
        and (
            pieces[start + 1].slot + (not pieces[start + 1].tight) > pieces[start].slot
            or pieces[end - 1].slot == pieces[end - 2].slot
        )
        and re.match(_ROW_OPERATION, pieces[end].text)
    ):
        end -= 1  # the number is a row operation's multiplier
    if not labels and end == len(tokens) - 1 > start + 2 and _is_label(pieces[-1].text):
        labels, pieces, tokens = [pieces[-1].text], pieces[:-1], tokens[:-1]  # it is on the right
    if len(labels) > 2 or _SCRATCH.search(" ".join(labels)) or _PROSE.search(" ".join(labels)):
        return None
    if slots > 2 and len(numbers) > 1:
        _refuse_spoilt_cell([p for p in pieces[:start] if p.text in labels], number)
    if end < len(tokens) and not (end - start > 2 and _is_remark(pieces[end:])):
        stray = pieces[end].text
        if len(numbers) < 2 or 2 * len(numbers) < len(pieces) - start:
            return None
        if _PROSE.fullmatch(stray):
            return None  # `rows 1 and 2 from row 3`
        if len(numbers) > 2 and not re.fullmatch(r"[-+*=<>()]+|\w{4,}", stray):
            raise not_a_number(stray, number)
        return TextLine(number, text, stray)
    cells = [token for token in tokens[start:end] if token]
    if any(token.worked and token.entry for token in cells) and len(numbers) < 3:
        return None  # a sum worked on the side
    alone = labels and (slots > 2 or words.key(labels[0]) in ONE_CELL_ROWS)
    if len(cells) < 2 and not alone:
        return None
    named = [label for label in labels if not words.is_row_number(label)] or labels
    label = named[0].rstrip(":") if named else None
    return RowLine(number, label, tuple(cells), lead, slots if _one_a_slot(cells, slots) else 0)


def _refuse_spoilt_cell(labels: list[Piece], line: int) -> None:
    """A first cell that is no number must not pass for a label, and so for a blank."""
    if not labels or words.is_row_number(last := labels[-1].text):
        return
    second = labels[0].slot < labels[-1].slot and _is_label(labels[0].text)
    if _SPOILT.fullmatch(last) or (second and (last in "Ool" or not _is_label(last))):
        raise not_a_number(last, line)


def _without_brackets(text: str) -> str:
    """Drop the brackets of a matrix's row, and close up those around a pivot."""
    text = re.sub(r"[\u239b-\u23ad]", " ", text)
    if "[" not in text and "(" not in text and "]" not in text:
        return text
    text = re.sub(r"([\[(]) {0,3}(-?[\d/.,]+|-?\d+ \d+/\d+) {0,3}([\])])", r"\1\2\3", text)
    return re.sub(r"(?<!\S)[\[(]+(?=\s)|(?<=\s)[\])]+,?(?!\S)", " ", text)


def _token(piece: Piece, last: bool) -> Token | None:
    text, slot, tight = piece
    if last and re.fullmatch(r"[-\d/.]+/0", text):
        return Token(None, slot, tight, True)
    if entry := read_entry(text):
        return Token(entry, slot, tight)
    if is_nothing(text):
        return Token(None, slot, tight, bool(text.strip("-_.")))
    worked, entry = read_worked(text)
    return Token(entry, slot, tight, True) if worked else None


def _is_label(text: str) -> bool:
    named = words.looks_like_variable(text, ()) or words.is_objective(text, ())
    return named and not words.is_row_number(text)


def _is_remark(pieces: list[Piece]) -> bool:
    """Whether what follows a row's numbers is a row operation or a comment."""
    first, second = pieces[0].text, pieces[1].text if len(pieces) > 1 else ""
    if _TRAILING.match(first) or first.startswith("θ") or _PROSE.fullmatch(second):
        return True
    return not first[0].isalpha() and _TRAILING.match(second) is not None


def _one_a_slot(cells: list[Token], slots: int) -> bool:
    return slots > 2 and all(
        a.slot != b.slot or mixed_number(a.entry, b.entry) for a, b in pairwise(cells)
    )


def _refuse_dates(number: int, pieces: list[Piece], numbers: int) -> None:
    if numbers + 1 == len(pieces) and not pieces[0].text[0].isdigit() and "-" not in pieces[0].text:
        return
    cells = [piece.text for piece in pieces]
    cells += [
        f"{a.text} {b.text}" for a, b in pairwise(pieces) if a.slot == b.slot and a.text[-1] == "."
    ]
    dates = [text for text in cells if len(text) < 24 and _DATE.fullmatch(text)]
    if dates and numbers + len(dates) >= max(3, len(pieces) - 2):
        refuse_date(dates[0], number)


def refuse_date(text: str, line: int) -> None:
    if len(text) < 24 and _DATE.fullmatch(text):
        raise UnreadableWork(
            f"{quoted(text)} is a date: the spreadsheet has turned a fraction into one",
            "Format the cells as text and type the fraction again, or type =1/2 or a decimal.",
            line=line,
        )


def _header(number: int, text: str, variables: frozenset[str]) -> HeaderLine | None:
    found = _header_cells(text, variables)
    return found and HeaderLine(number, *found)


def _whole_headings(pieces: list[Piece], variables: frozenset[str]) -> list[Piece]:
    """Several plain words between two delimiters head one column."""
    whole = []
    for _, group in groupby(pieces, key=lambda piece: piece.slot):
        cell = list(group)
        if all(
            re.fullmatch(r"[^\W\d_][^\d=]+", p.text)
            and not (words.is_heading(p.text) or words.looks_like_variable(p.text, variables))
            for p in cell
        ):
            cell = [cell[0]._replace(text=" ".join(p.text for p in cell))]
        whole += cell
    return whole


@lru_cache(maxsize=256)
def _header_cells(
    text: str, variables: frozenset[str]
) -> tuple[tuple[str, ...], tuple[int, ...]] | None:
    text = re.sub(r"(?i) = (?=(?:rhs|b)$)", " ", words.join_phrases(text))
    if _PROSE.search(text):
        return None
    pieces, slots = split_cells(text)
    pieces = [piece for piece in pieces if words.key(piece.text) not in ("", "[", "]")]
    pieces = _whole_headings(pieces, variables) if slots > 3 else pieces
    names = [piece.text for piece in pieces]
    if len(names) < 2 and not (names and slots > 1):
        return None
    if names[1:] == ["="] or any(read_entry(name) for name in names if len(name) < 20):
        return None
    likely = sum(words.looks_like_variable(name, variables) for name in names)
    headings = sum(
        words.is_heading(n) and not words.looks_like_variable(n, variables) for n in names
    )
    odd = len(names) - likely - headings
    if any(re.search("[=<>]", name) and name != "=" for name in names) or {"+", "-"} & {*names}:
        return None
    if not (likely or headings > 1) or (odd > 1 and odd > likely + headings and slots < len(names)):
        return None
    places = tuple(piece.slot for piece in pieces)
    return (tuple(names), places if len(set(places)) == len(places) else ())
