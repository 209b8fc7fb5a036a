"""Sums over a batch. The last axis of every array runs over the candidates."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Scores = NDArray[np.int32]


def total(amounts: NDArray[Any]) -> Scores:
    """For each candidate, the sum of its amounts."""
    return np.add.reduce(amounts, axis=tuple(range(amounts.ndim - 1)), dtype=np.int32)


def excess(amounts: NDArray[Any]) -> Scores:
    """Likewise, of those that are positive."""
    return total(np.maximum(amounts, 0))


def outside(amounts: NDArray[Any], low: Any, high: Any) -> Scores:
    """Likewise, of their distances from a range."""
    return excess(np.maximum(low - amounts, amounts - high))
