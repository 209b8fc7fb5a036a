"""What a `bases` exercise asks: choices of columns to list, a change of basis, vectors to test."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import comb
from typing import Any, NamedTuple

from ..solver.basic_solutions import System
from ..solver.forms import EqualityForm, equality_form
from .errors import ExerciseError
from .exercise import Exercise
from .kind_data import column, columns, items, keyed, numbers

MOST_CHOICES = 35  # with more, `data` must say which to list


class Change(NamedTuple):
    basis: tuple[int, ...]
    column: int


@dataclass(frozen=True, slots=True)
class Tasks:
    form: EqualityForm
    system: System
    choices: tuple[tuple[int, ...], ...]
    change: Change | None = None
    vectors: tuple[tuple[Fraction, ...], ...] = ()

    @property
    def lists_all(self) -> bool:
        return len(self.choices) == comb(len(self.system.columns), self.system.rank)

    def names(self, chosen: Sequence[int]) -> tuple[str, ...]:
        return tuple(self.system.columns[j] for j in chosen)

    def coordinates(self) -> tuple[Fraction, ...]:
        """Those of the entering column in the given basis."""
        return (self.change and self.system.coordinates(*self.change)) or ()

    def replaceable(self) -> list[int]:
        basis = self.change.basis if self.change else ()
        return [j for j, size in zip(basis, self.coordinates()) if size]

    def to_data(self) -> dict[str, Any]:
        data: dict[str, Any] = {"choices": [[j + 1 for j in choice] for choice in self.choices]}
        if self.change:
            basis, entering = self.change
            data["change"] = {"basis": [j + 1 for j in basis], "enter": entering + 1}
        if self.vectors:
            data["vectors"] = [list(map(str, vector)) for vector in self.vectors]
        return data


def basis_tasks(exercise: Exercise) -> Tasks:
    """With no `data`, the one task is to list every choice of columns."""
    data = keyed(exercise.data, ("choices", "change", "vectors"))
    form = equality_form(exercise.problem, exercise.naming)
    system = System(form.columns, form.rows)
    if not system.rank or not system.is_consistent:
        cause = "the equations contradict each other" if system.rank else "there is no equation"
        raise ExerciseError(f"{cause}, so there is no basic solution", "Change the constraints.")
    vectors = items(data.get("vectors", []), "data.vectors")
    return Tasks(
        form,
        system,
        _choices(system, data.get("choices")),
        _change(system, data["change"]) if "change" in data else None,
        tuple(numbers(vector, "data.vectors", len(form.columns)) for vector in vectors),
    )


def _choices(system: System, given: Any) -> tuple[tuple[int, ...], ...]:
    key, width, rank = "data.choices", len(system.columns), system.rank
    if given is None and comb(width, rank) > MOST_CHOICES:
        cause = f"there are {comb(width, rank)} choices of columns, too many to list"
        raise ExerciseError(cause, "Name those that are to be listed.", key=key)
    if given is None:
        return tuple(combinations(range(width), rank))
    found = [tuple(sorted(columns(item, system.columns, key, rank))) for item in items(given, key)]
    if not found or len(set(found)) < len(found):
        raise ExerciseError("this must list one or more choices, each once", "Correct it.", key=key)
    return tuple(found)


def _change(system: System, given: Any) -> Change:
    key = "data.change"
    data = keyed(given, ("basis", "enter"), key)
    basis = columns(data.get("basis"), system.columns, f"{key}.basis", system.rank)
    entering = column(data.get("enter"), system.columns, f"{key}.enter")
    if system.point(basis) is None:
        raise ExerciseError("these columns are dependent", "Name a basis.", key=f"{key}.basis")
    if entering in basis:
        raise ExerciseError("this column is in the basis", "Name another.", key=f"{key}.enter")
    return Change(basis, entering)
