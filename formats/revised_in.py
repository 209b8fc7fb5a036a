"""Reads work by the revised simplex method: labelled lines, from one `basis` line to the next."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from ..solver.problem import Word
from .errors import UnreadableWork, located, quoted
from .numbers import match_number
from .text import fold
from .work import words
from .work.records import Entry, TextLine

HOW = (
    "Begin each iteration with a line like 'basis: s1, s2', and follow it with lines labelled "
    "'B^-1:', 'x:', 'prices:', 'Delta:', 's:' and 'lambda:'."
)
_MOST_ITERATIONS = 300
_LONGEST_LINE = 20_000


class Quantity(Word):
    INVERSE = "B⁻¹"
    X = "x"
    PRICES = "prices"
    DELTAS = "Δ"
    DIRECTION = "s"
    LENGTH = "λ"


_SPELLINGS = {
    Quantity.INVERSE: "b1 ab1 binv binverse invb inverse inverseofb basisinverse inversebasis",
    Quantity.X: "x xb bbar b1b β beta bfs point values basicsolution x' xb' newx xnew",
    Quantity.PRICES: "prices price y p u π pi cbb1 multipliers simplexmultipliers duals "
    "dualprices shadowprices pricesy",
    Quantity.DELTAS: "δ δj δn delta deltas deltaj deltan reducedcost reducedcosts rc r rn cbar "
    "cjzj zjcj",
    Quantity.DIRECTION: "s sb d db direction directions directiond α alpha",
    Quantity.LENGTH: "λ lambda step steplength stepsize stepλ θ theta t minratio",
}
_LABELS = {word: quantity for quantity, text in _SPELLINGS.items() for word in text.split()}
_BASIS = ("basis", "b", "bv", "basic", "basics", "basicvariables", "newbasis", "basisb")
_ASIDES = ("a", "b", "c", "cb", "cn", "n", "z", "w", "ratio", "ratios", "nonbasic", "nonbasis")
_NAME = r"[^\W\d][\w']{0,60}"
_LABELLED = re.compile(r"([^:=]{1,40})[:=]+(.*)")
_PHASE = re.compile(r"\W{0,9}phase\s*(1|2|ii|i|one|two)\b\W*$", re.IGNORECASE)
_ONE_DELTA = re.compile(r"(?:δ|delta)([a-z]?\d{1,3}'*)")
_HEADING = re.compile(r"^\W{0,9}(?:iteration|step)\s*\d+\s*(?:[:.)]|$)", re.IGNORECASE)
_MOVE = re.compile(
    rf"(?<![\w'])(?:(?P<subject>{_NAME}) (?P<does>enter|leave)s\b(?: the basis)?"
    rf"|(?P<do>enter|leav)(?:e|ing)?(?: variable)?(?: is)?[ :=]+(?P<object>{_NAME}))",
    re.IGNORECASE,
)
_PAIR = re.compile(rf"({_NAME}) ?[=:] ?([^\s,;]+(?:,\d+)?)")
_NUMERIC = re.compile(r"[-+\d\s.,;/|()\[\]]*")
_BRACKETS = re.compile(r"\^?\{?T\}?$|[()\[\]{}|]")


class Written(NamedTuple):
    """A quantity as typed: the text after its label, and the rows of numbers under it."""

    line: int
    text: str


@dataclass(slots=True)
class Round:
    """One iteration as it was written."""

    line: int
    basis: tuple[str, ...]
    phase: int | None = None
    written: dict[Quantity, Written] = field(default_factory=dict)
    move: dict[str, str] = field(default_factory=dict)  # under `enter` and `leav`
    stray: TextLine | None = None  # a line with numbers that was not understood


class RevisedWork(NamedTuple):
    rounds: list[Round]
    closing: list[TextLine]


def read_revised(text: str, variables: Collection[str] = ()) -> RevisedWork:
    """`variables` holds the keys of the problem's own names. Raises UnreadableWork."""
    lines = [TextLine(n, fold(raw).strip()) for n, raw in enumerate(text.split("\n"), 1)]
    end = max((n for n, line in enumerate(lines) if words.ANSWER.match(line.text)), default=None)
    reader = _Reader(variables)
    for line in lines[:end]:
        if len(line.text) > _LONGEST_LINE or len(reader.rounds) > _MOST_ITERATIONS:
            raise UnreadableWork("the work is too long to be read", HOW, line=line.line)
        reader.take(line)
    if not reader.rounds and (row := next(filter(_is_row, lines[:end]), None)):
        raise UnreadableWork(
            "this exercise asks for the revised simplex method, and the work has no iteration of "
            "it: full tableaux and dictionaries are not marked",
            HOW,
            line=row.line,
        )
    return RevisedWork(reader.rounds, lines[reader.last if end is None else end :])


