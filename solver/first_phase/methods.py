"""The way in to the first-phase methods."""

from __future__ import annotations

from fractions import Fraction
from importlib import import_module

from ..errors import MethodError
from ..forms import EqualityForm
from ..rules import Rule, Ties
from ..solution import AUXILIARY, FLOATING, LEAST_SQUARES, Method, Solution
from . import auxiliary, least_squares, min_angle, normal_equations
from .finish import finish
from .search import Search


def solve_form(
    form: EqualityForm, method: Method, rule: Rule, ties: Ties, target: Fraction | None
) -> Solution:
    """`rule` and `ties` are for the auxiliary problems and for phase two."""
    return finish(form, method, rule, ties, _search(form, method, rule, ties, target))


def _search(
    form: EqualityForm, method: Method, rule: Rule, ties: Ties, target: Fraction | None
) -> Search:
    if method in AUXILIARY:
        return auxiliary.search(form, method, rule, ties)
    if method in LEAST_SQUARES:
        return least_squares.search(form, method)
    if method in FLOATING:  # Only these load numpy.
        return import_module(f".{method.replace('-', '_')}", __package__).search(form)
    if method is Method.NORMAL_EQUATIONS:
        return normal_equations.search(form)
    if method is Method.TARGET and target is None:
        raise MethodError("the method target needs a value to aim at: give one, as --target 0")
    return min_angle.search(form, target if method is Method.TARGET else None)
