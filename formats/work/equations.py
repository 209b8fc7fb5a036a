"""Reads the lines of a dictionary, and turns a dictionary into a grid."""

from __future__ import annotations

import re
from collections.abc import Collection
from fractions import Fraction

from ..errors import UnreadableWork
from ..numbers import match_number
from ..text import MIXED
from .brackets import Terms, multiplied_out
from .records import Block, Entry, EquationLine, Grid, GridRow
from .words import NAME, is_objective, key

_NAME = rf"{NAME}(?:\^[-+])?"
_EQUATION = re.compile(
    rf"(?:(?:max|min)\w*\.? |s\.t\. |subject to |\(\d\) )?\s*(-?{_NAME})\s*=(.+)", re.IGNORECASE
)
_SIZE = rf"(?:\d+[ {MIXED}])?[\d.,]+(?: ?/ ?[\d.,]+)?"
_TERM = re.compile(
    rf"\s*(?P<signs>(?:[-+]\s*){{0,2}})(?P<mark>\[)?"
    rf"(?:(?P<size>{_SIZE})|\( ?(?P<inner>-? ?{_SIZE}) ?\))?\]?\s*\*?\s*"
    rf"(?:(?P<name>{_NAME})(?: ?/ ?(?P<under>\d+))?)?\]?\s*"
)
_ASIDE = re.compile(r"  \(?(?:<-|←|ratio|[^\W\d_]{4}|\w{1,9} ?[<>]=)|  \(\d\d?\)$| (?:[-=]>|[→⇒])")
ZERO = Entry(Fraction(0), 0, "0")


def read_equation(line: int, text: str) -> EquationLine | None:
    """`s1 = 3 - 2 x1 - x2/2`, or None if the line is not of that shape."""
    text = re.sub(r"[\t|&{}]", lambda m: "" if m[0] in "{}" else " ", text)
    text = _ASIDE.split(re.sub(r"\s{2,}", "  ", text.strip()), maxsplit=1)[0].strip(" ;,.")
    match = _EQUATION.fullmatch(text)
    if not match:
        return None
    *working, right = match[2].split("=")
    sums = read_terms(right)
    if sums is None and "(" in right:
        sums = multiplied_out(right, read_terms)
    if not sums or (working and (set(sums) == {""} or re.search(r"[,;]|[^\W\d_]{3}", text))):
        return None
    constant = sums.pop("", ZERO)
    return EquationLine(line, match[1], constant, tuple(sums.items()))


def read_terms(text: str) -> Terms | None:
    """A sum of terms like `2 x1`, or None if the text is not one."""
    sums: Terms = {}
    text, at = text.strip(), 0
    while at < len(text):
        term = _TERM.match(text, at)
        if not term or (at and not term["signs"]):
            return None
        size, under = term["size"] or term["inner"], int((term["under"] or "1")[:200])
        number = match_number(size or "1")
        if number is None or not (size or term["name"]) or not under:
            return None
        value = number.value / under * (-1) ** term["signs"].count("-")
        name, places = term["name"] or "", None if term["under"] else number.places
        if name in sums:
            value += sums[name].value
        shown = ("-" if value < 0 else "") + size.lstrip("- ") if size and places else str(value)
        sums[name] = Entry(value, places, shown, bool(term["mark"]))
        at = term.end()
    return sums


def is_broken_equation(text: str) -> bool:
    """Whether a line that was not read begins as an equation does, and has no words."""
    begun = re.match(rf"\s*(-?{_NAME})\s*=", text)
    if not begun or re.fullmatch(r"R_?\d+'?|θ", begun[1]):
        return False
    return not re.search(r"[^\W\d_]{3}|[,;=<>]", text[begun.end() :])


def dictionary_grid(block: Block, variables: Collection[str], body_rows: int) -> Grid:
    """The dictionary's coefficients as a tableau would hold them. An absent term is a blank."""
    names: dict[str, str] = {}
    for equation in block.equations:
        for name, _ in equation.terms:
            names.setdefault(key(name), name)

    def row(equation: EquationLine) -> GridRow:
        terms = {key(name): entry._replace(value=-entry.value) for name, entry in equation.terms}
        cells = tuple(terms.get(name) for name in names)
        return GridRow(equation.line, equation.label, cells, equation.constant)

    known = {*variables, *names}
    objectives = [e for e in block.equations if is_objective(e.label, known)]
    if len(objectives) > 1 and len(block.equations) == body_rows + 1:
        ends = (block.equations[-1], block.equations[0])
        objectives = sorted(
            (e for e in ends if e in objectives), key=lambda e: key(e.label) != "z"
        )[:1]
    if not objectives:
        raise UnreadableWork(
            "this dictionary has no equation for the objective",
            "Add one, such as z = 0 + 7 x1 + 6 x2.",
            line=block.line,
        )
    body = tuple(row(e) for e in block.equations if e not in objectives)
    return Grid(
        block.line,
        len(names),
        tuple(names.values()),
        body,
        tuple(map(row, objectives)),
        equations=True,
    )
