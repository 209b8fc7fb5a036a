"""One iteration's numbers: each is compared with what may follow, and laid out in a grid."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..formats import UnreadableWork
from ..formats.revised_in import Quantity, Written, entries, length, matrix
from ..formats.work.records import Entry, Grid, GridRow
from ..solver.revised import System, Vector
from .compare import rounds_to
from .findings import Cell, Charge, Code, Finding
from .report import Shows, StepReport
from .revised_system import column_of, unknown

Given = Mapping[int, Entry]  # by the place in the quantity's vector; B⁻¹ is laid out row by row


def finding(code: Code, charge: Charge | None, variant: str = "", **facts: object) -> Finding:
    return Finding(code, charge, (), variant, facts, "revised")


def readings(
    system: System, basis: Sequence[int], quantity: Quantity, written: Written, spelt: Sequence[str]
) -> list[Given]:
    """Each way to tell which number is which. `spelt` is the basis as the student typed it."""
    size, every = len(basis), range(len(system.names))
    if quantity is Quantity.LENGTH:
        return [dict(enumerate(length(written)))]
    if quantity is Quantity.INVERSE:
        numbers, layouts = matrix(written, tuple(spelt)), [range(size * size)]
    else:
        names, numbers = entries(written)
        layouts = [range(size)]
        if quantity is not Quantity.PRICES:
            if names:
                return [{_column(system, n, written): e for n, e in zip(names, numbers)}]
            real = range(system.real)
            layouts = [basis, real, every]
            if quantity is Quantity.DELTAS:
                layouts[:1] = [[j for j in span if j not in basis] for span in (real, every)]
    fitting = [dict(zip(layout, numbers)) for layout in layouts if len(layout) == len(numbers)]
    if not fitting:
        sizes = " or ".join(map(str, sorted({len(layout) for layout in layouts})))
        cause = f"{quantity} has {len(numbers)} numbers, where {sizes} would fit"
        raise UnreadableWork(cause, "Write every entry, and 1 1/2 as 3/2.", line=written.line)
    return list(fitting)


def _column(system: System, name: str, written: Written) -> int:
    column = column_of(system, name)
    if column is None:
        raise unknown(name, system, written.line)
    return column


class Match(NamedTuple):
    """A reading of a quantity against the vector that it fits best, in the standard sign."""

    given: Given
    sign: int
    expected: Vector
    wrong: list[int]
    rounded: list[int]

    @property
    def own(self) -> Vector:
        """As written, with what is left out filled in."""
        return tuple(
            self.given[k].value * self.sign if k in self.given else value
            for k, value in enumerate(self.expected)
        )


def best_match(
    options: Iterable[Given],
    candidates: Sequence[Vector],
    true: Vector | None,
    sign: int,
    precision: int | None,
) -> Match:
    """A number is right if it follows from the student's own work, or is the true one."""

    def match(given: Given, expected: Vector) -> Match:
        wrong, rounded = [], []
        for k, entry in given.items():
            value, allowed = entry.value * sign, [v[k] for v in (expected, true) if v]
            if value not in allowed:
                near = any(rounds_to(value, entry.places, a, precision) for a in allowed)
                (rounded if near else wrong).append(k)
        return Match(given, sign, expected, wrong, rounded)

    matches = (match(given, expected) for given in options for expected in candidates)
    return min(matches, key=lambda m: (len(m.wrong), len(m.rounded)))


class Sheet:
    """The grid of one step: s and λ of the pivot that led to it, B⁻¹ beside x, the prices and Δ.

    Its rows are numbered in turn, since one typed line may hold all of B⁻¹.
    """

    def __init__(self, system: System, first_row: int) -> None:
        self.findings: list[Finding] = []
        self.pivot: Cell | None = None
        self._size, self._first = len(system.rhs), first_row
        self._columns = (*[f"({i + 1})" for i in range(self._size)], *system.names)
        self._part = -1  # before B⁻¹, or 1 after it, where the last iteration has its own s
        self._rows: dict[tuple[str, int], dict[int | str, Entry]] = {}

    @property
    def next_row(self) -> int:
        return self._first + len(self._rows)

    def add(self, quantity: Quantity, match: Match, labels: Sequence[str]) -> None:
        """Show a quantity, and report what is wrong in it as one mistake."""
        if quantity is Quantity.INVERSE:
            self._part = 1
        cells = {
            k: self._put(quantity, k, entry, labels)._replace(
                expected=match.expected[k] * match.sign
            )
            for k, entry in match.given.items()
        }
        if match.wrong:
            flipped = all(match.own[k] == -match.expected[k] for k in match.wrong)
            code = Code.SIGN_SLIP if flipped else Code.CELL_WRONG
            self._report(code, Charge.SLIP, quantity, [cells[k] for k in match.wrong])
        if match.rounded and not any(f.code is Code.ROUNDED for f in self.findings):
            self._report(Code.ROUNDED, None, quantity, [cells[k] for k in match.rounded])

    def pivot_cell(self, leaving: int, entering: int) -> Cell:
        """The leaving variable's entry in s."""
        row = str(Quantity.DIRECTION), self._part
        line = self._first + list(self._rows).index(row) if row in self._rows else 0
        names = self._columns[self._size :]
        return Cell(names[leaving], names[entering], line, self._size + leaving)

    def step(self, index: int, line: int) -> StepReport:
        width = len(self._columns)
        body = tuple(
            GridRow(number, label, tuple(map(row.get, range(width))), row.get("rhs"))
            for number, ((label, _), row) in enumerate(self._rows.items(), self._first)
        )
        grid = Grid(line, width, self._columns, body, ())
        labels = tuple(label for label, _ in self._rows)
        found = tuple(self.findings)
        return StepReport(index, found, grid, self._columns, labels, self.pivot, Shows.ITERATION)

    def _put(self, quantity: Quantity, k: int, entry: Entry, labels: Sequence[str]) -> Cell:
        row, place = self._place(quantity, k, labels)
        self._rows.setdefault(row, {})[place] = entry
        column = self._columns[place] if isinstance(place, int) else place
        return Cell(row[0], column, self._first + list(self._rows).index(row), place, entry.text)

    def _place(
        self, quantity: Quantity, k: int, labels: Sequence[str]
    ) -> tuple[tuple[str, int], int | str]:
        """A row is its label, and its part of the grid: 0 for the basic variables."""
        if quantity is Quantity.INVERSE:
            return (labels[k // self._size], 0), k % self._size
        if quantity is Quantity.X and self._columns[self._size + k] in labels:
            return (self._columns[self._size + k], 0), "rhs"
        if quantity is Quantity.LENGTH:
            return (str(quantity), self._part), "rhs"
        return (str(quantity), self._part), k if quantity is Quantity.PRICES else self._size + k

    def _report(
        self, code: Code, charge: Charge | None, quantity: Quantity, cells: Sequence[Cell]
    ) -> None:
        facts = {
            "quantity": str(quantity),
            "written": ", ".join(cell.written for cell in cells),
            "expected": ", ".join(str(cell.expected or Fraction(0)) for cell in cells),
        }
        variant = quantity.name.lower() if code is Code.CELL_WRONG else ""
        self.findings.append(Finding(code, charge, tuple(cells), variant, facts, "revised"))
