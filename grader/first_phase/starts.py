"""The first tableaux that work may begin with."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...solver import Method, Rule, Tableau
from ...solver.first_phase import min_angle, normal_equations
from ...solver.first_phase.auxiliary import Auxiliary, auxiliaries, needless_subtractions
from ...solver.forms import EqualityForm
from ...solver.row import Row
from ...solver.solution import AUXILIARY
from ...solver.start import artificial_costs, first_tableau
from .procedures import AuxiliaryProblem, MinAngle, NormalEquations, Procedure


class Start(NamedTuple):
    procedure: Procedure
    unpriced: Row | None = None  # the objective row before pricing out
    other_method: bool = False

    @property
    def tableau(self) -> Tableau:
        return self.procedure.first


def starts(form: EqualityForm, method: Method, rule: Rule) -> Iterator[Start]:
    """The reference comes first. Last are those of the other auxiliary problems, a mistake."""
    if method is Method.MIN_ANGLE:
        yield Start(MinAngle(form, min_angle.first_tableau(form)))
    elif method is Method.NORMAL_EQUATIONS:
        yield Start(NormalEquations(form, normal_equations.first_tableau(form)))
    else:
        for used in (method, *[other for other in AUXILIARY if other is not method]):
            for start in _auxiliary_starts(form, used, rule):
                yield start._replace(other_method=used is not method)


def _auxiliary_starts(form: EqualityForm, method: Method, rule: Rule) -> Iterator[Start]:
    real, scaled = len(form.columns), method is Method.HOMOGENEOUS
    found = auxiliaries(form, method)
    if method is Method.ARTIFICIAL:  # A row that has a unit column needs no artificial.
        at_hand = first_tableau(form)
        costs = artificial_costs(real, len(at_hand.columns))
        found.append(Auxiliary(at_hand.with_costs(costs), replace(at_hand, costs=costs)))
    elif method is Method.SINGLE_ARTIFICIAL:
        found = list(dict.fromkeys([*found, *needless_subtractions(form)]))
    for start, written, *_ in found:
        artificials = range(real, len(start.columns) - scaled)
        yield Start(AuxiliaryProblem(form, start, rule, int(scaled), artificials), written.costs)
        if scaled:  # To maximise t is to minimise the sum of the artificials.
            costs = Row((*[0] * real, *[1] * len(artificials), 0, 0))
            yield Start(
                AuxiliaryProblem(form, start.with_costs(costs), rule, 0, artificials), costs
            )
