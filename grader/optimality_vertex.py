"""Marks the test of a vertex by reduced costs, and the move along an edge from it."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from ..formats import Exercise, UnreadableWork
from ..formats.fields import Field, Passage, Shape, as_choice, as_number, as_vector, write_vector
from ..formats.numbers import Number
from ..formats.optimality import VertexTest
from ..solver.point_tests import gain_sign, moved, step_limits
from .marks import Mark, agrees, follows, missing, mistake
from .optimality_verdict import VERDICT, plain, says_none, verdict_mark
from .vector_marks import (
    Numbers,
    Values,
    all_agree,
    compared,
    earned,
    rounding,
    typed,
    unrounded,
    values,
)

RATES, ENTERING, DIRECTION = "reduced costs", "entering", "direction"
STEP, POINT = "step", "new point"
_ENDLESS = {"unbounded", "unlimited", "no limit", "inf", "infinite", "infinity", "infty", "oo"}


class _Edge(NamedTuple):
    """A direction in the student's scale, and their own wrong one if that is worth following."""

    true: Values
    own: Values | None = None


def fields(test: VertexTest) -> tuple[Field, ...]:
    columns = test.form.columns
    return (
        Field(RATES, Shape.VECTOR, test.names, ("reduced cost", "delta", "Δ")),
        VERDICT,
        Field(ENTERING, Shape.CHOICE, (*test.names, "none"), ("enter", "entering variable")),
        Field(DIRECTION, Shape.VECTOR, columns, ("edge",), f"{write_vector(columns)}, or none"),
        Field(
            STEP, Shape.NUMBER, (), ("step length", "lambda", "λ"), "a number, unbounded or none"
        ),
        Field(POINT, Shape.VECTOR, columns, ("new vertex", "next point", "next vertex")),
    )


def answer(test: VertexTest) -> dict[str, str]:
    column = test.entering
    found = {RATES: write_vector(test.rates), VERDICT.name: "yes" if column is None else "no"}
    found |= dict.fromkeys((ENTERING, DIRECTION, STEP, POINT), "none")
    if column is None:
        return found
    point, edge = test.tableau.point(), test.tableau.edge(column)
    found |= {ENTERING: test.form.columns[column], DIRECTION: write_vector(edge), STEP: "unbounded"}
    if (step := _longest(point, edge)) is not None:
        found |= {STEP: str(step), POINT: write_vector(moved(point, edge, step))}
    return found


def marks(exercise: Exercise, test: VertexTest, given: Mapping[str, Passage]) -> list[Mark]:
    first, improving = _rates_mark(exercise, test, given.get(RATES))
    optimal, implied = test.entering is None, None if improving is None else not improving
    found = [first, verdict_mark(given.get(VERDICT.name), optimal, implied)]
    move = {name: passage for name, passage in given.items() if not says_none(passage)}
    columns = test.form.columns
    column = columns.index(as_choice(move[ENTERING], columns)) if ENTERING in move else None
    direction = as_vector(move[DIRECTION], columns) if DIRECTION in move else None
    if not optimal or column is not None:
        found.append(_entering_mark(test, column, improving or []))
    if optimal:
        return found
    column = _column_meant(test, column, direction)
    mark, edge = _direction_mark(exercise, test, column, direction)
    return [*found, mark, *_move_marks(exercise, test, edge, move)]


def _longest(point: Values, direction: Values) -> Fraction | None:
    return min(step_limits(point, direction).values(), default=None)


def _rates_mark(
    exercise: Exercise, test: VertexTest, passage: Passage | None
) -> tuple[Mark, list[int] | None]:
    """The mark, and the columns that improve by the student's numbers if those are near enough."""
    if passage is None:
        return Mark(RATES, 4, [missing()]), None
    numbers, labels, exact = _rates(test, passage)
    mark = compared(RATES, 4, numbers, exact, labels, exercise, "reduced-cost-sign")
    own, better = dict(zip(labels, values(numbers))), gain_sign(test.form.problem)
    improving = [j for j, name in zip(test.outside, test.names) if own[name] * better > 0]
    return mark, improving if earned(mark) else None


def _rates(test: VertexTest, passage: Passage) -> tuple[Numbers, tuple[str, ...], Values]:
    """Those of the non-basic variables, or of all variables."""
    columns, rates = test.form.columns, dict(zip(test.names, test.rates))
    if passage.text.count("=") < 2:
        with suppress(UnreadableWork):
            return as_vector(passage, test.names), test.names, test.rates
    try:
        return as_vector(passage, columns), columns, [rates.get(c, Fraction(0)) for c in columns]
    except UnreadableWork:
        return as_vector(passage, test.names), test.names, test.rates