def _is_row(line: TextLine) -> bool:
    """Whether the line looks like part of a tableau or dictionary, and not like an answer."""
    numbers = re.findall(r"(?<![\w/.])\d[\d/.]*", line.text)
    if "=" in line.text:
        return bool(re.search(r"= ?-?[\d/.]+ ?[-+] ?[\d/. *]*[a-zA-Z]", line.text))
    return len(numbers) > 1 and not re.search(r"[a-z]{6}", line.text)


class _Reader:
    def __init__(self, variables: Collection[str]) -> None:
        self.rounds: list[Round] = []
        self.last = 0  # the last line that belongs to an iteration
        self._variables = variables
        self._phase: int | None = None
        self._open: Quantity | None = None  # what a bare row of numbers would continue
        self._next_x: Written | None = None
        self._deltas: dict[str, str] = {}  # this iteration's, where each has a line

    def take(self, line: TextLine) -> None:
        text = re.sub(r"^[-*#>]+ +(?=[^\W\d])|\*\*|\$", "", _HEADING.sub("", line.text))
        text = re.sub(r"\s+", " ", re.sub(r"_\{(\w+)\}", r"\1", text)).strip()
        if phase := _PHASE.match(text):
            self._phase = 1 if phase[1].lower() in ("1", "i", "one") else 2
        elif self._open and self._continues(text):
            before = self.rounds[-1].written[self._open]
            self.rounds[-1].written[self._open] = before._replace(text=f"{before.text}\n{text}")
            self.last = line.line
        elif text:
            self._open = None
            self._statement(line, self._without_move(line, text))

    def _continues(self, text: str) -> bool:
        first, _, rest = text.partition(" ")
        if self._open is Quantity.INVERSE and first in self.rounds[-1].basis:
            text = rest
        return bool(_NUMERIC.fullmatch(text) and re.search(r"\d", text))

    def _without_move(self, line: TextLine, text: str) -> str:
        moves = list(_MOVE.finditer(text)) if self.rounds else []
        for move in moves:
            verb = (move["does"] or move["do"]).lower().replace("leave", "leav")
            name = move["subject"] or move["object"]
            last = self.rounds[-1]  # It may be only the `new basis` that this pivot leads to.
            led = (
                len(self.rounds) > 1
                and not last.written
                and (name in last.basis) == (verb == "enter")
            )
            self.rounds[-1 - led].move[verb] = name
        if not moves:
            return text
        return re.sub(r"(?:[\s,;.]|\b(?:so|and)\b){1,20}$", "", _MOVE.sub("", text))

    def _statement(self, line: TextLine, text: str) -> None:
        match = _LABELLED.match(text)
        label = re.sub(r"\^\{?T\}?|[^\w']|_", "", match[1]).lower() if match else ""
        value = match[2].strip() if match else ""
        if label in _BASIS and not re.search(r"(?<![\w'])\d", value) and (value or label != "b"):
            self._begin(line, tuple(re.findall(_NAME, value.rpartition("=")[2])))
        elif not self.rounds or (label in self._variables and f"{text}:".index(":") > len(label)):
            self._pass_over(line, text)
        elif label in _LABELS:
            self._quantity(line, _LABELS[label], value, label)
        elif one := _ONE_DELTA.fullmatch(label):
            self._delta(line, one[1], value.rpartition("=")[2].strip(" ,;."))
        elif label not in _ASIDES:
            self._pass_over(line, text)

    def _delta(self, line: TextLine, index: str, value: str) -> None:
        """`Δ3` has its place in a list, and `Δx3` is named. A line of all Δ counts instead."""
        written = self.rounds[-1].written
        if Quantity.DELTAS in written and not self._deltas:
            return
        self._deltas[index] = value if index.isdecimal() else f"{index} = {value}"
        items = [self._deltas[k] for k in sorted(self._deltas, key=lambda k: (len(k), k))]
        first = written.get(Quantity.DELTAS, line)
        written[Quantity.DELTAS], self.last = Written(first.line, ", ".join(items)), line.line

    def _pass_over(self, line: TextLine, text: str) -> None:
        if self.rounds and re.search(r"(?<![\w'])\d", text):
            self.rounds[-1].stray = self.rounds[-1].stray or line

    def _begin(self, line: TextLine, basis: tuple[str, ...]) -> None:
        last = self.rounds[-1] if len(self.rounds) > 1 else None
        if last and not (last.written or last.move) and {*last.basis} == {*basis}:
            self._phase = self._phase or last.phase
            self.rounds.pop()
        self.rounds.append(Round(line.line, basis, self._phase))
        if self._next_x:
            self.rounds[-1].written[Quantity.X] = self._next_x
        self._phase, self._next_x, self._deltas, self.last = None, None, {}, line.line

    def _quantity(self, line: TextLine, quantity: Quantity, value: str, label: str) -> None:
        if self._phase:
            self._begin(line, self.rounds[-1].basis)
        current = self.rounds[-1]
        if quantity is Quantity.DELTAS and self._deltas:
            self._deltas = {}
            del current.written[quantity]
        earlier = current.written.get(quantity)
        moved = Quantity.LENGTH in current.written or "leav" in current.move
        if quantity is Quantity.X and moved and (earlier or "'" in label or "new" in label):
            self._next_x = Written(line.line, value)
        elif earlier and earlier.line >= current.line:
            if quantity is not Quantity.X:  # A second x is the point of the answer.
                cause = f"this iteration has a second line for {quantity}"
                raise UnreadableWork(cause, HOW, line=line.line)
        else:
            current.written[quantity] = Written(line.line, value)
            self._open, self.last = quantity, line.line


