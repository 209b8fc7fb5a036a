"""The wrong entry of AᵀA or Aᵀb that an iterate may follow from, so that it is charged once."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...solver.certificates import Vector


class WrongProduct(NamedTuple):
    row: int
    column: int | None  # None for Aᵀb
    excess: Fraction


def behind(support: Sequence[int], x: Vector, left: Vector) -> set[WrongProduct]:
    """Each one with which x meets all the normal equations. `left` is Aᵀ(b - Ax)."""
    unmet = [k for k in support if left[k]]
    if len(unmet) == 1:
        [k] = unmet
        in_matrix = {WrongProduct(k, j, left[k] / x[j]) for j in support if x[j]}
        return {WrongProduct(k, None, -left[k]), *in_matrix}
    if len(unmet) == 2:  # The entry and its mirror image.
        k, j = sorted(unmet)
        if x[j] and left[k] * x[k] == left[j] * x[j]:
            return {WrongProduct(k, j, left[k] / x[j])}
    return set()


def in_measures(own: tuple[Vector, Vector], true: tuple[Vector, Vector]) -> set[WrongProduct]:
    """A wrong F or G² carries into the next iterate as a wrong product of that column would."""
    return {
        WrongProduct(j, j if lengths else None, written - right)
        for lengths in (False, True)
        for j, (written, right) in enumerate(zip(own[lengths], true[lengths]))
        if written != right
    }