def _entering_mark(test: VertexTest, column: int | None, improving: list[int]) -> Mark:
    if column is None:
        return Mark(ENTERING, 1, [missing()])
    if column in test.tableau.improving():
        return Mark(ENTERING, 1)
    if column in improving:
        # Past an optimal vertex nothing is asked, so there is nothing to earn.
        return Mark(ENTERING, int(test.entering is not None), [follows()])
    right = ", ".join(test.form.columns[j] for j in test.tableau.improving()) or "none"
    wrong = mistake("entering-not-improving", "vertex", name=test.form.columns[column], right=right)
    return Mark(ENTERING, 1, [wrong])


def _column_meant(test: VertexTest, column: int | None, direction: Numbers | None) -> int:
    """The one named, or else the one that the direction shows."""
    if column is not None and column in test.outside:
        return column
    growing = [j for j in test.outside if direction and direction[j].value > 0]
    return growing[0] if len(growing) == 1 else test.entering or 0


def _direction_mark(
    exercise: Exercise, test: VertexTest, column: int, numbers: Numbers | None
) -> tuple[Mark, _Edge]:
    """Any positive multiple of the edge is right."""
    edge = test.tableau.edge(column)
    if numbers is None:
        return Mark(DIRECTION, 2, [missing()]), _Edge(edge)
    own = unrounded(numbers, exercise)
    for scale in (numbers[column].value, own[column]):
        scaled = [scale * s for s in edge]
        if scale > 0 and all_agree(numbers, scaled, exercise):
            return Mark(DIRECTION, 2, rounding(numbers, scaled)), _Edge(scaled)
    if own[column] > 0:
        edge = [own[column] * s for s in edge]
    # The entering variable's own entry sets the scale, and earns nothing.
    shown = [j for j in range(len(edge)) if j != column or own[column] <= 0]
    written, exact = [numbers[j] for j in shown], [edge[j] for j in shown]
    labels = [test.form.columns[j] for j in shown]
    mark = compared(DIRECTION, 2, written, exact, labels, exercise, "direction-sign")
    return mark, _Edge(edge, own if earned(mark) else None)


def _move_marks(
    exercise: Exercise, test: VertexTest, edge: _Edge, move: Mapping[str, Passage]
) -> list[Mark]:
    point = test.tableau.point()
    longest = _longest(point, edge.true)
    step = _step(move[STEP]) if STEP in move else None
    mark = Mark(STEP, 1, [missing()])
    if STEP in move:
        mark = _step_mark(exercise, test, edge, step)
    if POINT not in move:
        if longest is None:
            return [mark._replace(weight=2)]
        return [mark, Mark(POINT, 1, [missing()])]
    columns = test.form.columns
    numbers = as_vector(move[POINT], columns)
    exact = None if longest is None else moved(point, edge.true, longest)
    if exact and all_agree(numbers, exact, exercise):
        return [mark, Mark(POINT, 1, rounding(numbers, exact))]
    if step and step.value > 0 and (edge.own or mark.findings):
        own = moved(point, edge.own or edge.true, unrounded([step], exercise)[0])
        if all_agree(numbers, own, exercise):
            return [mark, Mark(POINT, 1, [follows()])]
    if exact is None:
        return [mark, Mark(POINT, 1, [mistake("no-new-point")])]
    return [mark, compared(POINT, 1, numbers, exact, columns, exercise, "point-sign")]


def _step(passage: Passage) -> Number | None:
    """None is a step without end."""
    value = passage._replace(text=passage.text.rpartition("=")[2].replace("∞", "inf"))
    return None if plain(value) in _ENDLESS and "-" not in value.text else as_number(passage)


def _step_mark(exercise: Exercise, test: VertexTest, edge: _Edge, step: Number | None) -> Mark:
    point = test.tableau.point()

    def matches(direction: Values) -> bool:
        longest = _longest(point, direction)
        if step is None or longest is None:
            return step is None and longest is None
        return agrees(step, longest, exercise)

    longest = _longest(point, edge.true)
    if matches(edge.true):
        return Mark(STEP, 1, rounding([step], [longest]) if step and longest is not None else [])
    if edge.own and matches(edge.own):
        return Mark(STEP, 1, [follows()])
    facts = {
        "written": typed(step) if step else "unbounded",
        "right": "unbounded" if longest is None else longest,
    }
    for j, limit in step_limits(point, edge.own or edge.true).items():
        if step and agrees(step, limit, exercise):
            name = test.form.columns[j]
            return Mark(STEP, 1, [mistake("ratio-not-minimum", "vertex", name=name, **facts)])
    return Mark(STEP, 1, [mistake("step-wrong", **facts)])
