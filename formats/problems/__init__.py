"""Readers for a bare problem. Each format is one module that fills a `Draft`."""

from __future__ import annotations

from collections.abc import Callable

from ...solver import Problem
from ..errors import ExerciseError, located
from .typed import read_typed

__all__ = ["parse_problem"]


def parse_problem(text: str, notify: Callable[[str], None]) -> Problem:
    """The problem that decoded text states. `notify` hears of each assumption made.

    >>> parse_problem("max 7x + 6y s.t. 2x + y <= 3", print).variables
    assuming x, y >= 0
    ('x', 'y')
    """
    with located(ExerciseError):
        return read_typed(text, notify).problem(notify)
