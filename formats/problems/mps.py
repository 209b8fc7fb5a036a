"""MPS, free and fixed. Where readers differ this follows HiGHS, and says so."""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Callable, Container
from fractions import Fraction
from math import inf

from ...solver import Sense
from ..errors import ExerciseError, InputError, located, quoted
from ..json_in import check_problem_size
from .draft import CONSTANT, ZERO, Draft, Terms
from .model import End, Model, Row, Unsupported, checked_name, end, number, unsupported
from .mps_lines import fixed_fields, free_fields, records

Splitter = Callable[[str, Container[str]], list[str]]

_REFUSED_BOUNDS = {
    "BV": "binary and integer variables",
    **dict.fromkeys(("LI", "UI"), "integer variables"),
    "SC": "semi-continuous variables",
    "SI": "semi-integer variables",
}


def read_mps(text: str, notify: Callable[[str], None]) -> Draft:
    """Free form reads nearly every file. If neither form does, the one that got further reports."""
    errors: list[InputError] = []
    for splitter in (free_fields, fixed_fields):
        try:
            model = _Reader().read(text, splitter)
        except Unsupported:
            raise
        except InputError as error:
            errors.append(error)
        else:
            return model.draft(notify)
    raise max(errors, key=lambda error: error.line or 0)


def _misshapen(fields: list[str], shape: str) -> ExerciseError:
    return ExerciseError(f"{quoted(' '.join(fields))} cannot be read here", f"Write {shape}.")


def _row_ends(kind: str, rhs: End, spread: End | None) -> tuple[End, End]:
    if spread is None or abs(rhs) == inf:
        return (-inf if kind == "L" else rhs), (inf if kind == "G" else rhs)
    if kind == "L" or (kind == "E" and spread < 0):
        return (-inf if abs(spread) == inf else rhs - abs(spread)), rhs
    return rhs, (inf if abs(spread) == inf else rhs + abs(spread))


