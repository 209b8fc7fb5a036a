"""Numbers a + bM, where M is larger than any number that it is compared with."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class MNumber:
    """Its `m` is never zero: `with_m` gives a plain Fraction for that.

    >>> str(with_m(Fraction(-1, 2), Fraction(3))), str(with_m(Fraction(2), Fraction(-2, 3)))
    ('3M-1/2', '-2M/3+2')
    """

    constant: Fraction
    m: Fraction

    def __str__(self) -> str:
        top, bottom = self.m.as_integer_ratio()
        text = {1: "M", -1: "-M"}.get(top, f"{top}M") + ("" if bottom == 1 else f"/{bottom}")
        return text + (f"{'+' * (self.constant > 0)}{self.constant}" if self.constant else "")

    def __neg__(self) -> MNumber:
        return MNumber(-self.constant, -self.m)


def with_m(constant: Fraction, m: Fraction) -> Fraction | MNumber:
    return MNumber(constant, m) if m else constant
