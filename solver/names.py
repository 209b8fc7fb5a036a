"""Names for added variables that never collide with a problem's own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count

from .problem import Word


class Naming(Word):
    BY_ROW = "by-row"  # s1, a1
    NUMBERED = "numbered"  # x3, x4


def spelling(name: str) -> str:
    """What two ways to type one name have in common: `X_1` and `x1` are the same."""
    return name.lower().replace("_", "")


class Names:
    """Hands out names that differ from all earlier ones, however they are typed."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = {spelling(name) for name in taken}

    def by_row(self, letters: str, rows: Sequence[int]) -> list[str]:
        """One name for each row, numbered after it, with the first letter that is free for all."""
        for length in count(1):
            for letter in letters:
                names = [f"{letter * length}{row + 1}" for row in rows]
                if self._taken.isdisjoint(names):
                    self._taken.update(names)
                    return names
        raise AssertionError("unreachable")

    def numbered(self) -> str:
        """The next of x1, x2, … after the highest that is taken."""
        used = [int(name[1:]) for name in self._taken if name[:1] == "x" and name[1:].isdecimal()]
        name = f"x{max(used, default=0) + 1}"
        self._taken.add(name)
        return name

    def fresh(self, name: str) -> str:
        """The name, with as many primes as make it new."""
        while spelling(name) in self._taken:
            name += "'"
        self._taken.add(spelling(name))
        return name