class _Reader:
    def __init__(self) -> None:
        self.model = Model()
        self.line = 0
        self.declared: dict[str, int] = {}
        self.kinds: dict[str, str] = {}
        self.terms: dict[str, Terms] = {}
        self.values: dict[str, dict[str, End]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}
        self.objective_name = self.column = self.marker = ""
        self.sense: Sense | None = None

    def read(self, text: str, splitter: Splitter) -> Model:
        names = ChainMap(self.declared, self.model.variables)
        for self.line, section, data in records(text):
            with located(line=self.line):
                if section == "OBJNAME":
                    self.objective_name = data.strip()
                elif section.startswith("OBJSENS"):
                    self._sense(data.split()[0])
                elif fields := splitter(data, names):
                    self._record(section, fields)
        if self.sense is None and re.search(r"(?im)^\* ?SENSE: ?max", text):
            advice = "To maximise, add a line 'OBJSENSE MAX'."
            self.model.note("sense", f"minimising, since '*SENSE:Maximize' is a comment. {advice}")
        return self._finished()

    def _record(self, section: str, fields: list[str]) -> None:
        if section == "COLUMNS":
            self._column(fields)
        elif section == "BOUNDS":
            self._bound(fields)
        elif section in self.values:
            self._values(section, fields)
        else:
            self._row(fields)

    def _sense(self, word: str) -> None:
        if not re.fullmatch("(?i:m(?:ax|in)(?:imi[sz]e|imum)?)", word, re.ASCII):
            raise _misshapen([word], "MAX or MIN")
        self.sense = Sense(word[:3].lower())

    def _row(self, fields: list[str]) -> None:
        kind = fields[0].upper()
        if kind == "N" and len(fields) == 6:
            raise unsupported("multiple objectives")
        if len(fields) != 2 or kind not in ("N", "L", "G", "E"):
            raise _misshapen(fields, "N, L, G or E and the row's name")
        name = checked_name(fields[1])
        if name in self.declared:
            cause = f"the row {quoted(name)} is declared twice, first on line {self.declared[name]}"
            raise ExerciseError(cause, "Rename one.")
        check_problem_size(0, len(self.declared))  # one of the rows is the objective
        self.declared[name], self.kinds[name], self.terms[name] = self.line, kind, {}

    def _pairs(self, fields: list[str]) -> list[tuple[str, str]]:
        if not fields or len(fields) % 2:
            raise _misshapen(fields, "a name, then one or two rows, each with its number")
        for row in fields[::2]:
            if row not in self.declared:
                raise ExerciseError(f"{quoted(row)} is not a row", "Declare it under ROWS.")
        return list(zip(fields[::2], fields[1::2]))

    def _column(self, fields: list[str]) -> None:
        if any(f.upper() == "'MARKER'" for f in fields[:3]) or fields[-1] in ("INTORG", "INTEND"):
            return self._marker(fields)
        if self.marker:
            raise unsupported(self.marker)
        pairs = self._pairs(fields[1:])
        self.column = fields[0] or self.column
        self.model.declare(self.column, self.line)
        for row, value in pairs:
            if self.column in self.terms[row]:
                cause = f"{quoted(self.column)} has two entries in the row {quoted(row)}"
                raise ExerciseError(cause, "Keep one: some readers add them, and some do not.")
            self.terms[row][self.column] = number(value)

    def _marker(self, fields: list[str]) -> None:
        kind = fields[-1].strip("'").upper()
        if kind not in ("INTORG", "SOSORG", "INTEND", "SOSEND"):
            raise _misshapen(fields, "'INTORG' or 'INTEND' after 'MARKER'")
        opened = {"INTORG": "integer variables", "SOSORG": "special ordered sets (SOS)"}
        self.marker = opened.get(kind, "")

    def _values(self, section: str, fields: list[str]) -> None:
        named = len(fields) % 2
        for row, value in self._pairs(fields[named:]):
            self._keep_first(self.values[section], row, end(value), section)
        self._set(section, fields[0] if named else "")

    def _bound(self, fields: list[str]) -> None:
        kind, rest = fields[0].upper(), fields[1:]
        if kind in _REFUSED_BOUNDS:
            raise unsupported(_REFUSED_BOUNDS[kind])
        valued = kind in ("LO", "UP", "FX")
        if not (valued or kind in ("FR", "MI", "PL")) or not valued < len(rest) <= 3:
            raise _misshapen(fields, "LO, UP, FX, FR, MI or PL, a name, the column and a number")
        if len(rest) < 3 and (valued or len(rest) == 1 or rest[1] not in self.model.variables):
            rest = ["", *rest]
        name = rest[1]
        if name not in self.model.variables:
            cause = f"{quoted(' '.join(fields))} is not a bound on a known column"
            raise ExerciseError(cause, "Check the name against COLUMNS, and give the number.")
        value = end(rest[2]) if rest[2:] else ZERO
        if kind not in ("UP", "PL"):
            self._keep_first(self.model.lower, name, value if valued else -inf, "lower bound")
        if kind not in ("LO", "MI"):
            self._keep_first(self.model.upper, name, value if valued else inf, "upper bound")
        self._set("BOUNDS", rest[0])

    def _keep_first(self, known: dict[str, End], name: str, value: End, what: str) -> None:
        if known.setdefault(name, value) != value:
            text = f"line {self.line}: ignoring a second {what} for {name}; other readers take it"
            self.model.note(what, text)

    def _set(self, section: str, name: str) -> None:
        if name and self.sets.setdefault(section, name) != name:
            text = f"line {self.line}: using every set under {section}; other readers use the first"
            self.model.note(f"{section} sets", text)

    def _finished(self) -> Model:
        model, rhs, ranges = self.model, self.values["RHS"], self.values["RANGES"]
        model.sense = self.sense or Sense.MIN
        model.objective = self._objective()
        for name, kind in self.kinds.items():
            if kind != "N":
                ends = _row_ends(kind, rhs.get(name, ZERO), ranges.get(name))
                model.rows.append(Row(self.declared[name], self.terms[name], *ends))
            elif name in ranges:
                model.note("range", f"ignoring the range on the N row {name}")
        return model

    def _objective(self) -> Terms:
        free = [name for name, kind in self.kinds.items() if kind == "N"]
        if self.objective_name and self.objective_name not in free:
            cause = f"OBJNAME names {quoted(self.objective_name)}, which is not an N row"
            raise ExerciseError(cause, "Correct the name.")
        if not free:
            self.model.note("objective", "there is no N row, so the objective is 0")
            return {}
        name = self.objective_name or free[0]
        if len(free) > 1:
            self.model.note("objective", f"the objective is {name}; ignoring the other N rows")
        constant = -self.values["RHS"].get(name, ZERO)
        if not isinstance(constant, Fraction):
            raise ExerciseError("the objective's right-hand side is infinite", "Remove it.")
        if constant:
            text = f"the right-hand side of {name} adds {constant} to the objective"
            self.model.note("constant", f"{text}; GLPK gives it the other sign")
        return {**self.terms[name], CONSTANT: constant}
