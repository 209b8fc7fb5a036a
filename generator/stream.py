"""Random whole numbers that are the same everywhere: SplitMix64, as a function of a counter."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

_MASK = 2**64 - 1
_STEP, _FIRST, _SECOND = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


class Stream:
    """The n-th word depends only on the labels and on n, whether drawn alone or in an array."""

    def __init__(self, *labels: object) -> None:
        text = "\0".join(map(str, labels)).encode("utf-8", "surrogatepass")
        self._state = int.from_bytes(sha256(text).digest()[:8], "big")

    def below(self, bound: int) -> int:
        z = self._state = (self._state + _STEP) & _MASK
        z = (z ^ z >> 30) * _FIRST & _MASK
        z = (z ^ z >> 27) * _SECOND & _MASK
        return ((z ^ z >> 31) >> 32) * bound >> 32

    def array(self, bound: int, count: int) -> NDArray[np.int64]:
        """What `count` calls of `below` would return. Unsigned words wrap round by design."""
        word = np.uint64
        z = np.arange(1, count + 1, dtype=word) * word(_STEP) + word(self._state)
        self._state = (self._state + count * _STEP) & _MASK
        z = (z ^ z >> word(30)) * word(_FIRST)
        z = (z ^ z >> word(27)) * word(_SECOND)
        return (((z ^ z >> word(31)) >> word(32)) * word(bound) >> word(32)).astype(np.int64)

    def one_in(self, chances: int) -> bool:
        return self.below(chances) == 0

    def choice(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        deck = list(items)
        for i in range(len(deck) - 1, 0, -1):
            j = self.below(i + 1)
            deck[i], deck[j] = deck[j], deck[i]
        return deck
