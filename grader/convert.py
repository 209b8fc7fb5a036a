"""The `convert` kind: a problem brought to equality or inequality form."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, islice, product

from ..formats import Exercise
from ..formats.fields import Field, Shape, write_fields
from ..formats.form_settings import target_of
from ..solver import Problem
from ..solver.conversions import (
    Conversion,
    Sum,
    Target,
    columns_of,
    conditions_of,
    convert,
    map_back,
    objective_of,
    rewritten,
    substituted,
)
from ..solver.duality import Anchor, anchors
from ..solver.names import spelling
from ..solver.problem import NON_NEGATIVE
from .convert_marks import Back, marks_under
from .equivalence import best, is_trivial, unrounded, with_rounding
from .marks import Mark, report
from .pairing import Model, exact_pairings, nearest_pairing
from .report import Report
from .restated import Restated, read_restated, write_restated, write_terms

_KEPT = Anchor(Fraction(0), 1)
_MOST_MAPS = 400
_MOST_PAIRINGS = 12
_MOST_CLIMBS = 4
_EXAMPLE = "max 3 x1 + u - v\nsubject to\n2 x1 + u - v + s1 = 4\nx1, u, v, s1 >= 0"


def fields(exercise: Exercise) -> tuple[Field, ...]:
    return (
        Field("substitutions", Shape.LIST, example="x2 = u - v"),
        Field("problem", Shape.PROBLEM, example=_EXAMPLE),
    )


def changes_of(conversion: Conversion) -> dict[str, Sum]:
    return {name: terms for name, terms in conversion.back.items() if terms != {name: 1}}


def answer(exercise: Exercise) -> str:
    conversion = convert(exercise.problem, target_of(exercise))
    lines = [f"{name} = {write_terms(terms)}" for name, terms in changes_of(conversion).items()]
    problem = write_restated(conversion.problem)
    return write_fields({"substitutions": "\n".join(lines) or "none", "problem": problem})


def grade(exercise: Exercise, work: str | bytes) -> Report:
    problem, target = exercise.problem, target_of(exercise)
    typed, model = read_restated(work, problem.variables), convert(problem, target)
    sums = [objective_of(model.problem), *(row.terms for row in conditions_of(model.problem))]
    exact = [value for terms in (*sums, *model.back.values()) for value in terms.values()]
    stated = unrounded(typed, exercise, exact)
    readings = [typed] if stated == typed else [typed, stated]
    marks = best(chain.from_iterable(_attempts(problem, target, one) for one in readings))
    return report(exercise, marks if stated == typed else with_rounding(marks))


def _attempts(problem: Problem, target: Target, stated: Restated) -> Iterator[list[Mark]]:
    tried: list[Back] = []
    for back in _maps(problem, stated):
        overruled = {n: stated.changes.get(spelling(n), terms) for n, terms in back.items()}
        for one in (overruled, back):
            if one not in tried:
                tried.append(one)
                yield marks_under(problem, target, stated, one)


def _maps(problem: Problem, stated: Restated) -> Iterator[Back]:
    """What the student's variables may stand for: by their names, and else by their numbers."""
    yield {name: {spelling(name): Fraction(1)} for name in problem.variables}
    usual = [(back, _model(problem, back)) for back in _usual_maps(problem)]
    found = False
    for back, model in usual:
        for pairing in islice(exact_pairings(model, stated), _MOST_PAIRINGS):
            found = True
            yield {name: substituted(terms, pairing) for name, terms in back.items()}
    if not found and not stated.changes:
        for back, model in sorted(usual, key=lambda pair: _misfit(pair[1], stated))[:_MOST_CLIMBS]:
            pairing = nearest_pairing(model, stated)[1]
            yield {name: substituted(terms, pairing) for name, terms in back.items()}


def _usual_maps(problem: Problem) -> Iterator[Back]:
    """The right ones first, then those that leave a variable as it is."""
    right = [anchors(b)[:1] if b == NON_NEGATIVE else anchors(b) for b in problem.bounds]
    careless = [[*options, _KEPT] for options in right]
    everywhere = [[anchors(bound)[0]._replace(sign=0) for bound in problem.bounds]]
    choices = chain(product(*right), everywhere, product(*map(dict.fromkeys, careless)))
    for chosen in dict.fromkeys(map(tuple, islice(choices, _MOST_MAPS))):
        yield map_back(problem, chosen, False)
        if sum(not anchor.sign for anchor in chosen) > 1:
            yield map_back(problem, chosen, True)


def _model(problem: Problem, back: Back) -> Model:
    rows = [row.terms for row in rewritten(problem, back) if not is_trivial(row)]
    return Model(columns_of(back), substituted(objective_of(problem), back), rows, (1,))


def _misfit(model: Model, stated: Restated) -> int:
    """How far the sizes of the costs and right-hand sides are from the student's."""
    own = Counter(abs(value) for value in model.objective.values())
    theirs = Counter(abs(value) for value in stated.objective.values())
    sides = {abs(row.rhs) for row in stated.rows}
    absent = sum(abs(row.get("", 0)) not in sides for row in model.rows)
    return (own - theirs).total() + (theirs - own).total() + absent
