"""What work for an exercise looks like: its first numbers, and the names of its fields."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ..formats import Exercise
from ..formats.fields import Field, Shape
from ..formats.work.numerals import Signature, exact_signature, numerals, signature
from ..solver import Method
from .kinds import answer, kind_of
from .manifest import StoredExercise

_OPENING = 6  # lines of a model answer that tell it from others
_LABEL = re.compile(r"\W{0,4}(?:\(?[a-z\d][.)] )?([^:=]{1,40})[:=]")
_ANYONES = frozenset(("answer", "z", "x", "y", "step", "dictionary"))  # in work of any kind
_BY_TABLEAUX = (Method.AUTO, Method.PRIMAL, Method.TWO_PHASE, Method.BIG_M, Method.DUAL)


def label(line: str) -> str:
    """The name of the field that a line may begin."""
    match = _LABEL.match(line)
    return _squeezed(match[1]) if match else ""


def _squeezed(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower().removeprefix("the ")))


def opening(exercise: Exercise) -> tuple[Signature, ...]:
    """The lines with which right work begins. Those of a first tableau need no solving."""
    problem = exercise.problem
    if kind_of(exercise).stepwise and exercise.method in _BY_TABLEAUX and not exercise.basis:
        rows = [(*row.coefficients, row.rhs) for row in problem.constraints]
        found = map(exact_signature, (*rows, problem.objective))
    else:
        found = _model(exercise)
    return tuple(islice(filter(None, found), _OPENING))


def _model(exercise: Exercise) -> list[Signature]:
    return [signature(numerals(line)) for line in answer(exercise).strip().split("\n")]


@dataclass(eq=False)
class Target:
    """An exercise, with what work for it looks like. A faulty one looks like nothing."""

    item: StoredExercise

    @cached_property
    def by_moves(self) -> bool:
        return kind_of(self.item.exercise).by_moves

    @cached_property
    def opening(self) -> tuple[Signature, ...]:
        try:
            return opening(self.item.exercise)
        except Exception:
            return ()

    @cached_property
    def model(self) -> list[Signature]:
        """The lines of the model answer."""
        try:
            return _model(self.item.exercise)
        except Exception:
            return []

    @cached_property
    def numbers(self) -> Counter[float]:
        return Counter(size for line in self.model for size in line)

    @cached_property
    def fields(self) -> Sequence[Field]:
        exercise = self.item.exercise
        try:
            return () if self.by_moves else kind_of(exercise).grader.fields(exercise)
        except Exception:
            return ()

    @cached_property
    def takes_problem(self) -> bool:
        return any(one.shape is Shape.PROBLEM for one in self.fields)

    @cached_property
    def labels(self) -> dict[str, str]:
        """The field that each word begins."""
        found = {_squeezed(word): f.name for f in self.fields for word in (f.name, *f.aliases)}
        return {word: name for word, name in found.items() if word not in _ANYONES}
