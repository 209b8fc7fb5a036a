"""A solver's step laid out in a notation: what text, HTML and print all draw from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..solver import Move, Problem, Sense, Solution, Step
from ..solver.m_number import MNumber, with_m
from ..solver.names import spelling
from ..solver.problem import Word
from ..solver.row import Row
from ..solver.start import artificial_costs, padded_costs, scale_costs
from .notation import Corner, Notation

Value = Fraction | MNumber


class Part(Word):
    """The job of a row or a column."""

    BODY = "body"  # a constraint's row, or a variable's column
    OBJECTIVE = "objective"  # the objective row, or the z column
    RHS = "rhs"
    COSTS = "costs"  # the row cj, or the column cB
    PRICED = "priced"  # the row zj
    RATIO = "ratio"  # a column, or for the dual simplex method the last line


class Column(NamedTuple):
    label: str
    part: Part


class Line(NamedTuple):
    label: str
    part: Part
    cells: tuple[Value | None, ...]  # None is a blank


@dataclass(frozen=True, slots=True)
class Table:
    """A grid with a label for each line. A line of COSTS comes first and goes above the header."""

    columns: tuple[Column, ...]
    lines: tuple[Line, ...]
    pivot_line: int | None
    pivot_column: int | None  # with no pivot line, the column of a ray


class Equation(NamedTuple):
    """`label = constant + Σ coefficient · variable`, over a dictionary's variables."""

    label: str
    constant: Value
    coefficients: tuple[Value, ...]


@dataclass(frozen=True, slots=True)
class Dictionary:
    """The objective's equation is the last."""

    variables: tuple[str, ...]
    equations: tuple[Equation, ...]
    pivot_line: int | None
    pivot_column: int | None


def objective_name(problem: Problem, phase: int = 2) -> str:
    """`z`, or `w` in phase one, unless the problem has a variable of that name."""
    taken = {spelling(name) for name in problem.variables}
    names = ("w", "r", "g", "w0") if phase == 1 else ("z", "f", "P", "z0")
    return next((name for name in names if name.lower() not in taken), f"obj{phase}")


def lay_out(
    solution: Solution, step: Step, notation: Notation, ratios: bool = False
) -> Table | Dictionary:
    """Lay out one step. `ratios` adds the ratio column to a notation that has none of its own."""
    sense = solution.sense(step.phase)
    name = objective_name(solution.problem, step.phase)
    tableau = step.tableau
    shown = [
        j for j in range(len(tableau.columns)) if notation.basic_columns or j not in tableau.basis
    ]
    if notation.equations:
        return _dictionary(step, shown, sense, name)

    zero, own = Fraction(0), -1 if sense is Sense.MAX else 1
    real, width = len(solution.form.columns), len(tableau.columns)
    raw = padded_costs(solution.form, width) if step.phase == 2 else artificial_costs(real, width)
    raw = scale_costs(width) if step.phase == 1 and sense is Sense.MAX else raw
    raw_m = artificial_costs(real, width) if tableau.penalties else None
    costs = _values(raw, raw_m, own)
    corner = _values(tableau.costs, tableau.penalties, notation.corner_factor(sense))[-1]
    testing = step.move is Move.PIVOT and step.column is not None
    ratio_of = tableau.ratios(step.column) if testing and step.column is not None else {}

    # Each column is its heading and its place in a full line: variables, rhs, z, cB, ratio.
    rhs, z, basic_cost, ratio = range(len(tableau.columns), len(tableau.columns) + 4)
    places = [(Column(tableau.columns[j], Part.BODY), j) for j in shown]
    if notation.z_column:
        places.insert(0, (Column(name, Part.OBJECTIVE), z))
    places.insert(0 if notation.rhs_first else len(places), (Column("rhs", Part.RHS), rhs))
    if notation.cost_rows:
        places.insert(0, (Column("cB", Part.COSTS), basic_cost))
    if ratio_of and (ratios or notation.ratio_column):
        places.append((Column("θ" if notation.ratio_column else "ratio", Part.RATIO), ratio))

    def line(label: str, part: Part, *full: Value | None) -> Line:
        return Line(label, part, tuple(full[place] for _, place in places))

    body = [
        line(tableau.columns[j], Part.BODY, *row.values(), zero, costs[j], ratio_of.get(i))
        for i, (j, row) in enumerate(zip(tableau.basis, tableau.rows))
    ]
    above, objective = [], []
    if notation.cost_rows:
        above.append(line("cj", Part.COSTS, *costs[:-1], None, None, None, None))
        paid_m = raw_m and tableau.penalties and raw_m.plus(tableau.penalties, -1)
        priced = _values(raw.plus(tableau.costs, -1), paid_m, own)[:-1]
        objective.append(line("zj", Part.PRICED, *priced, corner, None, None, None))
    factor = notation.row_sign.factor(sense)
    objective.append(
        line(
            notation.objective_label or name,
            Part.OBJECTIVE,
            *_values(tableau.costs, tableau.penalties, factor)[:-1],
            None if notation.corner is Corner.NONE else corner,
            Fraction(-own * factor),
            None,
            None,
        )
    )
    if notation.objective_on_top:
        above, objective = above + objective, []
    if step.move is Move.DUAL_PIVOT and step.row is not None and (ratios or notation.ratio_column):
        quotients = list(map(tableau.dual_ratios(step.row).get, range(width)))
        title = "θ" if notation.ratio_column else "ratio"
        objective.append(line(title, Part.RATIO, *quotients, None, None, None, None))
    return Table(
        tuple(column for column, _ in places),
        (*above, *body, *objective),
        None if step.row is None else len(above) + step.row,
        None if step.column is None else [place for _, place in places].index(step.column),
    )


def _values(row: Row, m_row: Row | None, sign: int) -> Sequence[Value]:
    """A row's entries, each with its multiple of M, times the sign."""
    values = row.times(sign).values()
    return list(map(with_m, values, m_row.times(sign).values())) if m_row else values


def _dictionary(step: Step, shown: list[int], sense: Sense, name: str) -> Dictionary:
    tableau = step.tableau
    objective = _values(tableau.costs, tableau.penalties, 1 if sense is Sense.MAX else -1)
    rows = (*[row.values() for row in tableau.rows], objective)
    return Dictionary(
        tuple(tableau.columns[j] for j in shown),
        tuple(
            Equation(label, row[-1], tuple(-row[j] for j in shown))
            for label, row in zip((*tableau.basic_names, name), rows)
        ),
        step.row,
        None if step.column is None else shown.index(step.column),
    )
