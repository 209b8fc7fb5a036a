"""Counts the pivots that were really worked, so that a short cut earns nothing."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .position import Position, Rules


class Progress(NamedTuple):
    needed: int
    missing: int
    void: bool = False  # nothing in the work is about this problem

    @property
    def done(self) -> int:
        return self.needed - self.missing


class Path:
    """The bases that the work has been through."""

    def __init__(self, reference_pivots: int) -> None:
        self._reference = reference_pivots
        self._bases: list[frozenset[int]] = []  # with every loop cut out
        self._sound: tuple[int, Position] | None = None  # the last position reached rightly
        self._legal = 0
        self.straight = True  # every move so far was legal for the true tableau
        self.skipped = 0
        self.void = False

    def record(
        self, basis: Sequence[int], truth: Position | None, worked: bool, legal: bool
    ) -> None:
        """Note a tableau. It is `worked` if one real pivot led to it."""
        key = frozenset(basis)
        if key in self._bases:
            del self._bases[self._bases.index(key) + 1 :]
        elif worked or not self._bases:
            self._bases.append(key)
        self.straight = self.straight and legal and truth is not None
        if self.straight and truth and truth.is_sound:
            self._sound = len(self._bases) - 1, truth
        elif self._sound or (truth and truth.phase == 2):
            self.straight = False

    def progress(
        self, rules: Rules, last: Position | None, finished: bool, proven: bool
    ) -> Progress:
        """`last` is the true last tableau. The work is `finished` if the student's own is final,
        and `proven` if the true one is."""
        done = max(0, len(self._bases) - 1)
        if self.void:
            return Progress(max(1, self._reference), max(1, self._reference), True)
        if self.straight and proven:
            return Progress(max(1, done), 0)
        needed = self._reference
        if self._sound:
            needed = min(needed, self._sound[0] + self._sound[1].pivots_left(rules))
        needed = max(1, needed)
        missing = max(needed - done if self._reference else 0, self.skipped)
        if self.straight or not finished:
            left = last.pivots_left(rules) if last and last.is_sound else 0
            missing = max(missing, left, int(not finished))
        return Progress(needed, min(needed, missing))
