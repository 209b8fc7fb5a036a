"""Readers for a bare problem. Each format is one module that fills a `Draft`."""

from __future__ import annotations

from collections.abc import Callable

from ...solver import Problem
from ..errors import ExerciseError, located
from .detect import is_lp, is_mps
from .draft import Draft
from .typed import read_typed

__all__ = ["parse_problem"]


def parse_problem(text: str, notify: Callable[[str], None]) -> Problem:
    """The problem that decoded text states. `notify` hears of each assumption made.

    >>> parse_problem("max 7x + 6y s.t. 2x + y <= 3", print).variables
    assuming x, y >= 0
    ('x', 'y')
    """
    with located(ExerciseError):
        return _draft(text, notify).problem(notify)


def _draft(text: str, notify: Callable[[str], None]) -> Draft:
    if is_mps(text):
        from .mps import read_mps

        return read_mps(text, notify)
    if is_lp(text):
        from .lp_or_typed import read_lp_or_typed

        return read_lp_or_typed(text, notify)
    return read_typed(text, notify)