def entries(written: Written) -> tuple[list[str], list[Entry]]:
    """The names, if the numbers have any, and the numbers. A formula may come before them."""
    text = re.sub(r" ?/ ?", "/", written.text).rstrip(".")
    parts = text.split("=")
    bare = _BRACKETS.sub(" ", text)
    if _PAIR.search(bare) and not _PAIR.sub("", bare).strip(" ,;\n"):
        names, cells = zip(*_PAIR.findall(bare))
        if len(names) > 1 or not re.search(r"= ?[(\[]", text):
            return list(names), [_entry(cell, written.line) for cell in cells]
    cells = _cells(_BRACKETS.sub(" ", parts[-1].strip()))
    heads = parts[-2].strip() if len(parts) > 1 else ""
    listed = re.fullmatch(rf"[(\[]{_NAME}(?:, ?{_NAME})+[)\]]", heads)
    names = re.findall(_NAME, heads) if listed else []
    return names if len(names) == len(cells) else [], [_entry(c, written.line) for c in cells]


def matrix(written: Written, basis: tuple[str, ...]) -> list[Entry]:
    """The entries of B⁻¹, row by row. `I` is the identity, and a row may begin with its name."""
    size = len(basis)
    lines = written.text.rpartition("=")[2].strip().split("\n")
    if re.fullmatch(r"I_?\d*|identity", lines[0]):
        cells = [str(int(i == k)) for i in range(size) for k in range(size)]
    else:
        rows = [_cells(_BRACKETS.sub(" ", re.sub(r" ?/ ?", "/", line))) for line in lines]
        if sorted(row[0] for row in rows if row) == sorted(basis):
            named = {row[0]: row[1:] for row in rows if row}
            rows = [named[name] for name in basis]
        cells = [cell for row in rows for cell in row]
    return [_entry(cell, written.line) for cell in cells]


def length(written: Written) -> list[Entry]:
    """λ, after any working. An infinite step has no entry."""
    text = re.split("[=≈]", written.text)[-1].strip()
    if re.match(r"\+?(?:∞|inf|unbounded|none|no\b)", text, re.IGNORECASE):
        return []
    return [_entry(text.rstrip(".,"), written.line)]


def _cells(text: str) -> list[str]:
    """A comma parts numbers, unless semicolons or spaces do and it stands between digits."""
    cells = [cell for cell in re.split(r"[\s;]*,\s+|[\s;]+,?", text.strip()) if cell]
    decimal = len(cells) > 1 and not all("," in cell for cell in cells)
    return cells if decimal else [part for cell in cells for part in cell.split(",") if part]


def _entry(text: str, line: int) -> Entry:
    with located(UnreadableWork, line=line):
        number = match_number(text)
    if number is None:
        remedy = "Write numbers like 3, -3/2 or 1.5, as a list or as 'x1 = 3, x2 = 1'."
        raise UnreadableWork(f"{quoted(text)} is not a number", remedy, line=line)
    return Entry(number.value, number.places, text)
