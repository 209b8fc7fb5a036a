"""Which names in a typed problem are the same variable, and the order of the variables."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable

from ...solver.names import spelling
from ..errors import ExerciseError, quoted
from .clauses import EVERY

_NUMBERED = re.compile(r"(\D+)(\d[\d_]*)('*)")


def one_spelling(names: Iterable[str], notify: Callable[[str], None]) -> dict[str, str]:
    """For each name as typed, the one used: `X1` and `x1` are one variable."""
    typed = dict.fromkeys(names)
    chosen: dict[str, str] = {}
    for name in typed:
        if name.lower() == name or name.lower() not in chosen:
            chosen[name.lower()] = name
    used = {name: chosen[name.lower()] for name in typed}
    if merged := [f"{name} as {one}" for name, one in used.items() if name != one]:
        notify(f"reading {', '.join(merged[:8])}")
    return used


def meant_by(name: str, variables: Collection[str]) -> list[str]:
    """The variables that a bound is on: `x >= 0` and `xj >= 0` are on all of x1, x2, …."""
    if name == EVERY:
        return list(variables)
    if name in variables or not re.fullmatch(r"\D(?:[ijk]|ij)?", spelling(name)):
        return [name]
    letter = spelling(name)[0]
    return [v for v in variables if v[0].lower() == letter and v[1:2].isdecimal()] or [name]


def check_not_product(name: str, variables: Collection[str]) -> None:
    """`xy` and `x1x2` are products, if their parts are variables."""
    for cut in range(1, len(name)):
        if name[:cut] in variables and name[cut:] in variables:
            cause = f"{quoted(name)} looks like the non-linear product {name[:cut]}·{name[cut:]}"
            raise ExerciseError(cause, "If it is a variable, give it another name.")


def in_order(variables: list[str], in_objective: Collection[str]) -> list[str]:
    """As they first appear, but x1, x2, … by number, and letters in order if one came late."""
    if all(len(name) == 1 for name in variables) and not all(v in in_objective for v in variables):
        return sorted(variables, key=str.lower)
    families: dict[str, int] = {}

    def place(name: str) -> tuple[int, list[int]]:
        match = _NUMBERED.fullmatch(name)
        stem, digits = (match[1].lower(), match[2]) if match else (name, "")
        numbers = [int(number) for number in digits.split("_") if number]
        return families.setdefault(stem, len(families)), numbers

    return sorted(variables, key=place)
