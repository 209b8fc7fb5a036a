"""The ways in which work is entered, by the exercise's kind and method."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from ...formats import Exercise
from ...formats.notation import NOTATIONS
from ...grader.feasibility import system_of
from ...grader.report import Report
from ...grader.so_far import SoFar, follow
from ...solver import Method
from ...solver.problem import Word
from ...solver.solution import FIRST_PHASE, LEAST_SQUARES
from ..kinds import grade, kind_of
from .layouts import NO_OBJECTIVE
from .state import Policy, Session


class Way(Word):
    TABLEAUX = "tableaux"
    REVISED = "revised"
    ITERATES = "iterates"
    FIELDS = "fields"  # one form, handed in at once


def as_worked(exercise: Exercise, session: Session) -> Exercise:
    """In the student's notation, and with a first-phase method named."""
    if session.notation:
        exercise = replace(exercise, notation=NOTATIONS[session.notation])
    return system_of(exercise) if kind_of(exercise).first_phase else exercise


def way_of(exercise: Exercise) -> Way:
    if not kind_of(exercise).by_moves:
        return Way.FIELDS
    if exercise.method in LEAST_SQUARES:
        return Way.ITERATES
    return Way.REVISED if exercise.method is Method.REVISED else Way.TABLEAUX


def has_notations(exercise: Exercise) -> bool:
    return way_of(exercise) is Way.TABLEAUX and exercise.method not in NO_OBJECTIVE


def has_phases(exercise: Exercise) -> bool:
    """Whether the method may have two. That this problem needs them is for the student to see."""
    two = exercise.method in (Method.AUTO, Method.TWO_PHASE, Method.REVISED)
    return two and way_of(exercise) is not Way.FIELDS and not exercise.basis


def may_compute(exercise: Exercise, policy: Policy) -> bool:
    """Whether the page may do the arithmetic."""
    return policy.arithmetic and way_of(exercise) in (Way.TABLEAUX, Way.REVISED)


@lru_cache(maxsize=64)
def graded(exercise: Exercise, text: str) -> Report:
    return grade(exercise, text)


@lru_cache(maxsize=1024)  # A lecture hall's last steps, which their next clicks ask for again.
def so_far(exercise: Exercise, steps: tuple[str, ...]) -> SoFar:
    """The steps as marked. An action and the page that follows it share one marking."""
    if not steps:
        return SoFar()
    text = "\n\n".join(steps)
    if way_of(exercise) is Way.TABLEAUX and exercise.method not in FIRST_PHASE:
        return follow(exercise, text)
    return SoFar.of(graded(exercise, text))
