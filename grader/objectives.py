"""Judges objective rows: which phase each belongs to, in which signs, and if it is priced out."""

from __future__ import annotations

from collections.abc import Sequence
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
    dual: bool = False  # the work is by the dual simplex method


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
    has_artificials = len(frame.names) > frame.real and not frame.big_m
    if has_artificials and (1 in standing.titles or not standing.titles):
        phases.insert(0, 1)
    placed = []
    for row in sheet.objectives:
        options: list[tuple[float, Placed]] = []
        biases = {p: _bias(sheet, standing, row, p, pivoted, expected) for p in phases}
        for phase in sorted(phases, key=biases.__getitem__):
            priced = [state.objective(frame, phase) for state in expected]
            signs = [standing.signs.get(phase, 1)]
            if phase not in standing.titles:
                usual = usual_sign(sheet, row, phase, conventions.notation)
                signs = [usual, -usual]
            turned = phase in conventions.reversed_rows and phase in standing.titles
            for rank, sign in enumerate(signs):
                bias = biases[phase] + rank / 10
                if options and min(option[0] for option in options) <= bias:
                    continue
                written = _signed(sheet, row, phase, sign, conventions, turned)
                gap = min(distance(written, option, precision) for option in priced)
                if gap > 1 and pivoted and (old := standing.own.objectives.get(phase)):
                    # A row left as it was, or changed the wrong way, is still this phase's.
                    spoilt = (old, old.times(2).plus(priced[0], -1))
                    gap = min(gap, *[1 + distance(written, r, precision) for r in spoilt])
                options.append((gap + bias, Placed(written, phase, None)))
                if gap and _may_be_unpriced(standing, phase, pivoted):
                    unpriced = _unpriced(written, frame.costs(phase), expected[0], priced[0])
                    gap = distance(written, unpriced, precision)
                    options.append((gap + bias + 0.05, Placed(written, phase, unpriced)))
        placed.append(min(options, key=lambda option: option[0])[1])
    return placed


def _may_be_unpriced(standing: Standing, phase: int, pivoted: bool) -> bool:
    """A row that is new, or still waiting to be priced out, or carried idly through phase one."""
    if phase not in standing.titles or (phase == 2 and 1 in standing.titles):
        return True
    return not pivoted and not is_priced(standing.own.objectives[phase], standing.own.basis)


def usual_sign(sheet: Sheet, row: Written, phase: int, notation: Notation) -> int:
    """The sign of the written row over the standard one, going by its label or the exercise."""
    sense = sheet.frame.form.problem.sense if phase == 2 else Sense.MIN
    return declared_sign(sheet, row, sense) or notation.row_sign.factor(sense)


def declared_sign(sheet: Sheet, row: Written, sense: Sense) -> int | None:
    own = 1 if sense is Sense.MIN else -1
    if sheet.grid.equations:
        return -own
    if row.source.z and row.source.z.value and "-" not in (row.source.label or ""):
        return -own if row.source.z.value > 0 else own
    name = words.objective_key(row.source.label)
    return {"cj-zj": own, "c-z": own, "zj-cj": -own, "z-c": -own}.get(name)


def is_priced(row: Row, basis: Sequence[int]) -> bool:
    return not any(row.numerators[j] for j in basis)


def is_feasible_start(state: State, real: int) -> bool:
    """Whether every artificial is zero, so that phase two may begin."""
    return not any(row.numerators[-1] for j, row in zip(state.basis, state.rows) if j >= real)


def shown_phases(states: Sequence[State], real: int) -> tuple[int, ...]:
    """The phases whose row may choose the next pivot. Beside w, z waits for a feasible start."""
    if len(states[0].objectives) == 2:
        return (2, 1) if any(is_feasible_start(state, real) for state in states) else (1,)
    return tuple(states[0].objectives)


def _signed(
    sheet: Sheet, row: Written, phase: int, sign: int, conventions: Conventions, turned: bool
) -> Written:
    priced, entries, corner = sheet.grid.priced, row.entries, sign
    if entries[-1] is None and priced and priced.rhs:
        entries = (*entries[:-1], priced.rhs)
        corner = -cost_sign(sheet, phase) * (-1 if turned else 1)
    if phase in conventions.reversed_corners:
        corner = -corner
    if sign == corner == 1 and entries is row.entries:
        return row
    return Written.of(row.source, entries, None, sign, corner)


def _bias(
    sheet: Sheet,
    standing: Standing,
    row: Written,
    phase: int,
    pivoted: bool,
    expected: Sequence[State],
) -> float:
    """How many wrong cells it should take to outweigh the signs that this is not the phase."""
    label, frame = words.objective_key(row.source.label), sheet.frame
    titles = {p: words.objective_key(title) for p, title in standing.titles.items()}
    ready = any(is_feasible_start(state, frame.real) for state in expected)
    cleared = len(sheet.dropped) == len(frame.names) - frame.real > len(standing.dropped)
    if 1 in titles and label != titles[1]:
        likely, weight = 2, 2.5
    elif label in words.PHASE_ONE or (2 in titles and label != titles[2]):
        likely, weight = 1, 2.5
    elif len(sheet.objectives) > 1 or not titles:
        likely, weight = 1, 0.25
    elif ready and not pivoted:
        likely, weight = 2, 2.5 if cleared else 0.25
    else:
        likely, weight = 1, 0.25 if cleared else 2.5 if ready else 4.5
    return 0 if phase == likely else weight


def _unpriced(written: Written, raw: Row, state: State, priced: Row) -> Row:
    """The written row if pricing it out would make it right, as a partly priced row is."""
    values = [raw.at(j) if value is None else value for j, value in enumerate(written.values)]
    row = Row.of(values)
    result = price_out(row, state.rows, state.basis)
    difference = result.plus(priced, -1).numerators
    same = not any(difference[j] for j, _, _ in written.parts)
    return row if same and not is_priced(row, state.basis) else raw
