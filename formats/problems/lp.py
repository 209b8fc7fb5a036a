"""The CPLEX LP format, with the ranges and bracketed names that other solvers write."""

from __future__ import annotations

from math import inf

from ...solver import Sense
from ..errors import ExerciseError, InputError, quoted
from ..json_in import check_problem_size
from .draft import CONSTANT, ZERO, Terms
from .lp_tokens import LABEL, Section, Token, sections
from .model import End, Model, Row, end, number, unsupported
from .sums import add
from .tokens import INFINITY, NAME, NUMBER, RELATION

_SIGNS = ("+", "-")
_FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}


def read_lp(text: str) -> Model:
    model, unlabelled = Model(), set[int]()
    found = sections(text)
    for section in found:
        reader = _Reader(section, model, unlabelled)
        try:
            reader.read(is_first=section is found[0])
        except InputError as error:
            error.line = error.line or reader.last.line
            raise
    if all(section.kind != "end" for section in found):
        model.note("end", "there is no line 'End'; check that the file is whole")
    _settle_signs(model, unlabelled)
    _note_case(model)
    return model


def _settle_signs(model: Model, unlabelled: set[int]) -> None:
    """An unlabelled `x >= 0` that repeats the default is no row. No row frees a variable."""
    kept = []
    for k, row in enumerate(model.rows):
        name = next(iter(row.terms)) if list(row.terms.values()) == [1] else CONSTANT
        if name != CONSTANT and name not in model.lower:
            if k in unlabelled and (row.lower, row.upper) == (0, inf):
                model.lower[name] = ZERO
                continue
            if -inf < row.lower < 0 or (row.lower == -inf and row.upper <= 0):
                text = f"line {row.line} is a row, so {name} stays >= 0"
                model.note("row", f"{text}. To let it be negative, state that under 'Bounds'.")
        kept.append(row)
    model.rows = kept


def _note_case(model: Model) -> None:
    seen: dict[str, str] = {}
    for name in model.variables:
        if (other := seen.setdefault(name.lower(), name)) != name:
            model.note("case", f"{other} and {name} are two variables in an LP file")


class _Reader:
    def __init__(self, section: Section, model: Model, unlabelled: set[int]) -> None:
        self.section, self.model, self.unlabelled = section, model, unlabelled
        self.tokens = [*section.tokens, Token("end", "", 0)]
        self.at = 0
        self.last = Token("start", "", section.line)

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str, expected: str = "") -> Token:
        if kinds and self.next.kind not in kinds:
            raise self.unexpected(expected)
        self.last, self.at = self.next, self.at + 1
        return self.last

    def unexpected(self, expected: str) -> ExerciseError:
        found = f"before {quoted(self.next.text)}" if self.next.text else "at the end"
        remedy = "In an LP file, write a row like 'c1: 2 x1 + x2 <= 3'."
        line = self.next.line or self.last.line
        return ExerciseError(f"{expected} is missing {found}", remedy, line=line)

    def read(self, is_first: bool) -> None:
        if self.section.kind in ("max", "min"):
            if not is_first:
                raise ExerciseError("this is a second objective", "Keep one problem in a file.")
            return self.objective()
        while self.next.kind != "end":
            if self.section.kind == "rows":
                self.row()
            else:
                self.bound()

    def objective(self) -> None:
        self.model.sense = Sense(self.section.kind)
        if self.next.kind == LABEL:
            self.take()
        self.model.objective = self.sum()
        self.take("end", expected="a +, a - or 'Subject To'")

    def sum(self) -> Terms:
        terms: Terms = {}
        while self.next.kind in _SIGNS or (not terms and self.next.kind in (NAME, NUMBER)):
            sign = self.sign()
            add(terms, self.term(), sign)
        return terms

    def sign(self) -> int:
        sign = 1
        while self.next.kind in _SIGNS:
            sign = -sign if self.take().kind == "-" else sign
        return sign

    def term(self) -> Terms:
        value = ZERO + 1
        if self.next.kind == NUMBER:
            value = number(self.take().text)
            if self.next.kind == "*":
                self.take()
            elif self.next.kind != NAME:
                return {CONSTANT: value}
        name = self.variable()
        if self.next.kind == "*" and self.tokens[self.at + 1].kind == NAME:
            raise unsupported("quadratic terms are non-linear, and")
        return {name: value}

    def variable(self) -> str:
        token = self.take(NAME, expected="a variable")
        self.model.declare(token.text, token.line)
        return token.text

    def value(self) -> End:
        sign = self.sign()
        return sign * end(self.take(NUMBER, INFINITY, expected="a number").text)

    def relation(self) -> str:
        return self.take(RELATION, expected="a +, a - or a relation").text

    def left_end(self) -> dict[str, End]:
        """The `2 <=` of `2 <= x`, turned round, if there is one."""
        at = self.at
        while self.tokens[at].kind in _SIGNS:
            at += 1
        if self.tokens[at].kind not in (NUMBER, INFINITY) or self.tokens[at + 1].kind != RELATION:
            return {}
        value = self.value()
        return {_FLIPPED[self.relation()]: value}

    def right_end(self, ends: dict[str, End]) -> None:
        if ends and self.next.kind != RELATION:
            return
        relation = self.relation()
        if ends and {relation, *ends} != {"<=", ">="}:
            raise ExerciseError("these two relations are no range", "Write it like -2 <= x <= 2.")
        ends[relation] = self.value()

    def row(self) -> None:
        line, labelled = self.next.line, self.next.kind == LABEL
        if labelled:
            self.take()
        else:
            self.unlabelled.add(len(self.model.rows))
        ends = self.left_end()
        terms = self.sum()
        if not terms and not labelled:
            raise self.unexpected("a sum")
        self.right_end(ends)
        if self.next.line == self.last.line and self.next.kind != LABEL:
            raise self.unexpected("the end of the line")
        lower, upper = ends.get("=", ends.get(">=", -inf)), ends.get("=", ends.get("<=", inf))
        self.model.rows.append(Row(line, terms, lower, upper))
        check_problem_size(0, len(self.model.rows) - len(self.model.variables))

    def bound(self) -> None:
        ends = self.left_end()
        name = self.variable()
        if self.model.variables[name] >= self.section.line:
            self.model.note("unused", f"line {self.last.line}: {name} appears only under 'Bounds'")
        if not ends and self.next.text.lower() == "free":
            self.take()
            ends = {">=": -inf, "<=": inf}
        else:
            self.right_end(ends)
        if self.next.line == self.last.line and self.next.kind in _SIGNS:
            raise self.unexpected("the end of the line")
        for relation, value in ends.items():
            for known, other in ((self.model.lower, "<="), (self.model.upper, ">=")):
                if relation != other:
                    if known.get(name, value) != value and abs(known[name]) != inf:
                        text = f"line {self.last.line} replaces an earlier bound on {name}"
                        self.model.note("bound", text)
                    known[name] = value
