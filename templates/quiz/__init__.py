"""Exercises as forms that an LMS quiz marks by itself: a module for each kind that has one."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec

from ...formats import Exercise
from ..i18n import _
from .form import Quiz, Unsound


def quiz_of(module: str, exercise: Exercise) -> Quiz:
    if find_spec(f".{module}", __name__) is None:
        raise Unsound(_("its right answers are too many to list, as a quiz would have to"))
    return import_module(f".{module}", __name__).quiz(exercise)
