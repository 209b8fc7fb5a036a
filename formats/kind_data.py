"""Checks on the parts of an exercise's `data`."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .errors import ExerciseError, located, quoted, suggestion
from .numbers import read_number


def keyed(value: Any, known: Sequence[str], key: str = "data") -> dict[str, Any]:
    if not hasattr(value, "items"):
        raise ExerciseError("this must be an object", f"Its keys are {', '.join(known)}.", key=key)
    for name in value:
        if name not in known:
            raise ExerciseError(f"{quoted(name)} is no key here", suggestion(name, known), key=key)
    return dict(value)


def items(value: Any, key: str, count: int | None = None) -> list[Any]:
    if not isinstance(value, list | tuple) or count not in (None, len(value)):
        size = "" if count is None else f" of {count} entries"
        raise ExerciseError(f"this must be a list{size}", "Correct it.", key=key)
    return list(value)


def numbers(value: Any, key: str, count: int) -> tuple[Fraction, ...]:
    with located(ExerciseError, key=key):
        return tuple(read_number(str(item)) for item in items(value, key, count))


def ordinal(value: Any, most: int, key: str) -> int:
    """A number that counts from 1, as an index that counts from 0."""
    known = [str(i + 1) for i in range(most)]
    if str(value) not in known:
        cause = f"{quoted(value)} is not a whole number from 1 to {most}"
        raise ExerciseError(cause, "Correct it.", key=key)
    return known.index(str(value))


def column(value: Any, names: Sequence[str], key: str) -> int:
    """A column by its name, or by its number, which holds under any naming of the slacks."""
    if value in names:
        return names.index(value)
    if not str(value).isdecimal():
        raise ExerciseError(f"{quoted(value)} is no column", suggestion(value, names), key=key)
    return ordinal(value, len(names), key)


def columns(value: Any, names: Sequence[str], key: str, count: int) -> tuple[int, ...]:
    found = tuple(column(item, names, key) for item in items(value, key, count))
    if len(set(found)) < count:
        raise ExerciseError("a column is listed twice", "Correct it.", key=key)
    return found
