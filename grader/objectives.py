"""Judges objective rows: which phase each belongs to, in which signs, and if it is priced out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..formats.notation import Notation
from ..formats.work import words
from ..solver import Sense
from ..solver.row import Row
from ..solver.tableau import price_out
from .compare import distance
from .cost_rows import cost_sign
from .sheet import Sheet, Written
from .state import Standing, State


class Conventions(NamedTuple):
    """One guess at what the signs in the work mean."""

    notation: Notation
    reversed_rows: frozenset[int] = frozenset()  # phases whose row is used as if of the other sign
    reversed_corners: frozenset[int] = frozenset()  # phases whose corner is not the row's own


class Placed(NamedTuple):
    """A written objective row, recognised."""

    written: Written  # with its signs
    phase: int
    unpriced: Row | None  # the row before pricing out, if that is what it is closest to


def place_objectives(
    sheet: Sheet,
    standing: Standing,
    expected: Sequence[State],
    conventions: Conventions,
    precision: int | None,
    pivoted: bool,
) -> list[Placed]:
    """Recognise each objective row of the sheet. `expected` are the states that it may show."""
    frame = sheet.frame
    phases = [2]
    if len(frame.names) > frame.real and (1 in standing.titles or not standing.titles):
        phases.insert(0, 1)
    placed = []
    for row in sheet.objectives:
        options = []
        for phase in phases:
            raw = frame.costs(phase)
            priced = [state.objective(frame, phase) for state in expected]
            if phase in standing.titles:
                signs = [standing.signs[phase]]
            else:
                usual = usual_sign(sheet, row, phase, conventions.notation)
                signs = [usual, -usual]
            turned = phase in conventions.reversed_rows and phase in standing.titles
            for rank, sign in enumerate(signs):
                written = _signed(sheet, row, phase, sign, conventions, turned)
                bias = _bias(sheet, standing, row, phase, pivoted) + rank / 10
                gap = min(distance(written, option, precision) for option in priced)
                options.append((gap + bias, Placed(written, phase, None)))
                if gap and not (pivoted and phase in standing.titles and phase == phases[0]):
                    unpriced = _unpriced(written, raw, expected[0], priced[0])
                    gap = distance(written, unpriced, precision)
                    options.append((gap + bias + 0.05, Placed(written, phase, unpriced)))
        placed.append(min(options, key=lambda option: option[0])[1])
    return placed


def usual_sign(sheet: Sheet, row: Written, phase: int, notation: Notation) -> int:
    """The sign of the written row over the standard one, going by its label or the exercise."""
    sense = sheet.frame.form.problem.sense if phase == 2 else Sense.MIN
    return declared_sign(sheet, row, sense) or notation.row_sign.factor(sense)


def declared_sign(sheet: Sheet, row: Written, sense: Sense) -> int | None:
    own = 1 if sense is Sense.MIN else -1
    if sheet.grid.equations:
        return -own
    name = words.objective_key(row.source.label)
    return {"cj-zj": own, "c-z": own, "zj-cj": -own, "z-c": -own}.get(name)


def is_priced(row: Row, basis: Sequence[int]) -> bool:
    return not any(row.numerators[j] for j in basis)


def shown_phases(objectives: Mapping[int, Row]) -> tuple[int, ...]:
    """The phases whose row may choose the next pivot. Beside w, z waits until w is zero."""
    if 1 in objectives and 2 in objectives:
        return (1,) if objectives[1].numerators[-1] else (2, 1)
    return tuple(objectives)


def _signed(
    sheet: Sheet, row: Written, phase: int, sign: int, conventions: Conventions, turned: bool
) -> Written:
    priced = sheet.grid.priced
    if row.entries[-1] is None and priced and priced.rhs:
        row = row._replace(entries=(*row.entries[:-1], priced.rhs))
        corner = -cost_sign(sheet, phase) * (-1 if turned else 1)
    else:
        corner = sign
    return row.signed(sign, -corner if phase in conventions.reversed_corners else corner)


def _bias(sheet: Sheet, standing: Standing, row: Written, phase: int, pivoted: bool) -> float:
    """How far the label, and the columns shown, speak against this phase."""
    label = words.objective_key(row.source.label)
    titles = {p: words.objective_key(title) for p, title in standing.titles.items()}
    if 1 in titles and label != titles[1]:
        likely, weight = 2, 1.5
    elif label in words.PHASE_ONE or (2 in titles and label != titles[2]):
        likely, weight = 1, 1.5
    elif (
        sheet.dropped - standing.dropped
        and len(sheet.dropped) == len(sheet.frame.names) - sheet.frame.real
        and not pivoted
    ):
        likely, weight = 2, 1.5
    else:
        finished = 1 in standing.own.objectives and not standing.own.objectives[1].numerators[-1]
        likely, weight = 2 if finished and not pivoted else 1, 0.25
    return 0 if phase == likely else weight


def _unpriced(written: Written, raw: Row, state: State, priced: Row) -> Row:
    """The written row if pricing it out would make it right, as a partly priced row is."""
    values = [raw.at(j) if value is None else value for j, value in enumerate(written.values)]
    row = Row.of(values)
    result = price_out(row, state.rows, state.basis)
    same = all(
        value is None or Fraction(result.at(j)) == priced.at(j)
        for j, value in enumerate(written.values)
    )
    return row if same and not is_priced(row, state.basis) else raw
